"""Building sites with slanted fences and facilities of fixed size, around a planted layout."""

import math
import random

import shapely

from layoutgen import Constraint, Facility, Flow, Layout, Problem, Rect, Site

_FENCE = ((0, 0), (1.5, 0), (1.5, 0.6), (0.9, 1), (0, 0.9))
_TRIES = 3000  # to find each facility a place


def planted_site(count: int, fill: float, rules: int) -> tuple[Problem, float]:
    """With the cost of the planted layout, which keeps the rules but ignores the flows."""
    dice = random.Random(count)
    sizes = [(dice.randint(3, 14), dice.randint(2, 8)) for _ in range(count)]
    scale = math.sqrt(sum(map(math.prod, sizes)) / fill / shapely.Polygon(_FENCE).area)
    outline = shapely.Polygon([(x * scale, y * scale) for x, y in _FENCE])
    boxes = _scattered(sorted(sizes, key=math.prod, reverse=True), outline, dice)
    rects = {name: Rect(*box.bounds) for name, box in boxes.items()}
    facilities = [Facility(name, length=r.length, width=r.width) for name, r in rects.items()]
    flows = [Flow(*dice.sample(list(boxes), 2), dice.randint(1, 30)) for _ in range(3 * count)]
    constraints: list[Constraint] = []
    while len(constraints) < rules:
        a, b = dice.sample(list(boxes), 2)
        if (gap := boxes[a].distance(boxes[b])) > 8:
            constraints.append(Constraint("min_gap", a, b, int(0.7 * gap)))
        elif gap < 2:
            constraints.append(Constraint("max_gap", a, b, gap + 0.5))
    problem = Problem(Site(outline), facilities, flows, constraints)
    return problem, Layout(problem, rects).cost


def _scattered(
    sizes: list[tuple[int, int]], outline: shapely.Polygon, dice: random.Random
) -> dict[str, shapely.Polygon]:
    """One that finds no place is left out."""
    boxes: dict[str, shapely.Polygon] = {}
    for size in sizes:
        for _ in range(_TRIES):
            length, width = dice.sample(size, 2)
            x, y = (dice.randint(0, int(most)) for most in outline.bounds[2:])
            box = shapely.box(x, y, x + length, y + width)
            if outline.covers(box) and not any(box.intersection(b).area for b in boxes.values()):
                boxes[f"F{len(boxes)}"] = box
                break
    return boxes
