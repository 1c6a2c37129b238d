"""The zones and the fires at every output step."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Direct, kernel
from egresssim.scenario.scenario import Scenario
from egresssim.smoke.air import Air
from egresssim.tenability.gas import GAS

RECORDED = (GAS.names or ())[: (GAS.names or ()).index("hcl_ppm") + 1]
"""The fields of a gas that are kept: those that the zone model fills in and the results give."""

_OUTPUT_STEP_S = 5.0
_MOST_OUTPUTS = 720
_MOST_KEPT = 2_000_000  # zones times outputs


class History(NamedTuple):
    times: Array
    interfaces: Array  # [time, zone]
    gases: Array  # [time, zone, layer, RECORDED]
    hrr_kw: Array  # [time, released or demanded, fire]


@dataclass(frozen=True, eq=False)
class _Store(Bundle):
    now: Array  # the air's layers, as [zone, layer, field]
    kept: History  # its fires are the air's flames


class Recorder:
    """`seat_of` says of which of the scenario's fires each flame is a part."""

    def __init__(self, scenario: Scenario, air: Air, seat_of: list[int]) -> None:
        zones = len(air.interface)
        outputs = min(_MOST_OUTPUTS, _MOST_KEPT // zones)
        spacing = _OUTPUT_STEP_S * math.ceil(scenario.duration / _OUTPUT_STEP_S / outputs)
        self._step_s = scenario.model.output_step or spacing
        most = int(scenario.duration / self._step_s) + 3  # with the start, the end and rounding
        shapes = (), (zones,), (zones, 2, len(RECORDED)), (2, len(seat_of))
        kept = History(*(np.empty((most, *shape)) for shape in shapes))
        self._store = _Store(air.layers.view(float).reshape(zones, 2, -1), kept)
        self._air, self._seat_of, self._keep = air, seat_of, Direct(_keep)
        self._count, self.due_s = 0, 0.0

    def record(self, time: float) -> None:
        """Call it once `due_s` has come."""
        self._keep.call(self._store, self._air, self._count, time)
        self._count += 1
        self.due_s = self._count * self._step_s - 1e-6

    def until(self, time: float) -> History:
        """It ends with the air as it is now, at `time`."""
        count, kept = self._count, self._store.kept
        if not count or kept.times[count - 1] < time:
            self._keep.call(self._store, self._air, count, float(time))
            count += 1
        times, interfaces, gases, flames = (array[:count].copy() for array in kept)
        hrr_kw = np.zeros((count, 2, max(self._seat_of, default=-1) + 1))
        for flame, seat in enumerate(self._seat_of):
            hrr_kw[..., seat] += flames[..., flame]
        return History(times, interfaces, gases, hrr_kw)


@kernel
def _keep(store: _Store, air: Air, moment: int, time: float) -> None:
    kept = store.kept
    kept.times[moment] = time
    for zone in range(len(air.interface)):
        kept.interfaces[moment, zone] = air.interface[zone]
        for layer in range(2):
            for field in range(kept.gases.shape[3]):
                kept.gases[moment, zone, layer, field] = store.now[zone, layer, field]
    for index in range(len(air.flames)):
        flame = air.flames[index]
        kept.hrr_kw[moment, 0, index], kept.hrr_kw[moment, 1, index] = flame.hrr_kw, flame.demand_kw
