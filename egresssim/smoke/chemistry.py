"""What a kilogram of fuel makes, and how that changes when a fire is short of air."""

from egresssim.fire.fuels import ATOMIC_MASS
from egresssim.fire.source import Fuel
from egresssim.kernels import Record, routine
from egresssim.smoke.state import (
    CO,
    CO2,
    HCL,
    HCN,
    HEAT,
    OXYGEN_LACK,
    SOOT,
    SPECIFIC_HEAT,
    UNBURNT,
    WATER,
    clamp,
    smooth_step,
)

_C, _H, _O, _N, _CL = (ATOMIC_MASS[element] for element in ("C", "H", "O", "N", "Cl"))
CO_MASS, CO2_MASS, WATER_MASS = _C + _O, _C + 2 * _O, 2 * _H + _O
HCN_MASS, HCL_MASS = _H + _C + _N, _H + _CL

HEAT_PER_OXYGEN = 13.1e6  # J/kg (Huggett)
# Assumptions, after the compartment tests of Beyler and of Gottuk.
STARVED_CO_YIELD = 0.2  # for each kg of fuel lost
CO_RISES_OVER = (0.5, 1.5)  # equivalence ratios
RICHEST = 2.0  # fuel beyond this equivalence ratio makes no CO


def atoms_per_kg(fuel: Fuel) -> tuple[float, float, float]:
    """The kmol of carbon, hydrogen and oxygen atoms in a kilogram."""
    mass = _C * fuel.carbon + _H * fuel.hydrogen + _O * fuel.oxygen
    mass += _N * fuel.nitrogen + _CL * fuel.chlorine
    return fuel.carbon / mass, fuel.hydrogen / mass, fuel.oxygen / mass


@routine
def set_products(burner: Record) -> None:
    """Balance the reaction. Carbon that the yields leave becomes CO2, and hydrogen water."""
    co, hcn = burner.co_yield / CO_MASS, burner.hcn_yield / HCN_MASS
    co2 = max(burner.carbon - co - hcn - burner.soot_yield / _C, 0.0)
    water = max(burner.hydrogen - hcn - burner.hcl_yield / HCL_MASS, 0.0) / 2
    makes = burner.makes
    makes[HEAT] = burner.heat_of_combustion / SPECIFIC_HEAT
    makes[OXYGEN_LACK] = _O * max(2 * co2 + water + co - burner.oxygen, 0.0)
    makes[CO2], makes[WATER] = co2 * CO2_MASS, water * WATER_MASS
    makes[CO], makes[SOOT] = burner.co_yield, burner.soot_yield
    makes[HCN], makes[HCL] = burner.hcn_yield, burner.hcl_yield
    makes[UNBURNT] = -1.0


@routine
def starved_co_yield(own_yield: float, equivalence_ratio: float) -> float:
    """The CO from each kg that burns, where the fuel is that multiple of what the air can burn."""
    lean, rich = CO_RISES_OVER
    starved = STARVED_CO_YIELD * clamp(equivalence_ratio, 1.0, RICHEST)
    share = smooth_step((equivalence_ratio - lean) / (rich - lean))
    return own_yield + share * max(starved - own_yield, 0.0)


@routine
def leave_as_co(burner: Record, co_rate: float) -> None:
    """Give off some kg/s of CO in place of CO2, as far as there is any."""
    gives = burner.gives
    kmol = min(co_rate / CO_MASS, gives[CO2] / CO2_MASS)
    gives[CO] += kmol * CO_MASS
    gives[CO2] = max(gives[CO2] - kmol * CO2_MASS, 0.0)
    gives[OXYGEN_LACK] -= kmol * _O
