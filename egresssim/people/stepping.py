"""The entry points of the movement kernels."""

import math

from egresssim.kernels import Array, Records, kernel, record_type, routine
from egresssim.people.choice import WORTH_CHANGING_S, best_way, choose, review
from egresssim.people.crowding import Grid
from egresssim.people.gates import is_at_rest, pass_gate, unlock_rings
from egresssim.people.lanes import leave
from egresssim.people.records import NONE, STAIR, TRAIL, Scene
from egresssim.people.walking import walk_flight, walk_floor

_REVIEW_S = 2.0  # how often people look for a shorter queue; an assumption

ORDER = record_type(
    body=int,
    clock=float,
    route=int,
    fallback=int,
    bias=float,
    goal=int,
    goal_x=float,
    goal_y=float,
)


@kernel
def take_orders(scene: Scene, orders: Records, urgency: Array) -> None:
    """Stop each body and give it its goal. `urgency` gets its time to that goal, without queues."""
    for place in range(len(orders)):
        order = orders[place]
        body = scene.bodies[order.body]
        leave(scene, order.body, order.clock)
        body.clock = max(body.clock, order.clock)
        body.route, body.fallback = order.route, order.fallback
        body.bias, body.goal = order.bias, order.goal
        body.goal_x, body.goal_y = order.goal_x, order.goal_y
        body.entered_by = body.spurned = NONE
        for step in range(TRAIL):
            body.trail[step] = NONE
        body.detours, urgency[place] = 0, 0.0
        if len(orders) > 1 and order.bias == 0.0:
            urgency[place] = best_way(scene, body, False, math.inf)[1] * body.speed


@kernel
def halt(scene: Scene, index: int, time: float) -> None:
    leave(scene, index, time)


@routine
def _walk(scene: Scene, start: float, end: float) -> None:
    for index in range(len(scene.spaces)):
        space = scene.spaces[index]
        if space.count == 0.0:
            continue
        grid = Grid(0.0, 0.0, 0.0, 0, 0)
        for place in range(space.first_way, space.end_way):
            number = scene.leaving[place]
            way = scene.ways[number]
            if way.resting == way.tail:
                continue
            if space.kind >= STAIR and way.target != NONE:
                walk_flight(scene, number, start, end)
            else:
                grid = walk_floor(scene, number, grid, start, end)


@routine
def _review_queues(scene: Scene, time: float) -> None:
    for number in range(2 * len(scene.gates)):
        way = scene.ways[number]
        is_long = way.count * way.headway > 2.0 * WORTH_CHANGING_S
        if is_long and scene.spaces[way.source].kind < STAIR:
            review(scene, way, time)


@kernel
def move(scene: Scene, starters: Array, start: float, end: float, steps: int) -> int:
    """Send the starters off in their order, and move everyone. Returns how many events wait."""
    for index in starters:
        choose(scene, index)
    rules = scene.rules[0]
    for step in range(steps):
        begin = start + (end - start) * step / steps
        finish = start + (end - start) * (step + 1) / steps
        for gate in range(len(scene.gates)):
            if scene.gates[gate].free_at <= finish and not (
                is_at_rest(scene, 2 * gate) and is_at_rest(scene, 2 * gate + 1)
            ):
                pass_gate(scene, gate, begin, finish)
        _walk(scene, begin, finish)
    if end >= rules.reviewed_at + _REVIEW_S - 1e-6:
        rules.reviewed_at = end
        _review_queues(scene, end)
        unlock_rings(scene)
    return rules.events


@kernel
def share_open(scene: Scene, open_fraction: Array, start: float, end: float) -> None:
    """For the smoke model: the share of a time for which each door stood open."""
    for index in range(len(scene.gates)):
        gate = scene.gates[index]
        if gate.opening != NONE:
            span = min(gate.shuts_at, end) - max(gate.opened_at, start)
            open_fraction[gate.opening] = min(max(span / (end - start), 0.0), 1.0)


@kernel
def locate(scene: Scene, spaces: Array, xs: Array, ys: Array) -> None:
    """Where each body is, whoever leads it."""
    bodies = scene.bodies
    for index in range(len(bodies)):
        leader = bodies[bodies[index].leader]
        spaces[index], xs[index], ys[index] = leader.space, leader.x, leader.y
