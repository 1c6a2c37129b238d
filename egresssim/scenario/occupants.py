"""Groups of people."""

from difflib import get_close_matches
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    WithJsonSchema,
    model_validator,
)

from egresssim.scenario.distributions import Random
from egresssim.scenario.kinds import DEVICES, PROFILES, DeviceName, KindName, ProfileName
from egresssim.scenario.pre_movement import PRE_MOVEMENT
from egresssim.scenario.section import (
    ASSUMPTION,
    Name,
    Rooms,
    Section,
    Text,
    Worded,
    as_list,
    key,
    refusal,
)
from egresssim.scenario.units import Coordinate, Measure, Point, Share, Speed, Time, word_or_value

MOST_PEOPLE = 2_000_000
LARGEST_PARTY = 8

Count = Annotated[int, Field(ge=0, le=MOST_PEOPLE, strict=True)]
BodyWidth = Annotated[float, Measure("m", 0.2, 2.5)]
Exits = Annotated[tuple[Text, ...], BeforeValidator(as_list), Field(min_length=1)]
_BY_DEVICE = "the device: the manual's page on people gives the source of each"
_BY_KIND = "Without it, by each person's kind."


def _published(name: str) -> str:
    if name not in PRE_MOVEMENT:
        nearest = get_close_matches(name, PRE_MOVEMENT, n=3, cutoff=0.3)
        raise refusal(f"No table is called '{name}'.", f"The nearest: {', '.join(nearest)}.")
    return name


PreMovement = Annotated[
    Annotated[Random[Time], Tag("<value>")]
    | Annotated[
        str, AfterValidator(_published), WithJsonSchema({"enum": [*PRE_MOVEMENT]}), Tag("<word>")
    ],
    Discriminator(word_or_value),
]
Party = Annotated[
    Annotated[int, Field(ge=1, le=LARGEST_PARTY, strict=True), Tag("<value>")]
    | Annotated[str, Tag("<word>")],
    Discriminator(word_or_value),
]


def _of_the_device(name: str, description: str) -> Any:
    def default(keys: dict[str, Any]) -> Any:
        return getattr(DEVICES[keys.get("device", "arm")], name)

    return key(description, default, source=_BY_DEVICE)


class Needs(Worded):
    """Help without which a person cannot move. The device alone will do: `needs: wheelchair`."""

    _short_forms = ("device",)

    device: DeviceName = key("How the person is moved.")
    helpers: Annotated[int, Field(ge=1, le=6, strict=True)] = _of_the_device(
        "helpers", "How many it takes."
    )
    preparation: Random[Time] = _of_the_device("preparation", "From their arrival to moving off.")
    speed: Random[Speed] = _of_the_device("speed", "On the level.")
    stair_speed: Random[Speed] | None = _of_the_device(
        "stair_speed", "On stairs. A wheelchair or a bed takes none unless this is given."
    )
    width: BodyWidth = _of_the_device("width", "Of the device with its helpers.")


def _mix(keys: dict[str, Any]) -> dict[str, float]:
    return PROFILES.get(keys.get("profile") or "", {"adult": 1.0})


def _party(keys: dict[str, Any]) -> int | str:
    return "by_room" if keys.get("profile") in ("residential", "hotel") else 1


class Group(Section):
    """People who are described together. Any number about a person may be a distribution."""

    name: Name = key("Its name.")
    rooms: Rooms = key("Where its people start.")
    count: Count | None = key("How many, shared among the rooms by area.", None)
    per_room: Count | None = key("How many in each room.", None)
    density: Annotated[float, Measure("1/m2", 0, 10)] | None = key("People a square metre.", None)
    at: Point | None = key("The spot where they all start.", None)
    within: tuple[Coordinate, Coordinate, Coordinate, Coordinate] | None = key(
        "[x0, y0, x1, y1]: the part of the rooms where they start.", None
    )
    profile: ProfileName | None = key("An occupancy, which sets `mix` and `party`.", None)
    mix: dict[KindName, Share] = key(
        "The share of each kind of person. Without a profile, all are adults.",
        _mix,
        source=ASSUMPTION,
    )
    speed: Random[Speed] | None = key(f"Free speed on the level. {_BY_KIND}", None)
    stair_speed: Random[Speed] | None = key(
        "Free speed along the slope of a stair, up and down. Without it, by the steps.", None
    )
    ramp_speed: Random[Speed] | None = key("Free speed on a ramp, if not as on the level.", None)
    width: Random[BodyWidth] | None = key(f"The width that a person takes. {_BY_KIND}", None)
    head_height: Random[Annotated[float, Measure("m", 0.1, 2.3)]] | None = key(
        f"Of the nose and eyes. {_BY_KIND}", None
    )
    pre_movement: PreMovement | None = key(
        "The delay from the first alarm or direct cue to setting off, or the name of a published "
        "table. Nothing shortens it. Without it, `behaviour` decides.",
        None,
    )
    asleep: Share = key("The share who are asleep.", 0.0)
    hard_of_hearing: Share = key("The share who are hard of hearing.", 0.0)
    impaired: Share = key("The share who are impaired by drink or drugs.", 0.0)
    ignores_alarms: Share = key("The share who respond only to people or the fire.", 0.0)
    never_responds: Share = key("The share who respond to nothing.", 0.0)
    tolerance: Random[Annotated[float, Measure("m", 0.01, 1000)]] = key(
        "The least visibility (3/K) into which a person walks, given a choice.",
        {"lognormal": {"median": 3.0, "sigma": 0.7}},
        source="assumption: half turn back at 3 m, after Bryan",
    )
    party: Party = key(
        "Who warn each other and leave together: `by_room`, a size (1 is nobody), or a name that "
        "groups may share.",
        _party,
        source=ASSUMPTION,
    )
    exit: Exits | None = key("The exits that they are told to use, while they can.", None)
    familiar: Exits | None = key("The exits that they know, and so prefer.", None)
    familiarity: Random[Time] = key(
        "The extra time that they accept to use a familiar exit.", 30.0, source=ASSUMPTION
    )
    follows: Random[Time] = key(
        "The extra time that they accept to go the way that all others go.", 2.0, source=ASSUMPTION
    )
    needs: Needs | None = key("Help without which they cannot move.", None)
    role: Literal["occupant", "staff"] = key(
        "Staff move those who need help, and warn the unaware, before they leave.", "occupant"
    )
    covers: Rooms | None = key("The rooms that staff look after, if not all.", None)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self._require_one("count", "per_room", "density")
        for pair in (("at", "within"), ("exit", "familiar")):
            if self._given(*pair):
                self._require_one(*pair)
        if abs(sum(self.mix.values()) - 1) > 1e-6:
            raise refusal(f"The shares sum to {sum(self.mix.values()):g}, not 1.", at="mix")
        if self.covers and self.role != "staff":
            raise refusal("Only staff look after rooms.", "Add `role: staff`.", at="covers")
        if self.needs and self.role == "staff":
            raise refusal("Staff who need help cannot give it.", "Remove one.", at="role")
        return self
