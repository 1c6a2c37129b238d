import os
import sys
import tempfile

import platformdirs
import pytest

from egresssim import kernel_cache, kernels


@pytest.fixture
def homeless(tmp_path, monkeypatch):
    """The user's cache cannot be made, since a file is in its way."""
    (tmp_path / "home").touch()
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "home" / "a")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.delenv("EGRESSSIM_CACHE", raising=False)
    return kernel_cache.root.__wrapped__


def test_with_no_home_the_temporary_folder_serves(homeless, tmp_path, monkeypatch):
    assert homeless().parent == tmp_path
    monkeypatch.setenv("EGRESSSIM_CACHE", str(tmp_path / "chosen"))
    assert homeless() == tmp_path / "chosen"
    monkeypatch.setenv("EGRESSSIM_CACHE", str(tmp_path / "home"))
    with pytest.warns(UserWarning, match="EGRESSSIM_CACHE is passed over"):
        assert homeless().name.startswith("egresssim-cache")


@pytest.mark.skipif(sys.platform == "win32", reason="each user has their own temporary folder")
def test_no_code_is_taken_from_a_folder_that_others_can_write_to(homeless):
    os.chmod(homeless(), 0o777)
    assert homeless() is None


def test_numba_may_not_fall_back_to_a_folder_where_it_misses_an_upgrade(tmp_path, monkeypatch):
    def cache_path():
        return kernels.kernel(lambda: None).stats.cache_path

    monkeypatch.setattr(kernels, "folder_for", lambda _: tmp_path / "cache")
    assert cache_path().startswith(str(tmp_path / "cache"))
    (tmp_path / "file").touch()
    monkeypatch.setattr(kernels, "folder_for", lambda _: tmp_path / "file")
    assert cache_path() is None


def test_an_edit_to_a_file_that_a_kernel_imports_gives_a_new_folder(tmp_path, monkeypatch):
    def folder_with(law):
        (package / "law.py").write_bytes(law)
        kernel_cache._fingerprint.cache_clear()
        return kernel_cache.folder_for(package / "step.py")

    (package := tmp_path / "egresssim").mkdir()
    (package / "step.py").write_bytes(b"from egresssim import between")
    (package / "between.py").write_bytes(b"from egresssim.law import G")
    monkeypatch.setattr(kernel_cache, "_PACKAGE", package)
    assert folder_with(b"G = 9.81") == folder_with(b"G = 9.81") != folder_with(b"G = 9.8")
