"""A plant that exists, and changes to it, built without a search."""

from dataclasses import replace

import shapely
from shapely import affinity

from layoutgen.model import Facility, Flow, Layout, Problem, Rect, Site, Source, evaluate
from layoutgen.model.symbol import Symbol
from tests.exporters.results import RUN

# A bed, with a chuck at its left end.
LATHE = shapely.GeometryCollection(
    [
        shapely.box(-2, -1, 2, 1).exterior,
        shapely.Point(-1.3, 0).buffer(0.5),
        shapely.MultiLineString([[(-0.8, 0.3), (2, 0.3)], [(-0.8, -0.3), (2, -0.3)]]),
    ]
)
PLACES = {
    "Lathe 1": Rect(2, 2, 6, 4),
    "Lathe 2": Rect(24, 2, 28, 4),
    "Mill": Rect(2, 12, 7, 15),
    "Press": Rect(*affinity.rotate(shapely.box(22, 11, 27, 14), 20).bounds),
    "Store": Rect(10, 10, 18, 16),
}
SWAP = {"Lathe 1": PLACES["Lathe 2"], "Lathe 2": PLACES["Lathe 1"]}


def plant(source=None, *, new=False, max_moves=3):
    """The press is mirrored and stands askew. With ``new``, a washer has no place yet."""
    lathe = {"length": 4.0, "width": 2.0, "turn": 0, "symbol": Symbol(LATHE), "move_cost": 5.0}
    sided = lathe | {"access": "front", "space_front": 1.0, "space_left": 1.0, "in_x": -1.5}
    mirrored = {"mirrored": True, "symbol": Symbol(affinity.scale(LATHE, -1, 1, origin=(0, 0)))}
    facilities = [
        Facility("Lathe 1", drawn=PLACES["Lathe 1"], **lathe),
        Facility("Lathe 2", drawn=PLACES["Lathe 2"], **lathe),
        Facility("Mill", drawn=PLACES["Mill"], **sided),
        Facility("Press", drawn=PLACES["Press"], askew=20.0, **sided | mirrored),
        Facility("Store", 48.0, drawn=PLACES["Store"]),
        *[Facility("Washer", length=3.0, width=2.0, access="front")] * new,
    ]
    flows = [Flow("Lathe 1", "Press", 10.0), Flow("Mill", "Press", 6.0), Flow("Store", "Mill", 2.0)]
    site = Site(shapely.box(0, 0, 30, 18))
    return Problem(site, facilities, flows, max_moves=max_moves, source=source or Source())


def changed(problem, **rects):
    places = PLACES | {"Washer": Rect(10, 2, 13, 4)} | rects
    own = {facility.name: places[facility.name] for facility in problem.facilities}
    return evaluate(Layout(problem, own, turns={"Mill": 90} if "Mill" in rects else {}))


def study(source=None, *, new=False):
    """The lathes swap and the mill moves; with two alternatives, and four limits."""
    problem = plant(source, new=new)
    best = changed(problem, **SWAP, Mill=Rect(18.5, 5, 21.5, 10))
    one, swapped = changed(problem, **{"Lathe 1": Rect(23, 6, 27, 8)}), changed(problem, **SWAP)
    none = changed(problem, Washer=PLACES["Lathe 1"])  # where there is a washer, it breaks rules
    return replace(
        best,
        before=None if new else evaluate(problem),
        run=RUN,
        alternatives=(one, swapped),
        by_moves={0: none, 1: one, 2: one, 3: best},
    )
