"""What is stored with a machine's block or shape, by which the planner's edits to it are told."""

import math
import zlib
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats.xdata import to_ascii
from layoutgen.model.symbol import Pose

LAYER = "LAYOUT-EQUIPMENT"
KEYS = ("at", "seat", "extent", "attributes")


class AsWritten(NamedTuple):
    pose: Pose  # of the block, in planar metres
    seat: Pose  # of the block, in its machine's axes
    size: tuple[float, float]
    mirrored: bool
    attributes: frozenset[str]  # their digests

    @property
    def fields(self) -> dict[str, str]:
        length, width = self.size
        numbers = (self.pose, self.seat, (-length if self.mirrored else length, width))
        texts = [*map(joined, numbers), " ".join(sorted(self.attributes))]
        return dict(zip(KEYS, texts, strict=True))

    @classmethod
    def read(cls, fields: Mapping[str, str]) -> "AsWritten | None":
        """None where the fields are missing or damaged."""
        try:
            pose, seat = (Pose(*numbers(fields[key], 3)) for key in ("at", "seat"))
            length, width = numbers(fields["extent"], 2)
        except (KeyError, ValueError):
            return None
        digests = frozenset(fields.get("attributes", "").split())
        return cls(pose, seat, (abs(length), width), length < 0, digests)


def digest(attribute: Any) -> str:
    """The same whether or not the file holds its characters as escapes."""
    text = f"{attribute.dxf.get('tag', '')}={attribute.dxf.get('text', '')}"
    return f"{zlib.crc32(to_ascii(text).upper().encode()):x}"


def anchors(shape: BaseGeometry) -> list[float]:
    """Three vertices that lie far apart, each as its number, x and y."""
    points = shapely.get_coordinates(shape) @ (1, 1j)
    first = abs(points - points.mean()).argmax()
    second = abs(points - points[first]).argmax()
    third = abs(((points - points[first]) * (points[second] - points[first]).conj()).imag).argmax()
    return [float(n) for k in (first, second, third) for n in (k, points[k].real, points[k].imag)]


def whereabouts(shape: BaseGeometry) -> list[float]:
    """Its first vertex and the mean of all, which no move or turn leaves both in place."""
    points = shapely.get_coordinates(shape)
    return [*points[0].tolist(), *points.mean(axis=0).tolist()]


def numbers(text: str, count: int) -> list[float]:
    found = [float(word) for word in text.split()]
    if len(found) != count or not all(map(math.isfinite, found)):
        raise ValueError(f"'{text}' is not {count} numbers")
    return found


def joined(values: Iterable[float]) -> str:
    return " ".join(f"{round(value, 9) + 0.0:.15g}" for value in values)
