"""A drawing's entities with its blocks expanded, each where it appears."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from ezdxf.document import Drawing as Document
from ezdxf.entities import DXFGraphic
from ezdxf.math import Matrix44

from layoutgen.errors import InputError
from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.layers import layer_key
from layoutgen.importers.limits import MAX_ENTITIES, MAX_NESTING
from layoutgen.importers.records import Findings

_PLAIN_LINES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "3DFACE")


@dataclass(slots=True, eq=False)
class Item:
    entity: Any
    kind: str  # the DXF type
    layer: str  # layer 0 inside a block is the layer that the block is inserted on
    matrix: Matrix44 | None = None  # from its block's coordinates to the world's
    parent: "Item | None" = None  # the INSERT that shows it
    children: "list[Item] | None" = None  # of an INSERT
    array: Any = None  # the INSERT with rows and columns of which it is one cell
    cell: int = 0
    # The plain lines of a machine's block. They are no children, and only `linework` expands them.
    folded: Sequence[Any] = ()
    _linework: "list[Item] | None" = None

    @property
    def handle(self) -> str:
        return self.entity.dxf.handle or (self.parent.handle if self.parent else "0")

    @property
    def root(self) -> "Item":
        """The entity of model space that it is part of."""
        return self.parent.root if self.parent else self

    @property
    def inner_matrix(self) -> Matrix44:
        """From an INSERT's block to the world."""
        own = self.entity.matrix44()
        return own if self.matrix is None else own @ self.matrix

    @property
    def linework(self) -> list["Item"]:
        if self._linework is None and self.folded:
            matrix = self.inner_matrix
            self._linework = [Item(e, e.DXFTYPE, self.layer, matrix, self) for e in self.folded]
        return self._linework or []

    def descendants(self) -> Iterator["Item"]:
        for child in self.children or ():
            yield child
            yield from child.descendants()


def unfolded(items: Iterable[Item]) -> Iterator[Item]:
    for item in items:
        yield item
        if item.folded:
            yield from item.linework


def items_of(
    document: Document, place: str, findings: Findings, machine_layers: Collection[str] = ()
) -> list[Item]:
    """Blocks on ``machine_layers`` keep their plain lines folded, as each is measured just once."""
    space = document.modelspace()
    count = _EntityCount(document, place, findings).of(space, ()).entities
    if count > MAX_ENTITIES:
        raise InputError(
            f"{place}: has {count:,} entities with its blocks expanded, past the limit of "
            f"{MAX_ENTITIES:,}. Save the layers that are needed as a drawing of their own (WBLOCK)."
        )
    items: list[Item] = []
    _expand(space, None, None, items, _Contents(machine_layers))
    return items


class _Contents:
    """Parts each definition once into what is expanded and what stays folded."""

    def __init__(self, machine_layers: Collection[str]) -> None:
        self._layers = set(map(layer_key, machine_layers))
        self._known: dict[tuple[str, str], tuple[list[Any], list[Any]]] = {}

    def of(self, insert: Item) -> tuple[Iterable[Any], Sequence[Any]]:
        entities = insert.entity.block() or ()
        if insert.parent is not None or layer_key(insert.layer) not in self._layers:
            return entities, ()
        if (key := (insert.entity.dxf.get("name", ""), insert.layer)) not in self._known:
            rest, lines = self._known[key] = [], []
            for entity in entities:
                is_plain = entity.DXFTYPE in _PLAIN_LINES and not entity.dxf.invisible
                is_own = is_plain and _layer_name(entity.dxf.layer) in ("0", insert.layer)
                (lines if is_own else rest).append(entity)
        return self._known[key]


class _Expansion(NamedTuple):
    entities: int
    depth: int  # to which blocks are nested


class _EntityCount:
    """Counts what the blocks would expand to, visiting each definition once."""

    def __init__(self, document: Document, place: str, findings: Findings) -> None:
        self._document, self._place, self._findings = document, place, findings
        self._known: dict[str, _Expansion] = {}

    def of(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Expansion:
        count = depth = 0
        for entity in entities:
            if entity.DXFTYPE == "INSERT":
                inner, nesting = self._block(entity.dxf.get("name", ""), within)
                count, depth = count + (inner + 1) * max(entity.mcount, 1), max(depth, nesting + 1)
            else:
                count += 1
        return _Expansion(count, depth)

    def _block(self, name: str, within: tuple[str, ...]) -> _Expansion:
        key, place = name.lower(), f"{self._place}, block '{decoded(name)}'"
        if key in within:
            raise InputError(f"{place}: contains itself. Repair the drawing with AUDIT.")
        if key not in self._known and len(within) < MAX_NESTING:
            block: Any = self._document.blocks.get(name)
            if block is None or (block.block.is_xref and not len(block)):
                message = "its content is not in this file. If it is an xref that matters, bind it."
                self._findings.notice(place, message)
            self._known[key] = self.of(block or (), (*within, key))
        if key not in self._known or len(within) + self._known[key].depth >= MAX_NESTING:
            raise InputError(
                f"{place}: blocks are nested past the limit of {MAX_NESTING}. Explode some."
            )
        return self._known[key]


def _expand(
    entities: Iterable[Any],
    parent: Item | None,
    matrix: Matrix44 | None,
    items: list[Item],
    contents: _Contents,
) -> list[Item]:
    """Append every entity to ``items``, and return those of this level."""
    level = []
    for entity in filter(_is_understood, entities):
        kind = entity.DXFTYPE
        layer = _layer_name(entity.dxf.layer)
        if parent is not None:
            if entity.dxf.hasattr("invisible") and entity.dxf.invisible:
                continue  # hidden by a dynamic block's visibility state
            layer = parent.layer if layer == "0" else layer
        if kind != "INSERT":
            level.append(item := Item(entity, kind, layer, matrix, parent))
            items.append(item)
            continue
        array = entity if entity.mcount > 1 else None
        for cell, copy in enumerate(entity.multi_insert() if array else (entity,)):
            copy.dxf.handle = entity.dxf.handle
            level.append(item := Item(copy, kind, layer, matrix, parent, array=array, cell=cell))
            items.append(item)
            shown, item.folded = contents.of(item)
            item.children = _expand(shown, item, item.inner_matrix, items, contents)
    return level


def _is_understood(entity: object) -> bool:
    """Entities of types that ezdxf only keeps have not even a layer."""
    return isinstance(entity, DXFGraphic)


_layer_name = lru_cache(maxsize=4096)(decoded)
