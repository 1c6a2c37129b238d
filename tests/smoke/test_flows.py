"""Plumes, openings, fans and shafts, against hand calculations."""

import math

import numpy as np
import pytest
from smoke.rigs import ADIABATIC, METHANE, after, block, door, fire, model, room

from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.network import Fan, FloorOpening
from egresssim.smoke.plumes import flame_height, plume_entrainment

AIR = 101325 / (289.14 * 293.15)  # kg/m3 at 20 C


def test_plume_follows_heskestads_dimensional_forms():
    # L / D = 3.7 Q*^0.4 - 1.02 with Q* = 0.90;
    # z0 = 0.083 Q^0.4 - 1.02 D, m = 0.071 Qc^(1/3) z^(5/3) + 0.00192 Qc
    assert flame_height(1e6, 1.0, AIR, 293.15) == pytest.approx(3.7 * 0.9**0.4 - 1.02, 1e-3)
    by_hand = 0.071 * 700 ** (1 / 3) * (8 - 0.295) ** (5 / 3) + 0.00192 * 700
    assert plume_entrainment(1e6, 7e5, 1.0, 8.0, AIR, 293.15) == pytest.approx(by_hand, rel=0.03)


@pytest.mark.parametrize(("placement", "share"), [("wall", 0.63), ("corner", 0.40)])
def test_walls_cut_entrainment_by_the_mirror_rule(placement, share):
    def filled(placement):
        burner = fire(300, area=0.1, placement=placement)
        return 20 - after(5, [room(size=(60, 60), height=20)], [door()], [burner]).air.interface[0]

    # 2^(1/3) / 2 and 4^(1/3) / 4, far above the flames
    assert filled(placement) / filled("free") == pytest.approx(share, rel=0.08)


def test_layer_descends_as_zukoski_found():
    # With dz/dt = -m / (rho A) and m = 0.071 Q^(1/3) z^(5/3): z^(-2/3) rises steadily.
    hall = room(size=(30, 30), height=10, **ADIABATIC)
    point = fire(100, fuel=METHANE, area=0.2)  # its virtual origin is at its base
    run = after(300, [hall], [door(soffit=0.5, width=4)], [point])
    by_hand = (10 ** (-2 / 3) + 2 / 3 * 0.071 * 100 ** (1 / 3) * 300 / (AIR * 900)) ** -1.5
    assert run.air.interface[0] == pytest.approx(by_hand, rel=0.04)


def test_a_spent_plume_draws_in_no_more():
    # 1 kW is spent, at 1 K, in 1 kg/s. Heskestad's plume would carry 10 kg/s to this ceiling.
    run = after(100, [room(size=(10, 10), height=20)], [door()], [fire(1, fuel=METHANE)])
    assert (20 - run.air.interface[0]) * 100 * AIR == pytest.approx(100 / 1.012, rel=0.03)


def test_sealed_room_gains_pressure_by_the_first_law():
    run = after(100, [room(**ADIABATIC)], fires=[fire(10, fuel=METHANE)])
    fuel_enthalpy = 1e6 / 5e7 * 1012 * 293.15
    assert run.pressure_pa[0] == pytest.approx(0.4 * (1e6 + fuel_enthalpy) / 50, rel=1e-3)


def test_fan_against_a_leak_gives_bernoullis_pressure():
    fan = Fan(None, "room", (1, 1), 0.2, 1, 1)
    run = after(60, [room(wall_leak_area=0.03)], fans=[fan])
    assert run.pressure_pa[0] == pytest.approx(AIR / 2 * (0.2 / (0.7 * 0.03)) ** 2, rel=0.01)


def test_fan_into_a_sealed_room_stalls_and_can_be_started_late():
    run = after(10, [room()], fans=[Fan(None, "room", (1, 1), 5.0, 1, 1, running=0.0)])
    assert abs(run.pressure_pa[0]) < 1e-6
    run.fan_fraction[0] = 1.0
    run.advance(60)
    assert run.pressure_pa[0] == pytest.approx(300, abs=3)


def test_stack_effect_puts_the_neutral_plane_between_equal_leaks():
    shaft = room(height=60, kind="shaft", wall_leak_area=0.005)
    pressures = after(30, [shaft], outside_c=-10).pressure_pa
    per_metre = 9.807 * AIR * (293.15 / 263.15 - 1)
    assert np.diff(pressures) == pytest.approx(3 * per_metre, rel=0.02)
    assert pressures[0] == pytest.approx(-30 * per_metre, rel=0.07)


def test_doorway_carries_the_flow_of_its_two_layers():
    run = after(1500, [room(size=(3, 3))], [door()], [fire(100, fuel=METHANE, area=0.1)])
    upper, lower = run.air.layers[0]
    flow = 100 / 50_000 * (44.01 / 16.04) / (upper["co2_pct"] / 100 * 44.01 / 28.96)
    hot, warm = (AIR * 293.15 / (layer["temp_c"] + 273.15) for layer in (upper, lower))
    at_interface = run.pressure_pa[0] + 9.807 * (AIR - warm) * run.air.interface[0]
    above_neutral = 2 - run.air.interface[0] + at_interface / (9.807 * (AIR - hot))
    by_hand = 2 / 3 * 0.7 * 0.9 * math.sqrt(2 * 9.807 * hot * (AIR - hot)) * above_neutral**1.5
    assert flow == pytest.approx(by_hand, rel=0.02)


def test_roof_vent_and_extraction_hold_the_layer_up():
    def interface(vents=(), fans=()):
        hall = room(size=(15, 15), height=6)
        return after(600, [hall], [door(width=4), *vents], [fire(500)], fans).air.interface[0]

    assert interface() < 2
    assert interface(vents=[FloorOpening("room", None, (7, 7), 4.0)]) > 3
    assert interface(fans=[Fan("room", None, (7, 7), 8.0, 6, 6)]) > 3


def test_hole_in_a_ceiling_passes_coopers_exchange_flow():
    # The only opening of a warm room: 0.1 sqrt(g drho A^2.5 / rho) each way.
    shaft = room(size=(20, 20), kind="shaft", **ADIABATIC)
    run = after(20, [shaft], [FloorOpening("room", None, (1, 1), 1.0)], outside_c=0.0)
    cold = AIR * 293.15 / 273.15
    exchanged = 20 * 0.1 * math.sqrt(9.807 * (cold - AIR) / ((cold + AIR) / 2))
    cooling = 20 - run.air.layers[0, UPPER]["temp_c"]
    assert cooling == pytest.approx(exchanged / 1000 * cold / AIR * 20, rel=0.05)


def test_schedule_opens_a_door():
    rooms = [room(), room("next")]
    doors = [door(), door("room", "next", schedule=((100, 0), (101, 1)))]
    run = after(100, rooms, doors, [fire(300)])
    assert run.air.layers[1]["co_ppm"].max() == 0
    run.advance(30)
    assert run.air.layers[1, UPPER]["co_ppm"] > 100


def test_window_breaks_at_its_temperature_or_on_request():
    window = door(sill=1, open_fraction=0.0, breaks_at_c=200.0)
    run = model([room()], [door(), window], [fire(1000, growth_s=200)])
    while run.air.layers[0, UPPER]["temp_c"] < 200:
        assert run.broken_at[1] == math.inf
        run.advance(1.0)
    hot_at = run.time
    run.advance(1.0)
    assert run.broken_at[1] == pytest.approx(hot_at, abs=1)

    run = after(5, [room(wall_leak_area=0.01)], [window], [fire(100)])
    assert run.pressure_pa[0] > 100
    run.broken_at[0] = run.time
    run.advance(2)
    assert run.pressure_pa[0] < 2


def arrivals(run, zones, seconds):
    first = np.full(len(zones), math.inf)
    for _ in range(seconds):
        run.advance(1.0)
        smoky = run.air.layers["extinction"][list(zones), UPPER] > 0.1
        smoky &= run.air.interface[list(zones)] < 2.5
        first[smoky] = np.minimum(first[smoky], run.time)
    return first


@pytest.mark.parametrize("way", ["corridor", "stair"])
def test_smoke_takes_time_to_travel(way):
    run = block(storeys=6)
    first = arrivals(run, run.layout.zones_of(way), 900)
    assert np.isfinite(first).all()
    assert (np.diff(first) > 3).all()


def test_doors_that_swing_let_smoke_into_a_stair_unless_it_is_pressurised():
    def stair_co(swinging, fans=()):
        run = block(storeys=50, stair_door=0.0, fans=fans)
        for second in range(400):
            run.open_fraction[1] = swinging and second % 10 < 5
            run.advance(1.0)
        return run.air.layers[run.layout.zones_of("stair")[0], LOWER]["co_ppm"]

    fan = Fan(None, "stair", (1, 1), 10.0, 149, 149, cutoff_pa=(40, 60))
    assert stair_co(True) > 5 * stair_co(False) > 0
    assert stair_co(True, [fan]) < 1
