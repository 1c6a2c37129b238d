"""Moving gas between layers, and the state of a layer that follows from what it holds."""

import math

from egresssim.kernels import Record, Records, inlined, routine
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.state import (
    CONTENTS,
    GAMMA,
    GAS_CONSTANT,
    GRAVITY,
    HEAT,
    LEAST_LAYER,
    MASS,
)

_TRACE = 1e-40  # stays put, before it fades into numbers that processors are slow with


@routine
def _move(source: Record, target: Record, mass: float) -> None:
    for content in range(CONTENTS):
        moved = mass * source.per_kg[content]
        source.holds[content] -= moved
        target.holds[content] += moved


@routine
def ration(zone: Record, upper: Record, lower: Record, step: float) -> None:
    """Move gas between a zone's layers, and settle how much of its outflow each can supply.

    Plumes come first, then openings, then jets. What one layer cannot supply, the other does.
    """
    least = LEAST_LAYER * zone.heat
    upper_spare = max(upper.holds[HEAT] - least, 0.0)
    lower_spare = max(lower.holds[HEAT] - least - zone.plume * step * lower.temp, 0.0)
    from_upper, from_lower = upper.outflow * step, lower.outflow * step
    upper.supplied = upper_spare / from_upper if from_upper > upper_spare else 1.0
    lower.supplied = lower_spare / from_lower if from_lower > lower_spare else 1.0
    upper_spare, lower_spare = upper_spare - from_upper, lower_spare - from_lower
    sinking = min(zone.sinking * step, max(upper_spare + min(lower_spare, 0.0), 0.0) / upper.temp)
    rising = min(zone.rising * step, max(lower_spare + min(upper_spare, 0.0), 0.0) / lower.temp)
    rising += zone.plume * step
    if sinking > 0.0:
        _move(upper, lower, sinking)
    if rising > 0.0:
        _move(lower, upper, rising)


@inlined
def carry(stream: Record, layers: Records, step: float) -> None:
    """Move a step's worth of a stream."""
    supplied = layers[stream.source].supplied
    for other in range(1 if supplied == 1.0 else 2):
        source = layers[stream.source ^ other]
        mass = stream.flow * step * (1 - supplied if other else supplied) / source.temp
        if stream.to_upper > 0.0:
            _move(source, layers[2 * stream.target + UPPER], mass * stream.to_upper)
        if stream.to_upper < 1.0:
            _move(source, layers[2 * stream.target + LOWER], mass * (1 - stream.to_upper))


@routine
def compress(zone: Record, upper: Record, lower: Record) -> None:
    """Add the work that the change in pressure did. A rigid room warms by 1.4 times its gain."""
    heat = upper.holds[HEAT] + lower.holds[HEAT]
    factor = (zone.heat + GAMMA * (heat - zone.heat)) / heat
    upper.holds[HEAT] *= factor
    lower.holds[HEAT] *= factor
    zone.heat = upper.holds[HEAT] + lower.holds[HEAT]


@routine
def _settle_layer(layer: Record, pressure: float) -> None:
    per_mass = 1 / layer.holds[MASS]
    for content in range(CONTENTS):
        share = layer.holds[content] * per_mass
        layer.per_kg[content] = share if share > _TRACE else 0.0
    layer.temp = layer.holds[HEAT] * per_mass
    layer.density = pressure / (GAS_CONSTANT * layer.temp)
    layer.efflux = layer.temp * math.sqrt(2 * layer.density)


@routine
def settle(zone: Record, upper: Record, lower: Record, run: Record) -> None:
    """Work out temperatures, densities and the interface from what the layers hold."""
    pressure = run.base_pressure + zone.pressure
    _settle_layer(upper, pressure)
    if zone.mixed:
        lower.temp, lower.density = upper.temp, upper.density
    else:
        _settle_layer(lower, pressure)
    zone.interface = zone.floor + zone.height * lower.holds[HEAT] / zone.heat
    zone.upper_lift = GRAVITY * (run.outside_density - upper.density)
    zone.lower_lift = GRAVITY * (run.outside_density - lower.density)
