"""A graph that holds a shortest rectilinear path between any two given places in the lanes.

Through each place and each corner of the lanes run two tracks, one along each axis, as far as the
lanes allow. Their crossings are the nodes.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from layoutgen.model.rect import Point
from layoutgen.model.routes.lanes import PLAY, Lanes


class Tracks:
    nodes: np.ndarray  # [node, x y]
    edges: np.ndarray  # [edge, 2]: the nodes that follow each other on a track, the lower first
    node_at: dict[Point, int]  # of each given place

    def __init__(self, lanes: Lanes, places: Sequence[Point]) -> None:
        keys = np.concatenate([np.reshape(places, (-1, 2)), _corners(lanes)])
        keys = np.column_stack([_merged(keys[:, 0]), _merged(keys[:, 1])])
        walls = Lanes(lanes.shape.buffer(2 * PLAY, join_style="mitre"), lanes.width).edges
        along_x, along_y = (_tracks(walls, keys, axis) for axis in (0, 1))
        crossing = _spans(along_x, along_y[:, 0]) & _spans(along_y, along_x[:, 0]).T
        on_x, on_y = np.nonzero(crossing)
        self.nodes = np.column_stack([along_y[on_y, 0], along_x[on_x, 0]])
        self.edges = np.concatenate([_neighbours(on_x), _neighbours(on_y)])
        numbers = {node: number for number, node in enumerate(map(tuple, self.nodes.tolist()))}
        self.node_at = {
            place: numbers[x, y] for place, (x, y) in zip(places, keys.tolist(), strict=False)
        }


def _corners(lanes: Lanes) -> np.ndarray:
    """With more along slanted edges, where a truck must go in steps."""
    edges = lanes.edges
    slanted = edges[np.abs(edges[:, 1] - edges[:, 0]).min(axis=1) > lanes.width / 4]
    steps = shapely.segmentize(shapely.linestrings(slanted), lanes.width / 4)
    return np.concatenate([edges[:, 0], shapely.get_coordinates(steps)])


def _merged(values: np.ndarray) -> np.ndarray:
    """Values that differ only by the play become their middle: two edges make a centre line."""
    distinct, index = np.unique(values, return_inverse=True)
    first = 0
    while first < len(distinct):
        end = int(np.searchsorted(distinct, distinct[first] + 2.5 * PLAY, side="right"))
        distinct[first:end] = (distinct[first] + distinct[end - 1]) / 2
        first = end
    return distinct[index]


def _tracks(walls: np.ndarray, keys: np.ndarray, axis: int) -> np.ndarray:
    """[track, (across, low, high)], in order."""
    along, across = walls[:, :, axis], walls[:, :, 1 - axis]
    tracks = []
    for at in np.unique(keys[:, 1 - axis]).tolist():
        cut = (across[:, 0] > at) != (across[:, 1] > at)
        (u0, u1), (v0, v1) = along[cut].T, across[cut].T
        ends = np.sort(u0 + (u1 - u0) * (at - v0) / (v1 - v0))
        holding = np.unique(np.searchsorted(ends, keys[keys[:, 1 - axis] == at, axis]) // 2)
        tracks += [(at, low, high) for low, high in ends.reshape(-1, 2)[holding].tolist()]
    return np.array(tracks)


def _spans(tracks: np.ndarray, values: np.ndarray) -> np.ndarray:
    return (tracks[:, 1:2] <= values) & (values <= tracks[:, 2:3])


def _neighbours(track_of_node: np.ndarray) -> np.ndarray:
    order = np.argsort(track_of_node, kind="stable")
    pairs = np.column_stack([order[:-1], order[1:]])
    return pairs[np.diff(track_of_node[order]) == 0]
