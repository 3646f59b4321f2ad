"""The flow graph laid over the floor.

Its smoothest eigenvectors give the overall shape. Then springs pull partners together and a sort
spreads the facilities evenly again, in turns, as in chip placement.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu

from layoutgen.structures.parts import Parts

_TURNS, _TRIED = 60, 4  # of the first picture against the floor, and how many of them are relaxed
_SHORT, _LONG = 12, 60  # rounds to judge a turn, and to finish the best


def embedded(parts: Parts, grid: np.ndarray | None = None) -> np.ndarray:
    """``grid`` has the centres of cells that the facilities must take, column by column."""
    graph, floor = _Graph(parts), _halved(parts) if grid is None else _in_columns(parts, grid)
    picture = graph.smoothest()
    turned = []
    for angle in np.arange(_TURNS) * math.pi / _TURNS * (2 if parts.anchors else 1):
        cos, sin = math.cos(angle), math.sin(angle)
        turned.append(floor.spread(picture @ [[cos, -sin], [sin, cos]]))
    turned.sort(key=graph.cost)
    best = min((_settled(graph, floor, one, _SHORT) for one in turned[:_TRIED]), key=graph.cost)
    best = min(turned[0], best, _settled(graph, floor, best, _LONG), key=graph.cost)
    return graph.relaxed(best, 0.3)  # smooth again: the cells' own pattern means nothing


def _settled(graph: "_Graph", floor: "_Floor", centres: np.ndarray, rounds: int) -> np.ndarray:
    for hold in np.geomspace(0.01, 0.3, rounds):
        centres = graph.relaxed(floor.spread(centres), hold)
    return floor.spread(centres)


class _Graph:
    def __init__(self, parts: Parts) -> None:
        pulling = {pair: weight for pair, weight in parts.weights.items() if weight > 0}
        self._ends = np.array(list(pulling)).T
        self._weights = np.array(list(pulling.values())) / np.mean(list(pulling.values()))
        self._anchors = (parts.flows.anchors[:, :2] + parts.flows.anchors[:, 2:]) / 2
        self._count, self._side = parts.count, parts.side

    def lengths(self, centres: np.ndarray) -> np.ndarray:
        a, b = np.vstack([centres, self._anchors])[self._ends]
        return np.abs(a - b).sum(axis=1)

    def cost(self, centres: np.ndarray) -> float:
        return float((self._weights * self.lengths(centres)).sum())

    def smoothest(self) -> np.ndarray:
        """Two eigenvectors by inverse iteration, cut short so that loose parts do not take over."""
        laplacian = self._laplacian(self._weights)[: self._count, : self._count]
        solver = splu(laplacian + sparse.identity(self._count, format="csc") * 1e-3)
        vectors = np.random.default_rng(0).normal(size=(self._count, 2))
        for _ in range(12):
            ranks = solver.solve(vectors).argsort(axis=0, kind="stable").argsort(axis=0)
            vectors = np.linalg.qr(ranks - ranks.mean())[0]
        return vectors

    def relaxed(self, centres: np.ndarray, hold: float) -> np.ndarray:
        """Where springs settle if each facility is also tied, this firmly, to where it is."""
        # A spring that softens as it stretches pulls like a flow: equally at any length.
        stiffness = self._weights * self._side / np.maximum(self.lengths(centres), self._side)
        laplacian, n = self._laplacian(stiffness), self._count
        solver = splu(laplacian[:n, :n] + sparse.identity(n, format="csc") * hold)
        return solver.solve(hold * centres - laplacian[:n, n:] @ self._anchors)

    def _laplacian(self, weights: np.ndarray) -> sparse.csc_array:
        size = self._count + len(self._anchors)
        links = sparse.coo_array((weights, tuple(self._ends)), shape=(size, size))
        return sparse.csgraph.laplacian(links + links.T).tocsc()


class _Floor(NamedTuple):
    """As many equal cells as facilities."""

    cells: np.ndarray
    # Steps that part the cells: for each cell its group, and the axis along which that is parted.
    levels: list[tuple[np.ndarray, np.ndarray]]

    def spread(self, centres: np.ndarray) -> np.ndarray:
        """Give each facility a cell, parting the facilities as the cells are parted."""
        order = np.arange(len(centres))
        for groups, axes in self.levels:
            order = order[np.lexsort((centres[order, axes], groups))]
        return self.cells[np.argsort(order)]


def _in_columns(parts: Parts, grid: np.ndarray) -> _Floor:
    from_middle = np.abs((grid - grid.mean(axis=0)) / (np.ptp(grid, axis=0) + parts.side)).max(
        axis=1
    )
    cells = grid[np.sort(from_middle.argsort(kind="stable")[: parts.count])]
    all_one = np.zeros(parts.count, int)
    return _Floor(cells, [(all_one, all_one), (cells[:, 0], all_one + 1)])


def _halved(parts: Parts) -> _Floor:
    """Made by halving the floor again and again."""
    floor, count = parts.problem.site.floor, parts.count
    x0, y0, x1, y1 = floor.bounds
    step = math.sqrt(max(floor.area / (16 * count), (x1 - x0) * (y1 - y0) / 2e6))
    grid = np.mgrid[x0 + step / 2 : x1 : step, y0 + step / 2 : y1 : step].reshape(2, -1).T
    points = grid[shapely.contains_xy(floor, *grid.T)]
    groups = [(np.resize(points, (max(len(points), count), 2)), count)]
    levels = []
    while len(groups) < count:
        axes = [int(np.ptp(points, axis=0).argmax()) for points, _ in groups]
        sizes = [size for _, size in groups]
        levels.append((np.repeat(np.arange(len(groups)), sizes), np.repeat(axes, sizes)))
        halved = []
        for (points, size), axis in zip(groups, axes, strict=True):
            points = points[np.argsort(points[:, axis], kind="stable")]
            cut = len(points) * (size // 2) // size
            halved += [(points[:cut], size // 2), (points[cut:], size - size // 2)]
        groups = [group for group in halved if group[1]]
    return _Floor(np.array([points.mean(axis=0) for points, _ in groups]), levels)
