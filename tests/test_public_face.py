"""What has been released must stay. Add to these lists, and take nothing from them."""

import inspect
import re
from pathlib import Path

import mesa
import pytest
from drafting import TWO_ROOMS

import egresssim

DOCS = Path(__file__).parents[1] / "docs"
MEANS = "jobs=None, scheduler=None, checkpoint=None, progress=None"

NAMES = {
    "load": "(source, *, changes=None)",
    "run": "(scenario, *, seed=1, occupant_class=Occupant)",
    "run_many": f"(scenario, runs, *, seed=1, precision=None, {MEANS})",
    "compare": f"(study, *, seed=None, {MEANS})",
    "assess_risk": f"(study, *, seed=None, reweight=False, {MEANS})",
    "Result": "(model)",
    "EvacuationModel": "(scenario, *, seed=1, occupant_class=Occupant)",
    **dict.fromkeys(
        ["Scenario", "StudyResult", "Occupant", "Smoke", "InputError", "SolverError"], ""
    ),
}
SAVING = "figures(); save(directory, *, report=True)"
MEMBERS = {
    "Result": f"{SAVING}; story(id); scenario; summary; occupants; rooms; conditions; events; "
    "fires; passages",
    "StudyResult": f"{SAVING}; summary; tables",
    "EvacuationModel": "step(); time_s",
    "Occupant": "group; kind; room; position; is_asleep; tolerance; fed_gas; outcome; "
    "receive(signal); perception_delay(signal); interpretation_delay(signal); "
    "action_delay(signal); choose_exits(); meet_smoke(smoke)",
    "Smoke": "is_ahead; visibility; visibility_low",
}

# A star stands for an estimate and the two ends of its interval.
HEADING = "format version name seed runs failed_runs warnings"
RUNS = (
    "seed escaped rescued sheltered trapped dead unfinished rset_s t95_s alarm_s end_s occupants "
    "incapacitated deaths_firecam deaths_ct still_taking_dose out_of_order error"
)
JUDGED_RUNS = f"run {RUNS} margin_s origin_margin_s verdict"
STATISTICS = (
    "runs runs_without_rset runs_failed runs_with_deaths rset_p50*_s rset_p95*_s rset_mean*_s "
    "t95_p50*_s escaped_mean* rescued_mean* sheltered_mean* trapped_mean* dead_mean* "
    "unfinished_mean* incapacitated_mean* deaths_firecam_mean* deaths_ct_mean* fatal_share* "
    "pass_share* fail_share*"
)
TOTALS = (
    "fires_per_year deaths_per_fire* deaths_per_year* deaths_per_fire_upper_bound criteria "
    "deaths_per_year_upper_bound individual_risk* fatal_share* runs_with_deaths by_method"
)
SCENARIOS = (
    "scenario probability deaths* trapped unfinished runs fires_per_year deaths_per_year "
    "deaths_fed deaths_firecam deaths_ct rescued still_taking_dose branch.time"
)
GASES = "temp_C extinction_per_m radiation_kw_m2 o2_pct co2_pct co_ppm hcn_ppm hcl_ppm"
RESULTS = {
    "run": {
        "summary": "format version name seed occupants outcomes incapacitated deaths_by_method "
        "still_taking_dose detection_s local_alarm_s alarm_s flashover_s brigade_called_s rset_s "
        "rset_parts t95_s margin_s origin_margin_s end_s verdict reason laws sampled warnings",
        "occupants": "id group start_room outcome exit alerted_s moved_s out_s incapacitated_s "
        "fed_gas fed_heat fid pit p_hazard ct warned_s decided_s refuge_s died_s signal end_room "
        "kind asleep speed threshold start_x start_y",
        "rooms": "room aset_s aset_criterion rset_s still_inside margin_s",
        "conditions": "time_s room interface_m " + re.sub(r"(\w+)", r"upper_\1 lower_\1", GASES),
        "events": "time_s event who where detail",
        "fires": "time_s fire room hrr_kw unlimited_hrr_kw",
        "passages": "time_s id through from to",
    },
    "ensemble": {"summary": f"{HEADING} {STATISTICS} precision correlations", "runs": JUDGED_RUNS},
    "comparison": {
        "summary": f"{HEADING} precision sweep",
        "comparison": f"alternative {STATISTICS} series alarm.delay",
        "differences": "alternative against measure difference* finding pairs pairs_lower "
        "pairs_higher",
        "runs": f"alternative {JUDGED_RUNS}",
    },
    "sensitivity": {
        "summary": f"{HEADING} samples runs_without_rset",
        "sensitivity": "result input first_order* total*",
        "runs": f"{JUDGED_RUNS} alarm.delay",
    },
    "risk": {
        "summary": f"{HEADING} {TOTALS} death_method is_sampled alternatives criterion_lines",
        "alternative": f"{TOTALS} relative_risk* difference_per_year*",
        "scenarios": SCENARIOS,
        "alternative_scenarios": f"alternative {SCENARIOS}",
        "fn": "alternative deaths per_year*",
        "breakdown": "alternative by value probability deaths_per_year* individual_risk*",
        "runs": f"alternative scenario weight {RUNS}",
    },
}


def signature(function):
    """As the manual writes it."""
    own = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in own])
    return re.sub(r"<class '[\w.]*\.(\w+)'>", r"\1", str(bare))


def members(kind):
    """All but what Mesa puts there."""
    own = {*vars(kind), *getattr(kind, "__dataclass_fields__", ())} - {"observables"}
    for name in (name for name in own if not name.startswith("_")):
        member = getattr(kind, name, None)
        yield name + (signature(member) if inspect.isfunction(member) else "")


def test_the_names_and_their_arguments():
    assert {*dir(egresssim)} == {*NAMES, "laws", "__version__"}
    assert {*egresssim.__all__} == {*NAMES}
    found = {name: own and signature(getattr(egresssim, name)) for name, own in NAMES.items()}
    assert found == NAMES
    assert issubclass(egresssim.EvacuationModel, mesa.Model)
    assert issubclass(egresssim.Occupant, mesa.Agent)
    assert issubclass(egresssim.InputError, ValueError)
    assert issubclass(egresssim.SolverError, RuntimeError)


@pytest.mark.parametrize("name", MEMBERS)
def test_the_members_of_each_class(name):
    assert sorted(members(getattr(egresssim, name))) == sorted(MEMBERS[name].split("; "))


def test_the_manual_gives_each_as_it_is_and_no_other_call():
    text = re.sub(r"```.*?```", "", (DOCS / "api.md").read_text("utf-8"), flags=re.S)
    quoted = {*re.findall(r"`([^`]+)`", text)}
    public = {name + own for name, own in NAMES.items()}
    public |= {member for own in MEMBERS.values() for member in own.split("; ")}
    assert public - quoted == set()
    assert {words for words in quoted if "(" in words} - public == set()


def results(kind):
    scenario = egresssim.load("drill.yaml")
    study = {"format": 1, "scenario": "drill.yaml"}
    if kind == "run":
        result = egresssim.run(scenario)
        return {name: getattr(result, name) for name in RESULTS["run"]}
    if kind == "ensemble":
        result = egresssim.run_many(scenario, 1, jobs=1)
    elif kind == "comparison":
        result = egresssim.compare(study | {"runs": 1, "sweep": {"alarm.delay": [0, 1]}}, jobs=1)
    elif kind == "sensitivity":
        pytest.importorskip("SALib")
        inputs = {"inputs": {"alarm.delay": {"choice": [0, 1]}}, "samples": 8}
        result = egresssim.compare(study | {"sensitivity": inputs}, jobs=1)
    else:
        gas = {"conditions": [{"rooms": "office", "co_ppm": 0}], "duration": 5}
        study |= {"runs": 1, "frequency": {"per_year": 1}}
        study["branches"] = {"time": {"day": {"p": 1, "set": gas}}}
        study["alternatives"] = {"new": {"set": {"alarm.at": 1}}}
        result = egresssim.assess_risk(study, jobs=1)
        more = {"alternative": result.summary["alternatives"]["new"]}
        return {"summary": result.summary, **more, **result.tables}
    return {"summary": result.summary, **result.tables}


@pytest.mark.parametrize("kind", RESULTS)
def test_the_keys_and_columns_of_results(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("drill.yaml").write_text(TWO_ROOMS, "utf-8")
    expected = {
        name: {word.replace("*", end) for word in words.split() for end in ("", "_low", "_high")}
        for name, words in RESULTS[kind].items()
    }
    assert {name: {*found} for name, found in results(kind).items()} == expected


def test_the_manual_names_each_key_and_column_of_a_study():
    text = "".join(
        (DOCS / f"{page}.md").read_text("utf-8") for page in ("studies", "risk", "results")
    )
    named = {*re.findall(r"`(\w+)`", text)}
    named |= {f"deaths_{name}" for name in named}
    named |= {f"{name}_mean" for name in named} | {f"{name}_upper_bound" for name in named}
    words = " ".join(own for kind in RESULTS.values() for own in kind.values()).replace("*", "")
    stems = {re.sub("^(upper|lower)_", "", word) for word in words.split() if "." not in word}
    assert stems - named == set()


@pytest.mark.parametrize("call", [egresssim.run, lambda path: egresssim.run_many(path, 2)])
def test_a_path_in_place_of_a_scenario_is_told_what_to_do(call):
    with pytest.raises(TypeError, match=r"egresssim\.load"):
        call("hall.yaml")
