"""What the people of one run share: the clock and its timers, the log, and the bodies."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, Any

import numpy as np

from egresssim.kernels import Array
from egresssim.people.crowd import Crowd
from egresssim.people.delays import Delays
from egresssim.people.population import Population
from egresssim.scenario.behaviour import Behaviour
from egresssim.scenario.occupants import Group

if TYPE_CHECKING:
    from egresssim.people.lifts import Lifts
    from egresssim.people.occupant import Occupant
    from egresssim.people.refuges import Refuges
    from egresssim.people.staff import Staff
    from egresssim.people.walker import Walker

Entry = tuple[float, str, int | str | None, str | None, str | None]
"""The time, the event, who, where and a detail."""


class Clock:
    """Timers ring at their exact times, in the order in which they were set."""

    def __init__(self) -> None:
        self.now = 0.0
        self.log: list[Entry] = []
        self._timers: list[tuple[float, int, Callable[..., object], tuple[Any, ...]]] = []
        self._order = count()

    @property
    def is_idle(self) -> bool:
        return not self._timers

    def at(self, time: float, action: Callable[..., object], *arguments: Any) -> None:
        if time < math.inf:
            heapq.heappush(self._timers, (time, next(self._order), action, arguments))

    def ring_until(self, end: float) -> None:
        """Run the timers that are due before `end`."""
        timers = self._timers
        while timers and timers[0][0] < end:
            self.now, _, action, arguments = heapq.heappop(timers)
            action(*arguments)

    def note(self, event: str, where: str | None = None, detail: str | None = None) -> None:
        """Log what happens to the building or the fire."""
        self.log.append((self.now, event, None, where, detail))


@dataclass(frozen=True)
class Hazards:
    """What the plan means for people in this fire."""

    fire_rooms: frozenset[int]
    shelters: frozenset[int]  # rooms that doors can shut off
    zone_beyond: Array  # [way]


class World:
    """The model fills in the occupants and the staff, and listens to what people decide."""

    staff: "Staff"
    fires: tuple[Array, Array]  # with any: where each is, and its flames as they are now
    lifts: "Lifts | None" = None
    refuges: "Refuges | None" = None
    closed: frozenset[int] = frozenset()  # ways that the strategy rules out
    stays_put = False

    def __init__(
        self,
        clock: Clock,
        crowd: Crowd,
        population: Population,
        behaviour: Behaviour,
        hazards: Hazards,
    ) -> None:
        self.clock, self.crowd, self.population = clock, crowd, population
        self.behaviour, self.hazards = behaviour, hazards
        self.delays = Delays(population, behaviour)
        self.names = crowd.ways.names
        self.outside = crowd.ways.outside
        self.occupants: list[Occupant] = []
        self.walkers: list[Walker] = []
        """By row: the occupants', and then the crews."""
        self.escorts: list[tuple[int, int, float, float]] = []
        """Who went with whom, from when until when."""
        self.out_s: Array = population.people["out_s"]
        self.starting_in: dict[int, list[Occupant]] = {}
        self.called: set[int] = set()
        """The rooms whose people the strategy means to leave, so far."""
        self.on_belief: Callable[[], None] | None = None
        """Called when the first person decides to act."""
        self.on_flight: Callable[[], None] | None = None
        """Called when the first person who knows of the fire sets off."""
        self._warned: set[tuple[int, bool]] = set()

    def those(self, test: Callable[[Group], bool]) -> list["Occupant"]:
        """The occupants whose group passes a test."""
        passes = np.array([test(placing.group) for placing in self.population.placings], bool)
        return [self.occupants[row] for row in np.flatnonzero(passes[self.population.group])]

    def warn_room(self, room: int, teller: "Occupant") -> None:
        """Somebody who knows of the fire tells all. Anyone else stirs only the unaware."""
        of_fire = teller._response.knows_of_fire
        if (room, of_fire) not in self._warned and (of_fire or room in self.called):
            self._warned.add((room, of_fire))
            for occupant in self.starting_in.get(room, ()):
                response = occupant._response
                is_told = occupant is not teller and (of_fire or not response.is_stirring)
                if is_told and response.is_cue_driven:
                    occupant._be_warned(of_fire=of_fire)

    def has_a_crew(self, space: int) -> bool:
        return space in self.crowd.space[len(self.occupants) :]

    def disband(self, leader: "Walker") -> None:
        """Break up a unit. Each of its people starts afresh, and a crew goes on with the rest."""
        if leader.row >= len(self.occupants):
            leader.regroup()
            return
        leader.stop()
        for occupant in (self.occupants[leader.row], *leader.let_go()):
            self.clock.at(self.clock.now, occupant._carry_on)
