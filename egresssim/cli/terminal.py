"""All that commands print goes through here, so that users' text stays text."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.text import Text

from egresssim.report.text import printable

_OUT, _ERR = Console(), Console(stderr=True)  # each finds its stream when it prints


def say(line: str = "", style: str = "") -> None:
    _print(_OUT, line, style)


def complain(line: str) -> None:
    """A line on standard error."""
    _print(_ERR, line, "")


def _print(console: Console, line: str, style: str) -> None:
    text = printable(line).encode(console.encoding, "backslashreplace").decode(console.encoding)
    console.print(Text(text, style), soft_wrap=True)


def say_pairs(pairs: Iterable[tuple[str, object]]) -> None:
    """Labels and their values, in two columns."""
    rows = list(pairs)
    width = max((len(label) for label, _ in rows), default=0)
    for label, value in rows:
        say(f"  {label:<{width}}  {value}")


def say_list(heading: str, lines: Iterable[str]) -> None:
    """Nothing, if there are no lines."""
    for index, line in enumerate(lines):
        if index == 0:
            say()
            say(heading, "bold yellow")
        say(f"  - {line}")


def say_saved(folder: Path, notices: list[str], no_report: bool) -> None:
    from egresssim.report.files import REPORT

    say_list("Kept", notices)
    say()
    say(f"Results: {folder}")
    if not no_report:
        say(f"Report:  {folder / REPORT}")


@contextmanager
def progress(total: float, unit: str) -> Iterator[Callable[..., None]]:
    """A bar, on a terminal only, and a notice if kernels must be compiled.

    Call it with a count, and with the total if that was not known or has grown.
    """
    from egresssim import kernel_cache
    from egresssim.kernels import on_compile
    from egresssim.simulation.warming import compiling_in_parallel

    @cache
    def say_compiling() -> None:
        how_often = "once" if kernel_cache.root() else "each time: set EGRESSSIM_CACHE to a folder"
        complain(f"Compiling the numerical code. This takes about a minute, {how_often}.")

    count = TextColumn(f"{{task.completed:.0f}} of {{task.total:.0f}} {unit}")
    columns = BarColumn(), count, TimeElapsedColumn(), TimeRemainingColumn(), TextColumn("left")
    bar = Progress(*columns, console=_ERR, transient=True, disable=not sys.stderr.isatty())
    with bar, on_compile(say_compiling), compiling_in_parallel():
        task = bar.add_task("", total=total)
        yield lambda done, total=None: bar.update(task, completed=done, total=total)
