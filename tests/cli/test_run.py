import json
import signal
from pathlib import Path

import pytest
from drafting import edited
from numba.core import event

import egresssim

RUN = ("run", "case.yaml", "--no-report")


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_run_tells_its_outcome_and_where_the_report_is(command):
    done = command("run", "case.yaml", "--seed", "7", "--set", "occupants.staff.count=3")
    summary = json.loads(Path("case-results/summary.json").read_text())
    assert done.exit_code == 0
    assert (summary["seed"], summary["occupants"]) == (7, 3)
    assert f"All 3 people escaped, the last at {summary['rset_s']:.0f} s." in done.stdout
    assert "Verdict: undetermined. A drill has no ASET" in done.stdout
    assert Path(done.stdout.split()[-1]).read_text("utf-8").startswith("<!doctype html>")


def test_a_run_that_finds_trouble_still_ends_with_status_0(command):
    done = command(*RUN, "--set", "duration=2 s")
    assert done.exit_code == 0
    assert "12 people unfinished" in done.stdout
    assert "not reached" in done.stdout


def test_one_run_is_not_called_runs(command):
    assert "Two rooms: 1 run, with seed 1" in command(*RUN, "--runs", "1").stdout


def test_all_faults_come_at_once_with_their_lines(command):
    Path("case.yaml").write_text(edited("width: 0.9", "width: 900", "count:", "cuont:"))
    done = command(*RUN)
    assert done.exit_code == 2
    assert "case.yaml:11: building.storeys.0.doors.0.width" in done.stderr
    assert "case.yaml:14: occupants.0.cuont" in done.stderr
    assert not Path("case-results").exists()


@pytest.mark.parametrize(
    ("words", "told"),
    [
        (("run", "cas.yaml"), "Did you mean 'case.yaml'?"),
        (("run", "."), "cannot be read"),
        ((*RUN, "--set", "duration"), "PATH=VALUE"),
        ((*RUN, "--set", "name=[a"), "--set name=[a: This is not valid YAML"),
        ((*RUN, "--set", "duraton=5"), "duration"),
        ((*RUN, "--seed", "-1"), "--seed"),
        ((*RUN, "--out", "case.yaml/results"), "not a folder"),
    ],
)
def test_bad_input_is_refused_before_the_run(command, words, told):
    done = command(*words)
    assert done.exit_code == 2
    assert told in done.stderr
    assert not done.stdout


def test_users_text_is_neither_markup_nor_control(command):
    done = command(*RUN, "--set", r'name="[bold]:fire:[/x] \e[2J\nVerdict: pass"')
    assert r"[bold]:fire:[/x] \x1b[2J\nVerdict: pass" in done.stdout
    assert "\x1b" not in done.output


def test_compiling_is_announced_once(command, monkeypatch):
    step = egresssim.EvacuationModel.step

    def compile_and_step(model):
        event.start_event("numba:compile")
        event.end_event("numba:compile")
        step(model)

    monkeypatch.setattr(egresssim.EvacuationModel, "step", compile_and_step)
    assert command(*RUN).stderr.count("Compiling") == 1


def press_ctrl_c(_):
    signal.raise_signal(signal.SIGINT)


def swallow_ctrl_c(_):
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def fail_to_solve(_):
    raise egresssim.SolverError("At 5 s in office@0.")


@pytest.mark.parametrize(
    ("step", "status", "told"),
    [
        (press_ctrl_c, 130, "Interrupted"),
        (swallow_ctrl_c, 130, "Interrupted"),
        (fail_to_solve, 1, "At 5 s in office@0."),
        (lambda _: 1 / 0, 1, "ZeroDivisionError"),
    ],
)
def test_a_broken_run_leaves_earlier_results(command, monkeypatch, step, status, told):
    command(*RUN)
    before = contents("case-results")
    monkeypatch.setattr(egresssim.EvacuationModel, "step", step)
    done = command(*RUN, "--seed", "2")
    assert done.exit_code == status
    assert told in done.stderr
    assert "Traceback" not in done.output
    assert contents("case-results") == before


@pytest.mark.parametrize("file", ["scenario.yaml", "case.yaml"])
def test_a_users_own_scenario_is_never_overwritten(command, file):
    Path("scenario.yaml").write_text(edited("Two rooms", "Mine"))
    before = contents(".")
    done = command("run", file, "--out", ".")
    assert (done.exit_code, done.stdout) == (2, "")
    assert contents(".") == before


def test_a_saved_scenario_reruns_in_place_but_is_not_changed_by_it(command):
    command(*RUN)
    before = contents("case-results")
    again = ("run", "case-results/scenario.yaml", "--out", "case-results", "--no-report")
    assert command(*again).exit_code == 0
    assert command(*again, "--set", "duration=50").exit_code == 2
    assert contents("case-results") == before
