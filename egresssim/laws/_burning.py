"""How a fire grows, flashes over, burns in its room and dies down."""

import numpy as np
from numpy.typing import ArrayLike

from egresssim.fire import compartment, curves, items
from egresssim.laws._checking import AMBIENT_C, Values, apply, checked, ventilation_of, warn_outside
from egresssim.scenario.item import RoomContents

_CONTENTS = RoomContents.model_fields


def heskestad_hrr_kw(
    *,
    time_s: ArrayLike,
    growth_time_s: ArrayLike,
    exponent: ArrayLike = 2.0,
    incubation_s: ArrayLike = 0.0,
) -> Values:
    """The heat release rate 1055 ((t - incubation) / growth time)^n, for n of 1 to 3.

    Hurley and Bukowski, equation 8. Slow, medium, fast and ultrafast t-squared fires have growth
    times of 600, 300, 150 and 75 s.
    """

    def rate(time_s: Values, incubation_s: float, **growth: float) -> Values:
        return curves.power_law(time_s - incubation_s, **growth)

    rates = apply(
        rate,
        time_s=time_s,
        growth_time_s=growth_time_s,
        exponent=exponent,
        incubation_s=incubation_s,
    )
    warn_outside("heskestad_hrr_kw", {"exponent": curves.EXPONENT_RANGE}, {"exponent": exponent})
    return rates


def bukowski_item_hrr_kw(
    *, time_s: ArrayLike, growth_time_s: ArrayLike, peak_kw: ArrayLike
) -> Values:
    """T-squared growth to a peak, and a linear fall that takes as long.

    Bukowski and others, Appendix C, equations 1 and 2.
    """

    def rate(time_s: float, **item: float) -> float:
        return float(np.interp(time_s, *curves.bukowski_item(**item)))

    return apply(rate, time_s=time_s, growth_time_s=growth_time_s, peak_kw=peak_kw)


def babrauskas_flashover_kw(*, opening_m2: ArrayLike, opening_height_m: ArrayLike) -> Values:
    """The least heat release for flashover, 750 A sqrt(H) (Hurley and Bukowski, equation 9)."""
    ventilation = ventilation_of(opening_m2, opening_height_m)
    return apply(compartment.babrauskas_flashover_kw, ventilation=ventilation)


def mccaffrey_flashover_kw(
    *,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    surface_m2: ArrayLike,
    conductivity: ArrayLike,
    thickness_m: ArrayLike,
) -> Values:
    """The same by McCaffrey, Quintiere and Harkleroad: 610 (A_T A sqrt(H) k / thickness)^0.5.

    Hurley and Bukowski, equation 10. It is for linings that have heated right through. Their
    conductivity is given in W/(m K).
    """
    return apply(
        compartment.mccaffrey_flashover_kw,
        ventilation=ventilation_of(opening_m2, opening_height_m),
        surface_m2=surface_m2,
        conductance_w=checked("conductivity", conductivity) / checked("thickness_m", thickness_m),
    )


def thomas_flashover_kw(
    *, opening_m2: ArrayLike, opening_height_m: ArrayLike, surface_m2: ArrayLike
) -> Values:
    """The same by Thomas: 7.8 A_T + 378 A sqrt(H) (Hurley and Bukowski, equation 11)."""
    ventilation = ventilation_of(opening_m2, opening_height_m)
    return apply(compartment.thomas_flashover_kw, ventilation=ventilation, surface_m2=surface_m2)


def law_temp_c(
    *,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    surface_m2: ArrayLike,
    wood_kg: ArrayLike | None = None,
) -> Values:
    """Law's highest temperature, 6000 (1 - exp(-0.1 eta)) / sqrt(eta), eta = A_T / A sqrt(H).

    That bounds most tests. A mass of wood m scales it by 1 - exp(-0.05 m / sqrt(A_T A)) (Hurley
    and Bukowski).
    """
    ventilation = ventilation_of(opening_m2, opening_height_m)
    bound = apply(compartment.law_temp_c, ventilation=ventilation, surface_m2=surface_m2)
    if wood_kg is None:
        return bound
    room = {"surface_m2": surface_m2, "opening_m2": opening_m2}
    return bound * apply(compartment.law_fuel_factor, fuel_kg=checked("wood_kg", wood_kg), **room)


def law_burning_kg_s(
    *,
    opening_m2: ArrayLike,
    opening_height_m: ArrayLike,
    surface_m2: ArrayLike,
    width_m: ArrayLike,
    depth_m: ArrayLike,
) -> Values:
    """Law's burning rate of wood, 0.18 A sqrt(H) sqrt(W / D) (1 - exp(-0.036 eta)).

    W is the width of the wall with the opening. It is taken to hold up to an eta of 60 m^-0.5.
    Hurley and Bukowski print W / D, where their own limit of validity has the root.
    """
    ventilation = ventilation_of(opening_m2, opening_height_m)
    shape = checked("width_m", width_m) / checked("depth_m", depth_m)
    rates = apply(
        compartment.law_burning_kg_s,
        ventilation=ventilation,
        surface_m2=surface_m2,
        width_over_depth=shape,
    )
    eta = {"eta": np.divide(surface_m2, ventilation)}
    warn_outside("law_burning_kg_s", {"eta": compartment.LAW_ETA_RANGE}, eta)
    return rates


def decay_temp_c(
    *, time_s: ArrayLike, peak_c: ArrayLike, duration_s: ArrayLike, ambient_c: ArrayLike = AMBIENT_C
) -> Values:
    """The gas temperature at a time after the fuel is spent, down to the ambient.

    It falls by 10 K a minute, or by 7 after a fire of an hour (Hurley and Bukowski, Table 3.7.1).
    """

    def temp_c(time_s: float, peak_c: float, duration_s: float, ambient_c: float) -> float:
        return max(peak_c - compartment.cooling_k_s(duration_s) * time_s, min(ambient_c, peak_c))

    return apply(temp_c, time_s=time_s, peak_c=peak_c, duration_s=duration_s, ambient_c=ambient_c)


def radiant_flux_kw_m2(
    *, gas_c: ArrayLike, target_c: ArrayLike = AMBIENT_C, emissivity: ArrayLike = 1.0
) -> Values:
    """From hot gas to a target: e sigma (T_gas^4 - T_target^4) (Hurley and Bukowski, eq. 12)."""
    return apply(compartment.radiant_flux, gas_c=gas_c, target_c=target_c, emissivity=emissivity)


def bukowski_flashover_kg_s(
    *,
    exposed_area_m2: ArrayLike,
    flux_kw_m2: ArrayLike = _CONTENTS["flux"].default,
    heat_of_gasification_kj_kg: ArrayLike = _CONTENTS["heat_of_gasification"].default,
) -> Values:
    """The fuel given off after flashover: area times the flux, over L_v.

    Bukowski and others, equation 2 and Table 6, where the area is two thirds of the floor's.
    """
    return apply(
        items.bukowski_flashover_kg_s,
        exposed_area_m2=exposed_area_m2,
        flux_kw_m2=flux_kw_m2,
        heat_of_gasification_kj_kg=heat_of_gasification_kj_kg,
    )


def jcss_opening_factor(
    *, opening_m2: ArrayLike, opening_height_m: ArrayLike, enclosure_m2: ArrayLike
) -> Values:
    """A sqrt(h) / A_t in m^0.5. h is the mean height by area, and A_t includes the openings.

    JCSS Probabilistic Model Code, 2.20.
    """

    def factor(opening_m2: float, opening_height_m: float, enclosure_m2: float) -> float:
        opening = opening_m2 / opening_height_m, opening_height_m
        return compartment.jcss_opening_factor([opening], enclosure_m2)

    return apply(
        factor, opening_m2=opening_m2, opening_height_m=opening_height_m, enclosure_m2=enclosure_m2
    )


def jcss_equivalent_duration_s(
    *,
    fire_load_mj_m2: ArrayLike,
    floor_m2: ArrayLike,
    enclosure_m2: ArrayLike,
    opening_factor: ArrayLike,
    beta: ArrayLike = compartment.JCSS_BETA,
) -> Values:
    """The time in the standard fire that is as severe: beta q A_f / (A_t sqrt(f)).

    JCSS Probabilistic Model Code, 2.20. beta has a mean of 4 and a deviation of 1 s m^2.25/MJ.
    """
    return apply(
        compartment.jcss_equivalent_s,
        fire_load_mj_m2=fire_load_mj_m2,
        floor_m2=floor_m2,
        enclosure_m2=enclosure_m2,
        opening_factor=opening_factor,
        beta=beta,
    )


def iso834_temp_c(*, time_s: ArrayLike) -> Values:
    """The standard fire, 20 + 345 log10(8 t / 60 + 1). The JCSS rounds 8/60 to 0.13."""
    return apply(compartment.iso834_temp_c, time_s=time_s)
