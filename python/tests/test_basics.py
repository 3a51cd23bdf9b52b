"""Residues, the engines' controls, display, and the words of errors."""
import inspect
import pickle
from fractions import Fraction

import pytest

import exactpadics as xp


def test_a_residue_ring_lists_each_class_once(engine):
    L = xp.Qq(4, "w", engine=engine).extension("t^2 - 2w", "t")
    ring = L.residue_ring(3)
    classes = list(ring)
    units = [r for r in classes if r.is_unit()]
    assert len(classes) == len(set(classes)) == 64 and len(units) == 48
    assert all(r**48 == 1 == r * r**-1 and r.parent() == ring and ring(L(r)) == r for r in units)
    assert pickle.loads(pickle.dumps(units[5])) == units[5]
    for action in [lambda: units[0] + L(1).residue(), lambda: ring(L(1).residue()), lambda: (1 / L.gen()).residue()]:
        with pytest.raises(xp.Error):
            action()


def test_residual_polynomials_and_the_forms_of_a_field(engine):
    K = xp.Qp(3, engine=engine)
    assert K["x"]("x^3 + 6x + 27").residual_polynomials() == [[1, 2], [2, 1]]
    L = K.extension("x^4 + 9", "a")
    M, there, back = L.two_step_form()
    assert (M.e(), M.base().f()) == (2, 2) and back(there(L.gen())) == L.gen() and L.is_tamely_ramified()
    assert L.transition_function() == M.base().transition_function() * M.transition_function()
    assert (L.gen()**4).descend(K) == -9 and L.gen().descend(K) is None and L.gen() not in K
    assert abs(L.gen()**2) == Fraction(1, 3) and abs(L.gen()) == pytest.approx(3**-0.5)


def test_substitution_and_slices(engine):
    K = xp.Qp(7, engine=engine)
    (a, b), t = K["a, b"].gens(), K["t"].gen()
    assert (a * a + b)(t + 1, 3) == t * t + 2 * t + 4 and (a * a + b)(2, a - b) == a - b + 4
    M = xp.Matrix(K, [[1, 2, 3], [4, 5, 6]])
    assert M[::-1, [0, -1]].lift(1) == [[4, 6], [1, 3]] and M[1:].lift(1) == [[4, 5, 6]] and M[0, 1:].ncols() == 2


def test_a_generator_answers_to_the_variable_of_its_polynomial(engine):
    L = xp.Qp(7, engine=engine).extension("b^3 - 7")
    M = L.extension("c^2 - b")
    assert L("b") == L.gen() and M("c^2 - b") == 0 and L["y"]("y - b")(0) == -L.gen()


def test_the_engines_can_be_steered_and_watched():
    x = xp.Qp(5)(1) / 3
    y = x * x + 1
    assert xp.with_dependencies(y, [x], fast=True).lift(2) == 15  # 10/9 modulo 25
    assert xp.statistics(lambda: y.lift(500)).updates > 0 and xp.statistics(lambda: y.lift(500)).updates == 0
    assert xp.to_graphviz(y).startswith("digraph")
    xp.set_max_epoch(x, 10)
    with pytest.raises(xp.PrecisionError):
        y.lift(2000)
    K = xp.Qp(5, engine="getter")
    small = xp.operation(K, lambda a: (a + 5**200) - a, K(1) / 3)
    with xp.limit(strategy=[10, 20]), pytest.raises(xp.PrecisionError):
        small.valuation()
    with xp.limit(strategy=lambda n: n + 150):
        assert small.valuation() == 200
    with pytest.raises(xp.InputError, match="epoch engine"):
        xp.current_epoch(small)


def test_the_user_sets_the_digits_that_are_shown(engine):
    K = xp.Qp(7, engine=engine)
    old = xp.set_displayed_digits(2)
    try:
        assert repr(K(2).sqrt()) == "3 + 7 + O(7^2)" and repr(K(7)**10**6) == "7^1000000 + O(7^1000002)"
        assert xp.Matrix(K, [[-1, Fraction(1, 2)]])._latex_() == r"\begin{pmatrix}-1 & \frac{1}{2}\end{pmatrix}"
    finally:
        xp.set_displayed_digits(old)


def test_help_and_errors_name_nothing_of_cpp():
    owners = [getattr(xp, name) for name in xp.__all__]
    members = [getattr(owner, name) for owner in owners if inspect.isclass(owner) for name in vars(owner)]
    for thing in filter(callable, owners + members):
        assert not any(word in (thing.__doc__ or "") for word in ("::", "_core")), thing
    for action, words in [(lambda: xp.Qp(7)(2).lift("a"), r"lift\(\), which takes precision: int"),
                          (lambda: xp.Matrix(3), r"Matrix\(\), which takes field: Field"),
                          (lambda: xp.Qp(7)(2) + 0.5, "'exactpadics.Element' and 'float'")]:
        with pytest.raises(TypeError, match=words):
            action()
