"""A whole run, for callers who want only what it found."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from egresssim.people.occupant import Occupant
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.findings import Findings, findings_of
from egresssim.simulation.model import EvacuationModel


@contextmanager
def collector_paused() -> Iterator[None]:
    """Agents that outlive a collection are searched again and again, for a fifth of a run's time.

    With the collector paused they die young, and one small collection frees them all.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _dismantle(model: EvacuationModel) -> None:
    """Cut the rings that hold the agents, so that they are freed without even that collection."""
    world = model._world
    if any(walker.is_busy for walker in world.walkers):
        return  # an errand tidies up as it is freed, and needs the others for that
    model.__dict__.clear()
    for occupant in world.occupants:
        del occupant._response
    for holder in (world.starting_in, world.walkers, world.occupants):
        holder.clear()


def run_to_end(
    scenario: Scenario,
    seed: int,
    occupant_class: type[Occupant] = Occupant,
    *,
    tracked: bool = True,
) -> Findings:
    """A run that is not `tracked` cannot be played back."""
    with collector_paused():
        model = EvacuationModel(scenario, seed=seed, occupant_class=occupant_class)
        if not tracked:
            model._tracks.stop()
        model.run_model()
        findings = findings_of(model)
        if occupant_class is Occupant:  # a user's own agents may be read afterwards
            _dismantle(model)
        del model
    return findings
