"""A GeoJSON file's features, as they stand in it."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.importers.limits import MAX_COORDINATE, MAX_ENTITIES
from layoutgen.importers.records import Findings
from layoutgen.importers.words.glossary import is_one_of
from layoutgen.importers.words.values import folded

_NAME_KEYS = ("name", "label", "title", "id", "@id")

_CATEGORIES = "category kind"  # entries of the glossary
_DEPTHS = {"Point": 1, "LineString": 2, "MultiLineString": 3, "Polygon": 3, "MultiPolygon": 4}


@dataclass
class Feature:
    index: int
    place: str
    properties: dict[str, Any]
    geometry: object

    def get(self, key: str) -> Any:
        """A property, whatever the case of its key."""
        values = (value for name, value in self.properties.items() if name.strip().lower() == key)
        return next((value for value in values if value not in (None, "")), None)

    @cached_property
    def role(self) -> str:
        return folded(str(self.get("role") or ""))

    @cached_property
    def layer(self) -> str:
        """As a converted drawing has it; else the role as it is written."""
        return str(self.get("layer") or self.get("role") or "").strip()

    @property
    def names(self) -> list[str]:
        """What --outline and --obstacles may call it, the best first."""
        keys = [*_NAME_KEYS, *(k.lower() for k in self.properties if _is_naming(k))]
        return [
            str(value).strip() for value in map(self.get, [*keys, "layer"]) if value is not None
        ]

    @cached_property
    def shape(self) -> BaseGeometry | None:
        """In the file's coordinates. None where there is no geometry, or a broken one."""
        try:
            shape = shapely.force_2d(shapely.geometry.shape(self.geometry))
        except Exception:  # shapely lets through whatever a malformed member causes
            return None
        sound = (np.abs(shapely.get_coordinates(shape)) <= MAX_COORDINATE).all()
        return shape if sound and not shape.is_empty else None

    @property
    def is_broken(self) -> bool:
        is_blank = isinstance(self.geometry, dict) and self.geometry.get("coordinates") == []
        return bool(self.geometry) and not is_blank and self.shape is None


def load(content: bytes, place: str, findings: Findings) -> tuple[dict[str, Any], list[Feature]]:
    """The top-level object, and its features."""
    document = _parsed(content, place)
    if not isinstance(document, dict) or not {
        "features",
        "geometry",
        "coordinates",
        "geometries",
    } & set(document):
        raise InputError(f"{place}: is JSON, but not GeoJSON. Export the layer as GeoJSON.")
    alone = document if "geometry" in document else {"geometry": document}
    members = document.get("features", [alone])
    if not isinstance(members, list):
        raise InputError(f"{place}: 'features' is not a list. Export the layer as GeoJSON again.")
    if len(members) > MAX_ENTITIES:
        raise InputError(
            f"{place}: has {len(members):,} features, past the limit of {MAX_ENTITIES:,}. "
            "Export only those that are needed."
        )
    features = []
    for index, member in enumerate(members):
        where = f"{place}, feature #{index}"
        if isinstance(member, dict) and isinstance(given := member.get("properties") or {}, dict):
            features.append(Feature(index, where, given, geometry := member.get("geometry")))
            if mended := _with_brackets(geometry):
                features[-1].geometry = mended
                findings.notice(
                    where, "its coordinates had a bracket too few or too many, and were mended."
                )
        else:
            findings.fault(where, "is not a feature with properties. Correct or remove it.")
    _group_by_category(features)
    return document, features


def _is_naming(key: str) -> bool:
    return key.lower().endswith("name") or is_one_of(key, "name department machine")


def _group_by_category(features: list[Feature]) -> None:
    """Features with no layer take the first property such as ``type`` that tells them apart."""
    loose = [feature for feature in features if not feature.layer]
    keys = dict.fromkeys(key for feature in loose for key in feature.properties)
    for key in (key for key in keys if is_one_of(key, _CATEGORIES)):
        values = [str(feature.properties.get(key) or "").strip() for feature in loose]
        if len(set(values)) > 1:
            for feature, value in zip(loose, values, strict=True):
                feature.layer = value
            return


def _with_brackets(geometry: object) -> dict[str, Any] | None:
    """A geometry that was typed with its coordinates nested wrongly, set right."""
    if not isinstance(geometry, dict) or (wanted := _DEPTHS.get(str(geometry.get("type")))) is None:
        return None
    coordinates = inner = geometry.get("coordinates")
    depth = 0
    while isinstance(inner, list) and inner:
        depth, inner = depth + 1, inner[0]
    if not isinstance(inner, int | float) or not isinstance(coordinates, list):
        return None
    if 2 <= depth < wanted:
        for _ in range(wanted - depth):
            coordinates = [coordinates]
        return geometry | {"coordinates": coordinates}
    if depth == wanted + 1 and not geometry["type"].startswith("Multi"):
        if len(coordinates) == 1:
            return geometry | {"coordinates": coordinates[0]}
        return geometry | {"type": f"Multi{geometry['type']}"}
    return None


def _parsed(content: bytes, place: str) -> object:
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{place}, line {error.lineno}, column {error.colno}: is not valid JSON ({error.msg}). "
            "Correct it, or export the layer again."
        ) from None
    except (RecursionError, ValueError):
        raise InputError(
            f"{place}: is nested too deeply or has an endless number. Export the layer again."
        ) from None
