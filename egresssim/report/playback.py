"""What the playback's scripts need of a run: places, states, stories and the air."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from egresssim.kernels import Array
from egresssim.report import air
from egresssim.report.packing import pack_json, pack_numbers
from egresssim.report.run import Run
from egresssim.report.scenery import corner_of, scenery
from egresssim.report.text import printable
from egresssim.simulation.findings import OUTCOMES
from egresssim.simulation.story import story
from egresssim.smoke.air import LOWER, UPPER

_TIME_STEP, _PLACE_STEP = 0.1, 0.05  # s and m
_MOST_READINGS = 150_000  # of a quantity, over all zones and times
_MOST_PASSAGES = 600_000  # with more, people go straight from frame to frame
_AIR_STEPS = {
    "extinction": 0.002,
    "temp_c": 0.5,
    "co_ppm": 2.0,
    "o2_pct": 0.1,
    "radiation_kw_m2": 0.05,
}
_STATES = ("unaware", "preparing", "moving", "waiting", "collapsed", "dead", "out")
_STATE_AFTER = {
    "perceived": "preparing",
    "set_off": "moving",
    "joined": "moving",
    "went_for": "moving",
    "trapped": "waiting",
    "took_shelter": "waiting",
    "reached_refuge": "waiting",
    "left_refuge": "moving",
    "collapsed": "collapsed",
    "died": "dead",
    "got_out": "out",
    "rescued": "out",
}


def playback_data(run: Run) -> dict[str, Any]:
    """Users' text is all inside packed parts, where no character can end the script."""
    logs = defaultdict(list)
    for entry in run.findings.log:
        logs[entry[2]].append(entry)
    changes = [_changes(logs[row + 1]) for row in range(len(run.findings.folk.outcome))]
    return {
        "end": run.findings.end_s,
        "actionEnd": run.action_ends_s,
        "outcomes": OUTCOMES,
        "states": _STATES,
        "building": pack_json(scenery(run)),
        "frames": _frames(run),
        "passages": _passages(run),
        "people": _people(run, changes),
        "stories": pack_json(_stories(run, logs)),
        "air": _air(run),
    }


def _pack_times(times: Array) -> dict[str, Any]:
    """Rounded down, so that nothing comes after the end."""
    return pack_numbers(np.floor(np.asarray(times) / _TIME_STEP + 1e-6) * _TIME_STEP, _TIME_STEP)


def _from_corner(run: Run, spaces: Array, x: Array, y: Array) -> dict[str, Any]:
    """On a flight, x is the distance along it. Outside a room, there is no other place."""
    west, south = corner_of(run)
    is_room = spaces < len(run.plan.rooms)
    is_flight = ~is_room & (spaces < len(run.plan.rooms) + len(run.plan.flights))
    return {
        "space": pack_numbers(spaces),
        "x": pack_numbers(np.where(is_room, x - west, np.where(is_flight, x, 0)), _PLACE_STEP),
        "y": pack_numbers(np.where(is_room, y - south, 0), _PLACE_STEP),
    }


def _frames(run: Run) -> dict[str, Any]:
    """Each array is [body or door, frame]."""
    frames = run.findings.frames

    def column(name: str) -> Array:
        return np.array([getattr(frame, name) for frame in frames]).T

    return {
        "times": _pack_times(column("time_s")),
        "isOpen": pack_numbers(column("is_open")[: len(run.plan.doors)]),
        **_from_corner(run, column("space"), column("x"), column("y")),
    }


def _passages(run: Run) -> dict[str, Any]:
    """By body, and then by time. A way's place is where it leaves its source."""
    ways, log = run.findings.setup.ways, run.findings.passages
    crews = log[log["body"] >= len(run.findings.folk.outcome)]
    places = np.c_[
        ways.ways["source"][: ways.count], np.reshape(ways.middles(np.arange(ways.count)), (-1, 2))
    ]
    lift_places, rides = _rides(run)
    parts = [np.c_[crews["time"], crews["body"], crews["way"]], rides]
    if len(run.ways_passed[0]) <= _MOST_PASSAGES:
        parts.insert(0, np.transpose(run.ways_passed))
    passed = np.concatenate(parts)
    times, rows, numbers = passed[np.lexsort((passed[:, 0], passed[:, 1]))].T
    return {
        "first": pack_numbers(rows.searchsorted(np.arange(len(run.findings.frames[0].space) + 1))),
        "times": _pack_times(times),
        "way": pack_numbers(numbers),
        "ways": _from_corner(run, *np.concatenate([places, lift_places]).T),
    }


def _rides(run: Run) -> tuple[Array, Array]:
    """Lift doors as further ways: their spaces and places, and times, rows and ways of passages."""
    ways = run.findings.setup.ways
    places: list[tuple[float, ...]] = []
    way_in: dict[tuple[str | None, str | None], int] = {}
    for space, bank in enumerate(run.plan.lifts, ways.outside + 1):
        for lobby, door in zip(bank.lobbies, bank.doors, strict=True):
            way_in[lobby.name, bank.name] = ways.count + len(places)
            places += [(run.plan.number[lobby], *door), (space, 0, 0)]
    rides = [
        (time, who - 1, way_in[lobby, lift] + (event == "alighted"))
        for time, event, who, lobby, lift in run.findings.log
        if event in ("boarded", "alighted") and isinstance(who, int)
    ]
    return np.reshape(places, (-1, 3)), np.reshape(rides, (-1, 3))


def _changes(log: list[Any]) -> list[tuple[float, int]]:
    """When one person's state changed, and to which. Nobody who has collapsed gets up again."""
    changes = [(0.0, "unaware")]
    for time, event, *_ in sorted(log, key=lambda entry: entry[0]):
        state, now = _STATE_AFTER.get(event), changes[-1][1]
        if state in (None, now) or now == "dead" or (state == "preparing" and now != "unaware"):
            continue
        if now != "collapsed" or state in ("dead", "out"):
            changes.append((time, str(state)))
    return [(time, _STATES.index(state)) for time, state in changes]


def _people(run: Run, changes: list[list[tuple[float, int]]]) -> dict[str, Any]:
    """An outcome counts from the person's last change of state."""
    times, states = np.reshape([change for own in changes for change in own], (-1, 2)).T
    return {
        "outcome": pack_numbers(run.findings.folk.outcome),
        "first": pack_numbers(np.cumsum([0, *map(len, changes)])),
        "times": _pack_times(times),
        "state": pack_numbers(states),
    }


def _stories(run: Run, logs: dict[Any, list[Any]]) -> list[list[str]]:
    """Each is told from that person's own part of the findings, which is far quicker."""
    findings, passages = run.findings, run.findings.passages
    passages = passages[passages["body"].argsort(kind="stable")]
    first = passages["body"].searchsorted(np.arange(len(findings.frames[0].space) + 1))
    escorts = defaultdict(list)
    for escort in findings.escorts:
        escorts[escort[0]].append(escort)
    stories = []
    for row in range(len(findings.folk.outcome)):
        bodies = {row, *(escort[1] for escort in escorts[row])}
        theirs = np.concatenate([passages[first[body] : first[body + 1]] for body in bodies])
        own = replace(findings, log=logs[row + 1], passages=theirs, escorts=escorts[row])
        stories.append([printable(line) for line in story(own, row + 1).split("\n")])
    return stories


def _air(run: Run) -> dict[str, Any] | None:
    """Each array is [zone, time]."""
    history, limits = run.findings.history, run.scenario.limits
    if history is None:
        return None
    stride = math.ceil(history.interfaces.size / _MOST_READINGS)
    kept = np.unique([*range(0, len(history.times), stride), len(history.times) - 1])
    layers = {"upper": UPPER, "lower": LOWER}
    return {
        "signConstant": limits.sign_constant,
        "clear": air.CLEAR_M,
        "times": _pack_times(history.times[kept]),
        "limitHeights": pack_numbers(air.limit_heights(run), 0.001),
        "interface": pack_numbers(history.interfaces[kept].T, 0.005),
        "hrr": pack_numbers(history.hrr_kw[kept, 0].T, 0.1),
        **{
            word: {
                field: pack_numbers(air.in_layer(run, field, layer)[kept].T, step)
                for field, step in _AIR_STEPS.items()
            }
            for word, layer in layers.items()
        },
    }
