"""Python's handle on the kernels: it sends bodies on their way, joins them up and reads them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from egresssim.kernels import Array, Direct, Records, records
from egresssim.people import records as r
from egresssim.people import stepping
from egresssim.people.routes import Routes, Wish
from egresssim.people.ways import Ways
from egresssim.scenario.behaviour import Behaviour
from egresssim.scenario.kinds import BODY_WIDTH

Event = tuple[float, int, int, int, int, float, float]
"""The fields of `records.EVENT`."""

_LAG_S = 1.0  # how far back in time an order may begin: it answers an event of the last tick
_GLANCE_S = 2.0  # for which a door stands open while somebody looks through; an assumption
_PASSING_S = 4.0  # for which the door of a shelter is opened to let somebody by; likewise
_TOGETHER: dict[str, Callable[[Iterable[Any]], Any]] = {
    **dict.fromkeys(("speed", "ramp_speed", "stair_speed", "stair_basis"), min),
    "size": sum,
    "width": max,
    "can_duck": all,
}
"""How each trait of a unit follows from those of the people who walk in it."""


class Spot(NamedTuple):
    """A place in a space. On a flight, x is the distance along it."""

    space: int
    x: float
    y: float


class Load(NamedTuple):
    """Somebody who is moved, and how. Without a `stair_speed` they take no stairs."""

    row: int
    speed: float
    stair_speed: float | None
    width: float


class Columns(NamedTuple):
    """Fields of the bodies, by row. For one value, these are far quicker than numpy."""

    leader: Any
    space: Any
    x: Any
    y: Any
    way: Any
    threat: Any
    limit: Any


class Crowd:
    """The bodies of one run. Orders are gathered, and carried out by the next `move`."""

    def __init__(
        self, ways: Ways, routes: Routes, bodies: Records, behaviour: Behaviour, zones: int
    ) -> None:
        self.ways, self.routes, self.bodies = ways, routes, bodies
        self.space: Array = bodies["space"]
        self.leader: Array = bodies["leader"]
        self.column = Columns(*(memoryview(bodies[field]) for field in Columns._fields))
        self.period = 0
        self.busy_ticks = 0  # in which somebody was on the move
        self._alone = {field: bodies[field].copy() for field in _TOGETHER}
        self.speed_alone: Array = self._alone["speed"]
        self._orders: dict[int, tuple[Any, ...]] = {}
        self._rows: dict[tuple[Wish, int], int] = {}
        self._nearest: dict[tuple[int, Wish, int], tuple[int, float]] = {}
        self._passages: list[bytes] = []
        self._move, self._halt = Direct(stepping.move), Direct(stepping.halt)
        self._take_orders = Direct(stepping.take_orders)
        self._nobody = np.empty(0, dtype=np.int64)
        # No gate lets more through in a tick, even with those who are behind their time.
        per_tick = int((2 + 4 * _LAG_S / ways.ways["headway"][: ways.count]).sum())
        self._passages_kept = 4096
        rules = records(r.RULES, 1)
        for name in set(r.RULES.names or ()) & set(type(ways.movement).model_fields):
            rules[name] = getattr(ways.movement, name)
        rules["crawl_height"], rules["crawl_speed"] = behaviour.crawl_height, behaviour.crawl_speed
        self._moving, self._waiting, self._passed = (
            memoryview(rules[count]) for count in ("moving", "events", "passages")
        )
        self.scene = r.Scene(
            bodies=bodies,
            spaces=ways.spaces.copy(),
            gates=ways.gates.copy(),
            ways=ways.ways.copy(),
            leaving=ways.leaving,
            walls=ways.walls,
            necks=ways.necks.copy(),
            corners=ways.corners,
            distances=ways.distances,
            to_spot=np.zeros(ways.spaces["corners"].max()),
            onward=np.empty((4, ways.count)),
            following=np.empty((4, ways.count), dtype=np.int64),
            views=records(r.VIEW, zones),
            rules=rules,
            events=np.empty(6 * len(bodies) + 2 * len(ways.spaces), r.EVENT),
            passages=np.empty(self._passages_kept + per_tick, r.PASSAGE),
            marks=np.empty(2 * len(bodies), r.MARK),
            cells=np.empty(3 * len(bodies) + 8, dtype=np.int64),
        )

    @property
    def is_still(self) -> bool:
        return not (self._orders or self._moving[0])

    def route(self, wish: Wish) -> int:
        """The row of the kernels' tables for a wish, as the doors are now."""
        key = wish, self.period
        row = self._rows.get(key)
        if row is None:
            row = self._rows[key] = len(self._rows)
            scene = self.scene
            if row == len(scene.onward):
                onward, following = (np.vstack([a, a]) for a in (scene.onward, scene.following))
                self.scene = scene = replace(scene, onward=onward, following=following)
            scene.onward[row], scene.following[row] = self.routes.table(*key)
        return row

    def seconds_from(self, space: int, wish: Wish) -> float:
        return self.routes.seconds_from(space, self.routes.table(wish, self.period))

    def nearest(self, space: int, rooms: set[int], wish: Wish) -> tuple[int, float]:
        """Which of some rooms is soonest reached from a space, and in what time; or NONE."""
        if space in rooms or not rooms:
            return (space, 0.0) if rooms else (r.NONE, math.inf)
        key = space, wish._replace(goal=frozenset(rooms)), self.period
        if key not in self._nearest:
            table = self.routes.table(wish._replace(goal=self.routes.into(*rooms)), self.period)
            route = self.routes.follow(self.ways.out_of(space).tolist(), table)
            self._nearest[key] = r.NONE, math.inf
            if route:
                self._nearest[key] = (
                    int(self.ways.ways["target"][route[-1]]),
                    table.onward[route[0]],
                )
        return self._nearest[key]

    def note_leaving(self, room: int, time: float) -> None:
        """Somebody has left a room other than by a gate."""
        left_at = self.scene.spaces["left_at"]
        left_at[room] = np.fmax(left_at[room], time)

    def send_out(self, row: int, time: float, route: int, fallback: int, bias: float) -> None:
        self._orders[row] = (row, time, route, fallback, bias, r.NONE, 0.0, 0.0)

    def send_to(self, row: int, time: float, route: int, spot: Spot) -> None:
        self._orders[row] = (row, time, route, route, 0.0, *spot)

    def halt(self, row: int, time: float) -> None:
        self._orders.pop(row, None)
        if self.column.way[row] != r.NONE:
            self._halt.call(self.scene, row, float(time))

    def move(self, start: float, end: float, steps: int) -> list[Event]:
        """Carry out the orders, nearest to their goal first, and move everyone."""
        if not (self._orders or self._moving[0]):
            return []
        self.busy_ticks += 1
        starters = self._nobody
        if self._orders:
            orders = np.array(list(self._orders.values()), stepping.ORDER)
            np.maximum(orders["clock"], start - _LAG_S, out=orders["clock"])
            self._orders.clear()
            urgency = np.empty(len(orders))
            self._take_orders.call(self.scene, orders, urgency)
            starters = orders["body"][urgency.argsort(kind="stable")]
        waiting = self._move.call(self.scene, starters, start, end, steps)
        if self._passed[0] >= self._passages_kept:
            self._keep_passages()
        return self.take_events(waiting) if waiting else []

    def take_events(self, count: int) -> list[Event]:
        """What the kernels have to tell, in order of time."""
        self._waiting[0] = 0
        return sorted(self.scene.events[:count].tolist())

    def passages(self) -> Records:
        """Who led a unit through which way, and when."""
        self._keep_passages()
        return np.frombuffer(bytearray().join(self._passages), r.PASSAGE)

    def _keep_passages(self) -> None:
        self._passages.append(self.scene.passages[: self._passed[0]].tobytes())
        self._passed[0] = 0

    def spot(self, row: int) -> Spot:
        column = self.column
        leader = column.leader[row]
        return Spot(column.space[leader], column.x[leader], column.y[leader])

    def position(self, row: int) -> tuple[float, float, float]:
        """x, y and the elevation."""
        space, x, y = self.spot(row)
        rooms, flights = self.ways.plan.rooms, self.ways.plan.flights
        if space < len(rooms):
            return x, y, rooms[space].elevation
        if space > self.ways.outside:
            return *self.ways.plan.lifts[space - self.ways.outside - 1].spec.at, x
        if space == self.ways.outside:
            way = self.bodies["entered_by"][self.leader[row]]
            return x, y, self.ways.parts[max(way, 0) >> 1].rooms[0].elevation
        flight = flights[space - len(rooms)]
        ends = [(*end, room.elevation) for end, room in zip(flight.ends, flight.rooms, strict=True)]
        east, north, up = (a + (b - a) * x / flight.length for a, b in zip(*ends, strict=True))
        return east, north, up

    def has_order(self, row: int) -> bool:
        return row in self._orders

    def put(self, row: int, spot: Spot) -> None:
        """Set where a body that stands is."""
        self.column.space[row], self.column.x[row], self.column.y[row] = spot

    def form(self, leader: int, walkers: Sequence[int], load: Load | None) -> None:
        """Make one body of a leader who stands and those with them. It keeps the slowest's pace."""
        rows, body = [leader, *walkers], self.bodies[leader]
        for field, joined in _TOGETHER.items():
            body[field] = joined(map(self._alone[field].item, rows))
        if load:
            rows.append(load.row)
            body["can_duck"] = False
            body["speed"] = min(body["speed"], load.speed)
            body["ramp_speed"] = min(body["ramp_speed"], load.speed)
            body["stair_speed"] = min(body["stair_speed"], load.stair_speed or math.inf)
            body["size"] += max(load.width / BODY_WIDTH, 1.0)
            body["width"] = max(body["width"], load.width)
        body["heads"], self.leader[rows] = len(rows), leader

    def part(self, leader: int, others: Sequence[int]) -> None:
        """Undo `form`, where the leader stands."""
        spot = self.spot(leader)
        for row in others:
            self.leader[row] = row
            self.put(row, spot)
            self.bodies["entered_by"][row] = self.bodies["entered_by"][leader]
        self.form(leader, (), None)

    def glance_through(self, way: int, time: float) -> None:
        gate = self.scene.gates[way >> 1]
        if gate["shuts_at"] < time:
            gate["opened_at"] = time
        gate["shuts_at"] = max(gate["shuts_at"], time + _GLANCE_S)

    def shut_doors(self, space: int, time: float) -> None:
        """Shut those doors of a room that have a leaf and are not held open, and keep them so."""
        gates = self.scene.gates
        for gate in (self.ways.out_of(space) >> 1).tolist():
            if gates["opening"][gate] != r.NONE:
                gates["shuts_at"][gate] = min(gates["shuts_at"][gate], time)
                gates["stays_open"][gate] = min(gates["stays_open"][gate], _PASSING_S)

    def prop_open(self, ways: Sequence[int], time: float) -> None:
        gates = self.scene.gates
        for way in ways:
            self.glance_through(way, time)
            gates["shuts_at"][way >> 1] = gates["stays_open"][way >> 1] = math.inf
