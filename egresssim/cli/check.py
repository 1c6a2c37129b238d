"""`egresssim check`."""

from pathlib import Path
from typing import Annotated

import typer

import egresssim
from egresssim.cli import options
from egresssim.cli.terminal import say, say_list, say_pairs
from egresssim.errors import Fault, InputError


def check(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A scenario or a study.", readable=False)
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="PICTURE",
            help="A .png, .svg or .pdf for the plan. Without it, FILE's name and -plan.png.",
        ),
    ] = None,
    settings: options.Settings = None,
) -> None:
    """List the faults and doubts in a scenario or a study, and draw its plan. Nothing is run."""
    from egresssim.scenario.checking import study_command
    from egresssim.scenario.reading import read_file

    if command := study_command(read_file(file)[0]):
        if settings:
            remedy = "Edit the study, or check its scenario with it."
            raise InputError([Fault(("--set",), "This changes a scenario, not a study.", remedy)])
        from egresssim.studies.checking import check_study

        scenario, facts, doubts = check_study(file, command)
    else:
        scenario = egresssim.load(file, changes=options.changes_of(settings))
        from egresssim.report.description import describe, doubts_of

        facts, doubts = [("Name", scenario.name), *describe(scenario)], doubts_of(scenario)
    say(f"{file}: no faults", "bold")
    say_pairs(facts)
    say_list("Doubts", map(str, doubts))

    from egresssim.report.drawing import save_picture
    from egresssim.report.plans import layout

    picture = out or Path(f"{file.stem}-plan.png")
    save_picture(layout(scenario).figure, picture)
    say()
    say(f"Plan: {picture}")
