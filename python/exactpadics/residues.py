"""The residue field and the higher residue rings of a field."""
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ._core import Field, Residue
from .errors import DomainError, InputError
from .foreign import exact_integer


@dataclass(frozen=True, repr=False)
class ResidueRing:
    """The integers of a field modulo a power of its uniformizer. Calling it reduces a number.

    >>> k = Qp(5).residue_field()
    >>> list(k), k(Fraction(1, 3))
    ([0, 1, 2, 3, 4], 2)
    """

    field: Field
    precision: int = 1

    def __post_init__(self) -> None:
        Field.__call__(self.field, 0).residue(self.precision)  # which checks both

    def __call__(self, value: Any) -> Residue:
        if isinstance(value, Residue) and value.precision() < self.precision:
            raise InputError("a residue does not determine one modulo a higher power; lift() chooses a number")
        return self.field(value).residue(self.precision)

    def __repr__(self) -> str:
        return f"the integers of {self.field} modulo valuation {self.precision}"

    def __iter__(self) -> Iterator[Residue]:
        """From 0, each sum of those so far and a multiple of a new class."""
        found = {self(0): None}
        yield self(0)
        for step in map(self, itertools.chain([1], map(self.field.random_element, itertools.count()))):
            if len(found) == self.cardinality():
                return
            subgroup, multiple = list(found), step
            while multiple not in found:
                for residue in subgroup:
                    found[residue + multiple] = None
                    yield residue + multiple
                multiple += step

    def cardinality(self) -> int:
        """The number of its elements."""
        return int(self.field.prime()**(self.field.absolute_f() * self.precision))

    def is_field(self) -> bool:
        """Whether it is the residue field."""
        return self.precision == 1


def ring_of(residue: Residue) -> ResidueRing:
    return ResidueRing(residue.lift().parent(), residue.precision())


def hash_of(residue: Residue) -> int:
    first, *others = residue.lift().coordinate_lifts(residue.precision())
    return hash((first, *others)) if any(others) else hash(first)


def power(residue: Residue, exponent: object) -> Any:
    n = exact_integer(exponent)
    if n is None:
        return NotImplemented
    return ((residue if n >= 0 else 1 / residue).lift()**abs(n)).residue(residue.precision())


def integer_of(a: Residue) -> int:
    first, *others = a.lift().coordinate_lifts(a.parent().precision)
    if any(others) or first.denominator != 1:
        raise DomainError(f"the residue {a} is not that of an integer")
    return int(first)
