"""Makes walkthrough/: an architect's drawing of an empty hall, and a joinery's workbook."""

from pathlib import Path

import openpyxl
import shapely
from drafting import Sheet
from openpyxl.styles import Font

OUTLINE = shapely.box(0, 0, 40, 22)
DOORS = {"Goods in": ((0, 8), (-1, 0)), "Goods out": ((40, 14), (1, 0))}
COLUMNS = [(10, 11), (20, 11), (30, 11)]
STAIRS = shapely.box(0, 17, 4, 22)
ARCHITECTS_LAYERS = {"COLUMNS": "S-COLS", "OBSTACLES": "A-STAIR"}
SHEETS = {
    "Facilities": [
        ("Name", "Area", "Max aspect", "Length", "Width", "Qty", "Access", "Space front"),
        ("Store", 80, 2),
        ("Assembly", 90, 2),
        ("Dispatch", 50, 2),
        ("Office", 30, 2),
        ("Panel saw", None, None, 6, 3.5, 1, "front", 1.2),
        ("Planer", None, None, 4, 2, 1, "front", 1.2),
        ("Moulder", None, None, 5, 2, 1, "front", 1.2),
        ("Router", None, None, 5, 3, 2, "front", 1.2),
        ("Edge bander", None, None, 6, 2, 1, "front", 1.2),
        ("Sander", None, None, 4, 2.5, 1, "front", 1.2),
        ("Spray booth", None, None, 6, 4, 1, "front", 1.2),
    ],
    "Routings": [
        ("Product", "Quantity", "Route"),
        ("Cabinets", 40, "Store > Panel saw > Edge bander > Router > Assembly"),
        ("Fronts", 15, "Store > Panel saw > Router > Sander > Spray booth > Assembly"),
        ("Frames", 4, "Store > Planer > Moulder > Sander > Assembly"),
        ("Deliveries", 30, "Goods in > Store"),
        ("Orders", 35, "Assembly > Dispatch > Goods out"),
        ("Papers", 3, "Office > Dispatch"),
    ],
    "Doors": [
        ("Door", "X", "Y"),
        *((name, 1000 * x, 1000 * y) for name, ((x, y), _) in DOORS.items()),
    ],
    "Rules": [("Kind", "A", "B", "Value"), ("min_gap", "Office", "Spray booth", 8)],
}


def draw(path):
    sheet = Sheet()
    sheet.building(OUTLINE, DOORS)
    for centre in COLUMNS:
        sheet.solid("COLUMNS", shapely.Point(centre).buffer(0.2, cap_style="square"))
    sheet.ring("OBSTACLES", STAIRS)
    for layer in ("OUTLINE", "POINTS"):  # an architect marks neither
        for entity in sheet.space.query(f'*[layer=="{layer}"]'):
            sheet.space.delete_entity(entity)
        sheet.document.layers.remove(layer)
    for ours, theirs in ARCHITECTS_LAYERS.items():
        sheet.document.layers.get(ours).rename(theirs)
    sheet.document.set_modelspace_vport(30_000, (20_000, 11_000))
    sheet.document.saveas(path)


def tabulate(path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in SHEETS.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for column in sheet.columns:
            column[0].font = Font(bold=True)
            widest = max(len(str(cell.value or "")) for cell in column)
            sheet.column_dimensions[column[0].column_letter].width = widest + 3
    book.save(path)


def make(folder):
    (folder / "walkthrough").mkdir(exist_ok=True)
    draw(folder / "walkthrough" / "hall.dxf")
    tabulate(folder / "walkthrough" / "joinery.xlsx")


if __name__ == "__main__":
    make(Path(__file__).parent.parent)
