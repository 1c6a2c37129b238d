"""One scenario, run many times."""

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from egresssim.errors import Fault, InputError
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.findings import OUTCOMES
from egresssim.studies import intervals
from egresssim.studies.answer import (
    Answer,
    columns,
    estimate_in,
    failure_warnings,
    heading,
    run_warnings,
    runs_table,
    slowest_if_none,
)
from egresssim.studies.runner import MOST_RUNS, Means, Runner, is_whole, seed_of
from egresssim.studies.tally import Tally
from egresssim.studies.variant import Task, Variant, pack

Count = int | Literal["auto"]

PRECISION = 0.05
FEWEST_AUTO, MOST_AUTO = 30, 10_000
NEEDS_AUTO = "This has no effect on a set number of runs.", "Remove it, or make `runs` auto."
IF_FAILED = "They rank as the slowest, and the means and shares are of the other runs."


def run_ensemble(
    scenario: Scenario, runs: Count, seed: int, precision: float | None, means: Means
) -> Answer:
    check_request(seed, runs, precision)
    precision = precision or PRECISION
    variant = pack(scenario)
    with Runner(means, [variant.key, int(seed)]) as runner:
        (tallies,), doubts = sample(runner, [variant], runs, seed, precision)
    table = numbered(tallies)
    summary = heading(scenario.name, seed, table) | statistics(table)
    summary["precision"] = precision if runs == "auto" else None
    summary["correlations"] = _correlations(table, tallies)
    summary["warnings"] = [*failure_warnings(tallies, IF_FAILED), *doubts, *run_warnings(tallies)]
    curves = {scenario.name: np.array([tally.safe_by_s for tally in tallies])}
    return Answer("ensemble", scenario, summary, {"runs": table}, curves=curves)


def check_request(seed: object, runs: object = 1, precision: float | None = None) -> None:
    faults = []
    if not is_whole(seed, 0, 10**12):
        faults.append(Fault(("seed",), "This must be a whole number, from 0 to 10^12."))
    if runs != "auto" and not is_whole(runs, 1, MOST_RUNS):
        remedy = f"Give a whole number from 1 to {MOST_RUNS}, or auto."
        faults.append(Fault(("runs",), f"{runs!r} is not a number of runs.", remedy))
    if precision is not None and runs != "auto":
        faults.append(Fault(("precision",), *NEEDS_AUTO))
    elif precision is not None and not 0 < precision < 1:
        faults.append(Fault(("precision",), "This must lie between 0 and 1.", "0.05 is 5 %."))
    if faults:
        raise InputError(faults)


def sample(
    runner: Runner, variants: Sequence[Variant], runs: Count, seed: int, precision: float
) -> tuple[list[list[Tally]], list[str]]:
    """Each variant's runs, all with the same seeds; and a warning if `auto` had to give up."""
    count = FEWEST_AUTO if runs == "auto" else runs
    while True:
        seeds = [seed_of(seed, run) for run in range(1, count + 1)]
        # Variant by variant, since a process keeps the setups of only a few.
        tallies = runner.run([Task(variant, each) for variant in variants for each in seeds])
        samples = [tallies[start : start + count] for start in range(0, len(tallies), count)]
        if runs != "auto":
            return samples, []
        if all(_is_precise(statistics(numbered(sample)), precision) for sample in samples):
            return samples, []
        if count >= MOST_AUTO or any(all(t.error for t in sample) for sample in samples):
            return samples, [f"The precision of {precision:g} was not reached in {count} runs."]
        count = min(math.ceil(1.4 * count), MOST_AUTO)


def _is_precise(found: dict[str, Any], precision: float) -> bool:
    """The median RSET and the mean deaths, or else it is sure that most runs have no RSET."""
    rset, dead = estimate_in(found, "rset_p50_s"), estimate_in(found, "dead_mean")
    is_timed = rset.high < math.inf and (rset.high - rset.low) / 2 <= precision * rset.value
    is_counted = (dead.high - dead.low) / 2 <= precision * max(dead.value, 1.0)
    return is_counted and (is_timed or rset.low == math.inf)


def numbered(tallies: Sequence[Tally]) -> pd.DataFrame:
    return runs_table(tallies, {"run": range(1, len(tallies) + 1)})


def statistics(runs: pd.DataFrame) -> dict[str, Any]:
    """The columns of comparison.csv."""
    rset, t95 = slowest_if_none(runs["rset_s"]), slowest_if_none(runs["t95_s"])
    finished = runs[runs["error"] == ""]
    found: dict[str, Any] = {
        "runs": len(runs),
        "runs_without_rset": int(np.isinf(rset).sum()),
        "runs_failed": len(runs) - len(finished),
        "runs_with_deaths": int((finished["dead"] > 0).sum()),
    }
    found |= columns("rset_p50_s", intervals.percentile(rset, 0.5, 0.0))
    found |= columns("rset_p95_s", intervals.percentile(rset, 0.95, 0.0))
    has_a_mean = not found["runs_without_rset"]
    found |= columns("rset_mean_s", intervals.mean(rset if has_a_mean else rset[:0], 0.0))
    found |= columns("t95_p50_s", intervals.percentile(t95, 0.5, 0.0))
    everyone = float(finished["occupants"].max())
    for name in (*OUTCOMES, "incapacitated", "deaths_firecam", "deaths_ct"):
        average = intervals.mean(finished[name].to_numpy(float))
        found |= columns(f"{name}_mean", average._replace(high=min(average.high, everyone)))
    found |= columns("fatal_share", intervals.share(found["runs_with_deaths"], len(finished)))
    for verdict in ("pass", "fail"):
        count = int((finished["verdict"] == verdict).sum())
        found |= columns(f"{verdict}_share", intervals.share(count, len(finished)))
    return found


def _correlations(runs: pd.DataFrame, tallies: Sequence[Tally]) -> list[dict[str, Any]]:
    """Of each input that is drawn once a run, and of each system's failing, with each result."""
    drawn = dict.fromkeys(name for tally in tallies for name in tally.sampled)
    inputs = {name: runs[name].to_numpy(float) for name in drawn}
    for name in dict.fromkeys(name for tally in tallies for name in tally.out_of_order):
        fails = [math.nan if tally.error else name in tally.out_of_order for tally in tallies]
        inputs[f"{name} out of order"] = np.array(fails, dtype=float)
    results = {"rset_s": slowest_if_none(runs["rset_s"]), "dead": runs["dead"].to_numpy(float)}
    rows = []
    for result, outputs in results.items():
        for name, values in inputs.items():
            known = ~np.isnan(values)
            found = intervals.rank_correlation(values[known], outputs[known])
            if not math.isnan(found.value):
                rows.append({"result": result, "input": name, **columns("correlation", found)})
    return rows
