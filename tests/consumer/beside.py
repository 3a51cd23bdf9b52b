"""Uses the installed package beside other users of NTL or GMP, in either order of import.

    beside.py MODULE...     any of gmpy2, flint, cypari2 and sage.all
"""
import subprocess
import sys

OURS = """
import exactpadics as xp
x = xp.Qp(2**89 - 1)["x"].gen()
assert len((x**90 - 1).factor()) > 1 and xp.Qp(7)(2).sqrt().lift(5000)**2 % 7**5000 == 2
assert xp.Qp(2)["x"]("x^8 + 2x^2 + 2").galois_group().label() == "8T44"
"""
THEIRS = {
    "gmpy2": "import gmpy2\nassert gmpy2.isqrt(gmpy2.mpz(7)**10000) == 7**5000\n",
    "flint": "import flint\nassert len(flint.fmpz_poly([-1] + [0] * 59 + [1]).factor()[1]) == 12\n",
    "cypari2": "import cypari2\nassert len(cypari2.Pari()('x^60 - 1').factor()[0]) == 12\n",
    "sage.all": "from sage.all import GF, PolynomialRing\n"
                "t = PolynomialRing(GF(2**89 - 1), 't', implementation='NTL').gen()\n"
                "assert (t**90 - 1).factor().prod() == t**90 - 1\n",
}

for module in sys.argv[1:]:
    for first, second in [(OURS, THEIRS[module]), (THEIRS[module], OURS)]:
        subprocess.run([sys.executable, "-c", (first + second) * 2], check=True)
    print(f"It works beside {module}.")
