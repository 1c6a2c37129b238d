"""What in a sound scenario is likely not to be what the user meant."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from egresssim.building.parts import OUTSIDE
from egresssim.building.plan import Plan
from egresssim.building.survey import Survey
from egresssim.errors import KeyPath
from egresssim.people.placing import Placing
from egresssim.people.routes import Routes, Wish
from egresssim.scenario import storeys
from egresssim.scenario.distributions import Distribution, quantile
from egresssim.scenario.idle import idle_settings
from egresssim.scenario.occupants import LARGEST_PARTY
from egresssim.scenario.scenario import Scenario

if TYPE_CHECKING:
    from egresssim.simulation.setup import Seat, Setup

_LARGEST_FIRE_ROOM_M2 = 1200.0  # an assumption: where layers stop being even
# Times under these are likelier to be meant as minutes than as seconds; assumptions.
_LEAST_DELAY_S, _LEAST_RESPONSE_S = 10.0, 30.0
_CRITERIA = ("visibility", "layer_height", "temperature", "radiant_flux", "dose", "irritants")


def doubt_scenario(scenario: Scenario, setup: "Setup", survey: Survey) -> None:
    _doubt_exits(setup.plan, survey)
    _doubt_systems(scenario, setup, survey)
    _doubt_times(scenario, survey)
    _doubt_minutes(scenario, survey)
    _doubt_limits(scenario, survey)
    _doubt_strategy(scenario, setup, survey)
    for seat in setup.seats:
        _doubt_fire_room(seat, setup.plan, survey)
        _doubt_sealed_fire(seat, setup, survey)
    _doubt_people(scenario, setup, survey)
    for doubt in idle_settings(scenario):
        survey.doubt(doubt.key, doubt.problem, doubt.remedy)


def _doubt_exits(plan: Plan, survey: Survey) -> None:
    """An exit with no `levels` repeats with its storey, and lets people out into thin air."""
    repeats: dict[KeyPath, set[int]] = defaultdict(set)
    for door in plan.doors:
        if door.is_exit and door.spec.levels is None:
            repeats[door.key].add(door.rooms[0].level)
    for key, levels in repeats.items():
        if len(levels) > 1:
            problem = (
                f"This exit is on every level from {min(levels)} to {max(levels)}, and people are "
                "safe as they pass it."
            )
            survey.doubt(key, problem, "Give it `levels`: those that reach the ground.")


def _doubt_systems(scenario: Scenario, setup: "Setup", survey: Survey) -> None:
    alarm = scenario.alarm
    if not (scenario._is_drill or alarm.at is not None or alarm.call_points or scenario._sounds):
        problem = "Nothing sets off an alarm, so people respond only to smoke and to each other."
        survey.doubt(("alarm",), problem, "Add detectors, or alarm.at.")
    if scenario.conditions and scenario.sprinklers:
        survey.doubt(("sprinklers",), "These can raise the alarm, but do not change `conditions`.")
    watched = {device.room for device in setup.devices}
    for control in setup.controls if scenario.fire else ():
        if control.started_by and watched.isdisjoint(control.started_by):
            problem = "None of these rooms has a detector or a sprinkler, so none starts it."
            survey.doubt((*control.key, "started_by"), problem, "Add them to `detectors`.")


def _doubt_times(scenario: Scenario, survey: Survey) -> None:
    times: dict[KeyPath, float | Distribution[float] | None] = {
        ("alarm", "at"): scenario.alarm.at,
        ("strategy", "full_evacuation_at"): scenario.strategy.full_evacuation_at,
    }
    times |= {(*key, "starts_at"): fire.starts_at for key, fire in scenario._keyed_fires}
    for word in ("vents", "fans"):
        for index, spec in enumerate(getattr(scenario, word)):
            times[word, index, "starts_at"] = spec.starts_at
    for key, time in times.items():
        if time is not None and quantile(time, 0.5) >= scenario.duration:
            problem = f"The run ends before this time, at {scenario.duration:g} s."
            survey.doubt(key, problem, "Lengthen `duration`.")


def _doubt_minutes(scenario: Scenario, survey: Survey) -> None:
    """Tables and briefs give these times in minutes, and read as seconds they flatter a design."""
    times: dict[KeyPath, tuple[float | Distribution[float] | str | None, float]] = {
        ("occupants", index, "pre_movement"): (group.pre_movement, _LEAST_DELAY_S)
        for index, group in enumerate(scenario.occupants)
    }
    times["strategy", "interval"] = scenario.strategy.interval, _LEAST_DELAY_S
    if brigade := scenario.fire_brigade:
        times["fire_brigade", "response_time"] = brigade.response_time, _LEAST_RESPONSE_S
    for key, (time, least) in times.items():
        if time and not isinstance(time, str) and 0 < (median := quantile(time, 0.5)) < least:
            subject = "Its median" if isinstance(time, Distribution) else "This"
            problem = f"{subject} is only {median:.3g} s."
            survey.doubt(key, problem, "If minutes are meant, name the unit, as in `5 min`.")


def _doubt_limits(scenario: Scenario, survey: Survey) -> None:
    limits = scenario.limits
    names = (*_CRITERIA, *["small_room_visibility"] * bool(limits.small_room_area))
    if not scenario._is_drill and all(getattr(limits, name) == "none" for name in names):
        survey.doubt(("limits",), "Every limit is `none`, so no room ever becomes untenable.")


def _doubt_sealed_fire(seat: "Seat", setup: "Setup", survey: Survey) -> None:
    """Walls pass neither smoke nor heat, so a door that was forgotten saves the building."""
    room, plan = seat.room, setup.plan
    is_joined = {*plan.graph[room.name]} - {OUTSIDE} or any(room in b.lobbies for b in plan.lifts)
    peopled = {r for p in setup.placings for r, n in zip(p.rooms, p.shares, strict=True) if n}
    if peopled - {room} and not is_joined:
        problem = f"No door or opening joins {room.name} to another room, so no smoke gets there."
        survey.doubt((*seat.key, "room"), problem, "Draw any that it has, shut ones too.")


def _doubt_strategy(scenario: Scenario, setup: "Setup", survey: Survey) -> None:
    strategy, orders = scenario.strategy, setup.orders
    if strategy.kind == "phased" and len(orders.phases) == 1:
        problem = "Everybody is in the first phase, so the alarm calls all at once."
        survey.doubt(("strategy", "first"), problem, "Name fewer levels.")
    if strategy.kind == "stay_put" and not orders.phases[0]:
        problem = "With no `fire`, the alarm of `stay_put` calls nobody."
        survey.doubt(("strategy", "first"), problem, "Name the levels that it calls.")
    if strategy.lifts and not orders.lifts:
        survey.doubt(("strategy", "lifts"), "This has no effect, as every lift is `discounted`.")


def _doubt_fire_room(seat: "Seat", plan: Plan, survey: Survey) -> None:
    room, key = seat.room, (*seat.key, "door")
    if room.area > _LARGEST_FIRE_ROOM_M2:
        survey.doubt(
            (*seat.key, "room"),
            f"{room.name} has {room.area:.0f} m2, above the {_LARGEST_FIRE_ROOM_M2:g} m2 up to "
            "which a zone model's even layers are taken to hold.",
            "Near the fire it is worse than they say.",
        )
    doors = [door for door in plan.doors_of(room) if isinstance(door.spec, storeys.Door)]
    standing_open = [door.name for door in doors if door.state == "open"]
    remedy = "Give it `state: closed` or `self_closing`."
    if seat.spec.door and not doors:
        survey.doubt(key, f"This has no effect, as {room.name} has no door.")
    elif seat.spec.door == "closed" and standing_open:
        problem = f"This leaves each door as it is built, and {standing_open[0]} is built open."
        survey.doubt(key, problem, remedy)
    elif seat.spec.door == "open" and len(standing_open) == len(doors):
        problem = f"{standing_open[0]} stands open without this too, as it is built open."
        survey.doubt(key, problem, remedy)


def _doubt_people(scenario: Scenario, setup: "Setup", survey: Survey) -> None:
    plan, routes, placings, orders = setup.plan, setup.routes, setup.placings, setup.orders
    if not any(placing.count for placing in placings):
        survey.doubt(("occupants",), "There is nobody in the building.")
    parties = Counter(p.group.party for p in placings for _ in range(min(p.count, 2)))
    havens = {plan.number[room] for bank in orders.lifts for room in plan.lifts[bank].lobbies}
    havens |= {refuge.room for refuge in orders.refuges}
    safety = Wish(routes.exits | routes.into(*havens), orders.closed)
    use = scenario.strategy.lifts
    if use and min(use.share, use.top_share) < 1 and not orders.refuges:
        _doubt_stairs(placings, routes, Wish(routes.exits, orders.closed), survey)
    for index, placing in enumerate(placings):
        key, group = ("occupants", index), placing.group
        _doubt_routes(placing, key, routes, safety, havens, survey)
        if isinstance(group.party, str) and group.party != "by_room":
            _doubt_party(group.party, placing, parties[group.party], (*key, "party"), survey)
        is_for_sleepers = isinstance(group.pre_movement, str) and "asleep" in group.pre_movement
        if group.asleep and group.pre_movement is not None and not is_for_sleepers:
            problem = "Sleep adds nothing to `pre_movement`, which is the whole delay."
            survey.doubt((*key, "asleep"), problem, "Allow for it there, or remove that key.")


def _doubt_party(name: str, placing: Placing, size: int, key: KeyPath, survey: Survey) -> None:
    if size == 1:
        survey.doubt(key, f"Nobody else is in the party '{name}'.", "Is it misspelt?")
    elif placing.count > LARGEST_PARTY and len(placing.rooms) > 1:
        problem = f"All {placing.count} are one party, '{name}', and gather before any leaves."
        survey.doubt(key, problem, "For households, write `by_room`.")


def _doubt_routes(
    placing: Placing, key: KeyPath, routes: Routes, safety: Wish, havens: set[int], survey: Survey
) -> None:
    group = placing.group
    if not placing.count:
        survey.doubt(key, f"The group {group.name} has nobody in it.")
        return

    def cut_off(wish: Wish) -> str | None:
        tables = [routes.table(wish, period) for period in range(len(routes.changes) + 1)]
        for room, number, share in zip(placing.rooms, placing.numbers, placing.shares, strict=True):
            is_there = number in havens and wish.goal is safety.goal
            if (
                share
                and not is_there
                and all(routes.seconds_from(number, table) == math.inf for table in tables)
            ):
                return room.name
        return None

    has_wheels = group.needs.stair_speed is None if group.needs else group.mix.get("wheelchair")
    if room := cut_off(safety):
        survey.doubt(key, f"No way out of {room} is ever usable, so its people are trapped.")
    elif has_wheels and (room := cut_off(safety._replace(takes_stairs=False))):
        problem = f"A wheelchair or a bed takes no stairs, and {room} has no way out without."
        survey.doubt(key, problem, "To have staff carry them, give `needs: evacuation_chair`.")
    elif placing.exits and (room := cut_off(safety._replace(goal=placing.exits))):
        problem = f"No route leads there from {room}, so its people take another exit."
        survey.doubt((*key, "exit" if group.exit else "familiar"), problem)


def _doubt_stairs(
    placings: Sequence[Placing], routes: Routes, on_foot: Wish, survey: Survey
) -> None:
    table = routes.table(on_foot, len(routes.changes))
    for placing in placings:
        for room, number in zip(placing.rooms, placing.numbers, strict=True):
            if placing.count and routes.seconds_from(number, table) == math.inf:
                problem = f"{room.name} has no way out on foot, for those who take no lift."
                survey.doubt(("strategy", "lifts", "share"), problem, "Give 1, or add a stair.")
