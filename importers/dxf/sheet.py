"""A loaded drawing, with the look-ups that its readers share."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import shapely
from ezdxf.math import Vec3

from layoutgen.errors import InputError
from layoutgen.importers.dxf.curves import Tracing, trace
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.limits import MAX_COORDINATE
from layoutgen.importers.records import Findings

ROLE_LAYERS = (
    "OUTLINE",
    "OBSTACLES",
    "ZONES",
    "POINTS",
    "FACILITIES",
    "AISLES",
    "FLOWS",
    "CONSTRAINTS",
)
# Not among them: a block of obstacles or walls may well be drawn on it, and still counts whole.
COLUMN_LAYER = "COLUMNS"
_XREF_PREFIX = re.compile(r".*(\$\d+\$|\|)")
_OPAQUE = ("REGION", "3DSOLID", "BODY", "MESH", "SURFACE", "ACAD_PROXY_ENTITY")


def layer_key(layer: str) -> str:
    """A layer's name without its case or the prefix of an xref."""
    return _XREF_PREFIX.sub("", layer).strip().upper()


@dataclass
class Sheet:
    name: str  # of the file
    items: list[Item]
    findings: Findings
    scale: float = 1.0  # metres a unit

    @cached_property
    def layers(self) -> dict[str, list[Item]]:
        layers = defaultdict(list)
        for item in self.items:
            layers[item.layer].append(item)
        return dict(layers)

    def on(self, layer: str) -> list[Item]:
        """What is on a layer. A block that is inserted there and has nothing on it counts whole."""
        wanted = layer.strip().upper()
        names = [name for name in self.layers if wanted in (name.upper(), layer_key(name))]
        items = [item for name in names for item in self.layers[name]]
        for insert in [item for item in items if item.children and wanted != "0"]:
            inner = list(insert.descendants())
            if not any(i.layer in names or layer_key(i.layer) in ROLE_LAYERS for i in inner):
                items += inner
        return items

    def place(self, item: Item) -> str:
        return f"{self.name}, entity #{item.handle}"

    def trace(self, items: Iterable[Item]) -> Tracing:
        """Trace entities that matter, and say which of them cannot be."""
        items = list(items)
        tracing = trace(items, self.scale)
        for item in tracing.failed:
            message = f"this {item.kind} has no sound geometry. Draw it again, or delete it."
            self.findings.fault(self.place(item), message)
        for item in items:
            if item.kind in _OPAQUE:
                message = f"a {item.kind} is not read. Explode it into lines."
                self.findings.notice(self.place(item), message)
        return tracing

    def position(self, item: Item, point: Vec3) -> shapely.Point:
        """A point of the item's own block, in the world and in metres."""
        world = point if item.matrix is None else item.matrix.transform(point)
        if not math.hypot(world.x, world.y) <= MAX_COORDINATE:
            raise InputError(f"{self.place(item)}: has no sound position. Move or delete it.")
        return shapely.Point(world.x * self.scale, world.y * self.scale)
