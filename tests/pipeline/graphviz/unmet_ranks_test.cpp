// A rank inside a cluster is met, or a warning names its node.
#include <gtest/gtest.h>

#include <string>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

std::string warnings_of(const std::string& statements, const std::string& preset) {
  const Outcome outcome =
      run_sugi({"--check", "--pipeline", preset}, "digraph {" + statements + "}");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.err;
}

TEST(UnmetRanks, ARankThatHoldsNeedsNoWarning) {
  EXPECT_EQ(
      warnings_of("subgraph cluster_0 { a -> b -> c; {rank=source; a} {rank=sink; c} } z -> a",
                  "longest-path"),
      "");
}

TEST(UnmetRanks, ARankThatLosesToAnotherIsNamed) {
  EXPECT_TRUE(contains(
      warnings_of("subgraph cluster_0 { a; b; {rank=sink; a} } {rank=same; a; b}", "longest-path"),
      "the rank of node a asks for the last layer of its cluster"));
}

TEST(UnmetRanks, ARankForANodeOfAnInnerClusterIsNamed) {
  EXPECT_TRUE(contains(
      warnings_of("subgraph cluster_0 { {rank=source; a} subgraph cluster_1 { a; b } }", "default"),
      "the rank that an outer cluster gives node a is not kept"));
}

}  // namespace
}  // namespace sugi::testing
