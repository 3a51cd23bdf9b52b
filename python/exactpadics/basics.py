"""Small methods that are easiest to write in Python."""
import math
from fractions import Fraction
from typing import Any

from ._core import Element, Field, Matrix
from .errors import InputError
from .foreign import exact_integer, exact_ratio, fraction


def absolute_value(x: Element) -> int | Fraction | float:
    field, valuation = x.parent(), x.valuation()
    if valuation == math.inf:
        return 0
    exponent, remainder = divmod(-int(valuation), field.absolute_e())
    if remainder != 0:
        return math.exp(-valuation * math.log(field.prime()) / field.absolute_e())
    size = int((field.prime_field().uniformizer()**-abs(exponent)).normalized_absolute_value())  # it keeps the limits
    return size if exponent >= 0 else fraction(1, size)


def lies_in(field: Field, value: Any) -> bool:
    if not isinstance(value, Element):
        if exact_ratio(value) is None:
            raise TypeError(f"it cannot be said whether a value of type {type(value).__name__} is a p-adic number")
        return True
    try:
        return value.descend(field) is not None
    except InputError:  # the fields are unrelated
        return False


def indices(selection: Any, length: int) -> list[int]:
    if isinstance(selection, slice):
        return list(range(length)[selection])
    chosen = [exact_integer(i) for i in (selection if isinstance(selection, (list, tuple, range)) else [selection])]
    if None in chosen:
        raise TypeError("an index of a matrix is an integer, a slice or a list of integers")
    return [i or 0 for i in chosen]


def lifted_rows(a: Matrix, precision: int) -> list[list[int | Fraction]]:
    return [[x.lift(precision) for x in a[i]] for i in range(a.nrows())]


def prime_and_exponent(q: int) -> tuple[int, int]:
    """The least b, and the n, with b^n = q."""
    for n in range(q.bit_length(), 1, -1):
        root = 1 << -(-q.bit_length() // n)
        while (lower := ((n - 1) * root + q // root**(n - 1)) // n) < root:
            root = lower
        if root**n == q:
            return root, n
    return q, 1
