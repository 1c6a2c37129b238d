"""The section of a run's report that sets the zone model beside the hand methods."""

import math
from typing import Any

from egresssim.report.run import Run
from egresssim.simulation.fires import FLASHOVER_C
from egresssim.simulation.hand_check import FLASHOVER, fire_history, hand_check

_UNITS = {"C": "°C", "kW/m2": "kW/m²", "m^0.5": "√m"}


def hand_section(run: Run) -> dict[str, Any] | None:
    """What `hand_check.html` shows. None without a fire."""
    findings = run.findings
    if not (findings.history and findings.setup.seats):
        return None
    table = hand_check(findings)
    rows = [
        row | {name: _figure(row[name], row["unit"]) for name in ("by_hand", "in_run")}
        for row in table.to_dict("records")
    ]
    needs_kw = table["by_hand"][table["quantity"] == FLASHOVER].tolist()
    finding = _finding(run, needs_kw) if rows else ""
    return {"room": findings.setup.seats[0].room.name, "rows": rows, "finding": finding}


def _figure(value: float, unit: str) -> str:
    if math.isnan(value):
        return "\N{EN DASH}"
    number = f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return f"{number}\N{NO-BREAK SPACE}{_UNITS.get(unit, unit)}"


def _finding(run: Run, needs_kw: list[float]) -> str:
    past, flashover_s = fire_history(run.findings), run.findings.milestones["flashover_s"]
    peak_kw = past.released_kw.max()
    passed = sum(peak_kw >= needed for needed in needs_kw)
    fire = f"The fire's {peak_kw:,.0f} kW"
    expected = f"{fire} is too little for flashover by every hand method"
    if passed:
        how_many = ("one", "two", "all")[passed - 1]
        expected = f"{fire} is enough for flashover by {how_many} of the three hand methods"
    if flashover_s >= 0:
        found = f"the zone model reached {FLASHOVER_C:g} °C at {flashover_s:.0f} s"
        return f"{expected}, {'and' if passed else 'but'} {found}."
    found = f"the zone model stayed under {FLASHOVER_C:g} °C, at {past.upper_c.max():.0f} °C"
    if not passed:
        return f"{expected}, and {found}."
    return f"{expected}, but {found}. Do not rule out flashover on this run alone."
