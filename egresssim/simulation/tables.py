"""The tables of a result. docs/results.md says what each column holds."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
import pandas as pd

from egresssim.kernels import Array
from egresssim.scenario.kinds import KINDS
from egresssim.simulation.aset import smoke_limits
from egresssim.simulation.findings import OUTCOMES, Findings
from egresssim.simulation.history import RECORDED, History
from egresssim.simulation.summary import DECIMALS
from egresssim.simulation.verdict import Judgement
from egresssim.smoke.air import LOWER, UPPER
from egresssim.tenability.dose import dose_columns

_HEADINGS = {"temp_c": "temp_C", "extinction": "extinction_per_m"}
_LAYERS = {"upper": UPPER, "lower": LOWER}


def _named(names: Sequence[str], places: Array) -> Array:
    return np.array(list(names), dtype=object)[places]


def occupants(findings: Findings) -> pd.DataFrame:
    folk, setup = findings.folk, findings.setup
    times = {name: column.round(DECIMALS) for name, column in folk.times.items()}
    return pd.DataFrame(
        {
            "id": np.arange(1, len(folk.group) + 1),
            "group": _named([placing.group.name for placing in setup.placings], folk.group),
            "start_room": _named(setup.ways.names, folk.start_room),
            "outcome": _named(OUTCOMES, folk.outcome),
            "exit": folk.exit,
            **{name: times[name] for name in ("alerted_s", "moved_s", "out_s", "incapacitated_s")},
            **dose_columns(folk.exposed["dose"]),
            **{name: times[name] for name in ("warned_s", "decided_s", "refuge_s", "died_s")},
            "signal": folk.signal,
            "end_room": _named(setup.ways.names, folk.end_space),
            "kind": _named(list(KINDS), folk.kind),
            "asleep": folk.was_asleep,
            "speed": folk.speed,
            "threshold": folk.exposed["threshold"],
            "start_x": folk.start_xy[:, 0],
            "start_y": folk.start_xy[:, 1],
        }
    )


def rooms(findings: Findings, judgement: Judgement) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "room": [room.name for room in findings.setup.plan.rooms],
            "aset_s": findings.aset_s.round(DECIMALS),
            "aset_criterion": findings.criteria,
            "rset_s": judgement.rooms.rset_s.round(DECIMALS),
            "still_inside": judgement.rooms.still_inside,
            "margin_s": judgement.rooms.margin_s.round(DECIMALS),
        }
    )


def events(findings: Findings) -> pd.DataFrame:
    cells = np.fromiter(chain.from_iterable(findings.log), object, 5 * len(findings.log))
    times = cells[::5].astype(float).round(DECIMALS)
    order = times.argsort(kind="stable")
    named = zip(("event", "who", "where", "detail"), cells.reshape(-1, 5).T[1:], strict=True)
    return pd.DataFrame({"time_s": times[order], **{name: c[order] for name, c in named}})


def conditions(findings: Findings) -> pd.DataFrame:
    """A corridor that is cut into lengths is shown by its smokiest."""
    names = [room.name for room in findings.setup.plan.rooms]
    history = findings.history or _no_history(len(names))
    zones = _smokiest_zones(findings, history)
    shown = (np.arange(len(history.times))[:, None] * history.gases.shape[1] + zones).ravel()
    gases = history.gases.reshape(-1, 2, len(RECORDED)).take(shown, axis=0)
    return pd.DataFrame(
        {
            "time_s": np.repeat(history.times.round(DECIMALS), len(names)),
            "room": _named(names, np.tile(np.arange(len(names)), len(history.times))),
            "interface_m": history.interfaces.take(shown),
            **{
                f"{word}_{_HEADINGS.get(field, field)}": gases[:, layer, index]
                for index, field in enumerate(RECORDED)
                for word, layer in _LAYERS.items()
            },
        }
    )


def _no_history(rooms: int) -> History:
    return History(np.empty(0), np.empty((0, rooms)), np.empty((0, rooms, 2, len(RECORDED))), None)


def _smokiest_zones(findings: Findings, history: History) -> Array:
    """[time, room]: the zone with the most smoke from floor to ceiling.

    Zones past the limit of visibility go first, or a room could look tenable after its ASET.
    """
    zones, plan = findings.setup.zones, findings.setup.plan
    smoke = history.gases[..., RECORDED.index("extinction")]
    column = smoke[..., UPPER] * (zones.ceilings - history.interfaces)
    column += smoke[..., LOWER] * history.interfaces
    _, first, counts = np.unique(zones.rooms, return_index=True, return_counts=True)
    areas = np.array([room.area for room in plan.rooms] + [0.0] * len(plan.lifts))
    heights, most = smoke_limits(findings.scenario.limits, zones.rooms, zones.ceilings, areas)
    rooms = len(plan.rooms)  # lift shafts come after them
    first, counts = first[:rooms], counts[:rooms]
    chosen = np.tile(first, (len(history.times), 1))
    for room in np.flatnonzero(counts > 1):
        its = slice(first[room], first[room] + counts[room])
        is_upper = heights[its] >= history.interfaces[:, its]
        is_lost = np.where(is_upper, smoke[:, its, UPPER], smoke[:, its, LOWER]) > most[its]
        is_shown = is_lost | ~is_lost.any(axis=1, keepdims=True)
        chosen[:, room] += np.where(is_shown, column[:, its], -np.inf).argmax(axis=1)
    return chosen


def fires(findings: Findings) -> pd.DataFrame:
    names, history = [seat.room.name for seat in findings.setup.seats], findings.history
    times = history.times if history and names else np.empty(0)
    hrr_kw = history.hrr_kw if history and names else np.empty((0, 2, 0))
    return pd.DataFrame(
        {
            "time_s": np.repeat(times.round(DECIMALS), len(names)),
            "fire": np.tile(np.arange(1, len(names) + 1), len(times)),
            "room": np.tile(np.array(names, dtype=object), len(times)),
            "hrr_kw": hrr_kw[:, 0].ravel(),
            "unlimited_hrr_kw": hrr_kw[:, 1].ravel(),
        }
    )


def ways_passed(findings: Findings) -> tuple[Array, Array, Array]:
    """The times, rows and ways of all occupants' passages, in order, also when led or carried."""
    log = findings.passages
    own = log[log["body"] < len(findings.folk.group)]
    parts = [own]
    if findings.escorts:
        ways = findings.setup.ways
        log = log[ways.ways["source"][log["way"]] != ways.outside]  # nobody is led back in
        log = log[np.lexsort((log["time"], log["body"]))]
        bounds = np.searchsorted(log["body"], np.arange(max(e[1] for e in findings.escorts) + 2))
        for row, leader, start, end in findings.escorts:
            led = log[bounds[leader] : bounds[leader + 1]]
            parts.append(led[(led["time"] >= start - 1e-9) & (led["time"] <= end + 1e-9)])
            parts[-1]["body"] = row
    passed = np.concatenate(parts)
    order = passed["time"].argsort(kind="stable")
    return passed["time"][order], passed["body"][order], passed["way"][order]


def passages(findings: Findings) -> pd.DataFrame:
    ways = findings.setup.ways
    times, rows, numbers = ways_passed(findings)

    def labels(names: list[str], places: Array) -> pd.Categorical:
        codes, unique = pd.factorize(np.array(names, dtype=object))
        return pd.Categorical.from_codes(codes[places][numbers], pd.Index(unique))

    return pd.DataFrame(
        {
            "time_s": times.round(DECIMALS),
            "id": rows + 1,
            "through": labels([part.name for part in ways.parts], np.arange(ways.count) >> 1),
            "from": labels(ways.names, ways.ways["source"][: ways.count]),
            "to": labels(ways.names, ways.ways["target"][: ways.count]),
        }
    )
