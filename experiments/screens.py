"""Searches the tables of a result for what a fire engineer would not believe.

Each screen yields the id of a person and a few words. It is a reason to read their story, and not
yet a fault. Smoke is judged from `conditions`, which shows a corridor by its smokiest length.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import networkx as nx
import numpy as np

import egresssim
from egresssim.simulation.setup import setup_of

Flags = Iterator[tuple[int, str]]

HEAD_M, CRAWLING_M = 1.6, 0.6
CLEAR_PER_M, CLEAR_C = 0.3, 50.0  # a visibility of 10 m
THICK_PER_M = 3.0  # a visibility of 1 m, which 94 % would not walk into
FLAMES_KW = 500.0
IDLE_S = 120.0
CLIMB_S = 1800.0  # the longest that a crew takes to find somebody dead


class Run:
    """A result, indexed for the screens."""

    def __init__(self, result: egresssim.Result) -> None:
        self.result, self.end_s = result, result.summary["end_s"]
        self.people = list(result.occupants.itertuples())
        self.groups = {group.name: group for group in result.scenario.occupants}
        self.graph = setup_of(result.scenario).plan.graph
        self.events = defaultdict(list)
        for event in result.events.itertuples():
            self.events[event.who, event.event].append(event)
        self.moves = {p.id: [(0.0, p.start_room, None)] for p in self.people}
        for time, who, through, _, to in result.passages.itertuples(index=False):
            self.moves[who].append((time, to, through))
        for ride in result.events.query("event in ['boarded', 'alighted']").itertuples():
            to = ride.where if ride.event == "alighted" else ride.detail
            self.moves[ride.who].append((ride.time_s, to, None))
        conditions = result.conditions
        self.rooms = {room: index for index, room in enumerate(conditions.room.unique())}
        self.times = conditions.time_s.unique()
        self.thick = self.at(CRAWLING_M, "extinction_per_m") > THICK_PER_M
        self.clear = self.at(HEAD_M, "extinction_per_m") < CLEAR_PER_M
        self.clear &= self.at(HEAD_M, "temp_C") < CLEAR_C
        fire = result.fires[result.fires.fire == 1]
        self.fire_room, self.hrr_kw = fire.room.iloc[0], fire.hrr_kw.to_numpy()
        self.clear[self.hrr_kw > 0, self.rooms[self.fire_room]] = False
        self.with_a_way_out = cache(self._with_a_way_out)

    def at(self, height: float, quantity: str) -> np.ndarray:
        """[time, room]"""
        table = self.result.conditions
        is_upper = height >= table.interface_m
        values = np.where(is_upper, table[f"upper_{quantity}"], table[f"lower_{quantity}"])
        return values.reshape(len(self.times), -1)

    def step(self, time: float) -> int:
        return min(int(np.searchsorted(self.times, time)), len(self.times) - 1)

    def stays(self, who: int, until: float = math.nan) -> Iterator[tuple[str, float, float]]:
        """Each room that a person was in, from when until when."""
        until = float(np.fmin(until, self.end_s))
        moves = [*sorted(self.moves[who], key=lambda move: move[0]), (until, None, None)]
        for (start, room, _), (end, _, _) in pairwise(moves):
            if room in self.rooms and start <= until:
                yield room, start, min(end, until)

    def _with_a_way_out(self, step: int) -> set[str]:
        """The rooms next to a chain of clear ones that leads outside."""
        clear = {room for room, index in self.rooms.items() if self.clear[step, index]}
        reached = nx.node_connected_component(self.graph.subgraph({"outside", *clear}), "outside")
        return reached | nx.node_boundary(self.graph, reached)

    def walks_alone(self, person) -> bool:
        return not (self.groups[person.group].needs or person.kind == "wheelchair")

    def is_on_an_errand(self, who: int) -> bool:
        return any(self.events[who, event] for event in ("went_for", "went_to_warn", "joined"))

    def idle_in_smoke(self) -> Iterator[tuple[int, str, int, int]]:
        """Who, once under way, spent `IDLE_S` in thick smoke; where; and between which steps."""
        for person in self.people:
            if not (self.walks_alone(person) and person.moved_s >= 0):
                continue
            for room, start, end in self.stays(person.id, person.incapacitated_s):
                if end - start <= IDLE_S:
                    continue
                first, last = self.step(max(start, person.moved_s)), self.step(end)
                steps = self.step(IDLE_S)
                thick = np.cumsum(np.append(0, self.thick[first:last, self.rooms[room]]))
                for step in np.flatnonzero(thick[steps:] - thick[:-steps] == steps)[::steps]:
                    yield person.id, room, first + step, first + step + steps


def into_flames(run: Run) -> Flags:
    """Enters a room with a fire of 500 kW, for nobody's sake, with a clear way out at hand."""
    for person in run.people:
        for (_, room, _), (time, to, _) in pairwise(run.moves[person.id]):
            is_in_flames = to == run.fire_room and run.hrr_kw[run.step(time)] > FLAMES_KW
            if not is_in_flames or run.is_on_an_errand(person.id):
                continue
            if room in run.with_a_way_out(run.step(time)):
                yield person.id, f"from {room} at {time:.0f} s"


def sleeps_on(run: Run) -> Flags:
    """Is still unaware a minute after being shaken, or after somebody sets off from their room."""
    first_off = run.result.occupants.groupby("start_room").moved_s.min()
    for person in run.people:
        if any(
            event.detail in ("people", "firefighters")
            for event in run.events[person.id, "slept_through"]
        ):
            yield person.id, "sleeps through being shaken"
        stirred_s = np.fmin.reduce([person.alerted_s, person.moved_s, person.incapacitated_s])
        if np.fmin(stirred_s, run.end_s) > first_off[person.start_room] + 60:
            yield person.id, f"others left at {first_off[person.start_room]:.0f} s"


def falls_in_clean_air(run: Run) -> Flags:
    """Collapses in a room with no fire, under 60 °C, 200 ppm of CO and 2.5 kW/m² in both layers."""
    for person in run.people:
        for event in run.events[person.id, "collapsed"]:
            if event.where not in run.rooms or event.where == run.fire_room:
                continue
            place = run.step(event.time_s) * len(run.rooms) + run.rooms[event.where]
            air = run.result.conditions.iloc[place]
            if all(
                max(air[f"upper_{name}"], air[f"lower_{name}"]) < limit
                for name, limit in (("temp_C", 60), ("co_ppm", 200), ("radiation_kw_m2", 2.5))
            ):
                yield person.id, f"in {event.where} at {event.time_s:.0f} s"


def idle_beside_a_way_out(run: Run) -> Flags:
    """Stays two minutes in thick smoke, while clear rooms lead from there to the outside."""
    for who, room, first, last in run.idle_in_smoke():
        if room in run.with_a_way_out(first) and room in run.with_a_way_out(last):
            yield who, f"in {room} from {run.times[first]:.0f} s"


def idle_beside_clear_air(run: Run) -> Flags:
    """Stays two minutes in thick smoke, next to a room that is clear all that time."""
    for who, room, first, last in run.idle_in_smoke():
        for other in sorted(set(run.graph[room]) - {"outside"}):
            if run.clear[first:last, run.rooms[other]].all():
                yield who, f"in {room} from {run.times[first]:.0f} s, beside {other}"


def dithers(run: Run) -> Flags:
    """Passes one door four times within a minute on no errand, or turns back six times in one."""
    for person in run.people:
        turns = [event.time_s for event in run.events[person.id, "turned_back"]]
        if any(last - first < 60 for first, last in zip(turns, turns[5:], strict=False)):
            yield person.id, f"turns back {len(turns)} times"
        if run.is_on_an_errand(person.id):
            continue
        passed = defaultdict(list)
        for (_, room, _), (time, to, through) in pairwise(run.moves[person.id]):
            if room in run.rooms and to in run.rooms:
                passed[through].append(time)
        for door, times in passed.items():
            if any(last - first < 60 for first, last in zip(times, times[3:], strict=False)):
                yield person.id, f"at {door}"


def stuck_on_the_way(run: Run) -> Flags:
    """Ends `unfinished`, though they set off and have passed no door in the last ten minutes."""
    for person in run.people:
        last_s = max(run.moves[person.id][-1][0], person.moved_s)
        if person.outcome == "unfinished" and person.moved_s >= 0 and last_s < run.end_s - 600:
            yield person.id, f"in {person.end_room} since {last_s:.0f} s"


def left_by_staff(run: Run) -> Flags:
    """Needs help, and is still in a room with a clear way out when the last of the staff stops."""
    staff = [person for person in run.people if run.groups[person.group].role == "staff"]
    if not staff:
        return
    done_s = max(run.moves[helper.id][-1][0] for helper in staff)
    for person in run.people:
        is_left = run.groups[person.group].needs and not person.moved_s <= done_s
        if is_left and not person.died_s <= done_s and person.start_room != run.fire_room:
            later = run.step(done_s + IDLE_S)
            if done_s + IDLE_S < run.end_s and person.start_room in run.with_a_way_out(later):
                yield person.id, f"staff stop at {done_s:.0f} s"


def left_by_crews(run: Run) -> Flags:
    """Ends trapped in thick smoke or collapsed, though a crew has had no task for ten minutes."""
    events = run.result.events
    last_tasks = events[events.who.astype(str).str.startswith("crew")].groupby("who").tail(1)

    def done_s(task) -> float:
        """A climb and a carry can take far more than ten minutes."""
        if task.event != "went_for":
            return task.time_s
        sought = run.people[int(task.detail) - 1]
        return np.maximum(task.time_s, np.fmin(sought.out_s, sought.died_s + CLIMB_S))

    if not any(done_s(task) < run.end_s - 600 for task in last_tasks.itertuples()):
        return
    for person in run.people:
        is_in_smoke = person.end_room in run.rooms and run.thick[-1, run.rooms[person.end_room]]
        is_led = any(
            str(event.detail).startswith("crew") for event in run.events[person.id, "joined"]
        )
        if (
            person.outcome == "trapped"
            and (is_in_smoke or person.incapacitated_s >= 0)
            and not is_led
        ):
            yield person.id, f"in {person.end_room}"


SCREENS = (
    into_flames,
    sleeps_on,
    falls_in_clean_air,
    idle_beside_a_way_out,
    idle_beside_clear_air,
    dithers,
    stuck_on_the_way,
    left_by_staff,
    left_by_crews,
)


def screen(result: egresssim.Result) -> dict[str, dict[int, str]]:
    """By screen, the people whom it flags. The run must have a `fire`."""
    run = Run(result)
    return {each.__name__: dict(reversed(list(each(run)))) for each in SCREENS}
