"""Alternatives that meet the same people and the same fire, run for run."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from egresssim.kernels import Array
from egresssim.simulation.words import listed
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
from egresssim.studies.comparison_file import ComparisonFile
from egresssim.studies.comparison_reading import read_alternatives
from egresssim.studies.ensemble import IF_FAILED, check_request, sample, statistics
from egresssim.studies.reading import Readable, Reading
from egresssim.studies.runner import Means, Runner
from egresssim.studies.sensitivity import run_sensitivity
from egresssim.studies.tally import Tally
from egresssim.studies.variant import digest

MEASURES = ("rset_s", "t95_s", "dead", "trapped", "fail_share")
SAME = "cannot be told apart"

_ALL_PAIRS = 12  # with more alternatives than this, each is set against the first alone


def run_comparison(source: Readable, seed: int | None, means: Means) -> Answer:
    reading = Reading(source, ComparisonFile, "compare")
    spec = reading.spec
    check_request(seed := spec.seed if seed is None else seed)
    if spec.sensitivity:
        return run_sensitivity(reading, spec.sensitivity, seed, means)
    alternatives, variants = read_alternatives(reading)
    scenario = reading.finish()
    with Runner(means, [sorted({variant.key for variant in variants}), int(seed)]) as runner:
        samples, doubts = sample(runner, variants, spec.runs, seed, spec.precision)
    names, count = [each.name for each in alternatives], len(samples[0])
    tallies = [tally for each in samples for tally in each]
    labels = {"alternative": [name for name in names for _ in range(count)]}
    runs = runs_table(tallies, labels | {"run": [*range(1, count + 1)] * len(names)})
    by_name = {str(name): table for name, table in runs.groupby("alternative", sort=False)}
    rows = [{"alternative": a.name, **statistics(by_name[a.name]), **a.swept} for a in alternatives]
    pairs = itertools.combinations(names, 2)
    differences = [
        {"alternative": second, "against": first, **row}
        for first, second in (p for p in pairs if len(names) <= _ALL_PAIRS or p[0] == names[0])
        for row in paired(by_name[second], by_name[first])
    ]
    warnings = [*failure_warnings(tallies, IF_FAILED), *map(str, reading.doubts), *doubts]
    warnings += _twins(names, samples) + run_warnings(tallies, labels["alternative"])
    summary = heading(spec.name, seed, runs) | {"sweep": list(spec.sweep), "warnings": warnings}
    summary["precision"] = spec.precision if spec.runs == "auto" else None
    tables = {"comparison": pd.DataFrame(rows), "differences": pd.DataFrame(differences)}
    curves = {
        name: np.array([tally.safe_by_s for tally in each])
        for name, each in zip(names, samples, strict=True)
    }
    return Answer("comparison", scenario, summary, tables | {"runs": runs}, reading.source, curves)


def _twins(names: Sequence[str], samples: Sequence[Sequence[Tally]]) -> list[str]:
    """Changes that make no difference at all are nearly always a slip."""
    alike = defaultdict(list)
    for name, tallies in zip(names, samples, strict=True):
        if not all(tally.error for tally in tallies):
            alike[digest([(tally.verdict, tally.numbers) for tally in tallies])].append(f"'{name}'")
    return [
        f"{listed(twins)} gave the same results in every run. Check that they differ as you meant."
        for twins in alike.values()
        if twins[1:]
    ]


def paired(runs: pd.DataFrame, against: pd.DataFrame) -> list[dict[str, Any]]:
    """The median difference of each time, and the mean difference of each count and share.

    Two runs that both lack a time are a tie. A pair with a failed run has no counts to compare.
    """
    rows = []
    for measure in MEASURES:
        ours, theirs = _values(runs, measure), _values(against, measure)
        if measure.endswith("_s"):
            ours, theirs = slowest_if_none(ours), slowest_if_none(theirs)
            gaps = np.subtract(ours, theirs, out=np.zeros(len(ours)), where=ours != theirs).round(3)
            found = intervals.percentile(gaps, 0.5)
        else:
            gaps = (ours - theirs)[~np.isnan(ours - theirs)]
            is_share = measure == "fail_share"
            found = intervals.paired_share(gaps) if is_share else intervals.mean(gaps, signed=True)
        finding = "lower" if found.high < 0 else "higher" if found.low > 0 else SAME
        counts = {
            "pairs": len(gaps),
            "pairs_lower": (gaps < 0).sum(),
            "pairs_higher": (gaps > 0).sum(),
        }
        rows.append(
            {"measure": measure, **columns("difference", found), "finding": finding, **counts}
        )
    return rows


def _values(runs: pd.DataFrame, measure: str) -> Array:
    if measure == "fail_share":
        return np.where(runs["verdict"] == "error", np.nan, runs["verdict"] == "fail")
    return runs[measure].to_numpy(float)
