"""Machines that have a drawing of their own: their size, and how they stand."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.assembly.surroundings import Surroundings
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes.linework import SLOPPY
from layoutgen.model import Facility, Rect
from layoutgen.model.facility import SPACES, TURNS
from layoutgen.model.machines import body_offset
from layoutgen.model.symbol import Pose, Symbol, rounded

_NOISE = 0.1  # degrees; no one means to turn a machine by less
_ROUNDED = 0.01  # the share by which a stated size may differ from a measured one
_SHAPE_LIMITS = ("max_aspect", "min_side")


class Reading(NamedTuple):
    """One way in which a drawn rectangle may be the machine."""

    misfit: float  # metres between its sides and those that it should have
    is_footprint: bool  # or the machine alone
    quarters: int  # degrees from the drawing's axes to the machine's


def sized(record: Record, findings: Findings) -> dict[str, Any]:
    """The record's fields, with the sides that its block has and it does not state."""
    fields = dict(record.fields)
    symbol = fields.get("symbol")
    if symbol is None or symbol.insert is None or symbol.seat is not None:
        return fields
    length, width = symbol.insert.size
    if "area" in fields and not {"length", "width"} & set(fields):
        is_restated = math.isclose(fields["area"], length * width, rel_tol=_ROUNDED)
        if not is_restated and not fields.get("fixed"):
            findings.notice(
                record.place,
                f"'{fields['name']}' has an area, so it is shaped freely around its block of "
                f"{length:g} × {width:g} m. Leave the area out to keep it rigid.",
            )
            return fields
        del fields["area"]
    if not {"length", "width"} <= set(fields):
        if limits := [key for key in _SHAPE_LIMITS if fields.pop(key, None) is not None]:
            message = f"'{fields['name']}' is a block, and rigid: its {limits[0]} is not used."
            findings.notice(record.place, message)
        if not fields.get("rotatable", True) and round(_pose(record).angle / 90) % 2:
            length, width = width, length  # it keeps the way that it lies, not that of its block
    return {"length": length, "width": width} | fields


def own_shape(shape: BaseGeometry) -> Symbol:
    """Of a machine that is drawn as a polygon."""
    return Symbol(rounded(_tightest(shape).inverse.placed(shape)))


def footprint_at(
    machine: Pose, fields: Mapping[str, Any], rectangle: BaseGeometry | None
) -> shapely.Polygon:
    """Of a stored facility whose symbol puts its centre and axes here; along its front first.

    A department keeps the sides of its rectangle, or without one is square.
    """
    facility = _measures(fields)
    if facility.footprint is not None:
        centre = machine.holding(Pose(*body_offset(facility)).inverse)
        return shapely.Polygon(centre.corners(*facility.footprint))
    if not isinstance(rectangle, shapely.Polygon):
        side = math.sqrt(fields.get("area", 0))
        return shapely.Polygon(machine.corners(side, side))
    first, second, third = rectangle.exterior.coords[:3]
    return shapely.Polygon(machine.corners(math.dist(first, second), math.dist(second, third)))


def _measures(fields: Mapping[str, Any]) -> Facility:
    known = {key: fields[key] for key in ("length", "width", "mirrored", *SPACES) if key in fields}
    return Facility("", **known)


def front_of(ring: BaseGeometry | None) -> shapely.LineString | None:
    """We start a ring along the front, so that it tells the turn however it has been turned."""
    if not isinstance(ring, shapely.Polygon):
        return None
    return shapely.LineString(ring.exterior.coords[:2])


def as_it_stands(
    facility: Facility, record: Record, around: Surroundings, findings: Findings
) -> Facility:
    """With its footprint, its turn and its symbol in its own axes."""
    assert facility.symbol is not None and record.shape is not None
    pose, extent = _pose(record), _extent(record)
    if abs(math.remainder(pose.angle, 90)) <= _NOISE:
        pose = pose._replace(angle=90 * round(pose.angle / 90))
    if facility.symbol.seat is not None:
        return _as_stored(facility, record, pose, extent)
    if facility.footprint is None:
        turn = 90 * round(pose.angle / 90)
        symbol = facility.symbol.seated(Pose(angle=pose.angle - turn))
        return replace(facility, turn=turn % 360, symbol=symbol)
    readings = _readings(facility, extent)
    if record.front is not None and readings[0].quarters == 0:
        readings = readings[:1]
    options = [_standing(facility, pose, reading) for reading in readings]
    stated = [option for option in options if option.turn == facility.turn]
    best = min(stated or options, key=lambda f: around.awkwardness(_drawn(f), f.turn or 0))
    name = f"'{facility.name}'"
    if facility.turn is not None and not stated:
        message = (
            f"{name} is drawn at the turn {best.turn}, so its turn {facility.turn} is not used."
        )
        findings.notice(record.place, message)
    if readings[0].misfit > max(SLOPPY, _ROUNDED * max(extent)):
        findings.notice(
            record.place,
            f"{name} is drawn {extent[0]:.4g} × {extent[1]:.4g} m, and counts as the "
            f"{facility.length:g} × {facility.width:g} m that are stated, about the same centre.",
        )
    return best


def _readings(facility: Facility, extent: tuple[float, float]) -> list[Reading]:
    """Those that fit best."""
    sizes = _sizes(facility)
    readings = sorted(
        Reading(round(math.dist(size[:: -1 if turn % 180 else 1], extent), 3), is_footprint, turn)
        for is_footprint, size in sizes.items()
        for turn in TURNS
    )
    return [reading for reading in readings if reading[:2] == readings[0][:2]]


def _sizes(facility: Facility) -> dict[bool, tuple[float, float]]:
    """Of the machine alone, and of its footprint."""
    body = facility.length or 0.0, facility.width or 0.0
    return {False: body, True: facility.footprint or body}


def _standing(facility: Facility, pose: Pose, reading: Reading) -> Facility:
    assert facility.symbol is not None
    to_footprint = Pose(*body_offset(facility)).inverse
    drawn = pose.holding(Pose(angle=reading.quarters))
    centre = drawn if reading.is_footprint else drawn.holding(to_footprint)
    seat = (to_footprint if reading.is_footprint else Pose())._replace(angle=-reading.quarters)
    # Most blocks sit as they were measured, and their copies go on sharing one linework.
    is_as_measured = seat == Pose() and facility.symbol.insert is not None
    symbol = replace(facility.symbol, seat=seat) if is_as_measured else facility.symbol.seated(seat)
    return _at(replace(facility, symbol=symbol), centre, _sizes(facility)[True])


def _as_stored(
    facility: Facility, record: Record, pose: Pose, extent: tuple[float, float]
) -> Facility:
    """Our own drawing holds footprints, but the machine stays put where its room has changed."""
    if record.front is None and facility.turn is not None:
        quarters = 90 * round((facility.turn - pose.angle) / 90)
        pose = pose.holding(Pose(angle=quarters))
        extent = extent[::-1] if quarters % 180 else extent
    body, footprint = _sizes(facility).values()
    was = _measures(record.as_stored or {})
    if was.footprint and facility.footprint and math.dist(extent, was.footprint) <= SLOPPY:
        if (was.footprint, body_offset(was)) != (footprint, body_offset(facility)):
            machine = pose.holding(Pose(*body_offset(was)))
            pose, extent = machine.holding(Pose(*body_offset(facility)).inverse), footprint
    elif body != footprint and math.dist(extent, body) <= SLOPPY:
        pose, extent = pose.holding(Pose(*body_offset(facility)).inverse), footprint
    is_true = math.dist(extent, footprint) <= 1e-6
    return _at(facility, pose, footprint if is_true else extent)


def _at(facility: Facility, centre: Pose, sides: tuple[float, float]) -> Facility:
    askew = round(math.remainder(centre.angle, 90), 6) + 0.0
    corners = shapely.MultiPoint(centre.corners(*sides))
    drawn = Rect(*(round(side, 9) + 0.0 for side in corners.bounds))
    turn = round(centre.angle - askew) % 360
    return replace(facility, drawn=drawn, turn=turn, askew=askew if facility.is_machine else 0.0)


def _drawn(facility: Facility) -> Rect:
    assert facility.drawn is not None
    return facility.drawn


def _pose(record: Record) -> Pose:
    """The centre of the drawn rectangle, with x along its front."""
    assert record.shape is not None
    if record.front is None:
        return _tightest(record.shape)
    (x0, y0), (x1, y1) = record.front.coords
    x, y = Rect(*record.shape.bounds).centre
    has_it_on_its_left = (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0)
    return Pose(x, y, math.degrees(math.atan2(y1 - y0, x1 - x0)) + 180 * (not has_it_on_its_left))


def _extent(record: Record) -> tuple[float, float]:
    assert record.shape is not None
    box = Rect(*_pose(record).inverse.placed(record.shape).bounds)
    return box.length, box.width


def _tightest(shape: BaseGeometry) -> Pose:
    """Of the rectangle around it: parallel to the building, unless another is clearly smaller."""
    around, angle = shapely.oriented_envelope(shape), 0.0
    if around.area < (1 - _ROUNDED) * shape.envelope.area:
        (x0, y0), (x1, y1) = around.exterior.coords[:2]
        angle = math.remainder(math.degrees(math.atan2(y1 - y0, x1 - x0)), 90)
    box = Rect(*Pose(angle=-angle).placed(shape).bounds)
    return Pose(angle=angle).holding(Pose(*box.centre))
