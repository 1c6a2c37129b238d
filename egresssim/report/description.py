"""A scenario in a few lines."""

from collections import defaultdict

from egresssim.errors import Fault
from egresssim.report.text import seconds
from egresssim.scenario.protection import Detectors
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.writing import listed_inputs
from egresssim.simulation.setup import Setup, setup_of
from egresssim.simulation.words import counted, listed


def doubts_of(scenario: Scenario) -> list[Fault]:
    """What can be run but may be a slip, each with its file and line."""
    return list(scenario._origin.error(setup_of(scenario).doubts).faults)


def describe(scenario: Scenario) -> list[tuple[str, str]]:
    """Labels, and what was read."""
    setup = setup_of(scenario)
    values = {entry.path: entry.value for entry in listed_inputs(scenario)}
    brigade = values.get("fire_brigade.response_time")
    return [
        ("Building", _building(setup)),
        ("Ways out", _ways_out(setup)),
        ("People", _people(setup)),
        ("Fire", _fire(scenario, setup, values)),
        ("Protection", _protection(scenario, setup)),
        ("Alarm", _alarm(scenario, values)),
        ("Strategy", _strategy(scenario)),
        ("Brigade", f"goes in {brigade} after the call" if brigade else "none"),
        ("Duration", seconds(scenario.duration)),
    ]


def _building(setup: Setup) -> str:
    plan = setup.plan
    area = sum(room.area for room in plan.rooms)
    return (
        f"{counted(len(plan.levels), 'level')}, {counted(len(plan.rooms), 'room')}, {area:,.0f} m²"
    )


def _ways_out(setup: Setup) -> str:
    exits = [door for door in setup.plan.doors if door.is_exit]
    text = counted(len(exits), "exit")
    if setup.seats and (venting := sum(door.state == "open" for door in exits)):
        text += f" ({venting} standing open, which lets smoke out)"
    text += f", {sum(door.width for door in exits):.4g} m wide in all"
    stairs = list(dict.fromkeys(flight.spec.name for flight in setup.plan.flights))
    stairs += [f"{bank.name} ({counted(bank.spec.cars, 'car')})" for bank in setup.plan.lifts]
    return f"{text}; between levels, {listed(stairs, 8)}" if stairs else text


def _people(setup: Setup) -> str:
    groups = [f"{placing.group.name} ({placing.count:,})" for placing in setup.placings]
    return listed(groups, 6) or "nobody"


def _fire(scenario: Scenario, setup: Setup, values: dict[str, str]) -> str:
    if scenario.conditions:
        rooms = {room for _, numbers in setup.conditions.rooms for room in numbers}
        return f"conditions are prescribed in {counted(len(rooms), 'room')}"
    if not scenario.fire:
        return "none: a drill"
    keys = ("type", "growth", "peak", "hrr.file", "fuel.name")
    facts = [f"{k.split('.')[0]} {values[f'fire.{k}']}" for k in keys if f"fire.{k}" in values]
    first, *further = (seat.room.name for seat in setup.seats)
    text = ", ".join([f"in {first}", *facts])
    return f"{text}; also in {listed(further)}" if further else text


def _protection(scenario: Scenario, setup: Setup) -> str:
    covered = defaultdict(set)
    for device in setup.devices:
        spec = device.spec
        kind = f"{spec.kind} detectors" if isinstance(spec, Detectors) else "sprinklers"
        covered[kind].add(device.room)
    parts = [f"{kind} in {counted(len(rooms), 'room')}" for kind, rooms in covered.items()]
    controls = {"smoke vent": scenario.vents, "fan": scenario.fans}
    parts += [counted(len(specs), kind) for kind, specs in controls.items() if specs]
    return "; ".join(parts) or "none"


def _strategy(scenario: Scenario) -> str:
    strategy = scenario.strategy
    parts = [strategy.kind.replace("_", " ")]
    if strategy.lifts:
        parts.append("lifts are used")
    if rooms := [name for refuge in strategy.refuges for name in refuge.rooms]:
        parts.append(f"refuges in {listed(rooms)}")
    if strategy.discounted:
        parts.append(f"{listed(list(strategy.discounted))} discounted")
    return "; ".join(parts)


def _alarm(scenario: Scenario, values: dict[str, str]) -> str:
    alarm, is_drill = scenario.alarm, scenario._is_drill
    causes = {
        "detectors": any(spec.sounds == "central" for spec in scenario.detectors),
        "sprinklers": any(spec.sounds == "central" for spec in scenario.sprinklers),
        "call points": alarm.call_points,
    }
    ways = []
    if is_drill and alarm.at is None:
        ways.append("set off at the start")
    elif not is_drill and any(causes.values()):
        ways.append(f"set off by {listed([cause for cause in causes if causes[cause]])}")
    if ways and alarm.delay:
        ways[0] += f" with a delay of {values['alarm.delay']}"
    if alarm.at is not None:
        ways.append(f"at {values['alarm.at']}" + " at the latest" * bool(ways))
    if not ways:
        return "nothing sets off a central alarm"
    heard = f"; heard only in {listed(list(alarm.rooms))}" if alarm.rooms else ""
    return f"{alarm.kind}, {', or '.join(ways)}{heard}"
