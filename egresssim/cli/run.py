"""`egresssim run`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import egresssim
from egresssim.cli import options, studying
from egresssim.cli.endings import stop_if_interrupted
from egresssim.cli.terminal import progress, say, say_list, say_pairs, say_saved
from egresssim.errors import Fault, InputError
from egresssim.report.wording import answer, key_times

if TYPE_CHECKING:
    from egresssim import Result, Scenario

_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "undetermined": "bold yellow"}


def run(
    file: options.ScenarioFile,
    out: options.Out = None,
    seed: options.Seed = 1,
    runs: studying.Runs = None,
    precision: studying.Precision = None,
    jobs: studying.Jobs = None,
    scheduler: studying.Scheduler = None,
    settings: options.Settings = None,
    no_report: options.NoReport = False,
) -> None:
    """Run a scenario, once or many times, and write its results and its report."""
    if precision is not None and runs != "auto":
        raise InputError([Fault((), "This needs --runs auto.", "Add it.", "--precision")])
    if scheduler is not None and runs is None:
        raise InputError([Fault((), "A single run is made here.", "Add --runs.", "--scheduler")])
    scenario = egresssim.load(file, changes=options.changes_of(settings))
    folder = options.results_folder(file, out)
    if runs is None:
        return _run_once(scenario, seed, folder, no_report)

    from egresssim.report.study_files import check_study_folder
    from egresssim.studies.ensemble import run_ensemble

    check_study_folder(folder, scenario)
    count: Any = int(runs) if runs.isdecimal() and len(runs) < 20 else runs
    with studying.means(jobs, scheduler, folder) as means:
        found = run_ensemble(scenario, count, seed, precision, means)
    studying.conclude(found, folder, no_report)


def _run_once(scenario: "Scenario", seed: int, folder: Path, no_report: bool) -> None:
    from egresssim.report.files import check_folder, save_run

    check_folder(folder, scenario, seed)
    say(f"Running {scenario.name}, with seed {seed}", "bold")
    result = _simulate(scenario, seed)
    _tell(result.summary)
    say_saved(folder, save_run(result._run(), folder, report=not no_report), no_report)


def _simulate(scenario: "Scenario", seed: int) -> "Result":
    with progress(scenario.duration, "s") as show:
        model = egresssim.EvacuationModel(scenario, seed=seed)
        while model.running:
            model.step()
            show(model.time_s)
            stop_if_interrupted()
        return egresssim.Result(model)


def _tell(summary: dict[str, Any]) -> None:
    say()
    say(answer(summary))
    width = len(str(summary["occupants"]))
    say_pairs((outcome, f"{count:>{width}}") for outcome, count in summary["outcomes"].items())
    say()
    say_pairs(key_times(summary))
    say()
    say(f"Verdict: {summary['verdict']}. {summary['reason']}", _VERDICT_STYLES[summary["verdict"]])
    say_list("Warnings", summary["warnings"])
