"""Doors, openings and windows, level by level."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeVar

import shapely

from egresssim.building.floor import Floor
from egresssim.building.parts import OUTSIDE, Door, Point, Room, Segment, Window
from egresssim.building.rooms import Level, on_level
from egresssim.building.selection import Catalogue
from egresssim.building.survey import Misfit, Survey
from egresssim.building.walls import (
    THICKEST_WALL,
    beyond,
    check_faces_meet,
    face_in_wall,
    shared_walls,
)
from egresssim.errors import KeyPath
from egresssim.scenario import storeys

Gap = storeys.Door | storeys.Opening
Pair = tuple[Room, Room | None]
Part = TypeVar("Part", bound=Gap | storeys.Window)


class Joiner:
    """Puts the doors and windows of each storey into its rooms' walls."""

    def __init__(self, rooms: list[Room], survey: Survey) -> None:
        self.doors: list[Door] = []
        self.windows: list[Window] = []
        self.misfits: list[Pair] = []  # what the doors that do not fit were meant to join
        self._catalogue = Catalogue(rooms, "room")
        self._sides = Catalogue(rooms, "room", also=(OUTSIDE,))
        self._survey = survey
        self._rooms_on: dict[int, list[Room]] = defaultdict(list)
        for room in rooms:
            self._rooms_on[room.level].append(room)
        self._names = Counter[str]()
        self._faces: dict[tuple[Floor, Point, float], Segment] = {}  # many levels repeat a plan

    def fit(self, level: Level) -> None:
        """Add a level's doors, openings and windows."""
        storey, first = level.storey, len(self.doors)
        gaps: list[tuple[Gap, KeyPath]] = [*self._on(level, storey.doors, "doors")]
        for gap, key in [*gaps, *self._on(level, storey.openings, "openings")]:
            pair = self._rooms_of(gap, level, key)
            if pair:
                count = len(self.doors)
                with self._survey.at(*key, *(["at"] if gap.at else [])):
                    self.doors += self._doors(gap, pair, key)
                if len(self.doors) == count:
                    self.misfits.append(pair)
        self._check_apart(self.doors[first:])
        for window, key in self._on(level, storey.windows, "windows"):
            with self._survey.at(*key):
                self.windows.append(self._window(window, level))

    def _on(self, level: Level, parts: Sequence[Part], word: str) -> Iterator[tuple[Part, KeyPath]]:
        for index, part in enumerate(parts):
            if on_level(level, part.levels, (*level.key, word, index), self._survey):
                yield part, (*level.key, word, index)

    def _rooms_of(self, gap: Gap, level: Level, key: KeyPath) -> Pair | None:
        with self._survey.at(*key, "between"):
            names = sorted(gap.between, key=lambda name: name == OUTSIDE)
            if names[0] == names[1]:
                raise Misfit("Both sides are the same.", "Name two rooms, or one and outside.")
            if gap.one_way and gap.between[0] == OUTSIDE:
                raise Misfit("People could only come in by it.", "Put `outside` second.")
            rooms = [self._sides.one(name, level.number) for name in names if name != OUTSIDE]
            if any(room.level != level.number for room in rooms):
                raise Misfit("A door joins rooms of its own level.", "Use open_stairs or ramps.")
            return rooms[0], rooms[1] if len(rooms) == 2 else None
        self._survey.joined = False
        return None

    def _doors(self, gap: Gap, pair: Pair, key: KeyPath) -> list[Door]:
        doors = []
        ceiling = min(room.ceiling for room in pair if room)
        for at, width in _places(gap, pair):
            first, second = pair
            face = other = self._face(first, at, width)
            if second:
                other = self._face(second, at, width)[::-1]
                check_faces_meet(face, other, (first.name, second.name))
            else:
                self._check_outside(first, face)
            height = min(gap.height or ceiling, ceiling)
            state = gap.state if isinstance(gap, storeys.Door) else "open"
            name = self._name(gap, pair, key)
            doors.append(Door(name, pair, (face, other), width, height, state, gap, key))
        return doors

    def _face(self, room: Room, at: Point, width: float) -> Segment:
        if (room.floor, at, width) not in self._faces:
            self._faces[room.floor, at, width] = face_in_wall(room.polygon, room.name, at, width)
        return self._faces[room.floor, at, width]

    def _name(self, gap: Gap, pair: Pair, key: KeyPath) -> str:
        stem = gap.name or "-".join(room.spec.name if room else OUTSIDE for room in pair)
        level = pair[0].level
        self._names[f"{stem}@{level}"] += 1
        count = self._names[f"{stem}@{level}"]
        if count > 1 and gap.name and self.doors and (gap.width or gap.at):
            problem = f"There is another door called {stem}@{level}."
            self._survey.fault((*key, "name"), problem, "Rename one.")
        return f"{stem}@{level}" if count == 1 else f"{stem}#{count}@{level}"

    def _check_outside(self, room: Room, face: Segment) -> None:
        others = self._rooms_on[room.level]
        through = shapely.LineString([beyond(face, 0.05), beyond(face, THICKEST_WALL + 0.01)])
        inside = shapely.intersects([other.polygon for other in others], through)
        if inside.any():
            problem = f"It leads into {others[inside.argmax()].name}, not outside."
            raise Misfit(problem, "Move it to an outer wall.")

    def _check_apart(self, doors: list[Door]) -> None:
        """Two doors in one place would count the same width twice."""
        lines = [shapely.LineString(door.faces[0]).buffer(0.05, cap_style="flat") for door in doors]
        for i, j in shapely.STRtree(lines).query(lines, "intersects").T if lines else ():
            same_rooms = set(doors[i].rooms) == set(doors[j].rooms)
            if i < j and same_rooms and lines[i].intersection(lines[j]).area > 0.005:
                self._survey.fault(doors[j].key, f"It overlaps {doors[i].name}.", "Move one.")

    def _window(self, window: storeys.Window, level: Level) -> Window:
        room = self._catalogue.one(window.room, level.number)
        if window.sill + window.height > room.ceiling + 1e-9:
            top = window.sill + window.height
            problem = f"Its top, at {top:g} m, is above the ceiling of {room.ceiling:g} m."
            raise Misfit(problem, "Lower its sill or its height.")
        face = self._face(room, window.at, window.width)
        self._check_outside(room, face)
        return Window(room, face, window)


def _places(gap: Gap, pair: Pair) -> list[tuple[Point, float]]:
    """The middle and the width of a gap. An opening with neither takes every shared wall."""
    if gap.at and gap.width:
        return [(gap.at, gap.width)]
    if pair[1] is None:
        raise Misfit("A way outside needs `at` and `width`.", "`at` is its middle, as [x, y].")
    shared = shared_walls(pair[0].polygon, pair[1].polygon)
    walls = [wall for wall in shared if wall[1] >= storeys.NARROWEST_GAP]
    if not walls:
        raise Misfit(f"{pair[0].name} and {pair[1].name} share no wall.", "Move them together.")
    if gap.at:
        raise Misfit("With `at`, this needs a `width`.", "Leave both out for the whole wall.")
    return [(walls[0][0], gap.width)] if gap.width else walls
