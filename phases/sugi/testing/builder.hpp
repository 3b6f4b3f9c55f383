// Builds small graphs row by row, for tests.
#pragma once

#include <initializer_list>
#include <sugi/model/store.hpp>
#include <utility>

namespace sugi::testing {

inline Id add_edge(Graph graph, Id tail, Id head) {
  const Id edge = graph.append(edges::table);
  graph.write(edges::tail)[edge] = tail;
  graph.write(edges::head)[edge] = head;
  return edge;
}

/// Nodes 0 .. node_count - 1 of the default size, and these (tail, head) edges.
inline GraphStore make_graph(Id node_count, std::initializer_list<std::pair<Id, Id>> ends = {}) {
  GraphStore store;
  store.graph().resize(nodes::table, node_count);
  for (const auto& [tail, head] : ends) add_edge(store.graph(), tail, head);
  return store;
}

inline Id add_cluster(Graph graph, Id parent, std::initializer_list<Id> members = {}) {
  const Id cluster = graph.append(clusters::table);
  graph.write(clusters::parent)[cluster] = parent;
  for (const Id node : members) graph.write(nodes::cluster)[node] = cluster;
  return cluster;
}

inline Id add_label(Graph graph, LabelKind kind, Id owner, double width, double height) {
  const Id label = graph.append(labels::table);
  graph.write(labels::kind)[label] = kind;
  graph.write(labels::owner)[label] = owner;
  graph.write(labels::width)[label] = width;
  graph.write(labels::height)[label] = height;
  if (kind == LabelKind::edge) graph.write(edges::label)[owner] = label;
  if (kind == LabelKind::cluster) graph.write(clusters::title)[owner] = label;
  return label;
}

inline Id add_port(Graph graph, Id node, Side side, double x, double y) {
  const Id port = graph.append(ports::table);
  graph.write(ports::node)[port] = node;
  graph.write(ports::side)[port] = side;
  graph.write(ports::x)[port] = x;
  graph.write(ports::y)[port] = y;
  return port;
}

}  // namespace sugi::testing
