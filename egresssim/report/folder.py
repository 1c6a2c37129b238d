"""A folder of results, which is replaced as a whole or not at all.

A manifest holds the checksum of each file that was written. Only a file that still matches it is
ever replaced or removed. Any other file that has a result's name is the user's, and is renamed.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from egresssim import disk
from egresssim.errors import Fault, InputError

MANIFEST = ".egresssim-files.json"
_HELD = "is open in another program, or protected"
_LONGEST_NAME = 40  # of a figure, with the folders that hold it while it is saved


def refusal(path: Path, problem: str) -> InputError:
    return InputError([Fault((), problem, "Choose another folder for the results.", str(path))])


class Folder:
    """`inputs` are the files that the run reads: they are never changed, moved or removed."""

    def __init__(self, path: Path, inputs: Collection[Path] = ()) -> None:
        self.path, self._inputs = path, inputs

    def check(self, files: Mapping[str, bytes | None]) -> None:
        """Raise InputError unless the files could be written. `None` is content not yet known."""
        try:
            nearest = next(p for p in (self.path, *self.path.parents) if os.path.lexists(p))
            if not nearest.is_dir():
                raise refusal(nearest, "This is not a folder.")
            _try_writing(nearest, self.path.parts[len(nearest.parts) :])
            for name, content in files.items():
                self._check_place(self.path / name, content)
        except OSError as error:
            problem = f"Nothing can be written here: {disk.reason(error)}."
            raise refusal(self.path, problem) from None

    def check_before_running(self, names: Collection[str]) -> None:
        """As `check`, and no result may be open in another program."""
        self.check(dict.fromkeys(names))
        paths = (self.path / name for name in dict.fromkeys([*names, *self._manifest()]))
        if held := [path for path in paths if disk.is_held(path) and not self._is_input(path)]:
            remedy = "Close it, or choose another folder for the results."
            raise InputError(Fault((), f"This {_HELD}.", remedy, str(path)) for path in held)

    def _check_place(self, target: Path, content: bytes | None) -> None:
        if os.path.lexists(target.parent) and not target.parent.is_dir():
            raise refusal(target.parent, "The results need a folder of this name.")
        if target.is_dir():
            raise refusal(target, "The results need a file of this name.")
        if self._is_input(target) and target.read_bytes() != content:
            raise refusal(target, "The run reads this file, and its results would overwrite it.")

    def holds_users_own(self, name: str) -> bool:
        """Whether a file of this name is there that no save wrote, or that was edited since."""
        path = self.path / name
        return os.path.lexists(path) and not _matches(path, self._manifest().get(name))

    def replace(self, files: Mapping[str, bytes]) -> list[str]:
        """Put the files in place of the earlier results. Returns a notice for each file renamed.

        The first file is the first to go and the last to come, so it marks a whole set.

        Raises:
            PermissionError: An earlier result is open elsewhere. It says where the files went.
        """
        self.check(files)
        try:
            return self._replace(files)
        except PermissionError as error:
            spare = disk.free_name(self.path / "newer")
            Folder(spare)._replace(files)
            raise PermissionError(
                f"{Path(error.filename or self.path).name} {_HELD}. So the earlier results in "
                f"{self.path} are as they were, and the new ones are in {spare}."
            ) from error

    def _replace(self, files: Mapping[str, bytes]) -> list[str]:
        earlier = self._manifest()
        sums = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        sums = {n: s for n, s in sums.items() if n in earlier or not self._is_input(self.path / n)}
        files = {**files, MANIFEST: json.dumps({"format": 1, "files": sums}, indent=1).encode()}
        scratch = disk.draft_in(self.path)
        going, coming, notices = [], [], []
        for name, aliases in self._in_the_way([*files, *earlier]).items():
            target, known = self.path / name, (s.get(n) for s in (earlier, sums) for n in aliases)
            if name == MANIFEST or _matches(target, *known):
                going.append((target, scratch / "old" / name))
            else:
                going.append((target, kept := disk.free_name(target, "-kept")))
                notices.append(f"{target} was yours, or edited. It is now {kept.name}.")
        try:
            for name, content in files.items():
                if not self._is_input(self.path / name):
                    (draft := scratch / "new" / name).parent.mkdir(parents=True, exist_ok=True)
                    disk.write(draft, [content])
                    coming.append((draft, self.path / name))
        except BaseException:
            shutil.rmtree(scratch, ignore_errors=True)
            raise
        _move_all([*going, *reversed(coming)], scratch)
        for inner in {(self.path / name).parent for name in earlier} - {self.path}:
            with suppress(OSError):
                inner.rmdir()  # only if it is empty
        return notices

    def _in_the_way(self, names: list[str]) -> dict[str, set[str]]:
        """Each file that is there, with its names: two, on a disk that ignores letter case."""
        found: dict[str, set[str]] = {}
        for name in names:
            path = self.path / name
            if os.path.lexists(path) and not (path.is_dir() or self._is_input(path)):
                alike = (other for other in found if other.casefold() == name.casefold())
                same = (n for n in alike if os.path.samestat(path.lstat(), (self.path / n).lstat()))
                found.setdefault(next(same, name), set()).add(name)
        return found

    def _is_input(self, path: Path) -> bool:
        return path.exists() and any(p.exists() and path.samefile(p) for p in self._inputs)

    def _manifest(self) -> dict[str, str]:
        try:
            listed = json.loads((self.path / MANIFEST).read_bytes())
        except (OSError, ValueError):
            return {}
        match listed:
            case {"format": 1, "files": dict(sums)}:
                return {name: checksum for name, checksum in sums.items() if _is_inside(name)}
            case {"format": int()}:
                raise refusal(self.path, "A later release of egresssim wrote these results.")
        return {}


def _is_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return bool(path.parts) and not (path.is_absolute() or ".." in path.parts or {*name} & {*"\\:"})


def _matches(path: Path, *checksums: str | None) -> bool:
    if not any(checksums) or path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() in checksums


def _try_writing(folder: Path, missing: tuple[str, ...]) -> None:
    """The system itself says whether it takes the missing folders' names, and so long a path."""
    scratch = disk.draft_in(folder)
    trial = scratch.joinpath(*(part for part in missing if part != ".."), "x" * _LONGEST_NAME)
    try:
        trial.parent.mkdir(parents=True)
        trial.touch()
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _move_all(moves: list[tuple[Path, Path]], scratch: Path) -> None:
    """All or none. If even undoing fails, the scratch folder stays, with the earlier files."""
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            disk.move(source, target)
    except BaseException:
        try:
            for source, target in reversed(begun):
                if not os.path.lexists(source):
                    disk.move(target, source)
        except OSError as error:
            raise OSError(f"{error}. Some earlier results are now in {scratch / 'old'}.") from error
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    shutil.rmtree(scratch, ignore_errors=True)
