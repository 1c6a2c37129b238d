"""The schemas and the reference pages come from the models, and every key of those is read."""

import ast
import json
from pathlib import Path

import pytest
import write_key_reference
from drafting import SHARED, TWO_ROOMS, edited, scenario_of
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from egresssim.cli.main import app
from egresssim.scenario.checking import study_command
from egresssim.scenario.distributions import Distribution, Lognormal, Normal, ScaleAndShape
from egresssim.scenario.ignition import PROPERTIES
from egresssim.scenario.reading import read_file, read_text
from egresssim.scenario.section import Section
from egresssim.scenario.writing import scenario_text

ROOT = Path(__file__).parents[2]
KINDS = {None: "scenario", "compare": "comparison", "risk": "risk"}
COMPARISON = "format: 1\nscenario: a.yaml\nalternatives: {a: , b: {alarm.at: 3}}\n"
RISK = "format: 1\nscenario: a.yaml\nfrequency: {per_year: 1}\n"
SHORT_FORMS = edited(
    *("building:", "building:\n  linings: {walls: {material: brick, thickness: 4 in}}"),
    *("12}", "12, needs: bed, pre_movement: lovreglio_hotel, party: 2, exit: front}"),
    *("name: Two rooms", "name: 101"),
) + (
    "fire: {room: office, item: 21, fuel: wood, incubation: 30, smoulders: other_source}\n"
    "further_fires:\n"
    "  - {hrr: [[0, 0], [9, 9]], ignition: {distance: 1, critical_flux: easy}}\n"
    "  - {room: hall, growth: 2 min, peak: {uniform: [1 MW, 2 MW]}}\n"
    "behaviour: {signals: {bell: {wakes: 0.5}}}\n"
    "strategy: stay_put\nmodel: {movement: drill}\nlimits: {visibility: none}\nduration:\n"
)


@pytest.fixture(scope="module")
def errors():
    printed = {kind: CliRunner().invoke(app, ["schema", kind]).stdout for kind in KINDS.values()}
    validators = {kind: Draft202012Validator(json.loads(text)) for kind, text in printed.items()}
    Draft202012Validator.check_schema(validators["risk"].schema)

    def of(data):
        found = validators[KINDS[study_command(data)]].iter_errors(data)
        return [error.json_path for error in found]

    return of


def test_the_bundled_files_and_the_examples_pass_their_schemas(errors):
    files = [*(ROOT / "buildings").glob("*.yaml"), *(SHARED / "examples").glob("*.yaml")]
    assert len(files) >= 12
    assert {path.name: found for path in files if (found := errors(read_file(path)[0]))} == {}


def test_short_forms_pass_and_so_does_a_scenario_saved_in_full(errors):
    saved = scenario_text(scenario_of(SHORT_FORMS))[0]
    table = TWO_ROOMS + "conditions: [{table: a.csv, names: {A: office}}, {rooms: hall, co_ppm: 1}]"
    for text in (SHORT_FORMS, saved, table, COMPARISON + "runs: auto", RISK + "fire_types: usa"):
        assert errors(read_text(text)[0]) == []


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (edited("width: 0.9", "widht: 0.9"), "building"),
        (edited("0.9}", "900}"), "building"),
        (edited("0.9}", "wide}"), "building"),
        (edited("0.9}", "0.9, state: shut}"), "building"),
        (edited("levels: 0", "levels: 0-2"), "building"),
        (edited("      height: 3.0\n", ""), "building"),
        (edited("12}", "12.5}"), "occupants"),
        (edited("rooms: office,", "rooms: [],"), "occupants"),
        (edited("12}", "12, pre_movement: slow}"), "occupants"),
        (edited("12}", "12, speed: {uniform: [1, 20]}}"), "occupants"),
        (TWO_ROOMS + "fire: {type: flashover}", "fire"),
        (TWO_ROOMS + "strategy: stayput", "strategy"),
        (TWO_ROOMS + "conditions: [{rooms: hall, co_ppm: }]", "conditions"),
        (COMPARISON + "runs: many", "runs"),
        (COMPARISON + "sweep: {alarm.at: 3}", "sweep"),
        (RISK + "branches: {door: {open: {p: 10}}}", "branches"),
        (RISK + "fire_types: france", "fire_types"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_plain_mistake_fails(errors, text, key):
    assert {path.split(".")[1].partition("[")[0] for path in errors(read_text(text)[0])} == {key}


def test_the_reference_of_study_files_is_up_to_date():
    written = write_key_reference.STUDY_PAGE.read_text(encoding="utf-8")
    assert written == write_key_reference.study_page()


def sections(kind=Section):
    for each in kind.__subclasses__():
        if each.__module__.startswith("egresssim."):
            yield each
        yield from sections(each)


def test_a_section_has_no_public_member_but_its_keys():
    own = {name for kind in (Section, *sections()) for name in vars(kind) if name[0] != "_"}
    assert own == {"model_config", "model_post_init"}  # pydantic's


# These set the defaults of other keys.
ACT_WHILE_READING = {"Group.profile", "Sprinklers.effect", "Movement.set"}
NOT_THE_ENGINE = (
    "scenario/*",
    "importers/*",
    "importers/*/*",
    "report/*",
    "*/doubts.py",
    "*_file.py",
)


def test_every_key_is_read_by_the_engine():
    """By name: as an attribute, or in a text that `getattr` is given."""
    words = set(PROPERTIES)  # the ignition laws take all of this table
    for path in (ROOT / "egresssim").rglob("*.py"):
        if not any(map(path.match, NOT_THE_ENGINE)):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
                    words.add(node.attr)
                elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                    words.add(node.value)
    drawn = (Distribution, Normal, Lognormal, ScaleAndShape)  # by their own quantiles
    unread = {
        f"{kind.__name__}.{name}"
        for kind in sections()
        for name in kind.model_fields
        if name not in words and not issubclass(kind, drawn)
    }
    assert unread - ACT_WHILE_READING == set()
