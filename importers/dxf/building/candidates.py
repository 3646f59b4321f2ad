"""The closed entities and the layers that could be the outline."""

import heapq
import re
from collections.abc import Iterator

import numpy as np

from layoutgen.importers.dxf.entities.curves import FILLS, TRACEABLE, effort, trace
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.layers import GIVEN_ONLY, is_reserved, layer_key, short_name
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.shapes import floors, linework, plans, regions
from layoutgen.importers.shapes.candidates import MOST_CANDIDATES, Candidate
from layoutgen.model import Frame

# Effort is counted in straight entities, and bounded so that a huge drawing is listed quickly.
_EFFORT = 12_000
_CROSSINGS = 100_000
_MOST_LINES_TO_BRIDGE = 1_500
_MOST_PLANS = 6
_SMALLEST_PLAN = 50.0  # m²
_PROMISING = re.compile("outline|wall|floor|footprint|bound|site|plot|build|hall", re.IGNORECASE)


def plain_layers(space: ModelSpace) -> dict[str, list[Item]]:
    """The linework of each layer that holds no other role than the outline."""
    layers: dict[str, list[Item]] = {}
    taken = {name for role in space.given.keys() - GIVEN_ONLY for name in space.given[role]}
    for name, items in space.layers.items():
        if name not in taken and (layer_key(name) == "OUTLINE" or not is_reserved(name)):
            layers[name] = [item for item in items if item.kind in TRACEABLE]
    return {name: items for name, items in layers.items() if items}


def candidates(space: ModelSpace, frame: Frame) -> list[Candidate]:
    """The largest first. A layer that encloses just what one entity does stands for it."""
    layers = plain_layers(space)
    whole = list(_layers(space, layers))
    found = [*whole, *_entities(space, layers), *(part for c in whole for part in _plans(c, frame))]
    distinct: dict[tuple[float, ...], Candidate] = {}
    for each in found:
        if each.shape is not None:
            distinct.setdefault(tuple(np.round([each.shape.area, *each.shape.bounds], 3)), each)
    largest = [distinct[key] for key in sorted(distinct, reverse=True)][:MOST_CANDIDATES]
    return largest + [each for each in found if each.shape is None][:MOST_CANDIDATES]


def _layers(space: ModelSpace, layers: dict[str, list[Item]]) -> Iterator[Candidate]:
    left, bridging = _EFFORT, _MOST_LINES_TO_BRIDGE
    for name in sorted(layers, key=lambda name: (not _PROMISING.search(name), len(layers[name]))):
        items, key = layers[name], layer_key(name)
        value = short_name(name, space.layers)
        about = f"layer of {len(items):,} entit{'y' if len(items) == 1 else 'ies'}"
        try:
            if (needed := effort(items)) > left:
                raise linework.TooTangledError
            left -= needed
            lines = trace(items, space.scale).lines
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


def _plans(layer: Candidate, frame: Frame) -> Iterator[Candidate]:
    """The parts of a layer that holds a few plans side by side."""
    parts = regions.polygons(layer.shape)
    for part in parts if 1 < len(parts) <= _MOST_PLANS else ():
        if part.area >= _SMALLEST_PLAN:
            value = f"{layer.value},{plans.spot_of(part, frame)}"
            yield Candidate(value, f"one of the layer's {len(parts)} parts", part, layer.gap)


def _entities(space: ModelSpace, layers: dict[str, list[Item]]) -> Iterator[Candidate]:
    items = (item for layer in layers.values() for item in layer if item.kind != "LINE")
    seen = set()
    for item in heapq.nlargest(3 * MOST_CANDIDATES, items, key=_rough_area):
        lines = trace([item], space.scale).lines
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
