"""Drawings of storeys, as a sketch."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely
from shapely import LineString, Polygon

from egresssim.building.rooms import MOST_ROOMS
from egresssim.importers.dxf.drawing import Drawing, read_drawing
from egresssim.importers.dxf.gaps import add_gaps
from egresssim.importers.dxf.layers import (
    ROLES,
    Layers,
    Roles,
    check_layers,
    metres_a_unit,
    outlines,
    require_rooms,
    sort_strokes,
)
from egresssim.importers.dxf.walkable import add_exit, cut_at_doorways, people_in
from egresssim.importers.outlines import mend_outlines, polygons_in
from egresssim.importers.sketch import STAIR_WIDTH, STOREY_HEIGHT, Link, Sketch, Space
from egresssim.scenario.foreign import refuse

_SMALLEST_STAIR = 1.5  # m2; an assumption


def read_drawings(
    paths: Sequence[Path], unit: str | None, layers: Layers, height: float | None
) -> Sketch:
    sketch, drawings = Sketch(paths[0].stem), [read_drawing(path) for path in paths]
    check_layers(layers, drawings)
    sketch.top_height = height = height or STOREY_HEIGHT
    roles, doorways = [], []
    for level, drawing in enumerate(drawings):
        require_rooms(drawing, unscaled := sort_strokes(drawing, layers))
        drawing.scale(metres_a_unit(drawing, unscaled, unit, sketch))
        roles.append(sort_strokes(drawing, layers))
        sketch.elevations[level] = level * height
        doorways.append(_add_rooms(drawing, roles[level], level, sketch))
    open_wells = _enclose_stairs(roles, sketch)
    mend_outlines(sketch)
    for level, drawing in enumerate(drawings):
        if not sketch.on(level):
            raise refuse(drawing.path, "No room is large enough to stand in.", "Check --unit.")
        add_gaps(roles[level], doorways[level], level, sketch)
        for _, area in outlines(roles[level]["exits"]):
            add_exit(area, level, sketch)
        for _, area in outlines(roles[level]["people"]):
            sketch.people += filter(
                None, [people_in(area, drawing.labels, sketch.on(level), sketch)]
            )
        _tell_layers(roles[level], sketch)
    for level, well in open_wells:
        _add_open_stair(well, level, sketch)
    if paths[1:] and not sketch.links and not any(space.serves for space in sketch.spaces):
        sketch.doubt(
            "No stair is found. Outline it in the same place in each drawing, on a layer STAIRS."
        )
    sketch.doubt(
        f"A plan has no heights. Storeys are {height:g} m high, doors stand open "
        "and have the default height, and the linings are the defaults."
    )
    return sketch


def _tell_layers(roles: Roles, sketch: Sketch) -> None:
    for role in ROLES:
        is_symbol = role in ("doors", "windows")
        layers = (s.blocks[-1].layer if is_symbol and s.blocks else s.layer for s in roles[role])
        for layer in dict.fromkeys(layers):
            sketch.doubt(
                "Check what each layer is read as; --layer changes it.", f"{layer} as {role}"
            )
    for layer in dict.fromkeys(stroke.layer for stroke in roles[""]):
        sketch.doubt("Some layers are not read.", layer)


def _add_rooms(drawing: Drawing, roles: Roles, level: int, sketch: Sketch) -> list[LineString]:
    """Returns the doorways at which walkable areas were cut into rooms."""
    obstacles = shapely.union_all([outline for _, outline in outlines(roles["obstacles"])])
    drawn, doorways = outlines(roles["rooms"]), []
    if len(drawn) > MOST_ROOMS:
        raise refuse(drawing.path, f"It has more than {MOST_ROOMS:,} outlines of rooms.")
    for layer, outline in drawn:
        for floor in polygons_in(outline.difference(obstacles)):
            parts = [floor]
            if "walkable" in layer.casefold() or not roles["doors"]:
                parts, cuts = cut_at_doorways(floor)
                doorways += cuts
            for part in parts:
                name = sketch.name(_label_of(part, drawing))
                sketch.spaces.append(Space(name, part, sketch.elevations[level], None, level))
    return doorways


def _label_of(outline: Polygon, drawing: Drawing) -> str:
    """The text nearest to its middle that is more a name than a measure."""
    places = np.reshape([label.at for label in drawing.labels], (-1, 2))
    inside = (drawing.labels[n] for n in np.flatnonzero(shapely.contains_xy(outline, places)))
    names = [
        (
            not re.search(r"room|raum|name|label|iden", label.layer, re.IGNORECASE),
            outline.centroid.distance(shapely.Point(label.at)),
            line,
        )
        for label in inside
        for line in label.text.strip().splitlines()[:1]
        if not re.search(r"""=|\d\s*(?:['"]|m[²2]|x\s*\d)|\d[.,]\d+$""", line) and len(line) <= 30
    ]
    return min(names)[2] if names else "room"


def _enclose_stairs(roles: list[Roles], sketch: Sketch) -> list[tuple[int, Polygon]]:
    """A stair that is a room of its own on successive storeys becomes one enclosed stair.

    Returns the stairs that stand in larger rooms, each with the level at its foot.
    """
    rooms = [space for space in sketch.spaces if re.search(ROLES["stairs"], space.name.casefold())]
    wells = []
    for level, drawn in enumerate(roles):
        whole = shapely.union_all(
            [outline.buffer(0.01, join_style="mitre") for _, outline in outlines(drawn["stairs"])]
        )
        for well in (
            p
            for p in polygons_in(whole.buffer(-0.01, join_style="mitre"))
            if p.area >= _SMALLEST_STAIR
        ):
            holders = [space for space in sketch.on(level) if _shared(well, space.outline) > 0.5]
            if not holders:
                rooms.append(
                    Space(sketch.name("stair"), well, sketch.elevations[level], None, level)
                )
                sketch.spaces.append(rooms[-1])
            elif _shared(holders[0].outline, well) > 0.5:
                rooms += [] if holders[0] in rooms else holders[:1]
            elif holders[0] not in rooms and level + 1 < len(roles):
                wells.append((level, well))
    stacks: list[Space] = []
    for room in sorted(rooms, key=lambda room: room.level):
        below = (
            s
            for s in stacks
            if s.levels[-1] == room.level - 1 and _shared(s.outline, room.outline) > 0.7
        )
        if stair := next(below, None):
            stair.serves = (*stair.levels, room.level)
            stair.keys["width"] = _width(stair.outline)
            sketch.spaces.remove(room)
            _doubt_stair(stair.name, sketch)
        else:
            stacks.append(room)
    return wells


def _shared(first: Polygon, second: Polygon) -> float:
    return float(first.intersection(second).area / first.area)


def _width(well: Polygon) -> float:
    return round(max(min(2 * shapely.maximum_inscribed_circle(well).length, STAIR_WIDTH), 0.5), 2)


def _doubt_stair(name: str, sketch: Sketch) -> None:
    text = (
        f"A stair is taken as up to {STAIR_WIDTH:g} m wide, with default steps. Give its `width`."
    )
    sketch.doubt(text, name)


def _add_open_stair(well: Polygon, level: int, sketch: Sketch) -> None:
    middle = well.centroid.coords[0]
    foot, head = (
        min(sketch.on(n), key=lambda room: room.distance(middle)) for n in (level, level + 1)
    )
    if head.outline.distance(well) > 0.6:
        sketch.doubt("A stair with no room above it is left out.", f"in {foot.name}@{level}")
        return
    name, rooms = sketch.name("stair", "link"), (f"{foot.name}@{level}", f"{head.name}@{level + 1}")
    ends = foot.nearest(middle), head.nearest(middle)
    sketch.links.append(Link("open_stairs", name, rooms, ends, {"width": _width(well)}))
    _doubt_stair(name, sketch)
