"""Imports published IFC, DXF, CFAST, FDS and CSV files, and compares them with their true contents.

    python experiments/check_imports.py FOLDER

FOLDER holds ifc/, dxf/, cfast/, fds/ and hrr/. docs/importing.md says where the files come from.
The true figures were measured from the files without egresssim. Exits with 1 if any is missed.
"""

import argparse
import math
import time
from pathlib import Path

import numpy as np

import egresssim
from egresssim.errors import InputError
from egresssim.fire.measured import read_curve
from egresssim.importers.importing import Choices, import_files
from egresssim.scenario import storeys
from egresssim.scenario.curve import Curve
from egresssim.scenario.reading import read_text
from egresssim.simulation.setup import setup_of
from egresssim.smoke.air import UPPER
from egresssim.smoke.plan_zones import find_zone
from egresssim.smoke.prescribed import PrescribedConditions

IFC = {  # spaces, doors, exits, stairs, m2, rooms with no way out, the fire's room
    "Duplex_A_20110907": (21, 14, 4, 2, 375.7, 1, "A102*"),
    "AC20-FZK-Haus": (7, 5, 2, 1, 208.5, 0, "5_*"),
    "AC20-Institute-Var-2": (82, 77, 1, 4, 2266.7, 2, "102_*"),
    # 2 of its 19 doors lead to balconies, and 2 of its 5 stairs are outdoors
    "Renga_House": (13, 17, 5, 3, 210.7, 0, "3_*"),
}
CFAST = {  # compartments, m2, exits, fires, the first fire's peak in kW
    "Users_Guide_Example.in": (3, 75.0, 1, 2, 200),
    "Large_Building.in": (15, 328.51, 0, 1, 1054),
    "Two_Story_Gas_1.in": (17, 237.39, 2, 1, 500),
    "Multi.in": (6, 365.21, 1, 1, 1130),
    "aamks_three/cfast.in": (10, 992.45, 1, 3, 1413),
}
CURVES = {  # columns, peak in kW, its time in s, MJ
    "Overstuffed_Open_Center_1.csv": ({}, 3487.3, 324, 835.4),
    "RedAccent_Open_Center_2.csv": ({}, 1383.2, 339, 272.3),
    "1Room1.csv": ({"time_column": "C87", "hrr_column": "C9"}, 2433.7, 480, 529.8),
    "Test_31_hrr.csv": ({"hrr_column": "HRR_actual"}, 403.03, 1080, 289.5),
    "Multiple_Items_Test_11.csv": ({}, 339.8, 200, 250.1),
}
HALL, BOX, DOORWAY = [0, 0, 20, 10], [0, 0, 3, 4], [1.3, 0, 1.7, 0.4]
PROBES = [  # the run, a room, the field, x, y, z, t, and the value; visibility is 3 over extinction
    ("room_fire", HALL, "extinction", 17.45, 5.05, 2.05, 60.001, 0.095306),
    ("room_fire", HALL, "extinction", 12.55, 2.55, 2.05, 120.017, 0.27155),
    ("room_fire", HALL, "extinction", 7.55, 3.85, 2.05, 180.0, 0.22607),
    ("room_fire", HALL, "extinction", 2.55, 1.55, 2.05, 180.0, 0.077807),
    ("supply_exhaust_vents", BOX, "temp_c", 1.5, 2.0, 1.0, 10.013, 419.53),
    ("supply_exhaust_vents", BOX, "temp_c", 0.5, 2.0, 2.0, 20.003, 81.479),
    ("supply_exhaust_vents", BOX, "extinction", 0.5, 1.0, 2.0, 20.003, 3 / 5.6896),
    ("supply_exhaust_vents", BOX, "extinction", 2.5, 3.0, 2.0, 60.0, 3 / 28.463),
    ("supply_exhaust_vents", DOORWAY, "temp_c", 1.5, 0.0, 1.5, 20.003, 81.686),
    ("supply_exhaust_vents", DOORWAY, "extinction", 1.5, 0.0, 1.5, 20.003, 3 / 5.3704),
]
ASSUMED = {"temperature": 20, "o2_pct": 20.9, "co2_pct": 0, "co_ppm": 0}
ASSUMED |= {"other_times": "hold", "other_places": "nearest"}

missed = []


def compare(name, what, got, true, tolerance=0.0):
    is_met = abs(got - true) <= tolerance * abs(true)
    print(f"{name:32} {what:38} {got:10.6g} {true:10.6g}  {'ok' if is_met else 'MISSED'}")
    missed.extend([] if is_met else [(name, what)])


def imported(path, density=None):
    result = import_files([path], Choices(density))
    return read_text(result.text)[0], setup_of(result.scenario).plan


def drawn(plan):
    """The file's own rooms: a stair once, and none of the floor that the importer filled in."""
    rooms = {room.key: room for room in plan.rooms if not room.name.startswith("unnamed")}
    return list(rooms.values())


def check_ifc(folder):
    for name, (spaces, doors, exits, stairs, area, shut, fire_room) in IFC.items():
        start = time.process_time()
        data, plan = imported(folder / f"{name}.ifc")
        print(f"{name:32} imported in {time.process_time() - start:.1f} s of CPU")
        compare(name, "spaces", len(drawn(plan)), spaces)
        compare(name, "doors", sum(isinstance(d.spec, storeys.Door) for d in plan.doors), doors)
        compare(name, "exits", sum(door.is_exit for door in plan.doors), exits)
        compare(name, "stairs", len(plan.flights), stairs)
        compare(name, "area", sum(room.area for room in drawn(plan)), area, 0.02)
        rooms = sorted(plan.rooms_with_a_way_out())
        data["occupants"] = [{"name": "one", "rooms": rooms, "per_room": 1, "pre_movement": 10}]
        escaped = egresssim.run(egresssim.load(data)).summary["outcomes"]["escaped"]
        compare(name, "rooms that are left in a drill", escaped, len(plan.rooms) - shut)
        data |= {"fire": {"room": fire_room, "type": "flashover"}, "duration": 900}
        result = egresssim.run(egresssim.load(data))
        compare(name, "a fire makes rooms untenable", result.rooms["aset_s"].notna().any(), 1)


def check_dxf(folder):
    data, plan = imported(folder / "ISO-Office.dxf")
    compare("ISO-Office", "area", sum(room.area for room in plan.rooms), 204.91, 0.02)
    compare("ISO-Office", "exits", sum(door.is_exit for door in plan.doors), 2)
    escaped = egresssim.run(egresssim.load(data)).summary["outcomes"]["escaped"]
    compare("ISO-Office", "people who leave", escaped, 13)
    _, plan = imported(folder / "House_Plan-02_Sh01.dxf")
    compare("House_Plan", "rooms", len(drawn(plan)), 8)
    compare("House_Plan", "area", sum(room.area for room in drawn(plan)), 51.28, 0.02)
    compare("House_Plan", "doors", sum(isinstance(d.spec, storeys.Door) for d in plan.doors), 5)
    compare(
        "House_Plan", "width of exits", sum(d.width for d in plan.doors if d.is_exit), 1.82, 0.01
    )
    try:
        imported(folder / "floorplan.dxf")
        message = ""
    except InputError as error:
        message = str(error)
    compare("floorplan", "says what to draw", "Draw a closed polyline" in message, 1)


def check_cfast(folder):
    for name, (compartments, area, exits, fires, peak_kw) in CFAST.items():
        data, plan = imported(folder / name, density=0.05)
        scenario = egresssim.load(data)
        compare(name, "compartments", len(drawn(plan)), compartments)
        compare(name, "area", sum(room.area for room in drawn(plan)), area, 0.02)
        compare(name, "exits", sum(door.is_exit for door in plan.doors), exits)
        compare(name, "fires", 1 + len(scenario.further_fires), fires)
        compare(name, "peak", max(hrr for _, hrr in scenario.fire.hrr.points), peak_kw, 0.001)
        hottest = egresssim.run(scenario).conditions["upper_temp_C"].max()
        print(f"{name:32} runs, with a hottest layer of {hottest:.0f} C")
    output = [{"cfast": str(folder / "aamks_three/cfast_compartments.csv")}]
    data = {"format": 1, "building": data["building"], "conditions": output, "duration": 990}
    table = egresssim.run(egresssim.load(data)).conditions
    room = table[table["room"] == "r10@2"].set_index("time_s")
    true = {"upper_temp_C": 96.27, "interface_m": 1.596, "upper_co_ppm": 146.1}
    true |= {"upper_o2_pct": 20.53, "upper_extinction_per_m": 1.292 * math.log(10)}
    for column, value in true.items():
        compare("CFAST output, r10", f"{column} at 120 s", room[column][120], value, 0.001)
    compare("CFAST output, r10", "peak", room["upper_temp_C"].max(), 104.07, 0.001)
    compare("CFAST output, r10", "time of the peak", room["upper_temp_C"].idxmax(), 170)


def fds_values(case, rect, field, place, height, times):
    storey = {"levels": 0, "height": 3.3, "rooms": [{"name": "room", "rect": rect}]}
    entry = {"fds": str(case), "height": height, "spacing": 0.1, "assume": ASSUMED}
    data = {"format": 1, "building": {"storeys": [storey]}, "conditions": [entry]}
    setup = setup_of(egresssim.load(data))
    source = PrescribedConditions([], setup.zones.ceilings, 20.0, setup.conditions.readings)
    for moment in times:
        source.advance(moment - source.time_s)
        yield source.air.layers[find_zone(setup.zones, 0, place), UPPER][field]


def check_fds(folder):
    before = sorted(folder.rglob("*"))
    for name, rect, field, x, y, z, t, true in PROBES:
        (got,) = fds_values(folder / name, rect, field, (x, y), z, [t])
        compare(name, f"{field} at {x}, {y}, {z}, {t} s", got, true, 0.001)
    frames = np.arange(151) * 1.2 + 0.009  # the frames fall within 0.03 s of these
    smoke = list(fds_values(folder / "room_fire", HALL, "extinction", (12.55, 2.55), 2.05, frames))
    compare(
        "room_fire",
        "first frame at 0.3 /m",
        frames[np.argmax(np.array(smoke) >= 0.3)],
        128.409,
        0.001,
    )
    compare("fds", "files added or lost", len(set(before) ^ set(folder.rglob("*"))), 0)


def check_curves(folder):
    for name, (columns, peak_kw, peak_s, energy_mj) in CURVES.items():
        times, rates = read_curve(Curve(file=folder / name, **columns), ()).rows
        compare(name, "peak", rates.max(), peak_kw, 0.001)
        compare(name, "time of the peak", times[rates.argmax()], peak_s)
        compare(name, "energy", np.trapezoid(rates, times) / 1000, energy_mj, 0.001)


if __name__ == "__main__":
    checks = {"ifc": check_ifc, "dxf": check_dxf, "cfast": check_cfast, "fds": check_fds}
    checks["hrr"] = check_curves
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", choices=checks, default=list(checks))
    arguments = parser.parse_args()
    print(f"{'':71} {'read':>10} {'true':>10}")
    for kind in arguments.only:
        checks[kind](arguments.folder.resolve() / kind)
    print(f"{len(missed)} missed")
    raise SystemExit(bool(missed))
