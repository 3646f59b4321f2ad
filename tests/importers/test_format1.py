"""Drawings that the first stored format's layoutgen wrote."""

from pathlib import Path

import pytest
from pytest import approx

from layoutgen import evaluate, read, write

FOLDER = Path(__file__).parent / "format1"


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_format_1_opens_with_the_same_result(ending):
    problem = read(FOLDER / f"layout.{ending}")
    result = evaluate(problem)
    assert (result.cost, result.violations) == (approx(124), ())
    assert (problem.aisle, len(problem.constraints)) == (2, 1)
    assert result.layout.rects["Saw"] == approx((11, 10, 14, 15), abs=1e-6)
    assert not problem.site.columns  # the role of one feature, which meant nothing then


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_format_1_is_written_again_as_format_2(tmp_path, ending):
    write(evaluate(read(FOLDER / f"layout.{ending}")), path := tmp_path / f"again.{ending}")
    assert (b"format=2" if ending == "dxf" else b'"format": 2') in path.read_bytes()
    result = evaluate(read(path))
    assert (result.cost, result.violations) == (approx(124), ())
