"""The recorded air, as it is at the height where the limits of tenability apply."""

import numpy as np

from egresssim.kernels import Array
from egresssim.report.run import Run
from egresssim.simulation.aset import smoke_limits
from egresssim.simulation.history import RECORDED
from egresssim.smoke.air import LOWER, UPPER

CLEAR_M = 30.0  # a greater visibility is shown as this


def limit_heights(run: Run) -> Array:
    """By zone."""
    zones, plan = run.findings.setup.zones, run.plan
    areas = np.array([room.area for room in plan.rooms] + [0.0] * len(plan.lifts))
    return smoke_limits(run.scenario.limits, zones.rooms, zones.ceilings, areas)[0]


def in_layer(run: Run, field: str, layer: int = UPPER) -> Array:
    """[time, zone] of one of `RECORDED`."""
    assert run.findings.history
    return run.findings.history.gases[:, :, layer, RECORDED.index(field)]


def at_limit_height(run: Run, field: str) -> Array:
    """[time, zone] of one of `RECORDED`."""
    assert run.findings.history
    is_upper = limit_heights(run) >= run.findings.history.interfaces
    return np.where(is_upper, in_layer(run, field, UPPER), in_layer(run, field, LOWER))


def visibility(run: Run) -> Array:
    """[time, zone], in metres."""
    constant = run.scenario.limits.sign_constant
    return constant / np.maximum(at_limit_height(run, "extinction"), constant / CLEAR_M)
