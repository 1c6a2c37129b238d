"""Flames beyond a door."""

from little_buildings import person, row, run, three_rooms, times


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
