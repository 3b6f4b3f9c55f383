// Input columns about the page that the drawing should fit.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi {

/// How the finished drawing is stretched toward `settings::page_width` and `page_height`.
enum class RatioRule : std::uint8_t {
  free,
  shape,   ///< along one axis, until it has their proportions
  fill,    ///< the same, and along both until it is at least as large
  expand,  ///< along both alike, until it reaches one of them
  pages,   ///< if it is larger, to fill whole pages of that size
};

namespace settings {
/// A placement should give up straight edges rather than be wider than this along the layers.
inline constexpr Column<double> max_width{table, "max_width", unset};
inline constexpr Column<RatioRule> ratio_rule{table, "ratio_rule"};
/// On the page, not in the layout frame. Both are above 0.
inline constexpr Column<double> page_width{table, "page_width", 1};
inline constexpr Column<double> page_height{table, "page_height", 1};
/// routed: under `RatioRule::pages`, the size of the pages together, to which the painter scales.
inline constexpr Column<double> paper_width{table, "paper_width", unset};
inline constexpr Column<double> paper_height{table, "paper_height", unset};
}  // namespace settings

}  // namespace sugi
