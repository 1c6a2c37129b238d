"""What Windows does in its own way, simulated."""

import errno
import io
import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from drafting import edited

import egresssim
from egresssim import disk
from egresssim.cli.main import app, main
from egresssim.studies.workers import Workers

RUN = ("run", "case.yaml", "--no-report")


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


@pytest.fixture
def open_in_excel(monkeypatch):
    """A set of paths, each of which can be neither moved nor replaced."""
    held = set()

    def unless_held(act):
        def guarded(source, target):
            if held & {Path(source), Path(target)}:
                raise PermissionError(errno.EACCES, "In use", str(source), None, str(target))
            act(source, target)

        return guarded

    monkeypatch.setattr(os, "rename", unless_held(os.rename))
    monkeypatch.setattr(os, "replace", unless_held(os.replace))
    monkeypatch.setattr(disk, "_PAUSES_S", (0.0,))
    return held


@pytest.mark.parametrize("more", [(), ("--runs", "2")])
def test_a_result_that_is_open_is_named_before_the_run(command, open_in_excel, more):
    command(*RUN)
    before = contents("case-results")
    open_in_excel.add(rooms := Path("case-results/rooms.csv"))
    done = command(*RUN, *more)
    assert (done.exit_code, done.stdout) == (2, "")
    assert f"{rooms}: This is open in another program" in done.stderr
    assert contents("case-results") == before


def test_a_result_that_is_opened_during_the_run_loses_nothing(command, open_in_excel, monkeypatch):
    command(*RUN, "--seed", "2", "--out", "wanted")
    command(*RUN)
    before, step = contents("case-results"), egresssim.EvacuationModel.step

    def open_and_step(model):
        open_in_excel.add(Path("case-results/rooms.csv"))
        step(model)

    monkeypatch.setattr(egresssim.EvacuationModel, "step", open_and_step)
    done, spare = command(*RUN, "--seed", "2"), Path("case-results/newer-1")
    assert done.exit_code == 1  # a script must not take the earlier results for the new
    assert "rooms.csv is open in another program" in done.stderr
    assert f"the new ones are in {spare}" in done.stderr
    assert contents("case-results") == before
    assert contents(spare) == contents("wanted")


def test_a_file_that_a_virus_scanner_holds_is_waited_for(tmp_path, open_in_excel, monkeypatch):
    open_in_excel.add(file := tmp_path / "a.csv")
    monkeypatch.setattr("time.sleep", lambda _: open_in_excel.clear())
    disk.write_whole(file, [b"new"])
    assert contents(tmp_path) == {"a.csv": b"new"}


def test_too_long_a_path_is_refused_before_the_run(command, monkeypatch):
    def at_most_259(path, *more):
        if len(os.path.abspath(path)) > 259:
            raise FileNotFoundError(errno.ENOENT, "No such file or directory", str(path))
        return os_open(path, *more)

    os_open = os.open
    monkeypatch.setattr(os, "open", lambda path, *more, **_: at_most_259(path, *more))
    monkeypatch.setattr("shutil.rmtree", lambda *_, **__: None)
    done = command(*RUN, "--out", "x" * (245 - len(os.getcwd())))
    assert (done.exit_code, done.stdout) == (2, "")
    assert "characters may be too long" in done.stderr


@pytest.mark.parametrize("code_page", ["cp1252", "cp437"])
def test_any_name_survives_a_code_page_and_the_files_are_utf_8(command, monkeypatch, code_page):
    name = "Küche 厨房"
    Path("厨房.yaml").write_bytes(edited("Two rooms", name, "staff", name).encode())
    printed = io.TextIOWrapper(io.BytesIO(), code_page, newline="\r\n", write_through=True)
    monkeypatch.setattr(sys, "stdout", printed)
    app(["run", "厨房.yaml", "--no-report"], standalone_mode=False)
    assert r"Küche \u53a8\u623f, with".encode(code_page) in printed.buffer.getvalue()
    saved = contents("厨房-results")
    assert json.loads(saved["summary.json"])["name"] == name
    assert f",{name},".encode() in saved["occupants.csv"]
    assert not any(b"\r" in content for content in saved.values())


@pytest.mark.parametrize(("typed", "name"), [("plan [A].yaml", "Typed"), ("p* A.yaml", "Matched")])
def test_a_star_is_a_wildcard_and_brackets_are_not(command, monkeypatch, capsys, typed, name):
    Path("plan [A].yaml").write_bytes(edited("Two rooms", "Typed").encode())
    Path("plan A.yaml").write_bytes(edited("Two rooms", "Matched").encode())
    monkeypatch.setattr("typer.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["egresssim", "run", typed, "--no-report"])
    with pytest.raises(SystemExit):
        main()
    assert f"Running {name}," in capsys.readouterr().out


def test_no_more_workers_are_asked_for_than_windows_allows(monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    assert (Workers(None)._jobs, Workers(100)._jobs, Workers(3)._jobs) == (61, 61, 3)
