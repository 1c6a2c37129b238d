"""How the figures of every study draw estimates, and tell their cases apart."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from egresssim.report.drawing import BLUE, INK, LINES, RED, label
from egresssim.studies.intervals import Estimate


def first_few(things: Mapping[str, Any]) -> list[tuple[str, Any, dict[str, Any]]]:
    """As many as there are styles of line, each with its own."""
    return [(*entry, line) for entry, line in zip(things.items(), LINES, strict=False)]


def left_out(count: int) -> str:
    return f" The first {len(LINES)} of {count} are drawn." if count > len(LINES) else ""


def band(axes: Axes, xs: Any, found: Sequence[Estimate], line: dict[str, Any], name: str) -> Any:
    """A line within its interval, which runs off the chart where it has no bound."""
    finite = np.where(np.isfinite(found), found, math.nan)
    far = 100 * np.fmax.reduce(np.abs(finite), axis=None, initial=1.0)
    _, low, high = np.clip(found, -far, far).T
    extent = axes.dataLim.frozen()
    axes.fill_between(xs, low, high, color=line["color"], alpha=0.09, linewidth=0)
    axes.dataLim.set(extent)
    axes.plot(xs, finite[:, 1:], color=line["color"], linewidth=0.5, alpha=0.6)
    return axes.plot(xs, finite[:, 0], label=label(name), **line)[0]


def whiskers(axes: Axes, found: Sequence[Estimate], none_at: float = 0.0, shift: float = 0) -> None:
    """A row for each. It is hollow if its interval holds `none_at`; an arrow is no bound."""
    numbers = np.array([none_at, *np.ravel(found)])
    least, most = numbers[np.isfinite(numbers)].min(), numbers[np.isfinite(numbers)].max()
    pad = 0.08 * (most - least) or 1.0
    colour = RED if shift > 0 else BLUE
    for row, estimate in enumerate(found):
        value, low, high = np.clip(estimate, least - pad, most + pad)
        y, face = row + shift, colour if estimate.excludes(none_at) else "white"
        axes.plot([low, high], [y, y], color=colour)
        for end, drawn in ((estimate.low, low), (estimate.high, high)):
            if math.isinf(end):
                axes.plot(drawn, y, "<" if end < 0 else ">", color=colour, markersize=5)
        if math.isfinite(estimate.value):
            axes.plot(value, y, "o", color=colour, markerfacecolor=face, markersize=5.5)
    axes.axvline(none_at, color=INK, linewidth=0.8, zorder=1)


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    axes.set_yticks(range(len(names)), [label(name) for name in names])
    axes.set_ylim(len(names) - 0.5, -0.5)
