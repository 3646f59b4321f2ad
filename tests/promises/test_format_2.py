"""Drawings with machines, routes and moves, as users have stored them, open whole."""

import json

import pytest

from layoutgen import evaluate, read, write
from tests.promises.format_2 import HERE, READINGS, reading
from tests.promises.readings import roughly

STORED = json.loads(READINGS.read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", STORED)
def test_it_reads_as_it_did_and_loses_nothing_when_it_is_written_again(name, tmp_path):
    problem = read(HERE / name)
    assert reading(problem) == roughly(STORED[name])
    write(evaluate(problem), tmp_path / name)
    assert reading(read(tmp_path / name)) == roughly(STORED[name])
