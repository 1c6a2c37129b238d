"""A storey and what is drawn on it: rooms, doors, openings and windows."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from egresssim.scenario.levels import Levels
from egresssim.scenario.linings import OwnLinings
from egresssim.scenario.section import ASSUMPTION, Name, Section, Text, key, refusal
from egresssim.scenario.tenability import Limit
from egresssim.scenario.units import Coordinate, Height, Measure, Point, Time

NARROWEST_GAP = 0.35  # m

Ring = Annotated[tuple[Point, ...], Field(min_length=3, max_length=2000)]
ClearHeight = Annotated[float, Measure("m", 1, 100)]
LeakRatio = Annotated[float, Measure("", 0, 0.1)]
Flow = Annotated[float, Measure("1/s", 0.001, 1000)]
_ONLY_ON = "The levels that have it, if not all of the storey's."
_FLOW = "The most people a second, in place of the flow that follows from the width."


class Outline(Section):
    """Something with a name and a shape on the plan."""

    name: Name = key("Its name.")
    rect: tuple[Coordinate, Coordinate, Coordinate, Coordinate] | None = key(
        "[x0, y0, x1, y1]", None
    )
    polygon: Ring | None = key("The corners [x, y] in order, in place of `rect`.", None)
    holes: tuple[Ring, ...] = key("Polygons within it that are no floor.", ())
    linings: OwnLinings | None = key("Where they differ from the building's.", None)
    wall_leakage: LeakRatio | None = key("Where it differs from the building's.", None)

    @model_validator(mode="after")
    def _has_a_shape(self) -> Self:
        self._require_one("rect", "polygon")
        if self.name == "outside":
            raise refusal("The name 'outside' is kept for the open air.", at="name")
        return self


class Room(Outline):
    """A room."""

    levels: Levels | None = key(_ONLY_ON, None)
    ceiling: ClearHeight | None = key("The clear height, if it is not the storey's.", None)
    smoke_zones: Literal["by_shape", "one", "lengths"] = key(
        "Whether smoke fills it as one zone or length by length. `by_shape` cuts corridors.",
        "by_shape",
    )


class Usable(Section):
    """When people may pass. Everyone knows whether they may."""

    start: Time | None = key("The time from which they may.", None, alias="from")
    until: Time | None = key("The time from which they may not; 0 takes it out of use.", None)

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.start is not None and self.until is not None and self.until <= self.start:
            raise refusal("`until` is not after `from`.", "To never use it, write {until: 0}.")
        return self


class Gap(Section):
    """What doors and openings share."""

    name: Name | None = key("Its name in results. Without it, its rooms give it one.", None)
    levels: Levels | None = key(_ONLY_ON, None)
    between: tuple[Text, Text] = key("Two rooms, or a room and `outside`.")
    at: Point | None = key("Its middle. Without it, the middle of the shared wall.", None)
    usable: Usable | None = key("Limits when people may pass.", None)
    one_way: bool = key("Whether people pass only from the first room to the second.", False)
    flow: Flow | None = key(_FLOW, None)


class Door(Gap):
    """A door. A `closed` one is left open by the first to use it, unless they shelter behind it."""

    width: Annotated[float, Measure("m", NARROWEST_GAP, 30)] = key("The clear width.")
    height: Annotated[float, Measure("m", 0.5, 30)] = key(
        "The clear height. It stops at a lower ceiling.", 2.05, source=ASSUMPTION
    )
    state: Literal["open", "closed", "self_closing"] = key(
        "How it stands at the start, and whether it shuts by itself.", "open", source=ASSUMPTION
    )
    leakage: Annotated[float, Measure("m2", 0, 2)] = key(
        "The area of its gaps when shut.", 0.02, source=ASSUMPTION
    )
    open_time: Annotated[float, Measure("s", 0, 600)] = key(
        "How long a self-closing door stands open for each person.", 4.0, source=ASSUMPTION
    )


class Opening(Gap):
    """A gap with no door, as between open-plan rooms."""

    width: Annotated[float, Measure("m", NARROWEST_GAP, 300)] | None = key(
        "The clear width. Without it, the whole of the shared wall.", None
    )
    height: Annotated[float, Measure("m", 0.5, 100)] | None = key(
        "The clear height. Without it, up to the lower ceiling.", None
    )


class Window(Section):
    """A window to the outside. Nobody leaves by it."""

    room: Text = key("Its room.")
    levels: Levels | None = key(_ONLY_ON, None)
    at: Point = key("Its middle.")
    width: Annotated[float, Measure("m", 0.01, 200)] = key("Its width.")
    height: Annotated[float, Measure("m", 0.01, 30)] = key("Its height.")
    sill: Height = key("The height of its lower edge above the floor.", 0.9, source=ASSUMPTION)
    state: Literal["closed", "open"] = key("How it stands at the start.", "closed")
    opens_at: Time | None = key("A time at which it is opened.", None)
    breaks_at: Limit[Annotated[float, Measure("C", 40, 1500)]] = key(
        "The gas temperature at which the glass falls out, or `none`.", 300.0, source=ASSUMPTION
    )


class Storey(Section):
    """A floor plan, and the levels that have it."""

    levels: Levels = key("The levels, such as 0 or 1..8.")
    height: ClearHeight = key("From floor to floor.")
    ceiling: ClearHeight = key(
        "The clear height. By default 0.3 m less than `height`.",
        lambda keys: max(round(keys["height"] - 0.3, 6), 1.0) if "height" in keys else 1.0,
        source=ASSUMPTION,
    )
    elevation: Annotated[float, Measure("m", -500, 9000)] | None = key(
        "Of the floor of its lowest level. Without it, the sum of the heights below.", None
    )
    rooms: tuple[Room, ...] = key("The rooms.", ())
    doors: tuple[Door, ...] = key("The doors.", ())
    openings: tuple[Opening, ...] = key("Gaps with no door.", ())
    windows: tuple[Window, ...] = key("The windows.", ())

    @model_validator(mode="after")
    def _ceiling_fits(self) -> Self:
        if self.ceiling > self.height + 1e-9:
            raise refusal(
                f"The ceiling ({self.ceiling:g} m) is above the next floor ({self.height:g} m).",
                "`height` is from floor to floor, and `ceiling` is the clear height.",
                at="ceiling",
                instead=self.height,
            )
        return self
