"""What the fires of a scenario take from each other, and what they cannot."""

from collections.abc import Sequence

from egresssim.building.parts import Room
from egresssim.building.survey import Survey
from egresssim.errors import KeyPath, key_text
from egresssim.scenario.fire import Fire


def with_rooms(fires: Sequence[tuple[KeyPath, Fire]]) -> list[tuple[KeyPath, Fire]]:
    """A second item that names no room is where the first fire is."""

    def placed(fire: Fire) -> Fire:
        first = fires[0][1]
        if fire.room is not None:
            return fire
        return fire.model_copy(update={"room": first.room, "at": fire.at or first.at})

    return [(key, placed(fire)) for key, fire in fires]


def check_neighbours(fires: Sequence[tuple[KeyPath, Fire, Room]], survey: Survey) -> None:
    first = next((room for key, _, room in fires if key == ("fire",)), None)
    spreading: dict[Room, KeyPath] = {}
    for key, fire, room in fires:
        if key == ("fire",) and fire.starts_at != 0:
            problem = "All times count from the first fire's ignition, so it starts at 0 s."
            remedy = "Remove this. For a slow start, give `incubation` or `smoulders`."
            survey.fault((*key, "starts_at"), problem, remedy)
        if fire.ignition and fire.ignition._by_first_fire:
            if key == ("fire",):
                remedy = "Give a `flux`, or move this item to further_fires."
                survey.fault((*key, "ignition"), "No earlier fire can light the first.", remedy)
            elif first and room is not first:
                problem = f"The first fire, in {first.name}, cannot radiate to {room.name}."
                survey.fault((*key, "ignition"), problem, "Put both in one room, or give a `flux`.")
        if fire.spread and spreading.setdefault(room, key) != key:
            problem = f"{key_text(spreading[room])} already says how far fire spreads in this room."
            survey.fault((*key, "spread"), problem, "Remove one.")
