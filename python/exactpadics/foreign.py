"""Values of other libraries, such as Sage, FLINT and PARI. They are converted exactly, or refused."""
import numbers
import operator
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._core import (
    ApproximatePolynomial, Approximation, Element, Matrix, MultivariatePolynomial, Polynomial, PowerSeries)


def _is_sage(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("sage.structure.element"), "Element", ()))


def _is_residue(value: Any) -> bool:
    """Whether it is known only modulo something, though it may offer an integer as its `__index__`."""
    if not _is_sage(value):
        return hasattr(value, "modulus")
    ring = value.parent()
    return not hasattr(ring, "characteristic") or ring.characteristic() != 0 or hasattr(value, "precision_absolute")


def exact_ratio(value: Any) -> tuple[int, int] | None:
    """The numerator and the denominator of an exact rational. For anything else, None."""
    if type(value) is Fraction:
        return value.numerator, value.denominator
    if isinstance(value, (str, float, Polynomial, Matrix)) or _is_residue(value):
        return None
    for is_whole in (True, False):
        try:
            parts = (value, 1) if is_whole else (value.numerator, value.denominator)
            above, below = (operator.index(part if hasattr(part, "__index__") else part()) for part in parts)
            return above, below
        except (TypeError, ValueError, AttributeError):  # arrays and polynomials have an __index__ that refuses
            if not hasattr(value, "denominator") or (_is_sage(value) and not isinstance(value, numbers.Rational)):
                break
    return None


def exact_integer(value: object) -> int | None:
    """The integer that the value is exactly, if there is one."""
    ratio = value.as_integer_ratio() if isinstance(value, Decimal) and value.is_finite() else exact_ratio(value)
    return ratio[0] if ratio is not None and ratio[1] == 1 else None


def items_of(values: Iterable[object]) -> list[object]:
    if isinstance(values, (str, Mapping)):
        raise TypeError(f"a list of numbers is needed here, and not {type(values).__name__}")
    return list(values)


def _require_exact_coefficients(f: Any) -> None:
    if not f.base_ring().is_exact() or f.base_ring().characteristic() != 0:
        raise TypeError(f"a polynomial over {f.base_ring()} has no exact p-adic value")


def coefficients_of(value: Any) -> list[object] | None:
    """Of a list, a tuple or a polynomial of Sage, from the constant on. For anything else, None."""
    if isinstance(value, (list, tuple)):
        return list(value)
    if not isinstance(value, getattr(sys.modules.get("sage.rings.polynomial.polynomial_element"), "Polynomial", ())):
        return None
    _require_exact_coefficients(value)
    return list(value.list())


def terms_of(value: Any, variables: list[str]) -> tuple[list[str], dict[tuple[int, ...], object]] | None:
    """The variables and the terms of a dict or of a polynomial of Sage. For anything else, None."""
    if _is_sage(value) and hasattr(value, "exponents") and hasattr(value, "dict") and not hasattr(value, "prec"):
        _require_exact_coefficients(value)
        variables = list(value.parent().variable_names())
        value = {key if isinstance(key, Iterable) or len(variables) > 1 else (key,): c
                 for key, c in value.dict().items()}
    if not isinstance(value, dict):
        return None
    terms = {tuple(map(exact_integer, key)): c for key, c in value.items()}
    if any(None in key for key in terms):
        raise TypeError("the exponents of a monomial must be integers")
    return variables, {tuple(n or 0 for n in key): c for key, c in terms.items()}


def compare_unknown(value: object, other: object) -> Any:
    """`==` with what we cannot convert. Python would call them unequal, which is false if `other` is a number too."""
    if isinstance(value, Element) and isinstance(other, (Polynomial, MultivariatePolynomial, Matrix)):
        return NotImplemented  # the other one decides
    if isinstance(value, (Element, Polynomial)) and isinstance(other, PowerSeries):
        return NotImplemented
    if hasattr(other, "__array_ufunc__") and getattr(other, "ndim", 0) > 0:
        return NotImplemented  # an array compares entry by entry
    if not isinstance(other, numbers.Number) and not all(hasattr(other, f"__{name}__") for name in ("neg", "mul")):
        return NotImplemented
    if any(isinstance(x, (Approximation, ApproximatePolynomial)) for x in (value, other)):
        raise TypeError("an approximation does not know whether it equals a number; "
                        "is_weakly_zero() of the difference says whether it may")
    reason = "a float is not exact, so it" if isinstance(other, float) else f"a value of type {type(other).__name__}"
    raise TypeError(f"{reason} cannot be compared with a p-adic {type(value).__name__}")


def _mixing(name: str) -> Callable[..., Any]:
    def method(self: Fraction, *others: object) -> Any:
        ratios = [exact_ratio(x) if _is_sage(x) else None for x in others]
        result = getattr(Fraction, name)(self, *(x if r is None else Fraction(*r) for x, r in zip(others, ratios)))
        return SageFraction(result) if type(result) is Fraction else result
    return method


class SageFraction(Fraction):
    """A Fraction that mixes with Sage's rationals. A plain one misreads their numerators, which are methods."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"Fraction({self.numerator}, {self.denominator})"

    def __reduce__(self) -> tuple[Any, tuple[int, int]]:
        return fraction, (self.numerator, self.denominator)

    def _rational_(self) -> Any:
        return sys.modules["sage.rings.rational"].Rational((self.numerator, self.denominator))


for _name in ["eq", "lt", "le", "gt", "ge", "neg", "pos", "abs",
              *(side + op for op in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow") for side in ("", "r"))]:
    setattr(SageFraction, f"__{_name}__", _mixing(f"__{_name}__"))


def fraction(numerator: int, denominator: int) -> Fraction:
    """What a rational result becomes."""
    if "sage.rings.rational" in sys.modules:
        return SageFraction(numerator, denominator)
    return Fraction(numerator, denominator)
