"""From a GeoJSON's coordinates to true metres."""

import math
import re
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.formats import frames
from layoutgen.importers.words.units import frame_of_size
from layoutgen.model import Frame

LONGITUDE_LATITUDE = "OGC:CRS84"
_CURE = "Name the CRS with --crs, as in --crs EPSG:25832, or give --units for plain coordinates."


def named_crs(document: dict[str, Any], place: str) -> str | None:
    """The CRS of the legacy ``crs`` member."""
    member = document.get("crs")
    if not member or isinstance(member, str):
        return member or None
    properties = member.get("properties") if isinstance(member, dict) else None
    if isinstance(properties, dict) and properties.get("name"):
        return str(properties["name"])
    if isinstance(properties, dict) and re.fullmatch(r"\d+", str(properties.get("code"))):
        return f"EPSG:{properties['code']}"
    raise InputError(f"{place}: its 'crs' member names no CRS. {_CURE}")


def local_frame(name: str, near: BaseGeometry, place: str) -> Frame:
    """A transverse Mercator projection that is true to scale at ``near``.

    It keeps the CRS's own ellipsoid, so that no datum shift spoils the way back.
    """
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    try:
        crs = CRS.from_user_input(name)
        if crs.is_engineering:  # a site's own grid, which is plain already
            return frame_of_size(crs.axis_info[0].unit_conversion_factor)
        if crs.ellipsoid is None or not (crs.is_geographic or crs.is_projected):
            raise InputError(f"{place}: the CRS '{name}' is not one of a map. {_CURE}")
        figure = f"+a={crs.ellipsoid.semi_major_metre!r} +b={crs.ellipsoid.semi_minor_metre!r}"
        to_degrees = Transformer.from_crs(crs, f"+proj=longlat {figure}", always_xy=True)
    except (ProjError, LookupError):
        raise InputError(f"{place}: the CRS '{name}' is not known. {_CURE}") from None
    x0, y0, x1, y1 = near.bounds
    across_date_line = crs.is_geographic and x1 - x0 > 180
    longitude, latitude = to_degrees.transform(
        x0 if across_date_line else (x0 + x1) / 2, (y0 + y1) / 2
    )
    in_range = not crs.is_geographic or max(abs(x0) / 4, abs(x1) / 4, abs(y0), abs(y1)) <= 90
    if not (in_range and math.isfinite(longitude + latitude)):
        meant = "longitude and latitude" if crs.is_geographic else f"in {name}"
        raise InputError(
            f"{place}: coordinates such as {x1:.9g}, {y1:.9g} are not {meant}. {_CURE}"
        )
    projection = f"+proj=tmerc +lat_0={latitude:.4f} +lon_0={longitude:.4f} +k=1 {figure} +units=m"
    return Frame(crs=name, projection=projection)


def check_extent(frame: Frame, outline: BaseGeometry, place: str) -> None:
    """Plain coordinates that are taken for degrees make a floor the size of a country."""
    points = shapely.get_coordinates(frames.to_local(frame, outline))
    if frame.crs is not None and not np.abs(points).max() < 50_000:
        meant = "longitude and latitude" if frame.crs == LONGITUDE_LATITUDE else frame.crs
        raise InputError(f"{place}: read as {meant}, the outline is over 100 km across. {_CURE}")


def x_axis(frame: Frame) -> float:
    """Degrees from true east to the CRS's own x axis, at the projection's centre."""
    if frame.crs is None:
        return 0.0
    x, y = frames.to_source(frame, shapely.Point(0, 0)).coords[0]
    step = frames.to_source(frame, shapely.Point(0, 1)).distance(shapely.Point(x, y))
    north = shapely.LineString([(x, y - step), (x, y + step)])
    (x0, y0), (x1, y1) = frames.to_local(frame, north).coords
    return round(math.degrees(math.atan2(x0 - x1, y1 - y0)), 6) + 0.0
