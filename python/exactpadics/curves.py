"""How curves and their points are shown and pickled."""
from typing import Any

from ._core import (
    Element, EllipticCurve, EllipticPoint, HyperellipticCurve, HyperellipticPoint, Polynomial, ResidueDisc)

Curve = HyperellipticCurve | EllipticCurve
Point = HyperellipticPoint | EllipticPoint


def _short(number: Element) -> str:
    return repr(Polynomial(number.parent(), [number]))


def curve_text(curve: Curve) -> str:
    if isinstance(curve, HyperellipticCurve):
        return f"<HyperellipticCurve y^2 = {curve.polynomial()!r} over {curve.base_field()}>"
    return f"<EllipticCurve [{', '.join(map(_short, curve.a_invariants()))}] over {curve.base_field()}>"


def point_text(point: Point) -> str:
    if isinstance(point, EllipticPoint) and point.is_zero():
        return "infinity"
    if isinstance(point, HyperellipticPoint) and point.is_at_infinity():
        return "infinity" if point.y().is_zero() else f"(infinity, {_short(point.y())})"
    return f"({_short(point.x())}, {_short(point.y())})"


def disc_text(disc: ResidueDisc) -> str:
    return f"<ResidueDisc around {disc.centre()!r}>"


def reduce_curve(curve: Curve) -> tuple[Any, ...]:
    if isinstance(curve, HyperellipticCurve):
        return HyperellipticCurve, (curve.polynomial(),)
    return EllipticCurve, (curve.base_field(), curve.a_invariants())


def restore_point(curve: Any, x: Element | None, y: Element | None) -> Any:
    return curve.zero() if y is None else curve._known_point(x, y)


def reduce_point(point: Point) -> tuple[Any, ...]:
    if isinstance(point, EllipticPoint):
        return restore_point, (point.curve(), *((None, None) if point.is_zero() else (point.x(), point.y())))
    return restore_point, (point.curve(), None if point.is_at_infinity() else point.x(), point.y())


def restore_disc(centre: HyperellipticPoint) -> ResidueDisc:
    return centre.curve().residue_disc(centre)


def reduce_disc(disc: ResidueDisc) -> tuple[Any, ...]:
    return restore_disc, (disc.centre(),)
