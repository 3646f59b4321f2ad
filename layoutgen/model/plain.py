"""Whatever a script gives, as the plain numbers, texts and collections that the model holds.

Nothing here refuses a value. What has no plain form is left as it came, for `validation` to name.
"""

from collections.abc import Callable, Iterable, Mapping, Set
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from operator import is_
from typing import Any

import numpy as np
import shapely

from layoutgen.model.rect import Rect

Form = Callable[[Any], Any]


def settle(frozen: object, forms: Mapping[str, Form]) -> None:
    """Put these fields of a dataclass that is being made into their forms."""
    for key, form in forms.items():
        given = getattr(frozen, key)
        if (value := form(given)) is not given:
            object.__setattr__(frozen, key, value)


def scalar(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        return value.item()
    return value


def text(value: Any) -> Any:
    return value if type(value) is str else scalar(value)


def number(value: Any) -> Any:
    """False is 0, as in ``aisle=False``, but True names no amount."""
    if value is None or type(value) is float or type(value) is int:
        return value
    if isinstance(value := scalar(value), int):
        return value if value is True else int(value)
    with suppress(OverflowError, ValueError):
        return float(value) if isinstance(value, Real | Decimal) else value
    return value


def weight(value: Any) -> Any:
    """A matrix of truths says which pairs have a flow."""
    return 1 if (value := number(value)) is True else value


def whole(value: Any) -> Any:
    if isinstance(value := scalar(value), bool):
        return value
    value = number(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def flag(value: Any) -> Any:
    """A word is taken only where it means what Python makes of it."""
    if isinstance(value, str) and value.casefold() in ("yes", "true", ""):
        return bool(value)
    value = number(value)
    return (
        bool(value) if value is None or (type(value) in (int, float) and value in (0, 1)) else value
    )


def rect(value: Any) -> Any:
    if type(value) is Rect and {*map(type, value)} <= {float, int}:
        return value
    corners = sequence(value) if _is_ordered(value) else ()
    return Rect(*map(number, corners)) if len(corners) == len(Rect._fields) else value


def box(value: Any) -> Any:
    """A rectangle from any two opposite corners."""
    found = rect(value)
    if type(found) is not Rect or not {*map(type, found)} <= {float, int}:
        return found
    if found.x0 > found.x1 or found.y0 > found.y1:
        (x0, x1), (y0, y1) = sorted(found[::2]), sorted(found[1::2])
        return Rect(x0, y0, x1, y1)
    return found


def point(value: Any) -> Any:
    """Its x and y, without any height."""
    if isinstance(value, shapely.Point) and not value.is_empty:
        return value.x, value.y
    if type(value) is tuple and len(value) == 2 and {*map(type, value)} <= {float, int}:
        return value
    place = sequence(value) if _is_ordered(value) else ()
    return tuple(map(number, place[:2])) if len(place) in (2, 3) else value


def region(value: Any) -> Any:
    """Polygons alone. Cutting one by another may leave lines beside them, which hold no floor."""
    if not isinstance(value, shapely.Geometry):
        return value
    if isinstance(value, shapely.GeometryCollection) and value.area and value.is_valid:
        value = shapely.union_all([part for part in _parts(value) if part.area])
    return shapely.force_2d(value) if shapely.get_coordinate_dimension(value) > 2 else value


def regions(value: Any) -> Any:
    """By name, without the empty ones."""
    found = by_name(region, value)
    if isinstance(found, dict) and any(map(_is_empty, found.values())):
        return {name: shape for name, shape in found.items() if not _is_empty(shape)}
    return found


def solids(value: Any) -> Any:
    """Without the empty ones. A line may be meant as a wall, so it stays to be refused."""
    found = each(_solid, (value,) if isinstance(value, shapely.Geometry) else value)
    if isinstance(found, tuple | list) and any(map(_is_empty, found)):
        return tuple(shape for shape in found if not _is_empty(shape))
    return found


def _solid(value: Any) -> Any:
    return value if thin_parts(value) else region(value)


def _is_empty(value: Any) -> bool:
    return isinstance(value, shapely.Geometry) and value.is_empty


def _parts(shape: shapely.Geometry) -> list[shapely.Geometry]:
    if isinstance(shape, shapely.GeometryCollection):
        return [part for member in shape.geoms for part in _parts(member)]
    return [shape]


def thin_parts(value: Any) -> list[shapely.Geometry]:
    """Its lines and points."""
    found = _parts(value) if isinstance(value, shapely.Geometry) else []
    return [part for part in found if not (part.area or part.is_empty)]


def sequence(value: Any) -> Any:
    """A list stays the caller's own list, which a script may add to."""
    if isinstance(value, tuple | list):
        return value
    if value is None:
        return ()
    return tuple(value) if _is_collection(value) else value


def each(form: Form, values: Any) -> Any:
    if not isinstance(values := sequence(values), tuple | list):
        return values
    formed = [form(value) for value in values]
    if _are_same(formed, values):
        return values
    return formed if isinstance(values, list) else tuple(formed)


def by_name(form: Form, values: Any) -> Any:
    """From a mapping, or from pairs in which no name repeats."""
    if hasattr(values, "items"):
        pairs = list(values.items())
    elif not isinstance(values := sequence(values), tuple | list):
        return values
    else:
        pairs = list(values)
    try:
        formed = {text(name): form(value) for name, value in pairs}
    except (TypeError, ValueError):
        return values
    if len(formed) < len(pairs):
        return values
    is_same = isinstance(values, dict) and _are_same(formed, values)
    return values if is_same and _are_same(formed.values(), values.values()) else formed


def _are_same(formed: Iterable[Any], given: Iterable[Any]) -> bool:
    return all(map(is_, formed, given))


def _is_collection(value: Any) -> bool:
    is_one_thing = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_one_thing


def _is_ordered(value: Any) -> bool:
    return _is_collection(value) and not isinstance(value, Set)
