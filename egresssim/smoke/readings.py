"""What all readers of conditions from files deliver, and the units that they convert."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.constants import foot, zero_Celsius

from egresssim.kernels import Array
from egresssim.smoke.air import LOWER, UPPER
from egresssim.tenability.visibility import extinction_of_optical_density, extinction_of_soot

INTERFACE = "interface"  # in place of a field of GAS
BOTH = (UPPER, LOWER)
_SLACK = 0.01  # of a range: solvers undershoot zero a little
_CLEAN_CO2_PCT = 0.1  # an assumption: less than this at the start is clean air's own


class Reading(NamedTuple):
    """One quantity against time, in the unit of its field of GAS."""

    field: str
    layers: tuple[int, ...]
    times: Array
    values: Array  # [time, place]


class Quantity(NamedTuple):
    field: str
    units: dict[str, Callable[[Array], Array]]
    usual_unit: str | None  # None where a guess could be out by orders of magnitude
    least: float
    most: float


def _times(**factors: float) -> dict[str, Callable[[Array], Array]]:
    def scaling(factor: float) -> Callable[[Array], Array]:
        return lambda values: factor * values

    return {unit: scaling(factor) for unit, factor in factors.items()}


def _gas(field: str, whole: float) -> Quantity:
    fractions = dict.fromkeys(("mol/mol", "molfrac", "fraction", "m3/m3"), whole)
    percents = dict.fromkeys(("%", "pct", "percent", "mol%", "vol%", "%vol"), whole / 100)
    return Quantity(field, _times(**fractions, **percents, ppm=whole / 1e6), None, 0, whole)


_PER_METRE = ("1/m", "/m", "m-1", "perm")
_SOOT = _times(
    **{u: extinction_of_soot(f) for u, f in (("kg/m3", 1), ("g/m3", 1e-3), ("mg/m3", 1e-6))}
)
_DEGREES = _times(c=1.0) | {"k": lambda k: k - zero_Celsius, "f": lambda f: (f - 32) / 1.8}
_DENSITY = _times(**dict.fromkeys((*_PER_METRE, "od/m"), extinction_of_optical_density(1.0)))
_TRACES = ("co", "hcn", "hcl", "hbr", "hf", "so2", "no", "no2", "acrolein", "formaldehyde")

QUANTITIES = {
    "temperature": Quantity("temp_c", _DEGREES, "c", -60, 2500),
    "extinction": Quantity("extinction", _times(**dict.fromkeys(_PER_METRE, 1.0)), "1/m", 0, 1e4),
    "optical_density": Quantity("extinction", _DENSITY | _SOOT, "1/m", 0, 1e4),
    "soot": Quantity("extinction", _SOOT, None, 0, 1e4),
    "radiant_flux": Quantity("radiation_kw_m2", _times(**{"kw/m2": 1, "w/m2": 1e-3}), None, 0, 1e3),
    "layer_height": Quantity(INTERFACE, _times(m=1.0, cm=0.01, mm=1e-3, ft=foot), "m", 0, 500),
    "burnt": Quantity("burnt_g_m3", _times(**{"g/m3": 1.0, "kg/m3": 1e3}), None, 0, 1e5),
    "o2": _gas("o2_pct", 100.0),
    "co2": _gas("co2_pct", 100.0),
    **{name: _gas(f"{name}_ppm", 1e6) for name in _TRACES},
}


def unit_as_spelt(unit: str) -> str:
    """As the tables above spell it."""
    plain = unit.casefold().translate(str.maketrans("²³¹⁻", "231-"))
    return re.sub(r"^in |deg(?:rees?)?|[\s^_°º()\[\]]|elsius|elvin", "", plain)


def converted(name: str, unit: str, values: Array) -> Array:
    """[time, place], in the field's unit. Raises ValueError, which says what is wrong."""
    quantity = QUANTITIES[name]
    if unit_as_spelt(unit) not in quantity.units:
        raise ValueError(f"'{unit[:20]}' is none of its units: {', '.join(quantity.units)}")
    values = quantity.units[unit_as_spelt(unit)](np.asarray(values, dtype=float))
    if not np.isfinite(values).all():
        raise ValueError("it holds a value that is not a number")
    slack = _SLACK * np.abs(values).max() + 1e-9
    if values.min() < quantity.least - slack or values.max() > quantity.most:
        span = f"{values.min():g} to {values.max():g}"
        raise ValueError(f"it runs from {span} as {quantity.field}, which cannot be")
    if name == "o2" and 0 < values.max() < 1:
        raise ValueError(f"it is never above {values.max():g} %, so it seems to be a fraction")
    if name == "co2":  # the dose laws count what is above the level in clean air
        values = values - np.where(values[0] < _CLEAN_CO2_PCT, values[0], 0.0)
    return np.maximum(values, quantity.least)
