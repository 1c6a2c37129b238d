"""The fire brigade's orders: which crew attacks the fire, and whom the others fetch."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from egresssim.people.crew import Crew, WayOut, safest_way_out
from egresssim.people.crowd import Spot
from egresssim.people.exposure import DEAD
from egresssim.people.records import NONE
from egresssim.people.walker import OUT, Errand, Pause
from egresssim.people.world import World
from egresssim.scenario.chance import Chance
from egresssim.scenario.protection import FireBrigade

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

# Assumptions.
_KNOCKED_DOWN = 3.0  # time constants after the water, when the doors are propped open
_STAYING_MIN = 15.0  # minutes for which a crew expects a shelter to have to last
_WEIGHED_FOR_S = 10.0  # for which its judgement of a way out stands
_LOOK_AGAIN = Pause(20.0)


class Brigade:
    """`put_out` is called with a fire's number when water reaches it."""

    def __init__(
        self,
        world: World,
        spec: FireBrigade,
        entrance: int | None,
        fire_rooms: Sequence[int],
        put_out: Callable[[int], None],
        chance: Chance,
    ) -> None:
        self._world, self._spec, self._entrance = world, spec, entrance
        self._fire_rooms, self._put_out = fire_rooms, put_out
        self._response_time = chance.draw("fire_brigade.response_time", spec.response_time)
        self._call_delay = chance.draw("fire_brigade.call_delay", spec.call_delay)
        self._attack_time = chance.draw("fire_brigade.attack_time", spec.attack_time)
        self.crews = [Crew(world, n, spec.carry_speed) for n in range(1, spec.crews + 1)]
        self.called_s = math.nan
        self.left_in_shelter: set[int] = set()  # rows, when a crew last weighed it
        self._burning = set(fire_rooms)
        self._claimed: set[Occupant] = set()
        self._is_in_reach = np.ones(len(world.occupants), dtype=bool)
        self._on_site: set[Crew] = set()
        self._ways_out: dict[tuple[int, bool], WayOut] = {}  # as the air is at `_weighed_s`
        self._weighed_s = -math.inf

    def call_soon(self) -> None:
        """Somebody has decided to act, and will telephone."""
        self._world.on_belief = None
        self._world.clock.at(self._world.clock.now + self._call_delay, self.call, "by a person")

    def call(self, how: str) -> None:
        clock = self._world.clock
        if math.isnan(self.called_s):
            self.called_s = clock.now
            clock.note("brigade_called", None, how)
            for index, crew in enumerate(self.crews):
                going_in = clock.now + self._response_time + index * self._spec.crew_interval
                clock.at(going_in, crew.start, self._duty(crew))

    def _duty(self, crew: Crew) -> Errand:
        crew.note("arrived")
        if crew is self.crews[0]:
            crew.is_attacking = True
            for fire, room in enumerate(self._fire_rooms):
                yield from self._attack(crew, fire, room)
            crew.is_attacking = False
        while (people := self._standing_inside()) is not None:
            if person := self._next_person(crew, people):
                yield from self._bring_out(crew, person)
            else:
                yield _LOOK_AGAIN
        if crew.is_inside:
            yield OUT

    def _approach(self, crew: Crew, space: int) -> list[int] | None:
        """The ways to a space, or None. A crew that has just come goes to the best entrance."""
        crowd = self._world.crowd
        if crew.space == space:
            return []
        ways = crowd.ways.out_of(crew.space).tolist()
        if not crew.is_inside and self._entrance is not None:
            crew.avoided, ways = frozenset(ways) - {self._entrance}, [self._entrance]
        route = crowd.routes.follow(
            ways, crowd.routes.table(crew.wish(crowd.routes.into(space)), crowd.period)
        )
        if route and crew not in self._on_site:
            self._on_site.add(crew)
            crowd.put(crew.row, Spot(crew.space, *crowd.ways.middles(route[:1])[0]))
        return route or None

    def _attack(self, crew: Crew, fire: int, room: int) -> Errand:
        crowd, route = self._world.crowd, self._approach(crew, room)
        if route and not (yield Spot(room, *crowd.ways.middles([route[-1] ^ 1])[0])):
            route = None
        if route is None:
            crew.note("gave_up", "no route leads to the fire")
            return
        crew.note("reached_fire")
        yield self._attack_time
        self._put_out(fire)
        self._burning.discard(room)
        if self._spec.ventilates:
            time = self._world.clock.now + _KNOCKED_DOWN * self._spec.knockdown_time
            self._world.clock.at(time, crowd.prop_open, route, time)

    def _standing_inside(self) -> list["Occupant"] | None:
        """Those alive and within reach who are not on the move. None once all such are out."""
        world, crowd = self._world, self._world.crowd
        leaders = crowd.leader[: len(world.occupants)]
        is_left = (crowd.space[leaders] != world.outside) & self._is_in_reach
        is_left &= world.population.people["condition"][: len(leaders)] != DEAD
        rows = np.flatnonzero(is_left & (crowd.bodies["way"][leaders] == NONE))
        return [world.occupants[row] for row in rows.tolist()] if is_left.any() else None

    def _next_person(self, crew: Crew, people: list["Occupant"]) -> "Occupant | None":
        """The nearest to the fire, and of those the collapsed, and then the one in most smoke."""
        people = [p for p in people if p not in self._claimed and self._needs_a_crew(p)]
        if not people:
            return None
        crowd = self._world.crowd
        origin = self._fire_rooms[0] if self._fire_rooms else self._world.outside
        wish = crew.wish(crowd.routes.into(origin))._replace(avoided=frozenset())
        spaces = {person._walker.space for person in people}
        seconds = {s: 0.0 if s == origin else crowd.seconds_from(s, wish) for s in spaces}
        visited = {p._walker.space for p in self._claimed if not _must_be_carried(p)}
        smoke, zones = crowd.scene.views["upper"], self._world.population.people["zone"]

        def rank(person: "Occupant") -> tuple[bool, float, bool, float]:
            space = person._walker.space
            is_seen_to = space in visited and not _must_be_carried(person)
            return is_seen_to, seconds[space], person._is_able, -smoke[zones[person._row]]

        return min(people, key=rank)

    def _needs_a_crew(self, person: "Occupant") -> bool:
        walker, response = person._walker, person._response
        if person._is_able and not person._is_meant_to_leave():
            return False
        leader = self._world.walkers[self._world.crowd.leader[walker.row]]
        if isinstance(leader, Crew) or walker.space in self._burning:
            return False
        if walker.is_in_lift or person.outcome == "sheltered":
            return False
        is_unaware = not (response.is_under_way or response.is_ready)
        if leader.is_walking or not (is_unaware or person._is_stuck()):
            return False
        if person._is_able and not self._is_safer_outside(person):
            self.left_in_shelter.add(person._row)
            return False
        self.left_in_shelter.discard(person._row)
        return True

    def _is_safer_outside(self, person: "Occupant") -> bool:
        """Nobody is taken from a shelter through air that would harm them more than staying."""
        world, is_carried = self._world, _must_be_carried(person)
        if world.clock.now > self._weighed_s + _WEIGHED_FOR_S:
            self._ways_out, self._weighed_s = {}, world.clock.now
        key = person._walker.space, is_carried
        if key not in self._ways_out:
            self._ways_out[key] = safest_way_out(world, key[0], upright=is_carried)
        way_out = self._ways_out[key]
        staying = _STAYING_MIN * world.population.people["dose_rate"][person._row]
        return not way_out.is_too_hot and way_out.dose <= max(self._spec.rescue_dose, staying)

    def _bring_out(self, crew: Crew, person: "Occupant") -> Errand:
        spot = person._walker.spot
        self._claimed.add(person)
        crew.note("went_for", str(person.unique_id))
        if self._approach(crew, spot.space) is not None and (yield spot):
            crew.shut_doors()
            yield self._spec.preparation
            yield from self._collect(crew, person)
        else:
            self._is_in_reach[person._row] = False
        self._claimed.discard(person)
        if crew.followers:
            crew.shunned = safest_way_out(self._world, crew.space, upright=bool(crew.load)).avoided
            yield OUT
        crew.shunned = frozenset()

    def _collect(self, crew: Crew, first: "Occupant") -> Errand:
        """One who must be carried, or else several who can walk. No party is split for that."""
        here = [p for p in self._world.occupants if p._walker.space == crew.space]
        for person in sorted(here, key=lambda person: person is not first):
            if not (self._can_take(crew, person) and self._has_hands_for(crew, person)):
                continue
            if person._walker.spot != crew.spot:
                arrived = yield person._walker.spot
                if not (arrived and self._can_take(crew, person)):
                    continue
            self._take(crew, person)
            if crew.load:
                return

    def _with(self, person: "Occupant") -> list["Occupant"]:
        """A person and all who go with them, the leader first."""
        leader = self._world.occupants[self._world.crowd.leader[person._row]]
        return [leader, *leader._walker.followers]

    def _has_hands_for(self, crew: Crew, person: "Occupant") -> bool:
        unit = self._with(person)
        fits = len(crew.followers) + len(unit) <= self._spec.led_at_once
        return not crew.followers or (fits and not any(map(_must_be_carried, unit)))

    def _take(self, crew: Crew, person: "Occupant") -> None:
        unit = self._with(person)
        self._world.disband(unit[0]._walker)
        for other in unit:
            if not _must_be_carried(other):
                crew.take_along(other)
            elif crew.load is None:
                crew.carry(other)

    def _can_take(self, crew: Crew, person: "Occupant") -> bool:
        is_here = person._walker.space == crew.space
        return is_here and person._condition != DEAD and self._needs_a_crew(person)


def _must_be_carried(person: "Occupant") -> bool:
    can_walk = person._is_able and person._walker.takes_stairs
    return not can_walk or person._placing.group.needs is not None
