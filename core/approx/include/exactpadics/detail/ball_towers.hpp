// Fields that live only inside a kernel. Each is a tower with exact defining polynomials, so balls in it are rigorous;
// where it stands for a field that is known only roughly, the ball of the root carries the difference.
#pragma once

#include "exactpadics/detail/ball.hpp"
#include "exactpadics/detail/dyadic_words.hpp"
#include "exactpadics/detail/residue_roots.hpp"

namespace exactpadics::detail {

/// The root of `f` in a ball that holds no other, to at most the given relative precision.
Ball root_in_ball(BallSpan f, const Ball& isolating, long relative);
/// A root of valuation v, where the residual polynomial of that slope has a root and no repeated one.
Ball root_of_valuation(BallSpan f, const TowerPtr& tower, long v, long relative);

/// A primitive one, to about the given precision. Requires that the tower has one.
Ball pth_root_of_unity(const TowerPtr& tower, long precision);

/// The step whose polynomial has these lower coefficients. Throws LimitError if its degree is past the limit.
TowerPtr exact_step(const TowerPtr& base, Tower::Step step, Coeffs lower);
/// The same one each time; `base` itself for degree 1.
TowerPtr unramified_step(const TowerPtr& base, long degree);

Ball step_generator(const TowerPtr& tower, long digits);

/// The field of a root of a monic polynomial of degree n, whose valuation is a fraction with the denominator n.
struct RamifiedRoot {
  explicit RamifiedRoot(BallSpan f);

  TowerPtr tower;
  Ball root;
  Balls uniformizer;  ///< a polynomial whose value at the root is the generator of the tower,
  long accuracy = 0;  ///< to this precision

 private:
  /// Sets the tower and the accuracy from an Eisenstein polynomial, and returns the ball of its root.
  Ball adjoin_root(BallSpan g);
};

/// A homomorphism on balls that fixes a level of the tower. It is told the generators' images from the bottom up.
class TowerMap {
 public:
  /// A map that will be used often keeps the images of a whole basis.
  TowerMap(const TowerPtr& fixed, TowerPtr codomain, bool used_often = false);

  void extend(const TowerPtr& step, const Ball& image);
  /// `root` is the image of the step's own root.
  void extend(const RamifiedRoot& step, const Ball& root);
  /// The same map, into a higher level of its codomain's tower.
  [[nodiscard]] TowerMap into(const TowerPtr& codomain) const;

  Ball operator()(const Ball& x) const;
  Balls operator()(BallSpan f) const;

 private:
  /// Extends the table to the monomials of a level.
  void tabulate(const Tower& level) const;
  [[nodiscard]] Ball by_table(const Ball& x) const;

  TowerPtr fixed_;
  TowerPtr codomain_;
  bool used_often_;
  std::vector<std::pair<TowerPtr, Ball>> images_;
  mutable Balls basis_;  // the images of the first monomials

  /// Their coordinates in the codomain, in one of two forms.
  struct Table {
    long rows = 0;
    long precision = kInfinity;  // relative
    Coeffs integers = {};
    DyadicRows words = {};
  };
  mutable Table table_;
};

}  // namespace exactpadics::detail
