"""Each part of the library, through Python, against identities."""
import pickle
from fractions import Fraction

import pytest

import exactpadics as xp


def test_a_tower_has_its_invariants_norms_and_maps(engine):
    K = xp.Qp(2, engine=engine)
    U = K.extension("x^2 + x + 1", name="w")
    L = U.extension("x^3 - 2", name="t")
    t, w = L.gen(), U.gen()
    assert (L.absolute_e(), L.absolute_f(), L.discriminant_valuation(K), L.upper_breaks(K)) == (3, 2, 4, [0, 1])
    assert (1 + t).norm(K) == 9 and K(t**3) == 2 and t.minpoly(K) == K["x"]("x^3 - 2")
    turn = L.hom([w * t])
    assert turn**3 == turn * ~turn and turn(t * t) == w * w * t * t and len(L.automorphisms(K)) == 6
    assert L.fixed_field([turn]).field == U and L.canonical_form()[0].polynomials == ("w^2 + w + 1", "t^3 + 2")
    assert L.is_norm(K(4)) and L.solve_norm_equation(K(2)) is None and L.solve_norm_equation(K(3)).norm(K) == 3
    assert [a.parent().degree() for a in xp.Qp(5, engine=engine).completions([-2, 0, 0, 1])] == [1, 2]
    with pytest.raises(xp.DomainError):
        K(t)


def test_canonical_fields_are_equal_when_the_fields_are_isomorphic(engine):
    def form(p, text):
        return xp.Qp(p, engine=engine).extension(text).canonical_form()[0]

    # -1 and 7 differ by a square in Q_2, and 3 does not.
    assert form(2, "x^2 + 1") == form(2, "x^2 - 7") != form(2, "x^2 - 3")
    assert not form(2, "x^2 + 1") != form(2, "x^2 - 7")
    assert form(2, "x^4 + 1") in set(xp.Qp(2, engine=engine).extensions(4))
    assert form(2, "x - 1") != form(3, "x - 1")


def test_matrices_have_their_normal_forms(engine):
    K = xp.Qp(7, engine=engine)
    r = K(2).sqrt()
    a = xp.Matrix(K, [[r, 2, 7], [1, r, 0], [0, 0, 49]])
    d, u, v = a.smith_form()
    assert u * a * v == d and a.rank() == 2 and a @ a.right_kernel()[0] == [0, 0, 0]
    form, transformation = a.hermite_form(True)
    assert transformation * a == form and a[-1, -1] == 49 and len(list(a)) == 3
    assert all(a * x == [value * c for c in x] for value, basis, _ in a.eigenvectors_right() for x in basis)
    b = a + xp.Matrix.identity(K, 3)
    assert b * b.solve_right([1, 2, r]) == [1, 2, r] and (2 * b**-2 * b * b / 2).trace() == 3


def test_roots_factors_and_solutions_lift(engine):
    K = xp.Qp(7, engine=engine)
    x = K["x"].gen()
    assert (x**2 - 2).hensel_lift(3).lift(3) == 108 and (x**4 - 1).hensel_lift(x**2 + 8) == x**2 + 1
    a, b = K["a", "b"].gens()
    u, v = xp.hensel_lift([a**2 + b - 3, a * b - 3], [3, 1])
    assert u * u + v == 3 and u * v == 3


def test_galois_groups_act_on_roots_and_lists_add_up(engine):
    K = xp.Qp(2, engine=engine)
    action = K["x"]("x^4 - 2").galois_action()
    assert sorted(action.automorphisms) == sorted(action.group) and action.group.label() == "4T3"
    assert all(s(action.roots[0]) == action.roots[a[0]] for a, s in action.automorphisms.items())
    assert sum(Fraction(4, L.automorphisms) for L in K.extensions(4)) == K.count_extensions(4) == 107
    polygon = action.field.base_field().ramification_polygon(K)
    assert {L.discriminant_valuation for L in K.extensions(4, ramification_polygon=polygon)} == {11}


def test_operations_can_be_written_in_python(engine):
    K = xp.Qp(5, engine=engine)
    assert xp.operation(K, lambda a, b: a / b, 1, K(5**90 + 1) - 1).lift(3) == Fraction(1, 5**90)

    def geometric(field):
        n = field.precision()
        return field(sum(5**k for k in range(n))) + field.O(n)

    assert (4 * xp.operation(K, geometric) + 1).has_valuation_at_least(700)

    def fails_when_precise(a):
        if failing and a.precision_absolute() > 500:
            raise KeyError("mine")
        return a * a

    failing = True
    square = xp.operation(K, fails_when_precise, Fraction(1, 3))
    with pytest.raises(KeyError):
        square.lift(1000)
    failing = False
    assert square.lift(1000) == pow(9, -1, 5**1000)
    with pytest.raises(TypeError):
        xp.operation(K, lambda a: 3.0, 1).lift(5)


def test_operations_take_polynomials_matrices_and_exact_numbers(engine):
    K = xp.Qp(7, engine=engine)
    r, x = K(2).sqrt(), K["x"].gen()
    assert xp.operation(K, lambda a: a.sqrt() * r + r / a - r, 2 * 49).lift(50) == (7 * r * r + r / 98 - r).lift(50)
    g = xp.operation(K, lambda f, a: f.derivative() * f - r * f(a), x**2 + r, 3, degree=3)
    assert [c.lift(40) for c in g] == [c.lift(40) for c in 2 * x**3 + 2 * r * x - r * (9 + r)]
    swapped = xp.operation(K, lambda a: [[a[1][1], 0], [r, a[0][0]]], xp.Matrix(K, [[r, 2], [3, 4]]), shape=(2, 2))
    assert swapped.determinant().lift(40) == (4 * r).lift(40)
    assert xp.operation(K, lambda a: 5 if a.is_definitely_zero() else a, 0).lift(9) == 5
    assert xp.operation(K, lambda a: a.add_bigoh(a.precision_absolute() + 1), 0).lift(9) == 0
    with pytest.raises(xp.DomainError):
        xp.operation(K, lambda a: a.sqrt(), 3).lift(5)


def test_series_mix_with_everything_and_survive_pickling(engine):
    K = xp.Qp(5, engine=engine)
    R = K[["t"]]
    t, r = R.gen(), K(-1).sqrt()
    f = (r + K["t"].gen()) / (1 - t) - Fraction(1, 2) * t**-1
    assert (f[-1], f[0], f[9]) == (Fraction(-1, 2), r, r + 1) and f.parent() == R
    assert pickle.loads(pickle.dumps(f))[30] == xp.loads(xp.dumps([f]), engine=engine)[0][30] == r + 1
    assert K["x"]("x^2 + 1")(t.exp())[3] == Fraction(4, 3) and K(3) == R(3) != t
    assert t.exp()._repr_latex_().startswith(r"$1 + t + \frac{1}{2} t^{2}") and r"\cdots" in t.exp()._latex_()
    for wrong in (lambda: t + K[["s"]].gen(), lambda: t * K["x"].gen(), lambda: list(t), lambda: t == 0.5):
        with pytest.raises(TypeError):
            wrong()
    a = xp.Matrix(K, [[5, 5], [0, 10]])
    assert xp.infinite_sum(K, lambda n: a**n, bound=lambda n: n)[0, 1].lift(30) == K(Fraction(5, 36)).lift(30)
    assert xp.limit_of(K, lambda n: K["y"]([5**n, 1]), bound=lambda n: n).to_string(30) == "y"
