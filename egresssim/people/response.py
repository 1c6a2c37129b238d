"""From a warning signal to readiness: perception, interpretation and action (Yung and Benichou).

Each signal runs through the three stages on its own, and the first to get through a stage counts.
So a stronger signal cuts short the dithering over a weaker one.
"""

import math
from typing import TYPE_CHECKING

from egresssim.people.delays import ALARMS

if TYPE_CHECKING:
    from egresssim.people.occupant import Occupant


class Response:
    """One person's progress. A time that has not come is NaN."""

    __slots__ = (
        "_occupant",
        "_pre_movement",
        "_signals",
        "believed_s",
        "is_cue_driven",
        "is_hurried",
        "is_ready",
        "perceived_s",
        "signal",
        "warned_s",
        "was_asleep",
        "was_reached",
    )

    def __init__(self, occupant: "Occupant", pre_movement: float, asleep: bool) -> None:
        self._occupant, self._pre_movement, self.was_asleep = occupant, pre_movement, asleep
        self.is_cue_driven = math.isnan(pre_movement)
        self._signals: tuple[str, ...] = ()  # that have got through
        self.signal: str | None = None  # the first of them
        self.warned_s = self.perceived_s = self.believed_s = math.nan
        self.is_ready = False
        self.was_reached = False  # by any signal, even one that did not get through
        self.is_hurried = False  # they know that there is a fire, and do not stop to dress

    @property
    def is_under_way(self) -> bool:
        """Whether a signal has got through, so that they will be ready in time."""
        return bool(self._signals)

    @property
    def is_stirring(self) -> bool:
        """Whether others can tell that they are responding. A sleeper about to wake is not."""
        return self.is_ready or (bool(self._signals) and not self._occupant.is_asleep)

    @property
    def knows_of_fire(self) -> bool:
        return "fire" in self._signals

    def receive(self, signal: str) -> None:
        occupant = self._occupant
        walker = occupant._walker
        world, row = walker.world, walker.row
        if signal in self._signals or (self.is_ready and signal != "fire"):
            return
        delays, clock, self.was_reached = world.delays, world.clock, True
        if delays.never_responds[row] or (signal in ALARMS and delays.ignores_alarms[row]):
            walker.note("ignored", signal)
            return
        asleep = self.is_cue_driven and occupant.is_asleep
        if self.is_cue_driven and not delays.gets_through(row, signal, asleep=asleep):
            walker.note("slept_through" if asleep else "did_not_hear", signal)
            return
        walker.note("warned", signal)
        is_first = not self._signals
        self._signals += (signal,)
        if is_first:
            self.signal, self.warned_s = signal, clock.now
        if self.is_cue_driven and not self.is_ready:
            self.is_hurried |= signal == "fire"
            delay = _checked(occupant.perception_delay(signal), "perception")
            clock.at(clock.now + delay, self._perceive, signal)
        elif is_first and not self.is_ready:
            self.perceived_s = clock.now
            occupant._wake()
            clock.at(clock.now + self._pre_movement, self._get_ready)

    def hurry(self) -> None:
        """They are told that there is a fire. Whoever has begun to dress breaks off."""
        occupant, was_hurried, self.is_hurried = self._occupant, self.is_hurried, True
        if self.was_asleep and not (was_hurried or self.is_ready or math.isnan(self.believed_s)):
            clock = occupant._walker.world.clock
            delay = _checked(occupant.action_delay("people"), "action")
            clock.at(clock.now + delay, self._get_ready)

    def feel_pain(self) -> None:
        """Heat wakes any sleeper who responds at all, and nobody dithers while it hurts."""
        occupant, world = self._occupant, self._occupant._walker.world
        if not world.delays.never_responds[occupant._row]:
            occupant._wake()
        occupant.receive("fire")
        if self.is_cue_driven and self.knows_of_fire and not self.is_ready:
            delay = _checked(occupant.perception_delay("fire"), "perception")
            world.clock.at(world.clock.now + delay, self._flee)

    def _flee(self) -> None:
        if not self._is_over():
            now = self._occupant._walker.world.clock.now
            self.perceived_s = now if math.isnan(self.perceived_s) else self.perceived_s
            self.believed_s = now if math.isnan(self.believed_s) else self.believed_s
            if not self._occupant._placing.group.needs:
                self._occupant._walker.note("fled")
            self._spread_the_word()
            self._get_ready()

    def _is_over(self) -> bool:
        return self.is_ready or not self._occupant._is_able

    def _perceive(self, signal: str) -> None:
        if self._is_over():
            return
        occupant, clock = self._occupant, self._occupant._walker.world.clock
        if math.isnan(self.perceived_s):
            self.perceived_s = clock.now
        occupant._wake()
        occupant._walker.note("perceived", signal)
        delay = _checked(occupant.interpretation_delay(signal), "interpretation")
        clock.at(clock.now + delay, self._believe, signal)

    def _believe(self, signal: str) -> None:
        if self._is_over():
            return
        occupant, clock = self._occupant, self._occupant._walker.world.clock
        occupant._walker.note("believed", signal)
        if math.isnan(self.believed_s):
            self.believed_s = clock.now
        self._spread_the_word()
        clock.at(clock.now + _checked(occupant.action_delay(signal), "action"), self._get_ready)

    def _spread_the_word(self) -> None:
        occupant, world = self._occupant, self._occupant._walker.world
        if world.on_belief:
            world.on_belief()
        if occupant._party:
            occupant._party.warn_those_near(occupant)
        if self.knows_of_fire:
            world.warn_room(occupant._walker.space, occupant)

    def _get_ready(self) -> None:
        """The delays are over."""
        if self._is_over():
            return
        occupant, walker, self.is_ready = self._occupant, self._occupant._walker, True
        if not self.is_cue_driven:
            self._spread_the_word()
        if occupant._placing.group.needs or walker.is_led:
            return
        walker.world.warn_room(walker.space, occupant)
        if walker.world.on_flight and self.knows_of_fire:
            walker.world.on_flight()
        occupant._carry_on()


def _checked(delay: float, stage: str) -> float:
    if not delay >= 0:
        raise ValueError(f"{stage}_delay returned {delay!r}. It must be 0 or more seconds.")
    return delay
