"""A fire crew on the move. It wears breathing apparatus and takes no dose, but smoke slows it."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from egresssim.kernels import Records
from egresssim.people.crowd import Load
from egresssim.people.exposure import DEAD
from egresssim.people.records import NONE
from egresssim.people.routes import Wish
from egresssim.people.threat import UNBEARABLE
from egresssim.people.walker import Walker
from egresssim.people.world import World
from egresssim.scenario.kinds import BODY_WIDTH, DEVICES
from egresssim.scenario.protection import FireBrigade

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant

# Assumptions.
_CREW_SIZE = 2.0  # in adults
_HEAD_HEIGHT = 1.6  # m
_HELD_BY_HEAT_S = 30.0  # before a crew tries again
_IN_THEIR_GEAR = 1.6  # times `unbearable_heat` and 2.5 kW/m2: what they go through to save life
_LEADING_OUT = 6.0  # times a free walk, in thick smoke at 0.2 m/s
_HARMLESS = 0.01  # a dose on the way out that is not worth a detour
_ROUTES_WEIGHED = 3


class WayOut(NamedTuple):
    """A route by which a crew could bring somebody out."""

    is_too_hot: bool  # for anybody conscious
    dose: float
    avoided: frozenset[int]  # the ways to keep off, so as to take it


def safest_way_out(world: World, space: int, *, upright: bool) -> WayOut:
    """The best of the quickest route, and of those that go round its worst places in turn.

    `upright` is for somebody who is carried, and so cannot keep under a hot layer.
    """
    crowd, views = world.crowd, world.crowd.scene.views
    first_ways, avoided, found = crowd.ways.out_of(space).tolist(), frozenset[int](), []
    for _ in range(_ROUTES_WEIGHED):
        wish = Wish(crowd.routes.exits, avoided, forces_doors=True)
        table = crowd.routes.table(wish, crowd.period)
        if not (route := crowd.routes.follow(first_ways, table)):
            break
        route.pop()  # the exit
        met = views[world.hazards.zone_beyond[route]]
        seconds = table.onward[route] - table.onward[table.following[route]]
        doses = _LEADING_OUT * met["dose_rate"] * seconds / 60
        height = _HEAD_HEIGHT if upright else world.behaviour.crawl_height
        heat = np.where(height >= met["interface"], met["upper"], met["lower"]) >= UNBEARABLE
        found.append(WayOut(bool(heat.any()), float(doses.sum()), avoided))
        if not (heat.any() or doses.sum() > _HARMLESS):
            break
        harm = heat + doses
        worst = np.flatnonzero(harm >= 0.5 * harm.max())[-1]  # the first may be on every route
        avoided |= crowd.routes.into(int(crowd.ways.ways["target"][route[worst]]))
    return min(found, key=lambda way_out: way_out[:2], default=WayOut(False, 0.0, frozenset()))


def equip_crews(bodies: Records, spec: FireBrigade, outside: int) -> None:
    """Fill in the bodies of the crews, who wait outside."""
    bodies["is_crew"], bodies["space"], bodies["size"] = True, outside, _CREW_SIZE
    bodies["speed"] = bodies["ramp_speed"] = spec.speed
    bodies["stair_speed"], bodies["stair_basis"] = spec.stair_speed, math.inf
    bodies["width"], bodies["head_height"] = BODY_WIDTH, _HEAD_HEIGHT
    bodies["can_duck"] = bodies["ducks"] = True  # under heat; those whom they lead, under smoke


class Crew(Walker):
    """Two firefighters. Locked and one-way doors do not stop them.

    `shunned` are the ways that it keeps off for one walk, while there is another route.
    """

    __slots__ = ("_carry_speed", "is_attacking")
    forces_doors = True

    def __init__(self, world: World, number: int, carry_speed: float) -> None:
        super().__init__(world, world.population.count + number - 1, f"crew {number}")
        self._carry_speed, self.is_attacking = carry_speed, False

    def wish(self, goal: frozenset[int]) -> Wish:
        wish = super().wish(goal)
        if not self.shunned:
            return wish
        wary = wish._replace(avoided=wish.avoided | self.shunned)
        return wary if self.world.crowd.seconds_from(self.space, wary) < math.inf else wish

    def walk(self) -> None:
        """No heat stops an attack. Nobody conscious is taken through any that is unbearable."""
        bearable = 0.999 if any(p._is_able for p in self.followers) else _IN_THEIR_GEAR
        limit = math.inf if self.is_attacking else bearable * UNBEARABLE
        self.world.crowd.bodies["limit"][self.row] = limit
        super().walk()

    def carry(self, person: "Occupant") -> None:
        speed = self._carry_speed
        self.take_along(person, Load(person._row, speed, speed, DEVICES["carried"].width))

    def regroup(self) -> None:
        """With its hands free, it carries somebody who collapses on the way."""
        fallen = [p for p in self.followers if not p._is_able and p._condition != DEAD]
        super().regroup()
        if fallen and self.load is None:
            self.carry(fallen[0])
            if self.is_walking:
                self.walk()

    def met_heat(self, way: int) -> None:
        """Go round it, or else wait for it to cool."""
        clock, crowd = self.world.clock, self.world.crowd
        way = int(crowd.bodies["way"][self.row]) if way == NONE else way
        crowd.halt(self.row, clock.now)
        if 0 <= way < crowd.ways.count and way not in self.shunned:
            self.shunned |= {way}
            self.walk()
        else:
            self.shut_doors()
            clock.at(clock.now + _HELD_BY_HEAT_S, self._try_again, self._turn)

    def shut_doors(self) -> None:
        if self.space in self.world.hazards.shelters:
            self.world.crowd.shut_doors(self.space, self.world.clock.now)

    def _try_again(self, turn: int) -> None:
        if turn == self._turn:
            self.walk()
