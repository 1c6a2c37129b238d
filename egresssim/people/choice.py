"""Which way out of a space a person takes: the one of least expected time, by what is in view."""

import math

from egresssim.kernels import Record, routine
from egresssim.people.lanes import join, leave
from egresssim.people.paths import straight_distance, walking_distance
from egresssim.people.records import (
    LANDING,
    NO_WAY,
    NOMINAL_SPEED,
    NONE,
    ROOM,
    STAIR,
    TRAIL,
    Scene,
    tell,
)

# All are assumptions.
EFFORT = 0.3  # a second of walking weighs this much more than one of queueing
WORTH_CHANGING_S = 3.0  # the least gain for which somebody leaves a lane
WORTH_CHANGING_SHARE = 0.05  # of the wait, if that is more
_WHIM_S = 0.2  # the most that chance adds to a way, so that ties fall evenly
_DETOURS = 3  # after so many turns away from the shortest route, a person keeps to it
_LOOKERS = 12  # how far up from the end of a queue people look for a shorter one


@routine
def _onward(scene: Scene, body: Record, way: int) -> float:
    scale = NOMINAL_SPEED / body.speed
    preferred = scale * scene.onward[body.route, way]
    return min(preferred, scale * scene.onward[body.fallback, way] + body.bias)


@routine
def _route_from(scene: Scene, body: Record, way: int) -> int:
    """Which of its two tables a body would follow beyond a way."""
    gain = scene.onward[body.route, way] - scene.onward[body.fallback, way]
    return body.fallback if gain * NOMINAL_SPEED / body.speed > body.bias else body.route


@routine
def _shortest(scene: Scene, body: Record) -> int:
    """The next way of the route by which a body came in."""
    return scene.following[_route_from(scene, body, body.entered_by), body.entered_by]


@routine
def _queue_ahead(scene: Scene, body: Record, way: Record, distance: float) -> float:
    """The seconds that those need who would get to a way first."""
    count, other = way.count, way.tail
    while other != NONE and not scene.bodies[other].queued:
        if scene.bodies[other].remaining <= distance:
            break
        count -= scene.bodies[other].size
        other = scene.bodies[other].ahead
    return count * way.headway


@routine
def _queue_beyond(scene: Scene, body: Record, number: int) -> float:
    """The seconds of the queue that can be seen in the next room, less the walk to it.

    It keeps nobody in a smoky stair.
    """
    if body.threat > 0.0 and scene.spaces[body.space].kind == LANDING:
        return 0.0
    route = _route_from(scene, body, number)
    start = scene.onward[route, number]
    number = scene.following[route, number]
    if number != NONE and scene.spaces[scene.ways[number].source].kind >= STAIR:
        number = scene.following[route, number]
    if number == NONE or scene.spaces[scene.ways[number].source].kind != ROOM:
        return 0.0
    way = scene.ways[number]
    beyond = way.count * way.headway - (start - scene.onward[route, number])
    return beyond if 0.0 < beyond < math.inf else 0.0


@routine
def _expected(scene: Scene, body: Record, way: Record, walk: float, wait: float) -> float:
    """The time to get through a way, as it feels: less where the others are going."""
    others = scene.spaces[body.space].count
    company = way.count / others if others > 0.0 else 0.0
    return max(walk, wait) + EFFORT * walk - body.follows * company


@routine
def _leads_back(scene: Scene, body: Record, number: int) -> bool:
    """Whether a detour's route goes through a space that the body has come through."""
    if body.entered_by != NONE and number == _shortest(scene, body):
        return False
    route = _route_from(scene, body, number)
    for _ in range(TRAIL):
        if _route_from(scene, body, number) != route:  # the other route takes over, and turns round
            return True
        for step in range(TRAIL):
            if body.trail[step] == scene.ways[number].target:
                return True
        number = scene.following[route, number]
        if number == NONE:
            break
    return False


@routine
def _offset(scene: Scene, body: Record, place: int) -> float:
    """How far along the room one of its ways lies from a body. Beyond the last it is infinite."""
    space = scene.spaces[body.space]
    if not space.first_way <= place < space.end_way - 1:
        return math.inf
    way = scene.ways[scene.leaving[place]]
    return way.x0 - body.x if space.runs_east else way.y0 - body.y


@routine
def _first_beyond(scene: Scene, body: Record) -> int:
    low, high = scene.spaces[body.space].first_way, scene.spaces[body.space].end_way - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if _offset(scene, body, middle) < 0.0 else (low, middle)
    return low


@routine
def best_way(scene: Scene, body: Record, heeds_queues: bool, to_beat: float) -> tuple[int, float]:
    """The way of least expected time, if that is under `to_beat`. It never leads back.

    The search spreads both ways along the room, until the walk alone would take too long.
    """
    space, best = scene.spaces[body.space], NONE
    high = _first_beyond(scene, body)
    low = high - 1
    for _ in range(space.first_way, space.end_way - 1):
        back, forth = abs(_offset(scene, body, low)), abs(_offset(scene, body, high))
        if min(back, forth) > (to_beat + body.follows) * body.speed + space.widest:
            break
        number = scene.leaving[low if back < forth else high]
        low, high = (low - 1, high) if back < forth else (low, high + 1)
        way = scene.ways[number]
        reach = (to_beat + body.follows) * body.speed + way.mouth
        if (way.x0 - body.x) ** 2 + (way.y0 - body.y) ** 2 > reach * reach:
            continue
        if number == body.way or number == body.spurned or number ^ 1 == body.entered_by:
            continue
        onward = _onward(scene, body, number)
        if onward + straight_distance(body, way) / body.speed >= to_beat + body.follows:
            continue
        distance = walking_distance(scene, body, way)
        time = onward + distance / body.speed
        if heeds_queues:
            wait = _queue_ahead(scene, body, way, distance)
            whim = body.luck * 9973.0 * (number + 1) ** 2
            time = onward + _expected(scene, body, way, distance / body.speed, wait)
            time += _queue_beyond(scene, body, number)
            time += _WHIM_S * (whim - math.floor(whim))
        if time < to_beat and not (heeds_queues and _leads_back(scene, body, number)):
            best, to_beat = number, time
    return best, to_beat


@routine
def _is_detour(scene: Scene, body: Record, number: int) -> bool:
    return body.entered_by != NONE and number != _shortest(scene, body)


@routine
def _has_no_choice(scene: Scene, body: Record, space: Record) -> bool:
    """On a flight, or on a landing whose other ways are far longer than its queue is."""
    if space.kind != LANDING:
        return space.kind >= STAIR
    shortest = _shortest(scene, body)
    if shortest == NONE or scene.spaces[scene.ways[shortest].target].kind < STAIR:
        return False
    way = scene.ways[shortest]
    at_most = _onward(scene, body, body.entered_by) + way.count * way.headway + body.follows
    for place in range(space.first_way, space.end_way - 1):
        number = scene.leaving[place]
        is_rival = number != shortest and number ^ 1 != body.entered_by
        if is_rival and _onward(scene, body, number) < at_most + WORTH_CHANGING_S:
            return False
    return True


@routine
def choose(scene: Scene, index: int) -> None:
    """Send a body that stands towards its goal, or tell it that nothing leads there."""
    body = scene.bodies[index]
    space = scene.spaces[body.space]
    body.spurned = NONE
    if body.space == body.goal:
        join(scene, index, scene.leaving[space.end_way - 1])
        return
    number = NONE
    if body.entered_by != NONE and (body.detours >= _DETOURS or _has_no_choice(scene, body, space)):
        number = _shortest(scene, body)
    if number == NONE:
        number = best_way(scene, body, body.detours < _DETOURS, math.inf)[0]
    if number == NONE and body.entered_by != NONE:
        body.entered_by = NONE
        number = best_way(scene, body, False, math.inf)[0]
    if number == NONE:
        tell(scene, NO_WAY, index, body.clock)
        return
    body.detours += _is_detour(scene, body, number) and _is_circling(scene, body, number)
    join(scene, index, number)


@routine
def _is_circling(scene: Scene, body: Record, number: int) -> bool:
    """Whether a way leaves more to do than the one by which the body came in."""
    return _onward(scene, body, number) >= _onward(scene, body, body.entered_by)


@routine
def review(scene: Scene, way: Record, time: float) -> None:
    """Let those at the back of a queue go over to a quicker way. Nobody does so twice in a room."""
    index, wait = way.tail, way.count * way.headway
    lookers = 0
    while index != NONE and wait >= WORTH_CHANGING_S and lookers < _LOOKERS:
        body = scene.bodies[index]
        ahead = body.ahead
        wait -= body.size * way.headway
        if body.spurned == NONE and body.detours < _DETOURS and not body.asking:
            lookers += 1
            staying = _expected(scene, body, way, body.remaining / body.speed, wait)
            staying += _queue_beyond(scene, body, body.way)
            gain = max(WORTH_CHANGING_S, WORTH_CHANGING_SHARE * wait)
            number = best_way(scene, body, True, _onward(scene, body, body.way) + staying - gain)[0]
            if number == NONE:
                return
            body.spurned, body.clock = body.way, max(body.clock, time)
            body.detours += _is_detour(scene, body, number) and _is_circling(scene, body, number)
            leave(scene, index, time)
            join(scene, index, number)
        index = ahead
