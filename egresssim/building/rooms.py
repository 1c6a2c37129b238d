"""Rooms and stair landings, level by level."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon

from egresssim.building.floor import CLEARANCE, Floor
from egresssim.building.parts import Room
from egresssim.building.survey import Misfit, Survey
from egresssim.errors import KeyPath
from egresssim.scenario import storeys
from egresssim.scenario.building import Building, Stair
from egresssim.scenario.storeys import Outline, Storey

MOST_ROOMS, MOST_GAPS = 20_000, 200_000  # over all levels
_SLIVER = 0.02  # m: an overlap thinner than this is a rounding in the drawing
_LARGEST = 5000.0  # m across


@dataclass(frozen=True)
class Level:
    """One floor of the building."""

    number: int
    elevation: float
    storey: Storey
    key: KeyPath


def stack_levels(spec: Building, survey: Survey) -> dict[int, Level]:
    """The levels from the lowest up. Unless elevations say otherwise, level 0 is at 0 m."""
    owners: dict[int, int] = {}
    for index, storey in enumerate(spec.storeys):
        for number in storey.levels:
            if owners.setdefault(number, index) != index:
                key = ("building", "storeys", index, "levels")
                survey.fault(key, f"Level {number} is in an earlier storey too.", "Keep one.")
    levels: dict[int, Level] = {}
    elevation = -sum(spec.storeys[index].height for n, index in owners.items() if n < 0)
    below = None
    for number, index in sorted(owners.items()):
        storey, place = spec.storeys[index], ("building", "storeys", index)
        if storey.elevation is not None and number == storey.levels[0]:
            elevation = storey.elevation
        elif below and number > below.number + 1:
            survey.doubt(
                (*place, "levels"),
                f"No level lies between {below.number} and {number}: they are one storey apart.",
                "Add the levels between, or give an elevation.",
            )
        if below and elevation <= below.elevation and survey.whole:
            survey.fault((*place, "elevation"), f"Level {number} is not above the one before it.")
        below = levels[number] = Level(number, elevation, storey, place)
        elevation += storey.height
    return levels


def is_too_large(spec: Building, survey: Survey) -> bool:
    """Counted before anything is laid out, so that the refusal is quick."""

    def count(*words: str) -> int:
        parts = ((s, part) for s in spec.storeys for word in words for part in getattr(s, word))
        return sum(len(part.levels or storey.levels) for storey, part in parts)

    rooms = count("rooms") + sum(len(stair.levels) for stair in spec.stairs)
    gaps = count("doors", "openings", "windows")
    sizes = (rooms, MOST_ROOMS, "rooms"), (gaps, MOST_GAPS, "doors, openings and windows")
    for size, most, noun in sizes:
        if size > most:
            problem = (
                f"The building has {size:,} {noun} over all levels, and the limit is {most:,}."
            )
            survey.fault(("building", "storeys"), problem, "Check `levels`, or model a part of it.")
    return rooms > MOST_ROOMS or gaps > MOST_GAPS


def on_level(level: Level, levels: tuple[int, ...] | None, key: KeyPath, survey: Survey) -> bool:
    """Whether a part of a storey, which may be limited to some of its levels, is on this one."""
    if levels and (strays := set(levels) - set(level.storey.levels)) and survey.whole:
        survey.fault((*key, "levels"), f"Level {min(strays)} is not one of this storey's.")
    return levels is None or level.number in levels


def lay_out_rooms(spec: Building, levels: dict[int, Level], survey: Survey) -> list[Room]:
    """Every room. Those that cannot be made are left out, and the survey says why."""
    floors: dict[KeyPath, Floor | None] = {}
    rooms: dict[str, Room] = {}
    for outline, level, key in _outlines(spec, levels, survey):
        if key not in floors:
            floors[key] = None
            with survey.at(*key, "rect" if outline.rect else "polygon"):
                floors[key] = _floor(outline)
        name, floor = f"{outline.name}@{level.number}", floors[key]
        if name in rooms:
            survey.fault((*key, "name"), f"There is another room called {name}.", "Rename one.")
        elif floor is None:
            survey.whole = survey.joined = False
        else:
            own = outline.ceiling if isinstance(outline, storeys.Room) else None
            ceiling = own or level.storey.ceiling
            rooms[name] = Room(name, level.number, floor, level.elevation, ceiling, outline, key)
    _check_overlaps(list(rooms.values()), survey)
    _check_headroom(list(rooms.values()), survey)
    for room in rooms.values():
        if neck := room.floor.neck:
            survey.doubt(
                room.key,
                "It narrows to under {2:g} m near [{0:.4g}, {1:.4g}]. People do not weigh a queue "
                "there in choosing a way, and smoke passes as if it were wide.".format(*neck),
                "Draw two rooms with an opening between them.",
            )
    return list(rooms.values())


def _outlines(
    spec: Building, levels: dict[int, Level], survey: Survey
) -> Iterator[tuple[storeys.Room | Stair, Level, KeyPath]]:
    for index, stair in enumerate(spec.stairs):
        _check_levels(stair, levels, ("building", "stairs", index, "levels"), survey)
    for level in levels.values():
        for index, room in enumerate(level.storey.rooms):
            if on_level(level, room.levels, (*level.key, "rooms", index), survey):
                yield room, level, (*level.key, "rooms", index)
        for index, stair in enumerate(spec.stairs):
            if level.number in stair.levels:
                yield stair, level, ("building", "stairs", index)


def _check_levels(stair: Stair, levels: dict[int, Level], key: KeyPath, survey: Survey) -> None:
    if (strays := set(stair.levels) - set(levels)) and survey.whole:
        survey.fault(key, f"No storey has level {min(strays)}.", "Add it, or shorten the stair.")
    elif len(stair.levels) < 2:
        survey.fault(key, "A stair serves two levels or more.", "Write a span, such as 0..2.")


def _floor(outline: Outline) -> Floor:
    shell = shapely.box(*outline.rect).exterior if outline.rect else outline.polygon
    polygon = Polygon(shell, outline.holes)
    if polygon.convex_hull.area == 0:
        raise Misfit("The outline has no area.", "`rect` is [x0, y0, x1, y1].")
    if not polygon.is_valid:
        remedy = "List the corners in order round the room, and keep holes inside it."
        raise Misfit(f"The outline is not valid: {shapely.is_valid_reason(polygon)}.", remedy)
    x0, y0, x1, y1 = polygon.bounds
    if (across := max(x1 - x0, y1 - y0)) > _LARGEST or min(x1 - x0, y1 - y0) > _LARGEST / 5:
        raise Misfit(f"The room is {across:g} m across.", "Is it in millimetres? Give metres.")
    floor = Floor(polygon.simplify(0))
    if not floor.pieces:
        raise Misfit(f"The room is nowhere {2 * CLEARANCE:g} m wide.", "Widen it.")
    if len(floor.pieces) > 1 and floor.pieces[1].area > 0.25:
        x, y = shapely.shortest_line(*floor.pieces[:2]).centroid.coords[0]
        problem = f"The room narrows to under {2 * CLEARANCE:g} m near [{x:g}, {y:g}]."
        raise Misfit(problem, "Widen it there, or make it two rooms.")
    return floor


def _check_headroom(rooms: list[Room], survey: Survey) -> None:
    """A tall room may hold a mezzanine, but the air that they share is counted twice."""
    elevations = sorted({room.elevation for room in rooms})
    floor_above = dict(pairwise(elevations))
    for room in rooms:
        top = room.elevation + room.ceiling - _SLIVER
        if top <= floor_above.get(room.elevation, top):
            continue
        core = room.polygon.buffer(-_SLIVER, join_style="mitre")
        for other in rooms:
            if room.elevation < other.elevation < top and core.intersects(other.polygon):
                survey.doubt(
                    (*room.key, "ceiling"),
                    f"{room.name} rises through the floor of {other.name}, so the air that they "
                    "share is counted twice.",
                    "Lower its ceiling, or make the part under that floor a room of its own.",
                )


def _check_overlaps(rooms: list[Room], survey: Survey) -> None:
    by_level: dict[int, list[Room]] = defaultdict(list)
    for room in rooms:
        by_level[room.level].append(room)
    plans = {tuple(room.key for room in level): level for level in reversed(by_level.values())}
    for level in plans.values():
        cores = [room.polygon.buffer(-_SLIVER / 2, join_style="mitre") for room in level]
        for first, second in shapely.STRtree(cores).query(cores, "intersects").T:
            if first < second:
                a, b = level[first], level[second]
                shared = a.polygon.intersection(b.polygon).area
                survey.fault(
                    (*b.key, "rect" if b.spec.rect else "polygon"),
                    f"{b.name} overlaps {a.name} by {shared:.3g} m2.",
                    "Move one, or cut a hole for it in the other.",
                )
