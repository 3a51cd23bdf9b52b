// Kedlaya's algorithm [Kedlaya2001], with Harvey's sparse form of the series [Harvey2007].
//
// With F = f^sigma(x^p), Frobenius takes x^i dx / 2y to the sum over j < N of p a_j x^(p (i + 1) - 1) F^j y^(-2t) dx /
// 2y, up to a small tail, where 2t = p (2j + 1) - 1. Each such row is first reduced to degree d - 2 at its own t, and
// then t is lowered to 0. Numbers are integers modulo p^digits that stand for themselves over p^guard. A rounding adds
// a small form, whose class is small by Kedlaya's lemmas, so no error piles up.
#include "exactpadics/internal/kedlaya.hpp"

#include "exactpadics/limits.hpp"
#include "fixed_point_ring.hpp"

namespace exactpadics::internal {
namespace {

using approx::Element;

long floor_log(long p, long n) { return n < p ? 0 : 1 + floor_log(p, n / p); }

/// What a wanted precision needs. The inequalities are those of docs/method-curves.md.
struct Plan {
  Plan(long p, long d, long wanted) : wanted(wanted), terms(wanted) {
    // Term k has valuation k + 1, and its reduction loses at most this much.
    const auto loss = [&](long k) { return 1 + floor_log(p, 2 * std::max(k, d) + 1); };
    while (terms + 1 - loss(terms) < wanted) ++terms;
    guard = floor_log(p, d * (2 * terms + 1));
    digits = wanted + loss(terms) + guard;
  }

  long wanted;
  long terms;
  long guard = 0;
  long digits = 0;
};

approx::Polynomial polynomial_power(const approx::Polynomial& f, long n) {
  if (n == 1) return f;
  const approx::Polynomial half = polynomial_power(f, n / 2);
  return n % 2 == 0 ? half * half : half * half * f;
}

class Kedlaya {
 public:
  Kedlaya(const KedlayaCurve& curve, KedlayaResult result, const Element& x, const Plan& plan)
      : curve_(curve),
        result_(result),
        plan_(plan),
        ring_(x.field(), plan.digits),
        p_(NTL::conv<long>(x.field().p())),
        d_(curve.f.weak_degree()),
        n_(ring_.degree()),
        forms_(d_ - 1),
        scale_(ring_.one() / curve.f.coefficient(d_)),
        monic_(curve.f * scale_),
        direct_(forms_, x.field().weak_zero(plan.digits)) {
    for (long k = 0; k < d_; ++k) monic_matrices_.push_back(ring_.matrix_of(monic_.coefficient(k)));
    if (result == KedlayaResult::at_point) weights_ = ring_.coordinates({ring_.one(), x});
    if (result != KedlayaResult::matrix)
      ring_.append(inverse_square_, result == KedlayaResult::at_point ? ring_.one() / curve.f(x) : scale_);
  }

  std::vector<Element> run() {
    std::vector<Row> rows = all_rows();
    prepare_lowering();
    Row total{Integers(forms_ * forms_ * n_), Integers(forms_)};
    const mpz_class scale = ring_.coordinates({scale_})[0];
    for (long t = pole_of(plan_.terms - 1); t > 0; --t) {
      deadline_.check();
      if ((2 * t + 1) % p_ == 0) {
        for (size_t k = 0; k < total.classes.size(); ++k) total.classes[k] += rows.back().classes[k];
        for (long i = 0; i < forms_; ++i) total.primitives[i] += scale * rows.back().primitives[i];
        rows.pop_back();
      }
      lower(t, total);
    }
    std::vector<Element> numbers;
    for (long k = 0; k < forms_ * forms_ && result_ == KedlayaResult::matrix; ++k) {
      const long form = k % forms_;
      numbers.push_back(ring_.number(&total.classes[(form * forms_ + k / forms_) * n_], plan_.guard, plan_.wanted));
      if (d_ % 2 == 0 && k / forms_ == d_ / 2 - 1) numbers.back() += direct_[form] / ring_.power_of_p(plan_.guard);
    }
    for (long i = 0; i < forms_ && result_ != KedlayaResult::matrix; ++i)
      numbers.push_back(ring_.number(&total.primitives[i], plan_.guard, plan_.wanted));
    return numbers;
  }

 private:
  /// For each form: a polynomial of degree d - 2 that stands over y^(2t), and y^(2t - 1) times the value of a
  /// primitive.
  struct Row {
    Integers classes;
    Integers primitives;
  };

  [[nodiscard]] long pole_of(long j) const { return (p_ * (2 * j + 1) - 1) / 2; }

  // The first N terms of z^(-1/2) around 1 are the sum of a_j z^j, with (2j + 1) a_j = (-1)^j C(N - 1, j) a_0.
  std::vector<Row> all_rows() {
    Rational coefficient = ring_.power_of_p(plan_.guard + 1);
    for (long k = 1; k < plan_.terms; ++k) coefficient *= Rational(2 * k + 1) / (2 * k);
    approx::Polynomial power({ring_.one()});
    std::optional<approx::Polynomial> step;
    std::vector<Row> rows;
    for (long j = 0; j < plan_.terms; ++j) {
      if (d_ % 2 == 0) {
        if (j == 1) step = polynomial_power(monic_, p_);
        monic_power_ = j == 0 ? polynomial_power(monic_, pole_of(0)) : *monic_power_ * *step;
      }
      if (j > 0) power *= curve_.conjugate;
      const Element factor = ring_.one() * Rational(coefficient / (2 * j + 1));
      rows.push_back(reduce_row(pole_of(j), ring_.coordinates((power * factor).coefficients())));
      coefficient *= Rational(j + 1 - plan_.terms) / (j + 1);
    }
    return rows;
  }

  /// The coefficients of a row that are still to be reduced. Only d + 1 successive degrees are in use at a time.
  struct Window {
    Integers entries;
    long degrees;  // a power of 2, which spares a division
    long forms;
    long n;
    mpz_class* at(long degree, long form) { return &entries[((degree & (degrees - 1)) * forms + form) * n]; }
  };

  // With m = f over its leading coefficient c, the differential of x^s y^(1 - 2t) / c is the sum over k of
  // m_k (2s - (2t - 1) k) x^(s + k - 1) y^(-2t) dx / 2y. Its top term clears the top of the row.
  Row reduce_row(long t, const Integers& terms) {
    const long count = std::ssize(terms) / n_;
    const long top = p_ * (forms_ + count - 1) - 1;
    const long degrees = 1L << NTL::NumBits(d_);
    Window window{Integers(degrees * forms_ * n_), degrees, forms_, n_};
    Row row{{}, Integers(forms_)};
    if (result_ == KedlayaResult::at_infinity) expand_at_infinity(t);
    std::vector<Integers> negated = monic_matrices_;  // the lower terms of that sum
    for (long k = 0; k < d_; ++k) {
      for (mpz_class& c : negated[k]) c *= (2 * t - 1) * k - 2 * (top - d_ + 1);
    }
    Residues residues;
    for (long degree = top; degree >= 0; --degree) {
      if (degree % 256 == 0) deadline_.check();
      const bool has_terms = (degree + 1) % p_ == 0;
      for (long i = 0; has_terms && i < forms_; ++i) {
        const long r = (degree + 1) / p_ - i - 1;
        for (long c = 0; r >= 0 && r < count && c < n_; ++c) window.at(degree, i)[c] += terms[r * n_ + c];
      }
      for (const auto& [i, matrix] : residues.negated) {
        if (const long k = degree - (d_ / 2 - 1); k >= 0)
          add_times(window.at(degree, i), &residues.polynomial[k * n_], matrix.data(), n_);
      }
      const long s = degree - d_ + 1;
      if (s < 0) continue;
      const long leading = 2 * s - (2 * t - 1) * d_;
      leading == 0 ? take_residues(window, degree, t, residues) : clear(window, degree, leading, negated, row);
      for (long k = 0; k < d_; ++k) {
        for (long c = 0; c < n_ * n_; ++c)
          mpz_addmul_ui(negated[k][c].get_mpz_t(), monic_matrices_[k][c].get_mpz_t(), 2);
      }
    }
    for (long i = 0; i < forms_; ++i) {
      for (long k = 0; k < forms_; ++k) row.classes.insert(row.classes.end(), window.at(k, i), window.at(k, i) + n_);
    }
    return row;
  }

  void clear(Window& window, long degree, long leading, const std::vector<Integers>& negated, Row& row) {
    const FixedPointRing::Divisor divisor = ring_.divisor(leading);
    for (long i = 0; i < forms_; ++i) {
      mpz_class* multiple = window.at(degree, i);
      for (long c = 0; c < n_; ++c) ring_.divide(multiple[c], divisor);
      for (long k = degree < d_ ? 1 : 0; k < d_; ++k)
        add_times(window.at(degree - d_ + k, i), multiple, negated[k].data(), n_);
      if (result_ != KedlayaResult::matrix) add_weighted(row.primitives[i], *multiple, degree - d_ + 1);
      std::fill_n(multiple, n_, 0);
    }
  }

  struct Residues {
    Integers polynomial;
    std::vector<std::pair<long, Integers>> negated;  // for each form that has one, the matrix of minus its residue
  };

  // In even degree 2g + 2 one term has a residue at infinity, and no differential clears it. It is the top term of
  // x^g m^t y^(-2t), which is x^g / c^t. So that goes straight to the result, and its lower terms leave the row.
  void take_residues(Window& window, long degree, long t, Residues& residues) {
    residues.polynomial = ring_.coordinates(monic_power_->coefficients());
    for (long i = d_ / 2 - 1; i < forms_; ++i) {
      const Element residue = ring_.number(window.at(degree, i), 0, plan_.digits);
      direct_[i] += residue * pow(scale_, t);
      residues.negated.emplace_back(i, ring_.matrix_of(-residue));
      std::fill_n(window.at(degree, i), n_, 0);
    }
  }

  // At infinity y is x^(g + 1) times a constant and the root of m reversed, in 1 / x. The coefficients of the power e
  // of a series m satisfy k c_k = the sum of ((e + 1) i - k) m_i c_(k - i). They are integers, and change by no more
  // than m does, so its centre serves, with room for the divisions.
  void expand_at_infinity(long t) {
    const long precision = plan_.digits + d_;
    std::vector<Element> series{ring_.one().padded(precision)};
    for (long k = 1; k <= p_ * (d_ / 2 - 1); ++k) {
      deadline_.check();
      Element sum = ring_.one().field().weak_zero(precision);
      for (long i = 1; i <= std::min(k, d_); ++i)
        sum += monic_.coefficient(d_ - i).padded(precision) * series[k - i] * ((3 - 2 * t) * i - 2 * k);
      series.push_back(sum / (2 * k));
    }
    weights_ = ring_.coordinates(series);
    first_weighted_ = (2 * t - 1) * d_ / 2;
  }

  /// Adds a times the value of x^s, or times the constant term that it gives at infinity.
  void add_weighted(mpz_class& total, const mpz_class& a, long s) {
    if (s < first_weighted_) return;
    while (result_ == KedlayaResult::at_point && std::ssize(weights_) <= s) {
      mpz_class next = weights_.back() * weights_[1];
      ring_.reduce(next);
      weights_.push_back(std::move(next));
    }
    total += a * weights_.at(s - first_weighted_);
  }

  // x^k = R f + S f', and then x^k y^(-2t) is (R + 2 S' / (2t - 1)) y^(2 - 2t), less the differential of
  // S y^(1 - 2t) / (2t - 1).
  void prepare_lowering() {
    if (result_ == KedlayaResult::at_infinity) expand_at_infinity(1);  // no other t gives a constant term
    const approx::Polynomial variable({ring_.one() * 0, ring_.one()});
    const auto cut = [](const approx::Polynomial& g, long length) {
      std::vector<Element> coefficients;
      for (long k = 0; k < length; ++k) coefficients.push_back(g.coefficient(k));
      return approx::Polynomial(coefficients);
    };
    approx::Polynomial r = cut(curve_.u, d_ - 1);
    approx::Polynomial s = cut(curve_.v, d_);
    for (long k = 0; k < forms_; ++k) {
      for (long l = 0; l < forms_; ++l) {
        kept_.push_back(ring_.matrix_of(r.coefficient(l)));
        // It is divided by p later, so it must be the exact derivative of the rounded S.
        for (mpz_class& c : divided_.emplace_back(ring_.matrix_of(s.coefficient(l + 1)))) c *= 2 * l + 2;
      }
      mpz_class& value = values_.emplace_back();
      for (long l = 0; l < d_ && result_ != KedlayaResult::matrix; ++l)
        add_weighted(value, ring_.coordinates({s.coefficient(l)})[0], l);
      const Element multiple = s.coefficient(d_ - 1) * scale_;
      r = cut(r * variable + derivative(curve_.f) * multiple, d_ - 1);
      s = cut(s * variable - curve_.f * multiple, d_);
    }
  }

  void lower(long t, Row& total) {
    const FixedPointRing::Divisor divisor = ring_.divisor(2 * t - 1);
    lowered_.resize(forms_ * n_);
    for (long i = 0; i < forms_; ++i) {
      mpz_class* polynomial = &total.classes[i * forms_ * n_];
      if (result_ != KedlayaResult::matrix) {
        mpz_class value = 0;
        for (long k = 0; k < forms_ && (t == 1 || result_ == KedlayaResult::at_point); ++k)
          value += values_[k] * polynomial[k];
        ring_.divide(value, divisor);
        total.primitives[i] -= value;
        if (t > 1) total.primitives[i] *= inverse_square_[0];
        ring_.reduce(total.primitives[i]);
      }
      for (long l = 0; l < forms_; ++l) {
        mpz_class* sum = &lowered_[l * n_];
        std::fill_n(sum, n_, 0);
        for (long k = 0; k < forms_; ++k) add_times(sum, polynomial + k * n_, divided_[k * forms_ + l].data(), n_);
        for (long c = 0; c < n_; ++c) ring_.divide(sum[c], divisor);
        for (long k = 0; k < forms_; ++k) add_times(sum, polynomial + k * n_, kept_[k * forms_ + l].data(), n_);
        for (long c = 0; c < n_; ++c) ring_.reduce(sum[c]);
      }
      std::swap_ranges(lowered_.begin(), lowered_.end(), polynomial);
    }
  }

  const Deadline deadline_;  // it has no time of its own, and sees those around it
  const KedlayaCurve& curve_;
  KedlayaResult result_;
  Plan plan_;
  FixedPointRing ring_;
  long p_;
  long d_;
  long n_;
  long forms_;
  Element scale_;  // one over the leading coefficient
  approx::Polynomial monic_;
  std::vector<Element> direct_;  // for each form, what the residues add to the coefficient of x^g
  std::vector<Integers> monic_matrices_;
  std::optional<approx::Polynomial> monic_power_;  // to the t of the present row, in even degree
  Integers weights_;
  long first_weighted_ = 0;
  Integers inverse_square_;        // of y
  std::vector<Integers> kept_;     // the coefficients of each R
  std::vector<Integers> divided_;  // those of each 2 S'
  Integers values_;                // of each S
  Integers lowered_;
};

}  // namespace

long kedlaya_input_precision(long p, long degree, long wanted) { return Plan(p, degree, std::max(wanted, 1L)).digits; }

std::vector<Element> kedlaya(const KedlayaCurve& curve, KedlayaResult wanted, const Element& x) {
  const long p = NTL::conv<long>(x.field().p());
  const long d = curve.f.weak_degree();
  long known = x.absolute_precision();
  for (const approx::Polynomial* g : {&curve.f, &curve.conjugate, &curve.u, &curve.v}) {
    for (const Element& c : g->coefficients()) known = std::min(known, c.absolute_precision());
  }
  long digits = known;
  while (digits > 0 && Plan(p, d, digits).digits > known) --digits;
  if (digits < 1) throw InsufficientPrecision("the curve has too few digits for any digit of Frobenius");
  const Plan plan(p, d, digits);
  // The longest list is a power of x, or of f, for each degree of a row.
  const double bits = static_cast<double>(p * d * plan.terms) * static_cast<double>(plan.digits * NTL::NumBits(p));
  if ((d % 2 == 0 || wanted != KedlayaResult::matrix) && bits > static_cast<double>(limits().size_bits))
    throw LimitError("a row of Kedlaya's algorithm is past the limit 'size_bits'");
  return Kedlaya(curve, wanted, x, plan).run();
}

}  // namespace exactpadics::internal
