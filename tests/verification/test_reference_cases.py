"""The reference examples, the measurements and the published tables, where they are at hand."""

import numpy as np
import pandas as pd
import pytest
from drafting import SHARED, needs_shared
from egress import laboratory, library
from egress.running import mean_time, repeated, steady_flow

import egresssim
from egresssim.scenario.kinds import DEVICES, KINDS
from egresssim.scenario.pre_movement import PRE_MOVEMENT

pytestmark = needs_shared
DATA = SHARED / "validation" / "egress"


def time_of(name, changes=None, count=2):
    scenario = egresssim.load(SHARED / "examples" / f"{name}.yaml", changes=changes)
    return mean_time(repeated(scenario, count))


def parameters(name):
    return pd.read_csv(DATA / "parameters" / f"{name}.csv")


@pytest.mark.parametrize(
    ("name", "seconds"),
    [
        ("hall", 275),
        ("smoky-corridor", 104.5),
        ("nine-storey-office", 1524),
        ("tower", 2750),
        ("assisted", 71),
    ],
)
def test_an_example_gives_its_stated_answer(name, seconds):
    assert time_of(name) == pytest.approx(seconds, rel=0.05)


def test_the_towers_time_hardly_depends_on_what_its_stairs_hold():
    less, usual, more = (
        time_of("tower", {"model.movement.stair_density": density}, 1) for density in (1.6, 2, 2.4)
    )
    assert [less, more] == pytest.approx([usual, usual], rel=0.03)


def test_bottleneck_flows_are_near_the_measured_and_design_flows_below_them():
    table = laboratory.bottlenecks(DATA, count=1)
    assert (table.laboratory / table.measured - 1)[table.width_m >= 0.5].abs().mean() < 0.15
    assert (table.sfpe < table.measured).all()


def test_the_drill_set_gives_the_flow_and_counts_that_it_is_calibrated_on():
    times = library.exit_times(library.read(DATA), "drill")
    counts = [library.counts_at(times[door], 224) for door in library.DOORS]
    assert counts == pytest.approx([103, 30], abs=5)
    assert np.mean([steady_flow(run) for run in times["north"]]) == pytest.approx(0.71, rel=0.03)


def quantiles(prefix, shares):
    tables = [delay for name, (delay, _) in PRE_MOVEMENT.items() if name.startswith(prefix)]
    return np.array([delay._quantile(np.array(shares)) for delay in tables])


def test_the_fitted_delays_have_the_published_quantiles():
    published = parameters("premovement_fitted").dropna(subset="median_s")[["median_s", "p99_s"]]
    assert quantiles("lovreglio", [0.5, 0.99]) == pytest.approx(published.values, abs=0.6)


def test_the_british_delays_have_the_published_percentiles():
    published = parameters("premovement_pd7974_6").query("management != 'M3'")[["p1_s", "p99_s"]]
    assert quantiles("pd7974", [0.01, 0.99]) == pytest.approx(published.values, rel=1e-3)


def test_the_new_zealand_delays_are_the_published_ones():
    published = parameters("premovement_cvm2").dropna(subset="remote_s")
    ours = [list(pair) for name, pair in PRE_MOVEMENT.items() if name.startswith("cvm2")]
    assert ours == published[["room_of_origin_s", "remote_s"]].values.tolist()


def test_speeds_and_preparation_times_are_the_published_ones():
    table = parameters("movement_and_behaviour").set_index(["group", "quantity"]).sort_index()

    def published(group, quantity, *columns):
        return tuple(table.loc[[(group, quantity)], list(columns or ["value"])].values[0])

    for kind, group in {"adult": "adult", "child": "child", "older": "elderly"}.items():
        assert KINDS[kind].speed.uniform == published(group, "level speed", "min", "max")
    for kind, group in {"walking_aid": "walking stick", "wheelchair": "manual wheelchair"}.items():
        normal = KINDS[kind].speed.normal
        assert (normal.mean, normal.sd) == published(group, "level speed", "value", "sd")
    moved = {"arm": "walking patient", "wheelchair": "pushed wheelchair", "bed": "hospital bed"}
    for device, group in moved.items():
        assert (DEVICES[device].speed,) == published(group, "level speed")
    for device in ("evacuation_chair", "rescue_sheet", "bed"):
        group = moved.get(device, device.replace("_", " "))
        assert (DEVICES[device].preparation,) == published(group, "preparation time")
