"""Users' text made safe for where it is going, and times put into words."""

import math
import re

# Controls, line separators, overrides of direction, and what UTF-8 or XML cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[-=+@\uff0d\uff1d\uff0b\uff20]")
_NUMBER = re.compile(r"-\d+(\.\d+)?")


def printable(text: str) -> str:
    """Each control character is shown as its escape, such as `\\x1b`."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def cell(text: str) -> str:
    """An apostrophe goes before what a spreadsheet would take for a formula."""
    text = printable(text)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def seconds(time: float | None, never: str = "none") -> str:
    """Whole seconds, but a time near zero keeps its sign and a decimal."""
    if time is None or math.isnan(time):
        return never
    return f"{time:.1f} s" if 0 < abs(time) < 9.95 else f"{time:.0f} s"
