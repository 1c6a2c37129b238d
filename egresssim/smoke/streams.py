"""From flows to streams: which layer gas leaves, which it joins, and what its jet stirs up."""

import math

from egresssim.kernels import Record, Records, routine
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.burning import ignitable, usable_oxygen
from egresssim.smoke.openings import exchange_flow, upper_share_at_ceiling, upper_share_of_grille
from egresssim.smoke.plumes import SPENT_PLUME_K, buoyant_limit, spill_entrainment
from egresssim.smoke.state import GRAVITY, HEAT, UNBURNT, State, smooth_step

# Poreh's constant. The CFAST Technical Reference Guide gives 0.44 to 0.66.
RISING_JET, FALLING_JET = 0.66, 0.44
# Assumptions.
ALIKE_K = 0.05  # gases that differ by less have no buoyancy in each other
LEAST_CONTRAST_K = 3.0  # gas from a lower layer needs this excess to rise wholly
STIRRED_DOWN = 0.2  # of what enters a storey by its doors, unless a draught up the shaft holds it
OVERTURNING = 0.1  # as Cooper's coefficient for the exchange through a hole


@routine
def rising_share(temp: float, lower: Record, span: float) -> float:
    """The share of incoming gas that joins the upper layer: all, if it is `span` the warmer."""
    return smooth_step((temp - lower.temp - ALIKE_K) / span)


@routine
def _is_smoke(layer: int, layers: Records) -> bool:
    """Whether a layer is an upper one, and not the outside."""
    return layer % 2 == UPPER and layer < len(layers) - 2


@routine
def add_stream(state: State, source: int, target: int, flow: float) -> Record:
    """Send some HEAT a second from a layer to a zone, where it joins the layer it is more like."""
    run, layers = state.run[0], state.layers
    gas, zone, stream = layers[source], state.zones[target], state.streams[run.streams]
    run.streams += 1
    stream.source, stream.target, stream.flow, stream.to_upper = source, target, flow, 1.0
    gas.outflow += flow
    if not zone.mixed:
        upper, lower = layers[2 * target + UPPER], layers[2 * target + LOWER]
        least = SPENT_PLUME_K if _is_smoke(source, layers) else LEAST_CONTRAST_K
        stream.to_upper = rising_share(gas.temp, lower, max(upper.temp - lower.temp, least))
    if gas.per_kg[UNBURNT] > 0.0:
        zone.door_fuel += flow / gas.temp * gas.per_kg[UNBURNT] * ignitable(gas.temp)
    return stream


@routine
def stir(state: State, stream: Record, width: float, bottom: float, top: float) -> None:
    """Let a jet that enters between two elevations drag gas with it, as it rises or falls."""
    layers, zone = state.layers, state.zones[stream.target]
    gas = layers[stream.source]
    upper, lower = layers[2 * stream.target + UPPER], layers[2 * stream.target + LOWER]
    rises = bottom < zone.interface
    around = lower if rises else upper
    share = stream.to_upper if rises else 1 - stream.to_upper
    excess = gas.temp - lower.temp if rises else upper.temp - gas.temp
    if share <= 0.0 or excess <= ALIKE_K:
        return
    heat = share * stream.flow * excess / gas.temp
    height = zone.interface - bottom if rises else top - zone.interface
    drawn = spill_entrainment(heat, width, height, around.density, around.temp, gas.temp)
    drawn *= RISING_JET if rises else FALLING_JET
    drawn = min(drawn, buoyant_limit(heat, upper.temp - lower.temp))
    if not rises:
        zone.sinking += drawn
        return
    zone.rising += drawn
    if gas.per_kg[UNBURNT] > 0.0:
        oxygen = usable_oxygen(lower, state.run[0].oxygen_limit)
        zone.door_oxygen += drawn * oxygen * ignitable(gas.temp)


@routine
def send_through_wall(state: State, link: Record, band: Record) -> None:
    zones, layers = state.zones, state.layers
    drop = zones[link.first].pressure - zones[link.second].pressure
    at_bottom, at_top = drop + band.head_bottom, drop + band.head_top
    for forward in (True, False):
        flow = band.forward if forward else band.backward
        if flow <= 0.0:
            continue
        source, target = (band.first, link.second) if forward else (band.second, link.first)
        stream = add_stream(state, source, target, flow)
        if zones[target].mixed:
            zones[target].swept += flow
            continue
        if band.bottom >= zones[target].interface and _is_smoke(source, layers):
            # Smoke that enters smoke stays there, unless it has lost all its buoyancy.
            lower = layers[2 * target + LOWER]
            stream.to_upper = rising_share(layers[source].temp, lower, SPENT_PLUME_K)
        if link.cut:
            continue
        bottom, top = band.bottom, band.top
        if at_bottom * at_top < 0.0:
            neutral = bottom + (top - bottom) * at_bottom / (at_bottom - at_top)
            bottom, top = (neutral, top) if (at_top > 0.0) == forward else (bottom, neutral)
        stir(state, stream, link.now, bottom, top)


@routine
def send_through_hole(state: State, link: Record, band: Record) -> None:
    zones, layers = state.zones, state.layers
    zone, below, above = zones[link.first], layers[band.first], layers[band.second]
    drop = zone.pressure - zones[link.second].pressure + band.head_bottom
    heat_per_volume = below.density * below.temp
    exchange = exchange_flow(link, drop, below.density, above.density) * heat_per_volume
    if link.cut:  # these come after the doors among the links
        exchange = max(exchange, STIRRED_DOWN * zones[link.second].swept - band.forward)
    up, down = band.forward + exchange, band.backward + exchange
    if up > 0.0:
        lower = 2 * link.first + LOWER
        share = upper_share_at_ceiling(zone, below, layers[lower], up / heat_per_volume)
        add_stream(state, band.first, link.second, up * share)
        if share < 1.0:
            add_stream(state, lower, link.second, up * (1 - share))
    if down > 0.0:
        add_stream(state, band.second, link.first, down)


@routine
def send_through_fan(state: State, link: Record, band: Record) -> None:
    zones = state.zones
    blown_high = upper_share_of_grille(zones[link.second], link.top, link.outlet)
    for side in range(2):
        flow = band.forward * (link.from_upper if side == UPPER else 1 - link.from_upper)
        if flow > 0.0:
            source = 2 * link.first + side
            stream = add_stream(state, source, link.second, flow)
            stream.to_upper = max(stream.to_upper, blown_high)


@routine
def overturn(zone: Record, upper: Record, lower: Record) -> None:
    """Mix an upper layer that has become the colder with the gas under it."""
    deficit = lower.temp - upper.temp - ALIKE_K
    if deficit > 0.0:
        thinner = zone.height * min(upper.holds[HEAT], lower.holds[HEAT]) / zone.heat
        speed = OVERTURNING * math.sqrt(GRAVITY * thinner * deficit / lower.temp)
        zone.rising += speed * zone.area * lower.density
        zone.sinking += speed * zone.area * upper.density
