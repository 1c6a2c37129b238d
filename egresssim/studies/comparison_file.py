"""The file that `egresssim compare` reads."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from egresssim.scenario.section import Section, key, refusal
from egresssim.scenario.units import Measure
from egresssim.studies.ensemble import PRECISION, Count
from egresssim.studies.reading import Changes, StudyFile
from egresssim.studies.runner import MOST_RUNS, is_whole

QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*(.*?)\s*")

Values = Annotated[tuple[Any, ...], Field(min_length=2)]


def _runs(value: Any) -> Any:
    if value != "auto" and not is_whole(value, 1, MOST_RUNS):
        raise refusal("This is not a number of runs.", f"Give one from 1 to {MOST_RUNS}, or auto.")
    return value


_NUMBER_OR_AUTO = Annotated[int, Field(ge=1, le=MOST_RUNS)] | Literal["auto"]
Runs = Annotated[Count, PlainValidator(_runs, json_schema_input_type=_NUMBER_OR_AUTO)]


def number_and_unit(value: Any) -> tuple[float, str]:
    if not (found := QUANTITY.fullmatch(str(value)[:200])):
        raise refusal(f"'{str(value)[:60]}' is not a number.", "List words under `choice`.")
    return float(found[1]), found[2]


class Input(Section):
    """The values that one key of the scenario may take. All are equally likely."""

    uniform: tuple[Any, Any] | None = key("[least, greatest], both in one unit.", None)
    choice: Values | None = key("A list of values, of any kind.", None)

    @model_validator(mode="after")
    def _spans_something(self) -> Self:
        self._require_one("uniform", "choice")
        if self.uniform:
            (low, unit), (high, other) = map(number_and_unit, self.uniform)
            if unit != other:
                raise refusal("The two ends differ in unit.", "Use one for both.", at="uniform")
            if not low < high:
                raise refusal("The values are out of order.", "Give the least first.", at="uniform")
        return self


def _power_of_two(value: Any) -> Any:
    if is_whole(value, 1) and value & (value - 1):
        higher = 1 << value.bit_length()
        raise refusal("This must be a power of 2.", f"Give {higher // 2} or {higher}.")
    return value


class Sensitivity(Section):
    """How much of the variance of RSET and of deaths each input explains."""

    inputs: dict[str, Input] = key("Keys of the scenario, each with `uniform` or `choice`.")
    samples: Annotated[int, Field(ge=8, le=65536, strict=True), BeforeValidator(_power_of_two)] = (
        key("A power of 2. Each takes three more runs than there are inputs.", 128)
    )


class ComparisonFile(StudyFile):
    """Alternatives side by side, a sweep over keys, or the sensitivity to them."""

    runs: Runs = key("Of each alternative. With `auto`, all go on until each is precise.", 100)
    precision: Annotated[float, Measure("", 0.001, 0.5)] = key(
        "For `auto`: half the width of the intervals at which it stops, as a share.", PRECISION
    )
    alternatives: dict[str, Changes] = key(
        "Names, each with its changes to the scenario, as `--set` takes them.", {}
    )
    sweep: dict[str, Values] = key(
        "Keys of the scenario, each with a list of values. Every combination is run, for every "
        "alternative.",
        {},
    )
    sensitivity: Sensitivity | None = key("In place of `alternatives`, `sweep` and `runs`.", None)
