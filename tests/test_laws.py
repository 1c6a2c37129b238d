"""The public laws against published and hand-calculated values."""

import inspect
import math
import re
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from egresssim import laws

pytestmark = pytest.mark.filterwarnings("error")
MANUAL = Path(__file__).parents[1] / "docs" / "laws.md"
RELEASED = Path(__file__).with_name("laws-released.txt")
BAD = [math.nan, None, [1, math.inf], -300, "many"]
WORDS = {"occupancy": "school", "estimate": "low", "protection": "sprinklers", "country": "usa"}
WORDS |= {"histogram": [[0, 1, 1]], "bound": "upper", "end_point": "pain"}
WORDS |= {"clothed": True, "irritant": False, "sprinklered": False}


@pytest.mark.parametrize("growth_time_s", [600, 300, 150, 75])
def test_t_squared(growth_time_s):
    times = growth_time_s * np.array([0, 1, 2])
    rates = laws.heskestad_hrr_kw(time_s=times, growth_time_s=growth_time_s)
    assert rates.tolist() == [0, 1055, 4220]


def test_gas_doses():
    minute = {"exposure_s": 60, "co_ppm": 1000}
    assert laws.purser_gas_dose(**minute) == pytest.approx(0.03545, rel=2e-4)
    assert laws.purser_gas_dose(**minute, co2_pct=5) == pytest.approx(0.03545 * 2.718, rel=5e-4)
    assert laws.firecam_fid(**minute, co2_pct=5) == pytest.approx(0.03545 * 3.454, rel=5e-4)
    assert laws.iso13571_gas_dose(**minute, hcn_ppm=100) == pytest.approx(
        1 / 35 + 0.043734, rel=1e-4
    )
    assert laws.purser_gas_dose(exposure_s=60, co2_pct=8) == pytest.approx(0.13175, rel=5e-4)


def test_the_verification_case_of_fds():
    doses = laws.fds_gas_dose(
        exposure_s=100,
        o2_pct=[9.772709, 9.021848],
        co2_pct=[3.430594, 1.918864],
        co_ppm=[3241.86, 2455.82],
        no_ppm=[0, 134.87],
        hcn_ppm=[0, 265.33],
    )
    assert doses == pytest.approx([0.5994, 0.97403], rel=5e-4)
    irritants = {"no2": 1.14, "hcl": 68.33, "hbr": 68.33, "hf": 52.15, "so2": 7.19}
    irritants |= {"acrolein": 2.70, "formaldehyde": 13.49}
    dose = laws.fds_gas_dose(exposure_s=100, irritants_ppm=irritants)
    assert dose == pytest.approx(0.0082584, rel=5e-4)


def test_clean_air_gives_no_dose_and_slows_nobody():
    for law in (laws.purser_gas_dose, laws.fds_gas_dose, laws.iso13571_gas_dose):
        assert law(exposure_s=86400) == 0
    assert laws.iso13571_heat_dose(exposure_s=86400, temp_c=[-5, 20]).tolist() == [0, 0]
    for law in (laws.fridolf_speed, laws.frantzich_nilsson_speed, laws.jin_speed):
        assert law(free_speed=1.5, extinction=0) == 1.5


def test_heat_doses():
    def minutes(**given):
        return 1 / laws.iso13571_heat_dose(exposure_s=60, **given)

    assert minutes(temp_c=100, ambient_c=0) == pytest.approx(24.7, abs=0.05)
    assert minutes(temp_c=100, ambient_c=0, clothed=False) == pytest.approx(7.9, abs=0.05)
    assert minutes(temp_c=20, flux_kw_m2=10) == pytest.approx(6.9 / 36.308, rel=1e-4)
    assert minutes(temp_c=20, flux_kw_m2=10, end_point="pain") == pytest.approx(4.2 / 79.433, 1e-4)


def test_the_hazard_of_firecam():
    assert laws.firecam_pit(temp_c=[10, 60, 300]).tolist() == [0, 0.5, 1]
    assert laws.firecam_hazard(fid=[0.5, 3], pit=0.5).tolist() == [0.75, 1]


def test_speeds_and_visibility():
    smoke = {"free_speed": 1.2, "extinction": 3}
    assert laws.fridolf_speed(**smoke) == pytest.approx(0.41, abs=0.005)
    assert laws.frantzich_nilsson_speed(**smoke) == pytest.approx(0.91, abs=0.005)
    with pytest.warns(UserWarning, match=r"extinction is 3, above 1\.1, .* jin_speed"):
        assert laws.jin_speed(**smoke) == 0.3
    assert laws.jin_speed(free_speed=1.2, extinction=0.5, irritant=True) == pytest.approx(0.6728)
    assert laws.fridolf_speed(free_speed=1.0, extinction=[0.5, 50]).tolist() == [1.0, 0.2]
    assert laws.jin_visibility_m(extinction=[0, 0.3]).tolist() == [math.inf, 10]
    assert laws.jin_visibility_m(extinction=2, sign_constant=8) == 4


@pytest.mark.parametrize(
    ("law", "given", "words"),
    [
        (
            laws.purser_gas_dose,
            {"exposure_s": 1, "co_ppm": [9, 5e4]},
            "co_ppm is 50000, above 35000",
        ),
        (laws.fds_gas_dose, {"exposure_s": 1, "hcn_ppm": 400}, "hcn_ppm is 400, above 300"),
        (laws.iso13571_gas_dose, {"exposure_s": 1, "co2_pct": 12}, "co2_pct is 12, above 10"),
        (laws.firecam_fid, {"exposure_s": 1, "co_ppm": 5e4}, "co_ppm is 50000"),
        (laws.iso13571_heat_dose, {"exposure_s": 1, "temp_c": 300}, "temp_c is 300, above 250"),
        (laws.frantzich_nilsson_speed, {"free_speed": 1, "extinction": 1}, "is 1, below 1.9"),
    ],
)
def test_outside_its_range_a_law_warns_at_the_callers_line(law, given, words):
    with pytest.warns(UserWarning, match=f"{words}.*{law.__name__}") as caught:
        law(**given)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("name", laws.__all__)
def test_every_number_of_every_law_is_checked(name):
    law = getattr(laws, name)
    parameters = inspect.signature(law).parameters
    fixed = {word: value for word, value in WORDS.items() if word in parameters}
    numbers = [word for word in parameters if word not in (*fixed, "irritants_ppm")]
    for word, bad in product(numbers, BAD):
        if bad is not None or parameters[word].default is not None:
            with pytest.raises(ValueError, match=f"^{word} is "):
                law(**fixed, **dict.fromkeys(numbers, 1.0) | {word: bad})
    for word, bad in product(fixed, BAD):
        with pytest.raises(ValueError, match=f"^{word} is "):
            law(**fixed | {word: bad}, **dict.fromkeys(numbers, 1.0))


def test_unknown_words_are_refused():
    with pytest.raises(ValueError, match="irritants_ppm is 'HCL'"):
        laws.purser_gas_dose(exposure_s=1, irritants_ppm={"HCL": 1})


def written(name):
    """As the manual writes a function."""

    def word(parameter):
        assert parameter.kind is parameter.KEYWORD_ONLY
        if (value := parameter.default) is parameter.empty:
            return parameter.name
        text = f"{value:g}" if isinstance(value, float) else repr(value).replace("'", '"')
        return f"{parameter.name}={text}"

    parameters = inspect.signature(getattr(laws, name)).parameters.values()
    return f"{name}({', '.join(map(word, parameters))})"


def test_the_released_names_arguments_and_defaults_are_kept():
    assert {name for name in dir(laws) if not name.startswith("_")} == set(laws.__all__)
    assert list(map(written, laws.__all__)) == RELEASED.read_text(encoding="utf-8").splitlines()


def test_the_manual_lists_every_law_and_its_example_holds():
    text = MANUAL.read_text(encoding="utf-8")
    listed = re.findall(r"^\| `(\w+\(.*?\))`", text, re.MULTILINE)
    assert sorted(listed) == sorted(map(written, laws.__all__))
    examples = re.findall(r"^(laws\..*?)  # ([\d.]+)$", text, re.MULTILINE)
    assert examples
    for call, value in examples:
        assert eval(call) == pytest.approx(float(value), rel=2e-3)
