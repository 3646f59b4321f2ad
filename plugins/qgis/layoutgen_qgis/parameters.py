"""The fields of the algorithms' dialogs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from .outputs import Output

_SOURCE = QgsProcessing.SourceType
_POLYGONS = _SOURCE.TypeVectorPolygon
_KINDS = {
    "Polygon": _POLYGONS,
    "LineString": _SOURCE.TypeVectorLine,
    "Point": _SOURCE.TypeVectorPoint,
    "MultiLineString": _SOURCE.TypeVectorLine,
    "NoGeometry": _SOURCE.TypeVector,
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
    "DISTANCE": ["rectilinear", "euclidean", "route", "automatic"],
    "DRAWN_AISLES": ["replace", "keep", "extend", "automatic"],
    "UNITS": ["m", "mm", "cm", "ft", "in"],
    "DRAWING_UNITS": ["automatic", "m", "mm", "cm", "ft", "in"],
}
FILES = {
    "DRAWING": ("A drawing, in place of the layers", "Drawings (*.dxf *.geojson)"),
    "TABLE_FILE": ("A workbook or CSV file, read as it is", "Tables (*.xlsx *.csv)"),
}
# Each parameter's option and caption. Every line of the text gives the option once.
TEXTS = {
    "DRAWING_OUTLINE": ("outline", "The drawing's outline: a layer, A,B, #HANDLE or @X,Y"),
    "DRAWING_LAYERS": ("layer", "The drawing's layers: ROLE=LAYER, one a line"),
    "DRAWING_OBSTACLES": ("obstacles", "The drawing's layers of obstacles, one a line"),
    "SHEETS": ("sheet", "Sheets to read: NAME or NAME=KIND, one a line"),
    "HEADINGS": ("heading", "What columns mean: HEADING=FIELD, one a line"),
    "ENCODING": ("encoding", "Code page of the files, as in cp850"),
}
_ONE_LINE = ("DRAWING_OUTLINE", "ENCODING")
DOCUMENTS = {
    "OUTPUT_DXF": ("Drawing", "DXF files (*.dxf)"),
    "OUTPUT_REPORT": ("Report", "HTML files (*.html)"),
}


def sources() -> Iterator[Any]:
    for name, (_, caption, kind) in LAYERS.items():
        yield QgsProcessingParameterFeatureSource(name, caption, [kind], optional=True)
    for name, caption in TABLES.items():
        yield QgsProcessingParameterFeatureSource(
            name, caption, [_SOURCE.TypeVector], optional=True
        )


def reading() -> Iterator[Any]:
    for name, (caption, kinds) in FILES.items():
        yield _advanced(QgsProcessingParameterFile(name, caption, optional=True, fileFilter=kinds))
    for name, (_, caption) in TEXTS.items():
        several = name not in _ONE_LINE
        yield _advanced(QgsProcessingParameterString(name, caption, None, several, optional=True))
    yield _advanced(_choice("DRAWING_UNITS", "The drawing's units"))
    yield _advanced(_number("SCALE", "The drawing is at 1:N", minValue=0))


def measures() -> Iterator[Any]:
    yield _choice("DISTANCE", "Distance (route: along the aisles)")
    yield _number("AISLE", "Aisle width in metres", minValue=0)
    yield _choice("DRAWN_AISLES", "What a search does with the existing aisles")
    yield _advanced(_number("ANGLE", "Angle of the layout's axes, in degrees anticlockwise"))
    yield _advanced(_choice("UNITS", "Units of layers that have no CRS"))


def search() -> Iterator[Any]:
    whole = QgsProcessingParameterNumber.Type.Integer
    yield _choice("STRUCTURE", "Structure")
    yield _number("MAX_MOVES", "Most existing facilities that may move", whole, minValue=0)
    yield QgsProcessingParameterBoolean("COMPARE_MOVES", "Compare the saving of fewer moves", False)
    yield _number(
        "ALTERNATIVES", "Layouts to give that really differ", whole, minValue=1, maxValue=100
    )
    yield _number("TIME", "Seconds of search (not set: until it stops improving)", minValue=0)
    yield _advanced(_number("GENERATIONS", "Generations", whole, minValue=1))
    yield _advanced(_number("SEED", "Seed", whole, minValue=0))


def destinations(outputs: Iterable[Output]) -> Iterator[Any]:
    for output in outputs:
        yield QgsProcessingParameterFeatureSink(
            output.parameter,
            output.title,
            _KINDS[output.geometry],
            optional=output.role != "facility",
            createByDefault=output.by_default,
        )
    for name, (caption, kinds) in DOCUMENTS.items():
        yield QgsProcessingParameterFileDestination(
            name, caption, kinds, optional=True, createByDefault=False
        )


def _choice(name: str, caption: str) -> Any:
    choices = CHOICES[name]  # saved models hold their numbers, so new ones go last
    default = choices.index("automatic") if "automatic" in choices else 0
    return QgsProcessingParameterEnum(name, caption, choices, defaultValue=default)


def _number(
    name: str, caption: str, kind: Any = QgsProcessingParameterNumber.Type.Double, **limits: float
) -> Any:
    return QgsProcessingParameterNumber(name, caption, kind, optional=True, **limits)


def _advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter
