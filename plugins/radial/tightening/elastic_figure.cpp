#include "elastic_figure.hpp"

#include <algorithm>
#include <sugi/routing/course.hpp>

#include "routing/shared_ends.hpp"
#include "tuning.hpp"

namespace sugi::radial {
namespace {

using namespace tuning;

/// How closely polylines follow routes.
constexpr double tolerance = 0.1;

/// An edge leaves the centre along a ray.
Spine spine_between(Polar from, Polar to, double winding, bool straight) {
  to.x += winding;
  if (from.y == 0) from.x = to.x;
  if (to.y == 0) to.x = from.x;
  return {from, to, straight};
}

}  // namespace

double count_samples(const Graph& graph, const Figure& figure) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto place = [&](Id node) {
    return Polar{figure.angle[node], length(figure.centre[node])};
  };
  double count = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    count += spine_between(place(tail[edge]), place(head[edge]), figure.winding[edge], false)
                 .spans_for(0);
  return count * samples_per_span;
}

ElasticFigure::ElasticFigure(const Graph& graph, const Figure& start, bool spread)
    : graph_(graph),
      start_(start),
      rings_(graph, start, spread, variables_),
      places_(graph.node_count()),
      of_places_(places_.size()),
      points_(places_.size()) {
  rings_.place(variables_, places_);
  add_nodes();
  const auto merged_into = graph.read(edges::merged_into);
  for (Id edge = 0; edge < std::ssize(tail_); ++edge) {
    if (tail_[edge] == head_[edge])
      add_loop(edge);
    else if (merged_into[edge] == none)
      add_edge(edge);
  }
  rays_.resize(points_.size());
  move_points(variables_);
  add_ties();
  add_labels();
  of_points_.resize(points_.size());
}

Spine ElasticFigure::spine(Id edge) const {
  return spine_between(places_[tail_[edge]], places_[head_[edge]], start_.winding[edge], straight_);
}

void ElasticFigure::add_nodes() {
  scene_.node_gap = std::max(least_node_gap, graph_.setting(settings::node_gap));
  for (Id node = 0; node < std::ssize(places_); ++node)
    scene_.bodies.push_back({node, {}, node_shape(graph_, node), true});
}

void ElasticFigure::add_edge(Id edge) {
  const Route& route = start_.routes[edge];
  const double pull = std::clamp<double>(graph_.read(edges::weight)[edge], least_pull, max_pull);
  const auto first_variable = static_cast<Id>(variables_.size());
  const auto first_sample = static_cast<Id>(points_.size());
  const Spine shape = spine(edge);
  const std::vector<Point> line = flatten(route, tolerance);
  const double size = line.empty() ? length(shape.velocity(0.5)) : Course(line).total();
  const auto spans = static_cast<Id>(shape.spans_for(size));
  const bool drawn = !line.empty() && graph_.read(edges::visible)[edge];
  const Id variable_count = straight_ || line.empty() ? 0 : 2 * (spans - 1);
  edges_.push_back({edge, pull, std::max(size / spans, knot_spacing / 2), first_variable,
                    variable_count, first_sample, spans * samples_per_span + 1});
  variables_.resize(variables_.size() + variable_count);
  points_.resize(points_.size() + edges_.back().sample_count);
  if (variable_count > 0) fit_deflection(shape, line, std::span(variables_).last(variable_count));
  if (!drawn) return;

  scene_.strips.push_back(
      {edge, tail_[edge], head_[edge], first_sample, static_cast<Id>(points_.size())});
  const double arrows = graph_.read(edges::tail_arrow)[edge] + graph_.read(edges::head_arrow)[edge];
  double& gap = scene_.joined_gaps[std::minmax(tail_[edge], head_[edge])];
  gap = std::max({gap, scene_.node_gap, arrows + least_shaft,
                  joined_share * graph_.setting(settings::layer_gap)});
}

void ElasticFigure::add_loop(Id edge) {
  const Id node = tail_[edge];
  const Shape shape = scene_.bodies[node].shape;
  Box outside;
  for (const Point point : flatten(start_.routes[edge], tolerance))
    if (shape.distance(point - start_.centre[node]).value > text_gap)
      outside.add(point - start_.centre[node]);
  if (!outside.empty())
    scene_.bodies.push_back(
        {node, outside.centre(), Shape::box(outside.width(), outside.height()), false});
}

void ElasticFigure::add_ties() {
  const std::vector<Fan> fans = find_fans(graph_, start_.routes);
  for (Id number = 0; number < std::ssize(fans); ++number) {
    const Id node = fans[number].node;
    Id previous = none;
    for (const Arrival& end : fans[number].ends) {
      const auto strip = std::ranges::lower_bound(scene_.strips, end.edge, {}, &Strip::edge);
      if (strip == scene_.strips.end() || strip->edge != end.edge) continue;
      (end.at_tail ? strip->tail_fan : strip->head_fan) = number;
      // The sample at about the base of an arrowhead.
      Id sample = end.at_tail ? strip->first + 1 : strip->end - 2;
      while (sample > strip->first && sample + 1 < strip->end &&
             scene_.bodies[node].shape.distance(points_[sample] - points_[node]).value < trunk / 4)
        sample += end.at_tail ? 1 : -1;
      if (previous != none) scene_.ties.push_back({node, previous, sample});
      previous = sample;
      if (fans[number].ends.size() == 1) continue;
      double& gap = scene_.joined_gaps[std::minmax(strip->tail, strip->head)];
      gap = std::max(gap, trunk);
    }
  }
}

void ElasticFigure::add_labels() {
  const auto kind = graph_.read(labels::kind);
  const auto owner = graph_.read(labels::owner);
  const auto width = graph_.read(labels::width);
  const auto height = graph_.read(labels::height);
  for (Id label = 0; label < std::ssize(kind); ++label) {
    if (kind[label] == LabelKind::cluster || std::isnan(start_.labels[label].x)) continue;
    const Shape shape = Shape::box(width[label], height[label]);
    const Id row = owner[label];
    if (kind[label] == LabelKind::node || tail_[row] == head_[row]) {
      const Id node = kind[label] == LabelKind::node ? row : tail_[row];
      carried_.emplace_back(label, node);
      scene_.bodies.push_back({node, start_.labels[label] - start_.centre[node], shape, false});
    } else if (const auto edge = std::ranges::lower_bound(edges_, row, {}, &Edge::row);
               edge != edges_.end() && edge->row == row) {
      add_edge_label(label, *edge, shape);
    }
  }
}

void ElasticFigure::add_edge_label(Id label, const Edge& edge, const Shape& shape) {
  const Point centre = start_.labels[label];
  const LabelKind kind = graph_.read(labels::kind)[label];
  // It holds on to the nearest sample, which for a label of the middle is in the middle half.
  const Id skip = kind == LabelKind::tail || kind == LabelKind::head ? 0 : edge.sample_count / 4;
  const auto samples =
      std::span(points_).subspan(edge.first_sample + skip, edge.sample_count - 2 * skip);
  const auto nearest = std::ranges::min_element(
      samples, {}, [&](Point sample) { return shape.distance(sample - centre).value; });
  const auto anchor = static_cast<Id>(&*nearest - points_.data());
  const auto point = static_cast<Id>(points_.size());
  labels_.push_back({label, anchor, point, static_cast<Id>(variables_.size())});
  variables_.insert(variables_.end(), {centre.x - nearest->x, centre.y - nearest->y});
  points_.push_back(centre);
  scene_.tethers.push_back({static_cast<Id>(scene_.bodies.size()), anchor});
  scene_.bodies.push_back({point, {}, shape, false, edge.row});
}

void ElasticFigure::move_points(std::span<const double> variables) {
  rings_.place(variables, places_);
  std::ranges::transform(places_, points_.begin(), on_page);
  scaled_.assign(variables.begin(), variables.end());
  for (double& value : scaled_) value *= scale();
  for (const Edge& edge : edges_)
    sample_edge(spine(edge.row), deflection(edge),
                std::span(points_).subspan(edge.first_sample, edge.sample_count),
                std::span(rays_).subspan(edge.first_sample, edge.sample_count));
  for (const Label& label : labels_)
    points_[label.point] = points_[label.anchor] + Point{variables[label.first_variable],
                                                         variables[label.first_variable + 1]};
}

double ElasticFigure::evaluate(std::span<const double> variables, std::span<double> gradient,
                               Contacts& contacts) {
  move_points(variables);
  std::ranges::fill(gradient, 0);
  std::ranges::fill(of_points_, Point{});
  double energy = contacts.evaluate(points_, of_points_);
  for (const Label& label : labels_) {
    gradient[label.first_variable] = of_points_[label.point].x;
    gradient[label.first_variable + 1] = of_points_[label.point].y;
    of_points_[label.anchor] = of_points_[label.anchor] + of_points_[label.point];
  }
  for (std::size_t node = 0; node < places_.size(); ++node) {
    const double radius = places_[node].y;
    of_places_[node] = {cross(points_[node], of_points_[node]),
                        radius == 0 ? 0 : dot(points_[node], of_points_[node]) / radius};
  }
  double of_scale = 0;
  for (const Edge& edge : edges_) {
    const Spine shape = spine(edge.row);
    const auto of_deflection = gradient.subspan(edge.first_variable, edge.variable_count);
    SpineGradient ends =
        pull_back(shape, std::span(of_points_).subspan(edge.first_sample, edge.sample_count),
                  std::span(rays_).subspan(edge.first_sample, edge.sample_count), of_deflection);
    energy += edge.pull * spine_length(shape, edge.pull, ends) +
              deflection_energy(deflection(edge), edge.spacing, of_deflection);
    for (Id at = edge.first_variable; at < edge.first_variable + edge.variable_count; ++at) {
      of_scale += gradient[at] * variables[at];
      gradient[at] *= scale();
    }
    // The centre has no angle of its own, and takes that of the other end.
    if (shape.from.y == 0) ends.to.x += ends.from.x;
    if (shape.to.y == 0) ends.from.x += ends.to.x;
    of_places_[tail_[edge.row]] = of_places_[tail_[edge.row]] + ends.from;
    of_places_[head_[edge.row]] = of_places_[head_[edge.row]] + ends.to;
  }
  return energy + rings_.energy(places_, of_places_, of_scale / rings_.start_radius(), gradient);
}

Figure ElasticFigure::figure(const Contacts& contacts) {
  move_points(variables_);
  Figure figure = start_;
  rings_.write(figure);
  std::ranges::transform(places_, figure.angle.begin(), &Polar::x);
  std::copy_n(points_.begin(), places_.size(), figure.centre.begin());
  const auto shift = [&](Id node) { return figure.centre[node] - start_.centre[node]; };
  for (Id edge = 0; edge < std::ssize(tail_); ++edge)
    if (tail_[edge] == head_[edge])
      for (Point& point : figure.routes[edge]) point = point + shift(tail_[edge]);
  for (const Edge& edge : edges_)
    if (!figure.routes[edge.row].empty())
      figure.routes[edge.row] = edge_route(spine(edge.row), deflection(edge));
  figure.struck.clear();
  for (const Label& label : labels_) {
    figure.labels[label.row] = points_[label.point];
    if (contacts.is_struck(label.point)) figure.struck.push_back(label.row);
  }
  for (const auto& [label, node] : carried_)
    figure.labels[label] = figure.labels[label] + shift(node);
  return figure;
}

}  // namespace sugi::radial
