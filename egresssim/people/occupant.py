"""A person. Their methods are called when something happens to them, never once a step."""

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import mesa

from egresssim.people.escape import escape, settle_on_exits
from egresssim.people.exposure import ABLE, DEAD
from egresssim.people.population import SIGN_CONSTANT
from egresssim.people.response import Response
from egresssim.people.smoke import Memory, Smoke, is_no_worse
from egresssim.people.walker import Errand, Walker
from egresssim.scenario.behaviour import SIGNALS

if TYPE_CHECKING:
    from egresssim.people.party import Party
    from egresssim.people.placing import Placing
    from egresssim.people.world import World

__all__ = ["Occupant", "Smoke"]


class Occupant(mesa.Agent):
    """A person in the building. Subclass it to change a decision; the model makes the instances.

    Signals are `bell`, `local_alarm`, `voice`, `people`, `firefighters` and `fire`.
    """

    def __init__(self, model: Any) -> None:
        super().__init__(model)
        world: World = model._world
        self._row = row = len(world.occupants)
        placing, pre_movement, asleep, takes_stairs = next(model._traits)
        self._placing: Placing = placing
        self._walker = Walker(world, row, self.unique_id, takes_stairs)
        self._response = Response(self, pre_movement, asleep)
        self._is_asleep: bool = asleep
        self._party: Party | None = None
        self._condition = ABLE
        self._is_trapped = self._is_rescued = False
        self._exit: str | None = None
        self._moved_s = self._safe_s = self._incapacitated_s = self._died_s = math.nan
        world.occupants.append(self)

    @property
    def group(self) -> str:
        """The name of their group."""
        return self._placing.group.name

    @property
    def kind(self) -> str:
        """`adult`, `child`, `older`, `walking_aid` or `wheelchair`."""
        return self._walker.world.population.kind_of(self._row)

    @property
    def room(self) -> str:
        """The name of the room or flight that they are in, or `outside`."""
        return self._walker.world.names[self._walker.space]

    @property
    def position(self) -> tuple[float, float, float]:
        """x, y and the elevation of their feet. Outside, it is where they came out."""
        return self._walker.world.crowd.position(self._row)

    @property
    def is_asleep(self) -> bool:
        return self._is_asleep

    @property
    def tolerance(self) -> float:
        """The least visibility, in metres, that they walk into without `meet_smoke`."""
        return SIGN_CONSTANT / float(self._walker.world.crowd.bodies["limit"][self._row])

    @property
    def fed_gas(self) -> float:
        """Their dose of gas so far."""
        dose = self._walker.world.population.people["dose"][self._row]
        return float(max(dose["gas"], dose["co2"]))

    @property
    def outcome(self) -> str:
        """What they would count as if the run ended now."""
        if self._condition == DEAD:
            return "dead"
        if not self._walker.is_inside:
            return "rescued" if self._is_rescued else "escaped"
        if self._is_able and (self._is_in_refuge or not self._is_meant_to_leave()):
            return "sheltered"
        return "trapped" if self._is_stuck() else "unfinished"

    def receive(self, signal: str) -> None:
        """A signal reaches them. It may fail to wake them, or be ignored."""
        if signal not in SIGNALS:
            raise ValueError(f"{signal!r} is no signal. They are {', '.join(SIGNALS)}.")
        if self._condition == ABLE:
            self._response.receive(signal)

    def perception_delay(self, signal: str) -> float:
        """The seconds from a signal's arrival to their noticing it."""
        delays = self._walker.world.delays
        waking = delays.waking_time(self._row, signal) if self._is_asleep else 0.0
        return waking + delays.stage(self._row, signal, "perception")

    def interpretation_delay(self, signal: str) -> float:
        """The seconds from noticing a signal to believing that they must leave."""
        return self._walker.world.delays.stage(self._row, signal, "interpretation")

    def action_delay(self, signal: str) -> float:
        """The seconds from that belief to setting off. Sleepers dress, unless they know of fire."""
        world, response = self._walker.world, self._response
        dressing = (
            world.behaviour.dressing if response.was_asleep and not response.is_hurried else 1
        )
        return dressing * world.delays.stage(self._row, signal, "action")

    def choose_exits(self) -> tuple[str, ...] | None:
        """The exits that they keep to while they can, or None for the quickest."""
        return self._placing.group.exit

    def meet_smoke(self, smoke: Smoke) -> Literal["go_on", "duck", "turn_back"]:
        """What they do about smoke in their way. With no route left, they shelter."""
        if smoke.visibility_low >= self.tolerance:
            return "duck"
        if not smoke.is_ahead:
            return "duck" if smoke.visibility_low > smoke.visibility else "go_on"
        if smoke.visibility_low > 0 and self._party and self._party.goes_for_a_child(self):
            return "duck"
        return "duck" if is_no_worse(smoke, self._walker) else "turn_back"

    # What follows is private.

    @cached_property
    def _memory(self) -> Memory:
        return Memory(float(self._walker.world.crowd.bodies["limit"][self._row]))

    @property
    def _is_able(self) -> bool:
        return self._condition == ABLE

    @property
    def _is_to_be_reached(self) -> bool:
        """By a signal to the room that they started in: they have neither set off nor collapsed."""
        return self._condition == ABLE and math.isnan(self._moved_s)

    @property
    def _is_in_refuge(self) -> bool:
        return not math.isnan(self._safe_s)

    def _is_meant_to_leave(self) -> bool:
        """Under `stay_put`, only those who are called, or whom some warning has come to."""
        world = self._walker.world
        if not world.stays_put or self._response.was_reached or self._response.is_ready:
            return True
        return int(world.population.start_room[self._row]) in world.called

    def _needs_help(self) -> bool:
        """Whether they, or anybody with them, cannot take stairs alone or walks with an aid."""
        people = self, *self._walker.followers
        return any(
            p._placing.group.needs or p.kind in ("wheelchair", "walking_aid") for p in people
        )

    def _is_stuck(self) -> bool:
        """Inside with no way out, or unable to move and with no help coming."""
        world = self._walker.world
        leader = int(world.crowd.leader[self._row])
        if leader != self._row:
            return leader >= len(world.occupants) or world.occupants[leader]._is_trapped
        if self._placing.group.needs and self._is_able:
            by_party = self._party is not None and self._party.will_fetch(self)
            return not (by_party or world.staff.will_fetch(self))
        return self._is_trapped or not self._is_able

    def _wake(self) -> None:
        if self._is_asleep:
            self._is_asleep = False
            person = self._walker.world.population.people[self._row]
            person["asleep"], person["sensed"] = False, person["sensed"] & 2

    def _rouse(self, by: "Occupant") -> None:
        """Be warned in person."""
        self._be_warned(of_fire=by._response.is_hurried)

    def _be_warned(self, *, of_fire: bool) -> None:
        if self._is_to_be_reached:
            if of_fire:
                self._response.hurry()
            self.receive("people")

    def _carry_on(self) -> None:
        """Begin, or begin again after parting from others."""
        can_go = self._is_able and self._response.is_ready and not self._placing.group.needs
        if can_go and not (self._walker.is_led or self._is_rescued or self._walker.is_in_lift):
            self._walker.start(self._life())

    def _life(self) -> Errand:
        walker, world = self._walker, self._walker.world
        settle_on_exits(self)
        if self._party and walker.is_inside:
            yield from self._party.gather(self)
        if self._placing.group.role == "staff":
            if walker.followers:
                yield from escape(self)
            yield from world.staff.work(self)
        if walker.is_inside and not self._is_in_refuge:
            yield from escape(self)

    def _set_off(self) -> None:
        if self._is_in_refuge and self._walker.world.refuges:
            self._walker.world.refuges.leave(self, for_good=False)
        if math.isnan(self._moved_s):
            self._moved_s = self._walker.world.clock.now
            self._walker.note("set_off")

    def _join(self, leader: Walker) -> None:
        self._wake()
        self._response.is_ready = True
        self._is_trapped = False
        self._set_off()
        self._walker.note("joined", str(leader.who))
