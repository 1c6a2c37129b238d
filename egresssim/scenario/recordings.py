"""An entry of `conditions` that names a file: a table, or the results of CFAST or FDS."""

import hashlib
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    PlainSerializer,
    Tag,
    ValidationInfo,
    model_validator,
)

from egresssim.scenario.conditions import Conditions, Percent, PerMetre, Ppm
from egresssim.scenario.paths import File, files_like, followed
from egresssim.scenario.section import ASSUMPTION, Rooms, Section, Text, key, refusal
from egresssim.scenario.units import Coordinate, Height, Measure, Temperature

SOURCES = ("table", "cfast", "fds")
_WHERE_LACKING = "Its value throughout, in rooms for which the data has none."


def _smokeview_file(path: Path, info: ValidationInfo) -> Path:
    """The .smv file, which lists the rest. Its folder or the .fds file will do too."""
    found = followed(path, info)
    cases = sorted(found.glob("*.smv")) if found.is_dir() else [found.with_suffix(".smv")]
    cases = [case for case in cases if case.is_file()]
    if len(cases) != 1:
        remedy = files_like(found) if not found.exists() else ""
        problem = f"There are {len(cases) or 'no'} .smv files at {found}."
        raise refusal(problem, remedy or "Name the one of the FDS run, relative to this file.")
    return cases[0]


def _as_pairs(value: Any) -> Any:
    return tuple(value.items()) if isinstance(value, dict) else value


Case = Annotated[Path, AfterValidator(_smokeview_file), PlainSerializer(str)]
Names = Annotated[
    tuple[tuple[Text, Rooms], ...],
    BeforeValidator(_as_pairs, json_schema_input_type=dict[str, Rooms]),
    PlainSerializer(dict),
]


class Assumptions(Section):
    """What to take where the data has nothing. Without these, such data is refused."""

    temperature: Temperature | None = key(_WHERE_LACKING, None)
    extinction: PerMetre | None = key(_WHERE_LACKING, None)
    o2_pct: Percent | None = key(_WHERE_LACKING, None)
    co2_pct: Percent | None = key(_WHERE_LACKING, None)
    co_ppm: Ppm | None = key(_WHERE_LACKING, None)
    other_rooms: Literal["clean"] | None = key("For rooms that no entry covers.", None)
    other_times: Literal["hold"] | None = key(
        "The first values hold before the data starts, and the last after it ends.", None
    )
    other_places: Literal["nearest"] | None = key(
        "FDS: floor that no slice covers takes the nearest data in its room.", None
    )


class Recording(Section):
    """Conditions that were computed or measured elsewhere."""

    table: File | None = key("A table of time, room and quantities, such as CSV.", None)
    cfast: File | None = key("CFAST's NAME_compartments.csv.", None)
    fds: Case | None = key("The .smv file of an FDS run, or its folder.", None)
    rooms: Rooms | None = key("The rooms that it is used for, if not all that it has.", None)
    names: Names | None = key("{name in the file: rooms}, where the names differ.", None)
    assume: Assumptions = key("What to take where the data has nothing.", {})
    decimal: Literal["point", "comma"] | None = key(
        "A table's decimal mark, if its numbers leave that in doubt.", None
    )
    origin: tuple[Coordinate, Coordinate, Coordinate] | None = key(
        "FDS: its coordinates of the plan's [0, 0] at elevation 0, if they are not zero.", None
    )
    height: Height | None = key(
        "FDS: how far above each floor it is read. Without it, at limits.height.", None
    )
    spacing: Annotated[float, Measure("m", 0.01, 20)] | None = key(
        "FDS: between the places at which it is read.",
        lambda keys: 0.5 if keys.get("fds") else None,
        source=ASSUMPTION,
    )
    checksum: Text | None = key("FDS: of its files. A saved scenario has it.", None)

    @model_validator(mode="after")
    def _keys_fit_the_source(self) -> Self:
        self._require_one(*SOURCES)
        foreign = ("names", "decimal") if self.fds else ("origin", "height", "spacing", "checksum")
        if idle := self._given(*foreign):
            problem = f"This does not go with `{self._given(*SOURCES)[0]}`."
            raise refusal(problem, "Remove it.", at=idle[0])
        if self.assume.other_places and not self.fds:
            raise refusal("`other_places` goes with `fds` alone.", "Remove it.", at="assume")
        return self

    @property
    def _path(self) -> Path:
        return self.table or self.cfast or self.fds or Path()


def _sort(entry: Any) -> str:
    names_file = isinstance(entry, dict) and not entry.keys().isdisjoint((*SOURCES, "assume"))
    return "<file>" if names_file or isinstance(entry, Recording) else "<values>"


Entry = Annotated[
    Annotated[Conditions, Tag("<values>")] | Annotated[Recording, Tag("<file>")],
    Discriminator(_sort),
]


def versions(path: Path) -> tuple[tuple[Path, int, int], ...]:
    """Each file that is read for a recording, with its size and the time of its last change."""
    files = [path]
    if path.suffix == ".smv":
        lines = {line.strip() for line in path.read_text("latin-1").splitlines()}
        named = {name for name in lines if name.endswith((".sf", "_devc.csv", ".fds"))}
        files += sorted(file for file in path.parent.iterdir() if file.name in named)
    return tuple((file, file.stat().st_size, file.stat().st_mtime_ns) for file in files)


def checksum_of(path: Path) -> str:
    return _checksum(versions(path))


@lru_cache(maxsize=8)
def _checksum(files: tuple[tuple[Path, int, int], ...]) -> str:
    whole = hashlib.sha256()
    for file, _, _ in files:
        with file.open("rb") as content:
            whole.update(hashlib.file_digest(content, "sha256").digest())
    return f"sha256-{whole.hexdigest()}"
