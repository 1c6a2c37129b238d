"""Compiles the kernels of movement in a second process, while the first compiles those of smoke."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from egresssim import kernel_cache
from egresssim.kernels import awaited, on_compile
from egresssim.people import stepping
from egresssim.processes import cores
from egresssim.scenario.origin import Origin
from egresssim.simulation.loading import load_data
from egresssim.simulation.running import run_to_end

_LONGEST_WAIT_S = 90.0
_STOREY = {
    "levels": 0,
    "height": 3,
    "rooms": [{"name": "room", "rect": [0, 0, 4, 4]}],
    "doors": [{"between": ["room", "outside"], "at": [0, 2], "width": 1}],
}
_DRILL = {
    "format": 1,
    "building": {"storeys": [_STOREY]},
    "occupants": [{"name": "walker", "rooms": "room", "count": 1, "pre_movement": 0}],
    "duration": 60,
}
_FIRE = {"fire": {"room": "room", "growth": "fast", "peak": 100}, "alarm": {"at": 30}}


@contextmanager
def compiling_in_parallel() -> Iterator[None]:
    """If anything has to be compiled, start the second process."""
    started: list[subprocess.Popen[bytes]] = []

    def start() -> None:
        if not started and cores() > 1 and kernel_cache.root():
            with suppress(OSError):
                command = [sys.executable, "-P", "-m", __name__]
                quiet = subprocess.DEVNULL
                started.append(subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet))

    def wait() -> None:
        for process in started:
            with suppress(subprocess.TimeoutExpired):  # then the first compiles it after all
                process.wait(_LONGEST_WAIT_S)

    awaited[stepping.move] = wait
    try:
        with on_compile(start):
            yield
    finally:
        awaited.pop(stepping.move, None)
        for process in started:
            process.kill()  # numba renames its files into place, so none is left half written
            process.wait()


def warm_up(*, with_fire: bool) -> None:
    """Run the smallest scenario that needs the kernels."""
    scenario = load_data(_DRILL, _FIRE if with_fire else {}, Path.cwd(), Origin())
    run_to_end(scenario, 1)


if __name__ == "__main__":
    warm_up(with_fire=False)
