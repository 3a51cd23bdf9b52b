// One layer: the Galois closure of some p-th roots over a Galois field, and its automorphisms, all in formal radicals.
#pragma once

#include "exactpadics/detail/kummer_basis.hpp"
#include "radical_form.hpp"

namespace exactpadics::detail {

/// A number of the layer, by its coefficients on the monomials in the basis radicals.
using RadicalSum = std::map<Exponents, Ball>;

class KummerLayer {
 public:
  /// The first of the automorphisms is a Frobenius element. Radicals get the given relative precision.
  KummerLayer(const TowerPtr& field, const std::vector<TowerMap>& automorphisms, const Ball& zeta, long relative);

  /// One root, less its first term if it need only be told from the step's other roots.
  RadicalSum root(const RadicalForm& form, bool with_first_term);
  /// Adds the conjugates of all radicals so far, and so lifts the automorphisms. A lift of an element of a ramification
  /// group lies in the same one: where it fixes the class of a radical, it moves that radical as little as it can.
  void close(long base_inertia_degree);

  [[nodiscard]] const std::vector<KummerBasis::Generator>& basis() const { return classes_.basis(); }
  /// In Serre's numbering over the field; 0 for the unramified one.
  [[nodiscard]] long break_of(long radical) const { return classes_.critical_level() - basis()[radical].level; }
  [[nodiscard]] const Radical& lift(long automorphism, long radical) const { return lifts_[automorphism][radical]; }

  [[nodiscard]] RadicalSum image(long automorphism, const RadicalSum& x) const;
  /// Under the automorphism that multiplies one radical by zeta, and fixes the others and the field.
  [[nodiscard]] RadicalSum turned(long radical, RadicalSum x) const;

 private:
  void correct_frobenius(long radical, long base_inertia_degree);
  /// Of a product of radicals other than 1.
  [[nodiscard]] const Radical& monomial_image(long automorphism, const Exponents& exponents) const;

  TowerPtr field_;
  const std::vector<TowerMap>& automorphisms_;
  Ball zeta_;
  KummerBasis classes_;
  std::vector<std::vector<Radical>> lifts_;
  mutable std::map<std::pair<long, Exponents>, Radical> monomial_images_;
};

bool may_be_equal(const RadicalSum& a, const RadicalSum& b);

}  // namespace exactpadics::detail
