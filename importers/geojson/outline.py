"""The outline: as it is marked, as --outline picks it, or as the walls enclose it."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.geojson import picking, roles
from layoutgen.importers.geojson.features import Feature
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings
from layoutgen.importers.shapes import floors, plans, regions
from layoutgen.model import Frame


def chosen(
    features: list[Feature], place: str, options: Options, findings: Findings
) -> list[Feature]:
    """The features that make the outline."""
    spots, names = plans.spots_in(options.outline, Frame()), plans.names_in(options.outline)
    if names or (options.outline is not None and not spots):
        value = names if spots else options.outline or ""
        return picking.picked(value, features, f"{place}, --outline", findings)
    marked, walls = ([f for f in features if f.role == role] for role in ("outline", "wall"))
    if marked or walls:
        return (walls or marked) if spots else (marked or walls)
    areas = picking.could_be_outline(features)
    if spots:
        return [area for spot in spots for area in _smallest(spot, areas, place, findings)]
    if len(areas) != 1:
        return []
    findings.notice(areas[0].place, "is the only area with no role, and is taken as the outline.")
    return areas


def _smallest(
    spot: plans.Spot, areas: list[Feature], place: str, findings: Findings
) -> list[Feature]:
    around = [area for area in areas if picking.area_of(area.shape).intersects(spot.at)]
    if not around:
        message = f"no area lies around {spot.typed}. Give X,Y as in the file, longitude first."
        findings.fault(f"{place}, --outline", message)
    return sorted(around, key=lambda area: picking.area_of(area.shape).area)[:1]


def floor(
    picks: list[Feature], walls: list[Feature], frame: Frame, options: Options, findings: Findings
) -> BaseGeometry | None:
    place = picks[0].place
    if any(feature.role == "wall" for feature in picks):
        solid, shell = (roles.walls(each, frame, findings) for each in (walls, picks))
        return plans.walled_floor(
            solid, shell, options.outline, options.gap, frame, place, findings
        )
    shapes = [roles.planar(feature, frame, findings) for feature in picks]
    lines = [line for shape in shapes for line in picking.lines_of(shape)]
    areas = [a for shape in shapes if not picking.lines_of(shape) and (a := picking.area_of(shape))]
    if lines and (closed := floors.floor(np.array(lines), options.gap, True, place, findings)):
        floors.report_parts(closed, place, findings)
        areas.append(closed)
    if not areas and not lines and not findings.has_fault_at(place):
        findings.fault(place, "the outline has no area. Draw it as a polygon.")
    whole = regions.nested(areas) if areas else shapely.Polygon()
    if whole and (spots := plans.spots_in(options.outline, frame)):
        whole = regions.joined(plans.around(spots, regions.polygons(whole), frame, place, findings))
    return whole or None
