// Minimises the cost of a linkage by the network simplex method of Gansner, Koutsofios, North and
// Vo (1993), with many exchanges at once. The basis is a forest of links that have exactly their
// length. A round cuts every link of the forest that carries more than it can, and then lets the
// pieces fall together again, the smallest first, as in Boruvka's spanning tree algorithm. So a
// round costs O(links log points) however many links it exchanges, and never adds cost. A round
// that cuts nothing has found a flow that proves the optimum.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <sugi/placement/linkage.hpp>
#include <sugi/support/buckets.hpp>
#include <utility>

namespace sugi {
namespace {

using Link = Linkage::Link;

class Simplex {
 public:
  Simplex(const Linkage& linkage, std::span<double> x);

  /// Joins the pieces until each is a whole component.
  void join();
  /// Splits the forest into pieces. False if no link was overloaded.
  bool cut();
  std::vector<Id> bodies() const;
  std::int64_t work() const { return work_; }

 private:
  struct Point {
    /// To the right, from the links outside the forest.
    std::int64_t force = 0;
    /// How many links of the forest end here, and the XOR of them and of their other ends.
    Id degree = 0;
    Id links = 0;
    Id neighbours = 0;
  };
  /// A tree of the forest, under the name of one of its points.
  struct Piece {
    std::int64_t force = 0;
    Id size = 0;  ///< in link ends
  };
  /// A link seen from one of its points.
  struct HalfLink {
    Id other;
    Id code;        ///< twice the link, plus one at its `to`
    double offset;  ///< where `other` is, from this point, when the link has its length
  };
  /// A place on a piece's way where a link has its length.
  struct Stop {
    double distance;
    Id code;
  };

  void fall(Id piece);
  Stop find_stop(Id piece);
  void pull(Id link, std::int64_t tension);
  void toggle(Id link);
  void enqueue(Id piece);
  std::int64_t tension(Id link) const;

  const std::vector<Link>& links_;
  std::span<double> x_;
  std::vector<Id> first_end_;
  std::vector<HalfLink> ends_;
  /// A link outside the forest pulls with its whole weight, or if not stretched pushes with it.
  std::vector<std::uint8_t> stretched_;
  std::vector<Point> points_;
  std::vector<Piece> pieces_;
  std::vector<Id> piece_of_;
  std::vector<Id> next_in_piece_;
  /// Pieces by the logarithm of their size.
  std::array<std::vector<Id>, 33> queue_;
  std::vector<Stop> stops_;
  /// The last cut: points from the leaves inward, each with its link and neighbour toward the root.
  std::vector<Id> peeled_;
  std::vector<Point> peeling_;
  std::int64_t work_ = 0;
  std::uint32_t round_ = 0;
};

Simplex::Simplex(const Linkage& linkage, std::span<double> x)
    : links_(linkage.links),
      x_(x),
      first_end_(linkage.size + 1),
      stretched_(links_.size()),
      points_(linkage.size),
      pieces_(linkage.size),
      piece_of_(linkage.size),
      next_in_piece_(linkage.size, none) {
  const Buckets codes(linkage.size, static_cast<Id>(2 * links_.size()), [&](Id code) {
    const Link& link = links_[code / 2];
    if (!link.strut && link.weight == 0) return none;
    return code % 2 == 0 ? link.from : link.to;
  });
  ends_.reserve(codes.items().size());
  for (const Id code : codes.items()) {
    const Link& link = links_[code / 2];
    ends_.push_back(code % 2 == 0 ? HalfLink{link.to, code, link.length}
                                  : HalfLink{link.from, code, -link.length});
  }
  for (Id link = 0; link < std::ssize(links_); ++link) {
    stretched_[link] = links_[link].strut || links_[link].slack(x) >= 0;
    pull(link, tension(link));
  }
  for (Id point = 0; point < linkage.size; ++point) {
    first_end_[point + 1] = codes.start(point + 1);
    piece_of_[point] = point;
    pieces_[point] = {points_[point].force, first_end_[point + 1] - first_end_[point]};
    enqueue(point);
  }
}

std::int64_t Simplex::tension(Id link) const {
  return stretched_[link] ? links_[link].weight : -links_[link].weight;
}

void Simplex::pull(Id link, std::int64_t tension) {
  points_[links_[link].from].force += tension;
  points_[links_[link].to].force -= tension;
}

void Simplex::toggle(Id link) {
  Point& from = points_[links_[link].from];
  Point& to = points_[links_[link].to];
  from.links ^= link;
  to.links ^= link;
  from.neighbours ^= links_[link].to;
  to.neighbours ^= links_[link].from;
}

void Simplex::enqueue(Id piece) {
  queue_[std::bit_width(static_cast<unsigned>(pieces_[piece].size))].push_back(piece);
}

void Simplex::join() {
  ++round_;
  for (auto& waiting : queue_) {
    // A piece that has grown since it was queued waits for its turn among the larger ones.
    for (const Id piece : waiting) {
      if (&queue_[std::bit_width(static_cast<unsigned>(pieces_[piece].size))] != &waiting)
        enqueue(piece);
      else if (pieces_[piece].size < std::ssize(ends_) / 2 + 1)
        fall(piece);
    }
    waiting.clear();
  }
}

// Passes the springs that the piece's force can overcome, and gives the link that holds it.
Simplex::Stop Simplex::find_stop(Id piece) {
  std::int64_t& force = pieces_[piece].force;
  // Ties go to a spring, which bears a load either way, and then by a hash that changes with the
  // round, which keeps degenerate rounds from cycling.
  const auto nearer = [this, salt = round_ * 0x9e3779b9U](const Stop& a, const Stop& b) {
    if (a.distance != b.distance) return a.distance < b.distance;
    if (links_[a.code / 2].strut != links_[b.code / 2].strut) return links_[b.code / 2].strut;
    return (static_cast<unsigned>(a.code) ^ salt) * 0x85ebca6bU <
           (static_cast<unsigned>(b.code) ^ salt) * 0x85ebca6bU;
  };
  Stop wall{std::numeric_limits<double>::infinity(), none};
  stops_.clear();
  for (Id point = piece; point != none; point = next_in_piece_[point])
    for (Id at = first_end_[point]; at < first_end_[point + 1]; ++at) {
      const HalfLink& end = ends_[at];
      if (piece_of_[end.other] == piece) continue;
      const bool to_the_right = stretched_[end.code / 2] != end.code % 2;
      if (force != 0 && to_the_right != (force > 0)) continue;
      const Stop stop{std::abs(x_[end.other] - x_[point] - end.offset), end.code};
      if (!nearer(stop, wall)) continue;
      const Link& link = links_[end.code / 2];
      if (link.strut || 2 * link.weight >= std::abs(force))
        wall = stop;
      else
        stops_.push_back(stop);
    }
  std::erase_if(stops_, [&](const Stop& stop) { return nearer(wall, stop); });
  std::sort(stops_.begin(), stops_.end(), nearer);
  for (const Stop& stop : stops_) {
    const Id link = stop.code / 2;
    if (2 * links_[link].weight >= std::abs(force)) return stop;
    stretched_[link] ^= 1U;
    const std::int64_t change = 2 * tension(link);
    pull(link, change);
    pieces_[piece_of_[links_[link].from]].force += change;
    pieces_[piece_of_[links_[link].to]].force -= change;
  }
  return wall;
}

// Moves the piece the way that it is pulled, and joins it to the piece that stops it.
void Simplex::fall(Id piece) {
  work_ += pieces_[piece].size;
  const Stop stop = find_stop(piece);
  if (stop.code == none) return;
  const Id index = stop.code / 2;
  const Link& link = links_[index];
  const double shift = stop.code % 2 == 0 ? link.slack(x_) : -link.slack(x_);
  const Id other = piece_of_[stop.code % 2 == 0 ? link.to : link.from];
  Id last = piece;
  for (Id point = piece; point != none; point = next_in_piece_[point]) {
    x_[point] += shift;
    piece_of_[point] = other;
    last = point;
  }
  next_in_piece_[last] = std::exchange(next_in_piece_[other], piece);
  pieces_[other].force += pieces_[piece].force;
  pieces_[other].size += pieces_[piece].size;
  pull(index, -tension(index));
  toggle(index);
  ++points_[link.from].degree;
  ++points_[link.to].degree;
}

bool Simplex::cut() {
  const Id size = static_cast<Id>(points_.size());
  work_ += size;
  peeling_ = points_;
  peeled_.clear();
  bool overloaded = false;
  for (Id start = 0; start < size; ++start)
    for (Id leaf = start; leaf <= start && peeling_[leaf].degree == 1;) {
      Point& point = peeling_[leaf];
      const Id index = point.links;
      const Link& link = links_[index];
      const Id parent = point.neighbours;
      const std::int64_t side = link.from == leaf ? -1 : 1;
      const std::int64_t load = side * point.force;
      point.degree = none;
      Point& above = peeling_[parent];
      --above.degree;
      above.links ^= index;
      above.neighbours ^= leaf;
      if (load > link.weight || (load < -link.weight && !link.strut)) {
        overloaded = true;
        stretched_[index] = load > 0;
        pull(index, tension(index));
        toggle(index);
        --points_[leaf].degree;
        --points_[parent].degree;
        above.force += side * tension(index);
        point.force -= side * tension(index);
        point.degree = 0;
      } else {
        above.force += point.force;
        peeled_.push_back(leaf);
      }
      leaf = parent;
    }

  for (Id point = 0; point < size; ++point) {
    if (peeling_[point].degree != 0) continue;
    piece_of_[point] = point;
    next_in_piece_[point] = none;
    pieces_[point] = {peeling_[point].force, first_end_[point + 1] - first_end_[point]};
  }
  for (auto point = peeled_.rbegin(); point != peeled_.rend(); ++point) {
    const Id piece = piece_of_[*point] = piece_of_[peeling_[*point].neighbours];
    next_in_piece_[*point] = std::exchange(next_in_piece_[piece], *point);
    pieces_[piece].size += first_end_[*point + 1] - first_end_[*point];
  }
  for (Id point = 0; point < size; ++point)
    if (piece_of_[point] == point) enqueue(point);
  return overloaded;
}

// A link of the forest that carries all it can may stretch at no cost; the others are rigid.
std::vector<Id> Simplex::bodies() const {
  std::vector<Id> body = piece_of_;
  for (auto point = peeled_.rbegin(); point != peeled_.rend(); ++point) {
    const Point& peeled = peeling_[*point];
    const Link& link = links_[peeled.links];
    const std::int64_t load = link.from == *point ? -peeled.force : peeled.force;
    const bool rigid = load < link.weight && (link.strut || load > -link.weight);
    body[*point] = rigid ? body[peeled.neighbours] : *point;
  }
  return body;
}

}  // namespace

Settled settle(const Linkage& linkage, std::span<double> x,
               const std::function<bool(Id, std::int64_t)>& go_on) {
  Simplex simplex(linkage, x);
  Settled settled;
  do {
    simplex.join();
    settled.optimal = !simplex.cut();
  } while (++settled.rounds, !settled.optimal && go_on(settled.rounds, simplex.work()));
  settled.body = simplex.bodies();
  return settled;
}

}  // namespace sugi
