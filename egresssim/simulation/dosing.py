"""Whose doses are still growing, and so whether a longer run could count more deaths."""

import numpy as np

from egresssim.kernels import Array, Records
from egresssim.people.exposure import DEAD
from egresssim.simulation.model import EvacuationModel
from egresssim.smoke.air import LOWER, UPPER
from egresssim.tenability.dose import dead_by_ct, dose_columns
from egresssim.tenability.heat import RADIANT_THRESHOLD_KW_M2

_GROWING = 1e-4  # of an end point, a minute: at less, it is a week away


def taking_dose(model: EvacuationModel) -> Array:
    """For each occupant, whether they are alive inside with a dose that grows."""
    growing = np.zeros(model._world.population.count, dtype=bool)
    if model._atmosphere:
        inside = model._world.population.people[rows := _rows_inside(model)]
        growing[rows] = (inside["condition"] != DEAD) & _is_rising(model, inside).any(axis=0)
    return growing


def has_open_fates(model: EvacuationModel) -> bool:
    """Whether anybody is inside whom some method of counting deaths holds to be alive."""
    people, rows = model._world.population.people, _rows_inside(model)
    is_plain = (people["condition"][rows] != DEAD).any()  # as a rule, and quicker to see
    return bool(is_plain or _is_alive(model, people[rows]).any())


def toll_is_rising(model: EvacuationModel) -> bool:
    """Whether any such person's dose by that method grows."""
    inside = model._world.population.people[_rows_inside(model)]
    return bool((_is_alive(model, inside) & _is_rising(model, inside)).any())


def _rows_inside(model: EvacuationModel) -> Array:
    world = model._world
    leaders = world.crowd.leader[: world.population.count]
    return np.flatnonzero(world.crowd.space[leaders] != world.outside)


def _is_alive(model: EvacuationModel, people: Records) -> Array:
    """[method, person], by `fed`, `firecam` and `ct`."""
    assert model._atmosphere
    by_firecam = dose_columns(people["dose"])["p_hazard"] < 1
    by_ct = ~dead_by_ct(people["dose"], model._atmosphere.laws)
    return np.array([people["condition"] != DEAD, by_firecam, by_ct])


def _is_rising(model: EvacuationModel, people: Records) -> Array:
    """[method, person], as `_is_alive`."""
    atmosphere, zones = model._atmosphere, people["zone"]
    assert atmosphere
    layers = np.where(people["height"] >= atmosphere.air.interface[zones], UPPER, LOWER)
    rates = atmosphere.exposure.rates[zones, layers]
    by_fed = rates["gas"] + rates["co2"] + rates["convected"]
    by_ct = np.maximum(rates["ct"] / atmosphere.laws["lct50"], rates["convected"])
    is_rising = np.array([by_fed, rates["fid"], by_ct]) > _GROWING
    is_rising[[0, 2]] |= rates["radiation_kw_m2"] >= RADIANT_THRESHOLD_KW_M2
    return is_rising & rates["any"]
