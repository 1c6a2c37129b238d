"""The `egresssim` command.

A command is a function in a module of its own, listed in `COMMANDS`. It imports the engine inside
its body, so that `--help` starts at once.
"""

import sys
from collections.abc import Callable
from typing import Annotated

import typer

import egresssim
from egresssim.cli.check import check
from egresssim.cli.compare import compare
from egresssim.cli.endings import guarded
from egresssim.cli.example import example
from egresssim.cli.importing import import_
from egresssim.cli.nfpa101 import nfpa101
from egresssim.cli.risk import risk
from egresssim.cli.run import run
from egresssim.cli.schema import schema

COMMANDS: list[Callable[..., None]] = [run, compare, risk, check, import_, nfpa101, example, schema]

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in COMMANDS:
    app.command(command.__name__.rstrip("_"))(guarded(command))


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"egresssim {egresssim.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Simulate a fire and the people in a building: who escapes, who is trapped, who dies."""


def main() -> None:
    # Windows leaves wildcards to the program, but has no `[...]`: "plan [A]" is not "plan A".
    app(prog_name="egresssim", windows_expand_args=not any("[" in word for word in sys.argv[1:]))
