"""Read a validation case, and run it through the zone model and the sensors."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from egresssim.fire.fuels import ATOMIC_MASS, molar_mass
from egresssim.fire.source import Fuel, Source
from egresssim.protection.sensors import Sensor, Sensors
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.layout import Layout
from egresssim.smoke.materials import Lining, Material, Sheet
from egresssim.smoke.model import ZoneModel
from egresssim.smoke.network import (
    Compartment,
    Fan,
    Fire,
    FloorOpening,
    Network,
    Point,
    Schedule,
    WallOpening,
)
from egresssim.smoke.start import water_in_air
from egresssim.smoke.subdivide import subdivide
from egresssim.tenability.gas import AMBIENT_O2_PCT
from egresssim.tenability.visibility import SOOT_EXTINCTION_M2_KG

Case = dict[str, Any]
Rooms = dict[str, Compartment]

# The cases measure a drop in oxygen from damp air that would hold this much if it were dry.
_DRY_O2_PCT = 20.735
_GAS_COLUMNS = {  # from the end of a column's name to a field of the gas, and a factor
    "temp_C": ("temp_c", 1.0),
    "O2_pct": ("o2_pct", 1.0),
    "CO2_pct": ("co2_pct", 1.0),
    "CO_ppm": ("co_ppm", 1.0),
    "HCN_ppm": ("hcn_ppm", 1.0),
    "HCl_ppm": ("hcl_ppm", 1.0),
    "soot_mg_m3": ("extinction", 1e6 / SOOT_EXTINCTION_M2_KG),
    "optical_density_per_m": ("extinction", 1 / math.log(10)),
}


def read_case(folder: Path) -> Case:
    return json.loads((folder / "case.json").read_text(encoding="utf-8"))


def network_of(case: Case) -> Network:
    """The building of a case, with its shafts and corridors whole."""
    rooms = {room["id"]: _compartment(room, case) for room in case["rooms"]}
    ambient = case["ambient"]
    return Network(
        compartments=tuple(rooms.values()),
        openings=(
            *(_wall_opening(opening, rooms) for opening in case["wall_openings"]),
            *(_floor_opening(opening, rooms) for opening in case["ceiling_openings"]),
        ),
        fans=tuple(_fan(fan, rooms) for fan in case["fans"]),
        fires=tuple(_fire(fire, rooms[fire["room"]]) for fire in case["fires"]),
        inside_c=ambient["inside_C"],
        outside_c=ambient["outside_C"],
        pressure_pa=ambient["pressure_Pa"],
        relative_humidity=ambient["relative_humidity_pct"] / 100,
        oxygen_limit=case["lower_oxygen_limit"],
    )


def model_of(case: Case, *, as_cfast: bool = False, longest_step: float = 1.0) -> ZoneModel:
    """The product's model of a case or, `as_cfast`, one with nothing cut and fixed yields."""
    network = network_of(case)
    layout = Layout(network if as_cfast else subdivide(network))
    return ZoneModel(layout, fixed_yields=as_cfast, longest_step=longest_step)


def results_like(pattern: pd.DataFrame, case: Case, model: ZoneModel) -> pd.DataFrame:
    """Run a model, and give a table with the rows and columns of a pattern."""
    if case["results"] == "activation_times":
        times = activation_times(case, model)
        return pattern.assign(activation_s=[times[name] for name in pattern["detector"]])
    columns = [name for name in pattern if name != "time_s"]
    return time_series(case, model, pattern["time_s"].tolist(), columns)[list(pattern)]


def activation_times(case: Case, model: ZoneModel) -> dict[str, float]:
    """When each detector trips, or NaN. No sprinkler acts on the fire."""
    layout = model.layout
    rooms = {room["id"]: room for room in case["rooms"]}
    devices = [_sensor(each, rooms[each["room"]], layout) for each in case["detectors"]]
    sensors = Sensors(devices, layout.zones, model.air, model.fires)
    for _ in range(math.ceil(case["duration_s"])):
        model.advance(1.0)
        sensors.update(1.0)
    times = np.where(np.isfinite(sensors.tripped_at), sensors.tripped_at, np.nan)
    return {each["id"]: time for each, time in zip(case["detectors"], times, strict=True)}


def time_series(
    case: Case, model: ZoneModel, times: list[float], columns: list[str]
) -> pd.DataFrame:
    """Advance a second at a time, as a simulation does, and interpolate to the times asked for."""
    seconds = np.arange(math.ceil(max(times)) + 1)
    kept = np.isin(seconds, [np.floor(times), np.ceil(times)])
    frames = []
    for keep in kept:
        if keep:
            air = model.air
            frames.append(
                (air.interface.copy(), air.layers.copy(), model.pressure_pa, model.hrr_kw)
            )
        model.advance(1.0)
    history = _History(case, model.layout, *(np.array(part) for part in zip(*frames, strict=True)))
    table = {name: np.interp(times, seconds[kept], history.column(name)) for name in columns}
    return pd.DataFrame({"time_s": times, **table})


class _History:
    """The conditions in every zone at some times, read as the cases' columns."""

    def __init__(self, case: Case, layout: Layout, *series: np.ndarray) -> None:
        self._layout = layout
        self._interface, self._layers, self._pressure, self._hrr = series
        clean_pct = _DRY_O2_PCT * (1 - water_in_air(layout.network))
        self._layers["o2_pct"] *= clean_pct / AMBIENT_O2_PCT
        self._fires = [fire["id"] for fire in case["fires"]]
        self._probes = {probe["column"]: probe for probe in case.get("probes", ())}

    def column(self, name: str) -> np.ndarray:
        place, _, quantity = name.rpartition(".")
        if name in self._probes:
            return self._at_probe(self._probes[name], quantity)
        if quantity == "hrr_kW":
            known = place in self._fires
            return self._hrr[:, self._fires.index(place)] if known else self._hrr.sum(axis=1)
        zones = list(self._layout.zones_of(place))
        parts = [self._layout.zones[zone] for zone in zones]
        if quantity == "pressure_Pa":
            lowest = [
                z
                for z, part in zip(zones, parts, strict=True)
                if part.elevation == parts[0].elevation
            ]
            return self._pressure[:, lowest].mean(axis=1)
        areas, heights = np.transpose([(part.area, part.height) for part in parts])
        interface = self._interface[:, zones]
        if quantity == "interface_m":
            return np.average(interface, axis=1, weights=areas)
        # A room that was cut is reported as a whole: each layer's mean by volume.
        layer, _, gas = quantity.partition("_")
        side, depths = (UPPER, heights - interface) if layer == "upper" else (LOWER, interface)
        field, factor = _GAS_COLUMNS[gas]
        values = self._layers[field][:, zones, side]
        return factor * np.average(values, axis=1, weights=areas * np.maximum(depths, 1e-9))

    def _at_probe(self, probe: Case, quantity: str) -> np.ndarray:
        foot = self._layout.by_name[probe["room"]]
        elevation = foot.elevation + probe["height_m"]
        zone = self._layout.zone_at(probe["room"], *_middle(foot), elevation)
        high = elevation - self._layout.zones[zone].elevation >= self._interface[:, zone]
        field, factor = next(v for k, v in _GAS_COLUMNS.items() if quantity.endswith(f"_{k}"))
        gas = self._layers[field][:, zone]
        return factor * np.where(high, gas[:, UPPER], gas[:, LOWER])


def _lining(sheets: list[Case], case: Case) -> Lining:
    def material(name: str) -> Material:
        row = case["materials"][name]
        keys = ("conductivity_W_mK", "density_kg_m3", "specific_heat_J_kgK", "emissivity")
        return Material(*(row[key] for key in keys))

    return tuple(Sheet(material(sheet["material"]), sheet["thickness_m"]) for sheet in sheets)


def _compartment(room: Case, case: Case) -> Compartment:
    (x, y, z), (width, depth, height) = room["origin_m"], room["size_m"]
    linings = {side: _lining(room[side], case) for side in ("ceiling", "walls", "floor")}
    storeys, holes = (), None
    if room["kind"] == "shaft":
        storeys = tuple(case.get("storey_elevations_m", ()))
    if case.get("stair", {}).get("room") == room["id"]:
        above = {
            storey: math.prod(section["slab_opening_m"])
            for section in case["stair"]["sections"]
            for storey in section["from_storeys"]
        }
        holes = tuple(above[storey] for storey in range(1, len(storeys)))
    return Compartment(
        room["id"], (x, y), (width, depth), z, height, room["kind"],
        storeys=storeys, open_area=holes, **linings,
    )  # fmt: skip


def _name(room: str) -> str | None:
    return None if room == "outside" else room


def _middle(room: Compartment) -> Point:
    return room.origin[0] + room.size[0] / 2, room.origin[1] + room.size[1] / 2


def _schedule(item: Case) -> Schedule:
    return tuple((time, fraction) for time, fraction in item["open_fraction"])


def _wall_opening(opening: Case, rooms: Rooms) -> WallOpening:
    room = rooms.get(opening["from"]) or rooms[opening["to"]]
    along, (width, depth) = opening["offset_m"] + opening["width_m"] / 2, room.size
    faces = {"front": (along, 0), "rear": (along, depth), "left": (0, along)}
    x, y = faces.get(opening["face"], (width, along))
    sill = room.elevation + opening["sill_m"]
    other = opening["to"] if room.name == opening["from"] else opening["from"]
    return WallOpening(
        room.name, _name(other), (room.origin[0] + x, room.origin[1] + y), opening["width_m"],
        sill, sill + opening["height_m"], schedule=_schedule(opening),
    )  # fmt: skip


def _floor_opening(opening: Case, rooms: Rooms) -> FloorOpening:
    room = rooms.get(opening["upper"]) or rooms[opening["lower"]]
    x, y = opening["centre_m"]
    return FloorOpening(
        _name(opening["lower"]), _name(opening["upper"]), (room.origin[0] + x, room.origin[1] + y),
        opening["area_m2"], schedule=_schedule(opening), shape=opening["shape"],
    )  # fmt: skip


def _fan(fan: Case, rooms: Rooms) -> Fan:
    ends = [rooms.get(fan[end]) for end in ("from", "to")]
    inside = ends[0] or ends[1]
    assert inside is not None
    heights = zip(ends, fan["heights_m"], strict=True)
    elevations = [(room or inside).elevation + height for room, height in heights]
    if None in ends:  # the outside's pressure is the same at every height
        elevations = [elevations[ends.index(inside)]] * 2
    return Fan(
        _name(fan["from"]), _name(fan["to"]), _middle(inside), fan["flow_m3_s"], *elevations,
        *fan["areas_m2"], cutoff_pa=tuple(fan["cutoff_Pa"]), schedule=_schedule(fan),
    )  # fmt: skip


def _fire(fire: Case, room: Compartment) -> Fire:
    table = {name: np.array(column, dtype=float) for name, column in fire["table"].items()}
    formula = fire["formula"]
    mass = molar_mass(**{atom: formula[atom] for atom in ATOMIC_MASS})
    fuel = Fuel(
        *(formula[atom] for atom in ATOMIC_MASS),
        fire["heat_of_combustion_kJ_kg"],
        fire["radiative_fraction"],
        soot_yield=0.0,
        co_yield=0.0,
        hcl_yield=formula["Cl"] * molar_mass(H=1, Cl=1) / mass,
    )
    # The cases ask for more HCN than some formulae hold nitrogen for.
    most_hcn = formula["N"] * molar_mass(H=1, C=1, N=1) / mass
    source = Source(
        fuel, table["time_s"], table["hrr_kW"], table["area_m2"], table["base_height_m"],
        table["soot_yield"], table["co_yield"], np.minimum(table["hcn_yield"], most_hcn),
    )  # fmt: skip
    x, y = fire["position_m"]
    # As the cases' authors meant it: by a wall only where the position is exactly on it.
    walls = sum(min(at, size - at) < 1e-6 for at, size in zip((x, y), room.size, strict=True))
    placement = ("free", "wall", "corner")[walls]
    return Fire(source, room.name, (room.origin[0] + x, room.origin[1] + y), placement)


def _sensor(detector: Case, room: Case, layout: Layout) -> Sensor:
    x, y, z = np.add(room["origin_m"], detector["position_m"]).tolist()
    zone = layout.zone_at(room["id"], x, y, z)
    place = {"zone": zone, "position": (x, y), "depth": max(layout.zones[zone].top - z, 0.0)}
    if detector["kind"] == "smoke":
        return Sensor(**place)
    return Sensor(**place, trips_at_c=detector["activation_C"], rti=detector["rti_sqrt_m_s"])
