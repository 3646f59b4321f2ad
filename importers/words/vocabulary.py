"""The words that serve alike as table columns, GeoJSON properties and DXF attributes."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from layoutgen.errors import suggestion
from layoutgen.importers.records import Findings
from layoutgen.importers.words.fields import Heading, borne_out, heading, headings, is_empty
from layoutgen.importers.words.glossary import USUAL
from layoutgen.importers.words.kinds import (
    Amount,
    Area,
    Choice,
    Field,
    Fields,
    Flag,
    Limit,
    Measure,
    Number,
    Size,
    Turn,
)
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS
from layoutgen.model.facility import SPACES, STATIONS

_KINDS = {
    "min_gap": "minimumgap mindistance minimumdistance mindestabstand distanciaminima",
    "max_gap": "maximumgap maxdistance maximumdistance hochstabstand distanciamaxima",
    "adjacent": "adjacentto adjacency nextto benachbart adyacente adjacente 相邻",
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
_NAMED = {"name": Field("label")}
_RING = {"part": Number(whole=True), "hole": Flag()}
_SETTINGS = {
    "distance": Choice("metric", _DISTANCES),
    "aisle": Number("aisle", LENGTH_UNITS),
    "drawn_aisles": Choice("drawn_aisles", _AISLE_POLICIES),
    "max_moves": Number("max_moves", whole=True),
    "units": Field("units"),
    "angle": Number(least=None),
    "format": Number(whole=True),
}

VOCABULARY: Mapping[str, Fields] = {
    "outline": _NAMED | _SETTINGS | _RING,
    "settings": _SETTINGS,
    "obstacle": _NAMED | _RING,
    "column": _NAMED | _RING,
    "zone": {"name": Field("label zone")} | _RING,
    "point": {"name": Field("point_name")},
    "facility": {
        "name": Field("name department machine"),
        "area": Area("area", AREA_UNITS, positive=True),
        "max_aspect": Limit("max_aspect", least=1.0),
        "min_side": Number("min_side", LENGTH_UNITS),
        "length": Number("length", LENGTH_UNITS, positive=True),
        "width": Number("width", LENGTH_UNITS, positive=True),
        "depth": Number("depth", LENGTH_UNITS, positive=True),
        "length_x_width": Size("dimensions area"),
        "rotatable": Flag("rotatable"),
        "fixed": Flag("fixed"),
        "zone": Field("zone"),
        "clearance": Number("clearance", LENGTH_UNITS),
        "access": Choice("access", _ACCESS),
        **{key: Number(key, LENGTH_UNITS) for key in SPACES},
        **{key: Number(key, LENGTH_UNITS, least=None) for key in STATIONS},
        "turn": Turn("", _DEGREES),
        "mirrored": Flag(),
        "move_cost": Number("move_cost"),
    },
    "flow": {
        "from": Field("from"),
        "to": Field("to"),
        "weight": Amount("flow trips quantity"),
        "distance": Measure("measure", _DISTANCES),
        "distance_measured": Field(last_resorts="distance"),  # someone's own metres
    },
    "constraint": {
        "kind": Choice("kind", _KINDS),
        "a": Field("a", last_resorts="from"),
        "b": Field("b", last_resorts="to"),
        "value": Number("gap value distance", LENGTH_UNITS),
        "axis": Choice("axis", {"x": "", "y": ""}),
    },
}


def meaning(text: str, value: object, known: Fields) -> Heading | None:
    """The field that a key names. Of two, the one that the value suits."""
    return next(iter(borne_out(headings(text, known), [value], known)), None)


def sides_for_depth(keys: Collection[str]) -> dict[str, str]:
    """New keys where a depth is one of two sides. A data sheet's width runs along the front."""
    if "depth" not in keys or ("length" in keys) == ("width" in keys):
        return {}
    return {"depth": "width"} if "length" in keys else {"width": "length", "depth": "width"}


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
    used = _likeliest({text: found for text, found in given.items() if found})
    fields: dict[str, Any] = {}
    for text in given:
        if (found := used.get(text)) is None:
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
            for key, each in (value if isinstance(value, dict) else {found.key: value}).items():
                if fields.setdefault(key, each) != each:
                    findings.fault(place, f"{key} is given twice, again as '{text}'. Keep one.")
    return fields


def _likeliest(given: Mapping[str, Heading]) -> dict[str, Heading]:
    """One text for each field, but for equals that must then agree."""
    best: dict[str, Heading] = {}
    used = {}
    for text, found in sorted(given.items(), key=lambda item: item[1].rank):
        first = best.setdefault(found.key, found)
        if first is found or first.rank == found.rank < USUAL:
            used[text] = found
    sides = sides_for_depth(best)
    used = {
        text: found._replace(key=sides.get(found.key, found.key)) for text, found in used.items()
    }
    surplus = ("depth", "length_x_width") if "length" in best else ("depth",)
    return {text: found for text, found in used.items() if found.key not in surplus}
