"""A building as an importer first takes it down, and the doubts that it has on the way."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import shapely
from shapely import Polygon

from egresssim.building.parts import Point

Keys = dict[str, Any]
"""Keys of the scenario file, which are written as they are."""
GapWord = Literal["doors", "openings", "windows"]
LinkWord = Literal["open_stairs", "ramps"]

# All are assumptions.
SAME_LEVEL = 0.75  # m: floors closer in height than this are one level
LOWEST_WAY, HIGHEST_SILL = 1.5, 0.35  # m: a lower hole, or one further up, is not walked through
HEADROOM = 1.8  # m: a space that reaches this far above a level can have a landing there
STAIR_WIDTH, STOREY_HEIGHT = 1.1, 3.0  # m, where the file gives none

_LONGEST_NAME = 40


@dataclass(eq=False)
class Space:
    """A room to be. One with `serves` is an enclosed stair, from its own level up."""

    name: str
    outline: Polygon
    floor: float
    ceiling: float | None
    level: int = 0
    keys: Keys = field(default_factory=dict)
    serves: tuple[int, ...] = ()

    @property
    def levels(self) -> tuple[int, ...]:
        return self.serves or (self.level,)

    @property
    def top(self) -> float:
        return self.floor + (self.ceiling or 0.0)

    @property
    def room(self) -> str:
        return f"{self.name}@{self.level}"

    def distance(self, point: Point) -> float:
        return float(self.outline.distance(shapely.Point(point)))

    def nearest(self, point: Point, margin: float = 0.01) -> Point:
        """The nearest place that is a margin inside it."""
        core = self.outline.buffer(-margin, join_style="mitre")
        return tuple(shapely.shortest_line(core, shapely.Point(point)).coords[0])


@dataclass(eq=False)
class Gap:
    """A door, an opening or a window, roughly in its place. The outside is `None`."""

    word: GapWord
    label: str  # how the doubts speak of it
    level: int
    first: Space
    second: Space | None
    at: Point
    width: float
    keys: Keys = field(default_factory=dict)
    is_loose: bool = False  # its place is only for show, so any wall will do


@dataclass(eq=False)
class Link:
    """An open stair or a ramp."""

    word: LinkWord
    name: str
    rooms: tuple[str, str]
    ends: tuple[Point, Point]
    keys: Keys


@dataclass
class Sketch:
    title: str
    spaces: list[Space] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    elevations: dict[int, float] = field(default_factory=dict)
    top_height: float | None = None  # of the highest storey
    people: list[Keys] = field(default_factory=list)  # groups, each in one room
    building: Keys = field(default_factory=dict)
    sections: Keys = field(default_factory=dict)  # beside `building`
    _doubts: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    _names: set[tuple[str, str]] = field(default_factory=lambda: {("room", "outside")})

    def doubt(self, text: str, subject: str | None = None) -> None:
        """Note a doubt. Those with the same text become one, with a list of their subjects."""
        self._doubts[text] += [subject] if subject else []

    @property
    def doubts(self) -> list[str]:
        return [
            f"{text} Applies to: {'; '.join(dict.fromkeys(subjects))}." if subjects else text
            for text, subjects in self._doubts.items()
        ]

    def name(self, wanted: str, sort: str = "room") -> str:
        """A name that selects one thing of its sort, and needs no quotes on a command line."""
        stem = plain_name(wanted) or sort
        name, count = stem, 1
        while (sort, name) in self._names:
            count += 1
            name = f"{stem}_{count}"
        self._names.add((sort, name))
        return name

    def on(self, level: int) -> list[Space]:
        return [space for space in self.spaces if level in space.levels]

    def room_at(self, point: Point, level: int) -> Space | None:
        rooms = self.on(level)
        inside = shapely.contains_xy([room.outline for room in rooms], *point) if rooms else ()
        return rooms[int(np.argmax(inside))] if np.any(inside) else None

    def level_at(self, z: float) -> int | None:
        """The level with a floor at about that height."""
        floors = {(space.floor, space.level) for space in self.spaces}
        floors |= {(height, level) for level, height in self.elevations.items()}
        off, level = min((abs(z - height), level) for height, level in floors)
        return level if off <= SAME_LEVEL else None

    def stack(self, ground: float = 0.0) -> None:
        """Sort the spaces into levels by their floors. Level 0 is the nearest to the ground."""
        groups: list[list[Space]] = []
        for space in sorted(self.spaces, key=lambda space: space.floor):
            if not groups or space.floor - groups[-1][0].floor > SAME_LEVEL:
                groups.append([])
            groups[-1].append(space)
        floors = [commonest((s.floor, s.outline.area) for s in group) for group in groups]
        zero = min(range(len(floors)), key=lambda index: abs(floors[index] - ground))
        for level, (group, floor) in enumerate(zip(groups, floors, strict=True), -zero):
            self.elevations[level] = floor
            for space in group:
                space.level = level
                if abs(space.floor - floor) > 0.1:
                    self.doubt(
                        "A floor a few steps off its level is put on that level, without steps.",
                        f"{space.room} ({space.floor - floor:+.2f} m)",
                    )


def plain_name(text: str) -> str:
    words = re.findall(r"[\w-]+", unicodedata.normalize("NFC", text))
    return "_".join(words)[:_LONGEST_NAME].strip("_-")


def commonest(weighted: Iterable[tuple[float, float]]) -> float:
    """The length, to the millimetre, that has the most weight."""
    weights: dict[float, float] = defaultdict(float)
    for value, weight in weighted:
        weights[round(value, 3) + 0.0] += weight
    return max(weights, key=lambda value: weights[value])
