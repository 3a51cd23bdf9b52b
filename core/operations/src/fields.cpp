// Building towers, and moving up them.
#include "exactpadics/detail/fields.hpp"

#include <cctype>

#include "exactpadics/detail/algebra.hpp"
#include "exactpadics/detail/finite_field.hpp"
#include "exactpadics/detail/parts.hpp"

namespace exactpadics::detail {

extern const Operation kGenerator{"generator", "", [](Parts& a) { return generator(a.field); }};

namespace {

class Anchor : public Rule {
 public:
  Anchor() : Rule("field", {Effort::frugal}) {}
  void forward(Inputs /*in*/, std::span<Ball> /*out*/, const Target& /*target*/) const override {}
};

/// Its inputs are the defining polynomial, the generator below, and the root if the field has one. The first two
/// only say what the generator is algebraically.
class Generator : public AlgebraicRule {
 public:
  explicit Generator(FieldPtr field)
      : AlgebraicRule(kGenerator, {Effort::frugal, Form::linear, Trust::exact}), field_(std::move(field)) {}

  [[nodiscard]] std::string name() const override { return field_->name; }
  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    if (field_->root) return copy_into(out[0], in[2][0], target.cap(0, in[2][0].weak_valuation()));
    const long index = target.tower->base()->width();
    out[0] = monomial_ball(target.tower, index, target.cap(0, target.tower->weight(index)));
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    if (field_->root) needs.require(2, 0, wanted[0]);
    return true;
  }
  [[nodiscard]] std::span<const Ref> operands(std::span<const Ref> inputs) const override { return inputs.first(2); }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    if (!field_->numbers) {
      const long depth = std::ssize(steps_over(field_, bottom(field_)));
      field_->numbers = std::make_shared<const NumberField>(
          NumberField{depth, {in[0].begin(), in[0].end()}, in[1][0].field(), field_->tower});
    }
    return {Exact(field_->numbers, {Exact(), Exact(1)})};
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits + 1; }
  [[nodiscard]] Adjunction adjunction(Heights /*in*/) const override { return {Adjunction::Kind::generator}; }
  [[nodiscard]] Meaning meaning() const override { return {Role::root}; }
  [[nodiscard]] Recipe recipe(const Node& /*node*/) const override { return {}; }

 private:
  FieldPtr field_;
};

bool name_is_taken(const FieldPtr& field, const std::string& name) {
  return field && (field->name == name || name_is_taken(field->base, name));
}

std::string chosen_name(const FieldPtr& base, const std::string& name, const std::string& usual) {
  if (name.empty()) {
    std::string fresh = usual;
    for (long k = 2; name_is_taken(base, fresh); ++k) fresh = usual + std::to_string(k);
    return fresh;
  }
  const auto letter = [](char c) { return (c & 0x80) != 0 || std::isalpha(static_cast<unsigned char>(c)) != 0; };
  if (!letter(name[0]) ||
      !std::ranges::all_of(name, [&](char c) { return letter(c) || c == '_' || (c >= '0' && c <= '9'); })) {
    throw InputError("'" + name + "' is not a name: a name is a letter followed by letters, digits or _");
  }
  if (name_is_taken(base, name)) throw InputError("the tower already has a generator called '" + name + "'");
  return name;
}

FieldPtr extend(const Ref& monic, TowerPtr tower, std::string name, Ref root, Ref line) {
  const FieldPtr& base = monic->field;
  check_limit(real(std::ssize(steps_over(base, bottom(base))) + 1), limits().nesting, "a number of steps in a tower",
              "nesting");
  monic->squarefree.prove(Because::irreducible);
  const Refs inputs{monic, base->anchor};
  return std::make_shared<const FieldData>(
      FieldData{.runtime = base->runtime,
                .tower = std::move(tower),
                .base = base,
                .defining = monic,
                .name = std::move(name),
                .root = std::move(root),
                .line = std::move(line),
                .anchor = base->runtime->make({nullptr, shared_rule<Anchor>(), inputs, 0})});
}

std::optional<Tower::Step> step_of(const Tower& base, BallSpan lower) {
  if (least_valuation(lower) < 0) return std::nullopt;
  if (least_valuation(lower) >= 1)
    return lower[0].weak_valuation() == 1 ? std::optional(Tower::Step::eisenstein) : std::nullopt;
  const FiniteField& residues = *base.residue_field();
  Coeffs reduction;
  for (const Ball& c : lower) std::ranges::move(base.residue(flatten({&c, 1}, 0, 1), 0), std::back_inserter(reduction));
  std::ranges::move(residues.one(), std::back_inserter(reduction));
  return residues.is_irreducible(reduction) ? std::optional(Tower::Step::unramified) : std::nullopt;
}

FieldPtr extend_by_step(const Ref& monic, const Ref& lower, Tower::Step step, const std::string& name) {
  const auto source = [lower](long digits) {
    return flatten(refined(lower, digits * lower->field->tower->e()), 0, digits);
  };
  return extend(monic, std::make_shared<const Tower>(monic->field->tower, step, lower->size(), source),
                chosen_name(monic->field, name, step == Tower::Step::eisenstein ? "t" : "w"), {}, {});
}

std::string describe(const FieldPtr& field) {
  return field->base ? describe(field->base) + "(" + field->name + ")" : "Q_" + field->tower->prime().value().get_str();
}

void require_one_engine(const FieldPtr& a, const FieldPtr& b) {
  if (a && b && a->runtime != b->runtime)
    throw InputError(
        "the objects belong to different engines, which do not mix; make their fields with the same engine");
}

}  // namespace

void throw_empty() {
  throw InputError("an object is empty: it was made with no value, and none has been assigned to it");
}

FieldPtr prime_field(const Runtime& runtime, const Rational& p) {
  if (p.get_den() != 1) throw InputError("p = " + p.get_str() + " is not prime");
  return std::make_shared<const FieldData>(
      FieldData{.runtime = &runtime,
                .tower = std::make_shared<const Tower>(std::make_shared<const Prime>(p.get_num())),
                .anchor = runtime.make({nullptr, shared_rule<Anchor>(), {}, 0})});
}

FieldPtr simple_extension(const Ref& monic, const std::string& name) {
  const FieldPtr& base = monic->field;
  const long degree = monic->size() - 1;
  check_limit(real(degree * base->tower->width()), limits().tower_degree, "a field's degree", "tower_degree");
  const Ref lower = slice(monic, 0, degree);
  const std::optional<Tower::Step> step = step_of(*base->tower, approximation(lower, 2));
  return step ? extend_by_step(monic, lower, *step, name) : nullptr;
}

FieldPtr inertial_extension(const Ref& monic, const std::string& name) {
  return extend_by_step(monic, slice(monic, 0, monic->size() - 1), Tower::Step::unramified, name);
}

FieldPtr extension_with_root(const Ref& monic, const Ref& root, const std::string& name, const Ref& line) {
  return extend(monic, root->field->tower, chosen_name(monic->field, name, "a"), root, line);
}

bool same_field(const FieldPtr& a, const FieldPtr& b) {
  return a == b || (!a->base && !b->base && a->runtime == b->runtime && a->tower->same(*b->tower));
}

bool contains(const FieldPtr& field, const FieldPtr& lower) {
  return field && (same_field(field, lower) || contains(field->base, lower));
}

std::vector<FieldPtr> steps_over(const FieldPtr& field, const FieldPtr& lower) {
  require_one_engine(field, lower);
  if (!contains(field, lower)) throw InputError(describe(lower) + " is not a level of the tower of " + describe(field));
  std::vector<FieldPtr> steps;
  for (const FieldPtr* level = &field; !same_field(*level, lower); level = &(*level)->base) steps.push_back(*level);
  std::reverse(steps.begin(), steps.end());
  return steps;
}

const FieldPtr& common_field(const FieldPtr& a, const FieldPtr& b) {
  if (contains(a, b)) return a;
  if (contains(b, a)) return b;
  require_one_engine(a, b);
  throw InputError("the fields " + describe(a) + " and " + describe(b) +
                   " are unrelated: neither was built on the other");
}

Ref coerce(const Ref& a, const FieldPtr& field) {
  if (same_field(a->field, field)) return a;
  if (!same_field(common_field(field, a->field), field)) {
    throw InputError("an object over " + describe(a->field) + " does not coerce down to " + describe(field));
  }
  return embed(a, field);
}

Ref generator(const FieldPtr& field) {
  if (!field->base) return constant(field, 1);
  const FieldPtr* below = &field->base;  // a step of degree 1 adds nothing, and its generator hides the lower ones
  while ((*below)->base && (*below)->degree() == 1) below = &(*below)->base;
  Refs inputs{field->defining, generator(*below)};
  if (field->root) inputs.push_back(field->root);
  return with_exactness_of_operands(make_node(field, std::make_shared<const Generator>(field), inputs));
}

Refs generators_of(std::span<const FieldPtr> steps) {
  Refs result;
  for (const FieldPtr& step : steps) result.push_back(generator(step));
  return result;
}

Ref uniformizer(const FieldPtr& field) {
  const Tower& tower = *field->tower;
  if (tower.e() == 1) return constant(field, Rational(tower.prime().value()));
  if (tower.e() == field->base->tower->e()) return coerce(uniformizer(field->base), field);
  if (!field->root) return generator(field);
  // Rational coordinates make it algebraic, and modulo pi^2 it is still the tower's, which residues are taken against.
  Coeffs monomial(tower.width());
  monomial[tower.monomial(1, 0)] = 1;
  return from_coordinates(field, coordinate_lifts(tower_constant(field, std::move(monomial)), 2));
}

}  // namespace exactpadics::detail
