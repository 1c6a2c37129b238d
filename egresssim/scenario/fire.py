"""The `fire` section: where it burns, what burns, and its heat release against time."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from egresssim.scenario.curve import Curve
from egresssim.scenario.damage import Damage
from egresssim.scenario.distributions import FORMS, Random
from egresssim.scenario.fire_types import (
    FIRE_TYPES,
    Flashover,
    NonFlashover,
    Smouldering,
    Smoulders,
)
from egresssim.scenario.fuel import FuelChoice
from egresssim.scenario.growth import (
    GROWTH,
    HRR_PER_AREA,
    Energy,
    Growth,
    HeatRelease,
    Peak,
    PerArea,
    Span,
)
from egresssim.scenario.ignition import Ignition
from egresssim.scenario.item import ItemOrCode, RoomContents
from egresssim.scenario.section import ASSUMPTION, Section, Text, key, refusal
from egresssim.scenario.units import Height, Measure, Point, Time

Area = Annotated[float, Measure("m2", 1e-4, 1e5)]
Exponent = Annotated[float, Measure("", 0.5, 5)]


class Incubation(Section):
    """A small flame that burns steadily before the fire grows."""

    _short_forms = ("duration",)

    duration: Random[Span] = key("How long it lasts. `incubation` may be this time itself.")
    hrr: Random[HeatRelease] = key("Its heat release rate.", 5.0, source=ASSUMPTION)

    @model_validator(mode="before")
    @classmethod
    def _written_out(cls, value: Any) -> Any:
        is_long = isinstance(value, Incubation) or (
            isinstance(value, dict) and not value.keys() & set(FORMS)
        )
        return value if is_long else {"duration": value}


def _if_type(name: str) -> Callable[[dict[str, Any]], Any]:
    return lambda keys: {} if keys.get("type") == name else None


class Fire(Section):
    """A fire. Its curve is a `type`, an `item`, `growth` with `peak` or `damage`, or `hrr`."""

    room: Text | None = key(
        "The room that it burns in. It is required, but for an item that the first fire lights.",
        None,
    )
    at: Point | None = key("Its place on the plan. Without it, the middle of the room.", None)
    placement: Literal["free", "wall", "corner"] = key(
        "Against a wall or in a corner, a plume draws in less air and is hotter.",
        "free",
        source=ASSUMPTION,
    )
    elevation: Random[Height] = key(
        "The height of its base above the floor.", 0.3, source=ASSUMPTION
    )
    starts_at: Random[Time] = key(
        "When a further fire ignites, or from when its `ignition` is tried. The first has 0 s.", 0.0
    )
    ignition: Ignition | None = key("What lights it, if it does not just start.", None)
    smoulders: Smoulders | None = key(
        "Smouldering before the flames: smoking_material, other_source, or a mapping.", None
    )
    incubation: Incubation | None = key("A small flame before the curve begins.", None)
    door: Literal["open", "closed"] | None = key(
        "`open` holds the fire room's doors open throughout. With `closed`, as without the key, "
        "each is in its own `state`.",
        None,
    )
    shielded: bool = key("Whether sprinklers' spray misses it.", False, source=ASSUMPTION)
    fuel: FuelChoice = key(
        "A name from the table of fuels, or a mapping.", "upholstered_furniture", source=ASSUMPTION
    )

    type: Literal["smouldering", "non_flashover", "flashover"] | None = key(
        "One of Yung and Benichou's three fires. The key of the same name defines it.", None
    )
    smouldering: Smouldering | None = key("What that `type` means.", _if_type("smouldering"))
    non_flashover: NonFlashover | None = key("What that `type` means.", _if_type("non_flashover"))
    flashover: Flashover | None = key("What that `type` means.", _if_type("flashover"))

    growth: Growth | None = key(GROWTH, None)
    peak: Random[Peak] | None = key("The heat release rate at which growth stops.", None)
    damage: Damage | None = key("Takes the peak from the areas that real fires damaged.", None)
    exponent: Random[Exponent] | None = key(
        "Of the growth with time.",
        lambda keys: 2.0 if keys.get("growth") else None,
        source=ASSUMPTION,
    )
    duration: Random[Span] | None = key(
        "From ignition until decay begins. Without it or `energy`, the peak lasts for ever.", None
    )
    energy: Random[Energy] | None = key("The heat released in all, decay included.", None)
    decay: Random[Time] | None = key(
        "The time of a linear fall from the peak to nothing.",
        lambda keys: 0.0 if keys.get("duration") or keys.get("energy") else None,
        source=ASSUMPTION,
    )

    hrr: Curve | None = key("A measured curve: {file: ...}, or a list of [time, kW].", None)
    item: ItemOrCode | None = key(
        "An item that flares and dies: {growth, peak}, or its class.", None
    )

    spread: Literal["object", "area", "room", "beyond_room"] | None = key(
        "How far the flames get. Other items join in until the upper layer is at 100, 200 or "
        "450 C, when all is put out, or for beyond_room at 600 C, when the room flashes over.",
        None,
    )
    room_contents: RoomContents | None = key(
        "The rest of the room's fuel, for `spread`.",
        lambda keys: {} if keys.get("spread") else None,
    )

    area: Random[Area] | None = key("The burning area, if it is fixed, as a pool's is.", None)
    hrr_per_area: Random[PerArea] | None = key(
        "Without `area`, the burning area is the heat release over this."
        f" By default {HRR_PER_AREA:g}.",
        lambda keys: None if keys.get("area") else HRR_PER_AREA,
        source=ASSUMPTION,
    )

    @model_validator(mode="after")
    def _is_somewhere(self) -> Self:
        if self.room is None and not (self.ignition and self.ignition._by_first_fire):
            raise refusal("This is missing.", "Add the room that it burns in.", at="room")
        return self

    @model_validator(mode="after")
    def _has_one_curve(self) -> Self:
        shaping = self._given("growth", "peak", "damage", "exponent", "duration", "energy", "decay")
        if self.type and shaping:
            remedy = f"Remove one, or change what the type means under the key `{self.type}`."
            raise refusal(f"type and {shaping[0]} exclude each other.", remedy, at=shaping[0])
        if shaping and (whole := self._given("hrr", "item")):
            problem = f"{whole[0]} and {shaping[0]} exclude each other."
            raise refusal(problem, "Keep one.", at=shaping[0])
        if shaping and not (self.growth and (self.peak or self.damage)):
            raise refusal("A t-squared fire needs both growth and peak.")
        if shaping:
            self._require_one("peak", "damage")
        self._require_one("type", "growth", "hrr", "item")
        if self.type is None and (defined := self._given(*FIRE_TYPES)):
            problem = f"{defined[0]} defines a type of fire, and this fire has no `type`."
            remedy = "Remove it. For smouldering before the flames, the key is `smoulders`."
            raise refusal(problem, remedy if self.smouldering else "Remove it.", at=defined[0])
        if self.type and not self._given(self.type):
            raise refusal("This is empty.", "Remove the key, or fill it in.", at=self.type)
        return self

    @model_validator(mode="after")
    def _has_one_end_and_one_size(self) -> Self:
        ends = self._given("duration", "energy")
        if ends:
            self._require_one("duration", "energy")
        elif self.decay is not None:
            raise refusal("Nothing says when decay begins.", "Give duration or energy.", at="decay")
        self._require_one("area", "hrr_per_area")
        return self

    @model_validator(mode="after")
    def _stages_fit_the_curve(self) -> Self:
        if self.type == "smouldering" and (
            flames := self._given("smoulders", "incubation", "spread")
        ):
            problem = f"{flames[0]} is for flames, and a smouldering fire has none."
            raise refusal(problem, "Give `smoulders` to a fire that flames.", at=flames[0])
        if self.type == "flashover" and self.spread:
            problem = "A `flashover` fire already burns the whole room."
            raise refusal(problem, "Give `spread` to the first item's own curve.", at="spread")
        if self.room_contents and not self.spread:
            raise refusal("Nothing spreads to them.", "Give `spread`.", at="room_contents")
        return self
