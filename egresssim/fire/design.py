"""From the `fire` section and its room to the tables that the smoke model burns."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from egresssim.errors import Fault, InputError, KeyPath
from egresssim.fire import curves, items
from egresssim.fire.curves import HeatCurve
from egresssim.fire.draws import Draws, FireRoom, Number
from egresssim.fire.flaming import Loading, flaming_curve, loading_of
from egresssim.fire.fuels import yield_faults
from egresssim.fire.kindling import Kindling, delay_of, kindling_of
from egresssim.fire.measured import read_curve
from egresssim.fire.source import Fuel, Source
from egresssim.kernels import Array
from egresssim.scenario import fire as keys
from egresssim.scenario import fire_types, growth, item
from egresssim.scenario.chance import Chance
from egresssim.scenario.distributions import quantile
from egresssim.scenario.fire import Fire
from egresssim.scenario.fire_types import Smouldering
from egresssim.scenario.fuel import (
    FuelChoice,
    HeatOfCombustion,
    Potency,
    RadiativeFraction,
    Yield,
    atoms,
)
from egresssim.scenario.growth import GROWTH_TIMES_S
from egresssim.scenario.ignition import Flux
from egresssim.scenario.units import Height, Time

_LEAST_AREA_M2 = 0.01  # an assumption: a flame 0.11 m across
_FIERCEST_LIKELY_KW_M2 = 2500.0  # an assumption, for a warning only
_RARELY_EXCEEDED = 0.999  # the quantile at which `check_fire` tries a distribution of yields

_Value = Callable[[str, Number, Any], float]


class Spread(NamedTuple):
    """The rest of a room's fuel, and the upper layer's temperature that ends the fire's growth."""

    limit_c: float
    other_items: Source | None
    after_flashover: Source | None  # or else all is put out at the limit
    fuel_kg: float


@dataclass(frozen=True, eq=False)
class DesignFire:
    """A fire with all its chances drawn.

    It starts at `starts_at_s`, or with `kindling` when it is lit after that. `smouldering` comes
    first, and the time of `source` counts from its end.
    """

    source: Source
    starts_at_s: float
    breaks_windows_when_starved: bool
    expects_flashover: bool
    warnings: tuple[str, ...]
    smouldering: Source | None = None
    kindling: Kindling | None = None
    spread: Spread | None = None
    loading: Loading | None = None


def design_fire(
    fire: Fire, room: FireRoom, chance: Chance, key: KeyPath, first: DesignFire | None = None
) -> DesignFire:
    """The fire of one run. Raises InputError for a fire that cannot be in that room."""
    draw = Draws(chance, key)
    fuels = _fuels(fire, draw)
    elevation_m = draw("elevation", fire.elevation, Height)
    if faults := [*_yield_faults(fuels, key), *height_faults(elevation_m, room.height_m, key)]:
        raise InputError(faults)

    def source_of(fuel: Fuel, curve: HeatCurve) -> Source:
        return _source(fuel, curve, _burning_area(fire, room, curve.hrr_kw, draw), elevation_m)

    flashover = fire.flashover if fire.type == "flashover" else None
    loading = loading_of(flashover, draw) if flashover else None
    if fire.type == "smouldering" and fire.smouldering:
        curve = _smouldering(fire.smouldering, "smouldering", fuels["fuel"], draw)
    else:
        curve = flaming_curve(fire, room, loading, draw)
    draw.warnings += _doubts_of_size(fire, room, float(curve.hrr_kw.max()), draw.where)
    source = source_of(fuels["fuel"], curve)
    smouldering = kindling = spread = None
    if fire.smoulders:
        fuel = fuels["smoulders"]
        smouldering = source_of(fuel, _smouldering(fire.smoulders, "smoulders", fuel, draw))
    if fire.spread:
        fuel = fuels["room_contents.fuel"]
        spread = _spread(fire, room, fuel, elevation_m, draw)
        if spread.after_flashover:
            loading = Loading(
                spread.fuel_kg * fuel.heat_of_combustion_kj_kg / 1e3 / room.floor_area_m2
            )
    starts_at_s = draw("starts_at", fire.starts_at, Time)
    if fire.ignition and fire.ignition._by_first_fire:
        assert first
        kindling = kindling_of(fire.ignition, first.source, room.ambient_c, draw)
    elif fire.ignition:
        starts_at_s += delay_of(fire.ignition, room.ambient_c, draw)
        if first is None and 0 < starts_at_s < math.inf:
            draw.warn(
                f"it lights at {starts_at_s:.0f} s. All times, `alarm.at`, ASET and RSET among "
                "them, count from when the flux began."
            )
    whole_room = flashover or fire.room_contents
    return DesignFire(
        source,
        starts_at_s,
        breaks_windows_when_starved=whole_room is not None and whole_room.breaks_windows,
        expects_flashover=flashover is not None,
        warnings=tuple(dict.fromkeys(draw.warnings)),
        smouldering=smouldering,
        kindling=kindling,
        spread=spread,
        loading=loading,
    )


def check_fire(fire: Fire, key: KeyPath) -> list[Fault]:
    """What is wrong with a fire in any room and under any seed. This reads its file."""
    fuels = _fuels(fire, lambda _, value, __: float(quantile(value, _RARELY_EXCEEDED)))
    faults = _yield_faults(fuels, key)
    if fire.hrr and fire.hrr.file:
        try:
            read_curve(fire.hrr, (*key, "hrr"))
        except InputError as error:
            faults += error.faults
    return faults


def _doubts_of_size(fire: Fire, room: FireRoom, peak_kw: float, where: str) -> list[str]:
    """A peak that is more likely a slip of the unit than a fire."""
    if peak_kw < curves.SMALLEST_LIKELY_KW and fire.type != "smouldering":
        return [f"{where}: its peak is only {peak_kw:.3g} kW. If MW are meant, name the unit."]
    if peak_kw > _FIERCEST_LIKELY_KW_M2 * room.floor_area_m2:
        return [
            f"{where}: its peak of {peak_kw:.0f} kW is over {_FIERCEST_LIKELY_KW_M2:g} kW for each "
            "m2 of the room's floor. If W are meant, name the unit."
        ]
    return []


def _fuels(fire: Fire, value: _Value) -> dict[str, Fuel]:
    """Each thing that burns in a fire, by its key."""
    smouldering = "smouldering" if fire.type == "smouldering" else None
    fuels = {"fuel": _fuel(fire.fuel, "fuel", value, fire, smouldering)}
    if fire.smoulders:
        fuels["smoulders"] = _fuel(fire.fuel, "fuel", value, fire, "smoulders")
    if fire.room_contents:
        name = "room_contents.fuel"
        fuels[name] = _fuel(fire.room_contents.fuel, name, value, fire, None)
    return fuels


def _yield_faults(fuels: dict[str, Fuel], key: KeyPath) -> list[Fault]:
    return [f for name, fuel in fuels.items() for f in yield_faults(fuel, (*key, *name.split(".")))]


def _fuel(choice: FuelChoice, section: str, draw: _Value, fire: Fire, embers: str | None) -> Fuel:
    """`embers` is the key of the fire's section that replaces the values for flames."""

    def value(name: str, kind: Any) -> float:
        if embers and name in fire_types.REPLACED_BY_SMOULDERING:
            return draw(f"{embers}.{name}", getattr(getattr(fire, embers), name), kind)
        return draw(f"{section}.{name}", getattr(choice, name), kind)

    count = atoms(choice.formula)
    return Fuel(
        carbon=count["C"],
        hydrogen=count["H"],
        oxygen=count["O"],
        nitrogen=count["N"],
        chlorine=count["Cl"],
        heat_of_combustion_kj_kg=value("heat_of_combustion", HeatOfCombustion),
        radiative_fraction=value("radiative_fraction", RadiativeFraction),
        soot_yield=value("soot_yield", Yield),
        co_yield=value("co_yield", Yield),
        hcn_yield=value("hcn_yield", Yield),
        hcl_yield=value("hcl_yield", Yield),
        toxic_potency=value("toxic_potency", Potency),
    )


def height_faults(elevation_m: float, ceiling_m: float, key: KeyPath) -> list[Fault]:
    if elevation_m < ceiling_m:
        return []
    problem = f"{elevation_m:g} m is not under the room's ceiling, at {ceiling_m:g} m."
    return [Fault((*key, "elevation"), problem, "Measure it from the room's own floor.")]


def _source(fuel: Fuel, curve: HeatCurve, area_m2: Array, elevation_m: float) -> Source:
    base_m = np.full(len(curve.time_s), elevation_m)
    return Source(fuel, curve.time_s.copy(), curve.hrr_kw.copy(), area_m2, base_m)


def _spreading_area(hrr_kw: Array, per_area: float, room: FireRoom) -> Array:
    return np.minimum(np.maximum(hrr_kw / per_area, _LEAST_AREA_M2), room.floor_area_m2)


def _burning_area(fire: Fire, room: FireRoom, hrr_kw: Array, draw: Draws) -> Array:
    if fire.area is None:
        assert fire.hrr_per_area is not None
        return _spreading_area(
            hrr_kw, draw("hrr_per_area", fire.hrr_per_area, growth.PerArea), room
        )
    area_m2 = draw("area", fire.area, keys.Area)
    if area_m2 > room.floor_area_m2:
        problem = f"{area_m2:g} m2 is more than the room's floor, {room.floor_area_m2:.4g} m2."
        raise draw.refusal("area", problem, "Give a smaller area.")
    return np.full(len(hrr_kw), area_m2)


def _smouldering(kind: Smouldering, section: str, fuel: Fuel, draw: Draws) -> HeatCurve:
    stages = []
    for index, (duration, mass_loss) in enumerate(kind.stages):
        name = f"{section}.stages.{index}"
        hrr_kw = draw(f"{name}.1", mass_loss, fire_types.MassLoss) * fuel.heat_of_combustion_kj_kg
        stages.append((draw(f"{name}.0", duration, growth.Span), hrr_kw))
    return curves.steady_stages(stages)


def _spread(fire: Fire, room: FireRoom, fuel: Fuel, elevation_m: float, draw: Draws) -> Spread:
    """Other items grow no larger than the whole room would burn after flashover."""
    contents = fire.room_contents
    assert contents
    assert fire.spread

    def value(name: str, kind: Any) -> float:
        return draw(f"room_contents.{name}", getattr(contents, name), kind)

    def source_of(curve: HeatCurve) -> Source:
        area_m2 = _spreading_area(curve.hrr_kw, growth.HRR_PER_AREA, room)
        return _source(fuel, curve, area_m2, elevation_m)

    whole_kw = fuel.heat_of_combustion_kj_kg * items.bukowski_flashover_kg_s(
        room.floor_area_m2 * value("exposed_area", item.ExposedShare),
        value("flux", Flux),
        value("heat_of_gasification", item.Gasification),
    )
    growing = curves.growth_and_decay(GROWTH_TIMES_S["medium"], whole_kw, math.inf)
    steady = HeatCurve(np.array([0.0, 1.0]), np.full(2, whole_kw))
    return Spread(
        limit_c=item.SPREAD_C[fire.spread],
        other_items=source_of(growing) if contents.other_items else None,
        after_flashover=source_of(steady) if fire.spread == "beyond_room" else None,
        fuel_kg=room.floor_area_m2 * value("fuel_load", item.FuelLoad),
    )
