#include "exactpadics/detail/ring.hpp"

#include "exactpadics/detail/divisor.hpp"
#include "exactpadics/detail/dyadic_words.hpp"
#include "exactpadics/detail/finite_field.hpp"
#include "ntl_ring.hpp"
#include "windowed_power.hpp"

namespace exactpadics::detail {

Ring::Ring(const Tower& tower, long digits)
    : tower_(tower), digits_(digits), binary_(tower.prime().is_binary()), modulus_(tower.prime().power(digits)) {
  tower.prime().check_digits(real(digits) / 2, real(tower.width()));
  for (const Tower* level = &tower; level->base(); level = level->base().get()) {
    steps_.insert(steps_.begin(), {level, level->defining(digits), {}, {}});
  }
  prepare_accelerator();
}

CoeffSpan Ring::slice(CoeffSpan a, long begin, long end) const {
  end = std::min(end, length(a));
  return begin >= end ? CoeffSpan() : a.subspan(begin * width(), (end - begin) * width());
}

Coeffs Ring::constant(const Int& n) const {
  Coeffs result(width());
  result[0] = n;
  return result;
}

Coeffs Ring::reduced(CoeffSpan a) const {
  Coeffs result(a.begin(), a.end());
  for (Int& c : result) reduce(c);
  return result;
}

Coeffs Ring::balanced(Coeffs a) const {
  for (Int& c : a) tower_.prime().reduce_balanced(c, digits_);
  return a;
}

Coeffs Ring::reversed(CoeffSpan a) const {
  Coeffs result;
  result.reserve(a.size());
  for (long i = length(a) - 1; i >= 0; --i) {
    for (const Int& c : slice(a, i, i + 1)) result.push_back(c);
  }
  return result;
}

Coeffs Ring::add(Coeffs a, CoeffSpan b, bool subtract) const {
  if (a.size() < b.size()) a.resize(b.size());
  for (size_t i = 0; i < b.size(); ++i)
    kAccelerators ? detail::add(a[i], a[i], b[i], subtract) : tower_.prime().add(a[i], a[i], b[i], subtract, digits_);
  for (Int& c : a) reduce(c);
  return a;
}

const NtlRing* Ring::on_ntl() const {
  if (ntl_ || steps_.size() > 1 || (steps_.size() == 1 && !NtlRing::has_transforms(*modulus_))) return ntl_.get();
  const std::shared_ptr<const NtlRing> integers = tower_.prime().on_ntl(digits_);
  return (ntl_ = steps_.empty() ? integers : integers->extension(steps_[0].defining)).get();
}

Path Ring::path_for(CoeffSpan a, CoeffSpan b) const {
  if (!kAccelerators) return Path::ntl;
  if (!may_suit_ntl(std::min(a.size(), b.size()), *modulus_)) return Path::accelerator;
  if (std::min(length(a), length(b)) <= kMostDyadicLength && DyadicTower::suits(tower_, digits_))
    return Path::accelerator;
  const auto shape = [&](CoeffSpan c) {
    Shape result{0, real(length(c) * tower_.spread_width() - tower_.spread_width() / 2), 0, 0};
    for (const Int& n : c) {
      result.terms += n.is_zero() ? 0 : 1;
      result.limbs += real(std::min(n.size(), modulus_->size()));
      result.bits = std::max(result.bits, real(std::min(n.bits(), modulus_->bits())));
    }
    result.limbs /= std::max(result.terms, 1.0);
    return result;
  };
  const Shape left = shape(a);
  const Shape right = shape(b);
  return ntl_product_cost(left, right, *modulus_) < convolution_cost(left, right) ? Path::ntl : Path::accelerator;
}

Coeffs Ring::mul(CoeffSpan a, CoeffSpan b, long begin, long end, Path path) const {
  if (a.empty() || b.empty() || end <= begin) return {};
  checkpoint();
  const long stride = tower_.spread_width();
  if (end * stride > 4096) check_size(real(end) * real(stride) * real(128 + modulus_->bits()) / 4);
  a = slice(a, 0, end);
  b = slice(b, 0, end);
  if (path == Path::accelerator) return accelerated_product(a, b, begin, end);
  // NTL reduces by any defining polynomial as by a dense one, so the accelerator does better on a short one.
  const bool is_short = kAccelerators && steps_.size() == 1 && !steps_[0].divisor;
  return on_ntl() != nullptr && !is_short ? on_ntl()->product(a, b, begin, end)
                                          : product_over_base(a, b, begin, end, path);
}

/// With room for a product after each coefficient, a polynomial in two variables is one in the top generator alone.
Coeffs Ring::product_over_base(CoeffSpan a, CoeffSpan b, long begin, long end, Path path) const {
  const long room = 2 * tower_.step_degree() - 1;
  const long below = tower_.base()->width();
  const auto spaced = [&](CoeffSpan f) {
    Coeffs result((length(f) - 1) * room * below + width());
    for (long i = 0; i < length(f); ++i) std::ranges::copy(slice(f, i, i + 1), result.begin() + i * room * below);
    return result;
  };
  return remainders(tower_.base()->ring(digits_)->mul(spaced(a), spaced(b), begin * room, end * room, path));
}

Divisor& Ring::top_divisor() const {
  if (!top_divisor_) {
    const RingPtr base = tower_.base()->ring(digits_);
    Coeffs monic = steps_.back().defining;
    std::ranges::move(base->constant(1), std::back_inserter(monic));
    top_divisor_ = std::make_shared<Divisor>(base, monic);
  }
  return *top_divisor_;
}

Coeffs Ring::remainders(CoeffSpan products) const {
  const size_t size = 2 * width() - tower_.base()->width();
  Coeffs result;
  result.reserve(products.size() / size * width());
  for (; !products.empty(); products = products.subspan(size))
    std::ranges::move(top_divisor().remainder(products.first(size)), std::back_inserter(result));
  return result;
}

// Over an extension, `a` is a polynomial in the top generator whose coefficients are matrices over the level below, and
// `b` is a wider matrix over that level as it stands.
Coeffs Ring::matrix_product(CoeffSpan a, CoeffSpan b, long inner) const {
  if (steps_.empty()) return on_ntl()->matrix_product(a, b, inner);
  const long degree = tower_.step_degree();
  const long below = tower_.base()->width();
  const long rows = length(a) / inner;
  const long columns = length(b) / inner;
  const RingPtr base = tower_.base()->ring(digits_);
  Coeffs sums(rows * columns * (2 * degree - 1) * below);
  for (long k = 0; k < degree; ++k) {
    Coeffs layer;
    for (long entry = 0; entry < rows * inner; ++entry)
      std::ranges::copy(a.subspan(entry * width() + k * below, below), std::back_inserter(layer));
    const Coeffs products = base->matrix_product(layer, b, inner);
    for (long n = 0; n < std::ssize(products); ++n) {
      Int& sum = sums[(n / width() * (2 * degree - 1) + k) * below + n % width()];
      tower_.prime().add(sum, sum, products[n], false, digits_);
    }
  }
  return remainders(sums);
}

Coeffs Ring::pow(CoeffSpan a, const mpz_class& n) const {
  if (n == 0) return constant(1);
  return windowed_power(reduced(a), n, [this](const Coeffs& x, const Coeffs& y) { return mul(x, y); });
}

// They are the coefficients of g' / g as a series in 1 / x.
CoeffSpan Ring::power_sums(long count) const {
  const RingPtr base = tower_.base()->ring(digits_);
  if (base->length(power_sums_) >= count) return power_sums_;
  Coeffs monic = steps_.back().defining;
  std::ranges::move(base->constant(1), std::back_inserter(monic));
  Coeffs dividend(count * base->width());
  for (size_t k = base->width(); k < monic.size(); ++k)
    tower_.prime().multiply(dividend.emplace_back(), monic[k], static_cast<long>(k) / base->width(), digits_);
  return power_sums_ = base->reversed(Divisor(base, monic).quotient(dividend));
}

Coeffs Ring::inverse(CoeffSpan unit) const {
  const Coeffs short_copy = reduced(unit);
  unit = short_copy;
  if (all_zero(unit.subspan(1))) return constant(tower_.prime().inverse(unit[0], digits_));
  if (tower_.step_degree() == 2) return quadratic_inverse(unit);
  const auto error = [&](const Coeffs& x) { return sub(constant(1), mul(x, unit)); };
  if (digits_ > 1) {
    const long half = (digits_ + 1) / 2;
    const Coeffs x = tower_.ring(half)->inverse(unit);
    const Coeffs correction = tower_.ring(digits_ - half)->mul(x, scaled(tower_.prime(), error(x), -half));
    return add(scaled(tower_.prime(), correction, half), x);
  }
  Coeffs result = tower_.with_residue(tower_.residue_field()->inverse(tower_.residue(unit, 0)), 0);
  for (long known = 1; known < tower_.e(); known *= 2) result = add(result, mul(result, error(result)));
  return result;
}

// It is the conjugate over the norm. That of a + b t, where t^2 + c t + d = 0, is (a - b c) - b t.
Coeffs Ring::quadratic_inverse(CoeffSpan unit) const {
  const RingPtr base = tower_.base()->ring(digits_);
  const CoeffSpan b = base->slice(unit, 1, 2);
  Coeffs conjugate =
      base->sub(base->reduced(base->slice(unit, 0, 1)), base->mul(b, base->slice(steps_.back().defining, 1, 2)));
  for (const Int& c : b) conjugate.emplace_back(c).negate();
  return base->mul(conjugate, base->inverse(base->slice(mul(unit, conjugate), 0, 1)));
}

Coeffs scaled(const Prime& prime, Coeffs a, long k) {
  if (k == 0) return a;
  if (prime.is_binary()) {
    for (Int& c : a) prime.scale(c, k);
    return a;
  }
  const auto power = prime.power(std::abs(k));
  for (Int& c : a) k > 0 ? mul(c, c, *power) : quotient(c, *power);
  return a;
}

}  // namespace exactpadics::detail
