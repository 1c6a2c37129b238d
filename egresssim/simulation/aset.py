"""The available safe egress time of each room: when it first passes a limit of tenability."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from egresssim.bundles import Bundle
from egresssim.errors import SolverError
from egresssim.kernels import Array, Direct, Record, Records, kernel, record_type, records, routine
from egresssim.scenario.tenability import Limits
from egresssim.smoke.air import HEADROOM_M, LOWER, UPPER, Air
from egresssim.tenability.dose import DOSE, LIGHT, RATES, collapse_rates, is_clean, take_dose
from egresssim.tenability.gas import is_known
from egresssim.tenability.irritants import irritant_concentration

CRITERIA = (
    "visibility",
    "temperature",
    "radiant_flux",
    "irritants",
    "layer_height",
    "gas_dose",
    "heat_dose",
)
_SMOKE, _TEMPERATURE, _FLUX, _IRRITANTS, _LAYER, _GAS_DOSE, _HEAT_DOSE = range(len(CRITERIA))
_COUNT = len(CRITERIA)

_THINNEST_LAYER_M = 0.01

_ZONE = record_type(
    room=int,
    ceiling=float,
    height=float,  # at which the limits apply
    interface=float,  # at the last update; NaN before the first
    tainted=bool,  # at the last update
    dose=DOSE,  # of someone who has stood here since ignition
    # By criterion. Each level fails by rising, so the layer's is its depth below the ceiling.
    limit=(float, (_COUNT,)),
    level=(float, (_COUNT,)),  # at the last update
)


@dataclass(frozen=True, eq=False)
class _Watched(Bundle):
    zones: Records
    laws: Records  # one
    rates: Records  # one, as scratch
    aset_s: Array  # [room]
    criteria: Array  # [room]
    untenable: Array  # [zone]


class AsetWatch:
    """Follows every zone. A room's ASET is the earliest of its zones'.

    `aset_s` is by room, and NaN until a limit is passed. `untenable` is by zone, and true while a
    limit other than a dose is passed. Both are updated in place.
    """

    def __init__(
        self,
        limits: Limits,
        laws: Records,
        zone_rooms: Array,
        zone_ceilings: Array,
        room_areas: Array,
    ) -> None:
        self.aset_s = np.full(len(room_areas), np.nan)
        self.untenable = np.zeros(len(zone_rooms), dtype=bool)
        self._criteria = np.full(len(room_areas), -1)
        zones = _zones(limits, *map(np.asarray, (zone_rooms, zone_ceilings, room_areas)))
        zones["level"][:, _TEMPERATURE] = laws["ambient_c"]
        found = self.aset_s, self._criteria, self.untenable
        self._watched, self._watch = (
            _Watched(zones, laws, records(RATES, 1), *found),
            Direct(_watch),
        )

    def update(self, air: Air, time: float, dt: float) -> None:
        """Take in the air at `time`, which is `dt` seconds after the last update.

        Raises SolverError if any of it is not a number.
        """
        unknown = self._watch.call(self._watched, air, float(time), float(dt))
        if unknown >= 0:
            raise SolverError(f"At {time:g} s, the air of zone {unknown} is not a number.")

    def criterion(self, room: int) -> str | None:
        """The limit that a room passed first, as one of `CRITERIA`."""
        return CRITERIA[self._criteria[room]] if self._criteria[room] >= 0 else None


def _or(limit: float | Literal["none"], never: float) -> float:
    return never if limit == "none" else limit


def _zones(limits: Limits, rooms: Array, ceilings: Array, room_areas: Array) -> Records:
    zones = records(_ZONE, len(rooms))
    zones["room"], zones["ceiling"], zones["interface"] = rooms, ceilings, np.nan
    fits = limits.height < ceilings - _THINNEST_LAYER_M
    zones["height"] = np.where(fits, limits.height, ceilings - HEADROOM_M)
    limit = zones["limit"]
    limit[:, _SMOKE] = np.where(
        room_areas[rooms] < limits.small_room_area * (1 - 1e-9),  # whatever a polygon's rounding
        _densest_smoke(limits.small_room_visibility, limits.sign_constant),
        _densest_smoke(limits.visibility, limits.sign_constant),
    )
    limit[:, _TEMPERATURE] = _or(limits.temperature, math.inf)
    limit[:, _FLUX] = _or(limits.radiant_flux, math.inf)
    limit[:, _IRRITANTS] = _or(limits.irritants, math.inf)
    limit[:, _LAYER] = np.maximum(ceilings - _or(limits.layer_height, -math.inf), _THINNEST_LAYER_M)
    limit[:, _GAS_DOSE] = limit[:, _HEAT_DOSE] = _or(limits.dose, math.inf)
    return zones


def smoke_limits(
    limits: Limits, rooms: Array, ceilings: Array, room_areas: Array
) -> tuple[Array, Array]:
    """By zone: the height at which the limits apply, and the most extinction that is tenable."""
    zones = _zones(limits, rooms, ceilings, room_areas)
    return zones["height"], zones["limit"][:, _SMOKE]


def _densest_smoke(visibility: float | Literal["none"], sign_constant: float) -> float:
    return math.inf if visibility == "none" else sign_constant / visibility


@routine
def _level(criterion: int, zone: Record, gas: Record, depth: float, laws: Record) -> float:
    if criterion == _SMOKE:
        return gas.extinction
    if criterion == _TEMPERATURE:
        return gas.temp_c
    if criterion == _FLUX:
        return gas.radiation_kw_m2
    if criterion == _IRRITANTS:
        return irritant_concentration(gas, laws.irritants_by_sfpe)
    if criterion == _LAYER:
        return depth
    return max(zone.dose.gas, zone.dose.co2) if criterion == _GAS_DOSE else zone.dose.pain


@routine
def _share_of_step(criterion: int, zone: Record, level: float, interface: float) -> float:
    """How far through the step a level passed its limit."""
    is_dose = criterion >= _GAS_DOSE
    if not is_dose and math.isnan(zone.interface):
        return 0.0  # nothing is known of the air before
    if (
        criterion in (_SMOKE, _TEMPERATURE, _IRRITANTS)
        and zone.interface > zone.height >= interface
    ):
        return (zone.interface - zone.height) / (zone.interface - interface)  # the layer came down
    before = zone.level[criterion]
    if before >= zone.limit[criterion]:
        return 0.0
    return (zone.limit[criterion] - before) / (level - before)


@kernel
def _watch(watched: _Watched, air: Air, time: float, dt: float) -> int:
    """Returns the first zone whose air is not known, or -1."""
    zones, laws, rates, layers = watched.zones, watched.laws[0], watched.rates[0], air.layers
    aset_s, criteria, untenable = watched.aset_s, watched.criteria, watched.untenable
    dt = min(dt, time)
    for index in range(len(zones)):
        zone, interface = zones[index], air.interface[index]
        known = is_known(layers[index, UPPER]) and is_known(layers[index, LOWER])
        if not known or math.isnan(interface):
            return index
        has_layer = not is_clean(layers[index, UPPER], laws)
        tainted = has_layer or not is_clean(layers[index, LOWER], laws)
        if tainted or zone.tainted:
            gas = layers[index, UPPER if zone.height >= interface else LOWER]
            if not aset_s[zone.room] < time - dt:
                collapse_rates(gas, laws, rates)
                take_dose(zone.dose, rates, laws, 0.0, LIGHT, dt)
            depth = zone.ceiling - interface if has_layer else 0.0
            untenable[index] = False
            for criterion in range(_COUNT):
                level = _level(criterion, zone, gas, depth, laws)
                if level > zone.limit[criterion]:
                    untenable[index] |= criterion < _GAS_DOSE
                    when = time - dt * (1.0 - _share_of_step(criterion, zone, level, interface))
                    if not aset_s[zone.room] <= when:
                        aset_s[zone.room], criteria[zone.room] = when, criterion
                zone.level[criterion] = level
        zone.interface, zone.tainted = interface, tainted
    return -1
