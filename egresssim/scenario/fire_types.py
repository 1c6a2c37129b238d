"""What Yung and Benichou's three types of fire mean."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.fuel import HeatOfCombustion, Yield
from egresssim.scenario.growth import BUKOWSKI, GROWTH, Energy, Growth, Peak, PerArea, Span
from egresssim.scenario.section import ASSUMPTION, Section, key, refusal
from egresssim.scenario.units import Measure, Share, word_or_value

FIRE_TYPES = ("smouldering", "non_flashover", "flashover")
REPLACED_BY_SMOULDERING = ("heat_of_combustion", "soot_yield", "co_yield")  # of the fuel
_JCSS = "JCSS Probabilistic Model Code, 2.20"  # the source of both tables
FIRE_LOADS_MJ_M2 = {
    "dwelling": 500.0,
    "office": 600.0,
    "school": 350.0,
    "hospital": 450.0,
    "hotel": 300.0,
}
FIRE_LOAD_VARIATION = {  # standard deviation over mean
    "dwelling": 0.20,
    "office": 0.30,
    "school": 0.20,
    "hospital": 0.30,
    "hotel": 0.25,
}

FireLoad = Annotated[float, Measure("MJ/m2", 1, 100_000)]
MassLoss = Annotated[float, Measure("kg/s", 0, 0.1)]
Ventilation = Annotated[float, Measure("", 100, 10_000)]
Load = Annotated[
    Annotated[Literal["dwelling", "office", "school", "hospital", "hotel"], Tag("<word>")]
    | Annotated[Random[FireLoad], Tag("<value>")],
    Discriminator(word_or_value),
]

_DECAY_SHARE = "The share of the energy that is released while the fire dies down, linearly."


class Smouldering(Section):
    """The `smouldering` fire: steady stages of mass loss, with little heat and much CO."""

    stages: Annotated[tuple[tuple[Random[Span], Random[MassLoss]], ...], Field(min_length=1)] = key(
        "A list of [duration, mass loss rate in kg/s].",
        ((1000.0, 0.00006), (1700.0, 0.0003)),
        source=BUKOWSKI,
    )
    heat_of_combustion: Random[HeatOfCombustion] = key(
        "Replaces the fuel's, which is for flames.", 6000.0, source=ASSUMPTION
    )
    soot_yield: Random[Yield] = key(
        "Replaces the fuel's: the flame soot that would darken the air as much as this smoke.",
        0.05,
        source=ASSUMPTION,
    )
    co_yield: Random[Yield] = key("Replaces the fuel's.", 0.15, source=ASSUMPTION)


_SMOULDERING_BY_SOURCE = {"smoking_material": {}, "other_source": {"stages": [[720.0, 0.0003]]}}


def _by_heat_source(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if value not in _SMOULDERING_BY_SOURCE:
        remedy = f"Write {' or '.join(_SMOULDERING_BY_SOURCE)}, or give `stages`."
        raise refusal(f"'{value}' is not a way to smoulder.", remedy)
    return _SMOULDERING_BY_SOURCE[value]


Smoulders = Annotated[
    Smouldering,
    BeforeValidator(
        _by_heat_source,
        json_schema_input_type=Smouldering | Literal["smoking_material", "other_source"],
    ),
]


class NonFlashover(Section):
    """The `non_flashover` fire: one large item burns out, and nothing else catches."""

    growth: Growth = key(GROWTH, "medium", source=ASSUMPTION)
    peak: Random[Peak] = key("The greatest heat release rate.", 1000.0, source=BUKOWSKI)
    energy: Random[Energy] = key("The heat released in all.", 500.0, source=ASSUMPTION)
    decay_share: Random[Share] = key(_DECAY_SHARE, 0.0, source=ASSUMPTION)


class Flashover(Section):
    """The `flashover` fire: it grows to what the room's fuel and air allow, and burns it all."""

    growth: Growth = key(GROWTH, "fast", source=ASSUMPTION)
    fire_load: Load = key(
        "Energy per floor area, or the mean of a dwelling, office, school, hospital or hotel.",
        "dwelling",
        source=_JCSS,
    )
    fuel_bed_limit: Random[PerArea] = key(
        "The most that the fuel releases, per floor area of the room.",
        260.0,
        source="Morgan and Hansell, in Yuen and Chow, A New Method for Selecting the Design Fire",
    )
    ventilation_limit: Random[Ventilation] = key(
        "The most that the air allows, in kW per m^2.5 of opening area times root height.",
        1500.0,
        source=ASSUMPTION,
    )
    decay_share: Random[Share] = key(_DECAY_SHARE, 0.0, source=ASSUMPTION)
    breaks_windows: bool = key(
        "Whether the room's windows fall out when the fire first runs short of air.",
        True,
        source=ASSUMPTION,
    )
    random_load: bool = key(
        "Whether each run draws the named fire load from the JCSS's distribution.", False
    )
    random_opening: bool = key(
        "Whether each run draws what share of the openings feeds the fire, as the JCSS does.", False
    )
    burning_rate: Literal["law"] | None = key(
        "`law` takes the peak from Law's fully developed fire, in place of the two limits.", None
    )

    @model_validator(mode="after")
    def _load_has_a_distribution(self) -> Self:
        if self.random_load and not isinstance(self.fire_load, str):
            remedy = "Name an occupancy, or write fire_load as a distribution."
            raise refusal("This needs a named fire_load.", remedy, at="random_load")
        return self
