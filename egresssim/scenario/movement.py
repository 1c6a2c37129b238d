"""The constants of movement, in three named sets."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from egresssim.scenario.section import ASSUMPTION, Worded, key, refusal
from egresssim.scenario.units import Measure, Speed

Density = Annotated[float, Measure("1/m2", 0.1, 10)]
SpecificFlow = Annotated[float, Measure("1/m/s", 0.1, 5)]
Layer = Annotated[float, Measure("m", 0, 0.5)]

_SFPE = {
    "door_flow": 1.3,
    "door_boundary": 0.15,
    "corridor_boundary": 0.2,
    "crowd_speed": 1.4,
    "jam_density": 3.76,
    "stair_flow": 1.01,
    "stair_speed": 0.93,  # the same line at the free density; its table rounds to 0.95
    "queue_density": 3.0,  # an assumption
}
_SETS = {
    "sfpe": _SFPE,
    # Doors: calibrated on Hostikka and others' library drill, 0.71 people a second through 0.75 m.
    # Stairs: Fruin's 0.76 m/s for young adults; the flow is scaled with it, as an assumption.
    "drill": _SFPE | {"door_flow": 1.58, "stair_speed": 0.76, "stair_flow": 0.83},
    # Doors: fitted to the Kretz, Seyfried, Mueller, Hermes and Wuppertal bottleneck series alike.
    # Corridors: a line through the Juelich runs in an open corridor of 1.8 m. Queues: the mean of
    # the densities before Hermes's gaps and that corridor's. Nothing was measured on stairs.
    "laboratory": _SFPE
    | {
        "door_flow": 2.2,
        "door_boundary": 0.025,
        "corridor_boundary": 0.0,
        "crowd_speed": 1.8,
        "jam_density": 3.4,
        "queue_density": 3.9,
    },
}
_BY_SET = "the set: the SFPE hydraulic method, a drill or laboratory series, read second hand"


def _of_the_set(name: str, description: str) -> Any:
    return key(description, lambda keys: _SETS[keys["set"]][name], source=_BY_SET)


class Movement(Worded):
    """The constants of movement. The name of a set alone will do, as in `movement: drill`."""

    _short_forms = ("set",)

    set: Literal["sfpe", "drill", "laboratory"] = key(
        "Design flows, flows seen in a drill, or those of alert volunteers.",
        "sfpe",
        source="Gwynne and Rosenbaum, SFPE Handbook, read second hand",
    )
    door_flow: SpecificFlow = _of_the_set("door_flow", "People a second per effective metre.")
    door_boundary: Layer = _of_the_set("door_boundary", "The width unused at each side of a door.")
    corridor_boundary: Layer = _of_the_set("corridor_boundary", "The width unused along a wall.")
    crowd_speed: Speed = _of_the_set("crowd_speed", "k in the speed k (1 - D / jam_density).")
    jam_density: Density = _of_the_set("jam_density", "The density D at which that speed is 0.")
    stair_flow: SpecificFlow = _of_the_set(
        "stair_flow", "People a second per effective metre, down steps of 7 by 11 inches."
    )
    stair_boundary: Layer = key("The width unused at a stair's sides.", 0.15, source=_BY_SET)
    stair_speed: Speed = _of_the_set(
        "stair_speed", "Down those steps, along the slope, of one who does 1.2 m/s on the level."
    )
    ascent: Annotated[float, Measure("", 0.1, 1)] = key(
        "Speed and flow up a stair, over those down it.", 0.76, source="Fruin, read second hand"
    )
    free_density: Density = key(
        "Up to this density people walk at their own speed.", 0.54, source=_BY_SET
    )
    least_speed: Speed = key(
        "At which people still edge through a jam.",
        0.1,
        source="Juelich corridor and single-file runs at the highest densities",
    )
    queue_density: Density = key(
        "How closely a queue stands, and so how many a room holds.",
        lambda keys: _SETS[keys["set"]]["queue_density"],
        source="assumption, but measured in the laboratory set",
    )
    stair_density: Density = key(
        "How many people a square metre of stair or landing holds.", 2.0, source=ASSUMPTION
    )

    @model_validator(mode="after")
    def _crowds_slow_down(self) -> Self:
        if self.free_density >= self.jam_density / 2:
            raise refusal("free_density must be under half of jam_density.")
        return self
