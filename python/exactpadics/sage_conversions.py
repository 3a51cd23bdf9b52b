"""Values to and from the p-adic fields of Sage and PARI, with their precision. It imports Sage."""
from fractions import Fraction
from typing import Any

from sage.all import QQ, PolynomialRing, Qp, matrix, pari
from sage.all import PermutationGroup as SageGroup
from sage.rings.padics.padic_generic import pAdicGeneric

from ._core import Element, Field, Matrix, PermutationGroup, Polynomial
from .errors import DomainError


def _rational(q: int | Fraction) -> Any:
    return QQ((q.numerator, q.denominator))


def _fixed_field(field: Field, digits: int) -> Any:
    """Sage's field with the same polynomials, and room for this many digits of p."""
    if field == field.prime_field():
        return Qp(field.prime(), digits)
    base, polynomial = field.base_field(), field.defining_polynomial()
    is_ramified_step = polynomial.is_eisenstein() and base.absolute_e() == 1 and field.degree() > 1
    if not is_ramified_step and not (base == base.prime_field() and _is_inertial(polynomial)):
        raise DomainError("Sage has only an unramified step, an Eisenstein step, or the one and then the other; "
                          "two_step_form() maps the field to such a tower")
    below = _fixed_field(base, digits + 1)
    coefficients = [_fixed_number(below, c, digits + 1) for c in polynomial.list()[:-1]]
    return below.extension(PolynomialRing(below, "x")([*coefficients, 1]), names=field.variable_name(),
                           prec=digits * field.e())


def _is_inertial(f: Polynomial) -> bool:
    return all(c.is_integral() for c in f.list()) and f.degree() > 1 and f.discriminant().is_unit()


def _fixed_number(target: Any, x: Element, precision: int) -> Any:
    def value(ring: Any, lifts: list[Any]) -> Any:
        if len(lifts) == 1:
            return ring(lifts[0])
        width = len(lifts) // ring.relative_degree()
        parts = (value(ring.base_ring(), lifts[i:i + width]) for i in range(0, len(lifts), width))
        return sum((ring(part) * ring.gen()**i for i, part in enumerate(parts)), ring.zero())

    return value(target, [_rational(q) for q in x.coordinate_lifts(precision)]).add_bigoh(precision)


def to_sage(value: Element | Polynomial | Matrix, precision: int) -> Any:
    if isinstance(value, Element):
        field, numbers = value.parent(), [value]
    elif isinstance(value, Polynomial):
        field, numbers = value.base_ring(), value.list()
    else:
        field, numbers = value.base_ring(), [x for i in range(value.nrows()) for x in value[i]]
    lowest = min([0, *(_rational(q).valuation(field.prime()) for x in numbers for q in x.coordinate_lifts(precision))])
    target = _fixed_field(field, max(1, int(-(-precision // field.absolute_e()) - lowest)))
    images = [_fixed_number(target, x, precision) for x in numbers]
    if isinstance(value, Element):
        return images[0]
    if isinstance(value, Polynomial):
        return target[value.variable_name()](images)
    return matrix(target, value.nrows(), value.ncols(), images)


def group_to_sage(group: PermutationGroup) -> Any:
    points = list(range(1, group.degree() + 1))
    return SageGroup([[i + 1 for i in images] for images in group.gens()] or [points], domain=points)


def to_pari(x: Element, precision: int) -> Any:
    """A t_PADIC, or a t_POLMOD of them. That has only whole digits of p in each coordinate, so it may hold more."""
    field = x.parent()
    digits = -(-precision // field.absolute_e())
    if field == field.prime_field():
        return pari(_rational(x.lift(digits))) + pari(f"O({field.prime()}^{digits})")
    if field.base_field() != field.prime_field():
        raise DomainError("only a number of Q_p, or of one step over it, goes to PARI")
    coordinates = x.coordinates()
    lowest = min(0, *(_rational(c.lift(0)).valuation(field.prime()) for c in coordinates))
    modulus = [to_pari(c, digits - lowest) for c in field.defining_polynomial().list()[:-1]]
    name = field.variable_name()
    return pari([to_pari(c, digits) for c in coordinates]).Polrev(name).Mod(pari([*modulus, 1]).Polrev(name))


def _level_with(field: Field, modulus: list[Any]) -> Field:
    """The level of the tower whose polynomial has these coefficients, as far as they are known."""
    level = field
    while level != level.prime_field():
        ours, base = level.defining_polynomial().list(), level.base_field()
        if len(ours) == len(modulus) and all(_may_equal(a, from_fixed(base, b)) for a, b in zip(ours, modulus)):
            return level
        level = base
    raise TypeError(f"the number lies in a field whose polynomial is not one of those of {field}")


def _may_equal(a: Element, b: Element) -> bool:
    try:
        return a == b
    except ArithmeticError:  # no digit that is known tells them apart
        return True


def is_fixed(value: Any) -> bool:
    """Whether it is a p-adic number of Sage or PARI."""
    if isinstance(value, type(pari(0))):
        return bool(value.type() in ("t_PADIC", "t_POLMOD"))
    return callable(getattr(value, "parent", None)) and isinstance(value.parent(), pAdicGeneric)


def _from_pari(field: Field, value: Any) -> Element:
    if value.type() == "t_POLMOD":
        level = _level_with(field, list(value.mod().Vecrev()))
        coefficients = [from_fixed(level.base_field(), c) for c in value.lift().Vecrev()]
        return field(Polynomial(level.base_field(), coefficients)(level.gen()))
    if value.padicprime() != field.prime():
        raise TypeError(f"a {value.padicprime()}-adic number does not lie in {field}")
    return field(field.prime_field()(QQ(value.lift())).add_bigoh(int(value.padicprec(field.prime()))))


def from_fixed(field: Field, value: Any) -> Element:
    """A rational exactly, or a p-adic number with just the digits that it has."""
    if not is_fixed(value):
        return field(value)
    if isinstance(value, type(pari(0))):
        return _from_pari(field, value)
    ring = value.parent()
    if ring.prime() != field.prime():
        raise TypeError(f"a {ring.prime()}-adic number does not lie in {field}")
    if ring.is_floating_point() or ring.is_fixed_mod() or ring.is_relaxed():
        raise TypeError(f"the numbers of {ring} do not say how many of their digits are right")
    if value._is_exact_zero():
        return field(0)
    if ring.absolute_degree() == 1:
        level = field.prime_field()
        number = level(QQ(value.lift()))
    else:
        level = _level_with(field, ring.defining_polynomial().list())
        coefficients = [from_fixed(level.base_field(), c) for c in value.polynomial().list()]
        number = Polynomial(level.base_field(), coefficients)(level.gen())
    return field(number.add_bigoh(int(value.precision_absolute())))
