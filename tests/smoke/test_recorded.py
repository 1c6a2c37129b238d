"""Conditions from files. Expected values are those written into the files, converted by hand."""

import math
import struct

import numpy as np
import pytest
from drafting import TWO_ROOMS

import egresssim
from egresssim.errors import InputError
from egresssim.scenario.writing import scenario_text
from egresssim.simulation.setup import setup_of
from egresssim.smoke.air import LOWER, UPPER
from egresssim.smoke.plan_zones import find_zone
from egresssim.smoke.prescribed import PrescribedConditions

NO_GASES = "o2_pct: 20.9, co2_pct: 0, co_ppm: 0"
TABLE = """\
time_s,room,temperature_C,extinction,o2_pct,co2_pct,co_ppm
0,office,20,0,20.9,0,0
0,hall,20,0,20.9,0,0
120,office,80.5,1.5,18.9,2,1200
120,hall,20,0,20.9,0,0
"""
UNTIDY = """\
Run 7, by the consultant

Time;ROOM;Temp;Extinction coefficient (1/m);O2;CO2;CO
min;;K;;mol/mol;%;vol %
0;Office;293,15;0;0,209;0;0
2;Office;353,65;1,5;0,189;2;0,12

0;Hall;293,15;0;0,209;0;0
2;Hall;293,15;0;0,209;0;0
"""
CFAST = """\
Time,ULT_1,LLT_1,HGT_1,ULO2_1,ULCO2_1,ULCO_1,ULOD_1,ULODF_1,ULT_2,ULO2_2,ULCO2_2,ULCO_2,ULOD_2
Simulation Time,a,b,c,d,e,f,g,h,a,d,e,f,g
Time,Comp 1,Comp 1,Comp 1,Comp 1,Comp 1,Comp 1,Comp 1,Comp 1,hall,hall,hall,hall,hall
s,C,C,m,{gas},{gas},{gas},{smoke},{smoke},C,{gas},{gas},{gas},{smoke}
0,20,20,2.7,{o2},0,0,0,0,20,{o2},0,0,0.12345-101
120,100,30,1.1,{o2},0,0.001,2,9,50,{o2},0,0,0
"""


def load(folder, entry, duration=120):
    (folder / "case.yaml").write_text(f"{TWO_ROOMS}conditions: [{entry}]\nduration: {duration}\n")
    return egresssim.load(folder / "case.yaml")


def air_at(scenario, time, room=0, point=(1, 1)):
    """The interface and the two layers at a place."""
    setup = setup_of(scenario)
    given, zone = setup.conditions, find_zone(setup.zones, room, point)
    source = PrescribedConditions(given.entries, setup.zones.ceilings, 20.0, given.readings)
    source.advance(time)
    return (
        source.air.interface[zone],
        source.air.layers[zone, UPPER],
        source.air.layers[zone, LOWER],
    )


@pytest.mark.parametrize(("text", "encoding"), [(TABLE, "utf-8"), (UNTIDY, "utf-16")])
def test_a_table_is_read_between_its_rows(tmp_path, text, encoding):
    (tmp_path / "air.csv").write_text(text, encoding)
    scenario = load(tmp_path, "{table: air.csv}")
    _, upper, lower = air_at(scenario, 60)
    got = [lower[name] for name in ("temp_c", "extinction", "o2_pct", "co2_pct", "co_ppm")]
    assert got == pytest.approx([50.25, 0.75, 19.9, 1, 600])
    assert upper["radiation_kw_m2"] == pytest.approx(5.670e-11 * (323.4**4 - 293.15**4), rel=1e-3)
    assert air_at(scenario, 60, room=1)[1]["extinction"] == 0
    assert list(scenario_text(scenario)[1]) == ["input-air.csv"]


@pytest.mark.parametrize(
    ("old", "new", "message", "assumed"),
    [
        ("co_ppm", "remark", "It has no co_ppm", "co_ppm: 0"),
        ("hall", "lobby", "no data for hall@0", "other_rooms: clean"),
        ("120,office", "90,office", "from 0 to 90 s in office@0", "other_times: hold"),
    ],
)
def test_what_the_data_lacks_is_refused_until_it_is_assumed(tmp_path, old, new, message, assumed):
    (tmp_path / "air.csv").write_text(TABLE.replace(old, new))
    with pytest.raises(InputError, match=f"{message}.*{assumed}"):
        load(tmp_path, "{table: air.csv}")
    scenario = load(tmp_path, f"{{table: air.csv, assume: {{{assumed}}}}}")
    assert any(message in doubt.problem for doubt in setup_of(scenario).doubts)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1200", "", "air.csv:4.*is empty"),
        ("1200", "NaN", "air.csv:4.*not a number"),
        ("co_ppm", "CO", "'CO' names no unit"),
        ("co_ppm", "CO (mg/m3)", "none of its units"),
        ("co_ppm", "optical density", "give the same quantity"),
        ("120,hall", "-5,hall", "air.csv:5.*follows"),
        ("1.5", "-1.5", "cannot be"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_cause(tmp_path, old, new, message):
    (tmp_path / "air.csv").write_text(TABLE.replace(old, new))
    with pytest.raises(InputError, match=message):
        load(tmp_path, "{table: air.csv}")


def test_no_layer_is_taken_as_clean_by_a_guess(tmp_path):
    def with_column(heading, table=TABLE):
        top, *rows = table.splitlines()
        lines = [f"{top},{heading}", *(f"{row},1.8" for row in rows)]
        (tmp_path / "air.csv").write_text("\n".join(lines), "utf-8")
        return load(tmp_path, "{table: air.csv}")

    assert air_at(with_column("height (m)"), 120)[2]["co_ppm"] == 1200  # that of a probe
    with pytest.raises(InputError, match="'lower co_ppm' has no column for the upper layer"):
        with_column("layer height (m)", TABLE.replace("co_ppm", "lower co_ppm"))


def test_a_file_and_values_cannot_both_fill_a_room(tmp_path):
    (tmp_path / "air.csv").write_text(TABLE)
    with pytest.raises(InputError, match="gives this too"):
        load(tmp_path, "{table: air.csv}, {rooms: hall, co_ppm: 5}")
    scenario = load(tmp_path, "{table: air.csv, rooms: office}, {rooms: hall, co_ppm: 5}")
    assert air_at(scenario, 60, room=1)[1]["co_ppm"] == 5


@pytest.mark.parametrize(
    ("units", "extinction", "co_ppm"),
    [
        ({"gas": "mol %", "smoke": "1/m", "o2": 20.5}, 2 * math.log(10), 10),
        ({"gas": "mol_frac", "smoke": "mg/m^3", "o2": 0.205}, 2e-6 * 8700, 1000),
    ],
)
@pytest.mark.parametrize("separator", [",", "\t"])
def test_cfast_output_is_read_in_its_own_units(tmp_path, units, extinction, co_ppm, separator):
    (tmp_path / "out.csv").write_text(CFAST.format(**units).replace(",", separator))
    scenario = load(tmp_path, "{cfast: out.csv, names: {Comp 1: office}}")
    interface, upper, lower = air_at(scenario, 120)
    assert (interface, upper["temp_c"], lower["temp_c"]) == pytest.approx((1.1, 100, 30))
    got = upper["extinction"], upper["co_ppm"], upper["o2_pct"]
    assert got == pytest.approx((extinction, co_ppm, 20.5))
    assert air_at(scenario, 120, room=1)[2]["temp_c"] == 50  # a shaft has one zone
    assert egresssim.load(scenario.model_dump(mode="json", exclude_none=True)) == scenario


def record(form, *values):
    size = struct.calcsize(f"<{form}")
    return struct.pack(f"<i{form}i", size, *values, size)


def write_fds(folder):
    """Cells of 1 m over 14 x 6 x 3 m, with a column at x 3..4, y 0..1.

    At z = 1.5 the extinction is x t / 1200, but nothing in the column. A device in the hall has CO.
    """
    folder.mkdir()
    grid = "".join(
        f"TRN{axis}\n0\n" + "".join(f"{n} {n}.0\n" for n in range(cells + 1)) + "\n"
        for axis, cells in zip("XYZ", (14, 6, 3), strict=True)
    )
    (folder / "run.smv").write_text(
        "CHID\n run\n\nCSVF\n devc\n run_devc.csv\n\n"
        "SURFACE\n INERT\n 5000.0 0.9\n 0 1.0 1.0 1.0 0.8 0.4 1.0\n null\n\n"
        "DEVICE\n probe % VOLUME FRACTION\n 12.0 3.0 1.8 0.0 0.0 -1.0 0 0 % null\n\n"
        "TOFFSET\n 0.0 0.0 0.0\n\n"
        f"GRID mesh\n 14 6 3 0\n\nPDIM\n 0.0 14.0 0.0 6.0 0.0 3.0 0.0 0.0 0.0\n\n{grid}"
        "OBST\n 1\n 3.0 4.0 0.0 1.0 0.0 3.0 1 0 0 0 0 0 0\n 3 4 0 1 0 3 -1 -1\n\n"
        "VENT\n 0 0\n\nCVENT\n 0\n\n"
        "SLCC 1 # STRUCTURED & 0 14 0 6 2 2 ! 1\n run_1_1.sf\n"
        " SOOT EXTINCTION COEFFICIENT\n ext_coef\n 1/m\n"
    )
    x = np.tile(np.arange(15) - 0.5, (7, 1))
    x[1, 4] = 0
    frames = (record("f", t) + record("105f", *(x.ravel() * t / 1200)) for t in (0, 60, 120))
    heading = 3 * record("30s", b"") + record("6i", 0, 14, 0, 6, 2, 2)
    (folder / "run_1_1.sf").write_bytes(heading + b"".join(frames))
    (folder / "run_devc.csv").write_text('s,mol/mol\nTime,"probe"\n0.0,0.0\n120.0,4.0E-004\n')
    device = "&DEVC ID='probe' XYZ=12,3,1.8 QUANTITY='VOLUME FRACTION' SPEC_ID='CARBON MONOXIDE' /"
    (folder / "run.fds").write_text(device)
    (folder / "run.pickle").write_text("the user's own")


FDS = f"{{fds: run, assume: {{temperature: 20, {NO_GASES}, other_places: nearest}}}}"


def test_fds_is_read_where_one_stands_and_its_folder_is_left_alone(tmp_path):
    write_fds(tmp_path / "run")
    before = {file: file.read_bytes() for file in (tmp_path / "run").iterdir()}
    scenario = load(tmp_path, FDS)
    for x, y in ((0.5, 5.5), (7.4, 2.2), (9.9, 0.1)):
        smoke = air_at(scenario, 90, point=(x, y))[2]["extinction"]
        assert smoke == pytest.approx((int(x) + 0.5) * 90 / 1200)
    assert air_at(scenario, 120, point=(3.5, 0.9))[2]["extinction"] == pytest.approx(0.35)
    assert air_at(scenario, 60, room=1, point=(11, 1))[2]["co_ppm"] == pytest.approx(200)
    assert {file: file.read_bytes() for file in (tmp_path / "run").iterdir()} == before


def test_fds_devices_are_read_by_their_headings_after_a_spreadsheet_has_saved_them(tmp_path):
    write_fds(tmp_path / "run")

    def co_ppm(text):
        (tmp_path / "run" / "run_devc.csv").write_text(text, "utf-8")
        return air_at(load(tmp_path, FDS), 60, room=1, point=(11, 1))[2]["co_ppm"]

    assert co_ppm("Run 7\nmol/mol;s\nprobe;Time\n0;0\n0,0004;120\n") == pytest.approx(200)
    with pytest.raises(InputError, match="no column of Time in s"):
        co_ppm("mol/mol,min\nprobe,Time\n0,0\n0.0004,2\n")
    with pytest.raises(InputError, match="The time 100 s follows 120 s"):
        co_ppm("s,mol/mol\nTime,probe\n0,0\n120,0.0004\n100,0.0004\n")


def test_fds_that_misses_the_floor_or_the_plan_is_refused(tmp_path):
    write_fds(tmp_path / "run")
    with pytest.raises(InputError, match=r"only part of hall@0 \(co_ppm\).*no co_ppm in office@0"):
        load(tmp_path, "{fds: run}")
    with pytest.raises(InputError, match="Check `origin`"):
        load(tmp_path, "{fds: run, origin: [100, 0, 0]}")
    scenario = load(tmp_path, FDS.replace("run,", "run, origin: [0.6, 0, 0],"))
    assert air_at(scenario, 120, point=(0.9, 3))[2]["extinction"] == pytest.approx(0.15)


def test_a_saved_scenario_notices_that_the_fds_data_has_changed(tmp_path):
    write_fds(tmp_path / "run")
    text, copies = scenario_text(load(tmp_path, FDS))
    (tmp_path / "saved.yaml").write_text(text, "utf-8")
    assert not copies
    assert egresssim.load(tmp_path / "saved.yaml").conditions[0].checksum.startswith("sha256-")
    (tmp_path / "run" / "run_devc.csv").write_text('s,mol/mol\nTime,"probe"\n0,0\n120,0\n')
    with pytest.raises(InputError, match="data has changed"):
        egresssim.load(tmp_path / "saved.yaml")
