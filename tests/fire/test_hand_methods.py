"""The laws of design fires against their publications' worked values, and hand calculations."""

import math

import numpy as np
import pytest

from egresssim import laws
from egresssim.fire import items, occurrence
from egresssim.protection.alarms import evans_decay_s

pytestmark = pytest.mark.filterwarnings("error")

INCH = 0.0254
WOOD = {"conductivity": 0.2, "density": 500, "specific_heat": 2000}  # k rho c is 2e5
DOOR = {"opening_m2": 2, "opening_height_m": 4}  # A sqrt(H) is 4
OFFICE = {"opening_m2": 9, "opening_height_m": 3}  # Yuen and Chow's
AREAS = {False: [46.52, 36.23, 28.03], True: [11.0, 10.5, 7.0]}  # their Table 1


@pytest.mark.parametrize(
    ("law", "given", "seconds"),
    [
        # 500 x 0.001 x 2000 x 300 / 20,000
        (
            laws.mikkola_wichman_thin_ignition_s,
            {"density": 500, "specific_heat": 2000, "thickness_m": 0.001, "ignition_c": 320},
            15,
        ),
        (
            laws.mikkola_wichman_thick_ignition_s,
            WOOD | {"ignition_c": 320},
            35.343,
        ),  # (pi/4) 2e5 x 0.015^2
        (laws.tewarson_ignition_s, {"trp_kw_sqrt_s_m2": 200}, 78.540),  # (pi/4) 10^2
        (laws.quintiere_harkleroad_ignition_s, {"b": 0.05}, 44.444),  # (10 / 1.5)^2
        (laws.janssens_ignition_s, WOOD | {"heat_transfer": 40}, 19.794),  # 0.563 x 125 / 2^1.83
        (laws.toal_silcock_shields_ignition_s, {"flux_time_product": 8000, "index": 1.5}, 89.443),
    ],
)
def test_a_solid_lights_only_above_its_critical_flux(law, given, seconds):
    times = law(flux_kw_m2=[30, 10, 0], critical_flux_kw_m2=10, **given)
    assert times == pytest.approx([seconds, math.inf, math.inf], rel=1e-4)


def test_le_chatelier():
    # 100 / (80/5 + 15/3 + 5/2.1), for methane, ethane and propane
    limit = laws.le_chatelier_limit_pct(amounts=[0.8, 0.15, 0.05], limits_pct=[5, 3, 2.1])
    assert limit == pytest.approx(4.277, rel=1e-4)


def test_growth_and_an_items_decay():
    rates = laws.heskestad_hrr_kw(
        time_s=[50, 160, 260], growth_time_s=100, exponent=3, incubation_s=60
    )
    assert rates.tolist() == [0, 1055, 8440]
    rates = laws.bukowski_item_hrr_kw(time_s=[75, 150, 225, 300], growth_time_s=150, peak_kw=1055)
    assert rates == pytest.approx([263.75, 1055, 527.5, 0])


def test_the_three_rules_of_flashover():
    assert laws.babrauskas_flashover_kw(**DOOR) == 3000
    assert laws.thomas_flashover_kw(**DOOR, surface_m2=100) == 780 + 1512
    board = {"conductivity": 0.16, "thickness_m": 0.016}  # 610 (0.01 x 100 x 4)^0.5
    assert laws.mccaffrey_flashover_kw(**DOOR, surface_m2=100, **board) == pytest.approx(1220)


def test_the_fully_developed_fire_and_its_decay():
    room = DOOR | {"surface_m2": 100}  # eta is 25
    assert laws.law_temp_c(**room) == pytest.approx(1200 * 0.917915)
    assert laws.law_temp_c(**room, wood_kg=20 * 200**0.5) == pytest.approx(1101.498 * 0.632121)
    rate = laws.law_burning_kg_s(**room, width_m=8, depth_m=2)
    assert rate == pytest.approx(0.18 * 4 * 2 * 0.593430)
    cooled = laws.decay_temp_c(time_s=[600, 600, 1e5], peak_c=900, duration_s=[1800, 5400, 1800])
    assert cooled == pytest.approx([800, 830, 20])
    assert laws.bukowski_flashover_kg_s(exposed_area_m2=10, flux_kw_m2=[80, 25]).tolist() == [
        0.16,
        0.05,
    ]


def test_decay_under_a_sprinkler():
    assert evans_decay_s(0.07) == pytest.approx(410, abs=1)  # Evans


def test_radiation():
    flux = laws.radiant_flux_kw_m2(gas_c=726.85, target_c=226.85, emissivity=0.8)
    assert flux == pytest.approx(0.8 * 56.704 * (1 - 1 / 16), rel=1e-5)
    assert items.point_source_flux(radiated_kw=300, radius_m=2) == pytest.approx(5.968, rel=1e-4)


def test_the_worked_examples_of_the_second_item():
    # A hard item beside a low emitter, and a normal one beside a medium emitter.
    given = {"peak_kw": [250, 500], "critical_flux_kw_m2": [40, 20]}
    chances, distances = laws.bukowski_second_item(average_distance_m=12 * INCH, **given)
    assert [*chances, *distances / INCH] == pytest.approx([0.17, 1, 3.36, 12])


def test_the_tables_of_the_second_item():
    # An item lights with a probability of 0.55 only where its average distance is the reach.
    reach = INCH * np.array([[31, 47, 55], [12, 24, 35], [4, 8, 16]])
    classes = {"peak_kw": [250, 500, 1000], "critical_flux_kw_m2": [[10], [20], [40]]}
    assert (laws.bukowski_second_item(average_distance_m=reach, **classes)[0] == 0.55).all()
    chances, distances = laws.bukowski_second_item(
        average_distance_m=INCH * np.array([37, 33, 27, 24, 21, 15]),
        peak_kw=500,
        critical_flux_kw_m2=20,
    )
    assert chances.tolist() == [0, 0.17, 0.45, 0.55, 0.83, 1]
    assert distances[1:] / INCH == pytest.approx([24.35, 21.8, 19.75, 19.23, 15])


def test_appendix_b():
    grams = laws.babrauskas_igniting_kw(
        distance_m=[0.88, 0.4, 0.5], critical_flux_kw_m2=[20, 40, 10]
    )
    assert grams / 29.2 == pytest.approx([34.552, 46.0, 5.7])  # Table B.1 measured 47, 47


def test_how_often_and_what_kind():
    assert occurrence.bukowski_working_detector() == pytest.approx(0.19, abs=0.002)
    flats = {"floor_m2": 2400, "occupancy": "dwelling"}
    assert laws.jcss_fires_per_year(**flats) == pytest.approx(0.0096)
    assert laws.jcss_fires_per_year(**flats, estimate="low") == pytest.approx(0.0012)
    assert laws.jcss_fires_per_year(floor_m2=1, occupancy="office") == 1e-6
    assert laws.jcss_flashover_probability(protection="sprinklers") == 0.01
    for country, flashover in {"australia": 0.155, "usa": 0.183, "canada": 0.183}.items():
        fires = laws.yung_benichou_fires(country=country, door_open=0.1)
        assert (len(fires), sum(fires.values())) == pytest.approx((6, 1))
        assert fires["flashover", "open"] == pytest.approx(0.1 * flashover)


def test_the_standard_fire():
    # By hand: 20 + 345 log10(241).
    assert laws.iso834_temp_c(time_s=[0, 1800]) == pytest.approx([20, 841.8], abs=0.05)
    assert laws.jcss_opening_factor(**DOOR, enclosure_m2=100) == 0.04
    room = {"floor_m2": 25, "enclosure_m2": 100, "opening_factor": 0.04}
    assert laws.jcss_equivalent_duration_s(fire_load_mj_m2=500, **room) == pytest.approx(2500)


@pytest.mark.parametrize(
    ("sprinklered", "morgan_mw", "df90_mw", "within"),
    [
        (False, [4.031, 3.140, 2.430], [3.582, 2.336, 1.537], [0.04, 0.04, 0.04]),
        (True, [0.478, 0.455, 0.303], [0.220, 0.208, 0.124], [0.04, 0.04, 0.09]),
    ],
)
def test_table_1_of_yuen_and_chow(sprinklered, morgan_mw, df90_mw, within):
    office, areas = OFFICE | {"sprinklered": sprinklered}, AREAS[sprinklered]
    assert laws.morgan_hansell_hrr_kw(damage_m2=areas, **office) / 1e3 == pytest.approx(
        morgan_mw, 3e-3
    )
    df90_kw = laws.yuen_chow_df90_kw(damage_m2=areas, **office)
    assert (abs(df90_kw / 1e3 / df90_mw - 1) < within).all()


def test_ventilation_controls_a_large_damage():
    assert laws.morgan_hansell_hrr_kw(damage_m2=50, **OFFICE) == pytest.approx(7110, abs=5)
    assert laws.yuen_chow_df90_kw(damage_m2=500, **OFFICE) == math.inf
    # Each is then linear in one uniform constant: C_v of 0.4 to 0.6, or C_fb of 90 to 360.
    bounds = laws.yuen_chow_hrr_kw(damage_m2=[[500], [3]], quantile=[0.1, 0.9], **OFFICE)
    assert bounds == pytest.approx(np.array([[0.84 * 7108, 1.16 * 7108], [117, 333]]), rel=5e-3)


def test_the_bounds_of_a_histogram():
    rows = [[0, 10, 80], [10, 20, 0], [20, 60, 16], [60, 100, 4]]
    areas = [
        laws.morgan_hansell_damage_m2(histogram=rows, exceeded=0.1, bound=bound)
        for bound in ("lower", "interpolated", "upper")
    ]
    assert areas == pytest.approx([20, 45, 60])  # 10 of that row's 16 fires lie under it
    assert laws.morgan_hansell_damage_m2(histogram=rows, exceeded=[1, 0]) == pytest.approx([0, 100])


@pytest.mark.parametrize(
    ("law", "given", "words"),
    [
        (
            laws.babrauskas_igniting_kw,
            {"distance_m": 2, "critical_flux_kw_m2": 20},
            "2, above 0.88",
        ),
        (
            laws.bukowski_second_item,
            {"average_distance_m": 1, "peak_kw": 3000, "critical_flux_kw_m2": 20},
            "3000, above 1000",
        ),
        (laws.heskestad_hrr_kw, {"time_s": 1, "growth_time_s": 9, "exponent": 4}, "4, above 3"),
        (
            laws.law_burning_kg_s,
            DOOR | {"surface_m2": 400, "width_m": 9, "depth_m": 9},
            "eta is 100, above 60",
        ),
    ],
)
def test_outside_its_range_a_law_warns(law, given, words):
    with pytest.warns(UserWarning, match=f"{words}.*{law.__name__}"):
        law(**given)
