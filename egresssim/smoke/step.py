"""A step of the zone model.

It is planned first: fires, then pressures, then streams. A plan changes no gas, so one that asks
too much is made again for a shorter step. Then the gas moves, and exchanges heat with the linings.
"""

import math

from egresssim.kernels import Record, kernel, routine
from egresssim.smoke.air import LOWER, UPPER, Air
from egresssim.smoke.burning import burn, burn_strays, read_table, release
from egresssim.smoke.conduction import set_lining_step
from egresssim.smoke.heating import exchange_heat, is_disturbed
from egresssim.smoke.openings import lay_bands, lay_duct, scheduled
from egresssim.smoke.pacing import set_next_step, steps_a_second, steps_for_flare, swings
from egresssim.smoke.pressure import pose_pressures, solve_pressures
from egresssim.smoke.radiation import shine_between
from egresssim.smoke.readout import fill_air
from egresssim.smoke.state import CONTENTS, HEAT, HOLE, SPECIFIC_HEAT, WALL, State
from egresssim.smoke.streams import (
    overturn,
    send_through_fan,
    send_through_hole,
    send_through_wall,
)
from egresssim.smoke.transport import carry, compress, ration, settle

_FINE, _STALLED, _UNPHYSICAL, _BAD_FRACTION = range(4)
FAILURES = {
    _STALLED: "no step is short enough for the flows there",
    _UNPHYSICAL: "its gas has no finite temperature",
    _BAD_FRACTION: "one of its openings or fans has a fraction outside 0 to 1",
}

_SHORTEST_STEP = 1e-6  # s


@kernel
def advance(state: State, air: Air, duration: float) -> int:
    """Move on by some seconds and fill in `air`. Gives 0, or a key of `FAILURES`."""
    run, zones, layers = state.run[0], state.zones, state.layers
    if run.steps == 0:
        for index in range(len(zones) - 1):
            settle(zones[index], layers[2 * index + UPPER], layers[2 * index + LOWER], run)
    end, left = run.time + duration, duration
    while left > 1e-3 * _SHORTEST_STEP:
        step = left / math.ceil(left / run.next_step * (1 - 1e-9))
        _plan_fires(state, step)
        if not _open_links(state, run.time + step / 2):
            return _BAD_FRACTION
        pose_pressures(zones, state.nodes, run.base_pressure, step)
        allowed = step / 4
        if solve_pressures(state):
            allowed = _plan_streams(state, step)
        if not allowed >= step / 2:
            run.next_step = allowed
            if not allowed > _SHORTEST_STEP:
                return _STALLED
            continue
        _move_gas(state, step)
        if not _heat_gas(state, step):
            return _UNPHYSICAL
        swinging = False
        for index in range(len(zones) - 1):
            swinging |= swings(zones[index], layers[2 * index + UPPER], run.ambient, step)
        set_next_step(run, step, allowed, swinging)
        run.steps += 1
        left -= step
        run.time = end - left
    run.time = end
    fill_air(air, zones, layers, state.burners)
    return _FINE


@routine
def _plan_fires(state: State, step: float) -> None:
    run, zones, layers, burners = state.run[0], state.zones, state.layers, state.burners
    for index in range(len(burners)):
        zone = zones[burners[index].zone]
        zone.source = zone.plume = zone.jet_flux = zone.flame_power = zone.flame_moment = 0.0
    for index in range(len(burners)):
        burner = burners[index]
        read_table(burner, state.fire_rows, run.time + step / 2)
        upper, lower = layers[2 * burner.zone + UPPER], layers[2 * burner.zone + LOWER]
        burn(burner, zones[burner.zone], upper, lower, run, step)


@routine
def _open_links(state: State, time: float) -> bool:
    """Size every link for a step and lay its bands. Says whether the caller's fractions are fit."""
    run, zones, layers = state.run[0], state.zones, state.layers
    for index in range(len(state.links)):
        link, bands = state.links[index], state.bands[index]
        first, second = zones[link.first], zones[link.second]
        fraction = state.fractions[link.control] if link.control >= 0 else 1.0
        if not 0.0 <= fraction <= 1.0:
            run.failed_zone = min(link.first, link.second)
            return False
        if link.schedule_end > link.schedule_start:
            timed = scheduled(state.schedule_rows, link.schedule_start, link.schedule_end, time)
            fraction = max(fraction, timed)
        if link.breaks_at < math.inf and _is_broken(state, link, run.time):
            fraction = 1.0
        link.now = max(link.size * fraction, link.leak)
        if link.now <= 0.0:
            link.bands = 0
        elif link.kind == WALL:
            lay_bands(link, bands, first, second, layers)
        else:
            lay_duct(link, bands[0], first, second, layers)
    return True


@routine
def _is_broken(state: State, link: Record, now: float) -> bool:
    """Break a window if the gas at its head is hot enough, on either side."""
    zones, layers, broken_at = state.zones, state.layers, state.broken_at
    for zone in (link.first, link.second):
        side = UPPER if link.top > zones[zone].interface else LOWER
        if layers[2 * zone + side].temp >= link.breaks_at:
            broken_at[link.control] = min(broken_at[link.control], now)
    return broken_at[link.control] <= now


@routine
def _plan_streams(state: State, step: float) -> float:
    """Turn the flows into streams. Gives the longest step that they allow."""
    run, zones, layers = state.run[0], state.zones, state.layers
    run.streams = 0
    for index in range(len(zones)):
        zone = zones[index]
        zone.pressure = state.nodes[index].pressure
        zone.rising = zone.sinking = zone.swept = zone.door_fuel = zone.door_oxygen = 0.0
        upper, lower = layers[2 * index + UPPER], layers[2 * index + LOWER]
        upper.outflow = lower.outflow = upper.shone = lower.shone = 0.0
    for index in range(len(state.links)):
        link = state.links[index]
        for strip in range(link.bands):
            band = state.bands[index, strip]
            if link.kind == WALL:
                send_through_wall(state, link, band)
                area = link.now * (band.top - band.bottom)
            elif link.kind == HOLE:
                send_through_hole(state, link, band)
                area = link.now
            else:
                send_through_fan(state, link, band)
                continue
            shine_between(layers[band.first], layers[band.second], link.sight * area)
    fastest = 1 / run.longest_step
    for index in range(len(state.burners)):
        fastest = max(fastest, steps_for_flare(state.burners[index], step))
    for index in range(len(zones) - 1):
        zone, upper, lower = zones[index], layers[2 * index + UPPER], layers[2 * index + LOWER]
        pace = steps_a_second(zone, upper, lower)
        if not pace <= fastest:
            fastest, run.failed_zone = pace, index
        if not zone.mixed:
            overturn(zone, upper, lower)
    return 1 / fastest


@routine
def _move_gas(state: State, step: float) -> None:
    run, zones, layers, burners = state.run[0], state.zones, state.layers, state.burners
    for index in range(len(zones) - 1):
        if not zones[index].mixed:
            ration(zones[index], layers[2 * index + UPPER], layers[2 * index + LOWER], step)
    for index in range(run.streams):
        carry(state.streams[index], layers, step)
    for index in range(len(burners)):
        release(burners[index], layers[2 * burners[index].zone + UPPER], run, step)
    outside = layers[2 * (len(zones) - 1) + UPPER]
    outside.holds[HEAT] += outside.shone * step / SPECIFIC_HEAT
    for content in range(CONTENTS):
        run.vented[content] += outside.holds[content]
        outside.holds[content] = 0.0


@routine
def _heat_gas(state: State, step: float) -> bool:
    """Burn stray fuel, exchange heat and settle every zone. Says whether all are still sound."""
    run, zones, layers, linings = state.run[0], state.zones, state.layers, state.linings
    if step != run.lining_step:
        run.lining_step = step
        for index in range(len(linings)):
            set_lining_step(linings[index], step)
    run.stray_hrr = 0.0
    for index in range(len(zones) - 1):
        zone, upper, lower = zones[index], layers[2 * index + UPPER], layers[2 * index + LOWER]
        before = upper.holds[HEAT] + lower.holds[HEAT]
        run.stray_hrr += burn_strays(zone, upper, run, step) * SPECIFIC_HEAT / step
        zone.warm = zone.warm or is_disturbed(zone, upper, lower, run.ambient)
        if zone.warm:
            exchange_heat(zone, upper, lower, state.surfaces[index], linings, run, step)
        zone.gained = (upper.holds[HEAT] + lower.holds[HEAT] - before) / step
        compress(zone, upper, lower)
        settle(zone, upper, lower, run)
        if not (0.0 < upper.density < math.inf and 0.0 < lower.density < math.inf):
            run.failed_zone = index
            return False
    return True
