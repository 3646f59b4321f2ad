"""Faults that a source may have and still be read, but that must not go into an output."""

import io
import math
from collections.abc import Iterator
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import Ellipse
from ezdxf.lldxf.tagwriter import TagWriter
from ezdxf.math import Vec3
from ezdxf.sections.headervars import HEADER_VAR_MAP

_TABLES = (
    *("block_records", "layers", "linetypes", "styles", "dimstyles"),
    *("appids", "ucs", "views", "viewports"),
)


def repair(document: Drawing) -> None:
    _complete_header_points(document)
    _renumber(document)
    for linetype in document.linetypes:  # ezdxf takes an R12 handle for a part of the pattern
        linetype.pattern_tags.tags.remove_tags([5])
    for entity in document.entitydb.values():
        if isinstance(entity, Ellipse) and abs(entity.dxf.ratio) > 1:
            _swap_axes(entity)


def drop_unwritable(document: Drawing) -> list[str]:
    """Try each entity, which is slow, and remove those that cannot be saved. Returns which."""
    dropped = []
    for block in document.blocks:
        for entity in list(block):
            try:
                entity.export_dxf(TagWriter(io.StringIO(), document.dxfversion))
            except Exception:  # a damaged entity makes ezdxf raise almost anything
                dropped.append(f"{entity.dxftype()} #{entity.dxf.handle}")
                block.delete_entity(entity)
    return dropped


def _complete_header_points(document: Drawing) -> None:
    """Some programs leave out the z of the extents, or give the limits one."""
    header = document.header
    for name in header.varnames():
        default = getattr(HEADER_VAR_MAP.get(name), "default", None)
        if isinstance(default, tuple):
            value = header[name]
            given = tuple(value) if isinstance(value, (tuple, Vec3)) else default
            header[name] = (*given, 0.0, 0.0)[: len(default)]


def _renumber(document: Drawing) -> None:
    """Give what shares a handle its own, and count on from above them all.

    Reading an output relies on that too, to tell what the planner has added since.
    """
    database, entities = document.entitydb, list({id(e): e for e in _everything(document)}.values())
    numbers = [_number(entity.dxf.handle) for entity in entities]
    highest = max([*numbers, *map(_number, database.keys()), _number(str(database.handles)) - 1])
    database.handles.reset(f"{highest + 1:X}")
    taken = {0}
    for entity, number in zip(entities, numbers, strict=True):
        if number in taken:
            entity.dxf.handle = database.next_handle()
            for part in _parts(entity):
                part.dxf.owner = entity.dxf.handle
        taken.add(number)
        if database.get(entity.dxf.handle) is not entity:
            database[entity.dxf.handle] = entity


def _everything(document: Drawing) -> Iterator[Any]:
    """Those that others point to come first, and so keep their handles."""
    tables = document.tables
    for name in _TABLES:
        table = getattr(tables, name)
        yield table.head
        yield from table
    yield from document.objects
    for block in document.blocks:
        yield from (block.block, block.endblk)
    for block in document.blocks:
        for entity in block:
            yield entity
            yield from _parts(entity)


def _parts(entity: Any) -> list[Any]:
    if not hasattr(entity, "all_sub_entities"):
        return []
    return [part for part in entity.all_sub_entities() if part is not None]


def _number(handle: str | None) -> int:
    try:
        return int(handle or "0", 16)
    except ValueError:
        return 0


def _swap_axes(ellipse: Ellipse) -> None:
    """The same curve, with its longer axis as the major one."""
    dxf = ellipse.dxf
    is_whole = math.isclose(abs(dxf.end_param - dxf.start_param), math.tau)
    dxf.major_axis, dxf.ratio = ellipse.minor_axis, 1 / abs(dxf.ratio)
    if not is_whole:
        dxf.start_param = (dxf.start_param - math.pi / 2) % math.tau
        dxf.end_param = (dxf.end_param - math.pi / 2) % math.tau
