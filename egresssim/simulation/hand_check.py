"""The first fire's room by published hand methods, beside what the zone model found there."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from egresssim.building.parts import Window
from egresssim.fire import compartment as hand
from egresssim.fire.draws import FireRoom
from egresssim.fire.flaming import Loading
from egresssim.kernels import Array
from egresssim.scenario.chance import Chance
from egresssim.simulation.findings import Findings
from egresssim.simulation.fire_room import fire_room
from egresssim.simulation.fires import FLASHOVER_C, design_fires
from egresssim.simulation.history import RECORDED
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.materials import Lining
from egresssim.smoke.network import Compartment
from egresssim.smoke.plan_zones import find_zone

FLASHOVER = "Heat release for flashover"
_MCCAFFREY = "McCaffrey, Quintiere and Harkleroad"
_FULL = 0.9  # of its peak: the layer is compared when it is hottest under a fire this large
_UNDER_WAY = 0.05  # of its size: from when a fire counts as heating the linings; an assumption


class Row(NamedTuple):
    quantity: str
    method: str
    unit: str
    by_hand: float
    in_run: float = math.nan
    note: str = ""


class FireHistory(NamedTuple):
    """The first fire's zone at each output step. The heat is that of all fires in its room."""

    times: Array
    released_kw: Array
    demanded_kw: Array
    upper_c: Array
    flux: Array  # on a person under the smoke
    lined: Compartment


def hand_check(findings: Findings) -> pd.DataFrame:
    """No rows without a fire, or where its room never had a door or a window open."""
    return pd.DataFrame(list(_rows(findings)), columns=list(Row._fields))


def fire_history(findings: Findings) -> FireHistory:
    setup, history = findings.setup, findings.history
    assert history
    assert setup.smoke
    zone = find_zone(setup.zones, setup.fire_rooms[0], setup.seats[0].at)
    is_here = np.equal(setup.fire_rooms, setup.fire_rooms[0])
    released_kw, demanded_kw = history.hrr_kw[:, :, is_here].sum(axis=2).T
    upper_c = history.gases[:, zone, UPPER, RECORDED.index("temp_c")]
    flux = history.gases[:, zone, LOWER, RECORDED.index("radiation_kw_m2")]
    lined = setup.smoke.layout.zones[zone]
    return FireHistory(history.times, released_kw, demanded_kw, upper_c, flux, lined)


def _rows(findings: Findings) -> Iterator[Row]:
    if not (findings.history and findings.setup.seats):
        return
    past, opened_s = fire_history(findings), _windows_opened_s(findings)
    setup = findings.setup

    def room_at(time: float) -> FireRoom:
        windows = [window for window, since in opened_s.items() if since < time]
        return fire_room(setup.plan, setup.seats[0], windows)

    last = room_at(findings.end_s)
    if not last.openings:
        return
    vented_s = -math.inf if room_at(0.0).openings else min(opened_s.values())
    flashover_s = findings.milestones["flashover_s"]
    is_early = (past.times > vented_s) & ~(past.times > flashover_s)
    early_kw = np.where(is_early, past.released_kw, 0.0)
    if early_kw.any():
        is_full = early_kw >= _FULL * early_kw.max()
        step = int(np.where(is_full, past.upper_c, -math.inf).argmax())
        room = room_at(past.times[step])
        yield from _flashover(room, past, early_kw[step] if flashover_s >= 0 else math.nan)
        yield from _before_flashover(room, past, step)
    else:
        yield from _flashover(last, past, math.nan)
    hottest = int(past.upper_c.argmax())
    yield Row(
        "Radiant flux from the smoke",
        "Stefan and Boltzmann",
        "kW/m2",
        hand.radiant_flux(past.upper_c[hottest], last.ambient_c, 1.0),
        past.flux[hottest],
        "From black smoke at the run's highest temperature. The run's is on a person under it.",
    )
    if loading := design_fires(setup, Chance(findings.seed))[0].loading:
        yield from _fully_developed(last, loading, past)
        yield from _standard_fire(fire_room(setup.plan, setup.seats[0]), loading)


def _windows_opened_s(findings: Findings) -> dict[Window, float]:
    plan, room = findings.setup.plan, findings.setup.seats[0].room
    opened_s = {}
    for window, broken_s in zip(plan.windows, findings.windows_broken_s, strict=True):
        if window.room is room:
            spec = window.spec
            due_s = math.inf if spec.opens_at is None else spec.opens_at
            opened_s[window] = -math.inf if spec.state == "open" else min(broken_s, due_s)
    return opened_s


def _conductance(room: FireRoom, lined: Compartment, time_s: float = math.inf) -> float:
    """The mean h_k in W/(m2 K): k / thickness, or sqrt(k rho c / t) while that is greater."""

    def of(lining: Lining) -> float:
        if not lining:
            return 0.0
        face = lining[0].material
        soaking = math.sqrt(face.conductivity * face.density * face.specific_heat / time_s)
        return max(soaking, 1 / sum(s.thickness / s.material.conductivity for s in lining))

    flats = room.floor_area_m2 * (of(lined.floor) + of(lined.ceiling))
    return (flats + (room.surface_m2 - 2 * room.floor_area_m2) * of(lined.walls)) / room.surface_m2


def _flashover(room: FireRoom, past: FireHistory, in_run_kw: float) -> Iterator[Row]:
    ventilation, surface = room.ventilation, room.surface_m2
    conductance = _conductance(room, past.lined)
    needs = {
        "Babrauskas": hand.babrauskas_flashover_kw(ventilation),
        _MCCAFFREY: hand.mccaffrey_flashover_kw(ventilation, surface, conductance),
        "Thomas": hand.thomas_flashover_kw(ventilation, surface),
    }
    for method, needs_kw in needs.items():
        reached_s = past.times[past.released_kw >= needs_kw]
        note = f"The fire reached it at {reached_s[0]:.0f} s." if len(reached_s) else ""
        yield Row(FLASHOVER, method, "kW", needs_kw, in_run_kw, note or "The fire stayed under it.")


def _before_flashover(room: FireRoom, past: FireHistory, step: int) -> Iterator[Row]:
    hrr_kw, time = past.released_kw[step], past.times[step]
    heating_s = time - past.times[np.argmax(past.released_kw >= _UNDER_WAY * hrr_kw)]
    if not (conductance := _conductance(room, past.lined, max(heating_s, 1.0))):
        return
    rise = hand.mccaffrey_temp_rise(hrr_kw, room.ventilation, room.surface_m2, conductance)
    note = f"At {time:.0f} s and {hrr_kw:,.{0 if hrr_kw >= 10 else 1}f} kW."
    if room.ambient_c + rise > FLASHOVER_C:
        note += f" This is above the {FLASHOVER_C:g} C up to which the law holds."
    yield Row("Upper layer", _MCCAFFREY, "C", room.ambient_c + rise, past.upper_c[step], note)


def _fully_developed(room: FireRoom, loading: Loading, past: FireHistory) -> Iterator[Row]:
    ventilation, surface = room.ventilation, room.surface_m2
    wood_kg = 1e3 * loading.fire_load_mj_m2 * room.floor_area_m2 / hand.WOOD_KJ_KG
    temp_c, hottest_c = hand.law_temp_c(ventilation, surface), past.upper_c.max()
    fuelled_c = temp_c * hand.law_fuel_factor(wood_kg, surface, room.opening_m2)
    note = "Law's fire burns out. The run's may have been cut short."
    yield Row("Highest temperature", "Law, as a bound", "C", temp_c, hottest_c, note)
    note = f"For {wood_kg:,.0f} kg of wood."
    yield Row("Highest temperature", "Law, with the fuel load", "C", fuelled_c, hottest_c, note)
    wood_kg_s = hand.law_burning_kg_s(ventilation, surface, room.width_over_depth)
    note = " ".join(["As wood, with enough air.", *hand.doubts_of_law(ventilation, surface)])
    yield Row(
        "Burning rate", "Law", "kW", wood_kg_s * hand.WOOD_KJ_KG, past.demanded_kw.max(), note
    )
    duration_s = hand.LAW_DURATION_FACTOR * wood_kg / wood_kg_s
    yield Row("Duration", f"Law, times {hand.LAW_DURATION_FACTOR:g}", "s", duration_s)
    cooling = hand.cooling_k_s(duration_s)
    note = f"From Law's bound, at {60 * cooling:g} K a minute."
    cooling_s = max(temp_c - room.ambient_c, 0.0) / cooling
    yield Row("Cooling afterwards", "Hurley and Bukowski", "s", cooling_s, note=note)


def _standard_fire(room: FireRoom, loading: Loading) -> Iterator[Row]:
    load, duration_s = loading.fire_load_mj_m2, loading.equivalent_s(room)
    note = "With all the glass out that can break."
    yield Row("Opening factor", "JCSS", "m^0.5", loading.opening_factor(room), note=note)
    yield Row("Equivalent duration", "JCSS", "s", duration_s, note=f"For {load:.0f} MJ/m2.")
    yield Row("Standard fire at that time", "ISO 834", "C", hand.iso834_temp_c(duration_s))
