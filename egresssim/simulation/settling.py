"""A run that lasts as long as its death toll can change, for sums of risk."""

from egresssim.people.exposure import DEAD
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.findings import Findings, findings_of
from egresssim.simulation.model import EvacuationModel
from egresssim.simulation.running import collector_paused

_LOOK_EVERY_S = 30.0
_OUT_KW = 0.01  # a thirtieth of the least smouldering fire


def run_until_settled(scenario: Scenario, seed: int, least_s: float) -> Findings:
    """Stop once nobody alive is inside; or, from `least_s` on, once the fire is out and no dose
    grows; or else at the scenario's `duration`.
    """
    with collector_paused():
        model, look_at = EvacuationModel(scenario, seed=seed), _LOOK_EVERY_S
        model._tracks.stop()
        while model.running:
            model.step()
            if model.time_s < look_at:
                continue
            look_at += _LOOK_EVERY_S
            if not _holds_the_living(model):
                break
            if model.time_s >= least_s and not _burns(model):
                if not findings_of(model).folk.still_dosed.any():
                    break
                look_at += 9 * _LOOK_EVERY_S  # that look is dear
        findings = findings_of(model)
        del model
    return findings


def _holds_the_living(model: EvacuationModel) -> bool:
    world = model._world
    count = world.population.count
    is_inside = world.crowd.space[world.crowd.leader[:count]] != world.outside
    return bool((is_inside & (world.population.people["condition"][:count] != DEAD)).any())


def _burns(model: EvacuationModel) -> bool:
    fires = model._fires
    return bool(fires and (fires.will_light or sum(fires.model.demanded_kw) > _OUT_KW))
