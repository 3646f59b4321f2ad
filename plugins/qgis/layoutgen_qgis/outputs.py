"""The command's GeoJSON, as the features of QGIS layers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtCore import QVariant

_TEXT, _NUMBER, _FLAG = QVariant.String, QVariant.Double, QVariant.Bool
_POLYGON, _LINE, _POINT = "Polygon", "LineString", "Point"  # as GeoJSON and QGIS both say


class Output(NamedTuple):
    parameter: str
    title: str
    role: str
    geometry: str
    columns: dict[str, Any]

    @property
    def shape(self) -> Any:
        return getattr(QgsWkbTypes.Type, self.geometry)

    def fields(self) -> QgsFields:
        fields = QgsFields()
        for name, kind in self.columns.items():
            fields.append(QgsField(name, kind))
        return fields

    def features(self, layout: dict[str, Any]) -> Iterator[QgsFeature]:
        fields = self.fields()
        for item in layout["features"]:
            properties = item.get("properties") or {}
            # A machine's front is a feature too, which our style draws by itself.
            if properties.get("role") != self.role or properties.get("side"):
                continue
            values = {"rotatable": True, **properties}
            feature = QgsFeature(fields)
            feature.setAttributes([values.get(name) for name in self.columns])
            feature.setGeometry(_geometry(item["geometry"]))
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
    "broken": _TEXT,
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
)


def _geometry(shape: dict[str, Any]) -> QgsGeometry:
    if shape["type"] == _POINT:
        return QgsGeometry.fromPointXY(QgsPointXY(*shape["coordinates"]))
    if shape["type"] == _LINE:
        return QgsGeometry.fromPolylineXY([QgsPointXY(*xy) for xy in shape["coordinates"]])
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in r] for r in shape["coordinates"]])
