// Input columns about the page that the drawing should fit.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::settings {

/// A placement should give up straight edges rather than be wider than this along the layers.
inline constexpr Column<double> max_width{table, "max_width", unset};

}  // namespace sugi::settings
