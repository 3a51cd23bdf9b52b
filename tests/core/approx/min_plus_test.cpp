// The min-plus convolution against its definition, on valuations that lie along lines.
#include "exactpadics/detail/bulk.hpp"
#include "support.hpp"

namespace exactpadics::tests {
namespace {

TEST(MinPlus, AConvolutionOfSlopedValuesIsTheLeastOfAllSums) {
  for (const unsigned seed : seeds(30)) {
    Random random(seed);
    std::array<std::vector<long>, 2> lists;
    for (std::vector<long>& list : lists) {
      const long sixths = seed % 2 == 0 ? -1 : random.between(-20, 20);
      for (long i = 0, size = random.between(100, 400); i < size; ++i)
        list.push_back(random.between(0, 9) == 0 || (seed % 3 == 0 && i < 50) ? detail::kInfinity
                                                                              : i * sixths / 6 + random.between(0, 3));
    }
    const auto& [a, b] = lists;
    std::vector<long> expected(a.size() + b.size() - 1, detail::kInfinity);
    for (size_t k = 0; k < a.size() * b.size(); ++k) {
      long& least = expected[k / b.size() + k % b.size()];
      least = std::min(least, detail::add_bounds(a[k / b.size()], b[k % b.size()]));
    }
    EXPECT_EQ(detail::min_plus_convolution(a, b), expected) << seed;
    EXPECT_EQ(detail::min_plus_convolution(a, b, 70, 150), std::vector(expected.begin() + 70, expected.begin() + 150))
        << seed;
  }
}

}  // namespace
}  // namespace exactpadics::tests
