"""A scenario with all its names looked up on the plan: what its runs share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from egresssim.building.parts import Point, Room
from egresssim.building.plan import Plan
from egresssim.building.survey import Misfit, Survey
from egresssim.errors import Fault, KeyPath
from egresssim.fire.design import check_fire, height_faults
from egresssim.kernels import Array
from egresssim.people.placing import Placing, place_group
from egresssim.people.routes import Routes
from egresssim.people.ways import Ways
from egresssim.protection.alarms import Control
from egresssim.protection.devices import Device, place_devices
from egresssim.scenario.distributions import quantile
from egresssim.scenario.fire import Fire
from egresssim.scenario.occupants import MOST_PEOPLE
from egresssim.scenario.protection import Fan, SmokeControl
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.doubts import doubt_scenario
from egresssim.simulation.neighbours import check_neighbours, with_rooms
from egresssim.simulation.site import Site, site_of
from egresssim.simulation.strategy import Orders, give_orders
from egresssim.smoke.given import Given, set_conditions
from egresssim.smoke.plan_lifts import with_cars
from egresssim.smoke.plan_network import Placed, SmokePlan, doubt_zones
from egresssim.smoke.plan_zones import ZoneMap, find_zone


@dataclass(frozen=True)
class Seat:
    """A fire in its place."""

    spec: Fire
    key: KeyPath
    room: Room
    at: Point


@dataclass(frozen=True, eq=False)
class Setup:
    site: Site
    ways: Ways
    routes: Routes
    smoke: SmokePlan | None
    zones: ZoneMap
    seats: list[Seat]
    conditions: Given
    devices: list[Device]
    controls: list[Control]
    alarm_rooms: list[int] | None
    entrance: int | None  # the brigade's way in
    placings: list[Placing]
    orders: Orders
    doubts: list[Fault]

    @property
    def plan(self) -> Plan:
        return self.site.plan

    @cached_property
    def fire_rooms(self) -> list[int]:
        return [self.plan.number[seat.room] for seat in self.seats]

    @cached_property
    def zone_beyond(self) -> Array:
        """For each way, the zone that it leads into. On to a flight, that is the one it leaves."""
        ways, rooms = self.ways, len(self.plan.rooms)
        zones = np.full(len(ways.ways), -1)
        for way, point in enumerate(ways.middles(np.arange(ways.count))):
            if (room := ways.ways["source"][way]) < rooms:
                zones[way ^ 1] = find_zone(self.zones, room, point)
        on_to_flights = np.arange(2 * len(self.plan.doors), ways.count, 2)
        zones[on_to_flights] = zones[on_to_flights + 1]
        return zones


def setup_of(scenario: Scenario) -> Setup:
    """Made on first use. Raises InputError with every fault."""
    if scenario._setup is None or scenario._setup[0] != scenario.__dict__:  # a copy may differ
        setup, faults = prepare(scenario)
        if setup is None:
            raise scenario._origin.error(faults)
        scenario._setup = dict(scenario.__dict__), setup
    return scenario._setup[1]


def prepare(scenario: Scenario, *, whole: bool = True) -> tuple[Setup | None, list[Fault]]:
    """The setup, or else the faults."""
    site = site_of(scenario.building, whole)
    plan, survey = site.plan, site.survey()
    seats = _seats(scenario, plan, survey)
    conditions = set_conditions(scenario, plan, survey)
    controls, places = _controls(scenario, plan, survey)
    placings = _placings(scenario, plan, survey)
    peopled = {room.level for placing in placings for room in placing.rooms}
    orders = give_orders(scenario, plan, [seat.room for seat in seats], peopled, survey)
    alarm_rooms = entrance = smoke = None
    with survey.at("alarm", "rooms"):
        if scenario.alarm.rooms:
            alarm_rooms = _numbers(plan, scenario.alarm.rooms)
    with survey.at("fire_brigade", "entrance"):
        if scenario.fire_brigade and scenario.fire_brigade.entrance and not plan.misfits:
            entrance = 2 * plan.doors.index(plan.find_exits.one(scenario.fire_brigade.entrance)) + 1
    if scenario.fire and whole and not survey.faults:
        doubt_zones(plan, survey)
        count = len(scenario.vents)
        vents = tuple(zip(scenario.vents, places[:count], strict=True))
        smoke = site.smoke(vents, tuple(zip(scenario.fans, places[count:], strict=True)))
    zones = smoke.zones if smoke else conditions.zones or site.whole_rooms
    fires = {seat.room: seat.at for seat in reversed(seats)}
    devices = [
        device
        for word in ("detectors", "sprinklers")
        for index, spec in enumerate(getattr(scenario, word))
        for device in place_devices(plan, zones, spec, (word, index), fires, survey)
    ]
    faults = [*survey.faults, *conditions.faults]
    faults += [fault for key, fire in scenario._keyed_fires for fault in check_fire(fire, key)]
    if faults or not whole:
        return None, faults
    zones = zones if smoke else with_cars(zones, plan)
    ways, routes = site.routes(scenario.model.movement)
    found = (seats, conditions, devices, controls, alarm_rooms, entrance, placings, orders)
    setup = Setup(site, ways, routes, smoke, zones, *found, doubts=[])
    doubt_scenario(scenario, setup, survey)
    setup.doubts.extend(survey.doubts)
    return setup, []


def _numbers(plan: Plan, names: tuple[str, ...]) -> list[int]:
    return [plan.number[room] for room in plan.find_rooms.select(*names)]


def _place(plan: Plan, spec: Fire | SmokeControl, key: KeyPath, survey: Survey) -> Placed | None:
    with survey.at(*key, "room"):
        assert spec.room is not None
        room = plan.find_rooms.one(spec.room)
        with survey.at(*key, "at"):
            if spec.at and (off := room.polygon.distance(shapely.Point(spec.at))) > 1e-6:
                raise Misfit(f"This is {off:.3g} m outside {room.name}.", "Give a point in it.")
            return room, spec.at or room.floor.middle
    return None


def _seats(scenario: Scenario, plan: Plan, survey: Survey) -> list[Seat]:
    fires = with_rooms(scenario._keyed_fires)
    placed = [(fire, key, _place(plan, fire, key, survey)) for key, fire in fires]
    seats = [Seat(fire, key, *place) for fire, key, place in placed if place]
    for seat in seats:
        elevation = float(quantile(seat.spec.elevation, 0.5))
        for fault in height_faults(elevation, seat.room.ceiling, seat.key):
            survey.fault(fault.key, fault.problem, fault.remedy)
    check_neighbours([(seat.key, seat.spec, seat.room) for seat in seats], survey)
    return seats


def _controls(scenario: Scenario, plan: Plan, survey: Survey) -> tuple[list[Control], list[Placed]]:
    controls, places = [], []
    for word in ("vents", "fans"):
        for index, spec in enumerate(getattr(scenario, word)):
            key, starters = (word, index), []
            with survey.at(*key, "started_by"):
                starters = _numbers(plan, spec.started_by or ())
            if place := _place(plan, spec, key, survey):
                room = place[0]
                if isinstance(spec, Fan) and (spec.height or 0.0) > room.ceiling:
                    problem = f"This is above the ceiling of {room.name}, at {room.ceiling:g} m."
                    survey.fault((*key, "height"), problem, "Measure it from the room's floor.")
                controls.append(Control(spec, key, plan.number[room], frozenset(starters)))
                places.append(place)
    return controls, places


def _placings(scenario: Scenario, plan: Plan, survey: Survey) -> list[Placing]:
    placings, names, open_rooms = [], set(), plan.rooms_with_a_way_out()
    for index, group in enumerate(scenario.occupants):
        key = ("occupants", index)
        if group.name in names:
            survey.fault((*key, "name"), f"Another group is called {group.name}.", "Rename one.")
        names.add(group.name)
        if placing := place_group(plan, group, key, survey):
            placings.append(placing)
            peopled = [room for room, n in zip(placing.rooms, placing.shares, strict=True) if n]
            shut = [room.name for room in peopled if room.name not in open_rooms]
            if shut and survey.joined:
                listed = ", ".join(shut[:4]) + (f" and {len(shut) - 4} more" if shut[4:] else "")
                problem = f"People start in {listed}, from where the plan has no way out."
                survey.fault((*key, "rooms"), problem, "Add a door, or a stair with an exit.")
    if (people := sum(placing.count for placing in placings)) > MOST_PEOPLE:
        problem = f"The groups have {people:,} people in all, and the limit is {MOST_PEOPLE:,}."
        survey.fault(("occupants",), problem, "Give fewer.")
    return placings
