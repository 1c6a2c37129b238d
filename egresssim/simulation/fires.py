"""The fires of one run in the zone model, and what the building and the brigade do to them."""

import math
from collections.abc import Callable

from egresssim.errors import key_text
from egresssim.fire.design import DesignFire, design_fire
from egresssim.people.world import Clock
from egresssim.protection.alarms import Control
from egresssim.scenario.chance import Chance
from egresssim.scenario.item import SPREAD_C
from egresssim.scenario.protection import FireBrigade
from egresssim.simulation.burners import Hearth, burners_of
from egresssim.simulation.fire_room import fire_room
from egresssim.simulation.setup import Seat, Setup
from egresssim.simulation.spread import RoomFire, SecondItems
from egresssim.smoke.air import UPPER
from egresssim.smoke.model import ZoneModel
from egresssim.smoke.network import Fire
from egresssim.smoke.plan_zones import find_zone

FLASHOVER_C = SPREAD_C["beyond_room"]  # of the upper layer (Bukowski and others, NISTIR 90-4242)


def design_fires(setup: Setup, chance: Chance) -> list[DesignFire]:
    designs: list[DesignFire] = []
    for seat in setup.seats:
        first = designs[0] if designs else None
        designs.append(design_fire(seat.spec, fire_room(setup.plan, seat), chance, seat.key, first))
    return designs


class Fires:
    """It fills `air`, as prescribed conditions do.

    `fires` are the zone model's, and `seat_of` says of which of the scenario's each is a part.
    """

    def __init__(self, setup: Setup, longest_step: float, clock: Clock, chance: Chance) -> None:
        assert setup.smoke
        self._setup, self._smoke, self._clock = setup, setup.smoke, clock
        plan, seats, zones = setup.plan, setup.seats, setup.smoke.layout.zones
        self._designs = designs = design_fires(setup, chance)
        self._zones = [find_zone(setup.zones, plan.number[s.room], s.at) for s in seats]
        burners = burners_of(designs)
        self.seat_of = [burner.fire for burner in burners]
        self.fires = [
            Fire(source, zones[self._zones[i]].name, seats[i].at, seats[i].spec.placement, math.inf)
            for i, _, source in burners
        ]
        self.model = ZoneModel(setup.smoke.layout, self.fires, longest_step=longest_step)
        self.air = self.model.air
        self.flashover_s = [math.nan] * len(seats)
        self._hottest = [-math.inf] * len(seats)
        self._upper_temps = self.air.layers["temp_c"][:, UPPER].data  # far quicker than numpy
        self._hearth = hearth = Hearth(burners, [s.room.name for s in seats], self.model, clock)
        self._second_items = SecondItems(designs, self._zones[0], hearth, self.model)
        self._room_fires = {
            i: RoomFire(
                d.spread, i, self._beside(i), seats[i].room.name, (hearth, self.model, clock)
            )
            for i, d in enumerate(designs)
            if d.spread
        }
        self._unstarved = {
            i: hearth.of_fires(self._beside(i)) if d.spread else [i]
            for i, d in enumerate(designs)
            if d.breaks_windows_when_starved
        }
        self._attacked = [i for i, design in enumerate(designs) if not design.kindling]
        self._watered: set[int] = set()
        for fire in self._attacked:
            hearth.start(fire, designs[fire].starts_at_s)

    def _beside(self, fire: int) -> list[int]:
        rooms = self._setup.fire_rooms
        return [other for other, room in enumerate(rooms) if room == rooms[fire]]

    @property
    def attacked_rooms(self) -> list[int]:
        """One for each fire that a crew fights in turn. It takes second items with the first."""
        return [self._setup.fire_rooms[fire] for fire in self._attacked]

    @property
    def will_light(self) -> bool:
        """Whether a fire is still due to start."""
        return any(self.model.time <= at < math.inf for at in self._hearth.lit_s)

    def advance(self, dt: float) -> None:
        model = self.model
        model.advance(dt)
        for fire, zone in enumerate(self._zones):
            temp = self._upper_temps[zone]
            if temp > self._hottest[fire]:
                if temp >= FLASHOVER_C > self._hottest[fire]:
                    self.flashover_s[fire] = self._clock.now
                    if zone not in self._zones[:fire]:
                        self._clock.note("flashover", self._setup.seats[fire].room.name)
                self._hottest[fire] = temp
            for burner in self._unstarved.get(fire, ()):
                if model.short_of_air[burner]:
                    del self._unstarved[fire]
                    self._break_windows(self._setup.seats[fire])
                    break
        if self._second_items.waiting:
            self._second_items.advance(dt)
        for fire, room_fire in self._room_fires.items():
            room_fire.advance(self._upper_temps[self._zones[fire]], dt)

    def _break_windows(self, seat: Seat) -> None:
        plan, broken_at = self._setup.plan, self.model.broken_at
        for index, window in enumerate(plan.windows, len(plan.doors)):
            if window.room is seat.room and window.spec.breaks_at != "none":
                broken_at[index] = min(broken_at[index], self.model.time)

    def spray(self, room: int, decay_s: float) -> None:
        seats, rooms = self._setup.seats, self._setup.fire_rooms
        wetted = [i for i, seat in enumerate(seats) if rooms[i] == room and not seat.spec.shielded]
        self._water(wetted, decay_s)

    def _water(self, fires: list[int], decay_s: float) -> None:
        self._watered.update(fires)
        self._hearth.damp(self._hearth.of_fires(fires), decay_s)

    def put_out(self, brigade: FireBrigade, attack: int) -> None:
        """`attack` is a place in `attacked_rooms`."""
        fire = self._attacked[attack]
        seat, beside = self._setup.seats[fire], self._beside(fire)
        self._clock.note("water_on_fire", seat.room.name)
        if self._room_fires.keys().isdisjoint(beside):
            beside = [i for i in beside if i == fire or self._designs[i].kindling]
        self._water(beside, brigade.knockdown_time)
        if brigade.ventilates:
            self._break_windows(seat)

    def start(self, control: Control) -> None:
        word, index = control.key
        if word == "vents":
            self.model.open_fraction[self._smoke.first_vent + int(index)] = 1.0
        else:
            self.model.fan_fraction[index] = 1.0

    @property
    def windows_broken_s(self) -> list[float]:
        plan = self._setup.plan
        return self.model.broken_at[len(plan.doors) :][: len(plan.windows)].tolist()

    def broken_windows(self) -> list[tuple[float, str]]:
        """When each fell out, and in which room."""
        pairs = zip(self.windows_broken_s, self._setup.plan.windows, strict=True)
        return [(time, window.room.name) for time, window in pairs if time < math.inf]

    @property
    def warnings(self) -> list[str]:
        of_designs = [warning for design in self._designs for warning in design.warnings]
        return of_designs + self._told(self._doubts_of_burning) + self.cool_warnings

    @property
    def cool_warnings(self) -> list[str]:
        """Those of `warnings` that a fire would end by growing as hot as it is said to."""
        return self._told(self._doubts_of_coolness)

    def _told(self, doubts_of: Callable[[int], list[str]]) -> list[str]:
        seats = enumerate(self._setup.seats)
        return [f"{key_text(seat.key)}: {text}" for fire, seat in seats for text in doubts_of(fire)]

    def _doubts_of_coolness(self, fire: int) -> list[str]:
        seat, design, hottest = self._setup.seats[fire], self._designs[fire], self._hottest[fire]
        if design.expects_flashover and hottest < FLASHOVER_C:
            return [
                f"the flashover fire heated {seat.room.name} to {hottest:.0f} C only, "
                f"under the {FLASHOVER_C:g} C of flashover."
            ]
        if design.spread and hottest < design.spread.limit_c:
            watered = " Water was put on it." if fire in self._watered else ""
            return [
                f"{seat.room.name} reached {hottest:.0f} C only, under the "
                f"{design.spread.limit_c:g} C of `spread: {seat.spec.spread}`.{watered}"
            ]
        return []

    def _doubts_of_burning(self, fire: int) -> list[str]:
        design = self._designs[fire]
        of_lighting = list(design.kindling.doubts.values()) if design.kindling else []
        return of_lighting + ([] if design.expects_flashover else self._doubts_of_flashover(fire))

    def _doubts_of_flashover(self, fire: int) -> list[str]:
        for other in self._room_fires.keys() & self._beside(fire):
            spread = self._designs[other].spread
            if spread and spread.after_flashover and self._room_fires[other].has_flashed_over:
                own = self._designs[fire].source.fuel.toxic_potency
                text = (
                    f"its toxic_potency of {own:g} ended at flashover. From then on, only that of "
                    "room_contents.fuel counts."
                )
                return [text] if own > spread.after_flashover.fuel.toxic_potency else []
        text = (
            f"{self._setup.seats[fire].room.name} reached {self._hottest[fire]:.0f} C. It would "
            "flash over, and burn more than this fire's curve gives."
        )
        return [text] if self._hottest[fire] >= FLASHOVER_C else []
