"""Draws shop/shop.dxf: a machine shop as it stands today, with its machines as blocks."""

import cmath
import math
from pathlib import Path

import machinery
import shapely
from drafting import Sheet, scaled
from ezdxf.enums import TextEntityAlignment

OUTLINE = shapely.box(0, 0, 42, 24)
DOORS = {"Goods in": ((0, 6.25), (-1, 0)), "Goods out": ((42, 17.75), (1, 0))}
AISLES = [(0, 5, 38, 7.5), (4, 16.5, 42, 19), (4, 7.5, 6.5, 16.5), (35.5, 7.5, 38, 16.5)]
COLUMNS = [(x, 12) for x in (10.5, 21, 31.5)]
ROOM = {
    "ACCESS": "front",
    "SPACE_FRONT": 1.2,
    "SPACE_BACK": 0.4,
    "SPACE_LEFT": 0.5,
    "SPACE_RIGHT": 0.5,
}
# By the aisle's edge and the turn that faces it: each machine's block, name and middle along x.
ROWS = {
    (5, 180): [
        ("Bench", "Packing", 4),
        ("Lathe", "Lathe 1", 11),
        ("Grinder", "Grinder 1", 16),
        ("Mill", "Mill 1", 27),
        ("Rack", "Bar rack", 33),
    ],
    (7.5, 0): [
        ("Rack", "Casting rack", 10),
        ("Hobber", "Hobber", 16),
        ("Lathe", "Lathe 2", 25),
        ("Drill", "Drill 1", 30),
    ],
    (16.5, 180): [("Saw", "Saw", 14), ("Mill", "Mill 2", 26), ("Washer", "Washer", 32)],
    (19, 0): [
        ("Bench", "Inspection", 8),
        ("Lathe", "Lathe 3", 13),
        ("Drill", "Drill 2", 18),
        ("Grinder", "Grinder 2", 29),
        ("Bench", "Assembly", 36),
    ],
}
MIRRORED = ("Lathe 2",)


def insert(sheet, block, name, x, edge, turn):
    """With its working room flush to the aisle."""
    hand = -1 if name in MIRRORED else 1
    corner = complex(-hand * machinery.LIBRARY[block][1] / 2, ROOM["SPACE_FRONT"])
    at = complex(x, edge) + corner * cmath.rect(1, math.radians(turn))
    placed = sheet.on("FACILITIES") | {"rotation": turn, "xscale": hand}
    machine = sheet.space.add_blockref(block, *scaled([(at.real, at.imag)]), placed)
    machine.add_auto_attribs({"NAME": name})
    for tag, value in ROOM.items():
        machine.add_attrib(tag, str(value), machine.dxf.insert, {"flags": 1, "height": 150})
    middle = scaled([(x, edge + (0.5 if turn == 0 else -0.5))])[0]
    tag = machine.get_attrib("NAME")
    tag.update_dxf_attribs({"rotation": 0, "extrusion": (0, 0, 1)})
    tag.set_placement(middle, align=TextEntityAlignment.MIDDLE_CENTER)


def make(folder):
    sheet = Sheet()
    sheet.building(OUTLINE, DOORS)
    sheet.grid((0, 10.5, 21, 31.5, 42), (0, 12, 24))
    sheet.paragraph("OUTLINE", ["distance=route aisle=2.5 drawn_aisles=keep"], (0, -1.5), 0.5)
    for centre in COLUMNS:
        sheet.solid("COLUMNS", shapely.Point(centre).buffer(0.2, cap_style="square"))
    for aisle in AISLES:
        sheet.ring("AISLES", shapely.box(*aisle))
    machinery.define(sheet.document)
    for (edge, turn), row in ROWS.items():
        for block, name, x in row:
            insert(sheet, block, name, x, edge, turn)
    (folder / "shop").mkdir(exist_ok=True)
    sheet.save(folder / "shop" / "shop.dxf", (-9, -14, 84, 31), "Machine shop", "As it stands")


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
