"""One stream of random numbers for each source of chance in a run."""

import hashlib

import numpy as np

from egresssim.kernels import Array
from egresssim.scenario.distributions import Distribution, quantile


class Chance:
    """Streams that depend only on the seed and their name.

    Two scenarios run with one seed thus meet the same people and the same fire, whatever else
    differs between them.
    """

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.sampled: dict[str, float] = {}
        """What `draw` has taken from distributions, by name."""

    def stream(self, name: str) -> np.random.Generator:
        """The start of the stream of that name."""
        digest = hashlib.blake2b(f"{self.seed}/{name}".encode(), digest_size=16).digest()
        return np.random.Generator(np.random.PCG64(int.from_bytes(digest)))

    def draw(self, name: str, value: float | Distribution[float], least: float = 0.0) -> float:
        """One value for the whole run. Its name is its key path, such as `fire.peak`."""
        if not isinstance(value, Distribution):
            return value
        self.sampled[name] = float(quantile(value, self.stream(name).random(), least))
        return self.sampled[name]

    def draw_many(
        self, name: str, value: float | Distribution[float], count: int, least: float = 0.0
    ) -> Array:
        """A value for each of `count` people or devices."""
        if not isinstance(value, Distribution):
            return np.full(count, value)
        return quantile(value, self.stream(name).random(count), least)
