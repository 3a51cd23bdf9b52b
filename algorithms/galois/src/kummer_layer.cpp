#include "kummer_layer.hpp"

#include "exactpadics/detail/scalars.hpp"

namespace exactpadics::detail {
namespace {

void add_term(RadicalSum& sum, const Radical& term) {
  const auto [found, is_new] = sum.try_emplace(term.exponents, term.coefficient);
  if (!is_new) found->second += term.coefficient;
}

/// Whether each term of `a` may be that of `b`.
bool may_have_terms_of(const RadicalSum& a, const RadicalSum& b) {
  return std::ranges::all_of(a, [&](const auto& term) {
    const auto other = b.find(term.first);
    return other == b.end() ? term.second.is_weakly_zero() : overlap(term.second, other->second);
  });
}

}  // namespace

KummerLayer::KummerLayer(const TowerPtr& field, const std::vector<TowerMap>& automorphisms, const Ball& zeta,
                         long relative)
    : field_(field),
      automorphisms_(automorphisms),
      zeta_(embed(zeta, field)),
      classes_(field, relative),
      lifts_(automorphisms.size()) {}

RadicalSum KummerLayer::root(const RadicalForm& form, bool with_first_term) {
  const long p = field_->prime().value().get_si();
  std::vector<Radical> monomials{{one_like(zeta_), {}}};
  for (const Ball& radicand : form.radicands) {
    const Radical radical = classes_.root(radicand);
    const long count = std::ssize(monomials) * (p - 1);
    for (long j = 0; j < count; ++j) monomials.push_back(j == 0 ? radical : classes_.product(monomials[j], radical));
  }
  RadicalSum sum;
  for (size_t j = with_first_term ? 0 : 1; j < monomials.size(); ++j)
    add_term(sum, {monomials[j].coefficient * form.coefficients[j], monomials[j].exponents});
  return sum;
}

void KummerLayer::close(long base_inertia_degree) {
  for (long j = 0; j < std::ssize(basis()); ++j) {
    for (size_t k = 0; k < lifts_.size(); ++k) lifts_[k].push_back(classes_.root(automorphisms_[k](basis()[j].value)));
    if (break_of(j) == 0) correct_frobenius(j, base_inertia_degree);
  }
}

// With lambda = zeta - 1, the unramified radical is 1 + lambda y, where y^p - y = (b - 1) / lambda^p in the residue
// field. Frobenius must add to y the sum s of the conjugates of that. A lift c beta^m adds (c - 1) / (m lambda).
void KummerLayer::correct_frobenius(long radical, long base_inertia_degree) {
  const long p = field_->prime().value().get_si();
  const Ball lambda = zeta_ - 1;
  Ball conjugate = ((basis()[radical].value - 1) / pow(lambda, p)).truncated(1);
  Ball s = conjugate;
  for (long i = 1; i < base_inertia_degree; ++i) s += conjugate = pow(conjugate, p);
  Radical& lift = lifts_[0][radical];
  const Ball wanted = s * lift.exponents[radical] * lambda + 1;
  for (long i = 0; !overlap(wanted, lift.coefficient); ++i) {
    if (i == p) throw InternalError("no lift is a Frobenius element");
    lift.coefficient *= zeta_;
  }
}

const Radical& KummerLayer::monomial_image(long automorphism, const Exponents& exponents) const {
  const std::pair key(automorphism, exponents);
  if (const auto found = monomial_images_.find(key); found != monomial_images_.end()) return found->second;
  Exponents lower = exponents;
  --lower.back();
  while (!lower.empty() && lower.back() == 0) lower.pop_back();
  const Radical& last = lifts_[automorphism][exponents.size() - 1];
  if (lower.empty()) return last;
  return monomial_images_.emplace(key, classes_.product(monomial_image(automorphism, lower), last)).first->second;
}

RadicalSum KummerLayer::image(long automorphism, const RadicalSum& x) const {
  RadicalSum sum;
  for (const auto& [exponents, coefficient] : x) {
    Radical term{automorphisms_[automorphism](coefficient), {}};
    add_term(sum, exponents.empty() ? term : classes_.product(term, monomial_image(automorphism, exponents)));
  }
  return sum;
}

RadicalSum KummerLayer::turned(long radical, RadicalSum x) const {
  for (auto& [exponents, coefficient] : x) {
    if (radical < std::ssize(exponents) && exponents[radical] != 0)
      coefficient = field_->prime().is_two() ? -coefficient : coefficient * pow(zeta_, exponents[radical]);
  }
  return x;
}

bool may_be_equal(const RadicalSum& a, const RadicalSum& b) {
  return may_have_terms_of(a, b) && may_have_terms_of(b, a);
}

}  // namespace exactpadics::detail
