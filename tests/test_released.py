"""What users stored opens, whole, in every later release. See tests/released/README.md.

No figure that the engine computes is pinned here, since a corrected law is no break.
"""

import json
import math
import shutil
from collections import defaultdict
from functools import cache
from pathlib import Path

import pandas as pd
import pytest
from ruamel.yaml import YAML
from typer.testing import CliRunner

import egresssim
from egresssim.cli.main import app
from egresssim.scenario.distributions import Distribution
from egresssim.scenario.schema import json_schema
from egresssim.studies.checking import check_study
from egresssim.studies.comparison_file import ComparisonFile
from egresssim.studies.risk_file import RiskFile

RELEASED = Path(__file__).with_name("released")
FORMAT_1 = RELEASED / "format-1"
SAVED = FORMAT_1 / "saved"
ROOTS = {
    "scenario": egresssim.Scenario,
    "comparison": ComparisonFile,
    "risk": RiskFile,
    "distribution": Distribution[float],
}
WRITTEN = {
    "scenario": ["clinic.yaml", "fires.yaml", "given.yaml", "cfd.yaml", "house.json"],
    "comparison": ["comparison.yaml", "sensitivity.yaml"],
    "risk": ["clinic-risk.yaml", "house-risk.yaml", "sampled-risk.yaml"],
}
BY_HAND = {
    **{"10 ft": 3.048, "44 in": 1.1176, "7 in": 0.1778, "11 in": 0.2794, "12 mm": 0.012},
    **{"55 cm": 0.55, "300 cm2": 0.03, "482 F": 250, "212 F": 100, "68 F": 20, "278.15 K": 5},
    **{f"{minutes} min": 60 * minutes for minutes in (0.5, 1, 2, 4, 5, 6, 10, 20, 30)},
    **{"1 h": 3600, "90 /min": 1.5, "30 m/min": 0.5, "6 mm/min": 0.1, "1800 m3/h": 0.5},
    **{"30000 W": 30, "0.2 MW": 200, "1.5 MW": 1500, "1500 W/m2": 1.5, "0.3 GJ": 300},
    **{"18 MJ/kg": 18_000, "1 kJ/kg/K": 1000, "0.1 g/s": 1e-4, "0.2 kPa": 200, "90 %": 0.9},
    "8 %/ft": 100 * (1 - 0.92 ** (1 / 0.3048)),
}
SHORT_FORMS = {  # the key that a value stands for, when it is written in place of a mapping
    **{"fuel": "name", "needs": "device", "strategy": "kind", "movement": "set"},
    "incubation": "duration",
}


@cache
def read(path):
    return YAML(typ="safe").load(path.read_text("utf-8"))


def command(*words):
    ended = CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
    assert ended.exit_code == 0, ended.output


# The keys


def keys_of(root):
    """As keys.yaml has them. `~` is a distribution, and `*` any name."""
    schema = json_schema(root)

    def gather(form, takes, keys, unit=""):
        unit = form.get("unit", unit)
        if name := form.get("$ref"):
            if "__Distribution_" in name:
                return takes.add("~")
            gather(schema["$defs"][name.rpartition("/")[2]], takes, keys, unit)
        takes.update(map(str, form.get("enum", [form["const"]] if "const" in form else [])))
        if "maximum" in form:
            takes.add(f"{form['minimum']:.13g} to {form['maximum']:.13g} {unit}".strip())
        inner = [form[word] for word in ("items", "propertyNames") if word in form]
        for part in (*form.get("anyOf", ()), *form.get("prefixItems", ()), *inner):
            gather(part, takes, keys, unit)
        for name, part in form.get("properties", {}).items():
            keys[name] = entry(part, name not in form.get("required", ()))
        if isinstance(form.get("additionalProperties"), dict):
            keys["*"] = entry(form["additionalProperties"], False)

    def entry(form, is_optional):
        takes, keys = {"optional"} if is_optional else set(), {}
        gather(form, takes, keys)
        text = ", ".join(sorted(takes))
        return {"takes": text, "keys": keys} if keys else text

    return entry(schema, False)["keys"]


def parts(entry):
    takes, keys = (entry, {}) if isinstance(entry, str) else (entry["takes"], entry["keys"])
    return set(takes.split(", ")) - {""}, keys


def by_path(keys, above=""):
    found = {}
    for name, entry in keys.items():
        found[above + name], inner = parts(entry)
        found |= by_path(inner, f"{above}{name}.")
    return found


def allows(takes, taken):
    """A range may grow, but keeps its unit."""
    if " to " not in taken:
        return taken in takes
    low, _, high, *unit = taken.split()
    ranges = [now.split() for now in takes if " to " in now]
    return any(
        float(least) <= float(low) and float(high) <= float(most) and its_unit == unit
        for least, _, most, *its_unit in ranges
    )


@pytest.mark.parametrize("kind", ROOTS)
def test_no_key_word_unit_or_range_is_taken_away_and_each_new_one_is_listed(kind):
    now, released = by_path(keys_of(ROOTS[kind])), defaultdict(set)
    for file in RELEASED.glob("*/keys.yaml"):
        for path, takes in by_path(read(file).get(kind, {})).items():
            released[path] |= takes
    assert not released.keys() - now.keys(), "These released keys are gone."
    lost = [(path, t) for path in released for t in released[path] if not allows(now[path], t)]
    assert not lost, "These keys no longer take this."
    assert not now.keys() - released.keys(), "List new keys in a new folder of tests/released."
    assert not [(path, new) for path in now if (new := now[path] - released[path])]


def test_the_files_use_every_key():
    """A section that comes in several places, as a fire does, is one mapping in keys.yaml."""
    listed, used = read(FORMAT_1 / "keys.yaml"), set()

    def mark(value, keys):
        for item in value if isinstance(value, list) else ():
            mark(item, keys)
        for name, part in value.items() if isinstance(value, dict) else ():
            name = name if name in keys else "*"
            if name in keys:
                used.add((id(keys), name))
                takes, inner = parts(keys[name])
                mark(part, inner or (listed["distribution"] if "~" in takes else {}))

    def unused(keys, above):
        for name, entry in keys.items():
            if (id(keys), name) not in used:
                yield above + name
            yield from unused(parts(entry)[1], f"{above}{name}.")

    for kind, files in WRITTEN.items():
        for file in files:
            mark(read(FORMAT_1 / file), listed[kind])
    assert not [path for kind in ROOTS for path in unused(listed[kind], f"{kind}: ")]


def test_the_names_that_the_schema_does_not_list_are_still_known():
    names = read(FORMAT_1 / "names.yaml")
    groups = [
        {"name": name, "rooms": "lounge", "count": 1, "pre_movement": name}
        for name in names["pre_movement"]
    ]
    house = egresssim.load(FORMAT_1 / "house.json", changes={"occupants": groups})
    assert [group.pre_movement for group in house.occupants] == names["pre_movement"]
    for name in names["material"]:
        lined = {"building.linings.walls": {"material": name, "thickness": 0.1}}
        house = egresssim.load(FORMAT_1 / "house.json", changes=lined)
        assert house.building.linings.walls[0].material == name
    for growth, peak, codes in names["item"]:
        items = [{"room": "lounge", "item": code} for code in codes]
        house = egresssim.load(FORMAT_1 / "house.json", changes={"further_fires": items})
        assert {(fire.item.growth, fire.item.peak) for fire in house.further_fires} == {
            (growth, peak)
        }


# The values


def assert_read_as_written(written, got, folder, path=()):
    """`got` may have further keys, and has short forms written out."""
    where = ".".join(map(str, path))
    if path[-1:] == ("levels",):
        assert levels(got) == levels(written), where
    elif isinstance(got, list | tuple):
        written = written if isinstance(written, list) else [written]
        assert len(got) == len(written), where
        for index, pair in enumerate(zip(written, got, strict=True)):
            assert_read_as_written(*pair, folder, (*path, index))
    elif isinstance(got, dict):
        if not isinstance(written, dict):
            curve = "points" if isinstance(written, list) else "file"
            written = {curve if path[-1] == "hrr" else SHORT_FORMS[path[-1]]: written}
        for name, part in written.items():
            assert name in got, f"{where}.{name}"
            assert_read_as_written(part, got[name], folder, (*path, name))
    elif isinstance(got, Path) or path[-1] == "fds":
        assert Path(got).samefile(folder / written.replace("\\", "/")), where
    elif isinstance(got, float):
        assert got == pytest.approx(BY_HAND.get(written, written), rel=1e-9), where
    else:
        assert got == written, where


def levels(written):
    spans = [str(span).split("..") for span in (written if type(written) is list else [written])]
    return {level for span in spans for level in range(int(span[0]), int(span[-1]) + 1)}


@pytest.mark.parametrize(
    "file", [*WRITTEN["scenario"], *(f"saved/{name}/scenario.yaml" for name in ("clinic", "given"))]
)
def test_a_scenario_is_read_as_it_was_written(file):
    path = FORMAT_1 / file
    assert_read_as_written(read(path), egresssim.load(path).model_dump(), path.parent)


@pytest.mark.parametrize(
    ("kind", "file", "facts"),
    [
        ("comparison", "comparison.yaml", {"Runs": "until each is precise"}),
        ("comparison", "sensitivity.yaml", {"Runs": "40"}),  # 8 x (2 + 3)
        ("risk", "clinic-risk.yaml", {"Fires a year": "0.02", "Cases": "base and new fryer"}),
        ("risk", "house-risk.yaml", {"Fires a year": "0.002"}),  # 20 m2 x 1e-4
        ("risk", "sampled-risk.yaml", {"Each case": "a sample of 16 runs"}),
    ],
)
def test_a_study_is_read_as_it_was_written(kind, file, facts):
    written = read(FORMAT_1 / file)
    study = ROOTS[kind].model_validate(written, context={"folder": FORMAT_1})
    assert_read_as_written(written, study.model_dump(), FORMAT_1)
    checked = check_study(FORMAT_1 / file, "risk" if kind == "risk" else "compare")
    assert facts.items() <= dict(checked.facts).items()


def test_a_comparison_runs_each_alternative_with_each_value_of_its_sweep():
    study = read(FORMAT_1 / "comparison.yaml") | {"scenario": str(FORMAT_1 / "house.json")}
    del study["precision"]
    runs = egresssim.compare(study | {"runs": 1}, jobs=1).tables["runs"]
    assert runs["occupants"].tolist() == [2, 5, 2, 5]
    assert runs["alarm_s"].fillna(-1).tolist() == [-1, -1, 60, 60]


# Saved runs


def assert_has_the_fields(old, new):
    """Scripts that read the stored results can read the new ones."""
    for file in old.glob("*.csv"):
        if not file.name.startswith("input-"):
            was, now = (pd.read_csv(path, nrows=0).columns for path in (file, new / file.name))
            assert not set(was) - set(now), file.name
    for file in old.glob("[!.]*.json"):
        was, now = (json.loads(path.read_bytes()) for path in (file, new / file.name))
        assert not was.keys() - now.keys(), file.name


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(FORMAT_1, tmp_path / "copy")


def test_a_saved_run_is_repeated_and_saved_again_with_nothing_lost(tmp_path):
    old = SAVED / "clinic"
    command("run", old / "scenario.yaml", "--seed", 5, "--out", tmp_path, "--no-report")
    assert_read_as_written(read(old / "scenario.yaml"), read(tmp_path / "scenario.yaml"), old)
    assert (tmp_path / "input-pan.csv").read_bytes() == (FORMAT_1 / "tables/pan.csv").read_bytes()
    assert_has_the_fields(old, tmp_path)
    groups = pd.read_csv(tmp_path / "occupants.csv")["group"].value_counts()
    assert groups[["visitors", "cook", "patients", "nurses"]].tolist() == [5, 1, 1, 4]


def test_an_earlier_release_s_results_are_known_as_results_and_replaced(copy):
    folder = copy / "saved" / "clinic"
    command("run", copy / "house.json", "--out", folder, "--no-report")
    assert read(folder / "scenario.yaml")["name"] == "House"
    assert not [*folder.glob("*-kept-*"), *folder.glob("input-*")]


def test_a_curve_is_read_from_its_table_in_its_units():
    """It has 0.15 MW at 0.5 min and 0.3 MW at 1.5 min. A row is the mean over the last step."""
    changes = {"sprinklers": [], "duration": 90}
    fires = egresssim.run(egresssim.load(SAVED / "clinic/scenario.yaml", changes=changes)).fires
    hrr = fires.set_index("time_s")["unlimited_hrr_kw"]
    assert hrr[[30, 60, 90]].tolist() == pytest.approx([150, 225, 300], abs=2.5)


def test_saved_conditions_give_the_air_that_was_written():
    air = egresssim.run(egresssim.load(SAVED / "given/scenario.yaml")).conditions
    air = air[air["time_s"] == 60].set_index("room")  # halfway through each series
    expected = {
        "a@0": {"interface_m": 1, "upper_temp_C": 60, "upper_co_ppm": 10_000, "lower_co_ppm": 0},
        "b@0": {"lower_extinction_per_m": 0.1 * math.log(10)},
        "d@0": {"upper_temp_C": 50, "upper_extinction_per_m": 0.75, "upper_co_ppm": 600},
        "e@0": {"interface_m": 1.9, "upper_temp_C": 60, "lower_temp_C": 25, "upper_co_ppm": 200},
    }
    for room, values in expected.items():
        assert air.loc[room, list(values)].to_dict() == pytest.approx(values), room


def test_fds_data_is_known_by_its_checksum_and_read_in_its_place():
    air = egresssim.run(egresssim.load(FORMAT_1 / "cfd.yaml")).conditions
    hall = air[(air["time_s"] == 60) & (air["room"] == "hall@0")].iloc[0]
    assert (hall["upper_co_ppm"], hall["upper_temp_C"]) == pytest.approx((200, 25))
    assert 10 * 60 / 1200 < hall["upper_extinction_per_m"] < 14 * 60 / 1200


# Saved studies


def reweighted(copy, name, edits):
    """The new risk.json, and the runs as they were stored."""
    study, folder = copy / f"{name}.yaml", copy / "saved" / name
    text = study.read_text("utf-8")
    for old, new in edits.items():
        assert text.count(old) == 1
        text = text.replace(old, new)
    study.write_text(text, "utf-8")
    command("risk", study, "--out", folder, "--reweight", "--no-report")
    journal = "finished-runs.jsonl"
    assert (folder / journal).read_bytes() == (SAVED / name / journal).read_bytes()
    assert_has_the_fields(SAVED / name, folder)
    return json.loads((folder / "risk.json").read_bytes()), pd.read_csv(SAVED / name / "runs.csv")


def by_hand(runs, factors, deaths):
    """The sum of each run's deaths, times the factors of those options that it took."""
    shares = [
        math.prod(factors.get(option, 1) for option in label.split(" / "))
        for label in runs["scenario"]
    ]
    total = (shares * deaths).sum()
    assert total > 0
    return pytest.approx(total, rel=1e-7)


def test_a_saved_tree_and_its_alternative_are_summed_with_new_probabilities(copy):
    edits = {"{p: 0.7}": "{p: 0.25}", "p: 0.3,": "p: 0.75,", "per_year: 0.02": "per_year: 0.1"}
    risk, runs = reweighted(copy, "clinic-risk", edits)
    base, fryer = (runs[runs["alternative"] == name] for name in ("base", "new fryer"))
    assert base["scenario"].str.contains("day").tolist() == [True, True, False, False]
    per_fire = base["deaths_firecam"] * [0.9, 0.1, 0.6, 0.4]
    assert risk["deaths_per_year"] == by_hand(base, {"day": 0.025, "night": 0.075}, per_fire)
    # At night it ignites 0.2 x 0.35 / 0.7 + 0.8 x 0.5 = 0.5 times as easily, in half the fires.
    fires = {"day": 0.025 * 0.8, "night": 0.075 * 0.75, "leaves": 0.95, "stays": 0.05}
    found = risk["alternatives"]["new fryer"]["deaths_per_year"]
    assert found == by_hand(fryer, fires, fryer["deaths_firecam"])


def test_the_runs_of_ready_made_branches_are_found_again(copy):
    edits = {"lounge: 0.75, bedroom: 0.25": "lounge: 0.5, bedroom: 0.5"}
    edits |= {"door_open: 0.3": "door_open: 0.6", "present: 0.9": "present: 0.5"}
    risk, runs = reweighted(copy, "house-risk", edits)
    runs = runs[runs["scenario"].str.contains("/ flashover")]  # no other fire has killed
    shares = {"lounge@0": 0.5, "bedroom@0": 0.5, "flashover": 0.1}  # the JCSS, for a public brigade
    shares |= {"open": 0.6, "closed": 0.4, "working": 0.5 * 0.8, "none": 0.6}
    assert risk["deaths_per_fire"] == by_hand(runs, shares, runs["dead"])
    assert risk["by_method"]["ct"]["deaths_per_fire"] == by_hand(runs, shares, runs["deaths_ct"])


def test_a_saved_sample_is_summed_with_new_probabilities(copy):
    risk, runs = reweighted(copy, "sampled-risk", {"p: 0.6": "p: 0.9", "p: 0.4": "p: 0.1"})
    new_over_old = {"early": 0.9 / 0.6, "late": 0.1 / 0.4}
    assert risk["deaths_per_fire"] == by_hand(runs, new_over_old, runs["weight"] * runs["dead"])
