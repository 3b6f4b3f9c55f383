#include "command/sketch.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/model/radial.hpp>

#include "text/utf8.hpp"

namespace sugi::command {
namespace {

using engine::has;

struct Spot {
  double x = 0;
  double y = 0;
};

constexpr double cell = 80;

std::vector<Spot> in_a_circle(Id count) {
  const double radius = count * cell / full_turn;
  std::vector<Spot> spots(count);
  for (Id node = 0; node < count; ++node)
    spots[node] = {radius * std::sin(full_turn * node / count),
                   -radius * std::cos(full_turn * node / count)};
  return spots;
}

// Without an `order`, the rows of a layer follow each other.
std::vector<Spot> in_a_grid(std::span<const Id> layer, std::span<const Id> order) {
  std::vector<Id> width(layer.empty() ? 0 : std::ranges::max(layer) + 1);
  std::vector<Spot> spots;
  for (std::size_t row = 0; row < layer.size(); ++row) {
    const Id next = width[layer[row]]++;
    spots.push_back({cell * (order.empty() ? next : order[row]), cell * layer[row]});
  }
  for (std::size_t row = 0; row < layer.size(); ++row) spots[row].x -= cell * width[layer[row]] / 2;
  return spots;
}

// Of the nodes, and then of the dummies if their places are known.
std::vector<Spot> find_spots(const Graph& graph, const engine::Words& facts) {
  const auto layer = graph.read(vertices::layer);
  std::vector<Spot> spots;
  const auto fill = [&](Id count, const auto& spot_of) {
    for (Id row = 0; row < count; ++row) spots.push_back(spot_of(row));
    return spots;
  };
  if (has(facts, "routed"))
    return fill(graph.node_count(), [x = graph.read(nodes::x), y = graph.read(nodes::y)](Id node) {
      return Spot{x[node], y[node]};
    });
  if (has(facts, "placed"))
    return fill(std::ssize(layer), [&, x = graph.read(vertices::x), y = graph.read(layers::y)](
                                       Id at) { return Spot{x[at], y[layer[at]]}; });
  if (has(facts, "radial-placed"))
    return fill(std::ssize(layer), [&, angle = graph.read(vertices::angle),
                                    radius = graph.read(layers::radius)](Id at) {
      return Spot{radius[layer[at]] * std::cos(angle[at]), radius[layer[at]] * std::sin(angle[at])};
    });
  if (has(facts, "ordered") || has(facts, "radial-ordered"))
    return in_a_grid(layer, graph.read(vertices::order));
  if (has(facts, "proper")) return in_a_grid(layer, {});
  return has(facts, "layered") ? in_a_grid(graph.read(nodes::layer), {})
                               : in_a_circle(graph.node_count());
}

// Takes points of the layout frame, and grows to hold them.
class Canvas {
 public:
  explicit Canvas(Direction direction) : direction_(direction) {}

  std::string point(Spot spot) {
    spot = on_page(spot);
    return number(spot.x) + "," + number(spot.y) + " ";
  }

  void edge(const std::string& path, bool reversed) {
    svg_ += "<path d='M" + path + (reversed ? "' stroke='#c0392b'/>\n" : "'/>\n");
  }

  void box(Spot centre, double width, double height, const std::string& look) {
    const Spot a = on_page({centre.x - width / 2, centre.y - height / 2});
    const Spot b = on_page({centre.x + width / 2, centre.y + height / 2});
    svg_ += "<rect x='" + number(std::min(a.x, b.x)) + "' y='" + number(std::min(a.y, b.y)) +
            "' width='" + number(std::abs(a.x - b.x)) + "' height='" + number(std::abs(a.y - b.y)) +
            "' " + look + "/>\n";
  }

  void name(Spot centre, const std::string& text) {
    constexpr std::size_t most_letters = 9;
    std::size_t end = 0;
    for (std::size_t letters = 0; letters < most_letters && end < text.size(); ++letters)
      end += std::max<std::size_t>(1, text::utf8_length(std::string_view(text).substr(end)));
    centre = on_page(centre);
    svg_ += "<text x='" + number(centre.x) + "' y='" + number(centre.y + 4) +
            "' fill='#111' stroke='none'><title>" + escape_markup(text) + "</title>" +
            escape_markup(text.substr(0, end)) + "</text>\n";
  }

  std::string finish() {
    constexpr double margin = 20;
    if (svg_.empty()) on_page({});
    const std::string width = number(high_.x - low_.x + 2 * margin);
    const std::string height = number(high_.y - low_.y + 2 * margin);
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height +
           "' viewBox='" +
           engine::join({number(low_.x - margin), number(low_.y - margin), width, height}, " ") +
           "' fill='none' stroke='#444' font-family='sans-serif' font-size='11' "
           "text-anchor='middle'>\n" +
           svg_ + "</svg>\n";
  }

 private:
  static std::string number(double value) {
    return engine::number_text(std::round(value * 10) / 10);
  }

  Spot on_page(Spot spot) {
    if (direction_ == Direction::up || direction_ == Direction::left) spot.y = -spot.y;
    if (direction_ == Direction::right || direction_ == Direction::left) std::swap(spot.x, spot.y);
    low_ = {std::min(low_.x, spot.x), std::min(low_.y, spot.y)};
    high_ = {std::max(high_.x, spot.x), std::max(high_.y, spot.y)};
    return spot;
  }

  Direction direction_;
  Spot low_{HUGE_VAL, HUGE_VAL};
  Spot high_{-HUGE_VAL, -HUGE_VAL};
  std::string svg_;
};

void draw_clusters(const Graph& graph, Canvas& canvas) {
  const auto left = graph.read(clusters::left);
  const auto right = graph.read(clusters::right);
  const auto top = graph.read(clusters::top);
  const auto bottom = graph.read(clusters::bottom);
  for (Id at = 1; at < std::ssize(left); ++at)
    canvas.box({(left[at] + right[at]) / 2, (top[at] + bottom[at]) / 2}, right[at] - left[at],
               bottom[at] - top[at], "stroke='#58a883'");
}

void draw_routes(const Graph& graph, Canvas& canvas) {
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  const auto reversed = graph.read(edges::reversed);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  for (Id edge = 0; edge < std::ssize(first); ++edge) {
    std::string path;
    for (Id at = first[edge]; at < first[edge] + count[edge]; ++at)
      path.append(at == first[edge] + 1 ? "C" : "") += canvas.point({x[at], y[at]});
    if (!path.empty()) canvas.edge(path, reversed[edge]);
  }
}

void draw_lines(const Graph& graph, const std::vector<Spot>& spots, bool proper, Canvas& canvas) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto reversed = graph.read(edges::reversed);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const bool direct = !proper || count[edge] == 0;
    std::string path = canvas.point(spots[direct ? tail[edge] : upper[first[edge]]]);
    if (direct) path += canvas.point(spots[head[edge]]);
    for (Id step = 0; !direct && step < count[edge]; ++step)
      path += canvas.point(spots[lower[first[edge] + step]]);
    canvas.edge(path, reversed[edge]);
  }
}

}  // namespace

std::string sketch(const Graph& graph, const engine::Words& facts) {
  const std::vector<Spot> spots = find_spots(graph, facts);
  const bool to_scale = has(facts, "routed") || has(facts, "placed") || has(facts, "radial-placed");
  Canvas canvas(graph.setting(settings::direction));
  if (to_scale) draw_clusters(graph, canvas);
  if (has(facts, "routed"))
    draw_routes(graph, canvas);
  else
    draw_lines(graph, spots, has(facts, "proper"), canvas);

  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  for (Id node = 0; node < std::ssize(width); ++node) {
    const auto size = [&](double own) { return to_scale ? own : std::min(own, 0.7 * cell); };
    canvas.box(spots[node], size(width[node]), size(height[node]), "rx='6' fill='#eef5f1'");
    canvas.name(spots[node], graph.name(nodes::table, node));
  }
  for (std::size_t dummy = width.size(); dummy < spots.size(); ++dummy)
    canvas.box(spots[dummy], 4, 4, "fill='#444'");
  return canvas.finish();
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = text::utf8_length(text);
    const std::string_view letter = text.substr(0, std::max<std::size_t>(length, 1));
    if (length == 0 || letter < " " || letter == "\uFFFE" || letter == "\uFFFF")
      escaped += '?';
    else if (letter.find_first_of("<>&'\"") == 0)
      escaped += "&#" + std::to_string(letter.front()) + ";";
    else
      escaped += letter;
    text.remove_prefix(letter.size());
  }
  return escaped;
}

}  // namespace sugi::command
