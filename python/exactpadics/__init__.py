"""Exact p-adic numbers: no working precision to choose, and no wrong digit.

>>> r = Qp(7)(2).sqrt()
>>> r.series(4), r * r == 2
('3 + 7 + 2*7^2 + 6*7^3 + O(7^4)', True)
"""
from typing import Literal, SupportsIndex

from . import basics, foreign
from ._core import (
    ApproximateField, ApproximatePolynomial, Approximation, AutomorphismGroup, Element, EllipticCurve, EllipticPoint,
    Field, GaloisGroup, Homomorphism, HyperellipticCurve, HyperellipticPoint, Matrix, MultivariatePolynomial,
    PermutationGroup, Polynomial, PowerClassGroup, PowerSeries, Residue, ResidueDisc, Strategy, TransitionFunction,
    __version__, baseline_valuation, bring_to_epoch, conway_polynomial, current_epoch, cyclotomic_polynomial,
    define_strategy, fixed_point, hensel_lift, infinite_sum, kubota_leopoldt, limit, limit_of, limits, max_epoch,
    min_epoch, operation, set_baseline_valuation, set_consistency_checks, set_displayed_digits, set_max_epoch,
    set_min_epoch, solve, statistics, to_graphviz, with_dependencies)
from .errors import (
    CancelledError, DivisionByZero, DomainError, Error, InputError, InsufficientPrecision, LimitError, PrecisionError)
from .polygon import NewtonPolygon
from .residues import ResidueRing
from .results import CanonicalField, FieldFamily, GaloisAction, LocalData, Statistics, Subfield
from .rings import MultivariatePolynomialRing, PolynomialRing, PowerSeriesRing
from .saving import dumps, load, loads, save

__all__ = [
    "ApproximateField", "ApproximatePolynomial", "Approximation", "AutomorphismGroup", "CancelledError",
    "CanonicalField", "DivisionByZero", "DomainError", "Element", "EllipticCurve", "EllipticPoint", "Error", "Field",
    "FieldFamily", "GaloisAction", "GaloisGroup", "Homomorphism", "HyperellipticCurve", "HyperellipticPoint",
    "InputError", "InsufficientPrecision", "LimitError", "LocalData", "Matrix", "MultivariatePolynomial",
    "MultivariatePolynomialRing", "NewtonPolygon", "PermutationGroup", "Polynomial", "PolynomialRing",
    "PowerClassGroup", "PowerSeries", "PowerSeriesRing", "PrecisionError", "Qp", "Qq", "Residue", "ResidueDisc",
    "ResidueRing", "Statistics", "Strategy", "Subfield", "TransitionFunction", "__version__", "baseline_valuation",
    "bring_to_epoch", "conway_polynomial", "current_epoch", "cyclotomic_polynomial", "define_strategy", "dumps",
    "fixed_point", "hensel_lift", "infinite_sum", "kubota_leopoldt", "limit", "limit_of", "limits", "load", "loads",
    "max_epoch", "min_epoch", "operation", "save", "set_baseline_valuation", "set_consistency_checks",
    "set_displayed_digits", "set_max_epoch", "set_min_epoch", "solve", "statistics", "to_graphviz", "with_dependencies"]


def Qp(p: SupportsIndex, *, engine: Literal["epoch", "getter"] = "epoch") -> Field:
    """The field of p-adic numbers. It takes no precision. Objects of different engines do not mix.

    >>> Qp(5, engine="getter")
    Q_5
    """
    return Field(p, engine=engine)


def Qq(q: SupportsIndex | tuple[SupportsIndex, int], name: str = "", *, names: str | tuple[str] | None = None,
       engine: Literal["epoch", "getter"] = "epoch") -> Field:
    """The unramified field whose residue field has q elements, by Conway's polynomial, as in Sage. q may be (p, n).

    >>> Qq(27, "g")
    Q_3[g]/(g^3 + 2*g + 1)
    """
    if not isinstance(name, str) or not isinstance(names, (str, tuple, list, type(None))):
        raise TypeError("the name of a generator must be text")
    if isinstance(q, tuple):
        p, degree = q
    elif (size := foreign.exact_integer(q)) is None:
        raise TypeError("q must be a power of a prime, or a prime and an exponent")
    else:
        p, degree = basics.prime_and_exponent(max(size, 1))
    field = Field(p, engine=engine)
    return field if degree == 1 else field.extension(conway_polynomial(field, degree), name, names=names)
