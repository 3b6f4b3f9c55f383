// Reads the first drawing in Graphviz's plain format from standard input, and prints its crossings,
// area and edge length, in points, as JSON. It sees only the geometry, so it measures any engine
// alike. Pairs of pieces are compared within the cells of a grid.
#include <iostream>
#include <iterator>
#include <map>
#include <string>
#include <sugi/support/buckets.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {
namespace {

constexpr double points_per_inch = 72;
/// Edges that meet at a node may touch this near it.
constexpr double near_node = 12;
/// Or anywhere at under 10 degrees.
constexpr double shallow_sine = 0.1736;

struct Piece {
  Point from;
  Point to;
  Id edge;
};

struct Drawing {
  double area = 0;
  std::vector<Box> nodes;
  std::vector<std::pair<Id, Id>> edges;
  std::vector<Piece> pieces;
};

/// The words of the next statement. Quoted and HTML strings may hold spaces and line breaks.
std::vector<std::string> next_statement(std::streambuf& in) {
  std::vector<std::string> words(1);
  bool quoted = false;
  int html_depth = 0;
  for (int c = in.sbumpc(); c != EOF; c = in.sbumpc()) {
    if (!quoted && html_depth == 0 && c == '\n') break;
    if (!quoted && html_depth == 0 && c == ' ') {
      words.emplace_back();
      continue;
    }
    if (c == '\\' && quoted)
      c = in.sbumpc();
    else if (c == '"' && html_depth == 0)
      quoted = !quoted;
    else if (!quoted)
      html_depth += (c == '<') - (c == '>');
    words.back() += static_cast<char>(c);
  }
  return words;
}

double points_of(const std::string& inches) { return std::stod(inches) * points_per_inch; }

void add_route(Drawing& drawing, const std::vector<std::string>& words) {
  const auto control = [&](int at) {
    return Point{points_of(words.at(4 + 2 * at)), points_of(words.at(5 + 2 * at))};
  };
  for (int at = 0; at + 3 < std::stoi(words.at(3)); at += 3) {
    const Point a = control(at);
    const Point b = control(at + 1);
    const Point c = control(at + 2);
    const Point d = control(at + 3);
    const bool straight =
        std::abs(cross(b - a, d - a)) + std::abs(cross(c - a, d - a)) < length(d - a);
    const int steps = straight ? 1 : 8;
    for (int step = 0; step < steps; ++step)
      drawing.pieces.push_back({bezier(a, b, c, d, 1.0 * step / steps),
                                bezier(a, b, c, d, (step + 1.0) / steps),
                                static_cast<Id>(drawing.edges.size()) - 1});
  }
}

Drawing read_drawing(std::streambuf& in) {
  Drawing drawing;
  std::map<std::string, Id> ids;
  for (auto words = next_statement(in); words[0] != "stop"; words = next_statement(in)) {
    if (words[0] == "graph") {
      drawing.area = points_of(words.at(2)) * points_of(words.at(3));
    } else if (words[0] == "node") {
      ids[words.at(1)] = static_cast<Id>(drawing.nodes.size());
      drawing.nodes.push_back(Box::around({points_of(words.at(2)), points_of(words.at(3))},
                                          points_of(words.at(4)), points_of(words.at(5))));
    } else if (words[0].empty() && words.size() > 1) {
      continue;  // all that Graphviz writes of an edge that was merged into another
    } else if (words[0] != "edge") {
      throw std::runtime_error("not a whole drawing in the plain format");
    } else if (words.at(words.size() - 2) != "invis") {
      drawing.edges.emplace_back(ids.at(words.at(1)), ids.at(words.at(2)));
      add_route(drawing, words);
    }
  }
  return drawing;
}

/// Square cells, about as many as there are pieces.
class Grid {
 public:
  explicit Grid(const std::vector<Piece>& pieces) {
    for (const Piece& piece : pieces) {
      bounds_.add(piece.from);
      bounds_.add(piece.to);
    }
    bounds_ = bounds_.grown(1);
    size_ = std::sqrt(bounds_.width() * bounds_.height() / static_cast<double>(pieces.size()));
    columns_ = column(bounds_.right) + 1;
  }

  Id cell_count() const { return columns_ * (row(bounds_.bottom) + 1); }
  Id cell(Point p) const { return row(p.y) * columns_ + column(p.x); }

  template <class Visit>
  void for_each_cell(const Piece& piece, const Visit& visit) const {
    const Point a = piece.from.y <= piece.to.y ? piece.from : piece.to;
    const Point b = piece.from.y <= piece.to.y ? piece.to : piece.from;
    const auto x_at = [&](double y, double otherwise) {
      return y > a.y && y < b.y ? between(a, b, (y - a.y) / (b.y - a.y)).x : otherwise;
    };
    for (Id at = row(a.y); at <= row(b.y); ++at) {
      const double top = bounds_.top + at * size_;
      const auto [low, high] = std::minmax({x_at(top, a.x), x_at(top + size_, b.x)});
      for (Id across = column(low); across <= column(high); ++across) visit(at * columns_ + across);
    }
  }

 private:
  Id column(double x) const { return static_cast<Id>((x - bounds_.left) / size_); }
  Id row(double y) const { return static_cast<Id>((y - bounds_.top) / size_); }

  Box bounds_;
  double size_ = 1;
  Id columns_ = 0;
};

// The edges of one node may touch among its arrowheads, or as they fan out.
bool only_touch(const Drawing& drawing, const Piece& p, const Piece& q, Point at) {
  const Point along_p = p.to - p.from;
  const Point along_q = q.to - q.from;
  const bool shallow =
      std::abs(cross(along_p, along_q)) < shallow_sine * length(along_p) * length(along_q);
  const auto [tail, head] = drawing.edges[q.edge];
  for (const Id node : {drawing.edges[p.edge].first, drawing.edges[p.edge].second})
    if ((node == tail || node == head) &&
        (shallow || drawing.nodes[node].grown(near_node).holds(at)))
      return true;
  return false;
}

std::int64_t count_crossings(const Drawing& drawing) {
  if (drawing.pieces.empty()) return 0;
  const Grid grid(drawing.pieces);
  std::vector<Id> visit_cell;
  std::vector<Id> visit_piece;
  for (Id piece = 0; piece < std::ssize(drawing.pieces); ++piece)
    grid.for_each_cell(drawing.pieces[piece], [&](Id cell) {
      visit_cell.push_back(cell);
      visit_piece.push_back(piece);
    });
  const Buckets cells(grid.cell_count(), visit_cell);
  std::int64_t crossings = 0;
  for (Id cell = 0; cell < cells.size(); ++cell)
    for (const Id first : cells[cell])
      for (const Id second : cells[cell]) {
        const Piece& p = drawing.pieces[visit_piece[first]];
        const Piece& q = drawing.pieces[visit_piece[second]];
        if (q.edge >= p.edge) break;
        const double turn = cross(p.to - p.from, q.to - q.from);
        if (turn == 0) continue;
        const double s = cross(q.from - p.from, q.to - q.from) / turn;
        const double t = cross(q.from - p.from, p.to - p.from) / turn;
        if (s < 0 || s >= 1 || t < 0 || t >= 1) continue;
        // Two pieces may share many cells; the one that holds the crossing counts it.
        const Point at = between(p.from, p.to, s);
        if (grid.cell(at) == cell && !only_touch(drawing, p, q, at)) ++crossings;
      }
  return crossings;
}

}  // namespace
}  // namespace sugi

int main() try {
  std::ios::sync_with_stdio(false);
  const sugi::Drawing drawing = sugi::read_drawing(*std::cin.rdbuf());
  double length = 0;
  for (const sugi::Piece& piece : drawing.pieces) length += sugi::length(piece.to - piece.from);
  std::cout << R"({"nodes": )" << drawing.nodes.size() << R"(, "edges": )" << drawing.edges.size()
            << R"(, "crossings": )" << sugi::count_crossings(drawing) << R"(, "area": )"
            << drawing.area << R"(, "length": )" << length << "}\n";
} catch (const std::exception& error) {
  std::cerr << "bench_measure: " << error.what() << '\n';
  return 1;
}
