"""`egresssim check` finds a study's faults and doubts, and runs nothing."""

import json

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
