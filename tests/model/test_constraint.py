import pytest
from hypothesis import given

from layoutgen.model import Constraint, Rect
from tests.model.strategies import rects, sides

SQUARE = Rect(0, 0, 2, 2)


@pytest.mark.parametrize(
    ("kind", "value", "axis", "other", "shortfall"),
    [
        ("min_gap", 6, None, Rect(5, 6, 7, 8), 1),
        ("max_gap", 3, None, Rect(5, 6, 7, 8), 2),
        ("min_gap", 4, "x", Rect(5, 6, 7, 8), 1),
        ("max_gap", 1, "y", Rect(5, 6, 7, 8), 3),
        ("min_gap", 0, "x", Rect(1, 6, 7, 8), 1),
        ("south_of", 0, None, Rect(9, 2, 11, 4), 0),
        ("north_of", 0, None, Rect(9, 2, 11, 4), 4),
        ("west_of", 0, None, Rect(1, 5, 3, 6), 1),
        ("adjacent", 1, None, Rect(2, 1, 4, 5), 0),
        ("adjacent", 1.5, None, Rect(2, 1, 4, 5), 0.5),
        ("adjacent", 1, None, Rect(2, 2, 4, 4), 1),
        ("adjacent", 1, None, Rect(5, 0, 7, 2), 3),
    ],
)
def test_shortfall(kind, value, axis, other, shortfall):
    assert Constraint(kind, "A", "B", value, axis).shortfall(SQUARE, other) == shortfall


@given(rects, rects)
def test_distance_agrees_with_shapely(a, b):
    assert a.distance(b) == pytest.approx(a.polygon.distance(b.polygon))


@given(rects, rects)
def test_opposite_directions_mirror_and_exclude_each_other(a, b):
    for kind, opposite in (("north_of", "south_of"), ("east_of", "west_of")):
        rule, mirrored = Constraint(kind, "A", "B"), Constraint(opposite, "B", "A")
        assert rule.shortfall(a, b) == mirrored.shortfall(b, a)
        assert max(rule.shortfall(a, b), mirrored.shortfall(a, b)) > 0


@given(rects, rects, sides)
def test_gaps_and_adjacency_are_symmetric(a, b, value):
    for kind, axis in (("min_gap", None), ("max_gap", "x"), ("min_gap", "y"), ("adjacent", None)):
        rule = Constraint(kind, "A", "B", value, axis)
        assert rule.shortfall(a, b) == rule.shortfall(b, a)
