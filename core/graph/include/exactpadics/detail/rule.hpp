// An operation, defined once for both engines.
//
// Every exact object is a fixed number of entries: one for a number, one for each coefficient of a polynomial. A rule
// says how balls for the inputs' entries give balls for the output's (forward), and may say what precision each input
// entry needs (backward).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "exactpadics/detail/bulk.hpp"
#include "exactpadics/detail/definition.hpp"

namespace exactpadics::detail {

using Inputs = std::span<const BallSpan>;
using Precisions = std::span<const long>;

/// How far a forward rule need go.
struct Target {
  const TowerPtr& tower;  ///< of the output
  long digits;            ///< a relative precision, in powers of p
  Precisions wanted;      ///< if not empty, it replaces `digits`: an absolute precision for each entry

  /// The absolute precision at which to stop for an entry of at least the given valuation.
  [[nodiscard]] long cap(long entry, long valuation, long e) const {
    return wanted.empty() ? add_bounds(valuation, digits * e) : std::max(wanted[entry], add_bounds(valuation, 1));
  }
  [[nodiscard]] long cap(long entry, long valuation) const { return cap(entry, valuation, tower->e()); }
  [[nodiscard]] Reach reach() const { return wanted.empty() ? Reach{digits * tower->e()} : Reach{.wanted = wanted}; }
};

/// What a backward rule asks for.
class Needs {
 public:
  struct Need {
    int input;
    int entry;
    long precision;
  };
  explicit Needs(Inputs inputs, std::vector<Need>& list) : inputs_(inputs), list_(list) {}

  /// Asks for one entry of one input to an absolute precision. Sums with an infinity may be passed as they are.
  void require(long input, long entry, long precision) {
    if (precision > -kInfinity / 2 && !inputs_[input][entry].is_definitely_zero()) {
      list_.push_back({static_cast<int>(input), static_cast<int>(entry), precision});
    }
  }
  void require_all(long input, long precision) {
    for (long entry = 0; entry < std::ssize(inputs_[input]); ++entry) require(input, entry, precision);
  }
  /// Asks that constants which the forward rule makes have this many digits, in powers of p.
  void require_constants(long digits) { constants_ = std::max(constants_, digits); }
  [[nodiscard]] long constants() const { return constants_; }

 private:
  Inputs inputs_;
  std::vector<Need>& list_;
  long constants_ = 1;
};

/// What an engine may assume of a rule, to run it faster. The defaults are right for any of the library's rules.
struct Hints {
  enum class Effort : std::uint8_t {
    plain,      ///< it works at the precision of its inputs, so the engine cuts them short first
    frugal,     ///< it stops at its target by itself
    resumable,  ///< it also keeps its work between calls, and stops at `Target::wanted`
  };
  enum class Form : std::uint8_t {
    general,
    linear,    ///< what it needs of an input does not depend on any approximation; so are all of the following
    copy,      ///< each entry is a multiple of one input entry
    sum,       ///< the sum of numbers
    add,       ///< the sum of two numbers
    subtract,  ///< their difference
  };
  enum class Trust : std::uint8_t {
    user,     ///< its updates are always checked, and it may never get more precise
    library,  ///< it is consistent, and as precise as wished given precise inputs
    exact,    ///< its `Algebra` also gives exact values from exact values
  };
  Effort effort = Effort::plain;
  Form form = Form::general;
  Trust trust = Trust::library;
  /// It is a rational function, which the forward rule evaluates by ball arithmetic and with no memory of earlier
  /// calls. Its balls then hold the result for inputs in every extension of the field too.
  bool is_rational = false;
  /// Its balls likewise hold the result for inputs in every extension, though it is not a rational function.
  bool is_analytic = false;
  /// Its time grows with the square of the digits or faster, so searches that depend on it end sooner.
  bool is_costly = false;
  /// It is input that is known to a finite precision.
  bool is_finite = false;

  [[nodiscard]] bool is_frugal() const { return effort != Effort::plain; }
  [[nodiscard]] bool is_addition() const { return form >= Form::add; }
  [[nodiscard]] bool is_trusted() const { return trust != Trust::user; }
};
using Effort = Hints::Effort;
using Form = Hints::Form;
using Trust = Hints::Trust;

/// For a rational function with integer coefficients, which stops at its target by itself.
constexpr Hints rational_hints(Form form = Form::general) { return {Effort::frugal, form, Trust::exact, true}; }

/// How an object moves while a number x runs over a ball of radius r, for proofs that a map contracts. Valuations here
/// have v(p) = 1. Entry i stays in `balls[i]`, and its values at x and y differ by a number whose valuation is at least
/// `spread[i]` + v(x - y) - r. So a constant has an infinite spread, and x itself has the spread r.
using Spread = std::vector<Valuation>;
struct Motion {
  Balls balls;
  Spread spread;
};
using MotionOf = std::function<const Motion&(const Ref&)>;

/// A valuation or precision of the ball's field, with v(p) = 1.
inline Valuation normalized(long bound, const Ball& ball) { return from_bound(bound) / tower_of(ball)->e(); }

class Algebra;
struct Node;
struct Recipe;

class Rule {
 public:
  /// A rule that cannot be saved has only a name, which is for people to read.
  explicit Rule(const char* name, Hints hints = {}) : name_(name), hints_(hints) {}
  explicit Rule(const Operation& operation, Hints hints = {}, const char* name = nullptr)
      : operation_(&operation), name_(name != nullptr ? name : operation.opcode), hints_(hints) {}
  Rule(const Rule&) = delete;
  Rule& operator=(const Rule&) = delete;
  virtual ~Rule() = default;

  /// Sets every entry of `out`. May throw InsufficientPrecision.
  virtual void forward(Inputs in, std::span<Ball> out, const Target& target) const = 0;
  /// Says what suffices for the `wanted` precisions, of which -kInfinity asks for nothing. False if it cannot say.
  virtual bool backward(Inputs /*in*/, Precisions /*wanted*/, Needs& /*needs*/) const { return false; }

  [[nodiscard]] virtual std::string name() const { return name_; }
  [[nodiscard]] const Hints& hints() const { return hints_; }
  /// What proofs of zero know of it, if anything: see algebra.hpp.
  [[nodiscard]] virtual const Algebra* algebra() const { return nullptr; }
  /// Null if it cannot be saved.
  [[nodiscard]] const Operation* operation() const { return operation_; }
  /// The integers that the operation needs besides its inputs.
  [[nodiscard]] virtual Coeffs parameters() const { return {}; }
  /// What the operation's `rebuild` needs to make the node again: by default its inputs and its parameters.
  [[nodiscard]] virtual Recipe recipe(const Node& node) const;
  /// The spread of its node, which stays in the balls `own`, from the motions of what it is made from. A rule that is
  /// not rational needs this to be used inside `fixed_point`.
  [[nodiscard]] virtual std::optional<Spread> spread(const Node& /*node*/, BallSpan /*own*/,
                                                     const MotionOf& /*of*/) const {
    return std::nullopt;
  }
  /// The nodes that it holds a reference to by itself. Leaving one out only keeps a garbage collector from freeing it.
  [[nodiscard]] virtual std::span<const Ref> held(const Node& /*node*/) const { return {}; }
  /// For a rule that runs a user's function: the `owner` in its options.
  [[nodiscard]] virtual const void* owner() const { return nullptr; }

 private:
  const Operation* operation_ = nullptr;
  const char* name_;
  Hints hints_;
};

using RulePtr = std::shared_ptr<const Rule>;

/// The one instance of a rule without state. Copying the pointer touches no reference count.
template <class Stateless>
RulePtr shared_rule() {
  static const Stateless rule;
  return {RulePtr(), &rule};
}

}  // namespace exactpadics::detail
