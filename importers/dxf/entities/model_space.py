"""A loaded drawing's model space, with the look-ups that its readers share."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from ezdxf.math import Vec3

from layoutgen.errors import InputError
from layoutgen.importers.dxf.entities.curves import Tracing, trace
from layoutgen.importers.dxf.entities.items import Item, unfolded
from layoutgen.importers.dxf.entities.layers import (
    COLUMN_LAYER,
    GIVEN_ONLY,
    ROLE_LAYERS,
    called,
    layer_key,
)
from layoutgen.importers.limits import MAX_COORDINATE
from layoutgen.importers.records import Findings


@dataclass
class ModelSpace:
    name: str  # of the file
    items: list[Item]
    findings: Findings
    scale: float = 1.0  # metres a unit
    given: dict[str, list[str]] = field(default_factory=dict)  # the user's layers for each role
    used: dict[str, list[Item]] = field(default_factory=dict)  # what was read, for each role

    @cached_property
    def layers(self) -> dict[str, list[Item]]:
        layers = defaultdict(list)
        for item in self.items:
            layers[item.layer].append(item)
        return dict(layers)

    def layers_for(self, role: str) -> list[str]:
        """The layer of this name, unless it was given another role, and the user's own for it."""
        role = role.strip().upper()
        taken = {name for key, names in self.given.items() if key != "LABELS" for name in names}
        usual = [] if role in GIVEN_ONLY else called(role, self.layers)
        names = [name for name in usual if name not in taken] + self.given.get(role, [])
        return [name for name in dict.fromkeys(names) if name in self.layers]

    def on(self, role: str) -> list[Item]:
        """What is on a role's layers, as in ``on("FACILITIES")``, or on one of our own."""
        names = self.layers_for(role)
        return self._folded_on(names) if role.upper() == "FACILITIES" else self.on_layers(names)

    def on_layers(self, names: Collection[str]) -> list[Item]:
        return list(unfolded(self._folded_on(names)))

    def _folded_on(self, names: Collection[str]) -> list[Item]:
        """A block that is inserted on one of them and has nothing on them counts whole."""
        items = [item for name in names for item in self.layers[name]]
        if not (
            inserts := [
                item for item in items if item.children and not item.folded and item.layer != "0"
            ]
        ):
            return items
        telling = {name for name in self.layers if layer_key(name) in ROLE_LAYERS}.union(
            names, *(self.given[role] for role in self.given.keys() - {"LABELS", COLUMN_LAYER})
        )
        for insert in inserts:
            inner = list(insert.descendants())
            if not any(item.layer in telling for item in inner):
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
        return tracing

    def position(self, item: Item, point: Vec3) -> shapely.Point:
        """A point of the item's own block, in the world and in metres."""
        world = point if item.matrix is None else item.matrix.transform(point)
        if not math.hypot(world.x, world.y) <= MAX_COORDINATE:
            raise InputError(f"{self.place(item)}: has no sound position. Move or delete it.")
        return shapely.Point(world.x * self.scale, world.y * self.scale)
