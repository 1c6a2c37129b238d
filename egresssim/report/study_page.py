"""The report on a study."""

import io

from ruamel.yaml import YAML

from egresssim.report import study_plots, study_risk_plots, study_wording
from egresssim.report.description import describe
from egresssim.report.drawing import Plot
from egresssim.report.inputs import marked_inputs
from egresssim.report.page import illustrate, render
from egresssim.scenario.writing import _styled
from egresssim.studies.answer import Answer

_MOST_SCENARIOS = 12

_PLOTS = {
    "ensemble": (
        study_plots.evacuation,
        study_plots.spread,
        study_plots.correlations,
        study_plots.convergence,
    ),
    "comparison": (
        study_plots.sweep,
        study_plots.evacuation,
        study_plots.differences,
        study_plots.spread,
        study_plots.convergence,
    ),
    "sensitivity": (study_plots.sobol,),
    "risk": (
        study_risk_plots.fn,
        study_risk_plots.relative_risk,
        study_risk_plots.event_tree,
        study_risk_plots.breakdown,
        study_risk_plots.convergence,
    ),
}


def plots_of(answer: Answer) -> dict[str, Plot]:
    """Those that have something to show."""
    return {draw.__name__: plot for draw in _PLOTS[answer.kind] if (plot := draw(answer))}


def report_files(answer: Answer) -> tuple[str, dict[str, bytes]]:
    """The page, and its figures as files."""
    figures, files = illustrate(plots_of(answer))
    shown = {name: table for name, table in answer.tables.items() if name != "runs"}
    if answer.kind == "comparison":
        shown["differences"] = study_wording.differences(answer)
    if answer.kind == "risk":
        largest = shown["scenarios"].sort_values(["deaths_per_year", "probability"])[::-1]
        shown = {"scenarios": largest[:_MOST_SCENARIOS], "breakdown": shown["breakdown"]}
    page = render(
        f"study-{answer.kind}.html",
        answer=answer,
        summary=answer.summary,
        scenario=answer.scenario,
        say=study_wording,
        tables={name: table.to_dict("records") for name, table in shown.items()},
        figures=figures,
        description=describe(answer.scenario),
        study=_study_lines(answer),
        inputs=marked_inputs(answer.scenario),
    )
    return page, files


def _study_lines(answer: Answer) -> list[str]:
    if answer.source is None:
        return []
    yaml, text = YAML(pure=True), io.StringIO()
    yaml.width = 1000
    yaml.dump(_styled(answer.source.data, {}), text)
    return text.getvalue().splitlines()
