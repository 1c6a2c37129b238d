"""Speed from the density just ahead of a person, by the SFPE line k (1 - D / jam density)."""

import math
from typing import NamedTuple

from egresssim.kernels import Record, Records, routine
from egresssim.people.paths import first_wall
from egresssim.people.records import NONE, Scene

REACH = 2.0  # m ahead and to each side within which others count; an assumption
_SPREAD = 10.0  # m to each side over which a bunched stream would spread; an assumption
_NARROWEST = 0.5  # m of effective width: single file; an assumption
_MANY_WALKERS = 2000  # for more, it is quicker to mark every queue than to ask


class Grid(NamedTuple):
    """Square cells over the people in a room. `Scene.cells` says where each starts in `marks`."""

    west: float
    south: float
    side: float
    columns: int
    rows: int


@routine
def crowd_speed(density: float, top_speed: float, rules: Record) -> float:
    """The speed that a density allows. Up to the free density it allows any."""
    if density <= rules.free_density:
        return math.inf
    return max(top_speed * (1.0 - density / rules.jam_density), rules.least_speed)


@routine
def speed_at_capacity(density: float, top_speed: float, rules: Record) -> float:
    """The speed at which a density above the best one would still give the greatest flow."""
    return 0.25 * top_speed * rules.jam_density / max(density, 0.5 * rules.jam_density)


@routine
def _cell(grid: Grid, x: float, y: float) -> tuple[int, int]:
    column = min(max(int((x - grid.west) / grid.side), 0), grid.columns - 1)
    return column, min(max(int((y - grid.south) / grid.side), 0), grid.rows - 1)


@routine
def has_walkers(bodies: Records, way: Record) -> bool:
    """Whether a lane has people who have not reached its queue."""
    return way.tail != NONE and not bodies[way.tail].queued


@routine
def _mark(scene: Scene, index: int, count: int) -> int:
    body, mark = scene.bodies[index], scene.marks[len(scene.bodies) + count]
    mark.x, mark.y, mark.size = body.x, body.y, body.size
    mark.east, mark.north = body.east, body.north
    return count + 1


@routine
def _is_near(scene: Scene, way: Record, radius: float, walkers: int) -> bool:
    """Whether any of the first marks is within a radius of a way."""
    for place in range(len(scene.bodies), len(scene.bodies) + walkers):
        mark = scene.marks[place]
        if (mark.x - way.x0) ** 2 + (mark.y - way.y0) ** 2 < radius * radius:
            return True
    return False


@routine
def _gather(scene: Scene, space: Record) -> int:
    """Copy the walkers, and the queues near any, into the second half of `marks`."""
    bodies, count = scene.bodies, 0
    for place in range(space.first_way, space.end_way):
        way = scene.ways[scene.leaving[place]]
        way.last_queued = way.tail
        while way.last_queued != NONE and not bodies[way.last_queued].queued:
            count = _mark(scene, way.last_queued, count)
            way.last_queued = bodies[way.last_queued].ahead
    walkers = count
    for place in range(space.first_way, space.end_way):
        way = scene.ways[scene.leaving[place]]
        index = way.last_queued
        if index != NONE:
            radius = bodies[index].remaining + way.mouth + 1.5 * REACH
            is_near = walkers > _MANY_WALKERS or _is_near(scene, way, radius, walkers)
            while is_near and index != NONE:
                count, index = _mark(scene, index, count), bodies[index].ahead
    return count


@routine
def mark_everyone(scene: Scene, space: Record) -> Grid:
    """Note where those on the move in a room are, sorted by cell, before the walkers step."""
    marks, cells, first, count = scene.marks, scene.cells, len(scene.bodies), _gather(scene, space)
    west, south, east, north = math.inf, math.inf, -math.inf, -math.inf
    for place in range(first, first + count):
        west, east = min(west, marks[place].x), max(east, marks[place].x)
        south, north = min(south, marks[place].y), max(north, marks[place].y)
    width, depth = east - west, north - south
    side = max(0.5 * REACH, max(math.sqrt(width * depth / count), max(width, depth) / count))
    grid = Grid(west, south, side, int(width / side) + 1, int(depth / side) + 1)
    for cell in range(grid.columns * grid.rows + 1):
        cells[cell] = 0
    for place in range(first, first + count):
        column, row = _cell(grid, marks[place].x, marks[place].y)
        cells[row * grid.columns + column] += 1
    for cell in range(grid.columns * grid.rows):
        cells[cell + 1] += cells[cell]
    for place in range(first, first + count):
        column, row = _cell(grid, marks[place].x, marks[place].y)
        cells[row * grid.columns + column] -= 1
        marks[cells[row * grid.columns + column]] = marks[place]
    return grid


@routine
def _count_ahead(
    scene: Scene, grid: Grid, body: Record, left: float, right: float
) -> tuple[float, float]:
    """The size of all in the rectangle ahead of a body, and of those who go its way."""
    east, north = body.east, body.north
    x, y = body.x + 0.5 * REACH * east, body.y + 0.5 * REACH * north
    half_x = 0.5 * REACH * abs(east) + max(left, right) * abs(north)
    half_y = 0.5 * REACH * abs(north) + max(left, right) * abs(east)
    first_column, first_row = _cell(grid, x - half_x, y - half_y)
    last_column, last_row = _cell(grid, x + half_x, y + half_y)
    everyone = alongside = 0.0
    for row in range(first_row, last_row + 1):
        first = scene.cells[row * grid.columns + first_column]
        for place in range(first, scene.cells[row * grid.columns + last_column + 1]):
            mark = scene.marks[place]
            dx, dy = mark.x - body.x, mark.y - body.y
            ahead, aside = dx * east + dy * north, dy * east - dx * north
            within = (ahead > 1e-6) & (ahead <= REACH) & (aside >= -right) & (aside <= left)
            everyone += within * mark.size
            alongside += (within & (mark.east * east + mark.north * north > 0.0)) * mark.size
    return everyone, alongside


@routine
def _speed_across(scene: Scene, grid: Grid, space: Record, body: Record, reach: float) -> float:
    """By those ahead, within a reach to each side. Oncoming ones share the flow, without a jam."""
    rules = scene.rules[0]
    everyone, alongside = _count_ahead(scene, grid, body, reach, reach)
    if everyone == 0.0:
        return math.inf
    dx, dy = -reach * body.north, reach * body.east
    left = reach * min(first_wall(scene, space, body.x, body.y, dx, dy), 1.0)
    right = reach * min(first_wall(scene, space, body.x, body.y, -dx, -dy), 1.0)
    width = left + right - rules.corridor_boundary * ((left < reach) + (right < reach))
    if left + right < 2.0 * reach:
        everyone, alongside = _count_ahead(scene, grid, body, left + 1e-6, right + 1e-6)
        if everyone == 0.0:
            return math.inf
    # Half a person more: the rectangle starts at a body, and so with a whole gap.
    area, top = REACH * max(width, _NARROWEST), rules.crowd_speed
    density = (everyone + 0.5) / area
    sharing = min(
        crowd_speed((alongside + 0.5) / area, top, rules), speed_at_capacity(density, top, rules)
    )
    return max(crowd_speed(density, top, rules), sharing)


@routine
def speed_in_room(scene: Scene, grid: Grid, space: Record, body: Record) -> float:
    """The speed that the people ahead allow.

    Shortest paths bunch at a corner or a jamb, where real people would spread over the free floor
    beside them. So nobody is slower than at the greatest flow unless that floor is crowded too.
    """
    speed, at_best_flow = (
        _speed_across(scene, grid, space, body, REACH),
        0.5 * scene.rules[0].crowd_speed,
    )
    if speed < at_best_flow and space.breadth > REACH:
        spread = _speed_across(scene, grid, space, body, min(space.breadth, _SPREAD))
        speed = max(speed, min(spread, at_best_flow))
    return speed
