"""Households and staff: warning, fetching and moving those who cannot move alone."""

import pytest
from little_buildings import air, one_room, person, row, run, steady, three_rooms, times, tower

CHILD = {"mix": {"child": 1}, "party": "home"}


def nurse(name="nurse", rooms="hall", at=(5, 2), **keys):
    return person(
        name, rooms, list(at), **{"role": "staff", "pre_movement": 0, "speed": 1.25} | keys
    )


def test_a_household_leaves_together_at_the_pace_of_its_slowest():
    quick = person("quick", "hall", [20, 2], party="home", pre_movement=0)
    slow = person("slow", "hall", [20, 2], party="home", pre_movement=30, speed=0.5)
    assert run(one_room(), quick, slow).occupants.out_s.tolist() == pytest.approx([70, 70], abs=2.5)


def test_a_parent_fetches_a_sleeping_child():
    parent = person("parent", "a", [5, 4], party="home", pre_movement=0)
    child = person("child", "b", [15, 4], asleep=1, **CHILD)
    result = run(three_rooms(exits=["west"]), parent, child, behaviour=steady(wakes=0))
    # 14 m there and 17 m out, a little less through the doors' edges; and at most 10 s to rouse.
    assert result.occupants.out_s.tolist() == pytest.approx([35, 35], abs=6)
    assert "Goes for occupant 2" in result.story(1)


@pytest.mark.parametrize(
    ("in_its_room", "outcome"),
    [({"extinction": 4}, "escaped"), ({"temperature": 105}, "unfinished")],
)
def test_only_heat_keeps_a_parent_from_a_child(in_its_room, outcome):
    parent = person("parent", "a", [5, 4], party="home", pre_movement=0, tolerance=3)
    child = person("child", "b", [15, 4], asleep=1, never_responds=1, **CHILD)
    keys = {"conditions": [air("b", **in_its_room)], "alarm": {"at": 0}, "duration": 900}
    result = run(three_rooms(), parent, child, **keys)
    assert result.occupants.outcome.tolist() == ["escaped", outcome]


def test_nobody_leaves_a_member_asleep_who_would_wake_later():
    parent = person("parent", "a", party="home", pre_movement=0)
    granny = person("granny", "c", party="home", asleep=1)
    result = run(three_rooms(), parent, granny, behaviour=steady(waking_time=400))
    assert result.summary["rset_s"] < 150


def test_a_child_who_is_woken_rouses_a_parent():
    parent = person("parent", "c", party="home", asleep=1)
    smoke = [air("a", extinction=0.2)]
    result = run(three_rooms(), parent, person("child", "a", **CHILD), conditions=smoke)
    assert row(result, "parent").signal == "people"
    assert result.summary["outcomes"]["escaped"] == 2


def test_a_household_leaves_one_who_never_responds():
    people = [person("up", "a", party="home"), person("not", "b", party="home", never_responds=1)]
    assert run(three_rooms(), *people).occupants.outcome.tolist() == ["escaped", "unfinished"]


def test_staff_wake_the_rooms_that_they_cover():
    sleepers = {"name": "guests", "rooms": ["a", "b", "c"], "per_room": 1, "asleep": 1}
    porter = nurse(rooms="corridor", at=(1, 1), covers=["a", "b"])
    result = run(three_rooms(), sleepers, porter, behaviour=steady(wakes=0))
    assert result.occupants.outcome.tolist() == ["escaped", "escaped", "unfinished", "escaped"]


@pytest.mark.parametrize(
    ("device", "helpers", "preparation", "speed"),
    [
        ("arm", 1, 15, 1.0),
        ("wheelchair", 1, 30, 1.1),
        ("evacuation_chair", 1, 29, 1.2),
        ("rescue_sheet", 2, 53, 0.89),
        ("bed", 2, 31, 0.7),
        ("carried", 1, 10, 1.0),
    ],
)
def test_each_device_has_its_team_its_preparation_and_its_speed(
    device, helpers, preparation, speed
):
    resident = person("resident", "hall", [25, 2], needs=device)
    result = run(one_room(), resident, nurse(count=helpers))
    assert row(result, "resident").out_s == pytest.approx(
        20 / 1.25 + preparation + 25 / speed, rel=0.04
    )
    short_handed = run(one_room(), resident, nurse(count=helpers - 1))
    assert row(short_handed, "resident").outcome == "trapped"


def test_a_team_waits_for_its_last_member():
    resident = person("resident", "hall", [25, 2], needs="bed")
    result = run(one_room(), resident, nurse(), nurse("late", pre_movement=100))
    assert row(result, "resident").out_s == pytest.approx(100 + 16 + 31 + 25 / 0.7, rel=0.02)


def test_staff_go_back_for_the_next():
    needs = {"device": "wheelchair", "preparation": 30, "speed": 1}
    result = run(one_room(), person("residents", "hall", [25, 2], count=3, needs=needs), nurse())
    # The first takes 16 + 30 + 25 s, and each further one 20 + 30 + 25 s.
    assert sorted(result.occupants.out_s[:3]) == pytest.approx([71, 146, 221], rel=0.03)
    assert result.summary["rset_s"] == pytest.approx(221, rel=0.03)


def test_two_staff_do_not_split_up_over_two_beds():
    beds = person("a", "a", needs="bed"), person("c", "c", needs="bed")
    staff = nurse("west", "corridor", (1, 1)), nurse("east", "corridor", (29, 1))
    assert run(three_rooms(), *beds, *staff).summary["outcomes"]["escaped"] == 4


def test_a_household_moves_its_own():
    resident = person("resident", "hall", [25, 2], needs="wheelchair", party="home")
    son = person("son", "hall", [5, 2], party="home", pre_movement=0)
    assert row(run(one_room(), resident, son), "resident").out_s == pytest.approx(
        20 + 30 + 25, abs=2
    )


def test_an_evacuation_chair_goes_down_at_its_own_speed():
    def out_s(speed):
        needs = {"device": "evacuation_chair", "stair_speed": speed}
        people = person("x", "office@2", [1, 5], needs=needs), nurse(rooms="office@2", at=(1, 5))
        return row(run(tower(2), *people), "x").out_s

    flights = 2 * (3 * (1 + (0.279 / 0.178) ** 2) ** 0.5 + 4 * 1.2)  # slopes and landings
    assert out_s(0.25) - out_s(0.5) == pytest.approx(flights * (4 - 2), rel=0.1)


@pytest.mark.parametrize("who", [{"mix": {"wheelchair": 1}}, {"needs": "wheelchair"}])
@pytest.mark.parametrize("bond", [{"role": "staff"}, {"party": "home"}])
@pytest.mark.parametrize("first", [0, 20])
def test_a_wheelchair_upstairs_is_trapped_and_traps_nobody_else(who, bond, first):
    seated = person("seated", "office@1", party="home", pre_movement=first, **who)
    result = run(tower(1), seated, person("other", "office@1", pre_movement=10, **bond))
    assert result.occupants.outcome.tolist() == ["trapped", "escaped"]
    assert any("takes no stairs" in text for text in result.summary["warnings"])


def test_a_helper_gives_up_at_a_room_full_of_smoke():
    people = person("resident", "b", needs="arm"), nurse(rooms="corridor", at=(1, 1), tolerance=3)
    result = run(three_rooms(), *people, alarm={"at": 0}, conditions=[air("b", extinction=5)])
    assert result.occupants.outcome.tolist() == ["trapped", "escaped"]
    assert times(result, "gave_up", "nurse") == [pytest.approx(14 / 1.25, abs=2)]


def test_another_helper_takes_over_from_one_who_collapses():
    # 30,000 ppm of CO gives a dose of 1.2 a minute: the first helper falls after 50 s in it.
    needs = {"device": "arm", "preparation": 80}
    resident = person("resident", "b", [15, 4], needs=needs, head_height=0.5)
    staff = nurse("first", "b", (15, 4)), nurse("second", "corridor", (1, 1), pre_movement=100)
    gas = [air("b", end=55, co_ppm=30000, layer_height=1)]
    result = run(three_rooms(), resident, *staff, alarm={"at": 0}, conditions=gas)
    assert row(result, "first").incapacitated_s == pytest.approx(50, abs=1)
    assert result.occupants.outcome.tolist() == ["escaped", "trapped", "escaped"]


def test_whoever_is_being_moved_is_carried_on_after_collapsing():
    needs = {"device": "carried", "preparation": 0, "speed": 0.4}
    people = person("x", "hall", [25, 2], needs=needs, head_height=2), nurse(at=(25, 2))
    gas = [air("hall", co_ppm=30000, layer_height=1.8)]
    result = run(one_room(), *people, alarm={"at": 0}, conditions=gas)
    x = row(result, "x")
    assert (x.outcome, x.incapacitated_s, x.out_s) == (
        "escaped",
        pytest.approx(50, abs=1),
        pytest.approx(63, abs=1),
    )
    assert result.summary["verdict"] == "fail"


def test_staff_do_not_wheel_anybody_back_through_the_room_that_they_saw_burn():
    building = three_rooms(exits=["west"])
    back = {"name": "back", "between": ["c", "outside"], "at": [30, 3], "width": 1.1}
    building["storeys"][0]["doors"].append(back)
    fire = {"room": "c", "at": [21, 7], "growth": "ultrafast", "peak": 30}
    resident = person("resident", "corridor", [25, 1], needs="arm")
    people = resident, nurse(rooms="c", at=(28, 6), pre_movement=20)
    result = run(building, *people, fire=fire, duration=150)
    assert row(result, "resident").exit == "west@0"


@pytest.mark.parametrize("kind", ["phased", "stay_put"])
def test_staff_hear_the_alarm_for_the_rooms_that_they_look_after(kind):
    people = [
        person("resident", "office@2", needs="evacuation_chair"),
        nurse(rooms="lobby@0", at=(10, 12)),
    ]
    people.append(nurse("warden", "lobby@1", (10, 12), covers="office@1"))
    result = run(tower(2), *people, strategy={"kind": kind, "first": 2}, duration=100)
    assert result.occupants.moved_s.fillna(-1).tolist()[1:] == [0, -1]


def test_whoever_waits_for_staff_whom_nothing_has_warned_is_trapped():
    people = person("resident", "a", needs="arm"), nurse(rooms="c", at=(25, 4))
    result = run(three_rooms(), *people, alarm={"rooms": "a"})
    assert result.occupants.outcome.tolist() == ["trapped", "unfinished"]
