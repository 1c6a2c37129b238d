"""Writing and moving files so that nothing is lost, on Windows too.

There a file that is open cannot be moved, replaced or removed, and trying gives PermissionError.
"""

import os
import secrets
import time
from collections.abc import Iterable
from itertools import count
from pathlib import Path

_PAUSES_S = (0.05, 0.15, 0.4)  # a virus scanner or an indexer holds a new file for a moment
_LONGEST_ON_WINDOWS = 247  # of a folder's path, unless long paths are switched on


def move(source: Path, target: Path) -> None:
    """In one step, and in place of any file that is there."""
    for pause in _PAUSES_S:
        try:
            return os.replace(source, target)
        except PermissionError:
            time.sleep(pause)
    os.replace(source, target)


def write(path: Path, parts: Iterable[bytes]) -> None:
    """It is on the disk when this returns."""
    with path.open("wb") as file:
        file.writelines(parts)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, parts: Iterable[bytes]) -> None:
    """If this fails, any earlier file of the name is as it was."""
    draft = draft_in(path.parent)
    try:
        write(draft, parts)
        move(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def draft_in(folder: Path) -> Path:
    """A name that is not in use.

    `tempfile` would not do. On Windows it tries for hours where it may not write, and what is
    moved out of its folders stays closed to all other users.
    """
    return folder / f".egresssim-saving-{secrets.token_hex(4)}"


def free_name(path: Path, word: str = "") -> Path:
    """Such as `runs-kept-1.csv`, for `runs.csv` and `-kept`."""
    names = (path.with_stem(f"{path.stem}{word}-{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def is_held(path: Path) -> bool:
    """Whether another program has the file open, and so keeps it from being replaced."""
    try:
        os.rename(path, path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def reason(error: OSError) -> str:
    """Why a file could not be written. Windows only says that too long a path was not found."""
    length = len(os.path.abspath(error.filename or ""))
    if isinstance(error, FileNotFoundError) and length > _LONGEST_ON_WINDOWS:
        return f"a path of {length} characters may be too long"
    if isinstance(error, PermissionError) and os.path.isfile(error.filename2 or ""):
        return "it is protected, or open in another program"
    return error.strerror or str(error)
