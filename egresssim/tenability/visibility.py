"""How far one sees in smoke, and the other measures of smoke as extinction coefficients."""

import math

from egresssim.kernels import routine

SOOT_EXTINCTION_M2_KG = 8700.0  # Mulholland and Croarkin, for flaming fires; read second hand


@routine
def visibility(extinction: float, sign_constant: float) -> float:
    """Jin: C/K metres, with C = 3 for reflecting signs and 8 for lit ones; K in 1/m."""
    return sign_constant / extinction if extinction > 0.0 else math.inf


@routine
def extinction_of_soot(soot_kg_m3: float) -> float:
    """The extinction coefficient in 1/m: 8700 m2/kg times the concentration of soot."""
    return SOOT_EXTINCTION_M2_KG * soot_kg_m3


@routine
def extinction_of_optical_density(optical_density: float) -> float:
    """The extinction coefficient in 1/m: ln 10 times the optical density per metre."""
    return math.log(10.0) * optical_density
