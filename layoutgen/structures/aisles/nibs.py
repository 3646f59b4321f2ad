"""An aisle that ends a few millimetres beyond one that it crosses is cut back to it."""

from dataclasses import replace

from layoutgen.model import Layout, Rect, Result, evaluate
from layoutgen.structures.finish.bay_outlines import around

_NIB = 0.01  # of the aisles' width: nobody would paint a shorter stub
_FLUSH = 1e-5  # metres


def without_nibs(result: Result) -> Result:
    """What stands at a nib's end follows it and pushes others along, if the rules allow."""
    for k in range(len(result.layout.problem.kept_aisles), len(result.layout.aisles)):
        for end in range(4):
            if excess := _nib(result.layout, k, end):
                cut = evaluate(_cut_back(result.layout, k, end, excess))
                if len(cut.violations) <= len(result.violations):
                    result = cut
    return result


def _nib(layout: Layout, k: int, end: int) -> float:
    """By how much this coordinate of an aisle lies beyond a crossing one's, if by very little."""
    aisle, axis, way = layout.aisles[k], end % 2, 1 if end > 1 else -1
    if axis != (aisle.width > aisle.length):
        return 0.0
    excesses = [aisle[end] - other[end] for other in layout.aisles if _overlap(aisle, other)]
    longest = _NIB * layout.problem.aisle
    return next((excess for excess in excesses if _FLUSH < way * excess < longest), 0.0)


def _overlap(a: Rect, b: Rect) -> bool:
    return max(a.gap(b, 0), a.gap(b, 1)) < -_FLUSH


def _cut_back(layout: Layout, k: int, end: int, excess: float) -> Layout:
    aisle, facing = layout.aisles[k], (end + 2) % 4

    def stands_there(rect: Rect) -> bool:
        return abs(rect[facing] - aisle[end]) < _FLUSH and rect.distance(aisle) < _FLUSH

    def moved(rect: Rect, *sides: int) -> Rect:
        return Rect(*(value - excess * (side in sides) for side, value in enumerate(rect)))

    standing = {facility.name: layout.rects[facility.name] for facility in layout.problem.movable}
    following: dict[str, Rect] = {}
    pushed = [name for name, rect in standing.items() if stands_there(rect)]
    while pushed:
        following |= {name: moved(standing.pop(name), end, facing) for name in pushed}
        pushed = [
            name
            for name, rect in standing.items()
            if any(_overlap(rect, other) for other in following.values())
        ]

    def holding(bay: Rect) -> Rect:
        inside = [name for name, rect in layout.rects.items() if _overlap(bay, rect)]
        return around(following.get(name, layout.rects[name]) for name in inside)

    return replace(
        layout,
        rects={**layout.rects, **following},
        bays=tuple(map(holding, layout.bays)),
        aisles=(*layout.aisles[:k], moved(aisle, end), *layout.aisles[k + 1 :]),
    )
