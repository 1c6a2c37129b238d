"""The public face of studies: many runs, a comparison, or a sum of risk."""

import os
import warnings
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from egresssim.report.study_files import plain, plain_table, save_study
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.words import counted
from egresssim.studies.answer import Answer
from egresssim.studies.comparison import run_comparison
from egresssim.studies.ensemble import run_ensemble
from egresssim.studies.risk import run_risk
from egresssim.studies.runner import Means

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_Path = str | os.PathLike[str]
_Progress = Callable[[int, int], None]


def run_many(
    scenario: Scenario,
    runs: int | Literal["auto"],
    *,
    seed: int = 1,
    precision: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: _Path | None = None,
    progress: _Progress | None = None,
) -> "StudyResult":
    """Run a scenario many times, each with its own people, delays, fire and failures.

    With `"auto"`, runs are added until the median RSET and the mean deaths are known to within
    `precision`, by default 0.05. The other arguments do not bear on the result:

    Args:
        jobs: How many processes; by default one for each core.
        scheduler: The address of a Dask scheduler, whose workers then make the runs.
        checkpoint: A folder where runs are saved as they finish, and found by the next call.
        progress: It is called with the runs made, and the runs so far known to be needed.

    Raises:
        InputError: An argument is faulty, or the checkpoint is of another, interrupted study.
    """
    if not isinstance(scenario, Scenario):
        raise TypeError(f"{scenario!r} is not a Scenario. Make one with egresssim.load.")
    means = _means(jobs, scheduler, checkpoint, progress)
    return _result(run_ensemble(scenario, runs, seed, precision, means))


def compare(
    study: _Path | Mapping[str, Any],
    *,
    seed: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: _Path | None = None,
    progress: _Progress | None = None,
) -> "StudyResult":
    """Run a study of alternatives, a sweep or sensitivity: a file, or a mapping with its keys.

    `seed` takes the place of the study's own. For the other arguments, see `run_many`.

    Raises:
        InputError: It lists every fault, each with its file, line, key and remedy.
    """
    return _result(run_comparison(study, seed, _means(jobs, scheduler, checkpoint, progress)))


def assess_risk(
    study: _Path | Mapping[str, Any],
    *,
    seed: int | None = None,
    reweight: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: _Path | None = None,
    progress: _Progress | None = None,
) -> "StudyResult":
    """Run an event tree and sum its risk: a file, or a mapping with its keys.

    With `reweight` nothing is run: the runs in `checkpoint` take the study's new probabilities.
    For the other arguments, see `compare`.

    Raises:
        InputError: It lists every fault, each with its file, line, key and remedy.
    """
    return _result(run_risk(study, seed, reweight, _means(jobs, scheduler, checkpoint, progress)))


def _means(
    jobs: int | None, scheduler: str | None, checkpoint: _Path | None, progress: _Progress | None
) -> Means:
    return Means(jobs, scheduler, None if checkpoint is None else Path(checkpoint), progress)


def _result(answer: Answer) -> "StudyResult":
    if answer.summary["failed_runs"]:
        warnings.warn(answer.summary["warnings"][0], RuntimeWarning, stacklevel=3)
    return StudyResult(answer)


class StudyResult:
    """What a study found. `run_many`, `compare` and `assess_risk` return one."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The contents of the study's JSON file, with its `warnings` and `failed_runs`."""
        return plain(self._answer.summary)

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The study's CSV files, by their stems. Each study has `runs`."""
        return {name: plain_table(table) for name, table in self._answer.tables.items()}

    def save(self, directory: _Path, *, report: bool = True) -> None:
        """Write the result files, as `Result.save` does."""
        for notice in save_study(self._answer, Path(directory), report=report):
            warnings.warn(notice, stacklevel=2)

    def figures(self) -> "dict[str, Figure]":
        """The report's matplotlib figures, newly drawn, by the names of their files."""
        from egresssim.report.study_page import plots_of  # matplotlib is slow to load

        return {name: plot.figure for name, plot in plots_of(self._answer).items()}

    def __repr__(self) -> str:
        summary = self._answer.summary
        runs = counted(summary["runs"], "run")
        return f"<StudyResult of {summary['name']!r}: {self._answer.kind}, {runs}>"
