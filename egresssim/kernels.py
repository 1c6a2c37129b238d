"""How numerical code is compiled.

`routine` marks a plain Python function that kernels can call too, so that a law has one
definition. `kernel` marks an entry point from Python, which numba compiles together with the
routines under it. Neither may allocate: without numba's reference counting, passing arrays between
small functions is free. Callers hand in any scratch space.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from numba.core import event
from numba.extending import is_jitted, register_jitable

from egresssim.kernel_cache import folder_for

Record: TypeAlias = Any
"""One element of a record array. Its fields are attributes."""
Records: TypeAlias = Any
"""A record array, made by `records`."""
Array: TypeAlias = Any
"""A plain numpy array that a kernel reads or writes."""

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy"}

awaited: dict[Any, Callable[[], None]] = {}
"""Kernels that another process is compiling, and how `Direct` waits for each to be on disk."""


def record_type(**fields: Any) -> np.dtype[Any]:
    """The type of a record with the given fields, such as `x=float`."""
    return np.dtype(list(fields.items()), align=True)


def records(kind: np.dtype[Any], shape: int | tuple[int, ...]) -> Records:
    """A zeroed array of records. Python reads a column as `array["x"]`, a kernel `array[i].x`."""
    return np.zeros(shape, dtype=kind)


def routine(function: Function) -> Function:
    """Let kernels call a function, and leave it as plain Python for everyone else."""
    return register_jitable(**_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A `routine` that is compiled into its caller.

    It pays for one that is called for each person, and from one place: each further place adds to
    the compiling.
    """
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def kernel(function: Function) -> Function:
    """Compile a function on its first call, and keep the machine code on disk."""
    folder = folder_for(Path(function.__code__.co_filename))
    compiled = numba.njit(no_cfunc_wrapper=True, **_OPTIONS)
    return (folder and _cached(compiled(function), folder)) or compiled(function)


def _cached(dispatcher: Any, folder: Path) -> Any:
    """None if numba would use any other folder, where it could find code that is out of date."""
    if not is_jitted(dispatcher):  # NUMBA_DISABLE_JIT
        return None
    users_own, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        dispatcher.enable_caching()
    except RuntimeError:
        return None
    finally:
        numba.config.CACHE_DIR = users_own
    return dispatcher if Path(dispatcher.stats.cache_path).parent == folder else None


class Direct:
    """Calls a kernel again and again with arguments of the same types, checking them only once."""

    def __init__(self, function: Any) -> None:
        self._kernel = function
        self.call: Callable[..., Any] = self._first_call

    def _first_call(self, *arguments: Any) -> Any:
        if wait := awaited.get(self._kernel):
            wait()
        result = self._kernel(*arguments)
        compiled = list(getattr(self._kernel, "overloads", {}).values())
        self.call = compiled[0].entry_point if len(compiled) == 1 else self._kernel
        return result


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` whenever a kernel has to be compiled instead of loaded from disk.

    The garbage collector rests while it is, as it would search the compiler's objects in vain.
    """
    were_enabled: list[bool] = []  # compilations nest

    class Listener(event.Listener):
        def on_start(self, _: object) -> None:
            were_enabled.append(gc.isenabled())
            gc.disable()
            notify()

        def on_end(self, _: object) -> None:
            if were_enabled.pop():
                gc.enable()

    with event.install_listener("numba:compile", Listener()):
        yield
