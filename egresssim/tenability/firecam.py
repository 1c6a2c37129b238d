"""The smoke hazard of FiRECAM, after Yung and Benichou (Fire Technology 38:231, 2002)."""

import math

import numpy as np

from egresssim.kernels import Array, routine
from egresssim.tenability.asphyxiants import carbon_monoxide_rate


@routine
def firecam_hyperventilation(co2_pct: float) -> float:
    """Equation 3: the factor exp(0.2496 CO2 + 1.9086)/6.8 by which CO2 speeds breathing."""
    return math.exp(0.2496 * co2_pct + 1.9086) / 6.8


@routine
def fid_rate(co_ppm: float, co2_pct: float = 0.0) -> float:
    """FiRECAM's fractional incapacitating dose per minute (Yung and Benichou, equations 2 to 4)."""
    if co_ppm <= 0.0:
        return 0.0
    return carbon_monoxide_rate(co_ppm) * firecam_hyperventilation(co2_pct)


@routine
def pit(temp_c: float, ambient_c: float) -> float:
    """The probability of incapacitation by temperature (Yung and Benichou, equation 5).

    It rises linearly from 0 at the ambient temperature to 1 at 100 C.
    """
    if temp_c <= ambient_c:
        return 0.0
    return 1.0 if temp_c >= 100.0 else (temp_c - ambient_c) / (100.0 - ambient_c)


def p_hazard(fid: Array, pit: Array) -> Array:
    """FID + PIT - FID x PIT, each held to 0..1 (Yung and Benichou, equation 6)."""
    gas, heat = np.clip(fid, 0.0, 1.0), np.clip(pit, 0.0, 1.0)
    return gas + heat - gas * heat
