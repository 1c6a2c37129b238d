"""Sets the people's world up for one run: their bodies, their bonds, their refuges and lifts."""

import math

import numpy as np

from egresssim.kernels import Array
from egresssim.people.cars import Cars, Stop
from egresssim.people.crew import equip_crews
from egresssim.people.crowd import Crowd, Spot
from egresssim.people.lifts import Lifts
from egresssim.people.party import Party
from egresssim.people.population import Population
from egresssim.people.refuges import Refuges
from egresssim.people.staff import Staff
from egresssim.people.world import Clock, Hazards, World
from egresssim.scenario.chance import Chance
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.strategy import Strategy
from egresssim.simulation.setup import Setup
from egresssim.smoke.plan_zones import find_zone


def make_world(scenario: Scenario, setup: Setup, clock: Clock, chance: Chance) -> World:
    """It has bodies, and no occupants yet."""
    fire_rooms, brigade = frozenset(setup.fire_rooms), scenario.fire_brigade
    crews = brigade.crews if brigade else 0
    population = Population(setup.placings, scenario.model, fire_rooms, chance, crews)
    if brigade:
        equip_crews(population.bodies[population.count :], brigade, setup.ways.outside)
    if not scenario.model.turn_back:
        population.bodies["limit"] = math.inf
    zones = len(setup.zones.ceilings)
    crowd = Crowd(setup.ways, setup.routes, population.bodies, scenario.behaviour, zones)
    crowd.scene.rules["tiredness"] = scenario.model.tiredness / 100
    if not scenario._is_drill:
        crowd.scene.ways["zone"] = setup.zone_beyond
    held = (setup.plan.doors_of(seat.room) for seat in setup.seats if seat.spec.door == "open")
    unshut = {setup.plan.number[r] for doors in held for door in doors for r in door.rooms if r}
    shelters = setup.site.shelters - fire_rooms - unshut
    hazards = Hazards(fire_rooms, shelters, crowd.scene.ways["zone"])
    return World(clock, crowd, population, scenario.behaviour, hazards)


def introduce(world: World) -> None:
    """Once the occupants are made: who is staff, and who belongs with whom."""
    world.crowd.scene.spaces["watched"][list(world.starting_in)] = True
    world.staff = Staff(world)
    for rows in world.population.parties.values():
        if len(rows) > 1:
            party = Party([world.occupants[row] for row in rows])
            for member in party.members:
                member._party = party


def follow_orders(world: World, setup: Setup, strategy: Strategy, untenable: Array | None) -> None:
    """`untenable` is kept up to date for each zone. A drill has none."""
    orders = setup.orders
    world.closed = orders.closed
    if orders.refuges:
        world.refuges = Refuges(world, orders.refuges)
    if strategy.lifts and orders.lifts:
        has_smoke = untenable is not None
        zones = untenable if untenable is not None else np.zeros(len(setup.zones.ceilings), bool)
        banks = [
            Cars(world, number, setup.plan.lifts[number], _stops(setup, number), zones.item)
            for number in orders.lifts
        ]
        world.lifts = Lifts(world, banks, strategy.lifts, has_smoke)


def _stops(setup: Setup, number: int) -> list[Stop]:
    bank, burning = setup.plan.lifts[number], {seat.room.level for seat in setup.seats}
    stops = []
    for lobby, door in zip(bank.lobbies, bank.doors, strict=True):
        room = setup.plan.number[lobby]
        zone = find_zone(setup.zones, room, door)
        stops.append(Stop(room, Spot(room, *door), lobby.elevation, zone, lobby.level in burning))
    return stops
