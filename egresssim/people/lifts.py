"""Taking a lift: who does, from which lobby, and how long they wait.

People go to the nearest lobby that is no farther from the discharge level than they are. So a bank
that opens only on transfer floors is a shuttle, and one that discharges at a sky lobby feeds it.
"""

import heapq
import math
from collections.abc import Generator
from typing import TYPE_CHECKING

import numpy as np

from egresssim.people.cars import Cars, Stop, Ticket
from egresssim.people.crowd import Spot
from egresssim.people.routes import Wish
from egresssim.people.walker import Pause, Walker
from egresssim.people.world import World
from egresssim.scenario.strategy import LiftUse

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

# Assumptions.
_ROUND_TRIP_S = 60.0  # by which people weigh the queues of two banks
_WAITING_DENSITY = 2.0  # people a square metre
_WATCHED_S = 5.0  # how often those who wait think of giving up

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))

Choice = tuple[Cars, Stop, float]
"""With the seconds to walk there."""


class Lifts:
    """The banks that are in use. `most_waiting` is by lobby, in places."""

    def __init__(self, world: World, banks: list[Cars], use: LiftUse, has_smoke: bool) -> None:
        self._world, self.banks = world, banks
        population, rooms = world.population, world.crowd.ways.plan.rooms
        heights = np.array([room.elevation for room in rooms])[population.start_room]
        served = [s.elevation for cars in banks for s in cars.stops if s is not cars.discharge]
        ends = min(served, default=0.0), max([*served, heights.max(initial=0.0)])
        shares = np.interp(heights, ends, (use.share, use.top_share))
        self._are_willing: list[bool] = (population.shares("lift") < shares).tolist()
        self._patience = population.values("patience", lambda _: use.patience)
        self._choices: dict[tuple[int, Wish], list[Choice]] = {}
        self.most_waiting: dict[int, float] = {}
        self._has_smoke, self._is_watching = has_smoke, False
        self._deadlines: dict[int, float] = {}  # by row, of those who wait
        self._due: list[tuple[float, int]] = []  # a heap of the same, and of those who have waited

    def is_open_to(self, space: int, wish: Wish) -> bool:
        """Whether somebody could get from a space to a lift."""
        return bool(self._choices_from(space, wish))

    def ride(self, occupant: "Occupant") -> Generator[Spot | Pause, bool, bool]:
        """It ends where they go on by foot. True if that is where a lift has set them down."""
        walker = occupant._walker
        if not (occupant._needs_help() or self._are_willing[walker.row]):
            return False
        tried: set[Cars | Stop] = set()
        has_ridden = False
        while choice := self._choose(walker, tried):
            cars, stop, _ = choice
            ticket = Ticket(walker, _places(occupant, cars))
            stop.bound += ticket.places
            try:
                if (yield self._place_to_wait(stop)):
                    out_of_patience = yield from self._wait(occupant, cars, stop, ticket)
                    if out_of_patience:
                        return False
            finally:
                stop.bound -= ticket.places
            while ticket.rows and not ticket.has_arrived:
                yield Pause(math.inf)
            has_ridden = ticket.has_arrived
            tried.add(cars if has_ridden else stop)
        return has_ridden

    def _choose(self, walker: Walker, tried: set[Cars | Stop]) -> Choice | None:
        wish, occupant = walker.wish(frozenset()), self._world.occupants[walker.row]
        return min(
            (
                (cars, stop, seconds + _ROUND_TRIP_S * stop.bound / cars.places)
                for cars, stop, seconds in self._choices_from(walker.space, wish)
                if cars not in tried
                and stop not in tried
                and _places(occupant, cars) <= cars.spec.capacity
            ),
            key=lambda choice: choice[2],
            default=None,
        )

    def _choices_from(self, space: int, wish: Wish) -> list[Choice]:
        """The nearest useful lobby of each bank, unless an exit is nearer."""
        crowd = self._world.crowd
        key = space, wish._replace(goal=frozenset({crowd.period}))
        if key not in self._choices:
            to_exit = crowd.seconds_from(space, wish._replace(goal=crowd.routes.exits))
            height, found = crowd.ways.elevation(space), []
            for cars in self.banks:
                low, high = sorted((cars.discharge.elevation, height))
                stops = {
                    stop.room: stop
                    for stop in cars.stops
                    if stop is not cars.discharge
                    and (low - 0.5 <= stop.elevation <= high + 0.5 or not wish.takes_stairs)
                }
                room, seconds = crowd.nearest(space, set(stops), wish)
                if seconds < to_exit or room == space:
                    found.append((cars, stops[room], seconds))
            self._choices[key] = found
        return self._choices[key]

    def _place_to_wait(self, stop: Stop) -> Spot:
        """A spiral round the doors, so that those who wait take up floor."""
        floor = self._world.crowd.ways.plan.rooms[stop.room].floor
        rank = round(stop.bound) - 1
        radius, angle = math.sqrt(rank / _WAITING_DENSITY / math.pi), rank * _GOLDEN_ANGLE
        _, x, y = stop.door
        spot = x + radius * math.cos(angle), y + radius * math.sin(angle)
        return Spot(stop.room, *floor.inside(spot))

    def _wait(
        self, occupant: "Occupant", cars: Cars, stop: Stop, ticket: Ticket
    ) -> Generator[Pause, bool, bool]:
        """Until they board or give up. True if it was their patience that ran out."""
        walker, clock = occupant._walker, self._world.clock
        patience = math.inf if occupant._needs_help() else float(self._patience[walker.row])
        deadline = clock.now + patience
        walker.note("called_lift", cars.spec.name)
        cars.call(stop, ticket)
        self.most_waiting[stop.room] = max(self.most_waiting.get(stop.room, 0.0), stop.waiting)
        self._watch_over(walker.row, deadline)
        try:
            while not ticket.rows:
                is_late = clock.now >= deadline - 1e-9
                if is_late or walker.is_distressed or not cars.serves(stop):
                    walker.note(
                        "gave_up_lift", "out of patience" if is_late else "because of smoke"
                    )
                    return is_late
                yield Pause(
                    deadline - clock.now if deadline <= clock.now + _WATCHED_S else math.inf
                )
        finally:
            del self._deadlines[walker.row]
            if not ticket.rows:
                cars.cancel(stop, ticket)
        return False

    def _watch_over(self, row: int, deadline: float) -> None:
        """A timer for each one's patience would keep a drill running long after they had left."""
        self._deadlines[row] = deadline
        heapq.heappush(self._due, (deadline, row))
        if not self._is_watching:
            self._is_watching = True
            self._world.clock.at(self._world.clock.now + _WATCHED_S, self._watch)

    def _watch(self) -> None:
        """Tell those whose patience is nearly out, and those for whom no car will come."""
        world, next_s = self._world, self._world.clock.now + _WATCHED_S
        while self._due and self._due[0][0] <= next_s:
            deadline, row = heapq.heappop(self._due)
            if self._deadlines.get(row) == deadline:
                world.walkers[row].nudge()
        for cars in self.banks if self._has_smoke else ():
            for stop in cars.stops:
                if stop.queue and not cars.serves(stop):
                    for ticket in stop.queue:
                        ticket.walker.nudge()
        self._is_watching = bool(self._deadlines)
        if self._is_watching:
            world.clock.at(next_s, self._watch)


def _places(leader: "Occupant", cars: Cars) -> float:
    places, spec = 0.0, cars.spec
    for person in (leader, *leader._walker.followers):
        needs = person._placing.group.needs
        device = needs.device if needs else person.kind
        is_seated, is_lying = "chair" in device, device in ("bed", "rescue_sheet")
        places += spec.wheelchair_places if is_seated else spec.bed_places if is_lying else 1.0
    return places
