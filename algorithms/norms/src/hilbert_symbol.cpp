// The quadratic Hilbert symbol, from a few digits of its arguments. It builds no group and no extension.
#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/norms.hpp"

namespace exactpadics::detail {

extern const Operation kHilbert{
    .spelling = {"hilbert", "aa", [](const Refs& in) { return constant(in[0]->field, hilbert_symbol(in[0], in[1])); }}};

namespace {

bool is_odd(const Ball& a) { return a.weak_valuation() % 2 != 0; }

/// The classical formulas over Q_p, for a = p^i u and b = p^j v. They need the units u and v modulo p, or modulo 8.
int rational_symbol(const Ball& a, const Ball& b) {
  const Prime& prime = tower_of(a)->prime();
  const auto unit_of = [&](const Ball& x) { return flatten({&x, 1}, x.weak_valuation(), prime.is_two() ? 3 : 1)[0]; };
  const mpz_class u = unit_of(a).to_mpz();
  const mpz_class v = unit_of(b).to_mpz();
  const auto is_3_mod_4 = [](const mpz_class& n) { return mpz_fdiv_ui(n.get_mpz_t(), 4) == 3; };
  // The symbol of p and a unit: for an odd p, Legendre's, and for p = 2, Jacobi's symbol of 2 over the unit.
  const auto with_p = [&](const mpz_class& n) { return mpz_kronecker(n.get_mpz_t(), prime.value().get_mpz_t()); };
  const bool is_negated =
      prime.is_two() ? is_3_mod_4(u) && is_3_mod_4(v) : is_odd(a) && is_odd(b) && is_3_mod_4(prime.value());
  return (is_negated ? -1 : 1) * (is_odd(a) ? with_p(v) : 1) * (is_odd(b) ? with_p(u) : 1);
}

/// For an odd p: the quadratic character of the residue of (-1)^(i j) a^j / b^i, where i and j are the valuations.
int tame_symbol(const Ball& a, const Ball& b) {
  const Tower& tower = *tower_of(a);
  const FiniteField& residues = *tower.residue_field();
  Coeffs residue = residues.one();
  if (is_odd(b)) residue = leading_residue(is_odd(a) ? -a : a);
  if (is_odd(a)) residue = residues.mul(residue, leading_residue(b));
  return residues.pow(residue, tower.residue_units() / 2) == residues.one() ? 1 : -1;
}

/// For p = 2, after [Voight2013]. If a has an even valuation and b an odd one, then a y^2 + b z^2 can be brought to
/// 1 + 4 w with an integer w, one digit at a time. Then (a, b) = (1 + 4 w, -a b). The root of 1 + 4 w is unramified,
/// and a b has an odd valuation, so the symbol is 1 exactly when the residue of w has trace 0.
///
/// A class modulo squares shows in 2 e + 1 digits, so every number here stands for its exact centre.
class DyadicSymbol {
 public:
  explicit DyadicSymbol(TowerPtr tower)
      : tower_(std::move(tower)), residues_(*tower_->residue_field()), precision_(2 * tower_->e() + 2) {}

  int operator()(Ball a, Ball b) const {
    if (is_odd(a) && is_odd(b)) a = -a * b;  // (-b, b) = 1
    if (is_odd(a)) std::swap(a, b);
    a = reduced(a);
    if (!is_odd(b)) {
      const Ball d = distance_from_one({a});
      if (d.weak_valuation() >= 2 * tower_->e()) return 1;  // every unit is a norm from an unramified extension
      b = b * d.padded(d.weak_valuation() + precision_);    // a y^2 = 1 - d, and (1 - d, d) = 1
    }
    const Ball rest = distance_from_one({a, reduced(b)});
    return rest.weak_valuation() > 2 * tower_->e() || has_trace_zero(leading_residue(rest / 4)) ? 1 : -1;
  }

 private:
  /// The same class, with the valuation 0 or 1.
  [[nodiscard]] Ball reduced(const Ball& x) const {
    const Ball square =
        power(uniformizer_ball(tower_, precision_ + 1), -2 * floor_div(x.weak_valuation(), 2), kLargest);
    return (x * square).truncated(precision_).padded(precision_);
  }

  /// 1 - a y^2 - b z^2, for a form of the valuations 0 and 1, or of a alone. Its valuation is at least 2 e, or else
  /// odd. A term of valuation t < 2 e in it is cleared by a change of valuation t / 2, whose cross term has the
  /// factor 2.
  [[nodiscard]] Ball distance_from_one(const Balls& form) const {
    Balls point(form.size(), zero_ball(tower_));
    const mpz_class half_order = (tower_->residue_units() + 1) / 2;
    for (;;) {
      checkpoint();
      Ball rest = rational_ball(tower_, 1, precision_);
      for (size_t k = 0; k < form.size(); ++k) rest = rest - form[k] * point[k] * point[k];
      const long t = rest.weak_valuation();
      if (t >= 2 * tower_->e() || t % 2 >= std::ssize(form)) return rest;
      const Coeffs square = residues_.mul(leading_residue(rest), residues_.inverse(leading_residue(form[t % 2])));
      const Ball change = with_leading_residue(tower_, residues_.pow(square, half_order), t / 2);
      point[t % 2] = point[t % 2] + change.padded(precision_);
    }
  }

  [[nodiscard]] bool has_trace_zero(Coeffs x) const {
    Coeffs trace = x;
    for (long i = 1; i < tower_->f(); ++i) trace = residues_.ring()->add(trace, x = residues_.mul(x, x));
    return all_zero(residues_.normalized(trace));
  }

  TowerPtr tower_;
  const FiniteField& residues_;
  long precision_;
};

}  // namespace

int hilbert_symbol(const Ref& a, const Ref& b) {
  const FieldPtr& field = common_field(a->field, b->field);
  const TowerPtr& tower = field->tower;
  const long digits = tower->prime().is_two() ? 2 * tower->e() + 1 : 1;
  const auto leading_digits = [&](const Ref& x) {
    if (is_zero(x)) throw DomainError("the Hilbert symbol is not defined at zero");
    const Ref above = coerce(x, field);
    const long precision = valuation(above).to_long() + digits;
    return refined(above, precision)[0].truncated(precision);
  };
  const Ball x = leading_digits(a);
  const Ball y = leading_digits(b);
  if (tower->width() == 1) return rational_symbol(x, y);
  return tower->prime().is_two() ? DyadicSymbol(tower)(x, y) : tame_symbol(x, y);
}

}  // namespace exactpadics::detail
