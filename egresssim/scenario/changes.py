"""Changes to single keys of a scenario's data, such as `occupants.residents.asleep`."""

from collections.abc import Mapping
from typing import Any

from egresssim.errors import Fault, InputError, KeyPath
from egresssim.scenario.distributions import FORMS
from egresssim.scenario.fire import Fire
from egresssim.scenario.item import RoomContents
from egresssim.scenario.linings import Linings
from egresssim.scenario.origin import Origin
from egresssim.scenario.spelling import did_you_mean

# Sections that may be written as one word, and the key that the word stands for.
_SHORT_FORMS = {
    "strategy": "kind",
    "movement": "set",
    "needs": "device",
    "fuel": "name",
    "hrr": "file",
}

# Sections that are sound with any of their keys left out, so that losing one goes unnoticed.
_OF_DEFAULTS = ("alarm", "behaviour", "fire_brigade", "limits", "model", "strategy")
_OF_ONE_STRATEGY = ("kind", "first", "storeys_per_phase", "interval", "full_evacuation_at")
Lines = dict[KeyPath, int | None]


def changed(data: Any, origin: Origin, changes: Mapping[str, Any]) -> tuple[Any, Origin]:
    """A copy with each dotted key set. An item of a list goes by its name or its index from 0.

    `None` takes a key, or an item of a list, away.
    """
    data, lines, faults = _copy(data), dict(origin.lines), []
    for dotted, value in changes.items():
        try:
            holder, path = _holder(data, dotted.split("."))
        except LookupError as error:
            faults.append(Fault((dotted,), "This cannot be set.", error.args[0], origin.file))
            continue
        lines = {key: line for key, line in lines.items() if key[: len(path)] != path}
        if value is None and isinstance(holder, list):
            del holder[int(path[-1])]
            lines = _closed_up(lines, path)
            continue
        lines[path] = None
        if value is None and path[-1] in holder:
            del holder[path[-1]]
        else:  # None too, so that checking finds a misspelt key
            holder[path[-1]] = _copy(value)
    if faults:
        raise InputError(faults)
    return data, Origin(origin.file, lines)


def dropped_keys(data: Any, dotted: str, value: Any) -> list[str]:
    """The keys of a section that go back to their defaults, unasked, when it is set whole."""
    words = dotted.split(".")
    for word in words:
        data = data.get(word) if isinstance(data, dict) else None
    if words[0] not in _OF_DEFAULTS or not isinstance(data, dict) or data.keys() & set(FORMS):
        return []
    if isinstance(value, str) and words[-1] in _SHORT_FORMS:
        value = {_SHORT_FORMS[words[-1]]: value}
    if not isinstance(value, Mapping):
        return []
    meant = {*value, *(_OF_ONE_STRATEGY if dotted == "strategy" and "kind" in value else ())}
    return [name for name, old in data.items() if name not in meant and old is not None]


def _copy(data: Any) -> Any:
    """Unlike `deepcopy`, this parts what was shared, so that a change stays in one place."""
    if isinstance(data, Mapping):
        return {key: _copy(value) for key, value in data.items()}
    return [_copy(item) for item in data] if isinstance(data, list | tuple) else data


def _closed_up(lines: Lines, gone: KeyPath) -> Lines:
    """The lines of the keys, once an item is gone from a list."""
    depth = len(gone) - 1

    def moved(key: KeyPath) -> KeyPath:
        if len(key) > depth and key[:depth] == gone[:-1] and int(key[depth]) > int(gone[-1]):
            return (*key[:depth], int(key[depth]) - 1, *key[depth + 1 :])
        return key

    return {moved(key): line for key, line in lines.items()}


def _holder(data: Any, words: list[str]) -> tuple[Any, KeyPath]:
    """The mapping or list that holds the last word, made if need be, and the path of that word."""
    path: KeyPath = ()
    section = data
    for word, following in zip(words, [*words[1:], None], strict=True):
        if not word:
            raise LookupError("Write the keys with one dot between them, such as fire.peak.")
        if not isinstance(section, dict | list):
            raise LookupError(f"What holds '{word}' is a plain value, with no keys.")
        place: Any = _index(section, word) if isinstance(section, list) else word
        path = (*path, place)
        if following is not None:
            written = section[place] if isinstance(section, list) else section.get(place)
            section[place] = _long_form(
                _default(path) if written is None else written, word, following
            )
            section = section[place]
    return section, path


def _default(path: KeyPath) -> Any:
    """What a section that is left out stands for, where that is more than its keys' defaults."""
    if path[-1] == "fuel":
        return (RoomContents if "room_contents" in path else Fire).model_fields["fuel"].default
    if path[:-1] == ("building", "linings") and path[-1] in Linings.model_fields:
        return _copy(Linings.model_fields[str(path[-1])].default)
    return None


def _long_form(value: Any, word: str, following: str) -> Any:
    """The value of the key `word`, written so that it can hold the key `following`."""
    if value is None:
        return [] if following.isdecimal() else {}
    if following in FORMS and not isinstance(value, list):
        return value if isinstance(value, dict) and following in value else {}
    if word in _SHORT_FORMS and isinstance(value, str):
        return {_SHORT_FORMS[word]: value}
    if isinstance(value, list) and not following.isdecimal():
        if word == "hrr":
            return {"points": value}
        if word in Linings.model_fields and len(value) == 1:
            return value[0]
    if following.isdecimal() and not isinstance(value, list):
        return [value]  # one item stands for a list of one
    return value


def _index(items: list[Any], word: str) -> int:
    names = [str(item.get("name", "")) if isinstance(item, dict) else "" for item in items]
    if names.count(word) > 1:
        raise LookupError(f"Several items are called '{word}'. Give an index, from 0.")
    if word in names:
        return names.index(word)
    if word.isdecimal() and len(word) < 10 and int(word) < len(items):
        return int(word)
    if not items:
        raise LookupError("The list is empty. Set the whole of it.")
    hint = did_you_mean(word, filter(None, names)) or f"Give an index from 0 to {len(items) - 1}."
    raise LookupError(f"No item of the list is '{word}'. {hint}")
