// One tame Galois extension T of the base field K that serves all stems: it is unramified of some degree, and then
// adjoins an E-th root of minus the uniformizer of K. Its group has a Frobenius element that fixes that root, and a
// generator of inertia that multiplies it by a root of unity. All of this is known in the residue field.
#pragma once

#include "stem.hpp"

namespace exactpadics::detail {

/// The images on one stem's roots of the Frobenius element, of the tame generator, and of further generators.
using Action = std::vector<std::vector<long>>;

class TameField {
 public:
  /// Over it each tame step splits, and each wild one is elementary abelian. Its inertia degree is a multiple of
  /// `least_degree`.
  TameField(const TowerPtr& base, std::span<const Stem> stems, bool with_roots_of_unity, long least_degree);

  TowerPtr base;
  TowerPtr unramified;
  long inertia_degree = 1;
  long ramification_degree = 1;
  Coeffs root_of_unity;  ///< a residue whose order is the ramification degree

  /// The residue that the generator of a stem's unramified step goes to. Requires that it has one.
  [[nodiscard]] Coeffs residue_generator(const Stem& stem) const;
  [[nodiscard]] Coeffs frobenius(const Coeffs& residue) const;

  /// For a stem with no wild step.
  [[nodiscard]] Action tame_action(const Stem& stem) const;
  /// For a stem that is one wild step and nothing else. Its roots are an affine space, and the further generators are
  /// the translations.
  [[nodiscard]] Action affine_action(const Stem& stem) const;

 private:
  [[nodiscard]] const FiniteField& residues() const { return *unramified->residue_field(); }
  [[nodiscard]] Coeffs embedded(const Stem& stem, const Coeffs& residue) const;
  /// The leading digit of one root of the tame step.
  [[nodiscard]] Coeffs tame_digit(const Stem& stem) const;
  /// The polynomial of the leading digits of the differences of roots on a face, each to the power of the stem's wild
  /// degree.
  [[nodiscard]] Coeffs face_polynomial(const Stem& stem, const Stem::WildFace& face) const;
  /// By how much the residue field must grow to hold all of these digits, or a factor of that.
  [[nodiscard]] long missing_degree(std::span<const Stem> stems, bool with_roots_of_unity) const;

  mutable std::map<const Stem*, Coeffs> generators_;
};

/// How so many generators act on the orbit of `start`, whose length is known. Points that may be equal are `alike`.
/// Throws InsufficientPrecision unless that tells them all apart.
template <class Point>
Action action_on_orbit(Point start, long length, long generators, const auto& image, const auto& alike) {
  std::vector<Point> points{std::move(start)};
  std::vector<Point> images;
  std::vector<long> first_alike;
  for (long i = 0; i < std::ssize(points) && i < length; ++i) {
    for (long k = 0; k < generators; ++k) {
      checkpoint();
      const Point& next = images.emplace_back(image(k, points[i]));
      const auto matches = [&](const Point& known) { return alike(known, next); };
      first_alike.push_back(std::ranges::find_if(points, matches) - points.begin());
      if (first_alike.back() == std::ssize(points)) points.push_back(next);
    }
  }
  if (std::ssize(points) > length) throw InternalError("a root has too many conjugates");
  Action action(generators);
  for (size_t j = 0; j < images.size(); ++j) {
    const auto matches = [&](const Point& known) { return alike(known, images[j]); };
    if (std::ssize(points) < length || std::any_of(points.begin() + first_alike[j] + 1, points.end(), matches))
      throw InsufficientPrecision("two conjugates agree to the precision at hand");
    action[j % generators].push_back(first_alike[j]);
  }
  return action;
}

}  // namespace exactpadics::detail
