"""The `hrr` of a fire: its heat release, as it was measured."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from egresssim.scenario.growth import HeatRelease
from egresssim.scenario.paths import File
from egresssim.scenario.section import Section, Text, key, refusal
from egresssim.scenario.units import Time


class Curve(Section):
    """A heat release curve given row by row, in a file or in place."""

    _short_forms = ("file", "points")

    file: File | None = key("A table of text, such as CSV.", None)
    time_column: Text | None = key("The heading of the times, if it is not plain.", None)
    hrr_column: Text | None = key("The heading of the heat release, if it is not plain.", None)
    time_unit: Literal["ms", "s", "min", "h"] | None = key(
        "The unit of the times, if the file names none. Without either, seconds.", None
    )
    hrr_unit: Literal["W", "kW", "MW", "Btu/s"] | None = key(
        "The unit of the heat release, if the file names none. Without either, kW.", None
    )
    decimal: Literal["point", "comma"] | None = key(
        "The file's decimal mark, if its numbers leave that in doubt.", None
    )
    points: Annotated[tuple[tuple[Time, HeatRelease], ...], Field(min_length=2)] | None = key(
        "A list of [time, heat release rate]. `hrr` may be this list itself.", None
    )

    @model_validator(mode="before")
    @classmethod
    def _written_out(cls, value: Any) -> Any:
        if isinstance(value, str):
            return {"file": value}
        return {"points": value} if isinstance(value, list | tuple) else value

    @model_validator(mode="after")
    def _is_one_curve(self) -> Self:
        self._require_one("file", "points")
        if self.points is None:
            return self
        if stray := self._given("time_column", "hrr_column", "time_unit", "hrr_unit", "decimal"):
            raise refusal(f"{stray[0]} describes a file, and there is none.", at=stray[0])
        for (earlier, _), (later, _) in pairwise(self.points):
            if later < earlier:
                problem = f"The time {later:g} s follows {earlier:g} s."
                raise refusal(problem, "Give the points in order of time.", at="points")
        if not any(hrr for _, hrr in self.points):
            raise refusal("This curve releases no heat.", at="points")
        return self
