"""Runs made in this process, or in others on this machine."""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from egresssim.processes import cores, most_workers, new_pool
from egresssim.studies.tally import Tally, attempt
from egresssim.studies.variant import Task

Finished = Iterator[tuple[Task, Tally]]

_NO_START = "the worker processes could not start. With one job, none are needed."


def pioneers(tasks: Sequence[Task], warm: set[tuple[bool, ...]]) -> tuple[list[Task], list[Task]]:
    """The first task to need each set of kernels, and the rest. They go first and alone, so that
    the kernels are compiled once and the other workers find them on disk.
    """
    first: list[Task] = []
    rest: list[Task] = []
    for task in tasks:
        (rest if task.variant.kernels in warm else first).append(task)
        warm.add(task.variant.kernels)
    return first, rest


class Workers:
    """They are spawned on every system, and started only when there is work for two."""

    def __init__(self, jobs: int | None) -> None:
        self._jobs = most_workers(jobs or cores())
        self._pool: ProcessPoolExecutor | None = None
        self._greetings: list[Future[None]] = []
        self._warm: set[tuple[bool, ...]] = set()

    def run(self, tasks: Sequence[Task]) -> Finished:
        """In the order of finishing."""
        first, rest = pioneers(tasks, self._warm)
        if self._jobs == 1 or len(rest) < 2:
            first, rest = [*first, *rest], []
        elif self._pool is None:
            self._start(min(self._jobs, len(rest)))
        for task in first:
            yield task, attempt(task)
        waiting = deque(rest)
        while waiting:
            suspects: list[Task] = []
            yield from self._share_out(waiting, suspects)
            for task in suspects:  # one at a time, to find which of them ends its worker
                guilty: list[Task] = []
                yield from self._share_out(deque([task]), guilty)
                if guilty:
                    yield task, Tally(task.seed, "Its process ended. It may have lacked memory.")

    def _start(self, count: int) -> ProcessPoolExecutor:
        self._pool = new_pool(self._jobs)
        self._greetings = [self._pool.submit(_greet) for _ in range(count)]
        return self._pool

    def _share_out(self, waiting: deque[Task], lost: list[Task]) -> Finished:
        """Until all is done, or a worker ends. What was then under way is added to `lost`."""
        pool = self._pool or self._start(1)
        if any(greeting.exception() for greeting in self._greetings):
            raise ChildProcessError(_NO_START)
        running: dict[Future[Tally], Task] = {}
        try:
            while waiting or running:
                while waiting and len(running) < 2 * self._jobs:
                    running[pool.submit(attempt, waiting[0])] = waiting[0]
                    waiting.popleft()
                for future in wait(running, 0.5, FIRST_COMPLETED).done:
                    tally = future.result()
                    yield running.pop(future), tally
        except BrokenProcessPool:
            lost += running.values()
            self.close()

    def close(self) -> None:
        """At once, whatever is under way."""
        if pool := self._pool:
            self._pool = None
            for process in list((pool._processes or {}).values()):
                process.terminate()
            pool.shutdown(cancel_futures=True)


def _greet() -> None:
    """To call this, a worker must import the engine."""
