// Section 6.2 of Schelten's thesis (2015): what each variant of greedy switch gains over barycenter
// sweeps on random graphs, by the exact counters. tests/bench/elk/greedy_switch.py does the same
// for a folder of diagrams.
#include "report.hpp"
#include "support/chain.hpp"
#include "support/data_flow.hpp"

namespace sugi::reproduce {
namespace {

struct Variant {
  const char* name;
  const char* options;
};

constexpr std::array variants{
    Variant{"two-sided", "sides: two"},
    Variant{"two-sided, both directions", "sides: two, both-directions: true"},
    Variant{"one-sided", "sides: one"},
    Variant{"one-sided, both directions", "sides: one, both-directions: true"},
    Variant{"one-sided, hyperedges", "sides: one, hyperedges: true"},
    Variant{"two-sided, ties", "sides: two, ties: true"},
    Variant{"one-sided, ties", "sides: one, ties: true"}};

void print_class(Id nodes, double edges_per_node, int graphs) {
  std::array<double, variants.size()> gains{};
  for (int index = 0; index < graphs; ++index) {
    GraphStore swept = testing::data_flow_graph(index, nodes, edges_per_node);
    testing::run_chain(swept, testing::barycenter_chain, {.check = false});
    for (std::size_t variant = 0; variant < variants.size(); ++variant) {
      GraphStore store = swept;
      const testing::ChainResult result = testing::run_chain(
          store, std::string("refine/greedy-switch: {") + variants[variant].options + "}",
          {.check = false, .given = "acyclic layered proper ordered"});
      if (const double before = result.figures.at("counted_before"); before > 0)
        gains[variant] += 100 * (1 - result.figures.at("counted_after") / before) / graphs;
    }
  }
  std::vector<std::string> cells{std::to_string(nodes), fixed(edges_per_node)};
  for (const double gain : gains) cells.push_back(fixed(gain));
  print_row(cells);
}

}  // namespace
}  // namespace sugi::reproduce

int main(int argc, char** argv) try {
  using namespace sugi::reproduce;
  const int graphs = graphs_per_class(argc, argv, 5);
  std::printf(
      "## Schelten\n\n%d graphs a class. In the thesis, one-sided gains 3.6 to 3.9 points more "
      "than "
      "two-sided,\nboth directions 0.4 more than one, and gains fall as graphs grow. On Ptolemy "
      "diagrams the\nfirst five variants gain 9.1, 8.7, 12, 11 and 14%%.\n",
      graphs);
  std::vector<std::string> columns{"nodes", "edges per node"};
  for (const Variant& variant : variants) columns.emplace_back(variant.name);
  begin_table("Percent fewer crossings than barycenter", columns);
  for (const sugi::Id nodes : {50, 100, 200, 500, 1000}) print_class(nodes, 1.5, graphs);
  for (const double density : {1.0, 2.0, 3.2}) print_class(200, density, graphs);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
