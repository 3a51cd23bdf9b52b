#include "stem.hpp"

#include "break_uniformizers.hpp"
#include "exactpadics/detail/ball_towers.hpp"
#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/extension.hpp"
#include "exactpadics/ramification.hpp"

namespace exactpadics::detail {
namespace {

Ball value_at_roots(BallSpan coordinates, const std::vector<Stem::StepPolynomial>& steps, BallSpan roots) {
  if (roots.empty()) return coordinates[0];
  const size_t degree = steps[roots.size() - 1].size();
  const size_t stride = coordinates.size() / degree;
  Balls parts;
  for (size_t k = 0; k < degree; ++k)
    parts.push_back(value_at_roots(coordinates.subspan(k * stride, stride), steps, roots.first(roots.size() - 1)));
  Ball result = parts.back();
  for (size_t k = degree - 1; k-- > 0;) result = result * roots.back() + parts[k];
  return result;
}

}  // namespace

Stem::Stem(const NodeFactor& factor) : e(factor.e), f(factor.f), tame_degree(e) {
  if (e == 1) return;
  const FieldPtr named = extension_by_factor(factor, "");
  field_ = named->root ? named->root->field : named;
  const TowerPtr& tower = field_->tower;
  unramified = tower->base();
  unit = tower->residue_field()->inverse(leading_residue(embed(-uniformizer_ball(unramified, 2), tower)));
  while (tame_degree % tower->prime().value() == 0) tame_degree /= tower->prime().value().get_si();
  if (tame_degree == e) return;

  differences_ = root_differences(field_);
  const NewtonPolygon polygon = transition_function(field_, field_->base).ramification_polygon();
  const Balls coefficients = approximation(differences_, floor(polygon.vertices[0].ordinate) + 1);
  for (const Face& face : polygon.faces()) {
    if (face.slope() == -1) continue;
    WildFace& wild = faces.emplace_back(WildFace{-face.slope(), {}});
    for (long i = face.left.abscissa; i <= face.right.abscissa; ++i) {
      const Ball& c = coefficients[i - 1];
      if (polygon(i) != c.weak_valuation()) continue;
      wild.terms.push_back({i - face.left.abscissa, leading_residue(c), c.weak_valuation()});
    }
  }
}

std::vector<Stem::StepPolynomial> Stem::steps(long digits) const {
  if (steps_.contains(digits)) return steps_.at(digits);
  const TowerPtr& tower = field_->tower;
  if (uniformizers_.empty())
    uniformizers_ = break_uniformizers(differences_, std::ssize(faces) + (tame_degree > 1 ? 1 : 0));
  const long precision = digits * tower->e();
  Balls basis{rational_ball(tower, 1, precision)};
  Balls powers;
  std::vector<long> degrees;
  for (const Ref& node : uniformizers_) {
    const Ball pi = approximation(node, precision + e)[0];
    const long below = std::ssize(basis);
    degrees.push_back(e / below / pi.weak_valuation());
    for (long j = 0; j < below * (degrees.back() - 1); ++j) basis.push_back(basis[j] * pi);
    powers.push_back(-(basis[basis.size() - below] * pi));
  }
  Balls matrix(e * e);
  for (long j = 0; j < e; ++j) {
    Balls column = coordinates_over(basis[j], unramified);
    for (long i = 0; i < e; ++i) matrix[i * e + j] = std::move(column[i]);
  }
  const Elimination<Ball> elimination(matrix, e, e);
  std::vector<StepPolynomial> result;
  for (long k = 0, below = 1; k < std::ssize(degrees); below *= degrees[k++]) {
    const Balls solved = elimination.solve(coordinates_over(powers[k], unramified));
    StepPolynomial& step = result.emplace_back();
    for (long i = 0; i < degrees[k]; ++i)
      step.emplace_back(solved.begin() + i * below, solved.begin() + (i + 1) * below);
  }
  return steps_[digits] = result;
}

Balls step_at(const std::vector<Stem::StepPolynomial>& steps, BallSpan roots) {
  Balls result;
  for (const Balls& coordinates : steps[roots.size()]) result.push_back(value_at_roots(coordinates, steps, roots));
  result.push_back(one_like(result[0]));
  return result;
}

}  // namespace exactpadics::detail
