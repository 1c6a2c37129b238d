import copy
import dataclasses
import pickle
from typing import NamedTuple

import numba
import numpy as np
import pytest

from egresssim.bundles import Bundle
from egresssim.kernels import record_type, records


class Pair(NamedTuple):
    small: np.ndarray
    flags: np.ndarray


@dataclasses.dataclass(frozen=True, eq=False)
class Things(Bundle):
    grid: np.ndarray
    pair: Pair
    rows: np.ndarray


@numba.njit
def fill(things):
    for row in range(len(things.rows)):
        things.rows[row].total = things.grid[row].sum() + things.pair.small[row]
        things.rows[row].on = things.pair.flags[-1]


def made():
    pair = Pair(np.array([100, 200], np.int32), np.array([False, True]))
    rows = records(record_type(on=bool, total=float), 2)
    return Things(np.arange(12.0).reshape(2, 3, 2), pair, rows)


def test_a_kernel_reads_and_writes_the_arrays_in_place():
    things = made()
    fill(things)
    assert things.rows.tolist() == [(True, 115.0), (True, 251.0)]  # 0 + .. + 5, and 6 + .. + 11


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda one: pickle.loads(pickle.dumps(one))])
def test_a_copy_points_to_its_own_arrays(clone):
    first = made()
    second = clone(first)
    fill(second)
    assert second.rows["total"].tolist() == [115, 251]
    assert first.rows["total"].tolist() == [0, 0]


def test_a_replaced_array_is_the_one_that_is_read():
    things = dataclasses.replace(made(), grid=np.ones((2, 5, 1)))
    fill(things)
    assert things.rows["total"].tolist() == [105, 205]


def test_an_array_with_gaps_is_refused():
    with pytest.raises(ValueError, match=r"Things\.grid is not contiguous"):
        dataclasses.replace(made(), grid=np.ones((2, 6, 2))[:, ::2])
