"""Second items, extents of spread and flashover in whole runs, against hand calculations."""

import math

import numpy as np
import pytest

import egresssim
from egresssim.errors import InputError
from egresssim.report.hand_check import hand_section
from egresssim.simulation.hand_check import hand_check

STOREY = {
    "levels": 0,
    "height": 2.7,
    "ceiling": 2.4,
    "rooms": [{"name": "lounge", "rect": [0, 0, 4, 4]}, {"name": "hall", "rect": [4, 0, 6, 4]}],
    "doors": [
        {"between": ["lounge", "outside"], "at": [0, 2], "width": 0.9, "height": 2.0},
        {"between": ["hall", "outside"], "at": [6, 2], "width": 0.9},
    ],
}
CABINET = {"item": 23}  # medium growth to 1000 kW, which takes 292.1 s
BESIDE = {"critical_flux": "normal", "distance": 0.5}


def scenario(fire, *items, duration=600, **keys):
    further = [{"item": 21} | item for item in items]
    whole = {"format": 1, "building": {"storeys": [STOREY]}, "fire": {"room": "lounge"} | fire}
    whole |= {"further_fires": further, "duration": duration, "model": {"output_step": 1}}
    return egresssim.load(whole | keys)


def run(*fires, seed=1, **keys):
    return egresssim.run(scenario(*fires, **keys), seed=seed)


def times(result, event):
    return result.events.query("event == @event")["time_s"].tolist()


def demanded(result, fire=1):
    return result.fires.query("fire == @fire").set_index("time_s")["unlimited_hrr_kw"]


def upper_c(result):
    return result.conditions.query("room == 'lounge@0'").set_index("time_s")["upper_temp_C"]


def warned(result, words):
    return [warning for warning in result.summary["warnings"] if words in warning]


def test_a_second_item_lights_by_appendix_b_and_burns_from_then():
    # (37.9 x 0.5 + 1.2) g/s x 29.2 kJ/g is 588.4 kW, which medium growth reaches at 224.0 s.
    result = run(CABINET, {"ignition": BESIDE}, duration=400)
    _, lit_s = times(result, "ignited")
    assert lit_s == pytest.approx(224.0, abs=1.5)
    assert demanded(result, 2)[lit_s + 150] == pytest.approx(263.75, rel=0.01)


@pytest.mark.parametrize(
    ("first", "keys"),
    [
        ({"item": 22}, {}),  # 250 kW at most
        (CABINET | {"spread": "object"}, {}),
        (CABINET, {"sprinklers": [{"rooms": "lounge"}]}),
    ],
)
def test_a_fire_that_stays_small_lights_nothing(first, keys):
    result = run(first, {"ignition": BESIDE}, duration=400, **keys)
    assert times(result, "ignited") == [0]
    assert demanded(result, 2).max() == 0


def test_a_solid_lights_under_the_flux_of_flames():
    # 35 kW from a pool of radius 0.1 m gives 17.41 kW/m2 at 0.4 m from its axis. By Tewarson that
    # takes (pi/4) (50 / 7.41)^2 = 35.8 s. The young smoke layer can only shorten it a little.
    pool = {"hrr": [[0, 100], [1, 100]], "area": math.pi / 100}
    solid = {"law": "tewarson", "response_parameter": 50, "critical_flux": 10}
    result = run(pool, {"ignition": solid | {"distance": 0.3001}}, duration=60)
    assert 31 < times(result, "ignited")[1] <= 36
    assert not warned(result, "as a point")
    near = run(pool, {"ignition": solid | {"distance": 0.1}}, duration=9)
    assert warned(near, "ignition.distance is 0.1 m")


@pytest.mark.parametrize(("spread", "limit_c"), [("object", 100), ("area", 200), ("room", 450)])
def test_a_fire_is_put_out_at_the_temperature_of_its_spread(spread, limit_c):
    result = run({"item": 22, "spread": spread}, duration=700)
    (stopped_s,) = times(result, "fire_stopped")
    assert upper_c(result)[stopped_s - 1] < limit_c <= upper_c(result)[stopped_s] + 0.01
    assert demanded(result)[stopped_s + 1 :].max() == 0
    assert not warned(result, "fire:")


def test_a_room_flashes_over_and_burns_its_load_by_appendix_c():
    contents = {"fuel_load": 5, "fuel": {"name": "mixed_contents", "heat_of_combustion": 20_000}}
    fire = CABINET | {"spread": "beyond_room", "room_contents": contents}
    result = run(fire, {"ignition": BESIDE, "fuel": {"name": "mixed_contents"}}, duration=1200)
    # The second item peaks 206.5 s after it lights. Other items join then, with medium growth.
    (joined_s,) = times(result, "other_items_lit")
    assert joined_s == pytest.approx(times(result, "ignited")[1] + 206.5, abs=1)
    first_kw = 1000 * (2 - (joined_s + 59.5) / 292.08)
    assert demanded(result)[joined_s + 60] == pytest.approx(first_kw + 41.5, rel=1e-3)
    # 80 kW/m2 over 5 kJ/g, on two thirds of 16 m2, is 0.1707 kg/s, or 3413 kW.
    (flashover_s,), (spent_s,) = times(result, "flashover"), times(result, "fuel_spent")
    assert demanded(result)[flashover_s + 1 : spent_s].to_numpy() == pytest.approx(3413.3, 1e-4)
    assert result.fires["unlimited_hrr_kw"].sum() / 20_000 == pytest.approx(5 * 16, abs=0.3)
    assert not warned(result, "fire")


def test_without_other_items_a_small_fire_falls_short_and_says_so():
    result = run({"item": 22, "spread": "beyond_room", "room_contents": {"other_items": False}})
    assert demanded(result).max() == pytest.approx(250, rel=0.01)
    assert warned(result, "under the 600 C of `spread: beyond_room`")


def test_sprinklers_keep_other_items_out():
    result = run(CABINET | {"spread": "beyond_room"}, sprinklers=[{"rooms": "lounge"}])
    assert times(result, "other_items_lit") == times(result, "flashover") == []
    assert warned(result, "Water was put on it")


def test_sprinklers_open_over_a_shielded_fire_and_do_not_hold_it():
    result = run(CABINET | {"shielded": True}, sprinklers=[{"rooms": "lounge"}], duration=300)
    assert times(result, "sprinkler_opened")[0] < 200
    assert demanded(result).max() == pytest.approx(1000, rel=0.01)


def test_a_crew_puts_out_all_that_burns_in_one_attack():
    brigade = {"response_time": 300, "attack_time": 60, "knockdown_time": 5}
    fire = CABINET | {"spread": "beyond_room"}
    result = run(fire, {"ignition": BESIDE}, fire_brigade=brigade, alarm={"at": 0})
    (water_s,) = times(result, "water_on_fire")
    assert result.fires.query(f"time_s > {water_s} + 60")["unlimited_hrr_kw"].max() < 0.01


def test_smouldering_comes_before_the_flames():
    result = run({"item": 21, "smoulders": "other_source"}, duration=900)
    assert times(result, "flaming") == [720]
    assert demanded(result)[[700, 870]].tolist() == pytest.approx([1.8, 262.0], rel=1e-3)


def test_toxic_potency_scales_ct_and_nothing_else():
    def person(potency):
        fire = {"item": 21, "fuel": {"name": "wood", "toxic_potency": potency}}
        sleeper = {"name": "a", "rooms": "lounge", "count": 1, "pre_movement": 9999}
        return run(fire, occupants=[sleeper], duration=150).occupants.iloc[0]

    plain, potent = person(1), person(3)
    assert potent["ct"] == pytest.approx(3 * plain["ct"], rel=1e-3)
    assert potent["fed_gas"] == plain["fed_gas"] > 0


@pytest.mark.parametrize(
    ("fires", "message"),
    [
        ([CABINET | {"ignition": BESIDE}], "No earlier fire"),
        ([CABINET | {"ignition": BESIDE, "room": None}], "No earlier fire"),
        ([CABINET, {"room": "hall", "ignition": BESIDE}], "cannot radiate to hall@0"),
        (
            [CABINET | {"spread": "area"}, {"room": "lounge", "spread": "room"}],
            "already says how far",
        ),
        ([CABINET | {"starts_at": 60}], "fire.starts_at: All times count from"),
        ([CABINET | {"starts_at": {"uniform": [0, 9]}}], "fire.starts_at: All times count from"),
        ([{"item": 12}], "No class of item has the code 12"),
        ([{"type": "flashover", "spread": "room"}], "already burns the whole room"),
        ([{"type": "smouldering", "incubation": 60}], "is for flames"),
        ([CABINET | {"room_contents": {}}], "Give `spread`"),
        ([CABINET | {"ignition": {"law": "tewarson", "flux": 9}}], "needs critical_flux, response"),
        ([CABINET, {"ignition": BESIDE | {"b": 0.1}}], "babrauskas takes no b"),
        ([{"growth": "fast", "damage": {"exceeded": 0.05}}], "0.10 to 0.14 only"),
        ([{"growth": "fast", "damage": {"histogram": [[0, 5, 1], [4, 9, 1]]}}], "not overlap"),
    ],
)
def test_what_cannot_be_is_refused(fires, message):
    with pytest.raises(InputError, match=message):
        scenario(*fires)


def test_a_saved_scenario_reruns_to_the_same_fires(tmp_path):
    fire = CABINET | {"spread": "room", "incubation": {"uniform": [10, 30]}}
    fire |= {"smoulders": {"stages": [[20, 0.0003]]}}
    result = run(fire, {"ignition": {"critical_flux": "hard", "average_distance": "12 in"}})
    result.save(tmp_path, report=False)
    again = egresssim.run(egresssim.load(tmp_path / "scenario.yaml"))
    assert np.array_equal(again.fires["hrr_kw"], result.fires["hrr_kw"])
    assert demanded(again, 2).max() > 0


def test_the_hand_check_of_a_room_that_flashes_over():
    # The door's A sqrt(H) is 2.5456 m^2.5, and the surface 70.4 m2 less its 1.8.
    result = run({"type": "flashover"}, duration=600)
    rows = hand_check(result._findings).set_index(["quantity", "method"])
    needs_kw = rows.loc["Heat release for flashover"]
    conductance = (32 * 1.75 / 0.15 + 36.6 * 0.16 / 0.016) / 1e3  # concrete and gypsum, kW/K
    expected = [1909.2, 610 * (conductance * 2.5456) ** 0.5, 535.08 + 962.23]
    assert needs_kw["by_hand"].tolist() == pytest.approx(expected, rel=1e-4)
    assert 0.5 * min(expected) < needs_kw["in_run"].iloc[0] < 2 * max(expected)
    by_hand = rows["by_hand"]
    assert by_hand["Highest temperature", "Law, as a bound"] == pytest.approx(1077.7, abs=0.1)
    assert by_hand["Equivalent duration", "JCSS"] == pytest.approx(2390.4, abs=0.1)
    finding = hand_section(result._run())["finding"]
    assert "by all of the three hand methods, and the zone model reached 600" in finding


def test_the_zone_model_is_near_mccaffrey_before_flashover():
    findings = run({"hrr": [[0, 500], [1, 500]]})._findings
    steady = hand_check(findings).set_index("quantity").loc["Upper layer"]
    assert steady["in_run"] - 20 == pytest.approx(steady["by_hand"] - 20, rel=0.3)


def test_a_shut_room_has_no_hand_check():
    shut = STOREY | {"doors": [door | {"state": "closed"} for door in STOREY["doors"]]}
    assert hand_check(run(CABINET, building={"storeys": [shut]}, duration=9)._findings).empty
