"""What every public law does with its arguments."""

import math
import warnings
from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import zero_Celsius

Values = Any  # a float if every argument is one, and otherwise an array of their broadcast shape
_Range = tuple[float, float]

AMBIENT_C = 20.0

_SHARE, _ABOVE_ZERO = (0.0, 1.0), (1e-9, math.inf)
_POSSIBLE = {  # by an argument's name or its last words; all else is 0 or more
    "limits_pct": (1e-9, 100.0),
    "pct": (0.0, 100.0),
    "ppm": (0.0, 1e6),
    "c": (-zero_Celsius, math.inf),
    "growth_time_s": (1e-3, math.inf),
    **dict.fromkeys(("emissivity", "exceeded", "quantile", "door_open"), _SHARE),
    **dict.fromkeys(("opening_m2", "opening_height_m", "surface_m2", "enclosure_m2"), _ABOVE_ZERO),
    **dict.fromkeys(("width_m", "depth_m", "thickness_m", "peak_kw"), _ABOVE_ZERO),
    **dict.fromkeys(("critical_flux_kw_m2", "b", "heat_transfer", "exponent"), _ABOVE_ZERO),
    **dict.fromkeys(("opening_factor", "gasification_kj_kg"), _ABOVE_ZERO),
}


def apply(law: Callable[..., Any], **arguments: ArrayLike) -> Values:
    """A law of plain numbers, for each element of the checked arguments."""
    arrays = {name: checked(name, value) for name, value in arguments.items()}
    values = np.vectorize(law, otypes=[float])(**arrays)
    return values if values.ndim else float(values)


def checked(name: str, value: ArrayLike) -> Any:
    try:
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} is not a number, or an array of numbers.") from None
    if not np.isfinite(array).all():
        raise ValueError(f"{name} is missing, NaN or infinite. Give a number.")
    ranges = (span for ending, span in _POSSIBLE.items() if f"_{name}".endswith(f"_{ending}"))
    if stray := _outside(array, next(ranges, (0.0, math.inf))):
        raise ValueError(f"{name} {stray}, which cannot be.")
    return array


def _outside(values: ArrayLike, span: _Range) -> str:
    """Words for the value that is farthest out of a range, or none if all are in it."""
    array, (low, high) = np.asarray(values, dtype=float), span
    if (array > high).any():
        return f"is {array.max():g}, above {high:g}"
    return f"is {array.min():g}, below {low:g}" if (array < low).any() else ""


def warn_outside(law: str, ranges: Mapping[str, _Range], given: Mapping[str, ArrayLike]) -> None:
    for name, values in given.items():
        if name in ranges and (stray := _outside(values, ranges[name])):
            message = f"{name} {stray}, where the range of {law} ends. The result is extrapolated."
            warnings.warn(message, stacklevel=3)


def ventilation_of(opening_m2: ArrayLike, opening_height_m: ArrayLike) -> Values:
    """A sqrt(H)."""
    area = checked("opening_m2", opening_m2)
    return area * np.sqrt(checked("opening_height_m", opening_height_m))


def check_flag(name: str, flag: bool) -> None:
    if not isinstance(flag, bool | np.bool_):
        raise ValueError(f"{name} is {flag!r}. Give True or False.")


def check_word(name: str, word: str, words: Collection[str]) -> None:
    if not isinstance(word, str) or word not in words:
        raise ValueError(f"{name} is {word!r}. Choose from {', '.join(words)}.")
