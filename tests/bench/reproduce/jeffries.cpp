// The appendix of Jeffries's thesis (2016): one-sided problems of three sizes and three densities.
// A few of her percentages are illegible in our copy, and are worked out from her crossing counts.
#include <algorithm>
#include <sugi/ordering/crossings.hpp>

#include "report.hpp"
#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

namespace sugi::reproduce {
namespace {

constexpr std::array sizes{20, 25, 30};
constexpr std::array densities{0.1, 0.2, 0.3};
/// By size, then density.
using Figures = std::array<double, 9>;
constexpr Figures not_in_paper{unset, unset, unset, unset, unset, unset, unset, unset, unset};

struct Method {
  std::string name;
  std::string phases;
  Figures paper;
};

std::string with(const std::string& sorter, const std::string& objective = "crossings") {
  return "ordering/sweep: {start: given, objective: " + objective + ", sorter: " + sorter + "}";
}

Method sorter(const std::string& name, const Figures& paper = not_in_paper) {
  return {name, with("sorters/" + name), paper};
}

/// Where our defaults are not the settings that she ran.
std::vector<Method> with_her_settings(std::vector<Method> methods) {
  const std::array<std::pair<std::string, std::string>, 3> settings{
      {{"genetic-makinen", "patience: 75"},
       {"annealing", "tries: 7"},
       {"hill-climbing", "patience: 100"}}};
  for (const auto& setting : settings) {
    const auto ours = std::find_if(methods.begin(), methods.end(), [&](const Method& method) {
      return method.name == setting.first;
    });
    methods.insert(
        ours + 1, {"the same with `" + setting.second + "`",
                   with("{sorters/" + setting.first + ": {" + setting.second + "}}"), ours->paper});
  }
  return methods;
}

std::vector<Method> unweighted_methods() {
  return {sorter("barycenter", {3.0, 1.2, 0.6, 2.0, 0.9, 0.5, 1.9, 0.7, 0.4}),
          sorter("genetic-makinen", {16.3, 8.8, 5.9, 15.8, 8.2, 5.3, 14.2, 7.6, 5.3}),
          sorter("genetic-ezziane", {30.1, 15.6, 10.4, 29.9, 15.4, 10.3, 27.7, 15.1, 10.0}),
          sorter("annealing", {6.5, 3.7, 2.5, 7.2, 3.8, 2.6, 6.7, 3.9, 2.6}),
          sorter("hill-climbing", {1.8, 0.9, 0.4, 1.7, 0.7, 0.4, 1.0, 0.6, 0.3}),
          sorter("3-wolf", {5.8, 4.8, 3.6, 5.6, 4.3, 3.3, 5.4, 3.8, 2.8}),
          sorter("median"),
          sorter("greedy-insert"),
          sorter("split"),
          sorter("sifting")};
}

std::vector<Method> weighted_methods() {
  return {sorter("barycenter", {26.7, 11.0, 8.5, 18.5, 9.0, 6.3, 15.3, 8.0, 5.7}),
          {"barycenter, unweighted",
           with("{sorters/barycenter: {weighted: false}}"),
           {16.7, 7.4, 5.7, 11.6, 6.1, 4.5, 10.2, 5.4, 3.9}},
          sorter("genetic-makinen", {22.9, 10.1, 7.1, 18.4, 9.5, 6.5, 16.8, 8.8, 6.3}),
          sorter("genetic-ezziane", {40.1, 19.0, 12.6, 34.4, 17.9, 12.3, 32.6, 17.5, 12.2}),
          sorter("annealing", {10.5, 4.6, 3.2, 9.2, 4.5, 3.1, 8.4, 4.5, 3.2}),
          sorter("hill-climbing", {2.3, 1.0, 0.6, 2.3, 0.9, 0.5, 2.0, 0.8, 0.4}),
          sorter("3-wolf", {5.9, 5.3, 4.0, 5.9, 4.5, 3.9, 6.1, 4.2, 3.3})};
}

std::vector<Method> bottleneck_methods() {
  const std::string barycenter = with("sorters/barycenter");
  const std::string omec = with("sorters/omec", "bottleneck");
  const std::string bshc = with("sorters/bshc", "bottleneck");
  return {{"omec", omec, {27.8, 70.5, 114.4, 47.2, 116.4, 186.8, 73.8, 172.2, 276.5}},
          {"bshc", bshc, {22.7, 57.5, 98.8, 38.2, 97.4, 164.9, 59.4, 149.2, 250.9}},
          {"barycenter, omec",
           barycenter + ", " + omec,
           {23.8, 63.3, 107.8, 40.9, 105.8, 177.6, 64.0, 160.5, 264.9}},
          {"barycenter, bshc",
           barycenter + ", " + bshc,
           {23.0, 57.7, 98.5, 37.7, 95.7, 163.1, 58.5, 147.5, 248.2}},
          {"barycenter", barycenter, not_in_paper}};
}

double bottleneck(const Graph& graph) {
  return static_cast<double>(count_crossings(graph).bottleneck);
}

void print_table(const std::string& title, const std::vector<Method>& methods, int heaviest,
                 double (*measure)(const Graph&), int graphs) {
  std::vector<std::string> columns{"size/density"};
  for (const int size : sizes)
    for (const double density : densities) columns.push_back(fixed(size, 0) + "/" + fixed(density));
  begin_table(title, columns);
  for (const Method& method : methods) {
    std::vector<std::string> cells{method.name};
    for (std::size_t column = 0; column < method.paper.size(); ++column) {
      double sum = 0;
      for (int index = 0; index < graphs; ++index) {
        const std::uint64_t seed = column * graphs + index;
        GraphStore store =
            testing::jeffries_graph(seed, sizes[column / 3], densities[column % 3], heaviest);
        testing::run_chain(store, "dummies/insert, " + method.phases, {.seed = seed});
        sum += measure(store.graph());
      }
      cells.push_back(beside(sum / graphs, method.paper[column]));
    }
    print_row(cells);
  }
}

}  // namespace
}  // namespace sugi::reproduce

int main(int argc, char** argv) {
  using namespace sugi::reproduce;
  using sugi::testing::excess_over_bound;
  const int graphs = graphs_per_class(argc, argv, 100);
  std::printf("## Jeffries\n\nMeans over %d graphs a class; hers are in brackets.\n", graphs);
  print_table("Unweighted: percent above the lower bound", with_her_settings(unweighted_methods()),
              1, excess_over_bound, graphs);
  print_table("Weights 1 to 5: percent above the lower bound",
              with_her_settings(weighted_methods()), 5, excess_over_bound, graphs);
  print_table("Bottleneck: the most crossings on one edge", bottleneck_methods(), 1, bottleneck,
              graphs);
}
