"""Getting out, by lift, to a refuge or on foot."""

import math
from typing import TYPE_CHECKING

from egresssim.people.assistance import splits_up
from egresssim.people.placing import exit_ways
from egresssim.people.population import SIGN_CONSTANT
from egresssim.people.shelter import Plight
from egresssim.people.smoke import flames_in, is_foul_beyond
from egresssim.people.threat import UNBEARABLE
from egresssim.people.walker import OUT, Errand

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant


_SMALL_FLAMES_KW = 400.0  # about 10 kW/m2 at 1 m, which can be borne for seconds; an assumption
_TOLD_S = 5000.0  # the price of an exit other than one's own: more than any walk


def settle_on_exits(occupant: "Occupant") -> None:
    """Ask which exits somebody keeps to. With none, they lean to those that they know."""
    walker, placing, names = occupant._walker, occupant._placing, occupant.choose_exits()
    if names and names is placing.group.exit:
        walker.exits, walker.bias = placing.exits, _TOLD_S
    elif names:
        names = (names,) if isinstance(names, str) else tuple(names)
        walker.exits, walker.bias = exit_ways(walker.world.crowd.ways.plan, names), _TOLD_S
    elif placing.group.familiar:
        walker.exits = placing.exits
        walker.bias = float(walker.world.population.familiarity[walker.row])
    else:
        walker.exits, walker.bias = None, 0.0


def escape(occupant: "Occupant") -> Errand:
    """It ends outside, in a refuge, or never."""
    walker = occupant._walker
    world = walker.world
    plight = None
    occupant._set_off()
    while True:
        has_ridden = world.lifts is not None and (yield from world.lifts.ride(occupant))
        if world.refuges and not has_ridden and (yield from world.refuges.seek(occupant)):
            return
        if (yield OUT):
            return
        if _takes_heart(occupant) or _dashes(occupant) or splits_up(occupant):
            continue
        if not occupant._is_trapped:
            occupant._is_trapped = True
            walker.note("trapped", "by smoke" if walker.avoided else "with no usable way out")
        plight = plight or Plight(occupant)
        yield from plight.shelter()
        walker.avoided = frozenset()


def _takes_heart(occupant: "Occupant") -> bool:
    """The timid turn back from a haze while they have a choice, but do not let it trap them."""
    walker, memory = occupant._walker, occupant._memory
    limit = walker.world.crowd.bodies["limit"]
    bearable = SIGN_CONSTANT / walker.world.behaviour.last_resort_visibility
    if not (walker.avoided and memory.own_limit < bearable):
        return False
    memory.own_limit, limit[walker.row] = bearable, max(limit[walker.row], bearable)
    hazy = {way for way in walker.avoided if memory.turned_from.get(way, math.inf) <= bearable}
    if hazy:
        walker.avoided -= hazy
        walker.note("tried_again")
    return bool(hazy)


def _dashes(occupant: "Occupant") -> bool:
    """With no other route, anybody runs past small flames, and out of their own burning room.

    Whoever has come into a burning room from elsewhere falls back, if they can.
    """
    walker, world, here = occupant._walker, occupant._walker.world, occupant._walker.space
    ways = frozenset(world.crowd.ways.out_of(here).tolist())
    barred = walker.avoided & ways
    dared = frozenset(way for way in barred if _only_small_flames_bar(occupant, way))
    why = "past the flames"
    cannot_fall_back = barred == ways or here == world.population.start_room[walker.row]
    if not dared and here in world.hazards.fire_rooms and cannot_fall_back:
        dared, why = barred, "out of the burning room"
    if not dared:
        return False
    world.crowd.bodies["dares_in"][walker.row] = here
    walker.avoided -= dared
    walker.note("went_on", why)
    return True


def _only_small_flames_bar(occupant: "Occupant", way: int) -> bool:
    """Whether they turned from a way for the heat of a small fire, on either side of it."""
    walker, world = occupant._walker, occupant._walker.world
    if occupant._memory.turned_from.get(way, 0.0) < UNBEARABLE:
        return False
    sides = walker.space, int(world.crowd.ways.ways["target"][way])
    hrr_kw = sum(kw for room in sides for _, kw in flames_in(world, room))
    height = world.behaviour.crawl_height
    is_foul = is_foul_beyond(walker, way, height) or is_foul_beyond(walker, way ^ 1, height)
    return 0 < hrr_kw <= _SMALL_FLAMES_KW and not is_foul
