"""The zone model's CPU time, beside CFAST's and against the building's size, for benchmark.py."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from fire_cases import network_of, read_case

from egresssim.fire.source import Fuel, Source
from egresssim.smoke.layout import Layout
from egresssim.smoke.model import ZoneModel
from egresssim.smoke.network import OUTSIDE, Compartment, Fire, Network, WallOpening
from egresssim.smoke.subdivide import subdivide

COMPARED = ("block_3_storeys", "tower_10_storeys")
SIZES = (200, 2000)
DURATION_S = 1200
_FLATS = 39  # on each storey of the made-up towers


def cfast_cpu_s(input_file: Path) -> float:
    """The CPU time that CFAST takes over a copy of an input file."""
    beside_python = str(Path(sys.executable).parent)
    program = shutil.which("cfast", path=beside_python) or shutil.which("cfast")
    if program is None:
        raise FileNotFoundError("CFAST is not installed. It comes with egresssim[benchmark].")
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(input_file, Path(folder, "cfast.in"))
        before = os.times()
        subprocess.run([program, "cfast.in"], cwd=folder, check=True, capture_output=True)
        after = os.times()
        results = Path(folder, "cfast_compartments.csv")
        if not (results.exists() and results.stat().st_size):
            raise RuntimeError(f"CFAST gave no results for {input_file}.")
    spent = after.children_user + after.children_system
    return spent - before.children_user - before.children_system


def smoke_cpu_s(network: Network, duration_s: int = DURATION_S, repeats: int = 5) -> float:
    """The median CPU time, warm, from a network to the end of its run.

    It includes cutting the network and laying it out, and a call from Python for each second.
    """
    spent = []
    for _ in range(1 + repeats):
        start = time.process_time()
        model = ZoneModel(Layout(subdivide(network)))
        for _ in range(duration_s):
            model.advance(1.0)
        spent.append(time.process_time() - start)
    return float(np.median(spent[1:]))


def tower(rooms: int) -> Network:
    """Flats along a corridor on each storey, between two stairs, in about that many rooms.

    A flat on the lowest storey burns at up to 3 MW. Its door, its window and one door to a stair
    are open, and all other doors leak.
    """
    storeys, length = round(rooms / (_FLATS + 1)), 100.0
    compartments = [
        Compartment(name, (x, 10), (3, 6), 0, 3 * storeys, "shaft", wall_leak_area=0.01 * storeys)
        for name, x in (("stair_a", -3), ("stair_b", length))
    ]
    openings = []
    for storey in range(storeys):
        z, corridor = 3.0 * storey, f"corridor_{storey}"
        compartments.append(Compartment(corridor, (0, 10), (length, 1.5), z, 2.7, "corridor"))
        doors = [("stair_a", 0.0), ("stair_b", length)]
        for flat in range(_FLATS):
            name, x, y = f"flat_{storey}_{flat}", 5.0 * (flat // 2), 11.5 * (flat % 2)
            compartments.append(Compartment(name, (x, y), (5, 10), z, 2.7, wall_leak_area=0.02))
            doors.append((name, x + 2.5))
        for name, x in doors:
            opened = float(storey == 0 and name in ("stair_a", "flat_0_2"))
            door = WallOpening(name, corridor, (x, 10), 0.9, z, z + 2.1, opened, leak_area=0.02)
            openings.append(door)
    openings.append(WallOpening("flat_0_2", OUTSIDE, (7.5, 0), 2.0, 0.9, 2.4))
    times = np.linspace(0, 506, 24)
    hrr_kw = 1055 * (times / 300) ** 2
    fuel = Fuel(1, 1.7, 0.3, 0.07, 0, 20_000, 0.35, soot_yield=0.07, co_yield=0.04)
    source = Source(fuel, times, hrr_kw, np.maximum(hrr_kw / 500, 0.05), np.full(len(times), 0.3))
    fire = Fire(source, "flat_0_2", (7.5, 5))
    return Network(tuple(compartments), tuple(openings), fires=(fire,))


def benchmark(cases: Path) -> dict[str, float]:
    """CPU seconds, and their ratios, by name."""
    figures = {}
    for name in COMPARED:
        case = read_case(cases / name)
        ours = smoke_cpu_s(network_of(case), case["duration_s"])
        theirs = cfast_cpu_s(cases / name / "cfast.in")
        figures |= {f"{name}_s": ours, f"{name}_cfast_s": theirs, f"{name}_ratio": theirs / ours}
    small, large = (smoke_cpu_s(tower(rooms), repeats=3) for rooms in SIZES)
    figures |= {f"rooms_{SIZES[0]}_s": small, f"rooms_{SIZES[1]}_s": large}
    return figures | {"rooms_ratio": large / small}
