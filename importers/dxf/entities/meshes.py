"""Meshes as they are seen from above."""

from collections.abc import Iterator

import numpy as np
import shapely
from ezdxf.render import MeshBuilder

from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.shapes import regions


def is_mesh(item: Item) -> bool:
    entity = item.entity
    return item.kind == "MESH" or (
        item.kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
    )


def silhouette(item: Item) -> Iterator[np.ndarray]:
    """The rings around all its faces, and a line for each upright face outside them."""
    load = MeshBuilder.from_mesh if item.kind == "MESH" else MeshBuilder.from_polyface
    mesh = load(item.entity)
    if item.matrix is not None:
        mesh.vertices = list(item.matrix.transform_vertices(mesh.vertices))
    corners = np.array([(vertex.x, vertex.y) for vertex in mesh.vertices])
    if not np.isfinite(corners).all():
        raise ValueError("a vertex is no number")
    rims = [shapely.LineString(corners[[*face, face[0]]]) for face in mesh.faces if len(face) > 1]
    shadow = regions.joined(map(regions.inside, rims))
    near = shadow.buffer(1e-9 * np.abs(corners).max())
    shapely.prepare(near)
    upright = shapely.line_merge(shapely.union_all([rim for rim in rims if not near.covers(rim)]))
    for line in (*shapely.get_rings(shapely.get_parts(shadow)), *shapely.get_parts(upright)):
        yield shapely.get_coordinates(line)
