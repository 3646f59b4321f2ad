"""Writes site/site.geojson: an imaginary building site, in longitude and latitude."""

import json
from pathlib import Path

import shapely
from pyproj import Transformer
from shapely import affinity

LOCAL_METRES = "+proj=tmerc +lat_0=52.31 +lon_0=9.62 +ellps=WGS84"
TURN = 18  # degrees, of the street against east

PLOT = shapely.Polygon([(0, 0), (110, 0), (110, 52), (88, 70), (0, 70)])
SHAPES = [
    ("outline", "Plot", PLOT),
    ("obstacle", "Haul road", shapely.box(72, 0, 78, 70)),
    ("obstacle", "Footway", shapely.box(0, 13, 24, 15)),
    ("obstacle", "Protected oak", shapely.Point(12, 57).buffer(7, quad_segs=6)),
    ("zone", "Crane reach", shapely.Point(58, 29).buffer(33, quad_segs=12) & PLOT),
    ("zone", "Welfare", shapely.box(0, 0, 24, 44)),
    ("point", "Lorry gate", shapely.Point(75, 0)),
    ("point", "Exit gate", shapely.Point(75, 70)),
    ("point", "Staff gate", shapely.Point(0, 14)),
]
FIXED = [
    ("New building", shapely.box(30, 36, 68, 60), 2),
    ("Crane", shapely.box(55, 26, 61, 32), 2),
]
FACILITIES = [  # name, length and width in metres, zone, clearance
    ("Site office", 12, 6, "Welfare", 1.5),
    ("Canteen", 12, 7, "Welfare", 1.5),
    ("Changing room", 10, 6, "Welfare", 1.5),
    ("First aid", 6, 4, "Welfare", 1.5),
    ("Rebar yard", 20, 10, "Crane reach", 1.5),
    ("Formwork yard", 16, 10, "Crane reach", 1.5),
    ("Precast laydown", 18, 9, "Crane reach", 1.5),
    ("Skips", 9, 5, "Crane reach", 1),
    ("Batching plant", 14, 10, None, 2),
    ("Aggregates", 16, 9, None, 1),
    ("Tool store", 12, 5, None, 1),
    ("Generator", 6, 4, None, 2),
    ("Fuel store", 6, 5, None, 5),
]
FLOWS = [  # trips a day
    ("Lorry gate", "Rebar yard", 12),
    ("Lorry gate", "Precast laydown", 18),
    ("Lorry gate", "Aggregates", 20),
    ("Lorry gate", "Formwork yard", 6),
    ("Lorry gate", "Fuel store", 2),
    ("Aggregates", "Batching plant", 60),
    ("Batching plant", "Crane", 55),
    ("Rebar yard", "Crane", 45),
    ("Formwork yard", "Crane", 35),
    ("Precast laydown", "Crane", 40),
    ("New building", "Skips", 20),
    ("Skips", "Exit gate", 5),
    ("Tool store", "New building", 25),
    ("Fuel store", "Generator", 4),
    ("Generator", "Crane", 8),
    ("Staff gate", "Changing room", 40),
    ("Staff gate", "Site office", 15),
    ("Changing room", "New building", 25),
    ("Canteen", "Changing room", 20),
    ("Site office", "New building", 15),
    ("First aid", "Site office", 5),
]
RULES = [
    ("min_gap", "Fuel store", "New building", 15),
    ("min_gap", "Fuel store", "Canteen", 30),
    ("min_gap", "Fuel store", "Rebar yard", 15),
    ("min_gap", "Generator", "Site office", 25),
    ("min_gap", "Batching plant", "Canteen", 30),
    ("max_gap", "First aid", "New building", 20),
]


def items():
    for role, name, shape in SHAPES:
        yield shape, {"role": role, "name": name}
    for name, shape, clearance in FIXED:
        yield shape, {"role": "facility", "name": name, "fixed": True, "clearance": clearance}
    for role, keys, rows in (
        ("facility", ("name", "length", "width", "zone", "clearance"), FACILITIES),
        ("flow", ("from", "to", "weight"), FLOWS),
        ("constraint", ("kind", "a", "b", "value"), RULES),
    ):
        for row in rows:
            yield None, {"role": role, **dict(zip(keys, row, strict=True))}


def make(folder):
    to_degrees = Transformer.from_crs(LOCAL_METRES, "EPSG:4326", always_xy=True).transform
    features = []
    for shape, properties in items():
        geometry = None
        if shape:
            turned = shapely.orient_polygons(affinity.rotate(shape, TURN, origin=(0, 0)))
            geometry = shapely.transform(turned, to_degrees, interleaved=False).__geo_interface__
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    lines = ",\n".join(map(json.dumps, features))
    (folder / "site").mkdir(exist_ok=True)
    (folder / "site" / "site.geojson").write_text(
        f'{{"type": "FeatureCollection", "features": [\n{lines}\n]}}\n', encoding="utf-8"
    )


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
