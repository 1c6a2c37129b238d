"""What smoke, gas and heat do to people."""

import math
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from egresssim.laws._checking import AMBIENT_C, Values, apply, check_flag, check_word, warn_outside
from egresssim.scenario.tenability import Limits
from egresssim.tenability import asphyxiants, firecam, heat, smoke_speed, validity
from egresssim.tenability.gas import AMBIENT_O2_PCT
from egresssim.tenability.irritants import IRRITANTS, irritant_dose_rate
from egresssim.tenability.visibility import visibility

_GAS_RANGES = {name: (0.0, highest) for name, (_, highest, _) in validity.HIGHEST.items()}
_SIGN_CONSTANT = Limits.model_fields["sign_constant"].default


def purser_gas_dose(
    *,
    exposure_s: ArrayLike,
    co_ppm: ArrayLike = 0.0,
    co2_pct: ArrayLike = 0.0,
    o2_pct: ArrayLike = AMBIENT_O2_PCT,
    hcn_ppm: ArrayLike = 0.0,
    irritants_ppm: Mapping[str, ArrayLike] | None = None,
) -> Values:
    """The fraction of an incapacitating dose of a steady gas, in light work, by Purser.

    It is (CO + CN + irritants) V + O2, or the dose of CO2 if that is greater. `irritants_ppm` may
    hold hcl, hbr, hf, so2, no2, acrolein and formaldehyde.
    """

    def dose(exposure_s: float, **values: float) -> float:
        gas = SimpleNamespace(**values)
        rate = asphyxiants.purser_dose_rate(
            gas.co_ppm, gas.co2_pct, gas.o2_pct, gas.hcn_ppm, gas.no2_ppm, irritant_dose_rate(gas)
        )
        return max(rate, asphyxiants.carbon_dioxide_rate(gas.co2_pct)) * exposure_s / 60

    gases = {"co_ppm": co_ppm, "co2_pct": co2_pct, "o2_pct": o2_pct, "hcn_ppm": hcn_ppm}
    doses = apply(dose, exposure_s=exposure_s, **gases, **_irritants(irritants_ppm))
    warn_outside("purser_gas_dose", _GAS_RANGES, gases)
    return doses


def fds_gas_dose(
    *,
    exposure_s: ArrayLike,
    co_ppm: ArrayLike = 0.0,
    co2_pct: ArrayLike = 0.0,
    o2_pct: ArrayLike = AMBIENT_O2_PCT,
    hcn_ppm: ArrayLike = 0.0,
    no_ppm: ArrayLike = 0.0,
    irritants_ppm: Mapping[str, ArrayLike] | None = None,
) -> Values:
    """As `purser_gas_dose`, in the form of FDS: (CO + CN + NOx + irritants) V + O2."""

    def dose(exposure_s: float, **values: float) -> float:
        gas = SimpleNamespace(**values)
        nox_ppm = gas.no_ppm + gas.no2_ppm
        rate = asphyxiants.fds_dose_rate(
            gas.co_ppm, gas.co2_pct, gas.o2_pct, gas.hcn_ppm, nox_ppm, irritant_dose_rate(gas)
        )
        return rate * exposure_s / 60

    gases = {"co_ppm": co_ppm, "co2_pct": co2_pct, "o2_pct": o2_pct, "hcn_ppm": hcn_ppm}
    doses = apply(dose, exposure_s=exposure_s, no_ppm=no_ppm, **gases, **_irritants(irritants_ppm))
    warn_outside("fds_gas_dose", _GAS_RANGES, gases)
    return doses


def iso13571_gas_dose(
    *,
    exposure_s: ArrayLike,
    co_ppm: ArrayLike = 0.0,
    co2_pct: ArrayLike = 0.0,
    hcn_ppm: ArrayLike = 0.0,
) -> Values:
    """As `purser_gas_dose`, by ISO 13571: CO + HCN. It holds above 13 % of oxygen."""

    def dose(exposure_s: float, **gases: float) -> float:
        return asphyxiants.iso13571_dose_rate(**gases) * exposure_s / 60

    gases = {"co_ppm": co_ppm, "co2_pct": co2_pct, "hcn_ppm": hcn_ppm}
    doses = apply(dose, exposure_s=exposure_s, **gases)
    warn_outside("iso13571_gas_dose", _GAS_RANGES, gases)
    return doses


def iso13571_heat_dose(
    *,
    exposure_s: ArrayLike,
    temp_c: ArrayLike,
    flux_kw_m2: ArrayLike = 0.0,
    ambient_c: ArrayLike = AMBIENT_C,
    clothed: bool = True,
    end_point: Literal["burns", "pain"] = "burns",
) -> Values:
    """The dose of steady convected and radiant heat, less that of air at the ambient temperature.

    A run takes burns for collapse and pain for ASET. A flux under 2.5 kW/m2 does not count.
    """
    radiant_rates = {"burns": heat.radiant_burn_rate, "pain": heat.radiant_pain_rate}
    check_word("end_point", end_point, radiant_rates)
    check_flag("clothed", clothed)

    def dose(exposure_s: float, temp_c: float, flux_kw_m2: float, ambient_c: float) -> float:
        hot, ambient = (heat.convective_dose_rate(at, clothed) for at in (temp_c, ambient_c))
        return (max(hot - ambient, 0.0) + radiant_rates[end_point](flux_kw_m2)) * exposure_s / 60

    doses = apply(
        dose, exposure_s=exposure_s, temp_c=temp_c, flux_kw_m2=flux_kw_m2, ambient_c=ambient_c
    )
    ranges = {"temp_c": (-math.inf, validity.HIGHEST_TEMP_C)}
    warn_outside("iso13571_heat_dose", ranges, {"temp_c": temp_c})
    return doses


def firecam_fid(*, exposure_s: ArrayLike, co_ppm: ArrayLike, co2_pct: ArrayLike = 0.0) -> Values:
    """FiRECAM's fractional incapacitating dose of a steady gas (Yung and Benichou, eqs. 2 to 4)."""

    def dose(exposure_s: float, **gases: float) -> float:
        return firecam.fid_rate(**gases) * exposure_s / 60

    gases = {"co_ppm": co_ppm, "co2_pct": co2_pct}
    doses = apply(dose, exposure_s=exposure_s, **gases)
    warn_outside("firecam_fid", _GAS_RANGES, gases)
    return doses


def firecam_pit(*, temp_c: ArrayLike, ambient_c: ArrayLike = AMBIENT_C) -> Values:
    """The probability of incapacitation by the highest temperature met: 0 at ambient, 1 at 100 C.

    Yung and Benichou, equation 5.
    """
    return apply(firecam.pit, temp_c=temp_c, ambient_c=ambient_c)


def firecam_hazard(*, fid: ArrayLike, pit: ArrayLike) -> Values:
    """The probability of smoke hazard, FID + PIT - FID x PIT, with each held to 1 at most.

    Yung and Benichou, equation 6.
    """
    return apply(firecam.p_hazard, fid=fid, pit=pit)


def fridolf_speed(*, free_speed: ArrayLike, extinction: ArrayLike) -> Values:
    """Walking speed in smoke by Fridolf et al.: v0 - 0.34 (3 - 2/K), from 0.2 m/s up to v0."""
    return apply(smoke_speed.fridolf_speed, free_speed=free_speed, extinction=extinction)


def frantzich_nilsson_speed(*, free_speed: ArrayLike, extinction: ArrayLike) -> Values:
    """Walking speed in smoke by Frantzich and Nilsson: v0 max(0.1, 1 - 0.057 K / 0.706).

    It was measured at K of 1.9 to 7.4 /m.
    """
    law = smoke_speed.frantzich_nilsson_speed
    speeds = apply(law, free_speed=free_speed, extinction=extinction)
    ranges = {"extinction": validity.FRANTZICH_NILSSON_RANGE}
    warn_outside("frantzich_nilsson_speed", ranges, {"extinction": _smoke_in(extinction)})
    return speeds


def jin_speed(*, free_speed: ArrayLike, extinction: ArrayLike, irritant: bool = False) -> Values:
    """Walking speed in smoke by Jin, from 0.3 m/s up to v0.

    It is 1.0573 - 0.4326 K, measured at K of 0.5 to 1.1 /m, or in irritant smoke
    1.1517 - 0.9578 K, measured at 0.3 to 0.5 /m. Below 0.1 /m the slowing fades away.
    """
    check_flag("irritant", irritant)

    def speed(free_speed: float, extinction: float) -> float:
        return smoke_speed.jin_speed(free_speed, extinction, irritant)

    speeds = apply(speed, free_speed=free_speed, extinction=extinction)
    ranges = {"extinction": validity.JIN_IRRITANT_RANGE if irritant else validity.JIN_RANGE}
    warn_outside("jin_speed", ranges, {"extinction": _smoke_in(extinction)})
    return speeds


def jin_visibility_m(*, extinction: ArrayLike, sign_constant: ArrayLike = _SIGN_CONSTANT) -> Values:
    """How far one sees, by Jin: C/K, with C = 3 for reflecting signs and 8 for lit ones."""
    return apply(visibility, extinction=extinction, sign_constant=sign_constant)


def _irritants(given: Mapping[str, ArrayLike] | None) -> dict[str, ArrayLike]:
    given = given or {}
    for name in given:
        check_word("A key of irritants_ppm", name, IRRITANTS)
    return {f"{name}_ppm": given.get(name, 0.0) for name in IRRITANTS}


def _smoke_in(extinction: ArrayLike) -> ArrayLike:
    array = np.asarray(extinction, dtype=float)
    return array[array > smoke_speed.THIN_SMOKE]
