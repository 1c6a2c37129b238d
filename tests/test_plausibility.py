"""A sample of experiments/plausibility.py, and proof that its screens can flag somebody."""

import numpy as np
import pytest
from little_buildings import person, run, scenario, three_rooms
from plausibility import paired
from plausible_cases import fires, load, trials
from screens import screen

import egresssim

AT_ONCE = {"at": 0}


def flagged(result):
    return {kind: flags for kind, flags in screen(result).items() if flags}


@pytest.mark.parametrize(("name", "every"), [("ranch-house", 3), ("care-home", 7)])
def test_nobody_does_what_an_engineer_would_not_believe(name, every):
    for seed, (room, fire, night, door) in list(enumerate(fires(name)))[::every]:
        case = load(name, room, fire, night=night, **{"fire.door": door})
        assert not flagged(egresssim.run(case, seed=seed)), (room, fire, night, door)


@pytest.mark.parametrize(
    ("safeguard", "building", "room"),
    [
        ("sprinklers", "ranch-house", "hall"),
        ("a detector", "hotel", "room_3@1"),
        ("the fire room's door closed", "care-home", "day_room"),
        ("an exit", "care-home", "day_room"),
    ],
)
def test_a_safeguard_lessens_the_harm(safeguard, building, room):
    [trial] = [t for t in trials() if (t.safeguard, t.building) == (safeguard, building)]
    without, having = paired(trial, room, range(1, 9)).mean(axis=1)
    assert np.all(having <= without)
    assert np.any(having < without)


def test_walking_into_flames_is_flagged():
    building = three_rooms(exits=["west"])
    door = {"name": "back", "between": ["b", "outside"], "at": [15, 8], "width": 1}
    building["storeys"][0]["doors"].append(door)
    fire = {"room": "corridor", "at": [28, 1], "hrr": [[0, 600], [600, 600]]}
    x = person("x", "b", [15, 4], pre_movement=10, exit="west")
    keys = {"fire": fire, "alarm": AT_ONCE, "duration": 60}
    assert "into_flames" in flagged(run(building, x, model={"turn_back": False}, **keys))
    assert not flagged(run(building, x, **keys))


def test_sleeping_on_while_others_leave_is_flagged():
    class Unwakeable(egresssim.Occupant):
        def receive(self, signal):
            if not self.is_asleep:
                super().receive(signal)

    people = person("awake", "b"), person("asleep", "b", asleep=1)
    fire = {"room": "c", "growth": "slow", "peak": 10}
    case = scenario(three_rooms(), *people, fire=fire, alarm=AT_ONCE)
    assert list(flagged(egresssim.run(case, occupant_class=Unwakeable))["sleeps_on"]) == [2]
    assert not flagged(egresssim.run(case))


def test_collapsing_in_clean_air_is_flagged():
    fire = {"room": "c", "growth": "slow", "peak": 10}
    result = run(three_rooms(), person("x", "a", never_responds=1), fire=fire, alarm=AT_ONCE)
    assert not flagged(result)
    result.events.loc[len(result.events)] = 100.0, "collapsed", 1, "a@0", None
    assert list(flagged(result)) == ["falls_in_clean_air"]
