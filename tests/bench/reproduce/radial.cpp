// Section 5 of Bachmaier and Forster (2006): one-sided problems on two levels of 20 to 100 vertices
// each, with 1 to 20 edges a vertex. They report about 0.7 of the horizontal crossings, and sifting
// as the best.
#include <sugi/ordering/radial_embedding.hpp>

#include "report.hpp"
#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

namespace sugi::reproduce {
namespace {

struct Twins {
  std::string name;
  std::string radial;
};

const std::array<Twins, 3> methods{
    {{"barycenter", "radial/barycenter: {keep_first: true, sweeps: 1, restarts: 0}"},
     {"median", "radial/median: {keep_first: true, sweeps: 1, restarts: 0}"},
     {"sifting", "radial/sifting: {keep_first: true, restarts: 0, patience: 1, effort: 100}"}}};

/// Per method, the horizontal crossings and then the radial ones.
using Sums = std::array<double, 2 * std::tuple_size_v<decltype(methods)>>;

Sums measure(std::uint64_t seed, Id size, int edges_per_vertex) {
  const GraphStore given = testing::jeffries_graph(seed, size, 1.0 * edges_per_vertex / size, 1);
  Sums sums{};
  for (std::size_t at = 0; at < methods.size(); ++at) {
    GraphStore horizontal = given;
    testing::run_chain(
        horizontal,
        "dummies/insert, ordering/sweep: {start: given, sorter: sorters/" + methods[at].name + "}",
        {.seed = seed});
    sums[2 * at] = static_cast<double>(count_crossings(horizontal.graph()).plain);
    GraphStore radial = given;
    for (bool& pinned : radial.graph().write(nodes::pinned)) pinned = false;
    testing::run_chain(radial, "dummies/insert, " + methods[at].radial, {.seed = seed});
    sums[2 * at + 1] = static_cast<double>(count_radial_crossings(radial.graph()).plain);
  }
  return sums;
}

void print_means(const std::string& name, const std::vector<Sums>& results) {
  Sums mean{};
  for (const Sums& result : results)
    for (std::size_t at = 0; at < mean.size(); ++at)
      mean[at] += result[at] / static_cast<double>(results.size());
  std::vector<std::string> cells{name};
  for (std::size_t at = 0; at < mean.size(); at += 2)
    cells.push_back(fixed(mean[at + 1], 0) + " / " + fixed(mean[at], 0) + " = " +
                    fixed(mean[at + 1] / mean[at], 2));
  print_row(cells);
}

}  // namespace
}  // namespace sugi::reproduce

int main(int argc, char** argv) {
  using namespace sugi::reproduce;
  const int graphs = graphs_per_class(argc, argv, 50);
  std::vector<std::string> columns{"edges per vertex"};
  for (const Twins& method : methods) columns.push_back(method.name);
  begin_table("Mean crossings, radial / horizontal (paper: about 0.7)", columns);
  std::vector<Sums> all;
  std::uint64_t seed = 0;
  for (const auto& [fewest, most] : {std::pair(1, 1), {2, 2}, {3, 5}, {6, 10}, {11, 20}}) {
    std::vector<Sums> results;
    for (int edges = fewest; edges <= most; ++edges)
      for (const sugi::Id size : {20, 40, 60, 80, 100})
        for (int index = 0; index < graphs; ++index)
          results.push_back(measure(++seed, size, edges));
    print_means(fixed(fewest, 0) + (most > fewest ? " to " + fixed(most, 0) : ""), results);
    all.insert(all.end(), results.begin(), results.end());
  }
  print_means("all", all);
}
