"""Drawing the model's shapes and texts in a document's units and coordinates."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import ezdxf
from ezdxf import colors
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic, Hatch, LWPolyline, MText
from ezdxf.enums import MTextEntityAlignment
from ezdxf.math import Matrix44, Vec2

from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.dxf import layers
from layoutgen.exporters.plan.labels import Line, readable
from layoutgen.formats import xdata
from layoutgen.model import Frame, Rect

Points = Iterable[Sequence[float]]

# An emoji or a rare ideograph would take two escapes, which GDAL turns into invalid UTF-8.
_PAST_ESCAPES = re.compile("([\U00010000-\U0010ffff])")


@cache
def colour_attributes(colour: str | None) -> dict[str, Any]:
    """A true colour, and the nearest indexed one for R2000."""
    if colour is None:
        return {}
    rgb = colors.RGB.from_hex(colour)
    index = min(range(8, 255), key=lambda aci: math.dist(colors.aci2rgb(aci), rgb))
    return {"color": index, "true_color": colors.rgb2int(rgb)}


def escaped(text: str, utf8: bool = True) -> str:
    """MTEXT that shows exactly this text, in AutoCAD and through GDAL."""
    plain = re.sub(r"[\\{}]", r"\\\g<0>", printable(text)).replace("^", "^ ")
    plain = re.sub(r"%(?=%)|(?<=\\[UuMm])(?=\+)", r"\g<0>{}", plain)  # an empty group parts codes
    if plain.isascii():
        return plain
    # Some readers take all from an escape up to a semicolon for a formatting code.
    pieces = _PAST_ESCAPES.split(plain.replace(";", r"\U+003B"))
    pieces[::2] = map(xdata.to_ascii, pieces[::2])
    return "".join(pieces) if utf8 else "?".join(pieces[::2])


def corners(rect: Rect) -> list[tuple[float, float]]:
    return [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)]


class Pen:
    """Takes metres in ``frame``."""

    def __init__(self, document: Drawing, frame: Frame) -> None:
        self.document, self.frame = document, frame
        self.space = document.modelspace()
        self.found = list(self.space)  # what was there before this pen drew anything
        self.scale = 1 / frame.metres_per_unit
        self.shape_blocks: dict[object, str] = {}  # the blocks made so far, by their shapes
        self._utf8 = document.dxfversion >= ezdxf.DXF2007
        self._matrix = Matrix44.chain(
            Matrix44.z_rotate(math.radians(frame.angle)),
            Matrix44.translate(*frame.origin, 0),
            Matrix44.scale(self.scale),
        )

    def placed(self, points: Points) -> list[Vec2]:
        return list(self._matrix.fast_2d_transform(points))

    def ring(self, layer: str, points: Points, colour: str | None = None) -> LWPolyline:
        attributes = {"layer": layer, **colour_attributes(colour)}
        return self.space.add_lwpolyline(
            self.placed(points), "xy", close=True, dxfattribs=attributes
        )

    def stroke(
        self, layer: str, points: Points, widths: Iterable[tuple[float, float]], colour: str
    ) -> LWPolyline:
        """An open line, with a start and an end width for the stretch after each point."""
        vertices = [
            (*point, start * self.scale, end * self.scale)
            for point, (start, end) in zip(self.placed(points), widths, strict=True)
        ]
        attributes = {"layer": layer, **colour_attributes(colour)}
        return self.space.add_lwpolyline(vertices, "xyse", dxfattribs=attributes)

    def circle(self, layer: str, at: Sequence[float], radius: float, colour: str) -> DXFGraphic:
        attributes = {"layer": layer, **colour_attributes(colour)}
        return self.space.add_circle(self.placed([at])[0], radius * self.scale, attributes)

    def fill(self, rings: Iterable[Points], colour: str, layer: str = layers.FILLS) -> Hatch:
        hatch = self.space.add_hatch(dxfattribs={"layer": layer})
        hatch.update_dxf_attribs(colour_attributes(colour))
        for ring in rings:
            hatch.paths.add_polyline_path(self.placed(ring))
        return hatch

    def point(self, layer: str, at: Sequence[float]) -> DXFGraphic:
        return self.space.add_point(self.placed([at])[0], dxfattribs={"layer": layer})

    def text(self, layer: str, line: Line, colour: str | None = None) -> MText:
        attributes = {
            "layer": layer,
            "style": layers.TEXT_STYLE,
            "insert": self.placed([line.centre])[0],
            "char_height": line.height * self.scale,
            "rotation": readable(line.angle, self.frame.angle) + self.frame.angle,
            "attachment_point": MTextEntityAlignment.MIDDLE_CENTER,
        }
        content = escaped(line.text, self._utf8)
        return self.space.add_mtext(content, attributes | colour_attributes(colour))

    def group(self, name: str, members: Iterable[DXFGraphic]) -> None:
        """As ``groups.new`` does, but without comparing the name with every other."""
        table = self.document.groups.object_dict
        attributes = {"owner": table.dxf.handle, "unnamed": 0, "selectable": 1}
        group: Any = self.document.objects.add_dxf_object_with_reactor("GROUP", attributes)
        table.add(name, group)
        group.set_data(members)

    def dash(self, entity: DXFGraphic, length: float) -> None:
        drawing_scale = self.document.header.get("$LTSCALE", 1)
        entity.dxf.linetype = layers.DASHED
        entity.dxf.ltscale = length * self.scale / (abs(drawing_scale) or 1)

    def store(self, entity: DXFGraphic, fields: Mapping[str, object]) -> None:
        strings = xdata.encode(fields, ascii_only=not self._utf8)
        entity.set_xdata(xdata.APPID, [(1000, string) for string in strings])
