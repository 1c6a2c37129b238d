"""How low a person goes under the smoke, and how much that and the smoke slow them."""

from egresssim.kernels import Record, inlined, routine
from egresssim.people import records as r
from egresssim.people.exposure import ABLE, Exposure
from egresssim.people.lanes import free_speed
from egresssim.people.records import NONE, Scene, tell
from egresssim.people.threat import ducked_height
from egresssim.smoke.air import Air, layer_at
from egresssim.tenability.smoke_speed import speed_in_smoke


@inlined
def carry_head(scene: Scene, index: int, person: Record, feet: float, time: float) -> float:
    """Set how high a head is, and return the posture."""
    body, crawl_height = scene.bodies[index], scene.rules[0].crawl_height
    leader, view = scene.bodies[body.leader], scene.views[person.zone]
    upright = person.head_height
    person.height = feet + upright
    if not (leader.can_duck and feet == 0.0) or person.asleep or person.condition != ABLE:
        return 1.0
    low = ducked_height(view, upright, crawl_height)
    if low == upright or view.upper <= (body.limit if leader.is_crew else leader.limit):
        return 1.0
    if leader.ducks:
        person.height = low
        return (low - crawl_height) / (upright - crawl_height)
    if body.way != NONE and not body.asking:
        event = scene.events[tell(scene, r.SMOKE_HERE, index, time)]
        event.zone, event.upright, event.low = person.zone, view.upper, view.lower
    return 1.0


@inlined
def adapt_speed(scene: Scene, air: Air, exposure: Exposure, index: int, posture: float) -> None:
    """`posture` runs from 0 on all fours to 1 upright."""
    body, person = scene.bodies[index], exposure.people[index]
    gas = air.layers[person.zone, layer_at(air, person.zone, person.height)]
    crawl = min(scene.rules[0].crawl_speed, body.speed)
    speed = min(
        speed_in_smoke(exposure.senses[0].speed_law, body.speed, gas),
        crawl + posture * (body.speed - crawl),
    )
    slow(scene, body, speed / body.speed)


@routine
def slow(scene: Scene, body: Record, slowing: float) -> None:
    if body.way != NONE and slowing != body.slowing:
        space = scene.spaces[body.space]
        if space.kind == r.ESCALATOR:
            body.free = free_speed(body, space, 1.0)
        else:
            body.free *= slowing / body.slowing
        body.pace = body.free if body.queued else min(body.pace, body.free)
    body.slowing = slowing
