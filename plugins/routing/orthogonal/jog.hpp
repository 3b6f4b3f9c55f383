// The sideways pieces of orthogonal routes, and the bands between layers that hold them.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::orthogonal {

/// Channel c lies above layer c, and has three bands from the top down. U-turns keep close to their
/// layer, where they cross the fewest edges and stay inside its clusters.
enum class BandKind : std::uint8_t { below_layer, middle, above_layer };
inline constexpr Id bands_per_channel = 3;

inline Id band_of(Id channel, BandKind kind) {
  return channel * bands_per_channel + static_cast<Id>(kind);
}
inline BandKind kind_of(Id band) { return static_cast<BandKind>(band % bands_per_channel); }
inline Id u_turn_band(Id layer, Side side) {
  return side == Side::top ? band_of(layer, BandKind::above_layer)
                           : band_of(layer + 1, BandKind::below_layer);
}

/// Joins two vertical stems. In a middle band `from` comes down from the upper layer.
struct Jog {
  Id band = 0;
  double from = 0;
  double to = 0;
  /// The edge runs from `from` to `to`.
  bool forward = true;
  /// The size of a label that needs room on the outer side of a U-turn.
  double label_width = 0;
  double label_height = 0;

  /// The distance of the track from the band's first: the top one, or the one nearest the layer.
  double level = 0;
  /// If set, the jog steps down to `second_level` at this x.
  double dogleg = unset;
  double second_level = 0;
};

}  // namespace sugi::orthogonal
