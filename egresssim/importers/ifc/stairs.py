"""Stairs and ramps, measured from their shapes: the numbers that models state are often wrong."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from egresssim.building.parts import Point
from egresssim.importers.ifc.model import Element, Model, Solid, label, parts, plan_of
from egresssim.importers.ifc.spaces import Floors
from egresssim.importers.outlines import polygons_in
from egresssim.importers.sketch import SAME_LEVEL, Keys, Link, LinkWord, Sketch, Space
from egresssim.kernels import Array

# All are assumptions.
_SMALLEST_TREAD, _SHALLOWEST_TREAD = 0.05, 0.12  # m2 and m: less is a rail or a nosing
_COVERING = 0.095  # m: a surface this close under another is the same step
_HIGHEST_STEP = 0.45  # m
_STEPS_OFF = (0.3, 0.6, 1.0)  # m beyond the middle of the last tread
_REACH = 1.5  # m from the end of a stair to its room
_ACROSS_LANDING = 4.0  # m between two flights that are one stair
_BOUNDS = {"width": (0.5, 30.0), "riser": (0.05, 0.3), "tread": (0.15, 1.0)}


class Tread(NamedTuple):
    z: float
    shape: shapely.Polygon

    @property
    def middle(self) -> Array:
        return np.array(self.shape.centroid.coords[0])

    @property
    def sides(self) -> Array:
        """[(short, long), (x, y)]"""
        box = shapely.get_coordinates(shapely.oriented_envelope(self.shape))
        sides = np.diff(box[:3], axis=0)
        return sides[np.linalg.norm(sides, axis=1).argsort()]


def read_stairs(model: Model, floors: Floors, sketch: Sketch) -> None:
    stairs = []
    for element in _wholes(model, "IfcStair", "IfcStairFlight"):
        if len(treads := _treads(_walked_on(element, model))) >= 2:
            stairs.append((label(element), treads))
        else:
            text = "A stair with no treads that can be read is left out. Add it to `open_stairs`."
            sketch.doubt(text, label(element))
    for name, treads in _chained(stairs, sketch):
        for flight in _by_storey(treads, sketch):
            _add_stair(name, flight, floors, sketch)
    if any(link.word == "open_stairs" for link in sketch.links):
        sketch.doubt(
            "Each stair is an open stair between two rooms, with its width, riser and tread "
            "measured from its steps. Handrails are not taken off the width."
        )
    for element in _wholes(model, "IfcRamp", "IfcRampFlight"):
        _add_ramp(element, _walked_on(element, model), floors, sketch)
    for element in model.all("IfcTransportElement"):
        sketch.doubt("Lifts and escalators are left out.", label(element))


def _wholes(model: Model, whole: str, part: str) -> list[Element]:
    found = model.all(whole, part)
    held = {each.id() for element in found for each in parts(element)}
    return [element for element in found if element.id() not in held]


def _walked_on(element: Element, model: Model) -> list[Solid]:
    kinds = ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcSlab")
    walked = (part for part in parts(element) if part.is_a() in kinds)
    solids = [solid for part in walked for solid in _walked_on(part, model)]
    return solids or model.solids(element)


def _treads(solids: list[Solid]) -> list[Tread]:
    """The level surfaces that face up, from the lowest."""
    if not solids:
        return []
    solid = Solid(np.vstack([each.triangles for each in solids]))
    areas = np.linalg.norm(solid.normals, axis=1)
    level = solid.triangles[(solid.normals[:, 2] > 0.999 * areas) & (areas > 1e-7)]
    heights = level[:, 0, 2].round(3)
    treads: list[Tread] = []
    for z in np.unique(heights)[::-1].tolist():
        for shape in polygons_in(plan_of(level[heights == z]))[:1]:
            is_step = shape.area >= _SMALLEST_TREAD and shape.buffer(-_SHALLOWEST_TREAD / 2).area
            if is_step and not (treads and treads[-1].z - z < _COVERING):
                treads.append(Tread(z, shape))
    breaks = [n for n, (a, b) in enumerate(pairwise(treads), 1) if a.z - b.z > 2 * _HIGHEST_STEP]
    runs = (treads[start:end] for start, end in pairwise([0, *breaks, len(treads)]))
    return max(runs, key=len)[::-1]


def _chained(
    stairs: list[tuple[str, list[Tread]]], sketch: Sketch
) -> list[tuple[str, list[Tread]]]:
    """Flights that meet between two levels are one stair."""
    chains: list[tuple[str, list[Tread]]] = []
    for name, treads in sorted(stairs, key=lambda stair: stair[1][0].z):
        first = treads[0]
        below = [
            chain
            for _, chain in chains
            if sketch.level_at(chain[-1].z) is None
            and 0 <= first.z - chain[-1].z <= _HIGHEST_STEP
            and first.shape.distance(chain[-1].shape) <= _ACROSS_LANDING
        ]
        if below:
            min(below, key=lambda chain: first.shape.distance(chain[-1].shape)).extend(treads)
        else:
            chains.append((name, treads))
    return chains


def _by_storey(treads: list[Tread], sketch: Sketch) -> Iterator[list[Tread]]:
    for floor in sorted(sketch.elevations.values()):
        if treads[0].z + SAME_LEVEL < floor < treads[-1].z - SAME_LEVEL:
            count = sum(tread.z <= floor + _COVERING for tread in treads)
            if 2 <= count <= len(treads) - 2:
                yield treads[:count]
                treads = treads[count:]
    yield treads


def _add_stair(name: str, treads: list[Tread], floors: Floors, sketch: Sketch) -> None:
    riser = float(np.median(np.diff([tread.z for tread in treads])))
    goings = [math.dist(a.middle, b.middle) for a, b in pairwise(treads)]
    going = float(np.median(goings))
    foot = _landing(treads[0], treads[1], treads[0].z - riser, floors, sketch)
    head = _landing(treads[-1], treads[-2], treads[-1].z + riser / 2, floors, sketch)
    if not (foot and head) or foot[0] is head[0]:
        text = "A stair that does not join two rooms is left out: outdoor steps, for instance."
        sketch.doubt(text, f"{name}, from {treads[0].z - riser:.2f} to {treads[-1].z:.2f} m")
        return
    holder = floors.room_at(tuple(treads[0].middle), foot[0].level)
    if holder and holder not in (foot[0], head[0]):  # a space of its own, which its smoke fills
        foot = holder, holder.nearest(foot[1])
    width = float(np.median([np.linalg.norm(tread.sides[1]) for tread in treads]))
    keys: Keys = {}
    for key, value in {"width": width, "riser": riser, "tread": going}.items():
        keys[key] = round(float(np.clip(value, *_BOUNDS[key])), 3)
        if abs(keys[key] - value) > 0.001:
            text = "A stair's measure is out of range, and the nearest in range is used."
            sketch.doubt(text, f"{name} ({key} {value:.3f} m)")
    length = sum(math.hypot(each, riser) for each in (going, *goings))
    steps = (head[0].floor - foot[0].floor) / keys["riser"]
    _link("open_stairs", foot, head, keys, max(length, steps * math.hypot(going, riser)), sketch)


def _landing(
    end: Tread, before: Tread, z: float, floors: Floors, sketch: Sketch
) -> tuple[Space, Point] | None:
    """The room that one steps into from the end of a stair, and where."""
    onward = end.middle - before.middle
    if (length := np.linalg.norm(onward)) > 0:
        onward /= length
    return _room_beyond(end.middle, onward, z, floors, sketch)


def _room_beyond(
    end: Array, onward: Array, z: float, floors: Floors, sketch: Sketch
) -> tuple[Space, Point] | None:
    level = sketch.level_at(z)
    if level is None:
        return None
    start, walls = shapely.Point(end), floors.walls(level)

    def is_clear(point: Point) -> bool:
        return bool(shapely.LineString([start, point]).intersection(walls).length < 0.02)

    probes = [
        at for off in (*_STEPS_OFF, 0.0) if is_clear(at := tuple((end + off * onward).tolist()))
    ]
    for at in probes:
        if room := floors.room_at(at, level) or floors.implied_at(at, level):
            return room, at
    places = [(room, room.nearest(tuple(end))) for room in sketch.on(level)]
    near = [(room, at) for room, at in places if math.dist(at, end) <= _REACH and is_clear(at)]
    return min(near, key=lambda place: math.dist(place[1], end), default=None)


def _link(
    word: LinkWord,
    foot: tuple[Space, Point],
    head: tuple[Space, Point],
    keys: Keys,
    length: float,
    sketch: Sketch,
) -> None:
    rise = abs(sketch.elevations[head[0].level] - sketch.elevations[foot[0].level])
    keys["length"] = round(max(length, rise + 0.01, 0.1), 2)
    name = sketch.name("ramp" if word == "ramps" else "stair", "link")
    sketch.links.append(Link(word, name, (foot[0].room, head[0].room), (foot[1], head[1]), keys))


def _add_ramp(element: Element, solids: list[Solid], floors: Floors, sketch: Sketch) -> None:
    foot = head = None
    if solids:
        solid = Solid(np.vstack([each.triangles for each in solids]))
        areas = np.linalg.norm(solid.normals, axis=1)
        is_deck = solid.normals[:, 2] > 0.9 * areas
        if is_deck.any():
            points = np.unique(solid.triangles[is_deck].reshape(-1, 3).round(3), axis=0)
            low, high = (
                points[np.abs(points[:, 2] - z) < 0.01]
                for z in (points[:, 2].min(), points[:, 2].max())
            )
            start, end = low.mean(axis=0), high.mean(axis=0)
            onward = (end - start)[:2] / max(math.dist(start[:2], end[:2]), 1e-9)
            foot = _room_beyond(start[:2], -onward, start[2], floors, sketch)
            head = _room_beyond(end[:2], onward, end[2], floors, sketch)
    if not (foot and head) or foot[0] is head[0]:
        sketch.doubt("A ramp that does not join two rooms is left out.", label(element))
        return
    width = float(np.clip(np.linalg.norm(np.ptp(low[:, :2], axis=0)), *_BOUNDS["width"]))
    length = float(areas[is_deck].sum()) / width
    _link("ramps", foot, head, {"width": round(width, 3)}, length, sketch)
