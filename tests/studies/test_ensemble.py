import gc
import json
from pathlib import Path

import pandas as pd
import pytest

import egresssim
from egresssim.studies import tally
from egresssim.studies.journal import JOURNAL


def interrupted_after(count):
    def progress(done, total):
        if done == count:
            raise KeyboardInterrupt

    return progress


def test_runs_differ_and_each_can_be_repeated_from_its_seed(drill):
    runs = egresssim.run_many(drill, 5, jobs=1).tables["runs"]
    assert " ".join(runs.columns[:11]) == (
        "run seed escaped rescued sheltered trapped dead unfinished rset_s margin_s verdict"
    )
    assert runs["rset_s"].is_unique
    alone = egresssim.run(drill, seed=int(runs["seed"][3])).summary
    assert (alone["rset_s"], alone["sampled"]) == (
        runs["rset_s"][3],
        {"alarm.delay": runs["alarm.delay"][3]},
    )
    other = egresssim.run_many(drill, 5, seed=2, jobs=1).tables["runs"]
    assert set(other["seed"]).isdisjoint(runs["seed"])


def test_runs_with_no_rset_rank_as_the_slowest():
    changes = {"alarm.delay": {"uniform": [0, 300]}, "occupants.staff.pre_movement": 0}
    result = egresssim.run_many(
        egresssim.load("drill.yaml", changes=changes | {"duration": 260}), 21, jobs=1
    )
    times, summary = result.tables["runs"]["rset_s"], result.summary
    assert 2 <= summary["runs_without_rset"] == times.isna().sum() <= 10
    assert summary["rset_p50_s"] == sorted(times.dropna())[10]
    assert summary["rset_p95_s"] is summary["rset_mean_s"] is None
    assert summary["correlations"][0]["correlation"] > 0.9


def test_auto_stops_once_it_is_precise(drill):
    loose, tight = (
        egresssim.run_many(drill, "auto", precision=p, jobs=1).summary for p in (0.5, 0.08)
    )
    assert loose["runs"] == 30 < tight["runs"]
    assert tight["rset_p50_high_s"] - tight["rset_p50_low_s"] <= 0.16 * tight["rset_p50_s"]


def test_a_precision_needs_auto(drill):
    with pytest.raises(egresssim.InputError, match="precision: This has no effect"):
        egresssim.run_many(drill, 5, precision=0.01)


def test_no_model_outlives_its_run(drill):
    def alive():
        gc.collect()
        return sum(type(thing) is model for thing in gc.get_objects())

    model = egresssim.EvacuationModel
    before = alive()
    egresssim.run_many(drill, 5, jobs=1)
    assert alive() == before


def test_an_interrupted_study_resumes(drill, seeds_run):
    with pytest.raises(KeyboardInterrupt):
        egresssim.run_many(drill, 6, jobs=1, checkpoint="out", progress=interrupted_after(4))
    with Path("out", JOURNAL).open("a") as file:
        file.write('["cut sho')
    resumed = egresssim.run_many(drill, 6, jobs=1, checkpoint="out")
    assert seeds_run == list(range(1_000_001, 1_000_007))
    pd.testing.assert_frame_equal(
        resumed.tables["runs"], egresssim.run_many(drill, 6, jobs=1).tables["runs"]
    )


def test_it_refuses_to_resume_if_a_table_that_it_reads_has_changed():
    def start(**options):
        fire = {"fire": {"room": "office", "hrr": "hrr.csv"}, "duration": 5}
        scenario = egresssim.load("drill.yaml", changes=fire)
        return egresssim.run_many(scenario, 3, jobs=1, checkpoint="out", **options)

    Path("hrr.csv").write_text("time_s,hrr_kW\n0,0\n60,100\n")
    with pytest.raises(KeyboardInterrupt):
        start(progress=interrupted_after(1))
    saved = Path("out", JOURNAL).read_bytes()
    Path("hrr.csv").write_text("time_s,hrr_kW\n0,0\n60,900\n")
    with pytest.raises(egresssim.InputError, match="has changed"):
        start()
    assert Path("out", JOURNAL).read_bytes() == saved


def test_a_finished_study_gives_way_to_a_changed_one(drill, seeds_run):
    egresssim.run_many(drill, 2, jobs=1, checkpoint="out")
    egresssim.run_many(egresssim.load("drill.yaml"), 2, jobs=1, checkpoint="out")
    assert len(seeds_run) == 4


def test_a_failed_run_is_kept_named_and_tried_again(command, monkeypatch, seeds_run):
    def failing(scenario, seed, **options):
        if seed == 1_000_002:
            raise egresssim.SolverError("At 3 s, in the hall.")
        return run_to_end(scenario, seed, **options)

    run_to_end = tally.run_to_end
    monkeypatch.setattr(tally, "run_to_end", failing)
    words = ("run", "drill.yaml", "--runs", "3", "--jobs", "1", "--no-report")
    done = command(*words)
    assert done.exit_code == 1
    assert "1000002" in done.stderr
    summary = json.loads(Path("drill-results/ensemble.json").read_text())
    assert (summary["runs"], summary["runs_without_rset"], summary["escaped_mean"]) == (3, 1, 12)
    assert pd.read_csv("drill-results/runs.csv")["verdict"][1] == "error"
    monkeypatch.setattr(tally, "run_to_end", run_to_end)
    assert command(*words).exit_code == 0
    assert seeds_run[3:] == [1_000_002]


@pytest.mark.parametrize(
    "flags",
    [
        "--runs 0",
        "--runs many",
        "--runs 5 --precision 0.1",
        "--runs auto --precision 5",
        "--runs 5 --out drill.yaml",
        "--runs 5 --jobs 2 --scheduler tcp://127.0.0.1:1",
        "--scheduler tcp://127.0.0.1:1",
    ],
)
def test_bad_flags_are_bad_input(command, flags):
    assert command("run", "drill.yaml", *flags.split()).exit_code == 2
    assert not Path("drill-results").exists()
