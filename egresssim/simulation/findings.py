"""What a run leaves behind: plain arrays, with no hold on the model or its agents."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from egresssim.kernels import Array, Records
from egresssim.people.cars import Trip
from egresssim.people.exposure import DEAD
from egresssim.people.occupant import Occupant
from egresssim.people.world import Entry, World
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.dosing import taking_dose
from egresssim.simulation.history import History
from egresssim.simulation.model import EvacuationModel
from egresssim.simulation.setup import Setup, setup_of
from egresssim.simulation.tracks import Frame
from egresssim.tenability.dose import dead_by_ct, dose_columns
from egresssim.tenability.validity import validity_warnings

OUTCOMES = ("escaped", "rescued", "sheltered", "trapped", "dead", "unfinished")

_TIMES = ("warned_s", "alerted_s", "decided_s", "moved_s", "incapacitated_s", "refuge_s", "died_s")


class Folk(NamedTuple):
    """One value for each occupant. A time that never came is NaN."""

    group: Array
    kind: Array
    speed: Array
    was_asleep: Array
    pre_movement: Array
    start_room: Array
    start_xy: Array
    end_space: Array
    end_room: Array  # for somebody on a flight, the nearer room; -1 outside
    outcome: Array  # a place in OUTCOMES
    exit: list[str | None]
    signal: list[str | None]
    times: dict[str, Array]
    exposed: Records  # of exposure.PERSON
    dead_by_ct: Array
    still_dosed: Array

    def ended(self, outcome: str) -> Array:
        """For each, whether this is their outcome."""
        return self.outcome == OUTCOMES.index(outcome)

    def hazards(self) -> Array:
        """For each, FiRECAM's probability of death. It is none for those who escaped."""
        return np.where(self.ended("escaped"), 0.0, dose_columns(self.exposed["dose"])["p_hazard"])

    @property
    def incapacitated(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.times["incapacitated_s"])))


@dataclass(frozen=True, eq=False)
class Findings:
    scenario: Scenario
    seed: int
    end_s: float
    folk: Folk
    aset_s: Array  # by room
    criteria: list[str | None]
    left_s: Array  # by room: when somebody last left it
    milestones: dict[str, float]  # detection_s, local_alarm_s, alarm_s, brigade_called_s, ...
    log: list[Entry]
    passages: Records
    escorts: list[tuple[int, int, float, float]]
    history: History | None
    frames: list[Frame]
    trips: list[Trip]  # of the lifts' cars
    sampled: dict[str, float]
    failed: list[str]
    warnings: list[str]  # of the fire and the laws
    cool_fires: list[str]  # those of the warnings that a hotter fire would end
    windows_broken_s: list[float]  # by window, with a fire: infinite for one that held

    @property
    def setup(self) -> Setup:
        return setup_of(self.scenario)

    def count(self, outcome: str) -> int:
        return int(np.count_nonzero(self.folk.ended(outcome)))


def findings_of(model: EvacuationModel) -> Findings:
    """How things stand now, whether or not the run has ended."""
    world, atmosphere = model._world, model._atmosphere
    systems, fires = model._systems, model._fires
    rooms = len(model._setup.plan.rooms)
    log, aset_s = list(world.clock.log), np.full(rooms, math.nan)
    warnings: list[str] = []
    criteria: list[str | None] = [None] * rooms
    if atmosphere:
        aset_s = atmosphere.aset.aset_s[:rooms].copy()
        criteria = [atmosphere.aset.criterion(room) for room in range(rooms)]
        warnings += atmosphere.source.warnings
        warnings += validity_warnings(atmosphere.exposure.extremes, model._scenario.model)
        for room in np.flatnonzero(~np.isnan(aset_s)).tolist():
            log.append((float(aset_s[room]), "untenable", None, world.names[room], criteria[room]))
    if fires:
        log += [(time, "window_broke", None, room, None) for time, room in fires.broken_windows()]
    warnings += _shortfalls(model)
    milestones = {
        "detection_s": systems.detected_s,
        "local_alarm_s": systems.local_alarm_s,
        "alarm_call_s": systems.call_s,
        "alarm_s": systems.alarm_s,
        "brigade_called_s": model._brigade.called_s if model._brigade else math.nan,
        "flashover_s": fires.flashover_s[0] if fires else math.nan,
    }
    leaders = world.crowd.leader
    going_on = [
        (row, int(leaders[row]), world.walkers[row].joined_s, math.inf)
        for row in np.flatnonzero(leaders != np.arange(len(leaders))).tolist()
    ]
    return Findings(
        scenario=model._scenario,
        seed=model._chance.seed,
        end_s=model._time_s,
        folk=_folk(model),
        aset_s=aset_s,
        criteria=criteria,
        left_s=world.crowd.scene.spaces["left_at"][:rooms].copy(),
        milestones=milestones,
        log=log,
        passages=world.crowd.passages(),
        escorts=[*world.escorts, *going_on],
        history=atmosphere.recorder.until(model._time_s) if atmosphere else None,
        frames=model._tracks.until(model._time_s),
        trips=[trip for cars in world.lifts.banks for trip in cars.trips] if world.lifts else [],
        sampled=dict(model._chance.sampled),
        failed=list(systems.failed),
        warnings=warnings,
        cool_fires=fires.cool_warnings if fires else [],
        windows_broken_s=fires.windows_broken_s if fires else [],
    )


def _shortfalls(model: EvacuationModel) -> list[str]:
    """Where lobbies, refuges or the brigade did not do what one might take for granted."""
    world, warnings = model._world, []
    capacities = world.crowd.ways.spaces["capacity"]
    for room, most in world.lifts.most_waiting.items() if world.lifts else ():
        if most > capacities[room]:
            warnings.append(
                f"Up to {most:.0f} people waited for a lift in {world.names[room]}, which holds "
                f"{capacities[room]:.0f}. They were let wait there, and hindered nobody."
            )
    if world.refuges and (count := len(world.refuges.turned_away)):
        warnings.append(f"The refuges had no room for {count} of those who were meant for them.")
    left = model._brigade.left_in_shelter if model._brigade else ()
    if count := sum(world.occupants[row].outcome in ("trapped", "unfinished") for row in left):
        warnings.append(
            f"The brigade left {count} where they were, as the way out would have given them more "
            "than fire_brigade.rescue_dose."
        )
    return warnings


def _read(occupants: list[Occupant]) -> tuple[dict[str, Array], list[list[Any]]]:
    """Their times; and whether rescued, whether asleep, their exit and their signal.

    Thousands of agents lie all over the memory, so each is visited once.
    """
    times: list[float] = []
    facts: list[Any] = []
    for person in occupants:
        response = person._response
        times += response.warned_s, response.perceived_s, response.believed_s
        times += person._moved_s, person._incapacitated_s, person._safe_s, person._died_s
        facts += person._is_rescued, response.was_asleep, person._exit, response.signal
    columns = np.fromiter(times, float, len(times)).reshape(-1, len(_TIMES)).T
    return dict(zip(_TIMES, columns, strict=True)), [facts[at::4] for at in range(4)]


def _folk(model: EvacuationModel) -> Folk:
    world, atmosphere = model._world, model._atmosphere
    population, crowd, occupants = world.population, world.crowd, world.occupants
    count = population.count
    times, (is_rescued, was_asleep, exits, signals) = _read(occupants)
    # As bytes, since numpy copies records field by field.
    exposed = population.people[:count].view(np.uint8).copy().view(population.people.dtype)
    end_space = crowd.space[crowd.leader[:count]]
    got_out = (end_space == world.outside) & (exposed["condition"] != DEAD)
    outcome = np.full(count, OUTCOMES.index("escaped"), dtype=np.int8)
    for row in np.flatnonzero(~got_out | np.array(is_rescued, dtype=bool)).tolist():
        outcome[row] = OUTCOMES.index(occupants[row].outcome)
        exits[row] = exits[row] if got_out[row] else None
    return Folk(
        group=population.group,
        kind=population.kind,
        speed=crowd.speed_alone[:count],
        was_asleep=np.array(was_asleep, dtype=bool),
        pre_movement=population.pre_movement,
        start_room=population.start_room,
        start_xy=population.start_xy,
        end_space=end_space,
        end_room=_rooms_of(world, end_space),
        outcome=outcome,
        exit=exits,
        signal=signals,
        times=times | {"out_s": np.where(got_out, world.out_s[:count], math.nan)},
        exposed=exposed,
        dead_by_ct=dead_by_ct(exposed["dose"], atmosphere.laws)
        if atmosphere
        else np.zeros(count, bool),
        still_dosed=taking_dose(model),
    )


def _rooms_of(world: World, spaces: Array) -> Array:
    """For each occupant, their room: on a flight or in a lift the nearest, and outside -1."""
    crowd, plan = world.crowd, world.crowd.ways.plan
    rooms = np.where(spaces == world.outside, -1, spaces)
    for row in np.flatnonzero(rooms >= len(plan.rooms)).tolist():
        along = crowd.bodies["x"][crowd.leader[row]]  # in a lift, the elevation
        if spaces[row] < world.outside:
            flight = crowd.scene.spaces[spaces[row]]
            rooms[row] = flight["above" if along > flight["length"] / 2 else "below"]
        else:
            lobbies = plan.lifts[spaces[row] - world.outside - 1].lobbies
            gaps = [abs(lobby.elevation - along) for lobby in lobbies]
            rooms[row] = plan.number[lobbies[np.argmin(gaps)]]
    return rooms
