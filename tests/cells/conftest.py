import shutil
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parents[2] / "samples" / "cells"


@pytest.fixture
def sample(tmp_path):
    """A copy of the sample, free to change."""
    return Path(shutil.copytree(SAMPLE, tmp_path / "in"))


@pytest.fixture
def tables(sample):
    """The sample's tables, with one text in one of them replaced."""

    def tables(name="cells", old="", new=""):
        path = sample / f"{name}.csv"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")
        return sorted(sample.glob("*.csv"))

    return tables
