"""The result files of a run. docs/results.md says what each holds."""

import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from egresssim.report.folder import Folder, refusal
from egresssim.report.run import Run
from egresssim.report.text import cell
from egresssim.scenario.scenario import Scenario
from egresssim.scenario.writing import scenario_text
from egresssim.simulation.running import collector_paused

SUMMARY, SCENARIO, REPORT = "summary.json", "scenario.yaml", "report.html"
_TABLES = ("occupants", "rooms", "conditions", "events", "fires", "passages")
_CONDITIONS_FORMAT = "%.8g"


def csv_bytes(table: pd.DataFrame, float_format: str | None = None) -> bytes:
    """UTF-8, with no text that a spreadsheet would take for a formula."""
    safe = table.copy(deep=False)
    for name, column in table.items():
        if float_format and pd.api.types.is_float_dtype(column):  # far quicker than `to_csv`
            numbers, places = np.unique(column.to_numpy(), return_inverse=True)
            written = ["" if math.isnan(n) else float_format % n for n in numbers.tolist()]
            safe[name] = pd.Series(np.array(written, dtype=object)[places], table.index, object)
        elif not pd.api.types.is_numeric_dtype(column):
            texts = (value for value in column.unique() if isinstance(value, str))
            if risky := {text: cell(text) for text in texts if cell(text) != text}:
                safe[name] = column.astype(object).replace(risky)
    header = [cell(str(name)) for name in table.columns]
    text = safe.to_csv(index=False, header=header, lineterminator="\n")
    return text.encode()


def json_bytes(data: Mapping[str, Any]) -> bytes:
    return (json.dumps(data, indent=2, allow_nan=False) + "\n").encode()


def scenario_files(scenario: Scenario, seed: int) -> dict[str, bytes]:
    """scenario.yaml, and a copy of each table that it reads."""
    text, tables = scenario_text(scenario)
    heading = f"# To repeat the run: egresssim run {SCENARIO} --seed {seed}\n"
    copies = {name: path.read_bytes() for name, path in tables.items()}
    return {SCENARIO: (heading + text).encode(), **copies}


def folder_for(path: Path, scenario: Scenario, written: Mapping[str, bytes]) -> Folder:
    """Raises InputError where `scenario_files` would take the place of a user's scenario."""
    inputs = list(scenario_text(scenario)[1].values())
    if scenario._origin.file:
        inputs.append(Path(scenario._origin.file))
    folder, there = Folder(path, inputs), path / SCENARIO
    folder.check(written)
    is_same = there.is_file() and there.read_bytes() == written[SCENARIO]
    if folder.holds_users_own(SCENARIO) and not is_same:
        raise refusal(there, "This scenario is yours, and the results would overwrite it.")
    return folder


def check_folder(path: Path, scenario: Scenario, seed: int) -> None:
    """Raise InputError now, if the run could not be saved there."""
    names = [SUMMARY, REPORT, *(f"{name}.csv" for name in _TABLES)]
    folder_for(path, scenario, scenario_files(scenario, seed)).check_before_running(names)


def save_run(run: Run, path: Path, *, report: bool) -> list[str]:
    """Returns a notice for each file of the user's that had to be renamed."""
    inputs = scenario_files(run.scenario, run.findings.seed)
    folder = folder_for(path, run.scenario, inputs)
    files = {SUMMARY: json_bytes(run.summary), **inputs}
    for name, table in run.tables.items():
        files[f"{name}.csv"] = csv_bytes(
            table, _CONDITIONS_FORMAT if name == "conditions" else None
        )
    if report:
        with collector_paused():
            from egresssim.report.run_page import report_files  # matplotlib is slow to load

            page, figures = report_files(run)
        files |= {REPORT: page.encode(), **figures}
    return folder.replace(files)
