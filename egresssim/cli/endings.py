"""How a command ends: its exit status, and one message in place of a traceback."""

import os
import signal
import sys
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

import typer

from egresssim.cli.terminal import complain
from egresssim.errors import InputError, SolverError
from egresssim.simulation.words import counted

OUR_FAILURE, BAD_INPUT, INTERRUPTED = 1, 2, 130

_SIGNALS = [kind for kind in signal.Signals if kind.name in ("SIGINT", "SIGTERM", "SIGBREAK")]
_interrupted = threading.Event()


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def ending_cleanly(*args: Any, **kwargs: Any) -> None:
        try:
            with _noting_interruptions(), warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: complain(f"Warning: {message}")
                command(*args, **kwargs)
        except (typer.Exit, BrokenPipeError):
            raise
        except (Exception, KeyboardInterrupt) as error:
            raise typer.Exit(_explain(error)) from None

    return ending_cleanly


def stop_if_interrupted() -> None:
    """Call it in a long loop: the compiler can swallow a Ctrl-C."""
    if _interrupted.is_set():
        raise KeyboardInterrupt


@contextmanager
def _noting_interruptions() -> Iterator[None]:
    def interrupt(*_: object) -> None:
        _interrupted.set()
        raise KeyboardInterrupt

    def unless_interrupted(swallowed: Any) -> None:
        if not _interrupted.is_set():
            hook(swallowed)

    _interrupted.clear()
    hook, sys.unraisablehook = sys.unraisablehook, unless_interrupted
    before = {kind: signal.signal(kind, interrupt) for kind in _SIGNALS}
    try:
        yield
    finally:
        sys.unraisablehook = hook
        for kind, handler in before.items():
            signal.signal(kind, handler)


def _explain(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt) or _interrupted.is_set():
        complain("Interrupted. Any earlier results are whole.")
        return INTERRUPTED
    if isinstance(error, InputError):
        for fault in error.faults:
            complain(str(fault))
        if len(error.faults) > 1:
            complain(f"{counted(len(error.faults), 'fault')} in all.")
        return BAD_INPUT
    if os.environ.get("EGRESSSIM_TRACEBACK"):
        traceback.print_exception(error)
    if isinstance(error, SolverError):
        complain(f"The smoke solver failed. {error}")
    elif isinstance(error, OSError):
        complain(f"The system refused: {error}")
    else:
        complain(f"egresssim failed, by a fault of its own: {type(error).__name__}: {error}")
        complain("Set EGRESSSIM_TRACEBACK=1 to see where.")
    return OUR_FAILURE
