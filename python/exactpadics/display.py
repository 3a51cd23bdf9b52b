"""LaTeX for notebooks and for Sage, from the usual notation."""
import re

from ._core import Matrix, PermutationGroup, TransitionFunction


def latex(value: object) -> str:
    if isinstance(value, Matrix):
        rows = (" & ".join(map(latex, row.strip(" [],")[1:-1].split(", "))) for row in str(value).splitlines())
        return r"\begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}"
    text = re.sub(r"[A-Za-z]\w+", _name, str(value))
    text = re.sub(r"\^(-?\d+)", r"^{\1}", text)
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return re.sub(r"\*(?=\d)", r" \\cdot ", text).replace("*", " ").replace("...", r"\cdots")


def _name(match: re.Match[str]) -> str:
    if prime := re.fullmatch(r"Q_(\d+)", match[0]):
        return r"\mathbb{Q}_{" + prime[1] + "}"
    if indexed := re.fullmatch(r"([A-Za-z])_?(\d+)", match[0]):
        return indexed[1] + "_{" + indexed[2] + "}"
    return r"\pi" if match[0] == "pi" else r"\mathit{" + match[0].replace("_", r"\_") + "}"


def notebook_latex(value: object) -> str:
    return f"${latex(value)}$"


def group_text(group: PermutationGroup) -> str:
    name = group.label() or f"on {group.degree()} points"
    return f"<{type(group).__name__} {name}, of order {group.order()}>"


def transition_text(phi: TransitionFunction) -> str:
    return "<TransitionFunction through " + ", ".join(f"({lower}, {upper})" for lower, upper in phi.vertices()) + ">"
