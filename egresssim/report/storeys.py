"""Draws storeys to scale, with their doors, windows, lifts and fires."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from egresssim.building.lifts import Bank
from egresssim.building.parts import Door, Room
from egresssim.report import drawing as d
from egresssim.simulation.setup import Seat, Setup
from egresssim.simulation.words import listed

_TALLEST = 7.4  # inches, so that a figure fits a page
_SMALLEST_TYPE, _LARGEST_TYPE = 4.5, 7.5  # points
_CLEAR_OF_FIRE = 14.0  # points: a name that is nearer to a fire is moved

_STROKES: dict[str, dict[str, Any]] = {
    "exit": {"color": d.GREEN, "linewidth": 4.5},
    "door": {"color": "#8c5a14", "linewidth": 2.8},
    "open door or opening": {"color": "#d9bf8f", "linewidth": 2.8},
    "window": {"color": d.SKY, "linewidth": 2.0},
    "open stair or ramp": {"color": d.GREY, "linewidth": 2.0, "linestyle": ":"},
}
_LIFT: dict[str, Any] = {"marker": "s", "ms": 7, "mfc": d.PINK, "mec": d.INK, "ls": ""}
_FIRE: dict[str, Any] = {"marker": "*", "ms": 11, "mfc": d.YELLOW, "mec": "#8a2c00", "ls": ""}


class Paint(NamedTuple):
    """How a room is shown."""

    meaning: str
    colour: str
    hatch: str = ""
    note: str = ""


def fittings(setup: Setup, level: int) -> tuple[object, ...]:
    """All that is drawn on a level but its rooms. Alike levels have the same."""
    doors = [door for door in setup.plan.doors if door.rooms[0].level == level]
    windows = [window.spec for window in setup.plan.windows if window.room.level == level]
    fires = [seat for seat in setup.seats if seat.room.level == level]
    kinds: list[list[Any]] = [doors, fires, _links(setup, level), _lifts(setup, level)]
    return (*windows, *(part.key for parts in kinds for part in parts))


def _links(setup: Setup, level: int) -> list[Any]:
    flights = (flight for flight in setup.plan.flights if not flight.is_enclosed)
    return [flight for flight in flights if level in {room.level for room in flight.rooms}]


def _lifts(setup: Setup, level: int) -> list[Bank]:
    return [bank for bank in setup.plan.lifts if level in {room.level for room in bank.lobbies}]


def draw_levels(setup: Setup, groups: list[list[int]], paint: Callable[[Room], Paint]) -> Figure:
    """A plan for each group of levels, which shows the first of them."""
    shown = {levels[0] for levels in groups}
    rooms = [room for room in setup.plan.rooms if room.level in shown]
    west, south, east, north = shapely.total_bounds([room.polygon for room in rooms])
    border = 0.025 * max(east - west, north - south)
    wide, deep = east - west + 2 * border, north - south + 2 * border
    ticks = 0.25 + 0.065 * max(len(f"{south:.0f} m"), len(f"{north:.0f} m"))  # inches
    columns, scale = _arrange(len(groups), wide, deep, ticks)
    rows = math.ceil(len(groups) / columns)
    around = d.Margins(left=ticks, right=0.15, top=0.3, bottom=1.0, across=ticks, down=0.5)
    figure, grid = d.panels(rows * (deep * scale + 0.5) + 0.8, rows, columns, around)
    keys: dict[str, Artist] = {}
    for axes, levels in zip(grid, groups, strict=False):
        axes.set(xlim=(west - border, east + border), ylim=(south - border, north + border))
        axes.set(aspect="equal", title=_levels_title(levels))
        axes.grid(False)
        axes.locator_params(nbins=6 if wide * scale > 1.5 else 1, axis="x")
        axes.locator_params(nbins=4 if deep * scale > 0.8 else 1, axis="y", min_n_ticks=1)
        axes.xaxis.set_major_formatter("{x:.10g} m")
        axes.yaxis.set_major_formatter("{x:.10g} m")
        axes.tick_params(labelsize=6.5, labelcolor=d.GREY)
        for room in rooms:
            if room.level == levels[0]:
                how = paint(room)
                keys[how.meaning] = Patch(label=how.meaning, **_fill(how))
                _draw_room(axes, room, how, 72 * scale, setup.seats)
        keys |= _draw_fittings(axes, setup, levels[0])
    for axes in grid[len(groups) :]:
        axes.set_visible(False)
    d.legend_below(figure, sorted(keys.values(), key=lambda key: isinstance(key, Line2D)))
    return figure


def _arrange(count: int, wide: float, deep: float, ticks: float) -> tuple[int, float]:
    """The number of columns and the inches to a metre. Two columns are worth some loss of size."""

    def scale(columns: int) -> float:
        height = min(
            (_TALLEST - 0.8) / math.ceil(count / columns) - 0.5, 4.0 if count == 1 else 2.6
        )
        return min(((d.WIDTH - 0.15) / columns - ticks) / wide, max(height, 0.1) / deep)

    columns = max(range(1, min(count, 4) + 1), key=lambda n: scale(n) * n**0.3)
    return columns, scale(columns)


def _levels_title(levels: Sequence[int]) -> str:
    runs = np.split(np.array(levels), np.flatnonzero(np.diff(levels) != 1) + 1)
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return f"Level{'s' * (len(levels) > 1)} {listed(spans)}"


def _fill(how: Paint) -> dict[str, Any]:
    return {"facecolor": how.colour, "edgecolor": d.INK, "hatch": how.hatch, "linewidth": 0.8}


def _draw_room(
    axes: Axes, room: Room, how: Paint, points_a_metre: float, seats: list[Seat]
) -> None:
    polygon = shapely.orient_polygons(room.polygon)
    rings = [Path(np.array(ring.coords), closed=True) for ring in shapely.get_rings(polygon)]
    axes.add_artist(PathPatch(Path.make_compound_path(*rings), **_fill(how)))
    _name_room(axes, room, how, points_a_metre, seats)


def _name_room(
    axes: Axes, room: Room, how: Paint, points_a_metre: float, seats: list[Seat]
) -> None:
    """In the largest type that fits, clear of any fire; or not at all."""
    polygon, (x, y) = room.polygon, room.floor.middle
    fires = [seat.at for seat in seats if seat.room is room]
    if any(math.dist(at, (x, y)) * points_a_metre < _CLEAR_OF_FIRE for at in fires):
        spans = _clear_spans(polygon, x, y)
        if spans[1] * points_a_metre > 2.5 * _CLEAR_OF_FIRE:
            y += min(0.28 * spans[1], 1.2 * _CLEAR_OF_FIRE / points_a_metre)
        else:
            x += 0.26 * spans[0] * (spans[0] > 2 * spans[1])
    across, along = (points_a_metre * span for span in _clear_spans(polygon, x, y))
    name = d.label(room.name.rpartition("@")[0])
    choices = [[name, how.note], [f"{name}  {how.note}"], [how.note]] if how.note else [[name]]
    for lines in choices:
        length, height = 0.62 * max(map(len, lines)) + 0.6, 1.25 * len(lines) + 0.2
        level, upright = (
            min(a / length, b / height, _LARGEST_TYPE)
            for a, b in ((across, along), (along, across))
        )
        if max(level, upright) >= _SMALLEST_TYPE:
            is_level = level >= min(upright, 6.0)
            backing = {"facecolor": how.colour, "linewidth": 0, "pad": 0.8} if how.hatch else None
            size, turn = (level, 0) if is_level else (upright, 90)
            text = "\n".join(lines)
            options: dict[str, Any] = {
                "ha": "center",
                "va": "center",
                "in_layout": False,
                "bbox": backing,
            }
            axes.text(x, y, text, size=size, rotation=turn, **options)
            return


def _clear_spans(polygon: shapely.Polygon, x: float, y: float) -> list[float]:
    """The width and the depth of the floor that is centred on a point."""
    west, south, east, north = polygon.bounds
    lines = shapely.linestrings([[(west - 1, y), (east + 1, y)], [(x, south - 1), (x, north + 1)]])
    return list(
        2 * shapely.distance(shapely.intersection(lines, polygon.boundary), shapely.Point(x, y))
    )


def _door_kind(door: Door) -> str:
    return "exit" if door.is_exit else "open door or opening" if door.state == "open" else "door"


def _draw_fittings(axes: Axes, setup: Setup, level: int) -> dict[str, Artist]:
    segments = defaultdict(list)
    for window in setup.plan.windows:
        if window.room.level == level:
            segments["window"].append(window.face)
    for door in setup.plan.doors:
        for room, face in zip(door.rooms, door.faces, strict=True):
            if room and room.level == level:
                segments[_door_kind(door)].append(face)
    for flight in _links(setup, level):
        segments["open stair or ramp"].append(flight.ends)
    keys: dict[str, Artist] = {}
    for kind, lines in segments.items():
        axes.add_collection(LineCollection(lines, zorder=2, **_STROKES[kind]), autolim=False)
        keys[kind] = Line2D([], [], label=kind, **_STROKES[kind])
    for bank in _lifts(setup, level):
        (keys["lift"],) = axes.plot(*bank.spec.at, label="lift", zorder=2.5, clip_on=False, **_LIFT)
    for seat in setup.seats:
        if seat.room.level == level:
            (keys["fire"],) = axes.plot(*seat.at, label="fire", zorder=2.5, **_FIRE)
    return keys
