"""Piloted ignition: six laws for solids under a steady radiant flux, and one for mixed gases.

They are equations 1 to 7 of Hurley and Bukowski, Fire Hazard Analysis Techniques. Properties are in
SI base units. Each law for solids gives seconds, and infinity at or under its critical flux.
"""

import math
from collections.abc import Callable, Mapping, Sequence


def mikkola_wichman_thin(
    flux_kw_m2: float,
    critical_flux_kw_m2: float,
    density: float,
    specific_heat: float,
    thickness: float,
    temp_rise: float,
) -> float:
    """rho L c (T_ig - T_0) / (q - q_crit), for a solid that heats right through."""
    excess = 1e3 * (flux_kw_m2 - critical_flux_kw_m2)
    return density * thickness * specific_heat * temp_rise / excess if excess > 0 else math.inf


def mikkola_wichman_thick(
    flux_kw_m2: float,
    critical_flux_kw_m2: float,
    conductivity: float,
    density: float,
    specific_heat: float,
    temp_rise: float,
) -> float:
    """(pi/4) k rho c (T_ig - T_0)^2 / (q - q_crit)^2, for a solid whose back stays cold."""
    response = math.sqrt(conductivity * density * specific_heat) * temp_rise / 1e3
    return tewarson(flux_kw_m2, critical_flux_kw_m2, response)


def tewarson(flux_kw_m2: float, critical_flux_kw_m2: float, response_parameter: float) -> float:
    """(pi/4) TRP^2 / (q - q_crit)^2, with the thermal response parameter in kW s^0.5/m2."""
    excess = flux_kw_m2 - critical_flux_kw_m2
    return math.pi / 4 * (response_parameter / excess) ** 2 if excess > 0 else math.inf


def quintiere_harkleroad(flux_kw_m2: float, critical_flux_kw_m2: float, b: float) -> float:
    """(q_crit / (b q))^2, with b in s^-0.5. It holds up to the time of equilibrium, 1 / b^2."""
    if flux_kw_m2 <= critical_flux_kw_m2:
        return math.inf
    return (critical_flux_kw_m2 / (b * flux_kw_m2)) ** 2


def janssens(
    flux_kw_m2: float,
    critical_flux_kw_m2: float,
    conductivity: float,
    density: float,
    specific_heat: float,
    heat_transfer: float,
) -> float:
    """0.563 (k rho c / h^2) (q / q_crit - 1)^-1.83, with h at ignition in W/(m2 K)."""
    if flux_kw_m2 <= critical_flux_kw_m2:
        return math.inf
    inertia = conductivity * density * specific_heat
    return 0.563 * inertia / heat_transfer**2 * (flux_kw_m2 / critical_flux_kw_m2 - 1) ** -1.83


def toal_silcock_shields(
    flux_kw_m2: float, critical_flux_kw_m2: float, flux_time_product: float, index: float
) -> float:
    """FTP / (q - q_crit)^n, with the product in s (kW/m2)^n, and an index n of at least 1."""
    excess = flux_kw_m2 - critical_flux_kw_m2
    return flux_time_product / excess**index if excess > 0 else math.inf


SOLID_LAWS: Mapping[str, Callable[..., float]] = {
    "mikkola_wichman_thin": mikkola_wichman_thin,
    "mikkola_wichman_thick": mikkola_wichman_thick,
    "tewarson": tewarson,
    "quintiere_harkleroad": quintiere_harkleroad,
    "janssens": janssens,
    "toal_silcock_shields": toal_silcock_shields,
}


def heated_depth(conductivity: float, density: float, specific_heat: float, time_s: float) -> float:
    """sqrt(k t / (rho c)) in m. A solid is thermally thick if it is thicker than this."""
    return math.sqrt(conductivity * time_s / (density * specific_heat))


def le_chatelier(amounts: Sequence[float], limits_pct: Sequence[float]) -> float:
    """The flammable limit of mixed fuel gases, 100 / sum(P_i / L_i), in % by volume in air.

    P_i is each gas's percentage of the fuel, so `amounts` may be in any one unit of volume.
    """
    pairs = zip(amounts, limits_pct, strict=True)
    return sum(amounts) / sum(amount / limit for amount, limit in pairs)
