"""Processes that start, and end, in the same way on every system.

A new process imports this before all else, so it must stay quick to import.
"""

import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType

_MOST_ON_WINDOWS = 61  # the limit of ProcessPoolExecutor there


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def most_workers(wanted: int) -> int:
    return min(wanted, _MOST_ON_WINDOWS) if sys.platform == "win32" else wanted


def new_pool(workers: int) -> ProcessPoolExecutor:
    """Its workers leave Ctrl-C to their parent, and do not outlive it."""
    return ProcessPoolExecutor(workers, _Context(), initializer=_serve)


class _Process(SpawnProcess):
    """It does not run the user's script again, which therefore needs no `__main__` guard."""

    def start(self) -> None:
        script = sys.modules["__main__"]
        try:
            sys.modules["__main__"] = ModuleType("__main__")
            super().start()
        finally:
            sys.modules["__main__"] = script


class _Context(SpawnContext):
    Process = _Process


def _serve() -> None:
    def follow_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_the_parent, daemon=True).start()
