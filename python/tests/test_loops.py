"""Loops as users write them: their operators, their memory, and the functions that they call again and again."""
import gc
import math
import operator
import subprocess
import sys
import weakref
from fractions import Fraction

import pytest

import exactpadics as xp


@pytest.fixture(params=["epoch", "getter"])
def engine(request):
    return request.param


@pytest.mark.parametrize("apply", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_every_kind_of_operand_gives_the_rational_result(engine, apply):
    K = xp.Qp(5, engine=engine)
    for other in (3, -2**63, 2**63 - 1, 2**70, True, Fraction(2, 15)):
        assert apply(K(7) / 3, other) == apply(K(7) / 3, K(other)) == apply(Fraction(7, 3), other)
        assert apply(other, K(7) / 3) == apply(other, Fraction(7, 3))
    for wrong in (None, 0.5, [1]):
        with pytest.raises(TypeError):
            apply(K(1), wrong)


def test_operators_raise_the_librarys_errors(engine):
    K = xp.Qp(5, engine=engine)
    for action in (lambda: K(1) / 0, lambda: 1 / K(0), lambda: K(0)**-1):
        with pytest.raises(ZeroDivisionError):
            action()
    with pytest.raises(xp.InputError):
        K(1) + xp.Qp(7, engine=engine)(1)
    with pytest.raises(TypeError):
        pow(K(2), 3, 5)
    x = K(1) + 1
    reference = weakref.ref(x)
    del x
    assert reference() is None


def test_a_row_of_a_matrix_is_made_once_and_goes_with_the_matrix(engine):
    a = xp.Matrix(xp.Qp(5, engine=engine), [[1, 2], [3, 4]])
    assert a[1] is a[-1] and a[1] == (3, 4) and [list(row) for row in a] == [[1, 2], [3, 4]]
    entry = weakref.ref(a[0][1])
    del a
    gc.collect()
    assert entry() is None


def test_the_peak_memory_of_a_sum_of_polynomials_is_not_quadratic(engine):
    program = f"""
import resource, sys, exactpadics as xp
x = xp.Qp(7, engine="{engine}")["x"].gen()
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
f = power = x
for i in range(1500):
    power *= x
    f = i * power + f
assert f(1).lift(20) == 1 + 1499 * 750
growth = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
sys.exit(growth > 30_000 * (1024 if sys.platform == "darwin" else 1))
"""
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0  # every entry of every step takes 300 MB


@pytest.mark.parametrize("p, digits", [(2, 9), (3, 6), (101, 2), (509, 2)])
def test_gamma_at_many_arguments_is_the_product_that_defines_it(engine, p, digits):
    K, modulus, expected = xp.Qp(p, engine=engine), p**digits, [1]
    for n in range(modulus):
        expected.append(-expected[-1] * (n if n % p else 1) % modulus)
    for a in range(1, 300):
        assert (K(a) / 7).gamma().lift(digits) == expected[a * pow(7, -1, modulus) % modulus]


@pytest.mark.parametrize("p, steps", [(2, ["t^2 - 2"]), (2, ["w^2 + w + 1"]), (2, ["w^2 + w + 1", "t^3 + 2*w*t - 2*w"]),
                                      (2, ["t^4 + 2*t + 2"]), (3, ["w^2 + 1", "t^2 - 3*w"]), (7, ["t^3 - 7"])])
def test_a_hilbert_symbol_says_whether_a_number_is_a_norm(engine, p, steps):
    K = xp.Qp(p, engine=engine)
    for step in steps:
        K = K.extension(step)
    for seed in range(25):
        a, b = (K.random_element(2 * seed + k) * K.uniformizer()**(seed % (k + 2) - 1) for k in (0, 1))
        a = 1 + 4 * a if seed % 8 == 0 else a
        is_norm = a.is_square() or K.extension([-a, 0, 1]).is_norm(b)
        assert K.hilbert_symbol(a, b) == K.hilbert_symbol(b, a) == (1 if is_norm else -1)


@pytest.mark.parametrize("p, degree, height", [(7, 30, 10), (2, 12, 10**9), (5, 2, 10**200), (2**61 - 1, 6, 1000)])
def test_an_algebraic_dependence_is_the_polynomial_that_made_the_number(engine, p, degree, height):
    q = 11  # Eisenstein's criterion at q makes it irreducible
    coefficients = [q * p, q] + [q * pow(3, 1000 + i, height) for i in range(degree - 2)] + [q * height + 1]
    root = xp.Qp(p, engine=engine)["x"](coefficients).hensel_lift(0)
    digits = int(1.5 * (degree + 1) * (max(coefficients).bit_length() + 4) / math.log2(p)) + 1
    assert root.algebraic_dependency(degree, digits) == coefficients
    assert root.algebraic_dependency(degree - 1, digits) is None


def test_a_root_of_a_high_power_of_p_needs_no_long_number(engine):
    K = xp.Qp(5, engine=engine)
    root = (4 * K(5)**10**12).sqrt()
    assert root.valuation() == 5 * 10**11 and root.unit_part().lift(20) == 2
