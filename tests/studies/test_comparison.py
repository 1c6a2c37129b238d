import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from drafting import TWO_ROOMS

import egresssim
from egresssim.report import study_wording
from egresssim.report.study_plots import spread
from egresssim.studies.answer import run_warnings
from egresssim.studies.comparison import MEASURES, paired
from egresssim.studies.tally import Tally

STUDY = {"format": 1, "scenario": "drill.yaml"}


def test_pairing_finds_a_difference_far_smaller_than_the_spread(command):
    Path("study.yaml").write_text(
        "format: 1\nscenario: drill.yaml\nruns: 8\nalternatives:\n  as built:\n"
        "  =late <b>: {alarm.delay: 5}\n  taller: {building.storeys.0.height: 4}\n"
    )
    done = command("compare", "study.yaml", "--jobs", "1")
    assert done.exit_code == 0
    assert "'taller' and 'as built' cannot be told apart." in done.stdout
    assert "'as built' and 'taller' gave the same results in every run." in done.stdout
    table = pd.read_csv("study-results/comparison.csv")
    assert table["alternative"].tolist() == ["as built", "'=late <b>", "taller"]
    assert table["rset_p50_high_s"][0] > table["rset_p50_low_s"][1]
    assert {"runs_without_rset", "rset_p95_s", "t95_p50_s", "dead_mean", "trapped_mean"} < {*table}
    gap = pd.read_csv("study-results/differences.csv").iloc[0]
    assert (gap["measure"], gap["finding"]) == ("rset_s", "higher")
    assert [gap["difference_low"], gap["difference_high"]] == pytest.approx([5, 5], abs=0.6)
    page = Path("study-results/report.html").read_text("utf-8")
    assert "late &lt;b&gt;" in page
    assert "late <b>" not in page
    assert Path("study-results/figures/differences.svg").exists()


def test_a_run_with_no_rset_loses_to_any_and_ties_with_another():
    ours, theirs = (
        pd.DataFrame(dict.fromkeys(MEASURES, times) | {"verdict": "fail"})
        for times in ([math.nan] * 10, [math.nan] + [100.0] * 9)
    )
    found = paired(ours, theirs)[0]
    assert (found["pairs"], found["pairs_higher"], found["difference"]) == (10, 9, math.inf)
    assert found["finding"] == "higher"


@pytest.mark.parametrize(("runs", "finding"), [(5, "cannot be told apart"), (6, "higher")])
def test_verdicts_are_told_apart_where_a_sign_test_would(runs, finding):
    ours, theirs = (
        pd.DataFrame(dict.fromkeys(MEASURES, 0.0) | {"verdict": [verdict] * runs + ["error"]})
        for verdict in ("fail", "pass")
    )
    found = paired(ours, theirs)[-1]
    assert (found["pairs"], found["difference"], found["finding"]) == (runs, 1, finding)
    assert found["difference_low"] == pytest.approx(2 * 0.025 ** (1 / runs) - 1)


SMOKY = """conditions: [{rooms: hall, temperature: [[199, 20], [201, 100]]}]
alarm: {at: 0}
limits: {required_factor: 1.1, required_margin: 190}
duration: 300
"""


def test_the_same_rset_with_another_verdict_is_a_difference(command):
    Path("hot.yaml").write_text(TWO_ROOMS.replace("12}", "12, pre_movement: 20}") + SMOKY)
    Path("study.yaml").write_text(
        "format: 1\nscenario: hot.yaml\nruns: 6\nalternatives:\n  strict:\n"
        "  lax: {limits: {required_factor: 1.1}}\n"
    )
    said = " ".join(command("compare", "study.yaml", "--jobs", "1").stdout.split())
    assert "'lax' against 'strict': Fail rate lower, -100 points" in said
    assert "replaces all of `limits`, and so drops its required_margin." in said
    runs = pd.read_csv("study-results/runs.csv")
    worst = f"{200 - runs['rset_s'].max():.0f} s (worst of 6 runs)"  # 60 C comes at 200 s
    assert worst in said
    assert worst in Path("study-results/report.html").read_text("utf-8")

    said = command("run", "hot.yaml", "--runs", "2", "--jobs", "1", "--no-report").stdout
    assert said.index("ASET against RSET: fail in 2 of 2 runs.") < said.index("Nobody died")


def test_two_that_never_have_a_time_do_not_differ_by_0_s():
    study = {"scenario": "still.yaml", "runs": 2, "sweep": {"alarm.at": [0, 1]}}
    rows = study_wording.differences(egresssim.compare(STUDY | study, jobs=1)._answer)
    said = {row["measure"]: study_wording.difference(row) for row in rows.to_dict("records")}
    assert (said["rset_s"], said["dead"][:2]) == ("none (mostly, neither has one)", "0 ")


def test_a_warning_is_given_once_with_where_it_arose():
    slow = "It ended with {} inside."
    texts = [
        ["Odd."],
        ["Odd."],
        ["Odd.", slow.format("2 people")],
        ["Odd.", slow.format("1 person")],
    ]
    tallies = [Tally(seed, warnings=own) for seed, own in enumerate(texts)]
    assert run_warnings(tallies, ["a", "a", "b", "b"]) == [
        "In every run: Odd.",
        "In 2 of 2 runs of 'b', such as seed 2: It ended with 2 people inside.",
    ]


def test_deaths_show_where_an_alternative_adds_gas_to_a_drill():
    gas = {"conditions": [{"rooms": "office", "co_ppm": 90000}], "duration": 90}
    result = egresssim.compare(STUDY | {"runs": 2, "alternatives": {"a": {}, "b": gas}}, jobs=1)
    assert [axes.get_xlabel() for axes in result.figures()["spread"].axes] == ["RSET (s)", "Deaths"]


def test_with_no_deaths_the_spread_gives_their_bound_in_words():
    study = {"scenario": "still.yaml", "runs": 2, "sweep": {"alarm.at": [0, 1]}}
    study["alternatives"] = {
        "a": {"occupants.staff": {"name": "staff", "rooms": "hall", "count": 1, "pre_movement": 0}}
    }
    plot = spread(egresssim.compare(STUDY | study, jobs=1)._answer)
    assert len(plot.figure.axes) == 1
    assert "up to 84.2 %" in plot.caption  # 1 - 0.025 ** (1 / 2)


def test_a_sweep_runs_each_value_with_its_unit():
    sweep = {"alarm.delay": ["0 min", "1 min", "3 min"]}
    result = egresssim.compare(STUDY | {"runs": 3, "sweep": sweep}, jobs=1)
    assert np.diff(result.tables["comparison"]["rset_p50_s"]) == pytest.approx([60, 120], abs=0.6)
    assert result.figures()["sweep"].axes[0].get_xlabel() == "alarm.delay (min)"


def test_sensitivity_shares_out_the_variance_of_a_sum():
    pytest.importorskip("SALib")
    inputs = {
        "alarm.delay": {"uniform": ["0 min", "10 min"]},
        "occupants.staff.pre_movement": {"uniform": [0, 300]},
        "occupants.staff.count": {"uniform": [1, 3]},
    }
    result = egresssim.compare(STUDY | {"sensitivity": {"inputs": inputs, "samples": 32}}, jobs=1)
    table = result.tables["sensitivity"].set_index("result")
    # The variances are as 600 squared to 300 squared.
    assert table.loc["rset_s", "total"].tolist() == pytest.approx([0.8, 0.2, 0, 0], abs=0.12)
    assert table.loc["dead", "total"].isna().all()
    assert set(result.tables["runs"]["occupants"]) == {1, 2, 3}
    result.save("out")
    assert "alarm.delay matters most" in Path("out/report.html").read_text("utf-8")


def test_every_fault_of_a_study_is_told_at_its_own_line(command):
    Path("study.yaml").write_text(
        """format: 1
scenario: drill.yaml
rnus: 5
seed: -1
alternatives:
  a:
    occupants.staf.count: 3
    alarm.dealy: 3
  b:
    occupants:
      - name: staff
        rooms: ofice
        count: 2
  c: 7
  d:
    occupants.staff.density: 1
"""
    )
    done = command("compare", "study.yaml")
    assert done.exit_code == 2
    *faults, count = done.stderr.splitlines()
    assert [int(fault.split(":")[1]) for fault in faults] == [3, 4, 7, 8, 12, 14, 16]
    assert all(
        f"Did you mean '{word}'" in done.stderr for word in ("runs", "staff", "delay", "office")
    )
    assert count == "7 faults in all."
    assert not Path("study-results").exists()


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({}, "nothing to compare"),
        ({"scenario": "dril.yaml"}, "Did you mean"),
        ({"sweep": {"alarm.delay": [1, 2]}, "precision": 0.1}, "precision: This has no effect"),
        ({"branches": {}}, "Use `egresssim risk`"),
        ({"sweep": {"alarm.delay": [1, 1]}}, "repeated"),
        ({"sensitivity": {"inputs": {"duration": {"uniform": ["1 min", 90]}}}}, "differ in unit"),
        ({"sensitivity": {"inputs": {"duration": {"uniform": [0, 90]}}}}, "0 is outside"),
        ({"sensitivity": {"inputs": {}, "samples": 100}}, "Give 64 or 128"),
    ],
)
def test_faulty_studies_are_refused(keys, said):
    with pytest.raises(egresssim.InputError, match=said):
        egresssim.compare(STUDY | keys)
