"""Estimates with 95 % confidence intervals. docs/studies.md gives each method and its coverage."""

import math
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from egresssim.kernels import Array

_TAIL = 0.025
_Z = float(special.ndtri(1 - _TAIL))


class Estimate(NamedTuple):
    """NaN is a value that does not exist, and an infinite end is no bound."""

    value: float
    low: float
    high: float

    def times(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.low * factor, self.high * factor)

    def excludes(self, value: float) -> bool:
        return self.low > value or self.high < value


UNKNOWN = Estimate(math.nan, math.nan, math.nan)


def share(count: int, runs: int) -> Estimate:
    """Clopper and Pearson's exact interval."""
    if not runs:
        return UNKNOWN
    low = special.betaincinv(count, runs - count + 1, _TAIL) if count else 0.0
    high = special.betaincinv(count + 1, runs - count, 1 - _TAIL) if count < runs else 1.0
    return Estimate(count / runs, float(low), float(high))


def paired_share(gaps: Array) -> Estimate:
    """The share of gaps that are 1 less that of those that are -1, each at its far end."""
    up, down = (share(int((gaps == gap).sum()), len(gaps)) for gap in (1, -1))
    return Estimate(up.value - down.value, up.low - down.high, up.high - down.low)


def percentile(values: Array, level: float, floor: float = -math.inf) -> Estimate:
    """The least value that this share of runs do not exceed, between two order statistics.

    It holds for any distribution, and takes infinite values. `floor` is the least possible.
    """
    count = len(values)
    if not count:
        return UNKNOWN
    ranked = np.concatenate([[floor], np.sort(values), [math.inf]])
    at_most = special.bdtr(np.arange(count + 1), count, level)  # of runs below the percentile
    low, high = np.count_nonzero(at_most <= _TAIL), np.count_nonzero(at_most < 1 - _TAIL) + 1
    places = (max(math.ceil(level * count - 1e-9), 1), low, high)
    return Estimate(*(float(ranked[int(place)]) for place in places))


def mean(values: Array, step: float = 1.0, *, signed: bool = False) -> Estimate:
    """`step` is the least by which values differ: 1 for counts of people. See `stratified`."""
    if not len(values):
        return UNKNOWN
    steps = np.full(len(values), step)
    return stratified(values, np.zeros(len(values), int), steps, steps if signed else None)


def stratified(values: Array, strata: Array, up: Array, down: Array | None = None) -> Estimate:
    """The sum of the strata's means. Strata are numbered from 0, and values are already weighted.

    Student's interval is far too narrow for rare deaths, and has no width if none were seen. So
    each end is the wider of Student's and of a Bayesian bootstrap's with one more run, a step `up`
    or `down` beyond all that were seen, in the stratum where that matters most. With values of
    nothing but 0 and a step of 1, it is Clopper and Pearson's bound.

    Without `down`, no value can be negative, and Student's lower end is on a logarithmic scale.
    """
    runs = np.bincount(strata)
    means = np.bincount(strata, values) / runs
    total = float(means.sum())
    if runs.min() < 2:
        return Estimate(total, 0.0 if down is None else -math.inf, math.inf)
    variances = np.bincount(strata, (values - means[strata]) ** 2) / (runs - 1) / runs
    reach = 0.0
    if (variance := variances.sum()) > 0:
        freedom = 1 / ((variances / variance) ** 2 / (runs - 1)).sum()  # Welch and Satterthwaite
        reach = float(special.stdtrit(freedom, 1 - _TAIL)) * math.sqrt(variance)
    high = _upper_end(values, strata, up, runs, means, variances)
    students_low = total - reach
    if down is None:
        down, students_low = np.minimum(up, values), total and total * math.exp(-reach / total)
    low = -_upper_end(-values, strata, down, runs, -means, variances)
    return Estimate(total, min(low, students_low) + 0.0, max(high, total + reach))


def _upper_end(
    values: Array, strata: Array, steps: Array, runs: Array, means: Array, variances: Array
) -> float:
    """The bootstrap's mean and variance are exact. Its shape is taken as a beta distribution."""
    least, most, beyond = (np.full(len(runs), start) for start in (math.inf, -math.inf, -math.inf))
    np.minimum.at(least, strata, values)
    np.maximum.at(most, strata, values)
    np.maximum.at(beyond, strata, values + steps)
    shifts = (beyond - means) / (runs + 1)
    worst = int(shifts.argmax())
    count, shift = runs[worst], shifts[worst]
    spread = variances[worst] * count * (count - 1) / (count + 1) + count * shift**2
    variance = variances.sum() - variances[worst] + spread / (count + 2)
    most[worst] = beyond[worst]
    bottom, span = least.sum(), most.sum() - least.sum()
    if not (span > 0 and variance > 0):
        return float(most.sum())
    centre = (means.sum() + shift - bottom) / span
    weight = centre * (1 - centre) * span**2 / variance - 1
    if not weight > 0:
        return float(most.sum())
    return float(
        bottom + span * special.betaincinv(centre * weight, (1 - centre) * weight, 1 - _TAIL)
    )


class Paired(NamedTuple):
    """Weighted counts from the same seeds, and the weight of one more in each."""

    new: Array
    base: Array
    strata: Array
    new_step: Array
    base_step: Array
    is_shared: Array = False  # where the two are one run, so that one more would be in both

    def difference(self, of_new: float = 1.0, of_base: float = 1.0) -> Estimate:
        """Of the stratified sums, each times a factor."""
        up, down = of_new * self.new_step, of_base * self.base_step
        both = np.minimum(up, down) * self.is_shared
        values = of_new * self.new - of_base * self.base
        return stratified(values, self.strata, up - both, down - both)


def ratio(paired: Paired) -> Estimate:
    """Of two stratified sums over the same runs, none of whose values is negative.

    As in Fieller's method, the interval holds each r for which `new - r * base` may sum to zero.
    """

    def difference(turn: float) -> Estimate:  # r is turn / (1 - turn)
        return paired.difference(1 - turn, turn)

    def as_ratio(turn: float) -> float:
        return turn / (1 - turn) if turn < 1 else math.inf

    top, bottom = difference(0).value, -difference(1).value
    if not top + bottom > 0:
        return Estimate(math.nan, 0.0, math.inf)
    best, low, high = top / (top + bottom), 0.0, 1.0
    if difference(0).low > 0:
        low = optimize.bisect(lambda turn: (difference(turn).low > 0) - 0.5, 0, 1, xtol=1e-9)
    if difference(1).high < 0:
        high = optimize.bisect(lambda turn: (difference(turn).high < 0) - 0.5, 0, 1, xtol=1e-9)
    return Estimate(as_ratio(best), as_ratio(min(round(low, 8), best)), as_ratio(max(high, best)))


def ranks(values: Array) -> Array:
    """Tied values share the mean of their ranks."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (counts.cumsum() - (counts - 1) / 2)[places]


def rank_correlation(first: Array, second: Array) -> Estimate:
    """Spearman's, with Bonett and Wright's interval."""
    if len(first) < 4 or len(np.unique(first)) < 2 or len(np.unique(second)) < 2:
        return UNKNOWN
    rho = float(np.corrcoef(ranks(first), ranks(second))[0, 1])
    middle = math.atanh(min(max(rho, -1 + 1e-12), 1 - 1e-12))
    reach = _Z * math.sqrt((1 + rho**2 / 2) / (len(first) - 3))
    return Estimate(rho, math.tanh(middle - reach), math.tanh(middle + reach))
