"""Flames beyond a door."""

from little_buildings import person, row, run, three_rooms, times, tower


def leaving_past(fire_x):
    """Room b opens on to the corridor at x = 15. The way out is towards x = 0."""
    fire = {"room": "corridor", "at": [fire_x, 1], "hrr": [[0, 1500], [600, 1500]]}
    resident = person("x", "b", [15, 2.5], pre_movement=0, tolerance=0.1)
    return run(three_rooms(), resident, fire=fire, alarm={"at": 2}, duration=10)


def test_nobody_steps_out_beside_flames():
    # By hand: 0.3 x 1500 kW over 4 pi (1.4 m)^2 is 18 kW/m2, and 2.5 is unbearable.
    result = leaving_past(16)
    assert times(result, "turned_back")
    assert (row(result, "x").end_room, row(result, "x").fed_heat < 0.01) == ("b@0", True)


def test_flames_farther_off_stop_nobody_at_the_door():
    # By hand: 1.5 kW/m2 at 4.9 m.
    assert row(leaving_past(19.8), "x").end_room == "corridor@0"


def past_a_burning_office(stairs):
    """The west stair has no exit of its own, and ends at an office in which 100 kW burn."""
    fire = {"room": "office@0", "at": [10, 2], "hrr": [[0, 100], [600, 100]]}
    building = tower(1, stairs)
    building["storeys"][0]["doors"] = [
        door for door in building["storeys"][0]["doors"] if door.get("name") != "west_exit"
    ]
    walker = person("x", "west@1", pre_movement=0, tolerance=0.1)
    return run(building, walker, fire=fire, alarm={"at": 0}, duration=120)


def test_whoever_opens_a_door_on_a_fire_goes_round_it():
    result = past_a_burning_office(["west", "east"])
    assert result.events.query("event == 'turned_back'").detail.tolist() == ["flames"]
    assert "office@0" not in result.passages.to.tolist()
    assert row(result, "x").exit == "east_exit@0"


def test_with_no_way_round_they_cross_the_burning_room():
    result = past_a_burning_office(["west"])
    assert (times(result, "turned_back"), row(result, "x").exit) == ([], "main@0")
