"""Small drawings whose machines are blocks."""

import ezdxf
import shapely

from layoutgen import Layout, Rect, evaluate, write
from tests.importers.drawings import Plan, corners


class Shop(Plan):
    """It has a block Lathe of 4 by 2, whose base point lies off its front left corner."""

    def __init__(self, folder, **how):
        super().__init__(folder, **how)
        self.lathe = self.block("Lathe", 1, 0.5, 5, 2.5)
        self.lathe.add_circle((1.5, 1), 0.25)

    def block(self, name, *box, **attributes):
        block = self.document.blocks.new(name)
        if box:
            block.add_lwpolyline(corners(*box), close=True, dxfattribs=attributes)
        return block

    def insert(self, at, block="Lathe", tags=None, **attributes):
        insert = self.space.add_blockref(block, at, {"layer": "FACILITIES"} | attributes)
        for tag, value in (tags or {}).items():
            insert.add_attrib(tag, value, insert.matrix44().transform((2, 1)))
        return insert


def moved(problem, **places):
    """The result of putting facilities' centres at (x, y, turn), and leaving the others."""
    rects, turns = dict(Layout(problem, {}).drawn.rects), {}
    for facility in problem.facilities:
        if facility.name in places:
            x, y, turns[facility.name] = places[facility.name]
            sides = facility.footprint or (facility.drawn.length, facility.drawn.width)
            length, width = sides[:: -1 if turns[facility.name] % 180 else 1]
            rects[facility.name] = Rect(
                x - length / 2, y - width / 2, x + length / 2, y + width / 2
            )
    return evaluate(Layout(problem, rects, aisles=problem.drawn_aisles, turns=turns))


def written(result, path):
    write(result, path)
    document = ezdxf.readfile(path)
    audit = ezdxf.readfile(path).audit()
    assert not audit.errors + audit.fixes
    return document


def equipment(document):
    inserts = document.modelspace().query("INSERT[layer=='LAYOUT-EQUIPMENT']")
    return {
        insert.get_xdata("LAYOUTGEN")[1].value.removeprefix("name="): insert for insert in inserts
    }


def linework(layout, name):
    return layout.on_floor(name, layout.named[name].symbol.shape)


def apart(a, b):
    return shapely.hausdorff_distance(a, b)
