// Chapter 7 of Patarasuk's thesis (2004): how often each sweep finds the best order. His few graphs
// exist only as pictures, so these are random hierarchies with his 7 layers and his widths. The
// best order of a graph is the best that any run here finds.
#include <algorithm>
#include <numeric>
#include <sugi/ordering/crossings.hpp>

#include "report.hpp"
#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

namespace sugi::reproduce {
namespace {

constexpr int runs_per_graph = 20;

struct Method {
  std::string name;
  std::string options;
  std::string paper;
};

std::vector<Method> methods() {
  const std::string barycenter = "{sorters/barycenter: {ties: random}}";
  const std::string permutation = "{sorters/permutation: {ties: random}}";
  const std::string hybrid =
      "{sorters/hybrid: {narrow: " + permutation + ", wide: " + barycenter + "}}";
  return {{"barycenter", "sorters/barycenter", "misses the best"},
          {"barycenter, random ties", barycenter, "60"},
          {"the same with reset", barycenter + ", reset: true", "much the same"},
          {"the same with forgiveness 200", barycenter + ", forgiveness: 200", "100"},
          {"permutation", "sorters/permutation", "misses it at width 8"},
          {"permutation, random ties", permutation, "finds it"},
          {"hybrid", hybrid, "95"},
          {"the same with forgiveness 40", hybrid + ", forgiveness: 40", "100"}};
}

/// For each method, the percentage of runs that end at the best order.
std::vector<double> hit_rates(const std::vector<Id>& widths, Id extra_edges, int graphs) {
  const std::vector<Method> all = methods();
  // A tree, and edges that give nodes further parents.
  const Id edge_count = std::accumulate(widths.begin(), widths.end(), 0) - 1 + extra_edges;
  std::vector<double> rates(all.size());
  for (int index = 0; index < graphs; ++index) {
    const GraphStore graph = testing::gupta_dag(index, widths, edge_count);
    std::vector<std::int64_t> counts;
    for (const Method& method : all)
      for (std::uint64_t seed = 0; seed < runs_per_graph; ++seed) {
        GraphStore store = graph;
        testing::run_chain(
            store, "dummies/insert, ordering/sweep: {start: given, sorter: " + method.options + "}",
            {.seed = seed, .check = false});
        counts.push_back(count_crossings(store.graph()).plain);
      }
    const std::int64_t best = *std::min_element(counts.begin(), counts.end());
    for (std::size_t run = 0; run < counts.size(); ++run)
      if (counts[run] == best) rates[run / runs_per_graph] += 100.0 / (runs_per_graph * graphs);
  }
  return rates;
}

}  // namespace
}  // namespace sugi::reproduce

int main(int argc, char** argv) {
  using namespace sugi::reproduce;
  const int graphs = graphs_per_class(argc, argv, 30);
  std::printf("## Patarasuk\n\n%d runs on each of %d graphs a class.\n", runs_per_graph, graphs);
  const std::array rates{
      hit_rates({1, 4, 5, 5, 4, 3, 2}, 5, graphs), hit_rates({1, 4, 8, 8, 4, 3, 2}, 5, graphs),
      hit_rates({1, 4, 8, 35, 6, 4, 2}, 5, graphs), hit_rates({1, 4, 6, 6, 6, 6, 4}, 25, graphs)};
  begin_table("Chapter 7: percent of runs that find the best order",
              {"sorter", "width 5", "width 8", "width 35", "width 6, dense", "on his graphs"});
  for (std::size_t i = 0; const Method& method : methods()) {
    print_row({method.name, fixed(rates[0][i], 0), fixed(rates[1][i], 0), fixed(rates[2][i], 0),
               fixed(rates[3][i], 0), method.paper});
    ++i;
  }
}
