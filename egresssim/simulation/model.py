"""The Mesa model of one run: where the fire, the building's systems and the people meet."""

import math

import mesa
import numpy as np

from egresssim.people.brigade import Brigade
from egresssim.people.dispatch import dispatch
from egresssim.people.occupant import Occupant
from egresssim.people.world import Clock
from egresssim.protection.alarms import Control, Effects, Systems
from egresssim.scenario import storeys
from egresssim.scenario.chance import Chance
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.atmosphere import Atmosphere
from egresssim.simulation.fires import Fires
from egresssim.simulation.setup import setup_of
from egresssim.simulation.staging import follow_orders, introduce, make_world
from egresssim.simulation.tracks import Tracks
from egresssim.simulation.warden import Warden

_TO_A_CALL_POINT_S = 10.0  # from setting off; an assumption


class EvacuationModel(mesa.Model):
    """One run of a scenario. `step` moves it on by `model.smoke_step` seconds, while `running`.

    `agents` are the occupants, each an instance of `occupant_class`.
    """

    running: bool

    def __init__(
        self, scenario: Scenario, *, seed: int = 1, occupant_class: type[Occupant] = Occupant
    ) -> None:
        if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or seed < 0:
            raise ValueError(f"The seed is {seed!r}, but must be a whole number, 0 or more.")
        super().__init__(rng=int(seed))
        self._scenario, self._setup = scenario, setup_of(scenario)
        self._chance, self._clock = Chance(int(seed)), Clock()
        self._ticks, self._time_s = 0, 0.0
        self._tick = scenario.model.smoke_step
        self._steps = math.ceil(self._tick / scenario.model.time_step - 1e-9)
        self._fires = None
        if scenario.fire:
            self._fires = Fires(self._setup, self._tick, self._clock, self._chance)
        self._world = make_world(scenario, self._setup, self._clock, self._chance)
        self._fit_doors()
        self._make_occupants(occupant_class)
        self._warden = Warden(scenario, self._setup, self._world, self._chance)
        self._brigade = self._make_brigade()
        self._systems = self._make_systems()
        self._tracks = Tracks(self._world.crowd)
        self._atmosphere = None
        if not scenario._is_drill:
            parts = self._setup, self._fires, self._world, self._systems
            self._atmosphere = Atmosphere(scenario, *parts)
            self._world.fires = self._atmosphere.exposure.hearths, self._atmosphere.air.flames
        untenable = self._atmosphere.aset.untenable if self._atmosphere else None
        follow_orders(self._world, self._setup, scenario.strategy, untenable)

    @property
    def time_s(self) -> float:
        """The seconds since ignition. In an occupant's method, the time of what is happening."""
        return self._clock.now

    def step(self) -> None:
        """Timers ring, people move, smoke spreads, devices respond, and doses grow."""
        if not self.running:
            return
        world, clock, atmosphere = self._world, self._clock, self._atmosphere
        if self._ticks == 0 and atmosphere:
            atmosphere.begin()
        self._ticks += 1
        start, end = self._time_s, min(self._ticks * self._tick, self._scenario.duration)
        if world.crowd.routes.changes:
            self._follow_doors(start)
        clock.ring_until(end)
        events = world.crowd.move(start, end, self._steps)
        if events:
            dispatch(world, events)
        if atmosphere:
            atmosphere.advance(start, end)
        clock.now = self._time_s = end
        if end >= self._tracks.due_s:
            self._tracks.record(end)
        if end >= self._scenario.duration - 1e-9 or (not atmosphere and self._is_over()):
            self.running = False

    def _is_over(self) -> bool:
        crowd = self._world.crowd
        if not (self._clock.is_idle and crowd.is_still):
            return False
        if self._world.out_s.max(initial=0.0) > self._time_s:  # the last of a party is in the door
            return False
        return (
            crowd.period == len(crowd.routes.changes) or (crowd.space == crowd.ways.outside).all()
        )

    def _follow_doors(self, time: float) -> None:
        """When a door opens or closes, everyone thinks again."""
        crowd = self._world.crowd
        if crowd.period != (period := crowd.routes.period(time)):
            crowd.period = period
            for walker in self._world.walkers:
                if walker.is_walking:
                    walker.walk()
                else:
                    walker.nudge()

    def _fit_doors(self) -> None:
        """Tie each leaf to its opening, unless it is held open for the fire."""
        gates = self._world.crowd.scene.gates
        held = {seat.room for seat in self._setup.seats if seat.spec.door == "open"}
        for gate, door in enumerate(self._setup.plan.doors):
            if self._fires and held.intersection(door.rooms):
                gates["shuts_at"][gate] = gates["stays_open"][gate] = math.inf
                self._fires.model.open_fraction[gate] = 1.0
            elif isinstance(door.spec, storeys.Door):
                gates["opening"][gate] = gate

    def _make_occupants(self, occupant_class: type[Occupant]) -> None:
        if not (isinstance(occupant_class, type) and issubclass(occupant_class, Occupant)):
            raise TypeError(f"occupant_class is {occupant_class!r}, not a subclass of Occupant.")
        world, population = self._world, self._world.population
        self._traits = zip(
            [population.placings[index] for index in population.group.tolist()],
            population.pre_movement.tolist(),
            population.people["asleep"][: population.count].tolist(),
            population.takes_stairs.tolist(),
            strict=True,
        )
        for room in population.start_room.tolist():
            world.starting_in.setdefault(room, []).append(occupant_class(self))
        # Mesa 3.3 counts ids in a table of the class, which would keep every model alive.
        getattr(mesa.Agent, "_ids", {}).pop(self, None)
        introduce(world)

    def _make_brigade(self) -> Brigade | None:
        spec, setup = self._scenario.fire_brigade, self._setup
        if spec is None:
            return None

        def put_out(fire: int) -> None:
            assert self._fires
            self._fires.put_out(spec, fire)

        rooms = self._fires.attacked_rooms if self._fires else []
        brigade = Brigade(self._world, spec, setup.entrance, rooms, put_out, self._chance)
        self._world.on_belief = brigade.call_soon
        return brigade

    def _make_systems(self) -> Systems:
        scenario, setup, clock = self._scenario, self._setup, self._clock
        effects = Effects(self._warden.sound_locally, self._sound_alarm, self._spray, self._start)
        controls = setup.controls if self._fires else []
        parts = controls, self._world.names, clock, effects, self._chance
        systems = Systems(scenario.alarm, *parts)
        if scenario.alarm.at is not None:
            clock.at(self._chance.draw("alarm.at", scenario.alarm.at), systems.sound)
        elif scenario._is_drill:
            clock.at(0.0, systems.set_off)
        if self._warden.switch_s is not None:
            clock.at(self._warden.switch_s, self._warden.call_everyone, systems.alarm_works)
        if scenario.alarm.call_points:
            self._world.on_flight = self._reach_for_a_call_point
        return systems

    def _reach_for_a_call_point(self) -> None:
        self._world.on_flight = None
        self._clock.at(self._clock.now + _TO_A_CALL_POINT_S, self._systems.set_off)

    def _sound_alarm(self) -> None:
        self._warden.sound_centrally()
        spec = self._scenario.fire_brigade
        if self._brigade and spec and spec.called_by_alarm:
            self._brigade.call("by the alarm")

    def _spray(self, room: int, decay_s: float) -> None:
        if self._fires:
            self._fires.spray(room, decay_s)

    def _start(self, control: Control) -> None:
        assert self._fires
        self._fires.start(control)
