"""What all figures share: their look, their colours, and how they are saved."""

import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any, NamedTuple, ParamSpec, TypeVar

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from egresssim.disk import reason, write_whole
from egresssim.errors import Fault, InputError
from egresssim.report.text import printable

WIDTH = 8.0  # inches

# Okabe and Ito's colours, which the colour-blind can tell apart.
BLUE, ORANGE, GREEN, PINK = "#0072b2", "#e69f00", "#009e73", "#cc79a7"
RED, SKY, YELLOW = "#d55e00", "#56b4e9", "#f0e442"
INK, GREY, PALE = "#1d2530", "#78828e", "#e4e7eb"
OUTCOME_COLOURS = {
    "escaped": GREEN,
    "rescued": SKY,
    "sheltered": BLUE,
    "trapped": ORANGE,
    "dead": INK,
    "unfinished": PINK,
}
LINES: list[dict[str, Any]] = [  # for up to six series, which differ in grey print too
    {"color": RED, "linestyle": "-"},
    {"color": BLUE, "linestyle": (0, (5, 1.5))},
    {"color": GREEN, "linestyle": (0, (5, 1.5, 1, 1.5))},
    {"color": ORANGE, "linestyle": "-"},
    {"color": PINK, "linestyle": (0, (2.5, 1))},
    {"color": INK, "linestyle": (0, (1, 1.2))},
]

_LONGEST_NAME = 32
_STYLE = {
    "font.size": 8.5,
    "font.family": ["DejaVu Sans", "sans-serif"],
    "axes.titlesize": 9,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # finding a place for each title is slow
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": PALE,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "hatch.linewidth": 0.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "egresssim",
}

Arguments = ParamSpec("Arguments")
Drawn = TypeVar("Drawn")


class Plot(NamedTuple):
    """A figure, and what a reader needs in order to read it."""

    figure: Figure
    title: str
    caption: str


class Margins(NamedTuple):
    """Inches round the panels, and between them. The defaults leave two rows for a legend."""

    left: float = 0.75
    right: float = 0.2
    top: float = 0.12
    bottom: float = 0.95
    across: float = 0.55
    down: float = 0.35


class _Figure(Figure):
    """It shows itself in a notebook without pyplot."""

    def _repr_png_(self) -> bytes:
        return picture(self, "png", dpi=110)


@contextmanager
def _style() -> Iterator[None]:
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def styled(draw: Callable[Arguments, Drawn]) -> Callable[Arguments, Drawn]:
    """Draw in our style, whatever the user's, and leave theirs as it was."""

    @wraps(draw)
    def in_style(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Drawn:
        with _style():
            return draw(*args, **kwargs)

    return in_style


def panels(
    height: float, rows: int = 1, columns: int = 1, margins: Margins | None = None, **options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the page, and its axes in a flat list.

    Without `margins`, matplotlib measures the text to find them, which doubles the time to draw.
    """
    figure = _Figure((WIDTH, height), layout=None if margins else "constrained")
    if margins:
        left, right, top, bottom, across, down = margins
        wide = (WIDTH - left - right - (columns - 1) * across) / columns
        tall = (height - top - bottom - (rows - 1) * down) / rows
        box = left / WIDTH, bottom / height, 1 - right / WIDTH, 1 - top / height
        figure.subplots_adjust(*box, wspace=across / wide, hspace=down / tall)
    grid = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for axes in grid:
        axes.tick_params(labelsize=8, color=GREY)
        axes.grid(True)
        axes.locator_params(axis="x", nbins=9 if columns == 1 else 5)
        axes.locator_params(axis="y", nbins=6 if rows == 1 else 4)
    return figure, grid


def label(name: str) -> str:
    """A user's name, such that matplotlib neither typesets it nor hides it from a legend."""
    text = printable(name)
    if len(text) > _LONGEST_NAME:
        text = f"{text[: _LONGEST_NAME - 11]}…{text[-10:]}"
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def legend_below(figure: Figure, handles: Sequence[Artist], columns: int = 4) -> None:
    if handles:
        place: Any = "outside lower center" if figure.get_layout_engine() else "lower center"
        figure.legend(handles=handles, loc=place, ncols=columns, handlelength=2.4)


def time_axis(axes: Axes, end_s: float, is_drill: bool = False) -> None:
    axes.set_xlim(0, max(end_s, 1.0))
    axes.set_xlabel(f"Time from {'the start' if is_drill else 'ignition'} (s)")


@styled
def picture(figure: Figure, kind: str, dpi: int = 160) -> bytes:
    """The same figure always gives the same bytes."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
    content = io.BytesIO()
    engine = figure.get_layout_engine()
    if engine:  # left to `savefig`, the layout would cost a second drawing
        engine.execute(figure)
    figure.set_layout_engine(None)
    try:
        figure.savefig(content, format=kind, dpi=dpi, metadata=undated.get(kind))
    finally:
        figure.set_layout_engine(engine)
    return content.getvalue()


def save_picture(figure: Figure, path: Path) -> None:
    """Raises InputError where it cannot be written."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in ("png", "svg", "pdf"):
        remedy = "End its name with .png, .svg or .pdf."
        raise InputError([Fault((), "This is not the name of a picture.", remedy, str(path))])
    try:
        write_whole(path, [picture(figure, kind)])
    except OSError as error:
        problem = f"This cannot be written: {reason(error)}."
        raise InputError([Fault((), problem, "Choose another place.", str(path))]) from None
