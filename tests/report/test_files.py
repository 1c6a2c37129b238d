import csv
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest

import egresssim
from egresssim.report.text import cell
from egresssim.simulation.story import _TOLD

TABLES = ("occupants", "rooms", "conditions", "events", "fires", "passages")
MANUAL = Path(__file__).parents[2] / "docs" / "results.md"


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_files_hold_the_result(lodge, saved):
    assert json.loads((saved / "summary.json").read_text()) == lodge.summary
    for name in TABLES:
        table, read = getattr(lodge, name), pd.read_csv(saved / f"{name}.csv")
        assert list(read) == list(table)
        numbers = list(table.select_dtypes("number"))
        pd.testing.assert_frame_equal(read[numbers], table[numbers], check_dtype=False, rtol=1e-7)


def test_a_time_that_never_came_is_null_or_empty(saved):
    assert '"rset_s": null' in (saved / "summary.json").read_text()
    sleeper = rows(saved / "occupants.csv")[6]
    assert (sleeper["outcome"], sleeper["moved_s"], sleeper["out_s"]) == ("dead", "", "")


def test_the_saved_scenario_reruns_to_the_same_files_elsewhere(saved, tmp_path):
    for name in ("scenario.yaml", "input-sofa.csv"):
        shutil.copy(saved / name, tmp_path)
    assert "--seed 3" in (tmp_path / "scenario.yaml").read_text("utf-8").splitlines()[0]
    again = egresssim.run(egresssim.load(tmp_path / "scenario.yaml"), seed=3)
    again.save(tmp_path / "again", report=False)
    for name in ("summary.json", "scenario.yaml", *(f"{table}.csv" for table in TABLES)):
        first, second = ((folder / name).read_bytes() for folder in (saved, tmp_path / "again"))
        assert first.replace(b"input-", b"") == second.replace(b"input-", b""), name  # in a warning


def test_no_cell_is_a_formula(saved):
    for name in TABLES:
        for text in {text for row in rows(saved / f"{name}.csv") for text in row.values()}:
            assert not text.startswith(tuple("=+-@")) or float(text) <= 0
    groups = [row["group"] for row in rows(saved / "occupants.csv")]
    assert list(dict.fromkeys(groups)) == ["<b>A&B</b>", "-2", r"'+sleeper\x1b", "wheels"]


@pytest.mark.parametrize("text", ["=1+1", " =1", "-1+2", "+1", "@SUM(A1)", "-a@0"])
def test_a_formula_is_marked_as_text(text):
    assert cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["flat_1@-1", "-12.5", "$5", "a=b", "Küche", ""])
def test_other_text_is_untouched(text):
    assert cell(text) == text


def test_a_save_without_a_report_removes_the_earlier_one(lodge, saved, tmp_path):
    folder = shutil.copytree(saved, tmp_path / "copy")
    lodge.save(folder, report=False)
    assert not (folder / "report.html").exists()
    assert not (folder / "figures").exists()


def test_the_manual_names_every_key_column_event_and_figure(lodge, saved):
    named = set(re.findall(r"`([\w.]+)`", MANUAL.read_text("utf-8")))
    columns = [column for name in TABLES for column in getattr(lodge, name)]
    columns = [re.sub("^(upper|lower)_", "", column) for column in columns]
    figures = [path.stem for path in (saved / "figures").iterdir()]
    events = {*lodge.events["event"], *_TOLD} - {"carried"}  # how a story tells `joined`
    assert {*lodge.summary, *columns, *events, *figures} <= named
