"""Figures of the people: the evacuation curve, exits and queues, and doses."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator

from egresssim.building.parts import Door
from egresssim.kernels import Array
from egresssim.report import drawing as d
from egresssim.report.run import Run
from egresssim.simulation.findings import OUTCOMES

_MOST_POINTS = 600  # of a curve
_MOST_LINES, _MOST_LIFTS = 5, 3
_LEAST_DOSE = 1e-4  # that is drawn
_MOST_MARKS = 1000  # more are drawn as one bitmap
_STOPS = ("trapped", "took_shelter", "collapsed", "called_lift", "reached_refuge")
_MARKS = dict(zip(OUTCOMES, "oDs^Xv", strict=True))


def _count_up(axes: Axes, times: Array, end_s: float, **style: Any) -> Line2D:
    """How many of the times have come."""
    times = np.sort(times[~np.isnan(times)])
    steps = times if len(times) <= _MOST_POINTS else np.linspace(times[0], times[-1], _MOST_POINTS)
    steps = np.concatenate([[0.0], steps, [np.max(times, initial=end_s)]])
    return axes.step(steps, times.searchsorted(steps, "right"), where="post", **style)[0]


def _count_axis(axes: Axes, title: str) -> None:
    axes.set_ylim(0, max(axes.get_ylim()[1], 1.05))
    axes.set_ylabel(title)
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))


@d.styled
def evacuation(run: Run) -> d.Plot | None:
    folk, end_s = run.findings.folk, run.action_ends_s
    if not len(folk.outcome):
        return None
    figure, (axes,) = d.panels(3.3, margins=d.Margins())

    def out_as(outcome: str) -> Array:
        return folk.times["out_s"][folk.ended(outcome)]

    curves: dict[str, tuple[Array, dict[str, Any]]] = {
        "alerted": (folk.times["alerted_s"], {"color": d.GREY, "ls": (0, (1, 1.2))}),
        "set off": (folk.times["moved_s"], {"color": d.BLUE, "ls": (0, (5, 1.5))}),
        "escaped": (out_as("escaped"), {"color": d.GREEN, "lw": 2.4}),
        "reached a refuge": (folk.times["refuge_s"], {"color": d.ORANGE, "lw": 2}),
        "rescued": (out_as("rescued"), {"color": d.SKY, "lw": 2}),
        "collapsed": (folk.times["incapacitated_s"], {"color": d.RED, "ls": (0, (5, 1.5, 1, 1.5))}),
        "dead": (folk.times["died_s"], {"color": d.INK}),
    }
    keys = [
        _count_up(axes, times, end_s, label=f"{word} ({count:,})", **style)
        for word, (times, style) in curves.items()
        if (count := np.count_nonzero(~np.isnan(times))) or word == "escaped"
    ]
    for key, word, style in (("alarm_s", "alarm", ":"), ("rset_s", "RSET", "-")):
        if time := run.summary[key]:
            keys.append(
                axes.axvline(time, color=d.INK, lw=0.8, ls=style, label=f"{word}, {time:.0f} s")
            )
    stays_put = folk.ended("sheltered") & np.isnan(folk.times["alerted_s"])
    axes.set_ylim(0, 1.04 * max(np.count_nonzero(~stays_put), axes.dataLim.y1, 1))
    _count_axis(axes, f"People, of {len(folk.outcome):,}")
    d.time_axis(axes, end_s, run.scenario._is_drill)
    d.legend_below(figure, keys, 4)
    return d.Plot(figure, "The evacuation", "How many people had reached each stage.")


@d.styled
def exits(run: Run) -> d.Plot | None:
    if not len(run.ways_passed[0]):
        return None
    got_out = run.tables["occupants"]["out_s"].notna().any()
    figure, grid = d.panels(4.8, 2, sharex=True) if got_out else d.panels(2.6)
    if got_out:
        _draw_exit_use(grid[0], run)
    _draw_queues(grid[-1], run)
    for axes in grid:
        axes.margins(y=0.08)
        _count_axis(axes, "People")
        if axes.lines:
            axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), handlelength=2.4)
    d.time_axis(grid[-1], run.action_ends_s, run.scenario._is_drill)
    caption = (
        "The queues are at the doors that cost the most time. Each counts "
        "those who were walking to the door or queueing at it, and who passed it next. "
        "Those who sheltered or collapsed on the way are left out."
    )
    if run.findings.trips:
        caption += " A lift's queue is over all its lobbies, and a party counts as one."
    return d.Plot(figure, "Exits and queues", caption)


def _draw_exit_use(axes: Axes, run: Run) -> None:
    out = run.tables["occupants"].dropna(subset=["exit", "out_s"])
    counts = out["exit"].value_counts()
    named = counts.index if len(counts) <= len(d.LINES) else counts.index[:_MOST_LINES]
    groups = [(d.label(name), out["exit"] == name) for name in named]
    if len(named) < len(counts):
        groups.append((f"{len(counts) - len(named)} other exits", ~out["exit"].isin(named)))
    for (name, rows), style in zip(groups, d.LINES, strict=False):
        times = out["out_s"][rows].to_numpy()
        _count_up(axes, times, run.action_ends_s, label=f"{name} ({len(times):,})", **style)
    axes.set_title("Exit use")


def _draw_queues(axes: Axes, run: Run) -> None:
    parts, (times, rows, ways) = run.findings.setup.ways.parts, run.ways_passed
    is_first = np.diff(rows, prepend=-1) != 0
    set_off = np.fmin(run.findings.folk.times["moved_s"][rows], times)
    since = np.where(is_first, set_off, np.roll(times, 1))
    is_on_the_way = ~_sheltered_between(run, rows, since, times)
    since, times, ways = since[is_on_the_way], times[is_on_the_way], ways[is_on_the_way]
    cost = np.bincount(ways >> 1, times - since, len(parts))
    doors = [g for g in (-cost).argsort(kind="stable") if cost[g] and isinstance(parts[g], Door)]
    queues = _lift_queues(run)[:_MOST_LIFTS]
    for gate in doors[: _MOST_LINES - len(queues)]:
        queues.append(
            (d.label(parts[gate].name), since[ways >> 1 == gate], times[ways >> 1 == gate])
        )
    for (name, comings, goings), style in zip(queues, d.LINES, strict=False):
        came, went = np.sort(comings), np.sort(goings)
        steps = np.unique([0.0, *came, *went[went < np.inf], run.action_ends_s])
        if len(steps) > _MOST_POINTS:
            steps = np.linspace(0, steps[-1], _MOST_POINTS)
        waiting = came.searchsorted(steps, "right") - went.searchsorted(steps, "right")
        axes.step(steps, waiting, where="post", label=name, **style)
    axes.set_title("Queues", pad=8)


def _lift_queues(run: Run) -> list[tuple[str, Array, Array]]:
    """Each bank's name, and when people began and ceased to wait for it; the busiest first."""
    waits: dict[str, list[list[float]]] = {}
    waiting: dict[object, list[float]] = {}
    for time, event, who, _, detail in run.findings.log:
        if event == "called_lift":
            waiting[who] = [time, np.inf]
            waits.setdefault(f"for lift {d.label(str(detail))}", []).append(waiting[who])
        elif event in ("boarded", "gave_up_lift", "collapsed") and who in waiting:
            waiting.pop(who)[1] = time
    busiest = sorted(waits, key=lambda name: -len(waits[name]))
    return [(name, np.array(waits[name])[:, 0], np.array(waits[name])[:, 1]) for name in busiest]


def _sheltered_between(run: Run, rows: Array, starts: Array, ends: Array) -> Array:
    """For each leg of a walk, sorted by person and time: whether they gave up walking in it."""
    stopped = np.zeros(len(rows), dtype=bool)
    for time, event, who, *_ in run.findings.log:
        if event in _STOPS and isinstance(who, int):
            own = slice(*rows.searchsorted([who - 1, who]))
            stopped[own] |= (starts[own] <= time) & (time < ends[own])
    return stopped


@d.styled
def doses(run: Run) -> d.Plot | None:
    people = run.tables["occupants"]
    titles = {"fed_gas": "Gas dose (FED)", "fed_heat": "Heat dose (FED)"}
    titles = {name: title for name, title in titles.items() if people[name].max() >= _LEAST_DOSE}
    if not titles:
        return None
    highest = people[list(titles)].to_numpy().max()
    figure, grid = d.panels(3.1, 1, len(titles), d.Margins(top=0.25, across=0.3), sharey=True)
    until_s = people["out_s"].fillna(people["died_s"]).fillna(run.findings.end_s)
    size = 5 if len(people) <= _MOST_MARKS else 2.5
    limit, keys = run.scenario.limits.dose, {}
    for axes, (column, title) in zip(grid, titles.items(), strict=True):
        shown = people[column] >= _LEAST_DOSE
        for outcome, mark in _MARKS.items():
            if (rows := shown & (people["outcome"] == outcome)).any():
                style = {"color": d.OUTCOME_COLOURS[outcome], "ms": size, "mew": 0}
                (keys[outcome],) = axes.plot(until_s[rows], people[column][rows], mark, **style)
                keys[outcome].set(label=outcome, rasterized=rows.sum() > _MOST_MARKS)
        keys["half"] = axes.axhline(1, color=d.RED, lw=1, label="1: half collapse")
        if limit != "none":
            text = f"{limit:g}: ASET's limit"
            keys["limit"] = axes.axhline(limit, color=d.RED, lw=1, ls="--", label=text)
        axes.set(yscale="log", ylim=(_LEAST_DOSE / 1.5, 3 * max(highest, 1)))
        axes.set(title=f"{title}: {shown.sum():,} of {len(people):,} shown")
        axes.set(xlim=(0, 1.05 * until_s.max()), xlabel="Time of getting out, death or the end (s)")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_locator(NullLocator())
    grid[0].set_ylabel("Fractional effective dose")
    d.legend_below(figure, [keys[k] for k in (*OUTCOMES, "half", "limit") if k in keys], 5)
    caption = (
        f"A mark for each person whose dose is at least {_LEAST_DOSE:g}. Each person has a "
        "threshold of their own, so some collapse well below 1."
    )
    return d.Plot(figure, "Doses", caption)
