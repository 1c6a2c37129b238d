"""The contents of summary.json."""

import math
from importlib.metadata import version
from typing import Any

import numpy as np

from egresssim.simulation.cautions import cautions
from egresssim.simulation.findings import OUTCOMES, Findings
from egresssim.simulation.verdict import Judgement, time_parts

RESULT_FORMAT = 1
VERSION = version("egresssim")
DECIMALS = 3  # of a time


def _seconds(time: float) -> float | None:
    return None if math.isnan(time) else round(float(time), DECIMALS)


def _rset_parts(findings: Findings, judgement: Judgement) -> dict[str, float | None] | None:
    """RSET, split along the story of the last person to reach safety."""
    if math.isnan(judgement.rset_s):
        return None
    parts = time_parts(findings, int(np.nanargmax(judgement.safe_s)), judgement.rset_s)
    return {name: _seconds(time) for name, time in parts.items()}


def summarise(findings: Findings, judgement: Judgement) -> dict[str, Any]:
    folk, model, milestones = findings.folk, findings.scenario.model, findings.milestones
    return {
        "format": RESULT_FORMAT,
        "version": VERSION,
        "name": findings.scenario.name,
        "seed": findings.seed,
        "occupants": len(folk.outcome),
        "outcomes": {outcome: findings.count(outcome) for outcome in OUTCOMES},
        "incapacitated": folk.incapacitated,
        "deaths_by_method": {
            "fed": findings.count("dead"),
            "firecam": round(float(folk.hazards().sum()), 6),
            "ct": int(folk.dead_by_ct.sum()),
        },
        "still_taking_dose": int(folk.still_dosed.sum()),
        "detection_s": _seconds(milestones["detection_s"]),
        "local_alarm_s": _seconds(milestones["local_alarm_s"]),
        "alarm_s": _seconds(milestones["alarm_s"]),
        "flashover_s": _seconds(milestones["flashover_s"]),
        "brigade_called_s": _seconds(milestones["brigade_called_s"]),
        "rset_s": _seconds(judgement.rset_s),
        "rset_parts": _rset_parts(findings, judgement),
        "t95_s": _seconds(judgement.t95_s),
        "margin_s": _seconds(judgement.margin_s),
        "origin_margin_s": _seconds(judgement.origin_margin_s),
        "end_s": _seconds(findings.end_s),
        "verdict": judgement.verdict,
        "reason": judgement.reason,
        "laws": {
            "dose": model.dose,
            "smoke_speed": model.smoke_speed,
            "movement": model.movement.set,
        },
        "sampled": findings.sampled,
        "warnings": [caution.text for caution in cautions(findings, judgement)],
    }
