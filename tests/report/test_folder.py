import hashlib
import json
import os
from pathlib import Path

import pytest

from egresssim.errors import InputError
from egresssim.report.folder import MANIFEST, Folder

FIRST = {"summary.json": b"1", "report.html": b"2", "figures/a.svg": b"3"}
SECOND = {"summary.json": b"4", "runs.csv": b"5"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_stale_results_go_and_the_users_files_stay(tmp_path):
    Folder(tmp_path).replace(FIRST)
    mine = {"notes.txt": b"a", "figures/mine.svg": b"b"}
    for name, content in mine.items():
        (tmp_path / name).write_bytes(content)
    assert Folder(tmp_path).replace(SECOND) == []
    assert contents(tmp_path) == SECOND | mine


def test_a_users_file_with_a_results_name_is_renamed(tmp_path):
    Folder(tmp_path).replace(FIRST)
    for name in ("report.html", "runs.csv", "runs-kept-1.csv"):
        (tmp_path / name).write_bytes(name.encode())
    assert len(Folder(tmp_path).replace(SECOND)) == 2
    assert contents(tmp_path) == SECOND | {
        "report-kept-1.html": b"report.html",
        "runs-kept-1.csv": b"runs-kept-1.csv",
        "runs-kept-2.csv": b"runs.csv",
    }


def test_what_the_run_reads_is_neither_replaced_nor_removed(tmp_path):
    Folder(tmp_path).replace(FIRST)
    with pytest.raises(InputError, match="The run reads this file"):
        Folder(tmp_path, [tmp_path / "summary.json"]).replace(SECOND)
    Folder(tmp_path, [tmp_path / "report.html"]).replace(SECOND)
    assert contents(tmp_path) == SECOND | {"report.html": b"2"}


# Three files are written. Then four go, the manifest among them, and three come.
@pytest.mark.parametrize(
    ("action", "failing"), [*(("fsync", n) for n in range(3)), *(("replace", n) for n in range(7))]
)
@pytest.mark.parametrize("is_late", [False, True])
def test_a_save_that_stops_anywhere_changes_nothing(
    tmp_path, monkeypatch, action, failing, is_late
):
    Folder(tmp_path).replace(FIRST)
    manifest, act, calls = (tmp_path / MANIFEST).read_bytes(), getattr(os, action), iter(range(99))

    def act_or_stop(*arguments):
        stops = next(calls) == failing
        if is_late or not stops:
            act(*arguments)
        if stops:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, action, act_or_stop)
    with pytest.raises(KeyboardInterrupt):
        Folder(tmp_path).replace(SECOND)
    assert contents(tmp_path) == FIRST
    assert (tmp_path / MANIFEST).read_bytes() == manifest


def test_a_damaged_manifest_reaches_nothing_outside(tmp_path):
    (tmp_path / "mine.txt").write_bytes(b"mine")
    Folder(tmp_path / "out").replace(FIRST)
    files = {"../mine.txt": hashlib.sha256(b"mine").hexdigest(), "": "0"}
    (tmp_path / "out" / MANIFEST).write_text(json.dumps({"format": 1, "files": files}), "utf-8")
    Folder(tmp_path / "out").replace(SECOND)
    assert (tmp_path / "mine.txt").read_bytes() == b"mine"


def test_the_results_of_a_later_format_are_left_alone(tmp_path):
    (tmp_path / MANIFEST).write_bytes(b'{"format": 2}')
    with pytest.raises(InputError, match="A later release"):
        Folder(tmp_path).replace(FIRST)


def test_a_folder_that_cannot_be_written_is_refused(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(os, "mkdir", refuse)
    with pytest.raises(InputError, match="Permission denied"):
        Folder(tmp_path / "out").check(FIRST)


def test_a_name_that_the_system_does_not_take_is_refused_and_nothing_is_left(tmp_path):
    with pytest.raises(InputError, match="Nothing can be written here"):
        Folder(tmp_path / "new" / ("n" * 300)).check(FIRST)
    assert not list(tmp_path.iterdir())


def test_a_name_may_change_its_case_on_a_disk_that_ignores_case(tmp_path):
    class Caseless(type(Path())):
        def __truediv__(self, name):
            return super().__truediv__(name.lower())

    Folder(Caseless(tmp_path)).replace({"input-Sofa.csv": b"1"})
    assert Folder(Caseless(tmp_path)).replace({"input-sofa.csv": b"2"}) == []
    assert contents(tmp_path) == {"input-sofa.csv": b"2"}


def test_if_undoing_fails_too_it_says_where_the_earlier_results_are(tmp_path, monkeypatch):
    Folder(tmp_path).replace(FIRST)
    move, moves = os.replace, iter([True])

    def move_once(source, target):
        if not next(moves, False):
            raise OSError(5, "Input/output error")
        move(source, target)

    monkeypatch.setattr(os, "replace", move_once)
    with pytest.raises(OSError, match="Some earlier results are now in") as raised:
        Folder(tmp_path).replace(SECOND)
    assert Path(str(raised.value).split(" now in ")[1][:-1], "summary.json").read_bytes() == b"1"
