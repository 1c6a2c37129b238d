"""Narrow places within one room. Each passes people as a door of its width would."""

import math

import numpy as np
import shapely

from egresssim.building.floor import Floor
from egresssim.kernels import Array, Record, routine
from egresssim.people.records import Scene

WIDEST = 6.0  # m: across a broader place, density alone limits the flow; an assumption
_SHORT_OF_IT = 0.01  # m before a neck, where people wait their turn
_SQUARE = 0.05  # the sine of the angle by which a neck may miss a right angle to its walls


def find_necks(floor: Floor) -> Array:
    """[neck, (x0, y0, x1, y1)]: from each corner that juts out, straight across to a wall."""
    found = [np.empty((0, 4))]
    starts, spans = floor.walls[:, :2], floor.walls[:, 2:] - floor.walls[:, :2]
    for ring in (
        () if floor.is_convex else shapely.get_rings(shapely.orient_polygons(floor.walkable))
    ):
        points = shapely.get_coordinates(ring)[:-1]
        before = points - np.roll(points, 1, axis=0)
        before /= np.maximum(np.linalg.norm(before, axis=1, keepdims=True), 1e-12)
        for point, come, go in zip(points, before, np.roll(before, -1, axis=0), strict=True):
            if come[0] * go[1] - come[1] * go[0] < -1e-9:
                along = ((point - starts) * spans).sum(axis=1) / (spans**2).sum(axis=1).clip(1e-18)
                across = starts + along.clip(0, 1)[:, None] * spans - point
                width = np.linalg.norm(across, axis=1)
                is_least = (across @ come >= -_SQUARE * width) & (across @ go <= _SQUARE * width)
                ends = point + across[is_least & (width > 0.1) & (width < WIDEST)]
                found.append(np.hstack([np.broadcast_to(point, ends.shape), ends]))
    necks = np.vstack(found).reshape(-1, 2, 2)
    inner = shapely.linestrings(0.999 * necks + 0.001 * necks[:, ::-1])
    necks = necks[shapely.contains_properly(floor.walkable, inner)]
    _, distinct = np.unique(necks.mean(axis=1).round(3), axis=0, return_index=True)
    return necks[distinct].reshape(-1, 4)


@routine
def _distance_to(neck: Record, body: Record) -> float:
    """Along a body's heading; infinite if that does not cross the neck."""
    dx, dy, x, y = neck.x1 - neck.x0, neck.y1 - neck.y0, neck.x0 - body.x, neck.y0 - body.y
    across = body.east * dy - body.north * dx
    if across == 0.0:
        return math.inf
    distance, share = (x * dy - y * dx) / across, (x * body.north - y * body.east) / across
    return distance if distance > 1e-9 and 0.0 <= share <= 1.0 else math.inf


@routine
def pass_necks(
    scene: Scene, space: Record, body: Record, distance: float, begin: float, end: float
) -> float:
    """How much of a straight walk from `begin` the necks allow by `end`. It takes its turns."""
    necks = scene.necks
    for index in range(space.first_neck, space.end_neck):
        to_neck = _distance_to(necks[index], body)
        if to_neck <= distance:
            left = end - max(begin + to_neck / body.pace, necks[index].free_at)
            allowed = to_neck + body.pace * left if left > 0.0 else to_neck - _SHORT_OF_IT
            distance = min(distance, max(allowed, 0.0))
    for index in range(space.first_neck, space.end_neck):
        neck = necks[index]
        to_neck = _distance_to(neck, body)
        if to_neck <= distance:
            neck.free_at = max(begin + to_neck / body.pace, neck.free_at) + body.size * neck.headway
    return distance
