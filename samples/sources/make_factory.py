"""Draws factory.dxf: a pump works whose departments and flows are texts in the drawing."""

from pathlib import Path

import shapely
from drafting import Sheet

DOORS = {"Goods in": ((0, 37.5), (-1, 0)), "Goods out": ((54, 0), (0, -1))}
DEPARTMENTS = [  # name, area in m², largest aspect ratio
    ("Receiving", 150, 3),
    ("Raw store", 340, 3),
    ("Sawing", 120, 3),
    ("Turning", 260, 2.5),
    ("Milling", 280, 2.5),
    ("Welding", 200, 2.5),
    ("Heat treatment", 130, 2.5),
    ("Grinding", 140, 2.5),
    ("Inspection", 90, 2.5),
    ("Parts store", 220, 3),
    ("Assembly", 380, 2.5),
    ("Test bay", 150, 2.5),
    ("Paint shop", 170, 2.5),
    ("Dispatch", 280, 3),
    ("Tool room", 90, 2.5),
]
FLOWS = [  # pallets a week
    ("Goods in", "Receiving", 240),
    ("Receiving", "Raw store", 170),
    ("Receiving", "Parts store", 70),
    ("Raw store", "Sawing", 95),
    ("Raw store", "Milling", 55),
    ("Raw store", "Welding", 20),
    ("Sawing", "Turning", 65),
    ("Sawing", "Welding", 30),
    ("Turning", "Milling", 25),
    ("Turning", "Heat treatment", 40),
    ("Milling", "Heat treatment", 15),
    ("Milling", "Inspection", 65),
    ("Heat treatment", "Grinding", 55),
    ("Grinding", "Inspection", 55),
    ("Welding", "Assembly", 50),
    ("Inspection", "Parts store", 120),
    ("Parts store", "Assembly", 190),
    ("Assembly", "Test bay", 160),
    ("Test bay", "Assembly", 15),
    ("Test bay", "Paint shop", 145),
    ("Paint shop", "Dispatch", 145),
    ("Dispatch", "Goods out", 165),
    ("Parts store", "Dispatch", 20),
    ("Tool room", "Turning", 20),
    ("Tool room", "Milling", 25),
]


def make(folder):
    sheet = Sheet()
    sheet.building(shapely.box(0, 0, 72, 45), DOORS)
    sheet.grid(range(0, 73, 12), range(0, 46, 15))
    sheet.text("A-SHEET", "DEPARTMENTS (square metres)", (0, -5.5), 0.8)
    for index, (name, area, aspect) in enumerate(DEPARTMENTS):
        row, column = divmod(index, 5)
        lines = [name, f"area={area}", f"max_aspect={aspect}"]
        sheet.paragraph("FACILITIES", lines, (8 * column, -7 - 3.6 * row), 0.5)
    sheet.text("A-SHEET", "FLOWS (pallets a week)", (43, -5.5), 0.8)
    for index, (source, target, weight) in enumerate(FLOWS):
        column, row = divmod(index, 13)
        at = (43 + 15 * column, -7.5 - 0.85 * row)
        sheet.text("FLOWS", f"{source} -> {target}: {weight}", at, 0.5)
    sheet.save(folder / "factory.dxf", (-9, -20, 110, 53), "Pump works", "New hall, ground floor")


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
