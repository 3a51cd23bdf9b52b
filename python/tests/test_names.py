"""Each public class and function of the C++ library has a Python name, or a reason to have none."""
import functools
import inspect
import re
from pathlib import Path

import exactpadics as xp

ROOT = Path(__file__).parents[2]

# Those that are not listed have the same name in the package, or as a method.
RENAMED = {
    "Bezout extended_gcd": "Polynomial.xgcd",
    "CanonicalForm": "Field.canonical_form",
    "CoefficientBound": "PowerSeries.coefficient_bound",
    "Completion": "Field.completions",
    "ConductorExponent conductor_exponent": "HyperellipticCurve.conductor_valuation",
    "Deadline SearchScope": "limit",
    "DigitExpansion digit_expansion": "Element.expansion",
    "Division divide_with_remainder": "Polynomial.__divmod__",
    "EchelonForm": "Matrix.echelon_form",
    "Eigenspace eigenspaces": "Matrix.eigenvectors_right",
    "EpochEngine GetterEngine": "Field.engine",
    "ExtensionFilter Extensions": "Field.extensions",
    "Face Vertex": "NewtonPolygon",
    "Factor factorization": "Polynomial.factor",
    "InternalError": "Error",
    "PrimitiveElement": "Field.primitive_polynomial",
    "Quotient": "ResidueRing",
    "ReductionType": "LocalData.reduction",
    "ResidueClass": "Residue",
    "Root has_root": "Polynomial.roots",
    "RootNumber": "Field.root_number",
    "SavedValue": "loads",
    "SmithForm": "Matrix.smith_form",
    "SquarefreePart": "Polynomial.squarefree_decomposition",
    "StatisticsScope": "statistics",
    "System parse_system": "MultivariatePolynomialRing.__call__",
    "TwoStepForm": "Field.two_step_form",
    "WeierstrassChange": "EllipticCurve.change_weierstrass_model",
    "WeierstrassPreparation": "PowerSeries.weierstrass_preparation",
    "algebraic_dependence": "Element.algebraic_dependency",
    "can_bring_to_epoch": "bring_to_epoch",
    "characteristic_polynomial": "Matrix.charpoly",
    "coerce parse_element": "Field.__call__",
    "compose": "TransitionFunction.__mul__",
    "divide": "Element.__truediv__",
    "evaluate": "Polynomial.__call__",
    "image": "Matrix.column_space",
    "is_hensel_liftable": "hensel_lift",
    "kernel": "Matrix.right_kernel",
    "make_element make_like make_polynomial make_vector": "operation",
    "minimal_polynomial": "Element.minpoly",
    "named_strategy": "Strategy",
    "parent_of": "Element.parent",
    "parse_extension": "Field.extension",
    "parse_polynomial": "PolynomialRing.__call__",
    "pow pow_mod": "Polynomial.__pow__",
    "residual_polynomial": "Polynomial.residual_polynomials",
    "residue_class_field": "Field.residue_field",
    "reversion": "PowerSeries.reverse",
    "submatrix": "Matrix.__getitem__",
    "substitute": "MultivariatePolynomial.__call__",
    "to_display": "Element.__repr__",
    "to_series": "Element.series",
    "valuation_eq valuation_ge valuation_gt valuation_le valuation_lt valuation_ne": "Element.has_valuation_at_least",
    "weak_approximation": "Element.coordinate_lifts",
}

LEFT_OUT = {
    "Python's own numbers, lists and tuples serve, with sum and math.prod.":
        """AggregateValuation Valuation ProductValuation CartesianProduct ProductOf Tuple TupleOf Permutation
        MatrixSpace diff dot join meet scale product sum jacobian digit_value""",
    "They define engines, structures and getters as C++ types. In Python, `operation` makes an object of one's own.":
        """AnyObject Dependency ElementOf EngineBase Getter Object Self approximation_lazy compose_getter
        compose_procedure depending_on_getters flatten increase_absolute_precision_lazy increase_precision_lazy
        null_getter satisfy_dependencies first_sufficient_precision epoch_approximation definitely_nonzero_epoch
        ensure_all_approximations_are_full_degree ensure_all_approximations_are_nonzero owners_held_by""",
    "They are there to compare the paper's methods, or to check a result, and change no answer.":
        "Algorithm Certificate Method Support set_method baseline_precision",
    "They give an undecided question as a value. In Python one catches PrecisionError.":
        """available_precision is_definitely_equal is_definitely_nonzero is_definitely_primitive is_weakly_equal
        try_is_zero""",
    "It words an error for another language, and the package has applied it already.": "with_advice",
    "It converts to and from NTL's types.": "conv",
}


def public_names():
    names = set()
    for header in [*ROOT.glob("engine_*/include/**/*.hpp"), *ROOT.glob("core/*/include/**/*.hpp"),
                   *ROOT.glob("algorithms/*/include/**/*.hpp")]:
        if not {"detail", "internal"} & set(header.relative_to(ROOT).parts):
            text = re.sub(r"//.*", "", header.read_text("utf-8"))
            names.update(re.findall(r"^(?:class|struct|enum class) (\w+)\b(?!::)", text, re.M))
            text = re.sub(r"^requires\(.*?\) (?=\w)", "", text, flags=re.M)
            names.update(re.findall(r"^(?!requires|template|using|concept)[\w\[][^(=\n]*?[ &*](\w+)\(", text, re.M))
    return {name for name in names if not name.endswith("Options")}  # options are keywords


def test_each_cpp_name_has_a_python_name_or_a_reason():
    classes = [owner for owner in [*vars(xp).values(), *vars(xp._core).values()] if inspect.isclass(owner)]
    same = {*vars(xp), *(owner.__name__ for owner in classes), *(name for owner in classes for name in vars(owner))}
    listed = set(" ".join([*RENAMED, *LEFT_OUT.values()]).split())
    assert public_names() - same == listed
    for path in RENAMED.values():
        assert functools.reduce(getattr, path.split("."), xp)
