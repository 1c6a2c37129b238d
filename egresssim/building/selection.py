"""Finding rooms and doors by the names and patterns that users write."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, Protocol, TypeVar

from pydantic_core import PydanticCustomError

from egresssim.scenario.levels import read_levels
from egresssim.scenario.spelling import did_you_mean


class Named(Protocol):
    @property
    def name(self) -> str:
        """With its level, such as flat_1@2."""


Part = TypeVar("Part", bound=Named)


class NotFound(LookupError):
    """A name that selects nothing, or too much. Its arguments are the problem and the remedy."""


class Catalogue(Generic[Part]):
    """Parts of one sort. A bare name means every level, and `*` stands for any letters."""

    def __init__(self, parts: Iterable[Part], noun: str, also: tuple[str, ...] = ()) -> None:
        """`also` are other words that a name which is not found may be a slip for."""
        self._noun, self._also = noun, also
        self._by_name: dict[str, dict[int, Part]] = defaultdict(dict)
        for part in parts:
            name, _, level = part.name.rpartition("@")
            self._by_name[name][int(level)] = part

    def select(self, *patterns: str) -> list[Part]:
        """What the patterns select, once each. Every pattern must select something."""
        return list(dict.fromkeys(part for pattern in patterns for part in self._match(pattern)))

    def one(self, pattern: str, level: int | None = None) -> Part:
        """The single part of that name; on the given level, unless the name has its own."""
        found = self._match(pattern if "@" in pattern or level is None else f"{pattern}@{level}")
        if len(found) > 1:
            problem = f"'{pattern}' stands for {len(found)} {self._noun}s, and one is needed."
            raise NotFound(problem, f"Name one, such as '{found[0].name}'.")
        return found[0]

    def _match(self, pattern: str) -> list[Part]:
        wanted, at, span = pattern.partition("@")
        names = [wanted] if wanted in self._by_name else self._like(wanted)
        if not names:
            remedy = did_you_mean(wanted, (*self._also, *self._by_name))
            raise NotFound(f"There is no {self._noun} called '{wanted}'.", remedy)
        try:
            levels = read_levels(span) if at else None
        except PydanticCustomError:
            raise NotFound(f"'{span}' is not a level.", f"Write {wanted}@1 or @2..9.") from None
        found = [
            parts[level]
            for parts in (self._by_name[name] for name in names)
            for level in (sorted(parts) if levels is None else levels)
            if level in parts
        ]
        if not found:
            has = ", ".join(map(str, sorted({n for name in names for n in self._by_name[name]})))
            raise NotFound(
                f"There is no {self._noun} called '{wanted}' on level {span}.", f"It is on {has}."
            )
        return found

    def _like(self, wanted: str) -> list[str]:
        # Each piece is taken at its first place and never given back, so matching stays linear.
        first, *others = (re.escape(piece) for piece in wanted.split("*"))
        if not others:
            return []
        form = re.compile(first + "".join(f"(?>.*?{p})" for p in others[:-1]) + f".*{others[-1]}")
        return sorted(name for name in self._by_name if form.fullmatch(name))
