"""Draws plant/plant.dxf: an L-shaped furniture plant, with its facilities as they stand today."""

from pathlib import Path

import shapely
from drafting import Sheet

OUTLINE = shapely.Polygon([(0, 0), (78, 0), (78, 27), (45, 27), (45, 51), (0, 51)])
DOORS = {"Goods in": ((0, 13.5), (-1, 0)), "Goods out": ((78, 13.5), (1, 0))}
TODAY = {
    "Panel store": (0, 0, 22, 12),
    "Timber store": (22, 0, 38, 12),
    "Sanding": (38, 0, 48, 12),
    "Upholstery": (48, 0, 66, 12),
    "Spray booth": (68, 6, 77, 12),
    "Panel saw": (4, 15, 14, 21),
    "Packing": (24, 15, 38, 27),
    "Finished goods": (40, 15, 65, 27),
    "Drying": (66, 15, 78, 25),
    "CNC router": (2, 31, 10, 36),
    "Fittings store": (13, 24, 21, 36),
    "Edge bander": (26, 32, 38, 36),
    "Office": (6, 42, 21, 51),
    "Assembly": (25, 39, 45, 51),
}
AISLES = [(0, 12, 78, 15), (21, 15, 24, 36), (0, 36, 45, 39)]


def make(folder):
    sheet = Sheet()
    sheet.building(OUTLINE, DOORS)
    sheet.grid(range(0, 79, 13), (0, 17, 34, 51))
    sheet.ring("OBSTACLES", shapely.box(0, 45, 6, 51))
    sheet.ring("A-WALL", shapely.box(0.3, 45.3, 5.7, 50.7))
    sheet.line("A-WALL", (3, 46.8), (3, 49.8))
    for tread in range(11):
        sheet.line("A-WALL", (0.3, 46.8 + 0.3 * tread), (5.7, 46.8 + 0.3 * tread))
    sheet.text("A-WALL", "Stairs", (3, 46), 0.5, "MIDDLE_CENTER")
    sheet.ring("AISLES", shapely.union_all([shapely.box(*corners) for corners in AISLES]))
    for name, corners in TODAY.items():
        shape = shapely.box(*corners)
        sheet.ring("FACILITIES", shape)
        sheet.text("FACILITIES", name, shape.centroid.coords[0], 0.7, "MIDDLE_CENTER")
    (folder / "plant").mkdir(exist_ok=True)
    path = folder / "plant" / "plant.dxf"
    sheet.save(path, (-9, -8, 120, 59), "Furniture plant", "Ground floor")


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
