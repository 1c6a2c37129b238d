"""How people respond to each warning signal, and to smoke in their way.

The signals and the three stages are Yung and Benichou's, who give no numbers. The defaults are
assumptions, set so that waking adults who hear a bell start about as Lovreglio and others
found in drills: half of them within 60 to 100 s, with a long tail.
"""

from typing import Annotated, Any

from pydantic import ConfigDict, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.section import ASSUMPTION, Section, key
from egresssim.scenario.units import Height, Measure, Share, Speed, Time

Extinction = Annotated[float, Measure("1/m", 0.001, 100)]
Factor = Annotated[float, Measure("", 1, 100)]


class Signal(Section):
    """The response to one signal. A key that is left out has that signal's default."""

    model_config = ConfigDict(json_schema_extra={"required": []})

    wakes: Share = key("The probability that it wakes a healthy adult.", source=ASSUMPTION)
    believed: Annotated[float, Measure("", 0.01, 1)] = key(
        "The probability that a spell of interpretation ends in belief, and not in another spell.",
        source=ASSUMPTION,
    )
    perception: Random[Time] = key("From its arrival to being noticed.", source=ASSUMPTION)
    interpretation: Random[Time] = key("One spell of wondering what it is.", source=ASSUMPTION)
    action: Random[Time] = key("From belief to setting off.", source=ASSUMPTION)


def _signal(wakes: float, believed: float, *medians: float) -> dict[str, Any]:
    stages = zip(("perception", "interpretation", "action"), medians, strict=True)
    delays = {stage: {"lognormal": {"median": median, "sigma": 0.6}} for stage, median in stages}
    return {"wakes": wakes, "believed": believed, **delays}


_SIGNALS = {  # from the weakest to the strongest
    "bell": _signal(0.9, 0.6, 5, 25, 30),
    "local_alarm": _signal(0.95, 0.75, 3, 15, 25),
    "voice": _signal(0.95, 0.85, 3, 15, 25),
    "people": _signal(1.0, 0.9, 2, 8, 20),
    "firefighters": _signal(1.0, 1.0, 1, 3, 10),
    "fire": _signal(0.8, 1.0, 2, 3, 8),
}
SIGNALS = tuple(_SIGNALS)


def _of_the_signal(name: str, description: str) -> Any:
    return key(description, _SIGNALS[name], source=ASSUMPTION)


class Signals(Section):
    """The six warning signals."""

    bell: Signal = _of_the_signal("bell", "The central alarm, as a bell or sounder.")
    local_alarm: Signal = _of_the_signal("local_alarm", "A detector's own alarm, close by.")
    voice: Signal = _of_the_signal("voice", "The central alarm, as a spoken message.")
    people: Signal = _of_the_signal("people", "Someone in the room gives warning.")
    firefighters: Signal = _of_the_signal("firefighters", "A crew comes into the room.")
    fire: Signal = _of_the_signal("fire", "Seeing the flames, or seeing or smelling smoke.")

    @model_validator(mode="wrap")
    @classmethod
    def _over_the_defaults(cls, value: Any, validate: Any) -> Any:
        if not isinstance(value, dict):
            return validate(value)
        written = {name: value.get(name, {}) for name in SIGNALS}
        written = {name: keys for name, keys in written.items() if isinstance(keys, dict)}
        signals = validate(value | {name: _SIGNALS[name] | keys for name, keys in written.items()})
        for name, keys in written.items():  # so that a report tells defaults from what was given
            getattr(signals, name).model_fields_set.intersection_update(keys)
        signals.model_fields_set.intersection_update(value)
        return signals


class Waking(Section):
    """The probability that an alarm or smoke wakes someone, over that for a healthy adult."""

    hard_of_hearing: Share = key(
        "For the hard of hearing; alarms only.", 0.56, source="Bruck and Thomas 2009"
    )
    older: Share = key("For people over 65.", 0.85, source=ASSUMPTION)
    child: Share = key("For children.", 0.4, source=ASSUMPTION)
    impaired: Share = key("After drink or drugs.", 0.6, source=ASSUMPTION)


class Behaviour(Section):
    """What people do. Groups with `pre_movement` take only their way with smoke from here."""

    signals: Signals = key("The response to each warning.", {})
    waking: Waking = key("Who is harder to wake.", {})
    waking_time: Random[Time] = key(
        "What sleep adds to the perception of an alarm.",
        {"lognormal": {"median": 30, "sigma": 0.7}},
        source=ASSUMPTION,
    )
    dressing: Factor = key("How many times longer a sleeper's action takes.", 3, source=ASSUMPTION)
    impairment: Factor = key(
        "How many times longer each delay is after drink or drugs.", 2, source=ASSUMPTION
    )
    hears_awake: Share = key(
        "The probability that someone hard of hearing, and awake, notices an alarm.",
        0.8,
        source=ASSUMPTION,
    )
    noticed_smoke: Extinction = key(
        "The smoke in their room that people notice when awake.", 0.1, source=ASSUMPTION
    )
    waking_smoke: Extinction = key(
        "The smoke around their head that may wake sleepers.", 0.5, source=ASSUMPTION
    )
    noticed_flames: Annotated[float, Measure("kW", 0.1, 1e5)] = key(
        "The fire in their room that people notice when awake.", 20.0, source=ASSUMPTION
    )
    unbearable_heat: Annotated[float, Measure("C", 40, 500)] = key(
        "Nobody who has a choice enters gas this hot, or a flux of 2.5 kW/m2.",
        100.0,
        source=ASSUMPTION,
    )
    last_resort_visibility: Annotated[float, Measure("m", 0.01, 1000)] = key(
        "With no other route, everybody goes through smoke in which they see this far (3/K).",
        5.0,
        source=ASSUMPTION,
    )
    crawl_height: Height = key("Of the nose and eyes when crawling.", 0.6, source=ASSUMPTION)
    crawl_speed: Speed = key("The greatest speed when crawling.", 0.7, source=ASSUMPTION)
    retry_after: Annotated[float, Measure("s", 5, 86400)] = key(
        "How often someone sheltering looks out. It doubles after each of four vain attempts.",
        60.0,
        source=ASSUMPTION,
    )
    warning_time: Time = key(
        "How long it takes to rouse and warn those in a room.", 10.0, source=ASSUMPTION
    )
