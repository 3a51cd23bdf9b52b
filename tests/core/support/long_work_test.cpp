// Work that once passed a deadline or the limit on memory, and sizes that the limits must allow.
#include <filesystem>
#include <fstream>

#include "exactpadics/detail/system.hpp"
#include "support.hpp"

namespace exactpadics::tests {
namespace {

template <class E>
using Resources = OnBothEngines<E>;
TYPED_TEST_SUITE(Resources, Engines);

/// Allows so many bytes more than the process holds, while it lives.
class MemoryRoom {
 public:
  explicit MemoryRoom(long bytes)
      : outer_(std::exchange(limits().memory, std::lround(detail::resident_memory()) + bytes)) {
    detail::memory_credit() = 0;
  }
  MemoryRoom(const MemoryRoom&) = delete;
  MemoryRoom& operator=(const MemoryRoom&) = delete;
  ~MemoryRoom() { limits().memory = outer_; }

 private:
  long outer_;
};

TYPED_TEST(Resources, WorkThatOnlyMakesObjectsSeesItsDeadline) {
  const auto K = tower<TypeParam>(5);
  const Matrix<TypeParam> row(K, std::vector(1, std::vector<Rational>(2000, 1)));
  auto z = K(2);
  const auto after_a_few_polls = [](const std::function<void()>& work) {
    Deadline deadline;
    deadline.poll([polls = 0]() mutable { return ++polls == 2; });
    work();
  };
  EXPECT_TRUE(refuses<CancelledError>([&] { after_a_few_polls([&] { kernel(row); }); }));
  EXPECT_TRUE(refuses<CancelledError>([&] {
    after_a_few_polls([&] {
      for (long k = 0; k < 2'000'000; ++k) z = z + 1;
    });
  }));
}

TYPED_TEST(Resources, CopiesOfManyBallsCountAgainstTheLimitOnMemory) {
  const approx::Element ball = tower<TypeParam>(2, {"t^256 + 2"}).generator().approximation();
  const MemoryRoom room(30 << 20);
  EXPECT_TRUE(refuses<LimitError>([&] { std::ignore = std::vector(20'000, ball); }, "memory"));
}

TEST(ResourcesOfGroups, CountAgainstTheLimitOnMemory) {
  std::vector<long> cycle(3000);
  std::iota(cycle.begin(), cycle.end(), 0);
  std::vector<long> swap = cycle;
  std::swap(swap[2998], swap[2999]);
  std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
  const MemoryRoom room(30 << 20);
  EXPECT_TRUE(refuses<LimitError>([&] { PermutationGroup(3000, {Permutation(swap), Permutation(cycle)}); }, "memory"));
}

TYPED_TEST(Resources, ThePortableFallbackStopsAtTheLimitOnMemoryAndThenGoesOn) {
  const auto K = tower<TypeParam>(2, {"t^256 + 2"});
  const approx::Element ball = K.generator().approximation();
  const bool outer = detail::uses_portable_fallback().exchange(true);
  {
    const MemoryRoom room(30 << 20);
    const auto fill = [&] {
      for (std::vector<approx::Element> balls; balls.size() < 1'000'000;) balls.push_back(ball);
    };
    EXPECT_TRUE(refuses<LimitError>(fill, "memory"));
    EXPECT_EQ(valuation(pow(K.generator(), 300) + 4), 300);
  }
  detail::uses_portable_fallback() = outer;
}

TEST(ResourcesOfTheProcess, AreThoseOfItsControlGroupAndAllAboveIt) {
  const std::filesystem::path mount = std::filesystem::path(testing::TempDir()) / ("groups" + std::to_string(getpid()));
  const auto put = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((mount / name).parent_path());
    std::ofstream(mount / name) << text;
    return (mount / name).string();
  };
  put("slurm/memory.max", "9000\n");
  put("slurm/job/memory.max", "4000\n");
  put("slurm/job/step/memory.max", "max\n");
  put("memory/user/memory.limit_in_bytes", "7000\n");
  EXPECT_EQ(detail::control_group_memory(put("two", "0::/slurm/job/step\n"), mount), 4000);
  EXPECT_EQ(detail::control_group_memory(put("one", "5:cpu:/slurm\n4:blkio,memory:/user/a:b\n0::/\n"), mount), 7000);
  EXPECT_EQ(detail::control_group_memory(put("none", "0::/other\n"), mount), HUGE_VAL);
  put("memory.max", "3000\n");
  EXPECT_EQ(detail::control_group_memory((mount / "missing").string(), mount), 3000);
  std::filesystem::remove_all(mount);
}

TYPED_TEST(Resources, AFieldOfTheGreatestDegreeIsWithinTheOtherLimits) {
  EXPECT_EQ(automorphisms(tower<TypeParam>(3, {"a^2048 + 3"})).size(), 2);
  const auto L = tower<TypeParam>(3, {"a^384 + 3"});
  const auto r = automorphisms(L).back()(L.generator());
  EXPECT_EQ(valuation(r - r), Valuation::infinity());
}

}  // namespace
}  // namespace exactpadics::tests
