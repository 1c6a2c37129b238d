"""A plan as a network for the zone model. Its openings start with the plan's doors, in order."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from egresssim.building.parts import Door, Flight, Point, Room, Window
from egresssim.building.plan import Plan
from egresssim.building.survey import Survey
from egresssim.errors import KeyPath
from egresssim.scenario import linings, protection, storeys
from egresssim.scenario.building import Building, Stair
from egresssim.scenario.spelling import did_you_mean
from egresssim.smoke.layout import Layout
from egresssim.smoke.materials import MATERIALS, Lining, Material, Sheet
from egresssim.smoke.network import (
    Compartment,
    Fan,
    FloorOpening,
    Network,
    Opening,
    WallOpening,
)
from egresssim.smoke.plan_lifts import landing_door, shaft_of, with_shafts
from egresssim.smoke.plan_zones import ZoneMap, find_zone, map_zones, spine_of
from egresssim.smoke.subdivide import CORRIDOR_LENGTH, Finder, subdivide

# Assumptions.
_LONGEST_WELL = 4.0  # m
_LEAST_OVERLAP = 0.3  # m in height, for a ramp to join two rooms through a wall
_DRAUGHTING = 0.02  # m: what rounded corners may add to the length of a turned corridor
_SUPPLY_HEIGHT = 0.5  # m
_GRILLE_SPEED = 5.0  # m/s, which gives a fan's grille its area
_FULL_FLOW_SHARE = 2 / 3  # of a fan's stalling pressure

Placed = tuple[Room, Point]


@dataclass(frozen=True, eq=False)
class SmokePlan:
    """The zone model's layout, and where the plan's places are in it."""

    layout: Layout
    zones: ZoneMap
    first_vent: int  # among the openings


def check_linings(plan: Plan, survey: Survey) -> None:
    """Note each material that is not in the table."""
    owners: dict[KeyPath, linings.Linings | linings.OwnLinings | None]
    owners = {("building",): plan.spec.linings} | {r.key: r.spec.linings for r in plan.rooms}
    for key, own in owners.items():
        for surface, sheets in own or ():
            for index, sheet in enumerate(sheets or ()):
                if sheet.material and sheet.material not in MATERIALS:
                    problem = f"No material is called '{sheet.material}'."
                    remedy = did_you_mean(sheet.material, MATERIALS)
                    survey.fault((*key, "linings", surface, index, "material"), problem, remedy)


def doubt_zones(plan: Plan, survey: Survey) -> None:
    """Note the corridors that cannot be cut into lengths."""
    for room in plan.rooms:
        spine = spine_of(room.floor)
        by_shape = isinstance(room.spec, storeys.Room) and room.spec.smoke_zones == "by_shape"
        is_long = spine.line.length > CORRIDOR_LENGTH
        if by_shape and spine.is_corridor and spine.is_branched and is_long:
            problem = f"{room.spec.name} branches, so smoke fills all of it at once, as one zone."
            survey.doubt(room.key, problem, "Draw it as several rooms, joined by openings.")


def plan_smoke(
    plan: Plan,
    vents: Sequence[tuple[protection.Vent, Placed]],
    fans: Sequence[tuple[protection.Fan, Placed]],
) -> SmokePlan:
    """Vents and fans start shut and still."""
    spec = plan.spec
    whole = Network(
        _compartments(plan), inside_c=spec.temperature, outside_c=spec.outside_temperature
    )
    cut = subdivide(whole)
    parts, finder = cut.compartments, Finder(cut.compartments)
    zones_of = [
        (finder.index(_shaft_name(room), (0.0, 0.0), room.elevation),)
        if room.is_landing
        else finder.parts_of(room.name)
        for room in plan.rooms
    ]
    zones = map_zones(plan.rooms, zones_of, np.array([part.height for part in parts]))

    def name(room: Room, at: Point) -> str:
        return parts[find_zone(zones, plan.number[room], at)].name

    openings: list[Opening] = []
    for door in plan.doors:
        first, second = door.rooms
        beyond = name(second, door.middle(1)) if second else None
        openings.append(_doorway(door, name(first, door.middle(0)), beyond))
    openings += [_window(window, name(window.room, window.face[0])) for window in plan.windows]
    for flight in plan.flights:
        if not isinstance(flight.spec, Stair) and flight.spec.well_area != 0:
            openings.append(_well(flight, [*map(name, flight.rooms, flight.ends)]))
    for bank in plan.lifts:
        for stop, place in enumerate(zip(bank.lobbies, bank.doors, strict=True)):
            openings.append(landing_door(bank, stop, name(*place), finder))
    first_vent = len(openings)
    openings += [FloorOpening(name(*at), None, at[1], vent.area, 0.0) for vent, at in vents]
    blowers = tuple(_fan(fan, name(*at), *at) for fan, at in fans)
    network = replace(cut, openings=(*openings, *cut.openings), fans=blowers)
    return SmokePlan(Layout(network), with_shafts(zones, plan, parts, finder), first_vent)


def _shaft_name(landing: Room) -> str:
    return f"{landing.spec.name} (stair)"


def _compartments(plan: Plan) -> tuple[Compartment, ...]:
    found = [_compartment(room, plan.spec) for room in plan.rooms if not room.is_landing]
    stacks: dict[KeyPath, list[Room]] = defaultdict(list)
    for room in plan.rooms:
        if room.is_landing:
            stacks[room.key].append(room)
    for stack in stacks.values():
        foot, stair = _compartment(stack[0], plan.spec), stack[0].spec
        assert isinstance(stair, Stair)
        height = stack[-1].elevation + stack[-1].ceiling - foot.elevation
        shaft = replace(
            foot,
            name=_shaft_name(stack[0]),
            kind="shaft",
            height=height,
            wall_leak_area=foot.wall_leak_area * height / foot.height,
            storeys=tuple(room.elevation for room in stack),
            open_area=stair.open_share * foot.area,
        )
        found.append(shaft)
    return (*found, *(shaft_of(bank, plan) for bank in plan.lifts))


def _compartment(room: Room, building: Building) -> Compartment:
    spec, spine = room.spec, spine_of(room.floor)
    choice = spec.smoke_zones if isinstance(spec, storeys.Room) else "one"
    in_lengths = choice == "by_shape" and spine.is_corridor and not spine.is_branched
    leakage = building.wall_leakage if spec.wall_leakage is None else spec.wall_leakage

    length = spine.line.length
    if length > CORRIDOR_LENGTH and (excess := length % CORRIDOR_LENGTH) < _DRAUGHTING:
        length -= excess  # or it would be cut into one length more

    def lining(surface: str) -> Lining:
        own = getattr(spec.linings, surface, None)
        return tuple(map(_sheet, getattr(building.linings, surface) if own is None else own))

    return Compartment(
        name=room.name,
        origin=(0.0, 0.0),
        size=(length, room.area / length),
        elevation=room.elevation,
        height=room.ceiling,
        kind="corridor" if in_lengths or choice == "lengths" else "room",
        ceiling=lining("ceiling"),
        walls=lining("walls"),
        floor=lining("floor"),
        perimeter=room.polygon.length,
        wall_leak_area=leakage * room.polygon.length * room.ceiling,
    )


def _sheet(sheet: linings.Sheet) -> Sheet:
    names = sheet._given("conductivity", "density", "specific_heat", "emissivity")
    given = {name: getattr(sheet, name) for name in names}
    material = replace(MATERIALS[sheet.material], **given) if sheet.material else Material(**given)
    return Sheet(material, sheet.thickness)


def _doorway(door: Door, first: str, second: str | None) -> WallOpening:
    sill = door.rooms[0].elevation
    return WallOpening(
        *(first, second, door.middle(), door.width, sill, sill + door.height),
        open_fraction=float(door.state == "open"),
        leak_area=door.spec.leakage if isinstance(door.spec, storeys.Door) else 0.0,
    )


def _window(window: Window, zone: str) -> WallOpening:
    spec = window.spec
    sill = window.room.elevation + spec.sill
    opens = spec.opens_at if spec.state == "closed" else None
    return WallOpening(
        *(zone, None, spec.at, spec.width, sill, sill + spec.height),
        open_fraction=float(spec.state == "open"),
        schedule=() if opens is None else ((opens, 0.0), (opens + 1.0, 1.0)),
        breaks_at_c=None if spec.breaks_at == "none" else spec.breaks_at,
    )


def _well(flight: Flight, names: list[str]) -> Opening:
    """A hole in the floor between rooms above each other, or else a gap in the wall."""
    assert not isinstance(flight.spec, Stair)
    width, area = flight.spec.width, flight.spec.well_area
    (low, below), (high, above) = sorted(
        zip(flight.rooms, names, strict=True), key=lambda end: end[0].elevation
    )
    soffit = min(room.elevation + room.ceiling for room in flight.rooms)
    if (overlap := soffit - high.elevation) >= _LEAST_OVERLAP:
        width = area / overlap if area else width
        return WallOpening(below, above, flight.ends[0], width, high.elevation, soffit)
    run = math.sqrt(max(flight.length**2 - (high.elevation - low.elevation) ** 2, width**2))
    return FloorOpening(below, above, flight.ends[0], area or width * min(run, _LONGEST_WELL))


def _fan(fan: protection.Fan, zone: str, room: Room, at: Point) -> Fan:
    extracts = fan.kind == "extract"
    height = (room.ceiling if extracts else _SUPPLY_HEIGHT) if fan.height is None else fan.height
    elevation, area = room.elevation + height, fan.flow / _GRILLE_SPEED
    source, target = (zone, None) if extracts else (None, zone)
    cutoff = _FULL_FLOW_SHARE * fan.max_pressure, fan.max_pressure
    return Fan(source, target, at, fan.flow, elevation, elevation, area, area, cutoff, running=0.0)
