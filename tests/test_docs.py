"""The manual's examples are sound, its tutorials give what they say, and its links lead somewhere.

New pages are found unasked. A block holds `yaml`, `python` or commands, or `text`, which is let be.
"""

import json
import re
import shlex
import shutil
from functools import partialmethod
from pathlib import Path

import mesa
import pandas as pd
import pytest
import typer
import write_key_reference
from manual_examples import (
    PAGES,
    ROOT,
    SAVED_AS,
    blocks,
    check_command,
    check_yaml,
    commands,
    spans,
)
from typer.testing import CliRunner

import egresssim
from egresssim.cli.main import app
from egresssim.cli.options import changes_of

DOCS = ROOT / "docs"


def each_page(*languages):
    pages = [page for page in PAGES if not languages or blocks(page, *languages)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def _in_a_folder_of_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "buildings", tmp_path, dirs_exist_ok=True)
    (tmp_path / "sofa.csv").write_text("time (s),HRR (kW)\n0,0\n300,900\n600,0\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path)


def links(page):
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [(page.parent / file if file else page, anchor) for file, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page()
def test_links_lead_somewhere(page):
    broken = [t for t in links(page) if not t[0].exists() or (t[1] and t[1] not in anchors(t[0]))]
    assert broken == []


def test_the_readme_lists_every_page():
    assert set(DOCS.glob("*.md")) - {file for file, _ in links(ROOT / "README.md")} == set()


def test_the_list_of_keys_is_up_to_date():
    assert write_key_reference.PAGE.read_text(encoding="utf-8") == write_key_reference.page()


def test_the_api_page_names_all_that_is_public():
    text = (DOCS / "api.md").read_text(encoding="utf-8")
    kinds = (egresssim.Result, egresssim.Occupant, egresssim.EvacuationModel)
    members = {name for kind in kinds for name in vars(kind)} - {*dir(mesa.Model), *dir(mesa.Agent)}
    names = {*egresssim.__all__, *members}
    assert [n for n in names if not n.startswith("_") and not re.search(rf"`{n}\b", text)] == []


def test_every_bundled_scenario_loads():
    files = [p for p in Path().glob("*.yaml") if "\nbuilding:" in p.read_text(encoding="utf-8")]
    assert len({egresssim.load(path).name for path in files}) == len(files) >= 8


@each_page()
def test_files_and_commands_are_sound(page):
    for language, text in blocks(page):
        assert language in ("yaml", "python", "sh", "powershell", "text")
        if language == "yaml":
            check_yaml(text)
    written = [text for _, text in blocks(page, "sh", "powershell")]
    written += spans(page, ("egresssim ", "python ", "pytest ", "pip "))
    for words in commands("\n".join(written)):
        check_command(words)


@pytest.mark.parametrize(
    "text",
    [
        "fire: {room: a, growth: quick, peak: 1 MW}",
        "limits: {visibilty: 10}",
        "limit: {visibility: 10}",
        "building:\n  lifts:\n    - {name: low}",
        "format: 1\nname: No building",
    ],
)
def test_a_wrong_file_would_be_noticed(text):
    with pytest.raises((AssertionError, egresssim.InputError)):
        check_yaml(text)


@pytest.mark.parametrize(
    "line",
    [
        "egresssim walk hall.yaml",
        "egresssim run FILE [--quick]",
        "egresssim run hall.yaml --set fire.size=1",
        "egresssim example palace",
        'pip install ".[everything]"',
        "python experiments/verify_egress.py --quick",
    ],
)
def test_a_wrong_command_would_be_noticed(line):
    with pytest.raises((AssertionError, egresssim.InputError)):
        check_command(shlex.split(line))


def test_a_wrong_value_of_an_option_would_be_noticed():
    with pytest.raises(typer.BadParameter):
        check_command(["egresssim", "run", "hall.yaml", "--seed", "first"])


@each_page("python")
def test_python_examples_run(page, monkeypatch):
    for kind in (egresssim.Result, egresssim.StudyResult):  # reports have tests of their own
        monkeypatch.setattr(kind, "save", partialmethod(kind.save, report=False))
    names = {"egresssim": egresssim}
    for _, code in blocks(page, "python"):
        exec(code, names)
    if page.name == "api.md":
        usual, stubborn = (
            set(names[name].events.query("event == 'turned_back'")["detail"])
            for name in ("result", "stubborn")
        )
        assert usual - {"heat"}
        assert stubborn <= {"heat"}


def follow(name):
    """Does what a tutorial says, in order, on one core and without the reports."""
    for language, text in blocks(DOCS / name, "yaml", "sh"):
        if language == "yaml":
            file, is_continued = SAVED_AS.match(text).groups()
            with open(file, "a" if is_continued else "x", encoding="utf-8") as saved:
                saved.write(text)
            continue
        for _, *words in commands(text):
            is_study = words[0] in ("compare", "risk") or "--runs" in words
            words += ["--no-report"] * (words[0] != "check") + ["--jobs", "1"] * is_study
            outcome = CliRunner().invoke(app, words)
            assert outcome.exit_code == 0, outcome.output


def read(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def test_the_tutorial_on_aset_and_rset():
    follow("aset-and-rset.md")
    assert Path("club-plan.png").exists()
    assert 15 + 400 / 1.95 < read("drill/summary.json")["rset_s"] < 235

    full = read("club-results/summary.json")
    hall = pd.read_csv("club-results/rooms.csv", index_col="room").loc["hall@0"]
    assert (full["verdict"], full["outcomes"]["escaped"]) == ("fail", 400)
    assert 1 < hall["aset_s"] / hall["rset_s"] < 1.5
    assert hall["aset_criterion"] == "visibility"
    assert max(full["rset_parts"], key=full["rset_parts"].get) == "travel_s"

    assert read("fewer/summary.json")["verdict"] == "pass"
    assert read("one-exit/summary.json")["verdict"] == "fail"
    many = read("many/ensemble.json")
    assert (many["pass_share"], round(many["pass_share_low"], 2)) == (1, 0.83)
    for doubt in spans(DOCS / "aset-and-rset.md", "--set "):
        egresssim.load("club.yaml", changes=changes_of(shlex.split(doubt)[1:]))


def test_the_figures_of_the_limits_page():
    club = "".join(text for _, text in blocks(DOCS / "aset-and-rset.md", "yaml"))
    Path("club.yaml").write_text(club, encoding="utf-8")
    page = (DOCS / "limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (?:None|`(--set .*)`) \| (\d+) \| (\d+) \|$", page, re.M)
    assert len(rows) > 1
    for option, *times in rows:
        scenario = egresssim.load("club.yaml", changes=changes_of(shlex.split(option)[1:]))
        hall = egresssim.run(scenario).rooms.set_index("room").loc["hall@0"]
        assert [hall["aset_s"], hall["rset_s"]] == pytest.approx([*map(int, times)], abs=10), option


def test_the_tutorial_on_comparing_strategies():
    follow("comparing-strategies.md")
    first = pd.read_csv("ways-results/comparison.csv", index_col="alternative")["rset_p50_s"]
    assert first["with lifts"] < first["all at once"] < first["phased"]
    at_once, phased = (
        pd.read_csv(f"{folder}/occupants.csv").query("start_room == 'floor@7'")["out_s"].mean()
        for folder in ("at-once", "phased")
    )
    assert phased < 0.9 * at_once
    runs = pd.read_csv("ways-results/runs.csv", index_col=["alternative", "seed"])
    assert runs["rset_s"]["phased", 1000001] == read("phased/summary.json")["rset_s"]

    swept = pd.read_csv("one-stair/comparison.csv").groupby("series")["rset_p50_s"]
    one_stair, lost = swept.last(), swept.last() - swept.first()
    assert one_stair["with lifts"] < one_stair["all at once"] < one_stair["phased"]
    assert lost.min() == lost["phased"] > 0


def test_the_tutorial_on_summing_risk():
    follow("summing-risk.md")
    risk, scenarios = read("tree-results/risk.json"), pd.read_csv("tree-results/scenarios.csv")
    assert list(scenarios["runs"]) == [5] * 8
    assert scenarios["probability"] @ scenarios["deaths"] == pytest.approx(risk["deaths_per_fire"])
    assert scenarios["scenario"][scenarios["deaths"].idxmax()].endswith("wedged / fails")
    assert scenarios.query("deaths == 0")["rescued"].max() > 0
    parts = pd.read_csv("tree-results/breakdown.csv").query("alternative == 'base'")
    parts = parts.set_index("value")["deaths_per_year"]
    assert parts["wedged"] > parts["shut"]
    relative = {name: case["relative_risk"] for name, case in risk["alternatives"].items()}
    assert relative["sprinklers"] < relative["door holder"] < 1
