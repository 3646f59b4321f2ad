"""The drawing that a layout goes into: a copy of the source, or a new one."""

from dataclasses import replace

import ezdxf
from ezdxf.document import Drawing
from ezdxf.entities import DXFEntity

from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.pen import colour_attributes
from layoutgen.exporters.dxf.repairs import repair
from layoutgen.formats import dxffile, xdata
from layoutgen.model import Frame, Rect, Source

_UNIT_CODES = {0.0254: 1, 0.3048: 2, 0.001: 4, 0.01: 5, 1.0: 6, 1000.0: 7, 0.9144: 10, 0.1: 14}
_NARROWEST_WINDOW = 1.4  # width over height
_UNSET_EXTENT = 1e19


def frame_of(source: Source) -> Frame:
    """A map's degrees or stretched metres would not measure true in CAD: its local ones do."""
    if source.frame.crs is None:
        return source.frame
    return replace(source.frame, crs=None, units="m", metres_per_unit=1.0)


def open_document(source: Source) -> Drawing:
    units = _UNIT_CODES.get(frame_of(source).metres_per_unit, 0)
    if source.kind != "dxf" or not source.content:
        return ezdxf.new("R2010", units=units)
    document = dxffile.load(source.content, str(source.drawing)).document
    repair(document)
    if document.dxfversion < ezdxf.DXF2000:  # has no LWPOLYLINE, MTEXT, HATCH or units
        document.dxfversion = ezdxf.DXF2004
        document.units = units
    return document


def prepare(document: Drawing) -> None:
    """With our layers ready, and cleared of any earlier layout."""
    _clear(document)
    _add_resources(document)


def show(document: Drawing, view: Rect) -> None:
    """Make the drawing open on this part of model space."""
    height = 1.08 * max(view.width, view.length / _NARROWEST_WINDOW)
    from_above = {"target": (0, 0, 0), "direction": (0, 0, 1), "view_twist": 0, "view_mode": 0}
    # Changed in place: a viewport that is replaced leaves its sun and dictionaries orphaned.
    for viewport in document.viewports.get_config("*Active") or [document.viewports.new("*Active")]:
        viewport.update_dxf_attribs(from_above | {"center": view.centre, "height": height})
        viewport.dxf.aspect_ratio = _NARROWEST_WINDOW
    header, space = document.header, document.modelspace()
    header["$TILEMODE"] = 1
    low: tuple[float, ...] = (*view[:2], 0.0)
    high: tuple[float, ...] = (*view[2:], 0.0)
    old_low, old_high = header.get("$EXTMIN", low), header.get("$EXTMAX", high)
    if -_UNSET_EXTENT < old_low[0] < old_high[0] < _UNSET_EXTENT:
        low, high = tuple(map(min, low, old_low)), tuple(map(max, high, old_high))
    header["$EXTMIN"], header["$EXTMAX"] = low, high
    space.dxf.extmin, space.dxf.extmax = low, high


def _layer_of(entity: DXFEntity) -> str:
    """An entity of a kind that ezdxf does not know has no layer."""
    return entity.dxf.layer.upper() if entity.dxf.is_supported("layer") else ""


def _clear(document: Drawing) -> None:
    space = document.modelspace()
    earlier = [e for e in space if _layer_of(e) in layers.STYLES]
    handles = {entity.dxf.handle for entity in earlier}
    for name, group in list(document.groups):
        emptied = len(group) > 0 and handles.issuperset(group.handles())
        if emptied or name.upper().startswith(layers.GROUP_PREFIX):
            group.clear()
            document.groups.object_dict.remove(name)
    for entity in earlier:
        document.entitydb.delete_entity(entity)
    space.purge()


def _add_resources(document: Drawing) -> None:
    """What is there already stays as the planner has set it."""
    if xdata.APPID not in document.appids:
        document.appids.add(xdata.APPID)
    if layers.TEXT_STYLE not in document.styles:
        document.styles.add(layers.TEXT_STYLE, font="arial.ttf")
    if layers.DASHED not in document.linetypes:
        document.linetypes.add(layers.DASHED, layers.DASHES, description="Dashed __ __ __")
    for name, look in layers.STYLES.items():
        if name not in document.layers:
            layer = document.layers.add(
                name, lineweight=look.lineweight, **colour_attributes(look.colour)
            )
            layer.description = look.description
            if name == layers.FILLS:
                layer.transparency = 0.2  # the source's grid lines and floor marks show through
