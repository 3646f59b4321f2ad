"""The fields of the algorithms' dialogs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from .outputs import OUTPUTS

_SOURCE = QgsProcessing.SourceType
_POLYGONS = _SOURCE.TypeVectorPolygon
_KINDS = {
    "Polygon": _POLYGONS,
    "LineString": _SOURCE.TypeVectorLine,
    "Point": _SOURCE.TypeVectorPoint,
}

# Each parameter's role, caption and geometry.
LAYERS = {
    "OUTLINE": ("outline", "Outline", _POLYGONS),
    "OBSTACLES": ("obstacle", "Obstacles", _POLYGONS),
    "COLUMNS": ("column", "Columns, which only a department may contain", _POLYGONS),
    "ZONES": ("zone", "Zones (name)", _POLYGONS),
    "POINTS": ("point", "Doors, docks and other points (name)", _SOURCE.TypeVectorPoint),
    "EXISTING": ("facility", "Existing facilities (name, fixed...)", _POLYGONS),
    "EXISTING_AISLES": ("aisle", "Existing (drawn) aisles", _POLYGONS),
}
TABLES = {
    "FACILITIES": "Table of facilities (name, area or length and width...)",
    "FLOWS": "Table of flows (from, to, weight, distance)",
    "CONSTRAINTS": "Table of constraints (kind, a, b, value, axis)",
}
CHOICES = {
    "STRUCTURE": ["automatic", "bays", "free"],
    "DISTANCE": ["rectilinear", "euclidean", "route"],
    "DRAWN_AISLES": ["replace", "keep", "extend"],
    "UNITS": ["m", "mm", "cm", "ft", "in"],
}


def sources(required: tuple[str, ...]) -> Iterator[Any]:
    for name, (_, caption, kind) in LAYERS.items():
        yield QgsProcessingParameterFeatureSource(
            name, caption, [kind], optional=name not in required
        )
    for name, caption in TABLES.items():
        yield QgsProcessingParameterFeatureSource(
            name, caption, [_SOURCE.TypeVector], optional=True
        )


def measures() -> Iterator[Any]:
    yield _choice("DISTANCE", "Distance (route: along the aisles)")
    yield _number("AISLE", "Aisle width in metres", minValue=0)
    yield _choice("DRAWN_AISLES", "What a search does with the existing aisles")
    yield _advanced(_number("ANGLE", "Angle of the layout's axes, in degrees anticlockwise"))
    yield _advanced(_choice("UNITS", "Units of layers that have no CRS"))


def search() -> Iterator[Any]:
    whole = QgsProcessingParameterNumber.Type.Integer
    yield _choice("STRUCTURE", "Structure")
    yield _number("TIME", "Seconds of search (not set: until it stops improving)", minValue=0)
    yield _advanced(_number("GENERATIONS", "Generations", whole, minValue=1))
    yield _advanced(_number("SEED", "Seed", whole, minValue=0))


def destinations() -> Iterator[Any]:
    for output in OUTPUTS:
        kind = _KINDS[output.geometry]
        optional = output.role != "facility"
        yield QgsProcessingParameterFeatureSink(
            output.parameter, output.title, kind, optional=optional
        )
    yield QgsProcessingParameterFileDestination(
        "OUTPUT_DXF", "Drawing", "DXF files (*.dxf)", optional=True, createByDefault=False
    )


def _choice(name: str, caption: str) -> Any:
    return QgsProcessingParameterEnum(name, caption, CHOICES[name], defaultValue=0)


def _number(
    name: str, caption: str, kind: Any = QgsProcessingParameterNumber.Type.Double, **limits: float
) -> Any:
    return QgsProcessingParameterNumber(name, caption, kind, optional=True, **limits)


def _advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter
