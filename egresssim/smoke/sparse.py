"""Sparse symmetric equations, ordered once and then solved inside a kernel.

SciPy's solvers cannot be called from compiled code, and a call to one from Python would cost more
than a whole step of the zone model.
"""

import heapq
from collections.abc import Iterable
from itertools import combinations

import numpy as np

from egresssim.kernels import Records, routine
from egresssim.smoke.state import Matrix


def plan_matrix(
    size: int, pairs: Iterable[tuple[int, int]]
) -> tuple[Matrix, dict[frozenset[int], int]]:
    """The pattern of the factor of a matrix that couples the pairs, and each pair's entry in it."""
    columns = _eliminate_by_least_degree(size, pairs)
    ends = [(node, other) for node, others in columns.items() for other in others]
    entries = {frozenset(pair): index for index, pair in enumerate(ends)}
    updates = [
        entries[frozenset(pair)] for others in columns.values() for pair in combinations(others, 2)
    ]
    matrix = Matrix(
        order=np.array(list(columns), dtype=np.uint32),
        starts=np.cumsum([0, *map(len, columns.values())]).astype(np.uint32),
        rows=np.array([other for _, other in ends], dtype=np.uint32),
        updates=np.array(updates, dtype=np.uint32),
        values=np.zeros(len(ends)),
    )
    return matrix, entries


def _eliminate_by_least_degree(size: int, pairs: Iterable[tuple[int, int]]) -> dict[int, list[int]]:
    """Each node, in the order of elimination, with the neighbours that it has by then."""
    neighbours: list[set[int]] = [set() for _ in range(size)]
    for first, second in pairs:
        neighbours[first].add(second)
        neighbours[second].add(first)
    queue = sorted((len(others), node) for node, others in enumerate(neighbours))
    columns: dict[int, list[int]] = {}
    while queue:
        degree, node = heapq.heappop(queue)
        if node in columns or degree != len(neighbours[node]):
            continue
        columns[node] = sorted(neighbours[node])
        for other in columns[node]:
            neighbours[other] |= neighbours[node]
            neighbours[other] -= {node, other}
            heapq.heappush(queue, (len(neighbours[other]), other))
    return columns


@routine
def solve_in_place(matrix: Matrix, nodes: Records) -> None:
    """Solve by Gaussian elimination, which spoils the matrix.

    The matrix is `nodes.diagonal` and `matrix.values`. `nodes.change` is the right-hand side on
    entry and the solution on return.
    """
    order, starts, rows = matrix.order, matrix.starts, matrix.rows
    updates, values, update = matrix.updates, matrix.values, 0
    for column in range(len(order)):
        pivot = nodes[order[column]]
        inverse = 1 / pivot.diagonal
        for entry in range(starts[column], starts[column + 1]):
            factor = values[entry] * inverse
            node = nodes[rows[entry]]
            node.diagonal -= factor * values[entry]
            node.change -= factor * pivot.change
            for later in range(entry + 1, starts[column + 1]):
                values[updates[update]] -= factor * values[later]
                update += 1
            values[entry] = factor
        pivot.change *= inverse
    for column in range(len(order) - 1, -1, -1):
        pivot = nodes[order[column]]
        for entry in range(starts[column], starts[column + 1]):
            pivot.change -= values[entry] * nodes[rows[entry]].change
