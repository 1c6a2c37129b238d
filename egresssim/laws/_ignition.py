"""When a solid or a gas lights, and when one item lights another."""

import numpy as np
from numpy.typing import ArrayLike

from egresssim.fire import ignition, items
from egresssim.laws._checking import AMBIENT_C, Values, apply, checked, warn_outside


def mikkola_wichman_thin_ignition_s(
    *,
    flux_kw_m2: ArrayLike,
    critical_flux_kw_m2: ArrayLike,
    density: ArrayLike,
    specific_heat: ArrayLike,
    thickness_m: ArrayLike,
    ignition_c: ArrayLike,
    ambient_c: ArrayLike = AMBIENT_C,
) -> Values:
    """The time to light a thermally thin solid: rho L c (T_ig - T_0) / (q - q_crit).

    Hurley and Bukowski, equation 1. Density is in kg/m3 and specific heat in J/(kg K).
    """
    return apply(
        ignition.mikkola_wichman_thin,
        flux_kw_m2=flux_kw_m2,
        critical_flux_kw_m2=critical_flux_kw_m2,
        density=density,
        specific_heat=specific_heat,
        thickness=checked("thickness_m", thickness_m),
        temp_rise=_rise(ignition_c, ambient_c),
    )


def mikkola_wichman_thick_ignition_s(
    *,
    flux_kw_m2: ArrayLike,
    critical_flux_kw_m2: ArrayLike,
    conductivity: ArrayLike,
    density: ArrayLike,
    specific_heat: ArrayLike,
    ignition_c: ArrayLike,
    ambient_c: ArrayLike = AMBIENT_C,
) -> Values:
    """The time to light a thermally thick solid: (pi/4) k rho c (T_ig - T_0)^2 / (q - q_crit)^2.

    Hurley and Bukowski, equation 2. Conductivity is in W/(m K).
    """
    return apply(
        ignition.mikkola_wichman_thick,
        flux_kw_m2=flux_kw_m2,
        critical_flux_kw_m2=critical_flux_kw_m2,
        conductivity=conductivity,
        density=density,
        specific_heat=specific_heat,
        temp_rise=_rise(ignition_c, ambient_c),
    )


def tewarson_ignition_s(
    *, flux_kw_m2: ArrayLike, critical_flux_kw_m2: ArrayLike, trp_kw_sqrt_s_m2: ArrayLike
) -> Values:
    """The time to light a thick solid: (pi/4) TRP^2 / (q - q_crit)^2.

    Hurley and Bukowski, equation 3. TRP is the thermal response parameter, in kW s^0.5/m2.
    """
    return apply(
        ignition.tewarson,
        flux_kw_m2=flux_kw_m2,
        critical_flux_kw_m2=critical_flux_kw_m2,
        response_parameter=checked("trp_kw_sqrt_s_m2", trp_kw_sqrt_s_m2),
    )


def quintiere_harkleroad_ignition_s(
    *, flux_kw_m2: ArrayLike, critical_flux_kw_m2: ArrayLike, b: ArrayLike
) -> Values:
    """The time to light a thick solid: (q_crit / (b q))^2, with b in s^-0.5, up to 1 / b^2.

    Hurley and Bukowski, equation 4.
    """
    law = ignition.quintiere_harkleroad
    return apply(law, flux_kw_m2=flux_kw_m2, critical_flux_kw_m2=critical_flux_kw_m2, b=b)


def janssens_ignition_s(
    *,
    flux_kw_m2: ArrayLike,
    critical_flux_kw_m2: ArrayLike,
    conductivity: ArrayLike,
    density: ArrayLike,
    specific_heat: ArrayLike,
    heat_transfer: ArrayLike,
) -> Values:
    """The time to light a thick solid: 0.563 (k rho c / h^2) (q / q_crit - 1)^-1.83.

    Hurley and Bukowski, equation 5. h is the surface's coefficient at ignition, in W/(m2 K).
    """
    return apply(
        ignition.janssens,
        flux_kw_m2=flux_kw_m2,
        critical_flux_kw_m2=critical_flux_kw_m2,
        conductivity=conductivity,
        density=density,
        specific_heat=specific_heat,
        heat_transfer=heat_transfer,
    )


def toal_silcock_shields_ignition_s(
    *,
    flux_kw_m2: ArrayLike,
    critical_flux_kw_m2: ArrayLike,
    flux_time_product: ArrayLike,
    index: ArrayLike,
) -> Values:
    """The time to light a solid: FTP / (q - q_crit)^n, with FTP in s (kW/m2)^n and n from 1 up.

    Hurley and Bukowski, equation 6.
    """
    times = apply(
        ignition.toal_silcock_shields,
        flux_kw_m2=flux_kw_m2,
        critical_flux_kw_m2=critical_flux_kw_m2,
        flux_time_product=flux_time_product,
        index=index,
    )
    warn_outside("toal_silcock_shields_ignition_s", {"index": (1.0, np.inf)}, {"index": index})
    return times


def le_chatelier_limit_pct(*, amounts: ArrayLike, limits_pct: ArrayLike) -> float:
    """The flammable limit in air of a mixture of fuel gases: 100 / sum(P_i / L_i).

    Hurley and Bukowski, equation 7. Give each gas's volume, in any one unit, and its own limit.
    """
    volumes, limits = checked("amounts", amounts).ravel(), checked("limits_pct", limits_pct).ravel()
    if len(volumes) != len(limits) or not volumes.any():
        raise ValueError("Give one amount for each of limits_pct, and not all of them 0.")
    return float(ignition.le_chatelier(volumes, limits))


def babrauskas_igniting_kw(*, distance_m: ArrayLike, critical_flux_kw_m2: ArrayLike) -> Values:
    """The heat release at which an item lights another: 29.2 kJ/g times (K D + C) g/s.

    Bukowski and others, Appendix B. It was measured at 0.05 to 0.88 m, up to 40 kW/m2.
    """
    given = {"distance_m": distance_m, "critical_flux_kw_m2": critical_flux_kw_m2}
    rates = apply(items.babrauskas_igniting_kw, **given)
    ranges = {"distance_m": items.DISTANCE_RANGE_M, "critical_flux_kw_m2": items.FLUX_RANGE}
    warn_outside("babrauskas_igniting_kw", ranges, given)
    return rates


def bukowski_second_item(
    *, average_distance_m: ArrayLike, peak_kw: ArrayLike, critical_flux_kw_m2: ArrayLike
) -> tuple[Values, Values]:
    """The probability that a burning item lights another, and the distance in m at which it does.

    Bukowski and others, Tables 8 and 10, for peaks of 250 to 1000 kW and 10 to 40 kW/m2. Beyond
    those it holds the value at the edge. Where the probability is 0, the distance is NaN.
    """
    given = {"peak_kw": peak_kw, "critical_flux_kw_m2": critical_flux_kw_m2}
    reach_m = apply(items.babrauskas_reach_m, **given)

    def column(index: int) -> Values:
        return apply(
            lambda **given: items.bukowski_within_reach(**given)[index],
            average_distance_m=average_distance_m,
            reach_m=reach_m,
        )

    found = column(0), column(1)
    ranges = {"peak_kw": items.REACH_PEAKS_KW, "critical_flux_kw_m2": items.REACH_FLUXES}
    warn_outside("bukowski_second_item", ranges, given)
    return found


def _rise(ignition_c: ArrayLike, ambient_c: ArrayLike) -> Values:
    return np.maximum(checked("ignition_c", ignition_c) - checked("ambient_c", ambient_c), 0.0)
