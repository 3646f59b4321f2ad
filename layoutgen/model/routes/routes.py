"""Ways in, the shortest routes between them, and the traffic that these add up to."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, starmap
from typing import NamedTuple

import numpy as np

from layoutgen.model.rect import Point
from layoutgen.model.routes.lanes import Lanes
from layoutgen.model.routes.tracks import Tracks

Station = tuple[str, str]  # a name, and "in" or "out"
Trip = tuple[str, str]  # from whom to whom

_CHUNK = 2_000_000  # distances that are held at once


class Terminal(NamedTuple):
    """A station or a door."""

    at: Point
    approaches: Sequence[Point] | None  # where its ways in would end; None for a door

    def ways_in(self, lanes: Lanes) -> list[Point]:
        """Where it joins the lanes; nowhere if it is not served."""
        if self.approaches is None:
            return lanes.nearest(self.at) if lanes.serve(self.at) else []
        return [
            p for p, held in zip(self.approaches, lanes.hold(self.approaches), strict=True) if held
        ]


class Route(NamedTuple):
    length: float
    path: list[Point]  # from station to station, with a point at each bend


class Stretch(NamedTuple):
    """A straight piece of lane with the same traffic all along."""

    start: Point
    end: Point
    traffic: float  # the weights that pass along it, both ways together

    @property
    def length(self) -> float:
        return _apart(self.start, self.end)


class _Search(NamedTuple):
    """The shortest ways from one source, by node."""

    source: str
    far: np.ndarray
    previous: np.ndarray


class Routes:
    """Of lanes in several pieces, the one that serves the most stations counts."""

    def __init__(
        self, lanes: Lanes, terminals: Mapping[Station, Terminal], trips: Mapping[Trip, float]
    ) -> None:
        self._terminals, self._trips = terminals, trips
        self._chains: dict[Trip, list[int]] = {}
        self._lengths: dict[Trip, float] = {}
        self.lanes = main_network(lanes, list(terminals.values()))
        self.ways: dict[Station, list[Point]] = {station: [] for station in terminals}
        if self.lanes is None or not trips:
            return
        self.ways = {station: one.ways_in(self.lanes) for station, one in terminals.items()}
        joins = {s: ways or self.lanes.nearest(terminals[s].at) for s, ways in self.ways.items()}
        self._tracks = Tracks(self.lanes, [place for ways in joins.values() for place in ways])
        self._entries = {station: self._joined(station, ways) for station, ways in joins.items()}
        self._drive()

    @property
    def unserved(self) -> list[Station]:
        return [station for station, ways in self.ways.items() if not ways]

    @property
    def joins(self) -> list[Point]:
        """The places at which the routes enter and leave the lanes."""
        nodes = sorted({chain[end] for chain in self._chains.values() for end in (0, -1)})
        return [(x, y) for x, y in self._tracks.nodes[nodes].tolist()] if nodes else []

    def length(self, source: str, target: str) -> float:
        """Straight where there is no lane at all."""
        if (source, target) in self._lengths:
            return self._lengths[source, target]
        return _apart(self._terminals[source, "out"].at, self._terminals[target, "in"].at)

    def route(self, source: str, target: str) -> Route:
        chain = self._chains.get((source, target))
        driven = [(x, y) for x, y in self._tracks.nodes[chain].tolist()] if chain else []
        stops = [self._terminals[source, "out"].at, *driven, self._terminals[target, "in"].at]
        return Route(self.length(source, target), _bends(stops))

    @cached_property
    def traffic(self) -> list[Stretch]:
        """The busiest first."""
        loads: dict[tuple[int, int], float] = defaultdict(float)
        for trip, chain in self._chains.items():
            for a, b in pairwise(chain):
                loads[min(a, b), max(a, b)] += self._trips[trip]
        stretches: list[Stretch] = []
        open_ends: dict[tuple[int, bool], int] = {}  # the stretch that ends at a node, by its axis
        for (a, b), load in sorted(loads.items()):
            start, end = map(tuple, self._tracks.nodes[[a, b]].tolist())
            upright = start[0] == end[0]
            last = open_ends.pop((a, upright), None)
            if last is None or not np.isclose(stretches[last].traffic, load):
                last = len(stretches)
                stretches.append(Stretch(start, end, load))
            stretches[last], open_ends[b, upright] = stretches[last]._replace(end=end), last
        return sorted(stretches, key=lambda stretch: (-stretch.traffic, -stretch.length))

    def _joined(self, station: Station, ways: Sequence[Point]) -> dict[int, float]:
        """The length of each way in, by its node."""
        nodes, at = [self._tracks.node_at[place] for place in ways], self._terminals[station].at
        return {node: _apart(at, self._tracks.nodes[node].tolist()) for node in nodes}

    def _drive(self) -> None:
        targets = defaultdict(list)
        for source, target in self._trips:
            targets[source].append(target)
        count = len(self._tracks.nodes)
        for source, far, previous in self._searches(list(targets)):
            for target in targets[source]:
                length, node = min(
                    (far[n] + way, n) for n, way in self._entries[target, "in"].items()
                )
                if np.isfinite(length):
                    chain = [node]
                    while (node := int(previous[node])) < count:
                        chain.append(node)
                    self._chains[source, target] = chain[::-1]
                    self._lengths[source, target] = float(length)

    def _searches(self, sources: list[str]) -> Iterator[_Search]:
        """Dijkstra from each, as a node of its own that no route can pass through."""
        from scipy.sparse import csgraph, csr_array

        nodes, edges = self._tracks.nodes, self._tracks.edges
        ways = np.array(
            [
                (number, node, length)
                for number, source in enumerate(sources, len(nodes))
                for node, length in self._entries[source, "out"].items()
            ]
        )
        lengths = np.abs(nodes[edges[:, 1]] - nodes[edges[:, 0]]).sum(axis=1)
        ends = np.concatenate([edges, edges[:, ::-1], ways[:, :2]]).astype(np.int32)
        size = len(nodes) + len(sources)
        graph = csr_array((np.r_[lengths, lengths, ways[:, 2]], tuple(ends.T)), (size, size))
        step = max(_CHUNK // size, 1)
        for first in range(0, len(sources), step):
            batch = sources[first : first + step]
            starts = len(nodes) + first + np.arange(len(batch))
            far, previous = csgraph.dijkstra(graph, indices=starts, return_predecessors=True)
            yield from starmap(_Search, zip(batch, far, previous, strict=True))


def main_network(lanes: Lanes, terminals: Sequence[Terminal]) -> Lanes | None:
    """The piece of the lanes that serves the most terminals."""
    networks = lanes.networks
    if len(networks) < 2:
        return networks[0] if networks else None
    owners = np.array([k for k, one in enumerate(terminals) for _ in one.approaches or ()], int)
    places = np.reshape([place for one in terminals for place in one.approaches or ()], (-1, 2))
    doors = [one.at for one in terminals if one.approaches is None]
    served: Counter[int] = Counter()
    for number, network in enumerate(networks):
        served[number] = len(set(owners[network.hold(places)])) + sum(map(network.serve, doors))
    return networks[served.most_common(1)[0][0]]


def _apart(a: Sequence[float], b: Sequence[float]) -> float:
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def _bends(stops: list[Point]) -> list[Point]:
    """Square corners only: without the stops on a straight, and with a bend for a step aside."""
    path = stops[:1]
    for x, y in stops[1:]:
        steps = (
            [(x, path[-1][1]), (x, y)]
            if min(abs(x - path[-1][0]), abs(y - path[-1][1])) > 1e-3
            else [(x, y)]
        )
        for step in steps:
            if len(path) > 1 and _is_between(path[-1], path[-2], step):
                path.pop()
            path.append(step)
    return path


def _is_between(middle: Point, a: Point, b: Point) -> bool:
    straight = min(abs(a[0] - b[0]), abs(a[1] - b[1])) <= 1e-3
    return straight and _apart(a, middle) + _apart(middle, b) <= _apart(a, b) + 2e-3
