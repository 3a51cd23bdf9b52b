// Operations that are tables over entries: linear and bilinear maps, embeddings, and objects given by their balls.
// Polynomials, tuples and matrices get their tight backward rules from these.
#include "exactpadics/detail/fields.hpp"
#include "exactpadics/detail/generic_rule.hpp"
#include "exactpadics/detail/parts.hpp"
#include "exactpadics/detail/scalars.hpp"

namespace exactpadics::detail {

extern const Operation kCoerce{"coerce", "A", [](Parts& a) { return coerce(a.in[0], a.field); }};
extern const Operation kFinitePrecision{
    "finite precision", "", [](Parts& a) { return a.digits.empty() ? Ref() : finite_precision(a.field, a.digits); }};
extern const Operation kTowerConstant{"tower constant", "", [](Parts& a) {
                                        const long most = kLargest / 2 / a.field->tower->e();
                                        const long shift = a.word(-most, most);
                                        require_fit(std::ssize(a.numbers) == a.size * a.field->tower->width());
                                        const CoeffSpan coordinates = std::exchange(a.numbers, {});
                                        return tower_constant(a.field, {coordinates.begin(), coordinates.end()}, shift);
                                      }};

/// It alone may read and make tuples whose entries lie in several fields.
extern const Operation kLinear{
    "linear", "A*", [](Parts& a) {
      LinearMap map;
      std::vector<TowerPtr> towers;
      for (; std::ssize(towers) < a.size; map.end_entry()) {
        TowerPtr& tower = towers.emplace_back();
        for (long left = a.count(); left > 0; --left) {
          const long input = a.word(0, std::ssize(a.in) - 1);
          const long entry = a.word(0, a.in[input]->size() - 1);
          const long coefficient = a.word(-LONG_MAX, LONG_MAX);
          map.add(input, entry, coefficient);
          if (!tower) tower = a.file.tower_of_entry(a.in[input], entry);
          require_fit(coefficient != 0 && tower->same(*a.file.tower_of_entry(a.in[input], entry)));
        }
        if (!tower) tower = a.field->tower;
      }
      Ref result = linear(a.field, "entries", std::move(map), a.in);
      if (!std::ranges::all_of(towers, [&](const TowerPtr& tower) { return tower->same(*a.field->tower); }))
        a.file.mixed.emplace(result.get(), std::move(towers));
      return result;
    }};

extern const Operation kBilinear{"bilinear", "aa", [](Parts& a) {
                                   BilinearMap map(a.size);
                                   for (auto& row : map) {
                                     for (long left = a.count(); left > 0; --left) {
                                       const long i = a.word(0, a.in[0]->size() - 1);
                                       row.emplace_back(i, a.word(0, a.in[1]->size() - 1));
                                     }
                                   }
                                   return bilinear("*", std::move(map), a.in[0], a.in[1]);
                                 }};

namespace {

class Linear : public AlgebraicRule {
  using Row = LinearMap::Row;

 public:
  Linear(const char* name, LinearMap map)
      : AlgebraicRule(kLinear, rational_hints(map.longest_row() <= 1 ? Form::copy : Form::linear), name),
        map_(std::move(map)) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    map_.for_each_row([&](long k, Row row) {
      if (row.empty()) out[k] = zero_ball(target.tower);
      long valuation = kInfinity;
      for (const auto& term : row)
        valuation = std::min(valuation, add_bounds(in[term.input][term.entry].weak_valuation(), gain(in, term)));
      for (const auto& term : row) {
        const Ball& x = in[term.input][term.entry];
        const long cap = target.cap(k, valuation, tower_of(x)->e());
        const bool first = &term == row.data();
        if (std::abs(term.coefficient) != 1) {
          Ball product;
          scale_into(first ? out[k] : product, x, Literal(tower_of(x)->prime(), term.coefficient), cap);
          if (!first) add_into(out[k], out[k], product, false, cap);
        } else if (first) {
          copy_into(out[k], x, cap);
          if (term.coefficient < 0) negate(out[k]);
        } else {
          add_into(out[k], out[k], x, term.coefficient < 0, cap);
        }
      }
    });
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    map_.for_each_row([&](long k, Row row) {
      for (const auto& term : row) needs.require(term.input, term.entry, wanted[k] - gain(in, term));
    });
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts result(map_.size());
    map_.for_each_row([&](long k, Row row) {
      for (const auto& term : row) accumulate(result[k], in[term.input][term.entry], Exact(term.coefficient));
    });
    return result;
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    double longest = 1;
    map_.for_each_row([&](long /*k*/, Row row) {
      double length = 0;
      for (const auto& term : row) length += std::abs(real(term.coefficient));
      longest = std::max(longest, length);
    });
    double bits = std::log2(longest);
    for (const Height& input : in) bits += input.bits;
    return bits;
  }
  [[nodiscard]] std::optional<House> house(std::span<const House> in) const override {
    std::optional<House> result;
    map_.for_each_row([&](long k, Row row) {
      if (k == 0 && row.size() == 1) result = in[row[0].input] * house_of(Exact(row[0].coefficient));
    });
    return result;
  }
  [[nodiscard]] bool multiplies_inputs(const Node& node) const override {
    const std::span<const Ref> in = node.inputs();
    bool is_multiple = in.size() == 1 && in[0]->size() == node.size() && in[0]->field == node.field;
    long factor = 0;
    map_.for_each_row([&](long k, Row row) {
      if (k == 0 && !row.empty()) factor = row[0].coefficient;
      is_multiple = is_multiple && row.size() == 1 && row[0].entry == k && row[0].coefficient == factor;
    });
    return is_multiple;
  }

  [[nodiscard]] Coeffs parameters() const override {
    Coeffs result;
    map_.for_each_row([&](long /*k*/, Row row) {
      result.emplace_back(std::ssize(row));
      for (const auto& [input, entry, coefficient] : row) result.insert(result.end(), {input, entry, coefficient});
    });
    return result;
  }
  [[nodiscard]] std::optional<Spread> spread(const Node& node, BallSpan own, const MotionOf& of) const override {
    Spread result(own.size(), Valuation::infinity());
    map_.for_each_row([&](long k, Row row) {
      for (const auto& [input, entry, coefficient] : row) {
        const long gain = tower_of(own[k])->prime().valuation(coefficient);
        result[k] = meet(result[k], of(node.inputs()[input]).spread[entry] + gain);
      }
    });
    return result;
  }

 private:
  /// The valuation of a term's coefficient, which is never 0.
  static long gain(Inputs in, const LinearMap::Term& term) {
    if (std::abs(term.coefficient) == 1) return 0;
    const Tower& tower = *tower_of(in[term.input][term.entry]);
    return tower.e() * tower.prime().valuation(term.coefficient);
  }

  LinearMap map_;
};

/// Every entry times one number. It is a bilinear map, and is saved as one.
class Scale : public AlgebraicRule {
 public:
  explicit Scale(long size) : AlgebraicRule(kBilinear, rational_hints(), "scale"), size_(size) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    const Ball& factor = in[1][0];
    for (long k = 0; k < size_; ++k) {
      checkpoint();
      mul_into(out[k], in[0][k], factor, target.cap(k, add_bounds(in[0][k].weak_valuation(), factor.weak_valuation())));
    }
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    long most = -kInfinity;
    for (long k = 0; k < size_; ++k) {
      if (wanted[k] == -kInfinity) continue;
      needs.require(0, k, wanted[k] - in[1][0].weak_valuation());
      most = std::max(most, wanted[k] - in[0][k].weak_valuation());
    }
    needs.require(1, 0, most);
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts result(size_);
    for (long k = 0; k < size_; ++k) accumulate(result[k], in[0][k], in[1][0]);
    return result;
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits + in[1].bits; }
  [[nodiscard]] bool multiplies_inputs(const Node& /*node*/) const override { return true; }
  [[nodiscard]] Coeffs parameters() const override {
    Coeffs result;
    for (long k = 0; k < size_; ++k) result.insert(result.end(), {1, k, 0});
    return result;
  }

 private:
  long size_;
};

class Bilinear : public AlgebraicRule {
 public:
  Bilinear(const char* name, BilinearMap map)
      : AlgebraicRule(kBilinear, rational_hints(), name), map_(std::move(map)) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    for (long k = 0; k < std::ssize(out); ++k) {
      checkpoint();
      long valuation = kInfinity;
      for (const auto& [i, j] : map_[k])
        valuation = std::min(valuation, add_bounds(in[0][i].weak_valuation(), in[1][j].weak_valuation()));
      out[k] =
          zero_ball(target.tower, std::min(target.cap(k, valuation), valuation == kInfinity ? kInfinity : kLargest));
      for (const auto& [i, j] : map_[k]) accumulate(out[k], in[0][i], in[1][j]);
    }
  }
  bool backward(Inputs in, Precisions wanted, Needs& needs) const override {
    std::array<std::vector<long>, 2> most{std::vector(in[0].size(), -kInfinity), std::vector(in[1].size(), -kInfinity)};
    for (long k = 0; k < std::ssize(wanted); ++k) {
      if (wanted[k] == -kInfinity) continue;
      for (const auto& [i, j] : map_[k]) {
        most[0][i] = std::max(most[0][i], wanted[k] - in[1][j].weak_valuation());
        most[1][j] = std::max(most[1][j], wanted[k] - in[0][i].weak_valuation());
      }
    }
    for (long side = 0; side < 2; ++side) {
      for (long i = 0; i < std::ssize(most[side]); ++i) needs.require(side, i, most[side][i]);
    }
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override {
    Exacts result(map_.size());
    for (size_t k = 0; k < result.size(); ++k) {
      for (const auto& [i, j] : map_[k]) accumulate(result[k], in[0][i], in[1][j]);
    }
    return result;
  }
  [[nodiscard]] std::optional<double> height(Heights in) const override {
    long longest = 1;
    for (const auto& row : map_) longest = std::max(longest, std::ssize(row));
    return in[0].bits + in[1].bits + log2_of(longest);
  }
  [[nodiscard]] bool multiplies_inputs(const Node& node) const override {
    if (node.inputs()[0]->size() != node.size() || node.inputs()[1]->size() != 1) return false;
    for (long k = 0; k < node.size(); ++k) {
      if (map_[k].size() != 1 || map_[k][0].first != k) return false;
    }
    return true;
  }

  [[nodiscard]] Coeffs parameters() const override {
    Coeffs result;
    for (const auto& row : map_) {
      result.emplace_back(std::ssize(row));
      for (const auto& [i, j] : row) result.insert(result.end(), {i, j});
    }
    return result;
  }

 private:
  BilinearMap map_;
};

class Embed : public AlgebraicRule {
 public:
  explicit Embed(long ratio) : AlgebraicRule(kCoerce, rational_hints(Form::linear)), ratio_(ratio) {}

  void forward(Inputs in, std::span<Ball> out, const Target& target) const override {
    for (long i = 0; i < std::ssize(out); ++i) {
      const Ball& x = in[0][i];
      const long cap = x.is_definitely_zero() ? kInfinity : target.cap(i, scale_saturating(x.weak_valuation(), ratio_));
      out[i] = embed(x.truncated(ceil_div(cap, ratio_)), target.tower);
    }
  }
  bool backward(Inputs /*in*/, Precisions wanted, Needs& needs) const override {
    for (long i = 0; i < std::ssize(wanted); ++i) {
      if (wanted[i] != -kInfinity) needs.require(0, i, ceil_div(wanted[i], ratio_));
    }
    return true;
  }
  [[nodiscard]] Exacts exact_value(ExactInputs in) const override { return {in[0].begin(), in[0].end()}; }
  [[nodiscard]] std::optional<double> height(Heights in) const override { return in[0].bits; }
  [[nodiscard]] bool keeps_value() const override { return true; }
  [[nodiscard]] bool multiplies_inputs(const Node& /*node*/) const override { return true; }

 private:
  long ratio_;
};

class TowerConstant : public Rule {
 public:
  TowerConstant(Coeffs coordinates, long shift)
      : Rule(kTowerConstant, {Effort::frugal}, "constant"), coordinates_(std::move(coordinates)), shift_(shift) {}

  void forward(Inputs /*in*/, std::span<Ball> out, const Target& target) const override {
    const Tower& tower = *target.tower;
    for (long i = 0; i < std::ssize(out); ++i) {
      const CoeffSpan part = CoeffSpan(coordinates_).subspan(i * tower.width(), tower.width());
      out[i] = all_zero(part)
                   ? zero_ball(target.tower)
                   : make_ball(target.tower, part, shift_, target.cap(i, tower.valuation(part) + shift_ * tower.e()));
    }
  }
  bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const override { return true; }

  [[nodiscard]] Coeffs parameters() const override {
    Coeffs result{shift_};
    result.insert(result.end(), coordinates_.begin(), coordinates_.end());
    return result;
  }

 private:
  Coeffs coordinates_;
  long shift_;
};

class FinitePrecision : public Rule {
 public:
  explicit FinitePrecision(Balls balls)
      : Rule(kFinitePrecision, {.trust = Trust::user, .is_finite = true}), balls_(std::move(balls)) {}
  void forward(Inputs /*in*/, std::span<Ball> out, const Target& /*target*/) const override {
    std::ranges::copy(balls_, out.begin());
  }

  [[nodiscard]] std::optional<Spread> spread(const Node& /*node*/, BallSpan own,
                                             const MotionOf& /*of*/) const override {
    return Spread(own.size(), Valuation::infinity());
  }

 private:
  Balls balls_;
};

}  // namespace

Ref linear(const FieldPtr& field, const char* name, LinearMap map, const Refs& inputs) {
  const long size = map.size();
  return make_node(field, std::make_shared<const Linear>(name, std::move(map)), inputs, size);
}

Ref bilinear(const char* name, BilinearMap map, const Ref& a, const Ref& b) {
  const FieldPtr& field = common_field(a->field, b->field);
  const long size = std::ssize(map);
  return make_node(field, std::make_shared<const Bilinear>(name, std::move(map)), {coerce(a, field), coerce(b, field)},
                   size);
}

Ref slice(const Ref& a, long first, long count, const FieldPtr& field) {
  if (first == 0 && count == a->size()) return a;
  LinearMap map;
  const long copied = std::clamp(a->size() - first, 0L, count);
  map.copy(0, first, copied);
  map.end_entry(count - copied);
  return linear(field ? field : a->field, "entries", std::move(map), {a});
}

Ref raised(const Ref& a, long k) {
  if (k == 0) return a;
  LinearMap map;
  map.end_entry(k);
  map.copy(0, 0, a->size());
  return linear(a->field, "entries", std::move(map), {a});
}

Ref reversed(const Ref& a) {
  LinearMap map;
  for (long i = a->size() - 1; i >= 0; --i) map.copy(0, i);
  return linear(a->field, "entries", std::move(map), {a});
}

Ref concatenate(const FieldPtr& field, const Refs& parts) {
  LinearMap map;
  for (long k = 0; k < std::ssize(parts); ++k) map.copy(k, 0, parts[k]->size());
  return linear(field, "gather", std::move(map), parts);
}

Ref gather(const FieldPtr& field, Refs parts) {
  for (Ref& part : parts) part = coerce(part, field);
  return parts.size() == 1 ? parts[0] : concatenate(field, parts);
}

Ref gather_in_common_field(const Refs& parts) {
  FieldPtr field = parts[0]->field;
  for (const Ref& part : parts) field = FieldPtr(common_field(field, part->field));
  return gather(field, parts);
}

Ref scale(const Ref& a, const Ref& factor) {
  const FieldPtr& field = common_field(a->field, factor->field);
  return make_node(field, std::make_shared<const Scale>(a->size()), {coerce(a, field), coerce(factor, field)},
                   a->size());
}

Ref embed(const Ref& a, const FieldPtr& field) {
  const long ratio = field->tower->e() / a->field->tower->e();
  Ref result = make_node(field, std::make_shared<const Embed>(ratio), {a}, a->size());
  result->squarefree.inherit(a->squarefree);
  return result;
}

Ref tower_constant(const FieldPtr& field, Coeffs coordinates, long shift) {
  const long size = std::ssize(coordinates) / field->tower->width();
  return make_node(field, std::make_shared<const TowerConstant>(std::move(coordinates), shift), {}, size);
}

Ref centre_of(const FieldPtr& field, BallSpan balls) {
  const long e = field->tower->e();
  long shift = kInfinity;
  long end = -kInfinity;
  for (const Ball& ball : balls) {
    if (ball.is_weakly_zero()) continue;
    shift = std::min(shift, floor_div(ball.weak_valuation(), e));
    end = std::max(end, ceil_div(ball.absolute_precision(), e));
  }
  if (shift == kInfinity) return constant(field, std::vector<Rational>(balls.size()));
  Balls canonical;
  for (const Ball& ball : balls) canonical.push_back(with_canonical_centre(ball));
  return tower_constant(field, flatten(canonical, shift, end - shift), shift);
}

Ref with_finite_precision(const Ref& a, long precision) {
  Balls balls;
  for (const Ball& ball : refined_if_possible(a, precision))
    balls.push_back(ball + zero_ball(tower_of(ball), precision));
  return finite_precision(a->field, std::move(balls));
}

Ref finite_precision(const FieldPtr& field, Balls balls) {
  const long size = std::ssize(balls);
  return make_node(field, std::make_shared<const FinitePrecision>(std::move(balls)), {}, size);
}

}  // namespace exactpadics::detail
