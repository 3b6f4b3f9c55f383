// Input columns that give a cluster spacing and a least size of its own, in the layout frame.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::clusters {

/// Between one border and the contents or title; `unset` leaves it to `margin`.
inline constexpr Column<double> margin_left{table, "margin_left", unset};
inline constexpr Column<double> margin_right{table, "margin_right", unset};
inline constexpr Column<double> margin_top{table, "margin_top", unset};
inline constexpr Column<double> margin_bottom{table, "margin_bottom", unset};
/// The least size of the border.
inline constexpr Column<double> least_width{table, "least_width"};
inline constexpr Column<double> least_height{table, "least_height"};
/// The gaps between what stands directly in the cluster; `unset` leaves them to `settings`.
inline constexpr Column<double> inner_node_gap{table, "inner_node_gap", unset};
inline constexpr Column<double> inner_layer_gap{table, "inner_layer_gap", unset};
/// Between the border and what stands outside it; `unset` leaves it to the margins, as in dot.
inline constexpr Column<double> outer_gap{table, "outer_gap", unset};

}  // namespace sugi::clusters
