"""Machines as a maker's library draws them: from above, in metres, with the front at the bottom."""

import shapely
from drafting import MM, scaled


class Block:
    """Its base point is the front left corner, and its extent is ``length`` by ``width``."""

    def __init__(self, document, name, length, width):
        self.block, self.length, self.width = document.blocks.new(name), length, width
        self.block.add_attdef("NAME", *scaled([(0, -0.6)]), height=0.3 * MM)

    def box(self, x0, y0, x1, y1, bevel=0.0):
        shape = shapely.box(x0 + bevel, y0 + bevel, x1 - bevel, y1 - bevel)
        shape = shape.buffer(bevel, join_style="bevel") if bevel else shape
        self.block.add_lwpolyline(scaled(shape.exterior.coords[:-1]), close=True)

    def line(self, *points):
        self.block.add_lwpolyline(scaled(points))

    def circle(self, x, y, radius):
        self.block.add_circle(*scaled([(x, y)]), radius * MM)

    def axis(self, y):
        ends = scaled([(-0.3, y), (self.length + 0.3, y)])
        self.block.add_line(*ends, {"linetype": "CENTER", "ltscale": 200, "color": 1})

    def rollers(self, x0, y0, x1, y1):
        self.box(x0, y0, x1, y1)
        for k in range(1, round((x1 - x0) / 0.25)):
            self.line((x0 + 0.25 * k, y0), (x0 + 0.25 * k, y1))


def saw(b):
    b.rollers(0, 0.5, 2, 1.1)
    b.box(2, 0.2, 3.2, 1.8, 0.1)
    b.circle(2.6, 1.45, 0.28)
    b.circle(2.6, 0.55, 0.28)
    b.rollers(3.2, 0.5, 4.5, 1.1)
    b.box(2.2, 0, 2.7, 0.2)


def lathe(b):
    b.box(0, 0.2, 3.4, 1.7, 0.12)
    b.box(0.15, 0.6, 0.9, 1.4)  # headstock, chuck, turret and tailstock
    b.box(0.9, 0.8, 1.1, 1.2)
    b.circle(1.8, 1.35, 0.25)
    b.line((2.9, 0.85), (2.5, 0.85), (2.3, 1), (2.5, 1.15), (2.9, 1.15), (2.9, 0.85))
    b.box(2.5, 0, 3.1, 0.2)
    b.box(0.3, 1.7, 2.2, 2)
    b.rollers(3.4, 0.7, 4.2, 1.2)
    b.axis(1)


def mill(b):
    b.box(0.4, 0.2, 2.8, 2.1, 0.15)
    b.box(0.9, 0.5, 2.3, 1.1)
    for y in (0.65, 0.8, 0.95):
        b.line((0.9, y), (2.3, y))
    b.box(1.3, 1.3, 1.9, 2.1)
    b.circle(0.5, 1.6, 0.5)  # the tool magazine
    b.box(0.8, 2.1, 2.6, 2.6)
    b.box(2.5, 0, 3, 0.2)


def drill(b):
    b.box(0, 0, 2.2, 1.4, 0.08)
    b.circle(0.45, 0.9, 0.3)
    b.box(0.75, 0.78, 2, 1.02)
    b.circle(1.5, 0.6, 0.18)


def grinder(b):
    b.box(0, 0.2, 3.2, 0.9, 0.08)
    b.box(0.5, 0.4, 2.7, 0.7)
    b.box(1.1, 0.9, 2.1, 1.8)
    b.circle(2.6, 1.4, 0.35)
    for x in (1.2, 2):
        b.circle(x, 0.1, 0.1)
    b.axis(0.55)


def hobber(b):
    b.box(0, 0, 2.2, 2, 0.2)
    for radius in (0.45, 0.15):
        b.circle(0.8, 0.8, radius)
    b.box(1.4, 0.5, 2, 1.1)
    b.box(2.2, 0.6, 2.8, 2)


def washer(b):
    b.rollers(0, 0.3, 0.75, 1.1)
    b.box(0.75, 0, 2.85, 1.6, 0.1)
    for x in (1.3, 2.3):
        b.circle(x, 1.2, 0.22)
    b.rollers(2.85, 0.3, 3.6, 1.1)


def rack(b):
    b.box(0, 0, 5.4, 1.2)
    for k in range(6):
        b.box(0.1 + 0.88 * k, 0.08, 0.9 + 0.88 * k, 1.12)


def bench(b):
    b.box(0, 0, 3, 1)
    b.box(0, 1, 3, 1.4)
    b.box(0.3, 0.1, 0.6, 0.5)
    b.circle(2.3, 0.5, 0.3)


LIBRARY = {
    "Saw": (saw, 4.5, 1.8),
    "Lathe": (lathe, 4.2, 2),
    "Mill": (mill, 3, 2.6),
    "Drill": (drill, 2.2, 1.4),
    "Grinder": (grinder, 3.2, 1.8),
    "Hobber": (hobber, 2.8, 2),
    "Washer": (washer, 3.6, 1.6),
    "Rack": (rack, 5.4, 1.2),
    "Bench": (bench, 3, 1.4),
}


def define(document):
    document.linetypes.add("CENTER", [2.0, 1.25, -0.25, 0.25, -0.25], description="____ _ ____")
    for name, (draw, length, width) in LIBRARY.items():
        draw(Block(document, name, length, width))
