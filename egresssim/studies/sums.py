"""The sums of risk over the runs of one event tree.

Deaths a year are equation 1 of Bukowski and others (NISTIR 90-4242): the number of fires, times
the sum over time of day, scenario and occupant set of their conditional probabilities and deaths.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from egresssim.kernels import Array
from egresssim.simulation.words import counted
from egresssim.studies import intervals
from egresssim.studies.answer import columns, runs_table
from egresssim.studies.intervals import Estimate
from egresssim.studies.risk_file import Criterion
from egresssim.studies.sampling import Draw, weights
from egresssim.studies.tally import METHODS, NUMBERS, Tally
from egresssim.studies.tree import Tree

DEATHS = {"fed": "dead", "firecam": "deaths_firecam", "ct": "deaths_ct"}
_CUT_SHORT = ["margin_s", "origin_margin_s", "verdict"]  # a run stops once all are out
_FEW = 10  # fatal runs; an assumption


class Case:
    """`frequency` is the fires a year of the base case."""

    def __init__(
        self,
        tree: Tree,
        draws: Sequence[Draw],
        tallies: Sequence[Tally],
        fire_rooms: Sequence[str],
        frequency: float,
        method: str,
    ) -> None:
        self.tree, self._draws, self._given, self._fire_rooms = tree, draws, tallies, fire_rooms
        self._frequency, self._method = frequency, method
        self._strata = np.array([draw.stratum for draw in draws])
        self._weights = weights(tree, draws)
        self._runs_alike = np.bincount(self._strata)[self._strata]
        unchanged = np.array([draw.scale * tree.probability(draw.path) for draw in draws])
        # Q of Appendix A.7: how many fires there are, against the base case.
        self._fires = float(self._shares.sum() / (unchanged / self._runs_alike).sum())
        finished = [tally for tally in tallies if not tally.error]
        if not finished:
            first = tallies[0]
            raise RuntimeError(f"Every run failed. With seed {first.seed}: {first.error}")
        worst = max(finished, key=lambda tally: tally.numbers[NUMBERS.index(DEATHS[method])])
        self._tallies = [worst if tally.error else tally for tally in tallies]
        self._numbers = pd.DataFrame([t.numbers for t in self._tallies], None, NUMBERS, float)
        self._deaths = self._numbers[DEATHS[method]].to_numpy()

    @property
    def _shares(self) -> Array:
        """Of the base case's fires, for which each run stands."""
        return self._weights / self._runs_alike

    @property
    def _per_fire(self) -> float:
        return 1 / self._fires if self._fires else math.nan

    def _sum(self, values: Array, where: Array = True) -> Estimate:
        """For each fire of the base case, over some of the runs."""
        steps = self._weights * where
        return intervals.stratified(steps * values, self._strata, steps)

    def _toll(self, deaths: Array) -> dict[str, float]:
        found = self._sum(deaths)
        per_fire = columns("deaths_per_fire", found.times(self._per_fire))
        return per_fire | columns("deaths_per_year", found.times(self._frequency))

    @cached_property
    def _at_worst(self) -> Array:
        """The deaths, if all who were still taking dose died, and everyone in a failed run."""
        everyone = self._numbers["occupants"].to_numpy()
        deaths = np.minimum(self._deaths + self._numbers["still_taking_dose"].to_numpy(), everyone)
        return np.where([bool(tally.error) for tally in self._given], everyone.max(), deaths)

    def totals(
        self, criteria: Mapping[str, Criterion], base: "Case | None" = None
    ) -> dict[str, Any]:
        numbers, at_worst = self._numbers, self._toll(self._at_worst)
        by_method = {
            way: self._toll(numbers[name].to_numpy()) | (self._against(base, name) if base else {})
            for way, name in DEATHS.items()
        }
        return {
            "fires_per_year": self._frequency * self._fires,
            **by_method[self._method],
            "deaths_per_fire_upper_bound": at_worst["deaths_per_fire"],
            "deaths_per_year_upper_bound": at_worst["deaths_per_year"],
            **columns("individual_risk", self._each(self._deaths, numbers["occupants"].to_numpy())),
            **columns("fatal_share", self._fires_with(1).times(self._per_fire)),
            "runs_with_deaths": int((self._deaths > 0).sum()),
            "by_method": by_method,
            "criteria": {name: self._judged(line) for name, line in criteria.items()},
        }

    def _each(self, deaths: Array, people: Array) -> Estimate:
        """Deaths a year, over the mean number of people who are there at a fire."""
        present = float(self._shares @ people) * self._per_fire
        return self._sum(deaths).times(self._frequency / present if present else math.nan)

    def _against(self, base: "Case", deaths: str) -> dict[str, Any]:
        """The ratio of deaths a year, and their difference, run for run."""
        ours, theirs = (case._weights * case._numbers[deaths].to_numpy() for case in (self, base))
        shared = np.array([a is b for a, b in zip(self._given, base._given, strict=True)])
        pairs = intervals.Paired(ours, theirs, self._strata, self._weights, base._weights, shared)
        relative, gap = intervals.ratio(pairs), pairs.difference().times(self._frequency)
        return columns("relative_risk", relative) | columns("difference_per_year", gap)

    def _fires_with(self, count: int) -> Estimate:
        """So many deaths or more, for each fire of the base case. No bound exceeds all fires."""
        found = self._sum(self._at_least(count))
        return found._replace(high=min(found.high, max(self._fires, found.value)))

    def _at_least(self, count: int) -> Array:
        """For each run, the chance that it had so many deaths or more."""
        if self._method != "firecam":
            return (self._deaths >= count).astype(float)
        return np.array([sum(tally.firecam_tail[count - 1 : count]) for tally in self._tallies])

    @cached_property
    def fn(self) -> pd.DataFrame:
        """The frequency of N deaths or more. Its sum over N is the deaths a year."""
        most = int(self._deaths.max())
        if self._method == "firecam":
            most = max(len(tally.firecam_tail) for tally in self._tallies)
        return pd.DataFrame(
            {"deaths": n, **columns("per_year", self._fires_with(n).times(self._frequency))}
            for n in range(1, max(most, 1) + 1)
        )

    def _judged(self, line: Criterion) -> str:
        limit = line.per_year * self.fn["deaths"].astype(float) ** line.slope
        if (self.fn["per_year_low"] > limit).any():
            return "above"
        return "below" if (self.fn["per_year_high"] <= limit).all() else "undetermined"

    @cached_property
    def runs(self) -> pd.DataFrame:
        labels: dict[str, Any] = {
            "scenario": [self.tree.label(draw.path) for draw in self._draws],
            "weight": self._shares * self._per_fire,
        }
        return runs_table(self._given, labels).drop(columns=_CUT_SHORT)

    @cached_property
    def scenarios(self) -> pd.DataFrame:
        """Probability times deaths, summed over the rows, is the deaths per fire."""
        places: dict[tuple[int, ...], list[int]] = {}
        for index, draw in enumerate(self._draws):
            places.setdefault(draw.path, []).append(index)
        shares, numbers, rows = self._shares, self._numbers.to_numpy(), []
        for path, own in sorted(places.items()):
            share = float(shares[own].sum())
            parts = shares[own] / share if share else np.full(len(own), 1 / len(own))
            means = dict(zip(NUMBERS, parts @ numbers[own], strict=True))
            spread = intervals.mean(len(own) * parts * self._deaths[own])
            options = zip(self.tree.branches, self.tree.twigs(path), strict=True)
            rows.append(
                {
                    "scenario": self.tree.label(path),
                    "probability": share * self._per_fire,
                    "deaths": (deaths := means[DEATHS[self._method]]),
                    **{name: means[name] for name in ("trapped", "unfinished")},
                    "deaths_low": spread.low,
                    "deaths_high": min(spread.high, means["occupants"]),
                    "runs": len(own),
                    "fires_per_year": share * self._frequency,
                    "deaths_per_year": share * self._frequency * deaths,
                    **{f"deaths_{way}": means[name] for way, name in DEATHS.items()},
                    **{name: means[name] for name in ("rescued", "still_taking_dose")},
                    **{f"branch.{branch.name}": twig.name for branch, twig in options},
                }
            )
        return pd.DataFrame(rows)

    @cached_property
    def breakdown(self) -> pd.DataFrame:
        """Deaths a year by each branch, by room of origin, and by kind and group of occupant."""
        paths = np.array([draw.path for draw in self._draws])
        sets = [
            (branch.name, twig.name, paths[:, at] == index)
            for at, branch in enumerate(self.tree.branches)
            for index, twig in enumerate(branch.twigs)
        ]
        rooms = np.array(self._fire_rooms)
        origins = [("fire room", room, rooms == room) for room in dict.fromkeys(self._fire_rooms)]
        if all(branch.name != "fire room" for branch in self.tree.branches):
            sets += origins
        rows = [
            {"by": by, "value": name, "probability": self._shares[own].sum() * self._per_fire}
            | columns("deaths_per_year", self._sum(self._deaths, own).times(self._frequency))
            for by, name, own in sets
            if own.any()
        ]
        classes: dict[tuple[str, str], Array] = {}
        for index, tally in enumerate(self._tallies):
            for by, name, counts in tally.classes:
                if (by, name) not in classes:
                    classes[by, name] = np.zeros((len(self._draws), len(counts)))
                classes[by, name][index] = counts
        for (by, name), table in sorted(classes.items()):
            people, deaths = table[:, 0], table[:, 1 + METHODS.index(self._method)]
            rows.append(
                {"by": f"occupant {by}", "value": name}
                | columns("deaths_per_year", self._sum(deaths).times(self._frequency))
                | columns("individual_risk", self._each(deaths, people))
            )
        return pd.DataFrame(rows)

    @cached_property
    def convergence(self) -> pd.DataFrame:
        """The deaths a year from just some of the runs of each stratum, in their seeds' order."""
        seeds = pd.Series([draw.seed for draw in self._draws])
        turn = seeds.groupby(self._strata).rank(method="first").to_numpy()
        rows = {}
        for part in np.linspace(0.1, 1, 19):
            own = turn <= np.maximum(np.round(part * self._runs_alike), 2)
            steps, deaths = self._weights[own], self._deaths[own]
            found = intervals.stratified(steps * deaths, self._strata[own], steps)
            rows[int(own.sum())] = columns("deaths_per_year", found.times(self._frequency))
        return pd.DataFrame({"runs": count, **row} for count, row in rows.items())

    @property
    def warnings(self) -> list[str]:
        texts, runs = [], counted(len(self._draws), "run")
        if dosed := int((self._numbers["still_taking_dose"] > 0).sum()):
            texts.append(
                f"In {dosed} of {runs} doses were still growing at `run_on_to`. If all those "
                f"people died, there would be {self._toll(self._at_worst)['deaths_per_fire']:.3g} "
                "deaths per fire."
            )
        if (fatal := int((self._deaths > 0).sum())) < _FEW:
            texts.append(
                f"{fatal} of {runs} had a death. The intervals allow for a run with one more "
                "death than any seen, but not for a rare disaster that no run met."
            )
        return texts
