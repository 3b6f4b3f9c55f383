// The input columns for ends that the host draws on into their nodes.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::edges {

/// The route is not clipped at the outline, so it must end at the centre of its node or port.
inline constexpr Column<bool> tail_unclipped{table, "tail_unclipped"};
inline constexpr Column<bool> head_unclipped{table, "head_unclipped"};

}  // namespace sugi::edges
