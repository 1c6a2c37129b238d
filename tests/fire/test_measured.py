"""Measured curves: real laboratory files, and one small table as people save it."""

import numpy as np
import pytest
from drafting import SHARED, needs_shared

from egresssim.errors import InputError
from egresssim.fire.measured import read_curve
from egresssim.scenario.curve import Curve

PLAIN = "Time (s),HRR (kW)\n0,0\n30,120.5\n600,1250\n1800,0\n"
ROWS = [[0, 30, 600, 1800], [0, 120.5, 1250, 0]]


@pytest.fixture
def read(tmp_path):
    def read(content, **keys):
        path = tmp_path / "sofa.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_curve(Curve(file=path, **keys), ("fire", "hrr"))

    return read


@needs_shared
@pytest.mark.parametrize(
    ("name", "column", "rows", "peak_kw", "peak_s", "energy_mj"),
    [  # UL FSRI's and NIST's data, with the contents that the folder's README gives
        ("Overstuffed_Open_Center_1", None, 1134, 3487.3, 324, 835.4),
        ("RedAccent_Open_Center_2", None, 1155, 1383.2, 339, 272.3),
        ("1Room1", None, 200, 2433.7, 480, 529.8),
        ("Test_31_hrr", "HRR_actual", 160, 403.03, 1080, 289.5),
        ("Test_31_hrr", "HRR_ideal", 160, 459.14, 1020, 305.9),
        ("Multiple_Items_Test_11", None, 394, 339.8, 200, 250.1),
    ],
)
def test_laboratory_files(name, column, rows, peak_kw, peak_s, energy_mj):
    curve = Curve(file=SHARED / "samples" / "hrr" / f"{name}.csv", hrr_column=column)
    measured = read_curve(curve, ())
    times, rates = measured.rows
    assert (len(times), times[rates.argmax()]) == (rows, peak_s)
    assert rates.max() == pytest.approx(peak_kw, abs=0.005)
    assert np.trapezoid(rates, times) / 1e3 == pytest.approx(energy_mj, abs=0.05)
    times, rates = measured.curve
    assert times[0] == 0 <= rates.min()
    assert np.trapezoid(rates, times) / 1e3 == pytest.approx(energy_mj, rel=0.005)


FORMS = {
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "code page": f"Prüfung 7\n{PLAIN}".encode("cp1252"),
    "crlf": PLAIN.replace("\n", "\r\n"),
    "semicolons": PLAIN.replace(",", ";").replace(".", ","),
    "spaces": PLAIN.replace(",", "   "),
    "thousands": PLAIN.replace("1250", '"1,250"'),
    "comments": f"# sofa, test 2\n\n{PLAIN},\n# end\n",
    "units above": PLAIN.replace("Time (s),HRR (kW)", "s,kW\nTime,HRR"),
    "units below": PLAIN.replace("Time (s),HRR (kW)", "Time,HRR\ns,kW"),
    "other units": "t [min],Q [MW]\n0,0\n0.5,0.1205\n10,1.25\n30,0\n",
    "other columns": "HRR (W),Mass,Time (s)\n0,9,0\n120500,8,30\n1.25E6,5,600\n0,1,1800\n",
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_the_same_table_in_another_form(read, content):
    measured = read(content)
    assert np.array(measured.rows) == pytest.approx(np.array(ROWS))
    assert measured.warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("120.5", "NaN", 3, "'NaN', which is not a number"),
        ("120.5", "#DIV/0!", 3, "not a number"),
        ("120.5", "", 3, "Column 2 is empty."),
        ("120.5", "120,5", 3, "3 cells under 2 headings"),
        ("600,", "20,", 4, "The time 20 s follows 30 s."),
        ("(kW)", "(kW/m2)", 1, "not a unit of heat release rate"),
        ("HRR (kW)", "Mass", 1, "Set hrr_column to one of"),
        ("HRR (kW)\n0,0", "HRR\n0,2e6", 2, "Is it in W? Give hrr_unit."),
    ],
)
def test_a_fault_names_its_line(read, old, new, line, words):
    with pytest.raises(InputError) as caught:
        read(PLAIN.replace(old, new))
    assert f"sofa.csv:{line}: fire.hrr: " in str(caught.value)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("content", "words"),
    [("", "is empty"), (b"PK\x03\x04", "Save the sheet as CSV"), ("t,Q\n0,0\n9,0", "no heat")],
)
def test_what_holds_no_curve(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)


@pytest.mark.parametrize(
    ("content", "asked", "keys", "peak_kw"),
    [
        ("Time,HRR_a,HRR_b\n0,0,0\n9,50,70\n", "hrr_column", {"hrr_column": "HRR_b"}, 70),
        ("Time;HRR (kW)\n0;0\n9;1.250\n", "decimal: comma", {"decimal": "comma"}, 1250),
        ("Time,HRR\n0,0\n9,2.5\n", "hrr_unit", {"hrr_unit": "MW"}, 2500),
    ],
)
def test_what_is_ambiguous_is_asked_and_not_guessed(read, content, asked, keys, peak_kw):
    with pytest.raises(InputError, match=asked):
        read(content)
    assert read(content, **keys).rows.hrr_kw.max() == peak_kw


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Time (s),HRR (kW)\n", "", "times as s and heat as kW, which makes the peak 1250 kW"),
        ("1800,0", "1800,900", "ends at 1800 s with 900 kW, which then burns on"),
        ("1800,0", "1700,-200\n1800,0", "down to -200 kW are taken as zero"),
        ("\n0,0", "\n-30,300\n0,0", "300 kW burns before 0 s"),
        ("1800,0", "1800,0\n1900,", "from line 6 on"),
    ],
)
def test_what_is_assumed_is_told(read, old, new, words):
    (warning,) = read(PLAIN.replace(old, new)).warnings
    assert words in warning


def test_embers_go_out(read):
    assert read(PLAIN.replace("1800,0", "1800,20")).curve.hrr_kw[-2:].tolist() == [20, 0]


def test_a_changed_file_is_read_again(read):
    assert read(PLAIN).rows.hrr_kw.max() == 1250
    assert read(PLAIN.replace("1250", "900")).rows.hrr_kw.max() == 900
