"""Results that have several parts."""
from fractions import Fraction
from typing import Any, NamedTuple

from ._core import Element, EllipticCurve, Field, GaloisGroup, Homomorphism
from .polygon import NewtonPolygon


class CanonicalField(NamedTuple):
    """A field in its canonical form, with its invariants over the base.

    Two of these over the same base are equal, as are their polynomials, exactly when the fields are isomorphic.
    """

    field: Field
    polynomials: tuple[str, ...]
    e: int
    f: int
    discriminant_valuation: int
    automorphisms: int

    def _key(self) -> tuple[Field, tuple[str, ...]]:
        base = self.field
        for _ in self.polynomials:
            base = base.base_field()
        return base, self.polynomials

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CanonicalField) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())


class FieldFamily(NamedTuple):
    """The extensions with one inertia degree and one polygon. The mass is the sum of 1 / automorphisms over them."""

    label: str | None
    e: int
    f: int
    discriminant_valuation: int
    rams: list[int | Fraction]
    ramification_polygon: NewtonPolygon
    mass: int | Fraction


class Subfield(NamedTuple):
    """A field with its embedding, a generator of the image, and the places in its list of its maximal subfields."""

    field: Field
    embedding: Homomorphism
    generator: Element
    maximal_subfields: list[int]


class GaloisAction(NamedTuple):
    """A splitting field. The automorphism of a permutation `a` takes `roots[i]` to `roots[a[i]]`."""

    field: Field
    roots: list[Element]
    group: GaloisGroup
    automorphisms: dict[tuple[int, ...], Homomorphism]


class LocalData(NamedTuple):
    """The result of Tate's algorithm. The reduction is "good", "split", "nonsplit" or "additive".

    The change is the (u, r, s, t) that leads to the minimal model.
    """

    kodaira_symbol: str
    conductor_valuation: int
    tamagawa_number: int
    discriminant_valuation: int
    reduction: str
    minimal_model: EllipticCurve
    change: tuple[Element, Element, Element, Element]


class Statistics(NamedTuple):
    """The result of some work, with the exact objects that it made, its requests for digits, and their updates."""

    result: Any
    objects: int
    tracker_calls: int
    updates: int
