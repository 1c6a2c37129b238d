"""Margins and every rule of the verdict. One person leaves `a` at 22 s and the corridor at 27 s."""

import pytest
from little_buildings import air, person, run, three_rooms

LEAVER = person("x", "a", [5, 4], pre_movement=20, tolerance=0.1)
FIRE = {"room": "a", "at": [9, 7], "growth": "ultrafast", "peak": 500}


def smoky_at(time, *people, **keys):
    smoke = [air("corridor", time, extinction=0.7)]
    return run(three_rooms(), LEAVER, *people, **{"alarm": {"at": 0}, "conditions": smoke} | keys)


def warned(result, words):
    return any(words in text for text in result.summary["warnings"])


def test_the_margin_is_aset_less_rset():
    result = smoky_at(100)
    room = result.rooms.set_index("room").loc["corridor@0"]
    assert (room.aset_s, room.aset_criterion) == (pytest.approx(100, abs=1), "visibility")
    assert (room.rset_s, result.summary["margin_s"]) == (
        pytest.approx(27, abs=1),
        pytest.approx(73, abs=1.5),
    )


@pytest.mark.parametrize(
    ("limits", "verdict"),
    [
        ({}, "pass"),
        ({"required_margin": 70}, "pass"),
        ({"required_margin": 76}, "fail"),
        ({"required_factor": 3.5}, "pass"),
        ({"required_factor": 4}, "fail"),
    ],
)
def test_the_required_margin_and_factor(limits, verdict):
    assert smoky_at(100, limits=limits).summary["verdict"] == verdict


def test_leaving_after_aset_fails_even_while_others_are_unfinished():
    assert smoky_at(10).summary["verdict"] == "fail"
    assert smoky_at(10, person("slow", "c", pre_movement=5000)).summary["verdict"] == "fail"


def test_somebody_unfinished_leaves_it_undetermined():
    result = smoky_at(100, person("slow", "c", pre_movement=5000))
    assert (result.summary["verdict"], result.summary["rset_s"]) == ("undetermined", None)
    assert warned(result, "1 person unfinished")


def test_a_drill_is_undetermined():
    summary = run(three_rooms(), LEAVER).summary
    assert (summary["verdict"], summary["margin_s"]) == ("undetermined", None)


@pytest.mark.parametrize(
    ("other", "keys", "words"),
    [
        ({"needs": "bed"}, {}, "trapped"),
        ({"needs": "bed"}, {"fire_brigade": {"response_time": 10}}, "rescued"),
        ({"pre_movement": 5000}, {"conditions": [air("c", co_ppm=30000)]}, "died"),
        ({"pre_movement": 5000}, {"conditions": [air("c", end=55, co_ppm=30000)]}, "collapsed"),
        ({"pre_movement": 5000}, {"conditions": [air("c", extinction=1)]}, "stayed in c@0"),
    ],
)
def test_harm_fails_with_no_margin(other, keys, words):
    summary = smoky_at(100, person("other", "c", **other), **keys).summary
    assert (summary["verdict"], summary["margin_s"], summary["rset_s"]) == ("fail", None, None)
    assert words in summary["reason"]


def test_a_room_that_nobody_used_does_not_count():
    summary = smoky_at(0, conditions=[air("c", extinction=5)]).summary
    assert (summary["verdict"], summary["margin_s"]) == ("pass", None)


@pytest.mark.parametrize(("waived", "verdict"), [(False, "fail"), (True, "pass")])
def test_the_fire_room_has_its_own_margin_which_can_be_waived(waived, verdict):
    limits = {"required_margin": 30, "waive_origin": waived}
    result = run(three_rooms(), LEAVER, fire=FIRE, alarm={"at": 0}, limits=limits, duration=100)
    room = result.rooms.set_index("room").loc["a@0"]
    assert result.summary["origin_margin_s"] == pytest.approx(room.aset_s - 22, abs=1)
    assert result.summary["verdict"] == verdict


@pytest.mark.parametrize("limits", [{"required_margin": 120}, {"required_factor": 5}])
def test_a_run_too_short_to_show_the_margin_does_not_pass(limits):
    short, long = (smoky_at(100, duration=end, limits=limits).summary for end in (60, 200))
    assert (short["verdict"], long["verdict"]) == ("undetermined", "fail")
    assert "Lengthen `duration`" in short["reason"]


def test_a_run_that_outlasts_the_margin_passes_and_says_where_aset_lies():
    result = smoky_at(100, duration=60, limits={"required_margin": 30})
    assert (result.summary["verdict"], result.summary["margin_s"]) == ("pass", None)
    assert warned(result, "ASET lies beyond the run's end, at 60 s, in corridor@0 and a@0.")
    assert warned(result, "a margin of 33 s or more")


@pytest.mark.parametrize(("duration", "is_warned"), [(150, True), (600, False)])
def test_a_later_aset_is_warned_of_only_if_it_could_lower_the_margin(duration, is_warned):
    """The margin of `a` is 78 s. `c` stays clean, and is left at 95 s."""
    smoke = [air("a", 100, extinction=0.7)]
    late = person("late", "c", [25, 4], pre_movement=93)
    result = smoky_at(0, late, conditions=smoke, duration=duration)
    assert result.summary["margin_s"] == pytest.approx(78, abs=1)
    assert warned(result, "ASET lies beyond") == is_warned


def test_exposure_to_burnt_fuel_alone_is_a_growing_dose():
    result = smoky_at(0, person("x2", "c", needs="bed"), conditions=[air("c", burnt_g_m3=20)])
    assert result.summary["still_taking_dose"] == 1
    assert result.summary["deaths_by_method"]["ct"] == 0  # 200 of 900 g min/m3


def test_rset_is_split_into_four_parts():
    keys = {"detectors": [{"kind": "smoke", "rooms": "c"}], "alarm": {"delay": 30}}
    summary = smoky_at(0, conditions=[air("c", 40, extinction=5)], **keys).summary
    parts = summary["rset_parts"]
    assert list(parts.values()) == [summary["detection_s"], 30, 20, pytest.approx(7, abs=1)]
    assert sum(parts.values()) == pytest.approx(summary["rset_s"], abs=0.01)


def test_t95_leaves_out_the_slowest_twentieth():
    crowd = person("crowd", "a", [5, 4], count=18, pre_movement=0)
    summary = run(three_rooms(), crowd, LEAVER, person("last", "c", pre_movement=5000)).summary
    assert (summary["t95_s"], summary["rset_s"]) == (pytest.approx(27, abs=1), None)


def test_a_story_tells_what_was_noticed_chosen_passed_and_breathed():
    gas = [air("corridor", extinction=5, co_ppm=800, layer_height=1.2)]
    result = run(three_rooms(), person("x", "a", tolerance=3), alarm={"at": 0}, conditions=gas)
    story, place = result.story(1), 0
    for words in (
        "starts awake in a@0",
        "5.0 s  Notices the alarm bell",
        "105.0 s  Decides",
        "135.0 s  Sets off",
        "Ducks",
        "Enters corridor@0",
        "Gets out by west@0",
        "Outcome: escaped",
        "clean air",
    ):
        place = story.index(words, place)
    with pytest.raises(ValueError, match="The ids are 1 to 1"):
        result.story(2)


@pytest.mark.parametrize(("duration", "is_warned"), [(20, True), (60, False)])
def test_a_pass_says_when_people_still_shelter_from_a_burning_fire(duration, is_warned):
    keys = {"fire": {"room": "a", "hrr": [[0, 0], [30, 30], [40, 0]]}, "strategy": "stay_put"}
    summary = run(three_rooms(), person("x", "c"), duration=duration, **keys).summary
    assert summary["verdict"] == "pass"
    assert any("fire still burnt" in warning for warning in summary["warnings"]) == is_warned


def test_given_conditions_have_no_fire_room_to_waive_and_say_so():
    summary = smoky_at(10, limits={"waive_origin": True}).summary
    assert summary["verdict"] == "fail"
    assert summary["warnings"][0].startswith("limits.waive_origin: ")
