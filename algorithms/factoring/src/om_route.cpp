// The Okutsu-Montes factorizer as a source of exact objects, and of inexact ones.
#include "exactpadics/detail/certify.hpp"
#include "exactpadics/detail/digit_order.hpp"
#include "exactpadics/detail/parts.hpp"
#include "factor_routes.hpp"

namespace exactpadics {
namespace detail {

/// All roots or factors are found and certified afresh. Input 1 holds digits that tell this one from the others.
Ref saved_piece(Parts& a, const Operation& operation, NodeFactors (*find)(const Ref&, Algorithm)) {
  const long precision = a.word(1, kLargest);
  require_fit(a.in[1]->size() == a.size);
  Refs& all = a.file.pieces[{a.in[0].get(), &operation}];
  for (const NodeFactor& piece : all.empty() ? find(a.in[0], Algorithm::om) : NodeFactors()) all.push_back(piece.node);
  Balls wanted = approximation(a.in[1], precision);
  for (Ball& ball : wanted) ball = ball + zero_ball(a.field->tower, precision);  // an exact zero has no radius yet
  Refs matches;
  std::ranges::copy_if(all, std::back_inserter(matches), [&](const Ref& piece) {
    return std::ranges::equal(known(piece), wanted, overlap) &&
           std::ranges::equal(refined(piece, precision), wanted, overlap);
  });
  require_sound(matches.size() == 1, "the digits of a root or a factor do not pick one out");
  return matches[0];
}
extern const Operation kRoot{"root", "an", [](Parts& a) { return saved_piece(a, kRoot, roots); }};
extern const Operation kFactor{"factor", "aa", [](Parts& a) { return saved_piece(a, kFactor, factorization); }};

namespace {

/// One piece of a factorizer, which all factors of the polynomial share. Its input is the polynomial.
class PieceRule : public Rule {
 public:
  PieceRule(std::shared_ptr<Factorizer> factorizer, long piece, bool root)
      : Rule(root ? kRoot : kFactor, {Effort::resumable}),
        factorizer_(std::move(factorizer)),
        piece_(piece),
        root_(root),
        algebra_(root ? std::nullopt : std::optional(degree())) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const long precision =
        target.wanted.empty() ? target.cap(0, valuation_) : std::ranges::max(target.wanted.first(degree()));
    Balls lower = factorizer_->lift(in[0], piece_, precision);
    if (root_) negate(lower[0]);
    if (root_ && !lower[0].is_weakly_zero()) valuation_ = lower[0].weak_valuation();
    if (!root_) out.back() = rational_ball(target.tower, 1, target.cap(degree(), 0));
    std::ranges::move(lower, out.begin());
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    const long precision = std::ranges::max(wanted.first(degree()));
    if (precision > -kInfinity) needs.require_all(0, factorizer_->needed(piece_, precision));
    return true;
  }
  [[nodiscard]] const Algebra* algebra() const override { return &algebra_; }
  [[nodiscard]] std::optional<Spread> spread(const Node& node, BallSpan own, const MotionOf& of) const override {
    return divisor_spread(of(node.inputs()[0]), own, root_ ? std::nullopt : std::optional(degree()));
  }
  /// Digits that no other piece has pick it out.
  [[nodiscard]] Recipe recipe(const Node& node) const override {
    const Ref& f = node.inputs()[0];
    long precision = 1;
    Balls own = factorizer_->lift(known(f), piece_, precision);
    for (long other = 0; other < std::ssize(factorizer_->pieces()); ++other) {
      if (other == piece_ || factorizer_->pieces()[other].degree != degree()) continue;
      const auto meet = [&](const Ball& a, const Ball& b) { return overlap(a.truncated(precision), b); };
      while (std::ranges::equal(own, factorizer_->lift(known(f), other, precision), meet)) {
        precision *= 2;
        own = factorizer_->lift(
            refined(f, std::max(factorizer_->needed(piece_, precision), factorizer_->needed(other, precision))), piece_,
            precision);
      }
    }
    return {{f, centre_of(node.field, approximation(owner_of(node), precision))}, {precision}};
  }

 private:
  [[nodiscard]] long degree() const { return factorizer_->pieces()[piece_].degree; }

  std::shared_ptr<Factorizer> factorizer_;
  long piece_;
  bool root_;
  DivisorAlgebra algebra_;
  mutable long valuation_ = 0;  // what a relative precision counts from
};

}  // namespace

std::optional<NodeFactors> OmRoute::operator()(const Refinement& search) {
  if (!factorizer_) factorizer_ = std::make_shared<Factorizer>(known(f_), roots_only_);
  if (!factorizer_->advance(known(f_), f_->exact && !search.has_ended())) return std::nullopt;
  NodeFactors result;
  for (const Factorizer::Piece& piece : factorizer_->pieces()) {
    const auto rule = std::make_shared<const PieceRule>(factorizer_, std::ssize(result), roots_only_);
    const bool whole = piece.degree == f_->size() - 1;
    result.push_back({whole ? monic(f_) : make_node(f_->field, rule, {f_}, roots_only_ ? 1 : piece.degree + 1), 1,
                      piece.e, piece.f});
  }
  return result;
}

RamifiedFactor first_factor_with_uniformizer(const Ref& f) {
  OmRoute route(f, false);
  const NodeFactors factors = refine_until_decided(Refinement({f}, f->converges), "a uniformizer",
                                                   [&](const Refinement& search) { return route(search); });
  auto [numerator, shift] = route.factorizer().uniformizer(0);
  return {factors[0].node, std::move(numerator), shift};
}

}  // namespace detail

approx::Element approx::sqrt(const Element& a) {
  detail::require_field(a);
  if (a.is_definitely_zero()) return a;
  if (a.is_weakly_zero()) throw InsufficientPrecision("the square root of a number that is weakly zero");
  const detail::WorkingDigits digits(a.relative_precision() + 1);
  const Element unit = pow(detail::uniformizer_ball(detail::tower_of(a), a.relative_precision() + 2),
                           detail::floor_div(a.weak_valuation(), 2));
  const std::vector<Factor> factors = factorization(Polynomial({-a / (unit * unit), a.field()(0), a.field()(1)}));
  if (factors.size() == 1) throw DomainError("the number is not a square in its field");
  const Element root = factors[0].polynomial.coefficient(0) * unit;
  const Element other = -root;
  const std::optional<bool> is_first = detail::balls_precede({&root, 1}, {&other, 1});
  if (!is_first) throw InsufficientPrecision("the two square roots of a number have no digit that tells them apart");
  return *is_first ? root : other;
}

std::vector<approx::Factor> approx::factorization(const Polynomial& f) {
  const long n = f.weak_degree();
  if (n < 0) throw DomainError("the zero polynomial has no factorization");
  const detail::BallSpan balls = detail::BallSpan(f.coefficients()).first(n + 1);
  if (balls.back().is_weakly_zero())
    throw InsufficientPrecision("the precision does not determine the degree of the polynomial");
  if (n == 0) return {};
  detail::Factorizer factorizer(balls, false);
  if (!factorizer.advance(balls))
    throw InsufficientPrecision("the precision does not determine the factors of the polynomial");
  const long precision = detail::least_precision(balls) - detail::least_valuation(balls);
  std::vector<Factor> result;
  for (const detail::Factorizer::Piece& piece : factorizer.pieces()) {
    detail::Balls coefficients = factorizer.lift(balls, std::ssize(result), precision);
    coefficients.push_back(detail::rational_ball(detail::tower_of(balls[0]), 1, precision));
    result.push_back({Polynomial(std::move(coefficients)), piece.e, piece.f});
  }
  return result;
}

}  // namespace exactpadics
