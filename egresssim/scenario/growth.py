"""How fast a fire grows and to what size, as several sections take it."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Discriminator, Tag

from egresssim.scenario.distributions import Random
from egresssim.scenario.section import refusal
from egresssim.scenario.units import Measure, word_or_value

REFERENCE_HRR_KW = 1055.0  # 1000 Btu/s
GROWTH_TIMES_S = {"slow": 600.0, "medium": 300.0, "fast": 150.0, "ultrafast": 75.0}
GROWTH = "The time that the fire takes to grow to 1055 kW: 600, 300, 150 or 75 s by name."
BUKOWSKI = "Bukowski et al., Fire Risk Assessment Method (NISTIR 90-4242)"
HRR_PER_AREA = 500.0  # kW/m2 of a fire whose area is not given; an assumption

HeatRelease = Annotated[float, Measure("kW", 0, 1e6)]
PerArea = Annotated[float, Measure("kW/m2", 10, 20_000)]
Energy = Annotated[float, Measure("MJ", 0.001, 1e8)]
Span = Annotated[float, Measure("s", 1, 86400)]
Peak = Annotated[float, Measure("kW", 0.01, 1e6)]
GrowthTime = Annotated[float, Measure("s", 5, 86400)]


def _not_a_coefficient(value: Any) -> Any:
    if isinstance(value, float | int) and 0 < value < 5:
        time = (REFERENCE_HRR_KW / value) ** 0.5
        remedy = f"If it is a coefficient in kW/s2, write {time:.4g}."
        raise refusal(f"Growth is the time to reach 1055 kW, and {value:g} s is too short.", remedy)
    return value


Growth = Annotated[
    Annotated[Literal["slow", "medium", "fast", "ultrafast"], Tag("<word>")]
    | Annotated[Random[GrowthTime], BeforeValidator(_not_a_coefficient), Tag("<value>")],
    Discriminator(word_or_value),
]
