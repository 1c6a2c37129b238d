"""The report on one run."""

from typing import Any

import numpy as np

from egresssim.report import egress, plans, smoke, stairs, timeline
from egresssim.report.description import describe
from egresssim.report.drawing import Plot
from egresssim.report.hand_check import hand_section
from egresssim.report.inputs import marked_inputs
from egresssim.report.page import illustrate, render
from egresssim.report.playback import playback_data
from egresssim.report.run import Run

_MOST_ROOMS, _MOST_PEOPLE, _MOST_EVENTS = 16, 10, 16  # rows of a table


def plots_of(run: Run) -> dict[str, Plot]:
    """Those that have something to show, in the order of the report."""
    plots = {
        "plan": plans.layout(run.scenario),
        "heat_release": smoke.heat_release(run),
        "timeline": timeline.timeline(run),
        "evacuation": egress.evacuation(run),
        "exits": egress.exits(run),
        "stairs": stairs.stairs(run),
        "margins": plans.margins(run),
        "conditions": smoke.conditions(run),
        "doses": egress.doses(run),
    }
    return {name: plot for name, plot in plots.items() if plot}


def report_files(run: Run) -> tuple[str, dict[str, bytes]]:
    """The page, and its figures as files."""
    figures, files = illustrate(plots_of(run))
    page = render(
        "run.html",
        summary=run.summary,
        scenario=run.scenario,
        is_drill=run.scenario._is_drill,
        description=describe(run.scenario),
        figures=figures,
        events=_first_events(run),
        groups=_groups(run),
        rooms=_untenable_rooms(run),
        untenable=int(np.isfinite(run.findings.aset_s).sum()),
        room_count=len(run.plan.rooms),
        level_count=len(run.plan.levels),
        playback=playback_data(run),
        people=_most_exposed(run),
        hand=hand_section(run),
        inputs=marked_inputs(run.scenario),
    )
    return page, files


def _first_events(run: Run) -> list[dict[Any, Any]]:
    """The first of each kind of thing that happened to the building, or that a crew did."""
    events = run.tables["events"]
    events = events[[not isinstance(who, int | np.integer) for who in events["who"]]]
    events = events[events["who"].isna() | events["event"].isin(["arrived", "reached_fire"])]
    events = events.assign(count=events.groupby("event")["event"].transform("size"))
    firsts = events.drop_duplicates("event")[:_MOST_EVENTS]
    return firsts.astype(object).fillna("").to_dict("records")


def _groups(run: Run) -> list[dict[str, Any]]:
    everybody = run.tables["occupants"].assign(safe_s=run.judgement.safe_s)
    return [
        {
            "name": name,
            "count": len(people),
            "safe": people["safe_s"].count(),
            **{key: people[key].quantile(0.5) for key in ("alerted_s", "moved_s", "safe_s")},
            "last_s": people["safe_s"].max(),
        }
        for name, people in everybody.groupby("group", sort=False)
    ]


def _untenable_rooms(run: Run) -> list[dict[Any, Any]]:
    flags = ("is_short", "is_used", "is_origin", "is_judged")
    rooms = run.tables["rooms"].assign(**{f: getattr(run.judgement.rooms, f) for f in flags})
    return rooms.iloc[run.worst_rooms(_MOST_ROOMS)].dropna(subset="aset_s").to_dict("records")


def _most_exposed(run: Run) -> list[dict[Any, Any]]:
    """By how near each came to their own threshold."""
    people = run.tables["occupants"]
    dose = people[["fed_gas", "fed_heat"]].max(axis=1)
    people = people.assign(share=dose / people["threshold"])[dose >= 0.0005]
    return people.nlargest(_MOST_PEOPLE, "share").to_dict("records")
