"""Bukowski and others' classes of burning item, and the rest of a room's contents."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Discriminator, Tag

from egresssim.scenario.distributions import Random
from egresssim.scenario.fuel import FuelChoice
from egresssim.scenario.growth import BUKOWSKI, GROWTH, Growth, Peak
from egresssim.scenario.ignition import Flux
from egresssim.scenario.section import ASSUMPTION, Section, key, refusal
from egresssim.scenario.units import Measure, word_or_value

EMITTERS_KW = {"low": 250.0, "medium": 500.0, "high": 1000.0}
SPREAD_C = {"object": 100.0, "area": 200.0, "room": 450.0, "beyond_room": 600.0}
# Their Table 7, for dwellings: the forms of material of NFPA 901 (1976), by growth and peak.
CLASSES = {
    ("slow", "low"): (18, 43, 44),
    ("medium", "low"): (22, *range(33, 39), 45, 61),
    ("medium", "medium"): (21,),
    ("medium", "high"): (15, 17, 23, 24, 29),
    ("fast", "low"): (14, 16, 42, 46, 47, 48, *range(51, 58), *range(71, 79), 85, 87),
    ("fast", "medium"): (25, 31, 32, 41, 58, *range(62, 69), *range(81, 85), 86, 88),
}

Emitter = Annotated[
    Annotated[Literal["low", "medium", "high"], Tag("<word>")]
    | Annotated[Random[Peak], Tag("<value>")],
    Discriminator(word_or_value),
]
FuelLoad = Annotated[float, Measure("kg/m2", 0.1, 5000)]
Gasification = Annotated[float, Measure("kJ/kg", 200, 20_000)]
ExposedShare = Annotated[float, Measure("", 0.01, 10)]


class Item(Section):
    """It grows as t squared to its peak, and takes as long again to die down."""

    growth: Growth = key(GROWTH)
    peak: Emitter = key("low (250 kW), medium (500 kW), high (1000 kW), or a heat release rate.")


def _by_code(value: Any) -> Any:
    if isinstance(value, dict | Item):
        return value
    for (growth, peak), codes in CLASSES.items():
        if value in codes:
            return {"growth": growth, "peak": peak}
    remedy = "Give a code of NFPA 901, such as 21 for upholstered furniture, or {growth, peak}."
    raise refusal(f"No class of item has the code {value!r}.", remedy)


ItemOrCode = Annotated[Item, BeforeValidator(_by_code, json_schema_input_type=Item | int)]


class RoomContents(Section):
    """What burns beside the named items: first piece by piece, and after flashover all at once."""

    fuel: FuelChoice = key("What it is made of.", "mixed_contents", source=ASSUMPTION)
    fuel_load: Random[FuelLoad] = key(
        "Its mass for each m2 of floor, with the named items.", 23.0, source=BUKOWSKI
    )
    other_items: bool = key(
        "Whether other items join in, with medium growth, once the named ones have peaked.",
        True,
        source=BUKOWSKI,
    )
    flux: Random[Flux] = key(
        "On the fuel after flashover: 80 kW/m2 in the smoke, or 25 under it.", 80.0, source=BUKOWSKI
    )
    heat_of_gasification: Random[Gasification] = key(
        "The heat that turns it into gas.", 5000.0, source=BUKOWSKI
    )
    exposed_area: Random[ExposedShare] = key(
        "Its surface over the room's floor area.", 2 / 3, source=BUKOWSKI
    )
    breaks_windows: bool = key(
        "Whether the room's windows fall out when the fire first runs short of air.",
        True,
        source=ASSUMPTION,
    )
