"""What a drawn machine may face, where its drawing does not say."""

from collections.abc import Sequence

import shapely

from layoutgen.model import Rect, Site
from layoutgen.model.machines import front_of


class Surroundings:
    def __init__(self, site: Site, aisles: Sequence[Rect]) -> None:
        self._floor = site.floor
        self._aisles = shapely.union_all([aisle.polygon for aisle in aisles])

    def awkwardness(self, footprint: Rect, turn: int) -> tuple[float, float]:
        """How far the front is from an aisle; then, how much of the room is not free floor."""
        front, shape = shapely.Point(middle_of(footprint, front_of(turn))), footprint.polygon
        away = front.distance(self._aisles) if self._aisles else 0.0
        lost = shape.difference(self._floor).area + shape.intersection(self._aisles).area
        return round(away, 1), round(lost, 1)


def middle_of(rect: Rect, side: tuple[int, int]) -> tuple[float, float]:
    x, y = rect.centre
    return x + side[0] * rect.length / 2, y + side[1] * rect.width / 2
