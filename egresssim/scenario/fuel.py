"""What burns: a table of fuels, and the section that picks, changes or defines one."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.section import ASSUMPTION, Section, key, refusal
from egresssim.scenario.spelling import did_you_mean
from egresssim.scenario.units import Measure

Yield = Annotated[float, Measure("", 0, 1)]
HeatOfCombustion = Annotated[float, Measure("kJ/kg", 1000, 150_000)]
RadiativeFraction = Annotated[float, Measure("", 0, 0.8)]
Potency = Annotated[float, Measure("", 0.001, 1000)]
FuelName = Literal[
    "upholstered_furniture",
    "mixed_contents",
    "wood",
    "polyurethane_foam",
    "polystyrene",
    "pvc",
    "heptane",
]


class _Row(NamedTuple):
    formula: str
    heat_of_combustion: float
    radiative_fraction: float
    soot_yield: float
    co_yield: float
    hcn_yield: float = 0.0
    hcl_yield: float = 0.0


# Well-ventilated flaming. docs/fires.md says where each row comes from.
FUELS: dict[str, _Row] = {
    "upholstered_furniture": _Row("CH1.7O0.3N0.07", 20_000, 0.35, 0.07, 0.04, hcn_yield=0.0035),
    "mixed_contents": _Row("CH2O0.5", 20_000, 0.35, 0.07, 0.04),
    "wood": _Row("CH1.7O0.72", 12_400, 0.37, 0.015, 0.004),
    "polyurethane_foam": _Row("CH1.8O0.3N0.05", 17_800, 0.52, 0.131, 0.010, hcn_yield=0.002),
    "polystyrene": _Row("C8H8", 27_000, 0.59, 0.164, 0.060),
    "pvc": _Row("C2H3Cl", 5_700, 0.46, 0.172, 0.063, hcl_yield=0.5),
    "heptane": _Row("C7H16", 41_200, 0.33, 0.037, 0.010),
}

_ELEMENT = re.compile(r"(Cl|C|H|O|N)(\d{1,4}(?:\.\d{1,9})?)?")
_REQUIRED_WITHOUT_NAME = ("heat_of_combustion", "soot_yield", "co_yield")
_FROM_TABLE = f"{ASSUMPTION}: the table of fuels"


def atoms(formula: str) -> dict[str, float]:
    """The atoms of C, H, O, N and Cl in one molecule of a formula such as `CH1.7O0.3`."""
    counts = dict.fromkeys(("C", "H", "O", "N", "Cl"), 0.0)
    for element, count in _ELEMENT.findall(formula):
        counts[element] += float(count or 1)
    return counts


def _can_burn(formula: str) -> str:
    if _ELEMENT.sub("", formula):
        remedy = "Use C, H, O, N and Cl, each with its count, as in CH1.7O0.3N0.07."
        raise refusal(f"'{formula}' is not a formula.", remedy)
    count = atoms(formula)
    if not count["C"] or 2 * count["C"] + (count["H"] - count["Cl"]) / 2 <= count["O"]:
        raise refusal(f"{formula} cannot be the fuel.", "It must hold carbon and burn in air.")
    return formula


def _tabled(column: str) -> Callable[[dict[str, Any]], Any]:
    return lambda keys: getattr(FUELS[keys.get("name") or "mixed_contents"], column)


class FuelChoice(Section):
    """A fuel from the table, with any of its values changed, or a fuel of one's own."""

    _short_forms = ("name",)

    name: FuelName | None = key("The row of the table of fuels that fills in the other keys.", None)
    formula: Annotated[str, AfterValidator(_can_burn)] = key(
        "Atoms of C, H, O, N and Cl per molecule.", _tabled("formula"), source=_FROM_TABLE
    )
    heat_of_combustion: Random[HeatOfCombustion] = key(
        "Heat released per mass of fuel lost.", _tabled("heat_of_combustion"), source=_FROM_TABLE
    )
    radiative_fraction: Random[RadiativeFraction] = key(
        "The share of the heat that flames radiate.",
        _tabled("radiative_fraction"),
        source=_FROM_TABLE,
    )
    soot_yield: Random[Yield] = key(
        "kg of soot per kg of fuel, with enough air.", _tabled("soot_yield"), source=_FROM_TABLE
    )
    co_yield: Random[Yield] = key(
        "kg of CO per kg of fuel, with enough air.", _tabled("co_yield"), source=_FROM_TABLE
    )
    hcn_yield: Random[Yield] = key(
        "kg of HCN per kg of fuel.", _tabled("hcn_yield"), source=_FROM_TABLE
    )
    hcl_yield: Random[Yield] = key(
        "kg of HCl per kg of fuel.", _tabled("hcl_yield"), source=_FROM_TABLE
    )
    toxic_potency: Random[Potency] = key(
        "The LCt50 of average smoke over that of this fuel's. Only `ct` reads it.",
        1.0,
        source=ASSUMPTION,
    )

    @model_validator(mode="before")
    @classmethod
    def _named_or_defined(cls, value: Any) -> Any:
        if isinstance(value, str):
            if value not in FUELS:
                raise refusal(f"There is no fuel '{value}'.", did_you_mean(value, FUELS))
            return {"name": value}
        if isinstance(value, dict) and value.get("name") is None:
            missing = [name for name in _REQUIRED_WITHOUT_NAME if name not in value]
            if missing:
                remedy = "Give them, or the `name` of a fuel to take them from."
                raise refusal(f"This fuel lacks {', '.join(missing)}.", remedy)
        return value
