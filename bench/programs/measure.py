#!/usr/bin/env python3
"""Runs the programs of workloads.py on both engines, each in a process of its own, and prints their tables.

    measure.py [--small] [WORD...]     only the programs whose names hold one of the words

The peers are optional: GP, and the Sage whose Python is named by SAGE_PYTHON.
"""
import json
import os
import resource
import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import exactpadics as xp
import workloads

ENGINES = ("epoch", "getter")
SMALL = "--small" in sys.argv
# A size, and the most that time and memory may grow from a tenth of it.
GROWTH = {
    "horner": (2500, None, 15), "monomials": (2500, None, 15), "two_variables": (2000, None, 15),
    "linear_factors": (1000, None, 15), "read_matrix": (141**2, 15, 15), "equalities": (4000, 20, None),
    "own_operations": (1000, 20, None), "own_lossy_operations": (1000, 20, None), "long_factors": (200_000, 25, None),
    "series_product": (20_000, 20, 12), "series_inverse": (20_000, 20, 12), "series_exponential": (20_000, 20, 12)}
# The sizes, and the most that our time may be over the peer's.
BESIDE_PEERS = {
    "slopes": ([50], 1), "hilbert_symbols": ([10_000], 20), "dyadic_symbols": ([100], 1), "iteration": ([200_000], 3),
    "dependence": ([30], 1), "gauss_sums": ([6211], 2), "large_root": ([10**7], None), "mahler": ([150, 500], None),
    "elimination": ([30, 65], None), "formal_group": ([100, 300], None), "point_multiples": ([1000, 10_000], None),
    "tate_valuations": ([2000, 20_000], None), "harmonic_sum": ([10_000, 100_000], None),
    "matrix_recurrence": ([2000, 20_000], None), "chebyshev": ([300, 1000], None),
    "tower_iteration": ([2000, 20_000], None), "logarithms": ([2000, 20_000], None),
    "series_product": ([2000], 1), "series_inverse": ([2000], 1), "series_exponential": ([2000], 1),
    "formal_logarithm": ([400], 2), "zeta_value": ([100], 1)}
KEDLAYA_MEGABYTES = 142
GAUSS_TABLE = """
import sys, timeit
from sage.all import Zp
from sage.rings.padics.padic_generic_element import gauss_table
p = int(sys.argv[1])
print(0, min(timeit.repeat(lambda: gauss_table(p, 1, 4, False), number=1, repeat=5)))
"""


class Run(NamedTuple):
    answer: int
    seconds: float
    megabytes: float = 0


def run_here(name: str, engine: str, size: str) -> None:
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    start = time.perf_counter()
    answer = getattr(workloads, name)(partial(xp.Qp, engine=engine), int(size))
    seconds = time.perf_counter() - start
    print(json.dumps([answer, seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024]))


def ours(name: str, size: int) -> list[Run]:
    """The median of three runs on each engine. The engines must agree."""
    def once(engine: str) -> Run:
        return Run(*json.loads(subprocess.check_output([sys.executable, __file__, "--here", name, engine, str(size)])))
    runs = [[once(engine) for _ in range(1 if SMALL else 3)] for engine in ENGINES]
    if runs[0][0].answer != runs[1][0].answer:
        sys.exit(f"the engines disagree on {name}")
    return [Run(each[0].answer, median(r.seconds for r in each), median(r.megabytes for r in each)) for each in runs]


def peer(name: str, size: int) -> Run | None:
    if name == "gauss_sums" and "SAGE_PYTHON" in os.environ:
        output = subprocess.check_output([os.environ["SAGE_PYTHON"], "-c", GAUSS_TABLE, str(size)], text=True)
    elif name != "gauss_sums" and shutil.which("gp"):
        command = ["gp", "-q", "-f", "-s", "400M", str(Path(__file__).with_name("peers.gp"))]
        output = subprocess.check_output(command, input=f"measure({name}, {size})", text=True)
    else:
        return None
    return Run(int(output.split()[0]), float(output.split()[1]))


def judged(measured: float, target: int | None) -> str:
    return f"{measured:.3g}" + ("" if target is None or measured <= target else f", MISSED {target}")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def main(words: list[str]) -> None:
    def is_chosen(name: str) -> bool:
        return not words or any(word in name for word in words)

    header("Program", "Size", "Engine", "ms", "MB", "Growth of time", "Growth of memory")
    for name in filter(is_chosen, GROWTH):
        size, most_time, most_memory = GROWTH[name]
        size //= 10 if SMALL else 1
        for engine, less, more in zip(ENGINES, ours(name, size // 10), ours(name, size)):
            row(name, size, engine, f"{1000 * more.seconds:.0f}", f"{more.megabytes:.1f}",
                judged(more.seconds / less.seconds, most_time),
                judged(max(more.megabytes, 1) / max(less.megabytes, 1), most_memory))  # below 1 MB it is all noise
    prime = 11 if SMALL else 101
    for engine, run in zip(ENGINES, ours("kedlaya", prime) if is_chosen("kedlaya") else []):
        row("kedlaya", prime, engine, f"{1000 * run.seconds:.0f}", judged(run.megabytes, KEDLAYA_MEGABYTES), "", "")

    header("Program", "Size", "Peer, ms", "Epochs / peer", "Getters / peer")
    for name in filter(is_chosen, BESIDE_PEERS):
        sizes, target = BESIDE_PEERS[name]
        for size in sizes[:1] if SMALL else sizes:
            runs, theirs = ours(name, size), peer(name, size)
            if theirs is None:
                continue
            if name != "gauss_sums" and theirs.answer != runs[0].answer:  # Sage's table is scaled in its own way
                sys.exit(f"the peer disagrees on {name}")
            row(name, size, f"{1000 * theirs.seconds:.3g}", *[judged(r.seconds / theirs.seconds, target) for r in runs])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--here"]:
        run_here(*sys.argv[2:])
    else:
        main([word for word in sys.argv[1:] if not word.startswith("--")])
