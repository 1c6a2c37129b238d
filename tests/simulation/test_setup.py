"""What can only be checked against the plan, and what a run leaves behind."""

import gc
import weakref

import pytest
from little_buildings import air, lift, person, run, scenario, three_rooms, tower

import egresssim


def faults(building, *people, **keys):
    with pytest.raises(egresssim.InputError) as caught:
        scenario(building, *people, **keys)
    return [str(fault) for fault in caught.value.faults]


def test_people_in_a_room_with_no_way_out_are_refused():
    building = three_rooms()
    del building["storeys"][0]["doors"][1]
    [fault] = faults(building, person("x", "b"))
    assert "b@0, from where the plan has no way out" in fault
    assert run(building, person("x", "a")).summary["outcomes"]["escaped"] == 1


def test_all_faults_are_told_at_once():
    found = faults(
        three_rooms(),
        person("x", "aa"),
        person("x", "a", exit="north"),
        fire={"room": "a", "at": [25, 5], "growth": "fast", "peak": 100},
        detectors=[{"kind": "smoke", "rooms": "attic"}],
        fans=[{"room": "b", "kind": "extract", "flow": 1, "height": 5, "starts_at": 0}],
        alarm={"rooms": "cellar"},
        fire_brigade={"response_time": 60, "entrance": "south"},
        strategy={"discounted": "wets", "lifts": {}, "refuges": [{"rooms": "roof"}]},
    )
    wanted = ["'aa'", "Another group", "north", "outside a@0", "attic", "above the ceiling"]
    for words in [*wanted, "cellar", "south", "wets", "no lifts", "roof"]:
        assert sum(words in fault for fault in found) == 1, (words, found)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"conditions": [air("c", co_ppm=1)]}, "Nothing sets off an alarm"),
        ({"detectors": [{"kind": "smoke", "rooms": "a"}]}, "no effect, as a drill has no fire"),
        ({"strategy": {"discounted": ["west", "east"]}}, "No way out of a@0 is ever usable"),
    ],
)
def test_doubts_become_warnings(keys, words):
    warnings = run(three_rooms(), person("x", "a"), duration=5, **keys).summary["warnings"]
    assert any(words in text for text in warnings)


def test_a_result_holds_neither_the_model_nor_its_agents():
    made = []

    class Watched(egresssim.Occupant):
        def __init__(self, model):
            super().__init__(model)
            made.extend([weakref.ref(self), weakref.ref(model)])

    people = {"name": "all", "rooms": "office@1..2", "count": 12, "profile": "residential"}
    case = scenario(
        tower(2, lifts=[lift()]),
        people,
        person("bed", "office@1", needs="bed"),
        person("staff", "office@0", role="staff", count=2),
        fire={"room": "office@2", "growth": "fast", "peak": 300},
        detectors=[{"kind": "smoke", "rooms": "office"}],
        fire_brigade={"response_time": 60},
        strategy={"lifts": {}, "refuges": [{"rooms": "lobby@1", "capacity": 3}]},
        duration=200,
    )
    result = egresssim.run(case, occupant_class=Watched)
    gc.collect()
    assert len(made) == 2 * result.summary["occupants"] == 30
    assert not any(reference() for reference in made)


def doubts(building, **keys):
    return run(building, person("x", "*@0"), **{"duration": 1} | keys).summary["warnings"]


def test_an_exit_that_repeats_on_upper_levels_is_doubted_unless_they_are_given():
    building = tower(2)
    main = building["storeys"][0]["doors"][1]
    main["levels"] = "0..2"
    assert not any("This exit" in warning for warning in doubts(building))
    del main["levels"]
    expected = "building.storeys.0.doors.1: This exit is on every level from 0 to 2"
    assert any(warning.startswith(expected) for warning in doubts(building))


FIRE = {"room": "a", "growth": "fast", "peak": 500}


@pytest.mark.parametrize(("share", "is_doubted"), [(0, True), (1, False)])
def test_lifts_for_some_with_no_stair_for_the_rest_are_doubted(share, is_doubted):
    strategy = {"discounted": ["west", "east"], "lifts": {"share": share}}
    result = run(tower(1, lifts=[lift()]), person("x", "office@1"), strategy=strategy, duration=1)
    assert any("no way out on foot" in w for w in result.summary["warnings"]) == is_doubted


def test_a_fire_above_its_ceiling_is_refused_on_loading():
    with pytest.raises(egresssim.InputError, match="not under the room's ceiling"):
        scenario(three_rooms(), fire=FIRE | {"elevation": 9})


def test_a_smothered_fire_is_warned_of():
    def is_warned(state):
        fire = {"room": "b", "growth": "ultrafast", "peak": 2000}
        result = run(three_rooms(state), fire=fire, duration=600)
        return any("lack of air" in warning for warning in result.summary["warnings"])

    assert is_warned("closed")
    assert not is_warned("open")
