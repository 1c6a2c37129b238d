"""The `ignition` of a fire: what must happen before it lights."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from egresssim.scenario.distributions import Random
from egresssim.scenario.growth import BUKOWSKI
from egresssim.scenario.section import Section, key, refusal
from egresssim.scenario.units import Conductivity, Density, Measure, SpecificHeat, word_or_value

CRITICAL_FLUXES = {"easy": 10.0, "normal": 20.0, "hard": 40.0}  # kW/m2 (Bukowski and others, 6.3)

Flux = Annotated[float, Measure("kW/m2", 0.1, 500)]
Distance = Annotated[float, Measure("m", 0, 100)]
Percent = Annotated[float, Measure("%", 0.001, 100)]
Concentration = Annotated[float, Measure("%", 0, 100)]
Thickness = Annotated[float, Measure("m", 1e-6, 2)]
IgnitionTemperature = Annotated[float, Measure("C", 100, 1000)]
ResponseParameter = Annotated[float, Measure("", 1, 1e4)]
HeatingConstant = Annotated[float, Measure("", 1e-3, 10)]
HeatTransfer = Annotated[float, Measure("W/m2/K", 1, 500)]
FluxTimeProduct = Annotated[float, Measure("", 1, 1e9)]
Index = Annotated[float, Measure("", 1, 4)]
Ignitability = Annotated[
    Annotated[Literal["easy", "normal", "hard"], Tag("<word>")]
    | Annotated[Random[Flux], Tag("<value>")],
    Discriminator(word_or_value),
]
Law = Literal[
    "babrauskas",
    "mikkola_wichman_thin",
    "mikkola_wichman_thick",
    "tewarson",
    "quintiere_harkleroad",
    "janssens",
    "toal_silcock_shields",
    "le_chatelier",
]

PROPERTIES: dict[str, Any] = {
    "conductivity": Conductivity,
    "density": Density,
    "specific_heat": SpecificHeat,
    "thickness": Thickness,
    "temperature": IgnitionTemperature,
    "response_parameter": ResponseParameter,
    "b": HeatingConstant,
    "heat_transfer": HeatTransfer,
    "flux_time_product": FluxTimeProduct,
    "index": Index,
}
_BULK = ("conductivity", "density", "specific_heat")
NEEDS: dict[str, tuple[str, ...]] = {
    "babrauskas": (),
    "mikkola_wichman_thin": ("density", "specific_heat", "thickness", "temperature"),
    "mikkola_wichman_thick": (*_BULK, "temperature"),
    "tewarson": ("response_parameter",),
    "quintiere_harkleroad": ("b",),
    "janssens": (*_BULK, "heat_transfer"),
    "toal_silcock_shields": ("flux_time_product", "index"),
}
_FOR_THE_RANGE = {  # with these, a run can tell whether the solid is thin or thick
    "mikkola_wichman_thin": ("conductivity",),
    "mikkola_wichman_thick": ("thickness",),
    "janssens": ("thickness",),
}
_EXPOSURES = ("distance", "average_distance", "flux")


class Gas(Section):
    """One fuel gas in the air, by volume."""

    concentration: Random[Concentration] = key("How much of it there is, in %.")
    lower_limit: Percent = key("Its lower flammable limit, in %.")
    upper_limit: Percent | None = key("Its upper flammable limit, in %.", None)

    @model_validator(mode="after")
    def _limits_are_in_order(self) -> Self:
        if self.upper_limit is not None and self.upper_limit <= self.lower_limit:
            raise refusal("This is not above lower_limit.", at="upper_limit")
        return self


class Ignition(Section):
    """A solid that radiation lights, or a mixture of gases that lights only if it is flammable."""

    law: Law = key("What decides.", "babrauskas", source=BUKOWSKI)
    distance: Random[Distance] | None = key("From the edge of the first fire to this item.", None)
    average_distance: Random[Distance] | None = key(
        "The same on average, from which each run draws whether the item is within reach.", None
    )
    flux: Random[Flux] | None = key("A steady flux on it, as from a fire outside.", None)
    critical_flux: Ignitability | None = key(
        "The least flux that lights it, or easy (10 kW/m2), normal (20) or hard (40).", None
    )
    conductivity: Random[Conductivity] | None = key("Of the solid.", None)
    density: Random[Density] | None = key("Of the solid.", None)
    specific_heat: Random[SpecificHeat] | None = key("Of the solid.", None)
    thickness: Random[Thickness] | None = key("Of the solid.", None)
    temperature: Random[IgnitionTemperature] | None = key("At which its surface ignites.", None)
    response_parameter: Random[ResponseParameter] | None = key(
        "Tewarson's TRP, in kW s^0.5/m2.", None
    )
    b: Random[HeatingConstant] | None = key("Quintiere and Harkleroad's constant, in s^-0.5.", None)
    heat_transfer: Random[HeatTransfer] | None = key(
        "Janssens's coefficient at ignition, radiative and convective.", None
    )
    flux_time_product: Random[FluxTimeProduct] | None = key(
        "Toal, Silcock and Shields's FTP, in s (kW/m2)^index.", None
    )
    index: Random[Index] | None = key("The FTP's index.", None)
    gases: Annotated[tuple[Gas, ...], Field(min_length=1)] | None = key(
        "For le_chatelier: the fuel gases in the air.", None
    )

    @property
    def _by_first_fire(self) -> bool:
        return bool(self._given("distance", "average_distance"))

    @model_validator(mode="after")
    def _keys_fit_the_law(self) -> Self:
        needed: tuple[str, ...] = ("gases",)
        allowed: tuple[str, ...] = ()
        if self.law != "le_chatelier":
            needed = ("critical_flux", *NEEDS[self.law])
            exposures = _EXPOSURES[:2] if self.law == "babrauskas" else _EXPOSURES[::2]
            allowed = (*exposures, *_FOR_THE_RANGE.get(self.law, ()))
        for name in self._given("gases", "critical_flux", *_EXPOSURES, *PROPERTIES):
            if name not in (*needed, *allowed):
                remedy = "Remove it, or choose another `law`."
                raise refusal(f"The law {self.law} takes no {name}.", remedy, at=name)
        if missing := [name for name in needed if not self._given(name)]:
            raise refusal(f"The law {self.law} needs {', '.join(missing)}.")
        if allowed:
            self._require_one(*allowed[:2])
        if len({gas.upper_limit is None for gas in self.gases or ()}) > 1:
            raise refusal("Give an upper_limit for every gas, or for none.", at="gases")
        return self
