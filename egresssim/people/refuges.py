"""Going to a refuge. A place is booked on setting out, so nobody arrives at a full one."""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from egresssim.people.crowd import Spot
from egresssim.people.placing import scatter
from egresssim.people.routes import Wish
from egresssim.people.walker import Errand, Pause
from egresssim.people.world import World

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

_LOOK_AGAIN = Pause(10.0)


@dataclass(frozen=True)
class RefugeRoom:
    room: int
    capacity: int
    takes_everyone: bool
    serves: frozenset[int] | None


class Refuges:
    """`turned_away` are those who found none with room."""

    def __init__(self, world: World, rooms: Sequence[RefugeRoom]) -> None:
        self._world = world
        self._refuges = {r.room: r for r in rooms if r.room not in world.hazards.fire_rooms}
        self._booked: dict[int, set[int]] = {room: set() for room in self._refuges}
        self._spurned: set[tuple[int, int]] = set()  # a row and a room
        self.turned_away: set[int] = set()
        for room in self._refuges:
            for person in world.starting_in.get(room, ()):
                if person._placing.group.needs and self._has_room(room, [person._row]):
                    self._booked[room].add(person._row)  # nobody has to bring them here
                    _arrive(person)

    def is_open_to(self, person: "Occupant", wish: Wish) -> bool:
        """Whether somebody who needs help could be brought to one."""
        rooms = {
            room for room in self._meant_for(person, True) if self._has_room(room, [person._row])
        }
        return self._world.crowd.nearest(person._walker.space, rooms, wish)[0] >= 0

    def seek(self, occupant: "Occupant") -> Generator[Spot, bool, bool]:
        """True once they are in one, and all who were with them."""
        walker = occupant._walker
        helps = walker.load is not None and occupant._placing.group.role == "staff"
        people = (occupant, *walker.followers)
        rows = [p._row for p in people if not (helps and p._placing.group.role == "staff")]
        while (room := self._choose(occupant, rows)) is not None:
            self._booked[room].update(rows)
            arrived = False
            try:
                arrived = walker.space == room or (yield self._spot(room, walker.row))
            finally:
                if not arrived:
                    self._booked[room].difference_update(rows)
            if arrived:
                _settle(occupant)
                return True
            self._spurned.add((walker.row, room))
        return False

    def leave(self, occupant: "Occupant", *, for_good: bool) -> None:
        room, occupant._safe_s = occupant._walker.space, math.nan
        self._booked.get(room, set()).discard(occupant._row)
        if for_good:
            self._spurned.add((occupant._row, room))

    def _meant_for(self, occupant: "Occupant", needs_help: bool) -> list[int]:
        load = occupant._walker.load
        row = load.row if load else occupant._row
        home = int(self._world.population.start_room[row])
        return [
            room
            for room, refuge in self._refuges.items()
            if (refuge.takes_everyone or needs_help)
            and (refuge.serves is None or home in refuge.serves or home == room)
            and self._spurned.isdisjoint({(occupant._row, room), (row, room)})
        ]

    def _has_room(self, room: int, rows: list[int]) -> bool:
        booked = self._booked[room]
        return len(booked) + sum(row not in booked for row in rows) <= self._refuges[room].capacity

    def _choose(self, occupant: "Occupant", rows: list[int]) -> int | None:
        walker, crowd = occupant._walker, self._world.crowd
        wish, rooms = (
            walker.wish(crowd.routes.exits),
            self._meant_for(occupant, occupant._needs_help()),
        )
        to_exit = crowd.seconds_from(walker.space, wish)

        def best(rooms: list[int]) -> int | None:
            told = {room for room in rooms if self._refuges[room].serves is not None}
            room, seconds = crowd.nearest(walker.space, told or set(rooms), wish)
            return room if room >= 0 and (told or seconds <= to_exit) else None

        room = best([room for room in rooms if self._has_room(room, rows)])
        if room is None and best(rooms) is not None:
            self.turned_away.update(rows)
        return room

    def _spot(self, room: int, row: int) -> Spot:
        population = self._world.population
        luck = [population.shares(f"refuge {axis}")[row] for axis in range(3)]
        floor = self._world.crowd.ways.plan.rooms[room].floor
        return Spot(room, *scatter(floor, None, np.array([luck]))[0].tolist())


def _arrive(person: "Occupant") -> None:
    world = person._walker.world
    person._safe_s, person._is_trapped = world.clock.now, False
    world.population.people["sensed"][person._row] = 0  # so as to be told of smoke here
    person._walker.note("reached_refuge")


def _settle(occupant: "Occupant") -> None:
    followers = occupant._walker.let_go()
    for person in (occupant, *followers):
        _arrive(person)
    for person in followers:
        if person._placing.group.role == "staff":
            person._carry_on()


def watch_refuge(occupant: "Occupant") -> Errand:
    """Smoke has got into a refuge. It is given up once that is more than they would walk into.

    Their party gives it up with them, and staff come back for those who need help.
    """
    walker = occupant._walker
    while not walker.is_distressed:
        yield _LOOK_AGAIN
    clock, refuges = walker.world.clock, walker.world.refuges
    assert refuges
    for person in occupant._party.members if occupant._party else (occupant,):
        if person._is_in_refuge and person._walker.space == walker.space:
            refuges.leave(person, for_good=True)
            person._walker.note("left_refuge")
            if person is not occupant:
                person._walker.stop()
            clock.at(clock.now, person._carry_on)
            if person._placing.group.needs:
                clock.at(clock.now, walker.world.staff.recall)
