"""Which inputs drive RSET and deaths: Sobol's indices, by SALib."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from egresssim.kernels import Array
from egresssim.scenario.writing import as_text
from egresssim.simulation.words import counted
from egresssim.studies import intervals
from egresssim.studies.answer import (
    Answer,
    columns,
    failure_warnings,
    heading,
    run_warnings,
    runs_table,
    slowest_if_none,
)
from egresssim.studies.comparison_file import ComparisonFile, Sensitivity
from egresssim.studies.comparison_reading import read_inputs
from egresssim.studies.reading import Reading
from egresssim.studies.runner import Means, Runner, seed_of
from egresssim.studies.variant import Task, pack

CHANCE = "(chance)"  # the seed, as one more input: all that the scenario itself leaves to chance
_IF_FAILED = "They rank as the slowest, and count as the deadliest run that was seen."
_RESAMPLES = 500
_FEW = 30  # fatal runs; an assumption


def run_sensitivity(
    reading: Reading[ComparisonFile], spec: Sensitivity, seed: int, means: Means
) -> Answer:
    makers = read_inputs(reading, spec)
    scenario, names = reading.finish(), [*spec.inputs, CHANCE]
    design = sobol_design(len(names), spec.samples, seed)
    points = [
        [make(u) for make, u in zip(makers, row[:-1], strict=True)] for row in design.tolist()
    ]
    keys = [row[:-1].tobytes() for row in design]  # rows that differ only in luck share one
    distinct = dict(zip(keys, points, strict=True))
    packed = {
        key: pack(made)
        for key, point in distinct.items()
        if (made := reading.changed(point, on_the_plan=False))
    }
    reading.finish()
    lucks = np.unique(design[:, -1], return_inverse=True)[1].tolist()
    tasks = [Task(packed[key], seed_of(seed, n + 1)) for key, n in zip(keys, lucks, strict=True)]
    with Runner(means, [(task.variant.key, task.seed) for task in tasks]) as runner:
        tallies = runner.run(tasks)
    runs = runs_table(tallies, {"run": range(1, len(tasks) + 1)})
    for index, path in enumerate(spec.inputs):
        values = [point[index].value for point in points]
        runs[path] = [v if isinstance(v, int | float) else as_text(v) for v in values]
    notes = [*failure_warnings(tallies, _IF_FAILED), *map(str, reading.doubts)]
    rset, dead = slowest_if_none(runs["rset_s"]), runs["dead"].fillna(runs["dead"].max()).fillna(0)
    if lacking := int(np.isinf(rset).sum()):
        notes.append(f"{lacking} of {len(runs)} runs had no RSET, so its indices are of ranks.")
        rset = intervals.ranks(rset)
    if 0 < (fatal := int((dead > 0).sum())) < _FEW:
        notes.append(
            f"Only {counted(fatal, 'run')} had a death: too few for the indices of deaths."
        )
    rows = [
        {"result": result, "input": name, **row}
        for result, outputs in (("rset_s", rset), ("dead", dead.to_numpy(float)))
        for name, row in zip(names, sobol_indices(len(names), outputs), strict=True)
    ]
    summary = heading(reading.spec.name, seed, runs) | {"samples": spec.samples}
    summary |= {"runs_without_rset": lacking, "warnings": [*notes, *run_warnings(tallies)]}
    tables = {"sensitivity": pd.DataFrame(rows), "runs": runs}
    return Answer("sensitivity", scenario, summary, tables, reading.source)


def _problem(inputs: int) -> dict[str, Any]:
    return {"num_vars": inputs, "names": list(map(str, range(inputs))), "bounds": [[0, 1]] * inputs}


def sobol_design(inputs: int, samples: int, seed: int) -> Array:
    """Saltelli's design: a row for each run, with numbers from 0 up to 1."""
    from SALib.sample import sobol

    return sobol.sample(_problem(inputs), samples, calc_second_order=False, seed=int(seed))


def sobol_indices(inputs: int, outputs: Array) -> list[dict[str, float]]:
    """For each input, its first-order and total index, with bootstrap intervals."""
    from SALib.analyze import sobol

    found = None
    if np.ptp(outputs) > 0:
        with warnings.catch_warnings(action="ignore"):  # of a resample with no variance
            options = {"calc_second_order": False, "num_resamples": _RESAMPLES, "seed": 1}
            found = sobol.analyze(_problem(inputs), outputs, **options)

    def index(name: str, at: int) -> intervals.Estimate:
        if found is None:
            return intervals.UNKNOWN
        value, reach = float(found[name][at]), float(found[f"{name}_conf"][at])
        return intervals.Estimate(value, value - reach, value + reach)

    return [
        columns("first_order", index("S1", at)) | columns("total", index("ST", at))
        for at in range(inputs)
    ]
