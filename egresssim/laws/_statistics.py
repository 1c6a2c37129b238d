"""What fire statistics give: how often fires start, of what kind, and how large they grow."""

from functools import partial
from itertools import pairwise
from typing import Literal, get_args

from numpy.typing import ArrayLike

from egresssim.fire import damage, occurrence
from egresssim.fire.occurrence import Country, Estimate, Occupancy, Protection
from egresssim.laws._checking import Values, apply, check_flag, check_word, checked, ventilation_of

_Bound = Literal["lower", "interpolated", "upper"]


def jcss_fires_per_year(
    *, floor_m2: ArrayLike, occupancy: Occupancy, estimate: Estimate = "high"
) -> Values:
    """Floor area times an end of the JCSS's range of ignitions for each m2 and year."""
    check_word("occupancy", occupancy, get_args(Occupancy))
    check_word("estimate", estimate, get_args(Estimate))
    return apply(
        lambda floor_m2: occurrence.jcss_fires_per_year(floor_m2, occupancy, estimate),
        floor_m2=floor_m2,
    )


def jcss_flashover_probability(*, protection: Protection, estimate: Estimate = "high") -> float:
    """The probability of flashover, given ignition (JCSS Probabilistic Model Code, 2.20)."""
    check_word("protection", protection, get_args(Protection))
    check_word("estimate", estimate, get_args(Estimate))
    return occurrence.jcss_flashover_probability(protection, estimate)


def yung_benichou_fires(*, country: Country, door_open: float) -> dict[tuple[str, str], float]:
    """The probabilities of the six design fires in flats, by (type, door): Table 1 times a door."""
    check_word("country", country, get_args(Country))
    return occurrence.yung_benichou_fires(country, float(checked("door_open", door_open)))


def morgan_hansell_damage_m2(
    *, histogram: ArrayLike, exceeded: ArrayLike, bound: _Bound = "interpolated"
) -> Values:
    """The damaged area that a share of fires exceed, from rows of (least m2, most m2, fires).

    Yuen and Chow, section 4. `lower` and `upper` give the ends of the row that holds it.
    """
    check_word("bound", bound, get_args(_Bound))
    rows = checked("histogram", histogram)
    is_table = rows.ndim == 2 and rows.shape[1] == 3 and rows[:, 2].any()
    if not is_table or any(later < earlier for earlier, later in pairwise(rows[:, :2].ravel())):
        raise ValueError("histogram is not rows of (least m2, most m2, fires), with rising areas.")
    return apply(partial(damage.damage_area_m2, rows, bound=bound), exceeded=exceeded)


def morgan_hansell_hrr_kw(
    *,
    damage_m2: ArrayLike,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    sprinklered: bool = False,
) -> Values:
    """The heat that leaves a room, for a damaged area: 260 A_FD / 3, halved by sprinklers.

    Where A sqrt(H) is under 0.317 A_FD, it is 456 A sqrt(H) (Yuen and Chow, equations 4 and 5).
    """
    check_flag("sprinklered", sprinklered)
    law = partial(damage.morgan_hansell_kw, sprinklered=sprinklered)
    return apply(
        law,
        area_m2=checked("damage_m2", damage_m2),
        ventilation=ventilation_of(opening_m2, opening_height_m),
    )


def yuen_chow_hrr_kw(
    *,
    damage_m2: ArrayLike,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    quantile: ArrayLike,
    sprinklered: bool = False,
) -> Values:
    """A quantile of `morgan_hansell_hrr_kw` with uncertain constants, by Monte Carlo.

    Yuen and Chow, equations 6 to 14. The quantiles 0.1 and 0.9 bound the fire.
    """
    check_flag("sprinklered", sprinklered)
    return apply(
        partial(damage.yuen_chow_quantile_kw, sprinklered=sprinklered),
        area_m2=checked("damage_m2", damage_m2),
        ventilation=ventilation_of(opening_m2, opening_height_m),
        share=checked("quantile", quantile),
    )


def yuen_chow_df90_kw(
    *,
    damage_m2: ArrayLike,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    sprinklered: bool = False,
) -> Values:
    """Yuen and Chow's DF (90 %): the fire that damages more than the area in one case of ten.

    It is a low percentile, and not for life safety. It is infinite where no fire does that.
    """
    check_flag("sprinklered", sprinklered)
    law = partial(damage.yuen_chow_df90_kw, sprinklered=sprinklered)
    return apply(
        law,
        area_m2=checked("damage_m2", damage_m2),
        ventilation=ventilation_of(opening_m2, opening_height_m),
    )
