"""Settings that the rest of a scenario leaves without effect.

They are doubted, and not refused, so that a study can switch what they depend on. A key counts as
set if its value is not the default, so a scenario that is saved in full has the same doubts.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from egresssim.errors import Fault, KeyPath, key_text
from egresssim.scenario.fire import Fire
from egresssim.scenario.fire_types import FIRE_TYPES, REPLACED_BY_SMOULDERING
from egresssim.scenario.occupants import Group
from egresssim.scenario.recordings import Recording
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.section import Section
from egresssim.scenario.tenability import DoseModel

_NAMED = 6  # further keys in one doubt


class _Rule(NamedTuple):
    """Keys with spaces between them, in which `*` is each item of a list."""

    keys: str
    cause: str
    remedy: str = ""
    below: KeyPath = ()


def _under(section: str, keys: str) -> str:
    return "".join(f" {section}.{key}" for key in keys.split()) + " "


_OF_THE_ZONE_MODEL = (
    "vents fans"
    + _under("building", "linings wall_leakage outside_temperature")
    + _under("building.storeys.*.rooms.*", "linings wall_leakage smoke_zones")
    + _under("building.storeys.*.doors.*", "leakage")
    + _under("building.storeys.*.windows.*", "state opens_at breaks_at")
    + _under("building.stairs.*", "linings wall_leakage open_share")
    + _under("building", "open_stairs.*.well_area ramps.*.well_area escalators.*.well_area")
    + _under("building.lifts.*", "shaft_area door_leakage")
    + _under("fire_brigade", "attack_time knockdown_time ventilates")
    + "behaviour.noticed_flames"
)
_OF_TURNING_BACK = "occupants.*.tolerance behaviour.last_resort_visibility"
_OF_SMOKE = (
    "detectors sprinklers limits alarm.call_points building.temperature fire_brigade.rescue_dose"
    + _under("model", " ".join([*DoseModel.model_fields, "turn_back", "output_step"]))
    + _under("behaviour", "noticed_smoke waking_smoke unbearable_heat crawl_height crawl_speed")
    + _under("behaviour.signals", "fire local_alarm")
    + "occupants.*.head_height building.storeys.*.doors.*.open_time "
    + _OF_TURNING_BACK
)
_OF_STAIRS = "occupants.*.stair_speed fire_brigade.stair_speed model.tiredness" + _under(
    "model.movement", "stair_flow stair_boundary stair_speed ascent stair_density"
)


def idle_settings(scenario: Scenario) -> Iterator[Fault]:
    """One doubt for each cause. A key is told of once."""
    told: set[KeyPath] = set()
    for rule in _rules(scenario):
        paths = ((*rule.below, *dotted.split(".")) for dotted in rule.keys.split())
        found = (key for path in paths for key in _set(scenario, path))
        keys = [key for key in found if told.isdisjoint(key[: n + 1] for n in range(len(key)))]
        told.update(keys)
        if keys:
            problem = f"This has no effect, as {rule.cause}.{_also(keys[1:])}"
            yield Fault(keys[0], problem, rule.remedy)


def _also(keys: list[KeyPath]) -> str:
    more = f", and {len(keys) - _NAMED} more" if keys[_NAMED:] else ""
    return f" The same holds for {', '.join(map(key_text, keys[:_NAMED]))}{more}." if keys else ""


def _set(holder: Any, words: KeyPath, above: KeyPath = ()) -> Iterator[KeyPath]:
    """The keys that the words stand for, and that are not at their default."""
    word, rest = words[0], words[1:]
    if word == "*":
        for index, item in enumerate(holder):
            yield from _set(item, rest, (*above, index))
    elif isinstance(word, int) or word.isdecimal():
        yield from _set(holder[int(word)], rest, (*above, int(word)))
    elif not rest:
        yield from () if _is_default(holder, word) else [(*above, word)]
    elif part := getattr(holder, word):
        yield from _set(part, rest, (*above, word))


def _is_default(section: Section, name: str) -> bool:
    kind, value = type(section), getattr(section, name)
    if name not in section.model_fields_set:
        return True
    field = kind.model_fields[name]
    default = field.get_default(call_default_factory=True, validated_data=dict(section))
    if isinstance(value, Section | tuple) and default not in (None, ()):
        default = _reader(kind, name).validate_python(default)
    return bool(value == default)


@cache
def _reader(kind: type[Section], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(kind.model_fields[name].rebuild_annotation())


def _rules(scenario: Scenario) -> Iterator[_Rule]:
    """The widest causes come first."""
    if scenario._is_drill:
        yield _Rule(f"{_OF_SMOKE} {_OF_THE_ZONE_MODEL}", "a drill has no fire and no smoke")
    elif scenario.conditions:
        yield _Rule(_OF_THE_ZONE_MODEL, "`conditions` take the place of the fire and its smoke")
        if not any(isinstance(entry, Recording) and entry.fds for entry in scenario.conditions):
            cause = "these `conditions` are the same all over a room"
            yield _Rule("detectors.*.spacing sprinklers.*.spacing", cause)
        yield _Rule("limits.waive_origin", "with `conditions` no room is the fire room")
    for key, fire in scenario._keyed_fires:
        yield from (rule._replace(below=key) for rule in _fire_rules(fire))
    if scenario.fire and scenario.fire.spread == "object":
        for index, fire in enumerate(scenario.further_fires):
            if fire.ignition and fire.ignition._by_first_fire:
                cause = "the first fire has `spread: object`, and so lights nothing"
                yield _Rule("ignition", cause, below=("further_fires", index))
    for index, group in enumerate(scenario.occupants):
        yield from (rule._replace(below=("occupants", index)) for rule in _group_rules(group))
    for rules in (_building_rules, _alarm_rules, _device_rules, _response_rules, _other_rules):
        yield from rules(scenario)


def _fire_rules(fire: Fire) -> Iterator[_Rule]:
    if fire.type:
        others = " ".join(name for name in FIRE_TYPES if name != fire.type)
        yield _Rule(others, f"the `type` is {fire.type}")
    if fire.type == "smouldering" and fire.fuel.name:
        keys = _under("fuel", " ".join(REPLACED_BY_SMOULDERING))
        yield _Rule(keys, "that of `smouldering` replaces it", "Set it there.")
    if fire.flashover and fire.flashover.burning_rate:
        keys = _under("flashover", "fuel_bed_limit ventilation_limit")
        yield _Rule(keys, "`burning_rate` gives the peak")
    if fire.room_contents and fire.spread != "beyond_room" and not fire.room_contents.other_items:
        keys = _under("room_contents", "fuel flux heat_of_gasification exposed_area")
        yield _Rule(keys, "no other items join in, and the room does not flash over")


def _group_rules(group: Group) -> Iterator[_Rule]:
    if group.pre_movement is not None:
        remedy = "Allow for it in `pre_movement`, or remove that key."
        yield _Rule("hard_of_hearing impaired", "`pre_movement` is the whole delay", remedy)
    if group.needs:
        keys = "speed stair_speed ramp_speed exit familiar familiarity follows"
        yield _Rule(keys, "those with `needs` go as their helpers take them", "See `needs.speed`.")
    if not group.familiar:
        yield _Rule("familiarity", "no exit is `familiar`")
    if not _is_default(group, "mix") and (group.party == 1 or not _is_default(group, "party")):
        yield _Rule("profile", "it sets only `mix` and `party`, and they are given")


def _building_rules(scenario: Scenario) -> Iterator[_Rule]:
    building = scenario.building
    for number, storey in enumerate(building.storeys):
        above = ("building", "storeys", number)
        doors = [
            f"doors.{i}" for i, door in enumerate(storey.doors) if door.state != "self_closing"
        ]
        keys = " ".join(f"{door}.open_time" for door in doors)
        yield _Rule(keys, "its `state` is not self_closing", below=above)
        windows = [f"windows.{i}" for i, part in enumerate(storey.windows) if part.state == "open"]
        keys = "".join(_under(window, "opens_at breaks_at") for window in windows)
        yield _Rule(keys, "the window is open from the start", below=above)
    for index, escalator in enumerate(building.escalators):
        if not escalator.running:
            yield _Rule(
                "speed flow", "it is not `running`", below=("building", "escalators", index)
            )
    if not (building.stairs or building.open_stairs or building.escalators or building.ramps):
        yield _Rule(_OF_STAIRS, "the building has no stairs")
    if not building.ramps:
        yield _Rule("occupants.*.ramp_speed", "the building has no ramps")


def _alarm_rules(scenario: Scenario) -> Iterator[_Rule]:
    alarm, strategy = scenario.alarm, scenario.strategy
    sounds = scenario._sounds
    is_set_off = (
        alarm.at is None if scenario._is_drill else alarm.call_points or "central" in sounds
    )
    if not is_set_off and alarm.at is None:
        keys = "alarm.delay fire_brigade.called_by_alarm"
        if strategy.kind == "phased":
            keys = _under("strategy", "kind first storeys_per_phase interval") + keys
        if strategy.full_evacuation_at is None:
            keys += _under("alarm", "kind rooms reliability")
            keys += _under("behaviour.signals", "bell voice")
        remedy = "Add detectors that sound `central`, or alarm.at."
        yield _Rule(keys, "nothing sets off the central alarm", remedy)
    elif not is_set_off:
        cause = "it counts from a detection, and only `at` sets the alarm off"
        yield _Rule("alarm.delay", cause, "Add it to `at`.")
    unheard = "voice" if alarm.kind == "bell" else "bell"
    yield _Rule(f"behaviour.signals.{unheard}", f"alarm.kind is {alarm.kind}")
    if "local" not in sounds:
        yield _Rule("behaviour.signals.local_alarm", "no detector sounds `local`")


def _device_rules(scenario: Scenario) -> Iterator[_Rule]:
    for word in ("detectors", "sprinklers"):
        for index, sensors in enumerate(getattr(scenario, word)):
            if sensors.at:
                yield _Rule("spacing", "`at` places them", below=(word, index))
    for word in ("vents", "fans"):
        for index, control in enumerate(getattr(scenario, word)):
            if not control.started_by:
                cause = "it counts from a detection, and there is no `started_by`"
                yield _Rule("delay", cause, "Add it to `starts_at`.", (word, index))
    if not scenario.sprinklers:
        yield _Rule("fire.shielded further_fires.*.shielded", "there are no sprinklers")


def _response_rules(scenario: Scenario) -> Iterator[_Rule]:
    by_cues = [group for group in scenario.occupants if group.pre_movement is None]
    if scenario.occupants and not by_cues:
        keys = _under("behaviour", "signals waking waking_time dressing impairment hears_awake")
        yield _Rule(f"alarm.kind {keys}", "`pre_movement` is every group's whole delay")
    for trait, keys in (
        ("asleep", "waking waking_time dressing"),
        ("impaired", "impairment waking.impaired"),
        ("hard_of_hearing", "hears_awake waking.hard_of_hearing"),
    ):
        if not any(getattr(group, trait) for group in by_cues):
            yield _Rule(_under("behaviour", keys), f"nobody whom cues drive is `{trait}`")
    if not any(group.asleep for group in scenario.occupants):
        yield _Rule("behaviour.waking_smoke", "nobody is `asleep`")
    if not scenario.fire_brigade:
        yield _Rule("behaviour.signals.firefighters", "there is no `fire_brigade`")


def _other_rules(scenario: Scenario) -> Iterator[_Rule]:
    model, limits, lifts = scenario.model, scenario.limits, scenario.strategy.lifts
    if not model.turn_back:
        yield _Rule(_OF_TURNING_BACK, "model.turn_back is false")
    if model.time_step > model.smoke_step:
        yield _Rule("model.time_step", "people's step is never longer than model.smoke_step")
    if not limits.small_room_area:
        yield _Rule("limits.small_room_visibility", "limits.small_room_area is 0")
    if lifts and not (lifts.share or lifts.top_share):
        yield _Rule("strategy.lifts.patience", "only those who need the lifts take them")
    if scenario.fire_brigade and scenario.fire_brigade.crews == 1:
        yield _Rule("fire_brigade.crew_interval", "there is one crew")
