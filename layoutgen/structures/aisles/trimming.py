"""Taking away the aisle that a finished layout does not need."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array, csgraph

from layoutgen.model import Layout, Rect, Result, evaluate
from layoutgen.model.rect import Point
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.aisles.ground import Ground, joined, oriented, shared_sides

_NEAR = 1e-3  # metres; well above the play of the lanes


class _Piece(NamedTuple):
    """Of an aisle's centre line, between two places where something joins it."""

    aisle: int
    low: float
    high: float
    ends: tuple[int, int]  # nodes


class _Mark(NamedTuple):
    """Where something joins an aisle."""

    along: float
    node: int


def with_less_aisle(
    whole: Result, ground: Ground, aisles: Sequence[Rect], kept: int, fronts: Sequence[Point]
) -> Result:
    """With only the aisle that it needs, unless that makes it worse. The first ``kept`` stay."""
    layout = whole.layout
    if not (needed := trimmed(layout, aisles, kept, fronts)) and not kept:
        return whole
    laid = run_on(layout, ground, needed)
    trim = evaluate(replace(layout, aisles=(*layout.problem.kept_aisles, *laid)))
    dearer = trim.cost > whole.cost + 1e-4 * abs(whole.cost)
    return whole if dearer or len(trim.violations) > len(whole.violations) else trim


def without_stubs(whole: Result) -> Result:
    """The same for any layout whose aisles were all laid, and which its facilities only touch."""
    layout, problem = whole.layout, whole.layout.problem
    if not whole.feasible or not (aisles := straight_aisles(layout.aisles, problem.aisle)):
        return whole
    rects = [layout.rects[facility.name] for facility in problem.movable]
    fronts = fronts_of(rects, aisles, problem.aisle)
    return with_less_aisle(whole, Ground.of(problem), aisles, 0, fronts)


def fronts_of(rects: Sequence[Rect], aisles: Sequence[Rect], width: float) -> list[Point]:
    """Where each meets the lane of the aisle that it touches most."""
    if not rects:
        return []
    lanes = np.array([aisle.grown(-width / 2) for aisle in aisles])
    shared = shared_sides(np.array(rects), np.array(aisles))
    homes = np.where(shared.min(axis=2) > -_NEAR, shared.max(axis=2), -np.inf).argmax(axis=1)
    fronts = np.clip([rect.centre for rect in rects], lanes[homes, :2], lanes[homes, 2:])
    return [(x, y) for x, y in fronts.tolist()]


def trimmed(
    layout: Layout, aisles: Sequence[Rect], kept: int, fronts: Sequence[Point]
) -> list[Rect]:
    """What of the laid aisles a route uses, or joins one of the ``fronts`` to the rest."""
    assert layout.routes
    width, traffic = layout.problem.aisle, layout.routes.traffic
    lanes = np.array([aisle.grown(-width / 2) for aisle in aisles])
    stops = np.reshape([*fronts, *layout.routes.joins], (-1, 2))
    pieces, nodes = _pieces(lanes, joined(aisles, width), stops)
    driven = np.reshape([(*s.start, *s.end) for s in traffic], (-1, 4))
    used = [
        p.aisle < kept or _is_driven(_box(lanes, p.aisle, p.low, p.high), driven) for p in pieces
    ]
    needed = {
        node
        for node, at in enumerate(nodes)
        if len(stops) and np.abs(stops - at).sum(axis=1).min() < _NEAR
    }
    spans = defaultdict(list)
    for piece in _connected(pieces, used, needed):
        spans[piece.aisle].append((piece.low, piece.high))
    laid = [
        Rect(*_box(lanes, aisle, low, high)).grown(width / 2)
        for aisle in range(kept, len(aisles))
        for low, high in _continuous(sorted(spans[aisle]))
    ]
    return (
        laid
        if laid or kept
        else [Rect(x, y, x, y).grown(width / 2) for x, y in _on_lanes(stops[:1], lanes)]
    )


def run_on(layout: Layout, ground: Ground, laid: Sequence[Rect]) -> list[Rect]:
    """Dead ends carried on to the corner of the last facility, where that is near and free."""
    rects, width, longer = np.array(list(layout.rects.values())), ground.width, []
    for aisle in laid:
        axis = int(aisle.width > aisle.length)
        for end, way in ((axis, -1), (axis + 2, 1)):
            shared = shared_sides(np.array([aisle]), rects)[0]
            flush = (np.abs(shared[:, 1 - axis]) < _NEAR) & (shared[:, axis] > width / 2 - _NEAR)
            for step in sorted(way * (rects[flush, end] - aisle[end]), reverse=True):
                trial = np.array([aisle])
                trial[0, end] += way * step
                free = _NEAR < step < 0.99 * width and ground.clear(trial)[0]
                if free and (shared_sides(trial, rects).min(axis=2) < 1e-6).all():
                    aisle = Rect(*trial[0].tolist())
                    break
        longer.append(aisle)
    return longer


def _on_lanes(places: np.ndarray, lanes: np.ndarray) -> list[list[float]]:
    """Without the play that the model's places have."""
    nearest = np.clip(places[:, None], lanes[:, :2], lanes[:, 2:])
    away = np.abs(nearest - places[:, None]).sum(axis=2)
    return nearest[np.arange(len(places)), away.argmin(axis=1)].tolist()


def _axis(lane: np.ndarray) -> int:
    return int(lane[3] - lane[1] > lane[2] - lane[0])


def _box(lanes: np.ndarray, aisle: int, low: float, high: float) -> Rect:
    lane, axis = lanes[aisle].tolist(), _axis(lanes[aisle])
    return oriented(axis, low, lane[1 - axis], high, lane[3 - axis])


def _is_driven(piece: Rect, driven: np.ndarray) -> bool:
    shared = shared_sides(np.array([piece]), driven)[0]
    return bool(((shared.min(axis=1) > -_NEAR) & (shared.max(axis=1) > _NEAR)).any())


def _pieces(
    lanes: np.ndarray, meeting: np.ndarray, stops: np.ndarray
) -> tuple[list[_Piece], list[Point]]:
    """And the places of their nodes. Aisles that meet share a node."""
    marks: list[list[_Mark]] = [[] for _ in lanes]
    places: list[Point] = []
    for a, b in np.argwhere(np.triu(meeting, 1)).tolist():
        corners = np.maximum(lanes[a, :2], lanes[b, :2]), np.minimum(lanes[a, 2:], lanes[b, 2:])
        x, y = np.mean(corners, axis=0).tolist()
        for aisle in (a, b):
            marks[aisle].append(_Mark((x, y)[_axis(lanes[aisle])], len(places)))
        places.append((x, y))
    pieces = []
    for aisle, lane in enumerate(lanes):
        axis = _axis(lane)
        on_lane = ((stops > lane[:2] - _NEAR) & (stops < lane[2:] + _NEAR)).all(axis=1)
        for x, y in np.clip(stops[on_lane], lane[:2], lane[2:]).tolist():
            marks[aisle].append(_Mark((x, y)[axis], len(places)))
            places.append((x, y))
        ordered = pairwise(sorted(marks[aisle]))
        pieces += [_Piece(aisle, a.along, b.along, (a.node, b.node)) for a, b in ordered]
    return pieces, places


def _connected(pieces: list[_Piece], used: list[bool], needed: set[int]) -> list[_Piece]:
    """The used pieces, and those of a shortest spanning tree that lie between needed nodes."""
    if not pieces:
        return []
    ends = np.sort([piece.ends for piece in pieces], axis=1).astype(np.int32)
    lengths = [1e-9 if use else 1e-6 + p.high - p.low for p, use in zip(pieces, used, strict=True)]
    tree = csgraph.minimum_spanning_tree(coo_array((lengths, tuple(ends.T)), (ends.max() + 1,) * 2))
    in_tree = set(zip(*(index.tolist() for index in tree.nonzero()), strict=True))
    chosen = {k for k, (a, b) in enumerate(ends.tolist()) if used[k] or {(a, b), (b, a)} & in_tree}
    while True:
        degree = np.bincount(ends[sorted(chosen)].ravel(), minlength=ends.max() + 1)
        loose = {
            k
            for k in chosen
            if not used[k] and any(degree[end] == 1 and end not in needed for end in pieces[k].ends)
        }
        if not loose:
            return [pieces[k] for k in sorted(chosen)]
        chosen -= loose


def _continuous(spans: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    runs: list[list[float]] = []
    for low, high in spans:
        if runs and low <= runs[-1][1]:
            runs[-1][1] = high
        else:
            runs.append([low, high])
    return ((low, high) for low, high in runs if high - low > _NEAR / 10)
