"""Each machine's own block, set down in its new place."""

import math
from itertools import count
from typing import Any

import shapely
from ezdxf.document import Drawing
from ezdxf.entities import Insert
from ezdxf.math import Z_AXIS, Matrix44, Vec3
from ezdxf.math.transformtools import InsertTransformationError
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.pen import Pen
from layoutgen.exporters.plan import stored
from layoutgen.formats import equipment
from layoutgen.model import Facility, Layout, Rect
from layoutgen.model.machines import body_offset
from layoutgen.model.symbol import Pose

_ROUNDING = 0.1  # metres, more than reading ever shifts a block to make it flush
_EXACT = 1e-6


def originals(document: Drawing, layout: Layout) -> dict[str, Insert]:
    """The source's INSERT for each facility that has one."""
    found: dict[str, Insert] = {}
    owners: dict[str, list[Any]] = {}
    for facility in layout.problem.facilities:
        if facility.symbol is None or (insert := facility.symbol.insert) is None:
            continue
        if insert.owner not in owners:
            owners[insert.owner] = list(document.blocks.get(insert.owner) or ())
        for entity in owners[insert.owner][insert.position : insert.position + 1]:
            if isinstance(entity, Insert):
                found[facility.name] = entity
    return found


def copies_of(found: dict[str, Insert], layout: Layout) -> dict[str, Insert]:
    """Each alone, and where it shows in the world. They belong to no drawing yet."""
    copies, arrays = {}, {}
    for name, entity in found.items():
        symbol = layout.named[name].symbol
        assert symbol is not None and symbol.insert is not None
        if entity.mcount > 1 and id(entity) not in arrays:
            arrays[id(entity)] = list(entity.multi_insert())
        copy = arrays.get(id(entity), [entity])[symbol.insert.cell].copy()
        try:
            copies[name] = (
                copy.transform(Matrix44(outer)) if (outer := symbol.insert.outer) else copy
            )
        except InsertTransformationError:  # no INSERT can be skewed, so its linework stands in
            continue
    return copies


def set_down(pen: Pen, layout: Layout, facility: Facility, copy: Insert | None) -> Insert:
    """A machine with a shape but no block gets one made of the shape."""
    symbol = facility.symbol
    assert symbol is not None
    machine = _machine_pose(pen, layout, facility)
    if copy is not None and (insert := symbol.insert) is not None:
        pose, size, mirrored = machine.holding(symbol.seat or Pose()), insert.size, insert.mirrored
        noise = _EXACT if insert.layer.upper() == layers.EQUIPMENT else _ROUNDING
        if facility.name not in layout.moved and pose.distance(insert.pose, max(size)) <= noise:
            pose = insert.pose
        else:
            _carry(copy, insert.pose, pose, pen.scale)
        pen.space.add_entity(copy)
        _onto_our_layer(copy, insert.layer)
    else:
        box = Rect(*symbol.shape.bounds)
        pose, size, mirrored = machine.holding(Pose(*box.centre)), (box.length, box.width), False
        attributes = {"layer": layers.EQUIPMENT, "rotation": machine.angle % 360}
        at = Vec3(machine.x, machine.y) * pen.scale
        copy = pen.space.add_blockref(_block_of(pen, symbol.shape), at, attributes)
    digests = frozenset(map(equipment.digest, copy.attribs))
    written = equipment.AsWritten(pose, machine.inverse.holding(pose), size, mirrored, digests)
    turn = {"turn": layout.turn_of(facility.name)}
    pen.store(copy, stored.facility_fields(facility) | turn | written.fields)
    return copy


def _machine_pose(pen: Pen, layout: Layout, facility: Facility) -> Pose:
    """In planar metres."""
    footprint = Pose(*layout.rects[facility.name].centre, layout.angle_of(facility.name))
    frame = Pose(*pen.frame.origin, pen.frame.angle)
    return frame.holding(footprint).holding(Pose(*body_offset(facility)))


def _carry(copy: Insert, old: Pose, new: Pose, scale: float) -> None:
    angle = round(new.angle - old.angle, 10)
    motion = Matrix44.chain(
        Matrix44.translate(-old.x * scale, -old.y * scale, 0),
        Matrix44.z_rotate(math.radians(angle)),
        Matrix44.translate(new.x * scale, new.y * scale, 0),
    )
    ocs = copy.ocs()
    if not ocs.uz.is_parallel(Z_AXIS):
        copy.transform(motion)
        return
    # ezdxf would turn a mirror in x into one in y, and the planner knows the block by its scales.
    copy.dxf.insert = ocs.from_wcs(motion.transform(ocs.to_wcs(copy.dxf.insert)))
    copy.dxf.rotation = round(copy.dxf.rotation + math.copysign(1, ocs.uz.z) * angle, 10) % 360
    for attribute in copy.attribs:
        attribute.transform(motion)


def _onto_our_layer(copy: Insert, old_layer: str) -> None:
    """With the attributes that would be frozen along with the original."""
    shared = {copy.dxf.layer.upper(), old_layer.upper(), "0"}
    for attribute in copy.attribs:
        if attribute.dxf.layer.upper() in shared:
            attribute.dxf.layer = layers.EQUIPMENT
    copy.dxf.layer = layers.EQUIPMENT
    if copy.seqend is not None:
        copy.seqend.dxf.layer = layers.EQUIPMENT


def _block_of(pen: Pen, shape: BaseGeometry) -> str:
    if shape not in pen.shape_blocks:
        names = (f"{layers.SHAPE_PREFIX}{number}" for number in count(len(pen.shape_blocks) + 1))
        block = pen.document.blocks.new(next(n for n in names if n not in pen.document.blocks))
        pen.shape_blocks[shape] = block.name
        for part in shapely.get_parts(shape):
            for line in shapely.get_rings(part) if part.area else [part]:
                points = shapely.get_coordinates(line) * pen.scale
                block.add_lwpolyline(points[: len(points) - line.is_closed], close=line.is_closed)
    return pen.shape_blocks[shape]
