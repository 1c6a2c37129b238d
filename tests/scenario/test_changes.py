"""What `--set path=value` does."""

import pytest
from drafting import TWO_ROOMS, edited, only_fault, scenario_of

from egresssim.scenario.changes import changed
from egresssim.scenario.origin import Origin

FIRE = "fire: {room: office, growth: fast, peak: 900%s}\n"


def test_an_item_goes_by_its_name_or_its_index():
    changes = {"occupants.staff.count": 3, "building.storeys.0.doors.front.width": "36 in"}
    assert scenario_of(TWO_ROOMS, changes) == scenario_of(edited("12}", "3}", "1.2}", "0.9144}"))


@pytest.mark.parametrize(
    ("written", "change", "meant"),
    [
        (FIRE % ", fuel: wood", {"fire.fuel": "pvc"}, FIRE % ", fuel: pvc"),
        (
            FIRE % ", fuel: wood",
            {"fire.fuel.co_yield": 0.1},
            FIRE % ", fuel: {name: wood, co_yield: 0.1}",
        ),
        (
            FIRE % "",
            {"fire.fuel.co_yield": 0.1},
            FIRE % ", fuel: {name: upholstered_furniture, co_yield: 0.1}",
        ),
        (
            FIRE % ", spread: room",
            {"fire.room_contents.fuel.co_yield": 0.1},
            FIRE % ", spread: room, room_contents: {fuel: {name: mixed_contents, co_yield: 0.1}}",
        ),
        (
            "model: {movement: drill}",
            {"model.movement.door_flow": 2},
            "model: {movement: {set: drill, door_flow: 2}}",
        ),
        ("", {"model.movement.door_flow": 2}, "model: {movement: {set: sfpe, door_flow: 2}}"),
        (
            "fire: {room: office, hrr: [[0, 0], [9, 50]]}",
            {"fire.hrr.1.1": 70, "fire.hrr.points.1.0": 8},
            "fire: {room: office, hrr: [[0, 0], [8, 70]]}",
        ),
        (
            "fire: {room: office, hrr: sofa.csv}",
            {"fire.hrr.hrr_unit": "MW"},
            "fire: {room: office, hrr: {file: sofa.csv, hrr_unit: MW}}",
        ),
        (
            "fire: {room: office, type: flashover}",
            {"fire.type": None, "fire.hrr.file": "sofa.csv"},
            "fire: {room: office, hrr: sofa.csv}",
        ),
        (
            FIRE % ", elevation: 1",
            {"fire.elevation.uniform": [0, 1]},
            FIRE % ", elevation: {uniform: [0, 1]}",
        ),
        (
            FIRE % ", elevation: {uniform: [0, 1]}",
            {"fire.elevation.normal.mean": 1, "fire.elevation.normal.sd": 0.1},
            FIRE % ", elevation: {normal: {mean: 1, sd: 0.1}}",
        ),
        ("alarm: {rooms: hall}", {"alarm.rooms.0": "office"}, "alarm: {rooms: office}"),
        (
            "conditions: [{rooms: hall, extinction: 1, co_ppm: 9}]",
            {"conditions.0.co_ppm": None},
            "conditions: [{rooms: hall, extinction: 1}]",
        ),
    ],
)
def test_a_change_reaches_into_a_short_form(tmp_path, written, change, meant):
    (tmp_path / "sofa.csv").touch()
    expected = scenario_of(TWO_ROOMS + meant, folder=tmp_path)
    assert scenario_of(TWO_ROOMS + written, change, tmp_path) == expected


def test_a_device_keeps_its_name():
    text = edited("12}", "12, needs: bed}")
    needs = scenario_of(text, {"occupants.0.needs.helpers": 4}).occupants[0].needs
    assert (needs.device, needs.helpers) == ("bed", 4)


@pytest.mark.parametrize("path", ["walls.thickness", "walls.0.thickness"])
@pytest.mark.parametrize(
    "linings",
    ["{}", "{walls: {material: gypsum, thickness: 1}}", "{walls: [{material: gypsum}]}"],
)
def test_one_sheet_is_a_list_of_one(path, linings):
    text = edited("building:", f"building:\n  linings: {linings}")
    (sheet,) = scenario_of(text, {f"building.linings.{path}": 0.03}).building.linings.walls
    assert (sheet.material, sheet.thickness) == ("gypsum", 0.03)


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("occupants.staf.count", 1, "Did you mean 'staff'?"),
        ("building.storeys.1.height", 3, "Give an index from 0 to 0."),
        ("name.first", 1, "a plain value"),
        ("alarm..at", 1, "one dot"),
        ("detectors.0.spacing", 5, "The list is empty."),
        ("duraton", 60, "Did you mean 'duration'?"),
        ("duraton", None, "Did you mean 'duration'?"),
        ("occupants.0.count", -1, "case.yaml: occupants.0.count: "),  # with no line
    ],
)
def test_a_bad_change(path, value, words):
    assert words in only_fault(TWO_ROOMS, {path: value})


def test_later_items_keep_their_lines_when_one_is_taken_away():
    message = only_fault(edited("1.2}", "1200}"), {"building.storeys.0.doors.0": None})
    assert message.startswith("case.yaml:12: ")


def test_a_change_stays_in_one_place():
    door = {"width": 1}
    result, _ = changed({"doors": [door, door]}, Origin(), {"doors.0.width": 2})
    assert result == {"doors": [{"width": 2}, {"width": 1}]}
    assert door == {"width": 1}
