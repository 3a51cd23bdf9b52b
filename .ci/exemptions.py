#!/usr/bin/env python3
"""Takes out of a released source tree the assertions of faults that have since been corrected.

    exemptions.py COMMIT TREE

An exemption that does not match its file exactly is an error, so none can outlive its text.
"""
import sys
from pathlib import Path
from typing import NamedTuple


class Exemption(NamedTuple):
    releases: tuple[str, ...]
    file: str
    old: str
    new: str
    reason: str


FIRST, SECOND = "48a6102", "7d4fef1"

EXEMPTIONS = [
    Exemption((SECOND,), "tests/program_test.sh",
              '"$program" batch endless.jsonl >>', 'env --default-signal=INT "$program" batch endless.jsonl >>',
              "A script's background job ignores SIGINT, and the test relied on the program overriding that."),
]

EXEMPTIONS += [
    Exemption((FIRST, SECOND), "tests/parse_test.cpp", '{"3 + O(5^2)", "finite precision"}',
              '{"3 + O(3^2)", "power of p"}',
              "Input of finite precision was refused, and is now read."),
    Exemption((SECOND,), "python/tests/test_mathematics.py", "lambda a: 3, 1)", "lambda a: 3.0, 1)",
              "A rule that returned an exact number was refused, and now has that result."),
    Exemption((SECOND,), "python/tests/test_habits.py", "x^{10} + 2 + O(5^{20})$", "x^{10} + 2$",
              "An exact polynomial was shown as if only 20 of its digits were known."),
]

# These show an undecided search by an identity that is now proved. Each assertion stays, and gets another example:
# `opaque(x)` of tests/opaque.hpp equals x but is not proved to, and Morita's gamma(1/2)^2 is 1 or -1.
NOW_DECIDED = "The example of an undecided search now has a result."
BOTH = (FIRST, SECOND)
EXEMPTIONS += [Exemption(releases, file, old, new, NOW_DECIDED) for releases, file, old, new in [
    (BOTH, "docs/limits.md", "valuation(x - x,", "valuation(pow(gamma(x.field()(1) / 2), 2) - 1,"),
    (BOTH, "docs/tutorial.md", "exp(log(K(8))) - 8", "pow(gamma(K(1) / 2), 2) - 1"),
    (BOTH, "tests/program_test.sh", "log(2) - log(2)", "gamma(1/2)^2 + 1"),
    (BOTH, "tests/batch_test.cpp", "log(4) - log(4)", "gamma(1/2)^2 - 1"),
    ((SECOND,), "python/tests/test_habits.py", "K(5).exp().log() == 5", "(K(1) / 2).gamma()**2 == -1"),
    ((SECOND,), "tests/custom_engine_test.cpp", "400) - log(K(6))", "400) - opaque(log(K(6)))"),
    (BOTH, "tests/equality_test.cpp", "exp(log(K(8))) - 8", "opaque(K(8)) - 8"),
    # The algebra does not know that the trace of a root of unity is the sum of its powers. The bound does.
    (BOTH, "tests/equality_test.cpp", "high = pow(sqrt(K(2)), 20'000) - pow(K(2), 10'000)",
     "high = pow(trace(teichmuller(parse_extension(K, \"i^2 + 1\").generator())) + 2, 1000) - pow(K(2), 1000)"),
    (BOTH, "tests/factorization_test.cpp", "pow(x - log(K(4)), 2)", "(x - log(K(4))) * (x - opaque(log(K(4))))"),
    (BOTH, "tests/hensel_test.cpp", "log(K(4)) - log(K(4))", "log(K(4)) - opaque(log(K(4)))"),
    ((SECOND,), "tests/iteration_test.cpp", "a = exp(log(K(8)))", "a = opaque(K(8))"),
    (BOTH, "tests/limits_test.cpp", "valuation(x - x,", "valuation(x - opaque(x),"),
    (BOTH, "tests/matrices_test.cpp", "{unknown, unknown}", "{unknown, opaque(unknown)}"),
    ((SECOND,), "tests/normal_forms_test.cpp", "{{x, x}, {x, x}}", "{{x, x}, {x, opaque(x)}}"),
    (BOTH, "tests/numbers_test.cpp", "log(K(6)) - log(K(6))", "log(K(6)) - opaque(log(K(6)))"),
    (BOTH, "tests/strategy_test.cpp", "150)) - log(K(3))", "150)) - opaque(log(K(3)))"),
    (BOTH, "tests/strategy_test.cpp", "y + -y", "y + -opaque(y)"),
    (BOTH, "tests/systems_test.cpp", "{a * f, b * f}", "{a * f, b * (pow(x[0] + 2 * x[1], 2) - a * opaque(a))}"),
]]


def apply(commit: str, tree: Path) -> None:
    for exemption in EXEMPTIONS:
        if commit.startswith(exemption.releases):
            text = (tree / exemption.file).read_text(encoding="utf-8")
            if exemption.old not in text:
                sys.exit(f"{exemption.file} of {commit} does not hold: {exemption.old}")
            (tree / exemption.file).write_text(text.replace(exemption.old, exemption.new), encoding="utf-8")


if __name__ == "__main__":
    apply(sys.argv[1], Path(sys.argv[2]))
