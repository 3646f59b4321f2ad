"""The tables of a layout problem."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from layoutgen.importers.tables.closeness import Closeness
from layoutgen.importers.tables.header import SERIES, Form
from layoutgen.importers.words.fields import Coordinate, Field, Number
from layoutgen.importers.words.values import LENGTH_UNITS
from layoutgen.importers.words.vocabulary import VOCABULARY

_FACILITY, _FLOW = VOCABULARY["facility"], VOCABULARY["flow"]
_PER_LENGTH = {unit: 1 / size for unit, size in LENGTH_UNITS.items()}
_COST = {"cost_per_metre": Number("cost unitcost handlingcost movecost", _PER_LENGTH)}
_ROUTING = _COST | {
    "product": Field("part item sku article productname partname partnumber partno"),
    "quantity": Number(f"demand units pieces {_FLOW['weight'].synonyms}", last_resorts="weight"),
    "batch_size": Number("batch lotsize loadsize unitload unitsperload", positive=True),
}


@dataclass(frozen=True)
class _Metres(Field):
    """A column of distances that were measured, as against one that says how to measure them."""

    def suits(self, values: Iterable[object], exact: bool) -> bool:
        cells = list(values)
        return not cells or not _FLOW["distance"].suits(cells, exact)


def _side(side: str) -> Number:
    synonyms = " ".join(whole + side for whole in ("plant", "building", "hall", "site", "outline"))
    return Number(synonyms, LENGTH_UNITS, positive=True, last_resorts=side)


FACILITIES = Form(
    "facilities",
    {**_FACILITY, "name": replace(_FACILITY["name"], last_resorts="id code item description")},
    ["name"],
    marks="|".join(key for key in _FACILITY if key != "name"),
)
FLOWS = Form(
    "flows",
    {
        "from": replace(
            _FLOW["from"], last_resorts="a facilitya facility1 departmenta department1"
        ),
        "to": replace(_FLOW["to"], last_resorts="b facilityb facility2 departmentb department2"),
        "weight": replace(_FLOW["weight"], last_resorts="value count"),
        "closeness": Closeness("rating relationship rel closenessrating"),
        "distance": _FLOW["distance"],
        **_COST,
    },
    ["from", "to", "weight|closeness"],
)
ROUTES = Form(
    "routings",
    _ROUTING | {"route": Field("routing sequence path process stops operations processsequence")},
    ["quantity", f"route|{SERIES}"],
    series=Field("step stop op operation station"),
)
STEPS = Form(
    "routings",
    _ROUTING
    | {
        "step": Number("sequence seq op operation order stepno opno"),
        "facility": Field(_FACILITY["name"].synonyms),
    },
    ["product", "facility"],
    marks="quantity",
)
CONSTRAINTS = Form("constraints", VOCABULARY["constraint"], ["kind", "a", "b"])
POINTS = Form(
    "points",
    {
        "point": Field("door dock gate pointname doorname dockname"),
        "x": Coordinate("easting longitude lon lng xcoordinate xcoord", LENGTH_UNITS),
        "y": Coordinate("northing latitude lat ycoordinate ycoord", LENGTH_UNITS),
    },
    ["point", "x", "y"],
    sign="point",
)
FLOOR = Form(
    "the floor",
    {"floor_length": _side("length"), "floor_width": _side("width")}
    | {key: VOCABULARY["outline"][key] for key in ("aisle", "distance", "drawn_aisles")},
    ["floor_length", "floor_width"],
)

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
        "weight": Number(_FLOW["weight"].synonyms, least=None),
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
FORMS = (FACILITIES, FLOWS, ROUTES, STEPS, CONSTRAINTS, POINTS, FLOOR, PLACED, COSTED, TRAFFIC)
