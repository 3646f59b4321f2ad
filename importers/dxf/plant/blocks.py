"""A block as a rigid machine: what it draws, measured in its own axes."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from ezdxf.xclip import XClip
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.shapes import regions
from layoutgen.model import Rect
from layoutgen.model.symbol import Insert, Pose, Symbol, rounded

_THINNEST = 1e-4  # metres; anything flatter is a line
_NOTES = ("LEADER", "MULTILEADER", "MLEADER", "DIMENSION", "ARC_DIMENSION", "TOLERANCE")
_CENTRE_LINETYPE = re.compile(
    r"cent(er|re)|dashdot|dash_dot|mitte|strichpunkt|achse|\baxe|\bejes?\b|iso(04|08|10)w",
    re.IGNORECASE,
)
# Whole words, so that a layer of machining centres or of axles is none of these.
_NOTE_LAYER = re.compile(
    r"(^|[-_ |$])(cent(er|re)[-_ ]?(lines?|marks?)|cntr|cl|axis|axes|achsen?|mittellinien?|ejes?"
    r"|dims?|dimensions?|bema(ß|ss)ung|anno|defpoints)($|[-_ \d])"
    r"|(^|[-_|$])(?<!machining[-_])(?<!work[-_])(?<!turning[-_])cent(er|re)s?\d*$",
    re.IGNORECASE,
)
_GENERATED_NAME = re.compile(r"\*|A\$C[0-9A-F]+$", re.IGNORECASE)


class Extent(NamedTuple):
    linework: BaseGeometry  # about the middle
    middle: Pose  # from the origin of the block's coordinates
    size: tuple[float, float]


class _Axes(NamedTuple):
    pose: Pose
    mirrored: bool
    stretch: tuple[float, ...]  # the block's scale and shear in that pose


class _Window(NamedTuple):
    shape: BaseGeometry
    is_inverted: bool  # it takes away what lies inside


class Gauge:
    """Measures blocks, and those that differ only in place and turn just once."""

    def __init__(self, space: ModelSpace) -> None:
        self._space = space
        self._extents: dict[object, Extent | None] = {}
        self._positions: dict[str, dict[int, int]] = {}

    def symbol(self, block: Item) -> Symbol:
        """With no shape and no insert, where there is nothing to measure."""
        axes, mirrored, stretch = self._axes(block)
        key = block if _clips(block) else (block.entity.dxf.name, block.layer, stretch)
        if key not in self._extents:
            self._extents[key] = self._extent(block, axes)
        if (extent := self._extents[key]) is None:
            return Symbol(shapely.Polygon(), name_of(block))
        insert = Insert(
            *self._address(block),
            cell=block.cell,
            outer=None if block.matrix is None else tuple(block.matrix),
            layer=block.layer,
            pose=axes.holding(extent.middle),
            size=extent.size,
            mirrored=mirrored,
        )
        return Symbol(extent.linework, name_of(block), insert=insert)

    def _axes(self, block: Item) -> _Axes:
        """The front faces the block's −y, so any mirror comes to one that swaps left and right."""
        matrix = block.inner_matrix
        origin = self._space.position(block, block.entity.matrix44().origin)
        x, y, z = (complex(axis.x, axis.y) for axis in (matrix.ux, matrix.uy, matrix.uz))
        along = -1j * y if abs(y) > 1e-9 * abs(x) else x or 1  # a 3D block may lie on its back
        own = np.array([x, y, z]) * abs(along) / along
        stretch = tuple(float(f"{part:.10g}") for part in own.view(float).round(12))
        angle = math.degrees(math.atan2(along.imag, along.real))
        return _Axes(Pose(origin.x, origin.y, angle), bool(own[0].real < 0), stretch)

    def _extent(self, block: Item, axes: Pose) -> Extent | None:
        parts = list(drawn_parts(block)) or list(drawn_parts(block, frozen_too=True))
        tracing = self._space.trace(parts)
        lines = list(tracing.lines)
        clips = {parent: self._windows(parent) for parent in {p.parent for p in parts} if parent}
        for index, owner in enumerate(tracing.owners):
            for window, is_inverted in clips[owner.parent] if owner.parent else ():
                lines[index] = lines[index] - window if is_inverted else lines[index] & window
        strings = [part for part in shapely.get_parts(lines) if part.length]
        if not strings:
            return None
        linework = axes.inverse.placed(shapely.multilinestrings(strings))
        box = Rect(*linework.bounds)
        if min(box.length, box.width) < _THINNEST:
            return None
        middle = Pose(*box.centre)
        size = round(box.length, 7), round(box.width, 7)
        return Extent(rounded(middle.inverse.placed(linework)), middle, size)

    def _windows(self, block: Item) -> list[_Window]:
        """What XCLIP leaves of this block and of those around it, or else what it takes away."""
        windows = []
        for item, clip in _clips(block):
            path = clip.get_block_clipping_path()
            corners = path.inner_polygon() if path.is_inverted_clip else path.vertices
            world = [
                v.vec2 * self._space.scale for v in item.inner_matrix.transform_vertices(corners)
            ]
            if len(world) > 2:
                shape = regions.repaired(shapely.Polygon(world))
                windows.append(_Window(shape, path.is_inverted_clip))
        return windows

    def _address(self, block: Item) -> tuple[str, int]:
        entity = block.array or block.entity
        owner = block.parent.entity.block() if block.parent else _space_of(entity)
        name = owner.block_record.dxf.name
        if name not in self._positions:
            self._positions[name] = {id(each): index for index, each in enumerate(owner)}
        return name, self._positions[name][id(entity)]


def body_of(symbol: Symbol) -> shapely.Polygon | None:
    """The rectangle of a block's extent, in planar metres, along its front first."""
    insert = symbol.insert
    return None if insert is None else shapely.Polygon(insert.pose.corners(*insert.size))


def name_of(block: Item) -> str:
    """A dynamic block shows as an anonymous one, which points to its definition."""
    name, layout = block.entity.dxf.get("name", ""), block.entity.block()
    if layout is not None and layout.block_record.has_xdata("AcDbBlockRepBTag"):
        for tag in layout.block_record.get_xdata("AcDbBlockRepBTag"):
            record = layout.doc.entitydb.get(tag.value) if tag.code == 1005 else None
            if record is not None and record.dxftype() == "BLOCK_RECORD":
                name = record.dxf.name
    return decoded(name)


def is_generated(name: str) -> bool:
    """Whether CAD made the name up, as it does for what is pasted as a block."""
    return bool(_GENERATED_NAME.match(name))


def is_clipped_away(block: Item) -> bool:
    """Of a block with nothing to measure: whether a clip around it may be the cause."""
    return block.parent is not None and bool(_clips(block.parent))


def drawn_parts(block: Item, frozen_too: bool = False) -> Iterator[Item]:
    """What shows of the machine itself: no centre lines, dimensions or leaders."""
    document = block.entity.doc

    def parts(insert: Item, inherited: str) -> Iterator[Item]:
        for item in (*insert.linework, *(insert.children or ())):
            is_apart = item.layer != block.layer
            if item.kind in _NOTES or (is_apart and _NOTE_LAYER.search(item.layer)):
                continue
            layer = _layer(document, item)
            is_hidden = layer is not None and (layer.is_frozen() or layer.is_off())
            if is_apart and is_hidden and not frozen_too:
                continue
            linetype = item.entity.dxf.linetype
            if linetype.upper() == "BYLAYER":
                linetype = layer.dxf.linetype if is_apart and layer is not None else ""
            elif linetype.upper() == "BYBLOCK":
                linetype = inherited
            if item.kind == "INSERT":
                yield from parts(item, linetype)
            elif not _CENTRE_LINETYPE.search(linetype):
                yield item

    return parts(block, "")


def _layer(document: Any, item: Item) -> Any:
    while item.parent is not None and item.entity.dxf.layer == "0":
        item = item.parent
    name = item.entity.dxf.layer
    return document.layers.get(name) if name in document.layers else None


def _clips(block: Item | None) -> list[tuple[Item, XClip]]:
    clips = []
    while block is not None:
        entity = block.array or block.entity
        if entity.has_extension_dict:
            clip = XClip(entity)
            if clip.has_clipping_path and clip.is_clipping_enabled:
                clips.append((block, clip))
        block = block.parent
    return clips


def _space_of(entity: Any) -> Any:
    """Looked for, since a file with doubtful handles may name another owner."""
    spaces = (entity.get_layout(), entity.doc.modelspace())
    return next(layout for layout in spaces if layout is not None)
