"""Refuse a network that the zone model could only answer with nonsense."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

import numpy as np

from egresssim.errors import Fault, InputError
from egresssim.smoke.materials import Lining
from egresssim.smoke.network import (
    Compartment,
    Fan,
    Fire,
    FloorOpening,
    Network,
    Opening,
    Schedule,
)
from egresssim.smoke.state import KELVIN

MOST_SHEETS = 3
MOST_RADIATED = 0.95  # a fire with no convected heat would draw in no air

Rooms = Mapping[str, Compartment]


def check_network(network: Network) -> None:
    """Raise an `InputError` that lists everything wrong with a network."""
    rooms = {room.name: room for room in network.compartments}
    faults = [Fault(("network",), problem) for problem in _of_network(network)]
    for room in network.compartments:
        faults += _faults("compartments", room.name, _of_compartment(room))
    for index, opening in enumerate(network.openings):
        faults += _faults("openings", index, _of_opening(opening, rooms))
    for index, fan in enumerate(network.fans):
        faults += _faults("fans", index, _of_fan(fan, rooms))
    faults += _fire_faults(network.fires, rooms)
    if faults:
        raise InputError(faults)


def check_fires(fires: Iterable[Fire], rooms: Rooms) -> None:
    """Raise an `InputError` that lists everything wrong with some fires."""
    if faults := _fire_faults(fires, rooms):
        raise InputError(faults)


def _fire_faults(fires: Iterable[Fire], rooms: Rooms) -> list[Fault]:
    return [f for i, fire in enumerate(fires) for f in _faults("fires", i, _of_fire(fire, rooms))]


def _faults(group: str, item: str | int, problems: Iterable[str]) -> list[Fault]:
    return [Fault((group, item), problem) for problem in problems]


def _above(least: float, **values: float) -> Iterator[str]:
    for name, value in values.items():
        if not least < value < math.inf:
            bound = f" above {least:g}" if least > -math.inf else ""
            yield f"`{name}` is {value:g}, but must be a finite number{bound}."


def _within(least: float, most: float, **values: float) -> Iterator[str]:
    for name, value in values.items():
        if not (least <= value <= most and math.isfinite(value)):
            bound = f"from {least:g} to {most:g}" if most < math.inf else f"at least {least:g}"
            yield f"`{name}` is {value:g}, but must be {bound}."


def _of_network(network: Network) -> Iterator[str]:
    if not network.compartments:
        yield "It has no compartments."
    for name, count in Counter(room.name for room in network.compartments).items():
        if count > 1:
            yield f"{count} compartments are called {name!r}."
    yield from _within(-100, 100, inside_c=network.inside_c, outside_c=network.outside_c)
    yield from _above(0, pressure_pa=network.pressure_pa)
    yield from _within(0, 1, relative_humidity=network.relative_humidity)
    yield from _within(0, 0.22, oxygen_limit=network.oxygen_limit)


def _of_compartment(room: Compartment) -> Iterator[str]:
    yield from _above(-math.inf, x=room.origin[0], y=room.origin[1], elevation=room.elevation)
    yield from _above(0, width=room.size[0], depth=room.size[1], height=room.height)
    yield from _above(0, floor_area=room.area, perimeter=room.wall_length)
    yield from _within(0, math.inf, wall_leak_area=room.wall_leak_area)
    if room.kind not in ("room", "corridor", "shaft"):
        yield f"`kind` is {room.kind!r}, but must be room, corridor or shaft."
    if not all(low < high for low, high in pairwise(room.storeys)):
        yield "Its `storeys` must rise."
    if isinstance(room.open_area, tuple) and len(room.open_area) != len(room.storeys) - 1:
        yield "It needs one `open_area` for each of its `storeys` above the first."
    if room.open_area is not None:
        for area in np.atleast_1d(room.open_area):
            yield from _above(0, open_area=area)
    for lining in {room.ceiling, room.walls, room.floor}:
        yield from _of_lining(lining)


def _of_lining(lining: Lining) -> Iterator[str]:
    if len(lining) > MOST_SHEETS:
        yield f"A lining has {len(lining)} sheets, but may have at most {MOST_SHEETS}."
    for sheet in lining:
        material = sheet.material
        yield from _above(0, thickness=sheet.thickness, conductivity=material.conductivity)
        yield from _above(0, density=material.density, specific_heat=material.specific_heat)
        yield from _within(0, 1, emissivity=material.emissivity)


def _of_ends(first: str | None, second: str | None, rooms: Rooms) -> Iterator[str]:
    if first == second:
        yield f"It joins {first or 'the outside'} to itself."
    for name in (first, second):
        if name is not None and name not in rooms:
            yield f"There is no compartment called {name!r}."


def _of_schedule(schedule: Schedule) -> Iterator[str]:
    if not all(early[0] <= late[0] for early, late in pairwise(schedule)):
        yield "The times of its schedule must not fall."
    for time, fraction in schedule:
        yield from _above(-math.inf, time=time)
        yield from _within(0, 1, fraction=fraction)


def _of_opening(opening: Opening, rooms: Rooms) -> Iterator[str]:
    yield from _within(0, 1, open_fraction=opening.open_fraction)
    yield from _within(0, math.inf, leak_area=opening.leak_area)
    yield from _of_schedule(opening.schedule)
    if isinstance(opening, FloorOpening):
        yield from _of_ends(opening.below, opening.above, rooms)
        yield from _within(0, math.inf, area=opening.area)
        return
    yield from _of_ends(opening.first, opening.second, rooms)
    yield from _within(0, math.inf, width=opening.width)
    yield from _above(opening.sill, soffit=opening.soffit)
    if opening.breaks_at_c is not None and not opening.breaks_at_c > -KELVIN:
        yield f"`breaks_at_c` is {opening.breaks_at_c:g}, which is no temperature."
    for room in (rooms[n] for n in (opening.first, opening.second) if n and n in rooms):
        if opening.sill > room.top or opening.soffit < room.elevation:
            yield (
                f"It lies at {opening.sill:g} to {opening.soffit:g} m, but {room.name!r} lies at "
                f"{room.elevation:g} to {room.top:g} m."
            )


def _of_fan(fan: Fan, rooms: Rooms) -> Iterator[str]:
    yield from _of_ends(fan.source, fan.target, rooms)
    yield from _within(0, math.inf, flow_m3_s=fan.flow_m3_s)
    yield from _within(0, 1, running=fan.running)
    yield from _above(0, intake_area=fan.intake_area, outlet_area=fan.outlet_area)
    yield from _above(-math.inf, intake=fan.intake_elevation, outlet=fan.outlet_elevation)
    yield from _above(fan.cutoff_pa[0], cutoff_pa=fan.cutoff_pa[1])
    yield from _of_schedule(fan.schedule)


def _of_fire(fire: Fire, rooms: Rooms) -> Iterator[str]:
    source, fuel = fire.source, fire.source.fuel
    if fire.compartment not in rooms:
        yield f"There is no compartment called {fire.compartment!r}."
    if fire.placement not in ("free", "wall", "corner"):
        yield f"`placement` is {fire.placement!r}, but must be free, wall or corner."
    if math.isnan(fire.ignition_s):
        yield "`ignition_s` is not a number."
    yield from _above(0, heat_of_combustion_kj_kg=fuel.heat_of_combustion_kj_kg)
    yield from _above(0, carbon_and_hydrogen=fuel.carbon + fuel.hydrogen)
    yield from _within(0, MOST_RADIATED, radiative_fraction=fuel.radiative_fraction)
    yield from _within(0, math.inf, **{k: v for k, v in vars(fuel).items() if k.endswith("yield")})
    times = np.asarray(source.time_s, dtype=float)
    if not (times.size and np.isfinite(times).all() and (np.diff(times) >= 0).all()):
        yield "The times of its table must be finite and must not fall."
    for name in ("hrr_kw", "area_m2", "base_height_m", "soot_yield", "co_yield", "hcn_yield"):
        if (column := getattr(source, name)) is None:
            continue
        values = np.asarray(column, dtype=float)
        if values.shape != times.shape or not (np.isfinite(values) & (values >= 0)).all():
            yield f"`{name}` needs one finite value, 0 or more, for each time."
    room = rooms.get(fire.compartment)
    base = np.max(source.base_height_m, initial=0.0)
    if room is not None and room.kind != "shaft" and base >= room.height:
        yield f"Its base is {base:g} m up, but {room.name!r} is only {room.height:g} m high."
