"""Meeting smoke: going on, ducking, turning back and sheltering."""

import pytest
from little_buildings import air, one_room, person, row, run, scenario, three_rooms, times, tower

import egresssim

AT_ONCE = {"at": 0}


def leaver(rooms="b", at=(15, 4), **keys):
    return person("x", rooms, list(at), **{"pre_movement": 0, "tolerance": 3} | keys)


def test_smoke_within_their_tolerance_only_slows_them():
    # Fridolf: at a visibility of 2 / K = 2 m, 0.34 m/s less than the 1 m/s at 3 m.
    result = run(
        one_room(), leaver("hall", (20, 2), tolerance=2), conditions=[air("hall", extinction=1)]
    )
    assert row(result, "x").out_s == pytest.approx(20 / 0.66, abs=1)
    assert not times(result, "turned_back")


def test_they_crawl_under_a_low_layer_and_breathe_none_of_it():
    smoke = [air("corridor", extinction=5, co_ppm=5000, layer_height=0.66)]
    result = run(three_rooms(), leaver(), alarm=AT_ONCE, conditions=smoke)
    assert len(times(result, "ducked")) == 1
    assert (row(result, "x").out_s, row(result, "x").fed_gas) == (
        pytest.approx(2 + 14.6 / 0.7, abs=2),
        0,
    )


def test_without_turn_back_they_walk_on_upright():
    smoke = [air("corridor", extinction=5, co_ppm=5000, layer_height=0.66)]
    result = run(
        three_rooms(), leaver(), alarm=AT_ONCE, conditions=smoke, model={"turn_back": False}
    )
    assert row(result, "x").out_s == pytest.approx(2 + 14.6 / 0.2, rel=0.08)
    assert row(result, "x").fed_gas > 0.2


def test_half_turn_back_at_a_visibility_of_three_metres():
    crowd = {"name": "all", "rooms": "b", "count": 150, "pre_movement": {"uniform": [0, 300]}}
    result = run(three_rooms(), crowd, alarm=AT_ONCE, conditions=[air("corridor", extinction=1)])
    assert result.summary["outcomes"]["trapped"] == pytest.approx(75, abs=18)


def test_a_smoke_logged_stair_sends_those_who_meet_it_to_the_other():
    people = leaver("office@2", (2, 5)), person("far", "office@2", [18, 5], pre_movement=0)
    result = run(tower(2), *people, alarm=AT_ONCE, conditions=[air("west", extinction=5)])
    assert result.occupants.exit.tolist() == ["east_exit@0"] * 2
    assert times(result, "turned_back") == [pytest.approx(2, abs=1)]  # they had to see it first
    assert row(result, "x").out_s - row(result, "far").out_s == pytest.approx(20, abs=2.5)


def test_smoke_lower_down_a_stair_sends_them_back_up_and_across():
    smoke = [air("west@0..1", extinction=5)]
    result = run(tower(3), leaver("office@3", (2, 5)), alarm=AT_ONCE, conditions=smoke)
    assert row(result, "x").exit == "east_exit@0"
    assert "office@2" in result.passages.to.tolist()
    assert len(times(result, "turned_back")) <= 2


def test_they_shelter_and_try_again_when_it_clears():
    smoke = [air("corridor", end=100, extinction=5)]
    result = run(three_rooms(), leaver(), alarm=AT_ONCE, conditions=smoke)
    assert times(result, "trapped") == [pytest.approx(2, abs=1)]
    # They check the door every 60 s.
    assert row(result, "x").out_s == pytest.approx(2 + 60 + 60 + 15, abs=3)


def test_where_it_never_clears_they_end_trapped_and_unharmed():
    smoke = [air("corridor", extinction=5, co_ppm=5000)]
    result = run(three_rooms(), leaver(), alarm=AT_ONCE, conditions=smoke)
    x = row(result, "x")
    assert (x.outcome, x.end_room, x.fed_gas) == ("trapped", "b@0", 0)


def test_nobody_stays_in_smoke_for_fear_of_smoke_that_is_no_worse():
    smoke = [air(["b", "corridor"], extinction=5)]
    assert row(run(three_rooms(), leaver(), conditions=smoke), "x").outcome == "escaped"


def test_nobody_stays_under_thick_smoke_for_fear_of_thin():
    smoke = [air("office@1", extinction=10, layer_height=1.2), air(["west", "east"], extinction=1)]
    result = run(tower(1), leaver("office@1", (5, 5), tolerance=6), conditions=smoke)
    assert row(result, "x").outcome == "escaped"


def in_a_stair_that_fills(level, one_way=False):
    """They are on the first flight when it goes dark, from top to bottom at once."""
    building = tower(level)
    for door in building["storeys"][0]["doors"]:
        door["one_way"] = one_way and door["between"] == ["office", "west"]
    x = leaver(f"office@{level}", (1, 5))
    return run(building, x, alarm=AT_ONCE, conditions=[air("west", start=5, extinction=3)])


def test_somebody_overtaken_by_smoke_in_a_stair_leaves_it_at_the_next_door():
    result = in_a_stair_that_fills(8)
    assert "office@7" in result.passages.to.tolist()
    assert row(result, "x").exit == "east_exit@0"


@pytest.mark.parametrize(("level", "one_way"), [(8, True), (2, False)])
def test_they_stay_in_it_if_no_door_lets_them_back_in_or_they_are_nearly_out(level, one_way):
    result = in_a_stair_that_fills(level, one_way)
    assert (row(result, "x").exit, times(result, "turned_back")) == ("west_exit@0", [])


@pytest.mark.parametrize(
    ("level", "one_way", "is_told"), [(8, False, True), (8, True, False), (2, False, False)]
)
def test_going_back_on_to_a_storey_is_warned_of(level, one_way, is_told):
    warnings = in_a_stair_that_fills(level, one_way).summary["warnings"]
    assert any("back on to a storey, by office-west@7." in text for text in warnings) == is_told
    assert any("`one_way`" in text for text in warnings) == is_told


def test_turning_from_a_stair_without_entering_it_is_not_warned_of():
    smoke = [air("west", extinction=5)]
    result = run(tower(2), leaver("office@2", (2, 5)), alarm=AT_ONCE, conditions=smoke)
    assert times(result, "turned_back")
    assert not any("`one_way`" in text for text in result.summary["warnings"])


@pytest.mark.parametrize(("crawl_height", "is_told"), [(0.6, True), (2, False)])
def test_owing_one_s_life_to_the_air_under_the_smoke_is_warned_of(crawl_height, is_told):
    fuel = {"name": "upholstered_furniture", "co_yield": 0.3}
    fire = {"room": "hall", "at": [2, 2], "growth": "fast", "peak": 100, "fuel": fuel}
    building = one_room(12, 10)  # whose smoke leaves by a door that nobody may use
    building["storeys"][0]["doors"][0] |= {"usable": {"until": 1}, "height": 1.7}
    x = leaver("hall", (10, 8))
    behaviour = {"crawl_height": crawl_height}
    result = run(building, x, fire=fire, alarm=AT_ONCE, behaviour=behaviour, duration=1500)
    told = any("1 person would have collapsed" in text for text in result.summary["warnings"])
    assert (told, not times(result, "collapsed")) == (is_told, is_told)


def test_the_door_of_a_shelter_is_shut_again_behind_a_bolder_person():
    fire = {"room": "corridor", "at": [29, 1], "growth": "ultrafast", "peak": 300}
    timid = leaver("a", (5, 6), pre_movement=100, tolerance=1000)
    bold = person("bold", "a", [5, 6], pre_movement=125, tolerance=0.01)

    def smoke_in_the_room(*people):
        keys = {"fire": fire, "alarm": AT_ONCE, "duration": 400}
        keys["behaviour"] = {
            "retry_after": 600,
            "unbearable_heat": 500,
            "last_resort_visibility": 1000,
        }
        result = run(three_rooms("closed", ["west"]), *people, **keys)
        assert row(result, "x").outcome == "trapped"
        return result.conditions.query("room == 'a@0'").interface_m.iloc[-1]

    assert smoke_in_the_room(timid, bold) > 0.75 * smoke_in_the_room(timid)


def test_nobody_walks_past_flames_when_another_exit_is_clear():
    fire = {"room": "corridor", "at": [2, 1], "growth": "ultrafast", "peak": 600}
    result = run(
        three_rooms(), leaver("a", (5, 4), pre_movement=45), fire=fire, alarm=AT_ONCE, duration=150
    )
    assert row(result, "x").exit == "east@0"


def test_a_follower_s_story_tells_why_they_are_trapped():
    people = leaver(party="home"), person("child", "b", [15, 4], party="home", mix={"child": 1})
    result = run(three_rooms(), *people, alarm=AT_ONCE, conditions=[air("corridor", extinction=5)])
    assert "Is trapped in b@0 by smoke" in result.story(2)


@pytest.mark.parametrize(("choice", "outcome"), [("go_on", "escaped"), ("turn_back", "trapped")])
def test_a_subclass_decides(choice, outcome):
    class Decided(egresssim.Occupant):
        def meet_smoke(self, smoke):
            assert smoke.visibility == pytest.approx(3 / 5)
            return choice

    case = scenario(
        three_rooms(), leaver(), alarm=AT_ONCE, conditions=[air("corridor", extinction=5)]
    )
    assert row(egresssim.run(case, occupant_class=Decided), "x").outcome == outcome


def test_the_trapped_keep_under_a_layer_that_comes_down_on_them():
    smoke = [
        air("corridor", extinction=50),
        air("b", 20, extinction=5, co_ppm=5000, layer_height=1),
    ]
    x = row(run(three_rooms(), leaver(), alarm=AT_ONCE, conditions=smoke), "x")
    assert (x.outcome, x.fed_gas) == ("trapped", 0)


@pytest.mark.parametrize(("extinction", "outcome"), [(0.3, "escaped"), (1.0, "trapped")])
def test_a_haze_on_the_only_route_traps_nobody(extinction, outcome):
    """They would keep out of 10 m and of 3 m alike, but the last resort is 5 m."""
    timid = person("x", "b", pre_movement=0, tolerance=25)
    haze = [air("corridor", extinction=extinction)]
    assert row(run(three_rooms(), timid, alarm={"at": 0}, conditions=haze), "x").outcome == outcome
