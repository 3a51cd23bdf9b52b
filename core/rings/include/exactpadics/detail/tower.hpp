// A tower of unramified and Eisenstein steps over Q_p, in the paper's semi-exact form (§2.2): each step asks a callback
// for its defining polynomial to whatever precision the arithmetic needs.
//
// The monomials in the generators are an orthogonal integral basis: the valuation of sum c_j m_j is the least of
// e v_p(c_j) + weight(j). So an element is a flat list of integers, in which the top generator varies slowest, and an
// element of a lower field is a prefix of that list.
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "exactpadics/detail/prime.hpp"

namespace exactpadics::detail {

class Ring;
class FiniteField;
class Tower;
using TowerPtr = std::shared_ptr<const Tower>;

class Tower {
 public:
  enum class Step { prime, unramified, eisenstein };
  /// The coefficients below the leading 1 of a defining polynomial, modulo p^digits.
  using Source = std::function<Coeffs(long digits)>;

  explicit Tower(std::shared_ptr<const Prime> prime);
  /// Requires degree >= 2, and a polynomial of the kind that `step` names.
  Tower(TowerPtr base, Step step, long degree, Source source);

  [[nodiscard]] const Prime& prime() const { return *prime_; }
  [[nodiscard]] const TowerPtr& base() const { return base_; }
  [[nodiscard]] Step step() const { return step_; }
  [[nodiscard]] long step_degree() const { return step_degree_; }
  /// Over Q_p: the degree, the ramification degree and the inertia degree.
  [[nodiscard]] long width() const { return width_; }
  [[nodiscard]] long e() const { return e_; }
  [[nodiscard]] long f() const { return width_ / e_; }
  /// The valuation of the j-th monomial, in [0, e).
  [[nodiscard]] long weight(long j) const { return weights_[j]; }
  /// The index of the i-th of the f monomials of weight w.
  [[nodiscard]] long monomial(long w, long i) const { return by_weight_[w * f() + i]; }

  /// A product before reduction has `spread_width` coordinates, and monomial j lies at `spread(j)` among them.
  [[nodiscard]] long spread_width() const { return spread_width_; }
  [[nodiscard]] long spread(long j) const { return spread_[j]; }

  /// Two copies of Q_p are the same field; extensions are the same only if they are one object.
  [[nodiscard]] bool same(const Tower& other) const {
    return this == &other || (!base_ && !other.base_ && prime_->value() == other.prime_->value());
  }
  [[nodiscard]] bool contains(const Tower& other) const;

  /// The lower coefficients of the defining polynomial, correct modulo at least p^digits.
  [[nodiscard]] Coeffs defining(long digits) const;
  /// The digits to which that polynomial is at hand.
  [[nodiscard]] long known_digits() const { return defining_digits_; }
  /// The integers modulo p^digits. The ring must not outlive the tower.
  [[nodiscard]] std::shared_ptr<const Ring> ring(long digits) const;

  /// The least valuation of a coefficient of `a`, or `kInfinity`.
  [[nodiscard]] long valuation(CoeffSpan a) const;
  [[nodiscard]] const std::shared_ptr<const FiniteField>& residue_field() const;
  /// The number of units in the residue field.
  [[nodiscard]] mpz_class residue_units() const { return prime_->power(f())->to_mpz() - 1; }
  /// The residue of a / pi^v, for an element of valuation at least v >= 0.
  [[nodiscard]] Coeffs residue(CoeffSpan a, long v) const;
  /// An element whose `residue` at v >= 0 is the given one.
  [[nodiscard]] Coeffs with_residue(const Coeffs& residue, long v) const;

 private:
  struct Residues;
  [[nodiscard]] const Residues& residues() const;
  void index_weights();

  std::shared_ptr<const Prime> prime_;
  TowerPtr base_;
  Step step_ = Step::prime;
  long step_degree_ = 1;
  long width_ = 1;
  long e_ = 1;
  long spread_width_ = 1;
  std::vector<long> weights_;
  std::vector<long> by_weight_;
  std::vector<long> spread_;
  Source source_;
  mutable Coeffs defining_;
  mutable long defining_digits_ = 0;
  mutable std::map<long, std::shared_ptr<const Ring>> rings_;
  mutable std::shared_ptr<const Residues> residues_;
};

/// A polynomial over the integers of the tower with the given reduction, and the reduction of one.
Coeffs lift_residues(const Tower& tower, const Coeffs& reduction);
Coeffs residues_of(const Tower& tower, CoeffSpan polynomial);

}  // namespace exactpadics::detail
