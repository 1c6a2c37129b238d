"""A run's summary in words, for the terminal, the report and a notebook alike."""

from typing import Any

from egresssim.report.text import seconds
from egresssim.simulation.words import counted, listed

MEANINGS = {
    "escaped": "reached the outside",
    "rescued": "brought out by the brigade",
    "sheltered": "where the strategy wanted them",
    "trapped": "alive inside, with no way out",
    "dead": "took a lethal dose",
    "unfinished": "not yet out when time ran out",
}
MARGINS = {"margin_s": "Least margin", "origin_margin_s": "Fire room's margin"}
_FATES = {  # of one, and of several
    "escaped": ("escaped", "escaped"),
    "rescued": ("was rescued", "were rescued"),
    "sheltered": ("sheltered", "sheltered"),
    "trapped": ("was trapped", "were trapped"),
    "dead": ("died", "died"),
    "unfinished": ("was still inside when time ran out", "were still inside when time ran out"),
}
_MILESTONES = {
    "detection_s": "First detection",
    "local_alarm_s": "Local alarm",
    "alarm_s": "Central alarm",
    "flashover_s": "Flashover",
    "brigade_called_s": "Brigade called",
}


def answer(summary: dict[str, Any]) -> str:
    """What became of everybody, in a sentence."""
    total, outcomes = summary["occupants"], summary["outcomes"]
    if not total:
        return "There is nobody in the building."
    if outcomes["escaped"] == total and summary["rset_s"] is not None:
        last = seconds(summary["rset_s"])
        if total == 1:
            return f"The one person escaped, at {last}."
        return f"All {total:,} people escaped, the last at {last}."
    if outcomes["sheltered"] == total > 1:
        return f"All {total:,} people sheltered where the strategy wanted them."
    fates = [f"{n:,} {_FATES[outcome][n > 1]}" for outcome, n in outcomes.items() if n]
    return f"Of {counted(total, 'person', 'people')}, {listed(fates, len(fates))}."


def key_times(summary: dict[str, Any]) -> list[tuple[str, str]]:
    """Labels and values. What did not happen is left out, but for the alarm and RSET."""
    came = sorted(
        (key for key in _MILESTONES if summary[key] is not None), key=lambda k: summary[k]
    )
    rows = [(_MILESTONES[key], seconds(summary[key])) for key in came]
    if summary["alarm_s"] is None:
        rows.append((_MILESTONES["alarm_s"], "never"))
    if summary["rset_s"] is None and summary["outcomes"]["sheltered"] == summary["occupants"]:
        rows.append(("RSET", "nobody had to leave"))
    else:
        rows.append(("95 % safe", seconds(summary["t95_s"], "not reached")))
        rows.append(("All safe (RSET)", seconds(summary["rset_s"], "not reached")))
    rows += [(label, seconds(summary[k])) for k, label in MARGINS.items() if summary[k] is not None]
    return [*rows, ("Run ended", seconds(summary["end_s"]))]
