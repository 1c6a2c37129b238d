"""From the gas at a place to the doses of a person, and from doses to collapse and death.

`dose_rates` does the costly part once for each place. `take_dose` then serves everyone there.
"""

import math

import numpy as np
from scipy import special

from egresssim.errors import SolverError
from egresssim.kernels import Array, Record, Records, record_type, records, routine
from egresssim.scenario.tenability import DoseModel
from egresssim.tenability.asphyxiants import (
    BREATHING_L_MIN,
    HEAVY,
    INCAPACITATING_COHB_PCT,
    LIGHT,
    REST,
    carbon_dioxide_rate,
    fds_dose_rate,
    iso13571_dose_rate,
    purser_dose_rate,
)
from egresssim.tenability.firecam import fid_rate, p_hazard, pit
from egresssim.tenability.gas import AMBIENT_O2_PCT, is_known
from egresssim.tenability.heat import (
    RADIANT_THRESHOLD_KW_M2,
    convective_death_rate,
    convective_dose_rate,
    radiant_burn_rate,
    radiant_death_rate,
    radiant_pain_rate,
)
from egresssim.tenability.irritants import (
    irritant_concentration,
    irritant_dose_rate,
    irritant_ppm,
)

__all__ = [
    "DOSE",
    "HEAVY",
    "LAWS",
    "LIGHT",
    "RATES",
    "REST",
    "collapse_rates",
    "dead_by_ct",
    "dose_columns",
    "dose_laws",
    "dose_rates",
    "is_clean",
    "is_dead",
    "is_incapacitated",
    "take_dose",
    "thresholds",
]

_PURSER, _FDS, _ISO13571 = range(3)
_BY_ACTIVITY = -1
_TRACE = 1e-6  # in any unit of GAS: less is the rounding of a smoke model
_TRACE_OF_WARMTH_K = 0.01

LAWS = record_type(
    gas_law=int,
    breathing=int,  # an activity for everyone, or _BY_ACTIVITY
    clothed=bool,
    irritants_by_sfpe=bool,
    irritants_incapacitate=bool,
    lethal_multiple=float,
    lct50=float,
    ambient_c=float,
    ambient_heat_rate=float,  # what the convective laws give in clean air
    ambient_death_rate=float,
)

RATES = record_type(  # per minute
    any=bool,  # false if this gas gives no dose, and every other field is zero
    gas=float,  # in light work
    co=float,  # the part of `gas` that follows activity; only filled in where that can differ
    co2=float,
    convected=float,
    convected_death=float,
    fid=float,
    ct=float,
    # levels, not rates:
    radiation_kw_m2=float,
    pit=float,
    irritants=float,  # the fraction of an incapacitating concentration
)

DOSE = record_type(
    gas=float,  # towards collapse
    uptake=float,  # towards death: `gas`, but with CO always measured against 30 % COHb
    co2=float,
    heat=float,  # convected heat and burns, towards collapse
    pain=float,  # convected heat and radiant pain
    heat_death=float,
    irritants=float,  # the highest met, where they incapacitate
    fid=float,
    pit=float,  # the highest met
    ct=float,  # g min/m3
)


def dose_laws(model: DoseModel, ambient_c: float) -> Records:
    """The settings as kernels read them: one record of `LAWS`, in an array."""
    activities = {"rest": REST, "light": LIGHT, "heavy": HEAVY, "by_activity": _BY_ACTIVITY}
    laws = records(LAWS, 1)
    laws["gas_law"] = {"purser": _PURSER, "fds": _FDS, "iso13571": _ISO13571}[model.dose]
    laws["breathing"] = activities[model.breathing]
    laws["clothed"] = model.clothing == "clothed"
    laws["irritants_by_sfpe"] = model.irritants == "sfpe"
    laws["irritants_incapacitate"] = model.irritants_incapacitate
    laws["lethal_multiple"] = model.lethal_multiple
    laws["lct50"] = model.lct50
    laws["ambient_c"] = ambient_c
    laws["ambient_heat_rate"] = convective_dose_rate(ambient_c, model.clothing == "clothed")
    laws["ambient_death_rate"] = convective_death_rate(ambient_c)
    return laws


@routine
def _is_toxic(gas: Record) -> bool:
    added = gas.co_ppm + gas.co2_pct + gas.hcn_ppm + gas.no_ppm + gas.burnt_g_m3
    return added + irritant_ppm(gas) > _TRACE or gas.o2_pct < AMBIENT_O2_PCT - _TRACE


@routine
def _is_warm(gas: Record, laws: Record) -> bool:
    return gas.temp_c > laws.ambient_c + _TRACE_OF_WARMTH_K


@routine
def is_clean(gas: Record, laws: Record) -> bool:
    """Whether a gas is clear, cool and harmless."""
    tainted = gas.extinction > _TRACE or gas.radiation_kw_m2 > _TRACE
    return is_known(gas) and not (tainted or _is_warm(gas, laws) or _is_toxic(gas))


@routine
def _gas_rate(law: int, gas: Record, co_ppm: float, irritants: float) -> float:
    if law == _PURSER:
        return purser_dose_rate(
            co_ppm, gas.co2_pct, gas.o2_pct, gas.hcn_ppm, gas.no2_ppm, irritants
        )
    if law == _FDS:
        nox_ppm = gas.no_ppm + gas.no2_ppm
        return fds_dose_rate(co_ppm, gas.co2_pct, gas.o2_pct, gas.hcn_ppm, nox_ppm, irritants)
    return iso13571_dose_rate(co_ppm, gas.co2_pct, gas.hcn_ppm)


@routine
def _toxic_rates(gas: Record, laws: Record, rates: Record) -> None:
    irritants = 0.0
    if irritant_ppm(gas) > 0.0:
        irritants = irritant_dose_rate(gas)
        rates.irritants = irritant_concentration(gas, laws.irritants_by_sfpe)
    rates.gas = _gas_rate(laws.gas_law, gas, gas.co_ppm, irritants)
    if laws.breathing != LIGHT:
        rates.co = rates.gas - _gas_rate(laws.gas_law, gas, 0.0, irritants)
    if laws.gas_law == _PURSER:
        rates.co2 = carbon_dioxide_rate(gas.co2_pct)


@routine
def collapse_rates(gas: Record, laws: Record, rates: Record) -> None:
    """Those of `dose_rates` that lead to pain or collapse. The others are left at zero."""
    if not is_known(gas):
        raise SolverError("A dose cannot be found: the gas has a value that is not a number.")
    rates.gas = rates.co = rates.co2 = rates.fid = rates.ct = rates.irritants = 0.0
    rates.convected = rates.convected_death = rates.pit = rates.radiation_kw_m2 = 0.0
    toxic, warm, radiant = _is_toxic(gas), _is_warm(gas, laws), gas.radiation_kw_m2 > _TRACE
    rates.any = toxic or warm or radiant
    if toxic:
        _toxic_rates(gas, laws, rates)
    if warm:
        rates.convected = convective_dose_rate(gas.temp_c, laws.clothed) - laws.ambient_heat_rate
    if radiant:
        rates.radiation_kw_m2 = gas.radiation_kw_m2


@routine
def dose_rates(gas: Record, laws: Record, rates: Record) -> None:
    """Fill in a record of `RATES` for a record of `GAS`. Raises SolverError for a NaN."""
    collapse_rates(gas, laws, rates)
    if _is_toxic(gas):
        rates.fid, rates.ct = fid_rate(gas.co_ppm, gas.co2_pct), gas.burnt_g_m3
    if _is_warm(gas, laws):
        rates.convected_death = convective_death_rate(gas.temp_c) - laws.ambient_death_rate
        rates.pit = pit(gas.temp_c, laws.ambient_c)


@routine
def take_dose(
    dose: Record, rates: Record, laws: Record, flame_flux_kw_m2: float, activity: int, dt: float
) -> None:
    """Add `dt` seconds to a `DOSE`. It may be skipped without `rates.any` and without a flame."""
    minutes = dt / 60.0
    work = activity if laws.breathing == _BY_ACTIVITY else laws.breathing
    intake = BREATHING_L_MIN[work] / BREATHING_L_MIN[LIGHT]
    frailty = INCAPACITATING_COHB_PCT[LIGHT] / INCAPACITATING_COHB_PCT[work]
    dose.gas += (rates.gas + (intake * frailty - 1.0) * rates.co) * minutes
    dose.uptake += (rates.gas + (intake - 1.0) * rates.co) * minutes
    dose.co2 += rates.co2 * minutes
    dose.fid += rates.fid * minutes
    dose.ct += rates.ct * minutes
    dose.pit = max(dose.pit, rates.pit)
    if laws.irritants_incapacitate:
        dose.irritants = max(dose.irritants, rates.irritants)
    dose.heat += rates.convected * minutes
    dose.pain += rates.convected * minutes
    dose.heat_death += rates.convected_death * minutes
    flux = rates.radiation_kw_m2 + flame_flux_kw_m2
    if math.isnan(flux):
        raise SolverError("A dose cannot be found: the flux from a flame is not a number.")
    if flux >= RADIANT_THRESHOLD_KW_M2:
        dose.heat += radiant_burn_rate(flux) * minutes
        dose.pain += radiant_pain_rate(flux) * minutes
        dose.heat_death += radiant_death_rate(flux) * minutes


@routine
def is_incapacitated(dose: Record, threshold: float) -> bool:
    """Whether any dose towards collapse has reached a person's threshold."""
    return max(max(dose.gas, dose.co2), max(dose.heat, dose.irritants)) >= threshold


@routine
def is_dead(dose: Record, threshold: float, laws: Record) -> bool:
    """Whether a person is dead by the `fed` method. Nobody dies before collapsing."""
    poisoned = max(dose.uptake, dose.co2) >= laws.lethal_multiple * threshold
    return (poisoned or dose.heat_death >= threshold) and is_incapacitated(dose, threshold)


def thresholds(shares: Array, susceptibility: float) -> Array:
    """The dose at which each person collapses, from their ranks between 0 and 1: lognormal."""
    return np.exp(susceptibility * special.ndtri(np.clip(shares, 1e-12, 1 - 1e-12)))


def dose_columns(doses: Records) -> dict[str, Array]:
    """`fed_gas`, `fed_heat`, `fid`, `pit`, `p_hazard` and `ct` for an array of `DOSE`."""
    return {
        "fed_gas": np.maximum(doses["gas"], doses["co2"]),
        "fed_heat": doses["heat"].copy(),
        "fid": doses["fid"].copy(),
        "pit": doses["pit"].copy(),
        "p_hazard": p_hazard(doses["fid"], doses["pit"]),
        "ct": doses["ct"].copy(),
    }


def dead_by_ct(doses: Records, laws: Records) -> Array:
    """Who is dead by Bukowski et al.: Ct has reached LCt50, or the heat dose for collapse 1."""
    return (doses["ct"] >= laws["lct50"]) | (doses["heat"] >= 1.0)
