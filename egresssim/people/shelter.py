"""With no route left: finding a room to shelter in, and waiting there until another try."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import TYPE_CHECKING

import numpy as np

from egresssim.people import records as r
from egresssim.people.crowd import Spot
from egresssim.people.smoke import is_foul_beyond
from egresssim.people.threat import MUCH_WORSE
from egresssim.people.walker import Errand, Pause, Walker
from egresssim.people.ways import Ways

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

# Assumptions.
_ROOMS_TRIED = 3
_MOST_DOUBLINGS = 4  # of `retry_after`
_TO_A_BACK_ROOM_S = 60.0  # the longest walk that one is worth
_FOR_A_CREW = Pause(10.0)


class Plight:
    """One person's sheltering, from one try at their routes to the next."""

    def __init__(self, occupant: "Occupant") -> None:
        self._occupant, self._walker = occupant, occupant._walker
        self._world = occupant._walker.world
        self._spoiled: set[int] = set()  # shelters that smoke has driven them out of
        self._doublings = 0

    def shelter(self) -> Errand:
        """It ends when they are to try their routes again."""
        walker, world, was_at = self._walker, self._world, self._walker.space
        body = world.crowd.bodies[walker.row]
        body["ducks"] = True  # if a layer comes down on them
        yield from self._find_a_room()
        if walker.space in world.hazards.shelters:
            world.crowd.shut_doors(walker.space, world.clock.now)
        if walker.space != was_at:
            walker.note("took_shelter")
        body["limit"], body["dares_in"] = self._occupant._memory.own_limit, r.NONE
        with _lying_low(walker):
            yield from self._wait()
            while world.has_a_crew(walker.space):
                yield _FOR_A_CREW
        if walker.is_distressed:
            self._spoiled.add(walker.space)

    def _find_a_room(self) -> Errand:
        walker, rooms = self._walker, self._world.crowd.ways.plan.rooms
        walker.avoided |= walker.shunned
        if walker.is_distressed:
            self._spoiled.add(walker.space)
        else:
            self._spoiled.discard(walker.space)
        untried = set(self._world.hazards.shelters) - self._spoiled
        for _ in range(_ROOMS_TRIED):
            room = self._best_room(untried)
            if room is None or room == walker.space:
                return
            if (yield Spot(room, *rooms[room].floor.middle)):
                return
            untried.discard(room)

    def _best_room(self, rooms: set[int]) -> int | None:
        """Their own or a back room, off the routes by which smoke comes. Or else any with doors."""
        walker, world, here = self._walker, self._world, self._walker.space
        home, ways = int(world.population.start_room[walker.row]), world.crowd.ways
        back_rooms = rooms & _back_rooms(ways)
        if here in back_rooms:
            return here
        if home in rooms and abs(self._occupant.position[2] - ways.elevation(home)) < 1.0:
            return home
        if not (walker.avoided or walker.is_distressed or here in world.hazards.fire_rooms):
            return here  # steps keep them in, and not smoke
        room, seconds = _nearest(walker, back_rooms)
        if seconds <= _TO_A_BACK_ROOM_S:
            return room
        room = here if here in rooms else _nearest(walker, rooms)[0]
        if room is None and here in world.hazards.fire_rooms:
            return _nearest(walker, set(range(len(ways.plan.rooms))) - world.hazards.fire_rooms)[0]
        return room

    def _wait(self) -> Errand:
        """Until their room gets much worse, the smoke behind a door goes, or a try is due.

        Nobody leaves a room for a try while more than they would walk into is behind every door.
        """
        walker, world, retry_s = self._walker, self._world, self._world.behaviour.retry_after
        if not (walker.avoided or _has_a_lift(walker)):
            yield Pause(math.inf)
            return
        body, ways = world.crowd.bodies[walker.row], world.crowd.ways.out_of(walker.space).tolist()
        bearable = max(body["limit"], MUCH_WORSE * body["threat"])
        is_foul = partial(is_foul_beyond, walker, height=body["head_height"])
        foul = [way for way in ways if is_foul(way)]
        while True:
            for _ in range(2**self._doublings):
                due_s = world.clock.now + retry_s
                yield Pause(retry_s)
                if world.clock.now < due_s or body["threat"] > bearable:  # the first is a nudge
                    return
                if not all(map(is_foul, foul)):
                    return
            self._doublings = min(self._doublings + 1, _MOST_DOUBLINGS)
            foul = [way for way in ways if is_foul(way)]
            if foul != ways or walker.is_distressed or walker.space not in world.hazards.shelters:
                return
            for way in ways:
                world.crowd.glance_through(way, world.clock.now)


@contextmanager
def _lying_low(walker: Walker) -> Iterator[None]:
    """Helpers rest, and all get under the smoke together, unless in a wheelchair on their own."""
    can_duck = walker.world.crowd.bodies["can_duck"]
    labouring = walker.world.population.people["labouring"]
    rows = [walker.row, *(follower._row for follower in walker.followers)]
    before = can_duck[walker.row], labouring[rows]
    can_duck[walker.row], labouring[rows] = walker.takes_stairs, False
    try:
        yield
    finally:
        can_duck[walker.row], labouring[rows] = before


def _has_a_lift(walker: Walker) -> bool:
    lifts = walker.world.lifts
    return lifts is not None and lifts.is_open_to(walker.space, walker.wish(frozenset()))


@lru_cache(4)
def _back_rooms(ways: Ways) -> frozenset[int]:
    """Those that no route goes through, as they open on one other room only."""
    targets = ways.ways["target"]
    return frozenset(
        room
        for room in range(len(ways.plan.rooms))
        if len(set(targets[ways.out_of(room)].tolist())) == 1
    )


def _nearest(walker: Walker, rooms: Collection[int]) -> tuple[int | None, float]:
    """Which of some rooms they can soonest get to from where they stand, and in how long."""
    crowd = walker.world.crowd
    ways = crowd.ways.out_of(walker.space)
    if not rooms or walker.avoided.issuperset(ways.tolist()):
        return None, math.inf
    table = crowd.routes.table(walker.wish(crowd.routes.into(*rooms)), crowd.period)
    away = np.linalg.norm(np.reshape(crowd.ways.middles(ways), (-1, 2)) - walker.spot[1:], axis=1)
    seconds = table.onward[ways] + away / r.NOMINAL_SPEED
    route = crowd.routes.follow([int(ways[seconds.argmin()])], table)
    return int(crowd.ways.ways["target"][route[-1]]) if route else None, float(seconds.min())
