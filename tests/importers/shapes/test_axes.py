import numpy as np
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from shapely import affinity

from layoutgen import read
from layoutgen.formats.frames import to_source
from layoutgen.importers.shapes.axes import wall_angle
from tests.importers.drawings import floor, geojson

L_SHAPE = shapely.Polygon([(0, 0), (80, 0), (80, 30), (50, 30), (50, 50), (0, 50)])


def test_skew_walls_do_not_pull_the_angle():
    assert wall_angle(shapely.Polygon([(0, 0), (100, 0), (100, 40), (0, 41)])) == 0
    assert wall_angle(shapely.Polygon([(0, 0), (60, 0), (60, 10), (10, 50), (0, 50)])) == 0


@given(st.floats(-180, 180), st.floats(0, 6e6))
def test_a_turned_building_comes_square_and_goes_back(tmp_path, degrees, offset):
    shape = affinity.translate(affinity.rotate(L_SHAPE, degrees), offset / 10, offset)
    problem = read(geojson(tmp_path, floor(shape)))
    outline, frame = problem.site.outline, problem.source.frame
    assert abs(frame.angle) <= 45 + 1e-6
    assert (frame.angle - degrees + 45) % 90 == approx(45, abs=1e-6)
    assert outline.bounds[:2] == approx((0, 0), abs=1e-6)
    assert sorted(outline.bounds[2:]) == approx([50, 80], abs=1e-6)
    assert to_source(frame, outline).hausdorff_distance(shape) < 1e-6


@given(st.floats(-44, 44), st.integers(0, 1000))
def test_a_noisy_rectangle_follows_one_of_its_long_walls(degrees, seed):
    exact = shapely.get_coordinates(affinity.rotate(shapely.box(0, 0, 60, 20), degrees))[:4]
    rough = exact + np.random.default_rng(seed).uniform(-0.05, 0.05, (4, 2))
    assert wall_angle(shapely.Polygon(rough)) == approx(degrees, abs=0.15)


def test_the_angle_may_be_set(tmp_path):
    problem = read(geojson(tmp_path, floor(affinity.rotate(L_SHAPE, 20))), angle=0)
    assert problem.source.frame.angle == 0
    assert problem.source.options == ("--angle", "0")
