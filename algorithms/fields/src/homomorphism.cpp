#include "exactpadics/homomorphism.hpp"

#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/polynomial_arithmetic.hpp"
#include "exactpadics/extension.hpp"
#include "exactpadics/factorization.hpp"
#include "exactpadics/matrix.hpp"

namespace exactpadics::detail {

extern const Operation kImage{"image", "An*", [](Parts& a) {
                                FieldMap map{a.in[0]->field, a.field, a.in[0]->field, {a.in.begin() + 1, a.in.end()}};
                                for (size_t k = 0; k < map.images.size(); ++k) {
                                  require_fit(map.fixed->base != nullptr);
                                  map.fixed = FieldPtr(map.fixed->base);
                                }
                                steps_over(a.field, map.fixed);  // throws unless it is a level
                                return detail::apply(map, a.in[0]);
                              }};

namespace {

/// The sum of the coordinates, from `first` on, times the monomials in `images`.
Ref combine(const Ref& coordinates, long first, std::span<const FieldPtr> steps, std::span<const Ref> images) {
  if (steps.size() == 1) return compose(slice(coordinates, first, steps[0]->degree()), images[0]);
  const long stride = steps.back()->base->tower->width() / steps[0]->base->tower->width();
  Refs parts;
  for (long k = 0; k < steps.back()->degree(); ++k) {
    parts.push_back(
        combine(coordinates, first + k * stride, steps.first(steps.size() - 1), images.first(images.size() - 1)));
  }
  return compose(gather(images.back()->field, std::move(parts)), images.back());
}

/// Its one input is the image as it is computed, through coordinates. Proofs see the source and the generators' images
/// instead, since conjugates have the same height.
class Image : public AlgebraicRule {
 public:
  Image(FieldMap map, const Ref& source)
      : AlgebraicRule(kImage, {Effort::frugal, Form::linear, Trust::exact}),
        map_(std::move(map)),
        steps_(steps_over(source->field, map_.fixed)),
        operands_{source} {
    operands_.insert(operands_.end(), map_.images.begin(), map_.images.begin() + std::ssize(steps_));
  }

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    for (long i = 0; i < std::ssize(out); ++i) copy_into(out[i], in[0][i], target.cap(i, in[0][i].weak_valuation()));
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    for (long i = 0; i < std::ssize(wanted); ++i) needs.require(0, i, wanted[i]);
    return true;
  }

  [[nodiscard]] std::span<const Ref> operands(std::span<const Ref> /*inputs*/) const override { return operands_; }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts result;
    for (const Exact& a : in[0]) result.push_back(substituted(a, in.subspan(1)));
    return result;
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits; }
  [[nodiscard]] Adjunction adjunction(Heights /*in*/) const override {
    return {.kind = Adjunction::Kind::image, .upper = steps_.back().get(), .lower = map_.fixed.get()};
  }
  [[nodiscard]] Meaning meaning() const override { return {Role::image}; }
  [[nodiscard]] Refs generators() const override { return generators_of(steps_); }
  [[nodiscard]] Ball image_of_residue(const Ball& residue) const override {
    return approximation(image_of(centre_of(steps_.back(), embed(residue.truncated(1), steps_.back()->tower))), 1)[0];
  }
  [[nodiscard]] Ref conjugate_source(const FieldPtr& lower) const override {
    return contains(map_.fixed, lower) ? operands_[0] : Ref();
  }
  [[nodiscard]] Ref image_of(const Ref& number) const override {
    return contains(steps_.back(), number->field) ? detail::apply(map_, number) : Ref();
  }
  [[nodiscard]] Recipe recipe(const Node& /*node*/) const override { return {operands_}; }
  /// A map of fields is an isometry. Its images cannot move, since they are roots of fixed polynomials.
  [[nodiscard]] std::optional<Spread> spread(const Node& /*node*/, BallSpan /*own*/,
                                             const MotionOf& of) const override {
    return of(operands_[0]).spread;
  }

 private:
  [[nodiscard]] Exact substituted(const Exact& a, ExactInputs images) const {
    const auto step = std::ranges::find(steps_, a.field(), &FieldData::numbers);
    if (!a.field() || step == steps_.end()) return a;
    Exacts parts = a.coefficients(a.field());
    for (Exact& part : parts) part = substituted(part, images);
    return evaluate<Exact>(parts, images[step - steps_.begin()][0]);
  }

  FieldMap map_;
  std::vector<FieldPtr> steps_;
  Refs operands_;
};

/// The matrix whose columns are the coordinates of the numbers.
Ref coordinate_matrix(const Refs& numbers, const FieldPtr& lower) {
  Refs columns;
  for (const Ref& number : numbers) columns.push_back(coordinates(number, lower));
  return transpose({std::ssize(columns), columns[0]->size(), gather(lower, columns)}).node;
}

}  // namespace

Ref next_polynomial(const FieldMap& map, const FieldPtr& step) {
  Ref result = apply(map, step->defining);
  result->squarefree.prove(Because::irreducible);
  return result;
}

FieldMap extended(FieldMap map, const FieldPtr& step, const Ref& image) {
  map.domain = step;
  map.images.push_back(image);
  return map;
}

Ref apply(const FieldMap& map, const Ref& x) {
  if (contains(map.fixed, x->field)) return coerce(x, map.codomain);
  steps_over(map.domain, x->field);  // throws unless the domain contains it
  const std::vector<FieldPtr> steps = steps_over(x->field, map.fixed);
  Refs entries;
  for (long i = 0; i < x->size(); ++i) {
    entries.push_back(
        combine(coordinates(entry(x, i), map.fixed), 0, steps, std::span(map.images).first(steps.size())));
  }
  return with_exactness_of_operands(make_node(map.codomain, std::make_shared<const Image>(map, x),
                                              {gather(map.codomain, std::move(entries))}, x->size()));
}

FieldMap checked_map(const FieldPtr& domain, const FieldPtr& codomain, const Refs& images) {
  FieldPtr fixed = domain;
  for (size_t k = 0; k < images.size(); ++k, fixed = FieldPtr(fixed->base)) {
    if (!fixed->base) throw InputError("there are more images than the domain has generators");
  }
  steps_over(codomain, fixed);
  FieldMap map{fixed, codomain, fixed, {}};
  for (const FieldPtr& step : steps_over(domain, fixed)) {
    const Ref image = coerce(images[map.images.size()], codomain);
    if (!is_zero(compose(next_polynomial(map, step), image), 0,
                 "whether an image is a root of the defining polynomial")) {
      throw DomainError("the image of " + step->name + " is not a root of its defining polynomial");
    }
    map = extended(std::move(map), step, image);
  }
  return map;
}

FieldMap compose(const FieldMap& outer, const FieldMap& inner) {
  steps_over(outer.domain, inner.codomain);
  FieldMap result{inner.domain, outer.codomain, contains(inner.fixed, outer.fixed) ? outer.fixed : inner.fixed, {}};
  for (const FieldPtr& step : steps_over(result.domain, result.fixed))
    result.images.push_back(apply(outer, apply(inner, generator(step))));
  return result;
}

FieldPtr shared_level(const FieldPtr& a, const FieldPtr& b) {
  if (a == b && a->base) return a->base;
  const FieldPtr* level = &a;
  while ((*level)->base && !contains(b, *level)) level = &(*level)->base;
  steps_over(b, *level);
  return *level;
}

// With w a root of the inertial polynomial and pi a uniformizer, the products w^i pi^j are a basis. The coordinates of
// pi^e on it give the Eisenstein polynomial, and those of the generators give the map.
std::array<FieldMap, 2> two_step_form(const FieldPtr& field, const FieldPtr& lower, const Ref& chosen) {
  const std::vector<FieldPtr> steps = steps_over(field, lower);
  const long e = field->tower->e() / lower->tower->e();
  const long f = field->tower->f() / lower->tower->f();
  const FieldPtr unramified = unramified_extension(lower, f, "");
  FieldMap from = embeddings(unramified, field, lower, 1)[0];
  const Ref pi = chosen ? chosen : uniformizer(field);
  Refs basis;
  for (long k = 0; k < e * f; ++k)
    basis.push_back(k % f == 0 ? power(pi, k / f) : multiply(basis.back(), from.images[0]));
  Refs wanted{power(pi, e)};
  for (const FieldPtr& step : steps) wanted.push_back(coerce(generator(step), field));
  const long n = e * f;
  const Ref solved = transpose(solve({n, n, coordinate_matrix(basis, lower)},
                                     {n, std::ssize(wanted), coordinate_matrix(wanted, lower)}))
                         .node;
  // Row k of `solved`, as a polynomial in pi over the unramified field.
  const auto polynomial = [&](long k) {
    Refs coefficients;
    for (long j = 0; j < e; ++j)
      coefficients.push_back(compose(slice(solved, k * n + j * f, f), generator(unramified)));
    return gather(unramified, std::move(coefficients));
  };
  FieldPtr standard = unramified;
  if (e > 1) {
    standard = simple_extension(gather(unramified, {negative(polynomial(0)), constant(unramified, 1)}), "");
    from = extended(std::move(from), standard, pi);
  }
  FieldMap to{field, standard, lower, {}};
  for (long k = 1; k < std::ssize(wanted); ++k) to.images.push_back(compose(polynomial(k), generator(standard)));
  return {std::move(to), std::move(from)};
}

FieldMap from_two_steps(const FieldPtr& field, const FieldPtr& lower, const Ref& chosen) {
  const std::vector<FieldPtr> steps = steps_over(field, lower);
  const auto is = [](const FieldPtr& step, Tower::Step kind) { return !step->root && step->tower->step() == kind; };
  const bool has_the_form = steps.size() == 1 ? !field->root
                                              : steps.size() == 2 && is(steps[0], Tower::Step::unramified) &&
                                                    is(field, Tower::Step::eisenstein);
  return has_the_form || steps.empty() ? identity_map(field, lower) : two_step_form(field, lower, chosen)[1];
}

}  // namespace exactpadics::detail
