"""In still.yaml everybody dies in the gas and nobody in clean air, so each sum is known by hand."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from ruamel.yaml import YAML

import egresssim
from egresssim.studies import intervals, sampling, tally
from egresssim.studies.reading import Reading
from egresssim.studies.risk_file import RiskFile
from egresssim.studies.risk_reading import fires_per_year, trees_of
from egresssim.studies.tree import Branch, Tree, Twig, leaves

TREE = """\
format: 1
scenario: still.yaml
runs: 2
frequency: {per_m2_year: 1.0e-3, rooms: office}
branches:
  time:
    day: {p: 0.75}
    night: {p: 0.25}
  air:
    foul: {p: {day: 0.1, night: 0.4}, set: {conditions.0.co_ppm: 50000}}
    clean: {p: {time = day: 0.9, otherwise: 0.6}}
  at home:
    one: {p: {day: 0.8, night: 0.5}, set: {occupants.staff.count: 1}}
    three: {p: {day: 0.2, night: 0.5}, set: {occupants.staff.count: 3}}
"""
FIRES = 60 * 1e-3
PER_FIRE = 0.75 * 0.1 * (0.8 + 0.2 * 3) + 0.25 * 0.4 * (0.5 + 0.5 * 3)  # 0.305


def study(text=TREE, **keys):
    return YAML(typ="safe").load(text) | keys


def assess(text=TREE, options=None, **keys):
    return egresssim.assess_risk(study(text, **keys), jobs=1, **options or {})


def test_a_small_tree_equals_its_hand_sum(command):
    Path("tree.yaml").write_text(
        TREE + "criteria: {strict: {per_year: 1.0e-5}, lax: {per_year: 1}}\n"
        "alternatives: {empty: {set: {occupants.staff.count: 0}}}\n"
    )
    done = command("risk", "tree.yaml", "--jobs", "1")
    assert done.exit_code == 0, done.stderr
    risk = json.loads(Path("tree-results/risk.json").read_text())
    assert risk["death_method"] == "fed"
    assert risk["deaths_per_fire"] == pytest.approx(PER_FIRE)
    assert risk["deaths_per_year"] == pytest.approx(FIRES * PER_FIRE)
    assert risk["individual_risk"] == pytest.approx(FIRES * PER_FIRE / (0.75 * 1.4 + 0.25 * 2))
    assert risk["criteria"] == {"strict": "above", "lax": "below"}
    assert risk["alternatives"]["empty"]["relative_risk"] == 0
    rows = pd.read_csv("tree-results/scenarios.csv")
    assert " ".join(rows.columns[:5]) == "scenario probability deaths trapped unfinished"
    assert rows["probability"].sum() == pytest.approx(1)
    assert rows["probability"] @ rows["deaths"] == pytest.approx(PER_FIRE)
    curve = pd.read_csv("tree-results/fn.csv").query("alternative == 'base'")["per_year"]
    assert (curve / FIRES).tolist() == pytest.approx([0.175, 0.065, 0.065])
    parts = pd.read_csv("tree-results/breakdown.csv").query("alternative == 'base'")
    assert np.allclose(parts.groupby("by")["deaths_per_year"].sum(), FIRES * PER_FIRE)
    assert parts.set_index("value")["deaths_per_year"]["night"] == pytest.approx(FIRES * 0.2)
    assert all(Path(f"tree-results/figures/{n}.svg").exists() for n in ("fn", "event_tree"))


@pytest.mark.parametrize("method", ["fed", "firecam"])
def test_the_fn_curve_is_of_each_run_and_its_area_is_the_deaths_a_year(method):
    gas = {"conditions.0.co_ppm": 15000, "model.susceptibility": 1, "occupants.staff.count": 8}
    branches = {"air": {"foul": {"p": 1, "set": gas}}}
    result = assess(branches=branches, runs=10, run_on_to=60, death_method=method)
    curve = result.tables["fn"]["per_year"]
    assert curve.nunique() > 2  # a scenario's mean would give one step
    assert curve.sum() == pytest.approx(result.summary["deaths_per_year"])


def test_firecams_chances_give_the_chance_of_each_toll():
    assert tally.tail_of(np.array([0.5, 0, 0.2])) == pytest.approx([1 - 0.5 * 0.8, 0.5 * 0.2])


def test_people_still_taking_dose_are_in_the_upper_bound():
    summary = assess(run_on_to=0).summary  # 30 s of the gas give a dose of 1.02, and 1.67 kills
    assert summary["deaths_per_fire"] == 0
    assert summary["deaths_per_fire_upper_bound"] == pytest.approx(PER_FIRE)
    assert "still growing" in summary["warnings"][0]


def test_a_run_goes_on_until_each_method_has_its_deaths():
    """The gas kills in 49 s, and the burnt fuel reaches 900 g min/m3 at 3 minutes."""
    gas = {"conditions.0.co_ppm": 50000, "conditions.0.burnt_g_m3": 300, "duration": 600}
    summary = assess(branches={"air": {"foul": {"p": 1, "set": gas}}}, runs=1).summary
    assert [toll["deaths_per_fire"] for toll in summary["by_method"].values()] == [2, 2, 2]


def test_no_bound_exceeds_all_the_fires():
    result = assess(branches={"air": {"foul": {"p": 1, "set": {"conditions.0.co_ppm": 50000}}}})
    assert result.summary["fatal_share"] == result.summary["fatal_share_high"] == 1
    assert result.tables["fn"]["per_year_high"].tolist() == pytest.approx([FIRES, FIRES])
    assert max(result.figures()["fn"].axes[0].lines[-1].get_xdata()) == 2  # the worst toll


def test_a_failed_run_does_not_lower_the_risk(monkeypatch):
    def failing(scenario, *rest):
        if scenario.occupants[0].count == 1 and scenario.conditions[0].co_ppm:
            raise egresssim.SolverError("At 3 s.")
        return run(scenario, *rest)

    run = tally.run_until_settled
    monkeypatch.setattr(tally, "run_until_settled", failing)
    with pytest.warns(RuntimeWarning, match="4 of 16 runs failed"):
        assert assess().summary["deaths_per_fire"] == pytest.approx(0.175 * 3)


def test_new_probabilities_need_no_new_runs(seeds_run):
    assess(options={"checkpoint": "out"})
    never = TREE.replace("0.75", "0").replace("0.25", "1")  # this must not lose the day's runs
    assess(never, {"checkpoint": "out", "reweight": True})
    later = TREE.replace("0.75", "0.5").replace("0.25", "0.5")
    found = assess(later, {"checkpoint": "out", "reweight": True}).summary
    assert found["deaths_per_fire"] == pytest.approx(0.5 * 0.1 * 1.4 + 0.5 * 0.4 * 2)
    with pytest.raises(egresssim.InputError, match="8 of the 16 runs are not saved"):
        assess(TREE.replace("count: 3", "count: 4"), {"checkpoint": "out", "reweight": True})
    assert len(seeds_run) == 16


def test_a_sampled_tree_holds_the_hand_sum_and_can_be_reweighted(seeds_run):
    keys = {"runs": 20, "most_runs": 100}
    result = assess(options={"checkpoint": "out"}, **keys)
    found, rows = result.summary, result.tables["scenarios"]
    assert found["is_sampled"]
    assert found["deaths_per_fire_low"] < PER_FIRE < found["deaths_per_fire_high"] < 2 * PER_FIRE
    assert rows["probability"] @ rows["deaths"] == pytest.approx(found["deaths_per_fire"])
    by_night = TREE.replace("0.75", "0").replace("0.25", "1")
    found = assess(by_night, {"checkpoint": "out", "reweight": True}, **keys).summary
    assert PER_FIRE < found["deaths_per_fire_low"] < 0.8 < found["deaths_per_fire_high"]
    assert len(seeds_run) == 100


def test_sampling_is_unbiased_covers_and_goes_where_deaths_vary():
    twigs = [Twig("usual", [((), 0.8)], []), Twig("bad", [((), 0.2)], [])]
    tree = Tree("base", [Branch(str(at), twigs) for at in range(8)])
    luck, found, runs_in_bad = np.random.default_rng(1), [], 0

    def deaths_in(draws):
        return np.array([luck.poisson([3 * d.path[0] * sum(d.path[1:]) / 1.4 for d in draws])])

    for seed in range(40):
        seen = {}

        def deaths_once(draws, seen=seen):
            seen |= dict(zip(draws, deaths_in(draws)[0], strict=True)) | seen
            return np.array([[seen[draw] for draw in draws]])

        draws = sampling.sampled([tree], 160, seed, deaths_once)
        steps, strata = sampling.weights(tree, draws), np.array([d.stratum for d in draws])
        found.append(intervals.stratified(steps * deaths_once(draws)[0], strata, steps))
        runs_in_bad += sum(draw.path[0] for draw in draws)
    values = np.array(found)[:, 0]
    assert abs(values.mean() - 0.2 * 3) < 3 * values.std() / 40**0.5
    assert sum(not each.excludes(0.6) for each in found) >= 36
    assert runs_in_bad / (40 * 160) > 0.35  # by probability alone, 0.2


def test_a_new_product_changes_the_fires_as_appendix_a_has_it():
    tests = {
        "when": "foul",
        "product_share": 0.5,
        "sources": {"cigarette": 0.25, "match": 0.75},
        "in_use": {
            "old": {"share": 0.5, "ignites": {"cigarette": 0.6, "match": 1.0}},
            "recent": {"share": 0.5, "ignites": {"cigarette": 0.2, "match": 0.6}},
        },
        "ignites": {"cigarette": 0.0, "match": 0.4},
    }
    fewer = {"one": {"p": 1}, "three": {"p": 0}}
    others = {"new": {"ignition": tests}, "fewer": {"branches": {"at home": fewer}}}
    new, fewer = assess(alternatives=others).summary["alternatives"].values()
    factor = 1 - 0.5 + 0.5 * (0.75 * 0.4 / 0.8)  # A.4 to A.6
    fires = 0.825 + 0.175 * factor  # Q, of A.7
    assert new["relative_risk"] == pytest.approx(factor)
    assert factor - 1e-6 < new["relative_risk_low"] < new["relative_risk_high"] < 1
    assert new["fires_per_year"] == pytest.approx(FIRES * fires)
    assert new["deaths_per_fire"] == pytest.approx(PER_FIRE * factor / fires)
    assert fewer["relative_risk"] == pytest.approx(0.175 / PER_FIRE)


@pytest.mark.parametrize(("rooms", "office"), [("*", 60 / 84), ({"office": 0.3, "hall": 0.7}, 0.3)])
def test_fire_rooms_types_and_rates_come_from_the_plan_and_the_tables(rooms, office):
    keys = {"fire_rooms": rooms, "fire_types": "canada", "frequency": {"occupancy": "dwelling"}}
    branches = {"door": {"a": {"p": {"office & flashover": 0.1, "otherwise": 1}}}}
    branches["door"]["b"] = {"p": {"otherwise": 0, "flashover & office": 0.9}}
    reading = Reading(study(branches=branches, **keys), RiskFile, "risk")
    (tree,) = trees_of(reading)
    assert fires_per_year(reading) == pytest.approx(84 * 4e-6)
    found = {tree.label(path): tree.probability(path) for path in leaves([tree])}
    assert len(found) == 7
    assert found["office@0 / flashover / b"] == pytest.approx(office * 0.183 * 0.9)


def test_every_fault_of_a_tree_is_told_at_its_own_line(command):
    text = TREE.replace("rooms: office", "rooms: ofice").replace("0.25}", "0.2}")
    text = text.replace("night: 0.4}", "nihgt: 0.4}").replace("count: 3", "cuont: 3")
    Path("tree.yaml").write_text(text.replace("{day: 0.2, night: 0.5}", "{day: 0.2}"))
    done = command("risk", "tree.yaml")
    assert done.exit_code == 2
    faults = done.stderr.splitlines()[:-1]
    assert [int(fault.split(":")[1]) for fault in faults] == [4, 6, 10, 12, 14]
    assert "sum to 0.95, not 1" in faults[1]
    assert "Did you mean 'night'" in faults[2]
    assert "no probability, given night" in faults[3]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"scenario": "drill.yaml", "branches": {}}, "A drill has no risk"),
        ({"frequency": None}, "frequency: This is missing"),
        ({"branches": {"a": {}}}, "sum to 0, not 1"),
        ({"branches": {"a": {"b": {"p": 1, "sett": {}}}}}, "Did you mean 'set'"),
        ({"branches": {"a": {"b": {"p": 100}}}}, "per cent"),
        ({"fire_rooms": {"office": 0.5}}, "sum to 0.5"),
        ({"alternatives": {"a": {"branches": {"time": {"day": {"p": 1}}}}}}, "sum to 1.25"),
    ],
)
def test_faulty_trees_are_refused(keys, said):
    with pytest.raises(egresssim.InputError, match=said):
        assess(**keys)
