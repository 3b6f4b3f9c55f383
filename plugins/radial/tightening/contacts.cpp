#include "contacts.hpp"

#include <algorithm>
#include <utility>

#include "tuning.hpp"

namespace sugi::radial {
namespace {

using namespace tuning;

constexpr double sample_spacing = knot_spacing / samples_per_span;

IdPair sorted_pair(Id a, Id b) { return {std::min(a, b), std::max(a, b)}; }

}  // namespace

/// The samples, by square cells.
class Contacts::Grid {
 public:
  Grid(std::span<const Point> points, std::span<const Id> strip_of) {
    for (const Point point : points) bounds_.add(point);
    const auto count = static_cast<Id>(points.size());
    side_ = std::max(edge_gap + skin,
                     std::max(bounds_.width(), bounds_.height()) / (2 * std::sqrt(count)));
    columns_ = column(bounds_.right) + 1;
    cells_ = Buckets(columns_ * (row(bounds_.bottom) + 1), count, [&](Id at) {
      return strip_of[at] == none ? none : row(points[at].y) * columns_ + column(points[at].x);
    });
  }

  /// Visits the samples in the box and some near it, and returns how many.
  template <class Visit>
  Id for_each(const Box& box, const Visit& visit) const {
    const Id left = column(box.left);
    const Id right = column(box.right);
    Id count = 0;
    for (Id at = row(box.top), last = row(box.bottom); at <= last; ++at) {
      const Id end = cells_.start(at * columns_ + right + 1);
      for (Id item = cells_.start(at * columns_ + left); item < end; ++item, ++count)
        visit(cells_.items()[item]);
    }
    return count;
  }

 private:
  Id column(double x) const {
    return static_cast<Id>(std::clamp(x - bounds_.left, 0.0, bounds_.width()) / side_);
  }
  Id row(double y) const {
    return static_cast<Id>(std::clamp(y - bounds_.top, 0.0, bounds_.height()) / side_);
  }

  Box bounds_;
  double side_ = 0;
  Id columns_ = 0;
  Buckets cells_;
};

Contacts::Contacts(const Scene& scene, Id point_count, std::span<const IdPair> crossing,
                   double contact_stiffness)
    : scene_(scene),
      crossing_(crossing),
      stiffness_(contact_stiffness),
      strip_of_(point_count, none) {
  for (Id strip = 0; strip < std::ssize(scene.strips); ++strip)
    std::fill(strip_of_.begin() + scene.strips[strip].first,
              strip_of_.begin() + scene.strips[strip].end, strip);
}

void Contacts::spend(double work) {
  work_ += work;
  listing_work_ += work;
  if (listing_work_ > max_listing_work) throw TooCrowded();
}

void Contacts::list_bodies() {
  const auto left = [&](const Body& body) {
    return listed_[body.point].x + body.offset.x - body.shape.half_size().x;
  };
  std::vector<Body> bodies = scene_.bodies;
  std::ranges::stable_sort(bodies, {}, left);
  double widest_gap = scene_.node_gap;
  for (const auto& joined : scene_.joined_gaps) widest_gap = std::max(widest_gap, joined.second);
  for (auto a = bodies.begin(); a != bodies.end(); ++a) {
    const double limit = left(*a) + 2 * a->shape.half_size().x + widest_gap + skin;
    for (auto b = a + 1; b != bodies.end() && left(*b) < limit; ++b, spend(1)) {
      const Shape shape = a->shape + b->shape;
      const Point offset = a->offset - b->offset;
      const double distance = shape.distance(listed_[b->point] - listed_[a->point] - offset).value;
      if (a->point == b->point || distance > widest_gap + skin) continue;
      double gap = text_gap;
      if (a->is_node && b->is_node) {
        const auto joined = scene_.joined_gaps.find(sorted_pair(a->point, b->point));
        gap = joined != scene_.joined_gaps.end() ? joined->second : scene_.node_gap;
      } else if (a->is_node || b->is_node) {
        // Text keeps clear of the box round a node, too.
        gap += (std::sqrt(2.0) - 1) * shape.rounding;
      }
      body_pairs_.push_back({a->point, b->point, offset, shape, gap, BodyPair::Kind::bodies});
    }
  }
}

void Contacts::list_passing_edges(const Grid& grid, bool first) {
  for (const Body& body : scene_.bodies) {
    const Point centre = listed_[body.point] + body.offset;
    const Box box = Box::around(centre, 2 * body.shape.half_size().x, 2 * body.shape.half_size().y);
    const auto distance = [&](Id sample) {
      return body.shape.distance(listed_[sample] - centre).value;
    };
    if (first && !body.is_node)
      grid.for_each(box, [&](Id sample) {
        if (distance(sample) < -struck_depth) struck_.emplace(body.point, strip_of_[sample]);
      });
    // Within this many samples of its own node, an edge is still on its way out.
    const double leaving = 2 * (body.shape.reach() + edge_node_gap + skin) / sample_spacing;
    spend(grid.for_each(box.grown(edge_node_gap + skin), [&](Id sample) {
      const Strip& strip = scene_.strips[strip_of_[sample]];
      if (body.is_node ? (strip.tail == body.point && sample - strip.first < leaving) ||
                             (strip.head == body.point && strip.end - sample < leaving)
                       : struck_.contains({body.point, strip_of_[sample]}))
        return;
      const bool foreign = body.edge != none && body.edge != strip.edge;
      const double gap = body.is_node ? edge_node_gap : foreign ? foreign_text_gap : text_gap;
      if (distance(sample) < gap + skin)
        body_pairs_.push_back(
            {body.point, sample, body.offset, body.shape, gap,
             body.is_node ? BodyPair::Kind::node_and_edge : BodyPair::Kind::text_and_edge});
    }));
  }
}

bool Contacts::is_struck(Id point) const {
  const auto found = struck_.lower_bound({point, 0});
  return found != struck_.end() && found->first == point;
}

void Contacts::list_edges(const Grid& grid) {
  const double reach = edge_gap + skin;
  // Per strip, the last one that has met it, and how firmly those two push.
  std::vector<std::pair<Id, double>> met(scene_.strips.size(), {none, 0});
  for (const Strip& own : scene_.strips)
    for (Id sample = own.first + 1; sample + 1 < own.end; ++sample) {
      const Point at = listed_[sample];
      spend(grid.for_each(Box::around(at, 0, 0).grown(reach), [&](Id line) {
        if (line < own.end || dot(listed_[line] - at, listed_[line] - at) > reach * reach) return;
        const Strip& other = scene_.strips[strip_of_[line]];
        if (line + 1 == other.end) return;
        auto& [last, firmness] = met[strip_of_[line]];
        if (std::exchange(last, own.edge) != own.edge)
          firmness = std::ranges::binary_search(crossing_, IdPair(own.edge, other.edge))
                         ? stiffness_ * crossing_softness
                         : stiffness_;
        double gap = edge_gap;
        for (const auto& [node, fan] : {IdPair(own.tail, own.tail_fan), {own.head, own.head_fan}}) {
          if (node != other.tail && node != other.head) continue;
          const bool tied = fan != none && (fan == other.tail_fan || fan == other.head_fan);
          const double parted =
              length(at - listed_[node]) - (tied ? scene_.bodies[node].shape.reach() + trunk : 0);
          gap = std::clamp(fan_slope * parted, 0.0, gap);
        }
        edge_pairs_.push_back({sample, line, gap, firmness});
      }));
    }
}

void Contacts::list_pairs(std::span<const Point> points) {
  const bool first = listed_.empty();
  listed_.assign(points.begin(), points.end());
  listing_work_ = 0;
  body_pairs_.clear();
  edge_pairs_.clear();
  const Grid grid(points, strip_of_);
  list_bodies();
  list_passing_edges(grid, first);
  list_edges(grid);
}

double Contacts::press_bodies(std::span<const Point> points, std::span<Point> gradient) {
  double energy = 0;
  overlaps_ = touches_ = 0;
  for (const BodyPair& pair : body_pairs_) {
    const Point apart = points[pair.point] - points[pair.centre] - pair.offset;
    const Distance distance = pair.shape.distance(apart);
    const double depth = pair.gap - distance.value;
    if (depth <= 0) continue;
    const Point size = pair.shape.half_size();
    if (pair.kind == BodyPair::Kind::bodies)
      overlaps_ += std::abs(apart.x) < size.x && std::abs(apart.y) < size.y ? 1 : 0;
    if (pair.kind == BodyPair::Kind::node_and_edge) touches_ += depth > pair.gap / 2 ? 1 : 0;
    // An edge bears on a node with several samples, and a body with one point.
    const double firmness = stiffness_ * (pair.kind == BodyPair::Kind::node_and_edge ? 1 : 3);
    energy += firmness * depth * depth;
    const Point push = distance.direction * (2 * firmness * depth);
    gradient[pair.point] = gradient[pair.point] - push;
    gradient[pair.centre] = gradient[pair.centre] + push;
  }
  return energy;
}

double Contacts::press_edges(std::span<const Point> points, std::span<Point> gradient) const {
  double energy = 0;
  for (const auto& [sample, line, gap, firmness] : edge_pairs_) {
    const Point at = points[sample];
    const Point along = points[line + 1] - points[line];
    const double ahead = dot(at - points[line], along);
    const double square = dot(along, along);
    // Each place on the other edge counts once: a joint belongs to the line that starts there.
    if (ahead >= square) continue;
    if (ahead < 0 && (strip_of_[line - 1] != strip_of_[line] ||
                      dot(at - points[line], points[line] - points[line - 1]) < 0))
      continue;
    const double share = std::max(0.0, ahead) / std::max(square, 1e-12);
    const Point apart = at - points[line] - along * share;
    if (dot(apart, apart) >= gap * gap) continue;
    const double distance = length(apart);
    const double depth = gap - distance;
    energy += firmness * depth * depth;
    // Edges that lie on one line part either way.
    const Point direction = distance > 1e-6 ? apart * (1 / distance) : Point{0.6, 0.8};
    const Point push = direction * (2 * firmness * depth);
    gradient[sample] = gradient[sample] - push;
    gradient[line] = gradient[line] + push * (1 - share);
    gradient[line + 1] = gradient[line + 1] + push * share;
  }
  return energy;
}

double Contacts::pull_ties(std::span<const Point> points, std::span<Point> gradient) const {
  double energy = 0;
  for (const Tie& tie : scene_.ties) {
    const Point a = points[tie.first] - points[tie.node];
    const Point b = points[tie.second] - points[tie.node];
    const double angle = std::atan2(cross(a, b), dot(a, b));
    energy += tie_firmness * angle * angle;
    const auto turning = [&](Point arm) {
      return Point{-arm.y, arm.x} * (2 * tie_firmness * angle / std::max(dot(arm, arm), 1.0));
    };
    gradient[tie.first] = gradient[tie.first] - turning(a);
    gradient[tie.second] = gradient[tie.second] + turning(b);
    gradient[tie.node] = gradient[tie.node] + turning(a) - turning(b);
  }
  return energy;
}

double Contacts::pull_tethers(std::span<const Point> points, std::span<Point> gradient) const {
  double energy = 0;
  for (const Tether& tether : scene_.tethers) {
    const Body& body = scene_.bodies[tether.body];
    const Distance distance = body.shape.distance(points[tether.point] - points[body.point]);
    const double stretch = distance.value - text_gap - tether_slack;
    if (stretch <= 0) continue;
    energy += stiffness_ * stretch * stretch / 2;
    const Point pull = distance.direction * (stiffness_ * stretch);
    gradient[tether.point] = gradient[tether.point] + pull;
    gradient[body.point] = gradient[body.point] - pull;
  }
  return energy;
}

double Contacts::evaluate(std::span<const Point> points, std::span<Point> gradient) {
  const auto near = [](Point a, Point b) { return dot(a - b, a - b) < skin * skin / 4; };
  if (!std::ranges::equal(points, listed_, near)) list_pairs(points);
  work_ += static_cast<double>(points.size() + body_pairs_.size() + edge_pairs_.size());
  return press_bodies(points, gradient) + press_edges(points, gradient) +
         pull_ties(points, gradient) + pull_tethers(points, gradient);
}

std::vector<IdPair> Contacts::crossing_edges(std::span<const Point> points) {
  list_pairs(points);
  std::vector<IdPair> pairs;
  const auto parts = [&](Id line, Id other) {
    const Point along = points[line + 1] - points[line];
    return cross(along, points[other] - points[line]) *
               cross(along, points[other + 1] - points[line]) <
           0;
  };
  for (const EdgePair& pair : edge_pairs_)
    if (parts(pair.sample, pair.line) && parts(pair.line, pair.sample))
      pairs.push_back(sorted_pair(scene_.strips[strip_of_[pair.sample]].edge,
                                  scene_.strips[strip_of_[pair.line]].edge));
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace sugi::radial
