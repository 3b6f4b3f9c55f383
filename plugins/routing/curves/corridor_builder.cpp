// Builds corridors. Each half of a layer is read as a sequence of slots and faces, and a sweep in
// each direction links every slot to the staircase of faces that it can see.
#include <algorithm>
#include <tuple>

#include "curves/corridor.hpp"

namespace sugi::routing {

using namespace tuning;

class Corridors::Builder {
 public:
  /// `leaving` has the drawn segments of each vertex on this half.
  Builder(const Corridors& corridors, Half& half, bool below, const Buckets& leaving,
          std::span<const double> offset)
      : corridors_(corridors),
        scene_(corridors.scene_),
        half_(half),
        below_(below),
        leaving_(leaving),
        offset_(offset) {}

  void build(Id layer) {
    layer_ = layer;
    choose_headroom();
    items_.clear();
    last_slot_ = -std::numeric_limits<double>::infinity();
    packed_ = 0;
    Id cluster = 0;
    const std::span<const Id> vertices = scene_.in_order[layer];
    const Uprights& uprights = corridors_.uprights_;
    for (std::size_t at = 0; at < vertices.size(); ++at) {
      const Id vertex = vertices[at];
      const bool held = uprights.holds(vertex);
      // Of a bundle of upright pieces, others see only the outer two.
      const bool opens = held && (at == 0 || !uprights.holds(vertices[at - 1]));
      const bool closes = held && (at + 1 == vertices.size() || !uprights.holds(vertices[at + 1]));
      if (held && !opens && !closes) continue;
      if (scene_.cluster[vertex] != cluster) cross_borders(cluster, scene_.cluster[vertex]);
      cluster = scene_.cluster[vertex];
      const double reach = std::abs(scene_.rim_of(layer, below_) - scene_.layer_y[layer]);
      const Face upright{
          .x = scene_.x[vertex], .rim = scene_.layer_y[layer], .clearance = edge_gap};
      if (opens) add_face(Kind::on_right, upright, reach);
      if (closes) add_face(Kind::on_left, upright, reach);
      if (!held) add_vertex(vertex);
    }
    cross_borders(cluster, 0);
    sweep(items_.begin(), items_.end(), 0);
    sweep(items_.rbegin(), items_.rend(), 1);
  }

 private:
  enum class Kind : std::uint8_t { slot, on_left, on_right };
  struct Item {
    Kind kind;
    /// A segment, or a face.
    Id id;
    double x;
    double packed;
  };

  double sign() const { return below_ ? 1 : -1; }

  /// Arcs get a share of what the tracks leave of the gap.
  void choose_headroom() {
    const Id upper = below_ ? layer_ : layer_ - 1;
    const bool for_arcs =
        corridors_.detail_ != Detail::outlines && upper >= 0 && upper + 1 < scene_.in_order.size();
    const double spare = for_arcs ? corridors_.tracks_.headroom(upper) : 0;
    node_headroom_ = std::clamp(spare, vertical_clearance, vertical_clearance + arc_headroom);
    label_headroom_ = std::clamp(spare, label_clearance, node_headroom_);
  }

  void add_slot(Id segment, double x, double gap) {
    packed_ += std::clamp(kept_share * (x - last_slot_), 0.0, gap);
    last_slot_ = x;
    half_.slots[segment].packed = packed_;
    items_.push_back({Kind::slot, segment, x, packed_});
  }

  /// `kind` says where the face is for the slots that it stops.
  void add_face(Kind kind, const Face& face) { add_face(kind, face, node_headroom_); }

  void add_face(Kind kind, Face face, double clearance) {
    face.y = scene_.within_reach(layer_, face.rim + sign() * clearance);
    face.rim = scene_.within_reach(layer_, face.rim);
    items_.push_back({kind, static_cast<Id>(half_.faces[layer_].size()), face.x, 0});
    half_.faces[layer_].push_back(face);
  }

  void add_border(Kind kind, Id cluster) {
    const Box& box = scene_.cluster_box[cluster];
    // Where the cluster goes on, its border ends with the layer's other obstacles.
    const Box& limit =
        (below_ ? box.bottom > scene_.framed[layer_].bottom : box.top < scene_.framed[layer_].top)
            ? scene_.band[layer_]
            : box;
    add_face(kind, {.x = kind == Kind::on_left ? box.right : box.left,
                    .rim = below_ ? limit.bottom : limit.top,
                    .kept = slight_arc_clearance,
                    .cluster = cluster});
  }

  void cross_borders(Id from, Id to) {
    const ClusterTree& tree = corridors_.tree_;
    const Id common = tree.common(from, to);
    for (; from != common; from = tree.parent(from)) add_border(Kind::on_left, from);
    const auto first = std::ssize(items_);
    for (; to != common; to = tree.parent(to)) add_border(Kind::on_right, to);
    std::reverse(items_.begin() + first, items_.end());
  }

  void add_vertex(Id vertex) {
    if (scene_.is_node(vertex)) return add_node(vertex);
    if (!scene_.keeps_room(vertex)) return add_slots(vertex);
    const double side = scene_.room_side[scene_.vertex_edge[vertex]];
    const Box box = scene_.label_box(vertex);
    const double rim = below_ ? box.bottom : box.top;
    if (side > 0) add_slots(vertex);
    const auto face_at = [&](double x) {
      return Face{.x = x, .rim = rim, .clearance = label_side_gap, .kept = slight_arc_clearance};
    };
    add_face(Kind::on_right, face_at(box.left), label_headroom_);
    if (side == 0) add_slots(vertex);
    add_face(Kind::on_left, face_at(box.right), label_headroom_);
    if (side < 0) add_slots(vertex);
  }

  void add_slots(Id dummy) {
    for (const Id segment : in_order(dummy)) add_slot(segment, scene_.x[dummy], edge_gap);
  }

  void add_node(Id node) {
    const Point centre = scene_.centre(node);
    const Box own = scene_.exits.box(node);
    const Box& solid = scene_.solid[node];
    const double rim = centre.y + (below_ ? solid.bottom : solid.top);
    const bool round =
        scene_.outline[node] == Outline::ellipse || scene_.outline[node] == Outline::diamond;
    const double radius =
        corridors_.detail_ == Detail::outlines && round && own.holds(solid) ? own.right : 0;
    add_face(Kind::on_right, {.x = centre.x + solid.left, .rim = rim, .radius = radius});

    // The node's own edges keep off its loops, unless they pass beside it anyway.
    const std::span<const Id> segments = in_order(node);
    const bool ported = std::any_of(segments.begin(), segments.end(),
                                    [&](Id segment) { return offset_[segment] != 0; });
    const Box loops = ported ? Box{} : loops_beside(node);
    const double loop_y = centre.y + (below_ ? loops.bottom : loops.top);
    if (loops.left < own.left)
      add_face(Kind::on_left, {centre.x + own.left - first_loop_reach, loop_y});
    for (std::size_t at = 0; at < segments.size(); ++at) {
      const double share = (static_cast<double>(at) + 0.5) / static_cast<double>(segments.size());
      add_slot(segments[at],
               centre.x +
                   (ported ? offset_[segments[at]] : (share - 0.5) * (own.width() + obstacle_gap)),
               at == 0 ? edge_gap : fan_gap);
    }
    if (loops.right > own.right)
      add_face(Kind::on_right, {centre.x + own.right + first_loop_reach, loop_y});
    add_face(Kind::on_left, {.x = centre.x + solid.right, .rim = rim, .radius = radius});
  }

  Box loops_beside(Id node) const {
    Box box;
    // Loops on the top or the bottom have gates of their own.
    for (const Loop& loop : scene_.loops_of(node))
      if (loop.box.top < 0 && loop.box.bottom > 0) box.add(loop.box);
    return box;
  }

  std::span<const Id> in_order(Id vertex) {
    if (leaving_[vertex].size() < 2) return leaving_[vertex];
    sorted_.assign(leaving_[vertex].begin(), leaving_[vertex].end());
    const auto key = [&](Id segment) {
      return std::tuple(offset_[segment],
                        scene_.order[(below_ ? scene_.lower : scene_.upper)[segment]], segment);
    };
    std::sort(sorted_.begin(), sorted_.end(), [&](Id a, Id b) { return key(a) < key(b); });
    return sorted_;
  }

  /// Links the slots to the faces behind them: those on their left (0) or their right (1).
  template <class Iterator>
  void sweep(const Iterator& first, const Iterator& last, int side) {
    std::vector<Face>& faces = half_.faces[layer_];
    const double away = side == 0 ? 1 : -1;
    Id nearest = none;
    Id border = none;
    waiting_.clear();
    for (Iterator item = first; item != last; ++item) {
      if (item->kind == Kind::slot) {
        for (const Id index : waiting_) {
          Face& face = faces[index];
          face.clearance = std::clamp(kept_share * away * (item->x - face.x), 0.0, face.clearance);
          face.base = face.x + away * face.clearance - item->packed;
        }
        waiting_.clear();
        half_.slots[item->id].face[side] = nearest;
        half_.slots[item->id].border[side] = border;
      } else if ((item->kind == Kind::on_left) == (side == 0)) {
        Face& face = faces[item->id];
        Id& top = face.cluster == none ? nearest : border;
        while (face.cluster == none && top != none &&
               sign() * (faces[top].y - face.y) < coincidence &&
               sign() * (faces[top].rim - face.rim) < coincidence)
          top = faces[top].next;
        face.next = top;
        top = item->id;
        waiting_.push_back(item->id);
      }
    }
  }

  const Corridors& corridors_;
  const Scene& scene_;
  Half& half_;
  bool below_;
  const Buckets& leaving_;
  std::span<const double> offset_;
  Id layer_ = 0;
  /// How far gates stand above or below the things in this layer.
  double node_headroom_ = 0;
  double label_headroom_ = 0;
  std::vector<Item> items_;
  std::vector<Id> sorted_;
  std::vector<Id> waiting_;
  double last_slot_ = 0;
  double packed_ = 0;
};

Corridors::Corridors(const Scene& scene, std::span<const Connector> connectors,
                     const GapTracks& tracks, Detail detail, const Context& context)
    : scene_(scene),
      tracks_(tracks),
      detail_(detail),
      uprights_(detail == Detail::pieces ? Uprights(scene, connectors) : Uprights()),
      tree_(scene.graph) {
  const auto segment_count = static_cast<Id>(scene.upper.size());
  const Id layer_count = scene.in_order.size();
  std::vector<Id> drawn;
  for (const Connector& connector : connectors)
    for (Id segment = connector.first; segment <= connector.last();
         segment = uprights_.after(segment))
      drawn.push_back(segment);
  context.parallel_for(2, [&](Id task) {
    const bool below = task == 0;
    Half& half = below ? below_ : above_;
    half.slots.resize(segment_count);
    half.faces.resize(layer_count);
    std::vector<double> offset(segment_count, 0.0);
    for (const Connector& connector : connectors)
      offset[below ? connector.first : connector.last()] = connector.end(below).offset;
    const std::span<const Id> vertex = below ? scene.upper : scene.lower;
    Buckets leaving(static_cast<Id>(scene.x.size()), static_cast<Id>(drawn.size()),
                    [&](Id index) { return vertex[drawn[index]]; });
    for (Id key = 0; key < leaving.size(); ++key)
      for (Id& item : leaving[key]) item = drawn[item];
    Builder builder(*this, half, below, leaving, offset);
    for (Id layer = 0; layer < layer_count; ++layer) builder.build(layer);
  });
}

}  // namespace sugi::routing
