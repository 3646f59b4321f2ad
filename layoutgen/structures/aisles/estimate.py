"""How well a network of aisles is likely to serve, before any facility stands along it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csgraph

from layoutgen.model import Rect
from layoutgen.structures.aisles.ground import Ground, joined, oriented
from layoutgen.structures.parts import Parts

_NEIGHBOURS = 30  # among about so many of the nearest, a facility has its partners
_MOST_SAMPLES = 200


def likely_cost(parts: Parts, ground: Ground, network: Sequence[Rect], depth: float) -> float:
    """If every facility were of typical size, and each flow went to one of the nearest ones."""
    frontage = parts.areas.mean() / depth
    stations = _stations(ground.without(network), network, frontage, depth)
    if len(stations) < 2:
        return np.inf
    stride = -(-len(stations) // _MOST_SAMPLES)
    anchors = np.reshape([rect.centre for rect in parts.anchors.values()], (-1, 2))
    far = _distances(network, ground.width, np.concatenate([stations[::stride], anchors]))
    samples = len(far) - len(anchors)
    nearest = np.sort(far[:, :samples], axis=1)
    partners = Counter(end for pair in parts.weights for end in pair)
    local = nearest[:samples, : 1 + min(_NEIGHBOURS, parts.count) // stride].mean(axis=1)
    typical = np.sort(local)[: 1 + parts.count // stride].mean()
    cost = 0.0
    for (_, b), weight in parts.weights.items():
        if b < parts.count:
            cost += abs(weight) * typical
        else:
            reach = 1 + min(3 * partners[b], parts.count) // stride
            cost += abs(weight) * nearest[samples + b - parts.count, :reach].mean()
    return float(cost * max(1.1 * parts.count / len(stations), 1.0))


def _stations(ground: Ground, network: Sequence[Rect], frontage: float, depth: float) -> np.ndarray:
    """The lane before each place where a typical facility fits, and no other does yet."""
    found = []
    for aisle in sorted(network, key=lambda aisle: -aisle.area):
        axis = int(aisle.width > aisle.length)
        starts = np.arange(aisle[axis], aisle[axis + 2] - frontage / 2, frontage / 4).tolist()
        for low in (aisle[1 - axis] - depth, aisle[3 - axis]):
            boxes = [oriented(axis, u, low, u + frontage, low + depth) for u in starts]
            taken: list[Rect] = []
            for box, fits in zip(boxes, ground.clear(np.reshape(boxes, (-1, 4))), strict=True):
                if fits and (not taken or taken[-1].gap(box, axis) > -1e-6):
                    taken.append(box)
                    found.append(oriented(axis, box.centre[axis], aisle.centre[1 - axis], 0, 0)[:2])
            ground = ground.without(taken)
    return np.reshape(found, (-1, 2))


def _distances(network: Sequence[Rect], width: float, places: np.ndarray) -> np.ndarray:
    """Between places, each by way of the lane that is nearest to it."""
    lanes = np.array([aisle.grown(-width / 2) for aisle in network])
    a, b = np.nonzero(np.triu(joined(network, width), 1))
    nodes = np.concatenate([places, np.maximum(lanes[a, :2], lanes[b, :2])])
    away = (
        np.maximum(lanes[:, :2] - nodes[:, None], nodes[:, None] - lanes[:, 2:]).clip(0).sum(axis=2)
    )
    on_lane = (away <= away.min(axis=1, keepdims=True) + 1e-3).astype(np.float32)
    apart = np.abs(nodes[:, None] - nodes).sum(axis=2) + 1e-6
    graph = np.where(on_lane @ on_lane.T > 0, apart, 0.0)
    return csgraph.dijkstra(graph, indices=np.arange(len(places)))[:, : len(places)]
