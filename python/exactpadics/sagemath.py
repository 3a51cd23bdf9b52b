"""Exact fields as parents in Sage's coercion model. Importing this module imports Sage.

Sage's own polynomials, matrices and curves work over them. `unwrap` gives the plain object inside a field or a number.
"""
import functools
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Literal, SupportsIndex
from weakref import WeakValueDictionary

from sage.all import QQ, ZZ, Factorization, Fields, Hom, Infinity, Integer, PolynomialRing
from sage.categories.morphism import SetMorphism
from sage.rings.ring import Field as SageField
from sage.structure.element import FieldElement
from sage.structure.richcmp import op_EQ, op_NE, rich_to_bool

from . import Qp, Qq, pickling
from ._core import Element, Field, Polynomial
from .errors import DomainError, InputError, PrecisionError
from .sage_conversions import from_fixed, group_to_sage, to_pari, to_sage

__all__ = ["ExactElement", "ExactField", "ExactQp", "ExactQq", "to_sage", "wrap"]

_parents: WeakValueDictionary[object, "ExactField"] = WeakValueDictionary()
_HASHED_DIGITS = 20


def ExactQp(p: SupportsIndex, *, engine: Literal["epoch", "getter"] = "epoch") -> "ExactField":
    """Q_p, with no precision."""
    return _parent_of(Qp(p, engine=engine))


def ExactQq(q: Any, name: str = "", **options: Any) -> "ExactField":
    """The unramified field with q residues, by Conway's polynomial."""
    return _parent_of(Qq(q, name, **options))


def _parent_of(field: Field) -> "ExactField":
    # All copies of Q_p are equal, and an extension equals only itself.
    key = (field.prime(), field.engine()) if field == field.prime_field() else field._identity()
    parent = _parents.get(key)
    return _parents.setdefault(key, ExactField(field)) if parent is None else parent


def wrap(value: Any) -> Any:
    """Sage's form of one of the package's fields, numbers, polynomials or rationals, or of a list of them."""
    if isinstance(value, Element):
        return _number(_parent_of(value.parent()), value)
    if isinstance(value, Field):
        return _parent_of(value)
    if isinstance(value, Polynomial):
        return PolynomialRing(wrap(value.base_ring()), value.variable_name())(wrap(value.list()))
    if isinstance(value, (int, Fraction)) and not isinstance(value, bool):
        return ZZ(value) if isinstance(value, int) else QQ((value.numerator, value.denominator))
    if isinstance(value, float) and value == float("inf"):
        return Infinity
    items: Any = value
    return type(items)(map(wrap, items)) if type(value) in (list, tuple) else value


def _unwrap(value: Any) -> Any:
    return value.unwrap() if isinstance(value, (ExactElement, ExactField)) else value


def _forwarded(method: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def forward(self: Any, *arguments: Any, **options: Any) -> Any:
        return wrap(method(self.unwrap(), *map(_unwrap, arguments), **{k: _unwrap(v) for k, v in options.items()}))
    return forward


def _number(parent: "ExactField", value: Element) -> Any:
    number = parent.element_class(parent)
    number._value = value
    return number


class ExactElement(FieldElement):  # type: ignore[misc]
    """An exact number. `==` is proved, or raises PrecisionError. `<` orders by digits, so that Sage can sort."""

    _value: Element

    def unwrap(self) -> Element:
        """The package's plain number."""
        return self._value

    # These four do without `_number`, since a loop would spend a third of its time on that call.
    def _add_(self, other: "ExactElement") -> Any:
        result = type(self)(self.parent())
        result._value = self._value + other._value
        return result

    def _sub_(self, other: "ExactElement") -> Any:
        result = type(self)(self.parent())
        result._value = self._value - other._value
        return result

    def _mul_(self, other: "ExactElement") -> Any:
        result = type(self)(self.parent())
        result._value = self._value * other._value
        return result

    def _div_(self, other: "ExactElement") -> Any:
        result = type(self)(self.parent())
        result._value = self._value / other._value
        return result

    def _neg_(self) -> Any:
        return _number(self.parent(), -self._value)

    def __invert__(self) -> Any:
        return _number(self.parent(), ~self._value)

    def __pow__(self, exponent: Any, modulus: None = None) -> Any:
        return wrap(self._value**_unwrap(exponent))

    def __bool__(self) -> bool:
        return bool(self._value)

    def _richcmp_(self, other: "ExactElement", op: int) -> Any:
        is_equal = self._value == other._value
        if is_equal or op in (op_EQ, op_NE):
            return rich_to_bool(op, 0 if is_equal else 1)
        precision = int((self._value - other._value).valuation()) + 1
        is_less = self._value.coordinate_lifts(precision) < other._value.coordinate_lifts(precision)
        return rich_to_bool(op, -1 if is_less else 1)

    def __hash__(self) -> int:
        """From the first digits of the first coordinate, which equal numbers share in any level of a tower."""
        try:
            return hash(self._value.coordinate_lifts(_HASHED_DIGITS * self._value.parent().absolute_e())[0])
        except PrecisionError:  # such a number is equal only to itself
            return 0

    def __reduce__(self) -> tuple[Any, tuple[Element]]:
        return wrap, (self._value,)

    def __copy__(self) -> "ExactElement":
        return self

    def _repr_(self) -> str:
        return repr(self._value)

    def _latex_(self) -> str:
        return str(getattr(self._value, "_latex_")())

    def __abs__(self) -> Any:
        return wrap(abs(self._value))

    def __pari__(self) -> Any:
        raise TypeError("PARI needs a precision; to_pari(precision) gives the number to it")

    def to_pari(self, precision: int) -> Any:
        """The number in PARI, to this absolute precision."""
        return to_pari(self._value, int(precision))

    def sqrt(self, extend: bool = False, all: bool = False) -> Any:
        """The square root whose digits come first, or a list of all. It never extends the field."""
        return wrap(self._value.nth_roots(2) if all else self._value.sqrt())

    def is_unit(self) -> bool:
        """As in any field of Sage, whether it is not 0. `is_padic_unit` asks for the valuation 0."""
        return bool(self)

    is_padic_unit = _forwarded(Element.is_unit)


for _name in """valuation lift coordinate_lifts series to_sage expansion rational_reconstruction algebraic_dependency
        precision_absolute add_bigoh is_integral unit_part is_square nth_root nth_roots log exp gamma polylog abs
        artin_hasse_exp norm trace charpoly minpoly coordinates residue has_valuation_at_least""".split():
    setattr(ExactElement, _name, _forwarded(getattr(Element, _name)))


class ExactField(SageField):  # type: ignore[misc]
    """A field that `ExactQp`, `ExactQq`, `extension` or `wrap` has made."""

    Element = ExactElement

    def __init__(self, field: Field) -> None:
        self._field = field
        is_prime = field == field.prime_field()
        SageField.__init__(self, self if is_prime else wrap(field.base_field()), category=Fields().Infinite(),
                           names=(str(field.prime()) if is_prime else field.variable_name(),), normalize=False)

    def unwrap(self) -> Field:
        """The package's plain field."""
        return self._field

    def __reduce__(self) -> tuple[Any, tuple[Field]]:
        return wrap, (pickling.remember(self._field),)

    def _repr_(self) -> str:
        return f"Exact {self._field}"

    def _latex_(self) -> str:
        return str(getattr(self._field, "_latex_")())

    def _element_constructor_(self, value: Any = 0) -> Any:
        if type(value) in (int, Integer):  # in a loop, the tests below would take longer than the arithmetic
            return _number(self, self._field(value))
        return _number(self, from_fixed(self._field, _unwrap(value)))

    def _coerce_map_from_(self, other: Any) -> Any:
        if isinstance(other, ExactField):
            return self.base_ring() is not self and self.base_ring().has_coerce_map_from(other)
        return QQ.has_coerce_map_from(other) and other.characteristic() == 0 if other is not int else True

    def _an_element_(self) -> Any:
        return self.uniformizer()

    def some_elements(self) -> list[Any]:
        """A few numbers whose equalities can be proved."""
        return [self(0), self(1), self(-1) / 3, self.gen() + 2, self.uniformizer(), ~self.uniformizer() + 1]

    def random_element(self, seed: int | None = None) -> Any:
        """An integer with endless digits. With no seed, it takes one from Sage's generator."""
        return wrap(self._field.random_element(ZZ.random_element(2**64) if seed is None else seed))

    def characteristic(self) -> Any:
        return ZZ(0)

    def is_exact(self) -> bool:
        return True

    def ngens(self) -> int:
        return 1

    def gen(self, index: int = 0) -> Any:
        """The root of the defining polynomial. As in Sage, that of Q_p is p."""
        if index != 0:
            raise IndexError("the field has one generator")
        return self.uniformizer() if self.base_ring() is self else wrap(self._field.gen())

    def gens(self) -> tuple[Any]:
        return (self.gen(),)

    def _polynomial(self, f: Any) -> Polynomial:
        if isinstance(f, (str, Polynomial)):
            return Polynomial(self._field, f)
        return Polynomial(self._field, [self(c).unwrap() for c in (f if isinstance(f, (list, tuple)) else f.list())])

    def extension(self, polynomial: Any, name: str = "", names: Any = None) -> Any:
        """By a root of any irreducible polynomial."""
        return wrap(self._field.extension(self._polynomial(polynomial), name, names=names))

    def splitting_field(self, polynomial: Any) -> Any:
        """A tower over this field."""
        return wrap(self._polynomial(polynomial).splitting_field())

    def galois_group(self, polynomial: Any = None) -> Any:
        """Sage's permutation group on the roots of a polynomial; by default of the defining one, over the base."""
        f = self._field.defining_polynomial() if polynomial is None else self._polynomial(polynomial)
        return group_to_sage(f.galois_group())

    def completion(self, prime: Any, name: str = "") -> tuple[Any, Any]:
        """The completion of a number field at a prime ideal over p, and the embedding into it."""
        if self.base_ring() is not self:
            raise DomainError("a completion is built on Q_p, so ask that field for it")
        if not hasattr(prime, "gens_two"):
            raise TypeError("a prime ideal of a number field is needed")
        if prime.is_zero() or not prime.is_prime() or prime.smallest_integer() != self.prime():
            raise InputError(f"{prime} is not a prime ideal over {self.prime()}")
        source = prime.number_field()
        absolute = source.absolute_field("a")
        _, to_absolute = absolute.structure()
        members = [to_absolute(source(g)).list() for g in prime.gens()]
        for image in self._field.completions(absolute.polynomial().list(), name):
            # The ideal lies in the maximal ideal of its own completion, and of no other.
            if all(Polynomial(self._field, g)(image).has_valuation_at_least(1) for g in members):
                field = wrap(image.parent())
                return field, SetMorphism(Hom(source, field, Fields()),
                                          lambda x: wrap(Polynomial(self._field, to_absolute(x).list())(image)))
        raise InputError(f"no completion belongs to {prime}")

    # Sage's polynomials look for these.

    def _factor_univariate_polynomial(self, f: Any, **options: Any) -> Any:
        factors = [(f.parent()(wrap(g.list())), m) for g, m in self._polynomial(f).factor()]
        return Factorization(factors, unit=f.leading_coefficient(), sort=False, simplify=False)

    def _squarefree_decomposition_univariate_polynomial(self, f: Any) -> Any:
        parts = [(f.parent()(wrap(g.list())), m) for g, m in self._polynomial(f).squarefree_decomposition()]
        return Factorization(parts, unit=f.leading_coefficient(), sort=False, simplify=False)

    def _roots_univariate_polynomial(self, f: Any, ring: Any = None, multiplicities: bool = True,
                                     **options: Any) -> Any:
        field = self if ring is None else ring
        if not isinstance(field, ExactField):
            raise TypeError(f"the roots of a polynomial over {self} can be found only in an exact field")
        if field is not self and self.has_coerce_map_from(field):
            roots = [(r.descend(field.unwrap()), m) for r, m in self._polynomial(f).roots()]
        else:
            roots = [(r, m) for r, m in field._polynomial(f).roots()]
        return wrap([(r, m) if multiplicities else r for r, m in roots if r is not None])

    def _is_irreducible_univariate_polynomial(self, f: Any) -> bool:
        return self._polynomial(f).is_irreducible()

    def _gcd_univariate_polynomial(self, f: Any, g: Any) -> Any:
        return f.parent()(wrap(self._polynomial(f).gcd(self._polynomial(g)).list()))

    def _xgcd_univariate_polynomial(self, f: Any, g: Any) -> Any:
        return tuple(f.parent()(wrap(h.list())) for h in self._polynomial(f).xgcd(self._polynomial(g)))


for _name in """prime engine degree e f absolute_degree absolute_e absolute_f base_field prime_field defining_polynomial
        uniformizer teichmuller unramified_extension residue_field residue_ring ramification_polygon lower_breaks
        upper_breaks discriminant_valuation different_valuation is_unramified is_totally_ramified is_tamely_ramified
        is_galois is_isomorphic count_extensions hilbert_symbol is_norm solve_norm_equation family rams visible_slopes
        indices_of_inseparability associated_inertia discriminant_root_field number_of_roots_of_unity roots_of_unity
        primitive_root_of_unity primitive_element primitive_polynomial maximal_unramified_subextension""".split():
    setattr(ExactField, _name, _forwarded(getattr(Field, _name)))
