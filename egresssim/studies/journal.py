"""Finished runs, saved as they come, so that no run is made twice.

The file has one JSON value a line: a heading, and then `[variant, tally]` for each run. A line
that a crash cut short is passed over. Every later release must read it: see tests/released.

All the runs of a file were made by one engine, which the heading names. Another engine may sum
them anew, and says that it does, but adds no run to them.
"""

import json
import os
import warnings
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from egresssim import disk
from egresssim.errors import Fault, InputError
from egresssim.simulation.summary import VERSION
from egresssim.studies.tally import Tally
from egresssim.studies.variant import engine

JOURNAL = "finished-runs.jsonl"
_MARK, _FORMAT = "egresssim runs", 1

Runs = dict[tuple[str, int], Tally]  # by the variant's key and the seed


class Journal:
    """`study` is a checksum of all the input that bears on the runs.

    One that is `read_only` gives the runs of any engine, and leaves its file as it is.
    """

    def __init__(self, folder: Path, study: str, read_only: bool = False) -> None:
        self._path, self._study, self._read_only = folder / JOURNAL, study, read_only
        self._file: BinaryIO | None = None
        self._kept: Path | None = None  # where another engine's file goes, before ours is written
        self.runs: Runs = {}
        self.notes: Any = None
        """What this same study left with its last complete set of runs."""
        self.warnings: list[str] = []
        """For the study's results."""
        if os.path.lexists(self._path):
            self._open()

    def _refusal(self, problem: str, remedy: str) -> InputError:
        return InputError([Fault((), problem, remedy, str(self._path))])

    def _open(self) -> None:
        heading, runs = self._read()
        is_same_study = heading.get("study") == self._study
        if runs and not (is_same_study or heading.get("complete")):
            raise self._refusal(
                "An interrupted study is saved here, and its input or its seed has changed since.",
                "Undo the change to resume it. To start afresh, delete this file or choose another "
                "folder.",
            )
        if runs and heading.get("engine") != engine():
            maker = f"made by egresssim {heading.get('version')}, with other code than this"
            if not self._read_only:
                self._kept = disk.free_name(self._path, "-kept")
                notice = f"The saved runs were {maker}. All are made again, and those go to"
                return warnings.warn(f"{notice} {self._kept}.", stacklevel=1)
            self.warnings = [f"These runs were {maker}. Made afresh, they may differ."]
        self.runs, self.notes = runs, heading.get("notes") if is_same_study else None

    def _read(self) -> tuple[dict[str, Any], Runs]:
        runs: Runs = {}
        try:
            with self._path.open("rb") as file:
                heading = self._checked(_parsed(file.readline()))
                for line in file:
                    match _parsed(line):
                        case [str(key), list(fields)] if len(fields) == len(Tally._fields):
                            runs[key, fields[0]] = Tally(*fields)
        except OSError as error:
            problem = f"This cannot be read: {error.strerror}."
            raise self._refusal(problem, "Choose another folder for the results.") from None
        return heading, runs

    def _checked(self, heading: Any) -> dict[str, Any]:
        mark = str(heading.get("format")) if isinstance(heading, dict) else ""
        if not mark.startswith(_MARK):
            raise self._refusal("The study needs a file of this name.", "Move this one.")
        if mark != f"{_MARK} {_FORMAT}":
            remedy = "Upgrade, or choose another folder for the results."
            raise self._refusal("A later release of egresssim wrote this.", remedy)
        return heading

    def add(self, key: str, tally: Tally) -> None:
        assert not self._read_only
        if self._file is None:
            self._write(self.runs, complete=False)
            self._file = self._path.open("ab")
        self._file.write(_line([key, tally]))
        self._file.flush()

    def complete(self, runs: Runs, notes: Any) -> None:
        """Keep just these runs."""
        self.close()
        self.notes = notes
        if not self._read_only:
            self._write(runs, complete=True)

    def _write(self, runs: Runs, complete: bool) -> None:
        heading = {"format": f"{_MARK} {_FORMAT}", "version": VERSION, "engine": engine()}
        about = {"study": self._study, "complete": complete, "notes": self.notes}
        rows = ([key, runs[key, seed]] for key, seed in sorted(runs))
        self._path.parent.mkdir(parents=True, exist_ok=True)
        if self._kept:
            disk.move(self._path, self._kept)
            self._kept = None
        disk.write_whole(self._path, map(_line, chain([heading | about], rows)))

    def close(self) -> None:
        if self._file:
            self._file.close()
            self._file = None


def _line(value: Any) -> bytes:
    return json.dumps(value).encode() + b"\n"


def _parsed(line: bytes) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
