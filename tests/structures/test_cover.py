import pytest
import shapely
from shapely import affinity

from layoutgen.model import Rect
from layoutgen.structures.floor.cover import blockers
from tests.structures.floors import OUTLINES


def left_free(region):
    box = Rect(*region.bounds)
    return box.polygon.difference(shapely.union_all(shapely.box(*blockers(region, box).T)))


@pytest.mark.parametrize("region", OUTLINES)
def test_what_no_blocker_covers_is_most_of_the_floor_and_nothing_else(region):
    free = left_free(region)
    assert free.difference(region).area < 1e-3
    assert free.area > 0.95 * region.area


@pytest.mark.parametrize("region", OUTLINES[:4])
def test_square_walls_lose_nothing_to_rounding(region):
    noisy = affinity.rotate(affinity.rotate(region, 31, (5e6, 4e5)), -31, (5e6, 4e5))
    assert left_free(noisy).area == pytest.approx(region.area, abs=1e-3)
    assert len(blockers(noisy, Rect(*noisy.bounds))) <= 1
