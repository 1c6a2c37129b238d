"""The spaces, gates and ways of a plan, with the capacities of the hydraulic method."""

import math
from collections import defaultdict

import numpy as np

from egresssim.building.floor import Floor
from egresssim.building.parts import Door, Flight, Point, Room, Segment
from egresssim.building.plan import Plan
from egresssim.kernels import Array, Record, records
from egresssim.people import records as r
from egresssim.people.necks import find_necks
from egresssim.scenario import storeys
from egresssim.scenario.building import Escalator, Ramp, Stair
from egresssim.scenario.kinds import BODY_WIDTH
from egresssim.scenario.movement import Movement

_NARROWEST = 0.1  # m of effective width; an assumption, so that no way has no flow
# A place that is freed in one step is filled in the next. So that the step does not limit a flow
# through a shallow room, it holds at least those who pass in two long steps and a short walk.
_PASSING_S = 3.0
_STANDARD_STEP = 11 / 7  # tread over riser of the stair for which speed and flow are given
_ESCALATOR_STEP = 2.0  # tread over riser of a stopped escalator, 0.4 by 0.2 m; an assumption


class Ways:
    """It never changes, so all runs share it. Spaces: rooms, flights, the outside, lifts."""

    def __init__(self, plan: Plan, movement: Movement) -> None:
        self.plan, self.movement = plan, movement
        self.outside = len(plan.rooms) + len(plan.flights)
        self.names = [room.name for room in plan.rooms]
        self.names += [*(flight.name for flight in plan.flights), "outside"]
        self.names += [bank.name for bank in plan.lifts]
        self.parts: list[Door | Flight] = [*plan.doors]
        """What each gate belongs to. A flight has one at each end."""
        self.parts += [flight for flight in plan.flights for _ in flight.rooms]
        self.count = 2 * len(self.parts)
        """The number of ways through gates."""
        self.spaces = records(r.SPACE, len(self.names))
        self.gates = records(r.GATE, len(self.parts))
        self.ways = records(r.WAY, self.count + len(self.spaces))
        self.barred = np.zeros(self.count, dtype=bool)
        """Ways against a one-way door or a running escalator."""
        self.stepped = np.zeros(self.count, dtype=bool)
        """Ways on to a stair or an escalator."""
        self._blank()
        for gate, door in enumerate(plan.doors):
            self._add_door(gate, door)
        for index, flight in enumerate(plan.flights):
            self._add_flight(len(plan.rooms) + index, len(plan.doors) + 2 * index, flight)
        sources = self.ways["source"]
        self.leaving = np.argsort(sources, kind="stable")
        self.spaces["end_way"] = np.cumsum(np.bincount(sources))
        self.spaces["first_way"] = self.spaces["end_way"] - np.bincount(sources)
        spans = self.spaces[["first_way", "end_way"]].tolist()
        self._out_of = [self.leaving[first : end - 1] for first, end in spans]
        self._order_ways()
        self._add_rooms()
        self._add_necks()

    def out_of(self, space: int) -> Array:
        """The ways that lead out of a space."""
        return self._out_of[space]

    def elevation(self, space: int) -> float:
        """Of a room's floor, or of the middle of a flight."""
        rooms, record = self.plan.rooms, self.spaces[space]
        if space < len(rooms):
            return rooms[space].elevation
        return float(rooms[record["below"]].elevation + record["rise"] / 2)

    def middles(self, ways: Array) -> list[Point]:
        """Where the ways are in their sources."""
        chosen = self.ways[ways]
        x, y = (chosen["x0"] + chosen["x1"]) / 2, (chosen["y0"] + chosen["y1"]) / 2
        return list(zip(x.tolist(), y.tolist(), strict=True))

    def _blank(self) -> None:
        for field in ("head", "tail", "resting", "zone", "target"):
            self.ways[field] = r.NONE
        self.ways["source"][self.count :] = np.arange(len(self.spaces))
        self.gates["opening"] = self.gates["last_way"] = r.NONE
        self.gates["usable_until"] = self.gates["stays_open"] = self.gates["shuts_at"] = math.inf
        self.spaces["left_at"] = math.nan
        self.spaces["set_speed"] = math.inf
        rooms, lifts = len(self.plan.rooms), self.spaces[self.outside + 1 :]
        self.spaces["room"][:rooms] = np.arange(rooms)
        lifts["kind"], lifts["room"] = r.LIFT, rooms + np.arange(len(lifts))
        open_air = self.spaces[self.outside]
        open_air["kind"], open_air["capacity"], open_air["breadth"] = r.OPEN_AIR, math.inf, math.inf

    def _join(self, way: int, source: int, target: int, line: Segment, flow: float) -> Record:
        record = self.ways[way]
        record["source"], record["target"] = source, target
        (record["x0"], record["y0"]), (record["x1"], record["y1"]) = line
        record["headway"], record["weight"] = 1 / flow, flow
        return record

    def _limit_use(self, gate: int, usable: storeys.Usable | None) -> None:
        if usable:
            self.gates["usable_from"][gate] = usable.start or 0.0
            self.gates["usable_until"][gate] = math.inf if usable.until is None else usable.until

    def _flow_through(self, width: float) -> float:
        return self.movement.door_flow * max(width - 2 * self.movement.door_boundary, _NARROWEST)

    def _add_door(self, gate: int, door: Door) -> None:
        flow = door.spec.flow or self._flow_through(door.width)
        spaces = [self.plan.number[room] if room else self.outside for room in door.rooms]
        for side, room in enumerate(door.rooms):
            line = _within_jambs(door.faces[side])
            if room:
                line = room.floor.inside(line[0]), room.floor.inside(line[1])
            way = self._join(2 * gate + side, spaces[side], spaces[1 - side], line, flow)
            way["mouth"], way["gap"] = door.width, math.dist(door.middle(0), door.middle(1))
            way["abreast"] = 1 + math.ceil(door.width / BODY_WIDTH)
        self.barred[2 * gate + 1] = door.spec.one_way
        self._limit_use(gate, door.spec.usable)
        if door.state != "open":
            self.gates["shuts_at"][gate] = 0.0
        if isinstance(door.spec, storeys.Door) and door.state == "self_closing":
            self.gates["stays_open"][gate] = door.spec.open_time

    def _add_flight(self, index: int, gate: int, flight: Flight) -> None:
        spec, space, movement = flight.spec, self.spaces[index], self.movement
        rooms = [self.plan.number[room] for room in flight.rooms]
        is_ramp = isinstance(spec, Ramp)
        boundary = movement.corridor_boundary if is_ramp else movement.stair_boundary
        space["kind"] = r.RAMP if is_ramp else r.ESCALATOR if flight.is_one_way else r.STAIR
        space["below"], space["above"] = rooms
        space["length"], space["breadth"] = flight.length, spec.width
        space["passing"] = spec.landing_travel if isinstance(spec, Stair) else 0.0
        space["effective_width"] = max(spec.width - 2 * boundary, _NARROWEST)
        space["rise"] = flight.rooms[1].elevation - flight.rooms[0].elevation
        if not isinstance(spec, Escalator) or spec.running:
            space["set_speed"] = spec.speed or math.inf
        density = movement.queue_density if is_ramp else movement.stair_density
        per_metre = density * spec.width
        if isinstance(spec, Escalator) and spec.running:  # it carries all that step on to it
            per_metre = max(per_metre, 1.1 * spec.flow / spec.speed)
        space["capacity"] = max(per_metre * flight.length, 2.0)
        for end, room in enumerate(flight.rooms):
            on, off = 2 * (gate + end), 2 * (gate + 1 - end) + 1
            factor, specific_flow = _on_slope(flight, movement, rising=room is _lower(flight))
            flow = specific_flow * space["effective_width"]
            if isinstance(spec, Escalator) and spec.running:
                flow = spec.flow
            foot, far = room.floor.inside(flight.ends[end]), (flight.length * (1 - end), 0.0)
            entry = self._join(on, rooms[end], index, (foot, foot), flow)
            entry["abreast"] = 1 + math.ceil(spec.width / BODY_WIDTH)
            exit_ = self._join(off, index, rooms[1 - end], (far, far), flow)
            exit_["stair_factor"], exit_["specific_flow"] = factor, specific_flow
            exit_["spacing"], exit_["abreast"] = 1 / per_metre, 1
            entry["mouth"] = exit_["mouth"] = spec.width
            self.stepped[on] = not is_ramp
            self.barred[[on, off]] = flight.is_one_way and end == 1
        if not isinstance(spec, Stair) and spec.usable:
            for end in (0, 1):
                self._limit_use(gate + end, spec.usable)

    def _order_ways(self) -> None:
        self.spaces["widest"] = math.inf
        for index in range(len(self.plan.rooms)):
            if len(out := self.out_of(index)):
                space, ways = self.spaces[index], self.ways[out]
                space["runs_east"] = np.ptp(ways["x0"]) >= np.ptp(ways["y0"])
                space["widest"] = ways["mouth"].max()
                out[:] = out[ways["x0" if space["runs_east"] else "y0"].argsort(kind="stable")]

    def _add_rooms(self) -> None:
        """Each room's capacity, and the geometry, which rooms with one floor share."""
        lengths: dict[str, int] = defaultdict(int)
        pieces: dict[str, list[Array]] = defaultdict(list)

        def store(name: str, array: Array) -> int:
            pieces[name].append(array)
            lengths[name] += len(array)
            return lengths[name] - len(array)

        stored: dict[Floor, tuple[int, int, int]] = {}
        for index, room in enumerate(self.plan.rooms):
            floor, space, ways = room.floor, self.spaces[index], self.out_of(index)
            if floor not in stored:
                links = store("distances", floor.between_corners[0].ravel())
                stored[floor] = store("walls", floor.walls), store("corners", floor.corners), links
            space["first_wall"], space["first_corner"], space["first_link"] = stored[floor]
            space["end_wall"] = space["first_wall"] + len(floor.walls)
            space["corners"], space["breadth"] = len(floor.corners), floor.breadth
            flows = np.sort(1 / self.ways["headway"][ways])
            in_passing = _PASSING_S * flows[:-1].max(initial=0.0)
            space["capacity"] = max(
                self.movement.queue_density * floor.walkable.area, in_passing, 2
            )
            for way, middle in zip(ways, self.middles(ways), strict=True):
                via = floor.from_corners(middle) if len(floor.corners) else np.empty(0)
                self.ways["first_distance"][way] = store("distances", via)
                widest = max(_mean_breadth(floor, middle, via), self.ways["mouth"][way])
                self.ways["spacing"][way] = 1 / (self.movement.queue_density * widest)
            if isinstance(room.spec, Stair):
                self._make_landing(index, room, room.spec, ways)
        self.walls = np.ascontiguousarray(np.vstack(pieces["walls"])).view(r.WALL)[:, 0]
        self.corners = np.ascontiguousarray(np.vstack(pieces["corners"])).view(r.POINT)[:, 0]
        self.distances = np.concatenate(pieces["distances"])

    def _add_necks(self) -> None:
        floors = {room.floor for room in self.plan.rooms}
        lines = {floor: find_necks(floor).tolist() for floor in floors}
        necks: list[tuple[float, ...]] = []
        for space, room in zip(self.spaces, self.plan.rooms, strict=False):
            space["first_neck"] = len(necks)
            for line in lines[room.floor]:
                necks.append((*line, 1 / self._flow_through(math.dist(line[:2], line[2:])), 0.0))
            space["end_neck"] = len(necks)
        self.necks = np.array(necks, r.NECK)

    def _make_landing(self, index: int, room: Room, stair: Stair, ways: Array) -> None:
        """The flights take most of a stair's outline. Its landing is a strip past the doors."""
        span = room.floor.distances(self.middles(ways)).max(initial=0.0)
        area = stair.width * max(2 * stair.width, span + stair.width)
        self.spaces["kind"][index] = r.LANDING
        self.spaces["capacity"][index] = max(self.movement.stair_density * area, 2.0)
        by_door = ways < 2 * len(self.plan.doors)
        weights = self.ways["weight"]
        weights[ways[by_door] ^ 1] *= stair.merge / max(weights[ways[by_door] ^ 1].sum(), 1e-9)
        weights[ways[~by_door] ^ 1] = 1 - stair.merge


def _within_jambs(face: Segment) -> Segment:
    """The part of a doorway that the middle of a body can pass."""
    start, end = np.array(face)
    inset = (end - start) * min(0.5, 0.5 * BODY_WIDTH / math.dist(*face))
    return tuple((start + inset).tolist()), tuple((end - inset).tolist())


def _lower(flight: Flight) -> Room | None:
    first, second = flight.rooms
    return None if first.elevation == second.elevation else min(first, second, key=_elevation)


def _elevation(room: Room) -> float:
    return room.elevation


def _on_slope(flight: Flight, movement: Movement, *, rising: bool) -> tuple[float, float]:
    """Speed as a share of that on the level, and the greatest flow per effective metre.

    On steps both go with the root of tread over riser (Gwynne and Rosenbaum, SFPE Handbook).
    """
    spec = flight.spec
    if isinstance(spec, Ramp):
        return 1.0, movement.crowd_speed * movement.jam_density / 4
    step = _ESCALATOR_STEP if isinstance(spec, Escalator) else spec.tread / spec.riser
    scale = math.sqrt(step / _STANDARD_STEP) * (movement.ascent if rising else 1.0)
    factor = min(scale * movement.stair_speed / r.NOMINAL_SPEED, 1.0)
    return factor, min(scale * movement.stair_flow, max(movement.door_flow, movement.stair_flow))


def _mean_breadth(floor: Floor, point: Point, via: Array) -> float:
    """The floor's area over the longest walk to a point: how wide a queue there can spread."""
    vertices = floor.walls[:, :2]
    farthest = np.linalg.norm(vertices - point, axis=1)
    if len(via):
        nearest = np.linalg.norm(vertices[:, None] - floor.corners, axis=2).argmin(axis=1)
        farthest = np.maximum(farthest, np.where(np.isfinite(via), via, 0.0)[nearest])
    return float(floor.walkable.area / farthest.max())
