"""Getting out, by lift, to a refuge or on foot."""

import math
from typing import TYPE_CHECKING

from egresssim.people.assistance import splits_up
from egresssim.people.placing import exit_ways
from egresssim.people.population import SIGN_CONSTANT
from egresssim.people.shelter import Plight, nearest
from egresssim.people.walker import OUT, Errand, Walker

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant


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
        if _takes_heart(occupant) or _dashes(walker) or splits_up(occupant):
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


def _dashes(walker: Walker) -> bool:
    """Nobody stays in a burning room for fear of what is between them and its door.

    But whoever has come into it from elsewhere falls back to a shelter, if they can.
    """
    world, here = walker.world, walker.space
    if here not in world.hazards.fire_rooms:
        return False
    barred = walker.avoided.intersection(world.crowd.ways.out_of(here).tolist())
    came_in = here != world.population.start_room[walker.row]
    if not barred or (came_in and nearest(walker, world.hazards.shelters)[0] is not None):
        return False
    world.crowd.bodies["dares_in"][walker.row] = here
    walker.avoided -= barred
    walker.note("went_on", "out of the burning room")
    return True
