"""Tables of text as people and spreadsheets save them: any encoding, separator and decimal mark."""

import csv
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from egresssim.errors import InputError
from egresssim.kernels import Array
from egresssim.scenario.encoding import decode
from egresssim.scenario.foreign import content_of, refuse

LARGEST_FILE_MB = 50

_SPACES = " "  # as a separator: any run of them
_SEPARATORS = ("\t", ";", "|", ",", _SPACES)
_SAMPLE_ROWS = 300
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_WORD_WITH_UNIT = re.compile(r'"[^"]*"|[^\s(\[]*\s?[(\[][^)\]]{0,40}[)\]]|\S+')
_NUMBER_SIGNS = str.maketrans("\N{MINUS SIGN}\N{EN DASH}DdE", "--eee")
_BARE_EXPONENT = re.compile(r"(-?0\.\d{4,})(-\d{3})")  # Fortran drops the E to fit three digits
_GROUPING = " '\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_GROUPING += "\N{RIGHT SINGLE QUOTATION MARK}"


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands}{_GROUPING}]\d{{3}})+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:e[-+]?\d+)?")


_NUMBERS = {"point": _number_pattern(".", ","), "comma": _number_pattern(",", ".")}


class Row(NamedTuple):
    """A row that is not blank, with its cells trimmed."""

    line: int
    cells: list[str]
    is_comment: bool  # it began with "#", which a heading may do too

    def cell(self, column: int) -> str:
        """The text in a column, which is empty past the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""

    def count_numbers(self) -> int:
        """How many of the cells are numbers."""
        return sum(map(is_number, self.cells))


@dataclass(frozen=True)
class Table:
    """The rows of a file."""

    path: Path
    separator: str
    rows: list[Row]

    def error(self, problem: str, remedy: str = "", line: int | None = None) -> InputError:
        """The error to raise for a fault in this file."""
        return refuse(self.path, problem, remedy, line)

    def numbers(self, rows: Sequence[Row], columns: Sequence[int], decimal: str | None) -> Array:
        """The numbers as [row, column]. `decimal` is "point", "comma", or None to find out."""
        cells = [(row.line, row.cell(column), column) for row in rows for column in columns]
        for line, text, column in cells:
            if not is_number(text):
                found = f"holds '{text[:40]}', which is not a number" if text else "is empty"
                remedy = "Mend the value, or delete the row."
                raise self.error(f"Column {column + 1} {found}.", remedy, line)
        mark = decimal or self._decimal_mark([(line, text) for line, text, _ in cells])
        values = [self._value(text, mark, line) for line, text, _ in cells]
        return np.reshape(values, (len(rows), len(columns)))

    def check_order(self, rows: Sequence[Row], times: Array, remedy: str) -> None:
        """Refuse the first row whose time, in seconds, is before that of the row above."""
        for index in np.flatnonzero(np.diff(times) < 0)[:1]:
            problem = f"The time {times[index + 1]:g} s follows {times[index]:g} s."
            raise self.error(problem, remedy, rows[index + 1].line)

    def _decimal_mark(self, cells: list[tuple[int, str]]) -> str:
        """The mark that the first telling number has. 1,234 and 1.234 tell nothing."""
        doubtful = None
        for line, text in cells:
            marks = _marks_that_fit(text)
            if len(marks) == 1:
                return marks[0]
            if doubtful is None and ("," in text or ("." in text and self.separator != ",")):
                doubtful = line, text
        if doubtful:
            problem = f"In '{doubtful[1]}' the mark may set off decimals or thousands."
            raise self.error(problem, "Add `decimal: point` or `decimal: comma`.", doubtful[0])
        return "point"

    def _value(self, text: str, mark: str, line: int) -> float:
        if mark not in _marks_that_fit(text):
            problem = f"'{text[:40]}' is not a number in a file whose decimal mark is a {mark}."
            raise self.error(problem, "Use one mark throughout.", line)
        dropped = _GROUPING + ("," if mark == "point" else ".")
        digits = "".join(sign for sign in _plain(text) if sign not in dropped)
        value = float(digits.replace(",", "."))
        if not math.isfinite(value):
            raise self.error(f"'{text[:40]}' is too large a number.", line=line)
        return value


def check_widths(table: Table, headings: Row, rows: list[Row]) -> None:
    """Refuse rows whose cells may have slipped from under their headings."""
    width = len(headings.cells)
    for row in rows:
        too_long = any(map(is_number, row.cells[width:]))
        if too_long or (table.separator == " " and len(row.cells) < width):
            problem = f"This row has {len(row.cells)} cells under {width} headings."
            remedy = "If numbers hold commas or headings spaces, part the columns with semicolons."
            raise table.error(problem, remedy, row.line)


def is_number(text: str) -> bool:
    """Whether a cell is a number, with either decimal mark."""
    return bool(_marks_that_fit(text))


def _marks_that_fit(text: str) -> list[str]:
    plain = _plain(text)
    return [mark for mark, pattern in _NUMBERS.items() if pattern.fullmatch(plain)]


def _plain(text: str) -> str:
    if bare := _BARE_EXPONENT.fullmatch(text):
        return f"{bare[1]}e{bare[2]}"
    return text.translate(_NUMBER_SIGNS)


def read_table(path: Path) -> Table:
    """Split a file into rows, at the separator that gives the most rows of numbers."""
    lines = _read_text(path).split("\n")
    separator = max(_SEPARATORS, key=lambda candidate: _fit(lines, candidate))
    try:
        return Table(path, separator, list(_rows(lines, separator)))
    except csv.Error as error:
        raise refuse(path, f"This is not a table: {error}.", "Is a quote left open?") from error


def _read_text(path: Path) -> str:
    content = content_of(path, LARGEST_FILE_MB)
    if content.startswith(_WORKBOOKS):
        raise refuse(path, "This is a workbook or an archive, not text.", "Save the sheet as CSV.")
    try:  # digits are the same in every code page, so a wrong guess can only garble a heading
        return unicodedata.normalize("NFC", decode(content, "cp1252"))
    except UnicodeError:
        raise refuse(path, "This is not a file of text.", "Save the table as CSV.") from None


def _fit(lines: list[str], separator: str) -> tuple[int, int, int]:
    """How many rows hold two numbers or more, and how few other cells those rows have.

    Rows that are mostly numbers count first: cut at spaces, a heading such as `Room 1` holds one.
    """
    try:
        sample = list(islice(_rows(lines, separator), _SAMPLE_ROWS))
    except csv.Error:
        return 0, 0, 0
    counts = [(row.count_numbers(), sum(map(bool, row.cells))) for row in sample]
    others = [(filled - numbers, numbers) for numbers, filled in counts if numbers >= 2]
    few = [count for count, numbers in others if count <= numbers]
    if len(few) >= 2:
        return 1, len(few), -sum(few)
    return 0, len(others), -sum(count for count, _ in others)


def _rows(lines: list[str], separator: str) -> Iterator[Row]:
    bare = (line.lstrip().lstrip("#") if _is_comment(line) else line for line in lines)
    for number, cells in _split(bare, separator):
        trimmed = [cell.strip() for cell in cells]
        if any(trimmed):
            yield Row(number, trimmed, _is_comment(lines[number - 1]))


def _is_comment(line: str) -> bool:
    """A line that starts with "#", unless that is the heading of a column, or an Excel error."""
    return bool(re.match(r"\s*#(?![,;|]|[A-Z/0]+[!?]|N/A)", line))


def _split(lines: Iterator[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == _SPACES:
        for number, line in enumerate(lines, 1):
            yield number, [word.strip('"') for word in _WORD_WITH_UNIT.findall(line[:100_000])]
        return
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    for cells in reader:
        yield start, cells
        start = reader.line_num + 1
