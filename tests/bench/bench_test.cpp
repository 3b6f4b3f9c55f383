#include <gtest/gtest.h>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

Outcome measure(const std::string& plain) {
  return run_program({built("tests/bench_measure")}, plain);
}

/// Every one of `side` nodes in a row is joined to every one in a second row, by a straight line.
std::string complete_bipartite(int side) {
  const auto x = [](int node) { return std::to_string(3 * node + 0.37 * node * node); };
  std::string plain = "graph 1 2 3\n";
  for (int node = 0; node < side; ++node) {
    plain += "node a" + std::to_string(node) + " " + x(node) + " 0 0 0 \"two\nlines\" solid\n";
    plain += "node b" + std::to_string(node) + " " + x(node) + " 9 0 0 <<b>x y</b>> solid\n";
  }
  for (int a = 0; a < side; ++a)
    for (int b = 0; b < side; ++b)
      plain += "edge a" + std::to_string(a) + " b" + std::to_string(b) + " 4 " + x(a) + " 0 " +
               x(a) + " 0 " + x(b) + " 9 " + x(b) + " 9 solid black\n";
  return plain + "stop\n";
}

TEST(Measure, CountsACrossingForEachPairOfPairs) {
  const Outcome run = measure(complete_bipartite(7));
  EXPECT_TRUE(contains(run.out, R"("nodes": 14, "edges": 49, "crossings": 441, "area": 31104,)"))
      << run.out << run.err;
}

TEST(Measure, RefusesADrawingThatIsCutShort) { EXPECT_EQ(measure("graph 1 2 3\n").status, 1); }

Outcome bench(const TempFolder& folder, const std::string& arguments) {
  return folder.shell("python3 -B '" + in_source("tests/bench/bench.py") + "' --build '" +
                      built("") + "' " + arguments);
}

TEST(Bench, ComparesAFolderAndPlotsIt) {
  const TempFolder folder;
  folder.write("graphs/k22.gv", "digraph { {a b} -> {c d} }");
  const Outcome run = bench(folder, "compare graphs --repeat 1 --plot time.svg");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(contains(run.out, "| k22 | 4 | 4 |")) << run.out;
  EXPECT_TRUE(contains(run.out, "| 1 | 1 |")) << run.out;
  EXPECT_TRUE(contains(read_file(folder.path("time.svg")), "<circle"));
}

TEST(Bench, FailsIfSugiCannotDrawAFile) {
  const TempFolder folder;
  folder.write("graphs/bad.gv", "digraph {");
  EXPECT_EQ(bench(folder, "compare graphs").status, 1);
}

TEST(Bench, SpeedHasARowForEachKindOfWork) {
  const TempFolder folder;
  folder.write("graphs/handwritten/one.gv", "digraph { a -> b }");
  const Outcome run = bench(folder,
                            "speed --graphs graphs --quick --repeat 1 --only no-cache png "
                            "nested-clusters multiplied-edges");
  EXPECT_EQ(run.status, 0) << run.err;
  for (const char* row : {"empty text cache | 1 |", "to PNG | 1 |", "| 9 to 90 levels |",
                          "one statement | refused: edges |"})
    EXPECT_TRUE(contains(run.out, row)) << run.out;
}

TEST(Bench, ScalesEveryFamily) {
  const Outcome run = bench(TempFolder(), "scaling --nodes 10 30 --repeat 1");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(contains(run.out, "| clusters |")) << run.out;
}

}  // namespace
}  // namespace sugi::testing
