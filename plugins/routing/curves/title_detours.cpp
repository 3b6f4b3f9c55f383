// A curve goes round the nearer end of a title, outside those that pass nearer to its middle.
#include "curves/title_detours.hpp"

#include <sugi/routing/titles.hpp>

namespace sugi::routing {
namespace {

void lead_round(const Box& title, std::span<const Passage> passages, double side,
                std::span<Curve> curves) {
  const double outside = side > 0 ? title.left : title.right;
  double x = outside;
  for (std::size_t step = 0; step < passages.size(); ++step) {
    const Passage& passage = passages[side > 0 ? passages.size() - 1 - step : step];
    if (side * (title.centre().x - passage.middle()) < (side > 0 ? 1e-9 : 0)) continue;
    const double intrusion = side * ((side > 0 ? passage.high : passage.low) - x);
    if (intrusion > tuning::longest_detour) continue;
    if (intrusion <= 0) return;
    Curve& curve = curves[passage.line];
    for (const double y : {title.top, title.bottom})
      add_gate(curve.gates, {{x, y}, side, tuning::medium});
    curve.stale = true;
    x -= side * tuning::fan_gap;
  }
}

}  // namespace

void avoid_titles(Graph& graph, std::span<const Connector> connectors, std::span<Curve> curves) {
  if (!has_titles(graph)) return;
  const auto visible = graph.read(edges::visible);
  std::vector<std::vector<Point>> lines(curves.size());
  for (std::size_t index = 0; index < curves.size(); ++index)
    if (visible[connectors[index].edge]) lines[index] = curves[index].line();
  slide_titles(graph, lines, [&](const Box& text, std::span<const Passage> passages) {
    for (const double side : {-1, 1}) lead_round(text, passages, side, curves);
  });
}

}  // namespace sugi::routing
