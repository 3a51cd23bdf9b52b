// A product in any tower as one integer convolution, with room between the monomials, and one reduction at the end.
#include "exactpadics/detail/divisor.hpp"
#include "exactpadics/detail/dyadic_words.hpp"

namespace exactpadics::detail {

void Ring::prepare_accelerator() {
  const double limbs = real(modulus_->size());
  collapse_cost_ = binary_ ? 3 : 10 + (limbs > 1 ? 30 + 2 * integer_product_cost(limbs, limbs) : 0);
  for (Step& step : steps_) {
    for (long j = 0; j < step.tower->width(); ++j) step.terms.push(step.tower->spread(j), step.defining[j]);
    const Tower& base = *step.tower->base();
    constexpr size_t kFewTerms = 5;
    if (base.width() == 1 && step.terms.list.size() > kFewTerms) {
      Coeffs monic = step.defining;
      monic.emplace_back(1);
      step.divisor = std::make_shared<Divisor>(base.ring(digits_), monic);
    }
    const Shape coefficient{real(base.width()), real(base.spread_width() + 1) / 2, limbs, real(modulus_->bits())};
    const double degree = real(step.tower->step_degree());
    collapse_cost_ =
        (2 * degree - 1) * collapse_cost_ + (degree - 1) * convolution_cost(coefficient, shape_of(step.terms));
  }
}

Shape Ring::dense_shape(long length) const {
  return {real(length * width()), real(length * tower_.spread_width()), real(modulus_->size()), real(modulus_->bits())};
}

Terms Ring::terms(CoeffSpan a, Coeffs& storage) const {
  Terms result;
  result.list.reserve(a.size());
  for (long i = 0, k = 0; k < std::ssize(a); ++i) {
    for (long j = 0; j < width(); ++j) result.push(i * tower_.spread_width() + tower_.spread(j), a[k++]);
  }
  if (result.bits <= modulus_->bits()) return result;
  storage = reduced(a);
  return terms(storage, storage);
}

void Ring::collapse(Int* spread, long steps) const {
  if (steps == 0) return reduce(*spread);
  const Step& step = steps_[steps - 1];
  const Tower& base = *step.tower->base();
  const long degree = step.tower->step_degree();
  const long stride = base.spread_width();
  if (step.divisor) {
    std::span<Int> product(spread, 2 * degree - 1);
    for (Int& c : product) reduce(c);
    while (!product.empty() && product.back().is_zero()) product = product.first(product.size() - 1);
    if (std::ssize(product) > degree) std::ranges::move(step.divisor->remainder(product), spread);
    return;
  }
  Terms top;
  for (long k = 2 * degree - 2; k >= 0; --k) {
    Int* block = spread + k * stride;
    if (all_zero({block, block + stride})) continue;
    if (stride > 256) checkpoint();
    // A small multiple of an unreduced product costs less than its reduction.
    const bool waits = k >= degree && stride == 1 && !binary_ && step.terms.bits < 32 && modulus_->size() > 1 &&
                       block->bits() < 2 * modulus_->bits() + 64;
    if (!waits) collapse(block, steps - 1);
    if (k < degree) continue;
    Int* below = block - degree * stride;
    if (stride == 1) {
      for (const auto& [offset, coefficient] : step.terms.list) add_product(below[offset], *block, *coefficient, true);
    } else {
      top.clear();
      for (long j = 0; j < base.width(); ++j) top.push(base.spread(j), block[base.spread(j)]);
      convolve({below, block}, top, step.terms, true);
    }
  }
}

const std::shared_ptr<const DyadicTower>& Ring::dyadic() const {
  if (dyadic_ || steps_.empty()) return dyadic_;
  const long rounded = DyadicTower::rounded_digits(tower_, digits_);
  return dyadic_ = rounded > digits_ ? tower_.ring(rounded)->dyadic()
                                     : DyadicTower::make(tower_, digits_, tower_.base()->ring(digits_)->dyadic());
}

Coeffs Ring::accelerated_product(CoeffSpan a, CoeffSpan b, long begin, long end) const {
  if (std::min(length(a), length(b)) <= kMostDyadicLength && DyadicTower::suits(tower_, digits_)) {
    if (end == 1) return dyadic()->product(a, b, digits_);
    Coeffs result((end - begin) * width());
    for (long i = 0; i < length(a); ++i) {
      for (long j = std::max(begin - i, 0L); j < std::min(end - i, length(b)); ++j) {
        const Coeffs term = dyadic()->product(slice(a, i, i + 1), slice(b, j, j + 1), digits_);
        for (long k = 0; k < width(); ++k) {
          Int& sum = result[(i + j - begin) * width() + k];
          tower_.prime().add(sum, sum, term[k], false, digits_);
        }
      }
    }
    return result;
  }
  const long stride = tower_.spread_width();
  Coeffs product(end * stride);
  Coeffs left_storage;
  Coeffs right_storage;
  const Terms left = terms(a, left_storage);
  if (a.data() == b.data() && a.size() == b.size()) {
    convolve(product, left, left);
  } else {
    convolve(product, left, terms(b, right_storage));
  }
  if (stride == 1) {
    product.erase(product.begin(), product.begin() + begin);
    for (Int& c : product) reduce(c);
    return product;
  }
  Coeffs result;
  result.reserve((end - begin) * width());
  for (long i = begin; i < end; ++i) {
    if ((i & 63) == 63) checkpoint();
    collapse(&product[i * stride]);
    for (long j = 0; j < width(); ++j) result.push_back(std::move(product[i * stride + tower_.spread(j)]));
  }
  return result;
}

}  // namespace exactpadics::detail
