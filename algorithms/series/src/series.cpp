// The node of a series, with the heads and the bounds that it has made. Nothing here recurses along a chain of series.
#include "series.hpp"

#include <sstream>

namespace exactpadics::detail::series {

class SeriesRule : public Rule {
 public:
  SeriesRule(KindPtr of, long start, long integer)
      : Rule(*of->operation(), {Effort::frugal}), kind(std::move(of)), order(start), number(integer) {}
  SeriesRule(const char* name, KindPtr of, long start)
      : Rule(name, {.effort = Effort::frugal, .trust = Trust::user}), kind(std::move(of)), order(start) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    out[0] = rational_ball(target.tower, 1, target.cap(0, 0));
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }
  [[nodiscard]] Coeffs parameters() const override { return {order, number}; }
  [[nodiscard]] const void* owner() const override { return kind->owner(); }

  KindPtr kind;
  long order;
  long number = 0;
  mutable std::map<long, Ref> heads;  ///< by length
  mutable std::map<Rational, MaybeBound> bounds;
};

bool is_series(const Ref& node) { return dynamic_cast<const SeriesRule*>(node->rule.get()) != nullptr; }

Series::Series(Ref node) : node_(std::move(node)) { require_fit(is_series(node_)); }

Series::Series(KindPtr kind, long order, const Refs& inputs, long number, const FieldPtr& field) {
  if (std::abs(order) > kLargest / 4) throw LimitError("an exponent in a series is past the limit of 2^46");
  FieldPtr home = field ? field : inputs[0]->field;
  for (const Ref& input : inputs) home = FieldPtr(common_field(home, input->field));
  const RulePtr rule = kind->operation() != nullptr
                           ? std::make_shared<const SeriesRule>(std::move(kind), order, number)
                           : std::make_shared<const SeriesRule>("a series from a rule", std::move(kind), order);
  node_ = make_node(home, rule, inputs);
}

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): the constructors have checked it
const SeriesRule& Series::rule() const { return static_cast<const SeriesRule&>(*node_->rule); }
const Kind& Series::kind() const { return *rule().kind; }
long Series::order() const { return rule().order; }
long Series::number() const { return rule().number; }

std::span<const Ref> Series::operands() const {
  return node_->inputs().first(std::ranges::find_if_not(node_->inputs(), is_series) - node_->inputs().begin());
}

Series Series::with_inputs(const Refs& inputs) const { return {rule().kind, order(), inputs, number(), field()}; }

Ref Series::polynomial() const { return is_made_by(node_, kSeriesOfPolynomial) ? node_->inputs()[0] : Ref(); }

/// A much longer head will not do, since all of it would be refined.
Ref Series::kept_head(long n) const {
  const auto found = rule().heads.lower_bound(n);
  return found != rule().heads.end() && found->first <= 2 * n + 8 ? found->second : Ref();
}

long Series::longest_head() const { return rule().heads.empty() ? 0 : rule().heads.rbegin()->first; }

Ref Series::head(long n) const {
  if (n <= 0) return constant(field(), 0);
  if (const Ref whole = polynomial()) return cut(whole, n);
  const NestingGuard depth("a depth of series that are defined by one another");
  for (std::vector<std::pair<Series, long>> stack{{*this, n}}; !stack.empty();) {
    checkpoint();
    const auto [f, length] = stack.back();
    const size_t height = stack.size();
    const bool is_made = static_cast<bool>(f.kept_head(length));
    for (size_t k = 0; k < f.operands().size() && !is_made; ++k) {
      const Series operand = f.operand(k);
      const long delay = f.kind().delay(f, k);
      if (delay != Kind::kUnlimited && length > delay && !operand.polynomial() && !operand.kept_head(length - delay))
        stack.emplace_back(operand, length - delay);
    }
    if (stack.size() > height) continue;
    stack.pop_back();
    if (is_made) continue;
    check_degree(real(length - 1));
    Ref made = coerce(cut(f.kind().head(f, length), length), f.field());
    std::map<long, Ref>& heads = f.rule().heads;
    heads.erase(heads.upper_bound(length / 2), heads.lower_bound(length));  // the new one serves for those
    heads.insert_or_assign(length, std::move(made));
    f.release_operands(length);
  }
  return cut(kept_head(n), n);
}

void Series::release_operands(long n) const {
  for (size_t k = 0; k < operands().size(); ++k) {
    if (operands()[k]->references > 1 || kind().delay(*this, k) == Kind::kUnlimited) continue;
    std::map<long, Ref>& heads = operand(k).rule().heads;
    if (const auto used = heads.lower_bound(n - kind().delay(*this, k)); used != heads.end()) heads.erase(used);
  }
}

Ref Series::growing_head(long n) const {
  if (Ref whole = polynomial()) return whole;
  if (Ref kept = kept_head(n)) return kept;
  const auto above = rule().heads.lower_bound(n);
  const long before = above == rule().heads.begin() ? 0 : std::prev(above)->first;
  // A round length lets a loop that makes a new series at each step, and asks a little more of it, use the last heads.
  const auto step = static_cast<long>(n < 64 ? 1 : std::bit_floor(static_cast<unsigned long>(n)) / 16);
  return head(std::max(n, std::min(std::max(2 * before, ceil_div(n, step) * step), limits().degree / 2)));
}

MaybeBound Series::own_bound(const Rational& disc) const {
  if (const auto found = rule().bounds.find(disc); found != rule().bounds.end()) return found->second;
  MaybeBound made = kind().bound(*this, disc);
  return rule().bounds[disc] = std::move(made);
}

MaybeBound Series::bound(const Rational& disc) const {
  if (rule().bounds.contains(disc)) return own_bound(disc);
  const NestingGuard depth("a depth of series inside one another");
  const auto open_operands = [&](const Node& node) {
    const Series f(owner_of(node));
    return f.kind().passes_disc() && !f.rule().bounds.contains(disc) ? f.operands() : std::span<const Ref>();
  };
  for (Node* node : reachable(node_, open_operands)) {
    checkpoint();
    if (const Series f{Ref(node)}; !f.polynomial()) std::ignore = f.own_bound(disc);
  }
  return own_bound(disc);
}

Bound Series::required_bound(const Rational& disc) const {
  if (MaybeBound found = bound(disc)) return *std::move(found);
  const long e = field()->tower->e();
  std::string message = "the series is not known to converge at the valuation " + Rational(disc * e).get_str() +
                        (e > 1 ? " of its own field: " : ": ");
  for (const long step : {1, 8, 64, 1024}) {
    if (const MaybeBound known = bound(disc + step))
      throw DomainError(message + "its bound shows that only above the valuation " +
                        Rational(known->radius * e).get_str());
  }
  throw DomainError(message + "no bound on its coefficients is known, so it is only a formal series");
}

Ref as_saved(Parts& a, const std::function<Series(long, long)>& make) {
  const long order = a.word(-kLargest / 4, kLargest / 4);
  const long number = a.word(-kLargest, kLargest);
  const Series f = make(order, number);
  require_fit(f.order() == order && f.number() == number);
  return f;
}

}  // namespace exactpadics::detail::series
