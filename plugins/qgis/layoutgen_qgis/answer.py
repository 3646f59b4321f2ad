"""What the command gave back, as the rows of the output layers."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

LAYOUT = "layout.geojson"

Row = dict[str, Any]  # attributes by name, and any GeoJSON geometry as "geometry"


class Answer:
    def __init__(self, facts: dict[str, Any], folder: Path) -> None:
        self.facts = facts
        self._ranked = [facts, *facts.get("alternatives", ())]
        first = folder / LAYOUT
        others = (first.with_stem(f"{first.stem}-{one['number']}") for one in self._ranked[1:])
        self.layouts = [json.loads(path.read_bytes()) for path in (first, *others)]

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """Invalid for a drawing that is no map."""
        named = self.layouts[0].get("crs") or {"properties": {"name": "EPSG:4326"}}
        name, crs = named.get("properties", {}).get("name", ""), QgsCoordinateReferenceSystem()
        if name and not name.startswith("LOCAL_CS"):
            crs.createFromUserInput(name)
        return crs

    def rows(self, role: str) -> Iterator[Row]:
        if role == "step":
            for number, step in enumerate(self.facts.get("steps", ()), 1):
                yield {**step, "step": number, "instruction": step["text"]}
        elif role == "saving":
            for limit in self.facts.get("by_moves", ()):
                yield {**limit, "moves": len(limit["moved"]), "moved": ", ".join(limit["moved"])}
        elif role == "alternative":
            yield from self._alternatives()
        else:
            yield from _rows(self.layouts[0], role, self.facts)

    def _alternatives(self) -> Iterator[Row]:
        for number, (layout, facts) in enumerate(zip(self.layouts, self._ranked), 1):
            for row in _rows(layout, "facility", facts):
                yield {**row, "alternative": number, "cost": facts["cost"]}


def _rows(layout: dict[str, Any], role: str, facts: dict[str, Any]) -> Iterator[Row]:
    changes = {
        step["name"]: "new" if step["action"] == "install" else "moved"
        for step in facts.get("steps", ())
    }
    for item in layout["features"]:
        properties = item.get("properties") or {}
        # A machine's front is a feature too, which our style draws by itself.
        if properties.get("role") == role and not properties.get("side"):
            change = changes.get(properties.get("name"))
            yield {"rotatable": True, **properties, "change": change, "geometry": item["geometry"]}
