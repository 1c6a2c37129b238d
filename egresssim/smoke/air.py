"""The one face of conditions: people, detectors and ASET read `Air`, whoever fills it in."""

from dataclasses import dataclass

from egresssim.bundles import Bundle
from egresssim.kernels import Array, Record, Records, record_type, records, routine
from egresssim.tenability.gas import clean_air

UPPER, LOWER = 0, 1
HEADROOM_M = 0.1  # under a ceiling that is too low for a height of interest; an assumption

FLAME = record_type(
    zone=int,
    hrr_kw=float,  # what burns now, after the oxygen limit and suppression
    demand_kw=float,  # what would burn with enough air
    radiated_kw=float,
    base_m=float,  # above the zone's floor
    length_m=float,  # from the base to the flame's tip
)


@dataclass(frozen=True, eq=False)
class Air(Bundle):
    """The conditions now in every zone. A zone is a room, or a part of a long or tall one."""

    interface: Array  # [zone]: the height of the upper layer's underside above the zone's floor
    layers: Records  # [zone, UPPER or LOWER] of GAS
    flames: Records  # [fire] of FLAME


def still_air(ceilings: Array, temp_c: float, fires: int = 0) -> Air:
    """Clean air in zones of the given heights."""
    layers = clean_air((len(ceilings), 2), temp_c)
    return Air(ceilings.astype(float), layers, records(FLAME, fires))


@routine
def layer_at(air: Air, zone: int, height: float) -> int:
    """Which layer fills a zone at a height above its floor."""
    return UPPER if height >= air.interface[zone] else LOWER


@routine
def gas_at(air: Air, zone: int, height: float) -> Record:
    """The gas in a zone at a height above its floor."""
    return air.layers[zone, layer_at(air, zone, height)]
