"""The files that a scenario or a study names, on whichever system it was written."""

from pathlib import Path, PureWindowsPath
from typing import Annotated

from pydantic import AfterValidator, ValidationInfo

from egresssim.scenario.section import refusal
from egresssim.scenario.spelling import nearest

ESCAPES = "Write a path with / between its folders, or without the double quotes."


def followed(written: Path, info: ValidationInfo) -> Path:
    """Where a path leads from the folder of the file that holds it. A backslash is a slash."""
    folder: Path = (info.context or {}).get("folder", Path.cwd())
    if any(mark < " " for mark in str(written)):
        raise refusal("In double quotes, a backslash has made a control character.", ESCAPES)
    try:
        found = (folder / written.expanduser()).resolve()
        if not found.exists():
            found = (folder / Path(str(written).replace("\\", "/")).expanduser()).resolve()
        is_there = found.exists()
    except (OSError, RuntimeError, ValueError):
        raise refusal("This path cannot be followed.", "Check its folders.") from None
    if not is_there and (drive := PureWindowsPath(written).drive):
        remedy = "Give a path relative to this file, which holds on any machine."
        raise refusal(f"There is no {written} on the drive {drive} of this machine.", remedy)
    return found


def files_like(path: Path) -> str:
    """A remedy that names the file that was likely meant, if there is one."""
    guess = nearest(path.name, (other.name for other in path.parent.glob("*.*")))
    return f"Did you mean '{guess}'?" if guess else ""


def _existing(written: Path, info: ValidationInfo) -> Path:
    if not (found := followed(written, info)).is_file():
        remedy = files_like(found) or "A path is relative to the file that holds it."
        raise refusal(f"There is no file {found}.", remedy)
    return found


File = Annotated[Path, AfterValidator(_existing)]
"""A file that is read. A saved result holds a copy of each that its scenario names."""
