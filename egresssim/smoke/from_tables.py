"""Conditions room by room, from a user's table or from CFAST's compartment output."""

import re
from collections import defaultdict
from typing import NamedTuple

from egresssim.fire.headings import TIME, spelt
from egresssim.fire.table import Row, Table, check_widths, is_number
from egresssim.kernels import Array
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.readings import BOTH, INTERFACE, QUANTITIES, Reading, converted, unit_as_spelt

Places = dict[str, list[Reading]]
"""By the name in the file, which is empty in a table without a column of rooms."""

_ROOM = "room"
_NAMES = {name.replace("_", ""): name for name in QUANTITIES}
_NAMES |= dict.fromkeys(TIME.names - {"times"}, "time")
_NAMES |= dict.fromkeys(("room", "compartment", "space", "zone", "location"), _ROOM)
_NAMES |= dict.fromkeys(("temp", "gastemperature"), "temperature")
_NAMES |= dict.fromkeys(("interface", "interfaceheight"), "layer_height")
_NAMES |= dict.fromkeys(("radiation", "heatflux", "radiantheatflux"), "radiant_flux")
_NAMES |= {"extinctioncoefficient": "extinction", "od": "optical_density", "oxygen": "o2"}
_NAMES |= {"carbonmonoxide": "co", "carbondioxide": "co2", "hydrogencyanide": "hcn"}
_LAYERS = {"upper": (UPPER,), "lower": (LOWER,)}
_HOTTEST_START_C = 200.0  # a table that starts hotter, and names no unit, may be in kelvin

_CFAST_COLUMN = re.compile(r"(?i)(?:(?P<layer>UL|LL)(?P<what>T|OD|O2|CO2|CO|HCN|HCL)|HGT)_\d+")
_CFAST_NAMES = {"T": "temperature", "OD": "optical_density", None: "layer_height"}


class Column(NamedTuple):
    number: int
    name: str
    layers: tuple[int, ...]
    unit: str


def read_conditions(table: Table, decimal: str | None, notes: list[str]) -> Places:
    top, columns = _headings(table)
    rows = [row for row in table.rows[top + 1 :] if not row.is_comment]
    time = next(column for column in columns if column.name == "time")
    if rows and spelt(rows[0].cell(time.number)) in TIME.units:
        units = rows.pop(0)
        columns = [c._replace(unit=c.unit or units.cell(c.number).strip("-")) for c in columns]
    if not rows:
        raise table.error("There are no rows under the headings.")
    headings = table.rows[top]
    check_widths(table, headings, rows)
    used = {column.number for column in columns}
    if idle := [cell for number, cell in enumerate(headings.cells) if cell and number not in used]:
        notes.append(f"These columns are not read: {', '.join(idle[:12])}.")
    time = next(column for column in columns if column.name == "time")
    room = next((column.number for column in columns if column.name == _ROOM), None)
    columns = _in_layers([c for c in columns if c.name in QUANTITIES], table, headings, notes)
    values = table.numbers(rows, [column.number for column in (time, *columns)], decimal)
    columns = [
        _with_unit(column, values[0, place], table, headings, notes)
        for place, column in enumerate(columns, 1)
    ]
    values[:, 0] *= _seconds(time, table, headings, notes)
    rows_of = defaultdict(list)
    for index, row in enumerate(rows):
        if room is not None and not row.cell(room):
            raise table.error("This row names no room.", "Name it in every row.", row.line)
        rows_of["" if room is None else row.cell(room)].append(index)
    return {
        name: _readings(table, headings, [rows[index] for index in own], columns, values[own])
        for name, own in rows_of.items()
    }


def _headings(table: Table) -> tuple[int, list[Column]]:
    for index, row in enumerate(table.rows[:100]):
        columns = [c for number, cell in enumerate(row.cells) if (c := _column(number, cell))]
        names = [column.name for column in columns]
        if "time" in names and QUANTITIES.keys() & names:
            if names.count("time") > 1 or names.count(_ROOM) > 1:
                problem = "Two columns could be the time, or the room."
                raise table.error(problem, "Give each a heading of its own.", row.line)
            return index, columns
    remedy = "Head the columns such as time_s, room, temperature_C, extinction, co_ppm."
    if any(_CFAST_COLUMN.fullmatch(cell) for row in table.rows[:1] for cell in row.cells):
        remedy = "This is CFAST's output: name it under `cfast`."
    raise table.error("No line has the headings of time and of smoke, gas or heat.", remedy)


def _column(number: int, heading: str) -> Column | None:
    """A heading is a name, perhaps with `upper` or `lower`, and then perhaps a unit."""
    text = heading.casefold().replace("\N{SUBSCRIPT TWO}", "2")
    layer = re.search(r"(upper|lower)(?:[\s_]*layer)?", text)
    layers = _LAYERS[layer[1]] if layer else BOTH
    text = text.replace(layer[0], " ") if layer else text
    for word in reversed(list(re.finditer(r"[^\W_]+", text))):
        name = _NAMES.get(re.sub(r"[\W_]", "", text[: word.end()]))
        unit = text[word.end() :].strip(" _,()[]").replace("_m2", "/m2").replace("_m3", "/m3")
        unit = unit.replace("1_m", "1/m")
        is_known = name in QUANTITIES and unit_as_spelt(unit) in QUANTITIES[name].units
        is_known |= name == "time" and spelt(unit.strip("/ ")) in TIME.units
        if name and (is_known or not unit or re.match(r"\s*[(\[]", text[word.end() :])):
            return Column(number, name, layers, unit.strip("/ ") if name == "time" else unit)
    return None


def _in_layers(columns: list[Column], table: Table, row: Row, notes: list[str]) -> list[Column]:
    """Under a layer height, a plain column is the upper layer's, as in the scenario itself."""
    has_height = any(column.name == "layer_height" for column in columns)
    if not has_height and any(column.layers != BOTH for column in columns):
        raise table.error("There are layers, but no layer_height.", "Add its column.", row.line)
    if has_height:
        columns = [
            c._replace(layers=(UPPER,)) if c.layers == BOTH and c.name != "radiant_flux" else c
            for c in columns
        ]
    seen: dict[tuple[str, int], Column] = {}
    for column in columns:
        for layer in column.layers:
            if (other := seen.setdefault((QUANTITIES[column.name].field, layer), column)) != column:
                both = f"'{row.cell(other.number)}' and '{row.cell(column.number)}'"
                raise table.error(f"{both} give the same quantity.", "Keep one.", row.line)
    for (field, _), column in seen.items():
        if (field, UPPER) not in seen:
            problem = f"'{row.cell(column.number)}' has no column for the upper layer."
            raise table.error(problem, "Add one.", row.line)
    if above := [f for f, _ in seen if (f, LOWER) not in seen and f != INTERFACE]:
        notes.append(f"Below the layer, the air is taken as clean in {', '.join(above)}.")
    return columns


def _with_unit(column: Column, first: float, table: Table, row: Row, notes: list[str]) -> Column:
    heading, usual = row.cell(column.number), QUANTITIES[column.name].usual_unit
    if column.unit:
        return column
    if usual is None or (usual == "c" and first > _HOTTEST_START_C):
        remedy = f"Add one in brackets: {', '.join(QUANTITIES[column.name].units)}."
        raise table.error(f"The column '{heading}' names no unit.", remedy, row.line)
    if usual != "1/m":
        notes.append(f"'{heading}' names no unit, and is read in {usual.replace('c', 'C')}.")
    return column._replace(unit=usual)


def _seconds(time: Column, table: Table, row: Row, notes: list[str]) -> float:
    if not time.unit:
        notes.append("The times name no unit, and are read in s.")
    elif spelt(time.unit) not in TIME.units:
        raise table.error(f"'{time.unit[:20]}' is not a unit of time.", "Use s or min.", row.line)
    return TIME.units.get(spelt(time.unit), 1.0)


def _readings(
    table: Table, headings: Row, rows: list[Row], columns: list[Column], values: Array
) -> list[Reading]:
    """`values` holds the times, and then the columns."""
    times, readings = values[:, 0], []
    table.check_order(rows, times, "Put each room's rows in order.")
    for place, column in enumerate(columns, 1):
        try:
            series = converted(column.name, column.unit, values[:, [place]])
        except ValueError as error:
            problem = f"The column '{headings.cell(column.number)}' cannot be used: {error}."
            raise table.error(problem, "Check its unit.", headings.line) from None
        readings.append(Reading(QUANTITIES[column.name].field, column.layers, times, series))
    return readings


def read_cfast(table: Table, decimal: str | None) -> Places:
    """Its headings are four rows: short names, long names, compartments and units."""
    tops = (
        n for n, row in enumerate(table.rows[:20]) if any(map(_CFAST_COLUMN.fullmatch, row.cells))
    )
    top = next(tops, None)
    if top is None:
        remedy = "Name the file NAME_compartments.csv, from CFAST 7.5 or later."
        raise table.error("There are no columns such as ULT_1 and HGT_1.", remedy)
    head, rows = table.rows[top : top + 4], table.rows[top + 4 :]
    time = next((n for n, cell in enumerate(head[0].cells) if cell.casefold() == "time"), None)
    if time is None or not rows or any(is_number(row.cell(time)) for row in head):
        remedy = "Run CFAST without VALIDATION_OUTPUT, which leaves the units out."
        raise table.error("It lacks its times, its four rows of headings, or any results.", remedy)
    headings, _, compartments, units = head
    check_widths(table, headings, rows)
    columns_of = defaultdict(list)
    for number, cell in enumerate(headings.cells):
        if found := _CFAST_COLUMN.fullmatch(cell.upper()):
            name = _CFAST_NAMES.get(found["what"]) or found["what"].lower()
            layers = (LOWER,) if found["layer"] == "LL" else (UPPER,)
            columns_of[compartments.cell(number)].append(
                Column(number, name, layers, units.cell(number))
            )
    places = {}
    for compartment, columns in columns_of.items():
        if all(column.name != "layer_height" for column in columns):  # a shaft has one zone
            columns = [column._replace(layers=BOTH) for column in columns if UPPER in column.layers]
        values = table.numbers(rows, [time, *(column.number for column in columns)], decimal)
        places[compartment] = _readings(table, headings, rows, columns, values)
    return places
