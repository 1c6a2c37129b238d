"""Brings alarms to the people whom the strategy calls, phase by phase."""

from collections.abc import Collection, Sequence

from egresssim.people.world import World
from egresssim.scenario.chance import Chance
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.setup import Setup


class Warden:
    def __init__(self, scenario: Scenario, setup: Setup, world: World, chance: Chance) -> None:
        self._strategy, self._kind = scenario.strategy, scenario.alarm.kind
        self._phases, self._world = setup.orders.phases, world
        self._everywhere = range(len(setup.plan.rooms))
        self._in_earshot = set(self._everywhere if setup.alarm_rooms is None else setup.alarm_rooms)
        self._told: set[int] = set()
        world.called.update(self._phases[0])
        world.stays_put = self._strategy.kind == "stay_put"
        self.switch_s = None
        """When the full evacuation begins, if ever."""
        if (switch := self._strategy.full_evacuation_at) is not None:
            self.switch_s = chance.draw("strategy.full_evacuation_at", switch)

    def sound_locally(self, rooms: Sequence[int]) -> None:
        self._signal("local_alarm", rooms)

    def sound_centrally(self) -> None:
        clock = self._world.clock
        self._call(self._phases[0])
        for number, rooms in enumerate(self._phases[1:], 1):
            clock.at(
                clock.now + number * (self._strategy.interval or 0.0), self._call, rooms, number
            )

    def call_everyone(self, alarm_works: bool) -> None:
        """The switch to a full evacuation. With no alarm, all are meant to leave even so."""
        self._world.clock.note("full_evacuation")
        self._world.called.update(self._everywhere)
        if alarm_works:
            self._call(self._everywhere)

    def _call(self, rooms: Collection[int], phase: int = 0) -> None:
        world, new = self._world, set(rooms) - self._told
        if phase and new:
            levels = sorted({world.crowd.ways.plan.rooms[room].level for room in new})
            world.clock.note("phase_called", None, f"levels {', '.join(map(str, levels))}")
        self._told |= new
        world.called |= new
        self._signal(self._kind, sorted(new & self._in_earshot))
        for helper in world.staff.looking_after(new):  # wherever they are, as from a panel
            room = helper._walker.space
            if helper._is_to_be_reached and room in self._in_earshot and room not in self._told:
                helper.receive(self._kind)
        world.staff.recall()

    def _signal(self, signal: str, rooms: Sequence[int]) -> None:
        for room in rooms:
            for occupant in self._world.starting_in.get(room, ()):
                if occupant._is_to_be_reached:
                    occupant.receive(signal)
