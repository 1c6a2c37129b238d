"""A scenario packed so that any process, on any machine, can run it."""

import hashlib
import json
import tempfile
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from egresssim.scenario.recordings import checksum_of
from egresssim.scenario.scenario import Scenario

_PACKAGE = Path(__file__).parents[1]
_NO_BEARING_ON_RUNS = ("cli", "report", "examples", "studies")
_MAKE_THE_RUNS = (("studies", "tally.py"), ("studies", "variant.py"))
_FILE = "$file"


@dataclass(frozen=True)
class Variant:
    """Two are equal if one engine would give them the same runs."""

    key: str
    text: str = field(compare=False)  # JSON, with a checksum for each file
    files: dict[str, tuple[str, bytes]] = field(compare=False)  # path and content, by checksum
    settles_from_s: float | None = field(compare=False)  # if it runs on until doses stop growing
    kernels: tuple[bool, ...] = field(compare=False)  # alike if they call the same compiled code


class Task(NamedTuple):
    variant: Variant
    seed: int


def pack(scenario: Scenario, run_on_to_s: float | None = None) -> Variant:
    files = {}

    def by_checksum(path: Path) -> dict[str, str]:
        content = path.read_bytes()
        files[checksum := hashlib.sha256(content).hexdigest()] = (str(path), content)
        return {_FILE: checksum}

    data, settles_from_s = scenario.model_dump(exclude_unset=True, exclude={"name"}), None
    if run_on_to_s is not None:
        data["duration"], settles_from_s = max(run_on_to_s, scenario.duration), scenario.duration
    for entry in data.get("conditions", ()):
        if entry.get("fds") and not entry.get("checksum"):  # too large to pack: it stays in place
            entry["checksum"] = checksum_of(Path(entry["fds"]))
    text = json.dumps(data, default=by_checksum)
    parts = (scenario.fire, scenario.conditions, scenario.detectors or scenario.sprinklers)
    return Variant(_key(text, settles_from_s), text, files, settles_from_s, tuple(map(bool, parts)))


def _key(text: str, settles_from_s: float | None) -> str:
    """Saved runs are found by it, so it must be the same in every release and on every machine.

    So it ignores the order of keys, where FDS data lies, and the last digits, which converting a
    unit may alter.
    """
    data = json.loads(text, parse_float=lambda number: float(f"{float(number):.12g}"))
    for entry in data.get("conditions", ()):
        entry.pop("fds", None)
    return digest([json.dumps(data, sort_keys=True), settles_from_s])


@lru_cache(8)
def unpack(variant: Variant) -> Scenario:
    """It is kept, so that its runs share their setup."""

    def as_path(mapping: dict[str, Any]) -> Any:
        if _FILE not in mapping:
            return mapping
        where, content = variant.files[mapping[_FILE]]
        path = Path(where)
        if not (path.is_file() and path.read_bytes() == content):
            path = Path(
                _scratch().name, mapping[_FILE][:16], where.replace("\\", "/").split("/")[-1]
            )
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content)
        return str(path)

    return Scenario.model_validate(json.loads(variant.text, object_hook=as_path))


@cache
def _scratch() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="egresssim-")


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, default=str).encode()).hexdigest()[:20]


@cache
def engine() -> str:
    """A checksum of the code that makes runs. Runs of different code are never mixed."""
    sources = sorted(path.relative_to(_PACKAGE).parts for path in _PACKAGE.rglob("*.py"))
    checksum = hashlib.sha256()
    for parts in sources:
        if parts[0] not in _NO_BEARING_ON_RUNS or parts in _MAKE_THE_RUNS:
            checksum.update(_PACKAGE.joinpath(*parts).read_bytes().replace(b"\r\n", b"\n"))
    return checksum.hexdigest()[:20]
