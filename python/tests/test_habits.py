"""What a Python user takes for granted: mixed arithmetic, the built-in errors, hashing and display."""
import math
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import exactpadics as xp


class Index:
    def __index__(self):
        return 12


def test_operators_mix_with_exact_numbers_of_any_size(engine):
    K = xp.Qp(3, engine=engine)
    big = -7**20_000
    assert (K(1) + big).lift(50_000) == (1 + big) % 3**50_000
    assert (Fraction(1, big) * K(9)).valuation() == 2 and 1 / K(Fraction(2, 3)) == Fraction(3, 2)
    assert (K(1) * Index()).lift(3) == 12 and Index() - K(2) == 10 and sum([K(1), K(2)]) == 3
    assert (K(2)**(10**30)).lift(9) == pow(2, 10**30, 3**9) and K(4)**Fraction(1, 2) in (2, -2)
    assert K(0).valuation() == math.inf and not K(0) and K(Fraction(1, 9)).lift(1) == Fraction(1, 9)
    x = K["x"].gen()
    assert divmod(x**2 + 1, x - 1) == (x + 1, 2) and list(K(2) * x - Fraction(1, 2)) == [Fraction(-1, 2), 2]
    assert K(1) != "1" and K(1) != None  # noqa: E711


def test_a_float_is_refused(engine):
    K = xp.Qp(5, engine=engine)
    x = K["x"].gen()
    for action in [lambda: K(0.2), lambda: K(1) + 0.5, lambda: 2.0 * x, lambda: K(1)**0.5, lambda: K(1) == 1.0,
                   lambda: K["x"]([1, 0.5]), lambda: xp.Matrix(K, [[0.5]]), lambda: x(0.5), lambda: xp.Qp(5.0),
                   lambda: K(1).lift(3.0)]:
        with pytest.raises(TypeError):
            action()


def test_errors_are_ours_and_the_built_in_ones(engine):
    K = xp.Qp(5, engine=engine)
    x = K["x"].gen()
    other = xp.Qp(5, engine="getter" if engine == "epoch" else "epoch")
    for action, ours, built_in in [
            (lambda: K(1) / 0, xp.DomainError, ZeroDivisionError),
            (lambda: K(0)**-1, xp.DomainError, ZeroDivisionError),
            (lambda: x % (x - x), xp.DomainError, ZeroDivisionError),
            (lambda: ~xp.Matrix(K, [[1, 2], [2, 4]]), xp.DomainError, ZeroDivisionError),
            (lambda: K(2).sqrt(), xp.DomainError, ValueError),
            (lambda: xp.Qp(6), xp.InputError, ValueError),
            (lambda: K(1) + other(1), xp.InputError, ValueError),
            (lambda: K("1 +"), xp.InputError, ValueError),
            (lambda: (K(1) / 2).gamma()**2 == -1, xp.PrecisionError, ArithmeticError),
            (lambda: K(3).lift(10**12), xp.LimitError, OverflowError)]:
        with pytest.raises(ours) as caught, xp.limit(max_precision=64):
            action()
        assert isinstance(caught.value, built_in) and isinstance(caught.value, xp.Error)


def test_hash_agrees_with_equality_or_is_refused(engine):
    K = xp.Qp(2, engine=engine)
    assert len({K, xp.Qp(2, engine=engine), K.extension("x^2 + 1"), K.extension([1, 0, 1]), K["x"], K["x"]}) == 3
    for value in [K(1), K["x"].gen(), xp.Matrix(K, [[1]]), K["x, y"](1), K.extension("x^2 + 1").automorphisms()[0]]:
        with pytest.raises(TypeError):
            hash(value)


def test_objects_show_themselves_in_a_notebook(engine):
    K = xp.Qp(5, engine=engine)
    assert K(Fraction(51, 5))._repr_latex_() == r"$5^{-1} + 2 \cdot 5 + O(5^{20})$"
    assert K["x"]("x^10/5 + 2")._repr_latex_() == r"$\frac{1}{5} x^{10} + 2$"
    assert K._repr_latex_() == r"$\mathbb{Q}_{5}$" and xp.Matrix(K, [[1, 2]])._repr_latex_().count("&") == 1
    drawing = ElementTree.fromstring(K["x"]("x^3 + 5x + 125").newton_polygon()._repr_svg_())
    assert [label.text for label in drawing.iter() if label.text] == ["(0, 3)", "(1, 1)", "(3, 0)"]
