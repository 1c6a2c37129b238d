from xml.etree import ElementTree

import matplotlib
import pytest
from drafting import TWO_ROOMS
from little_buildings import scenario, tower

import egresssim
from egresssim.report.page import _keys_as_code
from egresssim.report.plans import layout
from egresssim.report.text import seconds
from egresssim.scenario.reading import read_text
from egresssim.scenario.writing import listed_inputs


def two_rooms(**changes):
    return egresssim.run(egresssim.load(read_text(TWO_ROOMS)[0], changes=changes))


def texts(path):
    return {text.strip() for text in ElementTree.parse(path).getroot().itertext()}


def test_names_stay_text_in_figures(saved):
    assert {"=1+1", "</script>", "$5 _a^$", "階段"} <= texts(saved / "figures/plan.svg")
    assert "$5 _a^$@1" in texts(saved / "figures/conditions.svg")
    assert "_front@0 (6)" in texts(saved / "figures/exits.svg")


def test_figures_show_the_numbers_of_the_tables(lodge):
    figures = lodge.figures()
    curves = {line.get_label(): line for line in figures["evacuation"].axes[0].lines}
    assert list(curves["escaped (6)"].get_xdata()[1:-1]) == pytest.approx(
        sorted(lodge.occupants["out_s"].dropna()), abs=1e-3
    )
    hottest = figures["conditions"].axes[1].lines[0].get_ydata()
    assert list(hottest) == list(lodge.conditions.query("room == '=1+1@0'")["upper_temp_C"])
    assert figures["heat_release"].axes[0].lines[0].get_ydata().max() == lodge.fires["hrr_kw"].max()


def test_the_timeline_splits_a_known_escape():
    walker = {"name": "one", "rooms": "office", "count": 1, "at": [2, 3], "speed": 1}
    result = two_rooms(occupants=[walker | {"pre_movement": 30}], alarm={"at": 20})
    bars = [bar.get_width() for bar in result.figures()["timeline"].axes[0].patches]
    assert [bars[0] + bars[1], *bars[2:]] == pytest.approx([20, 30, 12], abs=0.5)  # 12 m to go


def test_an_empty_building_has_a_report(tmp_path):
    two_rooms(occupants=[]).save(tmp_path)
    assert "There is nobody in the building." in (tmp_path / "report.html").read_text("utf-8")
    assert [path.name for path in (tmp_path / "figures").iterdir()] == ["plan.svg"]


def test_a_notebook_gets_pictures_and_keeps_its_own_style(lodge):
    with matplotlib.rc_context({"font.size": 31}):
        assert two_rooms(occupants=[]).figures()["plan"]._repr_png_().startswith(b"\x89PNG")
        assert matplotlib.rcParams["font.size"] == 31
    assert "&lt;b&gt;A&amp;B&lt;/b&gt;" in lodge._repr_html_()
    assert "Verdict: fail" in lodge._repr_html_()


def test_the_page_marks_every_input(lodge, saved):
    page, inputs = (saved / "report.html").read_text("utf-8"), list(listed_inputs(lodge.scenario))
    assert page.count('<span class="input">') == len(inputs)
    assert '<i>susceptibility</i> 0&nbsp;<span class="mark given"' in page
    assert '<i>dose</i> purser&nbsp;<span class="mark sourced"' in page
    assert '<i>visibility</i> 10 m&nbsp;<span class="mark assumed"' in page


def test_a_warning_shows_its_keys_as_code_and_nothing_else_as_markup(saved):
    assert "shortens <code>pre_movement</code>" in (saved / "report.html").read_text("utf-8")
    assert _keys_as_code("<i> `<b>` `") == "&lt;i&gt; <code>&lt;b&gt;</code> `"


def test_under_a_low_ceiling_the_air_is_read_where_aset_is_judged():
    """The limits apply at 2 m, and the smoke hangs from 1.97 m to the ceiling at 2.05 m."""
    smoke = [{"rooms": "office", "extinction": 3, "layer_height": 1.97}]
    result = two_rooms(**{"building.storeys.0.ceiling": 2.05, "conditions": smoke, "duration": 5})
    assert result.rooms["aset_criterion"][0] == "visibility"
    assert result.figures()["conditions"].axes[2].lines[0].get_ydata()[-1] == pytest.approx(1)


def test_levels_that_differ_only_in_a_window_are_both_drawn():
    window = {"room": "office", "at": [10, 0], "width": 2, "height": 1, "levels": 2}
    building = tower(3)
    building["storeys"][0]["windows"] = [window]
    titles = [axes.get_title("left") for axes in layout(scenario(building)).figure.axes]
    assert "Level 2" in titles


def test_a_small_negative_margin_is_not_shown_as_zero():
    assert seconds(-0.3) == "-0.3 s"
