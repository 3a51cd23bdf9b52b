"""The examples in the docstrings and in the manual print what they say, and the stubs name what the module has."""
import ast
import doctest
import inspect
import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

import exactpadics as xp
from exactpadics import _core

ROOT = Path(__file__).parents[2]


def documented():
    for owner in [xp, *(getattr(xp, name) for name in xp.__all__)]:
        members = [member for name, member in vars(owner).items() if name[0] != "_"] if inspect.isclass(owner) else []
        for thing in [owner, *members]:
            if ">>>" in (thing.__doc__ or ""):
                yield pytest.param(inspect.getdoc(thing), id=getattr(thing, "__name__", "?"))


def run(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0 and result.failed == 0


@pytest.mark.parametrize("text", documented())
def test_a_docstring_is_true(text, engine):
    run(text, {**vars(xp), "Fraction": Fraction, "Qp": lambda p, engine=engine: xp.Qp(p, engine=engine)})


PAGES = [ROOT / "README.md", *sorted(page for page in ROOT.glob("docs/*.md") if "```pycon" in page.read_text("utf-8"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_true(page):
    run("\n".join(re.findall(r"^```pycon\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)), {})


def test_the_notebook_runs_and_draws():
    names, shown = {}, []
    for cell in json.loads((ROOT / "docs" / "prime-to-group.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = cell["source"]
            exec("".join(statements), names)
            shown.append(eval(last, names))
    assert shown[0] == [(8, 1)] and shown[-1][:2] == ("8T17", 32)  # as in the table of Jones and Roberts
    assert [value._repr_svg_()[:4] for value in shown[2:4]] == ["<svg"] * 2


def test_the_stubs_have_the_public_names_and_each_has_a_docstring():
    def stubbed(body):
        names = (getattr(node, "name", None) or getattr(getattr(node, "target", None), "id", "_") for node in body)
        return {name for name in names if name[0] != "_"}

    def public(owner):
        return {name for name in vars(owner) if name[0] != "_"}

    tree = ast.parse(Path(xp.__file__).with_name("_core.pyi").read_text())
    assert stubbed(tree.body) == public(_core)
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            owner = getattr(_core, node.name)
            assert stubbed(node.body) == public(owner), node.name
            methods = [getattr(owner, name) for name in public(owner)]
            assert all(len(m.__doc__.strip().splitlines()) > 1 for m in methods if callable(m)), node.name
