"""`egresssim nfpa101`."""

import os
from pathlib import Path
from typing import Annotated

import typer

import egresssim
from egresssim import disk
from egresssim.cli import options
from egresssim.cli.terminal import say
from egresssim.errors import Fault, InputError


def nfpa101(
    file: options.ScenarioFile,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="STUDY", help="The file to write. Without it, FILE's name and -nfpa101.yaml."
        ),
    ] = None,
) -> None:
    """Propose NFPA 101's eight design fire scenarios, as a study to edit and compare."""
    scenario = egresssim.load(file)

    from egresssim.report.proposal import study_text
    from egresssim.studies.nfpa101 import propose

    out, proposals = out or Path(f"{file.stem}-nfpa101.yaml"), propose(scenario)
    _write_new(out, study_text(proposals, scenario.name, _path_from(out.parent, file)))
    for number, proposal in enumerate(proposals, 1):
        say(f"{number}. {proposal.title}", "bold")
        say(f"   {proposal.note}")
    say()
    say(f"Study: {out}, with {sum(len(p.alternatives) for p in proposals)} alternatives")
    say(f"Edit it, and then run: egresssim compare {out}")


def _path_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _write_new(path: Path, text: str) -> None:
    try:
        with path.open("x", encoding="utf-8", newline="\n") as study:
            study.write(text)
    except OSError as error:
        problem = f"The study cannot be written here: {disk.reason(error)}."
        raise InputError([Fault((), problem, "Choose another --out.", str(path))]) from None
