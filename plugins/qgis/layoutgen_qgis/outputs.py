"""The output layers and their fields."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsFeature, QgsField, QgsFields, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtCore import QMetaType, QVariant

from .answer import Row

if Qgis.QGIS_VERSION_INT >= 33800:  # Qt 6 has no QVariant types, and older fields take no others
    _TYPE = QMetaType.Type
    _TEXT, _NUMBER, _WHOLE, _FLAG = _TYPE.QString, _TYPE.Double, _TYPE.Int, _TYPE.Bool
else:
    _TEXT, _NUMBER, _WHOLE, _FLAG = QVariant.String, QVariant.Double, QVariant.Int, QVariant.Bool
_POLYGON, _LINE, _POINT = "Polygon", "LineString", "Point"  # as GeoJSON and QGIS both say
_LINES, _TABLE = "MultiLineString", "NoGeometry"


class Output(NamedTuple):
    parameter: str
    title: str
    role: str
    geometry: str
    columns: dict[str, Any]
    by_default: bool = True

    @property
    def shape(self) -> Any:
        return getattr(QgsWkbTypes.Type, self.geometry)

    def fields(self) -> QgsFields:
        fields = QgsFields()
        for name, kind in self.columns.items():
            fields.append(QgsField(name, kind))
        return fields

    def features(self, rows: Iterable[Row]) -> Iterator[QgsFeature]:
        fields = self.fields()
        for row in rows:
            feature = QgsFeature(fields)
            feature.setAttributes([row.get(name) for name in self.columns])
            if self.geometry == _LINES:
                feature.setGeometry(QgsGeometry.fromMultiPolylineXY(_lines(row["geometry"])))
            elif self.geometry != _TABLE:
                feature.setGeometry(_geometry(row["geometry"]))
            yield feature


# The facility columns are the input's, so that an edited layer can be evaluated or solved again.
_FACILITY = {
    "name": _TEXT,
    **dict.fromkeys(("area", "max_aspect", "min_side", "length", "width"), _NUMBER),
    "rotatable": _FLAG,
    "fixed": _FLAG,
    "zone": _TEXT,
    "clearance": _NUMBER,
    "access": _TEXT,
    **dict.fromkeys(("space_front", "space_back", "space_left", "space_right"), _NUMBER),
    **dict.fromkeys(("in_x", "in_y", "out_x", "out_y", "turn"), _NUMBER),
    "move_cost": _NUMBER,
    "mirrored": _FLAG,
    "broken": _TEXT,
    "change": _TEXT,
}
_FLOW = {"from": _TEXT, "to": _TEXT, "weight": _NUMBER, "distance": _TEXT}
OUTPUTS = (
    Output("OUTPUT_FACILITIES", "Facilities", "facility", _POLYGON, _FACILITY),
    Output("OUTPUT_BAYS", "Bays", "bay", _POLYGON, {"role": _TEXT}),
    Output("OUTPUT_AISLES", "Aisles", "aisle", _POLYGON, {"role": _TEXT}),
    Output("OUTPUT_FLOWS", "Flows", "flow", _LINE, _FLOW),
    Output("OUTPUT_COLUMNS", "Columns", "column", _POLYGON, {"role": _TEXT}),
    Output("OUTPUT_MACHINES", "Machines", "machine", _POLYGON, {"name": _TEXT, "turn": _NUMBER}),
    Output("OUTPUT_STATIONS", "Stations", "station", _POINT, {"name": _TEXT, "station": _TEXT}),
    Output("OUTPUT_TRAFFIC", "Traffic", "traffic", _LINE, {"traffic": _NUMBER}),
    Output("OUTPUT_EQUIPMENT", "Machines' own shapes", "equipment", _LINES, {"name": _TEXT}),
)
_STEP = {"step": _WHOLE, "action": _TEXT, "name": _TEXT, "instruction": _TEXT, "parked": _FLAG}
_SAVING = {
    "max_moves": _WHOLE,
    **dict.fromkeys(("cost", "saving", "moving"), _NUMBER),
    "feasible": _FLAG,
    "moves": _WHOLE,
    "moved": _TEXT,
}
_ALTERNATIVE = {"alternative": _WHOLE, "cost": _NUMBER, **_FACILITY}
OF_A_SEARCH = (
    Output("OUTPUT_GHOSTS", "Old places", "ghost", _POLYGON, {"name": _TEXT}),
    Output("OUTPUT_MOVES", "Moves", "move", _LINE, {"name": _TEXT, "step": _WHOLE}),
    Output("OUTPUT_STEPS", "Steps", "step", _TABLE, _STEP),
    Output("OUTPUT_SAVINGS", "Saving by moves", "saving", _TABLE, _SAVING, False),
    Output("OUTPUT_ALTERNATIVES", "Alternatives", "alternative", _POLYGON, _ALTERNATIVE, False),
)


def _geometry(shape: dict[str, Any]) -> QgsGeometry:
    if shape["type"] == _POINT:
        return QgsGeometry.fromPointXY(QgsPointXY(*shape["coordinates"]))
    if shape["type"] == _LINE:
        return QgsGeometry.fromPolylineXY([QgsPointXY(*xy) for xy in shape["coordinates"]])
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in r] for r in shape["coordinates"]])


def _lines(shape: dict[str, Any]) -> list[list[QgsPointXY]]:
    """Every line and ring, since a block gives lines and a GeoJSON polygons."""
    if "geometries" in shape:
        return [line for part in shape["geometries"] for line in _lines(part)]
    depths = {_LINE: 0, _LINES: 1, _POLYGON: 1, "MultiPolygon": 2}
    lines = [shape["coordinates"]] if shape["type"] in depths else []
    for _ in range(depths.get(shape["type"], 0)):
        lines = [part for whole in lines for part in whole]
    return [[QgsPointXY(*xy) for xy in line] for line in lines]
