// Our own presets on Gupta's sparse dags, where his best heuristic leaves 25.5% of the crossings.
#include <sugi/ordering/crossings.hpp>

#include "report.hpp"
#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

int main(int argc, char** argv) {
  using namespace sugi;
  using namespace sugi::reproduce;
  const int graphs = graphs_per_class(argc, argv, 32);
  std::printf("## Presets\n\nMeans over %d of Gupta's 500/9/1.5 dags.\n", graphs);
  begin_table("Percent of the initial crossings left", {"preset", "ours (his best)"});
  for (const std::string preset : {"fast", "default", "gupta-mixed", "best"}) {
    double initial = 0;
    double left = 0;
    for (int seed = 0; seed < graphs; ++seed) {
      GraphStore store = testing::gupta_dag(seed, 500, 9, 1.5);
      store.graph().write(settings::edge_style)[0] = EdgeStyle::hidden;
      GraphStore untouched = store;
      testing::run_chain(untouched, "dummies/insert");
      initial += static_cast<double>(count_crossings(untouched.graph()).plain);
      testing::run_preset(store, preset, {.threads = 2});
      left += static_cast<double>(count_crossings(store.graph()).plain);
    }
    print_row({"`" + preset + "`", beside(100 * left / initial, 25.5)});
  }
}
