"""Where compiled code is kept.

Numba notices an edit to a kernel's own file only. A folder named after every source that the
kernel could call makes it notice the rest, and so an upgrade too.
"""

import ast
import hashlib
import os
import secrets
import stat
import sys
import tempfile
import warnings
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent
_LONGEST_NAME = 140  # of a file of numba's, from the root. Windows allows a path 259 characters


def folder_for(source: Path) -> Path | None:
    """For the kernels of a source file. None if no folder can be written to."""
    return folder / _fingerprint(source) if (folder := root()) else None


@cache
def root() -> Path | None:
    """The first that can be written to: EGRESSSIM_CACHE, the user's cache, a temporary folder."""
    if chosen := os.environ.get("EGRESSSIM_CACHE"):
        try:
            return _tried(Path(chosen).absolute())
        except OSError as error:
            notice = f"EGRESSSIM_CACHE is passed over: {chosen} cannot be used ({error.strerror})."
            warnings.warn(notice, stacklevel=1)
    with suppress(OSError, RuntimeError):  # the second, for a user with no home
        if (users := platformdirs.user_cache_path("egresssim", appauthor=False)).is_absolute():
            return _tried(users)
    with suppress(OSError):
        return _tried(_private_temporary_folder())
    return None


def _tried(folder: Path) -> Path:
    """Raises OSError. `tempfile` would not do: on Windows it takes a refusal for a name in use."""
    folder.mkdir(parents=True, exist_ok=True)
    trial = folder / secrets.token_hex(_LONGEST_NAME // 2)
    trial.touch()
    trial.unlink()
    return folder


def _private_temporary_folder() -> Path:
    """Cached code is run, so nobody else may be able to write there."""
    temporary = Path(tempfile.gettempdir())
    if sys.platform == "win32":  # where each user has their own
        return temporary / "egresssim-cache"
    folder = temporary / f"egresssim-cache-{os.getuid()}"
    folder.mkdir(mode=0o700, exist_ok=True)
    found = folder.lstat()
    if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.getuid() or found.st_mode & 0o077:
        raise PermissionError(folder)
    return folder


@cache
def _fingerprint(source: Path) -> str:
    """A hash of a source file and of all the package's files that it imports, however deeply."""
    found, pending = {source}, [source]
    while pending:
        new = _imports(pending.pop()) - found
        found |= new
        pending += new
    digest = hashlib.sha256()
    for path in sorted(found):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _imports(source: Path) -> frozenset[Path]:
    """The package's files that a file imports. The package always writes `from egresssim...`."""
    names = []
    for node in ast.parse(source.read_bytes()).body:
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("egresssim"):
            names += [f"{node.module}", *(f"{node.module}.{alias.name}" for alias in node.names)]
    paths = (_PACKAGE.parent.joinpath(*name.split(".")).with_suffix(".py") for name in names)
    return frozenset(path for path in paths if path.is_file())
