"""Pages from templates. Each extends `frame.html`, and is one file that needs no other."""

import base64
import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any, NamedTuple

import jinja2
from markupsafe import Markup

from egresssim.report import text, wording
from egresssim.simulation.words import counted

if TYPE_CHECKING:
    from egresssim.report.drawing import Plot

FIGURES = "figures"  # the folder, beside a report


class Illustration(NamedTuple):
    """A plot as the `figure` macro of `parts.html` takes it."""

    source: str
    title: str
    caption: str


def illustrate(plots: "Mapping[str, Plot]") -> tuple[dict[str, Illustration], dict[str, bytes]]:
    """Each plot for the page, by its name, and as a file, by its path."""
    from egresssim.report.drawing import picture  # a notebook's summary needs no matplotlib

    shown, saved = {}, {}
    for name, plot in plots.items():
        svg = saved[f"{FIGURES}/{name}.svg"] = picture(plot.figure, "svg")
        source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
        shown[name] = Illustration(source, plot.title, plot.caption)
    return shown, saved


def render(template: str, **values: Any) -> str:
    """All text is escaped, and its control characters are made visible."""
    return _environment().get_template(template).render(values)


def _static(name: str) -> Markup:
    return Markup((files("egresssim.report") / "static" / name).read_text("utf-8"))


def _keys_as_code(words: str) -> Markup:
    """Warnings put a key between backticks, for the terminal."""
    parts = re.split(r"`([^`]+)`", text.printable(words))
    code = Markup("<code>{}</code>")
    return Markup().join(code.format(part) if at % 2 else part for at, part in enumerate(parts))


def _finalize(value: Any) -> Any:
    is_plain = isinstance(value, str) and not isinstance(value, Markup)
    return text.printable(value) if is_plain else value


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("egresssim.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(seconds=text.seconds, counted=counted, keys=_keys_as_code)
    environment.globals.update(static=_static, wording=wording)
    return environment
