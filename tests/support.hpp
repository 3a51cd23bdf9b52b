// What the tests share: both engines as type parameters, and checks against exact rational arithmetic.
#pragma once

#include <gtest/gtest.h>

#include <exactpadics/exactpadics.hpp>
#include <numeric>
#include <random>
#include <sstream>

#include "opaque.hpp"

namespace exactpadics::tests {

using Engines = testing::Types<EpochEngine, GetterEngine>;

template <class E>
class OnBothEngines : public testing::Test {};

/// Q_p, extended by each polynomial in turn.
template <Engine E>
Field<E> tower(const mpz_class& p, const std::vector<std::string>& steps = {}) {
  Field<E> field = Field<E>::prime(p);
  for (const std::string& step : steps) field = parse_extension(field, step);
  return field;
}

/// Small fields with steps of every kind, in every order.
template <Engine E>
std::vector<Field<E>> assorted_fields() {
  return {tower<E>(2),
          tower<E>(5),
          tower<E>((mpz_class(1) << 89) - 1),
          tower<E>(2, {"w^2 + w + 1", "t^2 - 2w"}),
          tower<E>(3, {"t^3 + 3t + 6", "w^2 + t w + 1"}),
          tower<E>(2, {"s^2 + 2s + 2", "t^2 + s t + s"}),
          tower<E>(2, {"a^4 - a^2 + 5"}),
          tower<E>(3, {"a^2 - 1/3", "b^2 + 9"})};
}

/// By GMP alone. Requires q != 0.
inline long rational_valuation(const Rational& q, const mpz_class& p) {
  mpz_class rest;
  const auto above = static_cast<long>(mpz_remove(rest.get_mpz_t(), q.get_num_mpz_t(), p.get_mpz_t()));
  return above - static_cast<long>(mpz_remove(rest.get_mpz_t(), q.get_den_mpz_t(), p.get_mpz_t()));
}

inline Rational ratio(long numerator, long denominator) { return Rational(numerator) / denominator; }
inline mpz_class factorial(long n) {
  mpz_class result;
  mpz_fac_ui(result.get_mpz_t(), n);
  return result;
}
inline Rational rational_power(const Rational& q, long n) {
  return n < 0 ? rational_power(1 / q, -n) : n == 0 ? Rational(1) : q * rational_power(q, n - 1);
}

/// Whether an element of Q_p has the digits of q.
template <Engine E>
testing::AssertionResult has_digits(const Element<E>& x, const Rational& q, long precision = 40) {
  std::ostringstream p;
  p << x.field().p();
  const Rational lift = x.rational_lift(precision);
  if (lift == q || rational_valuation(lift - q, mpz_class(p.str())) >= precision) return testing::AssertionSuccess();
  return testing::AssertionFailure() << lift << " is not " << q << " modulo " << p.str() << '^' << precision;
}

template <Engine E>
bool are_close(const Element<E>& a, const Element<E>& b, long precision = 60) {
  return valuation_ge(a - b, precision);
}
template <Engine E>
bool are_close(const Polynomial<E>& f, const Polynomial<E>& g, long precision = 60) {
  return std::ranges::all_of((f - g).approximation(precision).coefficients(), &approx::Element::is_weakly_zero);
}

/// Whether `action` throws an `Exception` whose message holds `words`.
template <class Exception>
testing::AssertionResult refuses(const std::function<void()>& action, const std::string& words = "") {
  try {
    action();
  } catch (const Exception& error) {
    if (std::string(error.what()).find(words) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the message is: " << error.what();
  } catch (const std::exception& error) {
    return testing::AssertionFailure() << "another kind of exception: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

/// The seeds of a property test: the usual number from 0, or those that EXACTPADICS_SEEDS gives as "FIRST COUNT".
inline std::vector<unsigned> seeds(unsigned count) {
  unsigned first = 0;
  if (const char* chosen = std::getenv("EXACTPADICS_SEEDS")) std::istringstream(chosen) >> first >> count;
  std::vector<unsigned> result(count);
  std::iota(result.begin(), result.end(), first);
  return result;
}

class Random {
 public:
  explicit Random(unsigned seed) : generator_(seed) {}

  /// Both ends included.
  long between(long low, long high) { return low + static_cast<long>(generator_() % (high - low + 1)); }
  /// Not 0, and of small valuation.
  Rational rational(long p) {
    const long numerator = between(1, 60);
    const long sign = 2 * between(0, 1) - 1;
    const Rational unit = ratio(sign * numerator, between(1, 20));
    return unit * rational_power(p, between(-2, 3));
  }
  /// A polynomial in the generators with small integer coefficients.
  template <Engine E>
  Element<E> element(const Field<E>& field) {
    if (field.is_prime_field()) return field(between(-9, 9));
    Element<E> result = field(0);
    for (long k = 0; k < field.degree(); ++k) result = result * field.generator() + element(field.base_field());
    return result;
  }
  template <Engine E>
  Element<E> nonzero(const Field<E>& field) {
    const Element<E> x = element(field);
    return is_zero(x) ? field(1) : x;
  }

 private:
  std::mt19937_64 generator_;
};

}  // namespace exactpadics::tests
