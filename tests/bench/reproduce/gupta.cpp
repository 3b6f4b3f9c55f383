// The tables of Gupta's thesis on crossing minimization in k-layer graphs.
#include <functional>
#include <sugi/ordering/crossings.hpp>

#include "report.hpp"
#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

namespace sugi::reproduce {
namespace {

using Generator = std::function<GraphStore(std::uint64_t seed)>;
using Method = std::function<void(GraphStore&)>;

Method chain(const std::string& phases) {
  return [=](GraphStore& store) { testing::run_chain(store, "dummies/insert, " + phases); };
}

void mixed(GraphStore& store) {
  store.graph().write(settings::edge_style)[0] = EdgeStyle::hidden;
  testing::run_preset(store, "gupta-mixed");
}

Method sweep(const std::string& sorter, const std::string& schedule,
             const std::string& start = "given") {
  return chain("ordering/sweep: {sorter: " + sorter + ", schedule: " + schedule +
               ", start: " + start + "}");
}

Method mcn(const std::string& start = "given") {
  return chain("ordering/max-crossings-node: {start: " + start + "}");
}

const char* const barycenter = "sorters/barycenter";
const char* const median = "sorters/median";
const char* const weighted_length = "{sorters/edge-length: {weighted: true}}";

Method untouched() { return chain("ordering/sweep: {start: given, passes: 0}"); }
Method mod_bary() { return sweep(barycenter, "max-crossings"); }

struct Sample {
  double mean;
  double deviation;
};

Sample crossings(const Generator& generate, const Method& method, int graphs) {
  double sum = 0;
  double squares = 0;
  for (int seed = 0; seed < graphs; ++seed) {
    GraphStore store = generate(seed);
    method(store);
    const auto count = static_cast<double>(count_crossings(store.graph()).plain);
    sum += count;
    squares += count * count;
  }
  return {sum / graphs,
          std::sqrt(std::max(0.0, squares - sum * sum / graphs) / std::max(graphs - 1, 1))};
}

struct DagClass {
  Id nodes;
  Id layers;
  double density;
  double initial;
  /// For mod-bary, MCN and the mixed heuristic.
  std::array<double, 3> left;
  std::array<double, 3> deviation{unset, unset, unset};

  std::string name() const {
    return fixed(nodes, 0) + "/" + fixed(layers, 0) + "/" + fixed(density, density < 2 ? 1 : 0);
  }
  GraphStore operator()(std::uint64_t seed) const {
    return testing::gupta_dag(seed, nodes, layers, density);
  }
};

constexpr std::array<DagClass, 8> dag_classes{{
    {500, 9, 1.5, 17360.2, {5039.0, 5270.7, 4429.7}, {3.5, 6.5, 4.2}},
    {500, 9, 3, 71666.2, {35829.6, 36737.7, 34960.6}, {1.1, 1.8, 1.2}},
    {500, 9, 9, 652229, {471157.2, 474404.7, 470693.5}, {0.7, 0.5, 0.6}},
    {500, 22, 1.5, 6469.3, {1905.6, 1854, 1594.2}, {4.2, 3.0, 3.5}},
    {500, 22, 3, 25017.3, {12607.5, 12673.0, 12097.5}, {1.5, 2.2, 1.6}},
    {500, 22, 9, 218398.2, {166949, 168443.5, 166225.25}, {0.3, 0.6, 0.2}},
    {1000, 10, 3, 253381.5, {122864.2, 130067.7, 120807.7}},
    {2000, 11, 3, 913518, {446667.5, 505370, 439141.7}},
}};

std::array<Method, 3> chosen_methods() { return {mod_bary(), mcn(), mixed}; }

GraphStore tree(std::uint64_t seed) { return testing::gupta_tree(seed, 500, 9, 32); }

void print_dags(int graphs) {
  begin_table("Tables 5.17 and 5.18: percent of the initial crossings left on dags",
              {"nodes/layers/density", "initial crossings", "mod-bary", "MCN", "`gupta-mixed`"});
  for (const DagClass& dags : dag_classes) {
    const double initial = crossings(dags, untouched(), graphs).mean;
    std::vector<std::string> cells{dags.name(), beside(initial, dags.initial, 0)};
    for (std::size_t i = 0; const Method& method : chosen_methods())
      cells.push_back(beside(100 * crossings(dags, method, graphs).mean / initial,
                             100 * dags.left[i++] / dags.initial));
    print_row(cells);
  }
}

void print_consistency(int graphs) {
  begin_table(
      "Table 5.20: standard deviation over random starts on one dag, in percent of the mean",
      {"nodes/layers/density", "mod-bary", "MCN", "`gupta-mixed`"});
  for (const DagClass& dags : dag_classes) {
    if (std::isnan(dags.deviation[0])) continue;
    const auto presentation = [&](std::uint64_t seed) {
      GraphStore store = dags(0);
      testing::shuffle_given_order(store.graph(), seed);
      return store;
    };
    std::vector<std::string> cells{dags.name()};
    for (std::size_t i = 0; const Method& method : chosen_methods()) {
      const Sample sample = crossings(presentation, method, graphs);
      cells.push_back(beside(100 * sample.deviation / sample.mean, dags.deviation[i++]));
    }
    print_row(cells);
  }
}

void print_starts(int graphs) {
  begin_table("Table 5.9: crossings on trees of 500 nodes, 9 layers and aspect ratio 32",
              {"heuristic", "random start", "depth-first start"});
  const auto row = [&](const char* name, double random, double depth_first, const auto& from) {
    print_row({name, beside(crossings(tree, from("given"), graphs).mean, random, 0),
               beside(crossings(tree, from("dfs"), graphs).mean, depth_first, 0)});
  };
  const auto sweeping = [](const char* sorter, const char* schedule) {
    return [=](const char* start) { return sweep(sorter, schedule, start); };
  };
  row("none", 7595.5, 1246.3, [](const std::string& start) {
    return chain("ordering/sweep: {passes: 0, start: " + start + "}");
  });
  row("bary", 6465.8, 1246.3, sweeping(barycenter, "sweep"));
  row("median", 6556.6, 1246.3, sweeping(median, "sweep"));
  row("mod-WEL", 3144.3, 1246.3, sweeping(weighted_length, "max-crossings-outward"));
  row("MCN", 1054.2, 370.3, mcn);
  row("mod-bary", 926.1, 728.9, sweeping(barycenter, "max-crossings"));
  row("mod-median", 1752.8, 745.1, sweeping(median, "max-crossings"));
}

struct Key {
  const char* name;
  const char* sorter;
  /// By schedule.
  std::array<double, 4> trees;
  std::array<double, 4> dags;
};

/// He gives two heuristics one name, so the edge length under max-crossings cannot be looked up.
const std::array<Key, 6> keys{{
    {"barycenter", barycenter, {85.1, 12.2, 19.0, 57.0}, {89.7, 50.0, 57.3, 92.0}},
    {"median", median, {86.3, 23.1, 19.7, 25.4}, {91.9, 57.8, 60.3, 55.7}},
    {"edge length", "sorters/edge-length", {91.4, unset, 17.3, 31.1}, {100, unset, 78.5, 61.9}},
    {"weighted edge length", weighted_length, {100, 44.4, 41.4, 28.3}, {100, 91.4, 78.6, 91.0}},
    {"edge length, middle",
     "{sorters/edge-length: {middle: true}}",
     {55.4, 94.4, 93.0, 92.4},
     {91.5, 96.3, 95.9, 95.1}},
    {"weighted, middle",
     "{sorters/edge-length: {weighted: true, middle: true}}",
     {95.1, 93.1, 94.0, 92.8},
     {96.0, 95.0, 96.1, 95.1}},
}};

void print_keys(const std::string& title, const Generator& generate,
                std::array<double, 4> Key::* paper, int graphs) {
  const std::vector<std::string> columns{"key", "sweep", "max-crossings", "max-crossings-outward",
                                         "max-crossings-neighbours"};
  begin_table(title, columns);
  const double initial = crossings(generate, untouched(), graphs).mean;
  for (const Key& key : keys) {
    std::vector<std::string> cells{key.name};
    for (const double theirs : key.*paper) {
      const Method method = sweep(key.sorter, columns[cells.size()]);
      cells.push_back(beside(100 * crossings(generate, method, graphs).mean / initial, theirs));
    }
    print_row(cells);
  }
}

}  // namespace
}  // namespace sugi::reproduce

int main(int argc, char** argv) {
  using namespace sugi::reproduce;
  const int graphs = graphs_per_class(argc, argv, 32);
  std::printf("## Gupta\n\nMeans over %d graphs a class; his are in brackets.\n", graphs);
  print_dags(graphs);
  print_consistency(graphs);
  print_starts(graphs);
  print_keys("Table 5.1: percent left on those trees", tree, &Key::trees, graphs);
  print_keys("Table 5.2: percent left on 500/9/3 dags", dag_classes[1], &Key::dags, graphs);
}
