"""One item lighting another, after Bukowski and others, Fire Risk Assessment Method.

Distances are in metres, from the burning part of the first item to the nearest part of the second.
"""

import math

import numpy as np
from scipy.constants import inch

from egresssim.scenario.ignition import CRITICAL_FLUXES
from egresssim.scenario.item import EMITTERS_KW

DISTANCE_RANGE_M = (0.05, 0.88)  # of Babrauskas's measurements (Table B.1 and section B.3)
FLUX_RANGE = (0.0, 40.0)  # kW/m2

_HEAT_OF_COMBUSTION_KJ_G = 29.2  # of the items that Babrauskas burnt
_FLUXES, _PEAKS_KW = tuple(CRITICAL_FLUXES.values()), tuple(EMITTERS_KW.values())
REACH_FLUXES, REACH_PEAKS_KW = (_FLUXES[0], _FLUXES[-1]), (_PEAKS_KW[0], _PEAKS_KW[-1])
_REACH_IN = ((31, 47, 55), (12, 24, 35), (4, 8, 16))  # Table 8, by flux and then by peak
_EQUAL_IN = 1e-6
# Table 10. By row: the probability, and (slope, intercept) for averages of over 12 in, 9 to 12,
# 6 to 9, 3 to 6 and under 3.
_WITHIN_REACH = (
    (0.17, ((1, -8.65), (0.765, -5.82), (0.353, -2.12), (0, 0), (0, 0))),
    (0.45, ((1, -5.20), (0.911, -4.13), (0.756, -2.73), (0.489, -1.13), (0.111, 0))),
    (0.55, ((1, -4.25), (0.927, -3.38), (0.800, -2.24), (0.582, -0.93), (0.273, 0))),
    (0.83, ((1, -1.77), (0.952, -1.19), (0.867, -0.43), (0.723, 0.43), (0.518, 1.05))),
    (1.00, ((1, 0), (0.960, 0.48), (0.890, 1.11), (0.770, 1.83), (0.600, 2.34))),
)


def babrauskas_igniting_kw(distance_m: float, critical_flux_kw_m2: float) -> float:
    """The heat release that lights an item at a distance: 29.2 kJ/g times (K D + C) g/s.

    K = 37.9 + 3.28 (I - 20) and C = 1.2 + 0.17 (I - 20), for a critical flux I of 12.9 to
    40 kW/m2. Below that, K = 1.14 I and C = 0 (Appendix B).
    """
    slope, intercept = 1.14 * critical_flux_kw_m2, 0.0
    if critical_flux_kw_m2 >= 12.9:
        slope = 37.9 + 3.28 * (critical_flux_kw_m2 - 20)
        intercept = max(1.2 + 0.17 * (critical_flux_kw_m2 - 20), 0.0)
    return _HEAT_OF_COMBUSTION_KJ_G * (slope * distance_m + intercept)


def babrauskas_reach_m(peak_kw: float, critical_flux_kw_m2: float) -> float:
    """The farthest at which a burning item lights another (Table 8).

    Between the table's classes it is linear in the logarithms, which is an assumption. Beyond them
    it holds the nearest class's value.
    """
    by_flux = [np.interp(math.log(peak_kw), np.log(_PEAKS_KW), row) for row in _REACH_IN]
    return inch * float(np.interp(math.log(critical_flux_kw_m2), np.log(_FLUXES), by_flux))


def bukowski_within_reach(average_distance_m: float, reach_m: float) -> tuple[float, float]:
    """The probability that an item is within reach, and its mean distance if it is (Table 10).

    Real distances scatter by up to 12 in about their average (Table 9). Where none is within
    reach, the distance is NaN.
    """
    average = round(average_distance_m / inch, 6)
    beyond = round((average_distance_m - reach_m) / inch, 6)
    if beyond > 12:
        return 0.0, math.nan
    row = sum(beyond <= edge for edge in (6, _EQUAL_IN, -_EQUAL_IN, -6 - _EQUAL_IN))
    probability, lines = _WITHIN_REACH[row]
    slope, intercept = lines[sum(average <= edge for edge in (12, 9, 6, 3))]
    return probability, inch * max(slope * average + intercept, 0.0)


def point_source_flux(radiated_kw: float, radius_m: float) -> float:
    """The kW/m2 at a distance from the middle of a flame that radiates evenly: P / (4 pi r^2)."""
    return radiated_kw / (4 * math.pi * radius_m**2)


def bukowski_flashover_kg_s(
    exposed_area_m2: float, flux_kw_m2: float, heat_of_gasification_kj_kg: float
) -> float:
    """The fuel that a room gives off after flashover: area times q / L_v (equation 2)."""
    return exposed_area_m2 * flux_kw_m2 / heat_of_gasification_kj_kg
