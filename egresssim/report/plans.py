"""The figures that are plans: the building as it was read, and coloured by margin."""

import math
from collections import defaultdict

import numpy as np
from matplotlib.figure import Figure

from egresssim.building.parts import Room
from egresssim.report import drawing as d
from egresssim.report.run import Run
from egresssim.report.storeys import Paint, draw_levels, fittings
from egresssim.report.text import seconds
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.setup import setup_of

_MOST_LAYOUTS, _MOST_MARGIN_PLANS = 12, 6
_COMFORTABLE_S = 60.0  # over what is required; it only chooses a colour


@d.styled
def layout(scenario: Scenario) -> d.Plot:
    """Levels that are alike are drawn once."""
    setup = setup_of(scenario)
    peopled = {r for p in setup.placings for r, n in zip(p.rooms, p.shares, strict=True) if n}
    refuges = {
        room
        for refuge in scenario.strategy.refuges
        for room in setup.plan.find_rooms.select(*refuge.rooms)
    }

    def paint(room: Room) -> Paint:
        if room.is_landing:
            return Paint("stair", d.PALE)
        if room in refuges:
            return Paint("refuge", "#cdeee2")
        if room in peopled:
            return Paint("people start here", "#cfe6f5")
        return Paint("empty at the start", "white")

    alike: dict[object, list[int]] = defaultdict(list)
    for level in setup.plan.levels:
        rooms = tuple((r.key, paint(r)) for r in setup.plan.rooms if r.level == level)
        alike[rooms, fittings(setup, level)].append(level)
    groups = list(alike.values())
    caption = "The plan as it was read. Levels that are alike are drawn once."
    figure = draw_levels(setup, groups[:_MOST_LAYOUTS], paint)
    if len(groups) > _MOST_LAYOUTS:
        caption += f" Only the lowest {_MOST_LAYOUTS} of {len(groups)} layouts are shown."
        figure.suptitle(
            f"The lowest {_MOST_LAYOUTS} of {len(groups)} layouts", x=0.99, y=1, ha="right"
        )
    return d.Plot(figure, "The building", caption)


@d.styled
def storey_plans(scenario: Scenario, with_a_way_out: set[str]) -> list[tuple[int, Figure]]:
    """A figure for each level, which marks the rooms that nobody can leave."""
    setup = setup_of(scenario)

    def paint(room: Room) -> Paint:
        if room.name not in with_a_way_out:
            return Paint("no way out", "#f2b48c")
        return Paint("stair", d.PALE) if room.is_landing else Paint("room", "white")

    levels = sorted({room.level for room in setup.plan.rooms})
    return [(level, draw_levels(setup, [[level]], paint)) for level in levels]


@d.styled
def margins(run: Run) -> d.Plot | None:
    if run.scenario._is_drill:
        return None
    plan, aset_s = run.plan, run.findings.aset_s
    worst = {seat.room.level: -math.inf for seat in run.findings.setup.seats}
    for index, room in enumerate(plan.rooms):
        worst[room.level] = min(worst.get(room.level, math.inf), run.urgency[index])
    affected = sum(urgency < math.inf for urgency in worst.values())
    count = min(max(affected, 1), _MOST_MARGIN_PLANS)
    levels = sorted(sorted(worst, key=lambda level: (worst[level], level))[:count])
    caption = "Each room's margin: its ASET less the time at which its last person left. "
    if np.isnan(aset_s).all():
        caption += "No room became untenable."
    elif count < affected:
        caption += f"These are the {count} worst of {affected} levels with an untenable room."
    elif count < len(worst):
        caption += "On the other levels, every room stayed tenable."
    figure = draw_levels(
        run.findings.setup,
        [[level] for level in levels],
        lambda room: _margin_paint(run, plan.number[room]),
    )
    return d.Plot(figure, "Margins on the plan", caption.strip())


def _margin_paint(run: Run, room: int) -> Paint:
    rooms, aset_s = run.judgement.rooms, run.findings.aset_s[room]
    inside, margin = rooms.still_inside[room], rooms.margin_s[room]
    if math.isnan(aset_s):
        return Paint("tenable to the end", "white", note=f"{inside} inside" if inside else "")
    if inside:
        return Paint("untenable, with people inside", "#eb9d6e", "xx", f"{inside} inside")
    if math.isnan(margin):
        return Paint("untenable, but unused", d.PALE, note=f"ASET {aset_s:.0f} s")
    note = ("+" * bool(margin > 0) + seconds(margin)).replace("-", "\N{MINUS SIGN}")
    if rooms.is_short[room] and not rooms.is_judged[room]:
        return Paint("short, but waived", "#f9d9c4", note=note)
    if rooms.is_short[room]:
        return Paint("short of the required margin", "#f2b48c", "///", note)
    if aset_s < rooms.needs_s[room] + _COMFORTABLE_S:
        return Paint(f"under {_COMFORTABLE_S:g} s to spare", "#f8f1a0", note=note)
    return Paint(f"{_COMFORTABLE_S:g} s or more to spare", "#a9d4ef", note=note)
