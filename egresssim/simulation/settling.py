"""A run that lasts as long as its death toll can change, for sums of risk."""

from egresssim.scenario.scenario import Scenario
from egresssim.simulation.dosing import has_open_fates, toll_is_rising
from egresssim.simulation.findings import Findings, findings_of
from egresssim.simulation.model import EvacuationModel
from egresssim.simulation.running import collector_paused

_LOOK_EVERY_S = 30.0
_OUT_KW = 0.01  # a thirtieth of the least smouldering fire


def run_until_settled(scenario: Scenario, seed: int, least_s: float) -> Findings:
    """Stop once nobody is inside who is alive by any method; or, from `least_s` on, once the fire
    is out and no such person's dose grows; or else at the scenario's `duration`.
    """
    with collector_paused():
        model, look_at = EvacuationModel(scenario, seed=seed), _LOOK_EVERY_S
        model._tracks.stop()
        while model.running:
            model.step()
            if model.time_s < look_at:
                continue
            look_at += _LOOK_EVERY_S
            may_stop = model.time_s >= least_s and not _burns(model)
            if not has_open_fates(model) or (may_stop and not toll_is_rising(model)):
                break
        findings = findings_of(model)
        del model
    return findings


def _burns(model: EvacuationModel) -> bool:
    fires = model._fires
    return bool(fires and (fires.will_light or sum(fires.model.demanded_kw) > _OUT_KW))
