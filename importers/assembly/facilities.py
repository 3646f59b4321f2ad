"""Facilities from their records."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.assembly import symbols
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import footprints, regions
from layoutgen.importers.words.names import Names
from layoutgen.model import TOLERANCE, Facility, Rect, Site

_ROUNDED = 0.01  # the share by which rounded figures or coordinates may change an area


def facility(record: Record, zones: Names, stored: bool, findings: Findings) -> Facility | None:
    """The record's shape is in the model's frame. None where it has a fault."""
    fields, shape, name = symbols.sized(record, findings), record.shape, record.fields["name"]
    is_reported = findings.has_fault_at(record.place)
    if "zone" in fields:
        fields["zone"] = zones.find(zone := fields["zone"])
        if fields["zone"] is None:
            cure = zones.suggestion(zone) or " Draw and name it, or leave the zone out."
            findings.fault(record.place, f"there is no zone '{zone}' for '{name}'.{cure}")
    if fault := _size_fault(replace(record, fields=fields)):
        if not is_reported:
            findings.fault(record.place, f"'{name}' {fault}")
        return None
    if shape is None:
        fields.pop("symbol", None)
        return Facility(**fields)
    if "length" in fields and not (stored or fields.get("fixed") or _is_rectangular(shape)):
        fields.setdefault("symbol", symbols.own_shape(shape))
    if "symbol" in fields:
        drawn = Rect(*shape.bounds) if stored else footprints.of_equal_area(shape)
        return Facility(**fields, drawn=drawn)
    if not {"area", "length", "fixed"} & {key for key in fields if fields[key]}:
        fields["area"] = shape.area
    if footprints.is_rectangle(shape) or fields.get("fixed"):
        return Facility(**fields, drawn=Rect(*shape.bounds))
    # In our own drawing a skewed rectangle is a slip, which the check of its size must show.
    drawn = Rect(*shape.bounds) if stored else footprints.of_equal_area(shape)
    if not _is_rectangular(shape):
        stand_in = "the one around it" if stored else "one of the same centre and area"
        findings.notice(
            record.place,
            f"'{name}' is no rectangle parallel to the building; it counts as {stand_in}.",
        )
    return Facility(**fields, drawn=drawn)


def _is_rectangular(shape: BaseGeometry) -> bool:
    """Whether it is a rectangle parallel to the building, but for rounding."""
    return shape.area >= (1 - _ROUNDED) * Rect(*shape.bounds).area


def _size_fault(record: Record) -> str | None:
    fields = record.fields
    sides = [fields[key] for key in ("length", "width") if key in fields]
    if record.shape is None and "symbol" in fields and not sides and "area" not in fields:
        return (
            f"has no size, as its block '{fields['symbol'].block}' draws nothing to measure: "
            "texts, dimensions and centre lines do not count. Draw its outline in the block, "
            "give it a length and a width, or move it to another layer."
        )
    if fields.get("fixed"):
        undrawn = "is fixed, but not drawn. Draw it with its name inside, or do not fix it."
        return undrawn if record.shape is None else None
    if len(sides) == 1:
        return "has only one of length and width. Give both, or an area alone."
    if not sides and "area" not in fields and record.shape is None:
        return "has no size. Give it an area, or a length and a width, or draw it."
    area = math.prod(sides)
    if sides and not math.isclose(area, fields.get("area", area), rel_tol=_ROUNDED):
        return f"has an area of {fields['area']:g} m², but sides that make {area:g} m². Drop one."
    return None


def settle_fixed(
    facilities: Sequence[Facility], records: dict[str, Record], site: Site, findings: Findings
) -> tuple[list[Facility], Site]:
    """Give each fixed facility of another shape a rectangle that breaks no rule by itself.

    That is the one around it where there is room, or else one inside it, with the rest of the
    shape as an obstacle.
    """
    settled = {each.name: each for each in facilities}
    shapes: dict[str, BaseGeometry] = {f.name: records[f.name].shape for f in facilities if f.fixed}
    odd = [
        name
        for name, shape in shapes.items()
        if not footprints.is_rectangle(shape) and settled[name].symbol is None
    ]
    obstacles = list(site.obstacles)
    for name in odd:
        shape, around = shapes[name], shapes[name].envelope
        others = [other.envelope for key, other in shapes.items() if key != name]
        room = site.region(settled[name].zone).difference(shapely.union_all(others))
        on_floor = regions.joined([shape.intersection(site.floor)])
        if on_floor.area < (1 - _ROUNDED) * shape.area:
            on_floor = shape  # truly off the floor, which the check of the rules must see
        is_rough = shape.area >= (1 - _ROUNDED) * around.area  # a rectangle, but for rounding
        if room.buffer(TOLERANCE / 2, join_style="mitre").covers(around):
            treatment = "the rectangle around it is kept for it"
        else:
            settled[name] = replace(settled[name], drawn=(inner := footprints.within(on_floor)))
            obstacles += [] if is_rough else footprints.remainder(shape, inner)
            treatment = "a rectangle inside it stands for it in every rule; the rest is an obstacle"
        if not is_rough:
            findings.notice(
                records[name].place,
                f"'{name}' is fixed, but no rectangle parallel to the building: {treatment}.",
            )
    return list(settled.values()), replace(site, obstacles=tuple(obstacles))
