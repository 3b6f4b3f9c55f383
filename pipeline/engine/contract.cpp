#include "engine/contract.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <sugi/facts/facts.hpp>

#include "engine/plan.hpp"

namespace sugi::engine {
namespace {

constexpr std::array input_tables{settings::table, nodes::table, edges::table, clusters::table,
                                  labels::table};

// A column that holds what a fact says.
struct Result {
  const char* fact;
  sugi_column column;
  // Another fact whose making rewrites the column.
  const char* also = "";
};

constexpr std::array results{
    Result{"acyclic", edges::reversed.raw},
    Result{"layered", nodes::layer.raw},
    Result{"proper", vertices::layer.raw, "port-dummies"},
    Result{"proper", segments::upper.raw, "port-dummies"},
    Result{"proper", segments::lower.raw, "port-dummies"},
    Result{"ordered", vertices::order.raw, "port-dummies"},
    Result{"radial-ordered", vertices::order.raw},
    Result{"placed", nodes::x.raw},
    Result{"placed", nodes::y.raw},
    Result{"radial-placed", nodes::x.raw},
    Result{"radial-placed", nodes::y.raw},
    Result{"routed", points::x.raw},
    Result{"routed", points::y.raw},
};

std::int32_t as_int32(const Limit& limit) {
  return static_cast<std::int32_t>(std::min<std::int64_t>(limit.value, INT32_MAX));
}

std::vector<Id> copy_of(std::span<const Id> values) { return {values.begin(), values.end()}; }

void run_checker(void (*check)(const Graph&), const Graph& graph, const Fact& fact,
                 const std::string& culprit) try {
  check(graph);
} catch (const std::runtime_error& error) {
  throw Fault(culprit + " broke its contract: the graph is not " + std::string(fact.name) + ": " +
              error.what());
}

}  // namespace

void impose_limits(Graph graph, const Limits& limits) {
  graph.write(settings::max_layers).front() = as_int32(limits.layers);
  graph.write(settings::max_span).front() = as_int32(limits.span);
  limits.nodes.check(graph.node_count());
  limits.edges.check(graph.edge_count());
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto min_length = graph.read(edges::min_length);
  std::int64_t span = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || tail[edge] == head[edge]) continue;
    limits.layers.check(std::int64_t{min_length[edge]} + 1);
    span += min_length[edge];
  }
  limits.span.check(span);
}

void check_layer_limits(const Graph& graph, const Limits& limits) {
  const auto layer = graph.read(nodes::layer);
  if (layer.empty()) return;
  limits.layers.check(std::int64_t{std::ranges::max(layer)} + 1);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  std::int64_t span = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    span += std::abs(std::int64_t{layer[head[edge]]} - layer[tail[edge]]);
  limits.span.check(span);
}

void check_facts(const Graph& graph, const Words& facts, const std::string& culprit) {
  for (const Fact& fact : standard_facts()) {
    // The host reads the input columns whatever a phase says that it breaks.
    if (has(facts, fact.name) || fact.name == "valid")
      run_checker(fact.check, graph, fact, culprit);
  }
}

void check_strictly(const Graph& graph, const Entry& entry) {
  for (const Fact& fact : standard_facts())
    if (fact.check_strictly != nullptr && has(entry.gives, fact.name))
      run_checker(fact.check_strictly, graph, fact, entry.name);
}

EarlierResults::EarlierResults(const Graph& graph, const Words& facts, const Entry& entry)
    : entry_(entry) {
  const Words kept = facts_after(facts, entry);
  for (const Result& result : results)
    if (has(kept, result.fact) && !has(entry.gives, result.fact) && !has(entry.gives, result.also))
      copies_.push_back({result.fact, result.column, std::string(bytes_of(graph, result.column))});
}

void EarlierResults::check(const Graph& graph) const {
  for (const auto& [fact, column, bytes] : copies_)
    if (bytes != bytes_of(graph, column))
      throw Fault(entry_.name + " broke its contract: it changed " + column.table + "." +
                  column.name + ", but neither gives nor breaks " + fact);
}

std::string_view bytes_of(const Graph& graph, const sugi_column& column) {
  const sugi_graph* raw = graph.raw();
  const std::size_t size = column.type == SUGI_REAL ? 8 : column.type == SUGI_INT ? 4 : 1;
  const auto* values = static_cast<const char*>(raw->read(raw, &column));
  return {values, values != nullptr ? size * raw->rows(raw, column.table) : 0};
}

Invariants::Invariants(const Graph& graph)
    : tails_(copy_of(graph.read(edges::tail))), heads_(copy_of(graph.read(edges::head))) {
  for (const Table table : input_tables) rows_.push_back(graph.rows(table));
  if (graph.setting(settings::layers_given)) given_layers_ = copy_of(graph.read(nodes::layer));
}

void Invariants::check(const Graph& graph, const std::string& culprit) const {
  const auto fail = [&](const std::string& what) {
    throw Fault(culprit + " broke its contract: it changed " + what);
  };
  for (std::size_t table = 0; table < rows_.size(); ++table)
    if (graph.rows(input_tables[table]) != rows_[table])
      fail(std::string("the number of rows in ") + input_tables[table].name);
  if (!std::ranges::equal(tails_, graph.read(edges::tail)) ||
      !std::ranges::equal(heads_, graph.read(edges::head)))
    fail("the ends of an edge");
  if (!given_layers_.empty() && !std::ranges::equal(given_layers_, graph.read(nodes::layer)))
    fail("layers that came with the input");
}

}  // namespace sugi::engine
