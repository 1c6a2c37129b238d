"""The scenario's `conditions`, set on the plan. What a file lacks is refused, or else assumed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from egresssim.building.parts import Room
from egresssim.building.plan import Plan
from egresssim.building.selection import NotFound
from egresssim.building.survey import Survey
from egresssim.errors import Fault, InputError, KeyPath
from egresssim.fire.table import read_table
from egresssim.kernels import Array
from egresssim.scenario.conditions import Conditions
from egresssim.scenario.foreign import refuse
from egresssim.scenario.recordings import Recording, checksum_of, versions
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.spelling import did_you_mean
from egresssim.smoke.from_fds import Cells, read_fds
from egresssim.smoke.from_tables import read_cfast, read_conditions
from egresssim.smoke.plan_zones import ZoneMap, zones_at_places
from egresssim.smoke.prescribed import check_conditions
from egresssim.smoke.readings import BOTH, INTERFACE, Reading
from egresssim.tenability.gas import AMBIENT_O2_PCT

_NEEDED = {  # by field: its key under `assume`, and its value in clean air
    "temp_c": ("temperature", 20),
    "extinction": ("extinction", 0),
    "o2_pct": ("o2_pct", AMBIENT_O2_PCT),
    "co2_pct": ("co2_pct", 0),
    "co_ppm": ("co_ppm", 0),
}
_ROUNDING_S = 0.05
_ANYWHERE = np.zeros((1, 2))


@dataclass(frozen=True, eq=False)
class Given:
    """`zones` is None where each room is one zone."""

    rooms: list[tuple[Conditions | Recording, list[int]]]
    zones: ZoneMap | None = None
    entries: list[tuple[Conditions, list[int]]] = field(default_factory=list)  # with their zones
    readings: list[tuple[Reading, Array]] = field(default_factory=list)  # likewise
    faults: list[Fault] = field(default_factory=list)


def set_conditions(scenario: Scenario, plan: Plan, survey: Survey) -> Given:
    named: list[tuple[Conditions | Recording, list[int]]] = []
    cells: dict[Room, Cells] = {}
    faults: list[Fault] = []
    strays: list[str] = []  # names in the files that are no room's
    for index, entry in enumerate(scenario.conditions):
        key, rooms = ("conditions", index), []
        with survey.at(*key, "rooms"):
            rooms = plan.find_rooms.select(*entry.rooms or ("*",))
        if isinstance(entry, Recording) and rooms:
            try:
                found, unknown = _recorded(entry, rooms, scenario, plan, key, survey)
                strays += unknown
            except InputError as error:
                found, faults = {}, faults + [replace(fault, key=key) for fault in error.faults]
            rooms, cells = list(found), cells | found
        named.append((entry, [plan.number[room] for room in rooms]))
    faults += check_conditions(named)
    if not (faults or survey.faults) and survey.whole:
        _check_rooms(named, plan, strays, survey)
    zones = zones_at_places(plan.rooms, {r: c.places for r, c in cells.items()}) if cells else None
    first = (
        np.searchsorted(zones.rooms, np.arange(len(plan.rooms)))
        if zones
        else np.arange(len(plan.rooms))
    )
    entries = [(e, first[rooms].tolist()) for e, rooms in named if isinstance(e, Conditions)]
    readings = [
        (reading, first[plan.number[room]] + places)
        for room, found in cells.items()
        for reading, places in found.readings
    ]
    return Given(named, zones, entries, _merged(readings), faults)


def _recorded(
    entry: Recording,
    rooms: list[Room],
    scenario: Scenario,
    plan: Plan,
    key: KeyPath,
    survey: Survey,
) -> tuple[dict[Room, Cells], tuple[str, ...]]:
    try:
        if entry.checksum and entry.checksum != checksum_of(entry._path):
            problem = "The data has changed since this scenario was saved."
            survey.fault((*key, "checksum"), problem, "Remove the checksum to use it as it is now.")
        height = scenario.limits.height if entry.height is None else entry.height
        read, said, strays = _read(entry, plan, tuple(rooms), height, versions(entry._path))
    except OSError as error:
        raise refuse(entry._path, f"The data cannot be read: {error.strerror}.") from None
    notes = list(said)
    found = {room: cells._replace(readings=list(cells.readings)) for room, cells in read.items()}
    lacks = [
        *_lacking_places(entry, found, notes),
        *_lacking_times(entry, found, scenario.duration, notes),
        *_lacking_quantities(entry, found, notes),
    ]
    if lacks:
        problems, settings = zip(*lacks, strict=True)
        remedy = f"Supply it, or say what to take, such as assume: {{{', '.join(settings)}}}."
        survey.fault((*key, "assume"), f"{entry._path.name}: {' '.join(problems)}", remedy)
    fields = {reading.field for cells in found.values() for reading, _ in cells.readings}
    if absent := [gas for gas in ("HCN", "HCl") if f"{gas.lower()}_ppm" not in fields]:
        notes.append(f"It has no {' or '.join(absent)}, so there is none.")
    if "burnt_g_m3" not in fields:
        notes.append("It has no burnt_g_m3, so deaths by `ct` count heat alone.")
    if notes:
        survey.doubt(key, f"{entry._path.name}: {' '.join(dict.fromkeys(notes))}")
    return found, strays


@lru_cache(maxsize=4)
def _read(
    entry: Recording, plan: Plan, rooms: tuple[Room, ...], height: float, version: object
) -> tuple[dict[Room, Cells], tuple[str, ...], tuple[str, ...]]:
    """With the notes, and the names that are no room's."""
    notes: list[str] = []
    strays: list[str] = []
    if entry.fds:
        found = read_fds(entry, rooms, height, notes)
    else:
        found, strays = _by_name(entry, plan, rooms, notes)
    if not found:
        problem, remedy = "It names none of the rooms.", "Match the names with `names`."
        if entry.fds:
            problem = f"No slice or device of smoke, gas or heat is in a room near {height:g} m up."
            remedy = "Check `origin` and `height`, and the quantities of the FDS run."
        raise refuse(entry._path, " ".join([problem, *dict.fromkeys(notes)]), remedy)
    return found, tuple(notes), tuple(strays)


def _by_name(
    entry: Recording, plan: Plan, rooms: Sequence[Room], notes: list[str]
) -> tuple[dict[Room, Cells], list[str]]:
    table = read_table(entry._path)
    places = (
        read_cfast(table, entry.decimal)
        if entry.cfast
        else read_conditions(table, entry.decimal, notes)
    )
    if "" in places and not entry.rooms:
        raise table.error("It has no column of rooms.", "Add one, or give the entry `rooms`.")
    for name, _ in entry.names or ():
        if name not in places:
            raise table.error(f"It has no room '{name}'.", did_you_mean(name, places))
    found: dict[Room, Cells] = {}
    strays, wanted = [], set(rooms)
    for name, readings in places.items():
        try:
            matches = _rooms_called(name, entry, plan) if name else list(rooms)
        except NotFound as error:
            raise table.error(*error.args) from None
        strays += [] if matches else [name]
        for room in filter(wanted.__contains__, matches):
            if room in found:
                raise table.error(f"Two of its names stand for {room.name}.", "Keep one.")
            rise = room.elevation - min(each.elevation for each in matches) if entry.cfast else 0.0
            own = (
                r._replace(values=r.values - rise) if r.field == INTERFACE else r for r in readings
            )
            found[room] = Cells(_ANYWHERE, [(reading, np.zeros(1, int)) for reading in own], [])
    if strays:
        notes.append(f"No room is called {_some(strays)}, so that data is not used.")
    return found, strays


def _rooms_called(name: str, entry: Recording, plan: Plan) -> list[Room]:
    """`Comp 1` is the room `Comp_1`, as the importer names it."""
    if patterns := dict(entry.names or ()).get(name):
        return plan.find_rooms.select(*patterns)
    try:
        return plan.find_rooms.select(name)
    except NotFound:
        return [
            room for room in plan.rooms if _bare(name) in (_bare(room.spec.name), _bare(room.name))
        ]


def _bare(name: str) -> list[str]:
    return re.findall(r"[^\W_]+|@-?", name.casefold())


def _some(names: Iterable[str]) -> str:
    first = list(names)
    return ", ".join(first[:6]) + (f" and {len(first) - 6} more" if first[6:] else "")


def _where(names: list[str], found: dict[Room, Cells]) -> str:
    """Nothing, if they are all the rooms."""
    return f" in {_some(names)}" if len(names) < len(found) else ""


def _lacking_quantities(
    entry: Recording, found: dict[Room, Cells], notes: list[str]
) -> list[tuple[str, str]]:
    """Each is a problem and the setting that would mend it. What is assumed is put in."""
    lacks = []
    for name, (word, clean) in _NEEDED.items():
        without = [
            r for r, cells in found.items() if all(e.field != name for e, _ in cells.readings)
        ]
        where = _where([room.name for room in without], found)
        value = getattr(entry.assume, word)
        if without and value is None:
            lacks.append((f"It has no {word}{where}.", f"{word}: {clean}"))
        elif without:
            notes.append(f"It has no {word}{where}, which is taken as {value:g}.")
            for cells in (found[room] for room in without):
                values = np.full((1, len(cells.places)), value)
                cells.readings.append(
                    (Reading(name, BOTH, np.zeros(1), values), np.arange(values.size))
                )
    return lacks


def _lacking_times(
    entry: Recording, found: dict[Room, Cells], duration: float, notes: list[str]
) -> list[tuple[str, str]]:
    spans = [(r.times[0], r.times[-1], room) for room, c in found.items() for r, _ in c.readings]
    start, end = max(span[0] for span in spans), min(span[1] for span in spans)
    short = {room.name: 0 for a, b, room in spans if a > _ROUNDING_S or b < duration - _ROUNDING_S}
    if not short:
        return []
    where = _where(list(short), found)
    problem = f"It runs from {start:g} to {end:g} s{where}, and `duration` is {duration:g} s."
    if entry.assume.other_times:
        notes.append(f"{problem} Its values are held beyond that.")
        return []
    return [(problem, "other_times: hold")]


def _lacking_places(
    entry: Recording, found: dict[Room, Cells], notes: list[str]
) -> list[tuple[str, str]]:
    sparse = [f"{room.name} ({', '.join(c.sparse)})" for room, c in found.items() if c.sparse]
    problem = f"Its slices and devices cover only part of {_some(sparse)}."
    if sparse and entry.assume.other_places:
        notes.append(f"{problem} The rest takes the nearest data.")
    return [(problem, "other_places: nearest")] if sparse and not entry.assume.other_places else []


def _check_rooms(
    named: list[tuple[Conditions | Recording, list[int]]],
    plan: Plan,
    strays: list[str],
    survey: Survey,
) -> None:
    files = {n: entry for n, (entry, _) in enumerate(named) if isinstance(entry, Recording)}
    covered = {number for _, numbers in named for number in numbers}
    bare = [room.name for number, room in enumerate(plan.rooms) if number not in covered]
    if files and bare:
        key, problem = ("conditions", min(files), "assume"), f"There is no data for {_some(bare)}."
        if any(entry.assume.other_rooms for entry in files.values()):
            survey.doubt(key, f"{problem} The air there stays clean.")
        else:
            remedy = "Mend `names` or `origin`, or add assume: {other_rooms: clean}."
            problem += f" No room is called {_some(strays)}." if strays else ""
            survey.fault(key, problem, remedy)


def _merged(readings: list[tuple[Reading, Array]]) -> list[tuple[Reading, Array]]:
    """Readings of one field at the same times become one, so that a step costs little."""
    alike = defaultdict(list)
    for reading, zones in readings:
        alike[reading.field, reading.layers, reading.times.tobytes()].append((reading, zones))
    return [
        (
            group[0][0]._replace(values=np.hstack([reading.values for reading, _ in group])),
            np.concatenate([zones for _, zones in group]),
        )
        for group in alike.values()
    ]
