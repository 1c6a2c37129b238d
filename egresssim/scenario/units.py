"""Numbers that may name their unit, and are refused outside a range that real buildings keep to."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from egresssim.scenario.section import refusal

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")
_UNIT_PART = r"[A-Za-z°%µ_]+(?:\^?-?\d|[²³])?"
_UNIT = re.compile(rf"(?:1?/)?{_UNIT_PART}(?:(?: ?[/*] ?| ){_UNIT_PART}){{0,3}}")
_TEMPERATURES = {"C": "degC", "°C": "degC", "F": "degF", "°F": "degF"}
_SLIPS = {
    "m": (("millimetres", 1e-3), ("centimetres", 1e-2)),
    "kW": (("watts", 1e-3),),
    "kJ/kg": (("MJ/kg", 1e3),),
    "m2": (("square centimetres", 1e-4),),
    "m/s": (("metres a minute", 1 / 60),),
    "": (("per cent", 1e-2),),
}


@dataclass(frozen=True)
class Measure:
    """Gives a float its unit and its range, as in `Annotated[float, Measure("m", 0, 9)]`."""

    unit: str
    low: float
    high: float
    is_spread: bool = False

    def read(self, value: object) -> float:
        """The value in this unit."""
        number = self._from_text(value) if isinstance(value, str) else value
        if isinstance(number, bool) and (self.low, self.high) == (0, 1):
            raise refusal("This is a share.", "Write 1 for all, 0 for none, or a number between.")
        if isinstance(number, bool) or not isinstance(number, int | float):
            raise refusal("This must be a number.", f"Give one from {self._span}.")
        if not abs(number) < 1e300:
            raise refusal("This must be a finite number.")
        if not self.low <= number <= self.high:
            raise self._out_of_range(number)
        return float(number)

    @property
    def _span(self) -> str:
        return f"{self.low:g} to {self.high:g} {self.unit}".strip()

    def _from_text(self, text: str) -> float:
        match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) < 200 else None
        if not match or (match[2] and not _UNIT.fullmatch(match[2])):
            remedy = f"Give one from {self._span}."
            if re.search(r"\d,\d", text):
                remedy = "Write decimals with a point, and thousands without a comma."
            raise refusal(f"'{text[:60]}' is not a number, with or without a unit.", remedy)
        number, unit = float(match[1]), match[2]
        if unit in ("", self.unit):
            return number
        if self.is_spread and self.unit == "C" and unit != "°C":
            raise refusal(f"A spread in {unit} is not converted as a temperature is.", "Give C.")
        if self.unit == "%/m":
            return _obscuration(number, unit)
        return _convert(number, unit, self.unit)

    def _out_of_range(self, number: float) -> Exception:
        span = self._span
        for name, factor in _SLIPS.get(self.unit, ()):
            if self.low <= number * factor <= self.high:
                remedy = f"Is it in {name}? Write {number * factor:g}, or name the unit."
                return refusal(f"{number:g} is outside {span}.", remedy, instead=number * factor)
        nearest = min(max(number, self.low), self.high)
        return refusal(f"{number:g} is outside {span}.", "Give a value in it.", instead=nearest)

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_before_validator_function(
            self.read, core_schema.float_schema(), metadata={"measure": self}
        )

    def __get_pydantic_json_schema__(self, _: Any, __: GetJsonSchemaHandler) -> dict[str, Any]:
        number = {"type": "number", "minimum": self.low, "maximum": self.high}
        with_unit = {"type": "string", "pattern": r"^\s*[-+]?\.?\d"}
        return {"anyOf": [number, with_unit], "unit": self.unit}


class Spread:
    """Keeps the unit of a measure and lets it go down to 0, as a standard deviation may."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        schema = handler(source)
        if measure := schema.get("metadata", {}).get("measure"):
            spread = replace(measure, low=0, is_spread=True)
            return handler.generate_schema(Annotated[float, spread])
        return schema


def word_or_value(value: Any) -> str:
    """The tag of a key that takes a word from a table, or a number or a distribution."""
    return "<word>" if isinstance(value, str) and value[:1].isalpha() else "<value>"


def _obscuration(number: float, unit: str) -> float:
    """In % a metre. Each length dims what the last has left, so 8 %/ft is 23.9 %/m, not 26.2."""
    if not (length := re.fullmatch(r"% ?/ ?(\w+)", unit)):
        raise refusal(f"'{unit}' is not a unit that fits here.", "Use %/m or %/ft.")
    if not 0 <= number < 100:
        return number
    return round(100 * (1 - (1 - number / 100) ** (1 / _convert(1, length[1], "m"))), 9)


def _convert(number: float, unit: str, wanted: str) -> float:
    """A number in another unit. Powers may be written `m2`, and degrees `C` or `F`."""
    import pint  # slow to load, and most files name no unit

    try:
        value = _registry().Quantity(number, _spelt(unit)).to(_spelt(wanted)).magnitude
    except (pint.PintError, ValueError, AttributeError) as error:
        remedy = f"Use {wanted} or a unit of that kind." if wanted else "Give a plain number."
        raise refusal(f"'{unit}' is not a unit that fits here.", remedy) from error
    return float(f"{value:.12g}") if math.isfinite(value) else math.inf


def _spelt(unit: str) -> str:
    unit = _TEMPERATURES.get(unit, unit)
    return re.sub(r"(?<=[A-Za-z])\^?(-?\d)", r"**\1", re.sub(r"^/", "1/", unit))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


Coordinate = Annotated[float, Measure("m", -1e8, 1e8)]  # room for map coordinates
Point = tuple[Coordinate, Coordinate]
Height = Annotated[float, Measure("m", 0, 100)]
Time = Annotated[float, Measure("s", 0, 86400)]
Speed = Annotated[float, Measure("m/s", 0.01, 6)]
Share = Annotated[float, Measure("", 0, 1)]
Temperature = Annotated[float, Measure("C", -60, 1500)]
Conductivity = Annotated[float, Measure("W/m/K", 0.005, 500)]
Density = Annotated[float, Measure("kg/m3", 1, 2e4)]
SpecificHeat = Annotated[float, Measure("J/kg/K", 100, 2e4)]
