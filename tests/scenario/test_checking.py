"""Each slip gets one message with the file, the line, the key and a remedy."""

import sys
from pathlib import Path

import pytest
from drafting import TWO_ROOMS, edited, faults_of, only_fault, scenario_of
from hypothesis import given, settings
from hypothesis import strategies as st

from egresssim.building.plan import lay_out
from egresssim.building.survey import Survey
from egresssim.scenario.checking import draft_scenario
from egresssim.scenario.reading import read_text

STOREY = "building.storeys.0"
NO_SUCH_HOME = "There is no file" if sys.platform == "win32" else "cannot be followed"


@pytest.mark.parametrize(
    ("old", "new", "place", "remedy"),
    [
        ("0.9}", "900}", f"11: {STOREY}.doors.0.width", "Is it in millimetres? Write 0.9"),
        ("width: 0.9", "widht: 0.9", f"11: {STOREY}.doors.0.widht", "Did you mean 'width'?"),
        ("0.9}", "0.9 s}", f"11: {STOREY}.doors.0.width", "Use m or a unit of that kind."),
        ("0.9}", ".nan}", f"11: {STOREY}.doors.0.width", "Give one from 0.35 to 30 m."),
        ("0.9}", "'0,9'}", f"11: {STOREY}.doors.0.width", "Write decimals with a point"),
        ("0.9}", "}", f"11: {STOREY}.doors.0.width", "Add it. `width`: The clear width."),
        ("0.9}", "0.9, state: opne}", f"11: {STOREY}.doors.0.state", "Did you mean 'open'?"),
        ("[0, 0, 10, 6]", "[0, 0, 10]", f"8: {STOREY}.rooms.0.rect", "[x0, y0, x1, y1]"),
        ("levels: 0", "levels: 0-2", f"5: {STOREY}.levels", "a span like 0..8"),
        ("hall, outside", "hall, Outside", f"12: {STOREY}.doors.1.between", "mean 'outside'?"),
        ("12}", "12, asleep: true}", "14: occupants.0.asleep", "Write 1 for all"),
        ("storeys", "stories", "4: building.stories", "Did you mean 'storeys'?"),
        ("      rooms:", "      spaces:", f"7: {STOREY}.spaces", "Choose from: levels"),
        ("format: 1", "format: 2", "1: format", "update egresssim"),
        ("12}", "12.5}", "14: occupants.0.count", "whole number"),
        ("12}", "12, asleep: 50}", "14: occupants.0.asleep", "Is it in per cent? Write 0.5"),
        ("12}", "12, speed: {unifrom: [1, 2]}}", "14: occupants.0.speed.unifrom", "'uniform'"),
        ("12}", "12, speed: {uniform: [2, 1]}}", "14: occupants.0.speed", "least to greatest"),
        # In braces a comma ends a value, so these would quietly mean 1 person and one room.
        ("12}", "1,200}", "14: occupants.0.200", "A comma ends a value."),
        ("rooms: office,", "rooms: office, hall,", "14: occupants.0.hall", "values in [ ]"),
    ],
)
def test_a_slip(old, new, place, remedy):
    message = only_fault(edited(old, new))
    assert message.startswith(f"case.yaml:{place}: ")
    assert remedy in message


@pytest.mark.parametrize(
    ("section", "key", "words"),
    [
        ("fire: {room: office}", "fire", "one of type, growth, hrr"),
        ("fire: {type: flashover}", "fire.room", "This is missing."),
        ("fire: {room: office, growth: fast}", "fire", "needs both growth and peak"),
        ("fire: {room: office, type: flashover, peak: 900}", "fire.peak", "exclude each other"),
        ("fire: {room: office, growth: 0.0469, peak: 900}", "fire.growth", "write 150"),
        ("fire: {room: office, growth: fast, peak: 2e6}", "fire.peak", "Is it in watts?"),
        ("fire: {room: office, type: flashover, fuel: wod}", "fire.fuel", "Did you mean 'wood'?"),
        ("fire: {room: office, type: flashover, fuel: {co_yield: 0}}", "fire.fuel", "lacks"),
        ("fire: {room: office, hrr: absent.csv}", "fire.hrr.file", "There is no file"),
        ("fire: {room: office, hrr: ~no-such-user/a.csv}", "fire.hrr.file", NO_SUCH_HOME),
        ("fire: {room: office, hrr: [[9, 0], [5, 90]]}", "fire.hrr.points", "in order of time"),
        ("conditions: [{rooms: hall, extinction: 1, co_ppm: }]", "conditions.0.co_ppm", "missing"),
        ("conditions: [{rooms: hall, co_ppm: .nan}]", "conditions.0.co_ppm", "not a number"),
        ("conditions: [{rooms: hall, co_ppm: [0, 10]}]", "conditions.0.co_ppm", "[time, value]"),
        ("conditions: [{rooms: hall, extinction: 1, soot_mg_m3: 9}]", "conditions.0", "Keep one."),
        ("fire: {room: office, hrr: 'C:\\a.csv'}", "fire.hrr.file", "Give a path relative"),
        ('fire: {room: office, hrr: "a\\new.csv"}', "fire.hrr.file", "without the double quotes"),
        ("limits: {visibility: -1}", "limits.visibility", "outside 0.1 to 100 m"),
        ("limits: {visibility: off}", "limits.visibility", "none"),
    ],
)
def test_a_slip_in_a_further_section(section, key, words):
    message = only_fault(TWO_ROOMS + section)
    assert message.startswith(f"case.yaml:15: {key}: ")
    assert words in message


def test_all_faults_are_listed_at_once_in_the_order_of_the_file():
    text = edited(
        *("name: Two rooms", "name: Two rooms\nname: Again"),
        *("[0, 0, 10, 6]", "[0, 0, 10.5, 6]"),
        *("0.9}", "900}"),
        *("at: [14, 3], width", "at: [20, 3], widht"),
        *("count", "cuont"),
    )
    assert [fault.split(": ")[:2] for fault in faults_of(text)] == [
        ["case.yaml:3", "name"],
        ["case.yaml:10", f"{STOREY}.rooms.1.rect"],
        ["case.yaml:12", f"{STOREY}.doors.0.width"],
        ["case.yaml:13", f"{STOREY}.doors.1.widht"],
        ["case.yaml:13", f"{STOREY}.doors.1.at"],
        ["case.yaml:15", "occupants.0.cuont"],
    ]


def test_a_fault_keeps_its_line_after_a_bad_item_and_under_a_misspelt_key():
    text = edited("doors", "dors", "[office, hall]", "office", "[14, 3]", "[20, 3]")
    assert [fault.split(": ")[:2] for fault in faults_of(text)] == [
        ["case.yaml:10", f"{STOREY}.dors"],
        ["case.yaml:11", f"{STOREY}.dors.0.between"],
        ["case.yaml:12", f"{STOREY}.dors.1.at"],
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("height: 3.0", "height: tall"),
        ("height: 3.0", "ceiling: 2.7"),
        ("levels: 0", "levels: 0 to 1"),
        ("levels: 0", "levels: ground"),
        ("levels: 0", "elevation: 0"),
    ],
)
def test_a_storey_whose_height_or_levels_cannot_be_read_is_still_checked(old, new):
    first, second = faults_of(edited(old, new, "[14, 3]", "[20, 3]"))
    assert f"{STOREY}.{old.partition(':')[0]}: " in first
    assert f"{STOREY}.doors.1.at: " in second


def test_a_blank_key_has_its_default():
    assert scenario_of(TWO_ROOMS + "fire:\nduration:\n") == scenario_of(TWO_ROOMS)


def test_one_visibility_holds_in_small_rooms_too():
    assert scenario_of(TWO_ROOMS).limits.small_room_visibility == 5
    assert scenario_of(TWO_ROOMS + "limits: {visibility: 10}").limits.small_room_visibility == 10


def _places(data, path=()):
    parts = data.items() if isinstance(data, dict) else enumerate(data)
    for word, value in parts:
        yield (*path, word)
        if isinstance(value, dict | list):
            yield from _places(value, (*path, word))


BURNING = TWO_ROOMS + "fire: {room: office, growth: fast, peak: {uniform: [1, 2]}, fuel: wood}"
JUNK = [None, 0, -1, 0.5, 1e9, float("nan"), True, "", "x", "3 ft", "outside", "*", "0..3"]
JUNK += [[], {}, [[]], [1, 2], ["a", "b"], [{}], [None], {"a": 1}, {"uniform": [1, 2]}]


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(list(_places(read_text(BURNING)[0]))), st.sampled_from(JUNK))
def test_any_value_anywhere_gives_a_scenario_or_a_fault(place, value):
    section = data = read_text(BURNING)[0]
    for word in place[:-1]:
        section = section[word]
    section[place[-1]] = value
    draft = draft_scenario(data, Path.cwd())
    assert draft.scenario or draft.faults
    if draft.scenario:
        survey = Survey()
        assert lay_out(draft.scenario.building, survey).rooms or survey.faults


@pytest.mark.parametrize(
    ("lognormal", "words"),
    [
        ({"median": 60, "sigma": 30}, "that of their natural logarithm"),
        ({"mean": 60, "sd": 30}, "mean / sqrt(c)"),
    ],
)
def test_a_lognormal_given_by_the_spread_of_its_values_is_refused(lognormal, words):
    assert words in only_fault(TWO_ROOMS, {"occupants.0.pre_movement": {"lognormal": lognormal}})


@pytest.mark.parametrize(("word", "command"), [("branches", "risk"), ("alternatives", "compare")])
def test_a_study_in_place_of_a_scenario_names_its_command(word, command):
    fault = only_fault(f"format: 1\nscenario: a.yaml\n{word}: {{}}\n")
    assert fault == f"case.yaml:2: scenario: This file is a study. Use `egresssim {command}`."
