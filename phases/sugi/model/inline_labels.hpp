// The input column for edge labels that stand on their edge instead of beside it.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::labels {

/// For `LabelKind::edge`: the label's centre lies on its edge, and its room is centred on its
/// dummy.
inline constexpr Column<bool> on_edge{table, "on_edge"};

}  // namespace sugi::labels
