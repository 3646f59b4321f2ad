"""QGIS layers, written as the files that the command reads."""

from __future__ import annotations

import csv
import json
import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsGeometry,
    QgsProcessingException,
)

_DRAWING = "layers.geojson"
_BOOKKEEPING = ("fid", "ogc_fid", "objectid", "role", "broken")  # of drivers, and of our outputs
_RESULTS = ("change", "alternative", "cost")  # of our facility layers; a table may mean its own
_DESCRIBED = ("zone", "point", "facility")  # other layers' attributes mean nothing to us
_PLACE = re.compile(re.escape(_DRAWING) + r"(?:, feature #(\d+))?")


class Inputs:
    def __init__(
        self,
        folder: Path,
        crs: QgsCoordinateReferenceSystem,
        transforms: QgsCoordinateTransformContext,
    ) -> None:
        self._folder, self._crs = folder, crs
        self._request = QgsFeatureRequest().setDestinationCrs(crs, transforms)
        self._features: list[dict[str, Any]] = []
        self._places: list[str] = []
        self._tables: list[str] = []

    def add_layer(self, role: str, source: QgsFeatureSource) -> None:
        count = len(self._features)
        for feature in source.getFeatures(self._request):
            properties = _attributes(feature) if role in _DESCRIBED else {}
            properties = {name: value for name, value in properties.items() if name not in _RESULTS}
            self._places.append(f"Layer '{source.sourceName()}', feature {feature.id()}")
            self._features.append(
                {
                    "type": "Feature",
                    "properties": {**properties, "role": role},
                    "geometry": _geometry(feature.geometry()),
                }
            )
        if role == "outline" and len(self._features) == count:
            raise QgsProcessingException("The outline has no features. Draw or select one.")

    def add_table(self, name: str, source: QgsFeatureSource) -> None:
        rows = [_attributes(feature) for feature in source.getFeatures()]
        if not rows:
            return
        self._tables.append(f"{name}.csv")
        with (self._folder / self._tables[-1]).open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)

    def write(self, units: str) -> list[str]:
        """Write any layers as a drawing, and return the command's words for all the inputs."""
        if not self._features:
            return self._tables
        collection: dict[str, Any] = {"type": "FeatureCollection", "features": self._features}
        if self._crs.isValid():
            name = self._crs.authid()
            if not name.startswith("EPSG:"):
                name = self._crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
            collection["crs"] = {"type": "name", "properties": {"name": name}}
        (self._folder / _DRAWING).write_text(json.dumps(collection), encoding="utf-8")
        return [_DRAWING, *self._tables, *([] if self._crs.isValid() else ["--units", units])]

    def in_qgis_terms(self, message: str) -> str:
        """Name the user's layer and feature where a message names our scratch file."""
        return _PLACE.sub(lambda m: self._places[int(m[1])] if m[1] else "The layers", message)


def _attributes(feature: QgsFeature) -> dict[str, Any]:
    return {
        name: value if isinstance(value, (str, int, float)) else None  # NULL is an object
        for name, value in zip(feature.fields().names(), feature.attributes())
        if name.lower() not in _BOOKKEEPING
    }


def _geometry(geometry: QgsGeometry) -> dict[str, Any] | None:
    if geometry.isEmpty():
        return None
    plain = QgsGeometry(geometry.constGet().segmentize())
    plain.get().dropZValue()
    plain.get().dropMValue()
    if plain.constGet().partCount() == 1:
        plain.convertToSingleType()
    return json.loads(plain.asJson(17))
