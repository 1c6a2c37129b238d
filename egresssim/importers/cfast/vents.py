"""CFAST has only vents. Their sizes and heights tell doors from windows, stairs and leaks."""

import re

import numpy as np

from egresssim.importers.cfast.compartments import STAIR_WORDS, Compartments
from egresssim.importers.cfast.vent import Vent
from egresssim.importers.sketch import (
    HEADROOM,
    HIGHEST_SILL,
    STAIR_WIDTH,
    Gap,
    Keys,
    Link,
    Sketch,
    Space,
)

# All are assumptions.
_WIDEST_LEAK = 0.2  # m
_WIDEST_DOOR = 2.0  # m
_LIFT_WORDS = re.compile(r"lift|elevator|aufzug|ascens", re.IGNORECASE)
_NOBODY = {"until": 0}


def find_stairs(vents: list[Vent], compartments: Compartments, sketch: Sketch) -> None:
    """A shaft with doors above its floor is a stair, unless its name says that it is a lift."""
    for name, compartment in compartments.items():
        space = compartment.space
        doors = [vent for vent in vents if space in vent.spaces and vent.is_walkable]
        entered = {
            other.level for vent in doors for other in vent.spaces if other.level > space.level
        }
        is_shaft = compartment.record.is_true("SHAFT") or (
            STAIR_WORDS.search(name) and len(entered) > 1
        )
        if entered and is_shaft and not _LIFT_WORDS.search(name):
            within = (n for n, floor in sketch.elevations.items() if floor + HEADROOM <= space.top)
            space.serves = tuple(range(space.level, max(*within, *entered, space.level) + 1))
            space.keys["width"] = max(min(STAIR_WIDTH, *compartment.size), 0.5)
            sketch.doubt(
                f"A shaft with doors at several levels is taken as a stair, {STAIR_WIDTH:g} m "
                "wide and with the default steps. Give its true `width`.",
                space.name,
            )


def add_vents(vents: list[Vent], sketch: Sketch) -> None:
    outer = [v.bottom for v in vents if v.is_walkable and not v.second]
    ground = max(min(outer, default=0.0), sketch.elevations[0]) + HIGHEST_SILL
    for vent in sorted(vents, key=lambda vent: not vent.is_walkable):
        if not all(space in sketch.spaces for space in vent.spaces):
            sketch.doubt("A vent of a compartment that is left out is left out too.", vent.label)
        elif vent.kind == "MECHANICAL":
            _add_fan(vent, sketch)
        elif vent.area <= 0:
            sketch.doubt("A vent of no area is left out.", vent.label)
        elif vent.second is None and vent.kind != "WALL":
            _add_roof_vent(vent, sketch)
        elif (
            vent.is_walkable and _is_level(vent, sketch) and (vent.second or vent.bottom <= ground)
        ):
            _add_door(vent, sketch)
        elif vent.second:
            _add_between(vent, sketch)
        elif min(vent.height, vent.width) <= _WIDEST_LEAK:
            vent.first.leak_area += vent.area * vent.share
            sketch.doubt("A slit to the outside is added to its room's `wall_leakage`.", vent.label)
            if vent.moves:
                sketch.doubt("A slit to the outside stays as it starts.", vent.moves)
        else:
            _add_window(vent, sketch)


def level_of(space: Space, z: float, sketch: Sketch) -> int:
    """The landing of a stair at a height, or a room's own level."""
    below = (level for level in space.levels if sketch.elevations[level] <= z + HIGHEST_SILL)
    return max(below, default=space.level)


def _is_level(vent: Vent, sketch: Sketch) -> bool:
    return len({level_of(space, vent.bottom, sketch) for space in vent.spaces}) == 1


def _add_door(vent: Vent, sketch: Sketch) -> None:
    first, shares = vent.first.space, {share for _, share in vent.schedule}
    keys: Keys = {"name": sketch.name(vent.label, "door"), "height": vent.height}
    is_door = shares != {1.0} or vent.waits_for_heat
    if vent.share < 0.5:
        keys |= {"state": "closed", "leakage": min(round(vent.share * vent.area, 4), 2.0)}
    if is_door:
        sketch.doubt(
            "A door starts wide open or shut, whichever is nearer to CFAST's, and follows no "
            "schedule: only people open it. To lock it, add `usable: {until: 0}`.",
            vent.moves or vent.label,
        )
    is_door |= vent.width <= _WIDEST_DOOR and vent.height < (first.ceiling or 0.0) - 0.05
    if vent.second is None:
        sketch.doubt(
            "A vent to the outside, of a door's size, at the ground is an exit.", vent.label
        )
    level, second = level_of(first, vent.bottom, sketch), vent.second.space if vent.second else None
    gap = Gap("doors", vent.label, level, first, second, vent.at, vent.width, keys, is_loose=True)
    gap.word = "doors" if is_door else "openings"
    sketch.gaps.append(gap)


def _add_window(vent: Vent, sketch: Sketch) -> None:
    space, (opens_at, most) = vent.first.space, vent.opening
    level = level_of(space, vent.bottom, sketch)
    floor = sketch.elevations[level] if space.serves else space.floor
    keys: Keys = {"height": vent.height, "sill": max(vent.bottom - floor, 0.0)}
    breaks = not most and vent.record.word("CRITERION") == "TEMPERATURE"
    if most and opens_at <= 1:
        keys["state"] = "open"
    elif not breaks:
        keys |= {"breaks_at": "none"} | ({"opens_at": opens_at} if most else {})
    else:
        keys["breaks_at"] = vent.record.number("SETPOINT")
        sketch.doubt("A window breaks by the gas's temperature, not by a target's.", vent.label)
    if vent.moves and not breaks:
        text = "A window opens at most once, in full when it is half open in CFAST, and stays so."
        sketch.doubt(text, vent.moves)
    if 0 < most < 1:
        sketch.doubt("A window that opens in part is narrowed to its open area.", vent.label)
    if vent.is_walkable:
        text = "A vent of a door's size to the outside, above the ground, is a window and no exit."
        sketch.doubt(text, vent.label)
    width = max(round(vent.width * (most or 1.0), 3), 0.01)
    sketch.gaps.append(
        Gap("windows", vent.label, level, space, None, vent.at, width, keys, is_loose=True)
    )


def _add_between(vent: Vent, sketch: Sketch) -> None:
    """A stair, or else a hole that only smoke passes."""
    spaces, is_wall = vent.spaces, vent.kind == "WALL"
    z = vent.bottom if is_wall else max(space.floor for space in spaces)
    levels = [level_of(space, z, sketch) for space in spaces]
    area = round(vent.area * vent.opening[1], 4)
    if vent.moves:
        text = "A vent between rooms stays as far open as a time ever opens it, from the start."
        sketch.doubt(text, vent.moves)
    if is_wall and min(vent.height, vent.width) <= _WIDEST_LEAK:
        for gap in sketch.gaps:
            if (
                gap.word == "doors"
                and [gap.level] * 2 == levels
                and {gap.first, gap.second} == {*spaces}
            ):
                gap.keys["leakage"] = min(round(gap.keys.get("leakage", 0.0) + area, 4), 2.0)
                sketch.doubt("A slit beside a door is added to the door's `leakage`.", vent.label)
                return
    names = " ".join([vent.label, *(space.name for space in spaces)])
    is_way = vent.is_walkable if is_wall else area >= 1.0
    is_stair = is_way and levels[0] != levels[1] and STAIR_WORDS.search(names)
    if not (area or is_stair):
        sketch.doubt("A vent between rooms that no time opens is left out.", vent.label)
        return
    width = float(np.clip(vent.width if is_wall else STAIR_WIDTH, 0.5, 30))
    keys: Keys = {"width": width, "well_area": area or 0.001}
    text = (
        "A vent up from a compartment that is called a stair is an open stair, with default steps."
    )
    if not is_stair:
        keys["usable"] = _NOBODY
        text = (
            "A vent between rooms that is no doorway passes smoke through the same area, but not "
            "at the same height, and passes nobody. If it is a stair, delete `usable`."
        )
    sketch.doubt(text, vent.label)
    rooms = [f"{space.name}@{level}" for space, level in zip(spaces, levels, strict=True)]
    ends = spaces[0].nearest(vent.at), spaces[1].nearest(vent.at)
    link = Link("ramps", sketch.name(vent.label, "link"), (rooms[0], rooms[1]), ends, keys)
    link.word = "ramps" if levels[0] == levels[1] else "open_stairs"
    sketch.links.append(link)


def _control(vent: Vent, z: float, sketch: Sketch) -> Keys | None:
    space, (starts_at, most) = vent.first.space, vent.opening
    if not most:
        sketch.doubt("A fan or a roof vent that no time opens is left out.", vent.label)
        return None
    if vent.moves:
        sketch.doubt("A fan or a roof vent starts once, in full, and stays on.", vent.moves)
    room = f"{space.name}@{level_of(space, z, sketch)}"
    return {"name": sketch.name(vent.label, "control"), "room": room, "starts_at": starts_at}


def _add_roof_vent(vent: Vent, sketch: Sketch) -> None:
    if vent.record.texts("COMP_IDS")[0].upper() != "OUTSIDE":  # the upper one comes first
        sketch.doubt("A vent in a floor to the outside below is left out.", vent.label)
    elif keys := _control(vent, vent.first.space.top, sketch):
        sketch.sections.setdefault("vents", []).append(keys | {"area": vent.area * vent.opening[1]})


def _add_fan(vent: Vent, sketch: Sketch) -> None:
    record, space = vent.record, vent.first.space
    if vent.second or not record.number("FLOW"):
        sketch.doubt("A fan between two rooms, or with no flow, is left out.", vent.label)
        return
    side = int(record.texts("COMP_IDS")[0].upper() == "OUTSIDE")
    z = space.floor + record.numbers("HEIGHTS", 2)[side]
    if keys := _control(vent, z, sketch):
        level, flow = level_of(space, z, sketch), record.number("FLOW") * vent.opening[1]
        keys |= {"kind": "supply" if (flow > 0) == bool(side) else "extract", "flow": abs(flow)}
        if level == space.level and not space.serves:
            keys["height"] = max(min(z, space.top) - space.floor - 0.02, 0.0)
        if cutoffs := record.numbers("CUTOFFS"):
            keys["max_pressure"] = cutoffs[-1]
        sketch.sections.setdefault("fans", []).append(keys)
