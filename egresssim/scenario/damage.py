"""The `damage` of a fire: its peak from the areas that real fires damaged."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from egresssim.scenario.distributions import Random, quantile
from egresssim.scenario.section import ASSUMPTION, Section, key, refusal
from egresssim.scenario.units import Measure, Share

HEAT_KEPT = 1 / 3  # C_h: what the room's boundaries leave of a fuel-bed fire's heat

DamagedArea = Annotated[float, Measure("m2", 0, 1e6)]
Fires = Annotated[float, Measure("", 0, 1e9)]

_YUEN_CHOW = "Yuen and Chow, A New Method for Selecting the Design Fire"


class Damage(Section):
    """Morgan and Hansell's design fire, or Yuen and Chow's Monte Carlo form of it."""

    exceeded: Random[Share] = key("The share of fires that damage more.", 0.1, source=_YUEN_CHOW)
    sprinklered: bool = key("Whether the fires counted had sprinklers.", False, source=ASSUMPTION)
    histogram: (
        Annotated[tuple[tuple[DamagedArea, DamagedArea, Fires], ...], Field(min_length=1)] | None
    ) = key(
        "Rows of [least m2, most m2, number of fires]. Without it, UK offices in 1978 and 1979.",
        None,
    )
    bound: Literal["lower", "interpolated", "upper"] | None = key(
        "Which area to take within a row of the histogram.",
        lambda keys: "interpolated" if keys.get("histogram") else None,
        source=_YUEN_CHOW,
    )
    method: Literal["morgan_hansell", "monte_carlo", "df90"] = key(
        "From the area to the heat. df90 is a low percentile, and not for life safety.",
        "morgan_hansell",
        source=_YUEN_CHOW,
    )
    quantile: Share | None = key(
        "For monte_carlo, the share of samples under the fire. Without it, each run draws one.",
        None,
    )
    heat_kept: Annotated[float, Measure("", 0.01, 1)] = key(
        "The share of a fuel-bed fire's heat that is not lost to the room's boundaries.",
        HEAT_KEPT,
        source=_YUEN_CHOW,
    )

    @model_validator(mode="after")
    def _has_an_area(self) -> Self:
        if self.quantile is not None and self.method != "monte_carlo":
            raise refusal("This needs `method: monte_carlo`.", at="quantile")
        if self.histogram is None:
            if self.bound:
                raise refusal("This needs a histogram.", at="bound")
            least, most = (float(quantile(self.exceeded, share)) for share in (0.0, 1.0))
            if least < 0.1 - 1e-9 or most > 0.14 + 1e-9:
                problem = "The office statistics cover shares of 0.10 to 0.14 only."
                raise refusal(problem, "Keep to those, or give a histogram.", at="exceeded")
            return self
        edges = [edge for least, most, _ in self.histogram for edge in (least, most)]
        if any(later < earlier for earlier, later in pairwise(edges)):
            raise refusal("Its areas must rise, and its rows not overlap.", at="histogram")
        if not any(fires and most for _, most, fires in self.histogram):
            raise refusal("It holds no fire that did damage.", at="histogram")
        return self
