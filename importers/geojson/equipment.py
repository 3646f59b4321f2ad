"""The machines' own shapes in a stored GeoJSON, each of which takes its facility along."""

import cmath
import math
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats.equipment import numbers, whereabouts
from layoutgen.importers.assembly.symbols import footprint_at, front_of
from layoutgen.importers.geojson.features import Feature
from layoutgen.importers.geojson.roles import planar
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes.linework import SLOPPY
from layoutgen.model import Frame
from layoutgen.model.symbol import Pose, Symbol, rounded

_ROUGH = 0.15  # metres by which a shape may be bent, as by six decimals of a degree


def with_equipment(
    records: list[Record], features: list[Feature], frame: Frame, findings: Findings
) -> list[Record]:
    """Each facility with its symbol, and where that has been moved to."""
    places = {r.fields.get("name"): k for k, r in enumerate(records) if r.role == "facility"}
    records = list(records)
    for feature in (feature for feature in features if feature.role == "equipment"):
        if (index := places.pop(name := str(feature.get("name")), None)) is None:
            message = f"this shape has no facility '{name}' of its own, and is passed over."
            findings.notice(feature.place, f"{message} Copy and rename the facility too.")
        elif (pose := _pose(feature, shape := planar(feature, frame, findings))) is None:
            message = f"the shape of '{name}' has been reshaped, and is passed over."
            findings.notice(feature.place, f"{message} Only move or rotate it.")
        else:
            block = feature.get("block")
            own = rounded(pose.inverse.placed(shape))
            symbol = Symbol(own, None if block is None else str(block), seat=Pose())
            record = records[index]
            record = replace(
                record, fields=record.fields | {"symbol": symbol}, as_stored=record.fields
            )
            records[index] = _carried(record, pose) if _has_moved(feature) else record
    return records


def _pose(feature: Feature, shape: BaseGeometry) -> Pose | None:
    """Of the machine. ``anchors`` gives three vertices by number, and in the machine's axes."""
    try:
        anchors = np.reshape(numbers(str(feature.get("anchors")), 9), (3, 3))
        now = shapely.get_coordinates(shape)[anchors[:, 0].clip(0, 1e9).astype(int)] @ (1, 1j)
    except (IndexError, ValueError):
        return None
    own = anchors[:, 1:] @ (1, 1j)
    angle = cmath.phase(now[1] - now[0]) - cmath.phase(own[1] - own[0])
    origins = now - own * cmath.rect(1, angle)
    if not np.abs(origins - (origin := origins.mean())).max() <= _ROUGH:
        return None
    return Pose(origin.real, origin.imag, math.degrees(angle))


def _has_moved(feature: Feature) -> bool:
    """``at`` is where it was written, in the file's coordinates."""
    assert feature.shape is not None
    now = whereabouts(feature.shape)
    try:
        written = numbers(str(feature.get("at")), 4)
    except ValueError:
        return True
    return not np.allclose(now, written, rtol=0, atol=1e-6 * feature.shape.length)


def _carried(record: Record, pose: Pose) -> Record:
    footprint = footprint_at(pose, record.fields, record.shape)
    if record.shape is not None and footprint.hausdorff_distance(record.shape) <= SLOPPY / 10:
        footprint = shapely.snap(footprint, record.shape, SLOPPY)  # they were moved together
    return replace(record, shape=footprint, front=front_of(footprint))
