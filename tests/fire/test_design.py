"""Design fires against hand calculations."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from egresssim.errors import InputError
from egresssim.fire import curves
from egresssim.fire.design import check_fire, design_fire
from egresssim.fire.draws import FireRoom
from egresssim.scenario.chance import Chance
from egresssim.scenario.fire import Fire
from egresssim.scenario.fuel import FUELS

FLAT = FireRoom(floor_area_m2=100, height_m=2.7, openings=((2.0, 1.0), (0.5, 4.0)))


def designed(room=FLAT, seed=1, **keys):
    return design_fire(Fire(room="flat", **keys), room, Chance(seed), ("fire",))


def hrr_at(fire, *times):
    return np.interp(times, fire.source.time_s, fire.source.hrr_kw)


def energy_mj(fire):
    assert fire.source.hrr_kw[-1] == 0
    return np.trapezoid(fire.source.hrr_kw, fire.source.time_s) / 1e3


@pytest.mark.parametrize(
    ("growth", "seconds"),
    [("slow", 600), ("medium", 300), ("fast", 150), ("ultrafast", 75), ("4 min", 240)],
)
def test_growth_reaches_1055_kw_on_time_and_the_peak_lasts(growth, seconds):
    fire = designed(growth=growth, peak="5 MW")
    expected = [0, 1055, 4220, 5000]
    assert hrr_at(fire, 0, seconds, 2 * seconds, 1e5) == pytest.approx(expected, rel=1e-4)
    assert fire.warnings == ()


def test_decay_is_linear_from_the_duration():
    fire = designed(growth="fast", peak=1055, duration=400, decay=200)
    assert hrr_at(fire, 400, 500, 600, 900) == pytest.approx([1055, 527.5, 0, 0])
    assert energy_mj(fire) == pytest.approx(1.055 * (150 / 3 + 250 + 200 / 2), rel=1e-4)


def test_an_energy_sets_when_decay_begins():
    fire = designed(growth="fast", peak=1055, energy=422, decay=200)  # the same fire
    assert hrr_at(fire, 400, 500, 600) == pytest.approx([1055, 527.5, 0], abs=0.01)


def test_too_little_fuel_for_the_peak_is_told():
    fire = designed(growth="fast", peak=5000, energy=52.75)  # 1055 kW x 150 s / 3
    assert fire.source.hrr_kw.max() == pytest.approx(1055, rel=0.01)
    assert "short of its peak of 5000 kW" in fire.warnings[0]


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.floats(5, 5000), st.floats(1, 1e5), st.floats(1e3, 1e8), st.floats(0, 0.99))
def test_a_fire_releases_its_energy_and_no_more_than_its_peak(growth_s, peak_kw, energy_kj, share):
    times, rates = curves.burning_out_on(growth_s, peak_kw, energy_kj, share)
    assert np.trapezoid(rates, times) == pytest.approx(energy_kj, rel=1e-4)
    assert (np.diff(times) > 0).all()
    assert rates.max() <= peak_kw


def test_smouldering_loses_the_mass_of_bukowski_and_others():
    fire = designed(type="smouldering")
    fuel = fire.source.fuel
    lost_kg_s = hrr_at(fire, 0, 999, 1001, 2699, 2701) / fuel.heat_of_combustion_kj_kg
    assert lost_kg_s == pytest.approx([6e-5, 6e-5, 3e-4, 3e-4, 0])
    assert 1e3 * energy_mj(fire) / fuel.heat_of_combustion_kj_kg == pytest.approx(0.06 + 0.51)
    assert (fuel.co_yield, fire.warnings) == (0.15, ())


def test_non_flashover_is_one_sofa():
    # 1 MW comes at 292.1 s, after 97.4 MJ. The other 402.6 MJ last until 694.7 s.
    fire = designed(type="non_flashover")
    assert hrr_at(fire, 150, 293, 694, 696) == pytest.approx([263.75, 1000, 1000, 0], rel=1e-4)
    assert energy_mj(fire) == pytest.approx(500, rel=1e-4)
    assert not fire.expects_flashover
    assert not fire.breaks_windows_when_starved


def test_a_share_of_the_energy_goes_in_decay():
    fire = designed(type="non_flashover", non_flashover={"decay_share": 0.3})
    assert np.diff(fire.source.time_s)[-1] == pytest.approx(300)  # 150 MJ, falling from 1 MW


@pytest.mark.parametrize(
    ("room", "peak_kw"),
    [
        (FLAT, 9000),  # the air: 1500 (2 x 1^1.5 + 0.5 x 4^1.5)
        (FLAT._replace(floor_area_m2=20), 5200),  # the fuel: 260 x 20
    ],
)
def test_flashover_burns_the_fire_load_at_what_fuel_and_air_allow(room, peak_kw):
    fire = designed(room, type="flashover")
    assert hrr_at(fire, 150, 1000) == pytest.approx([1055, peak_kw], rel=1e-4)
    assert energy_mj(fire) == pytest.approx(500 * room.floor_area_m2, rel=1e-4)  # JCSS, dwellings
    assert fire.expects_flashover
    assert fire.breaks_windows_when_starved
    assert fire.warnings == ()


def test_flashover_in_a_sealed_room_grows_on_its_air_and_says_so():
    # 270 m3 x 1.2 kg/m3 x 1.5 MJ/kg is 486 MJ, which a fast fire releases by 314.5 s.
    fire = designed(FLAT._replace(openings=()), type="flashover")
    assert fire.source.hrr_kw.max() == pytest.approx(1055 * (314.46 / 150) ** 2, rel=1e-3)
    assert "has to starve" in fire.warnings[0]


def test_points_rise_from_nothing_may_jump_and_hold_their_last_value():
    fire = designed(hrr=[[10, 100], [20, 100], [20, 500]])
    assert hrr_at(fire, 0, 5, 20, 20.01, 999) == pytest.approx([0, 50, 100, 500, 500])
    assert (np.diff(fire.source.time_s) > 0).all()


def test_the_burning_area():
    assert designed(growth="fast", peak=1000).source.area_m2[[0, -1]] == pytest.approx([0.01, 2])
    assert set(designed(growth="fast", peak=1000, area=3).source.area_m2) == {3}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"area": 101}, "fire.area: 101 m2 is more than the room's floor"),
        ({"elevation": 3}, "fire.elevation: 3 m is not under the room's ceiling"),
        ({"fuel": {"name": "wood", "hcn_yield": 0.01}}, "fire.fuel: .* nitrogen"),
        ({"fuel": {"name": "wood", "soot_yield": 0.5}}, "fire.fuel: .* carbon"),  # wood is 48 % C
    ],
)
def test_a_fire_that_cannot_be(keys, message):
    with pytest.raises(InputError, match=message):
        designed(type="non_flashover", **keys)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"growth": "fast", "peak": 5}, "If MW are meant"),
        ({"growth": "fast", "peak": 500_000}, "If W are meant"),
    ],
)
def test_a_doubt_is_told(keys, words):
    (warning,) = designed(**keys).warnings
    assert words in warning


@pytest.mark.parametrize("name", FUELS)
def test_every_fuel_can_make_its_yields(name):
    for kind in ("smouldering", "flashover"):
        assert check_fire(Fire(room="flat", type=kind, fuel=name), ("fire",)) == []


def test_a_distribution_of_yields_is_checked_before_any_run():
    fuel = {"name": "wood", "soot_yield": {"uniform": [0, 0.6]}}
    assert len(check_fire(Fire(room="flat", type="flashover", fuel=fuel), ("fire",))) == 1


def test_a_drawn_fire_follows_the_seed_and_not_the_other_keys():
    def peak(seed, growth):
        return designed(seed=seed, growth=growth, peak={"uniform": [500, 900]}).source.hrr_kw[-1]

    assert peak(1, "fast") == pytest.approx(peak(1, {"uniform": [100, 600]}))
    assert 500 < peak(2, "fast") != peak(1, "fast") < 900


@pytest.mark.parametrize(("exponent", "half_way_kw"), [(1, 527.5), (3, 131.875)])
def test_other_powers_of_growth_release_their_energy(exponent, half_way_kw):
    fire = designed(growth=100, exponent=exponent, peak=2000, energy=900, decay=60)
    assert hrr_at(fire, 50, 100) == pytest.approx([half_way_kw, 1055], rel=1e-3)
    assert energy_mj(fire) == pytest.approx(900, rel=1e-4)


def test_incubation_is_a_small_flame_before_the_growth():
    fire = designed(growth="fast", peak=2000, incubation="2 min")
    assert hrr_at(fire, 0, 125, 270) == pytest.approx([5, 5, 1055], rel=1e-4)


@pytest.mark.parametrize(
    ("item", "rise_s", "peak_kw"),
    [(21, 206.53, 500), (43, 292.08, 250), ({"growth": "fast", "peak": "2 MW"}, 206.53, 2000)],
)
def test_an_item_takes_as_long_to_die_as_to_grow(item, rise_s, peak_kw):
    rates = hrr_at(designed(item=item), rise_s / 2, rise_s, 1.5 * rise_s, 2.001 * rise_s)
    assert rates == pytest.approx([peak_kw / 4, peak_kw, peak_kw / 2, 0], rel=1e-3)


@pytest.mark.parametrize(
    ("source", "lost_kg"), [("smoking_material", 0.57), ("other_source", 0.216)]
)
def test_smouldering_before_flames_has_its_own_yields(source, lost_kg):
    fire = designed(item=21, smoulders=source)
    embers = fire.smouldering
    assert np.trapezoid(embers.hrr_kw, embers.time_s) / 6000 == pytest.approx(lost_kg)
    assert (embers.fuel.co_yield, fire.source.fuel.co_yield) == (0.15, 0.04)


def test_an_outside_flux_or_a_flammable_mixture_starts_a_fire():
    def starts_at_s(**ignition):
        return designed(item=21, starts_at=100, ignition=ignition).starts_at_s

    solid = {"law": "tewarson", "response_parameter": 200, "critical_flux": "easy"}
    assert starts_at_s(**solid, flux=30) == pytest.approx(178.54, abs=0.001)
    assert starts_at_s(**solid, flux=10) == np.inf
    for methane_pct, expected_s in [(2.4, np.inf), (2.6, 100), (14, np.inf)]:
        gases = [  # the propane is half of its own lower limit, and 0.11 of its upper
            {"concentration": methane_pct, "lower_limit": 5, "upper_limit": 15},
            {"concentration": 1.05, "lower_limit": 2.1, "upper_limit": 9.5},
        ]
        assert starts_at_s(law="le_chatelier", gases=gases) == expected_s


def test_a_solid_that_is_not_as_thin_as_its_law_is_told():
    # It takes 150 s, in which heat gets sqrt(2e-7 x 150) = 5.48 mm deep.
    solid = {"conductivity": 0.2, "density": 500, "specific_heat": 2000, "temperature": 320}
    solid |= {"law": "mikkola_wichman_thin", "critical_flux": 10, "flux": 30}
    fire = designed(item=21, ignition=solid | {"thickness": 0.01})
    assert fire.starts_at_s == pytest.approx(150)
    assert (
        "thickness is 10 mm, and mikkola_wichman_thin holds under the 5.48 mm" in fire.warnings[0]
    )
    (warning,) = designed(item=21, ignition=solid | {"thickness": 0.001}).warnings
    assert "it lights at 15 s. All times" in warning


def test_a_second_item_is_within_reach_as_often_as_table_10_says():
    first = designed(item={"growth": "medium", "peak": "low"})
    item = Fire(
        room="flat", item=21, ignition={"critical_flux": "hard", "average_distance": 0.3048}
    )
    drawn = [design_fire(item, FLAT, Chance(seed), ("x",), first).kindling for seed in range(400)]
    near = [kindling for kindling in drawn if kindling.needs_kw <= 250]
    assert len(near) == pytest.approx(0.17 * 400, abs=22)  # three standard deviations
    assert near[0].distance_m == pytest.approx(3.36 * 0.0254)


def test_the_random_load_and_opening_of_the_jcss():
    fire = Fire(
        room="flat",
        type="flashover",
        flashover={"fire_load": "office", "random_load": True, "random_opening": True},
    )
    fires = [design_fire(fire, FLAT, Chance(seed), ("fire",)) for seed in range(400)]
    loads, open_shares, betas = np.array([fire.loading for fire in fires]).T
    assert (loads.mean(), loads.std()) == pytest.approx((600, 180), abs=27)
    assert (betas.mean(), betas.std()) == pytest.approx((4, 1), abs=0.15)
    assert open_shares.min() > 0
    assert 1 - open_shares.mean() == pytest.approx(0.189, abs=0.024)  # 0.2 before its cut at 1
    assert energy_mj(fires[0]) == pytest.approx(100 * loads[0], rel=1e-4)
    assert fires[0].source.hrr_kw.max() == pytest.approx(9000 * open_shares[0])


def test_laws_burning_rate_as_the_peak():
    # A sqrt(H) is 6 and the surface 304 m2: 0.18 x 6 x (1 - exp(-1.824)) kg/s of 18 MJ/kg.
    fire = designed(type="flashover", flashover={"burning_rate": "law"})
    assert fire.source.hrr_kw.max() == pytest.approx(16_303, rel=1e-4)


@pytest.mark.parametrize(
    ("damage", "peak_kw", "words"),
    [
        ({}, 4031, "takes the room's losses off it again"),
        ({"exceeded": 0.12, "sprinklered": True, "heat_kept": 1}, 3 * 455, None),
        ({"method": "df90"}, 3582, "not for life safety"),
        ({"histogram": [[0, 40, 8], [40, 90, 2]], "bound": "upper"}, 7108, "above the 49.2 m2"),
        ({"histogram": [[3, 3, 1]], "method": "monte_carlo", "quantile": 0.9}, 333, "leaves"),
    ],
)
def test_a_peak_from_damage(damage, peak_kw, words):
    fire = designed(FLAT._replace(openings=((3, 3),)), growth="fast", damage=damage)
    assert fire.source.hrr_kw.max() == pytest.approx(
        peak_kw, rel=0.04 if "method" in damage else 1e-3
    )
    assert words in fire.warnings[-1] if words else not fire.warnings


def test_each_run_draws_the_constants_of_yuen_and_chow():
    chance, damage = Chance(3), {"histogram": [[3, 3, 1]], "method": "monte_carlo"}
    fire = design_fire(Fire(room="flat", growth="fast", damage=damage), FLAT, chance, ("fire",))
    assert fire.source.hrr_kw.max() == pytest.approx(chance.sampled["fire.damage.fuel_bed"])


def test_a_random_fire_records_its_equivalent_duration():
    chance, kind = Chance(1), {"random_load": True}
    design_fire(Fire(room="flat", type="flashover", flashover=kind), FLAT, chance, ("fire",))
    drawn = {name.rpartition(".")[2]: value for name, value in chance.sampled.items()}
    factor = 4 * 2.5**0.5 / 308  # 4 m2 of openings with a mean height of 2.5 m, in 308 m2
    expected_s = drawn["beta"] * drawn["fire_load"] * 100 / (308 * factor**0.5)
    assert drawn["equivalent_duration"] == pytest.approx(expected_s)
