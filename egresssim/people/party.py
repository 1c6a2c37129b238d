"""Households and other parties: they warn each other, fetch each other and leave together.

Each adult who is ready fetches children and the unaware, wherever they are, then gathers those in
the same room, and last moves whoever needs help. Adults who are stirring in another room are left
to themselves, unless it takes several to move somebody.
"""

import math
from itertools import permutations
from typing import TYPE_CHECKING

from egresssim.people.assistance import can_be_moved, can_help, load_of, prepare
from egresssim.people.walker import Errand, Pause

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

_LOOK_AGAIN = Pause(2.0)


class Party:
    def __init__(self, members: list["Occupant"]) -> None:
        self.members = members
        self._fetching: dict[Occupant, Occupant] = {}  # who is gathering, and whom just now
        self._given_up: set[tuple[Occupant, Occupant]] = set()  # who, and on whom
        self._gone: set[Occupant] = set()  # who have stopped gathering or waiting
        self._warned: set[Occupant] = set()
        needs = [member._placing.group.needs for member in members]
        self._needs_all_hands = any(need and need.helpers > 1 for need in needs)

    def warn_those_near(self, teller: "Occupant") -> None:
        """Tell the members in the same room. Sleepers take `warning_time` to rouse."""
        world = teller._walker.world
        for member in self.members:
            is_near = member is not teller and member._walker.space == teller._walker.space
            if is_near and member not in self._warned:
                self._warned.add(member)
                delay = world.behaviour.warning_time if member.is_asleep else 0.0
                world.clock.at(world.clock.now + delay, member._rouse, teller)

    def will_fetch(self, member: "Occupant") -> bool:
        """Whether another member is going to come for one who depends on them."""
        return any(
            other._response.is_stirring
            and _is_grown(other)
            and (other, member) not in self._given_up
            and self._is_at_large(other)
            for other in self.members
        )

    def goes_for_a_child(self, me: "Occupant") -> bool:
        return _is_grown(me) and me in self._fetching and self._fetching[me].kind == "child"

    def give_up_wheels(self, members: list["Occupant"]) -> None:
        """Those of them who cannot take stairs alone are not to join up with the others again."""
        for one, other in permutations(members, 2):
            if one._placing.group.needs or not one._walker.takes_stairs:
                self._given_up |= {(one, other), (other, one)}

    def gather(self, me: "Occupant") -> Errand:
        """It ends when they are to leave, with whoever is with them by then."""
        self._gone.discard(me)
        for other in self._fetching:
            other._walker.nudge()
        if not _is_grown(me):
            yield from self._rouse_an_adult(me)
        while self._waits(me):
            yield _LOOK_AGAIN
        try:
            while member := self._next_for(me):
                self._fetching[me] = member
                yield from self._fetch(me, member)
        finally:
            self._fetching.pop(me, None)
        self._gone.add(me)

    def _is_at_large(self, member: "Occupant") -> bool:
        walker = member._walker
        if member in self._gone or walker.is_led or not member._is_able:
            return False
        return walker.is_inside and not (walker.is_in_lift or member._is_in_refuge)

    def _waits(self, me: "Occupant") -> bool:
        here = me._walker.space
        if me._walker.is_distressed:  # only for somebody who is nearly with them
            coming = [other for other, member in self._fetching.items() if member is me]
            return not me._walker.is_in_heat and any(o._walker.space == here for o in coming)
        if not _is_grown(me) and self.will_fetch(me):
            return True
        others = [other for other in self._fetching if (other, me) not in self._given_up]
        if me in self._fetching.values() or (others and self._needs_all_hands):
            return True
        if not any(other._walker.space == here for other in others):
            return False
        errand = self._next_for(me)
        return errand is None or errand._walker.space == here

    def _rouse_an_adult(self, child: "Occupant") -> Errand:
        adults = [m for m in self.members if _is_grown(m) and self._is_at_large(m)]
        if adults and not any(adult._response.is_stirring for adult in adults):
            yield from _visit(child, _nearest(child, adults))

    def _next_for(self, me: "Occupant") -> "Occupant | None":
        taken = {me, *self._fetching, *(m for by, m in self._fetching.items() if by is not me)}
        left = [m for m in self.members if m not in taken and self._is_at_large(m)]
        left = [m for m in left if (me, m) not in self._given_up]
        if not left:
            return None
        near = [m for m in left if m._walker.space == me._walker.space]
        if not _is_grown(me):
            left = near
        walking = [m for m in left if not m._placing.group.needs]
        urgent = [m for m in walking if not (_is_grown(m) and m._response.is_stirring)]
        others = [m for m in walking if m in near or self._needs_all_hands]
        to_move = [m for m in left if m not in walking]
        for members in (urgent, others):
            if members := [m for m in members if _can_come(m) or not m._response.is_stirring]:
                return _nearest(me, members)
        members = urgent or others or to_move
        return _nearest(me, members) if members else None

    def _fetch(self, me: "Occupant", member: "Occupant") -> Errand:
        response = member._response
        was_warned = response.is_under_way
        yield from _visit(me, member)
        if not self._is_at_large(member):
            return
        cannot_wait = me._walker.is_distressed
        if member._walker.space != me._walker.space or not _is_beside(me, member):
            self._given_up.add((me, member))
        elif member._placing.group.needs:
            yield from self._move(me, member)
            if not member._walker.is_led:
                self._given_up.add((me, member))
        elif _holds_back(me, member):
            self._given_up.add((me, member))
        elif _can_come(member) or (
            cannot_wait and response.is_cue_driven and response.is_under_way
        ):
            me._set_off()
            me._walker.take_along(member)
        elif cannot_wait or not response.is_under_way:
            self._given_up.add((me, member))
        elif was_warned:
            yield _LOOK_AGAIN

    def _move(self, me: "Occupant", member: "Occupant") -> Errand:
        needs, walker = member._placing.group.needs, me._walker
        assert needs
        hands = sum(can_help(each) for each in (me, *walker.followers))
        is_free = walker.load is None and not walker.world.staff.has_in_hand(member)
        if is_free and hands >= needs.helpers and can_be_moved(me, member):
            me._set_off()
            yield from prepare(me, member)
            if not member._walker.is_led:
                walker.take_along(member, load_of(member))


def _is_grown(member: "Occupant") -> bool:
    return member.kind != "child" and not member._placing.group.needs


def _can_come(member: "Occupant") -> bool:
    """A child comes as it is, unless `pre_movement` says when."""
    response = member._response
    return response.is_ready or (member.kind == "child" and response.is_cue_driven)


def _holds_back(me: "Occupant", member: "Occupant") -> bool:
    """Whether a wheelchair would keep from the stairs somebody who has no other way out."""
    on_foot = [person._walker.wish(frozenset()).takes_stairs for person in (me, member)]
    return on_foot[0] != on_foot[1] and not can_be_moved(me, member)


def _is_beside(me: "Occupant", other: "Occupant") -> bool:
    return math.dist(me._walker.spot[1:], other._walker.spot[1:]) < 1e-3


def _nearest(me: "Occupant", members: list["Occupant"]) -> "Occupant":
    if len(members) == 1:
        return members[0]
    here = me._walker.spot
    spots = [member._walker.spot for member in members]
    seconds = me._walker.seconds_to([spot.space for spot in spots])
    order = [
        (time, math.dist(spot[1:], here[1:])) for time, spot in zip(seconds, spots, strict=True)
    ]
    return members[order.index(min(order))]


def _visit(me: "Occupant", member: "Occupant") -> Errand:
    """Walk to a member, and rouse them if they know nothing yet."""
    walker, spot = me._walker, member._walker.spot
    if spot.space != walker.space or not _is_beside(me, member):
        me._set_off()
        if spot.space != walker.space:
            walker.note("went_for", str(member.unique_id))
        if not (yield spot):
            return
    if not member._response.is_ready:
        if not member._response.is_stirring:
            yield walker.world.behaviour.warning_time
        member._rouse(me)
