"""Do the results make sense? It prints the tables of docs/plausibility.md.

    python experiments/plausibility.py [screens] [safeguards] [conduct] [--seeds N] [--first-seed N]

`screens` burns each bundled building in many ways, and searches the results for unlikely conduct.
`safeguards` runs buildings with and without a safeguard, on the same seeds.
`conduct` changes what is assumed of people in smoke, in two bad fires.
"""

import argparse
from collections import Counter
from collections.abc import Sequence

import numpy as np
from markdown_table import markdown_table
from plausible_cases import CASES, Trial, conducts, fires, load, trials
from scipy import stats
from screens import SCREENS, screen

import egresssim

PARTS = ("screens", "safeguards", "conduct")
HARMS = ("Held", "Dead", "Dose")
OUTCOMES = ("escaped", "rescued", "trapped", "unfinished", "dead")


def search(first_seed: int) -> None:
    """Each flagged run is printed with one of its people, so that their story can be read."""
    people, runs, total = Counter(), Counter(), Counter()
    for name in CASES:
        for seed, (room, fire, night, door) in enumerate(fires(name), first_seed):
            scenario = load(name, room, fire, night=night, **{"fire.door": door})
            result = egresssim.run(scenario, seed=seed)
            total.update(runs=1, people=len(result.occupants))
            for kind, flags in screen(result).items():
                people[kind] += len(flags)
                runs[kind] += bool(flags)
                if flags:
                    case = f"{name}, {fire} in {room}, {night=}, {door=}, {seed=}"
                    print(f"{kind}: {case}: occupant {min(flags)}, {flags[min(flags)]}")
    print(f"\n{total['runs']} runs of {total['people']} people in all\n")
    rows = [[f"`{s.__name__}`", s.__doc__, people[s.__name__], runs[s.__name__]] for s in SCREENS]
    print(markdown_table(["Screen", "It flags somebody who", "People", "Runs"], rows), end="\n\n")


def harm(result: egresssim.Result) -> list[float]:
    """Those who did not get to safety unaided; the dead; and the sum of doses, each up to 1."""
    people = result.occupants
    doses = np.minimum(np.maximum(people.fed_gas, people.fed_heat), 1.0)
    is_held = ~people.outcome.isin(["escaped", "sheltered"])
    return [is_held.sum(), (people.outcome == "dead").sum(), doses.sum()]


def paired(trial: Trial, room: str, seeds: Sequence[int]) -> np.ndarray:
    """[without or with, seed, harm]. It is night, and the two flaming fires take turns."""
    harms = []
    for changes in (trial.without, trial.having):
        kinds = ("non_flashover", "flashover")
        changes = CASES[trial.building].lowered | changes
        cases = [load(trial.building, room, kind, night=True, **changes) for kind in kinds]
        harms.append([harm(egresssim.run(cases[seed % 2], seed=seed)) for seed in seeds])
    return np.array(harms, dtype=float)


def change(before: np.ndarray, after: np.ndarray) -> str:
    """The mean without the safeguard, and the mean change with Student's 95 % interval."""
    gaps = after - before
    if not gaps.any():
        return f"{before.mean():.2f}, no change"
    reach = stats.t.ppf(0.975, len(gaps) - 1) * stats.sem(gaps)
    text = f"{before.mean():.2f}, {gaps.mean():+.2f} ± {reach:.2f}"
    return f"**{text}**" if gaps.mean() > max(reach, 0.005) else text


def compare(seeds: Sequence[int]) -> None:
    table = []
    for trial in trials():
        for room in trial.rooms:
            without, having = paired(trial, room, seeds)
            table.append([trial.safeguard, trial.building, room, *map(change, without.T, having.T)])
    print(markdown_table(["Safeguard", "Building", "Fire in", *HARMS], table), end="\n\n")


def vary_conduct(first_seed: int) -> None:
    """The mean outcomes. A run of the tower takes seconds, so it gets few."""
    table = []
    for name, room, runs in (("hotel", "room_3@1", 40), ("tower", "office@1", 4)):
        for conduct, changes in conducts(name).items():
            case = load(name, room, "flashover", night=True, **{"fire.door": "open"} | changes)
            counts = Counter()
            for seed in range(first_seed, first_seed + runs):
                counts.update(egresssim.run(case, seed=seed).summary["outcomes"])
            table.append([name, conduct, *(f"{counts[each] / runs:.1f}" for each in OUTCOMES)])
    print(markdown_table(["Building", "People", *map(str.capitalize, OUTCOMES)], table))


def main() -> None:
    parser = argparse.ArgumentParser(description="Check that results make sense.")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all")
    parser.add_argument("--seeds", type=int, default=40, help="for each safeguard")
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"There is no part {min(unknown)!r}.")
    if "screens" in parts:
        search(arguments.first_seed)
    if "safeguards" in parts:
        compare(range(arguments.first_seed, arguments.first_seed + arguments.seeds))
    if "conduct" in parts:
        vary_conduct(arguments.first_seed)


if __name__ == "__main__":
    main()
