"""Exact fields as parents of Sage. These tests need Sage's Python; .ci/sage runs them."""
import re
from pathlib import Path

import pytest

import exactpadics as xp

sage = pytest.importorskip("sage.all")
sagemath = pytest.importorskip("exactpadics.sagemath")
x = sage.polygen(sage.QQ)


def fields(engine):
    K, U = sagemath.ExactQp(7, engine=engine), sagemath.ExactQq(9, "w", engine=engine)
    return [K, K.extension(x**3 - 7, "b"), U, U.extension([-3 * U.gen(), 0, 1], "t")]


def test_the_fields_pass_sages_test_suite(engine):
    for field in [*fields(engine), sagemath.ExactQp(2, engine=engine).extension(x**4 - x**2 + 5, "a")]:
        sage.TestSuite(field).run(raise_on_failure=True)


def test_values_go_out_and_come_back_with_their_digits(engine):
    for field in fields(engine):
        number = (field.gen() + 5) / field.uniformizer()**3 + field.random_element(1)
        back = field(number.to_sage(11))
        assert back.coordinate_lifts(11) == number.coordinate_lifts(11)
        with pytest.raises(xp.PrecisionError):
            back.coordinate_lifts(12)
        if field.base_field() is field.prime_field():
            assert field(number.to_pari(11)).coordinate_lifts(11) == number.coordinate_lifts(11)
    K, L = fields(engine)[:2]
    for stranger in [sage.Qp(5)(1), sage.pari("1 + O(5)"), sage.Qp(7).extension(x**3 - 14, names="b").gen(),
                     sage.pari("Mod(b, b^3 - 14)"), sage.GF(7)(1), sage.RR(1)]:
        with pytest.raises(TypeError):
            L(stranger)
    assert K(L(3)) == 3 and hash(L(3)) == hash(K(3)) == hash(3)


def test_polynomials_groups_and_completions(engine):
    K, L = fields(engine)[:2]
    assert len((x**3 - 7).roots(L)) == 3 and (x**3 - 7).change_ring(K).is_irreducible()
    group = xp.Qp(2, engine=engine)["x"]("x^4 + 2x + 2").galois_group()
    assert group.to_sage().is_isomorphic(sage.SymmetricGroup(4))
    F = sage.NumberField(x**2 - 2, "r").extension(x**2 - 7, "s")
    for prime in F.primes_above(7):
        field, embed = K.completion(prime)
        assert field.absolute_e() == 2 and embed(F.gen())**2 == 7
        assert all(embed(3 + sign * F(F.base_field().gen())).valuation() ==
                   (3 + sign * F(F.base_field().gen())).valuation(prime) for sign in (1, -1))


def test_the_sage_column_of_the_migration_table_runs(tmp_path):
    from sage.repl.preparse import preparse

    page = (Path(__file__).parents[2] / "docs" / "migrating.md").read_text("utf-8")
    rows = [re.split(r"(?<!\\)\|", line)[3] for line in page.splitlines() if line.startswith("|")]
    entries = [entry for row in rows for entry in re.findall("`(.*?)`", row)]
    assert len(entries) > 30
    for entry in entries:
        K = sage.Qp(7)
        names = {**vars(sage), "p": sage.ZZ(7), "n": 20, "d": 2, "k": 2, "m": 5, "K": K, "a": K(8), "b": K(2),
                 "x": K(7), "f": K["x"](x**2 + 1), "g": K["x"](x), "L": sage.Qq(sage.ZZ(49), names="w"),
                 "file": str(tmp_path / "a"),
                 "A": sage.matrix(K, [[1, 2], [3, 4]])}
        names.update({"a.exp()": {"a": K(7)}, "f.hensel_lift(a)": {"f": K["x"](x**2 - 8)},
                      "f.reverse()": {"f": K[["t"]]([0, 1, 1])},
                      "hilbert_symbol(a, b, p)": {"a": 3, "b": 7}}.get(entry, {}))
        exec(preparse(entry), names)
