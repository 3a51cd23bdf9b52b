#include "exactpadics/internal/kummer_equations.hpp"

#include <sstream>

#include "exactpadics/limits.hpp"

namespace exactpadics::internal {
namespace {

/// Each term is an integer and then its factors: s, p and k, and the letters from a to g for f_0 to f_6.
constexpr auto kEquations = std::to_array<const char*>({
#include "kummer_equations.inc"
});

KummerEquation parsed_equation(const char* text) {
  KummerEquation equation;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    size_t digits = 0;
    const long coefficient = std::stol(word, &digits);
    KummerMonomial monomial{};
    std::vector<long> indices;
    for (const char letter : word.substr(digits)) {
      const size_t variable = std::string_view("spk").find(letter);
      variable < monomial.size() ? static_cast<void>(++monomial[variable]) : indices.push_back(letter - 'a');
    }
    equation[monomial].emplace_back(coefficient, indices);
  }
  return equation;
}

}  // namespace

const std::vector<KummerEquation>& kummer_equations() {
  static const std::vector<KummerEquation> equations = [] {
    std::vector<KummerEquation> parsed;
    for (const char* text : kEquations) parsed.push_back(parsed_equation(text));
    return parsed;
  }();
  return equations;
}

const std::vector<KummerMonomial>& kummer_monomials() {
  static const std::vector<KummerMonomial> monomials = [] {
    std::vector<KummerMonomial> all;
    for (long degree = 6; degree >= 0; --degree) {
      for (long k = std::min(degree, 5L); k >= 0; --k) {
        for (long p = 0; p <= degree - k; ++p) all.push_back({degree - k - p, p, k});
      }
    }
    return all;
  }();
  return monomials;
}

std::optional<Pivots> kummer_pivots(std::vector<std::vector<approx::Element>> rows) {
  const Deadline deadline;  // it has no time of its own, and sees those around it
  const long width = std::ssize(rows[0]);
  Pivots pivots;
  std::vector<bool> is_row_taken(rows.size());
  std::vector<bool> is_column_taken(width);
  while (std::ssize(pivots.rows) < width - kKummerPoints) {
    deadline.check();
    const long eligible = std::ssize(pivots.rows) < kForcedMonomials ? kForcedMonomials : width;
    std::tuple<long, long, long> best{approx::kInfinity, 0, 0};
    for (long i = 0; i < std::ssize(rows); ++i) {
      for (long j = 0; j < eligible && !is_row_taken[i]; ++j) {
        if (!is_column_taken[j] && !rows[i][j].is_weakly_zero())
          best = std::min(best, {rows[i][j].weak_valuation(), i, j});
      }
    }
    const auto [valuation, row, column] = best;
    if (valuation == approx::kInfinity) return std::nullopt;
    is_row_taken[pivots.rows.emplace_back(row)] = is_column_taken[pivots.columns.emplace_back(column)] = true;
    for (long i = 0; i < std::ssize(rows); ++i) {
      if (is_row_taken[i] || rows[i][column].is_definitely_zero()) continue;
      const approx::Element multiple = rows[i][column] / rows[row][column];
      for (long j = 0; j < width; ++j) {
        if (!is_column_taken[j]) rows[i][j] -= multiple * rows[row][j];
      }
    }
  }
  return pivots;
}

}  // namespace exactpadics::internal
