"""The doors, openings and windows of one drawing, and the rooms on either side of each."""

import numpy as np
import shapely
from shapely import LineString

from egresssim.building.parts import Point
from egresssim.importers.dxf.layers import Roles
from egresssim.importers.dxf.symbols import spans
from egresssim.importers.joins import join_open_plan
from egresssim.importers.sketch import Gap, GapWord, Sketch, Space
from egresssim.importers.voids import add_void, voids_among

# All are assumptions.
_PROBES = (0.2, 0.35, 0.5, 0.7)  # m from a symbol
_CRACK = 0.2  # m: half of the thickest wall that need not be drawn
_WIDEST_CORRIDOR = 4.0  # m
_WINDOW = {"height": 1.2, "sill": 0.9}


def add_gaps(roles: Roles, doorways: list[LineString], level: int, sketch: Sketch) -> None:
    edges = shapely.union_all([room.outline.boundary for room in sketch.on(level)])
    walls = shapely.union_all([stroke.line for stroke in roles["walls"]])
    (doors, strays), (windows, _) = (
        spans(roles[role], edges, walls) for role in ("doors", "windows")
    )
    if strays:
        sketch.doubt(
            "Door symbols that are in no room's wall are left out.", f"{strays} on level {level}"
        )
    shut = shapely.union_all(
        [walls, *(span.buffer(0.15, cap_style="flat") for span in doors + windows)]
    )
    voids = voids_among(sketch.on(level), shut, _CRACK)
    for span in doors:
        _add_door(span, voids, level, sketch)
    for span in doorways:
        first, second = (_room(span, side, level, sketch) for side in (-1, 1))
        if first and second and first is not second:
            sketch.gaps.append(_gap("openings", span, level, first, second))
            sketch.doubt(
                "The floor is cut into rooms at the gaps in its walls, which become openings."
            )
    for span in windows:
        rooms = [room for side in (-1, 1) if (room := _room(span, side, level, sketch))]
        if len(rooms) == 1:
            sketch.gaps.append(_gap("windows", span, level, rooms[0], None))
            sketch.gaps[-1].keys |= _WINDOW
            sketch.doubt(
                f"Windows are {_WINDOW['height']} m high, above a sill of {_WINDOW['sill']} m."
            )
        else:
            sketch.doubt("A window that is not in an outer wall is left out.", _place(span))
    join_open_plan(sketch, level, walls if walls.is_empty else shut)


def _beyond(span: LineString, distance: float) -> Point:
    along = np.diff(span.coords, axis=0)[0] / span.length
    return span.centroid.x + distance * along[1], span.centroid.y - distance * along[0]


def _room(span: LineString, side: int, level: int, sketch: Sketch) -> Space | None:
    found = (sketch.room_at(_beyond(span, side * reach), level) for reach in _PROBES)
    return next(filter(None, found), None)


def _place(span: LineString) -> str:
    return f"the one at [{span.centroid.x:.2f}, {span.centroid.y:.2f}]"


def _gap(word: GapWord, span: LineString, level: int, first: Space, second: Space | None) -> Gap:
    at, width = span.centroid.coords[0], round(span.length, 3)
    return Gap(word, f"{_place(span)} on level {level}", level, first, second, at, width)


def _add_door(span: LineString, voids: list[shapely.Polygon], level: int, sketch: Sketch) -> None:
    rooms, open_side = [], 0
    for side in (-1, 1):
        beyond = _beyond(span, side * _PROBES[2])
        if room := _room(span, side, level, sketch) or add_void(voids, beyond, level, sketch):
            rooms.append(room)
        else:
            open_side = side
    where = f"{_place(span)} on level {level}"
    if len(set(rooms)) == 2:
        sketch.gaps.append(_gap("doors", span, level, rooms[0], rooms[1]))
        return
    if len(rooms) != 1:
        sketch.doubt(
            "A door with no room beside it, or the same on both sides, is left out.", where
        )
        return
    view = LineString(
        [_beyond(span, open_side * reach) for reach in (_PROBES[-1], _WIDEST_CORRIDOR)]
    )
    if any(view.intersects(room.outline) for room in sketch.on(level)):
        text = "A door that faces another room over undrawn floor is left out. Outline that floor."
        sketch.doubt(text, where)
    elif level > 0:
        text = "An outer door above the ground is left out. If it is a way out, add it to `doors`."
        sketch.doubt(text, where)
    else:
        sketch.gaps.append(gap := _gap("doors", span, level, rooms[0], None))
        gap.keys["name"] = sketch.name("exit", "door")
        subject = f"{gap.keys['name']} ({gap.width:g} m, from {gap.first.name})"
        sketch.doubt("A door with no room beyond it is taken as an exit.", subject)
