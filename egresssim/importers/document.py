"""From a sketch to the data of a scenario file."""

from typing import Any

import networkx as nx
import numpy as np
import shapely

from egresssim.building.parts import OUTSIDE, Point
from egresssim.importers.sketch import STOREY_HEIGHT, Gap, Keys, Sketch, Space, commonest
from egresssim.scenario.levels import write_levels

_FARTHEST = 5000.0  # m from the origin
_SLAB = 0.3  # m; an assumption, as in the scenario's own default ceiling
_LOWEST = 1.0  # m: the least height that a scenario takes


def scenario_data(sketch: Sketch, density: float | None) -> Keys:
    origin = _origin(sketch)
    storeys = [_storey(sketch, level, origin) for level in sorted(sketch.elevations)]
    building: Keys = {"storeys": storeys}
    for space in sketch.spaces:
        if space.serves:
            stair = _outline(space, origin) | {"levels": write_levels(space.serves)} | space.keys
            building.setdefault("stairs", []).append(stair)
    for link in sketch.links:
        ends = [_point(end, origin) for end in link.ends]
        keys = {"name": link.name, "between": list(link.rooms), "at": ends, **link.keys}
        building.setdefault(link.word, []).append(keys)
    data = {"format": 1, "name": sketch.title, "building": building | sketch.building}
    return _rounded(data | sketch.sections | _occupants(sketch, density, origin))


def _origin(sketch: Sketch) -> Point:
    bounds = shapely.total_bounds([space.outline for space in sketch.spaces])
    if np.abs(bounds).max() <= _FARTHEST:
        return 0.0, 0.0
    x, y = np.floor(bounds[:2]).tolist()
    sketch.doubt(f"The plan lies far from its origin, so [{x:.0f}, {y:.0f}] m becomes [0, 0].")
    return x, y


def _point(point: Point, origin: Point) -> list[float]:
    return [round(point[0] - origin[0], 3), round(point[1] - origin[1], 3)]


def _outline(space: Space, origin: Point) -> Keys:
    outline = space.outline
    if outline.envelope.area - outline.area < 1e-6:
        corners = _point(outline.bounds[:2], origin) + _point(outline.bounds[2:], origin)
        return {"name": space.name, "rect": corners}
    rings = shapely.get_rings(outline)
    shell, *holes = ([_point(corner, origin) for corner in ring.coords[:-1]] for ring in rings)
    return {"name": space.name, "polygon": shell} | ({"holes": holes} if holes else {})


def _storey(sketch: Sketch, level: int, origin: Point) -> Keys:
    elevation, above = sketch.elevations[level], sketch.elevations.get(level + 1)
    rooms = [space for space in sketch.on(level) if not space.serves]
    known = [(max(room.ceiling, _LOWEST), room.outline.area) for room in rooms if room.ceiling]
    ceiling = commonest(known) if known else None
    height = ceiling + _SLAB if ceiling else sketch.top_height or STOREY_HEIGHT
    height = height if above is None else max(above - elevation, _LOWEST)
    ceiling = min(ceiling or max(height - _SLAB, _LOWEST), height)
    storey: Keys = {"levels": level, "elevation": elevation, "height": height, "ceiling": ceiling}
    clear = dict.fromkeys(sketch.on(level), ceiling)
    for room in rooms:
        keys = _outline(room, origin)
        if room.ceiling and abs(room.ceiling - ceiling) > 0.015:
            keys["ceiling"] = clear[room] = round(max(room.ceiling, _LOWEST), 3)
        storey.setdefault("rooms", []).append(keys | room.keys)
    for gap in sorted(sketch.gaps, key=lambda gap: gap.word):
        if gap.level == level:
            if gap.word == "windows":
                _keep_under(gap, clear[gap.first], sketch)
            storey.setdefault(gap.word, []).append(_gap(gap, origin))
    return storey


def _keep_under(gap: Gap, ceiling: float, sketch: Sketch) -> None:
    """Lower a window until its top is under the ceiling."""
    if (over := gap.keys["sill"] + gap.keys["height"] - ceiling) > -1e-3:
        height = gap.keys["height"] = round(min(gap.keys["height"], ceiling - 0.002), 3)
        gap.keys["sill"] = max(round(ceiling - height - 0.001, 3), 0.0)
        if over > 0.05:
            sketch.doubt("A window that rises above its room's ceiling is lowered.", gap.label)


def _gap(gap: Gap, origin: Point) -> Keys:
    place = {"at": _point(gap.at, origin), "width": gap.width}
    if gap.word == "windows":
        return {"room": gap.first.name} | place | gap.keys
    name = {"name": gap.keys["name"]} if "name" in gap.keys else {}
    between = [gap.first.name, gap.second.name if gap.second else OUTSIDE]
    return name | {"between": between} | place | gap.keys


def ways_out(sketch: Sketch) -> set[str]:
    """The rooms from which people can walk outside."""
    graph = nx.Graph()
    graph.add_node(OUTSIDE)
    for gap in sketch.gaps:
        if gap.word != "windows" and "usable" not in gap.keys:
            ends = (gap.first, gap.second)
            graph.add_edge(*(f"{end.name}@{gap.level}" if end else OUTSIDE for end in ends))
    graph.add_edges_from(link.rooms for link in sketch.links if "usable" not in link.keys)
    for space in sketch.spaces:
        nx.add_path(graph, [f"{space.name}@{level}" for level in space.serves])
    return nx.node_connected_component(graph, OUTSIDE) - {OUTSIDE}


def _occupants(sketch: Sketch, density: float | None, origin: Point) -> Keys:
    reached = ways_out(sketch)
    rooms = [space.room for space in sketch.spaces if not space.serves]
    if not reached:
        sketch.doubt(
            "No door leads outside, so nobody can be put into the building yet. Add one, such as "
            "{between: [ROOM, outside], at: [X, Y], width: 0.9}, under its storey's `doors`."
        )
        return {}
    for room in rooms:
        if room not in reached:
            sketch.doubt("A room has no way out, so nobody can start in it.", room)
    peopled = [room for room in rooms if room in reached]
    if density is None or not peopled:
        groups = [
            group
            | {"within": _point(group["within"][:2], origin) + _point(group["within"][2:], origin)}
            for group in sketch.people
            if group["rooms"] in reached
        ]
        return {"occupants": groups} if groups else {}
    if sketch.people:
        sketch.doubt("--density takes the place of the people in the file.")
    is_everywhere = len(peopled) == len(sketch.spaces)
    group = {"name": "everyone", "rooms": "*" if is_everywhere else peopled, "density": density}
    return {"occupants": [group]}


def _rounded(value: Any) -> Any:
    """Plain numbers of at most seven digits, without a needless `.0`."""
    if isinstance(value, dict):
        return {name: _rounded(part) for name, part in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(part) for part in value]
    if isinstance(value, float):
        short = float(f"{value:.7g}")
        return int(short) if short.is_integer() else short
    return value
