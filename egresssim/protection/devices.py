"""Where a scenario's detectors and sprinklers are, and in which rooms each alarm is heard."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from egresssim.building.parts import Door, Point, Room
from egresssim.building.plan import Plan
from egresssim.building.survey import Misfit, Survey
from egresssim.errors import KeyPath
from egresssim.protection.sensors import Sensor
from egresssim.scenario.protection import Detectors, Sprinklers
from egresssim.smoke.plan_zones import ZoneMap, find_zone, spine_of

_EARSHOT = 3  # doors and open stairs through which a local alarm carries; an assumption


@dataclass(frozen=True)
class Device:
    """A sensor, and what it belongs to."""

    sensor: Sensor
    room: int
    spec: Detectors | Sprinklers
    key: KeyPath
    heard_in: tuple[int, ...]  # if it is a local alarm


def place_devices(
    plan: Plan,
    zones: ZoneMap,
    spec: Detectors | Sprinklers,
    key: KeyPath,
    fires: Mapping[Room, Point],
    survey: Survey,
) -> list[Device]:
    """The devices of one entry. Of a grid, only those that can respond first are kept."""
    rooms: list[Room] = []
    heard_in = None
    with survey.at(*key, "rooms"):
        rooms = plan.find_rooms.select(*spec.rooms)
    with survey.at(*key, "heard_in"):
        if isinstance(spec, Detectors) and spec.heard_in:
            heard_in = tuple(plan.number[room] for room in plan.find_rooms.select(*spec.heard_in))
    with survey.at(*key, "at"):
        for at in spec.at or ():
            if rooms and not any(shapely.intersects_xy(room.polygon, *at) for room in rooms):
                raise Misfit(f"[{at[0]:g}, {at[1]:g}] is in none of the rooms.", "Move it.")
    devices = []
    for room in rooms:
        number = plan.number[room]
        places = [at for at in spec.at or () if shapely.intersects_xy(room.polygon, *at)]
        if spec.at and not places:
            survey.doubt((*key, "at"), f"None of these is in {room.name}, so it has no device.")
        local = heard_in or (_earshot(plan, room) if spec.sounds == "local" else ())
        if not spec.at:
            places = _grid(room, spec.spacing, fires.get(room))
        if room not in fires:  # with no ceiling jet, all in one zone respond together
            places = list({find_zone(zones, number, at): at for at in places}.values())
        for at in places:
            obscuration = spec.obscuration if isinstance(spec, Detectors) else None
            sensor = Sensor(
                find_zone(zones, number, at),
                at,
                obscuration=obscuration,
                trips_at_c=spec.temperature,
                rti=spec.rti,
            )
            devices.append(Device(sensor, number, spec, key, local))
    return devices


def _grid(room: Room, spacing: float, fire: Point | None) -> list[Point]:
    """A row along the room. None is nearer to a fire than the middle of a square of the grid."""
    line = spine_of(room.floor).line
    count = math.ceil(line.length / spacing - 1e-6)
    row = line.interpolate((np.arange(count) + 0.5) / count, normalized=True)
    places = [(x, y) for x, y in shapely.get_coordinates(row).tolist()]
    if fire is None:
        return places
    corners = shapely.get_coordinates(room.polygon.exterior) - fire
    farthest = corners[np.linalg.norm(corners, axis=1).argmax()]
    reach = min(spacing / math.sqrt(2), math.hypot(*farthest))
    x, y = fire + farthest * reach / math.hypot(*farthest)
    return [(float(x), float(y)), *(at for at in places if math.dist(at, fire) > reach)]


def _earshot(plan: Plan, room: Room) -> tuple[int, ...]:
    """The rooms close by that at most one shut door, as built, parts from this one."""
    heard, edge = {room: 0}, [room]  # with the number of shut doors on the way
    for _ in range(_EARSHOT):
        reached = []
        for here in edge:
            for _, name, part in plan.graph.edges(here.name, data="part"):
                there = plan.graph.nodes[name]["room"]
                shut = heard[here] + (part.state != "open" if isinstance(part, Door) else 0)
                carries = there and (isinstance(part, Door) or not part.is_enclosed)
                if carries and shut < heard.get(there, 2):
                    heard[there] = shut
                    reached.append(there)
        edge = reached
    return tuple(sorted(plan.number[each] for each in heard))
