// Hensel's lemma for a square system. Weak valuations that pass the lemma prove it; if even the coefficients that are
// known to be nonzero rule out every rescaling, it fails.
#include "exactpadics/detail/newton_lift.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/detail/search.hpp"
#include "exactpadics/systems.hpp"
#include "monomial_values.hpp"
#include "square_system.hpp"

namespace exactpadics::detail {

extern const Operation kLiftedSolution{
    "lifted solution", "aa", [](Parts& a) {
      std::vector<Sparse> system;
      std::array<std::vector<Rational>, 2> rescaling;
      long first = 0;
      for (long i = 0; i < a.size; ++i) {
        const std::shared_ptr<const Monomials> shape = saved_monomials(a, a.size);
        system.push_back({shape, slice(a.in[0], std::exchange(first, first + std::ssize(*shape)), std::ssize(*shape))});
        for (std::vector<Rational>& exponents : rescaling) exponents.push_back(a.rational());
      }
      require_fit(first == a.in[0]->size());
      return lift_solution(system, a.in[1], rescaling[0], rescaling[1]);
    }};

namespace {

using Shapes = std::vector<std::shared_ptr<const Monomials>>;

Elimination<Ball> jacobian_at(const Shapes& shapes, BallSpan coefficients, BallSpan point) {
  const long n = std::ssize(point);
  MonomialValues<Ball> values(point);
  Balls matrix(n * n, zero_like(point[0]));
  long relative = 1;
  for (const Ball& x : point) relative = std::max(relative, x.relative_precision());
  auto coefficient = coefficients.begin();
  for (long i = 0; i < n; ++i) {
    for (Exponents exponents : *shapes[i]) {
      const Ball& c = *coefficient++;
      for (long j = 0; j < n; ++j) {
        if (exponents[j] == 0) continue;
        const Ball factor =
            c.truncated(add_bounds(c.weak_valuation(), relative + working_digits() * tower_of(c)->e())) *
            exponents[j]--;
        matrix[i * n + j] = matrix[i * n + j] + values.term(factor, exponents);
        ++exponents[j];
      }
    }
  }
  return {matrix, n, n};
}

class SolutionLift : public NewtonLift, Algebra {
 public:
  SolutionLift(Start start, Shapes shapes, Rescaling by)
      : NewtonLift(kLiftedSolution, "solution", std::move(start)), shapes_(std::move(shapes)), by_(std::move(by)) {}

  [[nodiscard]] const Algebra* algebra() const override { return this; }
  [[nodiscard]] Recipe recipe(const Node& node) const override {
    Recipe result{{node.inputs()[0], near_point(node)}};
    for (size_t i = 0; i < shapes_.size(); ++i) {
      for (Coeffs part : {listed(*shapes_[i]), parameters_of(by_.mu[i]), parameters_of(by_.nu[i])})
        std::ranges::move(part, std::back_inserter(result.numbers));
    }
    return result;
  }

  /// The arithmetic Bézout inequality, as [KPS2001] states it.
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    double bits = 2 * real(std::ssize(shapes_)) * log2_of(std::ssize(shapes_) + 1);
    for (const auto& monomials : shapes_) bits += in[0].bits / total_degree(*monomials);
    return bits * adjunction(in).degree;
  }
  [[nodiscard]] Adjunction adjunction(Heights /*in*/) const override {
    double solutions = 1;
    for (const auto& monomials : shapes_) solutions *= total_degree(*monomials);
    return {Adjunction::Kind::finite, solutions};
  }
  [[nodiscard]] Meaning meaning() const override { return {Role::solution}; }
  [[nodiscard]] Exacts residuals_at(ExactSpan coefficients, ExactSpan point) const override {
    return residuals(coefficients, point);
  }
  [[nodiscard]] std::optional<Exacts> recognize(const Ref& node, ExactInputs in, long digits) const override {
    std::optional<Exacts> guess = suggested_value(node, digits);
    if (!guess || !without_null_leaders<Exact>(residuals<Exact>(in[0], *guess)).empty()) return std::nullopt;
    const Ref candidate = from_exact(node->field, *guess);
    for (long j = 0; j < node->size(); ++j) {
      const Ball around = isolating_balls()[j];
      if (!overlap(refined(entry(candidate, j), around.absolute_precision())[0], around)) return std::nullopt;
    }
    return guess;
  }

 protected:
  [[nodiscard]] Balls correction(BallSpan coefficients, BallSpan point, BallSpan coarse) const override {
    return jacobian_at(shapes_, coefficients, coarse).solve(residuals(coefficients, point));
  }

 private:
  static double total_degree(const Monomials& monomials) {
    long most = 1;
    for (const Exponents& exponents : monomials) most = std::max(most, degree_of(exponents));
    return real(most);
  }
  template <class T>
  [[nodiscard]] std::vector<T> residuals(std::span<const T> coefficients, std::span<const T> point) const {
    MonomialValues<T> values(point);
    std::vector<T> result;
    for (const auto& monomials : shapes_) {
      result.push_back(values.evaluate(coefficients, *monomials));
      coefficients = coefficients.subspan(monomials->size());
    }
    return result;
  }
  Shapes shapes_;
  Rescaling by_;
};

using Taylor = std::map<Exponents, Ball>;

/// The polynomial with its origin moved to `point`, one variable at a time.
Taylor moved(const Monomials& monomials, BallSpan coefficients, BallSpan point) {
  Taylor result;
  for (size_t k = 0; k < monomials.size(); ++k) result.emplace(monomials[k], coefficients[k]);
  MonomialValues<Ball> values(point);
  for (size_t j = 0; j < point.size(); ++j) {
    if (is_null(point[j])) continue;
    for (const auto& [exponents, c] : Taylor(result)) {
      checkpoint();
      check_degree(real(std::ssize(result) + exponents[j]));
      mpz_class binomial = 1;
      Exponents lower = exponents;
      for (long k = 1; k <= exponents[j]; ++k) {
        binomial = binomial * lower[j]-- / k;
        accumulate(result.try_emplace(lower, zero_like(c)).first->second, c * binomial, values.power(j, k));
      }
    }
  }
  return result;
}

/// `s` and `t` are the lemma's, after rescaling.
NewtonLift::Start lift_start(const SquareSystem& system, BallSpan coefficients, BallSpan point, const Rescaling& by,
                             const Rational& s, const Rational& t) {
  NewtonLift::Start start{{point.begin(), point.end()}, s - t, t, {}, {}, t};
  std::vector<Rational> sizes;
  for (size_t j = 0; j < point.size(); ++j) {
    start.offsets.emplace_back(-by.mu[j]);
    start.radius = std::min<Rational>(start.radius, point[j].absolute_precision() + by.mu[j]);
    sizes.push_back(std::min<Rational>(point[j].weak_valuation(), -by.mu[j]));
  }
  for (size_t i = 0; i < point.size(); ++i) {
    for (const Exponents& exponents : *system.monomials[i]) {
      const Ball& c = coefficients[start.input_offsets.size()];
      Rational& offset = start.input_offsets.emplace_back(t - by.nu[i]);
      for (size_t j = 0; j < point.size(); ++j) offset -= exponents[j] * sizes[j];
      start.slack = std::max<Rational>(start.slack, offset - c.weak_valuation());
    }
  }
  return start;
}

std::vector<Rational> checked_exponents(std::vector<Rational> exponents, long n, const char* name) {
  if (!exponents.empty()) check_lengths(std::ssize(exponents), n, name);
  for (Rational& q : exponents) q = canonical(std::move(q));
  return exponents;
}

}  // namespace

SquareSystem::SquareSystem(const std::vector<Sparse>& equations, const FieldPtr& field) {
  if (equations.empty()) throw InputError("a system needs at least one equation");
  Refs nodes;
  for (const Sparse& f : equations) {
    if (f.rank() != std::ssize(equations)) {
      throw InputError("the system is not square: it has " + std::to_string(equations.size()) + " equations in " +
                       std::to_string(f.rank()) + " variables");
    }
    monomials.push_back(f.monomials);
    nodes.push_back(f.node);
  }
  coefficients = gather_in_common_field(nodes);
  if (field) coefficients = coerce(coefficients, common_field(coefficients->field, field));
}

Verdict certify_solution(const SquareSystem& system, BallSpan coefficients, BallSpan point, const Rescaling& given) {
  const long n = std::ssize(point);
  const Ball determinant = jacobian_at(system.monomials, coefficients, point).determinant();
  if (is_null(determinant)) return Ref();
  std::vector<Taylor> taylor;
  taylor.reserve(n);
  std::vector<TermValuation> weak;
  std::vector<TermValuation> definite;
  for (long i = 0, first = 0; i < n; first += std::ssize(*system.monomials[i++])) {
    for (const auto& [exponents, c] :
         taylor.emplace_back(moved(*system.monomials[i], coefficients.subspan(first), point))) {
      if (!is_null(c)) weak.push_back({i, &exponents, c.weak_valuation()});
      if (!c.is_weakly_zero()) definite.push_back(weak.back());
    }
  }
  const auto by =
      determinant.is_weakly_zero() ? std::nullopt : find_rescaling(weak, determinant.weak_valuation(), n, given);
  if (!by) return find_rescaling(definite, determinant.weak_valuation(), n, given) ? std::nullopt : Verdict(Ref());
  Rational t = determinant.weak_valuation();
  for (long j = 0; j < n; ++j) t += by->nu[j] - by->mu[j];
  Rational s = 2 * t + working_digits();
  for (const TermValuation& term : weak) {
    if (degree_of(*term.monomial) == 0) s = std::min<Rational>(s, term.valuation + by->nu[term.equation]);
  }
  NewtonLift::Start start = lift_start(system, coefficients, point, *by, s, t);
  if (start.radius <= t) return std::nullopt;
  return make_node(system.coefficients->field,
                   std::make_shared<const SolutionLift>(std::move(start), system.monomials, *by), {system.coefficients},
                   n);
}

Ref lift_solution(const std::vector<Sparse>& system, const Ref& point, const std::vector<Rational>& mu,
                  const std::vector<Rational>& nu) {
  const SquareSystem square(system, point->field);
  const long n = std::ssize(system);
  check_lengths(point->size(), n, "the point");
  const Rescaling given{checked_exponents(mu, n, "mu"), checked_exponents(nu, n, "nu")};
  const Ref start = coerce(point, square.coefficients->field);
  bool singular = false;
  const auto kernel = [&](const Refinement& search) -> Verdict {
    return singular ? Ref() : certify_solution(square, search.balls(0), search.balls(1), given);
  };
  const auto examine = [&](Refinement& search) {
    Refs entries;
    for (long k = 0; k < n * n; ++k) entries.push_back(evaluate(derivative(system[k / n], k % n), start));
    const std::optional<bool> zero = try_is_zero(determinant({n, n, gather(start->field, std::move(entries))}));
    singular = zero == true;
    if (zero == false && square.coefficients->converges && start->converges) search.remove_ceiling();
  };
  constexpr long kPatience = 512;  // up to there, digits cost less than an attempt to prove that the point is singular
  return refine_until_decided(Refinement({square.coefficients, start}), "whether a point lifts to a solution", kernel,
                              examine, kPatience * start->field->tower->e());
}

}  // namespace exactpadics::detail
