"""A tiny problem for every kernel."""

from dataclasses import replace

import numpy as np
from shapely import box

from layoutgen.algorithms import planned
from layoutgen.model import Constraint, Facility, Flow, Problem, Rect, Site
from layoutgen.search.island import Island, new_islands
from layoutgen.search.settings import Settings
from layoutgen.structures.choice import species_for

FLOWS = [Flow("A", "B", 5), Flow("B", "C", 3.5), Flow("C", "D", 2), Flow("A", "D", 1.25)]
HALL = Problem(
    Site(box(0, 0, 12, 9)),
    [Facility(name, area) for name, area in zip("ABCDE", (30, 26, 22, 19, 11), strict=True)],
    [*FLOWS, Flow("E", "B", 4)],
    distance="euclidean",
)
YARD = Problem(
    Site(box(0, 0, 20, 14), (box(8, 5, 11, 8),), {"West": box(0, 0, 9, 14)}, {"Gate": (20, 3)}),
    [
        Facility("A", 30, zone="West"),
        Facility("B", 24, clearance=0.5),
        Facility("C", length=6, width=3),
        Facility("D", length=4, width=2, rotatable=False),
    ],
    [*FLOWS, Flow("D", "Gate", 4)],
    [Constraint("north_of", "A", "D"), Constraint("min_gap", "B", "C", 2)],
)
SHOP = Problem(
    replace(YARD.site, obstacles=(), columns=(box(9.8, 6.8, 10.2, 7.2),)),
    [*YARD.facilities[:3], Facility("D", length=4, width=2, access="front", in_x=-1, out_x=1)],
    YARD.flows,
    YARD.constraints,
    distance="route",
    aisle=2,
)
PLANT = replace(
    SHOP,
    facilities=[
        Facility("A", 30, zone="West", drawn=Rect(0, 9, 6, 14)),
        Facility("B", 24, drawn=Rect(14, 10, 20, 14)),
        Facility("C", length=6, width=3, drawn=Rect(0, 0, 6, 3)),
        SHOP.facilities[3],
    ],
    max_moves=2,
)
SQUARES = [Facility(name, length=2, width=2) for name in "ABCD"]
GRID = Problem(Site(box(0, 0, 4, 4)), SQUARES, FLOWS)
LINE = Problem(Site(box(0, 0, 9, 2)), [*SQUARES[:3], Facility("D", length=3, width=2)], FLOWS)
CORRIDOR = Problem(
    Site(box(0, 0, 9, 5)),
    [Facility(name, length=1 + k, width=2, rotatable=False) for k, name in enumerate("ABCD")],
    FLOWS,
    distance="route",
    aisle=1,
    drawn_aisles=[Rect(0, 2, 9, 3)],
    aisle_policy="keep",
)
ROOMS = Problem(Site(box(0, 0, 14, 9)), HALL.facilities[:4], FLOWS)

_SPECIES = {
    "strips": (HALL, "bays"),
    "halls": (YARD, "bays"),
    "slicing": (HALL, "free"),
    "blocks": (YARD, "free"),
    "rows": (SHOP, "bays"),
    "relayout": (PLANT, "bays"),
    "relations": (ROOMS, "free"),
    "grid": (GRID, "free"),
    "line": (LINE, "free"),
    "double-row": (CORRIDOR, "bays"),
}
KERNELS = [
    *(("memetic", name) for name in _SPECIES),
    ("imga", "strips"),
    ("imga", "halls"),
    ("imcro-extended", "strips"),
    ("imcro-extended", "halls"),
    ("site-ga", "blocks"),
]


def specimen(algorithm, name, **sizes):
    """A species, and the algorithm's own plan for it."""
    species = next(one for one in species_for(*_SPECIES[name], algorithm) if one.name == name)
    if name == "rows":
        species = replace(species, data=_without_tie_breaks(species.data))
    if name == "relations":  # with areas as exact as the polish makes them
        species = replace(species, data=species.data._replace(area_play=1e-5), tick=32)
    if name == "relayout":
        species.data.homes["price"] = 0
        plant = _without_tie_breaks(species.data.plant)
        species = replace(species, data=species.data._replace(plant=plant))
    return species, planned(species, Settings(algorithm=algorithm, generations=1, **sizes), None)


def colony(algorithm, name):
    """With two small islands."""
    population = 2 if algorithm == "memetic" else 8
    species, plan = specimen(algorithm, name, islands=2, population=population)
    return (
        species,
        plan,
        new_islands(species, 2, population, plan.layers, np.random.SeedSequence(7)),
    )


def assert_equal(ours, theirs):
    for field, a, b in zip(Island._fields, ours, theirs, strict=True):
        np.testing.assert_array_equal(a, b, err_msg=field, strict=True)


def _without_tie_breaks(plant):
    """So that its scores are the model's."""
    plant.places["access_price"] = 0
    return plant._replace(aisle_price=0.0, gap_price=0.0)
