"""Tables of the time from every way to a goal. They know the plan, and nothing of smoke."""

import math
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from egresssim.kernels import Array
from egresssim.people import records as r
from egresssim.people.ways import Ways

NOT_YET = 1e4  # s added for a door that opens later: any way that is open now is better
_LEAST = 1e-6  # s; a sparse graph has no edge of no length
_LOOP = 12  # ways; a longer round that comes back to its room is never the quicker
_TABLES_KEPT = 512


class Wish(NamedTuple):
    """Where somebody wants to go, and what they cannot or will not do."""

    goal: frozenset[int]  # the ways by which it is reached
    avoided: frozenset[int] = frozenset()
    takes_stairs: bool = True
    forces_doors: bool = False


class Table(NamedTuple):
    """By way: the nominal seconds to the goal, infinite if there is no route, and the next way."""

    onward: Array
    following: Array


class Routes:
    """All runs in a building share it. A *period* is a time in which no gate opens or closes."""

    def __init__(self, ways: Ways) -> None:
        self._ways = ways
        self._source = ways.ways["source"][: ways.count]
        self._target = ways.ways["target"][: ways.count]
        self.exits = frozenset(np.flatnonzero(self._target == ways.outside).tolist())
        times = np.concatenate([ways.gates["usable_from"], ways.gates["usable_until"]])
        self.changes: list[float] = np.unique(times[(times > 0) & np.isfinite(times)]).tolist()
        self._before, self._after, self._seconds = self._walks()
        self._out_of = [ways.out_of(space).tolist() for space in range(len(ways.spaces))]
        self.table = lru_cache(_TABLES_KEPT)(self._table)

    def period(self, time: float) -> int:
        return bisect_right(self.changes, time)

    def into(self, *spaces: int) -> frozenset[int]:
        """The ways that lead into the spaces."""
        return frozenset(way ^ 1 for space in spaces for way in self._out_of[space])

    def seconds_from(self, space: int, table: Table) -> float:
        """The nominal time from the best way out of a space; infinite if there is none."""
        return min(map(table.onward.item, self._out_of[space]), default=math.inf)

    def is_open(self, way: int, wish: Wish, period: int) -> bool:
        """Whether somebody could pass a way now."""
        return bool(self._tolls(wish, period)[way] == 0)

    def follow(self, first_ways: list[int], table: Table) -> list[int]:
        """The route that starts with the best of some ways. It is empty if there is none."""
        way = min(first_ways, key=table.onward.item, default=r.NONE)
        route = [] if way == r.NONE or math.isinf(table.onward[way]) else [way]
        while route and (way := table.following.item(way)) != r.NONE:
            route.append(way)
        return route

    def _walks(self) -> tuple[Array, Array, Array]:
        """Each pair of a way into a space and another out of it, and the time between them."""
        ways = self._ways
        before, after, seconds = [np.empty(0, int)], [np.empty(0, int)], [np.empty(0)]
        for space in range(ways.outside):
            out = ways.out_of(space)
            if space < len(ways.plan.rooms):
                metres = ways.plan.rooms[space].floor.distances(ways.middles(out))
                times = (metres + ways.ways["gap"][out]) / r.NOMINAL_SPEED
            else:
                record = ways.spaces[space]
                speed = r.NOMINAL_SPEED * ways.ways["stair_factor"][out]
                if np.isfinite(record["set_speed"]):
                    speed[:] = min(record["set_speed"], r.NOMINAL_SPEED)
                times = np.tile(record["length"] / speed, (2, 1))
            first, second = np.nonzero(~np.eye(len(out), dtype=bool))
            before.append(out[first] ^ 1)
            after.append(out[second])
            seconds.append(times[first, second])
        return np.concatenate(before), np.concatenate(after), np.concatenate(seconds) + _LEAST

    def _tolls(self, wish: Wish, period: int) -> Array:
        """What it costs to pass each way."""
        ways, now = self._ways, self.changes[period - 1] if period else 0.0
        tolls = np.zeros(ways.count)
        leaves_flight = ways.spaces["kind"][self._source] >= r.STAIR
        if not wish.forces_doors:
            tolls[np.repeat(ways.gates["usable_from"] > now, 2) & ~leaves_flight] = NOT_YET
            tolls[np.repeat(ways.gates["usable_until"] <= now, 2) & ~leaves_flight] = math.inf
        is_door = np.arange(ways.count) < 2 * len(ways.plan.doors)
        tolls[ways.barred & ~(is_door & wish.forces_doors)] = math.inf
        if not wish.takes_stairs:
            tolls[ways.stepped] = math.inf
        tolls[list(wish.avoided)] = math.inf
        return tolls

    def _table(self, wish: Wish, period: int) -> Table:
        count, tolls = self._ways.count, self._tolls(wish, period)
        goal = np.array(sorted(wish.goal), dtype=int)
        # The search runs backwards, from one more node that stands for the goal.
        tails = np.concatenate([self._after, np.full(len(goal), count)])
        heads = np.concatenate([self._before, goal])
        costs = np.concatenate([self._seconds, np.full(len(goal), _LEAST)]) + tolls[heads]
        kept = np.isfinite(costs)
        graph = sparse.csr_matrix((costs[kept], (tails[kept], heads[kept])), (count + 1, count + 1))
        onward, following = dijkstra(graph, indices=count, return_predecessors=True)
        following = np.where((following < 0) | (following == count), r.NONE, following)[:count]
        onward = onward[:count]
        within = onward[np.arange(count) ^ 1]  # from the same place, by another way out
        is_short_cut = np.isfinite(within) & (onward < within)
        onward = np.where(self._comes_back(following) & ~is_short_cut, math.inf, onward)
        return Table(onward, following.astype(np.int64))

    def _comes_back(self, following: Array) -> Array:
        """The ways whose route returns to the space that they leave: no way round its queue."""
        back, way = np.zeros(len(following), dtype=bool), following
        for _ in range(_LOOP):
            back |= (way != r.NONE) & (self._target[way] == self._source)
            way = np.where(way == r.NONE, r.NONE, following[way])
        return back & (self._source != self._ways.outside)
