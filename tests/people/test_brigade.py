"""The fire brigade: its call, its attack and its rescues."""

import pytest
from little_buildings import air, one_room, person, row, run, three_rooms, times, tower

CO_A_MINUTE = 0.03545  # the dose of 1000 ppm (Hurley and Bukowski, eq. 19)
BRIGADE = {"response_time": 100, "crews": 1, "crew_interval": 0, "preparation": 20}


def bedridden(count=1):
    return person("x", "hall", [20, 2], count=count, needs="bed")


@pytest.mark.parametrize(("by_alarm", "called_s"), [(True, 10), (False, 10 + 105 + 60)])
def test_it_is_called_by_the_alarm_or_by_a_person(by_alarm, called_s):
    brigade = BRIGADE | {"called_by_alarm": by_alarm}
    result = run(one_room(), person("x", "hall"), alarm={"at": 10}, fire_brigade=brigade)
    assert result.summary["brigade_called_s"] == called_s
    assert times(result, "arrived") == [called_s + 100]


def test_it_climbs_to_the_fire_and_puts_it_out():
    fire = {"room": "office@3", "growth": "ultrafast", "peak": 50}
    result = run(tower(3), fire=fire, alarm={"at": 0}, fire_brigade=BRIGADE, duration=450)
    flights = 3 * (3 * (1 + (0.279 / 0.178) ** 2) ** 0.5 + 4 * 1.2)
    [water_s] = times(result, "water_on_fire")
    assert water_s == pytest.approx(100 + flights / 0.45 + 120, abs=10)
    later = result.fires[result.fires.time_s > water_s].iloc[12]
    assert later.hrr_kw == pytest.approx(50 * 2.71828 ** ((water_s - later.time_s) / 30), rel=0.05)


@pytest.mark.parametrize(
    ("crews", "expected"), [(1, [190, 280, 370, 460]), (2, [190, 190, 280, 280])]
)
def test_crews_set_the_rate_of_rescue(crews, expected):
    # Each takes 20 m in at 1 m/s, 20 s to make ready, and 20 m out at 0.4 m/s.
    result = run(one_room(), bedridden(4), fire_brigade=BRIGADE | {"crews": crews})
    assert sorted(result.occupants.out_s) == pytest.approx(expected, rel=0.03)
    assert (result.summary["outcomes"]["rescued"], result.summary["rset_s"]) == (4, None)


def test_dose_goes_on_until_the_rescue_and_no_longer():
    gas = [air("hall", co_ppm=1000)]
    x = row(
        run(one_room(), bedridden(), alarm={"at": 0}, conditions=gas, fire_brigade=BRIGADE), "x"
    )
    assert (x.outcome, x.fed_gas) == ("rescued", pytest.approx(CO_A_MINUTE * 190 / 60, rel=0.01))


def test_the_collapsed_are_carried_out_and_the_dead_are_left():
    gas = [air("a", end=55, co_ppm=30000), air("c", co_ppm=30000)]
    people = person("down", "a", never_responds=1), person("dead", "c", never_responds=1)
    result = run(three_rooms(), *people, alarm={"at": 0}, conditions=gas, fire_brigade=BRIGADE)
    assert result.occupants.outcome.tolist() == ["rescued", "dead"]
    assert len(times(result, "went_for")) == 1


def test_a_trapped_household_is_led_out_whole():
    family = person("family", "b", count=5, party="by_room", pre_movement=0, tolerance=3)
    smoke = [air("corridor", extinction=2)]
    result = run(three_rooms(), family, alarm={"at": 0}, conditions=smoke, fire_brigade=BRIGADE)
    assert result.summary["outcomes"]["rescued"] == 5
    assert len(times(result, "went_for")) == 1


def test_two_crews_go_to_two_rooms():
    people = {"name": "all", "rooms": ["a", "c"], "per_room": 3, "pre_movement": 0, "tolerance": 3}
    keys = {"conditions": [air("corridor", extinction=2)], "fire_brigade": BRIGADE | {"crews": 2}}
    result = run(three_rooms(), people, alarm={"at": 0}, **keys)
    assert (result.summary["outcomes"]["rescued"], len(times(result, "went_for"))) == (6, 2)


def test_nobody_is_taken_from_clean_air_through_gas_that_would_harm_them():
    gas = [air("corridor", end=300, extinction=5, co_ppm=20000)]
    x = person("x", "b", needs="arm")
    result = run(three_rooms(), x, alarm={"at": 0}, conditions=gas, fire_brigade=BRIGADE)
    assert (row(result, "x").outcome, row(result, "x").fed_gas) == ("rescued", 0)


def test_the_shelter_of_somebody_under_its_smoke_is_judged_by_what_they_breathe():
    # Standing there for 15 minutes would be worse than the corridor. Lying low costs nothing.
    layer = air("b", extinction=5, co_ppm=20000, layer_height=1.2)
    gas = [layer, air("corridor", end=300, extinction=5, co_ppm=20000)]
    x = person("x", "b", pre_movement=0, tolerance=3)
    result = run(three_rooms(), x, alarm={"at": 0}, conditions=gas, fire_brigade=BRIGADE)
    assert row(result, "x").out_s > 300
    assert row(result, "x").fed_gas < 0.1


def test_leaving_somebody_in_shelter_is_warned_of():
    gas = [air("corridor", extinction=5, co_ppm=20000)]
    x = person("x", "b", needs="arm")
    result = run(three_rooms(), x, alarm={"at": 0}, conditions=gas, fire_brigade=BRIGADE)
    assert row(result, "x").outcome == "trapped"
    assert any("The brigade left 1 " in warning for warning in result.summary["warnings"])


def test_a_crew_leads_people_out_under_a_hot_layer():
    smoke = [air("corridor", temperature=130, layer_height=1.3, extinction=2)]
    timid = person("x", "b", never_responds=1)
    brigade = BRIGADE | {"rescue_dose": 1}
    result = run(three_rooms(), timid, alarm={"at": 0}, conditions=smoke, fire_brigade=brigade)
    assert row(result, "x").outcome == "rescued"
    assert row(result, "x").fed_heat < 0.05


def test_crews_on_their_way_up_slow_those_who_come_down():
    def rset_s(**keys):
        crowd = {"name": "all", "rooms": "office@1..4", "per_room": 50, "pre_movement": 0}
        stuck = person("stuck", "lobby@4", count=12, needs="bed")
        people = run(tower(4, ["west"]), crowd, stuck, duration=400, **keys).occupants
        return people.out_s[people.group == "all"].max()

    brigade = {"response_time": 20, "crews": 12, "crew_interval": 5, "preparation": 600}
    # Twelve crews of two take the turns of 24 people at the stair's 0.91 people a second. At the
    # most they stop it for as long as they take to go in and climb a storey of 10.4 m.
    assert 24 / 0.91 < rset_s(fire_brigade=brigade) - rset_s() < 12 * 5 + 10.4 / 0.45


def test_those_whom_a_crew_leads_keep_under_the_smoke():
    smoke = [air("corridor", extinction=5, co_ppm=1000, layer_height=1.2)]
    x = person("x", "b", never_responds=1, tolerance=3)
    result = run(three_rooms(), x, alarm={"at": 0}, conditions=smoke, fire_brigade=BRIGADE)
    assert (row(result, "x").outcome, row(result, "x").fed_gas) == ("rescued", 0)


def test_a_crew_carries_on_somebody_who_collapses_on_the_way():
    # 12,000 ppm of CO gives 0.465 a minute: a collapse at 129 s, halfway along the corridor.
    keys = {"alarm": {"at": 0}, "conditions": [air("*", co_ppm=12000)]}
    x = person("x", "c", [25, 3], never_responds=1)
    brigade = BRIGADE | {"response_time": 70}
    result = run(three_rooms(exits=["west"]), x, fire_brigade=brigade, **keys)
    assert result.events.query("event == 'collapsed'")["where"].tolist() == ["corridor@0"]
    assert (row(result, "x").outcome, len(times(result, "went_for"))) == ("rescued", 1)


@pytest.mark.parametrize(("co_ppm", "outcome"), [(30000, "rescued"), (1, "trapped")])
def test_only_the_collapsed_are_carried_through_unbearable_heat(co_ppm, outcome):
    gas = [air("b", end=55, co_ppm=co_ppm), air("corridor", temperature=120)]
    keys = {"alarm": {"at": 0}, "fire_brigade": BRIGADE | {"rescue_dose": 100}}
    result = run(three_rooms(), person("x", "b", needs="arm"), conditions=gas, **keys)
    assert row(result, "x").outcome == outcome
