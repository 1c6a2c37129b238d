"""Lifts that can be used in an evacuation."""

from typing import Annotated, Any

from pydantic import Field

from egresssim.scenario.levels import HIGHEST, LOWEST
from egresssim.scenario.section import ASSUMPTION, Name, Rooms, Section, key
from egresssim.scenario.units import Measure, Point, Time

Places = Annotated[float, Measure("", 1, 50)]
_SHAFT_M2 = 5.0  # for each car


def _shaft_area(keys: dict[str, Any]) -> float:
    return _SHAFT_M2 * keys["cars"]


class Lift(Section):
    """A bank of like cars in one shaft. A zoned building has a bank for each zone."""

    name: Name = key("Its name.")
    lobbies: Rooms = key("The rooms that it opens on, one to a level.")
    at: Point = key("Where people get in and out. In a lobby that is not there, the nearest place.")
    discharge: Annotated[int, Field(ge=LOWEST, le=HIGHEST, strict=True)] = key(
        "The level to which it takes people, and at which the cars wait.", 0
    )
    cars: Annotated[int, Field(ge=1, le=100, strict=True)] = key("How many.", 1)
    capacity: Annotated[int, Field(ge=1, le=200, strict=True)] = key("The places in each.")
    speed: Annotated[float, Measure("m/s", 0.05, 25)] = key("The rated speed.")
    acceleration: Annotated[float, Measure("m/s2", 0.05, 100)] = key(
        "And braking.", 1.0, source=ASSUMPTION
    )
    door_time: Annotated[float, Measure("s", 0, 120)] = key(
        "Opening plus closing, at each stop.", 5.0, source=ASSUMPTION
    )
    transfer_time: Annotated[float, Measure("s", 0, 60)] = key(
        "For each place that is filled or emptied.", 1.0, source=ASSUMPTION
    )
    ready_at: Time = key("The time from which the cars answer calls.", 0.0, source=ASSUMPTION)
    wheelchair_places: Places = key("What a wheelchair takes.", 3.0, source=ASSUMPTION)
    bed_places: Places = key("What a bed or a rescue sheet takes.", 8.0, source=ASSUMPTION)
    shaft_area: Annotated[float, Measure("m2", 0.5, 2000)] = key(
        f"The plan of its shaft, for smoke. By default {_SHAFT_M2:g} m2 a car.",
        _shaft_area,
        source=ASSUMPTION,
    )
    door_leakage: Annotated[float, Measure("m2", 0, 2)] = key(
        "The area of the gaps round each landing door.", 0.04, source=ASSUMPTION
    )
