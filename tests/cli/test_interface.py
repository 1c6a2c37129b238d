import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import typer

from egresssim.cli.main import app

# Users' scripts rely on all of these. Add to them, but never take one away.
RELEASED = {
    "run": "FILE --out --seed --runs --precision --jobs --scheduler --set --no-report",
    "compare": "STUDY --out --seed --jobs --scheduler --no-report",
    "risk": "STUDY --out --seed --jobs --scheduler --reweight --no-report",
    "check": "FILE --out --set",
    "import": "FILE... --out --density --door-frame --unit --layer --storey-height",
    "nfpa101": "FILE --out",
    "example": "[NAME]",
    "schema": "[KIND]",
}


def test_the_commands_and_flags_are_the_released_ones():
    offered = {
        name: " ".join(p.opts[0] if p.opts[0][0] == "-" else p.metavar for p in command.params)
        for name, command in typer.main.get_command(app).commands.items()
    }
    assert offered == RELEASED


def test_the_manual_gives_each_command_with_just_its_flags():
    page = (Path(__file__).parents[2] / "docs" / "commands.md").read_text("utf-8")
    usages = re.split(r"^egresssim ", page.split("```")[1], flags=re.M)[1:]
    listed = {usage.split()[0]: re.findall(r"--[\w-]+", usage) for usage in usages}
    assert listed == {name: re.findall(r"--\S+", words) for name, words in RELEASED.items()}


def test_help_and_version_load_no_engine_and_suit_any_console():
    script = f"""
import sys
from egresssim.cli.main import app
for words in (["--help"], *([name, "--help"] for name in {list(RELEASED)}), ["--version"]):
    app(words, standalone_mode=False)
print({{"mesa", "numba", "numpy", "matplotlib", "pandas"}} & set(sys.modules))
"""
    said = subprocess.check_output([sys.executable, "-c", script], encoding="ascii")
    assert said.count("Usage:") == 1 + len(RELEASED)
    assert said.endswith(f"egresssim {version('egresssim')}\nset()\n")
