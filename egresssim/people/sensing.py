"""What a person notices: the first sign of fire, pain, and smoke ahead."""

from egresssim.kernels import inlined, routine
from egresssim.people import records as r
from egresssim.people.exposure import Exposure, flame_flux, head_place
from egresssim.people.records import NONE, Scene, tell
from egresssim.people.threat import balks, flux_threat
from egresssim.smoke.air import UPPER, Air, layer_at
from egresssim.tenability.heat import RADIANT_THRESHOLD_KW_M2

# All are assumptions.
_LOOK_AHEAD = 2.0  # m
_SEEN_LAYER = 0.05  # m: a thinner layer under the ceiling is not noticed
_WAKING_HEAT_C = 60.0


@routine
def has_flames(air: Air, exposure: Exposure, space: int) -> bool:
    """Whether a space has any that somebody awake would notice."""
    for fire in range(len(exposure.hearths)):
        is_here = exposure.hearths[fire].space == space
        if is_here and air.flames[fire].hrr_kw >= exposure.senses[0].noticed_flames:
            return True
    return False


@inlined
def sense(scene: Scene, air: Air, exposure: Exposure, index: int, flux: float, time: float) -> None:
    person, senses = exposure.people[index], exposure.senses[0]
    zone = person.zone
    gas = air.layers[zone, layer_at(air, zone, person.height)]
    if gas.temp_c >= _WAKING_HEAT_C or flux + gas.radiation_kw_m2 >= RADIANT_THRESHOLD_KW_M2:
        person.sensed = 2
        tell(scene, r.PAIN, index, time)
    elif person.sensed == 0:
        noticed = gas.extinction >= senses.waking_smoke
        if not person.asleep:
            has_layer = air.interface[zone] <= exposure.zones.ceilings[zone] - _SEEN_LAYER
            smoke = max(gas.extinction, air.layers[zone, UPPER].extinction * has_layer)
            leader = scene.bodies[scene.bodies[index].leader]
            noticed = smoke >= senses.noticed_smoke or has_flames(air, exposure, leader.space)
        if noticed:
            person.sensed = 1
            tell(scene, r.CUE, index, time)


@inlined
def look_ahead(scene: Scene, air: Air, exposure: Exposure, index: int, time: float) -> None:
    """Within the space, and through the gate once it is near and stands open."""
    body, person = scene.bodies[index], exposure.people[index]
    ahead, way = min(body.leg, _LOOK_AHEAD), scene.ways[body.way]
    flame = flux_threat(flame_flux(scene, air, exposure, body, ahead))
    zone = head_place(scene, exposure, body, ahead)[0]
    if (zone != person.zone or flame > 0.0) and balks(scene, index, zone, flame, NONE, time):
        return
    is_near = way.target != NONE and body.remaining <= _LOOK_AHEAD
    differs = way.zone != person.zone or way.flame > 0.0
    if is_near and differs and scene.gates[body.way >> 1].shuts_at > time:
        balks(scene, index, way.zone, way.flame, body.way, time)
