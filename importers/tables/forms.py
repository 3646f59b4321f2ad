"""The tables of a layout problem."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from layoutgen.importers.tables.parsing.header import ALIAS, SERIES, Form
from layoutgen.importers.words.closeness import Closeness
from layoutgen.importers.words.kinds import Amount, Coordinate, Field, Number
from layoutgen.importers.words.values import (
    AREA_UNITS,
    LENGTH_UNITS,
    as_flag,
    as_text,
    folded,
    is_flag,
)
from layoutgen.importers.words.vocabulary import VOCABULARY

# The first that a pair holds parts it, so that names may hold the later ones.
_BETWEEN_NAMES = (r"[-=]{0,3}>|[→⇒]", r"\s(?:[-–—]|to)\s", r"[-–—\uff0d~]", r"[,;/、]")
_FACILITY, _FLOW = VOCABULARY["facility"], VOCABULARY["flow"]


@dataclass(frozen=True)
class _Metres(Field):
    """A column of distances that were measured, as against one that says how to measure them."""

    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return not values or not _FLOW["distance"].suits(values, exact)


@dataclass(frozen=True)
class _Unit(Field):
    """The unit of each row's sizes. Under the same heading, people also count machines."""

    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return any(folded(str(v)) in LENGTH_UNITS or folded(str(v)) in AREA_UNITS for v in values)


@dataclass(frozen=True)
class _Alias(Field):
    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return len(set(map(as_text, values))) == len(values) > 0


@dataclass(frozen=True)
class _Movable(Field):
    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> object:
        return {"fixed": not as_flag(value)}

    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return exact or any(map(is_flag, values))


@dataclass(frozen=True)
class _Pair(Field):
    """Both ends of a flow in one cell."""

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> object:
        if not (ends := _ends(value)):
            raise ValueError("is not two names. Write them as text, as in 'Saw > Mill'.")
        return dict(zip(("from", "to"), ends, strict=True))

    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return any(map(_ends, values))


def _ends(cell: object) -> list[str]:
    cuts = (re.split(mark, cell) for mark in _BETWEEN_NAMES if isinstance(cell, str))
    names = [name.strip() for name in next((cut for cut in cuts if cut[1:]), [])]
    return names if len(names) == 2 and all(names) else []


def _or_else(key: str, last_resorts: str) -> dict[str, Field]:
    """Words that are too short or too vague to be trusted in a drawing."""
    return {key: replace({**_FACILITY, **_FLOW}[key], last_resorts=last_resorts)}


def _side(side: str) -> Number:
    return Number(f"floor_{side}", LENGTH_UNITS, positive=True, last_resorts=f"side_{side} {side}")


_PER_LENGTH = {unit: 1 / size for unit, size in LENGTH_UNITS.items()}
_COST = {"cost_per_metre": Number("cost", _PER_LENGTH)}
_LOADS = {key: Number(key, positive=True) for key in ("batch_size", "load_size")}
_UNIT = {"unit": _Unit("unit")}
_NAMES = _or_else("name", "code description|number area machines") | {
    ALIAS: _Alias("name department machine code number description")
}
_ENDS = _or_else("from", "one_end") | _or_else("to", "other_end|preposition_to")
_SETTINGS = {
    k: VOCABULARY["outline"][k] for k in ("aisle", "distance", "drawn_aisles", "max_moves")
}
_PRODUCT = {
    "product": Field("product"),
    ALIAS: Field("product"),
    "quantity": Amount("demand flow trips quantity", last_resorts="batches|mass"),
    **_LOADS,
    **_COST,
}
_AREAS = {key: Number(key, AREA_UNITS, positive=True) for key in ("area_each", "total_area")}

FACILITIES = Form(
    "facilities",
    {
        **_FACILITY,
        **_NAMES,
        **_or_else("length", "l") | _or_else("width", "w") | _or_else("depth", "d|height"),
        **_AREAS,
        "movable": _Movable("movable"),
        **_UNIT,
        "count": Number("count", whole=True),
        "machines": Number("machines rooms", whole=True),
    },
    ["name"],
    marks="|".join(key for key in (*_FACILITY, *_AREAS, "movable") if key not in ("name", "depth")),
)
KEY = Form("key", _NAMES, [], marks=f"name {ALIAS}", is_aside=True, is_narrow=True)
FLOWS = Form(
    "flows",
    {
        **_ENDS,
        "weight": Amount(
            "flow trips quantity", last_resorts="tally value demand batches|mass|people"
        ),
        "closeness": Closeness("closeness", last_resorts="score"),
        "distance": _FLOW["distance"],
        "load_size": _LOADS["load_size"],
        **_COST,
    },
    ["from", "to", "weight|closeness"],
)
PAIRS = Form(
    "flows",
    {"pair": _Pair("pair")} | {k: kind for k, kind in FLOWS.fields.items() if k not in _ENDS},
    ["pair", "weight|closeness"],
    sign="pair",
)
COSTS = Form(
    "cost", _ENDS | _COST, ["from", "to"], marks="cost_per_metre", is_aside=True, is_narrow=True
)
DISTANCES = Form(
    "distance",
    _ENDS | {"distance": _Metres("distance distances")},
    ["from", "to", "distance"],
    is_aside=True,
    is_narrow=True,
)
ROUTES = Form(
    "routings",
    _PRODUCT | {"route": Field("route")},
    [f"route|{SERIES}"],
    marks="quantity|product",
    series=Field("step stop"),
)
STEPS = Form(
    "routings",
    _PRODUCT
    | {
        "step": Number("step"),
        "facility": Field(_FACILITY["name"].synonyms, last_resorts="operation"),
    },
    ["facility"],
    marks="product quantity|step",
)
SEQUENCES = Form("routings", _PRODUCT, [], marks="product", series=Field())  # a column a machine
DEMAND = Form("demand", _PRODUCT, ["product"], marks="quantity|load_size", is_aside=True)
CONSTRAINTS = Form("constraints", {**VOCABULARY["constraint"], **_UNIT}, ["kind", "a", "b"])
POINTS = Form(
    "points",
    {"point": Field("point"), **{axis: Coordinate(axis, LENGTH_UNITS) for axis in "xy"}, **_UNIT},
    ["point", "x", "y"],
    sign="point",
)
FLOOR = Form(
    "floor",
    {"floor_length": _side("length"), "floor_width": _side("width"), **_SETTINGS, **_UNIT},
    ["floor_length", "floor_width"],
)
SETTINGS = Form("settings", _SETTINGS, [], marks="max_moves|drawn_aisles")

# What `solve` writes. Beside a distance, a cost is the flow's total and not a rate.
RESULT_COLUMNS = ("x", "y", "area", "drawing_x", "drawing_y", "angle", "bay", "turn")
PLACED = Form(
    "facilities",
    {**_FACILITY, **dict.fromkeys(RESULT_COLUMNS, Field())},
    ["name", "length", "width"],
    marks="drawing_x",
)
COSTED = Form(
    "flows",
    {
        "from": _FLOW["from"],
        "to": _FLOW["to"],
        "weight": Amount(_FLOW["weight"].synonyms, least=None),
    }
    | {"distance": _Metres(), "own_distance": _FLOW["distance"]}
    | dict.fromkeys(("cost", "travel", "distance_before", "cost_before", "travel_before"), Field()),
    ["from", "to", "weight", "distance"],
    marks="cost",
)
TRAFFIC = Form(
    "flows",
    dict.fromkeys(("aisle", "length", "peak_traffic", "travel"), Field()),
    ["peak_traffic"],
    marks="travel",
    sign="peak_traffic",
)
RESULT_SHEETS = ("Moves", "Saving by moves", "Alternatives", "Rules", "Summary")

BETWEEN_PAIRS = (FLOWS, PAIRS, COSTED, COSTS, DISTANCES)
FORMS = (
    *(FACILITIES, FLOWS, PAIRS, ROUTES, STEPS, CONSTRAINTS, POINTS, FLOOR, SETTINGS),
    *(PLACED, COSTED, TRAFFIC, DEMAND, COSTS, DISTANCES, KEY),
)
