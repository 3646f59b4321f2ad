"""A drawing's linework, to be seen faintly behind a picture."""

import math

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import dxffile, frames
from layoutgen.importers.dxf.entities.curves import TRACEABLE, effort, trace
from layoutgen.importers.dxf.entities.items import Item, items_of, unfolded
from layoutgen.importers.dxf.entities.layers import given_roles, is_ours
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings
from layoutgen.model import Frame

_MOST_EFFORT = 50_000
_LAID_OUT_ANEW = ("FACILITIES", "AISLES", "FLOWS", "CONSTRAINTS")


def everything(space: ModelSpace) -> list[BaseGeometry]:
    """In planar metres."""
    return _traced(list(unfolded(space.items)), space.scale)


def building(content: bytes, options: Options, frame: Frame) -> list[BaseGeometry]:
    """What stays where it is, in the model's frame. Loads the file anew: problems are pickled."""
    findings = Findings()  # all were reported at the first reading
    space = ModelSpace("", items_of(dxffile.load(content, "").document, "", findings), findings)
    space.given = given_roles(options.layers_by_role, space.layers, "", findings)
    moving = [item for role in _LAID_OUT_ANEW for item in space.on(role)]
    moving += [item for layer, items in space.layers.items() if is_ours(layer) for item in items]
    left_out = {part for item in moving for part in (item, *item.descendants())}
    lines = _traced([item for item in space.items if item not in left_out], frame.metres_per_unit)
    turned = frames.to_local(Frame(frame.origin, frame.angle), shapely.GeometryCollection(lines))
    return list(turned.geoms)


def _traced(items: list[Item], scale: float) -> list[BaseGeometry]:
    """Of a huge drawing, the fullest layers are thinned out."""
    layers: dict[str, list[Item]] = {}
    for item in items:
        if item.kind in TRACEABLE:
            layers.setdefault(item.layer, []).append(item)
    shown: list[Item] = []
    left = _MOST_EFFORT
    for index, layer in enumerate(sorted(layers.values(), key=len)):
        share = max(left / (len(layers) - index), 1)
        shown += (some := layer[:: math.ceil(effort(layer) / share)])
        left -= effort(some)
    return list(trace(shown, scale).lines)
