"""The flow through openings and fans at given pressures.

Flows are counted in HEAT a second, mass flow times temperature, since that is what sets pressure.
"""

import math

from egresssim.kernels import Record, Records, inlined, routine
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.state import FAN, GRAVITY, HOLE, clamp, smooth_step

HOLE_EXCHANGE = 0.1  # Cooper
VISCOUS_PA = 1e-3  # below about this drop the flow is linear in it, so that its slope is finite


@routine
def scheduled(rows: Records, start: int, end: int, time: float) -> float:
    """A schedule's fraction at a time."""
    late = start
    while late < end and rows[late].time <= time:
        late += 1
    if late in (start, end):
        return rows[min(late, end - 1)].fraction
    before, after = rows[late - 1], rows[late]
    share = (time - before.time) / (after.time - before.time)
    return before.fraction + share * (after.fraction - before.fraction)


@routine
def head(zone: Record, elevation: float) -> float:
    """By how much a zone's pressure over the outside's is greater there than at its floor."""
    in_upper = max(elevation - zone.interface, 0.0)
    return zone.lower_lift * (elevation - zone.floor - in_upper) + zone.upper_lift * in_upper


@routine
def side_at(zone: Record, elevation: float) -> int:
    return UPPER if zone.mixed or elevation >= zone.interface else LOWER


@routine
def upper_share_of_grille(zone: Record, middle: float, height: float) -> float:
    """The share of a grille that lies in the upper layer."""
    if zone.mixed:
        return 1.0
    top = min(middle + height / 2, zone.floor + zone.height)
    bottom = max(middle - height / 2, zone.floor)
    return clamp((top - zone.interface) / max(top - bottom, 1e-6), 0.0, 1.0)


@routine
def upper_share_at_ceiling(zone: Record, upper: Record, lower: Record, volume_flow: float) -> float:
    """The share that the upper layer gives of a flow out through the ceiling (plug-holing)."""
    if zone.mixed:
        return 1.0
    depth = zone.floor + zone.height - zone.interface
    buoyancy = GRAVITY * depth**5 * (upper.temp - lower.temp) / lower.temp
    held_up = math.exp(-volume_flow * volume_flow / (4 * buoyancy)) if buoyancy > 0.0 else 0.0
    return max(held_up, depth / zone.height)


@inlined
def lay_bands(link: Record, bands: Records, first: Record, second: Record, layers: Records) -> None:
    """Cut an opening in a wall where an interface crosses it."""
    count, bottom = 0, link.bottom
    head_bottom = head(first, bottom) - head(second, bottom)
    while bottom < link.top:
        top = link.top
        if bottom < first.interface < top:
            top = first.interface
        if bottom < second.interface < top:
            top = second.interface
        band = bands[count]
        band.bottom, band.top = bottom, top
        band.head_bottom, band.head_top = head_bottom, head(first, top) - head(second, top)
        band.first = 2 * link.first + side_at(first, bottom)
        band.second = 2 * link.second + side_at(second, bottom)
        area = link.coefficient * link.now * (top - bottom)
        band.forward_gain = area * layers[band.first].efflux
        band.backward_gain = area * layers[band.second].efflux
        count, bottom, head_bottom = count + 1, top, band.head_top
    link.bands = count


@inlined
def lay_duct(link: Record, band: Record, first: Record, second: Record, layers: Records) -> None:
    """Give a hole in a floor, or a fan, its one band."""
    link.bands = 1
    band.head_bottom = band.head_top = head(first, link.bottom) - head(second, link.top)
    band.first = 2 * link.first + UPPER
    band.second = 2 * link.second + (UPPER if second.mixed else LOWER)
    upper = layers[band.first]
    if link.kind == HOLE:
        band.forward_gain = link.coefficient * link.now * upper.efflux
        band.backward_gain = link.coefficient * link.now * layers[band.second].efflux
        return
    band.forward_gain = link.now * upper.density * upper.temp
    if link.bottom >= first.floor + first.height - 1e-6:
        lower = layers[2 * link.first + LOWER]
        link.from_upper = upper_share_at_ceiling(first, upper, lower, link.now)
    else:
        link.from_upper = upper_share_of_grille(first, link.bottom, link.intake)


@routine
def mean_root(low: float, high: float) -> tuple[float, float]:
    """The mean of p / sqrt(p + VISCOUS_PA) between two drops, and its slope as both rise."""
    a, b = math.sqrt(low + VISCOUS_PA), math.sqrt(high + VISCOUS_PA)
    product = a * b
    scale = 1 / (product * (a + b))
    mean = 2 / 3 * (low + high + max(product - VISCOUS_PA, 0.0)) * product * scale
    return mean, (product + VISCOUS_PA) * scale


@routine
def flow_through_band(band: Record, drop: float) -> None:
    """Bernoulli's law over a band, on both sides of a neutral plane if it holds one."""
    at_bottom, at_top = drop + band.head_bottom, drop + band.head_top
    least, most = min(at_bottom, at_top), max(at_bottom, at_top)
    forward_share = 1.0 if least >= 0.0 else 0.0 if most <= 0.0 else most / (most - least)
    band.forward = band.backward = band.forward_slope = band.backward_slope = 0.0
    if forward_share > 0.0:
        root, slope = mean_root(max(least, 0.0), most)
        gain = band.forward_gain * forward_share
        band.forward, band.forward_slope = gain * root, gain * slope
    if forward_share < 1.0:
        root, slope = mean_root(max(-most, 0.0), -least)
        gain = band.backward_gain * (1 - forward_share)
        band.backward, band.backward_slope = gain * root, gain * slope


@routine
def fan_flow(link: Record, band: Record, drop: float) -> tuple[float, float]:
    """What a fan moves, and the slope of that against the drop in pressure."""
    span = link.no_flow_pa - link.full_flow_pa
    reserve = clamp((link.no_flow_pa + drop + band.head_bottom) / span, 0.0, 1.0)
    slope = 6 * reserve * (1 - reserve) / span
    return band.forward_gain * smooth_step(reserve), band.forward_gain * slope


@routine
def flow_through_link(link: Record, bands: Records, drop: float) -> tuple[float, float, float]:
    """The net flow, the flow both ways together, and the net flow's slope."""
    if link.kind == FAN:
        band = bands[0]
        band.forward, band.forward_slope = fan_flow(link, band, drop)
        return band.forward, band.forward, band.forward_slope
    forward = backward = slope = 0.0
    for index in range(link.bands):
        band = bands[index]
        flow_through_band(band, drop)
        forward += band.forward
        backward += band.backward
        slope += band.forward_slope + band.backward_slope
    return forward - backward, forward + backward, slope


@routine
def exchange_flow(link: Record, drop: float, below: float, above: float) -> float:
    """Cooper: the m3/s that pass each way through a hole with denser gas above it than below."""
    weight = GRAVITY * (above - below)
    if weight <= 0.0:
        return 0.0
    side = math.sqrt(link.now)
    flooding = link.shape**2 * weight * side * (4 / math.pi) ** 2.5 / 2
    still = HOLE_EXCHANGE * link.now * math.sqrt(2 * weight * side / (above + below))
    return still * max(1 - abs(drop) / flooding, 0.0)
