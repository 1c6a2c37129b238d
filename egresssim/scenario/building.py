"""The building: its storeys, and the stairs, ramps and escalators that join them."""

from typing import Annotated, Any

from pydantic import Field

from egresssim.scenario.levels import Levels
from egresssim.scenario.lifts import Lift
from egresssim.scenario.linings import Linings
from egresssim.scenario.section import ASSUMPTION, Name, Section, Text, key
from egresssim.scenario.storeys import Flow, LeakRatio, Outline, Storey, Usable
from egresssim.scenario.units import Measure, Point, Share, Speed

Width = Annotated[float, Measure("m", 0.5, 30)]
Weather = Annotated[float, Measure("C", -60, 55)]


class Steps(Section):
    """What all stairs share."""

    width: Width = key("The clear width of a flight.")
    riser: Annotated[float, Measure("m", 0.05, 0.3)] = key(
        "The height of a step.", 0.178, source=ASSUMPTION
    )
    tread: Annotated[float, Measure("m", 0.15, 1)] = key(
        "The depth of a step.", 0.279, source=ASSUMPTION
    )
    speed: Speed | None = key(
        "The free speed along the slope, up and down, in place of the one from riser and tread. "
        "Nobody goes faster than on the level.",
        None,
    )


def _landing_travel(keys: dict[str, Any]) -> float:
    return round(4 * keys.get("width", 0.0), 6)


class Stair(Steps, Outline):
    """An enclosed stair. It makes a room of its own name on each level that it serves."""

    levels: Levels = key("The levels that it serves.")
    landing_travel: Annotated[float, Measure("m", 0, 200)] = key(
        "The walk across landings in each storey. By default four widths, for two half turns.",
        _landing_travel,
        source=ASSUMPTION,
    )
    merge: Annotated[float, Measure("", 0.01, 0.99)] = key(
        "The share of a full stair's flow that each storey's doors get.",
        0.5,
        source="Boyce, Purser and Shields 2009",
    )
    open_share: Share = key(
        "The share of its plan through which smoke passes between storeys.", 0.5, source=ASSUMPTION
    )


class Link(Section):
    """A way from a place in one room to a place in another."""

    name: Name = key("Its name.")
    between: tuple[Text, Text] = key("The two rooms, such as [hall@0, landing@1].")
    at: tuple[Point, Point] = key("The middle of its end in each of them.")
    length: Annotated[float, Measure("m", 0.1, 1000)] | None = key(
        "Along the slope. Without it, the steps or the straight line give it.", None
    )
    usable: Usable | None = key("Limits when people may step on it.", None)
    well_area: Annotated[float, Measure("m2", 0, 1e4)] | None = key(
        "The hole by which smoke passes between the rooms. Without it, its width times its "
        "length on the plan, up to 4 m.",
        None,
    )


class OpenStair(Steps, Link):
    """A stair between two rooms, with no enclosure of its own."""


class Ramp(Link):
    """A slope that wheelchairs and beds can take. People walk it as they do the level."""

    width: Width = key("The clear width.")
    speed: Speed | None = key("A speed that nobody exceeds on it.", None)


class Escalator(Link):
    """It runs from the first room to the second. A stopped one is a stair both ways."""

    width: Width = key("The width of a step.", 1.0, source=ASSUMPTION)
    running: bool = key("Whether it runs.", True)
    speed: Speed = key("The speed of the steps, on which people stand.", 0.5, source=ASSUMPTION)
    flow: Flow = key(
        "The most people a second while it runs. By default 1.25 for each metre of width.",
        lambda keys: 1.25 * keys["width"],
        source=ASSUMPTION,
    )


class Building(Section):
    """The building."""

    storeys: Annotated[tuple[Storey, ...], Field(min_length=1)] = key("The floor plans.")
    stairs: tuple[Stair, ...] = key("Enclosed stairs.", ())
    open_stairs: tuple[OpenStair, ...] = key("Stairs between two rooms.", ())
    ramps: tuple[Ramp, ...] = key("Ramps.", ())
    escalators: tuple[Escalator, ...] = key("Escalators.", ())
    lifts: tuple[Lift, ...] = key("Lifts. `strategy.lifts` says who takes them.", ())
    linings: Linings = key("What the rooms are lined with.", {})
    wall_leakage: LeakRatio = key(
        "The area of cracks to the outside, for each square metre of wall.",
        1.7e-4,
        source="assumption: average construction, after Klote and Milke",
    )
    temperature: Weather = key("Of the air inside, at the start.", 20.0, source=ASSUMPTION)
    outside_temperature: Weather = key(
        "Of the air outside. By default the same as inside, for no stack effect.",
        lambda keys: keys["temperature"],
        source=ASSUMPTION,
    )
