"""Meeting smoke: what a person sees, and what follows from their choice."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from egresssim.people import records as r
from egresssim.people.crowd import Event
from egresssim.people.population import SIGN_CONSTANT
from egresssim.people.threat import MUCH_WORSE, UNBEARABLE
from egresssim.people.walker import Walker
from egresssim.people.world import World
from egresssim.tenability.visibility import visibility

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant


@dataclass(frozen=True)
class Smoke:
    """Smoke or heat that is more than a person would walk into. Heat has a visibility of 0."""

    is_ahead: bool  # or else it is over their head already
    visibility: float  # m, for somebody upright
    visibility_low: float  # m, as low as they can get


@dataclass
class Memory:
    """What somebody keeps of the smoke that they have met."""

    own_limit: float  # the threat that they walk into, before going on through worse raised it
    turned_from: dict[int, float] = field(default_factory=dict)  # a way, and the threat there


def _visibility(threat: float) -> float:
    return 0.0 if threat >= UNBEARABLE else visibility(threat, SIGN_CONSTANT)


def is_no_worse(smoke: Smoke, walker: Walker) -> bool:
    """Whether smoke ahead is about like what somebody has to bear, or better than they duck."""
    world = walker.world
    person = world.population.people[walker.row]
    view = world.crowd.scene.views[person["zone"]]
    here = _visibility(float(world.crowd.bodies["threat"][walker.row]))
    if smoke.visibility_low * MUCH_WORSE >= here > 0:
        return not _can_leave_the_stair(walker)
    is_ducking = person["height"] < view["interface"] < person["head_height"]
    return bool(is_ducking and smoke.visibility_low > MUCH_WORSE * _visibility(view["upper"]))


def _can_leave_the_stair(walker: Walker) -> bool:
    """Whether they are on a landing with a door that opens, on to air that they would walk into."""
    crowd = walker.world.crowd
    ways, kinds = crowd.scene.ways, crowd.scene.spaces["kind"]
    if kinds[walker.space] != r.LANDING:
        return False
    out = crowd.ways.out_of(walker.space)
    doors = out[(kinds[ways["target"][out]] == r.ROOM) & ~ways["burns"][out]].tolist()
    height = crowd.bodies["head_height"][walker.row]
    return any(
        crowd.routes.is_open(door, walker.wish(frozenset()), crowd.period)
        for door in doors
        if not is_foul_beyond(walker, door, height)
    )


def is_foul_beyond(walker: Walker, way: int, height: float) -> bool:
    """Whether the air at a height just beyond a way is more than they would walk into."""
    crowd, zone = walker.world.crowd, walker.world.hazards.zone_beyond[way]
    if zone == r.NONE:
        return False
    view = crowd.scene.views[zone]
    threat = view["upper"] if height >= view["interface"] else view["lower"]
    return bool(threat > crowd.bodies["limit"][walker.row])


def meet(occupant: "Occupant", event: Event) -> None:
    """Ask somebody what they do about the smoke that a kernel has told of, and do it."""
    _, kind, _, way, zone, upright, low = event
    walker = occupant._walker
    body = walker.world.crowd.bodies[walker.row]
    body["asking"] = False
    if not walker.is_walking or body["way"] == r.NONE:
        return
    smoke = Smoke(kind == r.SMOKE_AHEAD, _visibility(upright), _visibility(low))
    if way != r.NONE:
        walker.world.crowd.glance_through(way, walker.world.clock.now)
    memory, choice = occupant._memory, occupant.meet_smoke(smoke)
    seen = "heat" if upright >= UNBEARABLE else f"visibility {smoke.visibility:.2g} m"
    if choice == "turn_back":
        walker.note("turned_back", seen)
        _turn_back(walker, memory, way, zone, low)
    elif choice == "duck" and not body["ducks"] and low < upright:
        body["ducks"] = True
        walker.note("ducked", seen)
    elif choice in ("go_on", "duck"):
        faced = low if body["ducks"] else upright
        if faced > body["limit"]:
            body["limit"] = MUCH_WORSE * faced
            walker.note("went_on", seen)
    else:
        raise ValueError(f"meet_smoke returned {choice!r}: not go_on, duck or turn_back.")


def meet_fire(occupant: "Occupant", way: int) -> None:
    """The room beyond a door burns. They go round it if that is not much farther."""
    walker = occupant._walker
    crowd = walker.world.crowd
    crowd.bodies["asking"][walker.row] = False
    if not walker.is_walking or crowd.column.way[walker.row] != way:
        return
    crowd.glance_through(way, walker.world.clock.now)
    occupant.receive("fire")
    walker.shunned |= crowd.routes.into(int(crowd.scene.ways["target"][way]))
    if way in walker.wish_for_its_walk().avoided:
        walker.note("turned_back", "flames")
        walker.walk()


def _turn_back(walker: Walker, memory: Memory, way: int, zone: int, threat: float) -> None:
    """Keep away from the smoke that was met, and look for another route."""
    crowd = walker.world.crowd
    heading = int(crowd.bodies["way"][walker.row])
    crowd.halt(walker.row, walker.world.clock.now)
    hides_their_spot = way == r.NONE and heading >= crowd.ways.count
    if hides_their_spot:
        shunned = {*crowd.routes.into(walker.space)}
    elif way == r.NONE:
        shunned = {heading, *_ways_past(walker, zone)}
        if threat >= UNBEARABLE:
            shunned.update(_ways_past_the_fire(walker))
    else:
        shunned = {way}
        if crowd.scene.spaces["kind"][beyond := crowd.scene.ways["target"][way]] == r.LANDING:
            shunned |= crowd.routes.into(beyond)
    memory.turned_from |= dict.fromkeys(shunned, threat)
    walker.avoided |= shunned
    if hides_their_spot:
        walker.resume(False)
    else:
        walker.walk()


def _ways_past(walker: Walker, zone: int) -> list[int]:
    """In a corridor, the ways out in a smoky length and in those beyond it."""
    world, here = walker.world, walker.space
    own = world.population.people["zone"][walker.row]
    if zone == own or here >= len(world.crowd.ways.plan.rooms):
        return []
    ways = world.crowd.ways.out_of(here)
    return ways[(world.hazards.zone_beyond[ways ^ 1] - zone) * np.sign(zone - own) >= 0].tolist()


def _ways_past_the_fire(walker: Walker) -> Iterator[int]:
    """The ways out of a burning room that are a shorter walk from the flames than from them."""
    ways, (here, x, y) = walker.world.crowd.ways, walker.spot
    for hearth, _ in flames_in(walker.world, here):
        out = ways.out_of(here)
        points = [(x, y), hearth, *ways.middles(out)]
        from_them, from_flames = ways.plan.rooms[here].floor.distances(points)[:2, 2:]
        yield from out[from_flames < from_them].tolist()


def flames_in(world: World, room: int) -> list[tuple[tuple[float, float], float]]:
    """The place and the kW of each fire that burns in a room."""
    if room not in world.hazards.fire_rooms:
        return []
    hearths, flames = world.fires
    fires = zip(hearths.tolist(), flames["hrr_kw"].tolist(), strict=True)
    return [((x, y), hrr_kw) for (space, x, y), hrr_kw in fires if space == room and hrr_kw > 0]
