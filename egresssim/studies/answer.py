"""What a study gives back, and the parts of it that all studies make alike."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from egresssim.kernels import Array
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.summary import RESULT_FORMAT, VERSION
from egresssim.simulation.words import counted, listed
from egresssim.studies.intervals import Estimate
from egresssim.studies.tally import NUMBERS, Tally

if TYPE_CHECKING:
    from egresssim.studies.tree import Tree

Kind = Literal["ensemble", "comparison", "sensitivity", "risk"]

_PARTICULARS = re.compile(r"\S+@\S+|(?<![\w.])-?\d[\d.,e+]*|\b(?:and|more|people|person)\b|[\s.]")
_SEEDS_NAMED = 6


@dataclass(frozen=True, eq=False)
class Answer:
    """In `summary` and `tables` a time that never came is infinite, until it is written."""

    kind: Kind
    scenario: Scenario
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]  # by the stem of each one's file
    source: "Source | None" = None
    curves: dict[str, Array] = field(default_factory=dict)  # [run, share], by alternative
    tree: "Tree | None" = None  # of the base case
    convergence: dict[str, pd.DataFrame] = field(default_factory=dict)  # of a risk, by case


@dataclass(frozen=True)
class Source:
    """A study file, as it was read."""

    path: Path | None
    data: dict[str, Any]


def heading(name: str, seed: int, runs: pd.DataFrame) -> dict[str, Any]:
    failed = runs[runs["error"] != ""]
    named = [column for column in ("alternative", "scenario", "seed", "error") if column in runs]
    return {
        "format": RESULT_FORMAT,
        "version": VERSION,
        "name": name,
        "seed": int(seed),
        "runs": len(runs),
        "failed_runs": failed[named].to_dict("records"),
    }


def runs_table(tallies: Sequence[Tally], labels: Mapping[str, Sequence[Any]]) -> pd.DataFrame:
    """A row for each run. The labels come first, and the sampled inputs last."""
    numbers = np.array([tally.numbers for tally in tallies], dtype=float)
    table = pd.DataFrame({**labels, "seed": [tally.seed for tally in tallies]})
    for name, column in zip(NUMBERS, numbers.T, strict=True):
        is_count = not name.endswith(("_s", "firecam")) and not np.isnan(column).any()
        table[name] = column.astype(int) if is_count else column
        if name == "margin_s":
            table["verdict"] = [tally.verdict for tally in tallies]
    table["out_of_order"] = ["; ".join(tally.out_of_order) for tally in tallies]
    table["error"] = [tally.error for tally in tallies]
    return pd.concat([table, pd.DataFrame([tally.sampled for tally in tallies])], axis=1)


def slowest_if_none(times: "pd.Series[float] | Array") -> Array:
    return np.where(np.isnan(times), math.inf, times)


def columns(name: str, estimate: Estimate) -> dict[str, float]:
    """`rset_p50_s` has the ends `rset_p50_low_s` and `rset_p50_high_s`."""
    return dict(zip(column_names(name), estimate, strict=True))


def column_names(name: str) -> tuple[str, str, str]:
    stem, unit = (name[:-2], "_s") if name.endswith("_s") else (name, "")
    return name, f"{stem}_low{unit}", f"{stem}_high{unit}"


def estimate_in(row: Mapping[Any, Any], name: str) -> Estimate:
    return Estimate(*(row[column] for column in column_names(name)))


def failure_warnings(tallies: Sequence[Tally], treatment: str) -> list[str]:
    failed = [tally for tally in tallies if tally.error]
    if not failed:
        return []
    seeds = list(dict.fromkeys(str(tally.seed) for tally in failed))
    named = f"the seed{'s' * (len(seeds) > 1)} {listed(seeds, _SEEDS_NAMED)}"
    return [
        f"{len(failed)} of {counted(len(tallies), 'run')} failed, with {named}. {treatment} "
        f"The first said: {failed[0].error}"
    ]


def run_warnings(tallies: Sequence[Tally], cases: Sequence[str] = ()) -> list[str]:
    """Those that differ only in their numbers and rooms are given once, with an example.

    `cases` names each run's alternative or scenario.
    """
    kind_of = cache(partial(_PARTICULARS.sub, ""))
    alike: dict[str, dict[int, str]] = defaultdict(dict)
    for run, tally in enumerate(tallies):
        for text in tally.warnings:
            alike[kind_of(text)].setdefault(run, text)
    return [_said_once(texts, tallies, cases) for texts in alike.values()]


def _said_once(texts: Mapping[int, str], tallies: Sequence[Tally], cases: Sequence[str]) -> str:
    (first, text), runs, whose = next(iter(texts.items())), len(tallies), ""
    counts = Counter(cases[run] for run in texts if cases)
    if len(counts) == 1 < len(set(cases)):
        runs, whose = cases.count(cases[first]), f" of '{cases[first]}'"
    elif counts and len(texts) < runs:
        whose = " (" + listed([f"{n} of '{case}'" for case, n in counts.most_common()], 3) + ")"
    if len(texts) == runs and len(set(texts.values())) == 1:
        return f"In every run{whose}: {text}"
    example = f"seed {tallies[first].seed}" + (f" of '{cases[first]}'" if len(counts) > 1 else "")
    return f"In {len(texts):,} of {runs:,} runs{whose}, such as {example}: {text}"
