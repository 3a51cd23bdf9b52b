"""Rings of polynomials and of series, which make them and name their variables."""
import dataclasses
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._core import Field, MultivariatePolynomial, Polynomial, PowerSeries
from .errors import InputError


@dataclass(frozen=True, repr=False)
class PolynomialRing:
    """Called with a number, a polynomial, text, a list of coefficients or a polynomial of Sage, it makes a polynomial.

    >>> R = Qp(3)["y"]
    >>> R([1, 0, 1]) == R("y^2 + 1") == R.gen()**2 + 1
    True
    """

    field: Field
    variable: str = "x"
    _is_named: bool = dataclasses.field(default=True, compare=False)  # whether the user chose the variable

    def __call__(self, value: object) -> Polynomial:
        return Polynomial(self.field, value, self.variable if self._is_named else None)

    def __repr__(self) -> str:
        return f"{self.field}[{self.variable}]"

    def base_ring(self) -> Field:
        """The field of the coefficients."""
        return self.field

    def gen(self) -> Polynomial:
        """The variable."""
        return self([0, 1])

    def _first_ngens(self, count: int) -> tuple[Polynomial, ...]:  # for Sage's R.<x> = K[]
        return (self.gen(),)[:count]


@dataclass(frozen=True, repr=False)
class MultivariatePolynomialRing:
    """Called with a number, text, a dict from exponents to coefficients or a polynomial of Sage, it makes one."""

    field: Field
    variables: tuple[str, ...]

    def __call__(self, value: object) -> MultivariatePolynomial:
        return MultivariatePolynomial(self.field, value, self.variables)

    def __repr__(self) -> str:
        return f"{self.field}[{', '.join(self.variables)}]"

    def base_ring(self) -> Field:
        """The field of the coefficients."""
        return self.field

    def gens(self) -> tuple[MultivariatePolynomial, ...]:
        """The variables."""
        return tuple(self({tuple(int(name == other) for other in self.variables): 1}) for name in self.variables)

    def _first_ngens(self, count: int) -> tuple[MultivariatePolynomial, ...]:
        return self.gens()[:count]


@dataclass(frozen=True, repr=False)
class PowerSeriesRing:
    """What `K[["t"]]` gives. It holds Laurent series too, and is called as a polynomial ring is."""

    field: Field
    variable: str = "t"

    def __post_init__(self) -> None:
        self.gen()  # which checks the types of both

    def __call__(self, value: object) -> PowerSeries:
        return PowerSeries(self.field, value, self.variable)

    def __repr__(self) -> str:
        return f"{self.field}[[{self.variable}]]"

    def base_ring(self) -> Field:
        """The field of the coefficients."""
        return self.field

    def gen(self) -> PowerSeries:
        """The variable."""
        return _core._series_variable(self.field, self.variable)

    def _first_ngens(self, count: int) -> tuple[PowerSeries, ...]:
        return (self.gen(),)[:count]

    def from_coefficients(self, rule: Callable[[int], Any], *, offset: int | Fraction | None = None,
                          slope: int | Fraction | None = None, log: int | Fraction | None = None) -> PowerSeries:
        """The series whose n-th coefficient is rule(n).

        If any part of a bound is given, that coefficient must have a valuation of at least
        offset + slope n - log log_p(n + 1), where the other parts are 0. With no bound the series has no values.

        >>> Qp(3)[["t"]].from_coefficients(lambda n: n + 1, slope=0)(3).lift(3)
        7
        """
        parts = [offset, slope, log]
        bound = None if all(part is None for part in parts) else [0 if part is None else part for part in parts]
        return _core._series_from_rule(self.field, self.variable, rule, bound)

    def fixed_point(self, map: Callable[[PowerSeries], Any], start: object = 0,
                    precision: int | None = None) -> PowerSeries:
        """The series w with map(w) = w that agrees with `start` in its terms of degree below `precision`.

        Each coefficient of map(w) must depend only on earlier ones of w.

        >>> R = Qp(5)[["t"]]
        >>> R.fixed_point(lambda w: 1 + R.gen() * w**2)
        1 + t + 2*t^2 + 5*t^3 + 14*t^4 + 42*t^5 + ...
        """
        return _core._series_fixed_point(self(start), map, precision)


Ring = PolynomialRing | MultivariatePolynomialRing | PowerSeriesRing


def both(term: Callable[[int], object], bound: Callable[[int], object]) -> Callable[[int, bool], object]:
    """The two functions of a sequence as one, since an exact object answers to the garbage collector for one."""
    return lambda n, wants_bound: bound(n) if wants_bound else term(n)


def polynomial_ring(field: Field, names: str | Sequence[str]) -> Ring:
    """What `field["x"]`, `field["x, y"]`, `field["x", "y"]` and `field[["t"]]` give."""
    if not isinstance(names, (str, tuple, list)):
        raise TypeError(f"a polynomial ring needs the names of its variables, and not {type(names).__name__}")
    variables = tuple(str(name).strip() for name in (names.split(",") if isinstance(names, str) else names))
    if not variables or not all(map(str.isidentifier, variables)) or len(set(variables)) < len(variables):
        raise InputError(f"the variables must be different names, and not {names!r}")
    if isinstance(names, list) and len(variables) == 1:
        return PowerSeriesRing(field, variables[0])
    return PolynomialRing(field, variables[0]) if len(variables) == 1 else MultivariatePolynomialRing(field, variables)


def substituted(f: MultivariatePolynomial, values: Sequence[Any], model: Polynomial) -> Polynomial:
    """With polynomials in the variable of `model`, or numbers, in place of the variables."""
    if len(values) != len(f.variable_names()):
        raise InputError(f"the polynomial has {len(f.variable_names())} variables, and not {len(values)}")
    one: Any = model**0
    return sum((math.prod(((one * x)**n for x, n in zip(values, exponents)), start=one * c)
                for exponents, c in f.dict().items()), 0 * model)


def ring_of(f: Polynomial | MultivariatePolynomial | PowerSeries) -> Ring:
    if isinstance(f, PowerSeries):
        return PowerSeriesRing(f.base_ring(), f.variable_name())
    if isinstance(f, Polynomial):
        return PolynomialRing(f.base_ring(), f.variable_name(), f._is_named())
    return MultivariatePolynomialRing(f.base_ring(), tuple(f.variable_names()))
