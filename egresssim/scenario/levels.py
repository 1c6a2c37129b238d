"""Sets of levels, written as `3`, `0..8` or a list of those."""

import re
from itertools import groupby
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from egresssim.scenario.section import as_list, refusal

LOWEST, HIGHEST = -50, 500
_SPAN = re.compile(r"\s*(-?\d{1,6})\s*(?:\.\.\s*(-?\d{1,6})\s*)?")


def read_levels(value: Any) -> tuple[int, ...]:
    """The levels, in ascending order."""
    levels: set[int] = set()
    for part in as_list(value):
        match = _SPAN.fullmatch(str(part))
        if not match:
            remedy = "Write a whole number, or a span like 0..8."
            raise refusal(f"'{part}' is not a level.", remedy, **_likely_span(str(value)))
        first, last = sorted((int(match[1]), int(match[2] or match[1])))
        if first < LOWEST or last > HIGHEST:
            raise refusal(f"Levels run from {LOWEST} to {HIGHEST}.")
        levels.update(range(first, last + 1))
    if not levels:
        raise refusal("The list of levels is empty.")
    return tuple(sorted(levels))


def _likely_span(text: str) -> dict[str, str]:
    """What `1-8` or `1 to 8` means, so that the rest of the file can be checked."""
    ends = re.fullmatch(r"\s*(-?\d{1,2})[^\d,]+?(-?\d{1,2})\s*", text)
    return {"instead": f"{ends[1]}..{ends[2]}"} if ends else {}


def write_levels(levels: tuple[int, ...]) -> int | str | list[int | str]:
    """The shortest way to write the levels."""
    runs = ([level for _, level in run] for _, run in groupby(enumerate(levels), _offset))
    spans = [run[0] if len(run) == 1 else f"{run[0]}..{run[-1]}" for run in runs]
    return spans[0] if len(spans) == 1 else spans


def _offset(pair: tuple[int, int]) -> int:
    return pair[1] - pair[0]


_ONE = {
    "type": ["integer", "string"],
    "minimum": LOWEST,
    "maximum": HIGHEST,
    "pattern": f"^{_SPAN.pattern}$",
}
Levels = Annotated[
    tuple[int, ...],
    PlainValidator(read_levels),
    PlainSerializer(write_levels),
    WithJsonSchema({"anyOf": [_ONE, {"type": "array", "items": _ONE, "minItems": 1}]}),
]
