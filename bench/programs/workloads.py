"""Programs as users write them. Each takes the function that makes Q_p, and a size, and returns an integer to check."""
import itertools
import math
from collections.abc import Callable
from fractions import Fraction

import exactpadics as xp

Qp = Callable[[int], xp.Field]


def horner(Qp: Qp, n: int) -> int:
    K = Qp(7)
    x, r = K["x"].gen(), K(2).sqrt()
    f = x + 1
    for i in range(n):
        f = f * x + (r + i)
    return int(f(3).lift(20))


def monomials(Qp: Qp, n: int) -> int:
    K = Qp(7)
    x, r = K["x"].gen(), K(2).sqrt()
    f = x + 1
    for i in range(n):
        f += (r + i) * x**i
    return int(f(3).lift(20))


def two_variables(Qp: Qp, n: int) -> int:
    K = Qp(7)
    (x, y), r = K["x", "y"].gens(), K(2).sqrt()
    f = x + y
    for i in range(n):
        f += (r + i) * x**(i % 45) * y**(i // 45)
    return int(f(2, 3).lift(20))


def linear_factors(Qp: Qp, n: int) -> int:
    K = Qp(7)
    x, r = K["x"].gen(), K(2).sqrt()
    f = x - 1
    for i in range(n):
        f *= x - (r + i)
    return int(f[n // 2].lift(20))


def read_matrix(Qp: Qp, entries: int) -> int:
    K, n = Qp(7), math.isqrt(entries)
    a = xp.Matrix(K, [[i * j + 1 for j in range(n)] for i in range(n)]) * K(2).sqrt()
    return sum(int(a[i][j].lift(20)) for i in range(n) for j in range(n))


def equalities(Qp: Qp, n: int) -> int:
    r = Qp(7)(2).sqrt()
    total, proved = r, 0
    for i in range(2, n):
        total += r
        proved += total == i * r
    return proved


def own_operations(Qp: Qp, n: int) -> int:
    K = Qp(7)
    z = K(2).sqrt()
    for _ in range(n):
        z = xp.operation(K, lambda a: (a * 7 + 7) / 7 * 3, z)
    return int(z.lift(20))


def own_lossy_operations(Qp: Qp, n: int) -> int:
    K = Qp(2)
    z = K(Fraction(1, 3))
    for _ in range(n):
        z = xp.operation(K, lambda a: a * (a - 1) / 2, z)
    return int(z.lift(20))


def long_factors(Qp: Qp, digits: int) -> int:
    f = Qp(2)["x"]([(i * i * i + 5 * i + 1) % 97 for i in range(32)] + [1])
    factors = f.factor()
    for g, _ in factors:
        g.refine(digits)
    return len(factors)


def kedlaya(Qp: Qp, p: int) -> int:
    """The trace of Frobenius on y^2 = x^5 + 3x^2 + x + 1, to three digits."""
    K, terms = Qp(p), 4
    x = K["x"].gen()
    q = x**5 + 3 * x**2 + x + 1
    slope = q.derivative()
    columns = [(x**j * slope % q) for j in range(5)]
    inverse = K["x"](xp.Matrix(K, [[c[i] for c in columns] for i in range(5)]).solve_right([1, 0, 0, 0, 0]))
    error = q(x**p) - q**p
    numerator = x - x
    for k in range(terms):
        numerator = numerator * q**p + Fraction(math.comb(2 * k, k), (-4)**k) * error**k
    trace = K(0)
    for i in range(4):
        form = p * x**(p * (i + 1) - 1) * numerator
        for s in range(p * (2 * terms - 1), 1, -2):
            b = form % q * inverse % q
            form = (form - b * slope) // q + b.derivative() * Fraction(2, s - 2)
        for d in range(p * (i + 1) + 5 * p * (terms - 1) - 5 * (p * (2 * terms - 1) // 2) + 4, 3, -1):
            exact = x**(d - 4) * slope + (2 * (d - 4) * x**(d - 5) * q if d > 4 else 0)
            form -= exact * (form[d] / (2 * d - 3))
        trace += form[i]
    return int(trace.lift(3))


def slopes(Qp: Qp, n: int) -> int:
    def entry(i: int, j: int) -> Fraction:
        if i > 2 * j or j > 2 * i:
            return Fraction(0)
        below = 2 * math.factorial(2 * i - j) * math.factorial(2 * j - i)
        return Fraction(2**(8 * i - 4 * j) * 3 * j * math.factorial(i + j - 1), below)
    a = xp.Matrix(Qp(2), [[entry(i, j) for j in range(1, n + 1)] for i in range(1, n + 1)])
    return int(sum(s * s for s in a.charpoly().newton_polygon().slopes()))


def hilbert_symbols(Qp: Qp, n: int) -> int:
    K = Qp(2)
    return sum(K.hilbert_symbol(i % 100 + 1, i // 100 + 1) for i in range(n))


def dyadic_symbols(Qp: Qp, n: int) -> int:
    K = Qp(2).extension("x^12 + 2*x^3 + 2")
    t = K.gen()
    return sum(K.hilbert_symbol(1 + i * t + t**3, t**2 * i + t**5 + 3) for i in range(1, n + 1))


def iteration(Qp: Qp, n: int) -> int:
    z = Qp(7)(Fraction(1, 3))
    for _ in range(n):
        z = z**2 + 2
    return int(z.lift(20))


def dependence(Qp: Qp, degree: int) -> int:
    z = Qp(7)["x"]([-7, 1, 3] + [0] * (degree - 3) + [1]).hensel_lift(0)
    return sum(abs(c) for c in z.algebraic_dependency(degree, 25 * degree // 3) or [])


def gauss_sums(Qp: Qp, p: int) -> int:
    K = Qp(p)
    return sum(int((K(a) / (p - 1)).gamma().lift(4)) for a in range(p - 1))


def large_root(Qp: Qp, n: int) -> int:
    return int((Qp(11)(5)**n).sqrt().lift(20))**2 % 11**20


def mahler(Qp: Qp, n: int) -> int:
    K = Qp(5)
    row, total = [1 / K(1 + 5 * k) for k in range(n)], K(0)
    while row:
        total += row[0]
        row = [b - a for a, b in itertools.pairwise(row)]
    return int(total.lift(20))


def elimination(Qp: Qp, n: int) -> int:
    K = Qp(1009)
    a = [[1 / K(i + j + 1) for j in range(n)] for i in range(n)]
    for k, i in itertools.combinations(range(n), 2):
        factor = a[i][k] / a[k][k]
        for j in range(k + 1, n):
            a[i][j] -= factor * a[k][j]
    return int(a[-1][-1].lift(20))


def formal_group(Qp: Qp, n: int) -> int:
    K = Qp(7)
    t, r = K["t"].gen(), K(1) / 3
    w, modulus = t**3, t**n
    for _ in range(n // 4):
        w = (t**3 + r * t * w * w + 2 * w * w * w) % modulus
    return int(w(1).lift(20))


def point_multiples(Qp: Qp, n: int) -> int:
    K = Qp(1000003)
    x, y = K(Fraction(129, 100)), K(Fraction(-383, 1000))
    for _ in range(n):
        slope = (y - 5) / (x - 3)
        x = slope * slope - x - 3
        y = slope * (3 - x) - 5
    return int(x.lift(20))


def tate_valuations(Qp: Qp, n: int) -> int:
    K, total = Qp(5), 0
    for i in range(1, n + 1):
        a, b = K(25 * i), K(125 * (i + 1))
        while a.has_valuation_at_least(4) and b.has_valuation_at_least(6):
            a, b = a / 5**4, b / 5**6
        total += int((4 * a**3 + 27 * b**2).valuation())
    return total


def harmonic_sum(Qp: Qp, n: int) -> int:
    K = Qp(7)
    return int(sum((1 / K(k)**2 for k in range(1, n + 1) if k % 7), K(0)).lift(20))


def matrix_recurrence(Qp: Qp, n: int) -> int:
    K = Qp(7)
    step = xp.Matrix(K, [[1, 2, 0], [0, 1, 3], [5, 0, 1]]) / 3
    a = step
    for _ in range(n):
        a = a * step + step
    return int(a.trace().lift(20))


def chebyshev(Qp: Qp, n: int) -> int:
    x = Qp(7)["x"].gen() / 3
    before, f = x**0, x
    for _ in range(n):
        before, f = f, 2 * x * f - before
    return int(f(5).lift(20))


def tower_iteration(Qp: Qp, n: int) -> int:
    z = t = Qp(3).extension("x^6 + 3*x + 3").gen()
    for _ in range(n):
        z = z * z + t + 1
    return int(z.trace().lift(10))


def logarithms(Qp: Qp, n: int) -> int:
    K = Qp(7)
    return sum(int(K(7 * k + 2).log().lift(20)) for k in range(n))


def _dense_series(Qp: Qp, n: int) -> xp.PowerSeries:
    K = Qp(7)
    return K[["t"]]([i * i + 1 for i in range(n)]) * K(2).sqrt()


def _all_digits(f: xp.PowerSeries, n: int) -> int:
    head = f.truncate(n)
    head.refine(100)
    return int(head[n - 1].lift(100))


def series_product(Qp: Qp, n: int) -> int:
    f = _dense_series(Qp, n)
    return _all_digits(f * (f + 1), n)


def series_inverse(Qp: Qp, n: int) -> int:
    return _all_digits(1 / _dense_series(Qp, n), n)


def series_exponential(Qp: Qp, n: int) -> int:
    f = _dense_series(Qp, n)
    return _all_digits((7 * f.parent().gen() * f).exp(), n)


def formal_logarithm(Qp: Qp, digits: int) -> int:
    """On y^2 = x^3 - 2, at twice (3, 5), which is in the kernel of reduction at 5."""
    K = Qp(5)
    x, y = Fraction(129, 100), Fraction(-383, 1000)
    t = K[["t"]].gen()
    w = t.parent().fixed_point(lambda w: t**3 - 2 * w**3)
    return int((1 / (1 + 6 * w * w)).integral()(K(-x / y)).lift(digits))


def zeta_value(Qp: Qp, digits: int) -> int:
    return int((37 * xp.kubota_leopoldt(Qp(37)(Fraction(9, 4)))).lift(digits))
