"""Run by QGIS's own Python: install the zip, use the plugin, and record what happened.

Usage: scenarios.py PLUGIN.zip COMMAND FOLDER. Writes seen.json and pictures into FOLDER, which
holds `swapping`, a command that does not search.
"""

import json
import os
import sys
import zipfile
from pathlib import Path

import qgis.utils
from qgis import core
from qgis.PyQt.QtCore import QEventLoop, QSize

PLUGIN, COMMAND, FOLDER = sys.argv[1], sys.argv[2], Path(sys.argv[3])
APPLICATION = core.QgsApplication([], False, str(FOLDER / "profile"))
APPLICATION.initQgis()
sys.path.append(str(Path(core.QgsApplication.pkgDataPath(), "python", "plugins")))

import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402

PROJECT = core.QgsProject.instance()
UTM = core.QgsCoordinateReferenceSystem("EPSG:25832")
OUTPUTS = ("OUTPUT_FACILITIES", "OUTPUT_BAYS", "OUTPUT_AISLES", "OUTPUT_FLOWS")
OUTPUTS += ("OUTPUT_COLUMNS", "OUTPUT_MACHINES", "OUTPUT_STATIONS", "OUTPUT_TRAFFIC")
AREAS = {"Schweißerei": 200, "仓库": 260, "=1+1": 120, "Paint": 150, "Packing": 140}
FLOWS = [("Dock", "仓库", 30), ("仓库", "Schweißerei", 25), ("Schweißerei", "Paint", 12.5)]
FLOWS += [("Paint", "Packing", 10), ("Packing", "Dock", 8), ("=1+1", "Press", 3)]


class Feedback(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.percents = [], []
        self.progressChanged.connect(self.percents.append)

    def pushWarning(self, text):
        self.warnings.append(text)


def moved(geometry, source, target):
    geometry.transform(core.QgsCoordinateTransform(source, target, PROJECT))
    return geometry


def layer(name, kind, fields, rows, crs=""):
    """A row starts with its geometry, unless the kind is None: WKT, in metres from a corner."""
    columns = "".join(f"&field={field}" for field in fields.split())
    made = core.QgsVectorLayer(f"{kind}?index=no{columns}", name, "memory")
    made.setCrs(core.QgsCoordinateReferenceSystem(crs))
    for row in rows:
        feature = core.QgsFeature(made.fields())
        if kind:
            shape, *row = row
            shape = core.QgsGeometry.fromWkt(shape)
            shape.rotate(-20, core.QgsPointXY(0, 0))
            shape.translate(565_000, 5_930_000)
            feature.setGeometry(moved(shape, UTM, made.crs()))
        feature.setAttributes(list(row))
        assert made.dataProvider().addFeature(feature)
    return PROJECT.addMapLayer(made)


def box(x0, y0, x1, y1):
    return f"MULTIPOLYGON((({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0})))"


def plant(crs, others="EPSG:25832", flows=FLOWS):
    halls = layer("Halls", "MultiPolygon", "", [[box(0, 0, 50, 32)], [box(60, 0, 160, 90)]], crs)
    halls.selectByIds([1])
    press = [[box(44, 0, 50, 5), "Press", True]]
    rooms = [[n, name, area, None] for n, (name, area) in enumerate(AREAS.items())]
    return {
        "OUTLINE": core.QgsProcessingFeatureSourceDefinition(halls.id(), True),
        "OBSTACLES": layer("Cores", "MultiPolygon", "", [[box(0, 28, 4, 32)]], others),
        "ZONES": layer("Zones", "MultiPolygon", "name", [[box(0, 0, 30, 32), "West"]], others),
        "POINTS": layer("Doors", "PointZ", "name", [["POINT Z(0 10 3)", "Dock"]], others),
        "EXISTING": layer("Today", "MultiPolygon", "name fixed:boolean", press, others),
        "FACILITIES": layer("Rooms", None, "fid:integer name area:double zone", rooms),
        "FLOWS": layer("Flows", None, "from to weight:double", flows),
        "GENERATIONS": 5,
        "SEED": 1,
    }


def run(algorithm, parameters, feedback=None):
    """Run as the toolbox does, loading the outputs; or return the error's text."""
    loaded = core.QgsProcessingOutputLayerDefinition
    sinks = {name: loaded("TEMPORARY_OUTPUT", PROJECT) for name in OUTPUTS}
    feedback = feedback or Feedback()
    try:
        results = processing.runAndLoadResults(algorithm, sinks | parameters, feedback=feedback)
    except core.QgsProcessingException as error:
        return {"error": str(error)}
    return results | {"warnings": feedback.warnings, "percents": feedback.percents}


def described(output):
    shapes = [moved(feature.geometry(), output.crs(), UTM) for feature in output.getFeatures()]
    names = output.fields().names()
    rows = [zip(names, feature.attributes(), strict=True) for feature in output.getFeatures()]
    return {
        "crs": output.crs().authid(),
        "labelled": output.labelsEnabled(),
        "areas": [shape.area() for shape in shapes],
        "rows": [{key: value for key, value in row if value != core.NULL} for row in rows],
    }


def render(layers, path):
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(UTM if layers[0].crs().isValid() else layers[0].crs())
    settings.setExtent(settings.fullExtent().buffered(3))
    settings.setOutputSize(QSize(1000, 800))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(str(path))
    labels = job.takeLabelingResults().labelsWithinRect(settings.visibleExtent())
    return [label.labelText for label in labels]


def round_trip(name, parameters):
    dxf = FOLDER / f"{name} & co.dxf"
    solved = run("layoutgen:solve", parameters | {"OUTPUT_DXF": str(dxf)})
    if "error" in solved:
        return solved
    layers = {output: PROJECT.mapLayer(solved[output]) for output in OUTPUTS}
    drawn = {"EXISTING": layers[OUTPUTS[0]], "EXISTING_AISLES": layers[OUTPUTS[2]]}
    again = parameters | drawn | {"FACILITIES": None}
    seen = solved | {output: described(layers[output]) for output in OUTPUTS}
    seen["labels"] = render(list(layers.values())[::-1], FOLDER / f"{name}.png")
    seen["evaluated"] = run("layoutgen:evaluate", again)
    first, second, *_ = drawn["EXISTING"].getFeatures()
    drawn["EXISTING"].dataProvider().changeGeometryValues({first.id(): second.geometry()})
    seen["edited"] = edited = run("layoutgen:evaluate", again)
    edited["layer"] = "error" in edited or described(PROJECT.mapLayer(edited[OUTPUTS[0]]))
    return seen


def machine_shop():
    """Two machines, drawn at their bare size on either side of an aisle, and costed by route."""
    crs, fields = "EPSG:25832", "name length:double width:double access space_front:double"
    machines = [
        [box(8, 5, 12, 7), "Saw", 4, 2, "front", 1, 1.5],
        [box(20, 12, 24, 14), "Mill", 4, 2, "front", 1, None],
    ]
    flows = [("Dock", "Saw", 2, None), ("Saw", "Mill", 1, None), ("Mill", "Saw", 1, "rectilinear")]
    parameters = {
        "OUTLINE": layer("Shop", "MultiPolygon", "", [[box(0, 0, 30, 20)]], crs),
        "COLUMNS": layer("Posts", "MultiPolygon", "", [[box(15, 15, 15.5, 15.5)]], crs),
        "POINTS": layer("Docks", "Point", "name", [["POINT(0 9.5)", "Dock"]], crs),
        "EXISTING": layer("Machines", "MultiPolygon", f"{fields} out_x:double", machines, crs),
        "EXISTING_AISLES": layer("Aisle", "MultiPolygon", "", [[box(0, 8, 30, 11)]], crs),
        "FLOWS": layer("Trips", None, "from to weight:double distance", flows),
        "AISLE": 3,
        "DISTANCE": 2,
        "DRAWN_AISLES": 1,
    }
    costed = run("layoutgen:evaluate", parameters)
    if "error" in costed:
        return costed
    layers = {output: PROJECT.mapLayer(costed[output]) for output in OUTPUTS}
    render(list(layers.values())[::-1], FOLDER / "machines.png")
    drawn = {"EXISTING": layers["OUTPUT_FACILITIES"], "FLOWS": layers["OUTPUT_FLOWS"]}
    again = run("layoutgen:evaluate", parameters | drawn)
    return costed | {output: described(layers[output]) for output in OUTPUTS} | {"again": again}


def changed_plant():
    """Two L-shaped machines swap, beside one that stands askew."""
    crs, fields = "EPSG:25832", "name length:double width:double move_cost:double"
    ell = "MULTIPOLYGON((({0} 2, {1} 2, {1} 3, {2} 3, {2} 5, {0} 5, {0} 2)))"
    machines = [
        [ell.format(2, 6, 4), "Saw", 4, 3, 7],
        [ell.format(22, 26, 24), "Mill", 4, 3, None],
        ["MULTIPOLYGON(((20 10, 24 13, 22.8 14.6, 18.8 11.6, 20 10)))", "Press", 5, 2, None],
    ]
    added = ["EQUIPMENT", "GHOSTS", "MOVES", "ALTERNATIVES", "STEPS", "SAVINGS"]
    added = [f"OUTPUT_{name}" for name in added]
    parameters = {
        "OUTLINE": layer("Shop", "MultiPolygon", "", [[box(0, 0, 30, 20)]], crs),
        "EXISTING": layer("Machines", "MultiPolygon", fields, machines, crs),
        "FLOWS": layer("Trips", None, "from to trips:double", [("Saw", "Press", 10)]),
    }
    search = {"MAX_MOVES": 2, "ALTERNATIVES": 2, "COMPARE_MOVES": True}
    search |= {"OUTPUT_DXF": str(FOLDER / "changed.dxf"), "OUTPUT_REPORT": str(FOLDER / "r.html")}
    search |= {
        n: core.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", PROJECT) for n in added
    }
    ProcessingConfig.setSettingValue("LAYOUTGEN_COMMAND", str(FOLDER / "swapping"))
    solved = run("layoutgen:solve", parameters | search)
    ProcessingConfig.setSettingValue("LAYOUTGEN_COMMAND", COMMAND)
    if "error" in solved:
        return solved
    layers = {name: PROJECT.mapLayer(solved[name]) for name in (OUTPUTS[0], *added)}
    render([layers[name] for name in (*added[:3], OUTPUTS[0])], FOLDER / "changed.png")
    return solved | {
        **{name: described(one) for name, one in layers.items()},
        "ticked": [c.renderState() for c in layers[added[3]].renderer().categories()],
        "again": run("layoutgen:evaluate", parameters | {"EXISTING": layers[OUTPUTS[0]]}),
        "second": run("layoutgen:evaluate", {"DRAWING": str(FOLDER / "changed-2.dxf")}),
    }


def own_files():
    """A drawing and a table that are read only with the options for reading."""
    shapes = {"Hall": box(0, 0, 20, 10), "A": box(0, 0, 2, 2), "Ü": box(10, 0, 12, 2)}
    features = [
        {
            "type": "Feature",
            "geometry": json.loads(core.QgsGeometry.fromWkt(shape).asJson()),
            "properties": {"name": name, "layer": "FLOOR" if name == "Hall" else "EQ-1"},
        }
        for name, shape in shapes.items()
    ]
    drawing, table = FOLDER / "own.geojson", FOLDER / "own.csv"
    drawing.write_text(json.dumps({"type": "FeatureCollection", "features": features}), "utf-8")
    table.write_text("Giver,Taker,weight\nA,Ü,3\n", encoding="cp850")
    files = {"DRAWING": str(drawing), "TABLE_FILE": str(table), "ENCODING": "cp850"}
    files |= {"DRAWING_OUTLINE": "Hall", "DRAWING_LAYERS": "facilities=EQ-*", "DRAWING_UNITS": 1}
    return run("layoutgen:evaluate", files | {"HEADINGS": "Giver=from\n\nTaker=to", "SCALE": 2})


def cancelled():
    feedback = Feedback()
    feedback.progressChanged.connect(feedback.cancel)
    return run(
        "layoutgen:solve", plant("EPSG:25832") | {"GENERATIONS": None, "TIME": 900}, feedback
    )


def over_an_input():
    table = FOLDER / "flows.csv"
    table.write_text("from,to,weight\nPaint,Packing,1\n", encoding="utf-8")
    files = {"FLOWS": str(table), "OUTPUT_FLOWS": str(table)}
    return run("layoutgen:solve", plant("EPSG:25832") | files)


def files_in_the_background():
    """As the dialog runs it: on another thread, from files to a file."""
    crs = core.QgsCoordinateReferenceSystem("PROJ:+proj=tmerc +lon_0=10 +ellps=GRS80 +units=ft")
    hall, rooms, output = (str(FOLDER / name) for name in ("hall.gpkg", "rooms.csv", "out.gpkg"))
    outline = layer("Hall", "MultiPolygon", "", [[box(0, 0, 12, 9)]], "EPSG:25832")
    core.QgsVectorFileWriter.writeAsVectorFormat(outline, hall, "utf-8", crs, "GPKG")
    Path(rooms).write_text("Department,Area\nA,40\nB,25.5\n", encoding="utf-8")
    parameters = {"OUTLINE": hall, "FACILITIES": rooms, "GENERATIONS": 1, OUTPUTS[0]: output}
    algorithm = APPLICATION.processingRegistry().createAlgorithmById("layoutgen:solve")
    context, feedback, loop = core.QgsProcessingContext(), Feedback(), QEventLoop()
    task = core.QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(loop.quit)
    APPLICATION.taskManager().addTask(task)
    loop.exec()
    written = core.QgsVectorLayer(output)
    return {
        "areas": [f.geometry().area() for f in written.getFeatures()],
        "log": feedback.textLog(),
    }


def main():
    Processing.initialize()
    with zipfile.ZipFile(PLUGIN) as archive:
        archive.extractall(FOLDER / "plugins")
    sys.path.append(str(FOLDER / "plugins"))
    qgis.utils.plugin_paths = [str(FOLDER / "plugins")]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("layoutgen_qgis")
    assert qgis.utils.startProcessingPlugin("layoutgen_qgis")

    ProcessingConfig.setSettingValue("LAYOUTGEN_COMMAND", str(FOLDER / "nowhere"))
    seen = {"not found": run("layoutgen:solve", plant("EPSG:25832"))}
    ProcessingConfig.setSettingValue("LAYOUTGEN_COMMAND", COMMAND)
    os.environ["PYTHONHOME"] = str(FOLDER)  # as QGIS for Windows does; fatal to any other Python
    seen["EPSG:4326"] = round_trip("geographic", plant("EPSG:4326") | {"AISLE": 2.5})
    seen["EPSG:25832"] = round_trip("projected", plant("EPSG:25832"))
    seen[""] = round_trip("planar", plant("", others=""))
    seen["bad flow"] = run("layoutgen:solve", plant("EPSG:25832", flows=[("Pant", "Dock", 1)]))
    nameless = layer("Gates", "Point", "name", [["POINT(0 9)", None]], "EPSG:25832")
    seen["bad point"] = run("layoutgen:solve", plant("EPSG:25832") | {"POINTS": nameless})
    seen["machines"] = machine_shop()
    seen["changed"] = changed_plant()
    seen["own files"] = own_files()
    seen["no plant"] = run("layoutgen:evaluate", {})
    seen["files"] = files_in_the_background()
    seen["cancelled"] = cancelled()
    seen["over an input"] = over_an_input()
    qgis.utils.unloadPlugin("layoutgen_qgis")
    seen["unloaded"] = APPLICATION.processingRegistry().providerById("layoutgen") is None
    (FOLDER / "seen.json").write_text(json.dumps(seen), encoding="utf-8")


main()
os._exit(0)  # QGIS may crash while Python tears its objects down
