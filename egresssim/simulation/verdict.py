"""ASET against RSET, room by room, and the verdict on a run."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from egresssim.kernels import Array
from egresssim.simulation.findings import Findings
from egresssim.simulation.words import people

Verdict = Literal["pass", "fail", "undetermined"]

_CENTRAL = ("bell", "voice")
_REACHED = ("warned", "ignored", "slept_through", "did_not_hear")


class Rooms(NamedTuple):
    """One value for each room. A time or a margin that does not exist is NaN."""

    rset_s: Array
    margin_s: Array
    still_inside: Array  # alive or dead
    is_used: Array
    is_origin: Array
    is_judged: Array  # false where its margin is waived
    is_short: Array  # people left it with less than is required
    is_overstayed: Array  # it is untenable, and somebody is still in it
    needs_s: Array  # the least ASET that would do


@dataclass(frozen=True, eq=False)
class Judgement:
    """A time or a margin that does not exist is NaN."""

    verdict: Verdict
    reason: str
    is_harmed: bool  # anybody is, which fails the run whatever its margins
    rset_s: float
    t95_s: float
    margin_s: float
    origin_margin_s: float
    safe_s: Array  # when each person reached the outside or a refuge without the brigade
    rooms: Rooms


def judge(findings: Findings) -> Judgement:
    folk, rooms = findings.folk, _rooms(findings)
    harm = _harm(findings, rooms)
    verdict: Verdict
    verdict, reason = ("fail", harm) if harm else _by_the_margins(findings, rooms)
    ends = [folk.ended("escaped"), folk.ended("sheltered")]
    safe_s = np.select(ends, [folk.times["out_s"], folk.times["refuge_s"]], math.nan)
    in_safety = np.sort(safe_s[~np.isnan(safe_s)])
    stays_put = folk.ended("sheltered") & np.isnan(safe_s)
    meant_to_leave = int(np.count_nonzero(~stays_put))
    return Judgement(
        verdict=verdict,
        reason=reason,
        is_harmed=bool(harm),
        rset_s=_time_of(in_safety, meant_to_leave),
        t95_s=_time_of(in_safety, math.ceil(0.95 * meant_to_leave - 1e-9)),
        margin_s=math.nan if harm else _least(rooms.margin_s[~rooms.is_origin]),
        origin_margin_s=_least(rooms.margin_s[rooms.is_origin]),
        safe_s=safe_s,
        rooms=rooms,
    )


def _rooms(findings: Findings) -> Rooms:
    end_room, aset_s, limits = findings.folk.end_room, findings.aset_s, findings.scenario.limits
    still_inside = np.bincount(end_room[end_room >= 0], minlength=len(aset_s))
    rset_s = np.where(still_inside > 0, math.nan, findings.left_s)
    needs_s = np.maximum(rset_s + limits.required_margin, rset_s * limits.required_factor)
    is_origin = np.zeros(len(aset_s), dtype=bool)
    is_origin[findings.setup.fire_rooms] = True
    return Rooms(
        rset_s=rset_s,
        margin_s=aset_s - rset_s,
        still_inside=still_inside,
        is_used=(still_inside > 0) | ~np.isnan(rset_s),
        is_origin=is_origin,
        is_judged=~(is_origin & limits.waive_origin),
        is_short=aset_s < needs_s,
        is_overstayed=(still_inside > 0) & ~np.isnan(aset_s),
        needs_s=needs_s,
    )


def _by_the_margins(findings: Findings, rooms: Rooms) -> tuple[Verdict, str]:
    """The verdict and its reason, where nobody came to harm."""
    limits, short = findings.scenario.limits, rooms.is_short & rooms.is_judged
    left_too_late = (short & (rooms.margin_s < 0)).any()
    if (unfinished := findings.count("unfinished")) and not left_too_late:
        return "undetermined", f"The run ended with {people(unfinished)} still inside."
    if findings.scenario._is_drill:
        return "undetermined", "A drill has no ASET to compare RSET with."
    if not len(findings.folk.outcome):
        return "undetermined", "There is nobody in the building."
    if short.any():
        worst = int(np.where(short, rooms.margin_s, math.inf).argmin())
        return "fail", _shortfall(findings, worst, rooms.rset_s[worst])
    # A room that has an ASET and is not short of it needs no more than that.
    needs_s = np.fmax.reduce(rooms.needs_s[rooms.is_judged], initial=0.0)
    is_asked = limits.required_margin > 0 or limits.required_factor > 1
    if is_asked and needs_s > findings.end_s:
        return "undetermined", (
            f"The run ended at {findings.end_s:g} s, and showing the required margin takes "
            f"{math.ceil(needs_s)} s. Lengthen `duration`."
        )
    if np.isnan(rooms.margin_s).all():
        return "pass", f"No room that people used became untenable in {findings.end_s:g} s."
    is_waived = not np.isnan(rooms.margin_s[~rooms.is_judged]).all()
    waiver = "; the fire room's is waived" if is_waived else ""
    return "pass", f"People left each room with the required margin{waiver}."


def _harm(findings: Findings, rooms: Rooms) -> str | None:
    folk = findings.folk
    collapsed = ~np.isnan(folk.times["incapacitated_s"]) & np.isnan(folk.times["died_s"])
    counts = {
        "died": findings.count("dead"),
        "collapsed and lived": int(collapsed.sum()),
        "ended trapped": findings.count("trapped"),
        "had to be rescued": findings.count("rescued"),
    }
    if any(counts.values()):
        return "; ".join(f"{people(n)} {what}" for what, n in counts.items() if n) + "."
    if rooms.is_overstayed.any():
        name = findings.setup.plan.rooms[rooms.is_overstayed.argmax()].name
        return f"People stayed in {name} after it became untenable."
    return None


def _shortfall(findings: Findings, number: int, rset_s: float) -> str:
    limits, aset_s = findings.scenario.limits, findings.aset_s[number]
    room = findings.setup.plan.rooms[number].name
    text = f"{room} became untenable at {aset_s:.0f} s, and its last person left at {rset_s:.0f} s"
    if aset_s < rset_s:
        return f"{text}."
    if aset_s - rset_s < limits.required_margin:
        return f"{text}: under the required margin of {limits.required_margin:g} s."
    return f"{text}: under the required factor of {limits.required_factor:g}."


def _time_of(times: Array, rank: int) -> float:
    return float(times[rank - 1]) if 0 < rank <= len(times) else math.nan


def _least(margins: Array) -> float:
    return float(np.fmin.reduce(margins, initial=math.nan))


def time_parts(findings: Findings, row: int, safe_s: float) -> dict[str, float]:
    """One person's time to safety, in four parts that sum to it."""
    moved = float(np.fmin(findings.folk.times["moved_s"][row], safe_s))  # some start in a refuge
    signals = (entry for entry in findings.log if entry[2] == row + 1 and entry[1] in _REACHED)
    reached, *_, signal = next(signals, (moved, None))
    detected = warned = min(reached, moved)
    if signal in _CENTRAL:
        detected = float(np.fmin(findings.milestones["alarm_call_s"], warned))
    return {
        "detection_s": detected,
        "alarm_s": warned - detected,
        "pre_movement_s": moved - warned,
        "travel_s": safe_s - moved,
    }
