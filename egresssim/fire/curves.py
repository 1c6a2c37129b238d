"""Heat release against time: the published laws, and the tables that are built from them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize

from egresssim.kernels import Array
from egresssim.scenario.growth import REFERENCE_HRR_KW

EXPONENT_RANGE = (1.0, 3.0)
SMALLEST_LIKELY_KW = 15.0  # an assumption: a lower peak of flames was likely meant in MW
SHORTEST_DECAY_S = 1.0  # a table cannot jump

_GROWTH_ROWS = np.linspace(0.0, 1.0, 129)  # straight lines between them add 0.003 % of energy
_HALF_STEP_S = 0.25
_AIR_KG_M3 = 1.2
_HEAT_PER_AIR_KJ_KG = 1500.0  # an assumption: half of the oxygen, at 13.1 MJ per kg of it


class HeatCurve(NamedTuple):
    """A heat release rate that is linear between rows and holds its last value."""

    time_s: Array
    hrr_kw: Array


def power_law(time_s: Array, growth_time_s: float, exponent: float) -> Array:
    """The heat release rate in kW of a fire that takes `growth_time_s` to reach 1055 kW.

    Heskestad's alpha t^n, with n of 1, 2 or 3 (Hurley and Bukowski, equation 8).
    """
    return REFERENCE_HRR_KW * (np.maximum(time_s, 0.0) / growth_time_s) ** exponent


def t_squared(time_s: Array, growth_time_s: float) -> Array:
    """`power_law` for most flames. Slow, medium, fast and ultrafast take 600, 300, 150 and 75 s."""
    return power_law(time_s, growth_time_s, 2)


def time_to_reach(hrr_kw: float, growth_time_s: float, exponent: float = 2) -> float:
    """When a growing fire reaches a heat release rate."""
    return growth_time_s * (hrr_kw / REFERENCE_HRR_KW) ** (1 / exponent)


def time_to_release(
    energy_kj: float, growth_time_s: float, peak_kw: float = math.inf, exponent: float = 2
) -> float:
    """When a growing fire, level from its peak on, has released an energy."""
    rise_s, power = time_to_reach(peak_kw, growth_time_s, exponent), exponent + 1
    if energy_kj <= peak_kw * rise_s / power:
        return (power * energy_kj * growth_time_s**exponent / REFERENCE_HRR_KW) ** (1 / power)
    return energy_kj / peak_kw + exponent * rise_s / power


def enclosed_air_limit_kw(volume_m3: float, growth_time_s: float) -> float:
    """What a t-squared fire grows to on the air that a room holds to begin with."""
    energy_kj = volume_m3 * _AIR_KG_M3 * _HEAT_PER_AIR_KJ_KG
    return float(t_squared(time_to_release(energy_kj, growth_time_s), growth_time_s))


def growth_and_decay(
    growth_time_s: float,
    peak_kw: float,
    decay_at_s: float = math.inf,
    decay_s: float = 0.0,
    exponent: float = 2,
) -> HeatCurve:
    """Power-law growth, a level peak, and from `decay_at_s` a linear fall to nothing."""
    times = _GROWTH_ROWS * min(time_to_reach(peak_kw, growth_time_s, exponent), decay_at_s)
    rates = np.minimum(power_law(times, growth_time_s, exponent), peak_kw)
    if decay_at_s == math.inf:
        return HeatCurve(times, rates)
    if decay_at_s > times[-1]:
        times, rates = np.append(times, decay_at_s), np.append(rates, peak_kw)
    end_s = decay_at_s + max(decay_s, SHORTEST_DECAY_S)
    return HeatCurve(np.append(times, end_s), np.append(rates, 0.0))


def burning_out_in(
    growth_time_s: float, peak_kw: float, energy_kj: float, decay_s: float, exponent: float = 2
) -> HeatCurve:
    """`growth_and_decay` that releases `energy_kj` in all, with a decay of the given length."""
    decay_s = max(decay_s, SHORTEST_DECAY_S)

    def fuel_left_kj(top_kw: float) -> float:
        rise_s = time_to_reach(top_kw, growth_time_s, exponent)
        return energy_kj - top_kw * (rise_s / (exponent + 1) + decay_s / 2)

    if fuel_left_kj(peak_kw) < 0:
        peak_kw = optimize.brentq(fuel_left_kj, 0.0, peak_kw)
    before_decay_kj = energy_kj - peak_kw * decay_s / 2
    decay_at_s = time_to_release(before_decay_kj, growth_time_s, peak_kw, exponent)
    return growth_and_decay(growth_time_s, peak_kw, decay_at_s, decay_s, exponent)


def burning_out_on(
    growth_time_s: float, peak_kw: float, energy_kj: float, decay_share: float
) -> HeatCurve:
    """`growth_and_decay` that releases `energy_kj` in all, the given share of it in decay."""
    decay_at_s = time_to_release(max(1 - decay_share, 1e-9) * energy_kj, growth_time_s, peak_kw)
    top_kw = min(peak_kw, float(t_squared(decay_at_s, growth_time_s)))
    return burning_out_in(growth_time_s, peak_kw, energy_kj, 2 * decay_share * energy_kj / top_kw)


def bukowski_item(growth_time_s: float, peak_kw: float) -> HeatCurve:
    """T-squared growth to the peak, and a linear fall that takes as long (their Appendix C)."""
    rise_s = time_to_reach(peak_kw, growth_time_s)
    return growth_and_decay(growth_time_s, peak_kw, rise_s, rise_s)


def after_incubation(curve: HeatCurve, duration_s: float, hrr_kw: float) -> HeatCurve:
    """A steady flame, which burns on until the curve, begun after `duration_s`, outgrows it."""
    hrr_kw = min(hrr_kw, curve.hrr_kw.max())
    rates = curve.hrr_kw.copy()
    rates[: np.argmax(rates >= hrr_kw)] = hrr_kw
    return HeatCurve(np.append(0.0, curve.time_s + duration_s), np.append(hrr_kw, rates))


def steady_stages(stages: Sequence[tuple[float, float]]) -> HeatCurve:
    """Stages of (duration of at least 1 s, heat release rate), and then nothing."""
    ends = np.cumsum([duration for duration, _ in stages])
    times = np.append(0.0, np.column_stack([ends - _HALF_STEP_S, ends + _HALF_STEP_S]))
    return HeatCurve(times, np.append(np.repeat([rate for _, rate in stages], 2), 0.0))


def from_ignition(time_s: Array, hrr_kw: Array) -> HeatCurve:
    """Rows in order of time as a curve that starts at 0 s, never stands still, and is not negative.

    Rows that start later rise from nothing at 0 s. Rows of equal time are set 1 ms apart at most.
    """
    repeats = np.arange(len(time_s)) - np.searchsorted(time_s, time_s)
    if repeats.any():
        gaps = np.diff(time_s)
        time_s = time_s + repeats * gaps[gaps > 0].min(initial=1.0) * 1e-3 / repeats.max()
    first = np.interp(0.0, time_s, hrr_kw, left=0.0)
    later = time_s > 0
    return HeatCurve(np.append(0.0, time_s[later]), np.append(first, hrr_kw[later]).clip(min=0.0))
