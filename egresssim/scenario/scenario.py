"""The whole of a scenario file."""

from typing import Annotated, Any, Literal, Self

from pydantic import PrivateAttr, model_validator

from egresssim.errors import KeyPath
from egresssim.scenario.behaviour import Behaviour
from egresssim.scenario.building import Building
from egresssim.scenario.fire import Fire
from egresssim.scenario.movement import Movement
from egresssim.scenario.occupants import Group
from egresssim.scenario.origin import Origin
from egresssim.scenario.protection import Alarm, Detectors, Fan, FireBrigade, Sprinklers, Vent
from egresssim.scenario.recordings import Entry
from egresssim.scenario.section import ASSUMPTION, Section, Text, key, refusal
from egresssim.scenario.strategy import Strategy
from egresssim.scenario.tenability import DoseModel, Limits
from egresssim.scenario.units import Measure

MOST_STEPS = 1_000_000


class Model(DoseModel):
    """The laws and the numerical settings."""

    movement: Movement = key("The constants of movement.", "sfpe")
    turn_back: bool = key(
        "Whether smoke makes people duck, turn back or shelter. Otherwise they walk on upright.",
        True,
        source=ASSUMPTION,
    )
    tiredness: Annotated[float, Measure("", 0, 1)] = key(
        "The share of their speed on stairs that people lose for each 100 m of height, up to half.",
        0.0,
        source=ASSUMPTION,
    )
    time_step: Annotated[float, Measure("s", 0.02, 1)] = key("The longest step for people.", 0.5)
    smoke_step: Annotated[float, Measure("s", 0.05, 1)] = key(
        "The step for smoke, detectors and doses.", 1.0
    )
    output_step: Annotated[float, Measure("s", 1, 3600)] | None = key(
        "Between the rows of the conditions. Without it 5 s, or longer in runs of over an hour.",
        None,
    )


class Scenario(Section):
    """A building, a fire and the people in it. It is checked and cannot be changed.

    `egresssim.load` makes one. Its attributes are the keys of the file, in the units that
    docs/keys.md gives. Only they are public: not the sections' classes, nor pydantic's methods.
    """

    format: Literal[1] = key("The version of the file format.")
    name: Text = key("A title for the report.", "Unnamed scenario")
    building: Building = key("The building.")
    fire: Fire | None = key("The fire. With neither this nor `conditions`, it is a drill.", None)
    further_fires: tuple[Fire, ...] = key("Fires beside the first.", ())
    conditions: tuple[Entry, ...] = key("Smoke, heat and gases, in place of a fire.", ())
    detectors: tuple[Detectors, ...] = key("Smoke and heat detectors.", ())
    sprinklers: tuple[Sprinklers, ...] = key("Sprinklers.", ())
    vents: tuple[Vent, ...] = key("Smoke vents.", ())
    fans: tuple[Fan, ...] = key("Smoke extraction and pressurisation.", ())
    alarm: Alarm = key("The central alarm.", {})
    fire_brigade: FireBrigade | None = key("Without it, no brigade comes.", None)
    occupants: tuple[Group, ...] = key("The people.", ())
    strategy: Strategy = key("Who leaves when, how and to where.", {})
    behaviour: Behaviour = key("How they respond.", {})
    limits: Limits = key("When a room is untenable, and what margin passes.", {})
    model: Model = key("The laws and the numerical settings.", {})
    duration: Annotated[float, Measure("s", 1, 86400)] = key("When the run stops.", 3600.0)

    _origin: Origin = PrivateAttr(default_factory=Origin)
    _setup: Any = PrivateAttr(default=None)  # what all its runs share, once it has been made

    @property
    def _fires(self) -> tuple[Fire, ...]:
        return (self.fire, *self.further_fires) if self.fire else ()

    @property
    def _keyed_fires(self) -> list[tuple[KeyPath, Fire]]:
        return [
            (("further_fires", index - 1) if index else ("fire",), fire)
            for index, fire in enumerate(self._fires)
        ]

    @property
    def _is_drill(self) -> bool:
        return not (self.fire or self.conditions)

    @property
    def _sounds(self) -> set[str]:
        """The alarms that its detectors and sprinklers sound: `local`, `central`, or neither."""
        sounds: set[str] = {detectors.sounds for detectors in self.detectors}
        return sounds | {sprinklers.sounds for sprinklers in self.sprinklers} - {"none"}

    @model_validator(mode="after")
    def _has_one_source_of_smoke(self) -> Self:
        if self.fire and self.conditions:
            raise refusal("A scenario has `fire` or `conditions`.", "Keep one.", at="conditions")
        if self.fire and self.fire.room is None:
            remedy = "Give it a `room` and a `flux`, or move it to further_fires."
            raise refusal("No earlier fire can light the first.", remedy, at="fire")
        if self.further_fires and not self.fire:
            raise refusal("There is no first fire.", "Move one to `fire`.", at="further_fires")
        return self

    @model_validator(mode="after")
    def _has_few_enough_steps(self) -> Self:
        steps = self.duration / min(self.model.time_step, self.model.smoke_step)
        if steps > MOST_STEPS:
            problem = f"The run would take {steps:,.0f} steps, and the limit is {MOST_STEPS:,}."
            raise refusal(problem, "Shorten it, or lengthen model.time_step.", at="duration")
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.__dict__ == other.__dict__

    def __reduce__(self) -> tuple[Any, ...]:
        # The classes that pydantic makes for each unit of distribution cannot be pickled.
        return _revive, (self.model_dump(mode="json", exclude_unset=True), self._origin)


def _revive(written: dict[str, Any], origin: Origin) -> Scenario:
    scenario = Scenario.model_validate(written)
    scenario._origin = origin
    return scenario
