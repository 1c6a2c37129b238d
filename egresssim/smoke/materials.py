"""Materials that line a compartment, and a table of common ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType


@dataclass(frozen=True)
class Material:
    """Thermal properties, which are taken not to change with temperature."""

    conductivity: float  # W/(m K)
    density: float  # kg/m3
    specific_heat: float  # J/(kg K)
    emissivity: float = 0.9
    source: str = ""


@dataclass(frozen=True)
class Sheet:
    """One layer of a lining."""

    material: Material
    thickness: float


Lining = tuple[Sheet, ...]
"""Up to three sheets, from the room outwards. A surface with none takes up no heat."""

_CFAST = "NIST's input files for the CFAST validation suite"
_NBS = f"{_CFAST}, after Peacock, Davis and Lee, NBSIR 88-3752"
_NRC = f"{_CFAST}, after Hamins and others, NIST SP 1013-1"
_NRCC = "NIST's FDS input for the NRCC smoke tower, at 400 C"
_ASSUMED = "An assumption"  # usual handbook values at room temperature

MATERIALS: Mapping[str, Material] = MappingProxyType(
    {
        "gypsum": Material(0.16, 790, 900, 0.9, _CFAST),
        "concrete": Material(1.75, 2200, 1000, 0.94, _CFAST),
        "calcium_silicate": Material(0.12, 737, 1250, 0.8, _NRC),
        "fire_brick": Material(0.36, 750, 1040, 0.8, _NBS),
        "ceramic_fibre": Material(0.1, 96, 960, 0.97, _NRCC),
        "lightweight_concrete": Material(0.21, 600, 1000, 0.9, _ASSUMED),
        "brick": Material(0.69, 1600, 840, 0.9, _ASSUMED),
        "plaster": Material(0.48, 1440, 840, 0.9, _ASSUMED),
        "softwood": Material(0.14, 500, 1600, 0.9, _ASSUMED),
        "plywood": Material(0.12, 545, 1215, 0.9, _ASSUMED),
        "mineral_wool": Material(0.04, 100, 840, 0.9, _ASSUMED),
        "glass": Material(0.8, 2500, 840, 0.9, _ASSUMED),
        "steel": Material(46, 7850, 460, 0.8, _ASSUMED),
    }
)


def lining(*sheets: tuple[str, float]) -> Lining:
    """A lining from the table, such as `lining(("gypsum", 0.016), ("mineral_wool", 0.1))`."""
    return tuple(Sheet(MATERIALS[name], thickness) for name, thickness in sheets)
