"""Exact p-adic numbers: no working precision to choose, and no wrong digit.

>>> r = Qp(7)(2).sqrt()
>>> r.series(4), r * r == 2
('3 + 7 + 2*7^2 + 6*7^3 + O(7^4)', True)
"""
from typing import Literal, SupportsIndex

from ._core import (
    ApproximateField, ApproximatePolynomial, Approximation, Element, Field, GaloisGroup, Homomorphism, Matrix,
    MultivariatePolynomial, PermutationGroup, Polynomial, PowerClassGroup, PowerSeries, __version__,
    cyclotomic_polynomial, fixed_point, hensel_lift, infinite_sum, kubota_leopoldt, limit, limit_of, limits, operation,
    solve)
from .errors import (
    CancelledError, DivisionByZero, DomainError, Error, InputError, InsufficientPrecision, LimitError, PrecisionError)
from .polygon import NewtonPolygon
from .results import CanonicalField, GaloisAction, Subfield
from .rings import MultivariatePolynomialRing, PolynomialRing, PowerSeriesRing
from .saving import dumps, load, loads, save

__all__ = [
    "ApproximateField", "ApproximatePolynomial", "Approximation", "CancelledError", "CanonicalField", "DivisionByZero",
    "DomainError", "Element", "Error", "Field", "GaloisAction", "GaloisGroup", "Homomorphism", "InputError",
    "InsufficientPrecision", "LimitError", "Matrix", "MultivariatePolynomial", "MultivariatePolynomialRing",
    "NewtonPolygon", "PermutationGroup", "Polynomial", "PolynomialRing", "PowerClassGroup", "PowerSeries",
    "PowerSeriesRing", "PrecisionError", "Qp", "Subfield", "__version__", "cyclotomic_polynomial", "dumps",
    "fixed_point", "hensel_lift", "infinite_sum", "kubota_leopoldt", "limit", "limit_of", "limits", "load", "loads",
    "operation", "save", "solve"]


def Qp(p: SupportsIndex, *, engine: Literal["epoch", "getter"] = "epoch") -> Field:
    """The field of p-adic numbers. It takes no precision. Objects of different engines do not mix.

    >>> Qp(5, engine="getter")
    Q_5
    """
    return Field(p, engine=engine)
