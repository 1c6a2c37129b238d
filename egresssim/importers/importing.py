"""From another program's file to a checked scenario file and a list of doubts."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from egresssim import disk
from egresssim.errors import Fault, InputError, key_text
from egresssim.importers.document import scenario_data, ways_out
from egresssim.importers.fitting import NARROWEST, fit_gaps
from egresssim.importers.sketch import Keys, Sketch
from egresssim.scenario.foreign import refuse, require_library
from egresssim.scenario.origin import Origin
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.writing import tidy_text
from egresssim.simulation.loading import load_data
from egresssim.simulation.setup import setup_of

_KINDS = {".ifc": "ifc", ".ifczip": "ifc", ".dxf": "dxf", ".in": "cfast", ".cfast": "cfast"}
_EXPORTS = {".dwg": "DXF", ".rvt": "IFC", ".pln": "IFC", ".skp": "IFC", ".ifcxml": "IFC (.ifc)"}


@dataclass(frozen=True)
class Choices:
    """What the user says beside the file. The last three are for drawings."""

    density: float | None = None
    door_frame: float = 0.0
    unit: str | None = None
    layers: Mapping[str, Sequence[str]] = field(default_factory=dict)
    storey_height: float | None = None


@dataclass(frozen=True)
class Imported:
    text: str
    doubts: list[str]
    scenario: Scenario | None  # None if the text has faults, which the user must mend
    rooms_with_a_way_out: set[str]


def import_files(paths: Sequence[Path], choices: Choices) -> Imported:
    """One model, or one drawing for each storey from the ground up. Raises InputError."""
    sketch = _read(paths, choices)
    for gap in sketch.gaps:
        if gap.word == "doors" and gap.width >= NARROWEST:
            gap.width = max(gap.width - choices.door_frame, NARROWEST)
    fit_gaps(sketch)
    data = scenario_data(sketch, choices.density)
    scenario, doubts = _checked(data)
    doubts = [_one_line(doubt) for doubt in (*sketch.doubts, *doubts)]
    return Imported(_heading(paths, doubts) + tidy_text(data), doubts, scenario, ways_out(sketch))


def _read(paths: Sequence[Path], choices: Choices) -> Sketch:
    kinds, path = {_kind(path) for path in paths}, paths[0]
    if kinds == {"dxf"}:
        require_library("ezdxf", "dxf", path)
        from egresssim.importers.dxf.storeys import read_drawings

        return read_drawings(paths, choices.unit, choices.layers, choices.storey_height)
    if paths[1:]:
        raise refuse(paths[1], "Only DXF drawings come as several files.", "Import one model.")
    if choices.unit or choices.layers or choices.storey_height:
        raise refuse(path, "--unit, --layer and --storey-height are for DXF.", "Leave them out.")
    if kinds == {"ifc"}:
        require_library("ifcopenshell", "ifc", path)
        from egresssim.importers.ifc.building import read_ifc

        return read_ifc(path)
    from egresssim.importers.cfast.case import read_cfast

    return read_cfast(path)


def _kind(path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix in _KINDS:
        return _KINDS[suffix]
    remedy = "It reads IFC (.ifc, .ifczip), DXF (.dxf) and CFAST input (.in)."
    if suffix in _EXPORTS:
        remedy = f"Export it as {_EXPORTS[suffix]} from the program that made it."
    elif suffix in (".fds", ".smv", ".csv"):
        remedy = "Results of FDS or CFAST are named in a scenario, under `conditions`."
    raise refuse(path, "The importer does not read this kind of file.", remedy)


def _checked(data: Keys) -> tuple[Scenario | None, list[str]]:
    """The scenario, and what its own checks find."""
    try:
        scenario = load_data(data, {}, Path(), Origin())
    except InputError as error:
        return None, [f"Mend this before a run: {fault}" for fault in error.faults]
    doubts = setup_of(scenario).doubts
    return scenario, [_worded(doubt) for doubt in doubts if doubt.key != ("occupants",)]


def _worded(doubt: Fault) -> str:
    return f"{doubt.problem} {doubt.remedy}".strip() + f" ({key_text(doubt.key)})"


def _one_line(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text)


def _heading(paths: Sequence[Path], doubts: list[str]) -> str:
    lines = [f"Imported from {_one_line(', '.join(path.name for path in paths))}."]
    lines += ["", "Doubts:"] if doubts else []
    for doubt in doubts:
        lines += textwrap.wrap(doubt, 98, initial_indent="- ", subsequent_indent="  ")
    return "".join(f"# {line}".rstrip() + "\n" for line in lines)


def write_keeping(path: Path, content: bytes) -> Path | None:
    """Write a file. A different one that was there is kept under the name that is returned."""
    kept = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and (earlier := path.read_bytes()) != content:
            disk.write_whole(kept := disk.free_name(path, "-earlier"), [earlier])
        disk.write_whole(path, [content])
    except OSError as error:
        problem = f"This cannot be written: {disk.reason(error)}."
        raise refuse(path, problem, "Choose another place.") from None
    return kept
