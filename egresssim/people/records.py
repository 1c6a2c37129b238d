"""The arrays that the kernels of movement work on.

A *space* is a room, a flight, the outside or a bank of lifts. A *gate* joins two spaces, and lets
people through one after another. It has a *way* in each direction: numbers 2g and 2g + 1 for gate
g, so `way ^ 1` is the way back. After those, each space has a way that leads nowhere, for walking
to a spot in it. Everyone on the move is in the *lane* of one way, which is a linked list with the
nearest first.
"""

from dataclasses import dataclass

import numpy as np

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Records, record_type, routine

NONE = -1
NOMINAL_SPEED = 1.2  # m/s on the level: route tables and stair speeds are for such a walker

CACHE_PAIR = 128  # bytes that a processor fetches together
TRAIL = 12  # how many spaces a person remembers having come through

ROOM, LANDING, OPEN_AIR, LIFT, STAIR, RAMP, ESCALATOR = range(7)

# What a kernel tells a person.
GOT_OUT, ARRIVED, NO_WAY, ENTERED = range(4)
SMOKE_AHEAD, SMOKE_HERE, FIRE_AHEAD, CUE, PAIN, COLLAPSED, DIED = range(4, 11)


BODY = record_type(
    # What a queue needs comes first, and fills one pair of the processor's cache lines. The whole
    # fills three.
    behind=np.int32,
    far_behind=np.int32,  # who lately was some ranks behind; only for `fetch_early`
    remaining=float,  # m to the end of the lane
    clock=float,  # the time to which the body has been moved
    size=float,  # the gate time and floor that it takes, in adults, with all who go with it
    free=float,  # its speed here with nobody in the way
    leg=float,  # m to the point that it is heading for
    x=float,  # on a flight, the distance from its first end
    y=float,
    east=float,  # the heading, of length 1
    north=float,
    queued=bool,  # it has reached the queue, and keeps its place
    at_corner=bool,  # the leg ends at a corner, short of the way
    asking=bool,  # it has met smoke, and waits to be told what to do
    ducks=bool,
    ahead=int,
    way=int,  # NONE when it stands
    was=float,  # `remaining` before its last step
    pace=float,  # its speed in the last step
    width=float,
    space=int,
    leader=int,  # whom it goes with, or itself
    heads=int,  # how many go with it, itself included
    is_crew=bool,
    is_out=bool,  # it was outside when last given the air, and has had all its dose
    can_duck=bool,
    speed=float,
    ramp_speed=float,
    stair_speed=float,  # where it is known; else infinite
    stair_basis=float,  # the level speed from which the steps give one; else infinite
    slowing=float,  # the share of its speed that smoke leaves
    head_height=float,
    limit=float,  # the greatest threat that it walks into
    threat=float,  # where it is
    dares_in=int,  # a space that it gets out of whatever the threat
    saw_burn=int,  # the room whose fire it last saw from a door
    route=int,  # a row of the route tables
    fallback=int,  # another row, which costs `bias` seconds more
    bias=float,
    follows=float,
    climbed=float,  # m up or down stairs so far
    luck=float,  # 0 to 1; it breaks ties
    goal=int,  # a space, or NONE for the outside
    entered_by=int,
    spurned=int,  # the way whose lane it left for another
    detours=int,
    goal_x=float,
    goal_y=float,
    trail=(np.int32, (TRAIL,)),  # the spaces that it last left on this walk, latest first
)

SPACE = record_type(
    kind=int,
    first_way=int,  # into `Scene.leaving`; the last of its ways is the one to a spot
    end_way=int,
    runs_east=bool,  # a room's ways are in order from west to east, or else from south to north
    widest=float,  # of their mouths; infinite where they are in no order
    first_wall=int,
    end_wall=int,
    first_neck=int,
    end_neck=int,
    first_corner=int,
    corners=int,
    first_link=int,  # into `Scene.distances`: from each corner to each
    room=int,  # in the map of zones, unless it is a flight or the outside
    below=int,  # of a flight: the rooms at its first and second end
    above=int,
    visit=int,  # marks the search for a ring of full spaces
    watched=(np.int8, (2,)),  # whether to tell of the next occupant, and the next crew, to enter
    count=float,  # the size of all who are on the move in it
    capacity=float,
    freed_at=float,  # when somebody last went out
    left_at=float,  # the same, for occupants only
    turn=float,  # the virtual time by which ways take turns to fill it
    breadth=float,
    length=float,  # the rest is for flights
    effective_width=float,
    passing=float,  # m at its end on which the slow can be overtaken: the landings
    set_speed=float,  # or infinite
    rise=float,
)

GATE = record_type(
    free_at=float,
    usable_from=float,
    usable_until=float,
    last_way=int,
    opening=int,  # in the smoke model, if it has a leaf
    stays_open=float,  # s after each person
    opened_at=float,
    shuts_at=float,
)

WAY = record_type(
    head=int,
    tail=int,
    source=int,
    target=int,
    resting=int,  # up to this body, nobody in its lane can move until one of them leaves
    resting_size=float,  # of all those
    next_place=float,  # of the one behind them
    blocked=bool,  # the space beyond had no room at the last attempt
    forced=bool,  # the next may pass all the same
    abreast=int,  # how many of the first in its lane can be the next through
    count=float,
    last_queued=int,  # scratch
    headway=float,  # s for each adult
    weight=float,  # its share of a full space beyond
    turn=float,
    spacing=float,  # m between two in a queue, where it is widest
    mouth=float,  # m: the queue's width at the gate
    x0=float,  # the ends of the line on which people leave the source
    y0=float,
    x1=float,
    y1=float,
    gap=float,  # m through the wall
    first_distance=int,  # into `Scene.distances`: from each corner of the source to its middle
    zone=int,  # of the conditions just beyond
    flame=float,  # the threat of the flames there
    burns=bool,  # the room beyond has flames that anybody would notice
    stair_factor=float,  # at the end of a flight: speed towards it, over that on the level
    specific_flow=float,  # likewise: the most people a second per effective metre
)

RULES = record_type(
    crowd_speed=float,
    jam_density=float,
    free_density=float,
    least_speed=float,
    queue_density=float,
    corridor_boundary=float,
    tiredness=float,  # the share of the speed on stairs that each metre of height takes
    crawl_height=float,
    crawl_speed=float,
    reviewed_at=float,  # when people last looked round for a shorter queue
    moving=int,  # how many bodies are in lanes
    events=int,  # how many have been noted
    passages=int,
)

VIEW = record_type(  # of a zone
    interface=float,
    upper=float,  # the threat in each layer
    lower=float,
    dose_rate=float,  # a minute, of gas or heat, for somebody who stands there; not in every tick
)

EVENT = record_type(time=float, kind=int, body=int, way=int, zone=int, upright=float, low=float)
PASSAGE = record_type(time=float, body=int, way=int)
MARK = record_type(x=float, y=float, east=float, north=float, size=float)  # someone, before a step
POINT = record_type(x=float, y=float)
WALL = record_type(x0=float, y0=float, x1=float, y1=float)
NECK = record_type(x0=float, y0=float, x1=float, y1=float, headway=float, free_at=float)


@dataclass(frozen=True, eq=False)
class Scene(Bundle):
    """Everything that moves, and all that it moves in."""

    bodies: Records
    spaces: Records
    gates: Records
    ways: Records
    leaving: Array  # the ways out of each space
    walls: Records
    necks: Records
    corners: Records
    distances: Array
    to_spot: Array  # scratch: from each corner to the spot that somebody is walking to
    onward: Array  # [route, way]: the nominal seconds from the way to the route's goal
    following: Array  # [route, way]: the next way on that route
    views: Records
    rules: Records  # one
    events: Records
    passages: Records
    marks: Records  # scratch
    cells: Array  # scratch


@routine
def tell(scene: Scene, kind: int, body: int, time: float, way: int = NONE) -> int:
    """Note an event for a person, and return its place."""
    place = scene.rules[0].events
    event = scene.events[place]
    event.kind, event.body, event.time, event.way = kind, body, time, way
    scene.rules[0].events += 1
    return place
