"""Detection, alarm, pre-movement and travel, against the ASET of the rooms that matter."""

import math
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from egresssim.report import drawing as d
from egresssim.report.run import Run
from egresssim.report.text import seconds
from egresssim.simulation.verdict import time_parts

_MOST_ROOMS = 8
_PARTS = {
    "detection_s": ("detection or first cue", "#b9c0c9"),
    "alarm_s": ("alarm", d.PINK),
    "pre_movement_s": ("pre-movement", d.ORANGE),
    "travel_s": ("travel, waiting", d.BLUE),
}
_UNTENABLE: dict[str, Any] = {
    "facecolor": "#f9d9c4",
    "edgecolor": d.RED,
    "hatch": "///",
    "linewidth": 0,
}


@d.styled
def timeline(run: Run) -> d.Plot | None:
    people = _chosen_people(run)
    rooms = [room for room in run.worst_rooms(_MOST_ROOMS) if run.judgement.rooms.is_used[room]]
    if not (people or rooms):
        return None
    figure, (axes,) = d.panels(1.4 + 0.3 * (len(people) + len(rooms)))
    keys: list[Artist] = []
    notes = [_draw_person(axes, place, run, row) for place, row in enumerate(people.values())]
    if people:
        keys += [Patch(label=word, color=colour) for word, colour in _PARTS.values()]
    places = [*range(len(people)), *(len(people) + 0.4 + n for n in range(len(rooms)))]
    notes += [
        _draw_room(axes, at, run, r) for at, r in zip(places[len(people) :], rooms, strict=True)
    ]
    if rooms:
        keys.append(Line2D([], [], color=d.INK, linewidth=3, label="room in use"))
        keys.append(Patch(label="after ASET", **_UNTENABLE))
    names = [*people, *(d.label(run.plan.rooms[room].name) for room in rooms)]
    axes.set_yticks(places, names)
    axes.set_ylim(places[-1] + 0.6, places[0] - 0.6)
    axes.grid(False, axis="y")
    beside = axes.secondary_yaxis("right")
    beside.set_yticks(places, notes)
    beside.tick_params(length=0, labelsize=8)
    beside.spines["right"].set_visible(False)
    latest_aset_s = np.fmax.reduce(run.findings.aset_s[rooms], initial=0.0)
    end_s = max(run.action_ends_s, min(1.06 * latest_aset_s, run.findings.end_s))
    d.time_axis(axes, end_s, run.scenario._is_drill)
    d.legend_below(figure, keys, 4 if len(keys) <= 4 else 3)
    caption = "The coloured bars show how people who reached safety spent their time. "
    caption *= bool(people)
    if rooms:
        caption += "A room's margin is from the end of its black bar to the start of its hatching."
    return d.Plot(figure, "Egress time against ASET" if rooms else "Egress time", caption.strip())


def _chosen_people(run: Run) -> dict[str, int]:
    safe_s = run.judgement.safe_s
    order = safe_s.argsort(kind="stable")[: np.count_nonzero(~np.isnan(safe_s))].tolist()
    if not order:
        return {}
    is_rset, last = run.summary["rset_s"] is not None, int(np.nanargmax(safe_s))
    earlier = {"First to safety": order[0], "Middle": order[len(order) // 2]} if order[2:] else {}
    return earlier | {"Last (RSET)" if is_rset else "Last to safety": last}


def _draw_person(axes: Axes, place: float, run: Run, row: int) -> str:
    start, safe_s = 0.0, float(run.judgement.safe_s[row])
    for key, length in time_parts(run.findings, row, safe_s).items():
        axes.barh(place, length, 0.62, start, color=_PARTS[key][1])
        start += length
    return f"safe at {seconds(safe_s)}"


def _draw_room(axes: Axes, place: float, run: Run, room: int) -> str:
    aset_s, end_s, rooms = run.findings.aset_s[room], run.findings.end_s, run.judgement.rooms
    inside = rooms.still_inside[room]
    axes.barh(place, end_s if inside else rooms.rset_s[room], 0.2, color=d.INK, zorder=3)
    if math.isnan(aset_s):
        return "tenable to the end"
    axes.barh(place, end_s - aset_s, 0.7, aset_s, **_UNTENABLE)
    axes.vlines(aset_s, place - 0.35, place + 0.35, color=d.RED, linewidth=2)
    state = f"{inside} still inside" if inside else f"margin {seconds(rooms.margin_s[room])}"
    return f"ASET {seconds(aset_s)}, {state}".replace("-", "\N{MINUS SIGN}")
