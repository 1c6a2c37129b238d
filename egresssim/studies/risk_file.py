"""The file that `egresssim risk` reads."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from egresssim.fire.occurrence import (
    DETECTOR_OPERATIONAL,
    DETECTOR_PRESENT,
    Country,
    Occupancy,
    Protection,
)
from egresssim.scenario.growth import BUKOWSKI
from egresssim.scenario.section import Rooms, Section, Text, Worded, as_list, key, refusal
from egresssim.scenario.units import Measure, Share
from egresssim.studies.reading import Changes, StudyFile
from egresssim.studies.runner import MOST_RUNS

SLACK = 1e-6  # by which shares may miss 1


def _plain_or_mapping(value: Any) -> str:
    return "<mapping>" if isinstance(value, dict) else "<plain>"


def require_whole(shares: Mapping[str, float], at: str) -> None:
    if abs((total := sum(shares.values())) - 1) > SLACK:
        raise refusal(f"The shares sum to {total:.7g}, not 1.", "Correct one of them.", at=at)


Chance = Annotated[
    Annotated[Share, Tag("<plain>")] | Annotated[dict[str, Share], Tag("<mapping>")],
    Discriminator(_plain_or_mapping),
]
FireRooms = Annotated[
    Annotated[Rooms, Tag("<plain>")] | Annotated[dict[str, Share], Tag("<mapping>")],
    Discriminator(_plain_or_mapping),
]
_CHANCE = "Its probability; or a mapping from conditions, such as `night`, to probabilities."


class Option(Section):
    """One way in which a branch can go."""

    p: Chance = key(_CHANCE)
    set: Changes = key("Its changes to the scenario.", {})


class Amendment(Section):
    """What an alternative changes in an option."""

    p: Chance | None = key(_CHANCE, None)
    set: Changes = key("Changes to the scenario, made after the option's own.", {})


class Frequency(Section):
    """How often a fire starts."""

    per_year: Annotated[float, Measure("", 1e-12, 1e8)] | None = key("Fires a year.", None)
    per_m2_year: Annotated[float, Measure("", 1e-12, 1)] | None = key(
        "Fires a year for each square metre of `rooms`.", None
    )
    occupancy: Occupancy | None = key("It gives the JCSS's higher rate for each m2.", None)
    rooms: Rooms | None = key("Those whose floor area counts. Without it, all.", None)

    @model_validator(mode="after")
    def _has_one_rate(self) -> Self:
        self._require_one("per_year", "per_m2_year", "occupancy")
        if self.rooms and self.per_year:
            raise refusal("per_year takes no rooms.", "Remove them.", at="rooms")
        return self


class FireTypes(Worded):
    """A branch over Yung and Benichou's three fires. The country alone will do."""

    _short_forms = ("country",)

    country: Country = key("Whose shares.")
    protection: Protection | None = key("It gives the JCSS's probability of flashover.", None)
    door_open: Share | None = key("The probability that the fire room's doors stand open.", None)


class WorkingDetectors(Section):
    """A branch over whether the scenario's detectors work. `{}` takes US dwellings in 1984."""

    present: Share = key("The probability that there are any.", DETECTOR_PRESENT, source=BUKOWSKI)
    operational: Share = key("That they then work.", DETECTOR_OPERATIONAL, source=BUKOWSKI)


class Version(Section):
    """A version of a product that is in use."""

    share: Share = key("Its share of all that is in use.")
    ignites: dict[str, Share] = key("The share of tests in which each heat source ignited it.")


class Ignition(Section):
    """A new product that ignites more or less easily (NISTIR 90-4242, Appendix A)."""

    when: Text | None = key("The fires that start in the product's class. Without it, all.", None)
    product_share: Share = key("The product's share of the ignitions of that class.", 1.0)
    relative: Annotated[float, Measure("", 0, 1000)] | None = key(
        "Its propensity to ignite, against what is in use. Or give the three keys below.", None
    )
    sources: dict[str, Share] | None = key("Each heat source's share of the ignitions.", None)
    in_use: dict[str, Version] = key("The versions that are in use.", {})
    ignites: dict[str, Share] | None = key("As a version's, for the new product.", None)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        self._require_one("relative", "sources")
        if self.sources is None:
            if self.in_use or self.ignites:
                raise refusal("`relative` takes no tests.", "Remove in_use and ignites.")
            return self
        require_whole(self.sources, "sources")
        require_whole({name: version.share for name, version in self.in_use.items()}, "in_use")
        tested = [self.ignites or {}, *(version.ignites for version in self.in_use.values())]
        if any(tests.keys() != self.sources.keys() for tests in tested):
            remedy = f"Give each `ignites` just these: {', '.join(self.sources)}."
            raise refusal("The tests are not of the heat sources.", remedy)
        for source, share in self.sources.items():
            if share and not any(v.share * v.ignites[source] for v in self.in_use.values()):
                problem = f"'{source}' starts fires, but ignited nothing that is in use."
                raise refusal(problem, "Check the tests.", at="in_use")
        return self


class Alternative(Section):
    """A new design or product, to set against the base case."""

    set: Changes = key("Changes to every scenario, made after those of its options.", {})
    branches: dict[str, dict[str, Amendment]] = key("Changes to single options.", {})
    ignition: Annotated[tuple[Ignition, ...], BeforeValidator(as_list)] = key(
        "Changes in how often fires start.", ()
    )


class Criterion(Section):
    """A line on the F-N chart: `per_year` times N to the power of `slope`."""

    per_year: Annotated[float, Measure("", 1e-15, 1e6)] = key("Its frequency at one death.")
    slope: Annotated[float, Measure("", -5, 0)] = key("Its slope on logarithmic axes.", -1.0)


class RiskFile(StudyFile):
    """An event tree over a scenario, to be summed to deaths per fire and per year."""

    runs: Annotated[int, Field(ge=1, le=MOST_RUNS, strict=True)] = key("Of each scenario.", 20)
    most_runs: Annotated[int, Field(ge=16, le=MOST_RUNS, strict=True)] = key(
        "Of each case. A tree that would need more is sampled, with this many.", 5000
    )
    frequency: Frequency = key("How often a fire starts, such as {per_year: 0.005}.")
    death_method: Literal["fed", "firecam", "ct"] = key("How deaths are counted.", "fed")
    run_on_to: Annotated[float, Measure("s", 0, 86400)] = key(
        "The time up to which a run goes on past its `duration`, while doses grow.", 14400.0
    )
    fire_rooms: FireRooms | None = key(
        "Where fires start: rooms, weighted by area; or a mapping from rooms to shares.", None
    )
    fire_types: FireTypes | None = key("A branch over the three types of fire.", None)
    working_detectors: WorkingDetectors | None = key(
        "A branch over whether the detectors work.", None
    )
    branches: dict[str, dict[str, Option]] = key("Names, each with its named options.", {})
    alternatives: dict[str, Alternative] = key("New designs or products, by name.", {})
    criteria: dict[str, Criterion] = key("Lines on the F-N chart, by name.", {})
