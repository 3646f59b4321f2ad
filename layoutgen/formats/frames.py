"""Between the model's frame and a source's coordinates, for importers and exporters."""

from functools import cache
from typing import Any

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Frame


def to_source(frame: Frame, geometry: BaseGeometry) -> BaseGeometry:
    turned = affinity.rotate(geometry, frame.angle, origin=(0, 0))
    planar = affinity.translate(turned, *frame.origin)
    if frame.crs is None:
        return shapely.transform(planar, lambda points: points / frame.metres_per_unit)
    return _reprojected(planar, frame.projection, frame.crs)


def to_local(frame: Frame, geometry: BaseGeometry) -> BaseGeometry:
    if frame.crs is None:
        planar = shapely.transform(geometry, lambda points: points * frame.metres_per_unit)
    else:
        planar = _reprojected(geometry, frame.crs, frame.projection)
    moved = affinity.translate(planar, -frame.origin[0], -frame.origin[1])
    return affinity.rotate(moved, -frame.angle, origin=(0, 0))


def _reprojected(geometry: BaseGeometry, source: str | None, target: str | None) -> BaseGeometry:
    return shapely.transform(geometry, _transformer(source, target).transform, interleaved=False)


@cache
def _transformer(source: str, target: str) -> Any:
    from pyproj import Transformer

    return Transformer.from_crs(source, target, always_xy=True)
