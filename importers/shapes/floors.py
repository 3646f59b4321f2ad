"""The floor that an outline's lines enclose, and the obstacles that lines make."""

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.records import Findings
from layoutgen.importers.shapes import linework, regions
from layoutgen.importers.shapes.linework import SLOPPY, Lines

_CRUMB = 0.01  # of the largest part of an envelope
_NEARLY_THE_FLOOR = 0.9
_STRAY = 0.05  # of the lines' length


def with_holes(lines: Lines, gap: float = SLOPPY) -> BaseGeometry:
    """What the lines enclose, where a ring inside another is a hole."""
    closed = shapely.is_closed(lines)
    rings = [regions.inside(line) for line in lines[closed]]
    if not closed.all():
        faces = linework.faces(lines[~closed], gap)
        outer = regions.polygons(regions.joined(faces))
        inner = [shapely.Polygon(ring) for face in faces for ring in face.interiors]
        rings += [linework.tidied(ring) for ring in outer + inner]
    region = regions.nested([ring for ring in rings if not ring.is_empty])
    if gap > SLOPPY or not closed.all():
        # Loose lines may lean on a ring, and thick walls close only by swelling.
        solid, whole = regions.filled(region), linework.envelope(lines, gap)
        if solid.area < 0.99 * whole.area:
            return whole.difference(solid.difference(region))
    return region


def without_crumbs(envelope: BaseGeometry) -> BaseGeometry:
    """Leave out the columns and symbols that stand outside a building."""
    parts = regions.polygons(envelope)
    largest = max((part.area for part in parts), default=0.0)
    return regions.joined(part for part in parts if part.area >= _CRUMB * largest)


def floor(
    lines: Lines, gap: float | None, holes: bool, place: str, findings: Findings
) -> BaseGeometry | None:
    """The outline, or None and a fault where its walls are open."""
    tried = max(gap or 0.0, SLOPPY)
    region = with_holes(lines, tried) if holes else linework.envelope(lines, tried)
    solid = regions.filled(region)
    deliberate = shapely.is_closed(lines).all() and (holes or len(lines) == 1)
    wider = None if deliberate else linework.closing_gap(lines, solid, tried)
    region = region if holes else without_crumbs(region)
    if region.is_empty or (wider and gap is None):
        cure = f"with --gap {wider:g}" if wider else "up to M metres wide with --gap M"
        enclosed = "nothing" if region.is_empty else f"only {region.area:,.1f} m²"
        findings.fault(
            place,
            f"the outline is open: its lines enclose {enclosed}. "
            f"Close it, bridge its openings {cure}, or pick another with --outline.",
        )
        return None
    if wider:
        findings.notice(place, f"the outline still seems open: --gap {wider:g} encloses far more.")
    elif (share := linework.share_outside(lines, regions.filled(region))) > _STRAY:
        message = f"{share:.0%} of its lines lie outside the outline. If they are walls, use --gap."
        findings.notice(place, message)
    if holes and region.area < solid.area / 4:
        findings.notice(
            place,
            "holes take most of the outline. If its rings are the two faces of a wall, "
            "pick the inner one with --outline, or name their layer with --layer walls=LAYER.",
        )
    return region


def report_parts(floor: BaseGeometry, place: str, findings: Findings) -> None:
    if (parts := len(regions.polygons(floor))) > 1:
        message = f"the outline has {parts} separate parts; each is floor."
        findings.notice(
            place, f"{message} If they are several plans, pick one with --outline @X,Y."
        )


def obstacles(lines: Lines, outline: BaseGeometry | None) -> list[BaseGeometry]:
    """What the lines enclose is solid, unless it is the floor; other lines are thin walls."""
    closed = shapely.is_closed(lines)
    areas = [regions.inside(line) for line in lines[closed]]
    if not closed.all():
        areas += linework.faces(lines[~closed])
    solids = [area for area in areas if not area.is_empty and not _is_floor(area, outline)]
    solids = [solids[i] for i in regions.originals(solids)]
    if closed.all() and len(solids) == len(lines):
        return solids
    covered = regions.joined(solids).buffer(SLOPPY, join_style="mitre")
    if outline is not None:
        covered = covered.union(outline.boundary.buffer(SLOPPY))
    shapely.prepare(covered)
    walls = lines[~shapely.covers(covered, lines)]
    return solids + list(shapely.buffer(walls, SLOPPY / 2, cap_style="flat", join_style="mitre"))


def _is_floor(area: BaseGeometry, outline: BaseGeometry | None) -> bool:
    if outline is None or area.area < _NEARLY_THE_FLOOR * outline.area:
        return False
    return area.intersection(outline).area >= _NEARLY_THE_FLOOR * outline.area
