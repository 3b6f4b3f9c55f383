// The checker of `port-dummies`.
#include <sugi/facts/require.hpp>
#include <vector>

namespace sugi {

void check_port_dummies(const Graph& graph) {
  using namespace checks;
  const auto kind = graph.read(vertices::kind);
  const auto anchor = graph.read(vertices::anchor);
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  std::vector<bool> tied(kind.size(), false);
  for (Id flat = 0; flat < std::ssize(from); ++flat) {
    if (anchor[from[flat]] == to[flat]) tied[from[flat]] = true;
    if (anchor[to[flat]] == from[flat]) tied[to[flat]] = true;
  }
  for (Id vertex = 0; vertex < std::ssize(kind); ++vertex)
    if (kind[vertex] == VertexKind::port && !tied[vertex])
      broken(vertex_name(graph, vertex) + " stands for a port, but no flat joins it to its anchor");
}

}  // namespace sugi
