"""Conditions place by place: each room is cut into cells, which read the nearest FDS data."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from egresssim.building.parts import Room
from egresssim.kernels import Array
from egresssim.scenario.foreign import refuse
from egresssim.scenario.recordings import Recording
from egresssim.smoke.air import HEADROOM_M
from egresssim.smoke.fds_case import Case, Patch
from egresssim.smoke.readings import BOTH, Reading

MOST_CELLS = 50_000

# All are assumptions.
_LOWEST = 0.6  # m below the height that is wanted: lower data would miss the smoke
_SAME_HEIGHT = 0.26  # m
_REACH = 1.0  # m: floor further than this from any data is not covered
_COVERED = 0.9  # of a room's floor


class Cells(NamedTuple):
    """A room's places, and readings that each hold some of them."""

    places: Array  # [cell, (x, y)]
    readings: list[tuple[Reading, Array]]
    sparse: list[str]  # the fields whose data does not cover the floor


class _Points(NamedTuple):
    """Where a field has data in a room."""

    places: Array  # [point, (x, y)] on the plan
    sources: Array  # [point, (patch, i, j, k)]
    heights: Array  # [point] above the floor


def read_fds(
    entry: Recording, rooms: Sequence[Room], height: float, notes: list[str]
) -> dict[Room, Cells]:
    """The rooms in which the run has any data near that height."""
    assert entry.spacing
    case, origin = Case(entry._path, notes), np.array(entry.origin or (0.0, 0.0, 0.0))
    found: dict[Room, Cells] = {}
    wanted: dict[tuple[str, int], list[tuple[Room, Array, Array]]] = defaultdict(list)
    heights: dict[str, set[float]] = defaultdict(set)
    count = 0
    for room in rooms:
        level = min(height, room.ceiling - HEADROOM_M)
        fields = {f: _points(case, f, room, origin, level) for f in case.patches}
        points = {field: each for field, each in fields.items() if each}
        if not points:
            continue
        places = _thinned(
            max(points.values(), key=lambda each: len(each.places)).places, entry.spacing
        )
        if (count := count + len(places)) > MOST_CELLS:
            remedy = "Widen `spacing`, or name fewer `rooms`."
            raise refuse(entry._path, f"It would be read at over {MOST_CELLS:,} places.", remedy)
        found[room] = Cells(places, [], [f for f in points if not _covers(points[f].places, room)])
        for field, each in points.items():
            nearest = KDTree(each.places).query(places)[1]
            sources = each.sources[nearest]
            heights[field].update(each.heights[nearest].round(2).tolist())
            for patch in np.unique(sources[:, 0]).tolist():
                cells = np.flatnonzero(sources[:, 0] == patch)
                wanted[field, patch].append((room, cells, sources[cells, 1:]))
    for (field, number), users in wanted.items():
        patch = case.patches[field][number]
        times, data = patch.load()
        for room, cells, indices in users:
            values = case.in_field_units(patch, data[:, *indices.T])
            found[room].readings.append((Reading(field, BOTH, times, values), cells))
    read = (f"{field} at {_span(each)} m" for field, each in heights.items())
    if found:
        notes.append(f"People of any height meet what is read above the floor: {', '.join(read)}.")
    return found


def _span(heights: set[float]) -> str:
    return " to ".join(dict.fromkeys(f"{z:g}" for z in (min(heights), max(heights))))


def _points(case: Case, field: str, room: Room, origin: Array, height: float) -> _Points | None:
    """Those nearest to the height that cover the room or, if none do, that are the most."""
    parts = [
        part
        for number, patch in enumerate(case.patches[field])
        if (part := _patch_points(case, patch, number, room, origin, height))
    ]
    exact = [part for part in parts if not case.patches[field][part.sources[0, 0]].is_visibility]
    if exact and _covers(np.vstack([part.places for part in exact]), room):
        parts = exact
    choices = []
    for z in sorted({float(part.heights[0]) for part in parts}, key=lambda z: abs(z - height)):
        alike = [part for part in parts if abs(part.heights[0] - z) <= _SAME_HEIGHT]
        alike.sort(key=lambda part: abs(part.heights[0] - z))
        points = _Points(*(np.concatenate(column) for column in zip(*alike, strict=True)))
        first = np.sort(np.unique(points.places.round(3), axis=0, return_index=True)[1])
        choices.append(_Points(*(column[first] for column in points)))
        if _covers(points.places, room):
            return choices[-1]
    return max(choices, key=lambda points: len(points.places), default=None)


def _patch_points(
    case: Case, patch: Patch, number: int, room: Room, origin: Array, height: float
) -> _Points | None:
    above = patch.z - origin[2] - room.elevation
    usable = (above >= height - _LOWEST) & (above > 0) & (above < room.ceiling)
    if not usable.any():
        return None
    k = int(np.where(usable, np.abs(above - height - 1e-3), np.inf).argmin())
    west, south, east, north = room.polygon.buffer(1e-3).bounds
    x, y = patch.x - origin[0], patch.y - origin[1]
    columns, rows = (
        np.flatnonzero((x >= west) & (x <= east)),
        np.flatnonzero((y >= south) & (y <= north)),
    )
    i, j = (grid.ravel() for grid in np.meshgrid(columns, rows))
    places = np.column_stack([x[i], y[j]])
    keep = shapely.intersects_xy(room.polygon.buffer(1e-3), places)
    if keep.any():
        keep &= case.is_gas(places + origin[:2], patch.z[k])
    if not (count := keep.sum()):
        return None
    sources = np.column_stack([np.full(count, number), i[keep], j[keep], np.full(count, k)])
    return _Points(places[keep], sources, np.full(count, above[k]))


def _covers(places: Array, room: Room) -> bool:
    west, south, east, north = room.polygon.bounds
    grid = np.meshgrid(np.linspace(west, east, 42)[1:-1], np.linspace(south, north, 42)[1:-1])
    floor = np.column_stack([axis.ravel() for axis in grid])
    floor = np.vstack([floor[shapely.intersects_xy(room.polygon, floor)], room.floor.middle])
    return bool((KDTree(places).query(floor)[0] <= _REACH).mean() >= _COVERED)


def _thinned(places: Array, spacing: float) -> Array:
    """Of the places in each square of a grid, the one nearest to its middle."""
    squares = np.floor(places / spacing + 0.01)
    off = np.linalg.norm(places / spacing - squares - 0.5, axis=1)
    order = np.argsort(off.round(3), kind="stable")
    return places[order[np.unique(squares[order], axis=0, return_index=True)[1]]]
