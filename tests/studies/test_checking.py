"""`egresssim check` finds a study's faults and doubts, and runs nothing."""

import json
from pathlib import Path

import pytest
from little_buildings import person, three_rooms
from typer.testing import CliRunner

from egresssim.cli.main import app
from egresssim.errors import InputError
from egresssim.studies.checking import check_study

SCENARIO = {
    "format": 1,
    "building": three_rooms(),
    "fire": {"room": "a", "type": "flashover"},
    "detectors": [{"kind": "smoke", "rooms": "a"}],
    "occupants": [person("x", "b")],
}
RISK = "frequency: {per_year: 0.01}\n"


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(text, **keys):
        (tmp_path / "plans").mkdir(exist_ok=True)
        (tmp_path / "plans" / "a.json").write_text(json.dumps(SCENARIO | keys), encoding="utf-8")
        path = tmp_path / "study.yaml"
        path.write_text(f"format: 1\nscenario: plans\\a.json\n{text}", encoding="utf-8")
        return path.relative_to(tmp_path)

    return write


def test_the_command_counts_the_runs_and_writes_only_the_plan(study, tmp_path):
    path = study("runs: 7\nsweep:\n  alarm.delay: [0, 30]\n  occupants.x.speed: [1, 1.1, 1.2]")
    before = set(tmp_path.iterdir())
    outcome = CliRunner().invoke(app, ["check", str(path), "--out", "plan.svg"])
    assert (outcome.exit_code, "Runs          42" in outcome.stdout) == (0, True)
    assert set(tmp_path.iterdir()) - before == {tmp_path / "plan.svg"}
    assert CliRunner().invoke(app, ["check", str(path), "--set", "runs=2"]).exit_code == 2


@pytest.mark.parametrize(
    ("text", "command", "start"),
    [
        ("alternatives: {a: , b: {fire.rom: c}}", "compare", "alternatives.b.fire.rom: This key"),
        ("sensitivity: {inputs: {alarm.at: {uniform: [-9, 9]}}}", "compare", "sensitivity.inputs"),
        (f"branches: {{door: {{open: {{p: 0.9}}}}}}\n{RISK}", "risk", "branches.door: The prob"),
    ],
)
def test_a_fault_has_its_line(study, text, command, start):
    with pytest.raises(InputError) as caught:
        check_study(study(text), command)
    [fault] = map(str, caught.value.faults)
    assert fault.startswith(f"study.yaml:3: {start}")


def test_fire_types_over_a_curve_of_the_scenario_is_one_fault(study):
    path = study(f"{RISK}fire_types: usa", fire={"room": "a", "growth": "fast", "peak": 500})
    with pytest.raises(InputError) as caught:
        check_study(path, "risk")
    assert [fault.key for fault in caught.value.faults] == [("fire_types",)]


DETECTORS = "working_detectors: {}\nalternatives:\n  new: {set: {%s}}"


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        (DETECTORS % "detectors.0.spacing: 5", {}, None),
        (DETECTORS % "detectors: [{kind: heat, rooms: a}]", {}, "all that the branch 'detectors'"),
        (DETECTORS % "fire.shielded: true", {}, "new.set.fire.shielded: This has no effect"),
        (
            "working_detectors: {}",
            {"detectors": [{"kind": "smoke", "rooms": "a", "reliability": 0.9}]},
            "replaces the `reliability`",
        ),
        (
            "fire_types: {country: usa, protection: sprinklers}",
            {"sprinklers": [{"rooms": "a"}]},
            "they count twice",
        ),
    ],
)
def test_the_doubts_of_a_risk_study(study, text, keys, words):
    doubts = check_study(study(RISK + text, **keys), "risk").doubts
    assert [words in str(doubt) for doubt in doubts] == [True] * bool(words)


NO_ALARM = "alternatives:\n  a: {alarm.delay: 5}\n  b:\n    alarm.delay: 5\n    detectors: null\n"


@pytest.mark.parametrize(
    ("text", "starts"),
    [
        (
            "alternatives:\n  a:\n  b:\n    alarm.delay: 5\n    fire.shielded: true",
            ["study.yaml:7: alternatives.b.fire.shielded: This has no effect"],
        ),
        (
            "alternatives: {a: , b: {fire.type: smouldering}}\nsweep:\n  detectors:\n"
            "    - [{kind: heat, rooms: a}]\n    - []",
            ["study.yaml:7: sweep.detectors.1: This leaves the scenario in doubt at alarm: "],
        ),
        (
            NO_ALARM,
            [
                "study.yaml:5: alternatives.b: This leaves the scenario in doubt at alarm: ",
                "study.yaml:6: alternatives.b.alarm.delay: This has no effect",
            ],
        ),
        (
            "sweep:\n  detectors: [[{kind: heat, rooms: a}], []]\n"
            "  alarm.call_points: [true, false]",
            ["study.yaml:2: scenario: Some changes together leave it in doubt at alarm: "],
        ),
    ],
)
def test_a_doubt_stands_at_the_change_that_caused_it(study, text, starts):
    doubts = map(str, check_study(study(text), "compare").doubts)
    assert [doubt[: len(start)] for doubt, start in zip(doubts, starts, strict=True)] == starts


def test_a_doubt_of_the_scenario_stands_in_its_file_unless_every_change_ends_it(study):
    [doubt] = check_study(study("sweep: {duration: [60, 90]}", detectors=[]), "compare").doubts
    assert (Path(doubt.file).name, doubt.key) == ("a.json", ("alarm",))
    assert check_study(study("sweep: {alarm.at: [0, 9]}", detectors=[]), "compare").doubts == []


@pytest.mark.parametrize(
    ("change", "dropped"),
    [
        ("alarm: {kind: voice}", "delay"),
        ("strategy: stay_put", "discounted"),
        ("alarm: {kind: voice, delay: null}", None),
        ("alarm.kind: voice", None),
        ("alarm.delay: {triangular: [0, 5, 9]}", None),
    ],
)
def test_a_section_that_is_set_whole_is_doubted_if_it_loses_keys(study, change, dropped):
    keys = {"alarm": {"delay": {"uniform": [0, 9]}}, "strategy": {"discounted": []}}
    doubts = check_study(study(f"alternatives: {{a: , b: {{{change}}}}}", **keys), "compare").doubts
    assert [d.problem.split()[-1] for d in doubts] == [f"{dropped}."] * bool(dropped)
