"""Makes the runs of a study, wherever it is told to, and gives them back in the order asked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any, Self

from egresssim.errors import Fault, InputError
from egresssim.studies.cluster import Cluster
from egresssim.studies.journal import Journal, Runs
from egresssim.studies.tally import Tally
from egresssim.studies.variant import Task, digest
from egresssim.studies.workers import Workers

MOST_RUNS = 999_999


def seed_of(study_seed: int, run: int) -> int:
    """Runs count from 1. Studies with different seeds share no run."""
    return int(study_seed) * (MOST_RUNS + 1) + run


def is_whole(value: object, least: int, most: float = float("inf")) -> bool:
    return (
        isinstance(value, Integral) and not isinstance(value, bool) and least <= int(value) <= most
    )


@dataclass(frozen=True)
class Means:
    """How runs are made. None of it bears on a result."""

    jobs: int | None = None
    scheduler: str | None = None
    folder: Path | None = None  # for the journal
    progress: Callable[[int, int], None] | None = None  # runs made, of those known to be needed

    def __post_init__(self) -> None:
        if self.jobs is not None and not is_whole(self.jobs, 1):
            raise InputError([Fault(("jobs",), "This must be a whole number, 1 or more.")])
        if self.scheduler is not None and not self.scheduler.strip():
            raise InputError([Fault(("scheduler",), "This is empty.", "Give tcp://HOST:PORT.")])
        if self.jobs and self.scheduler:
            problem = "jobs and scheduler exclude each other: a cluster uses all its workers."
            raise InputError([Fault((), problem, "Keep one.")])


class Runner:
    """`inputs` is all that bears on the runs, as plain data. Use it in a `with` statement."""

    def __init__(self, means: Means, inputs: Any, read_only: bool = False) -> None:
        self._progress = means.progress or (lambda done, total: None)
        self._journal = Journal(means.folder, digest(inputs), read_only) if means.folder else None
        self._makers = Cluster(means.scheduler) if means.scheduler else Workers(means.jobs)
        self._saved: Runs = self._journal.runs if self._journal else {}
        self._runs: Runs = {}
        self._made = 0
        self.notes = self._journal.notes if self._journal else None
        """Plain data that is kept with the runs."""
        self.warnings = self._journal.warnings if self._journal else []

    def lacks(self, tasks: Sequence[Task]) -> list[Task]:
        """Those that are still to be run."""
        return [
            task
            for task in dict.fromkeys(tasks)
            if (key := (task.variant.key, task.seed)) not in self._runs and key not in self._saved
        ]

    def run(self, tasks: Sequence[Task]) -> list[Tally]:
        """A failed run is not saved, so the next start tries it again."""
        needed = self.lacks(tasks)
        total = self._made + len(needed)
        self._progress(self._made, total)
        for task, tally in self._makers.run(needed):
            self._made += 1
            if self._journal and not tally.error:
                self._journal.add(task.variant.key, tally)
            self._runs[task.variant.key, task.seed] = tally
            self._progress(self._made, total)
        keys = [(task.variant.key, task.seed) for task in tasks]
        self._runs |= {key: self._saved[key] for key in keys if key in self._saved}
        return [self._runs[key] for key in keys]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        self._makers.close()
        if self._journal:
            self._journal.close()
            if failure is None:
                used = {key for key, _ in self._runs}
                runs = (self._saved | self._runs).items()
                kept = {key: run for key, run in runs if key[0] in used and not run.error}
                self._journal.complete(kept, self.notes)
