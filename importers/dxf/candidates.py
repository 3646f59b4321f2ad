"""The closed entities and the layers that could be the outline."""

import heapq
import math
import re
from collections.abc import Iterator

import numpy as np
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.drawing import MOST_CANDIDATES, Candidate
from layoutgen.importers.dxf.curves import FILLS, STRAIGHT, TRACEABLE, trace
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.sheet import COLUMN_LAYER, ROLE_LAYERS, Sheet, layer_key
from layoutgen.importers.shapes import floors, linework

# Effort is counted in straight entities, and bounded so that a huge drawing is listed quickly.
_EFFORT = 12_000
_CURVE_EFFORT = 10
_CROSSINGS = 100_000
_MOST_LINES_TO_BRIDGE = 1_500
_BACKDROP_ENTITIES = 50_000
_PROMISING = re.compile("outline|wall|floor|footprint|bound|site|plot|build|hall", re.IGNORECASE)


def plain_layers(sheet: Sheet) -> dict[str, list[Item]]:
    """The linework of each layer that holds no other role than the outline."""
    layers: dict[str, list[Item]] = {}
    for name, items in sheet.layers.items():
        key = layer_key(name)
        if key not in (*ROLE_LAYERS[1:], COLUMN_LAYER) and not key.startswith("LAYOUT-"):
            layers[name] = [item for item in items if item.kind in TRACEABLE]
    return {name: items for name, items in layers.items() if items}


def candidates(sheet: Sheet) -> list[Candidate]:
    """The largest first. A layer that encloses just what one entity does stands for it."""
    layers = plain_layers(sheet)
    found = [*_layers(sheet, layers), *_entities(sheet, layers)]
    distinct: dict[tuple[float, ...], Candidate] = {}
    for each in found:
        if each.shape is not None:
            distinct.setdefault(tuple(np.round([each.shape.area, *each.shape.bounds], 3)), each)
    largest = [distinct[key] for key in sorted(distinct, reverse=True)][:MOST_CANDIDATES]
    return largest + [each for each in found if each.shape is None][:MOST_CANDIDATES]


def backdrop(sheet: Sheet) -> list[BaseGeometry]:
    items = [item for item in sheet.items if item.kind in TRACEABLE]
    step = math.ceil(_effort(items) / _BACKDROP_ENTITIES) or 1
    return list(trace(items[::step], sheet.scale).lines)


def _effort(items: list[Item]) -> int:
    return sum(1 if item.kind in STRAIGHT else _CURVE_EFFORT for item in items)


def _layers(sheet: Sheet, layers: dict[str, list[Item]]) -> Iterator[Candidate]:
    left, bridging = _EFFORT, _MOST_LINES_TO_BRIDGE
    keys = [layer_key(name) for name in sheet.layers]
    for name in sorted(layers, key=lambda name: (not _PROMISING.search(name), len(layers[name]))):
        items, key = layers[name], layer_key(name)
        value = name[-len(key) :] if keys.count(key) == 1 else name
        about = f"layer of {len(items):,} entit{'y' if len(items) == 1 else 'ies'}"
        try:
            if (effort := _effort(items)) > left:
                raise linework.TooTangledError
            left -= effort
            lines = trace(items, sheet.scale).lines
            linework.check_crossings(lines, _CROSSINGS)
        except linework.TooTangledError:
            yield Candidate(value, about, None)
            continue
        shape, gap = linework.envelope(lines), None
        if key == "OUTLINE":
            shape = floors.with_holes(lines)
        elif len(lines) <= bridging:
            bridging -= len(lines)
            if gap := linework.closing_gap(lines, shape, linework.SLOPPY):
                shape = linework.envelope(lines, gap)
        if shape := floors.without_crumbs(shape):
            yield Candidate(value, about, shape, gap)


def _entities(sheet: Sheet, layers: dict[str, list[Item]]) -> Iterator[Candidate]:
    items = (item for layer in layers.values() for item in layer if item.kind != "LINE")
    seen = set()
    for item in heapq.nlargest(3 * MOST_CANDIDATES, items, key=_rough_area):
        lines = trace([item], sheet.scale).lines
        if item.handle not in seen and len(lines) and (shape := floors.with_holes(lines)):
            seen.add(item.handle)
            yield Candidate(f"#{item.handle}", f"{item.kind} on layer {item.layer}", shape)


def _rough_area(item: Item) -> float:
    """The area of an entity's bounds, more or less, without tracing it."""
    entity, kind = item.entity, item.kind
    if kind == "CIRCLE":
        area = 4 * entity.dxf.radius * entity.dxf.radius
    elif kind == "ELLIPSE":
        area = 4 * entity.dxf.major_axis.magnitude_square * entity.dxf.ratio
    elif len(points := _rough_points(item)) > 1:
        xs, ys = [point[0] for point in points], [point[1] for point in points]
        length, width = max(xs) - min(xs), max(ys) - min(ys)
        area = length * width if len(points) > 2 else length * length + width * width
    else:
        return 0.0
    return area if item.matrix is None else area * abs(item.matrix.ux.cross(item.matrix.uy).z)


def _rough_points(item: Item) -> list:
    entity, kind = item.entity, item.kind
    if kind == "LWPOLYLINE":
        points = np.reshape(entity.lwpoints.values, (-1, 5)).tolist()
        return points if len(points) > 2 or entity.closed else []
    if kind == "POLYLINE":
        return list(entity.points())
    if kind == "SPLINE":
        return list(entity.control_points) or list(entity.fit_points)
    if kind in FILLS:
        edges = [edge for path in entity.paths for edge in getattr(path, "edges", ())]
        corners = [vertex for path in entity.paths for vertex in getattr(path, "vertices", ())]
        return corners + [edge.start for edge in edges if hasattr(edge, "start")]
    return []
