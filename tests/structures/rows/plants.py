"""Random plants with aisles."""

from dataclasses import replace

import shapely
from hypothesis import assume
from hypothesis import strategies as st

from layoutgen import Facility, Flow, Rect
from layoutgen.model.contradictions import contradictions
from tests.structures.floors import OUTLINES, site_problems

OVEN = Facility("Oven", length=5, width=2, access="front", space_front=1, in_x=-2, out_x=2)
TANK = Facility("Tank", length=2, width=2, access="none")
DRAWN = (Rect(18, 0, 20.5, 12), Rect(8, 9.5, 50, 12))


@st.composite
def aisle_problems(draw):
    problem = draw(site_problems(aisle=2.5))
    assume(problem.site.outline is not OUTLINES[-1])  # no aisle can join its two buildings
    columns = tuple(shapely.box(x, 15, x + 0.4, 15.4) for x in (12, 24, 36))
    flows = [
        Flow("F0", "Oven", 7),
        Flow("Oven", "F1", 5),
        Flow("F1", "Tank", 1, distance="euclidean"),
    ]
    problem = replace(
        problem,
        site=replace(problem.site, columns=columns),
        facilities=[*problem.facilities, OVEN, TANK],
        flows=[*problem.flows, *flows],
        distance=draw(st.sampled_from(["route", "route", "rectilinear"])),
        drawn_aisles=DRAWN,
        aisle_policy=draw(st.sampled_from(["replace", "replace", "keep", "extend"])),
    )
    assume(not contradictions(problem))
    return problem
