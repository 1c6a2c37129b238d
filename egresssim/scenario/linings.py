"""What walls, ceilings and floors are made of."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from egresssim.scenario.section import ASSUMPTION, Section, Text, as_list, key, refusal
from egresssim.scenario.units import Conductivity, Density, Measure, Share, SpecificHeat


class Sheet(Section):
    """One layer of a lining: a material from the table, or one given by its properties."""

    material: Text | None = key("A name from the table of materials.", None)
    thickness: Annotated[float, Measure("m", 1e-4, 2)] = key("Its thickness.")
    conductivity: Conductivity | None = key("Replaces the material's.", None)
    density: Density | None = key("Replaces the material's.", None)
    specific_heat: SpecificHeat | None = key("Replaces the material's.", None)
    emissivity: Share | None = key("Replaces the material's; without one it is 0.9.", None)

    @model_validator(mode="after")
    def _is_defined(self) -> Self:
        if not self.material and len(self._given("conductivity", "density", "specific_heat")) < 3:
            raise refusal("This needs a material, or conductivity, density and specific_heat.")
        return self


Lining = Annotated[tuple[Sheet, ...], BeforeValidator(as_list), Field(max_length=3)]
_SLAB = {"material": "concrete", "thickness": 0.15}
_BOARD = {"material": "gypsum", "thickness": 0.016}


class Linings(Section):
    """Each is up to three sheets, from the room outwards. An empty list takes up no heat."""

    walls: Lining = key("The walls.", (_BOARD,), source=ASSUMPTION)
    ceiling: Lining = key("The ceiling.", (_SLAB,), source=ASSUMPTION)
    floor: Lining = key("The floor.", (_SLAB,), source=ASSUMPTION)


class OwnLinings(Section):
    """Where a room differs from `building.linings`."""

    walls: Lining | None = key("The walls.", None)
    ceiling: Lining | None = key("The ceiling.", None)
    floor: Lining | None = key("The floor.", None)
