"""What an architect's drawing holds besides the problem: walls, a grid, a frame, a title block."""

from string import ascii_uppercase

import ezdxf
import shapely
from ezdxf.enums import TextEntityAlignment

MM = 1000  # the methods take metres, and draw millimetres
WALL = 0.4
COLOURS = {
    "OUTLINE": 5,
    "OBSTACLES": 8,
    "AISLES": 42,
    "COLUMNS": 8,
    "POINTS": 30,
    "A-WALL": 8,
    "A-DOOR": 30,
    "A-GRID": 8,
}


def scaled(points):
    return [(round(x * MM, 3), round(y * MM, 3)) for x, y in points]


class Sheet:
    def __init__(self):
        self.document = ezdxf.new("R2010", units=ezdxf.units.MM)
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        self.space = self.document.modelspace()

    def on(self, layer):
        if layer not in self.document.layers:
            self.document.layers.add(layer, color=COLOURS.get(layer, 7))
        return {"layer": layer}

    def line(self, layer, start, end):
        self.space.add_line(*scaled([start, end]), dxfattribs=self.on(layer))

    def ring(self, layer, polygon):
        points = scaled(polygon.exterior.coords[:-1])
        self.space.add_lwpolyline(points, close=True, dxfattribs=self.on(layer))

    def text(self, layer, text, at, height=0.6, align="LEFT"):
        entity = self.space.add_text(text, height=height * MM, dxfattribs=self.on(layer))
        entity.set_placement(*scaled([at]), align=TextEntityAlignment[align])

    def paragraph(self, layer, lines, at, height=0.6):
        placed = {"insert": scaled([at])[0], "char_height": height * MM}
        self.space.add_mtext("\\P".join(lines), self.on(layer) | placed)

    def solid(self, layer, polygon):
        self.ring(layer, polygon)
        hatch = self.space.add_hatch(color=ezdxf.const.BYLAYER, dxfattribs=self.on(layer))
        hatch.paths.add_polyline_path(scaled(polygon.exterior.coords[:-1]))

    def building(self, outline, doors):
        """``doors`` gives each door's place on the outline, and the way that leads out of it."""
        self.ring("OUTLINE", outline)
        walls = outline.buffer(WALL, join_style="mitre") - outline
        for name, ((x, y), (dx, dy)) in doors.items():
            opening = walls & shapely.Point(x, y).buffer(2, cap_style="square")
            walls -= opening
            self.ring("A-DOOR", opening)
            self.space.add_point(*scaled([(x, y)]), dxfattribs=self.on("POINTS"))
            align = {-1: "MIDDLE_RIGHT", 0: "MIDDLE_CENTER", 1: "MIDDLE_LEFT"}[dx]
            self.text("POINTS", name, (x + dx, y + 1.3 * dy), align=align)
        for wall in shapely.get_parts(walls):
            self.solid("A-WALL", wall)

    def grid(self, xs, ys):
        """Ticks and bubbles above the building and to its left."""
        marks = [(str(k), (x, ys[-1]), (0, 1)) for k, x in enumerate(xs, 1)]
        marks += [(ascii_uppercase[k], (xs[0], y), (-1, 0)) for k, y in enumerate(ys)]
        for name, (x, y), (dx, dy) in marks:
            centre = (x + 4 * dx, y + 4 * dy)
            self.line("A-GRID", (x + dx, y + dy), (x + 3 * dx, y + 3 * dy))
            self.space.add_circle(*scaled([centre]), MM, dxfattribs=self.on("A-GRID"))
            self.text("A-GRID", name, centre, 0.8, "MIDDLE_CENTER")

    def save(self, path, frame, title, subtitle):
        """With a frame round the sheet, and the title block in its lower right corner."""
        left, bottom, right, top = frame
        self.ring("A-SHEET", shapely.box(*frame))
        self.ring("A-SHEET", shapely.box(right - 30, bottom, right, bottom + 9))
        self.line("A-SHEET", (right - 30, bottom + 2.6), (right, bottom + 2.6))
        self.text("A-SHEET", title, (right - 29, bottom + 6.2), 1.3)
        self.text("A-SHEET", subtitle, (right - 29, bottom + 3.9), 0.8)
        self.text("A-SHEET", "A layoutgen sample. Drawn in millimetres.", (right - 29, bottom + 1))
        centre = ((left + right) / 2, (bottom + top) / 2)
        self.document.set_modelspace_vport(1.1 * (top - bottom) * MM, *scaled([centre]))
        self.document.saveas(path)
