"""How forbidding a place looks: one number for smoke and heat, and how ducking changes it."""

import math

from egresssim.kernels import Record, routine
from egresssim.people.records import (
    FIRE_AHEAD,
    LANDING,
    NONE,
    ROOM,
    SMOKE_AHEAD,
    STAIR,
    Scene,
    tell,
)
from egresssim.tenability.heat import RADIANT_THRESHOLD_KW_M2

UNBEARABLE = 1000.0
"""A threat is an extinction coefficient in 1/m. From this value up it stands for heat."""

MUCH_WORSE = 1.5  # nobody turns back from less than this times what they are in; an assumption
_UNDER_THE_LAYER = 0.05  # m; an assumption
_NEARLY_THERE_S = 30.0  # about two storeys: with less to go, nobody leaves a stair; likewise


@routine
def flux_threat(flux_kw_m2: float) -> float:
    share = flux_kw_m2 / RADIANT_THRESHOLD_KW_M2
    return UNBEARABLE * share if share >= 1.0 else 0.0


@routine
def gas_threat(gas: Record, unbearable_c: float) -> float:
    heat = UNBEARABLE * gas.temp_c / unbearable_c if gas.temp_c >= unbearable_c else 0.0
    smoke = min(gas.extinction, 0.5 * UNBEARABLE)
    return max(max(smoke, heat), flux_threat(gas.radiation_kw_m2))


@routine
def threat_at(view: Record, height: float) -> float:
    return view.upper if height >= view.interface else view.lower


@routine
def ducked_height(view: Record, head_height: float, crawl_height: float) -> float:
    """How low a head goes to get under the layer. It stays up where that does not help."""
    below = view.interface - _UNDER_THE_LAYER
    helps = crawl_height <= below < head_height and MUCH_WORSE * view.lower < view.upper
    return below if helps else head_height


@routine
def _could_step_aside(scene: Scene, body: Record, number: int) -> bool:
    """Whether a body about to take another flight has bearable air behind a door of its landing."""
    landing = scene.spaces[body.space]
    if landing.kind != LANDING or scene.spaces[scene.ways[number].target].kind < STAIR:
        return False
    if scene.onward[body.fallback, number] < _NEARLY_THERE_S:
        return False
    for place in range(landing.first_way, landing.end_way - 1):
        way = scene.ways[scene.leaving[place]]
        is_room = scene.spaces[way.target].kind == ROOM and not way.burns
        if is_room and threat_at(scene.views[way.zone], body.head_height) <= body.limit:
            return True
    return False


@routine
def balks(scene: Scene, index: int, zone: int, flame: float, way: int, time: float) -> bool:
    """Whether a body has to ask before it goes on into a zone, through a way or within a space."""
    body = scene.bodies[index]
    if zone == NONE or body.space == body.dares_in:
        return False
    view = scene.views[zone]
    upright = max(threat_at(view, body.head_height), flame)
    if upright <= body.limit:
        return False
    bearable = max(body.limit, MUCH_WORSE * body.threat)
    if way != NONE and not body.is_crew and _could_step_aside(scene, body, way):
        bearable = body.limit
    if upright <= bearable:
        return False
    low = upright
    if body.can_duck:
        height = ducked_height(view, body.head_height, scene.rules[0].crawl_height)
        low = max(threat_at(view, height), flame)
    if body.ducks and low <= bearable:
        return False
    event = scene.events[tell(scene, SMOKE_AHEAD, index, time, way)]
    event.zone, event.upright, event.low, body.asking = zone, upright, low, True
    return True


@routine
def sees_fire(scene: Scene, index: int, number: int, time: float) -> bool:
    """Whether a body finds, at its door, that a room which it meant to pass through is on fire."""
    body, way = scene.bodies[index], scene.ways[number]
    if not way.burns or body.is_crew or body.limit == math.inf:
        return False
    if way.target in (body.saw_burn, body.goal) or body.space == body.dares_in:
        return False
    tell(scene, FIRE_AHEAD, index, time, number)
    body.saw_burn, body.asking = way.target, True
    return True
