"""The figures of a sum of risk."""

import itertools
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from egresssim.report.drawing import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    Plot,
    label,
    legend_below,
    panels,
    styled,
)
from egresssim.report.study_marks import band, first_few, left_out, name_rows, whiskers
from egresssim.report.study_wording import METHODS, number
from egresssim.studies.answer import Answer, estimate_in
from egresssim.studies.intervals import Estimate
from egresssim.studies.risk_reading import BASE
from egresssim.studies.tree import Tree
from egresssim.studies.tree import leaves as leaves_of

_MOST_LEAVES, _MOST_DEPTH, _MOST_BARS = 32, 5, 8
_LEFT = 0.8  # of the F-N chart, so that the step for one death shows
_DECADES = 5  # of the F-N chart, under its highest curve


def _by_case(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {str(name): rows for name, rows in table.groupby("alternative", sort=False)}


def _estimates(rows: pd.DataFrame, column: str) -> list[Estimate]:
    return [estimate_in(row, column) for row in rows.to_dict("records")]


@styled
def fn(answer: Answer) -> Plot:
    table, criteria = answer.tables["fn"], answer.summary["criterion_lines"]
    cases, (figure, (axes,)) = _by_case(table), panels(4.2)
    seen = table["per_year"][table["per_year"] > 0]
    bounds = table["per_year_high"].replace(np.inf, np.nan).dropna()
    highest = max([*seen, *bounds[bounds > 0]], default=answer.summary["fires_per_year"])
    floor = max(seen.min() / 5, seen.max() / 10**_DECADES) if len(seen) else highest / 100
    reach = max(1.5 * table["deaths"][table["per_year"] > floor].to_numpy().max(initial=1) + 1, 10)
    handles = []
    for name, rows, line in first_few(cases):
        found = [Estimate(*np.maximum(each, floor / 10)) for each in _estimates(rows, "per_year")]
        # The value for N holds up to N, so a step's corner is what a criterion is set against.
        edges = np.column_stack([np.maximum(rows["deaths"] - 1, _LEFT), rows["deaths"]]).ravel()
        steps = [each for each in found for _ in "ab"]
        if name != BASE:  # bands on bands cannot be read
            steps = [Estimate(each.value, np.nan, np.nan) for each in steps]
        last = steps[-1]._replace(value=floor / 10)
        handles.append(band(axes, [*edges, edges[-1]], [*steps, last], line, name))
    ends = np.array([1, reach])
    for (name, line), dashes in zip(criteria.items(), itertools.cycle(["--", ":", "-."])):
        limit = line["per_year"] * ends ** line["slope"]
        handles += axes.plot(ends, limit, dashes, color=GREY, label=label(name))
        highest, floor = max(highest, limit[0]), min(floor, limit[0] / 2)
    axes.set(xscale="log", yscale="log", xlim=(_LEFT, reach), ylim=(floor, 3 * highest))
    axes.set(xlabel="Deaths in one fire, N", ylabel="Fires a year with N deaths or more")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    legend_below(figure, handles)
    caption = (
        "From each run's own deaths, with the base case's 95 % confidence interval. The value for "
        "N is at the right end of its step. A curve ends at the worst toll seen, which does not "
        "show that none is worse."
    )
    return Plot(figure, "The F-N curve", caption + left_out(len(cases)))


@styled
def event_tree(answer: Answer) -> Plot | None:
    assert answer.tree
    every = answer.tree.branches
    if (leaves := _outline(answer.tree, answer.tables["scenarios"])) is None:
        return None
    branches = [name for name in leaves.columns if name.startswith("branch.")]
    shape: dict[str, Any] = {"width_ratios": [3, 1.1], "sharey": True}
    figure, (tree, bars) = panels(0.9 + 0.27 * len(leaves), columns=2, **shape)
    root = _draw_branch(tree, leaves, branches, 0)
    tree.plot([-0.06, 0], [root, root], color=GREY, linewidth=1)
    for depth, name in enumerate(branches):
        tree.text(depth + 0.05, -1.1, label(name.removeprefix("branch.")), weight="bold")
    tree.set(xlim=(-0.06, len(branches)), ylim=(len(leaves) - 0.5, -1.6))
    tree.axis("off")
    shares = 100 * leaves["deaths_per_year"] / (answer.summary["deaths_per_year"] or 1)
    for shift, values, colour in ((-0.36, 100 * leaves["probability"], BLUE), (0, shares, RED)):
        name = "Share of the deaths" if colour == RED else "Share of the fires"
        bars.barh(leaves.index + shift, values, 0.36, align="edge", color=colour, label=name)
    bars.set(xlabel="%", yticks=[])
    legend_below(figure, bars.get_legend_handles_labels()[0])
    caption = "The base case. Each option has its probability, given those before it."
    if len(branches) < len(every):
        caption += f" The first {len(branches)} of {len(every)} branches are drawn."
    return Plot(figure, "The event tree", caption)


def _outline(whole: Tree, scenarios: pd.DataFrame) -> pd.DataFrame | None:
    """A row for each path through as many of the first branches as there is room for."""
    for depth in range(min(len(whole.branches), _MOST_DEPTH), 0, -1):
        tree = Tree(BASE, whole.branches[:depth])
        paths = list(itertools.islice(leaves_of([tree]), _MOST_LEAVES + 1))
        if len(paths) <= _MOST_LEAVES:
            names = [f"branch.{branch.name}" for branch in tree.branches]
            rows = [[*(t.name for t in tree.twigs(path)), tree.probability(path)] for path in paths]
            deaths = scenarios.groupby(names)["deaths_per_year"].sum()
            table = pd.DataFrame(rows, columns=[*names, "probability"])
            return table.merge(deaths.reset_index(), "left", names).fillna({"deaths_per_year": 0})
    return None


def _draw_branch(axes: Axes, leaves: pd.DataFrame, branches: list[str], depth: int) -> float:
    """Returns the height at which it joins the branch before."""
    if depth == len(branches):
        return float(leaves.index[0])
    heights, total = [], leaves["probability"].sum() or 1.0
    for option, below in leaves.groupby(branches[depth], sort=False):
        heights.append(y := _draw_branch(axes, below, branches, depth + 1))
        axes.plot([depth, depth + 1], [y, y], color=GREY, linewidth=1)
        name, room = str(option), 80 // len(branches) - 5
        text = label(name if len(name) <= room else f"{name[: room - 1]}…")
        chance = number(below["probability"].sum() / total)
        axes.text(depth + 0.05, y - 0.14, f"{text}  {chance}", size=7.5, color=INK)
    axes.plot([depth, depth], [heights[0], heights[-1]], color=GREY, linewidth=1)
    return (heights[0] + heights[-1]) / 2


@styled
def breakdown(answer: Answer) -> Plot | None:
    table = _by_case(answer.tables["breakdown"])[BASE]
    parts = [(str(by), rows) for by, rows in table.groupby("by", sort=False) if len(rows) > 1]
    if not (parts and answer.summary["deaths_per_year"]):
        return None
    places: list[float] = []
    names, heads, y = [], [], 0.0
    shown = [(by, rows.nlargest(_MOST_BARS, "deaths_per_year")) for by, rows in parts]
    figure, (axes,) = panels(0.7 + 0.19 * sum(len(rows) + 1.3 for _, rows in shown))
    for by, rows in shown:
        heads.append(len(places))
        ys = y + 1 + np.arange(len(rows))
        places += [y, *ys]
        names += [label(by), *(label(str(value)) for value in rows["value"])]
        value, low, high = np.array(_estimates(rows, "deaths_per_year")).T
        axes.barh(ys, value, 0.7, color=PALE, edgecolor=GREY, linewidth=0.5)
        axes.hlines(ys, low, np.where(np.isfinite(high), high, low), color=RED)
        y = ys[-1] + 1.3
    axes.set_yticks(places, names)
    for head in heads:
        axes.get_yticklabels()[head].set_fontweight("bold")
    axes.set(xlabel="Deaths a year", ylim=(y - 0.5, -0.7))
    axes.set_xlim(left=0)
    axes.tick_params(axis="y", length=0)
    axes.grid(False, axis="y")
    caption = f"The base case, with 95 % confidence intervals. At most {_MOST_BARS} of each kind."
    return Plot(figure, "Where the deaths come from", caption)


@styled
def relative_risk(answer: Answer) -> Plot | None:
    others: dict[str, Any] = answer.summary["alternatives"]
    if not others:
        return None
    figure, grid = panels(1.0 + 0.3 * len(others), columns=len(METHODS), sharey=True)
    for axes, (method, title) in zip(grid, METHODS.items(), strict=True):
        tolls = [case["by_method"][method] for case in others.values()]
        whiskers(axes, [estimate_in(toll, "relative_risk") for toll in tolls], 1.0)
        axes.set(title=f"By {title}", xlabel="Times the base case")
        axes.set_xlim(left=-0.04 * axes.get_xlim()[1])
    name_rows(grid[0], list(others))
    caption = (
        "Deaths a year against the base case, with 95 % confidence intervals. A hollow mark cannot "
        "be told from no change, and an arrow is no bound."
    )
    return Plot(figure, "Relative risk", caption)


@styled
def convergence(answer: Answer) -> Plot | None:
    cases = answer.convergence
    if len(cases[BASE]) < 3:
        return None
    figure, (axes,) = panels(2.8)
    handles = []
    for name, rows, line in first_few(cases):
        rows = rows[rows["runs"] >= rows["runs"].max() / 4]  # earlier bands would dwarf the rest
        handles.append(band(axes, rows["runs"], _estimates(rows, "deaths_per_year"), line, name))
    axes.set(xlabel="Runs", ylabel="Deaths a year")
    axes.set_ylim(bottom=0)
    legend_below(figure, handles if len(handles) > 1 else [])
    caption = "The estimate and its 95 % confidence interval, from a growing part of the runs."
    return Plot(figure, "Convergence", caption + left_out(len(cases)))
