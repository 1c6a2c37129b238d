"""Staff: they move those who need help, in teams if need be, and then warn the unaware.

They know who needs help and which rooms are not stirring, as from a list and an alarm panel. They
fill teams that are short first, then go to the fire room, then to the nearest person.
"""

import math
from typing import TYPE_CHECKING

from egresssim.people.assistance import can_be_moved, load_of, prepare
from egresssim.people.escape import escape
from egresssim.people.exposure import DEAD
from egresssim.people.walker import Errand, Pause
from egresssim.people.world import World

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

_LOOK_AGAIN = Pause(5.0)


class Staff:
    def __init__(self, world: World) -> None:
        self._world = world
        self._staff = world.those(lambda group: group.role == "staff")
        needy = world.those(lambda group: group.needs is not None)
        self._teams: dict[Occupant, list[Occupant]] = {person: [] for person in needy}
        self._arrived: set[Occupant] = set()
        self._refused: set[tuple[Occupant, Occupant | int]] = set()  # a person, or a room
        self._swept: set[int] = set()
        self._finished: set[Occupant] = set()

    def has_in_hand(self, person: "Occupant") -> bool:
        return bool(self._teams[person])

    def will_fetch(self, person: "Occupant") -> bool:
        """Whether enough staff could come. Until the person is warned, the unwarned count too."""
        never, is_warned = self._world.delays.never_responds, person._response.is_under_way
        hands = [
            helper
            for helper in self._could_help(person)
            if helper._response.is_under_way or not (is_warned or never[helper._row])
        ]
        return len(hands) >= _helpers(person) and can_be_moved(hands[0], person)

    def looking_after(self, rooms: set[int]) -> list["Occupant"]:
        return [h for h in self._staff if any(self._looks_after(h, room) for room in rooms)]

    def give_up(self, helper: "Occupant", person: "Occupant") -> None:
        self._refused.add((helper, person))
        helper._walker.note("gave_up", str(person.unique_id))

    def recall(self) -> None:
        """More people are to leave, so those who had finished look for work again."""
        for helper in self._staff:
            if helper in self._finished and not helper._is_trapped:
                helper._carry_on()

    def work(self, helper: "Occupant") -> Errand:
        self._finished.discard(helper)
        while True:
            if person := self._next_person(helper):
                yield from self._help(helper, person)
            elif (room := self._next_room(helper)) is not None:
                yield from self._sweep(helper, room)
            else:
                self._finished.add(helper)
                return

    def _could_help(self, person: "Occupant") -> list["Occupant"]:
        return [
            helper
            for helper in self._staff
            if helper._is_able
            and not (helper._is_trapped or helper._is_rescued)
            and helper not in self._finished
            and self._looks_after(helper, person._walker.space)
            and (helper, person) not in self._refused
        ]

    def _looks_after(self, helper: "Occupant", room: int) -> bool:
        covers = helper._placing.covers
        return covers is None or room in covers

    def _has_a_team(self, person: "Occupant") -> bool:
        hands = sum(helper._response.is_under_way for helper in self._could_help(person))
        return hands >= _helpers(person)

    def _next_person(self, helper: "Occupant") -> "Occupant | None":
        people = [
            person
            for person, team in self._teams.items()
            if len(team) - (helper in team) < _helpers(person)
            and (helper, person) not in self._refused
            and _is_waiting(person)
            and self._looks_after(helper, person._walker.space)
        ]
        rooms = [person._walker.space for person in people]
        here, fire_rooms = helper._walker.spot, self._world.hazards.fire_rooms
        ranks = [
            (-len(self._teams[person]), person._row)
            if self._teams[person]
            else (room not in fire_rooms, seconds + 1e-3 * _apart(person, here[1:]))
            for person, room, seconds in zip(
                people, rooms, helper._walker.seconds_to(rooms), strict=True
            )
        ]
        for _, index in sorted(zip(ranks, range(len(people)), strict=True)):
            if self._has_a_team(people[index]) and can_be_moved(helper, people[index]):
                return people[index]
        return None

    def _help(self, helper: "Occupant", person: "Occupant") -> Errand:
        walker, team = helper._walker, self._teams[person]
        team.append(helper)
        try:
            helper._set_off()
            walker.note("went_for", str(person.unique_id))
            if not (yield person._walker.spot):
                self.give_up(helper, person)
                return
            self._arrived.add(helper)
            while not self._is_complete(person) or team[0] is not helper:
                if self._is_complete(person):
                    team[0]._walker.nudge()
                elif self._next_person(helper) is not person:
                    return
                elif walker.is_distressed:
                    self.give_up(helper, person)
                    return
                yield Pause(math.inf if self._is_complete(person) else _LOOK_AGAIN.seconds)
            yield from prepare(helper, person)
            if not (self._is_complete(person) and _is_waiting(person)):
                return
            for mate in team[1:]:
                walker.take_along(mate)
            walker.take_along(person, load_of(person))
        finally:
            team.remove(helper)
            self._arrived.discard(helper)
            for mate in team:
                mate._walker.nudge()
        yield from escape(helper)

    def _is_complete(self, person: "Occupant") -> bool:
        return sum(mate in self._arrived for mate in self._teams[person]) >= _helpers(person)

    def _next_room(self, helper: "Occupant") -> int | None:
        rooms = [
            room
            for room, people in self._world.starting_in.items()
            if room not in self._swept
            and room in self._world.called
            and (helper, room) not in self._refused
            and self._looks_after(helper, room)
            and any(map(_is_unaware, people))
        ]
        nearest = min(zip(helper._walker.seconds_to(rooms), rooms, strict=True), default=None)
        return nearest[1] if nearest else None

    def _sweep(self, helper: "Occupant", room: int) -> Errand:
        people = [person for person in self._world.starting_in[room] if _is_unaware(person)]
        self._swept.add(room)
        helper._set_off()
        helper._walker.note("went_to_warn", self._world.names[room])
        if not (yield people[0]._walker.spot):
            self._swept.discard(room)
            self._refused.add((helper, room))
            return
        yield self._world.behaviour.warning_time
        for person in people:
            person._rouse(helper)


def _helpers(person: "Occupant") -> int:
    assert person._placing.group.needs
    return person._placing.group.needs.helpers


def _apart(person: "Occupant", point: tuple[float, ...]) -> float:
    return math.dist(person._walker.spot[1:], point)


def _is_waiting(person: "Occupant") -> bool:
    walker = person._walker
    is_there = walker.is_inside and not (walker.is_led or walker.is_in_lift or person._is_in_refuge)
    is_due = walker.space in walker.world.called or person._response.was_reached
    return person._condition != DEAD and is_there and is_due


def _is_unaware(person: "Occupant") -> bool:
    return person._is_able and not (person._response.is_stirring or person._placing.group.needs)
