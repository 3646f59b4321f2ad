"""The words that serve alike as table columns, GeoJSON properties and DXF attributes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from layoutgen.errors import suggestion
from layoutgen.importers.records import Findings
from layoutgen.importers.words.fields import Choice, Field, Fields, Flag, Number, heading, is_empty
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
_DISTANCES = {"rectilinear": "manhattan rectangular", "euclidean": "straight straightline"}
_NAMED = {"name": Field("label")}
_RING = {"part": Number(whole=True), "hole": Flag()}
_SETTINGS = {
    "distance": Choice("metric", _DISTANCES),
    "aisle": Number("aisles aislewidth", LENGTH_UNITS),
    "units": Field("unit"),
    "angle": Number(least=None),
    "format": Number(whole=True),
}
_SOURCES = "source origin fromdepartment fromdept fromfacility von"
_TARGETS = "target destination dest todepartment todept tofacility nach"

VOCABULARY: Mapping[str, Fields] = {
    "outline": _NAMED | _SETTINGS | _RING,
    "settings": _SETTINGS,
    "obstacle": _NAMED | _RING,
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
    },
    "flow": {
        "from": Field(_SOURCES),
        "to": Field(_TARGETS),
        "weight": Number(
            "flow qty quantity trips loads moves volume frequency intensity amount pallets menge"
        ),
    },
    "constraint": {
        "kind": Choice("type constraint rule", _KINDS),
        "a": Field("first facilitya facility1 departmenta from"),
        "b": Field("second facilityb facility2 departmentb to"),
        "value": Number("distance gap", LENGTH_UNITS),
        "axis": Choice("direction", {"x": "", "y": ""}),
    },
}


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
    given = {text: heading(text, known) for text, value in raw.items() if not is_empty(value)}
    exact = {found.key for found in given.values() if found and found.rank == 0}
    fields: dict[str, Any] = {}
    for text, found in given.items():
        if found is None or (found.key in exact and found.rank > 0):
            if report_unknown and text.casefold() != "role":
                findings.notice(place, f"'{text}' is not used.{suggestion(text, known)}")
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
