"""Shortest paths within one space: straight to the way if it is in sight, else by the corners."""

import math

from egresssim.kernels import Record, inlined, routine
from egresssim.people.records import NONE, Scene

_SAME_PLACE = 1e-9  # m
_WIDE = 1.0  # m: across a longer line, it pays to cross towards the next way


@routine
def _length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


@routine
def first_wall(scene: Scene, space: Record, x: float, y: float, dx: float, dy: float) -> float:
    """How much of the step (dx, dy) from a point is clear of walls; above 1 if all of it is."""
    nearest = 2.0
    for index in range(space.first_wall, space.end_wall):
        wall = scene.walls[index]
        wx, wy, ox, oy = wall.x1 - wall.x0, wall.y1 - wall.y0, wall.x0 - x, wall.y0 - y
        across = dx * wy - dy * wx
        if across != 0.0:
            along_step, along_wall = (ox * wy - oy * wx) / across, (ox * dy - oy * dx) / across
            if 0.0 <= along_step < nearest and -1e-9 <= along_wall <= 1.0 + 1e-9:
                nearest = along_step
    return nearest


@routine
def _sees(scene: Scene, space: Record, x: float, y: float, to_x: float, to_y: float) -> bool:
    return space.corners == 0 or first_wall(scene, space, x, y, to_x - x, to_y - y) > 1.0


@routine
def share_along(way: Record, x: float, y: float) -> float:
    """Where a point lies along a way's line: 0 at its first end and 1 at its second."""
    dx, dy = way.x1 - way.x0, way.y1 - way.y0
    square = dx * dx + dy * dy
    return ((x - way.x0) * dx + (y - way.y0) * dy) / square if square > 1e-6 else 0.5


@routine
def point_along(way: Record, share: float) -> tuple[float, float]:
    share = min(max(share, 0.0), 1.0)
    return way.x0 + share * (way.x1 - way.x0), way.y0 + share * (way.y1 - way.y0)


@routine
def _off_line(way: Record, x: float, y: float) -> float:
    return abs((x - way.x0) * (way.y1 - way.y0) - (y - way.y0) * (way.x1 - way.x0))


@routine
def _crossing(scene: Scene, body: Record) -> tuple[float, float]:
    """Where to cross a way: the nearest point or, if it is wide and clear, on the line beyond."""
    way = scene.ways[body.way]
    share = share_along(way, body.x, body.y)
    if way.mouth > _WIDE and way.count <= way.abreast:
        following = scene.following[body.route, body.way]
        if following != NONE or way.target == body.goal:
            x, y = body.goal_x, body.goal_y
            if way.target != body.goal:
                x, y = point_along(scene.ways[following], 0.5)
            near, far = _off_line(way, body.x, body.y), _off_line(way, x, y)
            if near + far > _SAME_PLACE:
                share = (share * far + share_along(way, x, y) * near) / (near + far)
    return point_along(way, share)


@routine
def _best_corner(scene: Scene, body: Record, way: Record) -> tuple[int, float]:
    """The corner in sight by which the walk to a way is shortest, and the length of that walk."""
    space = scene.spaces[body.space]
    best, shortest = NONE, math.inf
    for index in range(space.corners):
        corner = scene.corners[space.first_corner + index]
        to_corner = _length(corner.x - body.x, corner.y - body.y)
        is_spot = way.target == NONE
        beyond = scene.to_spot[index] if is_spot else scene.distances[way.first_distance + index]
        if (
            to_corner > 1e-6
            and to_corner + beyond < shortest
            and _sees(scene, space, body.x, body.y, corner.x, corner.y)
        ):
            best, shortest = space.first_corner + index, to_corner + beyond
    return best, shortest


@routine
def _measure_to_spot(scene: Scene, space: Record, x: float, y: float) -> None:
    for index in range(space.corners):
        scene.to_spot[index] = math.inf
    for last in range(space.corners):
        corner = scene.corners[space.first_corner + last]
        if _sees(scene, space, corner.x, corner.y, x, y):
            rest, row = _length(corner.x - x, corner.y - y), space.first_link + last * space.corners
            for index in range(space.corners):
                through = scene.distances[row + index] + rest
                scene.to_spot[index] = min(scene.to_spot[index], through)


@routine
def straight_distance(body: Record, way: Record) -> float:
    x, y = point_along(way, share_along(way, body.x, body.y))
    return _length(x - body.x, y - body.y)


@inlined
def walking_distance(scene: Scene, body: Record, way: Record) -> float:
    """From a body to a way out of its space."""
    x, y = point_along(way, share_along(way, body.x, body.y))
    if not _sees(scene, scene.spaces[body.space], body.x, body.y, x, y):
        corner, distance = _best_corner(scene, body, way)
        if corner != NONE:
            return distance
    return _length(x - body.x, y - body.y)


@routine
def aim(scene: Scene, body: Record) -> None:
    """Set a body's next leg towards the end of its lane."""
    way, space = scene.ways[body.way], scene.spaces[body.space]
    x, y = (body.goal_x, body.goal_y) if way.target == NONE else _crossing(scene, body)
    body.remaining, body.at_corner = _length(x - body.x, y - body.y), False
    if not _sees(scene, space, body.x, body.y, x, y):
        if way.target == NONE:
            _measure_to_spot(scene, space, x, y)
        else:
            x, y = point_along(way, 0.5)  # the corners' distances are to this point
            body.remaining = _length(x - body.x, y - body.y)
        if not _sees(scene, space, body.x, body.y, x, y):
            corner, distance = _best_corner(scene, body, way)
            if corner != NONE:
                x, y = scene.corners[corner].x, scene.corners[corner].y
                body.remaining, body.at_corner = distance, True
    body.leg = _length(x - body.x, y - body.y)
    if body.leg > _SAME_PLACE:
        body.east, body.north = (x - body.x) / body.leg, (y - body.y) / body.leg


@routine
def shift(body: Record, distance: float) -> None:
    """Move a body along its leg."""
    body.x += distance * body.east
    body.y += distance * body.north
    body.leg -= distance
    body.remaining -= distance


@routine
def stride(scene: Scene, body: Record, distance: float) -> None:
    """Move a body along its path, round any corners, and no farther than its end."""
    while body.at_corner and distance >= body.leg:
        distance -= body.leg
        shift(body, body.leg)
        aim(scene, body)
    shift(body, min(distance, body.leg))
