"""Smoke detectors, heat detectors and sprinklers: when each responds to the air round it.

    devices = [
        Sensor(zone, (x, y)),                            # a smoke detector
        Sensor(zone, (x, y), obscuration=10.0),          # one with its own threshold, in %/m
        Sensor(zone, (x, y), trips_at_c=68.0, rti=50.0), # a heat detector or a sprinkler
    ]
    sensors = Sensors(devices, layout.zones, model.air, model.fires)   # at time 0
    model.advance(1.0)
    for index in sensors.update(1.0):                    # those that have just tripped
        print(index, sensors.tripped_at[index])          # infinite for the others

With prescribed conditions, pass their `air` and no fires. Of each zone, only the `Compartment`'s
name, kind, box and height are read. docs/smoke.md gives the equations and their sources.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Direct, Record, Records, kernel, record_type, records, routine
from egresssim.protection.ceiling_jet import (
    jet_in_open,
    jet_rise_in_layer,
    jet_speed_in_layer,
    virtual_origin,
)
from egresssim.scenario.protection import OBSCURATION
from egresssim.smoke.air import LOWER, UPPER, Air
from egresssim.smoke.network import IMAGES, Compartment, Fire, Point
from egresssim.smoke.state import KELVIN

# From the CFAST Technical Reference Guide.
DRAUGHT = 0.1  # m/s past a device that no ceiling jet reaches
# Assumptions: see docs/smoke.md.
ENTRY_LENGTH = 1.8  # m: Heskestad's lag is this over the speed of the gas
SMOKE_DEPTH = 0.1  # of the room's height: a layer must be this deep to have reached every detector
CONFIRMATION_S = 20.0  # from the threshold in a smoke detector's chamber to its alarm
JET_DEPTH = 0.2  # of the ceiling's height over the fire: a device lower down is out of the jet
IMMERSED_DEPTH = 0.12  # of the same: a layer this deep holds the whole jet

_CLOCK_ROUNDING_S = 1e-9

_DEVICE = record_type(
    zone=int,
    room=int,  # the same for all the lengths of a corridor
    x=float,
    y=float,
    ceiling=float,
    depth=float,
    smoke=bool,
    threshold=float,  # an extinction coefficient or a temperature, as is `reading`
    rti=float,
    reading=float,
    due=float,  # the time at which it will trip, once it has reached its threshold
)
_SEAT = record_type(room=int, x=float, y=float, images=float)


@dataclass(frozen=True, eq=False)
class _Fitted(Bundle):
    devices: Records
    seats: Records  # of the fires
    tripped_at: Array
    fresh: Array  # the devices that tripped in the last update


@dataclass(frozen=True)
class Sensor:
    """A smoke detector or, with `trips_at_c` and `rti`, a heat detector or a sprinkler."""

    zone: int
    position: Point
    depth: float = 0.05  # below the ceiling
    obscuration: float | None = None  # %/m, of the smoke outside it
    trips_at_c: float | None = None
    rti: float | None = None  # (m s)^0.5

    def __post_init__(self) -> None:
        if (self.trips_at_c is None) != (self.rti is None):
            raise ValueError("A heat sensor needs both `trips_at_c` and `rti`.")
        if self.rti is not None and self.obscuration is not None:
            raise ValueError("A heat sensor has no `obscuration`.")
        if self.rti is not None and not 0 < self.rti < math.inf:
            raise ValueError(f"`rti` is {self.rti}, but must be above 0.")
        if self.obscuration is not None and not 0 < self.obscuration < 100:
            raise ValueError(f"`obscuration` is {self.obscuration}, but must be within 0 to 100.")
        if not all(map(math.isfinite, (*self.position, self.depth, self.trips_at_c or 0.0))):
            raise ValueError("A sensor's position, depth and temperature must be finite.")
        if self.depth < 0:
            raise ValueError(f"`depth` is {self.depth}, which is above the ceiling.")

    @property
    def threshold(self) -> float:
        """The temperature or the extinction coefficient at which it trips."""
        if self.trips_at_c is not None:
            return self.trips_at_c
        return -math.log1p(-(self.obscuration or OBSCURATION) / 100)


class Sensors:
    """All the devices of one run. `fires` are those of `air.flames`, in the same order.

    Attributes:
        tripped_at: For each device, the end of the update in which it tripped, or infinity.
    """

    def __init__(
        self,
        devices: Sequence[Sensor],
        zones: Sequence[Compartment],
        air: Air,
        fires: Sequence[Fire] = (),
        *,
        ambient_c: float | None = None,
    ) -> None:
        """Heat sensors start at `ambient_c`, or else at their lower layer's temperature now."""
        if len(fires) != len(air.flames) or len(zones) != len(air.interface):
            raise ValueError("The sensors' zones and fires must be those of the air.")
        if not all(0 <= device.zone < len(zones) for device in devices):
            raise ValueError(f"A sensor lies outside the {len(zones)} zones.")
        self.time = 0.0
        self.tripped_at: Array = np.full(len(devices), math.inf)
        rooms: dict[str, int] = {}

        def room(index: int) -> int:
            zone = zones[index]
            whole = zone.part_of if zone.part_of and zone.kind == "corridor" else zone.name
            return rooms.setdefault(whole, len(rooms))

        packed = np.array(
            [
                (
                    *(each.zone, room(each.zone), *each.position, zones[each.zone].height),
                    *(each.depth, each.rti is None, each.threshold, each.rti or 0.0, 0.0, math.inf),
                )
                for each in devices
            ],
            dtype=_DEVICE,
        )
        start = air.layers["temp_c"][packed["zone"], LOWER] if ambient_c is None else ambient_c
        packed["reading"] = np.where(packed["smoke"], 0.0, start)
        seats = records(_SEAT, len(fires))
        for index, (fire, zone) in enumerate(zip(fires, air.flames["zone"], strict=True)):
            seats[index] = (room(zone), *fire.position, IMAGES[fire.placement])
        self._fitted = _Fitted(packed, seats, self.tripped_at, np.zeros(len(devices), np.int64))
        self._air, self._update = air, Direct(_update)

    def update(self, dt: float) -> list[int]:
        """Expose every device to the air as it is now for `dt` seconds. Gives those that trip."""
        if not 0 <= dt < math.inf:
            raise ValueError(f"The sensors cannot advance by {dt} s.")
        self.time += dt
        count = self._update.call(self._fitted, self._air, self.time, float(dt))
        return self._fitted.fresh[:count].tolist() if count else []


@routine
def _smoke_at(device: Record, air: Air) -> float:
    """The extinction coefficient. A shallow layer counts in part: it has not spread all over."""
    upper, lower = air.layers[device.zone, UPPER], air.layers[device.zone, LOWER]
    depth = device.ceiling - air.interface[device.zone]
    share = min(depth / max(SMOKE_DEPTH * device.ceiling, device.depth), 1.0)
    if device.depth > max(depth, JET_DEPTH * device.ceiling):
        share = 0.0
    return lower.extinction + share * (upper.extinction - lower.extinction)


@routine
def _gas_at(device: Record, fitted: _Fitted, air: Air) -> tuple[float, float]:
    """The temperature and speed of the gas: in the hottest ceiling jet, if any reaches it."""
    interface = air.interface[device.zone]
    upper, lower = air.layers[device.zone, UPPER].temp_c, air.layers[device.zone, LOWER].temp_c
    temp, speed = upper if device.ceiling - device.depth >= interface else lower, DRAUGHT
    for index in range(len(fitted.seats)):
        seat, flame = fitted.seats[index], air.flames[index]
        height = device.ceiling - flame.base_m
        if seat.room != device.room or flame.hrr_kw <= 0.0 or device.depth >= JET_DEPTH * height:
            continue
        radius = math.hypot(device.x - seat.x, device.y - seat.y)
        hrr_kw = flame.hrr_kw * seat.images
        rise, pace = jet_in_open(hrr_kw, height, radius)
        jet = lower + rise
        immersed = min((device.ceiling - interface) / (IMMERSED_DEPTH * height), 1.0)
        if immersed > 0.0:
            convected_kw = hrr_kw - flame.radiated_kw * seat.images
            warmth = (upper + KELVIN) / (lower + KELVIN)
            origin = virtual_origin(hrr_kw, flame.length_m, interface - flame.base_m, warmth)
            rise = jet_rise_in_layer(convected_kw, height, radius, origin, warmth)
            jet += immersed * (upper + rise - jet)
            pace += immersed * (jet_speed_in_layer(hrr_kw, height, radius) - pace)
        temp, speed = max(temp, jet), max(speed, pace)
    return temp, speed


@routine
def _expose(device: Record, fitted: _Fitted, air: Air, dt: float) -> None:
    """Euler's step of the lag, as in the worked example of Hurley and Bukowski."""
    if device.smoke:
        outside = _smoke_at(device, air)
        if outside == 0.0 and device.reading == 0.0:
            return
        rate = _gas_at(device, fitted, air)[1] / ENTRY_LENGTH
    else:
        outside, speed = _gas_at(device, fitted, air)
        rate = math.sqrt(speed) / device.rti
    device.reading += min(rate * dt, 1.0) * (outside - device.reading)


@kernel
def _update(fitted: _Fitted, air: Air, time: float, dt: float) -> int:
    devices, tripped, count = fitted.devices, fitted.tripped_at, 0
    for index in range(len(devices)):
        if tripped[index] < math.inf:
            continue
        device = devices[index]
        if device.due == math.inf:
            _expose(device, fitted, air, dt)
            if device.reading >= device.threshold:
                device.due = time + (CONFIRMATION_S if device.smoke else 0.0)
        if time >= device.due - _CLOCK_ROUNDING_S:
            tripped[index], fitted.fresh[count] = time, index
            count += 1
    return count
