"""Conditions that the scenario gives, behind the same face as those that are computed."""

from collections.abc import Iterator, Sequence

import numpy as np

from egresssim.errors import Fault, InputError
from egresssim.fire.compartment import radiant_flux
from egresssim.kernels import Array, Record, Records, kernel, record_type, routine
from egresssim.scenario.conditions import Conditions
from egresssim.scenario.recordings import Recording
from egresssim.smoke.air import LOWER, UPPER, Air, still_air
from egresssim.smoke.readings import INTERFACE, Reading
from egresssim.tenability.gas import AMBIENT_O2_PCT, GAS
from egresssim.tenability.visibility import extinction_of_optical_density, extinction_of_soot

Entries = Sequence[tuple[Conditions, Sequence[int]]]
"""Each entry of `conditions`, in the file's order, with the zones that it names."""

_CLOCK_ROUNDING_S = 1e-9

_FIELDS = GAS.names or ()
_INTERFACE = -1  # in place of a field's index
_TEMPERATURE, _RADIATION = _FIELDS.index("temp_c"), _FIELDS.index("radiation_kw_m2")
_CONVERSIONS = {  # from a key to a field of GAS and the factor to its unit, where they differ
    "temperature": ("temp_c", 1.0),
    "radiant_flux": ("radiation_kw_m2", 1.0),
    "optical_density": ("extinction", extinction_of_optical_density(1.0)),
    "soot_mg_m3": ("extinction", extinction_of_soot(1e-6)),
}

_TRACK = record_type(  # one quantity against time, in some zones
    field=int,
    upper_only=bool,
    row=int,  # the last of its points that is not in the future, or its first
    last_row=int,
    first_zone=int,  # into the list of zones
    end_zone=int,
)


def check_conditions(
    entries: Sequence[tuple[Conditions | Recording, Sequence[int]]],
) -> list[Fault]:
    """A fault for each quantity that a second entry gives for the same room. A file gives all."""
    givers: dict[tuple[str, int], int] = {}
    faults = []
    for index, (entry, zones) in enumerate(entries):
        names = dict.fromkeys((*_FIELDS, "layer_height"), "rooms")
        if isinstance(entry, Conditions):
            names = {_conversion(name)[0]: name for name in entry._quantities()}
        for field, name in names.items():
            others = {givers.setdefault((field, zone), index) for zone in zones} - {index}
            if others:
                problem = f"conditions.{min(others)} gives this too, for a room that both name."
                remedy = "Give each quantity once for each room."
                faults.append(Fault(("conditions", index, name), problem, remedy))
    return faults


class PrescribedConditions:
    """Fills `air` from the scenario's `conditions`. What they leave out is clean air."""

    def __init__(
        self,
        entries: Entries,
        ceilings: Array,
        ambient_c: float,
        readings: Sequence[tuple[Reading, Array]] = (),
    ) -> None:
        """`readings` are from files, each with its zones."""
        if faults := check_conditions(entries):
            raise InputError(faults)
        self.air = still_air(ceilings, ambient_c)
        self.time_s = 0.0
        self.warnings = tuple(_warnings(entries))
        tracks, points, zones = _tracks(entries)
        self.air.interface[zones] = 0.0  # until a layer height says otherwise
        radiating = _zones_with(entries, "temperature") - _zones_with(entries, "radiant_flux")
        for _, its_zones in readings:
            self.air.interface[its_zones] = 0.0
        radiating |= _zones_read(readings, "temp_c") - _zones_read(readings, "radiation_kw_m2")
        self._readings, self._ceilings = readings, ceilings
        ends = [reading.times[-1] for reading, _ in readings]
        self._last_change_s = max([points[:, 0].max(initial=0.0), *ends])
        self._arguments = (
            tracks,
            points,
            zones,
            np.array(sorted(radiating), dtype=np.int64),
            ceilings.astype(float),
            float(ambient_c),
            self.air.interface,
            self.air.layers.view(float).reshape(len(ceilings), 2, len(_FIELDS)),
        )
        self._fill()

    def advance(self, dt: float) -> None:
        """Bring `air` forward by `dt` seconds."""
        changing = self.time_s <= self._last_change_s
        self.time_s += dt
        if changing:
            self._fill()

    def _fill(self) -> None:
        for reading, zones in self._readings:
            _replay(reading, zones, self.time_s, self._ceilings, self.air)
        _fill(self.time_s, *self._arguments)


def _replay(reading: Reading, zones: Array, time: float, ceilings: Array, air: Air) -> None:
    """Linear between its times, and level before and after them."""
    times, after = reading.times, reading.times.searchsorted(time + _CLOCK_ROUNDING_S)
    values = reading.values[max(after - 1, 0)]
    if 0 < after < len(times):
        share = (time - times[after - 1]) / (times[after] - times[after - 1])
        values = values + share * (reading.values[after] - values)
    if reading.field == INTERFACE:
        air.interface[zones] = np.clip(values, 0.0, ceilings[zones])
    else:
        for layer in reading.layers:
            air.layers[reading.field][zones, layer] = values


def _zones_read(readings: Sequence[tuple[Reading, Array]], field: str) -> set[int]:
    return {zone for each, zones in readings if each.field == field for zone in zones.tolist()}


def _conversion(name: str) -> tuple[str, float]:
    return _CONVERSIONS.get(name, (name, 1.0))


def _zones_with(entries: Entries, *names: str) -> set[int]:
    return {zone for entry, zones in entries if entry._given(*names) for zone in zones}


def _warnings(entries: Entries) -> Iterator[str]:
    toxic = [name for name in Conditions.model_fields if name.endswith("_ppm")]
    if _zones_with(entries, *toxic) - _zones_with(entries, "burnt_g_m3"):
        yield (
            "The conditions give toxic gas without burnt_g_m3, so `ct` stays zero there, and "
            "deaths by `ct` count heat alone."
        )
    for index, (entry, _) in enumerate(entries):
        oxygen = [value for _, value in entry._quantities().get("o2_pct", ())]
        if oxygen and 0 < max(oxygen) < 1:
            yield (
                f"conditions.{index}.o2_pct is never above {max(oxygen):g} %. Is it a fraction? "
                f"Clean air has {AMBIENT_O2_PCT:g}."
            )


def _tracks(entries: Entries) -> tuple[Records, Array, Array]:
    """The tracks, their [time, value] points in the units of GAS, and their zones."""
    tracks = []
    points: list[tuple[float, float]] = []
    zones: list[int] = []
    for entry, its_zones in entries:
        span = len(zones), len(zones) + len(its_zones)
        zones += its_zones
        for name, series in entry._quantities().items():
            field, factor = _conversion(name)
            index = _INTERFACE if name == "layer_height" else _FIELDS.index(field)
            upper_only = entry.layer_height is not None and index != _RADIATION
            tracks.append((index, upper_only, len(points), len(points) + len(series) - 1, *span))
            points += [(time, factor * value) for time, value in series]
    return np.array(tracks, _TRACK), np.reshape(points, (-1, 2)), np.array(zones, dtype=np.int64)


@routine
def _value_at(time: float, track: Record, points: Array) -> float:
    while track.row < track.last_row and points[track.row + 1, 0] <= time + _CLOCK_ROUNDING_S:
        track.row += 1
    row = track.row
    if row == track.last_row or time <= points[row, 0]:
        return points[row, 1]
    share = (time - points[row, 0]) / (points[row + 1, 0] - points[row, 0])
    return points[row, 1] + share * (points[row + 1, 1] - points[row, 1])


@kernel
def _fill(
    time: float,
    tracks: Records,
    points: Array,
    zones: Array,
    radiating: Array,
    ceilings: Array,
    ambient_c: float,
    interface: Array,
    layers: Array,
) -> None:
    for index in range(len(tracks)):
        track = tracks[index]
        value = _value_at(time, track, points)
        for place in range(track.first_zone, track.end_zone):
            zone = zones[place]
            if track.field == _INTERFACE:
                interface[zone] = min(value, ceilings[zone])
                continue
            layers[zone, UPPER, track.field] = value
            if not track.upper_only:
                layers[zone, LOWER, track.field] = value
    for zone in radiating:
        overhead = UPPER if interface[zone] < ceilings[zone] else LOWER
        flux = max(radiant_flux(layers[zone, overhead, _TEMPERATURE], ambient_c, 1.0), 0.0)
        layers[zone, UPPER, _RADIATION] = layers[zone, LOWER, _RADIATION] = flux
