"""From the zone model's records to `Air`."""

from egresssim.kernels import Record, Records, routine
from egresssim.smoke.air import LOWER, UPPER, Air
from egresssim.smoke.chemistry import CO2_MASS, CO_MASS, HCL_MASS, HCN_MASS
from egresssim.smoke.state import (
    AIR_MOLAR_MASS,
    AIR_OXYGEN,
    CO,
    CO2,
    FUEL_LOST,
    HCL,
    HCN,
    HEAT,
    KELVIN,
    LEAST_LAYER,
    SOOT,
    oxygen_in,
)
from egresssim.tenability.gas import AMBIENT_O2_PCT
from egresssim.tenability.visibility import extinction_of_soot

_FILM = 3 * LEAST_LAYER  # an upper layer with less of the zone than this has not formed


@routine
def _describe(layer: Record, gas: Record) -> None:
    per_kg = layer.per_kg
    gas.temp_c = layer.temp - KELVIN
    gas.extinction = extinction_of_soot(per_kg[SOOT] * layer.density)
    gas.radiation_kw_m2 = max(layer.on_person, 0.0) * 1e-3
    gas.o2_pct = AMBIENT_O2_PCT * (oxygen_in(layer) / AIR_OXYGEN)
    gas.co2_pct = per_kg[CO2] * (100 * AIR_MOLAR_MASS / CO2_MASS)
    gas.co_ppm = per_kg[CO] * (1e6 * AIR_MOLAR_MASS / CO_MASS)
    gas.hcn_ppm = per_kg[HCN] * (1e6 * AIR_MOLAR_MASS / HCN_MASS)
    gas.hcl_ppm = per_kg[HCL] * (1e6 * AIR_MOLAR_MASS / HCL_MASS)
    gas.burnt_g_m3 = per_kg[FUEL_LOST] * layer.density * 1000


@routine
def fill_air(air: Air, zones: Records, layers: Records, burners: Records) -> None:
    for index in range(len(zones) - 1):
        zone = zones[index]
        air.interface[index] = zone.interface - zone.floor
        upper, lower = layers[2 * index + UPPER], layers[2 * index + LOWER]
        has_layer = upper.holds[HEAT] > _FILM * zone.heat
        _describe(upper if has_layer else lower, air.layers[index, UPPER])
        _describe(upper if zone.mixed else lower, air.layers[index, LOWER])
    for index in range(len(burners)):
        burner, flame = burners[index], air.flames[index]
        flame.hrr_kw, flame.demand_kw = burner.hrr / 1000, burner.demand / 1000
        flame.radiated_kw = flame.hrr_kw * burner.radiative_fraction
        flame.base_m, flame.length_m = burner.base, burner.flame
