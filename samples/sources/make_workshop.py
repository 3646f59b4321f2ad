"""Draws workshop/workshop.dxf: an empty hall with columns, a stair core and two doors."""

from pathlib import Path

import shapely
from drafting import Sheet

OUTLINE = shapely.Polygon([(0, 0), (52, 0), (52, 26), (39, 26), (39, 32), (0, 32)])
DOORS = {"Goods in": ((0, 6.5), (-1, 0)), "Goods out": ((52, 19.5), (1, 0))}
COLUMNS = [(13, 13), (26, 13), (39, 13), (13, 26), (26, 26)]


def make(folder):
    sheet = Sheet()
    sheet.building(OUTLINE, DOORS)
    sheet.grid(range(0, 53, 13), (0, 13, 26, 32))
    for centre in COLUMNS:
        sheet.solid("COLUMNS", shapely.Point(centre).buffer(0.25, cap_style="square"))
    sheet.ring("OBSTACLES", shapely.box(0, 26, 5, 32))
    for tread in range(11):
        sheet.line("A-WALL", (0.3, 27.8 + 0.3 * tread), (4.7, 27.8 + 0.3 * tread))
    sheet.text("A-WALL", "Stairs", (2.5, 27), 0.5, "MIDDLE_CENTER")
    (folder / "workshop").mkdir(exist_ok=True)
    path = folder / "workshop" / "workshop.dxf"
    sheet.save(path, (-9, -8, 92, 40), "Gearbox workshop", "Ground floor")


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
