// A series that is defined by an equation in itself, w = F(w).
//
// F is applied once, to an unknown series. If each coefficient of the result depends only on earlier ones of the
// unknown, the equation has one solution. Its heads come from the same graph, with a polynomial in place of the
// unknown.
#include <unordered_map>

#include "bounds.hpp"

namespace exactpadics::detail::series {
namespace {

class Unknown : public Kind {
 public:
  Unknown();
  [[nodiscard]] Ref head(const Series& /*f*/, long /*n*/) const override {
    throw PrecisionError("a coefficient of an unknown series was asked for");
  }
  [[nodiscard]] MaybeBound bound(const Series& /*f*/, const Rational& /*disc*/) const override { return std::nullopt; }
};

/// The solution, with a bound that is still to be proved.
class Supposed : public Kind {
 public:
  Supposed(Series solution, Bound bound) : Kind(nullptr), solution_(std::move(solution)), bound_(std::move(bound)) {}
  [[nodiscard]] Ref head(const Series& /*f*/, long n) const override { return solution_.head(n); }
  [[nodiscard]] MaybeBound bound(const Series& /*f*/, const Rational& disc) const override {
    return bound_.radius < disc ? MaybeBound(bound_) : std::nullopt;
  }

 private:
  Series solution_;
  Bound bound_;
};

/// The part of a graph that depends on an unknown.
class Equation {
 public:
  Equation(const Series& result, const Series& unknown) : result_(result), unknown_(unknown) {
    std::unordered_map<const Node*, long> delays{{unknown.node().get(), 0}};
    const auto newer = [&](const Node& node) {
      return node.id > unknown.node()->id ? Series(owner_of(node)).operands() : std::span<const Ref>();
    };
    for (Node* node : reachable(result, newer)) {
      const Series f{Ref(node)};
      long least = kInfinity;
      for (size_t k = 0; k < f.operands().size(); ++k) {
        const auto found = delays.find(f.operands()[k].get());
        if (found == delays.end()) continue;
        const long own = f.kind().delay(f, k);
        least =
            std::min(least, std::min(found->second, own) == Kind::kUnlimited ? Kind::kUnlimited : found->second + own);
        is_pointwise = is_pointwise && f.kind().is_pointwise(k) && least >= 0;
      }
      if (least == kInfinity) continue;
      delays.emplace(node, least);
      steps_.push_back(f);
    }
    if (const auto found = delays.find(result.node().get()); found != delays.end()) delay = found->second;
  }

  /// The result, with another series of the same order in place of the unknown.
  [[nodiscard]] Series at(const Series& value) const {
    std::unordered_map<const Node*, Ref> images{{unknown_.node().get(), value}};
    for (const Series& step : steps_) {
      Refs inputs;
      for (const Ref& input : step.node()->inputs())
        inputs.push_back(images.contains(input.get()) ? images.at(input.get()) : input);
      images.emplace(step.node().get(), step.with_inputs(inputs));
    }
    return steps_.empty() ? result_ : Series(images.at(result_.node().get()));
  }
  [[nodiscard]] Ref head_at(const Ref& body, long n) const {
    return slice(at(from_polynomial(body, unknown_.order())).head(n), 0, n);
  }

  long delay = kLargest;  ///< as in `Kind`
  bool is_pointwise = true;

 private:
  Series result_;
  Series unknown_;
  std::vector<Series> steps_;
};

/// The operands are G(u) and the unknown u, which have one order.
class Solution : public Kind {
 public:
  Solution();
  [[nodiscard]] Ref head(const Series& f, long n) const override {
    const Equation equation(f.operand(0), f.operand(1));
    if (equation.is_pointwise) return by_secants(equation, constant(f.field(), 0), n);
    long known = f.longest_head() < n ? f.longest_head() : 0;
    Ref body = f.head(known);
    while (known < n) body = equation.head_at(body, known = std::min(known + equation.delay, n));
    return body;
  }
  /// It guesses a bound from the first coefficients, and proves it by induction: G keeps the bound if u has it. That
  /// may look at some coefficients of u, so those are checked by themselves.
  [[nodiscard]] MaybeBound bound(const Series& f, const Rational& disc) const override {
    constexpr long kSample = 16;
    const Equation equation(f.operand(0), f.operand(1));
    std::vector<Rational> radii{std::min<Rational>(disc - 1, 0)};
    for (const long eighths : {32, 16, 8, 4, 2, 1}) radii.emplace_back(disc - fraction(eighths, 8));
    if (disc > 0) radii.emplace_back(0);
    std::ranges::sort(radii);
    for (const Rational& radius : radii) {
      const Bound guess{radius, least_size(f, kSample, radius, kSample)};
      const Series supposed(std::make_shared<const Supposed>(f, guess), f.order(), {}, 0, f.field());
      const MaybeBound kept = equation.at(supposed).bound(disc);
      if (kept && kept->radius <= radius && kept->log == 0 && kept->offset >= guess.offset &&
          least_size(f, std::max(supposed.longest_head(), 1L), radius, guess.offset) >= guess.offset)
        return guess;
    }
    return std::nullopt;
  }
  [[nodiscard]] long delay(const Series& /*f*/, size_t /*k*/) const override { return kUnlimited; }
  [[nodiscard]] bool is_pointwise(size_t /*k*/) const override { return false; }
  [[nodiscard]] bool passes_disc() const override { return false; }

 private:
  static Rational least_size(const Series& f, long length, const Rational& radius, Rational cap) {
    long n = 0;
    for (const Ball& a : head_for(f, length, radius, cap)) cap = std::min(cap, term_size(a, n++, radius));
    return cap;
  }

  /// If u is right modulo t^m, then G(u + t^m) - G(u) = t^m J modulo t^(2 m + 1), where J is the derivative of G and
  /// has no constant term. So u + (G(u) - u) / (1 - J) is right modulo t^(2 m + 1).
  static Ref by_secants(const Equation& equation, const Ref& zero, long n) {
    if (n <= equation.delay) return equation.head_at(zero, n);
    const long m = n / 2;
    const Ref u = by_secants(equation, zero, m);
    const Ref one = constant(zero->field, 1);
    const Ref error = slice(equation.head_at(u, n), m, n - m);
    if (n - m == 1) return joined(u, m, error);
    const Ref slope =
        add(slice(error, 1, n - m - 1), slice(equation.head_at(joined(u, m, one), n), m + 1, n - m - 1), true);
    return joined(u, m, short_product(error, inverse_root(joined(one, 1, slope), 1, n - m), n - m));
  }
};

/// Null unless each coefficient of `image` depends only on earlier ones of the unknown.
Ref solution_of(const Series& image, const Series& unknown) {
  require_fit(image.order() == unknown.order() && unknown.kind().operation() == shared_kind<Unknown>()->operation());
  if (Equation(image, unknown).delay < 1) return {};
  return Series(shared_kind<Solution>(), unknown.order(), {image, unknown});
}

/// Null if the map is not shown to bring the series that agree with `start` modulo t^k closer together.
Ref try_definition(const std::function<Ref(const Ref&)>& map, const Ref& start, long k) {
  const Series unknown(shared_kind<Unknown>(), k, {}, 0, start->field);
  const bool is_plain = Series(start).polynomial() && !order(start).is_finite();
  try {
    Series image = over(map(is_plain ? unknown.node() : series_sum(start, unknown)), start->field);
    if (!is_plain) image = series_sum(image, start, true);
    image = starting_at(image, k, "the map of a series does not keep the first terms of its start");
    if (image.order() > k) image = series_sum(from_polynomial(constant(start->field, 0), k), image);
    const Ref solution = solution_of(image, unknown);
    return solution && !is_plain ? series_sum(start, solution) : solution;
  } catch (const PrecisionError&) {
    return {};
  }
}

}  // namespace

extern const Operation kSeriesUnknown{
    "series unknown", "", [](Parts& a) {
      return as_saved(a, [&](long order, long) -> Series { return {shared_kind<Unknown>(), order, {}, 0, a.field}; });
    }};
extern const Operation kSeriesSolution{"series solution", "nn", [](Parts& a) {
                                         return as_saved(a, [&](long, long) {
                                           Ref solution = solution_of(a.in[0], a.in[1]);
                                           require_fit(static_cast<bool>(solution));
                                           return solution;
                                         });
                                       }};

Unknown::Unknown() : Kind(&kSeriesUnknown) {}
Solution::Solution() : Kind(&kSeriesSolution) {}

Ref defined_by(const std::function<Ref(const Ref&)>& map, const Ref& start, std::optional<long> precision) {
  const NestingGuard depth("a depth of series that are defined inside one another");
  Ref result = try_definition(map, start, checked_precision(precision.value_or(0)));
  if (!result && !precision) result = try_definition(map, start, 1);
  if (result) return result;
  throw DomainError(
      "the equation could not be shown to define a series: each coefficient of the map's value must depend only on "
      "earlier "
      "ones of its argument; the options start and precision give the first terms");
}

}  // namespace exactpadics::detail::series
