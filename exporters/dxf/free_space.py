"""Finding room for the notes, clear of the source's title block, legends and texts."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.math import Vec3

from layoutgen.model import Rect

Stroke = tuple[float, float, float, float]  # two opposite corners of a box that holds some ink

_STEPS_AWAY = 24


def free_place(
    entities: Iterable[Any], plant: Rect, length: float, width: float, gap: float
) -> Rect:
    """The nearest empty box of this size beside the plant, or else the emptiest."""
    low, high = _boxes(entities, {})

    def crossings(box: Rect) -> int:
        near = (low < np.add(box[2:], gap / 4)) & (high > np.subtract(box[:2], gap / 4))
        return int(near.all(axis=1).sum())

    return min(_places(plant, length, width, gap), key=crossings)


def rough_box(entity: Any, blocks: dict[str, list[Vec3]]) -> Rect | None:
    """``blocks`` remembers what has been measured."""
    low, high = _boxes([entity], blocks)
    return Rect(*low.min(axis=0), *high.max(axis=0)) if len(low) else None


def _places(plant: Rect, length: float, width: float, gap: float) -> Iterator[Rect]:
    for step in range(_STEPS_AWAY):
        away = gap * (1 + step)
        for x, y in (
            (plant.x1 + away, plant.y1 - width),
            (plant.x1 + away, plant.y0),
            (plant.x0 - away - length, plant.y1 - width),
            (plant.x0, plant.y0 - away - width),
            (plant.x0, plant.y1 + away),
        ):
            yield Rect(x, y, x + length, y + width)


def _boxes(entities: Iterable[Any], blocks: dict[str, list[Vec3]]) -> tuple[np.ndarray, np.ndarray]:
    strokes: list[Stroke] = []
    for entity in entities:
        with suppress(ArithmeticError, AttributeError, TypeError, ValueError):  # a damaged entity
            strokes += _strokes(entity, blocks)
    ends = np.array(strokes).reshape(-1, 2, 2)
    return ends.min(axis=1), ends.max(axis=1)


def _strokes(entity: Any, blocks: dict[str, list[Vec3]]) -> list[Stroke]:
    """Rough, since ezdxf's exact boxes need fonts and take longer than loading the file."""
    dxf = entity.dxf
    match entity.dxftype():
        case "LINE":
            points = [dxf.start, dxf.end]
        case "LWPOLYLINE":
            points = entity.get_points("xy")
            points += points[: entity.closed]
        case "POLYLINE":
            points = list(entity.points())
            points += points[: entity.is_closed]
        case "CIRCLE" | "ARC":
            reach = Vec3(dxf.radius, dxf.radius)
            points = [dxf.center - reach, dxf.center + reach]
        case "TEXT":
            points = [dxf.insert, dxf.insert + Vec3(0.8 * len(dxf.text), 1) * dxf.height]
        case "MTEXT":
            points = _paragraph(entity)
        case "LEADER":
            points = list(entity.vertices)
        case "MULTILEADER" | "MLEADER":
            lines = (line for leader in entity.context.leaders for line in leader.lines)
            points = [vertex for line in lines for vertex in line.vertices[:1] * 2]
        case "DIMENSION":
            points = [dxf.defpoint, dxf.defpoint2]
        case "INSERT":
            points = list(entity.matrix44().transform_vertices(_block_frame(entity, blocks)))
        case _:
            points = []
    return [(a[0], a[1], b[0], b[1]) for a, b in pairwise(points)]


def _paragraph(text: Any) -> list[Vec3]:
    lines = text.text.split("\\P")
    size = Vec3(0.8 * max(map(len, lines)), -1.67 * len(lines)) * text.dxf.char_height
    row, column = divmod(text.dxf.attachment_point - 1, 3)
    start = text.dxf.insert - Vec3(size.x * column / 2, size.y * row / 2)
    return [start, start + size]


def _block_frame(insert: Any, blocks: dict[str, list[Vec3]]) -> list[Vec3]:
    """Both diagonals of the box round a block's content."""
    name = insert.dxf.name
    if name not in blocks:
        blocks[name] = []  # ends the descent into a block that contains itself
        low, high = _boxes(insert.block() or (), blocks)
        if len(low):
            (x0, y0), (x1, y1) = low.min(axis=0), high.max(axis=0)
            blocks[name] = Vec3.list([(x0, y0), (x1, y1), (x1, y0), (x0, y1)])
    return blocks[name]
