"""The bundled buildings, with the fires and the safeguards that the plausibility checks try."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ruamel.yaml import YAML

import egresssim

BUILDINGS = Path(__file__).parents[1] / "buildings"
FIRE_TYPES = ("smouldering", "non_flashover", "flashover")


class Building(NamedTuple):
    """`changes` give a drill what a fire needs. `lowered` cuts a tower down, for many seeds."""

    fire_rooms: tuple[str, ...]
    sleepers: tuple[str, ...] = ()  # the groups that sleep at night
    changes: dict = {}  # noqa: RUF012
    lowered: dict = {}  # noqa: RUF012


_DETECTORS = {"detectors": [{"kind": "smoke", "rooms": "*"}], "duration": "20 min"}
CASES = {
    "ranch-house": Building(
        ("living_room", "kitchen", "hall", "children", "parents"),
        ("parents", "children", "grandmother"),
    ),
    "care-home": Building(
        ("bedroom_1", "bedroom_4", "corridor", "day_room"),
        ("in_bed", "by_wheelchair", "by_the_arm", "walking"),
    ),
    "apartment-block": Building(
        ("flat_2@0", "flat_5@2", "corridor@1", "stair_a@0"), ("residents",)
    ),
    "hotel": Building(
        ("room_3@1", "room_8@3", "east_corridor@2", "west_stair@1", "reception@0"),
        ("guests",),
    ),
    "single-stair-flats": Building(
        ("flat_2@1", "flat_6@7", "lobby@4", "stair@2", "entrance@0"),
        ("residents",),
        lowered={
            "building.storeys.1.levels": "1..7",
            "building.stairs.stair.levels": "0..7",
            "vents.0.room": "stair@7",
            "occupants.residents.count": 98,
            "duration": "30 min",
        },
    ),
    "office-tower": Building(
        ("office@1", "office@30", "lobby@3", "stair_a@1", "lobby@0"),
        lowered={
            "building.storeys.1.levels": "1..5",
            "building.lifts": [
                {"name": "low", "lobbies": "lobby", "at": [19, 12.5], "cars": 2, "capacity": 17}
                | {"speed": 2.5}
            ],
            "occupants.staff.per_room": 50,
            "duration": "20 min",
        }
        | {f"building.stairs.stair_{stair}.levels": "0..5" for stair in "abc"},
    ),
    "tower": Building(
        ("office@1", "office@30", "stair_a@0"),
        changes=_DETECTORS | {"occupants.staff.pre_movement": None, "duration": "60 min"},
    ),
    "hall": Building(("hall",), changes=_DETECTORS | {"occupants.audience.pre_movement": None}),
}


def load(name: str, room: str, fire: str, *, night: bool, **changes: object) -> egresssim.Scenario:
    """`changes` come last. Without them, the fire room's doors are as built."""
    building = CASES[name]
    asleep = {f"occupants.{group}.asleep": int(night) for group in building.sleepers}
    own = building.changes | asleep | {"fire": {"room": room, "type": fire}}
    return egresssim.load(BUILDINGS / f"{name}.yaml", changes=own | changes)


def fires(name: str) -> Iterator[tuple[str, str, bool, str]]:
    """Every room, type and time of day, with the room's doors as built and held open."""
    building = CASES[name]
    nights = (False, True) if building.sleepers else (False,)
    for room, fire, night in product(building.fire_rooms, FIRE_TYPES, nights):
        for door in ("open",) if fire == "smouldering" else ("closed", "open"):
            yield room, fire, night, door


def _written_doors(name: str, storey: int) -> list[dict]:
    return YAML(typ="safe").load(BUILDINGS / f"{name}.yaml")["building"]["storeys"][storey]["doors"]


def conducts(name: str) -> dict[str, dict]:
    """Other things to assume of people in smoke, as changes. Doors are written stair last."""
    locked = [door | {"one_way": "stair" in door["between"][1]} for door in _written_doors(name, 1)]
    return {
        "as by default": {},
        "cannot leave a stair": {"building.storeys.1.doors": locked},
        "never duck": {"behaviour.crawl_height": 2.0},
        "never duck or turn back": {"model.turn_back": False},
    }


class Trial(NamedTuple):
    """A building without a safeguard and with it, as changes, and the rooms to set on fire."""

    safeguard: str
    building: str
    rooms: tuple[str, ...]
    without: dict
    having: dict


def _doors(name: str, *more: dict, but: tuple[str, ...] = ()) -> dict:
    """The change that gives the first storey more doors, or takes some away."""
    doors = [door for door in _written_doors(name, 0) if door.get("name") not in but]
    return {"building.storeys.0.doors": [*doors, *more]}


def _way_out(name: str, *rooms: str, built: tuple[str, ...] = (), added: tuple = ()) -> Trial:
    """Exits that are `built` are taken away, or one is `added` to a room. Everybody leaves."""
    both = {"fire.door": "open"}
    both |= {"strategy": "simultaneous"} if name == "single-stair-flats" else {}
    if built:
        return Trial("an exit", name, rooms, both | _doors(name, but=built), both)
    door = {"between": [added[0], "outside"], "at": added[1], "width": 0.9, "state": "self_closing"}
    return Trial("an exit", name, rooms, both, both | _doors(name, door))


def _detector(name: str, room: str, elsewhere: list[str], sounds: str = "central") -> Trial:
    """In the fire room, where there were only those of the escape routes."""
    detectors = [{"kind": "smoke", "rooms": elsewhere, "sounds": sounds}]
    more = [*detectors, {"kind": "smoke", "rooms": room, "sounds": sounds}]
    return Trial("a detector", name, (room,), {"detectors": detectors}, {"detectors": more})


def _sprinklers(name: str, *rooms: str) -> Trial:
    """They sound no alarm, so that only their water counts."""
    having = {"sprinklers": [{"rooms": list(rooms), "sounds": "none"}]}
    return Trial("sprinklers", name, rooms, {"sprinklers": []}, having)


def _closed(name: str, *rooms: str, **having: object) -> Trial:
    return Trial("the fire room's door closed", name, rooms, {"fire.door": "open"}, having)


def trials() -> Iterator[Trial]:
    held = {"fire.door": "open"}
    for name, room, route in (
        ("ranch-house", "living_room", "hall"),
        ("care-home", "bedroom_4", "corridor"),
        ("apartment-block", "flat_2@0", "corridor@1"),
        ("hotel", "room_3@1", "reception@0"),
        ("single-stair-flats", "flat_2@1", "lobby@4"),
        ("office-tower", "office@1", "lobby@3"),
    ):
        yield _sprinklers(name, room, route)

    yield _detector("ranch-house", "children", ["hall"], "local")
    yield _detector("ranch-house", "kitchen", ["hall"], "local")
    yield _detector("care-home", "bedroom_4", ["corridor"])
    yield _detector("apartment-block", "flat_2@0", ["corridor", "stair_*"])
    yield _detector("hotel", "room_3@1", ["*_corridor", "*_stair"])
    yield _detector("single-stair-flats", "flat_2@1", ["lobby", "stair"])
    yield _detector("office-tower", "office@1", ["lobby", "stair_*"])

    yield _closed("ranch-house", "parents", "spare_room")
    yield _closed("care-home", "bedroom_4", "day_room")
    yield _closed("apartment-block", "flat_2@0", "flat_5@2")
    yield _closed("hotel", "room_3@1", "reception@0")
    yield _closed("single-stair-flats", "flat_2@1")
    yield _closed("office-tower", "office@1")
    wedged = {f"building.storeys.0.doors.{door}.state": "open" for door in (8, 9)}
    yield Trial("stair doors closed", "apartment-block", ("flat_2@0",), held | wedged, held)

    yield _way_out("ranch-house", "living_room", "hall", added=("parents", [14, 6.5]))
    yield _way_out("care-home", "bedroom_4", "day_room", built=("garden",))
    yield _way_out("apartment-block", "flat_2@0", "stair_a@0", built=("exit_b",))
    yield _way_out("hotel", "room_3@1", "reception@0", built=("west_exit", "east_exit"))
    yield _way_out("single-stair-flats", "entrance@0", added=("stair", [25.5, 9.3]))
    yield _way_out("hall", "hall", built=("north_2",))
