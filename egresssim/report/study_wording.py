"""A study's answer in words, for the terminal and the report alike."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from egresssim.report.text import seconds
from egresssim.report.wording import MARGINS
from egresssim.simulation.words import counted, listed
from egresssim.studies.answer import Answer, column_names, estimate_in
from egresssim.studies.comparison import SAME
from egresssim.studies.risk_reading import BASE

Row = Mapping[Any, Any]

MEASURES = {"rset_s": "RSET", "t95_s": "95 % safe", "dead": "Deaths", "trapped": "Trapped"}
MEASURES |= {"fail_share": "Fail rate"}
METHODS = {"fed": "lethal dose", "firecam": "FiRECAM", "ct": "Ct"}
_STANDING = {"above": "above", "below": "below", "undetermined": "too uncertain to set against"}
_MOST_SAID = 12


def number(value: float) -> str:
    """Three figures, and a power of ten if it is small."""
    if not math.isfinite(value):
        return "unknown" if math.isnan(value) else "no bound"
    if 0 < abs(value) < 1e-3:
        return f"{value:.2e}".replace("e-0", "e-")
    return f"{value:.0f}" if abs(value) >= 999.5 else f"{value:.3g}"


def _with_interval(row: Row, name: str, show: Callable[[float], str], unit: str = "") -> str:
    value, low, high = estimate_in(row, name)
    if math.isnan(value):
        return "unknown"
    if high == math.inf:
        span = f"at least {show(low)}" if math.isfinite(low) and low else "no bound"
    else:
        span = f"{show(low)} to {show(high)}" if math.isfinite(low) else f"at most {show(high)}"
    return f"{show(value)}{unit} ({span})"


def amount(row: Row, name: str) -> str:
    return _with_interval(row, name, number)


def percent(row: Row, name: str) -> str:
    return _with_interval(row, name, lambda share: number(100 * share), " %")


def index(row: Row, name: str) -> str:
    return _with_interval(row, name, lambda value: f"{value:z.2f}")


def time(row: Row, name: str) -> str:
    value, low, _ = estimate_in(row, name)
    if math.isfinite(value):
        return _with_interval(row, name, lambda time: f"{time:.0f}", " s")
    return f"none (at least {low:.0f} s)" if math.isfinite(low) and low else "none"


def difference(row: Row) -> str:
    value = row["difference"]
    if math.isnan(value):
        return "none (mostly, neither has one)" if row["measure"].endswith("_s") else "unknown"
    if row["measure"] == "fail_share":
        return _with_interval(row, "difference", lambda share: f"{100 * share:+z.3g}", " points")
    if not row["measure"].endswith("_s"):
        return _with_interval(row, "difference", lambda n: f"{'+' if n > 0 else ''}{number(n)}")
    if math.isinf(value):
        return "never (in most runs)" if value > 0 else "sooner (the other mostly never)"
    digits = 1 if abs(value) < 10 else 0
    return _with_interval(row, "difference", lambda time: f"{time:+z.{digits}f}", " s")


def differences(answer: Answer) -> pd.DataFrame:
    """Those worth showing. A tie between two that mostly lack the time is no difference of 0 s."""
    table, runs = answer.tables["differences"], runs_of(answer)
    table = table[table["measure"].isin(measures(answer))].copy()
    is_void = [
        measure.endswith("_s")
        and np.isnan([runs[one][measure], runs[other][measure]]).all(axis=0).mean() >= 0.5
        for one, other, measure in table[["alternative", "against", "measure"]].to_numpy()
    ]
    is_tie = (table["difference"] == 0).to_numpy()
    table.loc[is_tie & np.array(is_void), list(column_names("difference"))] = math.nan
    return table


def runs_of(answer: Answer) -> dict[str, pd.DataFrame]:
    """By alternative."""
    runs = answer.tables["runs"]
    if answer.kind == "ensemble":
        return {answer.summary["name"]: runs}
    return {str(name): table for name, table in runs.groupby("alternative", sort=False)}


def margins(answer: Answer) -> dict[str, dict[str, str]]:
    """By alternative and label: the worst of each margin that any run has."""
    shown = {name: label for name, label in MARGINS.items() if answer.tables["runs"][name].count()}
    return {
        case: {label: _worst_margin(runs, name) for name, label in shown.items()}
        for case, runs in runs_of(answer).items()
    }


def _worst_margin(runs: pd.DataFrame, name: str) -> str:
    """A run in which somebody came to harm has no least margin, and must not drop out unsaid."""
    failed = int((runs[name].isna() & (runs["verdict"] == "fail")).sum())
    if not (count := runs[name].count()):
        return f"none ({counted(failed, 'run')} failed without one)" if failed else "none"
    others = f"; {failed} more failed without one" if failed else ""
    return f"{seconds(runs[name].min())} (worst of {counted(count, 'run')}{others})"


def cases(answer: Answer) -> dict[str, Row]:
    """Of a sum of risk: the base case, and each alternative."""
    return {BASE: answer.summary, **answer.summary["alternatives"]}


def key_figures(answer: Answer) -> list[tuple[str, str]]:
    """Labels and values."""
    summary = answer.summary
    if answer.kind == "ensemble":
        lacking = summary["runs_without_rset"]
        rows = [
            ("RSET, median", time(summary, "rset_p50_s")),
            ("RSET, 95th percentile", time(summary, "rset_p95_s")),
            ("Runs with no RSET", f"{lacking}, ranked as the slowest" if lacking else "0"),
            ("95 % safe, median", time(summary, "t95_p50_s")),
        ]
        if not answer.scenario._is_drill:
            rows += margins(answer)[summary["name"]].items()
            rows.append(("Deaths, mean", amount(summary, "dead_mean")))
            rows.append(("Runs with a death", percent(summary, "fatal_share")))
            rows += [(f"Runs that {v}", percent(summary, f"{v}_share")) for v in ("pass", "fail")]
        others = [name for name in ("trapped", "rescued", "unfinished") if summary[f"{name}_mean"]]
        return rows + [(f"{n.capitalize()}, mean", amount(summary, f"{n}_mean")) for n in others]
    if answer.kind == "comparison":
        table = answer.tables["comparison"].to_dict("records")
        harm, worst = has_smoke(answer), margins(answer)
        return [(name := row["alternative"], _alternative(row, harm, worst[name])) for row in table]
    if answer.kind == "sensitivity":
        table = answer.tables["sensitivity"].dropna().to_dict("records")
        return [
            (f"{MEASURES[row['result']]}: {row['input']}", f"total index {index(row, 'total')}")
            for row in table
        ]
    rows = [
        ("Fires a year", number(summary["fires_per_year"])),
        ("Deaths per fire", amount(summary, "deaths_per_fire")),
        ("Deaths a year", amount(summary, "deaths_per_year")),
        ("Individual risk a year", amount(summary, "individual_risk")),
    ]
    return rows + [
        (f"Per fire, by {METHODS[method]}", amount(toll, "deaths_per_fire"))
        for method, toll in summary["by_method"].items()
        if method != summary["death_method"]
    ]


def has_smoke(answer: Answer) -> bool:
    """Whether the scenario has a fire or conditions, or the study's changes gave it any."""
    if answer.kind == "risk" or not answer.scenario._is_drill:
        return True
    return bool(answer.tables["runs"]["verdict"].isin(["pass", "fail"]).any())


def measures(answer: Answer) -> list[str]:
    """Those worth showing. Where no run had a fire and nobody came to harm, just the times."""
    return [name for name in MEASURES if name.endswith("_s") or has_smoke(answer)]


def _alternative(row: Row, with_harm: bool, worst: Mapping[str, str]) -> str:
    parts = [f"median RSET {time(row, 'rset_p50_s')}"] * math.isfinite(row["rset_p50_s"])
    if lacking := row["runs_without_rset"]:
        parts.append(f"no RSET in {lacking} of {counted(row['runs'], 'run')}")
    parts += [
        f"{label.lower()} {text}" for label, text in worst.items() if not text.startswith("none")
    ]
    if with_harm:
        parts += [f"deaths {amount(row, 'dead_mean')}", f"trapped {amount(row, 'trapped_mean')}"]
        others = [name for name in ("rescued", "unfinished") if row[f"{name}_mean"] > 0]
        parts += [f"{name} {amount(row, f'{name}_mean')}" for name in others]
        parts.append(f"pass {percent(row, 'pass_share')}")
    return "; ".join(parts)


def conclusions(answer: Answer) -> list[str]:
    """What may be said, in a few sentences."""
    sayers = {"ensemble": _ensemble, "comparison": _comparison, "sensitivity": _sensitivity}
    return sayers.get(answer.kind, _risk)(answer)


def _ensemble(answer: Answer) -> list[str]:
    summary = answer.summary
    runs, fatal = summary["runs"] - summary["runs_failed"], summary["runs_with_deaths"]
    if not runs:
        return ["Every run failed."]
    texts = [_verdicts(answer.tables["runs"]["verdict"])] * (not answer.scenario._is_drill)
    if fatal:
        texts.append(f"Somebody died in {fatal} of {counted(runs, 'run')}.")
    elif not answer.scenario._is_drill:
        bound = number(100 * summary["fatal_share_high"])
        texts.append(
            f"Nobody died in {counted(runs, 'run')}. Up to {bound} % of such fires may still kill."
        )
    if lacking := summary["runs_without_rset"]:
        why = "somebody did not reach safety without the brigade, or nobody was meant to leave"
        return [*texts, f"{lacking} of {counted(summary['runs'], 'run')} had no RSET: {why}."]
    slowest = answer.tables["runs"]["rset_s"].max()
    return [*texts, f"All who had to leave reached safety in every run, by {slowest:.0f} s."]


def _verdicts(verdicts: "pd.Series[str]") -> str:
    counts = {word: int((verdicts == word).sum()) for word in ("fail", "undetermined", "pass")}
    parts = [f"{word} in {count}" for word, count in counts.items() if count]
    return f"ASET against RSET: {listed(parts)} of {counted(len(verdicts), 'run')}."


def _comparison(answer: Answer) -> list[str]:
    table, texts = differences(answer), list[str]()
    same = f"{SAME} in times, deaths, trapped or verdicts" if has_smoke(answer) else SAME
    first, alike = table["against"].iloc[0], list[str]()
    for (against, name), rows in table.groupby(["against", "alternative"], sort=False):
        found = {row["measure"]: row for row in rows.to_dict("records")}
        if found["t95_s"]["finding"] == found["rset_s"]["finding"]:
            del found["t95_s"]  # it adds nothing
        clear = [_finding(row) for row in found.values() if row["finding"] != SAME]
        if not clear:
            (texts if against == first else alike).append(f"'{name}' and '{against}' {same}.")
        elif against == first:
            texts.append(f"'{name}' against '{against}': {'; '.join(clear)}.")
    texts += alike if len(alike) <= 3 else [f"{len(alike)} other pairs {same}."]
    return texts[:_MOST_SAID] + ["The rest are in differences.csv."] * (len(texts) > _MOST_SAID)


def _finding(row: Row) -> str:
    name = MEASURES[row["measure"]]
    if math.isinf(row["difference"]):
        whose = row["against" if row["difference"] > 0 else "alternative"]
        return f"{name} {row['finding']} (in half the runs or more, only '{whose}' has one)"
    return f"{name} {row['finding']}, {difference(row)}"


def _sensitivity(answer: Answer) -> list[str]:
    texts = []
    for result, rows in answer.tables["sensitivity"].groupby("result", sort=False):
        ranked = rows.dropna().sort_values("total", ascending=False)
        if ranked.empty:
            texts.append(f"{MEASURES[str(result)]}: the same in every run.")
            continue
        rivals = ranked["input"][ranked["total_high"] >= ranked["total_low"].iloc[0]].tolist()
        doubt = f", though its interval overlaps with {listed(rivals[1:])}" if rivals[1:] else ""
        texts.append(f"{MEASURES[str(result)]}: {rivals[0]} matters most{doubt}.")
    return texts


def _risk(answer: Answer) -> list[str]:
    summary, scenarios = answer.summary, answer.tables["scenarios"]
    if total := summary["deaths_per_year"]:
        worst = scenarios.nlargest(1, "deaths_per_year").iloc[0]
        share = 100 * worst["deaths_per_year"] / total
        texts = [
            f"The risk is {amount(summary, 'deaths_per_year')} deaths a year. The scenario that "
            f"adds most is {worst['scenario']}, with {share:.0f} % of them."
        ]
    else:
        texts = ["Nobody died in any run of the base case, so its risk is known only as a bound."]
    for name, case in summary["alternatives"].items():
        relative = estimate_in(case, "relative_risk")
        doubt = "" if relative.excludes(1) else f" The two {SAME}."
        if math.isfinite(relative.value):
            ratio = amount(case, "relative_risk")
            texts.append(f"'{name}' has {ratio} times the deaths a year of the base case.{doubt}")
        else:
            texts.append(f"'{name}' has {amount(case, 'deaths_per_year')} deaths a year.{doubt}")
    for name, case in cases(answer).items():
        whose = "The F-N curve" if name == BASE else f"The F-N curve of '{name}'"
        most = (answer.tables["fn"]["alternative"] == name).sum()
        reach = {"below": f", up to N = {most}. No run had more deaths"}
        for line, standing in case["criteria"].items():
            texts.append(f"{whose} is {_STANDING[standing]} '{line}'{reach.get(standing, '')}.")
    if summary["is_sampled"]:
        texts.append("The tree is too large to list within `most_runs`, so it was sampled.")
    return texts
