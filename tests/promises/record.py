"""Made `stored/` and `readings.json`. Run it with a checkout of commit 6d82f87 on PYTHONPATH."""

import pickle
import subprocess
import sys

from readings import BATCHES, CASES, CELLS, HERE, as_json, read, reading
from shapely import box

import layoutgen
from layoutgen import Constraint, Facility, Flow, Layout, Problem, Rect, Site


def command(*words):
    words = [sys.executable, "-m", "layoutgen", *words]
    return subprocess.run(words, cwd=HERE / "given", check=True, stdout=subprocess.PIPE).stdout


def outputs(stem, *endings):
    return [word for ending in endings for word in ("-o", f"../stored/{stem}.{ending}")]


def scripted():
    """With what only a script could give."""
    long = "Kühlraum 倉庫 " + "and so on " * 30 + "{=1}"
    halls = box(0, 0, 20, 10) - box(9, 7, 11, 9) | box(22, 0, 30, 10)
    facilities = [
        Facility("Saw", 16, min_side=0, rotatable=False),
        Facility("Mill", length=4, width=2, max_aspect=3),
        Facility(long, 24, min_side=2, clearance=0.25),
    ]
    flows = [Flow("Saw", "Mill", 3), Flow("Saw", "Mill", 0.5), Flow("Saw", long, -2)]
    rules = [Constraint("west_of", "Saw", "Mill", 3), Constraint("adjacent", "Saw", "Mill", 1)]
    rects = {"Saw": Rect(0, 0, 2, 8), "Mill": Rect(3, 0, 5, 4), long: Rect(22, 0, 26, 6)}
    return layoutgen.evaluate(Layout(Problem(Site(halls), facilities, flows, rules), rects))


def main():
    if hasattr(layoutgen.Result, "moves"):
        sys.exit("This is a later layoutgen than the first release.")
    (HERE / "stored").mkdir(exist_ok=True)
    search = ("--generations", "5", "--seed", "1")
    plant = outputs("plant-layout", "dxf", "geojson")
    command("solve", "plant.dxf", *search, "--structure", "bays", "--aisle", "2", *plant)
    command(
        "solve", "site.geojson", *search, *outputs("site-layout", "dxf", "geojson", "xlsx", "csv")
    )
    for ending in ("dxf", "geojson"):
        layoutgen.write(scripted(), HERE / f"stored/scripted-layout.{ending}")
    (HERE / "stored/scripted-result.pickle").write_bytes(pickle.dumps(scripted()))
    command("template", "../stored/template.xlsx")
    hall = ("folder/yard.geojson", "--crs", "EPSG:25832")
    command(*CELLS, *hall, *outputs("cells", "json", "geojson"))
    (HERE / "stored/cells-2027.geojson").unlink()
    for folder, words in BATCHES.items():
        command("batch", *words, "-o", f"../stored/{folder}")
    facts = {case: reading(read(case)) for case in CASES}
    (HERE / "readings.json").write_text(as_json(facts), encoding="utf-8")


if __name__ == "__main__":
    main()
