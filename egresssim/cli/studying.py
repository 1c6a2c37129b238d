"""What the commands that make many runs share: their options, their bar and their ending."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from egresssim.cli.endings import OUR_FAILURE, stop_if_interrupted
from egresssim.cli.terminal import complain, progress, say, say_list, say_pairs, say_saved
from egresssim.simulation.words import counted

if TYPE_CHECKING:
    from egresssim.studies.answer import Answer
    from egresssim.studies.runner import Means

StudyFile = Annotated[
    Path, typer.Argument(metavar="STUDY", help="A study, in YAML or JSON.", readable=False)
]
StudySeed = Annotated[
    int | None, typer.Option(min=0, metavar="N", help="A seed in place of the study's own.")
]
Runs = Annotated[
    str | None,
    typer.Option(metavar="N", help="Run it N times; or `auto`, until --precision is reached."),
]
Precision = Annotated[
    float | None,
    typer.Option(
        metavar="SHARE",
        help="For --runs auto: half the interval of the median RSET and of the mean deaths, as a "
        "share of each. Without it, 0.05.",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(min=1, metavar="N", help="How many processes. Without it, one for each core."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="A Dask scheduler, whose workers then make the runs."),
]

_MOST_WARNINGS = 8  # on the terminal


@contextmanager
def means(jobs: int | None, scheduler: str | None, folder: Path) -> "Iterator[Means]":
    """With a bar, and with finished runs saved in the folder."""
    from egresssim.studies.journal import JOURNAL
    from egresssim.studies.runner import Means

    with progress(0, "runs") as show:
        try:
            yield Means(jobs, scheduler, folder, _counter(show))
        except KeyboardInterrupt:
            if (folder / JOURNAL).exists():
                complain("The finished runs are saved. Give the same command again to go on.")
            raise


def _counter(show: Callable[..., None]) -> Callable[[int, int], None]:
    """Where there is no bar, as in a log, a long study says when each tenth is done."""

    def count(done: int, total: int) -> None:
        show(done, total)
        if total >= 200 and done and done % (total // 10) == 0 and not sys.stderr.isatty():
            complain(f"{done} of {total} runs")
        stop_if_interrupted()

    return count


def conclude(answer: "Answer", folder: Path, no_report: bool) -> None:
    """Tell, and save. A study with a failed run is saved whole, and ends as our failure."""
    from egresssim.report.study_files import save_study
    from egresssim.report.study_wording import conclusions, key_figures

    summary = answer.summary
    runs = counted(summary["runs"], "run")
    say(f"{summary['name']}: {runs}, with seed {summary['seed']}", "bold")
    say()
    say_pairs(key_figures(answer))
    say()
    for sentence in conclusions(answer):
        say(sentence)
    say("Brackets hold 95 % confidence intervals.")
    warnings = summary["warnings"][:_MOST_WARNINGS]
    if more := len(summary["warnings"]) - len(warnings):
        warnings.append(f"And {more} more, in {answer.kind}.json.")
    say_list("Warnings", warnings)
    say_saved(folder, save_study(answer, folder, report=not no_report), no_report)
    if summary["failed_runs"]:
        complain(summary["warnings"][0])
        raise typer.Exit(OUR_FAILURE)
