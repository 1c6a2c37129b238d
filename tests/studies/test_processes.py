"""The same runs from one job, two jobs and a cluster, though workers are lost on the way."""

import json
import multiprocessing
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import ModuleType

import pandas as pd
import pytest

import egresssim
from egresssim.studies import cluster
from egresssim.studies.variant import pack, unpack


def test_two_jobs_give_the_same_runs_though_a_worker_is_killed(drill, monkeypatch):
    Path("script.py").write_bytes(b"open('run again', 'wb').close()")
    script = ModuleType("__main__")  # this process stands in for a script with no guard
    script.__file__ = str(Path("script.py").resolve())
    monkeypatch.setitem(sys.modules, "__main__", script)
    others, killed = set(multiprocessing.active_children()), []

    def kill_one(done, total):
        if done == 10:
            killed.append((set(multiprocessing.active_children()) - others).pop())
            killed[0].kill()

    two = egresssim.run_many(drill, 30, jobs=2, progress=kill_one)
    one = egresssim.run_many(drill, 30, jobs=1)
    pd.testing.assert_frame_equal(two.tables["runs"], one.tables["runs"], check_exact=True)
    assert two.summary == one.summary
    assert killed[0].exitcode
    assert set(multiprocessing.active_children()) == others
    assert sys.modules["__main__"] is script
    assert not Path("run again").exists()


def test_a_worker_needs_no_copy_of_the_scenarios_tables():
    Path("hrr.csv").write_text(table := "time_s,hrr_kW\n0,0\n60,123\n")
    fire = {"room": "office", "hrr": "hrr.csv"}
    variant = pack(egresssim.load("drill.yaml", changes={"fire": fire}))
    Path("hrr.csv").unlink()
    assert unpack(variant).fire.hrr.file.read_text() == table


@pytest.fixture
def dask_cluster():
    """A scheduler's address, and its two workers. All listen on loopback alone."""
    distributed = pytest.importorskip("distributed")
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    local += ["--scheduler-file", "scheduler.json"]
    worker = ["--no-nanny", "--nthreads", "1", "--memory-limit", "0", "--local-directory", "."]
    worker += ["--preload", "egresssim.studies.cluster"]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *words, *local], stderr=subprocess.DEVNULL)
        for words in (["scheduler", "--port", "0"], ["worker", *worker], ["worker", *worker])
    ]
    try:
        deadline, file = time.monotonic() + 120, Path("scheduler.json")
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        address = json.loads(file.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_runs_though_a_worker_stops(drill, dask_cluster, monkeypatch):
    address, workers = dask_cluster

    def stop_one(done, total):
        if done == 10:
            workers[0].kill()

    far = egresssim.run_many(drill, 30, scheduler=address, progress=stop_one)
    near = egresssim.run_many(drill, 30, jobs=1)
    assert [worker.poll() is None for worker in workers] == [False, True]
    pd.testing.assert_frame_equal(far.tables["runs"], near.tables["runs"], check_exact=True)
    assert far.summary == near.summary

    monkeypatch.setattr(cluster, "engine", lambda: "of another release")
    with pytest.raises(egresssim.InputError, match="another version of egresssim"):
        egresssim.run_many(drill, 2, scheduler=address)


def test_a_scheduler_that_does_not_answer_is_bad_input(drill, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_S", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(egresssim.InputError, match="No scheduler answers"):
            egresssim.run_many(drill, 2, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
