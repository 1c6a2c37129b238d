"""Files as editors save them, and files that are not YAML."""

import json

import pytest
from drafting import TWO_ROOMS, drafted, edited, only_fault, scenario_of

from egresssim.scenario.reading import read_text

TITLED = edited("Two rooms", "Café 2")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends_change_neither_values_nor_lines(tmp_path, encoding, ending):
    path = tmp_path / "case.yaml"
    path.write_bytes(TITLED.replace("\n", ending).encode(encoding))
    assert scenario_of(path) == scenario_of(TITLED)
    path.write_bytes(TITLED.replace("0.9", "900").replace("\n", ending).encode(encoding))
    assert only_fault(path).startswith(f"{path}:11: ")


def test_a_code_page_is_refused_and_not_guessed(tmp_path):
    path = tmp_path / "case.yaml"
    path.write_bytes(TITLED.encode("cp1252"))
    assert only_fault(path) == f"{path}:2: This is not UTF-8 text. Save the file as UTF-8."


def test_text_pasted_from_a_page_is_read(tmp_path):
    path = tmp_path / "case.yaml"
    pasted = TITLED.replace(": ", ":\N{NO-BREAK SPACE}").replace("é", "e\u0301")
    path.write_text(pasted, encoding="utf-8")
    assert scenario_of(path) == scenario_of(TITLED)


def test_json_is_read(tmp_path):
    data = read_text(TWO_ROOMS)[0] | {"name": "\N{FIRE} drill", "fire": None}
    path = tmp_path / "case.json"
    path.write_text(json.dumps(data, indent=2))
    assert scenario_of(path) == scenario_of(TWO_ROOMS, {"name": "\N{FIRE} drill"})


def test_a_missing_file_names_its_neighbour(tmp_path):
    (tmp_path / "block.yaml").touch()
    message = only_fault(tmp_path / "blok.yaml")
    assert "There is no such file." in message
    assert "Did you mean 'block.yaml'?" in message


def test_a_folder_and_a_binary_file_are_refused(tmp_path):
    assert "cannot be read" in only_fault(tmp_path)
    (tmp_path / "plan.dwg").write_bytes(b"AC1032 and so on\0\1")
    assert "not a text file" in only_fault(tmp_path / "plan.dwg")


@pytest.mark.parametrize(
    ("old", "new", "line", "remedy"),
    [
        ("[0, 0, 10, 6]", "[0, 0, 10, 6", 8, "brackets"),
        ("    - levels", "\t- levels", 5, "Use spaces, not tabs."),
        ("rooms: office,", "rooms: *,", 14, "Put quotes round a name that starts with *."),
        ("Two rooms", "Case: two", 2, "put quotes round any text"),
        ("Two rooms", r'"C:\Users"', 2, "without the double quotes"),
        ("Two rooms", "bell\a", 2, "U+0007"),
        ("occupants:", "---\noccupants:", 13, "Keep one scenario in a file."),
        ("format: 1", "```yaml\nformat: 1", 1, "backticks"),
    ],
)
def test_bad_yaml_gets_its_line_and_a_remedy(old, new, line, remedy):
    message = only_fault(edited(old, new))
    assert message.startswith(f"case.yaml:{line}: ")
    assert remedy in message


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "The file is empty."),
        ("- a", "This is not a scenario."),
        ("a: &a [*a]", "nested more than 40 deep"),
        ("a: " + "[" * 50 + "]" * 50, "nested more than 40 deep"),
        (r'a: "\UFFFFFFFF"', "not valid YAML"),
        ("<<: 1", "A merge (<<) is not of mappings"),
    ],
)
def test_what_is_no_scenario(text, problem):
    assert problem in only_fault(text)


def test_a_repeated_key_names_both_lines():
    assert only_fault(edited("height: 3.0", "height: 3.0\n      height: 4.0")) == (
        "case.yaml:7: building.storeys.0.height: This key is repeated from line 6. "
        "Keep one of them."
    )


@pytest.mark.parametrize("name", ["101", "no", "on", "true", "1.10", "007", "1e3", "2024-01-01"])
def test_a_room_keeps_its_name_as_typed(name):
    text = TWO_ROOMS.replace("office", name).replace("count", f"role: staff, covers: {name}, count")
    scenario, plan = drafted(text)
    assert plan.rooms[0].name == f"{name}@0"
    assert scenario.occupants[0].rooms == scenario.occupants[0].covers == (name,)


def test_anchors_and_merges_are_expanded():
    data, origin, faults = read_text("a: &door {width: 1, state: open}\nb: {<<: *door, width: 2}")
    assert data["b"] == {"width": 2, "state": "open"}
    assert origin.line(("b", "width")) == 2
    assert not faults
