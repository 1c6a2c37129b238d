"""The records of people in smoke, and which gas and flames reach a body where it is."""

import math
from dataclasses import dataclass

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Record, Records, record_type, routine
from egresssim.people import records as r
from egresssim.people.records import NONE, Scene
from egresssim.smoke.air import Air
from egresssim.smoke.plan_zones import ZoneMap, zone_at
from egresssim.tenability.dose import DOSE
from egresssim.tenability.heat import RADIANT_THRESHOLD_KW_M2

ABLE, INCAPACITATED, DEAD = range(3)

_NEAREST_FLAME = 1.0  # m from the fire's axis: nobody is taken to be in the flames; an assumption

PERSON = record_type(
    dose=DOSE,
    threshold=float,  # the dose at which they collapse
    head_height=float,
    zone=int,
    height=float,  # of the head above that zone's floor, at the last tick
    dose_rate=float,  # a minute, of the gas or the heat that they breathed then
    spared=float,  # the dose of gas that they have escaped by keeping under the smoke
    condition=int,
    asleep=bool,
    labouring=bool,  # they move somebody
    sensed=int,  # 1 once they have been told of a cue, and 2 of pain
    peak_extinction=float,
    peak_temp_c=float,
    peak_co_ppm=float,
    out_s=float,  # when they went outside, while they are there
)

SENSES = record_type(
    speed_law=int,
    noticed_smoke=float,
    waking_smoke=float,
    noticed_flames=float,
    unbearable_heat=float,
)

HEARTH = record_type(space=int, x=float, y=float)  # where a fire is


@dataclass(frozen=True, eq=False)
class Exposure(Bundle):
    """The people, and the settings and scratch space for following them through the air."""

    people: Records
    senses: Records  # one
    laws: Records  # one
    zones: ZoneMap
    hearths: Records
    rates: Records  # [zone, layer]
    tainted: Array  # [zone]
    extremes: Records  # one


@routine
def head_place(scene: Scene, exposure: Exposure, body: Record, ahead: float) -> tuple[int, float]:
    """The zone of a head, some way along its leg, and the height of the feet above its floor."""
    space = scene.spaces[body.space]
    x, y = body.x + ahead * body.east, body.y + ahead * body.north
    if space.kind < r.STAIR:
        return zone_at(exposure.zones, space.room, x, y), 0.0
    share = min(max(x / space.length, 0.0), 1.0)
    at_second, feet = share > 0.5, 0.0
    if abs(space.rise) > body.head_height:
        below_top = abs(space.rise) * (1.0 - share if space.rise > 0.0 else share)
        is_up = below_top < body.head_height
        at_second = is_up == (space.rise > 0.0)
        feet = -below_top if is_up else abs(space.rise) - below_top
    return scene.ways[scene.leaving[space.first_way + at_second]].zone, feet


@routine
def flux_at(air: Air, exposure: Exposure, space: int, x: float, y: float, berth: float) -> float:
    """From point sources in a room, on somebody who could keep up to `berth` metres from them."""
    flux = 0.0
    for fire in range(len(exposure.hearths)):
        hearth, flame = exposure.hearths[fire], air.flames[fire]
        if hearth.space == space and flame.radiated_kw > 0.0:
            square = max((x - hearth.x) ** 2 + (y - hearth.y) ** 2, _NEAREST_FLAME**2)
            harmless = flame.radiated_kw / (2.0 * math.pi * RADIANT_THRESHOLD_KW_M2)
            flux += flame.radiated_kw / (4.0 * math.pi * max(square, min(harmless, berth**2)))
    return flux


@routine
def flame_flux(scene: Scene, air: Air, exposure: Exposure, body: Record, ahead: float) -> float:
    """On a body, some way along its leg. A walker skirts flames by as much as the room allows."""
    x, y = body.x + ahead * body.east, body.y + ahead * body.north
    berth = 0.0 if body.way == NONE else 0.5 * scene.spaces[body.space].breadth
    return flux_at(air, exposure, body.space, x, y, berth)
