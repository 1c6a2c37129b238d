"""The figures of ensembles, comparisons and sensitivity."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from egresssim.kernels import Array
from egresssim.report import study_wording
from egresssim.report.drawing import (
    BLUE,
    GREY,
    RED,
    Plot,
    label,
    legend_below,
    panels,
    styled,
    time_axis,
)
from egresssim.report.study_marks import band, first_few, left_out, name_rows, whiskers
from egresssim.report.study_wording import MEASURES, measures, number, runs_of
from egresssim.studies import intervals
from egresssim.studies.answer import Answer, column_names, estimate_in, slowest_if_none
from egresssim.studies.comparison_file import QUANTITY
from egresssim.studies.intervals import Estimate
from egresssim.studies.tally import SHARES

_MOST_ROWS, _MOST_TOLLS = 24, 8
_FEWEST_BOUNDED = 6  # runs, for a median's interval


@styled
def evacuation(answer: Answer) -> Plot:
    figure, (axes,) = panels(3.4)
    handles, end_s = [], 0.0
    for name, curves, line in first_few(answer.curves):
        times = slowest_if_none(curves)
        quick, median, slow = np.quantile(times, [0.05, 0.5, 0.95], axis=0, method="inverted_cdf")
        drawn = np.concatenate([quick, median, slow])
        end_s = max(end_s, 1.04 * drawn[np.isfinite(drawn)].max(initial=0.0))
        edges = np.minimum([quick, slow], 2e5)  # beyond any run
        axes.fill_betweenx(100 * SHARES, *edges, color=line["color"], alpha=0.15, linewidth=0)
        handles += axes.plot(median, 100 * SHARES, label=label(name), **line)
    time_axis(axes, end_s, answer.scenario._is_drill)
    axes.set(ylim=(0, 101), ylabel="Occupants in safety (%)")
    legend_below(figure, handles if len(handles) > 1 else [], 3)
    caption = (
        "The time by which each share of the occupants had reached the outside or a refuge without "
        "the brigade. The line is the median run, and the band holds nine runs in ten. A line "
        "stops, or a band runs off to the right, at a share that those runs never reached."
    )
    return Plot(figure, "Evacuation", caption + left_out(len(answer.curves)))


def _worth_drawing(answer: Answer) -> list[str]:
    """A time, if any run has it; and the deaths, if any run has one.

    The time is RSET, unless most runs lack it and fewer lack the time for 95 %.
    """
    runs = answer.tables["runs"]
    lacking = runs[["rset_s", "t95_s"]].isna().mean()
    time = "t95_s" if lacking["rset_s"] > max(lacking["t95_s"], 0.5) else "rset_s"
    return [name for name in (time, "dead") if (runs[name] > 0).any()]


def _keys(samples: Mapping[str, Any]) -> list[Line2D]:
    """None for a single series."""
    keys = [Line2D([], [], label=label(name), **line) for name, _, line in first_few(samples)]
    return keys if keys[1:] else []


@styled
def spread(answer: Answer) -> Plot | None:
    if not (shown := _worth_drawing(answer)):
        return None
    samples = runs_of(answer)
    figure, grid = panels(3.0, columns=len(shown))
    captions = [
        _draw_tolls(axes, samples) if name == "dead" else _draw_times(axes, samples, name)
        for axes, name in zip(grid, shown, strict=True)
    ]
    if "dead" not in shown and study_wording.has_smoke(answer):
        fewest = min(runs["dead"].count() for runs in samples.values())
        bound = number(100 * intervals.share(0, fewest).high)
        captions.append(f"Nobody died in any run, but up to {bound} % of such fires may kill.")
    legend_below(figure, _keys(samples), 3)
    return Plot(figure, "The spread of the runs", " ".join(captions) + left_out(len(samples)))


def _draw_times(axes: Axes, samples: Mapping[str, pd.DataFrame], time: str) -> str:
    every = pd.concat([runs[time] for runs in samples.values()])
    earliest, latest = 0.98 * every.min(), every.max()
    for _, runs, line in first_few(samples):
        times = np.sort(runs[time].dropna().to_numpy())
        shares = 100 * np.array([*range(len(times) + 1), len(times)]) / len(runs)
        axes.step([earliest, *times, 1.02 * latest], shares, where="post", **line)
    axes.set(xlabel=f"{MEASURES[time]} (s)", ylabel="Runs within that time (%)", ylim=(-1, 101))
    return "A curve that stops short of 100 % has runs in which that time never came."


def _draw_tolls(axes: Axes, samples: Mapping[str, pd.DataFrame]) -> str:
    """Side by side, since bands on bands cannot be read."""
    most = int(np.fmax.reduce([runs["dead"].max() for runs in samples.values()]))
    counts = np.unique(np.geomspace(1, most, _MOST_TOLLS).round().astype(int))
    counts = np.arange(1, most + 1) if most <= _MOST_TOLLS else counts
    drawn = first_few(samples)
    for place, (_, runs, line) in enumerate(drawn):
        dead = runs["dead"].dropna()
        found = [intervals.share(int((dead >= n).sum()), len(dead)).times(100) for n in counts]
        xs = np.arange(len(counts)) + 0.6 * (place + 0.5) / len(drawn) - 0.3
        value, low, high = np.transpose(found)
        axes.vlines(xs, low, high, color=line["color"], linestyles=line["linestyle"])
        axes.plot(xs, value, "o", color=line["color"], markersize=4.5, clip_on=False)
    axes.set_xticks(range(len(counts)), map(str, counts))
    axes.set(
        xlabel="Deaths", ylabel="Runs with so many or more (%)", xlim=(-0.6, len(counts) - 0.4)
    )
    axes.set_ylim(bottom=0)
    axes.grid(False, axis="x")
    return "The bars are 95 % confidence intervals."


@styled
def convergence(answer: Answer) -> Plot | None:
    samples = runs_of(answer)
    total = len(next(iter(samples.values())))
    shown = [
        name
        for name in _worth_drawing(answer)
        if any(runs[name].count() >= total / 2 for runs in samples.values())  # else no median
    ]
    if total < 8 or not shown:
        return None
    counts = np.unique(np.linspace(_FEWEST_BOUNDED, total, 50).round().astype(int))
    figure, grid = panels(2.8, columns=len(shown))
    for axes, measure in zip(grid, shown, strict=True):
        for name, runs, line in first_few(samples):
            values = runs[measure].to_numpy(float)
            band(axes, counts, [_middle(measure, values[:count]) for count in counts], line, name)
        axes.set(xlabel="Runs", ylabel=_middle_title(measure), xlim=(counts[0], total))
        axes.locator_params(axis="x", integer=True)
    legend_below(figure, _keys(samples), 3)
    caption = "Each estimate and its 95 % confidence interval, as runs were added."
    return Plot(figure, "Convergence", caption + left_out(len(samples)))


def _middle(measure: str, values: Array) -> Estimate:
    if measure == "dead":
        return intervals.mean(values[~np.isnan(values)])
    return intervals.percentile(slowest_if_none(values), 0.5)


def _middle_title(measure: str) -> str:
    return "Mean deaths" if measure == "dead" else f"{MEASURES[measure]}, median (s)"


@styled
def differences(answer: Answer) -> Plot:
    table = study_wording.differences(answer)
    first = table["against"].iloc[0]
    table = table[table["against"] == first]
    names = list(dict.fromkeys(table["alternative"]))[:_MOST_ROWS]
    shown = measures(answer)
    figure, grid = panels(1.0 + 0.3 * len(names), columns=len(shown), sharey=True)
    for axes, measure in zip(grid, shown, strict=True):
        rows = table[table["measure"] == measure].to_dict("records")[:_MOST_ROWS]
        scale = 100 if measure == "fail_share" else 1
        whiskers(axes, [estimate_in(row, "difference").times(scale) for row in rows])
        axes.set_title(MEASURES[measure])
        axes.set_xlabel(
            "Median (s)" if measure.endswith("_s") else "Mean" if scale == 1 else "Points"
        )
        axes.locator_params(axis="x", nbins=12 // len(shown))
    name_rows(grid[0], names)
    caption = (
        f"Each alternative less '{first}', run for run, with 95 % confidence intervals. Left is "
        "better. A hollow mark cannot be told from no difference. An arrow is no bound: there are "
        "too few runs, or that time came for only one of the two. There is no mark where it mostly "
        "came for neither."
    )
    if (count := table["alternative"].nunique()) > _MOST_ROWS:
        caption += f" The first {_MOST_ROWS} of {count} are drawn."
    return Plot(figure, "Paired differences", caption)


@styled
def sweep(answer: Answer) -> Plot | None:
    if not (answer.summary["sweep"] and (shown := _worth_drawing(answer))):
        return None
    table, (*others, path) = answer.tables["comparison"], answer.summary["sweep"]
    values = list(dict.fromkeys(table[path]))
    parsed = [match for value in values if (match := QUANTITY.fullmatch(value))]
    is_numeric = len(parsed) == len(values) and len({match[2] for match in parsed}) == 1
    xs = np.array([float(match[1]) for match in parsed] if is_numeric else range(len(values)))
    names = [
        ", ".join(filter(None, row)) for row in table[["series", *others]].itertuples(index=False)
    ]
    series = {str(name): rows for name, rows in table.groupby(np.array(names), sort=False)}
    figure, grid = panels(3.0, columns=len(shown))
    for axes, measure in zip(grid, shown, strict=True):
        column, order = "dead_mean" if measure == "dead" else f"{measure[:-2]}_p50_s", xs.argsort()
        for name, rows, line in first_few(series):
            found = [Estimate(*row) for row in rows[list(column_names(column))].to_numpy()[order]]
            band(axes, xs[order], found, line | {"marker": "o"}, name)
        unit = f" ({parsed[0][2]})" if is_numeric and parsed[0][2] else ""
        axes.set(xlabel=label(path) + unit, ylabel=_middle_title(measure))
        if not is_numeric:
            axes.set_xticks(xs, [label(value) for value in values], rotation=20, ha="right")
    legend_below(figure, _keys(series), 3)
    caption = "With 95 % confidence intervals. A point is left out if most runs lack that time."
    return Plot(figure, "The sweep", caption + left_out(len(series)))


def _by_result(table: pd.DataFrame, column: str) -> tuple[list[str], dict[str, pd.DataFrame]]:
    """The inputs that matter most first, and the rows of each result in that order."""
    sizes = table[column].abs().groupby(table["input"]).max()
    names = sizes.sort_values(ascending=False, kind="stable").index[:_MOST_ROWS].tolist()
    parts = table.set_index("input").groupby("result", sort=False)
    return names, {str(result): rows.reindex(names) for result, rows in parts}


@styled
def correlations(answer: Answer) -> Plot | None:
    if not answer.summary["correlations"]:
        return None
    names, results = _by_result(pd.DataFrame(answer.summary["correlations"]), "correlation")
    figure, grid = panels(1.0 + 0.28 * len(names), columns=len(results), sharey=True)
    for axes, (result, rows) in zip(grid, results.items(), strict=True):
        whiskers(axes, [estimate_in(row, "correlation") for row in rows.to_dict("records")])
        axes.set(title=MEASURES[result], xlim=(-1.05, 1.05), xlabel="Rank correlation")
    name_rows(grid[0], names)
    caption = (
        "Spearman's correlation with each input that is drawn once a run, with 95 % confidence "
        "intervals. A hollow mark cannot be told from none. Draws for each person are not here."
    )
    return Plot(figure, "Sensitivity", caption)


@styled
def sobol(answer: Answer) -> Plot | None:
    if (table := answer.tables["sensitivity"].dropna()).empty:
        return None
    names, results = _by_result(table, "total")
    figure, grid = panels(1.3 + 0.4 * len(names), columns=len(results), sharey=True)
    for axes, (result, rows) in zip(grid, results.items(), strict=True):
        for column, shift in (("total", -0.14), ("first_order", 0.14)):
            whiskers(axes, [estimate_in(row, column) for row in rows.to_dict("records")], 0, shift)
        axes.axvline(1, color=GREY, linewidth=0.8, linestyle=":")
        axes.set(title=MEASURES[result], xlabel="Share of the variance")
    name_rows(grid[0], names)
    keys = (("Total: with its interactions", BLUE), ("First order: alone", RED))
    legend_below(figure, [grid[0].plot([], [], "o-", color=c, label=text)[0] for text, c in keys])
    caption = (
        "Sobol's indices, with 95 % bootstrap intervals. (chance) is all that the scenario itself "
        "draws, such as people and their delays. An estimate may stray outside 0 to 1."
    )
    return Plot(figure, "Sensitivity", caption)
