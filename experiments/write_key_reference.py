"""Write docs/keys.md and docs/study-keys.md from the models that check the files.

python experiments/write_key_reference.py
"""

import re
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from markdown_table import markdown_table
from pydantic.fields import FieldInfo

from egresssim.scenario.levels import read_levels
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.section import ASSUMPTION, Section, as_list
from egresssim.scenario.units import Coordinate, Measure
from egresssim.scenario.writing import as_text, source_of
from egresssim.studies.comparison_file import ComparisonFile
from egresssim.studies.risk_file import RiskFile

PAGE = Path(__file__).parents[1] / "docs" / "keys.md"
STUDY_PAGE = PAGE.with_name("study-keys.md")
OPENING = """# The keys of a scenario file

[Scenario files](scenarios.md) shows them in use, and study files have [their own](study-keys.md).
This page is written from the code, by `python experiments/write_key_reference.py`.

| Mark | Meaning |
|---|---|
| ~ | It also takes a [distribution](scenarios.md#values) |
| Text, or a list | [Names](scenarios.md#names) of rooms or exits may be patterns |
| Levels | Such as `0`, `1..8` or `[0, 2..4]` |
| By `kind`: 1, 2 | The default for each value of that key, in their order |
| (A) | The default can change an answer, and is our assumption |
| (1), (2)... | It can change an answer, and has that [source](#sources) |
"""
STUDY_OPENING = """# The keys of a study file

[Studies](studies.md) and [Risk](risk.md) show them in use. This page is written from the code, by
`python experiments/write_key_reference.py`. A number after a default is its [source](#sources).
"""
WORDS = {bool: "true or false", str: "text", Path: "a file", Any: "any"}
FORMS = {"Random": "~ {}", "Limit": "{}, `none`", "Series": "{}, or a list of [time, value]"}
SHAPES = {2: "[x, y]", 3: "[x, y, z]", 4: "[x0, y0, x1, y1]"}


def link(words: str, heading: str) -> str:
    anchor = re.sub(r"[^\w ]", "", heading.lower()).replace(" ", "-")
    return f"[{words}](#{anchor})"


class Reference:
    """Each section has one table, under the first path that leads to it."""

    def __init__(self, *, nested: bool) -> None:
        self.nested = nested  # whether a line of the contents starts with a key
        self.headings: dict[type[Section], str] = {}
        self.sources: list[str] = []
        self.parts: list[str] = []
        self.contents: list[list[str]] = []

    def page(self, opening: str) -> str:
        contents = [
            f"- {head}" + f": {', '.join(rest)}" * bool(rest) for head, *rest in self.contents
        ]
        sources = [f"{number}. {text}" for number, text in enumerate(self.sources, 1)]
        parts = opening.strip(), "\n".join(contents), *self.parts, "## Sources", "\n".join(sources)
        return "\n\n".join(parts) + "\n"

    def add(self, section: type[Section], heading: str, path: str, depth: int) -> None:
        """`path` is what its keys start with. Sections of depth 0 head a line of the contents."""
        if depth <= 0:
            self.contents.append([link(heading, heading)])
        else:
            self.contents[-1].append(
                link(heading.partition(".")[2] if self.nested else heading, heading)
            )
        known = set(self.headings)
        rows = [self.row(section, name, path) for name in section.model_fields]
        below = [inner for inner in self.headings if inner not in known]
        about = " ".join((section.__doc__ or "").split("\n\n")[0].split())
        table = markdown_table(["Key", "Meaning", "Values", "Default"], rows)
        self.parts.append(f"{'###' if depth > 0 else '##'} {heading}\n\n{about}\n\n{table}")
        for inner in below:
            self.add(inner, self.headings[inner], f"{self.headings[inner]}.", depth + 1)

    def row(self, section: type[Section], name: str, path: str) -> list[str]:
        field = section.model_fields[name]
        word, default = field.alias or name, f"{default_of(section, field)} {self.mark(field)}"
        values = self.values(field.annotation, field.metadata, path + word)
        return [f"`{word}`", field.description, values, default.strip()]

    def mark(self, field: FieldInfo) -> str:
        source = source_of(field)
        if source in (None, ASSUMPTION):
            return "(A)" if source else ""
        if source not in self.sources:
            self.sources.append(source)
        return f"({'A, ' * source.startswith(ASSUMPTION)}{self.sources.index(source) + 1})"

    def values(self, kind: Any, notes: list[Any], path: str) -> str:
        """What a type takes, in words. `notes` are those that `Annotated` has put on it."""
        origin, parts = get_origin(kind), get_args(kind)
        checks = [getattr(note, "func", None) for note in notes]

        def of(part: Any, *more: Any) -> str:
            return self.values(part, list(more), path)

        if origin is Annotated:
            return of(*parts, *notes)
        if read_levels in checks:
            return "levels"
        if origin in (Union, UnionType):
            return ", ".join(dict.fromkeys(of(part) for part in parts if part is not NoneType))
        if origin is Literal:
            return ", ".join(f"`{word}`" for word in parts)
        if origin is dict:
            return f"{{{of(parts[0]).replace('text', 'name')}: {of(parts[1])}}}"
        if origin is tuple and parts[-1] is ...:
            return (
                f"{of(parts[0])}, or a list" if as_list in checks else f"a list of {of(parts[0])}"
            )
        if origin is tuple:
            is_place = set(parts) == {Coordinate}
            return SHAPES[len(parts)] if is_place else f"[{', '.join(map(of, parts))}]"
        if origin:
            return FORMS[origin.__name__].format(of(parts[0]))
        if kind in (float, int):
            return span_of(notes)
        return WORDS.get(kind) or link("keys", self.heading_of(kind, path))

    def heading_of(self, section: type[Section], path: str) -> str:
        if section not in self.headings:
            is_taken = path in self.headings.values()
            self.headings[section] = f"{path} ({section.__name__.lower()})" if is_taken else path
        return self.headings[section]


def span_of(notes: list[Any]) -> str:
    notes = [part for note in notes for part in getattr(note, "metadata", [note])]
    for note in notes:
        if isinstance(note, Measure):
            return f"{note.low:g} to {note.high:g} {note.unit}".strip()
    ends = [
        f"{getattr(note, end):,}" for end in ("ge", "le") for note in notes if hasattr(note, end)
    ]
    return f"a whole number, {' to '.join(ends)}".rstrip(", ")


def default_of(section: type[Section], field: FieldInfo) -> str:
    if field.is_required():
        return "by signal" if source_of(field) else "**required**"
    if field.default_factory:
        return default_by_words(section, field) or default_by_presence(section, field)
    return "" if field.default in (None, (), {}) else shown(field.default)


def default_by_words(section: type[Section], field: FieldInfo) -> str:
    """A default that follows from a key that takes one of some words, for each of those."""
    plain = plain_defaults(section)
    for name, other in section.model_fields.items():
        kinds = [other.annotation, *get_args(other.annotation)]
        words = [word for kind in kinds if get_origin(kind) is Literal for word in get_args(kind)]
        found = {word: field.default_factory(plain | {name: word}) for word in words}
        if len(set(map(repr, found.values()))) < 2:
            continue
        if any(isinstance(value, dict) for value in found.values()):
            return f"by `{name}`"
        (word, value), *more = (pair for pair in found.items() if pair[1] is not None)
        if not more:
            return f"{shown(value)} with `{name}: {word}`"
        return (
            f"by `{name}`: {', '.join('none' if v is None else shown(v) for v in found.values())}"
        )
    return ""


def default_by_presence(section: type[Section], field: FieldInfo) -> str:
    """A default that holds only where certain other keys are given."""
    plain = plain_defaults(section)
    found = {name: field.default_factory(plain | {name: 1}) for name in plain if not plain[name]}
    names = [name for name, value in found.items() if value is not None]
    if field.default_factory(plain) is not None or found[names[0]] == {}:
        return "by other keys"
    return f"{shown(found[names[0]])} with {' or '.join(map(shown, names))}"


def plain_defaults(section: type[Section]) -> dict[str, Any]:
    fields = section.model_fields.items()
    return {name: f.default for name, f in fields if not (f.is_required() or f.default_factory)}


def shown(value: Any) -> str:
    return f"`{as_text(float(f'{value:.5g}') if isinstance(value, float) else value)}`"


def page() -> str:
    reference = Reference(nested=True)
    reference.add(Scenario, "The file", "", -1)
    return reference.page(OPENING)


def study_page() -> str:
    reference = Reference(nested=False)
    reference.add(ComparisonFile, "A comparison", "", 0)
    reference.add(RiskFile, "A risk study", "", 0)
    return reference.page(STUDY_OPENING)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
    STUDY_PAGE.write_text(study_page(), encoding="utf-8")
