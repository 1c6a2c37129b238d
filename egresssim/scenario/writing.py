"""A scenario written out in full: as a file that reruns to the same result, and as a list."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, get_args

from pydantic.fields import FieldInfo
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.scalarstring import DoubleQuotedScalarString

from egresssim.scenario.distributions import Distribution
from egresssim.scenario.recordings import checksum_of
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.section import ASSUMPTION, Section
from egresssim.scenario.units import Measure

_COPY_PREFIX = "input-"  # no result file starts with it
_SHORT = 80  # characters: a list or a mapping this short takes one line
_PLAIN = re.compile(r"[A-Za-z_](?:[\w ./@*-]*[\w*])?|-?\d+\.\.-?\d+", re.ASCII)
_MISREAD = {"true", "false", "null", "yes", "no", "on", "off", "y", "n"}  # by YAML 1.1 or 1.2


class Input(NamedTuple):
    """One value of a scenario."""

    path: str  # as `--set` takes it
    value: str  # with its unit, if it is one number or a distribution
    given: bool
    source: str  # of a default: a publication, or text that starts with `ASSUMPTION`; else empty


def scenario_text(scenario: Scenario) -> tuple[str, dict[str, Path]]:
    """The YAML with every default filled in, and the files to copy beside it, by their new name."""
    files: dict[str, Path] = {}
    data = scenario.model_dump(exclude_none=True)
    for entry in data["conditions"]:
        if "fds" in entry:  # too large to copy, so it keeps its full path
            entry.setdefault("checksum", checksum_of(Path(entry["fds"])))
    return _yaml(_styled(data, files)), files


def tidy_text(data: dict[str, Any]) -> str:
    """Plain data as YAML to be edited, with one line for each room, door and stair."""
    styled = _styled(data, {})
    styled.fa.set_block_style()
    _line_by_line(styled)
    return _yaml(styled)


def _line_by_line(section: CommentedMap) -> None:
    for name, part in section.items():
        if name in ("building", "linings", "fire"):
            part.fa.set_block_style()
            _line_by_line(part)
        elif isinstance(part, CommentedSeq) and part and isinstance(part[0], CommentedMap):
            part.fa.set_block_style()
            for item in part:
                if name == "storeys":
                    item.fa.set_block_style()
                    _line_by_line(item)
                else:
                    item.fa.set_flow_style()
        elif isinstance(part, CommentedSeq):
            part.fa.set_flow_style()


def _yaml(styled: Any) -> str:
    yaml, text = YAML(pure=True), io.StringIO()
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.width = 1_000_000
    yaml.dump(styled, text)
    return text.getvalue()


def _styled(value: Any, files: dict[str, Path]) -> Any:
    if isinstance(value, Path):
        value = _name_of_copy(value, files)
    if isinstance(value, str):
        is_plain = _PLAIN.fullmatch(value) and value.lower() not in _MISREAD
        return value if is_plain else DoubleQuotedScalarString(value)
    styled: CommentedMap | CommentedSeq
    if isinstance(value, dict):
        styled = CommentedMap((name, _styled(part, files)) for name, part in value.items())
    elif isinstance(value, list | tuple):
        styled = CommentedSeq(_styled(part, files) for part in value)
    else:
        return value
    if len(as_text(styled)) <= _SHORT:
        styled.fa.set_flow_style()
    return styled


def _name_of_copy(path: Path, files: dict[str, Path]) -> str:
    """A name that any file system takes, and that differs from the others in more than case."""
    for name, known in files.items():
        if known == path:
            return name
    stem = re.sub(r"[^A-Za-z0-9_.-]", "_", path.stem.removeprefix(_COPY_PREFIX))[:60]
    suffix = path.suffix if re.fullmatch(r"\.[A-Za-z0-9]{1,8}", path.suffix) else ".txt"
    taken = {name.lower() for name in files}
    names = (f"{_COPY_PREFIX}{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in count(1))
    name = next(name for name in names if name.lower() not in taken)
    files[name] = path
    return name


def as_text(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {as_text(part)}" for name, part in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_text, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Path):
        return value.name
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def listed_inputs(scenario: Scenario) -> Iterator[Input]:
    """Every key that has a value, section by section. A distribution counts as one value."""
    return _inputs(scenario, scenario.model_dump(exclude_none=True), "", None)


def _inputs(
    section: Section, dumped: dict[str, Any], above: str, inherited: str | None
) -> Iterator[Input]:
    """`inherited` is the source of a section that is itself a default."""
    for name, field in type(section).model_fields.items():
        word, value = field.alias or name, getattr(section, name)
        given = inherited is None and name in section.model_fields_set
        if value is None or (value == () and not given):
            continue
        source = None if given else source_of(field) or inherited or ASSUMPTION
        if _has_keys(value):
            yield from _inputs(value, dumped[word], f"{above}{word}.", source)
        elif isinstance(value, tuple) and value and _has_keys(value[0]):
            for item, its_dump, label in zip(value, dumped[word], _labels(value), strict=True):
                yield from _inputs(item, its_dump, f"{above}{word}.{label}.", source)
        else:
            unit = _unit(field) if isinstance(value, float | Distribution) else ""
            text = f"{as_text(dumped[word])} {unit}".rstrip()
            yield Input(above + word, text, given, source or "")


def _has_keys(value: Any) -> bool:
    return isinstance(value, Section) and not isinstance(value, Distribution)


def _labels(items: tuple[Section, ...]) -> list[str]:
    """Each item's name or, where that would not single it out in a path, its index."""
    names = [getattr(item, "name", None) or "" for item in items]
    uses = Counter(names)
    return [
        name if name and uses[name] == 1 and "." not in name and not name.isdecimal() else str(at)
        for at, name in enumerate(names)
    ]


def source_of(field: FieldInfo) -> str | None:
    extra = field.json_schema_extra
    return str(extra["source"]) if isinstance(extra, dict) and "source" in extra else None


def _unit(field: FieldInfo) -> str:
    pending = [*field.metadata, field.annotation]
    while pending:
        part = pending.pop(0)
        if isinstance(part, Measure):
            return part.unit
        pending += get_args(part)
    return ""
