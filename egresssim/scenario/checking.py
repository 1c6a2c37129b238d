"""From plain data to a `Scenario`, or to all its faults at once.

After a fault the data is patched and checked again, so that a misspelt key does not hide a door
that is off its wall. A patched scenario serves only to find more faults: it is never run.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from egresssim.errors import Fault, KeyPath
from egresssim.scenario.levels import HIGHEST
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.spelling import did_you_mean, nearest

_ROUNDS = 12
_SOME_HEIGHT_M = 4.0
_MAPPING = ("This must be a mapping of keys and values.", "Write it as {key: value, ...}.")
_PLAIN_WORDS = {
    "model_type": _MAPPING,
    "dict_type": _MAPPING,
    "tuple_type": ("This must be a list.", "Write it as [a, b], or start each item with '- '."),
    "int_type": ("This must be a whole number.", "Write digits alone, with no point or quotes."),
    "string_type": ("This must be text.", "Write one name, in quotes if need be."),
    "path_type": ("This must be the path of a file.", "Put it in quotes."),
    "bool_parsing": ("This must be true or false.", ""),
    "bool_type": ("This must be true or false.", ""),
}


class _Edit(NamedTuple):
    """A key that was taken out, or given another name."""

    key: KeyPath
    new_name: str | None = None


@dataclass
class Draft:
    """What could be made of the data."""

    scenario: Scenario | None = None
    faults: list[Fault] = field(default_factory=list)
    lacks_part_of_the_plan: bool = False
    """Whether a name that is not found, or a way out, may have been taken out."""
    root: type[BaseModel] = Scenario
    """What the data describes."""
    _edits: list[_Edit] = field(default_factory=list)
    _spoilt: set[KeyPath] = field(default_factory=set)  # what was taken out, and all that held it

    def add(self, fault: Fault) -> None:
        """Note a fault of the patched data, unless it only follows from a patch."""
        if fault.file is None:
            fault = replace(fault, key=self._as_written(fault.key))
        if fault.file or fault.key not in self._spoilt:
            self.faults.append(fault)

    def _remove(self, data: Any, key: KeyPath) -> None:
        written = self._as_written(key)
        self._spoilt.update(written[:depth] for depth in range(len(key) + 1))
        value = _reach(data, key[:-1])[0].pop(key[-1])
        holds_parts = isinstance(value, list) and any(isinstance(part, dict) for part in value)
        if key[0] == "building" and (isinstance(key[-1], int) or holds_parts):
            self.lacks_part_of_the_plan = True
        self._edits.append(_Edit(key))

    def _rename(self, section: dict[str, Any], key: KeyPath, new_name: str) -> None:
        section[new_name] = section.pop(str(key[-1]))
        self._edits.append(_Edit(key, new_name))

    def _as_written(self, key: KeyPath) -> KeyPath:
        """A key of the patched data, with the words and indices that it has in the file."""
        words = list(key)
        for (*section, old), new_name in reversed(self._edits):
            depth = len(section)
            if len(words) <= depth or words[:depth] != section:
                continue
            if words[depth] == new_name:
                words[depth] = old
            elif isinstance(old, int) and int(words[depth]) >= old:
                words[depth] = int(words[depth]) + 1
        return tuple(words)


def study_command(data: Any) -> Literal["compare", "risk"] | None:
    """The command that runs a file, if it is a study."""
    if not isinstance(data, Mapping) or "building" in data:
        return None
    if not data.keys().isdisjoint(("frequency", "branches", "fire_rooms", "fire_types")):
        return "risk"
    is_study = not data.keys().isdisjoint(("scenario", "alternatives", "sweep", "sensitivity"))
    return "compare" if is_study else None


def draft_scenario(data: Any, folder: Path) -> Draft:
    """Check a scenario's data. Paths in it are relative to the folder."""
    draft = Draft()
    if not isinstance(data, dict):
        problem = "The file is empty." if data is None else "This is not a scenario."
        draft.add(Fault((), problem, "Start it with `format: 1`."))
        return draft
    if command := study_command(data):
        draft.add(Fault(("scenario",), "This file is a study.", f"Use `egresssim {command}`."))
        return draft
    draft.scenario = patched(data, folder, draft)
    return draft


def patched(data: dict[str, Any], folder: Path, draft: Draft) -> Any:
    """The draft's `root` made of the data, or None. Its faults go into the draft."""
    data, made = _without_nulls(data, draft.root), None
    for _ in range(_ROUNDS):
        try:
            made = draft.root.model_validate(data, context={"folder": folder})
            break
        except ValidationError as error:
            _note_and_patch(data, error.errors(), draft)
    draft.faults = list(dict.fromkeys(draft.faults))
    return made


def _without_nulls(data: Any, root: type[BaseModel], key: KeyPath = ()) -> Any:
    """A copy in which a key with no value is left out, and so has its default."""
    if isinstance(data, dict):
        return {
            str(name): _without_nulls(value, root, (*key, str(name)))
            for name, value in data.items()
            if value is not None or not _may_be_blank((*key, str(name)), root)
        }
    if isinstance(data, list | tuple):
        return [_without_nulls(item, root, (*key, index)) for index, item in enumerate(data)]
    return data


def _may_be_blank(key: KeyPath, root: type[BaseModel]) -> bool:
    """Not a gas, which would pass for clean air, nor the key that `{count: 1,000}` makes."""
    return key[-1] in _known_keys(key, root) and not (key[0] == "conditions" and len(key) > 1)


def _note_and_patch(data: Any, errors: list[ErrorDetails], draft: Draft) -> None:
    errors = [error for error in errors if error["type"] != "default_factory_not_called"]
    # Unknown keys go first and alone: their mending may supply a key that is missing.
    errors = [error for error in errors if error["type"] == "extra_forbidden"] or errors
    faults = [_fault(error, draft.root) for error in errors]
    holders = {fault.key[:depth] for fault in faults for depth in range(len(fault.key))}
    unwanted = set()
    for error, fault in zip(errors, faults, strict=True):
        if error["type"] == "too_short" and fault.key in holders:
            continue  # short only by its faulty items
        draft.add(fault)
        if not _patch(data, fault.key, error, draft):
            unwanted.add(_removable(data, fault.key))
    last_first = sorted(unwanted - {()}, key=lambda key: [f"{word:>9}" for word in key])[::-1]
    for key in last_first:
        draft._remove(data, key)


def _fault(error: ErrorDetails, root: type[BaseModel]) -> Fault:
    context = error.get("ctx", {})
    key = tuple(part for part in error["loc"] if not re.fullmatch(r"<\w+>|\[key\]", str(part)))
    if error["type"] == "refusal":
        below = (context["at"],) if "at" in context else ()
        return Fault((*key, *below), context["problem"], context["remedy"])
    if error["type"] == "extra_forbidden":
        return Fault(key, "This key is unknown.", _remedy_for_key(key, error["input"], root))
    if key == ("format",):
        problem = "This version of egresssim reads format 1."
        return Fault(key, problem, "Start the file with `format: 1`, or update egresssim.")
    if error["type"] == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"])
        word = str(error["input"])[:60]
        return Fault(key, f"'{word}' is not a choice here.", did_you_mean(word, choices))
    if error["type"] == "missing":
        if isinstance(key[-1], int):
            return Fault(key[:-1], "This list is too short.", _meaning(key[:-1], root))
        return Fault(key, "This is missing.", f"Add it. {_meaning(key, root)}")
    message = re.sub(r"^(Input|Tuple) should", "This must", error["msg"])
    message = message.replace(" after validation", "").removeprefix("Value error, ")
    return Fault(key, *_PLAIN_WORDS.get(error["type"], (f"{message}.", _meaning(key, root))))


def _remedy_for_key(key: KeyPath, value: Any, root: type[BaseModel]) -> str:
    word, known = str(key[-1]), _known_keys(key, root)
    if value is None and word[:1].isdecimal():
        return "A comma ends a value. Write 1.5 and 1000, and put a list in [ ]."
    if value is None and ":" in word:
        return "Put a space after the colon."
    if value is None and not nearest(word, known):
        return "If it belongs to the key before it, put that key's values in [ ]."
    return did_you_mean(word, known)


def _meaning(key: KeyPath, root: type[BaseModel]) -> str:
    """What the manual says of the last word in a key."""
    while key and isinstance(key[-1], int):
        key = key[:-1]
    known = _known_keys(key, root).get(str(key[-1])) if key else None
    return f"`{key[-1]}`: {known.description}" if known else ""


def _known_keys(key: KeyPath, root: type[BaseModel]) -> dict[str, FieldInfo]:
    """The keys of the section that holds this one."""
    sections: list[type[BaseModel]] = [root]
    names = 0  # how many of the next words the user chose
    for word in key[:-1]:
        if names:
            names -= 1
        elif isinstance(word, str):
            fields = [f for section in sections if (f := section.model_fields.get(word))]
            sections = [found for f in fields for found in _sections_in(f.annotation)]
            names = max((_depth_of_names(f.annotation) for f in fields), default=0)
    if names:
        return {}
    return {f.alias or name: f for section in sections for name, f in section.model_fields.items()}


def _depth_of_names(annotation: Any) -> int:
    return 1 + _depth_of_names(get_args(annotation)[1]) if get_origin(annotation) is dict else 0


def _sections_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    parts = (*get_args(annotation), getattr(annotation, "__value__", None))
    return [found for part in parts if part is not None for found in _sections_in(part)]


def _reach(data: Any, key: KeyPath) -> tuple[Any, KeyPath]:
    """The deepest value on the way to a key, and its own key."""
    for depth, word in enumerate(key):
        in_list = isinstance(data, list) and isinstance(word, int) and word < len(data)
        if not (in_list or (isinstance(data, dict) and word in data)):
            return data, key[:depth]
        data = data[word]
    return data, key


def _patch(data: Any, key: KeyPath, error: ErrorDetails, draft: Draft) -> bool:
    """Put in what the user most likely meant, if that is known."""
    section, found = _reach(data, key[:-1])
    if not key or found != key[:-1] or not isinstance(section, dict):
        return False
    if "instead" in error.get("ctx", {}):
        section[key[-1]] = error["ctx"]["instead"]
        return True
    if error["type"] == "extra_forbidden":
        meant = nearest(str(key[-1]), _known_keys(key, draft.root))
        if meant and meant not in section and error["input"] is not None:
            draft._rename(section, key, meant)
            return True
    if key[:2] == ("building", "storeys") and key[3:] in (("height",), ("levels",)):
        return _keep_storey(section, key, draft)
    if key == ("format",):
        section["format"] = 1
    return key == ("format",)


def _keep_storey(storey: dict[str, Any], key: KeyPath, draft: Draft) -> bool:
    """Stand in for its height or levels, without which none of its rooms would be checked."""
    if key[-1] == "levels":
        stand_in: Any = HIGHEST - int(key[2])
        draft.lacks_part_of_the_plan = True
    else:
        stand_in = storey.get("ceiling", _SOME_HEIGHT_M)
    is_new = storey.get(str(key[-1])) != stand_in
    storey[str(key[-1])] = stand_in
    return is_new


def _removable(data: Any, key: KeyPath) -> KeyPath:
    """The key or the item whose removal gets rid of a fault. A list of numbers goes whole."""
    key = _reach(data, key)[1]
    while key and isinstance(key[-1], int) and not isinstance(_reach(data, key)[0], dict):
        key = key[:-1]
    return key
