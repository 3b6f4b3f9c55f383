#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <sugi/placement/linkage.hpp>
#include <sugi/plugin/random.hpp>

namespace sugi {
namespace {

/// With small whole lengths, so that ties abound and some optimum is whole.
Linkage random_linkage(std::uint64_t seed, Id size) {
  Random random(seed);
  Linkage linkage{size, {}};
  for (Id link = 0; link < 3 * size; ++link) {
    const Id from = random.below(size - 1);
    const Id to = from + 1 + random.below(size - 1 - from);
    const bool strut = random.chance(0.4);
    linkage.links.push_back({from, to, random.below(4) - 1.0, random.below(strut ? 2 : 5), strut});
  }
  return linkage;
}

bool meets_struts(const Linkage& linkage, std::span<const double> x) {
  return std::ranges::none_of(linkage.links,
                              [&](const auto& link) { return link.strut && link.slack(x) < 0; });
}

/// The cost is L-convex, so positions are optimal unless shifting some subset lowers it.
bool no_subset_can_improve(const Linkage& linkage, const std::vector<double>& x) {
  const double cost = linkage.cost(x);
  for (unsigned subset = 1; subset < 1U << x.size(); ++subset) {
    std::vector<double> moved = x;
    for (std::size_t point = 0; point < x.size(); ++point)
      if ((subset >> point & 1U) != 0) moved[point] += 0x1p-10;
    if (meets_struts(linkage, moved) && linkage.cost(moved) < cost) return false;
  }
  return true;
}

std::vector<double> start(const Linkage& linkage) {
  std::vector<double> x(linkage.size, 0);
  spread(linkage, x);
  return x;
}

bool up_to_1000_rounds(Id rounds, std::int64_t /*work*/) { return rounds < 1000; }

TEST(Linkage, SettlesWhereBruteForceFindsNothingBetter) {
  for (int seed = 0; seed < 200; ++seed) {
    const Linkage linkage = random_linkage(seed, 2 + seed % 8);
    std::vector<double> x = start(linkage);
    ASSERT_TRUE(settle(linkage, x, up_to_1000_rounds).optimal) << seed;
    ASSERT_TRUE(meets_struts(linkage, x)) << seed;
    ASSERT_TRUE(no_subset_can_improve(linkage, x)) << seed;
  }
}

TEST(Linkage, EveryRoundMeetsTheStrutsAndAddsNoCost) {
  for (int seed = 0; seed < 30; ++seed) {
    const Linkage linkage = random_linkage(seed, 150);
    std::vector<double> x = start(linkage);
    double cost = linkage.cost(x);
    const Settled settled = settle(linkage, x, [&](Id rounds, std::int64_t work) {
      EXPECT_TRUE(meets_struts(linkage, x)) << seed;
      EXPECT_LE(linkage.cost(x), cost) << seed;
      cost = linkage.cost(x);
      return up_to_1000_rounds(rounds, work);
    });
    EXPECT_TRUE(settled.optimal) << seed;
  }
}

TEST(Linkage, SlidingMeetsTheStrutsAndAddsNoCost) {
  for (int seed = 0; seed < 100; ++seed) {
    const Linkage linkage = random_linkage(seed, 20);
    std::vector<double> x = start(linkage);
    const Settled settled = settle(linkage, x, up_to_1000_rounds);
    const double cost = linkage.cost(x);
    Random random(seed);
    slide(linkage, x, settled.body, 3, [&](Id, const Play&) { return random.below(21) - 10.0; });
    ASSERT_TRUE(meets_struts(linkage, x)) << seed;
    ASSERT_EQ(linkage.cost(x), cost) << seed;
  }
}

TEST(Linkage, ACycleOfStrutsIsRefused) {
  const Linkage linkage{2, {{0, 1, 1, 0, true}, {1, 0, 1, 0, true}}};
  std::vector<double> x(2, 0);
  EXPECT_THROW(spread(linkage, x), std::logic_error);
}

}  // namespace
}  // namespace sugi
