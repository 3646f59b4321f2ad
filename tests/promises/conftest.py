import shutil

import pytest

from tests.promises.readings import HERE


@pytest.fixture
def given(tmp_path, monkeypatch):
    """Work in a copy of the user's files."""
    monkeypatch.chdir(shutil.copytree(HERE / "given", tmp_path / "given"))
