"""Errands: what a person or a crew sets out to do, written as a generator of steps.

An errand yields a number to spend that many seconds, a `Pause`, a `Spot` to walk to, or `OUT` to
go outside. A walk answers true on arrival, and false if no route is left.
"""

from collections.abc import Generator
from typing import TYPE_CHECKING, Final, NamedTuple

from egresssim.people.crowd import Load, Spot
from egresssim.people.routes import Wish
from egresssim.people.threat import UNBEARABLE
from egresssim.people.world import World

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

OUT: Final = Spot(-1, 0.0, 0.0)

_ROUND_THE_FIRE_S = 120.0  # the longest detour that spares somebody a burning room; an assumption
_INSTANT_S = 1e-6
_NO_WAYS: frozenset[int] = frozenset()


class Pause(NamedTuple):
    """A wait that `Walker.nudge` cuts short."""

    seconds: float


Errand = Generator[float | Pause | Spot, bool, None]


class Walker:
    """A body with an errand, and those who go with it."""

    __slots__ = (
        "_errand",
        "_step",
        "_turn",
        "avoided",
        "bias",
        "exits",
        "followers",
        "joined_s",
        "load",
        "row",
        "shunned",
        "takes_stairs",
        "who",
        "world",
    )
    forces_doors = False

    def __init__(self, world: World, row: int, who: int | str, takes_stairs: bool = True) -> None:
        self.world, self.row, self.who, self.takes_stairs = world, row, who, takes_stairs
        self.avoided = _NO_WAYS
        self.shunned = _NO_WAYS  # ways into rooms that they have seen burn
        self.exits: frozenset[int] | None = None  # preferred, at the price of `bias` seconds
        self.bias = 0.0
        self.followers: tuple[Occupant, ...] = ()
        self.load: Load | None = None
        world.walkers.append(self)
        self.joined_s = 0.0
        self._errand: Errand | None = None
        self._step: float | Pause | Spot | None = None
        self._turn = 0  # counts steps, so that the timer of an earlier one does nothing

    @property
    def space(self) -> int:
        column = self.world.crowd.column
        return column.space[column.leader[self.row]]

    @property
    def spot(self) -> Spot:
        return self.world.crowd.spot(self.row)

    @property
    def is_inside(self) -> bool:
        column = self.world.crowd.column
        return column.space[column.leader[self.row]] != self.world.outside

    @property
    def is_led(self) -> bool:
        return self.world.crowd.column.leader[self.row] != self.row

    @property
    def is_walking(self) -> bool:
        return isinstance(self._step, Spot)

    @property
    def is_busy(self) -> bool:
        return self._errand is not None

    @property
    def is_in_lift(self) -> bool:
        return self.space > self.world.outside

    @property
    def is_distressed(self) -> bool:
        """Whether the place where it is has become more than it would walk into."""
        column = self.world.crowd.column
        return column.threat[self.row] > column.limit[self.row]

    @property
    def is_in_heat(self) -> bool:
        return self.world.crowd.column.threat[self.row] >= UNBEARABLE

    def note(self, event: str, detail: str | None = None, where: str | None = None) -> None:
        world = self.world
        where = where or world.names[self.space]
        world.clock.log.append((world.clock.now, event, self.who, where, detail))

    def start(self, errand: Errand) -> None:
        if self._errand:
            self.stop()
        self._errand = errand
        self._take(next(errand, None))

    def stop(self) -> None:
        """Give up the errand, and stand."""
        errand, self._errand, self._step = self._errand, None, None
        self._turn += 1
        self.world.crowd.halt(self.row, self.world.clock.now)
        if errand:
            errand.close()

    def resume(self, done: bool = True) -> None:
        """Go on to the errand's next step."""
        if self._errand:
            try:
                step = self._errand.send(done)
            except StopIteration:
                step = None
            self._take(step)

    def nudge(self) -> None:
        if isinstance(self._step, Pause):
            self.world.clock.at(self.world.clock.now, self._ring, self._turn)

    def _ring(self, turn: int) -> None:
        if turn == self._turn:
            self.resume()

    def _take(self, step: float | Pause | Spot | None) -> None:
        self._step, self._turn = step, self._turn + 1
        if step is None:
            self._errand = None
        elif isinstance(step, Spot):
            self.walk()
        else:
            clock = self.world.clock
            seconds = step.seconds if isinstance(step, Pause) else step
            clock.at(clock.now + seconds, self._ring, self._turn)

    def wish(self, goal: frozenset[int]) -> Wish:
        takes_stairs = self.takes_stairs
        for follower in self.followers:
            if self.load and follower._walker.row == self.load.row:
                takes_stairs &= self.load.stair_speed is not None
            else:
                takes_stairs &= follower._walker.takes_stairs
        closed = self.world.closed
        avoided = self.avoided | closed if closed and not self.forces_doors else self.avoided
        return Wish(goal, avoided, takes_stairs, self.forces_doors)

    def walk(self) -> None:
        """Set off, or set off afresh, on the walk that the errand is at."""
        spot, crowd, now = self._step, self.world.crowd, self.world.clock.now
        assert isinstance(spot, Spot)
        wish = self.wish_for_its_walk()
        route = crowd.route(wish)
        if spot is not OUT:
            crowd.send_to(self.row, now, route, spot)
        else:
            preferred = crowd.route(wish._replace(goal=self.exits)) if self.exits else route
            crowd.send_out(self.row, now, preferred, route, self.bias)

    def wish_for_its_walk(self) -> Wish:
        spot, routes = self._step, self.world.crowd.routes
        assert isinstance(spot, Spot)
        wish = self.wish(routes.exits if spot is OUT else routes.into(spot.space))
        is_wary = self.world.hazards.fire_rooms and not self.forces_doors
        return self._round_the_fire(wish) if is_wary else wish

    def _round_the_fire(self, wish: Wish) -> Wish:
        """Whoever has seen a room burn does not go through it, if there is another way."""
        world, crowd, here = self.world, self.world.crowd, self.space
        if here in world.hazards.fire_rooms and world.occupants[self.row]._response.knows_of_fire:
            self.shunned |= crowd.routes.into(here)
        if not self.shunned:
            return wish
        wary = wish._replace(avoided=wish.avoided | self.shunned)
        longest = crowd.seconds_from(here, wish) + _ROUND_THE_FIRE_S
        return wary if crowd.seconds_from(here, wary) < longest else wish

    def seconds_to(self, spaces: list[int]) -> list[float]:
        """About how long the walk to each space is, by the walk back from it."""
        crowd, here = self.world.crowd, self.space
        back = Wish(crowd.routes.into(here), frozenset(way ^ 1 for way in self.avoided), True, True)
        return [0.0 if space == here else crowd.seconds_from(space, back) for space in spaces]

    def take_along(self, other: "Occupant", load: Load | None = None) -> None:
        """Join with somebody who is at the same spot, and with all who were going with them."""
        joining = (other, *other._walker.followers)
        load = load or other._walker.load
        other._walker.stop()
        other._walker.let_go()
        self.followers, self.load = (*self.followers, *joining), load or self.load
        self._form()
        for follower in joining:
            follower._walker.joined_s = self.world.clock.now
            follower._join(self)

    def _form(self) -> None:
        rows = [follower._walker.row for follower in self.followers]
        walkers = [row for row in rows if not (self.load and row == self.load.row)]
        self.world.crowd.form(self.row, walkers, self.load)
        self._labour(self.load is not None)

    def regroup(self) -> None:
        """Go on without those followers who can no longer walk."""
        load = self.load
        for follower in self.let_go():
            is_load = load is not None and load.row == follower._walker.row
            if follower._is_able or is_load:
                self.take_along(follower, load if is_load else None)
        if self.is_walking:
            self.walk()

    def let_go(self) -> tuple["Occupant", ...]:
        """Part from all followers, where they stand."""
        followers = self.followers
        if followers:
            self._labour(False)
            self.world.crowd.halt(self.row, self.world.clock.now)
            self.world.crowd.part(self.row, [follower._walker.row for follower in followers])
            body = self.world.crowd.bodies[self.row]  # so that its next door is not theirs too
            body["clock"] = max(body["clock"], self.world.clock.now + _INSTANT_S)
            self.followers, self.load = (), None
            for other in (follower._walker for follower in followers):
                self.world.escorts.append(
                    (other.row, self.row, other.joined_s, self.world.clock.now)
                )
        return followers

    def _labour(self, labouring: bool) -> None:
        rows = [self.row, *(follower._walker.row for follower in self.followers)]
        column, carried = self.world.population.people["labouring"], self.load and self.load.row
        for row in rows:
            column[row] = labouring and row != carried
