"""Doors, windows and holes in walls, and the rooms on either side of each."""

from collections.abc import Iterator
from dataclasses import dataclass

import ifcopenshell.util.element
import numpy as np
import shapely

from egresssim.building.parts import Point
from egresssim.importers.ifc.model import Element, Model, Solid, label, stated
from egresssim.importers.ifc.spaces import Floors
from egresssim.importers.sketch import HIGHEST_SILL, LOWEST_WAY, Gap, GapWord, Keys, Sketch, Space
from egresssim.kernels import Array

# All are assumptions.
_PROBES = (0.2, 0.35, 0.5, 0.7, 0.9)  # m from the middle of the wall
_DEEPEST_DOOR, _WIDEST_EXIT = 1.5, 2.3  # m: beyond these it revolves, or is for vehicles
_STEPS_DOWN = 1.5  # m: a door this far above the ground is still an exit


@dataclass(frozen=True)
class Hole:
    """Where an element passes through its wall."""

    element: Element
    at: Point
    across: Array
    width: float
    bottom: float
    height: float

    def probes(self, side: int) -> list[Point]:
        return [tuple((self.at + side * reach * self.across).tolist()) for reach in _PROBES]


def read_doors(model: Model, floors: Floors, sketch: Sketch) -> None:
    """Doors, and the holes in walls that nothing fills."""
    outer: list[tuple[Gap, Hole]] = []
    for hole in sorted(_ways(model, sketch), key=lambda hole: round(hole.bottom, 1)):
        element, level = hole.element, sketch.level_at(hole.bottom)
        rooms = [] if level is None else _rooms(hole, level, floors)
        if level is None or not rooms:
            sketch.doubt("A door that opens on to no room's floor is left out.", label(element))
        elif len(rooms) == 2 and rooms[0] is rooms[1]:
            sketch.doubt("A door with one room on both sides is left out.", label(element))
        elif len(rooms) == 2:
            sketch.gaps.append(_gap(hole, level, rooms[0], rooms[1]))
        elif any(
            floors.is_enclosed(hole.probes(side)[-1], level)
            for side in _open_sides(hole, level, floors)
        ):
            text = "A door to an enclosed yard or a shaft is left out, and is no exit."
            sketch.doubt(text, label(element))
        else:
            outer.append((_gap(hole, level, rooms[0], None), hole))
    _add_exits(outer, model, sketch)


def read_windows(model: Model, floors: Floors, sketch: Sketch) -> None:
    for element in model.all("IfcWindow"):
        hole = _hole(element, model)
        room = hole and _room_behind(hole, sketch)
        if hole and room:
            sketch.gaps.append(_window(hole, room))
        else:
            text = "A window that is not in an outer wall of one room is left out."
            sketch.doubt(text, label(element))
    if model.all("IfcCurtainWall"):
        sketch.doubt("Curtain walls are taken as solid. Add `windows` where their glass may break.")


def _room_behind(hole: Hole, sketch: Sketch) -> Space | None:
    middle = hole.bottom + hole.height / 2
    below = [level for level, floor in sketch.elevations.items() if floor <= middle]
    near = [
        s for s in sketch.spaces if s.floor <= middle and (s.level in below[-1:] or middle <= s.top)
    ]
    outlines, found = [space.outline for space in near], []
    for side in (-1, 1) if near else ():
        hits = (shapely.contains_xy(outlines, *probe) for probe in hole.probes(side))
        found += [near[hit.argmax()] for hit in hits if hit.any()][:1]
    return found[0] if len(found) == 1 else None


def _window(hole: Hole, room: Space) -> Gap:
    sill, height = round(max(hole.bottom - room.floor, 0.0), 3), round(hole.height, 3)
    keys = {"height": max(height, 0.01), "sill": sill}
    return Gap("windows", label(hole.element), room.level, room, None, hole.at, hole.width, keys)


def _ways(model: Model, sketch: Sketch) -> Iterator[Hole]:
    for door in model.all("IfcDoor"):
        hole = _hole(door, model)
        if hole is None:
            sketch.doubt("A door with no shape that can be read is left out.", label(door))
        elif hole.height < LOWEST_WAY:
            sketch.doubt(f"A door under {LOWEST_WAY:g} m high is left out.", label(door))
        else:
            yield hole
    for opening in model.all("IfcOpeningElement"):
        wall = _host(opening)
        if wall and not opening.HasFillings and (hole := _hole(opening, model)):
            level = sketch.level_at(hole.bottom)
            floors = [] if level is None else [space.floor for space in sketch.on(level)]
            is_low = any(abs(hole.bottom - floor) <= HIGHEST_SILL for floor in floors)
            if is_low and hole.height >= LOWEST_WAY and _goes_through(opening, wall, hole, model):
                yield hole
            else:
                text = "A niche, or a hole in a wall that nobody walks through, is left out."
                sketch.doubt(text, f"#{opening.id()}")


def _goes_through(opening: Element, wall: Element, hole: Hole, model: Model) -> bool:
    cut, solid = model.solid(opening), model.solid(wall)
    if not (cut and solid):
        return False
    line = shapely.LineString([hole.probes(-1)[-1], hole.probes(1)[-1]])
    return bool(line.intersection(solid.footprint).difference(cut.hull).length < 0.01)


def _host(opening: Element) -> Element:
    hosts = (voids.RelatingBuildingElement for voids in opening.VoidsElements)
    return next((host for host in hosts if host.is_a("IfcWall")), None)


def _hole(element: Element, model: Model) -> Hole | None:
    """The opening gives the place where there is one: a leaf may be drawn open, or revolve."""
    fills = [each.RelatingOpeningElement for each in getattr(element, "FillsVoids", ())]
    opening = element if element.is_a("IfcOpeningElement") else next(iter(fills), None)
    is_own = opening and len(opening.HasFillings) <= 1
    solids = (model.solids(opening) if is_own else []) or model.solids(element)
    if not solids:
        return None
    solid = Solid(np.vstack([each.triangles for each in solids]))
    host = opening and _host(opening)
    wall = model.solid(host) if host else None
    patch = solid.hull.intersection(wall.footprint) if wall else solid.hull
    box = shapely.oriented_envelope((patch if patch.area > 1e-4 else solid.hull).buffer(1e-4))
    sides = np.diff(shapely.get_coordinates(box)[:3], axis=0)
    lengths = np.linalg.norm(sides, axis=1)
    width, height = (
        (getattr(element, name, None) or 0.0) * model.metres
        for name in ("OverallWidth", "OverallHeight")
    )
    along = int(np.abs(lengths - width).argmin() if width else lengths.argmax())
    drawn = float(lengths[along])
    return Hole(
        element,
        box.centroid.coords[0],
        sides[1 - along] / lengths[1 - along],
        round(width if 0.5 * drawn < width < drawn + 0.2 else drawn, 3),
        solid.bottom,
        min(height or np.inf, solid.top - solid.bottom),
    )


def _probe(hole: Hole, side: int, level: int, floors: Floors) -> Space | None:
    return next(filter(None, (floors.room_at(at, level) for at in hole.probes(side))), None)


def _open_sides(hole: Hole, level: int, floors: Floors) -> list[int]:
    return [side for side in (-1, 1) if not _probe(hole, side, level, floors)]


def _rooms(hole: Hole, level: int, floors: Floors) -> list[Space]:
    """By its space boundaries, if they name two rooms beside it, and otherwise by its place."""
    named = (floors.space_of.get(b.RelatingSpace.id()) for b in _boundaries(hole.element))
    bounded = [room for room in dict.fromkeys(named) if room and room.level == level]
    probed = [room for side in (-1, 1) if (room := _probe(hole, side, level, floors))]
    are_near = all(room.distance(hole.at) < 2 * _PROBES[-1] for room in bounded)
    if len(bounded) == 2 and are_near:
        return bounded
    if len(probed) < 2 and stated(hole.element, "IsExternal") is not True:
        for side in _open_sides(hole, level, floors):
            implied = (floors.implied_at(at, level) for at in hole.probes(side))
            probed += filter(None, [next(filter(None, implied), None)])
    return probed


def _boundaries(element: Element) -> list[Element]:
    return [each for each in getattr(element, "ProvidesBoundaries", ()) if each.RelatingSpace]


def _gap(hole: Hole, level: int, first: Space, second: Space | None) -> Gap:
    element = hole.element
    keys: Keys = {"height": round(hole.height, 3)}
    if stated(element, "SelfClosing") is True and element.is_a("IfcDoor"):
        keys["state"] = "self_closing"
    word: GapWord = "doors" if element.is_a("IfcDoor") else "openings"
    return Gap(word, label(element), level, first, second, hole.at, hole.width, keys)


def _add_exits(outer: list[tuple[Gap, Hole]], model: Model, sketch: Sketch) -> None:
    """An outer door above the ground is more often a balcony's than a way out."""
    ground = max(min((gap.level for gap, _ in outer if gap.word == "doors"), default=0), 0)
    for gap, hole in outer:
        door, where = hole.element, f"{gap.label} of {gap.first.room}"
        if gap.word == "openings":
            text = "A hole in an outer wall, with no door, is taken as a shut window and no exit."
        elif (
            sketch.elevations[gap.level] > sketch.elevations[ground] + _STEPS_DOWN
            and stated(door, "FireExit") is not True
        ):
            text = (
                "An outer door above the ground is taken as a shut window and no exit. If it leads "
                "to an outside stair or to higher ground, make it a door to `outside`."
            )
        else:
            gap.keys["name"] = sketch.name("exit", "door")
            sketch.gaps.append(gap)
            _doubt_exit(door, gap, model, sketch)
            continue
        sketch.doubt(text, where)
        sketch.gaps.append(_window(hole, gap.first))


def _doubt_exit(door: Element, gap: Gap, model: Model, sketch: Sketch) -> None:
    name = f"{gap.keys['name']} ({gap.width:g} m, from {gap.first.room})"
    sides = {str(each.InternalOrExternalBoundary)[:8] for each in _boundaries(door)}
    if "EXTERNAL" not in sides and stated(door, "IsExternal") is not True:
        text = "A door is taken as an exit for having no room beyond it; the model does not say so."
        sketch.doubt(text, name)
    if gap.level != 0:
        sketch.doubt("An exit is not on level 0. Check that it leads to a safe place.", name)
    style = ifcopenshell.util.element.get_type(door)
    ways = {getattr(each, "OperationType", None) for each in (door, style)}
    solid = model.solid(door)
    depth = 2 * shapely.maximum_inscribed_circle(solid.hull.buffer(0.01)).length if solid else 0
    if ways & {"REVOLVING", "ROLLINGUP"} or depth > _DEEPEST_DOOR or gap.width > _WIDEST_EXIT:
        text = (
            "An exit seems to revolve, to roll up or to be for vehicles, and counts at its full "
            "width. Give it a `flow`, or take it out of use with `usable: {until: 0}`."
        )
        sketch.doubt(text, name)
