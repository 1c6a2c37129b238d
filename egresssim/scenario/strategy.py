"""Who is told to leave when, by what means and to where."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.levels import Levels
from egresssim.scenario.section import (
    ASSUMPTION,
    Rooms,
    Section,
    Text,
    Worded,
    as_list,
    key,
    refusal,
)
from egresssim.scenario.units import Share, Time


class LiftUse(Section):
    """Who takes the lifts. Those who cannot take stairs, or walk with an aid, always do."""

    share: Share = key("The share of all others. 0 keeps the lifts for those who need them.", 1.0)
    top_share: Share = key(
        "The share on the highest level, if it is not `share`. From that on the lowest, it goes "
        "linearly with height.",
        lambda keys: keys["share"],
    )
    patience: Random[Time] = key(
        "How long those who can take the stairs wait before they do.",
        {"lognormal": {"median": 600, "sigma": 0.7}},
        source=ASSUMPTION,
    )


class Refuge(Section):
    """Rooms that count as safety. Each room is a refuge of its own."""

    rooms: Rooms = key("The rooms.")
    capacity: Annotated[int, Field(ge=1, le=1_000_000, strict=True)] | None = key(
        "How many people each takes. Without it, two to a square metre.", None
    )
    takes: Literal["everyone", "those_who_need_help"] = key(
        "Who goes there. Those who need help cannot take stairs alone, or walk with an aid.",
        "everyone",
    )
    serves: Rooms | None = key(
        "The rooms whose people go there. Without it, whoever is nearer to it than to an exit.",
        None,
    )


def _if_phased(default: float) -> Any:
    return lambda keys: default if keys.get("kind") == "phased" else None


class Strategy(Worded):
    """Who is told to leave when. The kind alone will do, as in `strategy: stay_put`."""

    _short_forms = ("kind",)

    kind: Literal["simultaneous", "phased", "stay_put"] = key(
        "Where the central alarm sounds: everywhere, level by level, or in the fire room alone.",
        "simultaneous",
    )
    first: Levels | None = key(
        "The levels that it calls at once. If phased, by default the fire's and its neighbours.",
        None,
    )
    storeys_per_phase: Annotated[int, Field(ge=1, le=500, strict=True)] | None = key(
        "How many each later phase calls: those above from the lowest, then those below from the "
        "highest.",
        _if_phased(2),
        source=ASSUMPTION,
    )
    interval: Time | None = key("Between phases.", _if_phased(120.0), source=ASSUMPTION)
    full_evacuation_at: Random[Time] | None = key(
        "The time from ignition at which everybody who is left is told to leave.", None
    )
    discounted: Annotated[tuple[Text, ...], BeforeValidator(as_list)] = key(
        "Stairs, ramps, escalators, lifts and exits that occupants do not use.", ()
    )
    lifts: LiftUse | None = key("Without it, nobody takes a lift.", None)
    refuges: tuple[Refuge, ...] = key("Refuge floors and areas.", ())

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        foreign = {
            "simultaneous": ("first", "storeys_per_phase", "interval", "full_evacuation_at"),
            "stay_put": ("storeys_per_phase", "interval"),
            "phased": (),
        }
        if idle := self._given(*foreign[self.kind]):
            problem = f"This has no effect when the kind is {self.kind}."
            raise refusal(problem, "Remove it, or change `kind`.", at=idle[0])
        return self
