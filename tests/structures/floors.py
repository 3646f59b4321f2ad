"""Random problems on random floors, with room to spare."""

import shapely
from hypothesis import strategies as st
from shapely import affinity

from layoutgen.model import Constraint, Facility, Flow, Problem, Rect, Site
from layoutgen.model.constraint import KINDS

BOX = shapely.box(0, 0, 60, 40)
OUTLINES = [
    BOX,
    BOX.difference(shapely.box(35, 22, 60, 40)),
    BOX.difference(shapely.box(20, 18, 40, 40)),
    BOX.difference(shapely.box(22, 14, 38, 26)),
    shapely.Polygon([(0, 0), (60, 0), (52, 40), (15, 34), (0, 20)]),
    affinity.scale(shapely.Point(30, 20).buffer(22), 1.4, 1),
    BOX.difference(shapely.box(28, 0, 32, 40)),
]


def flows_among(names):
    ends = st.sampled_from(names)
    return st.lists(st.builds(Flow, ends, ends, st.integers(-3, 20)), min_size=2, max_size=20)


@st.composite
def plain_problems(draw, fills=(1.0, 0.999, 0.8), counts=(2, 9)):
    areas = draw(st.lists(st.integers(5, 60), min_size=counts[0], max_size=counts[1]))
    facilities = [
        Facility(f"F{k}", area, max_aspect=draw(st.sampled_from([None, 3, 20])))
        for k, area in enumerate(areas)
    ]
    floor = sum(areas) / draw(st.sampled_from(fills))
    length = floor**0.5 * draw(st.floats(1, 1.6))
    site = Site(shapely.box(1, 2, 1 + length, 2 + floor / length), points={"Door": (1, 3)})
    flows = draw(flows_among([f.name for f in facilities] + ["Door"]))
    distance = draw(st.sampled_from(["rectilinear", "euclidean"]))
    return Problem(site, facilities, flows, distance=distance)


@st.composite
def site_problems(draw, aisle=0.0):
    columns = draw(st.lists(st.tuples(st.integers(0, 55), st.integers(12, 35)), max_size=3))
    site = Site(
        draw(st.sampled_from(OUTLINES)),
        tuple(shapely.box(x, y, x + 1.5, y + 1) for x, y in columns),
        {"West": shapely.Polygon([(-5, -5), (34, -5), (24, 45), (-5, 45)])},
        {"Door": (20, 0)},
    )
    sizes = st.sampled_from(
        [
            {"area": 30},
            {"area": 55, "min_side": 5},
            {"length": 7, "width": 3},
            {"length": 2, "width": 6, "rotatable": False},
        ]
    )
    rules = st.sampled_from([{}, {}, {}, {"zone": "West"}, {"clearance": 1.5}])
    facilities = [
        Facility(f"F{k}", **draw(sizes), **draw(rules)) for k in range(draw(st.integers(2, 7)))
    ]
    if draw(st.booleans()):
        facilities.append(Facility("Crane", fixed=True, drawn=Rect(21, 6, 25, 9), clearance=1))
    names = [facility.name for facility in facilities] + ["Door"]
    constraints = [
        Constraint(kind, "F0", other, 3, axis if kind.endswith("gap") else None)
        for kind, other, axis in draw(
            st.lists(
                st.tuples(
                    st.sampled_from(KINDS),
                    st.sampled_from(names[1:]),
                    st.sampled_from([None, "x", "y"]),
                ),
                max_size=1,
            )
        )
    ]
    return Problem(site, facilities, draw(flows_among(names)), constraints, aisle=aisle)
