"""Small results to write, built without a search."""

from dataclasses import replace

import shapely

from layoutgen.model import (
    Constraint,
    Facility,
    Flow,
    Layout,
    Problem,
    Rect,
    Run,
    Site,
    Source,
    evaluate,
)

AWKWARD_NAMES = ["Schweißerei", "仓库", "A\\P{1}", "=1+1", "<script>", "50%%d ^J $x$; ü;"]
RUN = Run(
    seed=7,
    backend="cpu",
    generations=40,
    evaluations=123456,
    seconds=2.0,
    stopped_by="generations",
    settings={"structure": "bays", "seed": 7, "generations": 40},
    history=((0.1, 4000.0), (0.4, 3100.0), (1.2, 2900.0)),
)


def row_of(names, source=None):
    """Facilities of 10 × 8 m in one bay, each feeding the next."""
    rects = {name: Rect(10.0 * k, 0.0, 10.0 * k + 10, 8.0) for k, name in enumerate(names)}
    problem = Problem(
        Site(shapely.box(0, 0, 10 * len(names), 20)),
        [Facility(name, 80.0) for name in names],
        [Flow(names[k], names[k + 1], k + 1.0) for k in range(len(names) - 1)],
        source=source or Source(),
    )
    return evaluate(Layout(problem, rects, bays=[Rect(0, 0, 10 * len(names), 8)]))


def workshop(source=None, **moved):
    """One of everything: a courtyard, an obstacle, a zone, a door, an aisle, rules, a before."""
    site = Site(
        shapely.box(0, 0, 50, 30).difference(shapely.box(42, 22, 46, 26)),
        obstacles=(shapely.box(0, 26, 4, 30),),
        zones={"Clean side": shapely.box(20, 15, 40, 30)},
        points={"Door": (0.0, 13.5)},
    )
    facilities = [
        Facility("Raw material store", 240.0, max_aspect=3.0, drawn=Rect(25, 0, 45, 12)),
        Facility("Machining", 180.0, min_side=6.0, drawn=Rect(0, 0, 15, 12)),
        Facility("Press", length=6.0, width=4.0, rotatable=False, drawn=Rect(17, 8, 23, 12)),
        Facility("Assembly", 150.0, zone="Clean side", drawn=Rect(25, 15, 40, 25)),
        Facility("Office", fixed=True, clearance=1.0, drawn=Rect(6, 20, 14, 30)),
    ]
    flows = [
        Flow("Door", "Raw material store", 40.0),
        Flow("Raw material store", "Machining", 30.0),
        Flow("Machining", "Press", 10.0),
        Flow("Press", "Machining", 2.5),
        Flow("Machining", "Assembly", 25.0),
        Flow("Office", "Press", -4.0),
    ]
    rules = [
        Constraint("min_gap", "Press", "Office", 12.0, "x"),
        Constraint("north_of", "Assembly", "Machining"),
    ]
    problem = Problem(site, facilities, flows, rules, aisle=3.0, source=source or Source())
    rects = {
        "Raw material store": Rect(0, 0, 20, 12),
        "Machining": Rect(20, 0, 35, 12),
        "Press": Rect(35, 8, 41, 12),
        "Assembly": Rect(20, 15, 35, 25),
        "Office": Rect(6, 20, 14, 30),
    }
    bays = [Rect(0, 0, 50, 12), Rect(20, 15, 40, 25)]
    layout = Layout(problem, rects | moved, bays, aisles=[Rect(0, 12, 50, 15)])
    return replace(evaluate(layout), before=evaluate(problem), run=RUN)


def machine_shop(source=None, *, distance="route", aisles=None, flows=()):
    """Three machines and a store with a column, on a main aisle and a side aisle."""
    room = {"access": "front", "space_front": 1.0, "space_back": 0.5, "space_left": 1.0}
    facilities = [
        Facility("Saw", length=5.0, width=2.5, **room),
        Facility("Lathe 1", length=5.0, width=2.5, in_x=-2.0, out_x=2.0, **room),
        Facility("Lathe 2", length=5.0, width=2.5, **room),
        Facility("Store", 80.0),
    ]
    rects = {
        "Saw": Rect(2, 6, 8, 10),
        "Lathe 1": Rect(10, 0, 16, 4),
        "Lathe 2": Rect(22, 10, 26, 16),
        "Store": Rect(10, 8, 20, 16),
    }
    carried = [
        Flow("Gate", "Saw", 10.0),
        Flow("Saw", "Lathe 1", 6.0),
        Flow("Saw", "Lathe 2", 4.0),
        Flow("Lathe 1", "Store", 5.0),
        Flow("Lathe 2", "Saw", 1.0),
    ]
    site = Site(
        shapely.box(0, 0, 30, 18),
        points={"Gate": (0.0, 5.0)},
        columns=(shapely.box(14.7, 11.7, 15.3, 12.3),),
    )
    problem = Problem(
        site,
        facilities,
        [*carried, *flows],
        distance=distance,
        aisle=2.0,
        source=source or Source(),
    )
    aisles = [Rect(0, 4, 22, 6), Rect(20, 4, 22, 16)] if aisles is None else aisles
    turns = {"Saw": 0, "Lathe 1": 180, "Lathe 2": 270}
    return evaluate(Layout(problem, rects, aisles=aisles, turns=turns))
