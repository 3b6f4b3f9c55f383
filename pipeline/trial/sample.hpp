// Random graphs in DOT's own terms, so that one that fails can be shrunk, printed and run again.
#pragma once

#include <functional>
#include <sugi/model/column.hpp>

#include "engine/words.hpp"

namespace sugi::trial {

struct Sample {
  struct Node {
    Id group = 0;  ///< 0 for none, or one of a fixed few clusters and rank sets
    engine::Words attributes{};
  };
  struct Edge {
    Id tail = 0;
    Id head = 0;
    engine::Words attributes{};
  };

  engine::Words attributes;
  std::vector<Node> nodes;
  std::vector<Edge> edges;

  std::string dot() const;
};

/// Sample 0 is the empty graph, and later ones tend to be larger. Every second one may have
/// clusters, rank sets, ports, labels and prescribed orders. Every eighth is orthogonal, and its
/// ports then get dummies.
Sample make_sample(std::uint64_t seed, int number);

/// Takes away nodes, edges, groups and attributes, and merges nodes, for as long as the sample
/// still fails.
Sample shrink(Sample sample, const std::function<bool(const Sample&)>& fails);

}  // namespace sugi::trial
