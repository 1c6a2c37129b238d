"""Figures of the fire and its smoke: heat release, and conditions in the rooms that matter."""

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.lines import Line2D

from egresssim.kernels import Array
from egresssim.report import air
from egresssim.report import drawing as d
from egresssim.report.run import Run

_MOST_ROOMS = 5
_FIRE_EVENTS = {
    "sprinkler_opened": ("first sprinkler", "v"),
    "window_broke": ("first window out", "s"),
    "flashover": ("flashover", "^"),
    "water_on_fire": ("water on the fire", "o"),
}
_LIMIT: dict[str, Any] = {"color": d.INK, "linewidth": 0.8, "linestyle": (0, (6, 3))}


class _Quantity(NamedTuple):
    title: str
    values: Array  # [time, zone]
    limits: tuple[float | str, ...] = ()
    is_worse_low: bool = False


@d.styled
def heat_release(run: Run) -> d.Plot | None:
    history, seats = run.findings.history, run.findings.setup.seats
    if not (history and seats):
        return None
    figure, (axes,) = d.panels(2.9, margins=None if seats[1:] else d.Margins())
    times, (released, demanded) = history.times, history.hrr_kw.sum(axis=2).T
    keys = axes.plot(
        times, released, color=d.RED, lw=2, label="in all" if seats[1:] else "released"
    )
    axes.fill_between(times, released, color=d.RED, alpha=0.1, linewidth=0)
    if (demanded - released).max() > 0.01 * demanded.max():
        keys += axes.plot(times, demanded, color=d.GREY, ls="--", label="with unlimited air")
    for fire, style in zip(range(len(seats) if seats[1:] else 0), d.LINES[1:], strict=False):
        name = d.label(seats[fire].room.name)
        keys += axes.plot(times, history.hrr_kw[:, 0, fire], label=name, lw=1, **style)
    events = run.tables["events"]
    for event, (word, mark) in _FIRE_EVENTS.items():
        for time in events["time_s"][events["event"] == event][:1]:
            height, text = np.interp(time, times, released), f"{word}, {time:.0f} s"
            keys += axes.plot(time, height, mark, mfc="white", mec=d.INK, label=text, clip_on=False)
    axes.set(ylabel="Heat release rate (kW)", ylim=(0, None))
    d.time_axis(axes, run.findings.end_s)
    d.legend_below(figure, keys, 3)
    caption = (
        f"The highest recorded is {released.max():,.0f} kW, at {times[released.argmax()]:.0f} s."
    )
    return d.Plot(figure, "Heat release", caption)


@d.styled
def conditions(run: Run) -> d.Plot | None:
    history, zones = run.findings.history, run.findings.setup.zones
    if not (history and (rooms := _rooms_that_matter(run))):
        return None
    figure, grid = d.panels(6.8, 4, 2, d.Margins(left=0.55, top=0.25), sharex=True)
    for axes, quantity in zip(grid, _quantities(run, rooms), strict=True):
        worst = np.min if quantity.is_worse_low else np.max
        for room, style in zip(rooms, d.LINES, strict=False):
            values = worst(quantity.values[:, zones.rooms == room], axis=1)
            axes.plot(history.times, values, linewidth=1.3, **style)
        for limit in quantity.limits:
            if not isinstance(limit, str):
                axes.axhline(limit, **_LIMIT)
        highest = max(axes.dataLim.y1, 1.0)
        axes.set(title=quantity.title, ylim=(-0.03 * highest, 1.06 * highest))
    last_aset_s = np.fmax.reduce(run.findings.aset_s[rooms], initial=math.nan)
    end_s = float(np.fmin(2 * np.maximum(last_aset_s, run.action_ends_s), run.findings.end_s))
    for axes in grid[-2:]:
        d.time_axis(axes, end_s)
    names = [d.label(run.plan.rooms[room].name) for room in rooms]
    keys = [Line2D([], [], label=name, **s) for name, s in zip(names, d.LINES, strict=False)]
    d.legend_below(figure, [*keys, Line2D([], [], label="limit", **_LIMIT)], 3)
    caption = (
        "The fire room, the first rooms to be lost and those with the least margin; of a long "
        "corridor, its worst part. "
        f"A value at {run.scenario.limits.height:g} m jumps when the smoke layer passes that "
        f"height. Visibility is drawn up to {air.CLEAR_M:g} m."
    )
    if end_s < run.findings.end_s:
        caption += f" conditions.csv goes on to {run.findings.end_s:g} s."
    return d.Plot(figure, "Conditions", caption)


def _rooms_that_matter(run: Run) -> list[int]:
    """The fire room, the first used rooms to be lost, the worst, and then the smokiest."""
    fires, aset_s = run.findings.setup.fire_rooms, run.findings.aset_s
    lost = np.flatnonzero(run.judgement.rooms.is_used & ~np.isnan(aset_s)).tolist()
    first = sorted((room for room in lost if room not in fires), key=lambda room: aset_s[room])[:2]
    smoke = air.in_layer(run, "extinction").max(axis=0)
    order = (-smoke).argsort(kind="stable")
    smoky = run.findings.setup.zones.rooms[order[smoke[order] > 1e-3]].tolist()
    smoky = [room for room in smoky if room < len(run.plan.rooms)]  # the rest are lift shafts
    prescribed = [room for _, rooms in run.findings.setup.conditions.rooms for room in rooms]
    ranked = [*fires, *first, *run.worst_rooms(_MOST_ROOMS), *smoky, *prescribed]
    return list(dict.fromkeys(ranked))[:_MOST_ROOMS]


def _quantities(run: Run, rooms: list[int]) -> list[_Quantity]:
    assert run.findings.history
    limits = run.scenario.limits
    at = f"at {limits.height:g} m"
    is_small = {run.plan.rooms[room].area < limits.small_room_area for room in rooms}
    sight = tuple(limits.small_room_visibility if s else limits.visibility for s in is_small)
    layer, here = run.findings.history.interfaces, air.at_limit_height
    return [
        _Quantity("Height of the smoke layer (m)", layer, (limits.layer_height,), True),
        _Quantity("Temperature of the smoke layer (°C)", air.in_layer(run, "temp_c")),
        _Quantity(f"Visibility {at} (m)", air.visibility(run), sight, True),
        _Quantity(f"Temperature {at} (°C)", here(run, "temp_c"), (limits.temperature,)),
        _Quantity(f"CO {at} (ppm)", here(run, "co_ppm")),
        _Quantity("Radiant flux (kW/m²)", here(run, "radiation_kw_m2"), (limits.radiant_flux,)),
        _Quantity(f"HCN {at} (ppm)", here(run, "hcn_ppm")),
        _Quantity(f"Oxygen {at} (%)", here(run, "o2_pct"), (), True),
    ]
