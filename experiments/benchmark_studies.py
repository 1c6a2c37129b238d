"""Two jobs against one, and the memory of a long study. benchmark.py runs both.

The times are by the clock, the workers' start included, so they need two idle cores.
"""

import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import egresssim

BUILDINGS = Path(__file__).parents[1] / "buildings"


def jobs(runs: int = 500) -> dict[str, float]:
    scenario = egresssim.load(BUILDINGS / "apartment-block.yaml")
    egresssim.run(scenario)
    spent, tables = {}, {}
    for count in (1, 2):
        start = time.perf_counter()
        tables[count] = egresssim.run_many(scenario, runs, jobs=count).tables["runs"]
        spent[count] = time.perf_counter() - start
    if not tables[1].equals(tables[2]):
        raise RuntimeError("One job and two gave different runs.")
    return {"one_job_s": spent[1], "two_jobs_s": spent[2], "two_jobs_ratio": spent[1] / spent[2]}


def peak_mb() -> float:
    """Of this process alone. `getrusage` would start from the peak of the one that spawned it."""
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) * 1024 / 1e6


def _peaks_mb(runs: int) -> list[float]:
    """Before the first run and after each."""
    scenario = egresssim.load(BUILDINGS / "ranch-house.yaml", changes={"duration": "5 min"})
    peaks = []

    def note(*_: int) -> None:
        peaks.append(peak_mb())

    egresssim.run_many(scenario, runs, jobs=1, progress=note)
    return peaks


def memory(runs: int = 2000) -> dict[str, float]:
    """Of a new process that makes every run, and keeps each one's row of results."""
    egresssim.run(egresssim.load(BUILDINGS / "ranch-house.yaml"))  # compiling would hide growth
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        peaks = pool.submit(_peaks_mb, runs).result()
    early = runs // 10
    return {
        f"after_{early}_runs_mb": peaks[early],
        f"after_{runs}_runs_mb": peaks[runs],
        "growth_kb_a_run": 1e3 * (peaks[runs] - peaks[early]) / (runs - early),
    }
