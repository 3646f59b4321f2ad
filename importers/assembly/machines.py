"""Which way a drawn machine faces, and the working room that its drawing leaves out."""

import math
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.assembly import symbols
from layoutgen.importers.assembly.surroundings import Surroundings, middle_of
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes.linework import SLOPPY
from layoutgen.model import Facility, Rect
from layoutgen.model.facility import TURNS
from layoutgen.model.machines import SIDES, footprint_around, possible_turns


def as_it_stands(
    facility: Facility, record: Record, around: Surroundings, stored: bool, findings: Findings
) -> Facility:
    """With its turn, and with its footprint where only the machine itself is drawn."""
    if (drawn := facility.drawn) is None:
        if facility.turn is not None:
            message = f"'{facility.name}' is not drawn, so its turn is not used."
            findings.notice(record.place, message)
        return replace(facility, turn=None)
    if facility.symbol is not None:
        return symbols.as_it_stands(facility, record, around, findings)
    bare = replace(facility, space_front=0.0, space_back=0.0, space_left=0.0, space_right=0.0)
    grows = _is_drawn_bare(facility, bare, drawn, stored)
    possible = possible_turns(bare if grows else facility, drawn)
    turn = facility.turn
    if record.front is not None:
        turn = _turn_facing(record.front, drawn)
    if turn is not None and turn not in possible and not (facility.fixed and stored):
        if record.front is None and facility.is_sided:
            findings.notice(
                record.place,
                f"'{facility.name}' has the turn {turn}, which does not suit its rectangle, and is "
                f"not used. Give {' or '.join(map(str, possible))}.",
            )
        turn = None
    if not grows:
        is_evident = not facility.is_sided and turn == possible[0]
        return replace(facility, turn=None if is_evident else turn)
    if turn is None:
        turn = min(
            possible, key=lambda t: around.awkwardness(footprint_around(facility, drawn, t), t)
        )
    machine = facility if facility.is_machine else _measured(facility, drawn, turn)
    return replace(machine, drawn=footprint_around(facility, drawn, turn), turn=turn)


def _is_drawn_bare(facility: Facility, bare: Facility, drawn: Rect, stored: bool) -> bool:
    if facility == bare:
        return False
    if facility.footprint is None or bare.footprint is None:
        return facility.fixed and not stored
    sides = sorted((drawn.length, drawn.width))
    to_body, to_footprint = (
        math.dist(sides, sorted(size)) for size in (bare.footprint, facility.footprint)
    )
    # Our own drawing holds footprints, unless a table has added the working room since.
    return to_body < to_footprint and (not stored or to_body <= SLOPPY)


def _measured(facility: Facility, body: Rect, turn: int) -> Facility:
    length, width = (body.width, body.length) if turn % 180 else (body.length, body.width)
    return replace(facility, area=None, length=length, width=width)


def _turn_facing(front: BaseGeometry, rect: Rect) -> int:
    middles = shapely.points([middle_of(rect, side) for side in SIDES])
    return TURNS[shapely.distance(middles, front.centroid).argmin()]
