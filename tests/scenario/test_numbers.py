"""Units, levels, distributions and streams of chance."""

from typing import Annotated

import numpy as np
import pytest
from pydantic import TypeAdapter, ValidationError
from scipy import stats

from egresssim.scenario.chance import Chance
from egresssim.scenario.distributions import Random, quantile
from egresssim.scenario.levels import read_levels, write_levels
from egresssim.scenario.units import Measure, Time

delay = TypeAdapter(Random[Time]).validate_python


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("44 in", "m", 1.1176),
        ("12ft", "m", 3.6576),
        ("2 min", "s", 120),
        ("1 h", "s", 3600),
        ("5 MW", "kW", 5000),
        ("212 F", "C", 100),
        ("373.15 K", "C", 100),
        ("100 ft2", "m2", 9.290304),
        ("100 ft²", "m2", 9.290304),
        ("60 /min", "1/s", 1),
        ("20 MJ/kg", "kJ/kg", 20_000),
        ("30 %", "", 0.3),
        ("0.1 %", "ppm", 1000),
        ("8 %/ft", "%/m", 100 * (1 - 0.92 ** (1 / 0.3048))),
    ],
)
def test_units_by_their_definitions(text, unit, value):
    assert Measure(unit, 0, 1e6).read(text) == pytest.approx(value)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), True, "2 m", "1:30", "1e999", -1])
def test_what_is_no_time(value):
    with pytest.raises(ValidationError):
        delay(value)


@pytest.mark.parametrize(
    ("kind", "value"),
    [
        (Annotated[float, Measure("%/m", 0, 90)], "0.27 1/m"),
        (Random[Annotated[float, Measure("C", 0, 900)]], {"normal": {"mean": 300, "sd": "50 F"}}),
    ],
)
def test_a_unit_that_would_convert_to_the_wrong_number_is_refused(kind, value):
    with pytest.raises(ValidationError, match="not"):
        TypeAdapter(kind).validate_python(value)


def test_levels():
    assert read_levels(["3..1", -1, 7]) == (-1, 1, 2, 3, 7)
    assert write_levels((-1, 1, 2, 3, 7)) == [-1, "1..3", 7]


@pytest.mark.parametrize(
    ("written", "reference"),
    [
        ({"uniform": [10, "2 min"]}, stats.uniform(10, 110)),
        ({"triangular": [10, 20, 50]}, stats.triang(0.25, 10, 40)),
        ({"normal": {"mean": 10, "sd": 10}}, stats.truncnorm(-1, np.inf, 10, 10)),
        ({"normal": {"mean": 60, "sd": 9}, "min": 51, "max": 78}, stats.truncnorm(-1, 2, 60, 9)),
        ({"lognormal": {"median": 60, "sigma": 0.9}}, stats.lognorm(0.9, scale=60)),
        ({"weibull": {"scale": 90, "shape": 1.8}}, stats.weibull_min(1.8, scale=90)),
        ({"gamma": {"scale": 30, "shape": 2}}, stats.gamma(2, scale=30)),
        ({"choice": [1, 2, 3]}, stats.randint(1, 4)),
    ],
)
def test_quantiles_match_scipy(written, reference):
    shares = np.array([0.001, 0.1, 0.3, 0.5, 0.9, 0.999])
    assert quantile(delay(written), shares) == pytest.approx(reference.ppf(shares))


def test_a_spread_may_be_less_than_the_least_value():
    width = TypeAdapter(Random[Annotated[float, Measure("m", 0.2, 2.5)]]).validate_python
    assert width({"normal": {"mean": 0.5, "sd": "3 cm"}}).normal.sd == 0.03
    with pytest.raises(ValidationError, match="outside"):
        width({"normal": {"mean": 0.1, "sd": 0.03}})


@pytest.mark.parametrize(
    ("written", "problem"),
    [
        ({"normal": {"mean": 5, "sd": 0}}, "no spread"),
        ({"normal": {"mean": 5, "sd": 1}, "min": 50}, "Nothing of the distribution"),
        ({"uniform": [1, 2], "max": 3}, "bounds of its own"),
        ({"uniform": [1, 2], "choice": [1]}, "exclude each other"),
    ],
)
def test_distributions_that_cannot_be_drawn_from(written, problem):
    with pytest.raises(ValidationError, match=problem):
        delay(written)


def test_a_draw_depends_only_on_the_seed_and_its_name():
    law = delay({"uniform": [0, 100]})
    busy = Chance(1)
    other = busy.draw("alarm.at", law)
    assert busy.draw("fire.starts_at", law) == Chance(1).draw("fire.starts_at", law) != other
    assert Chance(2).draw("alarm.at", law) != other == busy.sampled["alarm.at"]
