"""Finds the examples in the manual's pages, and checks one of them without running it."""

import re
import shlex
import textwrap
import tomllib
from pathlib import Path

import typer
from pydantic import ValidationError

import egresssim
from egresssim.cli.main import app
from egresssim.cli.options import changes_of
from egresssim.scenario.checking import study_command
from egresssim.scenario.reading import read_text
from egresssim.scenario.section import Section
from egresssim.studies.checking import check_study

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.S | re.M)
SAVED_AS = re.compile(r"# (\S+\.yaml)(, continued)?\n")
COMMANDS = typer.main.get_command(app).commands
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
OTHER_PROGRAMS = {"cd", "dask", "export", "git", "pipx", "py", "python3", "set", "uv"}


def blocks(page, *languages):
    """The language and the text of each fenced block. A block with no language is `sh`."""
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    named = [(language or "sh", textwrap.dedent(text)) for language, text in found]
    return [block for block in named if not languages or block[0] in languages]


def spans(page, start):
    """The code within sentences and tables that starts so."""
    prose = FENCE.sub("", page.read_text(encoding="utf-8"))
    return [" ".join(span.split()) for span in prose.split("`")[1::2] if span.startswith(start)]


def commands(text):
    """The words of each command. An indented line goes on from the one before."""
    lines = re.split(r"\n| && ", re.sub(r"\\?\n +", " ", text).replace("\\", "/"))
    return [words for line in lines if (words := shlex.split(line.split(" > ")[0], comments=True))]


def check_command(words):
    program, *rest = words
    name = Path(program).name
    if name == "python" and rest[0] == "-m":
        check_command(rest[1:])
    elif name == "egresssim":
        _check_our_command(rest)
    elif name == "python":
        source = (ROOT / rest[0]).read_text(encoding="utf-8")
        assert [flag for flag in _flags(rest) if f'"{flag}"' not in source] == [], words
    elif name == "pip":
        extras = re.findall(r"[\w-]+", " ".join(re.findall(r"\[(.*?)\]", " ".join(rest))))
        assert set(extras) <= PROJECT["optional-dependencies"].keys(), words
    elif name == "pytest":
        assert all((ROOT / word).exists() for word in rest if word.startswith("tests")), words
    else:
        assert name in OTHER_PROGRAMS or (ROOT / program).is_file(), f"Not a command: {words}"


def _flags(words):
    return [found[1] for word in words if (found := re.match(r"\[?(--[\w-]+)", word))]


def _check_our_command(words):
    if words in ([], ["--help"], ["--version"]):
        return
    name, *arguments = words
    assert name in COMMANDS, words
    command = COMMANDS[name]
    known = {"--help", *(flag for option in command.params for flag in option.opts)}
    assert set(_flags(arguments)) <= known, words
    is_synopsis = any(re.fullmatch(r"\[.*|[A-Z]+|--help", word) for word in arguments)
    if is_synopsis or not arguments or arguments[0].startswith("--"):
        return
    given = command.make_context(name, arguments).params
    if name == "example":
        assert (ROOT / "buildings" / given["name"]).with_suffix(".yaml").exists(), words
    elif given.get("settings") and Path(given["file"]).exists():
        egresssim.load(given["file"], changes=changes_of(given["settings"]))


def check_yaml(text):
    """A whole file must load. Each part of a fragment must fit some section of a file."""
    if re.search(r"^format:", text, re.M):
        file = Path(found[1] if (found := SAVED_AS.match(text)) else "whole.yaml")
        file.write_text(text, encoding="utf-8")
        if command := study_command(_parsed(text)):
            assert list(check_study(file, command)[2]) == [], "The study has doubts."
        else:
            egresssim.load(file)
        return
    for name in re.findall(r"[\w/]+\.(?:csv|smv)\b", text):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).touch()
    for part in re.split(r"^(?=\w+:)", text, flags=re.M)[1:] or [text]:
        data = _parsed(part)
        faults = [_faults(kind, data) for kind in _sections(Section) if _has_keys(kind, data)]
        assert [] in faults, f"{part} fits no section: {faults}"


def _parsed(text):
    data, _, faults = read_text(text)
    assert faults == []
    return data


def _sections(kind):
    return [found for sub in kind.__subclasses__() for found in (sub, *_sections(sub))]


def _has_keys(kind, data):
    return set(data) <= {field.alias or name for name, field in kind.model_fields.items()}


def _faults(kind, data):
    """But for what a fragment may leave out: the keys beside its own, and just below them."""
    try:
        kind.model_validate(data)
    except ValidationError as error:
        return [fault for fault in error.errors() if not _is_left_out(fault)]
    return []


def _is_left_out(fault):
    is_missing = fault["type"] in ("missing", "default_factory_not_called")
    return (is_missing or fault["msg"] == "This is missing.") and len(fault["loc"]) <= 2
