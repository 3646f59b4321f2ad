"""The floor within walls, and the one plan that is meant among several in a drawing."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import frames, wildcards
from layoutgen.formats.shell import quoted
from layoutgen.importers.records import Findings
from layoutgen.importers.shapes import floors, linework, regions
from layoutgen.importers.shapes.candidates import Candidate
from layoutgen.importers.shapes.walls import THICKEST, Walls
from layoutgen.model import Frame

_NUMBER = r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"
_SPOT = re.compile(rf"(?:^|(?<=,))\s*@{_NUMBER},{_NUMBER}(?=,|$)")
_MOST_LISTED = 8
_STRAY = 0.02  # of the walls' length


class Spot(NamedTuple):
    typed: str
    at: BaseGeometry  # in planar metres


def names_in(choice: str | None) -> str:
    """What --outline names besides places."""
    return ",".join(wildcards.parts(_SPOT.sub("", choice or "")))


def spots_in(choice: str | None, frame: Frame) -> list[Spot]:
    """Each @X,Y, which is in the drawing's coordinates."""
    return [
        Spot(found[0].strip(), frames.to_local(frame, shapely.Point(*map(float, found.groups()))))
        for found in _SPOT.finditer(choice or "")
    ]


def spot_of(shape: BaseGeometry, frame: Frame) -> str:
    """An @X,Y inside the shape, with no more digits than it needs."""
    inside = shape.representative_point()
    x, y = frames.to_source(frame, inside).coords[0]
    for digits in range(12):
        typed = f"@{x:.{digits}f},{y:.{digits}f}"
        if shape.contains(spots_in(typed, frame)[0].at):
            break
    return typed


def around(
    spots: Sequence[Spot],
    parts: Sequence[BaseGeometry],
    frame: Frame,
    place: str,
    findings: Findings,
) -> list[BaseGeometry]:
    """The parts that hold a spot. None at all, with a fault, where a spot lies in none."""
    for spot in spots:
        if not any(part.intersects(spot.at) for part in parts):
            largest = sorted(parts, key=lambda part: -part.area)[:3]
            there = ", ".join(f"{spot_of(part, frame)} ({part.area:,.1f} m²)" for part in largest)
            findings.fault(
                place,
                f"no closed floor lies around {spot.typed}. Give X,Y as in the drawing "
                f"({frame.crs or frame.units}), or bridge wide openings with --gap M."
                + (f" There is floor at {there}." if there else ""),
            )
            return []
    return [part for part in parts if any(part.intersects(spot.at) for spot in spots)]


def walled_floor(
    walls: Walls,
    shell: Walls,
    choice: str | None,
    gap: float | None,
    frame: Frame,
    place: str,
    findings: Findings,
) -> BaseGeometry | None:
    """The rooms of the buildings that ``shell`` encloses. None, with a fault, where it is unclear.

    A place alone picks the rooms that can be walked to from it; with a name, its whole building.
    """
    if not len(shell.lines):
        findings.fault(place, "the walls have no lines. Name another layer.")
        return None
    if shell is walls:
        walls = shell = walls.without_piers(gap)
    building, door = shell.enclosure(gap)
    spots, rooms = spots_in(choice, frame), walls.rooms(building)
    if not rooms or (gap is None and not spots and _seems_open(shell.lines, building)):
        wider = linework.closing_gap(shell.lines, building, gap or linework.SLOPPY)
        cure = f"--gap {wider:g}" if wider else "--gap M"
        findings.fault(
            place,
            f"the walls are open, and enclose {sum(room.area for room in rooms):,.1f} m². Bridge "
            f"their openings with {cure}, add the layer of the doors or windows as in "
            "--outline WALLS,DOORS, or pick another outline.",
        )
        return None
    if door and gap is None:
        message = f"openings up to {door:g} m wide in the outer walls are taken as doors."
        findings.notice(place, f"{message} --gap sets another width.")
    if spots and not names_in(choice):
        rooms = _reached(spots, rooms, walls.name, frame, place, findings)
        return walls.outline(rooms) if rooms else None
    whole = floors.without_crumbs(walls.outline(rooms))
    houses = (regions.joined([whole.intersection(house)]) for house in regions.polygons(building))
    parts = [part for part in houses if part]
    if spots:
        return regions.joined(around(spots, parts, frame, place, findings)) or None
    if len(parts) > 1 and choice is None:
        findings.fault(place, _which_plan(parts, walls.name, frame))
        return None
    floors.report_parts(whole, place, findings)
    if (share := linework.share_outside(shell.lines, whole.buffer(2 * THICKEST))) > _STRAY:
        message = f"{share:.0%} of the walls enclose no floor. If rooms are missing, widen --gap."
        findings.notice(place, message)
    return whole


def _seems_open(lines: linework.Lines, building: BaseGeometry) -> bool:
    """Whether a wider gap than any door's would enclose far more."""
    spread = shapely.multilinestrings(lines).convex_hull.area
    return building.area < spread / 4 and bool(linework.closing_gap(lines, building, 0.0))


def _reached(
    spots: Sequence[Spot],
    rooms: list[BaseGeometry],
    name: str,
    frame: Frame,
    place: str,
    findings: Findings,
) -> list[BaseGeometry]:
    chosen = around(spots, rooms, frame, place, findings)
    floor = regions.filled(regions.joined(chosen))
    beside = [
        room
        for room in rooms
        if room.dwithin(floor, THICKEST + linework.SLOPPY)
        and not floor.contains(room.representative_point())
    ]
    if beside:
        largest = max(beside, key=lambda room: room.area)
        more = ",".join([*(spot.typed for spot in spots), spot_of(largest, frame)])
        findings.notice(
            place,
            f"rooms beside this floor have no open door to it, and are left out ({len(beside)}, "
            f"{sum(room.area for room in beside):,.1f} m²). Add one with --outline {quoted(more)}, "
            f"or take the whole building with --outline {quoted(f'{name},{spots[0].typed}')}.",
        )
    return chosen


def _which_plan(parts: Sequence[BaseGeometry], name: str, frame: Frame) -> str:
    largest = sorted(parts, key=lambda part: -part.area)[:_MOST_LISTED]
    plans = [Candidate(f"{name},{spot_of(part, frame)}", "", part) for part in largest]
    return (
        f"the walls make {len(parts)} separate plans. Pick one as below, or take them all with "
        f"--outline {quoted(name)}. If a layer has the floor's edge, give that to --outline."
        + "".join(f"\n  {plan}".rstrip() for plan in plans)
    )
