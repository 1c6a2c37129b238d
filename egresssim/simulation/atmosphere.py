"""The air in a run with a fire or prescribed conditions, and all that reads it in each tick."""

import numpy as np

from egresssim.kernels import Array, Direct, records
from egresssim.people import stepping
from egresssim.people.dispatch import dispatch
from egresssim.people.exposing import expose
from egresssim.people.exposure import HEARTH, SENSES, Exposure
from egresssim.people.world import World
from egresssim.protection.alarms import Systems
from egresssim.protection.sensors import Sensors
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.aset import AsetWatch
from egresssim.simulation.fires import Fires
from egresssim.simulation.history import Recorder
from egresssim.simulation.setup import Setup
from egresssim.smoke.network import Compartment
from egresssim.smoke.prescribed import PrescribedConditions
from egresssim.tenability.dose import RATES, dose_laws
from egresssim.tenability.smoke_speed import speed_law
from egresssim.tenability.validity import EXTREMES


class Atmosphere:
    """`source` fills in the air: the fires, or the prescribed conditions."""

    def __init__(
        self, scenario: Scenario, setup: Setup, fires: Fires | None, world: World, systems: Systems
    ) -> None:
        self._world, self._systems, self.fires = world, systems, fires
        ambient_c, zones = scenario.building.temperature, setup.zones
        entries, readings = setup.conditions.entries, setup.conditions.readings
        self.source = fires or PrescribedConditions(entries, zones.ceilings, ambient_c, readings)
        self.air = air = self.source.air
        self.laws = dose_laws(scenario.model, ambient_c)
        areas = np.array([room.area for room in setup.plan.rooms] + [0.0] * len(setup.plan.lifts))
        self.aset = AsetWatch(scenario.limits, self.laws, zones.rooms, zones.ceilings, areas)
        self._devices = systems.working(setup.devices)
        self._sensors = Sensors(
            [device.sensor for device in self._devices],
            setup.smoke.layout.zones if setup.smoke else _bare_compartments(setup),
            air,
            fires.fires if fires else (),
            ambient_c=ambient_c,
        )
        self.exposure = _exposure(scenario, setup, world, self.laws, fires.seat_of if fires else [])
        self._expose, self._share_open = Direct(expose), Direct(stepping.share_open)
        self.recorder = Recorder(scenario, air, fires.seat_of if fires else [])

    def begin(self) -> None:
        """Prescribed smoke may be there from the start."""
        self._read(0.0, 0.0)

    def advance(self, start: float, end: float) -> None:
        world = self._world
        world.clock.now = end
        if self.fires:
            self._share_open.call(world.crowd.scene, self.fires.model.open_fraction, start, end)
        self.source.advance(end - start)
        self._read(end, end - start)

    def _read(self, time: float, dt: float) -> None:
        world = self._world
        for index in self._sensors.update(dt):
            self._systems.respond(self._devices[index])
        self.aset.update(self.air, time, dt)
        scene = world.crowd.scene
        waiting = self._expose.call(scene, self.air, self.exposure, time, dt)
        if waiting:
            dispatch(world, world.crowd.take_events(waiting))
        if time >= self.recorder.due_s:
            self.recorder.record(time)


def _bare_compartments(setup: Setup) -> list[Compartment]:
    rooms = [setup.plan.rooms[number] for number in setup.zones.rooms]
    return [Compartment(r.name, (0, 0), (r.area, 1), r.elevation, r.ceiling) for r in rooms]


def _exposure(
    scenario: Scenario, setup: Setup, world: World, laws: Array, seats: list[int]
) -> Exposure:
    senses = records(SENSES, 1)
    for name in ("noticed_smoke", "waking_smoke", "noticed_flames", "unbearable_heat"):
        senses[name] = getattr(scenario.behaviour, name)
    senses["speed_law"] = speed_law(scenario.model.smoke_speed)
    places = [(setup.fire_rooms[seat], *setup.seats[seat].at) for seat in seats]
    zones = len(setup.zones.ceilings)
    return Exposure(
        people=world.population.people,
        senses=senses,
        laws=laws,
        zones=setup.zones,
        hearths=np.array(places, HEARTH),
        rates=records(RATES, (zones, 2)),
        tainted=np.zeros(zones, dtype=bool),
        extremes=records(EXTREMES, 1),
    )
