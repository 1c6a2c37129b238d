"""A design fire from the areas that real fires damaged.

After Yuen and Chow, A New Method for Selecting the Design Fire. `ventilation` is A sqrt(H) of the
openings, in m^2.5. The heat is what leaves the room: its losses to walls and spray are taken off.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

import numpy as np

from egresssim.kernels import Array
from egresssim.scenario.damage import HEAT_KEPT
from egresssim.scenario.fire_types import Flashover

EXCEEDED = (0.10, 0.12, 0.14)  # Table 1: UK offices in 1978 and 1979
OFFICE_AREAS_M2 = {False: (46.52, 36.23, 28.03), True: (11.0, 10.5, 7.0)}  # by sprinklers

_FUEL_BED_KW_M2: float = Flashover.model_fields["fuel_bed_limit"].default
_OUTFLOW_KW, _AIR_FLOW = 456.0, 0.5  # for each m^2.5 of ventilation, at that C_v
_SAMPLES = 200_000
_BUOYANCY = 1.2 * math.sqrt(9.81)  # air's density times the root of gravity
_TRANSITION_WIDTH = 0.1  # delta


class Physics(NamedTuple):
    """Yuen and Chow's uncertain constants. Each is a number, or an array of samples."""

    transition: Array  # C_t
    air_flow: Array  # C_v
    fuel_bed: Array  # C_fb, kW/m2
    sprinkler: Array  # C_s


PHYSICS_RANGES = Physics((0.3, 5.0), (0.4, 0.6), (90.0, 360.0), (0.4, 0.6))  # each is uniform


def damage_area_m2(
    histogram: Sequence[Sequence[float]],
    exceeded: float,
    bound: Literal["lower", "interpolated", "upper"] = "interpolated",
) -> float:
    """The area that a share of fires exceed, from rising rows of (least m2, most m2, fires).

    It is known only to lie within one row. Morgan and Hansell interpolate within it.
    """
    least, most, fires = np.array([row for row in histogram if row[2] > 0], dtype=float).T
    up_to = np.cumsum(fires) / fires.sum()
    row = min(int(np.searchsorted(up_to, 1 - exceeded - 1e-12)), len(fires) - 1)
    within = 1 - (up_to[row] - (1 - exceeded)) * fires.sum() / fires[row]
    share = {"lower": 0.0, "interpolated": min(max(within, 0.0), 1.0), "upper": 1.0}[bound]
    return float(least[row] + share * (most[row] - least[row]))


def office_damage_area_m2(exceeded: float, sprinklered: bool) -> float:
    """The same from Table 1, which covers shares of 0.10 to 0.14 only."""
    return float(np.interp(exceeded, EXCEEDED, OFFICE_AREAS_M2[sprinklered]))


def largest_fuel_bed_m2(ventilation: float) -> float:
    """Morgan and Hansell's rule: ventilation controls a fire of over A sqrt(H) / 0.317."""
    return ventilation / 0.317


def morgan_hansell_kw(
    area_m2: float, ventilation: float, sprinklered: bool, heat_kept: float = HEAT_KEPT
) -> float:
    """260 C_h C_s A_FD, or under ventilation control 456 C_s A sqrt(H). Sprinklers make C_s 0.5."""
    spared = 0.5 if sprinklered else 1.0
    if area_m2 > largest_fuel_bed_m2(ventilation):
        return _OUTFLOW_KW * spared * ventilation
    return _FUEL_BED_KW_M2 * heat_kept * spared * area_m2


@cache
def sampled_physics() -> Physics:
    """The same samples in every process."""
    generator = np.random.default_rng(0)
    return Physics(*(generator.uniform(low, high, _SAMPLES) for low, high in PHYSICS_RANGES))


def _transition_m2(ventilation: float, physics: Physics) -> Array:
    return _BUOYANCY * ventilation / (physics.transition + _TRANSITION_WIDTH / 2)


def _fuel_bed_kw_m2(physics: Physics, sprinklered: bool, heat_kept: float) -> Array:
    return physics.fuel_bed * heat_kept * (physics.sprinkler if sprinklered else 1.0)


def yuen_chow_kw(
    area_m2: float,
    ventilation: float,
    sprinklered: bool,
    physics: Physics,
    heat_kept: float = HEAT_KEPT,
) -> Array:
    """Morgan and Hansell's fire for each sample of the constants (equations 6 to 14)."""
    by_air = (
        _OUTFLOW_KW * physics.air_flow / _AIR_FLOW * (physics.sprinkler if sprinklered else 1.0)
    )
    by_fuel = _fuel_bed_kw_m2(physics, sprinklered, heat_kept) * area_m2
    return np.where(area_m2 < _transition_m2(ventilation, physics), by_fuel, by_air * ventilation)


@lru_cache(maxsize=256)
def yuen_chow_quantile_kw(
    area_m2: float,
    ventilation: float,
    sprinklered: bool,
    share: float,
    heat_kept: float = HEAT_KEPT,
) -> float:
    """The heat that the given share of samples stay under."""
    samples = yuen_chow_kw(area_m2, ventilation, sprinklered, sampled_physics(), heat_kept)
    return float(np.quantile(samples, share))


@lru_cache(maxsize=256)
def yuen_chow_df90_kw(
    area_m2: float, ventilation: float, sprinklered: bool, heat_kept: float = HEAT_KEPT
) -> float:
    """DF (90 %): the fire that damages more than the area in 10 % of samples. It is a small fire.

    It is infinite where ventilation stops over 90 % of samples short of that area.
    """
    physics = sampled_physics()
    needed = _fuel_bed_kw_m2(physics, sprinklered, heat_kept) * area_m2
    needed = np.where(area_m2 < _transition_m2(ventilation, physics), needed, math.inf)
    return float(np.quantile(needed, 0.1, method="lower"))
