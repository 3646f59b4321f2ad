"""A starter workbook: a small workshop that solves as it stands."""

from pathlib import Path

from layoutgen.errors import InputError
from layoutgen.exporters.tables.spreadsheets import Table, write_workbook
from layoutgen.formats.files import check_writable, replacing

_SHEETS = {
    "Facilities": Table(
        (
            *("Name", "Area (m2)", "Max aspect", "Min side (m)", "Length (m)", "Width (m)", "Qty"),
            *("Access", "Space front (m)", "Space back (m)", "Space left (m)", "Space right (m)"),
            *("In x (m)", "In y (m)", "Out x (m)", "Out y (m)", "Move cost"),
        ),
        [
            ("Receiving", 90, 3),
            ("Raw store", 140, 3),
            ("Cutting", None, None, None, 8, 3, 1, "front", 1.5, 0.5, 0.5, 0.5, -3, 0, 3, 0),
            ("Machining", 180, 2.5, 8),
            ("Welding", 120, 3),
            ("Painting", 80, 3),
            ("Assembly", 170, 3, 8),
            ("Shipping", 100, 3),
            ("Office", 60, 2),
        ],
    ),
    "Flows": Table(
        ("From", "To", "Trips", "Cost per metre", "Distance"),
        [
            ("Goods in", "Receiving", 60, 1),
            ("Receiving", "Raw store", 60, 1),
            ("Raw store", "Cutting", 45, 2),
            ("Raw store", "Assembly", 15, 1),
            ("Cutting", "Machining", 30, 1),
            ("Cutting", "Welding", 20, 1),
            ("Machining", "Welding", 10, 1),
            ("Machining", "Assembly", 25, 1),
            ("Welding", "Painting", 30, 1.5),
            ("Painting", "Assembly", 30, 1.5),
            ("Assembly", "Shipping", 50, 2),
            ("Shipping", "Goods out", 50, 2),
            ("Office", "Shipping", 8, 0.5, "euclidean"),
        ],
    ),
    "Constraints": Table(
        ("Kind", "A", "B", "Value (m)", "Axis"), [("min_gap", "Office", "Painting", 8)]
    ),
    "Points": Table(("Point", "X", "Y"), [("Goods in", 0, 13), ("Goods out", 45, 13)]),
    "Floor": Table(("Floor length (m)", "Floor width (m)"), [(45, 26)]),
    # Left empty: a limit on moves needs a drawing, and the others would overrule the drawing's.
    "Settings": Table(("Max moves", "Aisle (m)", "Distance", "Drawn aisles"), []),
}


def write_template(path: Path) -> None:
    """Never over a file, which may be a template that has been filled in."""
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path}: the template is a workbook. Give a name that ends in .xlsx.")
    if path.exists():
        raise InputError(f"{path}: exists, and is not replaced. Choose a new name, or delete it.")
    check_writable(path)
    with replacing(path) as draft:
        write_workbook(_SHEETS, draft)
