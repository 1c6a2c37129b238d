"""A setting that others leave without effect is doubted, and only then."""

import pytest
from little_buildings import air, lift, person, three_rooms, tower

import egresssim
from egresssim.errors import key_text
from egresssim.scenario.reading import read_text
from egresssim.scenario.writing import scenario_text
from egresssim.simulation.setup import setup_of

FIRE = {"room": "a", "growth": "fast", "peak": 500}
BURNING = {
    "format": 1,
    "building": three_rooms(),
    "fire": FIRE,
    "detectors": [{"kind": "smoke", "rooms": "a"}],
    "occupants": [person("x", "b", asleep=1, impaired=0.5)],
    "fire_brigade": {"response_time": 60},
    "duration": 600,
}
TOWER = {"building": tower(4), "fire.room": "office@1", "detectors.0.rooms": "office"}
TOWER |= {"occupants.x.rooms": "office", "occupants.x.count": 10}
DRILL = {"fire": None, "detectors": None}
GIVEN = {"fire": None, "conditions": [air("a", extinction=1)]}
DELAYED = {"occupants": [person("x", "b", pre_movement=30)]}
LOCAL = {"detectors.0.sounds": "local"}
DOOR = "building.storeys.0.doors.0"
FAN = {"fans": [{"room": "b", "kind": "extract", "flow": 1, "started_by": "a"}]}
WINDOW = {"building.storeys.0.windows": [{"room": "a", "at": [5, 8], "width": 1, "height": 1}]}
TYPED = {"fire": {"room": "a", "type": "flashover"}}
SECOND = {"further_fires": [{"item": 21, "ignition": {"distance": 1, "critical_flux": "easy"}}]}


def doubts(*changes):
    scenario = egresssim.load(BURNING, changes={k: v for each in changes for k, v in each.items()})
    return scenario, {key_text(doubt.key): doubt.problem for doubt in setup_of(scenario).doubts}


@pytest.mark.parametrize(
    ("key", "value", "ground", "idle_with", "cause"),
    [
        ("limits", {"visibility": 5}, {}, DRILL, "a drill"),
        ("model.dose", "fds", {}, DRILL, "a drill"),
        ("building.wall_leakage", 0, {}, GIVEN, "`conditions`"),
        ("fire_brigade.attack_time", 9, {}, GIVEN, "`conditions`"),
        ("detectors.0.spacing", 3, {}, GIVEN, "all over a room"),
        ("detectors.0.spacing", 3, {}, {"detectors.0.at": [[5, 5]]}, "`at`"),
        ("occupants.0.impaired", 1, {}, DELAYED, "whole delay"),
        ("occupants.0.asleep", 1, {}, DELAYED, "whole delay"),
        ("alarm.kind", "voice", {}, DELAYED, "whole delay"),
        ("behaviour.dressing", 2, {}, {"occupants.x.asleep": 0}, "`asleep`"),
        ("occupants.0.speed", 0.5, {}, {"occupants.x.needs": "arm"}, "`needs`"),
        ("occupants.0.tolerance", 9, {}, {"model.turn_back": False}, "turn_back"),
        ("occupants.0.profile", "office", {}, {"occupants.x.mix": {"older": 1}}, "`mix`"),
        ("alarm.delay", 30, {"alarm.at": 10}, LOCAL, "only `at`"),
        ("alarm.at", 300, {}, {"duration": 200}, "The run ends"),
        ("fans.0.starts_at", 300, FAN, {"duration": 200}, "The run ends"),
        ("strategy.kind", "phased", TOWER, LOCAL, "central alarm"),
        ("strategy.first", "0..2", TOWER | {"strategy": "phased"}, {"building": tower(2)}, "first"),
        ("strategy.first", None, {"strategy.kind": "stay_put"}, GIVEN, "calls nobody"),
        (
            "strategy.lifts",
            {},
            TOWER | {"building": tower(4, lifts=[lift()])},
            {"strategy.discounted": "car"},
            "discounted",
        ),
        ("fans.0.started_by", "a", FAN, {"detectors.0.rooms": "c"}, "None of these rooms"),
        ("fans.0.delay", 9, FAN, {"fans.0.started_by": None, "fans.0.starts_at": 0}, "detection"),
        ("fire.door", "closed", {}, {f"{DOOR}.state": "open"}, "a-corridor@0 is built open"),
        ("fire.door", "open", {}, {f"{DOOR}.state": "open"}, "built open"),
        (f"{DOOR}.open_time", 9, {}, {f"{DOOR}.state": "closed"}, "self_closing"),
        (
            "building.storeys.0.windows.0.opens_at",
            9,
            WINDOW,
            {"building.storeys.0.windows.0.state": "open"},
            "open from the start",
        ),
        ("fire.flashover", {"growth": "slow"}, TYPED, {"fire.type": "smouldering"}, "`type`"),
        ("fire.fuel.co_yield", 0.3, TYPED, {"fire.type": "smouldering"}, "replaces it"),
        (
            "fire.flashover.fuel_bed_limit",
            500,
            TYPED,
            {"fire.flashover.burning_rate": "law"},
            "`burning_rate`",
        ),
        ("further_fires.0.ignition.distance", 2, SECOND, {"fire.spread": "object"}, "object"),
        ("model.time_step", 0.8, {}, {"model.smoke_step": 0.5}, "smoke_step"),
    ],
)
def test_a_setting_is_doubted_where_it_is_idle(key, value, ground, idle_with, cause):
    assert doubts(ground, {key: value})[1] == {}
    found = doubts(ground, idle_with, {key: value})[1]
    assert [cause in problem for place, problem in found.items() if key.startswith(place)] == [True]


@pytest.mark.parametrize("ground", [{}, DRILL, GIVEN, DELAYED, TYPED])
def test_a_scenario_saved_in_full_has_the_same_doubts(ground):
    scenario, found = doubts(ground, {"limits.visibility": 20, "behaviour.signals.voice.wakes": 1})
    again = egresssim.load(read_text(scenario_text(scenario)[0])[0])
    assert found
    assert setup_of(again).doubts == setup_of(scenario).doubts


def test_a_slip_that_makes_one_party_of_a_whole_building_is_doubted():
    group = {"occupants.x.rooms": ["a", "b", "c"], "occupants.x.count": 9}
    assert doubts(group, {"occupants.x.party": "by_room"})[1] == {}
    assert (
        "All 9 are one party"
        in doubts(group, {"occupants.x.party": "family"})[1]["occupants.0.party"]
    )


def test_one_doubt_names_all_the_keys_of_one_cause():
    [problem] = doubts(DRILL, {"model.dose": "fds", "building.wall_leakage": 0})[1].values()
    assert problem.endswith("The same holds for building.wall_leakage.")


@pytest.mark.parametrize(
    ("key", "slip", "meant"),
    [
        ("occupants.0.pre_movement", 2, "2 min"),
        ("occupants.0.pre_movement", {"lognormal": {"median": 1.5, "sigma": 1}}, 0),
        ("fire_brigade.response_time", 10, "10 min"),
        ("strategy.interval", 2, "2 min"),
    ],
)
def test_minutes_that_are_read_as_seconds_are_doubted(key, slip, meant):
    ground = DELAYED | TOWER | {"strategy": "phased"}
    assert doubts(ground, {key: meant})[1] == {}
    assert " is only " in doubts(ground, {key: slip})[1][key]


def test_limits_that_nothing_can_pass_are_doubted():
    off = dict.fromkeys(("visibility", "temperature", "radiant_flux", "dose", "irritants"), "none")
    assert [*doubts({"limits": off})[1]] == ["limits"]
    assert doubts({"limits": off | {"small_room_visibility": 5}})[1] == {}


def test_a_fire_room_whose_door_was_forgotten_is_doubted():
    assert doubts({DOOR: None})[1]["fire.room"].startswith("No door or opening joins a@0")
