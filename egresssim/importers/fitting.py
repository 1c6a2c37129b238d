"""Moves each door, opening and window to where the plan takes it, and says what that changed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from egresssim.building.parts import Point, Segment
from egresssim.building.survey import Misfit
from egresssim.building.walls import (
    THICKEST_WALL,
    beyond,
    check_faces_meet,
    face_in_wall,
    facing_walls,
)
from egresssim.importers.sketch import Gap, Link, Sketch, Space
from egresssim.scenario.storeys import Door

NARROWEST = 0.35  # m
_NARROWEST_LINK = 0.5  # m
_DOOR_HEIGHT: float = Door.model_fields["height"].default
_SHIFTS = sorted(np.linspace(-0.5, 0.5, 21), key=abs)  # m along the wall
_SHARES = np.linspace(1, 0.5, 11).tolist()  # of the width
_UNNOTICED = 0.11  # m
_FARTHEST_WALL = 1.5  # m from the middle of a gap


def fit_gaps(sketch: Sketch) -> None:
    """A gap between rooms that share no wall becomes a short level ramp."""
    rooms = {level: sketch.on(level) for level in sketch.elevations}
    taken: dict[object, list[shapely.Polygon]] = defaultdict(list)
    fitted = []
    for gap in sketch.gaps:
        others = (
            [] if gap.word == "windows" else taken[gap.level, frozenset((gap.first, gap.second))]
        )
        if gap.word != "windows" and gap.width < NARROWEST:
            sketch.doubt(f"A way under {NARROWEST:g} m wide is left out.", gap.label)
        elif strip := _fit(gap, rooms[gap.level], others if gap.is_loose else [], sketch):
            if _overlaps(strip, others):
                sketch.doubt("A way in the place of another is left out.", gap.label)
            else:
                others.append(strip)
                fitted.append(gap)
        elif gap.second:
            _link_instead(gap, gap.second, sketch)
        else:
            what = "A window" if gap.word == "windows" else "An exit"
            sketch.doubt(f"{what} that fits into no outer wall of its room is left out.", gap.label)
    sketch.gaps = fitted


def _overlaps(strip: shapely.Polygon, others: list[shapely.Polygon]) -> bool:
    return any(strip.intersection(other).area > 0.004 for other in others)


def _fit(
    gap: Gap, rooms: list[Space], avoided: list[shapely.Polygon], sketch: Sketch
) -> shapely.Polygon | None:
    """Returns the strip of floor that the gap takes up."""
    start = _on_wall(gap.first, gap.at)
    for place, width in _trials(gap, start):
        across = _on_wall(gap.second, place) if gap.second else place
        at = round((place[0] + across[0]) / 2, 3), round((place[1] + across[1]) / 2, 3)
        face = _face(gap, at, width, rooms)
        strip = shapely.LineString(face).buffer(0.05, cap_style="flat") if face else None
        if strip and not _overlaps(strip, avoided):
            if (moved := math.dist(place, start)) > _UNNOTICED:
                text = "A door or window is moved, to fit its wall."
                sketch.doubt(text, f"{gap.label} (by {moved:.2f} m)")
            if gap.width - width > 0.02:
                text = "A door or window is narrowed, to fit its wall."
                sketch.doubt(text, f"{gap.label} (from {gap.width:.2f} to {width:.2f} m)")
            gap.at, gap.width = at, width
            return strip
    return None


def _trials(gap: Gap, start: Point) -> Iterator[tuple[Point, float]]:
    """Places on the first room's wall, and widths, from the least change to the most."""
    point, least = shapely.Point(start), 0.01 if gap.word == "windows" else NARROWEST
    ring = min(shapely.get_rings(gap.first.outline), key=point.distance)

    def along_ring(
        shifts: Sequence[float], shares: Sequence[float]
    ) -> Iterator[tuple[Point, float]]:
        for width in (round(float(share * gap.width), 3) for share in shares):
            for shift in shifts if width >= least else ():
                yield ring.interpolate((ring.project(point) + shift) % ring.length).coords[0], width

    def on_shared_walls(narrowest: float) -> Iterator[tuple[Point, float]]:
        walls = (
            facing_walls(gap.first.outline, gap.second.outline, THICKEST_WALL) if gap.second else []
        )
        for wall in sorted(map(shapely.LineString, walls), key=point.distance):
            if (width := round(min(gap.width, wall.length), 3)) >= max(least, narrowest):
                middle = np.clip(wall.project(point), width / 2, wall.length - width / 2)
                yield wall.interpolate(middle).coords[0], width

    is_near = gap.is_loose or math.dist(start, gap.at) <= _FARTHEST_WALL
    yield from along_ring(_SHIFTS, _SHARES[:1] if is_near else ())
    if gap.is_loose:
        yield from on_shared_walls(gap.width - 0.001)
        anywhere = sorted(np.linspace(-0.5, 0.5, 401) * ring.length, key=abs)
        yield from along_ring(anywhere, _SHARES[:1] if gap.second else _SHARES)
    else:
        yield from along_ring(_SHIFTS, _SHARES[1:] if is_near else ())
        yield from on_shared_walls(gap.width / 2)


def _on_wall(space: Space, point: Point) -> Point:
    return tuple(shapely.shortest_line(space.outline.boundary, shapely.Point(point)).coords[0])


def _face(gap: Gap, at: Point, width: float, rooms: list[Space]) -> Segment | None:
    try:
        face = face_in_wall(gap.first.outline, "", at, width)
        if gap.second:
            other = face_in_wall(gap.second.outline, "", at, width)[::-1]
            check_faces_meet(face, other, ("", ""))
            runs = np.diff(face, axis=0)[0], np.diff(other, axis=0)[0]
            return face if runs[0] @ runs[1] > 0.8 * width**2 else None
    except Misfit:
        return None
    through = shapely.LineString([beyond(face, 0.05), beyond(face, THICKEST_WALL + 0.02)])
    return None if shapely.intersects([room.outline for room in rooms], through).any() else face


def _link_instead(gap: Gap, second: Space, sketch: Sketch) -> None:
    sketch.doubt(
        f"A way between rooms that share no wall within {THICKEST_WALL:g} m becomes a short, level "
        "ramp. It is always open to smoke, even if it was a shut door.",
        gap.label,
    )
    keys = {"width": min(max(gap.width, _NARROWEST_LINK), 30.0), "length": _NARROWEST_LINK}
    keys |= {"well_area": gap.width * gap.keys.get("height", _DOOR_HEIGHT)}
    keys |= {name: gap.keys[name] for name in ("usable",) if name in gap.keys}
    rooms = f"{gap.first.name}@{gap.level}", f"{second.name}@{gap.level}"
    ends = gap.first.nearest(gap.at), second.nearest(gap.at)
    sketch.links.append(Link("ramps", sketch.name("passage", "link"), rooms, ends, keys))
