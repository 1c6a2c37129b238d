"""`egresssim schema`."""

import json
from enum import StrEnum
from typing import Annotated

import typer


class Kind(StrEnum):
    SCENARIO = "scenario"
    COMPARISON = "comparison"
    RISK = "risk"


def schema(
    kind: Annotated[
        Kind, typer.Argument(metavar="[KIND]", help="scenario, comparison or risk.")
    ] = Kind.SCENARIO,
) -> None:
    """Print the JSON Schema of scenario files or of study files, for an editor."""
    from egresssim.scenario.scenario import Scenario
    from egresssim.scenario.schema import json_schema
    from egresssim.scenario.section import Section
    from egresssim.studies.comparison_file import ComparisonFile
    from egresssim.studies.risk_file import RiskFile

    roots: dict[Kind, type[Section]]
    roots = {Kind.SCENARIO: Scenario, Kind.COMPARISON: ComparisonFile, Kind.RISK: RiskFile}
    print(json.dumps(json_schema(roots[kind]), indent=2))
