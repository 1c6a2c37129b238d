"""Where everybody was, and which doors stood open, in frames for playing a run back."""

import math
from typing import NamedTuple

import numpy as np

from egresssim.kernels import Array, Direct
from egresssim.people.crowd import Crowd
from egresssim.people.stepping import locate

_FIRST_SPACING_S = 2.0
_MOST_PLACES = 600_000  # over all frames; beyond it, every other frame is dropped
_FEWEST_FRAMES = 16


class Frame(NamedTuple):
    """By row: the occupants, and then the crews. On a flight, x is the distance along it."""

    time_s: float
    space: Array
    x: Array
    y: Array
    is_open: Array  # by gate; the plan's doors come first


class Tracks:
    """Frames are not evenly spaced. Of a time in which nothing moves, only the ends are kept."""

    def __init__(self, crowd: Crowd) -> None:
        self._crowd, self._locate = crowd, Direct(locate)
        self._shuts_at = crowd.scene.gates["shuts_at"]
        self._most = max(_MOST_PLACES // max(len(crowd.bodies), 1), _FEWEST_FRAMES)
        self._spacing = _FIRST_SPACING_S
        self._frames = [self.frame(0.0)]
        self._at_rest_since = -1  # the crowd's count of busy ticks, if it was at rest in the frame
        self.due_s = self._spacing

    def stop(self) -> None:
        """Keep no more frames: nobody will play this run back."""
        self.due_s = math.inf

    def frame(self, time: float) -> Frame:
        count = len(self._crowd.bodies)
        space, x, y = (
            np.empty(count, np.int32),
            np.empty(count, np.float32),
            np.empty(count, np.float32),
        )
        self._locate.call(self._crowd.scene, space, x, y)
        return Frame(time, space, x, y, self._shuts_at > time)

    def record(self, time: float) -> None:
        """Call it once `due_s` has come."""
        frames = self._frames
        self.due_s = time + self._spacing - 1e-6
        if self._at_rest_since == self._crowd.busy_ticks:
            frames[-1] = Frame(time, *frames[-1][1:])
            return
        frames.append(self.frame(time))
        is_at_rest = self._crowd.is_still and self._has_settled()
        self._at_rest_since = self._crowd.busy_ticks if is_at_rest else -1
        if len(frames) > self._most:
            self._frames, self._spacing, self._at_rest_since = frames[::2], 2 * self._spacing, -1

    def _has_settled(self) -> bool:
        before, now = self._frames[-2:]
        if any(a.tobytes() != b.tobytes() for a, b in zip(now[1:], before[1:], strict=True)):
            return False
        return not (now.is_open & (self._shuts_at < np.inf)).any()  # no door has yet to shut

    def until(self, time: float) -> list[Frame]:
        return [*(frame for frame in self._frames if frame.time_s < time), self.frame(time)]
