"""A tick's dose for one person, and their collapse or death."""

import math

from egresssim.kernels import Record, inlined, routine
from egresssim.people import records as r
from egresssim.people.exposure import ABLE, DEAD, INCAPACITATED, Exposure
from egresssim.people.records import NONE, Scene, tell
from egresssim.smoke.air import UPPER, Air, layer_at
from egresssim.tenability.dose import (
    HEAVY,
    LIGHT,
    REST,
    dose_rates,
    is_dead,
    is_incapacitated,
    take_dose,
)
from egresssim.tenability.validity import note_extremes


@routine
def rates_in(air: Air, exposure: Exposure, zone: int, layer: int) -> Record:
    rates = exposure.rates[zone, layer]
    if math.isnan(rates.pit):
        dose_rates(air.layers[zone, layer], exposure.laws[0], rates)
    return rates


@routine
def _activity(person: Record) -> int:
    is_resting = person.asleep or person.condition != ABLE
    return REST if is_resting else HEAVY if person.labouring else LIGHT


@routine
def _worst(dose: Record) -> float:
    return max(max(dose.gas, dose.co2), dose.heat)


@inlined
def breathe(
    scene: Scene, air: Air, exposure: Exposure, index: int, flux: float, time: float, dt: float
) -> None:
    person, laws = exposure.people[index], exposure.laws[0]
    layer = layer_at(air, person.zone, person.height)
    gas, rates = air.layers[person.zone, layer], rates_in(air, exposure, person.zone, layer)
    leader = scene.bodies[scene.bodies[index].leader]
    walking = leader.way != NONE
    if person.condition == ABLE:
        note_extremes(exposure.extremes[0], gas, walking)
    if person.condition != DEAD:
        person.peak_extinction = max(person.peak_extinction, gas.extinction)
        person.peak_temp_c = max(person.peak_temp_c, gas.temp_c)
        person.peak_co_ppm = max(person.peak_co_ppm, gas.co_ppm)
    if person.height < air.interface[person.zone] <= person.head_height:
        overhead = rates_in(air, exposure, person.zone, UPPER)
        person.spared += (overhead.gas - rates.gas) * dt / 60.0
    if rates.any or flux > 0.0:
        before, person.dose_rate = _worst(person.dose), max(rates.gas, rates.convected)
        take_dose(person.dose, rates, laws, flux, _activity(person), dt)
        if person.condition == ABLE and is_incapacitated(person.dose, person.threshold):
            person.condition = INCAPACITATED
            late = (_worst(person.dose) - person.threshold) / (_worst(person.dose) - before)
            is_exact = 0.0 < late < 1.0 and not walking and leader.clock <= time - dt
            tell(scene, r.COLLAPSED, index, time - dt * (late if is_exact else 0.0))
        if person.condition != DEAD and is_dead(person.dose, person.threshold, laws):
            person.condition = DEAD
            tell(scene, r.DIED, index, time)


@inlined
def breathe_to_the_door(air: Air, exposure: Exposure, person: Record, seconds: float) -> None:
    """The last instants of somebody who got out during the tick."""
    if seconds > 0.0 and person.zone != NONE and exposure.tainted[person.zone]:
        rates = rates_in(air, exposure, person.zone, layer_at(air, person.zone, person.height))
        take_dose(person.dose, rates, exposure.laws[0], 0.0, _activity(person), seconds)
