#!/usr/bin/env python3
"""The cost of the Python package.

    from_python.py additions                 the paper's Table 1, beside Sage; run it with Sage's Python
    from_python.py coleman                   Coleman integrals in genus 2, beside Sage; likewise
    from_python.py factoring TIMER REQUESTS  each factor request of a JSON lines file, beside exactpadics_factor_timer
"""
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from statistics import geometric_mean, median
from typing import Any, Literal

import exactpadics as xp

PRECISIONS = [2**k for k in range(1, 17)]
QUINTIC = [1, 1, 3, 1, 2, 1]
ENDS = [(0, 1), (1, 3)]
Pairs = list[tuple[int, int]]


def total_of(first: list[Any], pairs: Pairs) -> Any:
    numbers = list(first)
    for j, k in pairs:
        numbers.append(numbers[j] + numbers[k])
    return sum(numbers[1:], numbers[0])


def exact(engine: Literal["epoch", "getter"], first: list[Fraction], pairs: Pairs, precisions: list[int]) -> int:
    total = total_of(list(map(xp.Qp(2, engine=engine), first)), pairs)
    return [int(total.lift(n)) for n in precisions][-1]


def fixed(kind: str, first: list[Fraction], pairs: Pairs, precisions: list[int]) -> int:
    from sage.all import QQ, Qp, Zp
    rings = [Qp(2, n) if kind == "Qp" else Zp(2, n, type="fixed-mod") for n in precisions]
    totals = [total_of([ring(QQ((q.numerator, q.denominator))) for q in first], pairs) for ring in rings]
    return int(totals[-1].lift()) % (1 << precisions[-1])


def relaxed(first: list[Fraction], pairs: Pairs, precisions: list[int]) -> int:
    from sage.all import QQ, QpER
    total = total_of([QpER(2)(QQ((q.numerator, q.denominator))) for q in first], pairs)
    return [int(total.lift(n)) for n in precisions][-1]


def additions() -> None:
    rows: dict[str, Callable[[list[Fraction], Pairs, list[int]], int]] = {
        "Sage Qp": partial(fixed, "Qp"), "Sage fixed-mod Zp": partial(fixed, "Zp"),
        "epochs": partial(exact, "epoch"), "getters": partial(exact, "getter")}
    paper, dense = [Fraction(1), Fraction(2)], [Fraction(1, 3), Fraction(2, 7)]
    # Relaxed numbers go digit by digit and recurse, so they get fewer of both.
    for title, first, count, precisions, runs in [
            ("the paper's input", paper, 10_000, PRECISIONS, rows), ("dense", dense, 10_000, PRECISIONS, rows),
            ("dense, 2,000 numbers to 2^10 digits", dense, 2000, PRECISIONS[:10], rows | {"Sage QpER": relaxed})]:
        times: dict[str, list[float]] = {}
        for seed in range(10):
            choose = random.Random(seed).randrange
            pairs = [(choose(i), choose(i)) for i in range(2, count)]
            answers = set()
            for name, run in runs.items():
                start = time.perf_counter()
                answers.add(run(first, pairs, precisions))
                times.setdefault(name, []).append(time.perf_counter() - start)
            if len(answers) != 1:
                sys.exit("the rows disagree")
        print(f"{title}:", ", ".join(f"{name} {1000 * median(seconds):.1f} ms" for name, seconds in times.items()))


def our_integrals(engine: Literal["epoch", "getter"], p: int, digits: int) -> list[int]:
    curve = xp.HyperellipticCurve(xp.Polynomial(xp.Qp(p, engine=engine), QUINTIC))
    start, end = (curve(x, y) for x, y in ENDS)
    return [int(value.lift(digits)) for value in curve.coleman_integrals_on_basis(start, end)]


def sage_integrals(p: int, digits: int) -> list[int]:
    from sage.all import QQ, HyperellipticCurve, Qp
    curve = HyperellipticCurve(QQ["x"](QUINTIC)).change_ring(Qp(p, digits + 1))
    return [int(value.add_bigoh(digits).lift())
            for value in curve.coleman_integrals_on_basis(*(curve(*end) for end in ENDS))]


def coleman() -> None:
    for p in (11, 31):
        runs: dict[str, Callable[[int, int], list[int]]] = {
            "epochs": partial(our_integrals, "epoch"), "getters": partial(our_integrals, "getter"),
            "Sage": sage_integrals}
        times: dict[str, list[float]] = {}
        for _ in range(5):
            answers = set()
            for name, run in runs.items():
                start = time.perf_counter()
                answers.add(tuple(run(p, 10)))
                times.setdefault(name, []).append(time.perf_counter() - start)
            if len(answers) != 1:
                sys.exit("the rows disagree")
        print(f"p = {p}:", ", ".join(f"{name} {1000 * median(seconds):.1f} ms" for name, seconds in times.items()))


def factoring(timer: str, path: str) -> None:
    ratios = []
    totals = [0.0, 0.0]
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # the two sides take turns on one core
    with subprocess.Popen([timer], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as peer, \
            open(path, encoding="utf-8") as lines:
        assert peer.stdin and peer.stdout
        for line in lines:
            request = json.loads(line).get("request", json.loads(line))
            if request["command"] != "factor" or request.get("ext"):
                continue
            p, precision, text = int(request["p"]), request.get("prec", 20), request["input"]
            ours, theirs = [], []
            for _ in range(15):
                print(p, precision, text, file=peer.stdin, flush=True)
                theirs.append(float(peer.stdout.readline()))
                f = xp.Qp(p)["x"](text)
                start = time.perf_counter()
                for factor, _ in f.factor():
                    factor.refine(precision)
                ours.append(time.perf_counter() - start)
            ratios.append(median(ours) / median(theirs))
            totals = [totals[0] + median(ours), totals[1] + median(theirs)]
    print(f"Python / C++ on {len(ratios)} polynomials: in all {totals[0] / totals[1]:.2f}, "
          f"geometric mean {geometric_mean(ratios):.2f}, greatest {max(ratios):.2f}")


if __name__ == "__main__":
    if sys.argv[1:] == ["additions"]:
        additions()
    elif sys.argv[1:] == ["coleman"]:
        coleman()
    elif len(sys.argv) == 4 and sys.argv[1] == "factoring":
        factoring(*sys.argv[2:])
    else:
        sys.exit(__doc__)
