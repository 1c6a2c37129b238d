"""The few lines that `check` and each report give of a scenario."""

import pytest
from drafting import TWO_ROOMS, scenario_of

from egresssim.report.description import describe

FIRE = "fire: {room: office, type: flashover}\n"
DETECTED = FIRE + "detectors: [{kind: smoke, rooms: office}]\n"


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("alarm: {delay: 1 min}", "bell, set off at the start with a delay of 60 s"),
        (FIRE + "alarm: {at: 90, rooms: hall}", "bell, at 90 s; heard only in hall"),
        (DETECTED + "alarm: {at: 90}", "bell, set off by detectors, or at 90 s at the latest"),
        (FIRE + "alarm: {delay: 5}", "nothing sets off a central alarm"),
    ],
)
def test_the_alarm_is_told_with_all_that_times_it(keys, said):
    assert dict(describe(scenario_of(TWO_ROOMS + keys)))["Alarm"] == said


def test_an_exit_that_vents_a_fire_is_told():
    ways = (dict(describe(scenario_of(TWO_ROOMS + keys)))["Ways out"] for keys in ("", FIRE))
    assert ["standing open" in text for text in ways] == [False, True]
