"""From the bytes of a YAML or JSON file to plain data, with the line of every key."""

import re
import warnings
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError

from egresssim.errors import Fault, InputError, KeyPath
from egresssim.scenario.encoding import decode
from egresssim.scenario.origin import Origin
from egresssim.scenario.paths import ESCAPES, files_like

# Limits, far above real use.
MOST_BYTES = 50_000_000
MOST_VALUES = 5_000_000  # with aliases expanded
MOST_REPEATED = 500_000  # of those, by aliases
DEEPEST = 40

_INTEGER = re.compile(r"[-+]?(?:0|[1-9]\d{0,17})")
_FLOAT = re.compile(r"[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_NAMING_KEYS = {  # under these, 1.10 is a name and not 1.1
    *("name", "room", "rooms", "between", "exit", "familiar", "covers", "entrance"),
    *("heard_in", "started_by", "file", "time_column", "hrr_column"),
    *("names", "table", "cfast", "fds", "lobbies", "serves", "discounted", "fire_rooms"),
}


def read_file(path: Path) -> tuple[Any, Origin, list[Fault]]:
    """The data of a file, where each key stands, and any repeated keys."""
    try:
        if path.stat().st_size > MOST_BYTES:
            raise _refuse(path, f"The file is larger than {MOST_BYTES // 10**6} MB.")
        text = decode(path.read_bytes())
    except FileNotFoundError:
        raise _refuse(
            path, "There is no such file.", files_like(path) or "Check the path."
        ) from None
    except OSError as error:
        raise _refuse(path, f"The file cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        fault = Fault((), "This is not UTF-8 text.", "Save the file as UTF-8.", str(path), line)
        raise InputError([fault]) from None
    except UnicodeError:
        raise _refuse(path, "This is not a text file.", "Save it as UTF-8.") from None
    return read_text(text.replace("\N{NO-BREAK SPACE}", " "), str(path))


def read_text(text: str, file: str | None = None) -> tuple[Any, Origin, list[Fault]]:
    """As `read_file`, for text."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of an anchor used twice, which is valid
            root = YAML(typ="safe", pure=True).compose(text)
    except YAMLError as error:
        raise InputError([_syntax_fault(error, text, file)]) from None
    except (ValueError, OverflowError, AssertionError) as error:  # a bad escape or version
        raise _refuse(file, f"This is not valid YAML: {error}.") from None
    except RecursionError:
        raise _refuse(file, f"The file is nested more than {DEEPEST} deep.") from None
    sizes: dict[Node, int] = {}
    size = _size(root, sizes, 0, file) if root else 0
    if size > MOST_VALUES:
        raise _refuse(file, f"With its aliases, the file holds more than {MOST_VALUES:,} values.")
    if size - len(sizes) > MOST_REPEATED:
        raise _refuse(file, f"Its aliases repeat more than {MOST_REPEATED:,} values.")
    reader = _Reader(Origin(file))
    return (reader.value(root, ()) if root else None), reader.origin, reader.faults


def _size(node: Node, sizes: dict[Node, int], depth: int, file: str | None) -> int:
    """The values in a node with its aliases expanded. Each node is visited once."""
    if depth > DEEPEST:
        raise _refuse(file, f"The file is nested more than {DEEPEST} deep.")
    if node not in sizes:
        parts = [] if isinstance(node, ScalarNode) else node.value
        parts = [part for _, part in parts] if isinstance(node, MappingNode) else parts
        sizes[node] = 1 + sum(_size(part, sizes, depth + 1, file) for part in parts)
    return sizes[node]


def _refuse(file: Path | str | None, problem: str, remedy: str = "") -> InputError:
    return InputError([Fault((), problem, remedy, file=str(file) if file else None)])


def _syntax_fault(error: YAMLError, text: str, file: str | None) -> Fault:
    if isinstance(error, ReaderError):
        problem = f"The control character U+{error.character:04X} is not allowed."
        return Fault((), problem, "Delete it.", file, text.count("\n", 0, error.position) + 1)
    mark = getattr(error, "problem_mark", None)
    opened = getattr(error, "context_mark", None)
    problem = getattr(error, "problem", None) or str(error).splitlines()[0]
    cause = f"{getattr(error, 'context', None) or ''} {problem}"
    line = mark.line + 1 if mark else None
    written = text.split("\n")[line - 1 : line] if line else []
    remedy = "Check the indentation and the brackets"
    remedy += f" from line {opened.line + 1} on." if opened else "."
    if "\t" in "".join(written):
        remedy = "Use spaces, not tabs."
    elif "".join(written).startswith("```"):
        remedy = "Remove the lines of backticks."
    elif "alias" in cause:
        remedy = "Put quotes round a name that starts with *."
    elif "escape" in cause:
        remedy = ESCAPES
    elif "another document" in cause:
        problem, remedy = "a second document starts here", "Keep one scenario in a file."
    elif "mapping values are not allowed" in cause:
        remedy = "Check the indentation, and put quotes round any text that holds ': '."
    return Fault((), f"This is not valid YAML: {problem}.", remedy, file, line)


class _Reader:
    """Turns YAML's nodes into dicts, lists, text, numbers and truth values, and nothing else."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.faults: list[Fault] = []

    def value(self, node: Node, path: KeyPath) -> Any:
        if len(path) > DEEPEST:
            raise _refuse(self.origin.file, f"The file is nested more than {DEEPEST} deep.")
        if isinstance(node, ScalarNode):
            return _scalar(node, naming=not _NAMING_KEYS.isdisjoint(path[-2:]))
        if isinstance(node, MappingNode):
            return self._mapping(node, path, merges=0)
        for index, item in enumerate(node.value):
            self.origin.lines[*path, index] = item.start_mark.line + 1
        return [self.value(item, (*path, index)) for index, item in enumerate(node.value)]

    def _mapping(self, node: Node, path: KeyPath, merges: int) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            name, line = key_node.value, key_node.start_mark.line + 1
            if not isinstance(key_node, ScalarNode):
                self._fault(path, "A key must be a plain word.", "Check the brackets.", line)
            elif name == "<<":
                merged = self._merge(value_node, path, merges + 1) | merged
            elif name in own:
                problem = f"This key is repeated from line {self.origin.lines[*path, name]}."
                self._fault((*path, name), problem, "Keep one of them.", line)
            else:
                self.origin.lines[*path, name] = line
                own[name] = self.value(value_node, (*path, name))
        return merged | own

    def _merge(self, node: Node, path: KeyPath, merges: int) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        for part in node.value if isinstance(node, SequenceNode) else [node]:
            if merges > DEEPEST or not isinstance(part, MappingNode):
                raise _refuse(self.origin.file, "A merge (<<) is not of mappings, or is endless.")
            merged = self._mapping(part, path, merges) | merged
        return merged

    def _fault(self, path: KeyPath, problem: str, remedy: str, line: int) -> None:
        self.faults.append(Fault(path, problem, remedy, self.origin.file, line))


def _scalar(node: ScalarNode, naming: bool) -> Any:
    text: str = node.value
    if node.style:  # JSON writes rare characters as two halves
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    if text.lower() in _WORDS and not (naming and _WORDS[text.lower()] is not None):
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    if _FLOAT.fullmatch(text) and (not naming or str(float(text)) == text):
        return float(text)
    return text
