import pytest

from egresssim.errors import InputError

CASE = """\
&HEAD VERSION = 7700, TITLE = 'Two floors / one stair' /
&TIME SIMULATION = 600 /
!! &COMP ID = 'commented out' /
&MATL ID = 'BOARD' CONDUCTIVITY = 0.2 DENSITY = 800 SPECIFIC_HEAT = 0.9, THICKNESS = 0.02 /
&COMP ID = 'Front Room' WIDTH = 5 DEPTH = 4 HEIGHT = 2.5 ORIGIN = 0, 0, 0
      WALL_MATL_ID = 'BOARD' /
&COMP ID = 'Shaft' WIDTH = 3 DEPTH = 4 HEIGHT = 5.5 ORIGIN = 5, 0, 0 SHAFT = .TRUE. /
&COMP ID = 'Upper' WIDTH = 5 DEPTH = 4 HEIGHT = 2.5 ORIGIN = 0, 0, 3 /
&VENT TYPE = 'WALL' ID = 'front' COMP_IDS = 'Front Room' 'OUTSIDE' TOP = 2 BOTTOM = 0 WIDTH = 1
      FACE = 'FRONT' OFFSET = 2 CRITERION = 'TIME' T = 0, 100 F = 0, 1 /
&VENT TYPE = 'WALL' ID = 'low' COMP_IDS = 'Front Room', 'Shaft' BOTTOM = 0 HEIGHT = 2 WIDTH = 0.8
      FACE = 'RIGHT' OFFSET = 1 /
&VENT TYPE = 'WALL' ID = 'high' COMP_IDS = 'Shaft', 'Upper' BOTTOM = 3 TOP = 5 WIDTH = 0.9
      FACE = 'LEFT' OFFSET = 1 /
&VENT TYPE = 'WALL' ID = 'pane' COMP_IDS = 'Upper', 'OUTSIDE' BOTTOM = 1 HEIGHT = 1.2 WIDTH = 2
      FACE = 'REAR' OFFSET = 1 CRITERION = 'TIME' T = 0, 299, 301 F = 0, 0, 1 /
&VENT TYPE = 'WALL' ID = 'crack' COMP_IDS = 'Upper', 'OUTSIDE' BOTTOM = 0 HEIGHT = 0.01 WIDTH = 4.5
      FACE = 'FRONT' /
&VENT TYPE = 'MECHANICAL' ID = 'fan' COMP_IDS = 'OUTSIDE', 'Upper' HEIGHTS = 4, 1 FLOW = 0.5 /
&FIRE ID = 'bin' COMP_ID = 'Upper' FIRE_ID = 'paper' LOCATION = 1, 2 /
&CHEM ID = 'paper' CARBON = 6 HYDROGEN = 10 OXYGEN = 5 HEAT_OF_COMBUSTION = 16000 /
&TABL ID = 'paper' LABELS = 'TIME', 'HRR', 'AREA', 'SOOT_YIELD', 'CO_YIELD' /
&TABL ID = 'paper' DATA = 0, 0, 0.5, 0.02, 0.01 /
&TABL ID = 'paper' DATA = 100, 4.0D2, 0.5, 0.02, 0.01 /
&DEVC ID = 's' TYPE = 'SPRINKLER' COMP_ID = 'Upper' LOCATION = 2, 2, 2.4 SETPOINT = 74 RTI = 100
      SPRAY_DENSITY = 7E-05 /
&TAIL /
"""


@pytest.fixture
def case(tmp_path, imported):
    def read(old="", new="", encoding="utf-8"):
        assert old in CASE
        (tmp_path / "case.in").write_text(CASE.replace(old, new), encoding)
        return imported(tmp_path / "case.in")

    return read


def test_vents_are_told_apart(case):
    got = case()
    assert {pair: (door.width, door.state) for pair, door in got.ways.items()} == {
        "Front_Room@0 outside": (1, "closed"),
        "Front_Room@0 Shaft@0": (0.8, "open"),
        "Shaft@1 Upper@1": (0.9, "open"),
    }
    assert got.ways["Front_Room@0 outside"].middle() == (2.5, 0)
    assert [flight.name for flight in got.plan.flights] == ["Shaft@0..1"]
    (window,) = (window.spec for window in got.plan.windows)
    assert (window.at, window.sill, window.opens_at, window.breaks_at) == ((2, 4), 1, 300, "none")
    assert got.rooms["Upper@1"].spec.wall_leakage == pytest.approx(0.045 / (18 * 2.5))
    assert (got.scenario.fans[0].kind, got.scenario.fans[0].flow) == ("supply", 0.5)


def test_fires_materials_and_devices_keep_their_values_in_our_units(case):
    got = case()
    fire, (sprinkler,) = got.scenario.fire, got.scenario.sprinklers
    assert (fire.room, fire.at, fire.hrr.points) == ("Upper@1", (1, 2), ((0, 0), (100, 400)))
    assert (fire.fuel.formula, fire.fuel.soot_yield, fire.area) == ("C6H10O5", 0.02, 0.5)
    assert (sprinkler.temperature, sprinkler.rti, sprinkler.spray_density) == (74, 100, 0.07)
    (board,) = got.rooms["Front_Room@0"].spec.linings.walls
    assert (board.specific_heat, board.thickness) == (900, 0.02)
    assert got.scenario.building.linings.floor == ()
    assert (got.scenario.name, got.scenario.duration) == ("Two floors / one stair", 600)


def test_times_count_from_the_first_ignition(case):
    got = case("LOCATION = 1, 2 /", "LOCATION = 1, 2 SETPOINT = 60 /")
    assert (got.scenario.fire.starts_at, got.plan.windows[0].spec.opens_at) == (0, 240)
    assert "first ignition, which is at 60 s" in got.doubts


def test_a_schedule_that_is_not_followed_is_spelt_out(case):
    doubts = case("T = 0, 299, 301 F = 0, 0, 1", "T = 0, 50, 90 F = 1, 0, 1").doubts
    assert "front (100 % open at 100 s)" in doubts
    assert "pane (0 % open at 50 s, 100 % open at 90 s)" in doubts


def test_a_yield_that_the_table_lacks_is_that_of_the_chemistry_or_is_doubted(case):
    assert "no soot" not in case().doubts
    assert "no soot" in case("'SOOT_YIELD', 'CO_YIELD' /", "'TRACE_YIELD', 'CO_YIELD' /").doubts
    old = "16000 /\n&TABL ID = 'paper' LABELS = 'TIME', 'HRR', 'AREA', 'SOOT_YIELD'"
    new = old.replace("SOOT", "TRACE").replace("16000", "16000 SOOT_YIELD = 0.08")
    assert case(old, new).scenario.fire.fuel.soot_yield == 0.08


def test_a_doorway_that_becomes_a_ramp_passes_smoke_through_its_whole_area(case):
    slit = "&VENT TYPE = 'WALL' COMP_IDS = 'Front Room', 'Shaft' HEIGHT = 0.01 WIDTH = 0.8 /"
    got = case("ORIGIN = 5, 0, 0 SHAFT = .TRUE. /", f"ORIGIN = 7, 0, 0 SHAFT = .TRUE. /\n{slit}")
    assert [ramp.well_area for ramp in got.scenario.building.ramps] == [1.6, 1.8]


def test_windows_encodings_and_lower_case_change_nothing(case):
    assert case("\n", "\r\n", "utf-16").scenario == case("WIDTH", "width").scenario


def test_a_lift_shaft_passes_smoke_and_nobody(case):
    got = case("Shaft", "Lift")
    assert [flight.spec.usable.until for flight in got.plan.flights] == [0]
    assert "no way out" in got.doubts


def test_compartments_in_one_place_keep_their_areas_and_their_doors(case):
    got = case("ORIGIN = 5, 0, 0", "ORIGIN = 0, 0, 0")
    assert got.rooms["Front_Room@0"].area == 20
    assert got.plan.rooms_with_a_way_out() == set(got.rooms)
    assert "moved aside" in got.doubts


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("WIDTH = 3 ", "WIDTH = 3,5 ", r"case.in:7: &COMP: WIDTH has 2 numbers"),
        ("WIDTH = 3 ", "WIDTH = 3 WIDTH = 4 ", "WIDTH is repeated"),
        ("'Shaft', 'Upper'", "'Shaft', 'Uper'", "no compartment 'Uper'"),
        ("SIMULATION = 600 /", "SIMULATION = 600", "case.in:2: &TIME: It does not end"),
        ("&", "", "saved in CEdit"),
    ],
)
def test_faults_are_named(case, old, new, message):
    with pytest.raises(InputError, match=message):
        case(old, new)
