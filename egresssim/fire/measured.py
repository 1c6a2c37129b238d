"""A measured heat release curve, read from a table of text."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from egresssim.errors import InputError, KeyPath
from egresssim.fire.curves import SMALLEST_LIKELY_KW, HeatCurve, from_ignition
from egresssim.fire.headings import (
    HRR,
    TIME,
    Column,
    Quantity,
    find_columns,
    first_row_of_numbers,
    spelt,
    stated_unit,
)
from egresssim.fire.table import Row, Table, check_widths, is_number, read_table
from egresssim.scenario.curve import Curve

_GREATEST_HRR_KW = 1e6
_PLAUSIBLE_PEAK_KW = (SMALLEST_LIKELY_KW, 50_000.0)  # beyond, a file is likely in MW or W
_LATEST_START_S = 3600.0
_SLIGHT = 0.05  # of the peak: noise, or embers
_GOING_OUT_S = 1.0


@dataclass(frozen=True, eq=False)
class Measured:
    """The file's rows in seconds and kW, the fire that they make, and what was assumed."""

    rows: HeatCurve
    curve: HeatCurve
    warnings: tuple[str, ...]


def read_curve(curve: Curve, key: KeyPath) -> Measured:
    """Read `curve.file`, or take it from memory if the file has not changed. Raises InputError."""
    assert curve.file
    try:
        return _read(curve, _version(curve.file))
    except InputError as error:
        raise InputError(replace(fault, key=key) for fault in error.faults) from None


def _version(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None  # reading will say why
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=32)
def _read(curve: Curve, version: tuple[int, int] | None) -> Measured:
    assert curve.file
    table = read_table(curve.file)
    time, hrr = find_columns(table, curve.time_column, curve.hrr_column)
    start = first_row_of_numbers(table, (time, hrr))
    rows, notes = _body(table, start, time, hrr)
    values = table.numbers(rows, (time.column, hrr.column), curve.decimal)
    seconds = _unit_size(table, time, start, TIME, curve.time_unit, notes)
    kilowatts = _unit_size(table, hrr, start, HRR, curve.hrr_unit, notes)
    measured = HeatCurve(values[:, 0] * (seconds or 1.0), values[:, 1] * (kilowatts or 1.0))
    _check_times(table, rows, measured)
    _check_peak(table, rows, measured, has_unit=kilowatts is not None)
    if not (seconds and kilowatts):
        taken = [
            text for text, size in (("times as s", seconds), ("heat as kW", kilowatts)) if not size
        ]
        peak = measured.hrr_kw.argmax()
        notes.append(
            f"for want of a unit it is read with {' and '.join(taken)}, which makes the peak "
            f"{measured.hrr_kw[peak]:.0f} kW at {measured.time_s[peak]:.0f} s"
        )
    burning = _as_a_fire(measured, notes)
    for column in (*measured, *burning):
        column.flags.writeable = False  # the cache hands them to every run
    return Measured(measured, burning, tuple(f"{curve.file.name}: {note}." for note in notes))


def _body(table: Table, start: int, time: Column, hrr: Column) -> tuple[list[Row], list[str]]:
    """The rows of the curve, without any text or empty cells after its end."""
    rows = [row for row in table.rows[start:] if not row.is_comment]
    end = len(rows)
    while end and not (
        is_number(rows[end - 1].cell(time.column)) and rows[end - 1].cell(hrr.column)
    ):
        end -= 1
    if end < 2:
        raise table.error("A curve needs two rows of time and heat release, or more.")
    if hrr.row >= 0:
        check_widths(table, table.rows[hrr.row], rows[:end])
    notes = (
        [f"the rows from line {rows[end].line} on lack a time or a value, and are left out"]
        if rows[end:]
        else []
    )
    return rows[:end], notes


def _unit_size(
    table: Table, at: Column, start: int, quantity: Quantity, chosen: str | None, notes: list[str]
) -> float | None:
    """The size of a column's unit in seconds or kW, or None if nothing gives one."""
    stated = stated_unit(table, at, start, quantity)
    size = quantity.units.get(spelt(stated[0])) if stated else None
    if chosen:
        if stated and size != quantity.units[spelt(chosen)]:
            notes.append(
                f"{quantity.key}_unit is {chosen}, though the file says {stated[0][:40]!r}"
            )
        return quantity.units[spelt(chosen)]
    if stated and size is None:
        problem = f"{stated[0][:40]!r} is not a unit of {quantity.word}."
        remedy = f"Name another column in {quantity.key}_column, or give {quantity.key}_unit."
        raise table.error(problem, remedy, stated[1])
    return size


def _check_times(table: Table, rows: list[Row], measured: HeatCurve) -> None:
    times = measured.time_s
    table.check_order(rows, times, "Put the rows in order of time.")
    if times[0] > _LATEST_START_S or times[-1] <= max(times[0], 0.0):
        problem = f"The times run from {times[0]:g} to {times[-1]:g} s."
        raise table.error(problem, "They must count from ignition.", rows[0].line)


def _check_peak(table: Table, rows: list[Row], measured: HeatCurve, has_unit: bool) -> None:
    peak_kw, line = measured.hrr_kw.max(), rows[measured.hrr_kw.argmax()].line
    if measured.hrr_kw[measured.time_s >= 0].max() <= 0:
        raise table.error("This curve releases no heat after 0 s.", "Is it the right column?")
    low, high = _PLAUSIBLE_PEAK_KW
    if not has_unit and not low <= peak_kw <= high:
        likely = "MW" if peak_kw < low else "W"
        problem = f"The peak is {peak_kw:g}, in no stated unit."
        raise table.error(problem, f"Is it in {likely}? Give hrr_unit.", line)
    if peak_kw > _GREATEST_HRR_KW:
        problem = f"The peak of {peak_kw:g} kW is over {_GREATEST_HRR_KW:g} kW."
        raise table.error(problem, "Is the unit right? Give hrr_unit.", line)


def _as_a_fire(measured: HeatCurve, notes: list[str]) -> HeatCurve:
    """The curve from 0 s, never negative. Past its end, embers go out and flames burn on."""
    times, rates = measured
    slight_kw = _SLIGHT * rates.max()
    if (rates[times < 0] > slight_kw).any():
        notes.append(f"up to {rates[times < 0].max():.0f} kW burns before 0 s, and is left out")
    if rates.min() < -slight_kw:
        notes.append(f"negative values down to {rates.min():.0f} kW are taken as zero")
    if times[0] > 0 and rates[0] > slight_kw:
        notes.append(f"it starts at {times[0]:g} s, and is taken to rise to there linearly")
    if rates[-1] > slight_kw:
        notes.append(f"it ends at {times[-1]:g} s with {rates[-1]:.0f} kW, which then burns on")
        return from_ignition(times, rates)
    return from_ignition(np.append(times, times[-1] + _GOING_OUT_S), np.append(rates, 0.0))
