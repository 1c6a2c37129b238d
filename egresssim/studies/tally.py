"""One run, boiled down to the few numbers that a study keeps."""

import math
import sys
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from egresssim.kernels import Array
from egresssim.scenario.kinds import KINDS
from egresssim.simulation.cautions import Kind, cautions
from egresssim.simulation.findings import OUTCOMES, Findings
from egresssim.simulation.running import run_to_end
from egresssim.simulation.settling import run_until_settled
from egresssim.simulation.summary import DECIMALS
from egresssim.simulation.verdict import judge
from egresssim.studies.variant import Task, unpack

METHODS = ("fed", "firecam", "ct")
SHARES = np.linspace(0, 1, 21)  # of the occupants, at which the evacuation curve is kept
NUMBERS = (
    *OUTCOMES,
    *("rset_s", "margin_s", "t95_s", "origin_margin_s", "alarm_s", "end_s"),
    *("occupants", "incapacitated", "deaths_firecam", "deaths_ct", "still_taking_dose"),
)


class Tally(NamedTuple):
    """It goes to JSON and back. A time that never came is NaN, as is all of a failed run."""

    seed: int
    error: str = ""
    verdict: str = "error"
    numbers: Sequence[float] = (math.nan,) * len(NUMBERS)
    safe_by_s: Sequence[float] = (math.nan,) * len(SHARES)
    sampled: Mapping[str, float] = {}
    out_of_order: Sequence[str] = ()
    warnings: Sequence[str] = ()
    # Only for sums of risk:
    classes: Sequence[tuple[str, str, Sequence[float]]] = ()  # people, then deaths by each method
    firecam_tail: Sequence[float] = ()  # the chance of 1, 2, ... deaths or more


def attempt(task: Task) -> Tally:
    """A run that fails gives a tally too, which says why."""
    variant, seed = task
    try:
        scenario = unpack(variant)
        if variant.settles_from_s is None:
            return _tally(run_to_end(scenario, seed, tracked=False))
        return _with_deaths(run_until_settled(scenario, seed, variant.settles_from_s))
    except Exception as error:
        return Tally(seed, f"{type(error).__name__}: {error}")


def _tally(findings: Findings, unsaid: Collection[Kind] = ()) -> Tally:
    """What is out of order has a column of its own, and needs no warning."""
    folk, judgement = findings.folk, judge(findings)
    times = (judgement.rset_s, judgement.margin_s, judgement.t95_s, judgement.origin_margin_s)
    numbers = (
        *map(findings.count, OUTCOMES),
        *(round(float(time), DECIMALS) for time in (*times, findings.milestones["alarm_s"])),
        round(float(findings.end_s), DECIMALS),
        len(folk.outcome),
        folk.incapacitated,
        float(folk.hazards().sum()),
        int(folk.dead_by_ct.sum()),
        int(folk.still_dosed.sum()),
    )
    out_s = np.sort(judgement.safe_s)
    ranks = np.maximum(np.ceil(SHARES * len(out_s) - 1e-9).astype(int), 1)
    unsaid = {Kind.OUT_OF_ORDER, *unsaid}
    warnings = [text for kind, text in cautions(findings, judgement) if kind not in unsaid]
    return Tally(
        seed=findings.seed,
        verdict=judgement.verdict,
        numbers=numbers,
        safe_by_s=np.append(out_s, math.nan)[ranks - 1].round(1).tolist(),
        sampled=findings.sampled,
        out_of_order=findings.failed,
        warnings=list(map(sys.intern, warnings)),
    )


def _with_deaths(findings: Findings) -> Tally:
    folk, hazards = findings.folk, findings.folk.hazards()
    is_dead = folk.ended("dead")
    counts = np.column_stack([np.ones(len(hazards)), is_dead, hazards, folk.dead_by_ct])
    groups = [placing.group.name for placing in findings.setup.placings]
    classes = [
        (by, name, counts[member == index].sum(axis=0).tolist())
        for by, names, member in (("kind", KINDS, folk.kind), ("group", groups, folk.group))
        for index, name in enumerate(names)
        if (member == index).any()
    ]
    unsaid = [Kind.DURATION]  # the run set its own, and the sum warns of doses that still grow
    if ((folk.end_room < 0) | is_dead).all():  # the run stopped, though the fire had not
        unsaid.append(Kind.COOL_FIRE)
    tail = tail_of(hazards).tolist()
    return _tally(findings, unsaid)._replace(safe_by_s=(), classes=classes, firecam_tail=tail)


def tail_of(chances: Array) -> Array:
    """The chance that at least 1, 2, ... of some independent events happen."""
    exactly = np.ones(1)
    for chance in chances[chances > 0].tolist():
        exactly = np.convolve(exactly, [1 - chance, chance])
    tail = exactly[::-1].cumsum()[::-1][1:]
    return tail[tail > 1e-12]
