"""The result files of a study. docs/studies.md and docs/risk.md say what each holds."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from egresssim.report.files import (
    REPORT,
    SCENARIO,
    csv_bytes,
    folder_for,
    json_bytes,
    scenario_files,
)
from egresssim.report.folder import Folder
from egresssim.scenario.scenario import Scenario
from egresssim.simulation.running import collector_paused
from egresssim.studies.answer import Answer


def plain(value: Any) -> Any:
    """As JSON can hold it: None for a number that does not exist, or has no bound."""
    if isinstance(value, dict):
        return {name: plain(part) for name, part in value.items()}
    if isinstance(value, list | tuple):
        return [plain(part) for part in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def plain_table(table: pd.DataFrame) -> pd.DataFrame:
    """A copy, in which a time that never came is empty."""
    times = [name for name in table.select_dtypes(float) if str(name).endswith("_s")]
    return table.assign(**{str(name): table[name].replace(math.inf, math.nan) for name in times})


def check_study_folder(path: Path, scenario: Scenario | None = None) -> None:
    """Raise InputError now, if the study could not be saved there. Give an ensemble's scenario."""
    folder = folder_for(path, scenario, _scenario_files(scenario)) if scenario else Folder(path)
    folder.check_before_running(["runs.csv", REPORT, "figures/convergence.svg"])


def _scenario_files(scenario: Scenario) -> dict[str, bytes]:
    files = scenario_files(scenario, 0)
    heading = (
        f"# To repeat a run, with its seed from runs.csv: egresssim run {SCENARIO} --seed SEED"
    )
    return files | {SCENARIO: heading.encode() + b"\n" + files[SCENARIO].partition(b"\n")[2]}


def save_study(answer: Answer, path: Path, *, report: bool) -> list[str]:
    """Returns a notice for each file of the user's that had to be renamed."""
    summary = answer.summary
    if answer.source is None:
        inputs = _scenario_files(answer.scenario)
        folder = folder_for(path, answer.scenario, inputs)
    else:
        read = (answer.source.path, answer.scenario._origin.file)
        inputs, folder = {}, Folder(path, [Path(file) for file in read if file])
    files = {f"{answer.kind}.json": json_bytes(plain(summary)), **inputs}
    files |= {f"{name}.csv": csv_bytes(plain_table(table)) for name, table in answer.tables.items()}
    if report:
        with collector_paused():
            from egresssim.report.study_page import report_files  # matplotlib is slow to load

            page, figures = report_files(answer)
        files |= {REPORT: page.encode(), **figures}
    return folder.replace(files)
