"""Random rectangles, and problems built around a layout that is known to meet them."""

import shapely
from hypothesis import strategies as st

from layoutgen.model import Constraint, Facility, Flow, Layout, Problem, Rect, Site
from layoutgen.model.constraint import KINDS

coordinates = st.integers(-400, 400).map(lambda n: n / 8)
sides = st.integers(1, 200).map(lambda n: n / 8)
rects = st.builds(
    lambda x, y, length, width: Rect(x, y, x + length, y + width),
    coordinates,
    coordinates,
    sides,
    sides,
)


@st.composite
def planted_layouts(draw):
    """A layout on a floor with little or nothing to spare, under rules that it only just meets."""
    tiles = [Rect(0, 0, draw(st.floats(5, 300)), draw(st.floats(5, 300)))]
    for _ in range(draw(st.integers(1, 8))):
        tiles.sort(key=lambda tile: tile.area)
        tiles += _cut(tiles.pop(), draw(st.booleans()), draw(st.floats(0.15, 0.85)))
    tiles = draw(st.permutations(tiles))
    used = draw(st.integers(2, len(tiles)))
    kept = draw(st.integers(used, len(tiles)))
    placed = {f"F{n}": tile for n, tile in enumerate(tiles[:used])}
    door = (draw(coordinates), draw(coordinates))
    zone = shapely.union_all([tile.polygon for tile in tiles[:2]])
    outline = shapely.union_all([tile.polygon for tile in tiles[:kept]])
    site = Site(outline, zones={"Z": zone}, points={"Door": door})
    places = placed | {"Door": Rect(*door, *door)}
    pairs = st.permutations(list(places)).map(lambda names: names[:2])
    rules = [
        _tightest(kind, axis, a, b, places)
        for kind in KINDS
        for axis, (a, b) in draw(st.lists(st.tuples(st.sampled_from([None, "x", "y"]), pairs)))
    ]
    flows = [Flow(*draw(pairs), draw(st.floats(-5, 50))) for _ in range(3)]
    facilities = [draw(_facilities(name, placed)) for name in placed]
    return Layout(Problem(site, facilities, flows, [rule for rule in rules if rule]), placed)


def _cut(tile, upright, share):
    x, y = tile.x0 + share * tile.length, tile.y0 + share * tile.width
    if upright:
        return [tile._replace(x1=x), tile._replace(x0=x)]
    return [tile._replace(y1=y), tile._replace(y0=y)]


def _facilities(name, placed):
    rect = placed[name]
    short, long = sorted((rect.length, rect.width))
    common = {
        "zone": "Z" if name in ("F0", "F1") else None,
        "clearance": min(rect.distance(other) for other in placed.values() if other != rect),
    }
    sizes = [
        {"area": rect.area, "max_aspect": long / short},
        {"area": rect.area, "min_side": short},
        {"area": rect.area, "max_aspect": 3 * long / short},
        {"length": rect.length, "width": rect.width, "rotatable": False},
        {"length": rect.width, "width": rect.length},
        {"fixed": True, "drawn": rect},
    ]
    return st.sampled_from([Facility(name, **size, **common) for size in sizes])


def _tightest(kind, axis, a, b, places):
    first, second = places[a], places[b]
    if kind.endswith("gap"):
        value = first.gap(second, "xy".index(axis)) if axis else first.distance(second)
    else:
        axis, value = None, first.polygon.intersection(second.polygon).length
    rule = Constraint(kind, a, b, max(value, 0), axis)
    return rule if rule.shortfall(first, second) <= 1e-9 else None
