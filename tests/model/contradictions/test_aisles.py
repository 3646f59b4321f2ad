from dataclasses import replace

import pytest
from shapely import box

from layoutgen import Facility, Flow, Problem, Rect, Site
from layoutgen.model.contradictions import contradictions

SITE = Site(box(0, 0, 30, 12), points={"Door": (0, 6)})
SHOP = Problem(
    SITE,
    [Facility("Press", length=4, width=3), Facility("Store", 30)],
    [Flow("Door", "Press", 1)],
    distance="route",
    aisle=2,
    drawn_aisles=[Rect(0, 5, 30, 7)],
    aisle_policy="keep",
)
LOBBY = (box(0, 7, 5, 7.2), box(0, 5, 5, 5.2))
APART = [Rect(0, 5, 10, 7), Rect(11, 5, 30, 7)]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"aisle": 0}, ["Routes run along aisles", "--aisle"]),
        ({"aisle": 0, "distance": "euclidean"}, ["--drawn-aisles keep", "--aisle"]),
        ({"drawn_aisles": ()}, ["no drawn aisles", "AISLES"]),
        ({"aisle": 2.5}, ["only 2 m wide", "lower --aisle"]),
        ({"drawn_aisles": [*APART, Rect(10, 5, 11, 6.5)]}, ["x 10.5 m", "narrower"]),
        ({"drawn_aisles": [Rect(0, 5, 30, 6.9999)]}, ["only 1.9999 m wide"]),
        ({"drawn_aisles": [Rect(0, 5, 10, 7), Rect(10, 5.01, 30, 7.01)]}, ["narrower"]),
        (
            {"facilities": [Facility("Press", length=4, width=6, access="front")]},
            ["'Press'", "no row"],
        ),
        ({"drawn_aisles": APART}, ["2 pieces", "gap of 1 m", "extend"]),
        ({"drawn_aisles": [Rect(0, 5, 31, 7)]}, ["leaves the usable floor", "x 30.5 m"]),
        ({"site": replace(SITE, columns=(box(9, 5, 10, 6),))}, ["over a column", "x 9.5 m"]),
        ({"site": replace(SITE, points={"Door": (-1, 6)})}, ["'Door'", "1 m from the free floor"]),
        (
            {"site": replace(SITE, obstacles=LOBBY), "aisle_policy": "replace"},
            ["No aisle 2 m wide can reach the door 'Door'", "Lower --aisle"],
        ),
        (
            {"facilities": [Facility("Press", length=6, width=5.5)]},
            ["'Press'", "6 × 5.5 m", "no row", "extend"],
        ),
        (
            {"facilities": [Facility("Press", length=29, width=11)], "aisle_policy": "replace"},
            ["'Press'", "no row", "lower --aisle"],
        ),
        ({"facilities": [Facility("Press", 9, space_front=1)]}, ["only a machine"]),
        ({"facilities": [Facility("Press", length=4, width=3, in_x=3)]}, ["outside its footprint"]),
        ({"facilities": [Facility("Press", 9, access="back")]}, ["access", "any, front, none"]),
    ],
)
def test_an_impossible_request_names_the_thing_and_the_cure(changes, words):
    (fault,) = contradictions(replace(SHOP, **changes))
    assert [word for word in words if word not in fault] == [], fault


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"drawn_aisles": APART, "aisle_policy": "extend"},
        {"site": replace(SITE, obstacles=(box(12, 0, 12.2, 12),)), "aisle_policy": "replace"},
        {"drawn_aisles": [*SHOP.drawn_aisles, Rect(10, 7, 11, 8)]},  # a recess
        {"facilities": [Facility("Press", length=6, width=5)]},
        {
            "site": replace(SITE, obstacles=LOBBY),
            "aisle_policy": "replace",
            "distance": "euclidean",
        },
    ],
)
def test_what_is_only_just_possible_is_not_refused(changes):
    assert contradictions(replace(SHOP, **changes)) == []
