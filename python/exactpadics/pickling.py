"""Pickling, through the library's own `save`.

Numbers that are pickled apart must meet again in one field. So, as in Sage, one polynomial and name give one extension:
the fields that were used last are remembered, and what is loaded goes into those.
"""
import re
from collections import OrderedDict
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

from . import _core
from ._core import Element, Field, GaloisGroup, Homomorphism, Matrix, MultivariatePolynomial, Polynomial, PowerSeries
from .errors import InputError, PrecisionError

Reduction = tuple[Any, tuple[Any, ...]]
Value = Element | Polynomial | Matrix | MultivariatePolynomial | PowerSeries
Key = tuple[str, str, int]
T = TypeVar("T")

_NAME = re.compile(r"[^\W\d]\w*")
_MOST_REMEMBERED = 1024
_MOST_UNDECIDED = 4  # comparisons for one new field, each of which takes thousands of digits
# Both go by a field's identity. Each step on them is atomic, so they need no lock.
_remembered: OrderedDict[int, tuple[Key, Field]] = OrderedDict()
_objects: WeakValueDictionary[int, Field] = WeakValueDictionary()
_other_names: dict[int, str] = {}  # of a generator that the user did not name: the variable of its polynomial


def _is_prime(field: Field) -> bool:
    return field == field.prime_field()


def _key(field: Field) -> Key:
    """Fields with different keys have different polynomials."""
    try:
        digits = field.defining_polynomial().to_string(20)
    except PrecisionError:
        digits = ""
    base = field.base_field()
    return digits, field.variable_name() + field.engine(), -base.prime() if _is_prime(base) else base._identity()


def remember(field: Field) -> Field:
    """The one object that stands for the field, since pickle knows an object again only by its identity."""
    if _is_prime(field):
        return field
    identity = field._identity()
    field = _objects.setdefault(identity, field)
    _remembered[identity] = _remembered.pop(identity) if identity in _remembered else (_key(field), field)
    if len(_remembered) > _MOST_REMEMBERED:
        _other_names.pop(_remembered.popitem(last=False)[0], None)
    return field


def remembered() -> list[Field]:
    """The one that was used last comes first."""
    return [field for _, field in list(_remembered.values())[::-1]]


def unique(field: Field) -> Field:
    """A remembered field that is proved to have the same polynomial and name, or else this one."""
    if _is_prime(field) or field._identity() in _remembered:
        return remember(field)
    key, undecided = _key(field), 0
    for other_key, other in list(_remembered.values())[::-1]:
        if other_key == key and undecided < _MOST_UNDECIDED:
            is_same = other.defining_polynomial()._try_equals(field.defining_polynomial())
            if is_same:
                return remember(other)
            undecided += is_same is None
    return remember(field)


def named_extension(base: Field, polynomial: object, name: str, names: Any) -> Field:
    if names is not None:
        listed = [names] if isinstance(names, str) else list(names)
        if len(listed) != 1 or name not in ("", listed[0]):
            raise InputError("an extension has one generator, and so one name")
        name = listed[0]
    field = unique_extension(base, polynomial, name)
    if isinstance(polynomial, str):
        symbols = {*_NAME.findall(with_generator_names(base, polynomial))} - _generator_names(base)
    else:
        symbols = {polynomial.variable_name()} if hasattr(polynomial, "variable_name") else set()
    if not name and len(symbols) == 1 and not symbols & _generator_names(field):
        _other_names[field._identity()] = symbols.pop()
    return field


def _generator_names(field: Field) -> set[str]:
    return set() if _is_prime(field) else {field.variable_name(), *_generator_names(field.base_field())}


def with_generator_names(field: Field, text: str) -> str:
    """With the name of each generator in place of the variable of its polynomial, from the top of the tower down."""
    if _is_prime(field):
        return text
    other = _other_names.get(field._identity())
    text = _NAME.sub(lambda match: field.variable_name() if match[0] == other else match[0], text)
    return with_generator_names(field.base_field(), text)


def field_of(value: Value) -> Field:
    return value.parent() if isinstance(value, Element) else value.base_ring()


def _load_into(field: Field, data: bytes) -> Any:
    """One object, or a list of numbers. If its saved field has another basis than `field`, it is mapped there."""
    loaded = _core._loads(data, field.engine(), [field])
    values = loaded if isinstance(loaded, list) else [loaded]
    if not values or field_of(values[0]) == field:
        return loaded
    if isinstance(loaded, PowerSeries):
        raise InputError("a pickled series cannot move into a field that has another basis than the one it was made in")
    move = _core._identification(field_of(values[0]), field)
    if isinstance(loaded, list):
        return [move(x) for x in loaded]
    if isinstance(loaded, Matrix):
        return Matrix(field, [map(move, loaded[i]) for i in range(loaded.nrows())])
    if isinstance(loaded, MultivariatePolynomial):
        return MultivariatePolynomial(field, {m: move(c) for m, c in loaded.dict().items()}, loaded.variable_names())
    return move(loaded)


# Pickles name the functions from here to `same`, so they stay.

def unique_extension(base: Field, polynomial: object, name: str) -> Field:
    return unique(base._new_extension(Polynomial(base, polynomial), name))


def restore_prime_field(p: int, engine: Any) -> Field:
    return Field(p, engine=engine)


def restore_extension(base: Field, data: bytes) -> Field:
    field = cast(Field, _core._loads(data, base.engine(), [base, *remembered()]))
    if field.base_field() == base:
        return unique(field)
    polynomial = _core._identification(field.base_field(), base)(field.defining_polynomial())
    return unique_extension(base, polynomial, field.variable_name())


def restore_object(field: Field, data: bytes) -> Value:
    return cast(Value, _load_into(field, data))


def restore_power_classes(field: Field, n: int) -> _core.PowerClassGroup:
    return field.power_classes(n)


def restore_number(field: Field, data: bytes) -> Element:
    return cast(Element, _load_into(field, data)[0])


def restore_polynomial(field: Field, data: bytes, variable: str) -> Polynomial:
    # These pickles do not say whether the user chose the name x.
    return Polynomial(field, _load_into(field, data), None if variable == "x" else variable)


def restore_matrix(field: Field, data: bytes, columns: int) -> Matrix:
    entries = _load_into(field, data)
    return Matrix(field, [entries[i:i + columns] for i in range(0, len(entries), columns)])


def restore_multivariate(field: Field, data: bytes, monomials: list[tuple[int, ...]],
                         variables: list[str]) -> MultivariatePolynomial:
    return MultivariatePolynomial(field, dict(zip(monomials, _load_into(field, data))), variables)


def restore_map(domain: Field, codomain: Field, data: bytes) -> Homomorphism:
    return _core._map_with(domain, codomain, _load_into(codomain, data))


def restore_residue(lift: Element, precision: int) -> _core.Residue:
    return lift.residue(precision)


def same(value: T, memo: object = None) -> T:
    """The copy of an object that never changes. A new field would be unrelated to the old."""
    return value


def reduce_field(field: Field) -> Reduction:
    if _is_prime(field):
        return restore_prime_field, (field.prime(), field.engine())
    if remember(field) is not field:
        return same, (remember(field),)
    return restore_extension, (remember(field.base_field()), _core._dumps(field))


def reduce_object(value: Value) -> Reduction:
    return restore_object, (remember(field_of(value)), _core._dumps(value))


def reduce_residue(value: _core.Residue) -> Reduction:
    return restore_residue, (value.lift(), value.precision())


def reduce_map(value: Homomorphism) -> Reduction:
    return restore_map, (remember(value.domain()), remember(value.codomain()), _core._dumps(value.im_gens()))


def reduce_power_classes(group: _core.PowerClassGroup) -> Reduction:
    return restore_power_classes, group._definition()


def restore_automorphism_group(field: Field, base: Field) -> _core.AutomorphismGroup:
    return field.automorphism_group(base)


def reduce_automorphism_group(group: _core.AutomorphismGroup) -> Reduction:
    identity = group.maps()[0]
    base = identity.domain()
    for _ in identity.im_gens():
        base = base.base_field()
    return restore_automorphism_group, (identity.domain(), base)


def reduce_group(group: _core.PermutationGroup) -> Reduction:
    if not isinstance(group, GaloisGroup):
        return _core.PermutationGroup, (group.degree(), group.gens())
    inertial = [(u, a) for u in group.upper_breaks() if u > 0 for a in group.ramification_group(u).gens()]
    return GaloisGroup, (group.frobenius(), inertial)
