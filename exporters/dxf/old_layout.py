"""Hiding what shows the facilities where they stood, and nothing else of the planner's."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise
from typing import Any

import shapely
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic, Insert

from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.document import frame_of
from layoutgen.exporters.dxf.free_space import rough_box
from layoutgen.formats import wildcards
from layoutgen.formats.frames import to_source
from layoutgen.model import Layout

_TEXTS = ("TEXT", "MTEXT")
_NOTES = (*_TEXTS, "LEADER", "MULTILEADER", "MLEADER")
_USUAL = (
    *("OUTLINE", "OBSTACLES", "COLUMNS", "ZONES", "POINTS"),
    *("FACILITIES", "AISLES", "FLOWS", "CONSTRAINTS"),
)
_LONGEST_NAME = 255


def retire(
    document: Drawing, layout: Layout, originals: Collection[Insert], copies: Iterable[Insert]
) -> list[str]:
    """Freeze the layers of the old layout, and return their names.

    Where one has to stay visible, its share of the old layout goes to a frozen layer of its own.
    """
    drawn = (facility.name for facility in layout.problem.facilities if facility.drawn)
    moved = bool(layout.moved) or not all(map(layout.is_in_place, drawn))
    originals = [insert for insert in originals if insert.is_alive]
    if not moved and not originals:
        return []
    by_layer = defaultdict(list)
    for entity in document.modelspace():
        if isinstance(entity, DXFGraphic):
            by_layer[entity.dxf.layer.upper()].append(entity)
    old = _OldLayout(layout, originals)
    for insert in originals:  # those in a group block may be all that their layer holds
        by_layer.setdefault(insert.dxf.layer.upper(), [])
    needed = {"0", *_layers_within(copies)}
    frozen, hidden = [], set[int]()
    for name, entities in by_layer.items():
        role = old.role_of(name)
        if role is None or not (moved or role == "facilities"):
            continue
        stale = [entity for entity in entities if old.shows(entity, role)]
        nested = [i for i in originals if i.dxf.layer.upper() == name]
        if role != "labels" and not nested and all(e.dxftype() in _TEXTS for e in stale):
            continue  # texts alone state the problem, and show no place
        if len(stale) == len(entities) and name not in needed:
            frozen.append(_freeze(document, (entities + nested)[0].dxf.layer))
            hidden.update(map(id, nested))
        else:
            frozen += [_put_away(document, entity) for entity in stale]
        hidden.update(id(part) for entity in stale for part in _with_inserts_within(entity))
    rest = (insert for insert in originals if id(insert) not in hidden)
    frozen += [_put_away(document, insert) for insert in rest]
    return list(dict.fromkeys(frozen))


class _OldLayout:
    def __init__(self, layout: Layout, originals: Collection[Insert]) -> None:
        source = layout.problem.source
        self._originals = set(map(id, originals))
        self._their_layers = {insert.dxf.layer.upper() for insert in originals}
        self._patterns = [(name.lower(), name) for name in _USUAL] + _given_layers(source.options)
        places = (rect.polygon for rect in layout.drawn.rects.values())
        self._places = shapely.STRtree([to_source(frame_of(source), place) for place in places])
        self._frames: dict[str, Any] = {}

    def role_of(self, layer: str) -> str | None:
        """A layer that only happens to hold originals has the role ``shared``."""
        if layer.startswith("LAYOUT-"):
            return None
        spellings = (layer, layer.rsplit("$", 1)[-1].rsplit("|", 1)[-1])
        # As in reading, a name overrules a wildcard, and any other role that of labels.
        roles = [role for role, pattern in reversed(self._patterns) if pattern in spellings] or [
            role for role, pattern in self._patterns if wildcards.matcher(pattern)(*spellings)
        ]
        given = min(roles, key="labels".startswith, default="other")
        for role in ("facilities", "aisles", "flows", "labels"):
            if role.startswith(given[:4]):
                return role
        return "shared" if layer in self._their_layers else None

    def shows(self, entity: Any, role: str) -> bool:
        """Whether an entity on a layer of this role is part of the old layout."""
        kind = entity.dxftype()
        if id(entity) in self._originals or role in ("aisles", "flows"):
            return True
        if role == "facilities" and kind == "INSERT":
            return not self._holds_more_than_facilities(entity)
        if role == "facilities" and (kind in _NOTES or self._is_closed_on_our_layer(entity)):
            return True
        if role == "shared" or (role == "labels" and kind not in _NOTES):
            return False
        if (box := rough_box(entity, self._frames)) is None:
            return role == "facilities"
        marks = box.polygon if kind == "LEADER" else shapely.Point(box.centre)
        under = self._places.geometries[self._places.query(marks, "dwithin", 1e-6)]
        return any(kind in _NOTES or box.length + box.width <= place.length for place in under)

    def _holds_more_than_facilities(self, group: Insert) -> bool:
        if not any(id(part) in self._originals for part in _with_inserts_within(group)):
            return False
        others = (e for e in group.block() or () if e.dxftype() not in (*_NOTES, "INSERT"))
        named = {e.dxf.layer.upper() for e in others if isinstance(e, DXFGraphic)} - {"0"}
        return any(self.role_of(layer) != "facilities" for layer in named)

    @staticmethod
    def _is_closed_on_our_layer(entity: Any) -> bool:
        return entity.dxf.layer.upper() == "FACILITIES" and getattr(entity, "is_closed", False)


def _given_layers(options: tuple[str, ...]) -> list[tuple[str, str]]:
    """Each --layer as a role and a pattern."""
    entries = (value.partition("=") for flag, value in pairwise(options) if flag == "--layer")
    return [
        (role.strip().lower(), pattern.strip().upper())
        for role, _, patterns in entries
        for pattern in wildcards.parts(patterns)
    ]


def _layers_within(copies: Iterable[Insert]) -> set[str]:
    """Those that the machines' blocks draw on, without which the copies would not show."""
    kinds = {copy.dxf.name: copy for copy in copies}.values()
    blocks = {i.dxf.name: i.block() or () for copy in kinds for i in _with_inserts_within(copy)}
    parts = (part for block in blocks.values() for part in block if isinstance(part, DXFGraphic))
    return {part.dxf.layer.upper() for part in parts if part.dxftype() != "ATTDEF"}


def _with_inserts_within(entity: Any) -> Iterator[Any]:
    yield entity
    for part in entity.block() or () if isinstance(entity, Insert) else ():
        if isinstance(part, Insert):
            yield from _with_inserts_within(part)


def _freeze(document: Drawing, name: str) -> str:
    layer = document.layers.get(name) if name in document.layers else document.layers.new(name)
    layer.freeze()
    if document.header.get("$CLAYER", "0").upper() == name.upper():
        document.header["$CLAYER"] = "0"  # AutoCAD never freezes the current layer
    return layer.dxf.name


def _put_away(document: Drawing, entity: Any) -> str:
    old_layer = entity.dxf.layer
    if old_layer.upper().startswith(layers.OLD_PREFIX):
        return _freeze(document, old_layer)
    name = _freeze(document, (layers.OLD_PREFIX + old_layer.replace("|", "-"))[:_LONGEST_NAME])
    for part in (entity, *getattr(entity, "attribs", ())):
        if part.dxf.layer.upper() in (old_layer.upper(), "0"):
            part.dxf.layer = name
    return name
