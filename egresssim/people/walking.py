"""One step for everyone in a lane: as far as their speed, the queue and those ahead allow.

Each rank in a lane has a place, which is where that person would stand in a queue. Nobody walks
past their place. Those who reach it behind a queue are *queued*: they keep their rank, and move
up as the gate lets people through.
"""

import math

from egresssim.kernels import Record, Records, routine
from egresssim.people.crowding import (
    REACH,
    Grid,
    crowd_speed,
    has_walkers,
    mark_everyone,
    speed_at_capacity,
    speed_in_room,
)
from egresssim.people.fetching import fetch_early
from egresssim.people.lanes import can_pass, last_ahead, leave, link, unlink
from egresssim.people.necks import pass_necks
from egresssim.people.paths import aim, shift
from egresssim.people.records import ARRIVED, BODY, CACHE_PAIR, ESCALATOR, NONE, ROOM, Scene, tell

_LAG = 0.5  # m behind their place at which somebody loses it in the queue; an assumption
_CLOSE = 1.0  # m within which a person in a narrow room is held up by the one ahead; likewise
_FAR_SLOWER = 0.7  # of a follower's speed; likewise
_STILL = 1e-9  # m
_BODY_BYTES = BODY.itemsize
_FETCHED_RANKS = 8


@routine
def _reach(body: Record, start: float, end: float, speed: float, stop: float) -> float:
    """How far a body gets by `end` without passing `stop`. Its clock halts at the lane's end."""
    begin, body.was = max(body.clock, start) if body.queued else body.clock, body.remaining
    if begin >= end:
        return 0.0
    distance = min(speed * (end - begin), max(body.remaining - stop, 0.0))
    body.clock = begin + distance / speed if distance >= body.remaining else end
    body.pace = speed
    return distance


@routine
def _take_place(scene: Scene, way: Record, index: int, place: float, is_held: bool) -> None:
    """Mend a body's rank and standing after its step."""
    bodies, body = scene.bodies, scene.bodies[index]
    ahead = body.ahead
    if body.queued:
        body.queued = body.remaining <= place + _LAG
    elif ahead != NONE and not bodies[ahead].queued:
        if bodies[ahead].remaining > body.remaining:
            unlink(bodies, way, index)
            link(bodies, way, index, last_ahead(bodies, ahead, body.remaining))
    elif body.remaining <= place + _STILL and (is_held or ahead != NONE):
        body.queued, body.pace = True, body.free


@routine
def _spacing(way: Record, place: float, per_area: float) -> float:
    """A queue spreads from its gate in a half ring, until it is as wide as it can be."""
    fan = per_area * (way.mouth + math.pi * place)
    return way.spacing if fan * way.spacing >= 1.0 else 1.0 / fan


@routine
def move_up(scene: Scene, way: Record, per_area: float, start: float, end: float) -> int:
    """Bring to rest as much of a queue as gets to its place in this step. Returns the next body."""
    bodies, resting, size, place = scene.bodies, way.resting, way.resting_size, way.next_place
    index = way.head if resting == NONE else bodies[resting].behind
    far_ahead, ranks = index, 0
    while index != NONE:
        body = bodies[index]
        fetch_early(bodies[body.far_behind], CACHE_PAIR)
        if (ranks := ranks + 1) > _FETCHED_RANKS:
            bodies[far_ahead].far_behind, far_ahead = index, bodies[far_ahead].behind
        distance = max(body.remaining - place, 0.0)
        is_near = distance <= body.free * (end - max(body.clock, start)) and distance <= body.leg
        if not (body.queued and is_near):
            break
        shift(body, distance)
        if place == 0.0:  # it is next through the gate, which reads all of it
            fetch_early(body, _BODY_BYTES)
        body.clock = end if place > 0.0 else max(body.clock, start) + distance / body.free
        size, place = size + body.size, place + body.size * _spacing(way, place, per_area)
        resting, index = index, body.behind
    way.resting, way.resting_size, way.next_place = resting, size, place
    return index


@routine
def _density_on_flight(bodies: Records, space: Record, index: int, ranks: int) -> float:
    """Up to the person some ranks ahead, as they stood before this step, or else up to the end."""
    size, other = 0.0, index
    for _ in range(ranks):
        other = bodies[other].ahead
        if other == NONE:
            break
        size += bodies[other].size
    length = bodies[index].remaining - (
        0.0
        if other == NONE
        else (bodies[other].remaining if bodies[other].queued else bodies[other].was)
    )
    return size / (max(length, 0.1) * space.effective_width)


@routine
def _holds_up(space: Record, other: Record, body: Record) -> bool:
    """On a narrow flight. On a landing, somebody far slower than a follower lets them by."""
    stands_aside = other.remaining < space.passing and other.free < _FAR_SLOWER * body.free
    return not (stands_aside or can_pass(space, body, other))


@routine
def walk_flight(scene: Scene, number: int, start: float, end: float) -> None:
    """A dense stream on a flight keeps its full flow."""
    bodies, way, rules = scene.bodies, scene.ways[number], scene.rules[0]
    space, gate_is_busy = scene.spaces[way.source], scene.gates[number >> 1].free_at > end
    index = move_up(scene, way, math.inf, start, end)
    if index == NONE:
        return
    top_speed, place = 4.0 * way.specific_flow / rules.jam_density, way.next_place
    oncoming = (space.count - way.count) / (space.length * space.effective_width)
    ranks = max(2, int(0.5 * rules.jam_density * REACH * space.effective_width))
    while index != NONE:
        body = bodies[index]
        fetch_early(bodies[body.far_behind], CACHE_PAIR)
        behind, speed, stop = body.behind, body.free, place
        if not body.queued and space.kind != ESCALATOR:
            density = oncoming + _density_on_flight(bodies, space, index, ranks)
            allowed = crowd_speed(density, top_speed, rules)
            if density > 0.5 * rules.jam_density:
                allowed = max(speed_at_capacity(density, top_speed, rules), rules.least_speed)
            speed = min(speed, allowed)
        if body.ahead != NONE and _holds_up(space, bodies[body.ahead], body):
            stop = max(place, bodies[body.ahead].remaining + bodies[body.ahead].size * way.spacing)
        shift(body, _reach(body, start, end, speed, stop))
        _take_place(scene, way, index, place, gate_is_busy or body.clock < start)
        index, place = behind, place + body.size * way.spacing


@routine
def _stop_behind(bodies: Records, space: Record, body: Record, spacing: float) -> float:
    """Where a body must stop for the one ahead, if it cannot pass."""
    if body.ahead == NONE or can_pass(space, body, bodies[body.ahead]):
        return 0.0
    other = bodies[body.ahead]
    is_close = (other.x - body.x) ** 2 + (other.y - body.y) ** 2 < (_CLOSE + body.free) ** 2
    return other.remaining + other.size * spacing if is_close else 0.0


@routine
def _walk_a_leg(
    scene: Scene, space: Record, body: Record, start: float, end: float, speed: float, stop: float
) -> bool:
    """True if it has got to a corner, with its clock at that time."""
    begin = max(body.clock, start) if body.queued else body.clock
    wanted = distance = min(_reach(body, start, end, speed, stop), body.leg)
    if distance > 0.0:
        distance = pass_necks(scene, space, body, distance, begin, end)
    turns = body.at_corner and distance >= body.leg and begin < end
    if turns or distance < wanted:
        body.clock = begin + distance / speed if turns else end
    shift(body, distance)
    return turns


@routine
def walk_floor(scene: Scene, number: int, grid: Grid, start: float, end: float) -> Grid:
    """The lane of a room, or of those going to a spot. It makes the grid if one is needed."""
    bodies, way = scene.bodies, scene.ways[number]
    space, per_area = scene.spaces[way.source], scene.rules[0].queue_density
    to_spot = way.target == NONE
    gate_is_busy = not to_spot and scene.gates[number >> 1].free_at > end
    is_crowded = space.kind == ROOM and has_walkers(bodies, way)
    is_crowded = is_crowded and space.count > bodies[way.tail].size
    if is_crowded and grid.columns == 0:
        grid = mark_everyone(scene, space)
    has_necks = space.end_neck > space.first_neck
    index = way.head if has_necks else move_up(scene, way, per_area, start, end)
    place = way.next_place
    while index != NONE:
        body = bodies[index]
        behind, speed, stop = body.behind, body.free, place
        fetch_early(bodies[behind], _BODY_BYTES)
        if not body.queued:
            if is_crowded:
                speed = min(speed, speed_in_room(scene, grid, space, body))
            if not to_spot:
                stop = max(place, _stop_behind(bodies, space, body, way.spacing))
        while _walk_a_leg(scene, space, body, start, end, speed, stop):
            aim(scene, body)
        if not to_spot:
            _take_place(scene, way, index, place, gate_is_busy or body.clock < start)
            place += body.size * _spacing(way, place, per_area)
        elif body.remaining <= _STILL and body.clock <= end:
            leave(scene, index, body.clock)
            tell(scene, ARRIVED, index, body.clock)
        index = behind
    return grid
