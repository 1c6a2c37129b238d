"""Passing a gate: one after another at its capacity, and only into a space that has room.

Times of passing are exact, not rounded to the step, so a flow does not depend on the step.
"""

import math

from egresssim.kernels import Record, inlined, routine
from egresssim.people.choice import choose
from egresssim.people.lanes import can_pass, leave
from egresssim.people.paths import point_along, share_along, shift, stride
from egresssim.people.records import ENTERED, GOT_OUT, NONE, OPEN_AIR, STAIR, TRAIL, Scene, tell
from egresssim.people.threat import balks, sees_fire


@routine
def swing(gate: Record, time: float) -> None:
    """Open a gate's leaf, for as long as it stays open by itself."""
    if time > gate.shuts_at:
        gate.opened_at = time
    gate.shuts_at = max(gate.shuts_at, time + gate.stays_open)


@routine
def _next_through(scene: Scene, number: int, start: float) -> tuple[int, float]:
    """Who of the first in a lane can pass soonest, and when."""
    way, gate = scene.ways[number], scene.gates[number >> 1]
    source = scene.spaces[way.source]
    open_at = gate.free_at
    if way.blocked:
        open_at = max(open_at, max(scene.spaces[way.target].freed_at, start))
    first, soonest, index = NONE, math.inf, way.head
    for _ in range(way.abreast):
        if index == NONE or soonest <= open_at:
            break
        body = scene.bodies[index]
        setting_off = max(body.clock, start) if body.queued else body.clock
        time = max(open_at, setting_off + body.remaining / body.pace)
        if not (body.is_crew or source.kind >= STAIR):
            time = max(time, gate.usable_from)
            time = time if time < gate.usable_until else math.inf
        if time < soonest and not body.asking:
            first, soonest = index, time
        index = body.behind
        if index != NONE and not can_pass(source, body, scene.bodies[index]):
            break
    return first, soonest


@routine
def _is_full(scene: Scene, number: int, reserved: float) -> bool:
    """Half of a space is kept for each direction, so two streams cannot shut each other out."""
    way = scene.ways[number]
    space = scene.spaces[way.target]
    if space.count + reserved < space.capacity:
        return False
    oncoming = scene.ways[number ^ 1].count
    return oncoming == 0.0 or space.count + reserved - oncoming >= 0.5 * space.capacity


@routine
def _has_room(scene: Scene, number: int) -> bool:
    """The last places in a space go to the ways whose turn comes first (start-time fair queue)."""
    way = scene.ways[number]
    space = scene.spaces[way.target]
    if way.forced or space.count < 0.5 * space.capacity:
        return True
    if _is_full(scene, number, 0.0):
        return False
    reserved, turn = 0.0, max(way.turn, space.turn)
    for place in range(space.first_way, space.end_way - 1):
        rival = scene.ways[scene.leaving[place] ^ 1]
        if rival.head != NONE and max(rival.turn, space.turn) < turn:
            reserved += scene.bodies[rival.head].queued
    return not _is_full(scene, number, reserved)


@routine
def _note_leaving(scene: Scene, space: Record, time: float) -> None:
    """Somebody on a flight counts as in the rooms at both its ends."""
    if space.kind >= STAIR:
        for room in (scene.spaces[space.below], scene.spaces[space.above]):
            room.left_at = room.left_at if room.left_at > time else time
    space.left_at = space.left_at if space.left_at > time else time


@inlined
def _go_through(scene: Scene, index: int, number: int, time: float) -> None:
    body, way, gate = scene.bodies[index], scene.ways[number], scene.gates[number >> 1]
    target = scene.spaces[way.target]
    if body.at_corner:
        stride(scene, body, math.inf)
    shift(body, body.leg)
    leave(scene, index, time)
    last_through = time + (body.heads - 1) * way.headway
    gate.free_at, gate.last_way = time + body.size * way.headway, number
    swing(gate, time)
    swing(gate, min(last_through, gate.shuts_at))
    target.turn = max(way.turn, target.turn)
    way.turn = target.turn + body.size / way.weight
    way.blocked = way.forced = False
    if body.heads > body.is_crew:
        _note_leaving(scene, scene.spaces[way.source], last_through)
    passage = scene.passages[scene.rules[0].passages]
    passage.time, passage.body, passage.way = time, index, number
    scene.rules[0].passages += 1
    body.x, body.y = point_along(scene.ways[number ^ 1], share_along(way, body.x, body.y))
    for step in range(TRAIL - 1, 0, -1):
        body.trail[step] = body.trail[step - 1]
    body.trail[0] = way.source
    if scene.spaces[way.source].kind == STAIR:
        body.climbed += abs(scene.spaces[way.source].rise)
    body.space, body.entered_by, body.clock = way.target, number, time + way.gap / body.free
    if target.kind == OPEN_AIR:
        body.clock = last_through
        tell(scene, GOT_OUT, index, last_through, number)
        return
    if target.watched[int(body.is_crew)]:
        target.watched[int(body.is_crew)] = False
        tell(scene, ENTERED, index, time, number)
    choose(scene, index)


@routine
def _stops_short(scene: Scene, index: int, number: int, time: float) -> bool:
    way = scene.ways[number]
    if way.zone == NONE:
        return False
    return balks(scene, index, way.zone, way.flame, number, time) or sees_fire(
        scene, index, number, time
    )


@inlined
def pass_gate(scene: Scene, number: int, start: float, end: float) -> None:
    """Let through all who can by `end`. Nobody who was waiting goes before `start`."""
    gate = scene.gates[number]
    stopped = NONE
    while gate.free_at <= end:
        way = (gate.last_way ^ 1) if gate.last_way != NONE else 2 * number  # it has the next turn
        index, time = (NONE, math.inf) if way == stopped else _next_through(scene, way, start)
        if way ^ 1 != stopped and time > gate.free_at:
            rival, sooner = _next_through(scene, way ^ 1, start)
            if sooner < time and (time > end or not scene.bodies[index].queued):
                way, index, time = way ^ 1, rival, sooner
        if time > end:
            return
        if not _has_room(scene, way):
            scene.ways[way].blocked = True
            if stopped != NONE:
                return
            stopped = way
        elif _stops_short(scene, index, way, time):
            stride(scene, scene.bodies[index], math.inf)
            scene.bodies[index].clock = time
        else:
            _go_through(scene, index, way, time)


@routine
def is_at_rest(scene: Scene, number: int) -> bool:
    """Whether a way has nobody who could pass: a quick test, for the many that have not."""
    way = scene.ways[number]
    return way.head == NONE or (way.blocked and not way.forced and _is_full(scene, number, 0.0))


@routine
def _blocked_way(scene: Scene, space: Record) -> int:
    for place in range(space.first_way, space.end_way - 1):
        if scene.ways[scene.leaving[place]].blocked:
            return scene.leaving[place]
    return NONE


@routine
def unlock_rings(scene: Scene) -> None:
    """Where full spaces wait for each other in a ring, let one person move on from each."""
    for index in range(len(scene.spaces)):
        scene.spaces[index].visit = NONE
    for first in range(len(scene.spaces)):
        space, number = scene.spaces[first], NONE
        while space.visit == NONE:
            space.visit, number = first, _blocked_way(scene, space)
            if number == NONE:
                break
            space = scene.spaces[scene.ways[number].target]
        while number != NONE and space.visit == first:
            space.visit, number = len(scene.spaces), _blocked_way(scene, space)
            scene.ways[number].forced = True
            space = scene.spaces[scene.ways[number].target]
