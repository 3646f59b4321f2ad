"""Small drawings, made in a line or two."""

import json

import ezdxf
import pytest
import shapely

from layoutgen import InputError, read


def corners(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Plan:
    """A DXF in the making, by default in metres and with a floor of 40 by 30."""

    def __init__(self, folder, floor=(0, 0, 40, 30), version="R2010", units=6):
        self.path = folder / "plant.dxf"
        self.document = ezdxf.new(version, units=units)
        self.space = self.document.modelspace()
        if floor:
            self.box("OUTLINE", *floor)

    def box(self, layer, x0, y0, x1, y1, text=None):
        if text:
            self.text(layer, text, (x0 + x1) / 2, (y0 + y1) / 2)
        return self.ring(layer, corners(x0, y0, x1, y1))

    def ring(self, layer, points, close=True):
        return self.space.add_lwpolyline(points, "xyb", close=close, dxfattribs={"layer": layer})

    def lines(self, layer, *points):
        for index in range(len(points) - 1):
            self.space.add_line(*points[index : index + 2], dxfattribs={"layer": layer})

    def text(self, layer, text, x=100, y=100):
        return self.space.add_mtext(text, {"layer": layer, "insert": (x, y), "char_height": 0.5})

    def save(self, **how):
        self.document.saveas(self.path, **how)
        return self.path

    def read(self, *tables, **options):
        return read(self.save(), *tables, **options)

    def faults(self, *tables, **options):
        return faults(self.save(), *tables, **options)


def feature(shape=None, **properties):
    geometry = None if shape is None else shapely.geometry.mapping(shape)
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def floor(shape=None, **properties):
    return feature(shape or shapely.box(0, 0, 40, 30), role="outline", units="m", **properties)


def geojson(folder, *features, **members):
    path = folder / "plant.geojson"
    document = {"type": "FeatureCollection", **members, "features": features}
    path.write_text(json.dumps(document), encoding="utf-8")
    return path


def table(folder, text, name="table.csv"):
    path = folder / name
    path.write_text(text, encoding="utf-8")
    return path


def faults(*paths, **options):
    with pytest.raises(InputError) as raised:
        read(*paths, **options)
    return str(raised.value)


def notices(problem):
    return "\n".join(problem.source.notices)


def by_name(problem):
    return {facility.name: facility for facility in problem.facilities}
