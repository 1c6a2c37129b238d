"""Numbers left to chance. Each is drawn through its quantile, so that runs can share their luck."""

import math
from typing import Annotated, Any, Generic, Self, TypeVar

import numpy as np
from pydantic import Discriminator, Field, Tag, model_validator
from scipy import special
from typing_extensions import TypeAliasType

from egresssim.kernels import Array
from egresssim.scenario.section import Section, key, refusal
from egresssim.scenario.units import Measure, Spread

T = TypeVar("T", bound=float)
Shape = Annotated[float, Measure("", 0.01, 100)]
_WIDEST_SIGMA = 5.0  # a third of the draws then lie over 148 times from the median
_BOUNDED = ("uniform", "triangular", "choice")
FORMS = (*_BOUNDED, "normal", "lognormal", "weibull", "gamma")


class Normal(Section, Generic[T]):
    """The normal distribution."""

    mean: T = key("The mean, before any cut.")
    sd: Annotated[T, Spread()] = key("The standard deviation, before any cut.")


class Lognormal(Section, Generic[T]):
    """A distribution whose logarithm is normal."""

    median: T = key("The median.")
    sigma: Shape = key("The standard deviation of the natural logarithm.")

    @model_validator(mode="before")
    @classmethod
    def _is_not_by_its_moments(cls, value: Any) -> Any:
        if isinstance(value, dict) and {"mean", "sd"} & value.keys():
            raise refusal(
                "A lognormal distribution takes `median` and `sigma`, not `mean` and `sd`.",
                "With c = 1 + (sd / mean)^2, they are mean / sqrt(c) and sqrt(ln c).",
            )
        return value

    @model_validator(mode="after")
    def _has_the_sigma_of_a_logarithm(self) -> Self:
        if self.sigma > _WIDEST_SIGMA:
            raise refusal(
                f"{self.sigma:g} is over {_WIDEST_SIGMA:g}. Is it the spread of the values?",
                "Give that of their natural logarithm, which is seldom over 1.5.",
                at="sigma",
            )
        return self


class ScaleAndShape(Section, Generic[T]):
    """The Weibull or the gamma distribution."""

    scale: Annotated[T, Spread()] = key("The scale.")
    shape: Shape = key("The shape.")


class Distribution(Section, Generic[T]):
    """One of the distributions. Draws below `min` (or zero) or above `max` are never made."""

    uniform: tuple[T, T] | None = key("[least, greatest]", None)
    triangular: tuple[T, T, T] | None = key("[least, likeliest, greatest]", None)
    normal: Normal[T] | None = key("{mean, sd}", None)
    lognormal: Lognormal[T] | None = key("{median, sigma}", None)
    weibull: ScaleAndShape[T] | None = key("{scale, shape}", None)
    gamma: ScaleAndShape[T] | None = key("{scale, shape}", None)
    choice: Annotated[tuple[T, ...], Field(min_length=1)] | None = key(
        "A list of equally likely values.", None
    )
    min: T | None = key("The distribution is cut off below this.", None)
    max: T | None = key("The distribution is cut off above this.", None)

    @model_validator(mode="after")
    def _can_be_drawn_from(self) -> Self:
        self._require_one(*FORMS)
        corners = self.uniform or self.triangular or ()
        if list(corners) != sorted(corners):
            raise refusal("The values are out of order.", "Give them from least to greatest.")
        if self._given(*_BOUNDED):
            if self._given("min", "max"):
                raise refusal("This distribution has bounds of its own.", "Remove min and max.")
            return self
        spread = (self.normal and self.normal.sd) or (self.lognormal and self.lognormal.median)
        if not (spread or any(law and law.scale for law in (self.weibull, self.gamma))):
            raise refusal("This distribution has no spread.", "Give a plain number instead.")
        low, high = self._cut(0.0)
        if high - low < 1e-6:
            raise refusal("Nothing of the distribution lies between min and max.")
        return self

    def _quantile(self, share: Array, least: float = 0.0) -> Array:
        """The values below which the given shares lie. `least` stands in for a missing `min`."""
        if self.uniform:
            return self.uniform[0] + share * (self.uniform[1] - self.uniform[0])
        if self.triangular:
            return _triangular_quantile(share, *self.triangular)
        if self.choice:
            index = np.minimum(share * len(self.choice), len(self.choice) - 1)
            return np.asarray(self.choice)[np.asarray(index, dtype=int)]
        low, high = self._cut(least)
        return self._uncut_quantile(np.clip(low + share * (high - low), 1e-15, 1 - 1e-15))

    def _cut(self, least: float) -> tuple[float, float]:
        low = self._share_below(least if self.min is None else self.min)
        return low, 1.0 if self.max is None else self._share_below(self.max)

    def _share_below(self, value: float) -> float:
        if self.normal:
            return special.ndtr((value - self.normal.mean) / self.normal.sd)
        if value <= 0:
            return 0.0
        if self.lognormal:
            return special.ndtr(math.log(value / self.lognormal.median) / self.lognormal.sigma)
        if self.weibull:
            return -math.expm1(-(min(value / self.weibull.scale, 1e3) ** self.weibull.shape))
        assert self.gamma
        return special.gammainc(self.gamma.shape, value / self.gamma.scale)

    def _uncut_quantile(self, share: Array) -> Array:
        if self.normal:
            return np.maximum(self.normal.mean + self.normal.sd * special.ndtri(share), 0.0)
        if self.lognormal:
            return self.lognormal.median * np.exp(self.lognormal.sigma * special.ndtri(share))
        if self.weibull:
            return self.weibull.scale * (-np.log1p(-share)) ** (1 / self.weibull.shape)
        assert self.gamma
        return self.gamma.scale * special.gammaincinv(self.gamma.shape, share)


def _triangular_quantile(share: Array, low: float, mode: float, high: float) -> Array:
    rising = low + np.sqrt(share * (high - low) * (mode - low))
    falling = high - np.sqrt((1 - share) * (high - low) * (high - mode))
    return np.where(share * (high - low) <= mode - low, rising, falling)


def _form(value: Any) -> str:
    return "<distribution>" if isinstance(value, dict | Distribution) else "<number>"


Random = TypeAliasType(
    "Random",
    Annotated[
        Annotated[T, Tag("<number>")] | Annotated[Distribution[T], Tag("<distribution>")],
        Discriminator(_form),
    ],
    type_params=(T,),
)
"""A number or a distribution, as in `Random[Time]`. Tags in angle brackets are not keys."""


def quantile(value: float | Distribution[float], share: Array, least: float = 0.0) -> Array:
    """The values of a number or a distribution at the given shares, between 0 and 1."""
    if isinstance(value, Distribution):
        return value._quantile(share, least)
    return np.full(np.shape(share), value)
