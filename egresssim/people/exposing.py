"""The entry point of the kernels that give people the air, once a tick."""

import math

from egresssim.kernels import inlined, kernel, routine
from egresssim.people import records as r
from egresssim.people.breathing import breathe, breathe_to_the_door, rates_in
from egresssim.people.exposure import ABLE, Exposure, flame_flux, flux_at, head_place
from egresssim.people.paths import point_along
from egresssim.people.posture import adapt_speed, carry_head, slow
from egresssim.people.records import NONE, Scene
from egresssim.people.sensing import has_flames, look_ahead, sense
from egresssim.people.threat import flux_threat, gas_threat, threat_at
from egresssim.smoke.air import LOWER, UPPER, Air, layer_at
from egresssim.tenability.dose import is_clean

# Assumptions.
_STANDING = 1.6  # m: the height at which a crew judges the air
_GAUGED_EVERY_S = 10.0


@routine
def _survey(scene: Scene, air: Air, exposure: Exposure, gauges_dose: bool) -> None:
    laws, unbearable = exposure.laws[0], exposure.senses[0].unbearable_heat
    for zone in range(len(air.interface)):
        upper, lower = air.layers[zone, UPPER], air.layers[zone, LOWER]
        tainted = not (is_clean(upper, laws) and is_clean(lower, laws))
        if tainted or exposure.tainted[zone]:
            view = scene.views[zone]
            view.interface = air.interface[zone]
            view.upper, view.lower = gas_threat(upper, unbearable), gas_threat(lower, unbearable)
            for layer in (UPPER, LOWER):
                exposure.rates[zone, layer].any = False
                exposure.rates[zone, layer].pit = math.nan  # worked out when somebody is there
            if gauges_dose or not tainted:
                rates = rates_in(air, exposure, zone, layer_at(air, zone, _STANDING))
                view.dose_rate = max(rates.gas, rates.convected)
        exposure.tainted[zone] = tainted


@routine
def _survey_doorways(scene: Scene, air: Air, exposure: Exposure) -> None:
    """The flames that somebody would meet on stepping into each burning room."""
    for fire in range(len(exposure.hearths)):
        room = exposure.hearths[fire].space
        burns = has_flames(air, exposure, room)
        for place in range(scene.spaces[room].first_way, scene.spaces[room].end_way - 1):
            way = scene.ways[scene.leaving[place]]
            x, y = point_along(way, 0.5)
            flux = flux_at(air, exposure, room, x, y, 0.5 * way.mouth)
            way_in = scene.ways[scene.leaving[place] ^ 1]
            way_in.flame, way_in.burns = flux_threat(flux), burns


@inlined
def _expose(scene: Scene, air: Air, exposure: Exposure, index: int, time: float, dt: float) -> None:
    body, person = scene.bodies[index], exposure.people[index]
    leader = scene.bodies[body.leader]
    if scene.spaces[leader.space].kind == r.OPEN_AIR:
        breathe_to_the_door(air, exposure, person, min(person.out_s, time) - (time - dt))
        body.threat = 0.0
        slow(scene, body, 1.0)
        body.is_out = person.out_s < time
        return
    body.is_out = False
    person.zone, feet = head_place(scene, exposure, leader, 0.0)
    person.dose_rate, flux = 0.0, flame_flux(scene, air, exposure, leader, 0.0)
    if exposure.tainted[person.zone] or flux > 0.0:
        posture = carry_head(scene, index, person, feet, time)
        here = threat_at(scene.views[person.zone], person.height)
        body.threat = max(here, flux_threat(flux))
        if not body.is_crew:
            breathe(scene, air, exposure, index, flux, time, dt)
            if person.sensed < 2 and person.condition == ABLE:
                sense(scene, air, exposure, index, flux, time)
        if body.leader == index:
            adapt_speed(scene, air, exposure, index, posture)
    elif body.threat != 0.0 or body.slowing != 1.0:
        body.threat = 0.0
        slow(scene, body, 1.0)
    if body.way != NONE and not body.asking and body.limit < math.inf:
        look_ahead(scene, air, exposure, index, time)


@kernel
def expose(scene: Scene, air: Air, exposure: Exposure, time: float, dt: float) -> int:
    """Give everyone the air of the last `dt` seconds. Returns how many events wait.

    Doses go on after a death by `fed`, so that the other methods count deaths on their own.
    """
    _survey(scene, air, exposure, time % _GAUGED_EVERY_S < dt or dt == 0.0)
    _survey_doorways(scene, air, exposure)
    for index in range(len(exposure.people)):
        body = scene.bodies[index]
        if not (body.is_out and scene.spaces[scene.bodies[body.leader].space].kind == r.OPEN_AIR):
            _expose(scene, air, exposure, index, time, dt)
    return scene.rules[0].events
