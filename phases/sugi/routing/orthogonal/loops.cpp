#include <algorithm>
#include <cmath>
#include <sugi/model/inline_labels.hpp>
#include <sugi/routing/orthogonal/loops.hpp>

namespace sugi {
namespace {

/// How far from the node the innermost tall loop widens: short of the first loop's label.
constexpr double neck = 16;
/// The outermost one widens this share of `neck` sooner, so that they nest.
constexpr double neck_spread = 0.7;
/// Ends stay within this share of the node's height from its axis, clear of its corners.
constexpr double widest_opening = 0.45;

/// Such a loop runs from the node's centre along its axis, and back.
bool is_tall(const Loop& loop) {
  return loop.corners.size() == 6 && loop.corners.front() == Point{} &&
         loop.corners.back() == Point{};
}

// `inner` is half the opening of the loop that these surround.
void give_necks(std::span<Loop> tall, double inner, double width, double height) {
  const double count = static_cast<double>(tall.size());
  const double room = std::max(widest_opening * height - inner, 0.0);
  for (double index = 0; Loop & loop : tall) {
    const Point far = loop.corners[3];
    const double turn = std::copysign(width / 2 + neck * (1 - neck_spread * index / count), far.x);
    const double opening = std::min(inner + room * ++index / count, widest_opening * height);
    loop.corners = {{0, -opening}, {turn, -opening}, {turn, -far.y},  {far.x, -far.y},
                    far,           {turn, far.y},    {turn, opening}, {0, opening}};
  }
}

/// Draws the loop's outermost piece out to the middle of its label, which stands beyond it.
void run_through_label(Loop& loop) {
  Box line;
  for (const Point corner : loop.corners) line.add(corner);
  const Point nearest{std::clamp(loop.label.x, line.left, line.right),
                      std::clamp(loop.label.y, line.top, line.bottom)};
  const bool sideways = nearest.y == loop.label.y;
  const auto across = sideways ? &Point::x : &Point::y;
  for (Point& corner : loop.corners)
    if (corner.*across == nearest.*across) corner.*across = loop.label.*across;
  if (!sideways) loop.label.x = nearest.x;
}

}  // namespace

std::vector<Loop> plan_orthogonal_loops(const Graph& graph) {
  std::vector<Loop> loops = plan_loops(graph);
  const auto label = graph.read(edges::label);
  const auto on_edge = graph.read(labels::on_edge);
  for (Loop& loop : loops)
    if (label[loop.edge] != none && on_edge[label[loop.edge]]) run_through_label(loop);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  for (auto last = loops.begin(); last != loops.end();) {
    const auto first = std::find_if(last, loops.end(), is_tall);
    if (first == loops.end()) break;
    const Id node = first->node;
    last = std::find_if(first, loops.end(),
                        [&](const Loop& loop) { return loop.node != node || !is_tall(loop); });
    const bool surrounds = first != loops.begin() && first[-1].node == node;
    give_necks({first, last}, surrounds ? first[-1].corners.back().y : 0, width[node],
               height[node]);
  }
  return loops;
}

}  // namespace sugi
