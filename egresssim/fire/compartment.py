"""Hand methods for a fire in a room: flashover, the fully developed fire, and its decay.

`ventilation` is the sum of A sqrt(H) over the openings, in m^2.5. The laws are those of Hurley and
Bukowski, Fire Hazard Analysis Techniques, and of the JCSS Probabilistic Model Code, 2.20.
"""

import math
from collections.abc import Sequence

from scipy.constants import Stefan_Boltzmann, zero_Celsius

from egresssim.fire.ranges import beyond
from egresssim.kernels import routine

LAW_DURATION_FACTOR = 1.4  # with it, and without the fuel term, Law's method bounds most tests
LAW_ETA_RANGE = (0.0, 60.0)  # our reading of the printed limit: see docs/hand-methods.md
WOOD_KJ_KG = 18_000.0  # Morgan and Hansell, in Yuen and Chow
MCCAFFREY_FLASHOVER_RISE = 500.0  # K, at which their 610 was set; recalled
JCSS_BETA, JCSS_BETA_SD = 4.0, 1.0  # s m^2.25/MJ
JCSS_BLOCKED, JCSS_BLOCKED_SD = 0.2, 0.2  # of the opening factor: zeta


def ventilation_factor(openings: Sequence[tuple[float, float]]) -> float:
    """The sum of A sqrt(H) over openings of (width, height)."""
    return sum(width * height**1.5 for width, height in openings)


def babrauskas_flashover_kw(ventilation: float) -> float:
    """The least heat release for flashover: 750 A sqrt(H)."""
    return 750 * ventilation


def mccaffrey_flashover_kw(ventilation: float, surface_m2: float, conductance_w: float) -> float:
    """The same by McCaffrey, Quintiere and Harkleroad: 610 (h_k A_T A sqrt(H))^0.5.

    h_k is the linings' conductivity over their thickness, given here in W/(m2 K).
    """
    return 610 * math.sqrt(conductance_w / 1e3 * surface_m2 * ventilation)


def mccaffrey_temp_rise(
    hrr_kw: float, ventilation: float, surface_m2: float, conductance_w: float
) -> float:
    """The upper layer's rise in K before flashover, by the law behind their flashover rule."""
    share = hrr_kw / mccaffrey_flashover_kw(ventilation, surface_m2, conductance_w)
    return MCCAFFREY_FLASHOVER_RISE * share ** (2 / 3)


def thomas_flashover_kw(ventilation: float, surface_m2: float) -> float:
    """The same by Thomas: 7.8 A_T + 378 A sqrt(H)."""
    return 7.8 * surface_m2 + 378 * ventilation


def law_temp_c(ventilation: float, surface_m2: float) -> float:
    """The highest gas temperature: 6000 (1 - exp(-0.1 eta)) / sqrt(eta), eta = A_T / A sqrt(H)."""
    eta = surface_m2 / ventilation
    return 6000 * -math.expm1(-0.1 * eta) / math.sqrt(eta)


def law_fuel_factor(fuel_kg: float, surface_m2: float, opening_m2: float) -> float:
    """The share of `law_temp_c` that a mass of wood reaches: 1 - exp(-0.05 m / sqrt(A_T A))."""
    return -math.expm1(-0.05 * fuel_kg / math.sqrt(surface_m2 * opening_m2))


def law_burning_kg_s(ventilation: float, surface_m2: float, width_over_depth: float) -> float:
    """The wood that burns: 0.18 A sqrt(H) sqrt(W / D) (1 - exp(-0.036 eta)).

    W is the width of the wall with the opening, and D the depth behind it. The chapter prints
    W / D, but its own limit of validity has the square root.
    """
    eta = surface_m2 / ventilation
    return 0.18 * ventilation * math.sqrt(width_over_depth) * -math.expm1(-0.036 * eta)


def doubts_of_law(ventilation: float, surface_m2: float) -> list[str]:
    name = "the room's surface over A sqrt(H)"
    return beyond(name, surface_m2 / ventilation, LAW_ETA_RANGE, "m^-0.5", "Law's burning rate")


def cooling_k_s(duration_s: float) -> float:
    """How fast the gas cools once the fuel is spent: 10 K a minute, or 7 after an hour's fire."""
    return (10 if duration_s < 3600 else 7) / 60


@routine
def radiant_flux(gas_c: float, target_c: float, emissivity: float) -> float:
    """The kW/m2 from hot gas to a target, at one instant: e sigma (T_gas^4 - T_target^4)."""
    excess = (gas_c + zero_Celsius) ** 4 - (target_c + zero_Celsius) ** 4
    return emissivity * Stefan_Boltzmann / 1e3 * excess


def jcss_opening_factor(openings: Sequence[tuple[float, float]], enclosure_m2: float) -> float:
    """f = A_v sqrt(h) / A_t in m^0.5. h is the mean height by area, and A_t counts the openings."""
    area = sum(width * height for width, height in openings)
    return math.sqrt(area * sum(width * height**2 for width, height in openings)) / enclosure_m2


def jcss_equivalent_s(
    fire_load_mj_m2: float,
    floor_m2: float,
    enclosure_m2: float,
    opening_factor: float,
    beta: float = JCSS_BETA,
) -> float:
    """The time in the standard fire that is as severe: beta q A_f / (A_t sqrt(f))."""
    return beta * fire_load_mj_m2 * floor_m2 / (enclosure_m2 * math.sqrt(opening_factor))


def iso834_temp_c(time_s: float) -> float:
    """The standard fire of ISO 834: 20 + 345 log10(8 t + 1), with t in minutes."""
    return 20 + 345 * math.log10(8 * time_s / 60 + 1)


def lognormal_of(mean: float, sd: float) -> tuple[float, float]:
    """The median and the sigma of the lognormal distribution with that mean and deviation."""
    spread = 1 + (sd / mean) ** 2
    return mean / math.sqrt(spread), math.sqrt(math.log(spread))
