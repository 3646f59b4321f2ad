"""The features that --outline and --obstacles name, and those that could be the outline."""

import math
import re
from collections import Counter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import suggestion
from layoutgen.formats import frames, wildcards
from layoutgen.importers.geojson.features import Feature
from layoutgen.importers.records import Findings
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.candidates import MOST_CANDIDATES, Candidate
from layoutgen.model import Frame

_TELLING_KEYS = ("building", "landuse", "amenity", "natural", "type")


def picked(value: str, features: list[Feature], place: str, findings: Findings) -> list[Feature]:
    """``value`` is a name or #INDEX, or several parted by commas. ``place`` names the option."""
    value = value.strip()
    if not value:
        found = []
    elif re.fullmatch(r"#\d{1,12}", value):
        found = [feature for feature in features if feature.index == int(value[1:])]
    else:
        found = [f for f in features if value in f.names] or [
            f
            for f in features
            if wildcards.key(value) in map(wildcards.key, [*f.names, f.layer, f.role])
        ]
    if not found and len(parts := wildcards.parts(value)) > 1:
        each = {f.index: f for part in parts for f in picked(part, features, place, findings)}
        return list(each.values())
    if not found and "*" in value:
        fits = wildcards.matcher(value)
        found = [feature for feature in features if fits(feature.layer, *feature.names)]
    if not (drawn := [feature for feature in found if feature.shape is not None]):
        names = {name for feature in features if feature.shape for name in feature.names}
        cure = suggestion(value, sorted(names)) or " `layoutgen inspect` lists the choices."
        findings.fault(place, f"no feature with a geometry is called '{value}'.{cure}")
    return drawn


def area_of(shape: BaseGeometry) -> BaseGeometry:
    """A shape's polygons, or else what its closed lines surround."""
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        return regions.joined(regions.repaired(part) for part in shapely.get_parts(shape))
    if isinstance(shape, shapely.LineString) and shape.is_closed:
        return regions.inside(shape)
    return regions.joined(area_of(part) for part in getattr(shape, "geoms", ()))


def lines_of(shape: BaseGeometry) -> list[shapely.LineString]:
    if isinstance(shape, shapely.LineString):
        return [shape]
    return [line for part in getattr(shape, "geoms", ()) for line in lines_of(part)]


def could_be_outline(features: list[Feature]) -> list[Feature]:
    return [f for f in features if f.shape and not f.role and not area_of(f.shape).is_empty]


def candidates(features: list[Feature], frame: Frame) -> list[Candidate]:
    """The largest areas that are not something else."""
    areas = [f for f in features if f.role == "outline" and f.shape] + could_be_outline(features)
    shapes = frames.to_local(frame, shapely.GeometryCollection([area_of(f.shape) for f in areas]))
    measured = [
        (feature, shape)
        for feature, shape in zip(areas, shapely.get_parts(shapes), strict=True)
        if 0 < shape.area < math.inf
    ]
    measured.sort(key=lambda pair: -pair[1].area)
    uses = Counter(name for feature in features for name in set(feature.names))
    return [_candidate(feature, shape, uses) for feature, shape in measured[:MOST_CANDIDATES]]


def backdrop(shapes: list[BaseGeometry | None], frame: Frame) -> list[BaseGeometry]:
    """The shapes' lines, in the frame."""
    local = frames.to_local(frame, shapely.GeometryCollection([s for s in shapes if s])).geoms
    return strokes([s for s in local if np.isfinite(shapely.get_coordinates(s)).all()])


def strokes(shapes: list[BaseGeometry]) -> list[BaseGeometry]:
    """The lines, and the rings of the areas."""
    areas = [area for shape in shapes for area in regions.polygons(shape)]
    rings = [shapely.LineString(ring) for a in areas for ring in (a.exterior, *a.interiors)]
    return rings + [line for shape in shapes for line in lines_of(shape)]


def _candidate(feature: Feature, shape: BaseGeometry, uses: Counter[str]) -> Candidate:
    name, index = str(feature.get("name") or "").strip(), f"#{feature.index}"
    is_typable = re.fullmatch(r"\w[\w .,()/-]*", name) and uses[name] == 1
    tags = [f"{key}={feature.get(key)}" for key in _TELLING_KEYS if feature.get(key)]
    remarks = tags[:1] if is_typable else feature.names[:1] + tags[:1]
    return Candidate(
        name if is_typable else index, ", ".join([f"feature {index}", *remarks]), shape
    )
