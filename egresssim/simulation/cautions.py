"""The warnings of a run: whatever a reader must know before relying on its numbers."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from egresssim.building.parts import Door, Flight
from egresssim.errors import key_text
from egresssim.people.records import LANDING, ROOM
from egresssim.scenario import storeys
from egresssim.simulation.findings import Findings
from egresssim.simulation.verdict import Judgement
from egresssim.simulation.words import listed, people

_SMOTHERED_SHARE, _SMOTHERED_S = 0.1, 120.0  # of a fire's heat, and for how long; assumptions
_UNABATED_SHARE = 0.5  # of the most heat so far; an assumption


class Kind(Enum):
    """What a warning is of, so that a study can leave out those that do not bear on it."""

    GENERAL = auto()
    OUT_OF_ORDER = auto()
    DURATION = auto()  # something that the run ended too soon to show
    COOL_FIRE = auto()  # a fire that had not grown as hot as its type says


class Caution(NamedTuple):
    kind: Kind
    text: str


def cautions(findings: Findings, judgement: Judgement) -> list[Caution]:
    doubts = [f"{key_text(d.key)}: {d.problem} {d.remedy}".strip() for d in findings.setup.doubts]
    failed = [f"Out of order in this run: {listed(findings.failed)}."] if findings.failed else []
    by_kind = [
        (Kind.GENERAL, _unfinished(findings)),
        (Kind.DURATION, _still_dosed(findings)),
        (Kind.DURATION, _unproven_shelter(findings, judgement)),
        (Kind.DURATION, _open_margins(findings, judgement)),
        (Kind.GENERAL, doubts),
        (Kind.COOL_FIRE, findings.cool_fires),
        (Kind.GENERAL, [text for text in findings.warnings if text not in findings.cool_fires]),
        (Kind.OUT_OF_ORDER, failed),
        (Kind.GENERAL, _waits(findings) + _saved_by_ducking(findings) + _re_entries(findings)),
        (Kind.GENERAL, _smothered_fires(findings) + _tight_doors(findings)),
    ]
    return list(dict.fromkeys(Caution(kind, text) for kind, texts in by_kind for text in texts))


def _unfinished(findings: Findings) -> list[str]:
    is_unfinished = findings.folk.ended("unfinished")
    if not (count := int(is_unfinished.sum())):
        return []
    unaware = int(np.isnan(findings.folk.times["warned_s"][is_unfinished]).sum())
    why = f" No warning got through to {people(unaware)} inside." if unaware else ""
    return [f"The run ended at {findings.end_s:g} s with {people(count)} unfinished.{why}"]


def _still_dosed(findings: Findings) -> list[str]:
    if not (count := int(findings.folk.still_dosed.sum())):
        return []
    return [
        f"At {findings.end_s:g} s the dose of {people(count)} was still growing, so more may die "
        "than are counted. Lengthen `duration`."
    ]


def _waits(findings: Findings) -> list[str]:
    folk = findings.folk
    moved_s, aset_s = folk.times["moved_s"], findings.aset_s[folk.start_room]
    waited = ~np.isnan(folk.pre_movement) & ~np.isnan(aset_s) & ~(moved_s <= aset_s)
    if not (count := int(waited.sum())):
        return []
    return [
        f"{people(count)} waited in untenable conditions, since nothing shortens `pre_movement`. "
        "Without that key, smoke and heat would move them."
    ]


def _saved_by_ducking(findings: Findings) -> list[str]:
    """A zone model keeps the lower layer cleaner than real air is under a cool, deep layer."""
    if not findings.setup.seats:
        return []
    exposed = findings.folk.exposed
    upright = exposed["dose"]["gas"] + exposed["spared"]
    is_saved = (upright >= exposed["threshold"]) & np.isnan(findings.folk.times["incapacitated_s"])
    if not (count := int(is_saved.sum())):
        return []
    return [
        f"{people(count)} would have collapsed, but for keeping under the smoke. Real air is less "
        "clean there than the zone model's. To see the other extreme, raise behaviour.crawl_height."
    ]


def _re_entries(findings: Findings) -> list[str]:
    """In a tall building the toll hangs on this, and many stair doors lock behind people."""
    if findings.scenario._is_drill:
        return []
    ways, passages = findings.setup.ways, findings.passages
    turned_s = np.full(len(findings.folk.group), math.inf)
    for time, event, who, _, _ in findings.log:
        if event == "turned_back" and isinstance(who, int):
            turned_s[who - 1] = min(turned_s[who - 1], time)
    passages = passages[passages["body"] < len(turned_s)]
    taken = np.unique(passages["way"][passages["time"] >= turned_s[passages["body"]]])
    sources, targets = (ways.spaces["kind"][ways.ways[end][taken]] for end in ("source", "target"))
    doors = [ways.parts[way >> 1] for way in taken[(sources == LANDING) & (targets == ROOM)]]
    exit_levels = {door.rooms[0].level for door in ways.plan.doors if door.is_exit}
    names = [d.name for d in doors if _could_lock(d) and d.rooms[0].level not in exit_levels]
    if not names:
        return []
    return [
        f"People who met smoke went from a stair back on to a storey, by {listed(names)}. If such "
        "doors do not open from the stair, make them `one_way`: far more may die."
    ]


def _could_lock(part: Door | Flight) -> bool:
    return isinstance(part.spec, storeys.Door) and not part.spec.one_way


def _open_margins(findings: Findings, judgement: Judgement) -> list[str]:
    """The rooms whose ASET, in a longer run, could give a lower margin than is reported."""
    if findings.scenario._is_drill or judgement.is_harmed or findings.count("unfinished"):
        return []
    rooms = judgement.rooms
    shown_s = np.maximum(findings.end_s - rooms.rset_s, 0.0)
    reported_s = np.where(rooms.is_origin, judgement.origin_margin_s, judgement.margin_s)
    is_open = rooms.is_used & rooms.is_judged & np.isnan(findings.aset_s)
    is_open &= np.isnan(reported_s) | (shown_s < reported_s)
    if not is_open.any():
        return []
    names = [findings.setup.plan.rooms[room].name for room in np.flatnonzero(is_open)]
    least_s = np.fmin.reduce(shown_s[is_open])
    bound = (
        "" if math.isnan(least_s) else f" The run shows a margin of {least_s:.0f} s or more there."
    )
    return [f"ASET lies beyond the run's end, at {findings.end_s:g} s, in {listed(names)}.{bound}"]


def _unproven_shelter(findings: Findings, judgement: Judgement) -> list[str]:
    count, history = findings.count("sheltered"), findings.history
    if not (judgement.verdict == "pass" and count and history and findings.setup.seats):
        return []
    demanded = history.hrr_kw[:, 1].sum(axis=1)
    if demanded[-1] <= _UNABATED_SHARE * demanded.max():
        return []
    return [
        f"At {findings.end_s:g} s the fire still burnt, with {people(count)} sheltered inside. "
        "The verdict holds only until then: lengthen `duration` until it burns out or is put out."
    ]


def _smothered_fires(findings: Findings) -> list[str]:
    history, seats = findings.history, findings.setup.seats
    if not (history and seats):
        return []
    released, demanded = history.hrr_kw[1:].transpose(1, 0, 2)
    seconds = np.diff(history.times) @ (released < _SMOTHERED_SHARE * demanded)
    return [
        f"{key_text(seat.key)}: it all but went out for lack of air, and went on giving off fuel "
        f"as its curve says. The gases in and near {seat.room.name} are uncertain from then on."
        for seat, time in zip(seats, seconds, strict=True)
        if time > _SMOTHERED_S
    ]


def _tight_doors(findings: Findings) -> list[str]:
    """Width sets a door's flow, and never bars it."""
    setup, passages, warnings = findings.setup, findings.passages, []
    for row, leader, start, end in findings.escorts:
        needs = setup.placings[findings.folk.group[row]].group.needs
        if needs and needs.device in ("wheelchair", "bed") and leader < len(findings.folk.group):
            when = (passages["time"] >= start) & (passages["time"] <= end)
            for way in passages["way"][when & (passages["body"] == leader)].tolist():
                door = setup.ways.parts[way >> 1]
                if isinstance(door, Door) and door.width < needs.width:
                    warnings.append(
                        f"A {needs.device} {needs.width:g} m wide was let through a door of "
                        f"{door.width:g} m. Check that it fits."
                    )
    return warnings
