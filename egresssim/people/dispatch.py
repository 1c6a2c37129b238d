"""What each event of the kernels does to the person or the crew that it concerns."""

from egresssim.people import records as r
from egresssim.people.crew import Crew
from egresssim.people.crowd import Event
from egresssim.people.exposure import DEAD, INCAPACITATED
from egresssim.people.occupant import Occupant
from egresssim.people.refuges import watch_refuge
from egresssim.people.smoke import meet, meet_fire
from egresssim.people.walker import Walker
from egresssim.people.world import World


def dispatch(world: World, events: list[Event]) -> None:
    clock, occupants = world.clock, world.occupants
    for event in events:
        clock.now, kind, row, way = event[:4]
        walker = world.walkers[row]
        if kind in (r.ARRIVED, r.NO_WAY):
            if walker.is_walking and not world.crowd.has_order(row):  # or else it is old news
                walker.resume(kind == r.ARRIVED)
        elif kind == r.GOT_OUT:
            _get_out(walker, world.crowd.ways.parts[way >> 1].name)
        elif isinstance(walker, Crew):
            _tell_crew(world, walker, kind, way)
        else:
            _tell_occupant(world, occupants[row], event)


def _tell_occupant(world: World, occupant: Occupant, event: Event) -> None:
    _, kind, _, way = event[:4]
    if kind == r.ENTERED:
        room = int(world.crowd.scene.ways["target"][way])
        world.warn_room(room, occupant)
    elif kind in (r.SMOKE_AHEAD, r.SMOKE_HERE):
        meet(occupant, event)
    elif kind == r.FIRE_AHEAD:
        meet_fire(occupant, way)
    elif kind in (r.CUE, r.PAIN):
        _sense_fire(occupant, is_pain=kind == r.PAIN)
    else:
        _fall(occupant, DEAD if kind == r.DIED else INCAPACITATED)


def _tell_crew(world: World, crew: Crew, kind: int, way: int) -> None:
    if kind == r.ENTERED:
        room = int(world.crowd.scene.ways["target"][way])
        for occupant in world.starting_in.get(room, ()):
            if occupant._is_meant_to_leave() and occupant._is_to_be_reached:
                occupant.receive("firefighters")
    elif kind == r.SMOKE_AHEAD:
        crew.met_heat(way)


def _get_out(walker: Walker, exit_name: str) -> None:
    """Staff among those whom an occupant has led out may go back in."""
    world, is_crew = walker.world, isinstance(walker, Crew)
    followers = walker.let_go()
    for person in followers if is_crew else (world.occupants[walker.row], *followers):
        person._is_trapped, person._is_rescued = False, is_crew
        world.out_s[person._row] = world.clock.now
        if person._condition != DEAD:
            person._exit = exit_name
            person._walker.note("rescued" if is_crew else "got_out", None, exit_name)
    walker.resume()
    for follower in followers:
        follower._carry_on()


def _sense_fire(occupant: Occupant, *, is_pain: bool) -> None:
    walker = occupant._walker
    if is_pain:
        occupant._response.feel_pain()
        walker.nudge()
    else:
        occupant.receive("fire")
    if occupant._is_in_refuge and occupant._is_able and not walker.is_busy:
        walker.start(watch_refuge(occupant))


def _fall(occupant: Occupant, condition: int) -> None:
    """Collapse or die. Unless they are being carried, those with them regroup without them."""
    walker, world = occupant._walker, occupant._walker.world
    if occupant._is_able:
        occupant._incapacitated_s = world.clock.now
        walker.note("collapsed")
    occupant._condition = condition
    if condition == DEAD:
        occupant._died_s = world.clock.now
        walker.note("died")
    leader = world.walkers[world.crowd.leader[walker.row]]
    if not (leader.load and leader.load.row == walker.row):
        world.disband(leader)
