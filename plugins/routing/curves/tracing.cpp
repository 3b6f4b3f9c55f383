// A smooth curve is fitted, and any other line has corners.
#include "curves/tracing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sugi/routing/attachments.hpp>

#include "curves/arcs.hpp"
#include "curves/fitting.hpp"
#include "curves/tips.hpp"

namespace sugi::routing {
namespace {

using namespace tuning;

/// An arrowhead hides this much of the start of an arc.
constexpr double hidden_turn = 1;

PathEnd path_end(const Attachment& end) {
  if (end.lane != Side::any) return {end.straight - hidden_turn, end.lead.size(), lane_leg};
  // A plain stub leads round nothing.
  return {end.straight - hidden_turn, end.lead.size() > 1 ? end.lead.size() : 0};
}

}  // namespace

double Tracer::enter_node(const Connector& connector, bool at_top, bool may_lengthen) {
  const Point tip = at_top ? line_.front() : line_.back();
  const Point heading = unit(tip - (at_top ? line_[1] : line_.end()[-2]));
  const Point within = point_within(scene_, connector.end(at_top).node, tip, heading);
  if (may_lengthen && std::abs(cross(within - tip, heading)) < coincidence)
    (at_top ? line_.front() : line_.back()) = within;
  else
    line_.insert(at_top ? line_.begin() : line_.end(), within);
  return length(within - tip);
}

Route Tracer::cornered_route(const Connector& connector, const Curve& curve, bool bowed) {
  const double height = bow_height(line_.back() - line_.front());
  std::array<PathEnd, 2> ends{path_end(connector.top), path_end(connector.bottom)};
  for (const bool at_top : {true, false}) {
    if (!curve.tip(at_top).on_outline) continue;
    const std::size_t before = line_.size();
    const double depth = enter_node(connector, at_top, true);
    ends[at_top ? 0 : 1] = {depth, line_.size() - before};
  }
  if (style_ == EdgeStyle::polyline) return polyline_route(line_);
  if (bowed && line_.size() == 2)
    return bowed_route(line_[0], line_[1], connector.upward ? -height : height, curve.inner_gates);
  return route_with_arcs(line_, curve.inner_gates, ends[0], ends[1]);
}

Route Tracer::taut_route(const Connector& connector, const Curve& curve) {
  line_ = curve.taut;
  return cornered_route(connector, curve, style_ == EdgeStyle::curved);
}

Route Tracer::fitted_route(const Connector& connector, const Curve& curve) {
  line_ = curve.smooth;
  for (const bool at_top : {true, false})
    if (curve.tip(at_top).on_outline) enter_node(connector, at_top, false);
  // The first and the last side of the line may belong to a lead, which is not fitted.
  const auto lead_route = [&](bool at_top, Point end, Point next) {
    const Attachment& attachment = connector.end(at_top);
    if (attachment.lead.empty()) return Route{end};
    std::vector<Point> corners;
    if (curve.rigid[at_top ? 0 : 1]) corners = attachment.lead;
    corners.insert(corners.end(), {end, next});
    return route_with_arcs(corners, {}, path_end(attachment), {});
  };
  Route route = lead_route(true, line_[0], line_[1]);
  const Route last = lead_route(false, line_.back(), line_.end()[-2]);
  std::span<const Point> bent = std::span(line_).subspan(route.size() > 1 ? 1 : 0);
  if (last.size() > 1) bent = bent.first(bent.size() - 1);
  if (bent.size() > 1)
    fit_pieces(bent, unit(line_[1] - line_[0]), unit(line_.back() - line_.end()[-2]), fit_tolerance,
               route);
  route.insert(route.end(), last.rbegin() + 1, last.rend());
  return route;
}

Route Tracer::route(const Connector& connector, const Curve& curve) {
  if (curve.smooth.empty()) return taut_route(connector, curve);
  if (curve.smooth.size() > 2) return fitted_route(connector, curve);
  line_.clear();
  if (curve.rigid[0]) line_ = connector.top.lead;
  line_.insert(line_.end(), curve.smooth.begin(), curve.smooth.end());
  if (curve.rigid[1])
    line_.insert(line_.end(), connector.bottom.lead.rbegin(), connector.bottom.lead.rend());
  return cornered_route(connector, curve, false);
}

}  // namespace sugi::routing
