"""The words that serve alike as table columns, GeoJSON properties and DXF attributes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from layoutgen.errors import suggestion
from layoutgen.importers.records import Findings
from layoutgen.importers.words.fields import (
    Choice,
    Field,
    Fields,
    Flag,
    Heading,
    Measure,
    Number,
    Turn,
    heading,
    is_empty,
)
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS

_KINDS = {
    "min_gap": "minimumgap mindistance minimumdistance",
    "max_gap": "maximumgap maxdistance maximumdistance",
    "adjacent": "adjacentto adjacency nextto",
    "north_of": "north",
    "south_of": "south",
    "east_of": "east",
    "west_of": "west",
}
_DISTANCES = {
    "rectilinear": "manhattan rectangular",
    "euclidean": "straight straightline",
    "route": "routes routed aisle aisles alongaisles",
}
_AISLE_POLICIES = {"replace": "replaced", "keep": "kept", "extend": "extended"}
_ACCESS = {"any": "anyside all allsides yes", "front": "frontonly frontside", "none": "no noaisle"}
_DEGREES = dict.fromkeys(("", "deg", "degree", "degrees"), 1.0)  # the sign ° folds to nothing
_SIDES = {"front": "front infront", "back": "back rear behind", "left": "left", "right": "right"}
_ENDS = {"in": "in input infeed inlet dropoff", "out": "out output outfeed outlet pickup"}
_NAMED = {"name": Field("label")}
_RING = {"part": Number(whole=True), "hole": Flag()}
_SETTINGS = {
    "distance": Choice("metric", _DISTANCES),
    "aisle": Number("aisles aislewidth", LENGTH_UNITS),
    "drawn_aisles": Choice("existingaisles", _AISLE_POLICIES),
    "max_moves": Number("maximummoves movelimit", whole=True),
    "units": Field("unit"),
    "angle": Number(least=None),
    "format": Number(whole=True),
}
_SOURCES = "source origin fromdepartment fromdept fromfacility von"
_TARGETS = "target destination dest todepartment todept tofacility nach"


def _space(sides: str) -> Number:
    nouns = ("space", "clearance", "workingroom", "workingspace", "servicespace", "serviceroom")
    synonyms = (f"{noun}{side} {side}{noun}" for noun in nouns for side in sides.split())
    return Number(" ".join(synonyms), LENGTH_UNITS)


def _station(ends: str, axis: str) -> Number:
    synonyms = (
        f"{end}{axis} {axis}{end} {end}station{axis} station{end}{axis}" for end in ends.split()
    )
    # 'x in' is a position in inches.
    return Number(" ".join(synonyms).replace(f" {axis}in ", " "), LENGTH_UNITS, least=None)


VOCABULARY: Mapping[str, Fields] = {
    "outline": _NAMED | _SETTINGS | _RING,
    "settings": _SETTINGS,
    "obstacle": _NAMED | _RING,
    "column": _NAMED | _RING,
    "zone": {"name": Field("label zone")} | _RING,
    "point": {"name": Field("label point")},
    "facility": {
        "name": Field(
            "facility department dept room machine station workstation workcenter workcentre "
            "activity label facilityname departmentname deptname roomname machinename abteilung"
        ),
        "area": Number(
            "size floorarea requiredarea arearequired space floorspace footprint fläche",
            AREA_UNITS,
            positive=True,
        ),
        "max_aspect": Number(
            "aspect aspectratio maxaspectratio maximumaspect maximumaspectratio aspectlimit",
            least=1.0,
        ),
        "min_side": Number("minimumside minsidelength minwidth minimumwidth", LENGTH_UNITS),
        "length": Number("len länge", LENGTH_UNITS, positive=True),
        "width": Number("breadth breite", LENGTH_UNITS, positive=True),
        "rotatable": Flag("rotate canrotate mayrotate turnable"),
        "fixed": Flag("locked pinned"),
        "zone": Field("zonename"),
        "clearance": Number("spacing buffer minclearance safetydistance", LENGTH_UNITS),
        "access": Choice("accessside accessfrom aisleaccess", _ACCESS),
        **{f"space_{side}": _space(sides) for side, sides in _SIDES.items()},
        **{f"{end}_{axis}": _station(ends, axis) for end, ends in _ENDS.items() for axis in "xy"},
        "turn": Turn("", _DEGREES),
        "mirrored": Flag(),
        "move_cost": Number("movingcost relocationcost costtomove costofmoving"),
    },
    "flow": {
        "from": Field(_SOURCES),
        "to": Field(_TARGETS),
        "weight": Number(
            "flow qty quantity trips loads moves volume frequency intensity amount pallets menge"
        ),
        "distance": Measure("measure metric distancemeasure distancetype", _DISTANCES),
        "distance_measured": Field(last_resorts="distance"),  # someone's own metres
    },
    "constraint": {
        "kind": Choice("type constraint rule", _KINDS),
        "a": Field("first facilitya facility1 departmenta from"),
        "b": Field("second facilityb facility2 departmentb to"),
        "value": Number("distance gap", LENGTH_UNITS),
        "axis": Choice("direction", {"x": "", "y": ""}),
    },
}


def meaning(text: str, value: object, known: Fields) -> Heading | None:
    """The field that a key names. Of two, the one that the value suits."""
    found = heading(text, known)
    if found is None or known[found.key].suits([value], found.rank == 0):
        return found
    return heading(text, {key: kind for key, kind in known.items() if key != found.key})


def spelling_hint(text: str, known: Fields) -> str:
    """For a key that is not used. One that is spelt rightly was passed over for its value."""
    return "" if heading(text, known) else suggestion(text, known)


def parse_fields(
    role: str,
    raw: Mapping[str, object],
    place: str,
    findings: Findings,
    *,
    allow_negative: bool = False,
    report_unknown: bool = True,
) -> dict[str, Any]:
    """A record's typed fields, from keys and values as people write them.

    A bad value is a fault, and is left out. ``allow_negative`` admits the negative weights that
    our own drawings store. The key ``role`` is passed over.
    """
    known = dict(VOCABULARY[role])
    if allow_negative and isinstance(weight := known.get("weight"), Number):
        known["weight"] = replace(weight, least=None)
    given = {text: meaning(text, raw[text], known) for text in raw if not is_empty(raw[text])}
    exact = {found.key for found in given.values() if found and found.rank == 0}
    fields: dict[str, Any] = {}
    for text, found in given.items():
        if found is None or (found.key in exact and found.rank > 0):
            if report_unknown and text.casefold() != "role":
                findings.notice(place, f"'{text}' is not used.{spelling_hint(text, known)}")
        elif found.scale is None:
            findings.fault(place, f"the unit in '{text}' is not known. Use m, mm, ft, m2 or ft2.")
        else:
            try:
                value = known[found.key].read(raw[text], found.scale)
            except ValueError as error:
                findings.fault(place, f"{text} '{str(raw[text])[:60]}' {error}")
                continue
            if fields.setdefault(found.key, value) != value:
                findings.fault(place, f"{found.key} is given twice, again as '{text}'. Keep one.")
    return fields
