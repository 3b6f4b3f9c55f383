// The input order often shows how its author thinks of the graph. Depth-first orders keep branches
// together. O(S + V log V).
#include "starts.hpp"

#include <algorithm>
#include <numeric>

namespace sugi::radial {
namespace {

std::vector<double> depth_first_keys(const RadialEmbedding& embedding, const Buckets& neighbours,
                                     Random& random) {
  std::vector<Id> open(embedding.vertex_count());
  std::iota(open.begin(), open.end(), 0);
  random.shuffle(open);
  std::vector<double> key(open.size(), 0);
  double met = 0;
  while (!open.empty()) {
    const Id vertex = open.back();
    open.pop_back();
    if (key[vertex] > 0) continue;
    key[vertex] = ++met;
    const auto before = open.size();
    for (const Toward way : both_ways)
      for (const Id segment : embedding.segments(vertex, way))
        open.push_back(embedding.far_end(segment, way));
    open.insert(open.end(), neighbours[vertex].begin(), neighbours[vertex].end());
    random.shuffle(std::span(open).subspan(before));
  }
  return key;
}

}  // namespace

void set_start(RadialEmbedding& embedding, const Buckets& neighbours, std::int64_t number,
               bool keeps_first, Random& random) {
  std::vector<double> key(embedding.vertex_count());
  std::iota(key.begin(), key.end(), 0);
  if (number > 1) key = depth_first_keys(embedding, neighbours, random);
  std::vector<Id> sorted;
  for (Id ring = keeps_first ? 1 : 0; ring < embedding.ring_count(); ++ring) {
    sorted.assign(embedding.ring(ring).begin(), embedding.ring(ring).end());
    std::stable_sort(sorted.begin(), sorted.end(), [&](Id a, Id b) { return key[a] < key[b]; });
    embedding.set_ring(ring, sorted);
  }
}

}  // namespace sugi::radial
