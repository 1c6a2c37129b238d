"""The constants and the records that the zone model's kernels share. Units are SI, with kelvin."""

from dataclasses import dataclass
from typing import NamedTuple

from scipy import constants

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Record, Records, record_type, routine

GRAVITY, STEFAN_BOLTZMANN, KELVIN = constants.g, constants.sigma, constants.zero_Celsius
# Every gas has the properties of air, as in the CFAST Technical Reference Guide.
SPECIFIC_HEAT = 1012.0
GAMMA = 1.4
GAS_CONSTANT = SPECIFIC_HEAT * (GAMMA - 1) / GAMMA
AIR_MOLAR_MASS = 28.96
AIR_OXYGEN = 0.231  # by mass, which is 20.9 % by volume

LEAST_LAYER = 1e-4  # the share of a zone's volume that a layer never falls below

# What a layer holds, in kg. HEAT is mass times temperature: enthalpy over specific heat.
# OXYGEN_LACK is the oxygen missing from clean air, so that clean air holds only MASS and HEAT.
# FUEL_LOST is all the mass that fires have given off, burnt or not, times its toxic potency.
MASS, HEAT, OXYGEN_LACK, CO2, WATER, CO, HCN, HCL, SOOT, UNBURNT, FUEL_LOST = range(11)
CONTENTS = 11
CEILING, FLOOR, UPPER_WALL, LOWER_WALL = range(4)  # a layer's index, and that plus 2
WALL, HOLE, FAN = range(3)  # the kinds of link
MOST_BANDS = 3  # two interfaces can cross an opening
MODES = 16  # of conduction, in each lining

_CONTENTS = (float, CONTENTS)

ZONE = record_type(
    floor=float,
    height=float,
    area=float,
    perimeter=float,
    volume=float,
    mixed=bool,  # all its gas is in the upper layer
    warm=bool,  # its linings have begun to heat up
    interface=float,  # an elevation
    pressure=float,  # at the floor, above the outside's at the same elevation
    lower_lift=float,  # Pa/m by which that rises with height, in each layer
    upper_lift=float,
    heat=float,  # the HEAT of both layers when the pressure last acted on them
    source=float,  # HEAT a second from its fires
    gained=float,  # HEAT a second from surfaces and stray flames, in the last step
    plume=float,  # kg/s that fires' plumes carry from the lower layer to the upper
    rising=float,  # kg/s that jets carry the same way
    sinking=float,  # and the other way
    jet_flux=float,  # W/m2 that ceiling jets would give to a cold ceiling
    flame_power=float,  # W that its flames radiate
    flame_moment=float,  # that times the height from which they do
    swept=float,  # of a storey of a shaft: HEAT a second that comes in by its doors
    door_fuel=float,  # kg/s of hot unburnt fuel that comes in
    door_oxygen=float,  # kg/s that the jets of that fuel take up
    flaming_fuel=float,  # the same two, over the last few seconds
    flaming_oxygen=float,
    upper_mass=float,  # after the last step; then its rate of change, and the change in that
    filling=float,
    swing=float,
    reversals=int,  # of that, in a row
)

LAYER = record_type(
    holds=_CONTENTS,
    per_kg=_CONTENTS,  # at the start of the step; its HEAT is the temperature
    temp=float,
    density=float,
    efflux=float,  # HEAT a second through 1 m2, for each square root of a pascal
    outflow=float,  # HEAT a second
    supplied=float,  # the share of that outflow which it can supply in this step
    shone=float,  # W that come into it and its surfaces through openings, net
    absorptance=float,
    emission=float,  # W/m2 above ambient, if it were black
    glow=float,  # W/m2 more that it gives off for each kelvin
    on_person=float,  # W/m2 above ambient
    on_surfaces=float,
    radiance=float,  # the same, out through an opening
    gain=float,  # W, at `temp`
    loss=float,  # W less for each kelvin over that
    change=float,  # from `temp` to the end of the step
)

SURFACE = record_type(
    lining=int,
    solid=float,  # the share that is lined; the rest takes up no heat
    emissivity=float,
    area=float,
    rise=float,  # of its face's temperature
    temp=float,  # at which its tangents are drawn
    change=float,  # from that to the end of the step
    emission=float,  # W/m2 above ambient, if it were black
    forced=float,  # W/m2 from ceiling jets
    # What it would take up, in W/m2, if the gas kept its temperature; and for each kelvin by
    # which the layer beside it, or the other one, warms.
    flux=float,
    near_slope=float,
    far_slope=float,
    modes=(float, MODES),  # their sum is the rise
)

LINING = record_type(
    rate=(float, MODES),  # 1/s at which each mode dies away
    gain=(float, MODES),  # K/s for each W/m2
    keep=(float, MODES),  # what is left of each mode after one step
    take=(float, MODES),  # K for each W/m2 over one step
    response=float,  # the sum of `take`
)

LINK = record_type(  # an opening or a fan; flow from `first` to `second` is positive
    kind=int,
    first=int,
    second=int,
    entry=int,  # where it stands in the pressure matrix; -1 if it leads outside
    control=int,  # its place in `Controls.fractions`; -1 if it is always open
    schedule_start=int,
    schedule_end=int,
    cut=bool,
    size=float,  # when open: a wall opening's width, a hole's area, a fan's volume flow
    leak=float,  # the same when shut
    bottom=float,  # elevations: of a fan, its intake and outlet
    top=float,
    coefficient=float,
    breaks_at=float,
    shape=float,  # of a hole: Cooper's shape factor
    intake=float,  # of a fan: the heights of its grilles, and its range of back pressure
    outlet=float,
    full_flow_pa=float,
    no_flow_pa=float,
    sight=float,  # the share of it that radiation can pass
    now=float,  # its size in this step
    bands=int,
    from_upper=float,  # of a fan: the share of its flow that the upper layer gives
    # When last tried: the drop in pressure, and the HEAT a second that it drove, net and in all.
    drop=float,
    carried=float,
    gross=float,
    slope=float,  # of `carried` against `drop`, as the pressure matrix has it
    steepened=float,  # that over the true slope
)

BAND = record_type(  # a strip of an opening, with one layer on each side
    bottom=float,
    top=float,
    head_bottom=float,  # Pa that the weight of the gas adds to the drop in pressure
    head_top=float,
    first=int,  # the layers on its two sides
    second=int,
    forward_gain=float,  # HEAT a second for each square root of a pascal
    backward_gain=float,
    forward=float,  # HEAT a second
    backward=float,
    forward_slope=float,  # by how much a pascal more raises the one and lowers the other
    backward_slope=float,
)

STREAM = record_type(source=int, target=int, flow=float, to_upper=float)  # layer, zone, HEAT/s

NODE = record_type(  # a zone's row of the pressure equations
    pressure=float,
    at_rest=float,  # the pressure that it would reach with nothing flowing
    stiffness=float,  # HEAT a second for each pascal of compression
    shortfall=float,  # HEAT a second by which too little leaves it
    diagonal=float,
    change=float,
)

BURNER = record_type(
    zone=int,
    first_row=int,
    last_row=int,
    images=float,  # 1 in the open, 2 against a wall, 4 in a corner
    lift=float,  # of the floor that it stands on, above its zone's
    heat_of_combustion=float,
    radiative_fraction=float,
    carbon=float,  # kmol of atoms in each kg of fuel
    hydrogen=float,
    oxygen=float,
    hcl_yield=float,
    potency=float,
    ignition=float,
    damped_at=float,
    damped_hrr=float,
    decay_rate=float,
    demand=float,  # W; this and the rest are for the present step
    hrr=float,
    last_hrr=float,  # in the step before
    diameter=float,
    base=float,
    flame=float,
    soot_yield=float,
    co_yield=float,
    hcn_yield=float,
    row=int,  # of its table
    starved=bool,
    makes=_CONTENTS,  # for each kg that burns with enough air
    gives=_CONTENTS,  # to the upper layer, each second
)

FIRE_ROW = record_type(
    time=float, hrr=float, area=float, base=float, soot=float, co=float, hcn=float
)
SCHEDULE_ROW = record_type(time=float, fraction=float)

RUN = record_type(
    time=float,
    longest_step=float,
    next_step=float,
    calm_step=float,  # the longest at which no layer has lately swung to and fro
    lining_step=float,  # the step for which the linings' factors hold
    ambient=float,
    base_pressure=float,
    outside_density=float,
    humidity=float,  # the share of water in clean air, by volume
    oxygen_limit=float,
    fixed_yields=bool,
    streams=int,
    steps=int,
    failed_zone=int,
    stray_hrr=float,  # W from unburnt fuel that burnt away from its fire, in the last step
    unburnt=_CONTENTS,  # what all the fuel that left its fire unburnt would make
    made=_CONTENTS,  # by fires, since the start
    vented=_CONTENTS,  # net, to the outside
    to_linings=float,  # HEAT
)


class Matrix(NamedTuple):
    """The pattern of the pressure matrix's factor, and room for its values."""

    order: Array  # the zones, in the order in which they are eliminated
    starts: Array  # where each one's entries begin
    rows: Array  # the zone at the other end of each entry
    updates: Array  # for each pair of entries in a column, the entry that it changes
    values: Array


@dataclass(frozen=True, eq=False)
class State(Bundle):
    """All that a run reads and writes."""

    run: Records  # one record
    zones: Records  # the outside is one more, after the rest
    layers: Records  # [2 * zone + UPPER or LOWER]
    surfaces: Records  # [zone, surface]
    linings: Records
    links: Records
    bands: Records  # [link, band]
    streams: Records
    nodes: Records
    matrix: Matrix
    burners: Records
    fire_rows: Records
    schedule_rows: Records
    fractions: Array  # of each opening and then each fan, as the caller sets them
    broken_at: Array  # of each opening and fan


@routine
def clamp(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


@routine
def smooth_step(value: float) -> float:
    """Rises smoothly from 0 to 1 as its argument does."""
    x = clamp(value, 0.0, 1.0)
    return x * x * (3 - 2 * x)


@routine
def cube_root(value: float) -> float:
    """Of a number that is not negative."""
    return value ** (1 / 3)


@routine
def oxygen_in(layer: Record) -> float:
    """The mass fraction of oxygen at the start of the step."""
    return max(AIR_OXYGEN - layer.per_kg[OXYGEN_LACK], 0.0)
