"""Features become records, by their ``role``."""

from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import suggestion
from layoutgen.formats import frames
from layoutgen.formats.xdata import FIRST_ROLES, INPUT_ROLES, PLURAL_ROLES, ROLES
from layoutgen.importers.geojson.features import Feature
from layoutgen.importers.geojson.picking import area_of, lines_of, strokes
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import floors, regions
from layoutgen.importers.shapes.walls import Walls
from layoutgen.importers.words.fields import is_empty
from layoutgen.importers.words.names import listed
from layoutgen.importers.words.vocabulary import VOCABULARY, meaning, parse_fields, spelling_hint
from layoutgen.model import Frame

_NOT_DATA = ("role", "source_role", "id", "fid", "stroke", "fill", "marker", "title", "layer")


def settle_roles(
    features: list[Feature], version: float | None, given: dict[int, str], findings: Findings
) -> None:
    """Leave each feature a role that is known, or none.

    ``version`` is a stored drawing's, and ``given`` holds the roles that --layer gave.
    """
    known = INPUT_ROLES if version is None else FIRST_ROLES if version < 2 else ROLES
    foreign: dict[str, str] = {}
    for feature in features:
        role = PLURAL_ROLES.get(feature.role, feature.role)
        if role and role not in known and feature.index not in given:
            if role not in ROLES and (cure := suggestion(role, INPUT_ROLES)):
                findings.fault(feature.place, f"the role '{role}' is not known.{cure}")
            else:
                foreign.setdefault(role, feature.place)
        feature.role = given.get(feature.index) or (role if role in known else "")
        if feature.role and feature.is_broken:
            findings.fault(feature.place, "its geometry is not valid GeoJSON. Draw it again.")
        elif feature.is_broken:
            findings.notice(feature.place, "its geometry is not valid GeoJSON, and is passed over.")
    for role, place in foreign.items():
        kind = "read from this file" if role in ROLES else "one of layoutgen's"
        findings.notice(place, f"the role '{role}' is not {kind}, and is passed over.")


def report_unused(features: list[Feature], place: str, findings: Findings) -> None:
    """Once a role, name the properties that mean nothing here."""
    for role, known in VOCABULARY.items():
        keys = {
            key: value
            for feature in features
            if feature.role == role
            for key, value in feature.properties.items()
            if not is_empty(value) and key.lower().split("-")[0] not in _NOT_DATA
        }
        if unused := [key for key in keys if meaning(key, keys[key], known) is None]:
            cure = next(filter(None, (spelling_hint(key, known) for key in unused)), "")
            findings.notice(place, f"{role} properties that are not used: {listed(unused)}.{cure}")
    if any(f.role for f in features) and (idle := [f for f in features if not f.role]):
        findings.notice(idle[0].place, f"features with no role are passed over ({len(idle)}).")


def fields_of(feature: Feature, role: str, stored: bool, findings: Findings) -> dict[str, Any]:
    if role not in VOCABULARY:
        return {}
    return parse_fields(
        role,
        feature.properties,
        feature.place,
        findings,
        allow_negative=stored,
        report_unknown=False,
    )


def record(feature: Feature, frame: Frame, stored: bool, findings: Findings) -> Record:
    """Of any role but outline and obstacle."""
    role, shape = feature.role, None
    if feature.shape is not None and role == "point":
        shape = planar(feature, frame, findings).centroid
    elif feature.shape is not None and role not in ("flow", "constraint"):
        shape = area_of(planar(feature, frame, findings))
    if role in ("column", "aisle") and not shape:
        findings.notice(
            feature.place, f"this {role} has no area, and is passed over. Draw a polygon."
        )
    fields = fields_of(feature, role, stored, findings)
    return Record(role, feature.place, fields, shape or None)


def obstacle(
    feature: Feature, frame: Frame, outline: BaseGeometry | None, findings: Findings
) -> Record:
    shape = planar(feature, frame, findings)
    if lines := lines_of(shape):
        shape = regions.joined([shape, *floors.obstacles(np.array(lines), outline)])
    if (shape := area_of(shape)).is_empty:
        findings.notice(feature.place, "this obstacle has no extent, and blocks nothing.")
    return Record("obstacle", feature.place, {}, shape)


def walls(features: list[Feature], frame: Frame, findings: Findings) -> Walls:
    """A polygon may be a wall or a room, so only its rings count."""
    lines = strokes([planar(feature, frame, findings) for feature in features])
    names = dict.fromkeys(feature.layer or f"#{feature.index}" for feature in features)
    return Walls(np.array(lines, dtype=object), name=",".join(names))


def planar(feature: Feature, frame: Frame, findings: Findings) -> BaseGeometry:
    if feature.shape is None:
        return shapely.Polygon()
    shape = frames.to_local(frame, feature.shape)
    if not np.isfinite(shapely.get_coordinates(shape)).all():
        findings.fault(feature.place, "lies far from the outline. Check its coordinates.")
        return shapely.Polygon()
    if shapely.get_dimensions(shape) == 2 and not shape.is_valid:
        findings.notice(feature.place, "its boundary crosses itself, and was repaired.")
    return shape
