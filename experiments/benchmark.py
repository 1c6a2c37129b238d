"""Time egresssim beside its peers, in one run, and against the number of people.

    python experiments/benchmark.py CASES [block] [tower] [office] [crowd] [smoke] [jobs] [memory]

CASES is the folder of buildings computed with CFAST. The peers come with the `benchmark` extra.
Times are warm. Those of `jobs` are by the clock, and need two idle cores; all others are CPU time.
Memory is read as Linux gives it.
"""

import argparse
import multiprocessing
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import benchmark_smoke
import benchmark_studies
import jupedsim_network as peer

import egresssim

BUILDINGS = Path(__file__).parents[1] / "buildings"
TABLES = ("summary", "occupants", "rooms", "conditions", "events")


def cpu_s(action: Callable[[int], object], seed: int) -> float:
    start = time.process_time()
    action(seed)
    return time.process_time() - start


def to_tables(scenario: egresssim.Scenario) -> Callable[[int], None]:
    """A run from a loaded scenario to its tables, making the agents included. It is warm."""

    def run(seed: int) -> None:
        result = egresssim.run(scenario, seed=seed)
        for table in TABLES:
            getattr(result, table)

    run(0)
    return run


def by_turns(
    name: str, peer_cpu_s: Callable[[], float], turns: int, runs_a_turn: int
) -> dict[str, float]:
    """The medians of a bundled building and of its peer. By turns, both meet the same load."""
    run, ours, theirs = to_tables(egresssim.load(BUILDINGS / f"{name}.yaml")), [], []
    for turn in range(turns + 1):
        ours += [cpu_s(run, len(ours) + seed) for seed in range(1, runs_a_turn + 1)]
        if turn < turns:
            theirs.append(peer_cpu_s())
    ours_s, peer_s = statistics.median(ours), statistics.median(theirs)
    return {f"{name}_s": ours_s, f"{name}_peer_s": peer_s, f"{name}_ratio": peer_s / ours_s}


def block(cases: Path) -> dict[str, float]:
    """Fire and people for 1800 s, beside CFAST's fire alone for 1200 s."""
    case = cases / "block_3_storeys" / "cfast.in"
    return by_turns("apartment-block", lambda: benchmark_smoke.cfast_cpu_s(case), 5, 7)


def office(cases: Path) -> dict[str, float]:
    """Fifty storeys, 5000 people and a fire for 5400 s, beside CFAST's ten storeys for 1200 s."""
    case = cases / "tower_10_storeys" / "cfast.in"
    return by_turns("office-tower", lambda: benchmark_smoke.cfast_cpu_s(case), 1, 2)


def peer_tower() -> peer.NetworkSimulation:
    """buildings/tower.yaml as a network, with the peer's default settings."""
    network, people = peer.Network(), []
    network.add_safe("outside")
    for stair in "ab":
        for level in range(51):
            network.add_stair(f"{stair}{level}", riser=0.178, tread=0.279, length=11.5, width=1.2)
            if level:
                flight = f"{stair}{level}", f"{stair}{level - 1}"
                network.connect(*flight, width=1.2, kind="stair", length=11.5)
        network.connect(f"{stair}0", "outside", width=1.0, length=5.4)
    for level in range(1, 51):
        network.add_room(f"office{level}", length=40, width=25)
        people.append(peer.Population(f"office{level}", 100, speed=1.2))
        for stair in "ab":
            network.connect(f"office{level}", f"{stair}{level}", width=1.0, length=12.0)
    return peer.NetworkSimulation(network, people, t_max=7200)


def tower(_: Path) -> dict[str, float]:
    scenario, simulation = egresssim.load(BUILDINGS / "tower.yaml"), peer_tower()
    return by_turns("tower", lambda: cpu_s(simulation.run, 1), 3, 5) | {
        "tower_rset_s": egresssim.run(scenario).summary["rset_s"],
        "tower_peer_rset_s": simulation.run(1, record=False).evacuation_time,
    }


def long_hall(people: int) -> egresssim.Scenario:
    """One room, 20 m wide, with a door of 1 m for every 250 people."""
    bays = people // 500
    doors = [
        {"between": ["hall", "outside"], "at": [15 * bay + 7.5, y], "width": 1.0}
        for bay in range(bays)
        for y in (0, 20)
    ]
    rooms = [{"name": "hall", "rect": [0, 0, 15 * bays, 20]}]
    storey = {"levels": 0, "height": 4.3, "rooms": rooms, "doors": doors}
    audience = {"name": "audience", "rooms": "hall", "count": people, "pre_movement": 0}
    return egresssim.load({"format": 1, "building": {"storeys": [storey]}, "occupants": [audience]})


def _alone(scenario: egresssim.Scenario, runs: int) -> tuple[float, float]:
    run = to_tables(scenario)
    spent = statistics.median(cpu_s(run, seed) for seed in range(1, runs + 1))
    return spent, benchmark_studies.peak_mb() / 1e3


def in_a_new_process(name: str, scenario: egresssim.Scenario, runs: int) -> dict[str, float]:
    """The median time of some runs, and the peak memory of the process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        spent, peak_gb = pool.submit(_alone, scenario, runs).result()
    return {f"{name}_s": spent, f"{name}_gb": peak_gb}


def crowd(_: Path) -> dict[str, float]:
    figures = in_a_new_process("people_10000", long_hall(10_000), 9)
    figures |= in_a_new_process("people_100000", long_hall(100_000), 3)
    return figures | {"people_ratio": figures["people_100000_s"] / figures["people_10000_s"]}


def memory(_: Path) -> dict[str, float]:
    figures = {}
    for name in ("apartment-block", "tower", "office-tower"):
        peak = in_a_new_process(name, egresssim.load(BUILDINGS / f"{name}.yaml"), 1)[f"{name}_gb"]
        figures[f"{name}_gb"] = peak
    return figures | benchmark_studies.memory()


PARTS = {
    "block": block,
    "tower": tower,
    "office": office,
    "crowd": crowd,
    "smoke": benchmark_smoke.benchmark,
    "jobs": lambda _: benchmark_studies.jobs(),
    "memory": memory,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Time egresssim beside its peers.")
    parser.add_argument("cases", type=Path, help="the folder of buildings computed with CFAST")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part called {', '.join(sorted(unknown))}")
    for part in arguments.parts or PARTS:
        for name, figure in PARTS[part](arguments.cases).items():
            print(f"{name:28}{figure:10.4g}", flush=True)


if __name__ == "__main__":
    main()
