"""One entry of `conditions`: smoke, gas and heat that are given instead of computed."""

from itertools import pairwise
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator
from typing_extensions import TypeAliasType

from egresssim.scenario.section import Rooms, Section, key, refusal
from egresssim.scenario.units import Height, Measure, Temperature, Time

T = TypeVar("T", bound=float)
Points = tuple[tuple[float, float], ...]

PerMetre = Annotated[float, Measure("1/m", 0, 1000)]
Soot = Annotated[float, Measure("mg/m3", 0, 1e5)]
Flux = Annotated[float, Measure("kW/m2", 0, 500)]
Percent = Annotated[float, Measure("%", 0, 100)]
Ppm = Annotated[float, Measure("ppm", 0, 1e6)]
Burnt = Annotated[float, Measure("g/m3", 0, 1e5)]


def _in_order(points: Points) -> Points:
    for (earlier, _), (later, _) in pairwise(points):
        if later < earlier:
            raise refusal(f"The time {later:g} s follows {earlier:g} s.", "Put the times in order.")
    return points


def _in_pairs(points: Any) -> Any:
    if not all(isinstance(point, list | tuple) and len(point) == 2 for point in points):
        raise refusal("This is not a list of [time, value].", "Write it as [[0, 0], [60, 2.5]].")
    return points


def _form(value: Any) -> str:
    return "<points>" if isinstance(value, list | tuple) else "<number>"


Series = TypeAliasType(
    "Series",
    Annotated[
        Annotated[T, Tag("<number>")]
        | Annotated[
            tuple[tuple[Time, T], ...],
            Field(min_length=1),
            BeforeValidator(_in_pairs),
            AfterValidator(_in_order),
            Tag("<points>"),
        ],
        Discriminator(_form),
    ],
    type_params=(T,),
)
"""A constant, or [time, value] points: linear between them, level before and after them."""


class Conditions(Section):
    """The air in some rooms. Each value is a constant or a list of [time, value]."""

    rooms: Rooms = key("The rooms that this air fills.")
    layer_height: Series[Height] | None = key(
        "The values of this entry hold above this height. Without it, they fill the room.", None
    )
    temperature: Series[Temperature] | None = key("The temperature of the gas.", None)
    extinction: Series[PerMetre] | None = key("Smoke, as an extinction coefficient.", None)
    optical_density: Series[PerMetre] | None = key("Smoke, as optical density (base 10).", None)
    soot_mg_m3: Series[Soot] | None = key("Smoke, as a concentration of soot.", None)
    radiant_flux: Series[Flux] | None = key(
        "On a person at any height. Without it, what gas of that temperature radiates.", None
    )
    o2_pct: Series[Percent] | None = key("Oxygen, by volume.", None)
    co2_pct: Series[Percent] | None = key("Carbon dioxide, above the level in clean air.", None)
    co_ppm: Series[Ppm] | None = key("Carbon monoxide.", None)
    hcn_ppm: Series[Ppm] | None = key("Hydrogen cyanide.", None)
    hcl_ppm: Series[Ppm] | None = key("Hydrogen chloride.", None)
    hbr_ppm: Series[Ppm] | None = key("Hydrogen bromide.", None)
    hf_ppm: Series[Ppm] | None = key("Hydrogen fluoride.", None)
    so2_ppm: Series[Ppm] | None = key("Sulphur dioxide.", None)
    no_ppm: Series[Ppm] | None = key("Nitric oxide.", None)
    no2_ppm: Series[Ppm] | None = key("Nitrogen dioxide.", None)
    acrolein_ppm: Series[Ppm] | None = key("Acrolein.", None)
    formaldehyde_ppm: Series[Ppm] | None = key("Formaldehyde.", None)
    burnt_g_m3: Series[Burnt] | None = key(
        "Mass of fuel lost per volume of air, times its toxic potency. Only `ct` reads it.", None
    )

    @model_validator(mode="before")
    @classmethod
    def _nothing_left_blank(cls, value: Any) -> Any:
        # A full dump names every key, and its blanks are keys that were never written.
        if isinstance(value, dict) and not value.keys() >= cls.model_fields.keys():
            for name in cls.model_fields:
                if name in value and value[name] is None:
                    remedy = "Give a value, or remove the key to mean clean air."
                    raise refusal("The value is missing.", remedy, at=name)
        return value

    @model_validator(mode="after")
    def _gives_each_quantity_once(self) -> Self:
        if self._given("extinction", "optical_density", "soot_mg_m3"):
            self._require_one("extinction", "optical_density", "soot_mg_m3")
        if not self._quantities().keys() - {"layer_height"}:
            raise refusal("This entry gives no smoke, gas or heat.", "Give a value, or remove it.")
        return self

    def _quantities(self) -> dict[str, Points]:
        """The [time, value] points of each key that is given."""
        return {
            name: value if isinstance(value, tuple) else ((0.0, value),)
            for name, value in self
            if name != "rooms" and value is not None
        }
