"""One person's run, in words."""

from itertools import groupby

import numpy as np

from egresssim.building.parts import Door
from egresssim.people.exposure import DEAD
from egresssim.scenario.kinds import KINDS
from egresssim.simulation.findings import OUTCOMES, Findings
from egresssim.simulation.tables import ways_passed
from egresssim.tenability.dose import dose_columns

_SIGNALS = {
    "bell": "the alarm bell",
    "local_alarm": "a local alarm",
    "voice": "the voice message",
    "people": "a warning from other people",
    "firefighters": "a warning from firefighters",
    "fire": "a sign of the fire",
}
_KINDS = {
    "adult": "an adult",
    "child": "a child",
    "older": "an older adult",
    "walking_aid": "an adult with a walking aid",
    "wheelchair": "an adult in a wheelchair",
}
_TOLD = {
    "warned": "Is reached by {signal}.",
    "ignored": "Ignores {signal}.",
    "slept_through": "Sleeps through {signal}.",
    "did_not_hear": "Does not hear {signal}.",
    "perceived": "Notices {signal}.",
    "believed": "Decides to act on {signal}.",
    "fled": "Does not wait any longer, because of the heat.",
    "set_off": "Sets off.",
    "went_for": "Goes for {other}.",
    "went_to_warn": "Goes to warn those in {detail}.",
    "preparing": "Gets {other} ready to be moved.",
    "gave_up": "Gives up on {other}.",
    "joined": "Goes with {other}.",
    "carried": "Is carried by {other}.",
    "ducked": "Ducks under the smoke in {where} ({detail}).",
    "went_on": "Goes on in {where} ({detail}).",
    "turned_back": "Turns back in {where} ({detail}).",
    "trapped": "Is trapped in {where} {detail}.",
    "tried_again": "With no clear route left, tries again through thin smoke.",
    "took_shelter": "Shelters in {where}.",
    "called_lift": "Waits for the lift {detail} in {where}.",
    "gave_up_lift": "Gives up on the lift, {detail}.",
    "boarded": "Gets into the lift.",
    "alighted": "Gets out of the lift in {where}.",
    "reached_refuge": "Reaches the refuge {where}.",
    "left_refuge": "Has to leave the refuge, because of smoke.",
    "collapsed": "Collapses in {where}.",
    "died": "Dies in {where}.",
    "got_out": "Gets out by {where}.",
    "rescued": "Is brought out by the brigade, by {where}.",
}
_SHARED = frozenset(
    {"ducked", "went_on", "turned_back", "trapped", "took_shelter", "called_lift", "gave_up_lift"}
)


def story(findings: Findings, person: int) -> str:
    folk, setup = findings.folk, findings.setup
    if not (isinstance(person, int | np.integer) and 1 <= person <= len(folk.group)):
        raise ValueError(f"There is no occupant {person!r}. The ids are 1 to {len(folk.group)}.")
    row = person - 1
    opening = (
        f"Occupant {person} ({setup.placings[folk.group[row]].group.name}), "
        f"{_KINDS[list(KINDS)[folk.kind[row]]]}, starts "
        f"{'asleep' if folk.was_asleep[row] else 'awake'} in "
        f"{setup.ways.names[folk.start_room[row]]}."
    )
    steps = sorted([*_events(findings, person), *_walks(findings, row)], key=lambda step: step[0])
    lines = [f"{time:7.1f} s  {text}" for time, text in steps]
    outcome, place = OUTCOMES[folk.outcome[row]], setup.ways.names[folk.end_space[row]]
    ending = f"Outcome: {outcome}" + (f", in {place}." if folk.end_room[row] >= 0 else ".")
    return "\n".join([opening, *lines, ending, _breathed(findings, row)])


def _events(findings: Findings, person: int) -> list[tuple[float, str]]:
    """Their own, and what befell whoever led them."""
    led = [(by + 1, start, end) for row, by, start, end in findings.escorts if row == person - 1]
    own = [
        entry
        for entry in findings.log
        if entry[2] == person
        or (entry[1] in _SHARED and any(entry[2] == by and a <= entry[0] <= b for by, a, b in led))
    ]
    told: list[tuple[float, str]] = []
    has_collapsed = False
    for time, event, _, where, detail in own:
        has_collapsed |= event == "collapsed"
        if has_collapsed and event in _SHARED | {"set_off"}:
            continue
        text = _TOLD["carried" if has_collapsed and event == "joined" else event].format(
            signal=_SIGNALS.get(detail or ""),
            other=f"occupant {detail}" if (detail or "").isdecimal() else detail,
            where=where,
            detail=detail,
        )
        if not (event == "joined" and told and told[-1][1] == text):  # a crew has only regrouped
            told.append((time, text.replace(" in outside ", " outside ")))
    return told


def _walks(findings: Findings, row: int) -> list[tuple[float, str]]:
    """Each door, and each run of flights as one."""
    ways = findings.setup.ways
    times, rows, numbers = ways_passed(findings)
    own = zip(times[rows == row].tolist(), numbers[rows == row].tolist(), strict=True)
    told = []
    for by_door, run in groupby(own, key=lambda step: isinstance(ways.parts[step[1] >> 1], Door)):
        steps = [(time, ways.names[ways.ways["target"][way]], way) for time, way in run]
        if by_door:
            told += [(time, f"Enters {to}.") for time, to, _ in steps if to != "outside"]
        else:
            name = ways.parts[steps[0][2] >> 1].spec.name
            is_back = ways.ways["source"][steps[0][2]] == ways.ways["target"][steps[-1][2]]
            how = "and comes back to" if is_back else "as far as"
            if ways.ways["target"][steps[-1][2]] >= len(ways.plan.rooms):
                how = "and gets no further than the flight"
            told.append((steps[0][0], f"Takes {name}, {how} {steps[-1][1]}."))
    return told


def _breathed(findings: Findings, row: int) -> str:
    person = findings.folk.exposed[row : row + 1]
    dose = {name: float(column[0]) for name, column in dose_columns(person["dose"]).items()}
    if not (any(dose.values()) or person["peak_extinction"][0]):
        return "Breathed clean air throughout."
    smoke, threshold = _rounded(person["peak_extinction"][0]), _rounded(person["threshold"][0])
    gas, heat = _rounded(dose["fed_gas"]), _rounded(dose["fed_heat"])
    return (
        f"Met at most {person['peak_co_ppm'][0]:.0f} ppm of CO, {person['peak_temp_c'][0]:.0f} C "
        f"and smoke of {smoke} /m. Doses: gas {gas} and "
        f"heat {heat}, against a threshold of {threshold}."
        + (" They are counted on after death." if person["condition"][0] == DEAD else "")
    )


def _rounded(value: float) -> str:
    return f"{value:.2g}" if value < 10 else f"{value:.0f}"
