// A product in a step of degree d is d (d + 1) / 2 products in the level below, by Karatsuba's identity, and then a
// reduction, which is linear. All products of one level are made together, so the inner loops stay long: at the top
// they run along the coordinates of a number, and further down across the many numbers.
#include "exactpadics/detail/dyadic_words.hpp"

#include <cstring>

namespace exactpadics::detail {
namespace {

constexpr long kVectorBytes = 16;
template <class Word>
constexpr long kLanes = kVectorBytes / static_cast<long>(sizeof(Word));

/// A vector register's worth of words.
template <class Word>
struct Packet {
  using Words [[gnu::vector_size(kVectorBytes)]] = Word;
  static Words load(const Word* from) {
    Words words;
    std::memcpy(&words, from, sizeof(words));
    return words;
  }
  static void store(Word* to, Words words) { std::memcpy(to, &words, sizeof(words)); }
};

/// out[i] = formula(in[i]...), a packet at a time. The rest is done in long words, since short ones would turn signed.
template <class Word, class... In>
[[gnu::always_inline]] inline void for_words(long length, const auto& formula, Word* out, const In*... in) {
  long i = 0;
  for (; i + kLanes<Word> <= length; i += kLanes<Word>)
    Packet<Word>::store(out + i, formula(Packet<Word>::load(in + i)...));
  for (; i < length; ++i) out[i] = static_cast<Word>(formula(std::uint64_t{in[i]}...));
}

/// Rows that lie `stride` words apart, each with a weight.
template <class Word>
struct WeightedRows {
  const Word* rows;
  long stride;
  const Word* weights;
  long weight_stride;
  long count;

  /// Adds their combination to `out`.
  void add_to(Word* out, long length) const {
    long i = 0;
#ifdef __x86_64__
    if (length >= 2 * kLanes<Word> && __builtin_cpu_supports("avx2")) i = add_on_avx2(out, length);
#endif
    i = add_packets<kVectorBytes, 1>(out, add_packets<kVectorBytes, 4>(out, i, length), length);
    for (; i < length; ++i) {
      std::uint64_t sum = out[i];
      for (long l = 0; l < count; ++l) sum += std::uint64_t{weights[l * weight_stride]} * rows[l * stride + i];
      out[i] = static_cast<Word>(sum);
    }
  }

  /// Takes so many packets of this size at a time, from `first` on, and returns where it stopped.
  template <long kBytes, long kPackets>
  [[gnu::always_inline]] long add_packets(Word* out, long first, long length) const {
    using Words [[gnu::vector_size(kBytes)]] = Word;
    constexpr long kEach = kBytes / static_cast<long>(sizeof(Word));
    for (; first + kPackets * kEach <= length; first += kPackets * kEach) {
      Words sums[kPackets];  // NOLINT(modernize-avoid-c-arrays): std::array would drop the attribute
      for (long k = 0; k < kPackets; ++k) std::memcpy(&sums[k], out + first + k * kEach, kBytes);
      for (long l = 0; l < count; ++l) {
        const Word weight = weights[l * weight_stride];
        for (long k = 0; k < kPackets; ++k) {
          Words row;
          std::memcpy(&row, rows + l * stride + first + k * kEach, kBytes);
          sums[k] += row * weight;
        }
      }
      for (long k = 0; k < kPackets; ++k) std::memcpy(out + first + k * kEach, &sums[k], kBytes);
    }
    return first;
  }

#ifdef __x86_64__
  [[gnu::target("avx2")]] long add_on_avx2(Word* out, long length) const {
    return add_packets<32, 1>(out, add_packets<32, 2>(out, add_packets<32, 4>(out, 0, length), length), length);
  }
#endif
};

template <class Word>
Word low_word(const Int& n) {
  const mp_limb_t magnitude = n.is_zero() ? 0 : n.limbs()[0];
  return static_cast<Word>(n.negative() ? -magnitude : magnitude);
}

/// The residues of least size, and the positive one of two, so that 1 stays 1 at one digit.
template <class Word>
Coeffs residues_of_words(const Word* words, long count, long length, long digits) {
  Coeffs result(length);
  for (long i = 0; i < count; ++i)
    result[i].set_word(-(static_cast<long>(-std::uint64_t{words[i]} << (64 - digits)) >> (64 - digits)));
  return result;
}

template <class Word>
Word* with_room(std::vector<Word>& words, long count) {
  if (std::ssize(words) < count) {
    take_memory(count * static_cast<long>(sizeof(Word)));
    words.resize(count);
  }
  return words.data();
}

template <class Word>
class DyadicLevel : public DyadicTower {
 public:
  DyadicLevel(const Tower& tower, long digits, const std::shared_ptr<const DyadicTower>& base)
      : base_(std::dynamic_pointer_cast<const DyadicLevel>(base)),
        degree_(tower.step_degree()),
        below_(tower.base()->width()),
        width_(tower.width()) {
    std::vector<Word> negated;
    for (const Int& c : tower.defining(digits)) negated.push_back(static_cast<Word>(-low_word<std::uint64_t>(c)));
    std::vector<Word> monomials(width_);
    with_room(reductions_, below_ * width_);
    for (long l = 0; l < below_; ++l) {
      checkpoint();
      for (long i = 0; i < width_; ++i) monomials[i] = i % below_ == l ? 1 : 0;
      multiply(base_.get(), negated.data(), monomials.data(), &reductions_[l * width_], degree_);
    }
  }

  // A factor from a lower level multiplies each block of the other.
  [[nodiscard]] Coeffs product(CoeffSpan a, CoeffSpan b, long digits) const override {
    for (CoeffSpan* x : {&a, &b}) {
      while (x->size() > 1 && x->back().is_zero()) *x = x->first(x->size() - 1);
    }
    if (a.size() < b.size()) std::swap(a, b);
    const DyadicLevel* level = this;
    while (level != nullptr && level->below_ >= std::ssize(b)) level = level->base_.get();
    const long block = level != nullptr ? level->width_ : 1;
    const long blocks = ceil_div(std::ssize(a), block);
    Word* left = with_room(operands_, 3 * width_);
    Word* right = left + width_;
    std::fill_n(left, 2 * width_, 0);
    std::ranges::transform(a, left, low_word<Word>);
    std::ranges::transform(b, right, low_word<Word>);
    for (long k = 1; k < blocks; ++k) std::copy_n(right, block, right + k * block);
    multiply(level, left, right, right + width_, blocks);
    return residues_of_words(right + width_, blocks * block, width_, digits);
  }

 private:
  /// So many products in a level, or in Z_2 for null. The numbers follow one another, unless they lie `across`: then
  /// all first coordinates come first, and so on.
  static void multiply(const DyadicLevel* level, const Word* a, const Word* b, Word* out, long count,
                       bool across = false) {
    if (level == nullptr) return for_words(count, std::multiplies(), out, a, b);
    if (!across && level->below_ < kLanes<Word> && count > 2) return level->multiply_across(a, b, out, count);
    if (!across && level->below_ < kLanes<Word> && level->degree_ > 2) {
      for (long k = 0; k < count * level->width_; k += level->width_) level->multiply_long(a + k, b + k, out + k);
      return;
    }
    if (level->degree_ != 2) return level->template multiply_here<0>(a, b, out, count, across);
    across ? level->template multiply_here<2>(a, b, out, count, std::true_type())
           : level->template multiply_here<2>(a, b, out, count, std::false_type());
  }

  /// One product in a long step over a short level, term by term.
  void multiply_long(const Word* a, const Word* b, Word* out) const {
    Word* monomials = with_room(workspace_, 6 * width_);
    Word* multiple = monomials + 2 * width_;  // of b, with zeros on both sides
    Word* product = multiple + 2 * width_;
    std::fill_n(monomials, 6 * width_, 0);
    for (long l = 0; l < below_; ++l) {
      for (long i = l; i < width_; i += below_) monomials[i] = 1;
      multiply(base_.get(), b, monomials, multiple, degree_);
      std::fill_n(monomials, width_, 0);
      WeightedRows<Word>{multiple, -below_, a + l, below_, degree_}.add_to(product, 2 * width_);
    }
    for (long top = 2 * width_ - 2 * below_; top >= width_; top -= below_)
      WeightedRows<Word>{reductions_.data(), width_, product + top, 1, below_}.add_to(product + top - width_, width_);
    std::copy_n(product, width_, out);
  }

  void multiply_across(const Word* a, const Word* b, Word* out, long count) const {
    const long padded = ceil_div(count, kLanes<Word>) * kLanes<Word>;
    Word* left = with_room(transposed_, 3 * padded * width_);
    Word* right = left + padded * width_;
    Word* products = right + padded * width_;
    for (long j = 0; j < width_; ++j) {
      for (long k = 0; k < count; ++k) {
        left[j * padded + k] = a[k * width_ + j];
        right[j * padded + k] = b[k * width_ + j];
      }
    }
    multiply(this, left, right, products, padded, true);
    for (long j = 0; j < width_; ++j) {
      for (long k = 0; k < count; ++k) out[k * width_ + j] = products[j * padded + k];
    }
  }

  // A run is as many words of one coefficient as follow one another. Pairs i <= j of coefficients are numbered by j.
  // Quadratic steps are compiled apart, with their loops unrolled; `kDegree` is 0 for any other.
  template <long kDegree>
  void multiply_here(const Word* a, const Word* b, Word* out, long count, auto across) const {
    const long d = kDegree != 0 ? kDegree : degree_;
    const long run = across ? count : below_;
    const long runs = across ? below_ : count;
    const long pairs = d * (d + 1) / 2;
    const long size = runs * pairs * run;
    const auto place = [&](long r, long i, long length) { return (across ? i * runs + r : r * length + i) * run; };
    const auto of_pair = [&](long r, long i, long j) { return (r * pairs + j * (j + 1) / 2 + i) * run; };
    Word* left = with_room(workspace_, 3 * size + runs * (d - 1) * run);
    Word* right = left + size;
    Word* products = right + size;
    Word* high = products + size;
    const auto coefficient = [&](long r, long k) {
      return k < d ? out + place(r, k, d) : high + place(r, k - d, d - 1);
    };

    for (const auto& [from, to] : {std::pair(a, left), std::pair(b, right)}) {
      for (long r = 0; r < runs; ++r) {
        for (long j = 0; j < d; ++j) {
          for (long i = 0; i < j; ++i)
            for_words(run, std::plus(), to + of_pair(r, i, j), from + place(r, i, d), from + place(r, j, d));
          for_words(run, std::identity(), to + of_pair(r, j, j), from + place(r, j, d));
        }
      }
    }
    multiply(base_.get(), left, right, products, count * pairs, across);
    for (long r = 0; r < runs; ++r) {
      for (long j = 0; j < d; ++j) {
        const Word* square = products + of_pair(r, j, j);
        for_words(run, std::identity(), coefficient(r, 2 * j), square);
        for (long i = 0; i < j; ++i) {
          Word* sum = coefficient(r, i + j);
          const Word* mixed = products + of_pair(r, i, j);
          const Word* other = products + of_pair(r, i, i);
          const auto cross = [](auto m, auto x, auto y) { return m - x - y; };
          const auto more = [](auto s, auto m, auto x, auto y) { return s + m - x - y; };
          i + 1 == j ? for_words(run, cross, sum, mixed, square, other)
                     : for_words(run, more, sum, sum, mixed, square, other);
        }
      }
    }
    for (long k = 2 * d - 2; k >= d; --k) {
      for (long i = 0; i < d; ++i) {
        for (long r = 0; r < runs; ++r) {
          const Word* rows = &reductions_[i * below_];
          const WeightedRows<Word> terms = across ? WeightedRows<Word>{coefficient(0, k), run, rows + r, width_, below_}
                                                  : WeightedRows<Word>{rows, width_, coefficient(r, k), 1, below_};
          terms.add_to(coefficient(r, k - d + i), run);
        }
      }
    }
  }

  std::shared_ptr<const DyadicLevel> base_;
  long degree_;
  long below_;
  long width_;
  std::vector<Word> reductions_;  // row l is monomial l of the level below, times the generator to the degree
  mutable std::vector<Word> operands_;
  mutable std::vector<Word> transposed_;
  mutable std::vector<Word> workspace_;
};

template <class Word>
Coeffs combination_of(const std::vector<Word>& rows, CoeffSpan weights, long columns, long digits) {
  std::vector<Word> words(weights.size() + columns);
  std::ranges::transform(weights, words.begin() + columns, low_word<Word>);
  WeightedRows<Word>{rows.data(), columns, &words[columns], 1, std::ssize(weights)}.add_to(words.data(), columns);
  return residues_of_words(words.data(), columns, columns, digits);
}

}  // namespace

bool DyadicTower::suits(const Tower& tower, long digits) {
  constexpr long kLeastWidth = 8;
  constexpr long kMostWidth = 2048;
  constexpr long kMostStepDegree = 32;
  if (!tower.prime().is_binary() || digits > kMostDyadicWordDigits || tower.width() < kLeastWidth ||
      tower.width() > kMostWidth)
    return false;
  for (const Tower* level = &tower; level != nullptr; level = level->base().get()) {
    if (level->step_degree() > kMostStepDegree) return false;
  }
  return true;
}

long DyadicTower::rounded_digits(const Tower& tower, long digits) {
  long most = digits <= 16 ? 16 : digits <= 32 ? 32 : kMostDyadicWordDigits;
  for (const Tower* level = &tower; level->base(); level = level->base().get())
    most = std::min(most, level->known_digits());
  return std::max(most, digits);
}

std::shared_ptr<const DyadicTower> DyadicTower::make(const Tower& tower, long digits,
                                                     const std::shared_ptr<const DyadicTower>& base) {
  if (digits <= 16) return std::make_shared<const DyadicLevel<std::uint16_t>>(tower, digits, base);
  if (digits <= 32) return std::make_shared<const DyadicLevel<std::uint32_t>>(tower, digits, base);
  return std::make_shared<const DyadicLevel<std::uint64_t>>(tower, digits, base);
}

void DyadicRows::append(CoeffSpan entries) {
  take_memory(10 * std::ssize(entries));
  std::ranges::transform(entries, std::back_inserter(long_), low_word<std::uint64_t>);
  std::ranges::transform(entries, std::back_inserter(short_), low_word<std::uint16_t>);
}

Coeffs DyadicRows::combination(CoeffSpan weights, long columns, long digits) const {
  return digits <= 16 ? combination_of(short_, weights, columns, digits)
                      : combination_of(long_, weights, columns, digits);
}

}  // namespace exactpadics::detail
