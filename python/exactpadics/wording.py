"""The docstrings and the TypeErrors that pybind11 writes, in Python's words."""
import re

_TYPES = {"NamedPolynomial": "Polynomial", "NamedSeries": "PowerSeries", "NamedMultivariate": "MultivariatePolynomial"}


def docstring(text: str) -> str:
    """Without C++ types, the name of the extension module, or the type of self."""
    text = re.sub(r"(?:\w+::)+(\w+)(?:<[\w:<>, ]*>)?", lambda match: _TYPES.get(match[1], match[1]), text)
    text = re.sub(r"self: [\w.]+", "self", text).replace("exactpadics._core.", "").replace("arg0", "value")
    return re.sub(r"\b(?:typing|collections\.abc)\.", "", text)


def _parameters(signature: str) -> str:
    inside = signature[signature.index("(") + 1:].rpartition(" -> ")[0] or signature[signature.index("(") + 1:]
    return re.sub(r"^self(, )?", "", inside[:-1]) or "no argument"


def type_error(error: BaseException) -> str | None:
    """The message to raise in place of one of pybind11's. For any other error, None."""
    text = str(error)
    if text.startswith("Unable to cast"):
        return "a value has a type that does not fit here"
    if not (match := re.match(r"(\w+)\(\): incompatible (function|constructor) arguments", text)):
        return None
    signatures = re.findall(r"^ +\d+\. (.*)", docstring(text.partition("Invoked with")[0]), re.M)
    name = match[1] if match[2] == "function" else signatures[0].partition("(")[0]
    forms = dict.fromkeys(map(_parameters, signatures))
    return f"the arguments do not fit {name}(), which takes " + "; or ".join(forms)
