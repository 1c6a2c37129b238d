"""What the building and the fire brigade do about a fire."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.section import ASSUMPTION, Name, Rooms, Section, Text, key, refusal
from egresssim.scenario.units import Height, Measure, Point, Share, Speed, Time

OBSCURATION = 24.0  # %/m in the smoke outside a detector, at which real ones respond

Setting = Annotated[float, Measure("C", 30, 400)]
Rti = Annotated[float, Measure("", 1, 1000)]
_CFAST = "Peacock and others, CFAST Technical Reference Guide"
_WORKS = "The probability that it works in a run."


class Sensors(Section):
    """Devices under the ceilings of a set of rooms."""

    rooms: Rooms = key("The rooms that have them.")
    at: Annotated[tuple[Point, ...], Field(min_length=1)] | None = key(
        "Their places. Without them, each room has a square grid, with the fire as far from a "
        "device as the grid and the room allow.",
        None,
    )


def _if_kind(kind: str, default: float) -> object:
    return lambda keys: default if keys.get("kind") == kind else None


class Detectors(Sensors):
    """Smoke or heat detectors."""

    kind: Literal["smoke", "heat"] = key("What they sense.")
    sounds: Literal["local", "central"] = key(
        "`local` sounds the detector's own alarm, and `central` the building's.", "central"
    )
    heard_in: Rooms | None = key(
        "Where a local alarm is heard. Without it, in its room and through one closed door.", None
    )
    spacing: Annotated[float, Measure("m", 0.5, 50)] = key(
        "Of their grid. By default 10.5 m for smoke and 7.5 m for heat.",
        lambda keys: 10.5 if keys.get("kind") == "smoke" else 7.5,
        source=ASSUMPTION,
    )
    obscuration: Annotated[float, Measure("%/m", 0.1, 90)] | None = key(
        "The smoke outside a smoke detector at which it responds. A listed sensitivity is far "
        "lower, and gives alarms that are too early.",
        _if_kind("smoke", OBSCURATION),
        source=_CFAST,
    )
    temperature: Setting | None = key(
        "At which a heat detector responds.", _if_kind("heat", 57.0), source=ASSUMPTION
    )
    rti: Rti | None = key(
        "A heat detector's response time index, in (m s)^0.5.",
        _if_kind("heat", 30.0),
        source=ASSUMPTION,
    )
    reliability: Share = key("The probability that a room's detectors work.", 1.0)

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        foreign = ("temperature", "rti") if self.kind == "smoke" else ("obscuration",)
        if idle := self._given(*foreign):
            raise refusal(f"A {self.kind} detector has no {idle[0]}.", "Remove it.", at=idle[0])
        if self.heard_in and self.sounds == "central":
            raise refusal("This is for local alarms.", "Use alarm.rooms.", at="heard_in")
        return self


class Sprinklers(Sensors):
    """Sprinklers. The first to open acts on the fires in its room."""

    spacing: Annotated[float, Measure("m", 0.5, 20)] = key("Of their grid.", 3.5, source=ASSUMPTION)
    temperature: Setting = key("At which they open.", 68.0, source=ASSUMPTION)
    rti: Rti = key("The response time index, in (m s)^0.5.", 50.0, source=ASSUMPTION)
    effect: Literal["hold", "suppress"] = key(
        "`hold` stops the fire growing. `suppress` makes it die away, by Evans's law.",
        "hold",
        source=ASSUMPTION,
    )
    spray_density: Annotated[float, Measure("mm/s", 0.01, 1)] | None = key(
        "The water that reaches the floor, for `suppress`.",
        lambda keys: 0.07 if keys.get("effect") == "suppress" else None,
        source=ASSUMPTION,
    )
    sounds: Literal["central", "none"] = key(
        "Whether their flow sounds the building's alarm.", "central", source=ASSUMPTION
    )
    reliability: Share = key("The probability that the system works in a run.", 1.0)

    @model_validator(mode="after")
    def _spray_has_an_effect(self) -> Self:
        if self.effect == "hold" and self.spray_density:
            raise refusal("This needs `effect: suppress`.", at="spray_density")
        return self


class Alarm(Section):
    """The building's central alarm."""

    kind: Literal["bell", "voice"] = key("What people hear.", "bell")
    at: Random[Time] | None = key(
        "A time at which it sounds, if nothing has set it off sooner. In a drill it is 0.", None
    )
    delay: Random[Time] = key("From a detection to its sounding.", 0.0)
    rooms: Rooms | None = key("Where it is heard, if not everywhere.", None)
    call_points: bool = key("Whether someone who flees the fire sets it off by hand.", False)
    reliability: Share = key(_WORKS, 1.0)


class SmokeControl(Section):
    """Something that starts at a time or on detection, and then stays on."""

    name: Name | None = key("Its name in results.", None)
    room: Text = key("The room that it serves, such as stair_a@8.")
    at: Point | None = key("Its place on the plan. Without it, the middle of the room.", None)
    starts_at: Random[Time] | None = key("A time at which it starts.", None)
    started_by: Rooms | None = key("Rooms whose detectors or sprinklers start it.", None)
    delay: Time = key("From that detection to its start.", 0.0)
    reliability: Share = key(_WORKS, 1.0)

    @model_validator(mode="after")
    def _ever_starts(self) -> Self:
        if not self._given("starts_at", "started_by"):
            raise refusal("Nothing starts it.", "Give starts_at, started_by or both.")
        return self


class Vent(SmokeControl):
    """A vent in the ceiling, to the outside."""

    area: Annotated[float, Measure("m2", 0.001, 1000)] = key("Its geometric area.")


class Fan(SmokeControl):
    """A fan between a room and the outside: smoke extraction, or pressurisation."""

    kind: Literal["extract", "supply"] = key("Which way it blows.")
    flow: Annotated[float, Measure("m3/s", 0.001, 1000)] = key("The volume that it moves.")
    height: Height | None = key(
        "Of its grille. Without it, extraction is at the ceiling and supply 0.5 m up.", None
    )
    max_pressure: Annotated[float, Measure("Pa", 1, 5000)] = key(
        "The back pressure that stalls it. Its flow starts to fall at two thirds of that.",
        300.0,
        source=_CFAST,
    )


class FireBrigade(Section):
    """The first crew goes to the fire. The others, and then it too, bring people out."""

    response_time: Random[Time] = key("From the call to the first crew going in.")
    called_by_alarm: bool = key("Whether the central alarm calls it.", True, source=ASSUMPTION)
    call_delay: Random[Time] = key(
        "From the first person's decision to act to their call.", 60.0, source=ASSUMPTION
    )
    crews: Annotated[int, Field(ge=1, le=200, strict=True)] = key(
        "The number of crews, each of two.", 3, source=ASSUMPTION
    )
    crew_interval: Time = key("Between crews going in.", 60.0, source=ASSUMPTION)
    entrance: Text | None = key("The exit by which they enter, if not the quickest.", None)
    speed: Speed = key("Their speed on the level, in clear air.", 1.0, source=ASSUMPTION)
    stair_speed: Speed = key("Their speed on stairs, with their gear.", 0.45, source=ASSUMPTION)
    attack_time: Random[Time] = key(
        "From reaching the fire room's door to water on the fire.", 120.0, source=ASSUMPTION
    )
    knockdown_time: Annotated[float, Measure("s", 1, 7200)] = key(
        "The time constant with which the fire then dies away.", 30.0, source=ASSUMPTION
    )
    ventilates: bool = key(
        "Whether it then breaks the fire room's windows and, three time constants later, props "
        "open the doors on its way in.",
        True,
        source=ASSUMPTION,
    )
    rescue_dose: Annotated[float, Measure("", 0.001, 1000)] = key(
        "The greatest dose on the way out that a crew risks for somebody who is safer inside.",
        0.1,
        source=ASSUMPTION,
    )
    preparation: Time = key("To find people in a room and ready them.", 60.0, source=ASSUMPTION)
    carry_speed: Speed = key("When carrying someone, on stairs too.", 0.4, source=ASSUMPTION)
    led_at_once: Annotated[int, Field(ge=1, le=50, strict=True)] = key(
        "How many who can walk a crew leads out together.", 4, source=ASSUMPTION
    )
