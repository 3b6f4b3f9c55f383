// The input column for ports that are cells of a table or fields of a record.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::ports {

/// Other cells lie on all four sides of this one, so its edges must run along their margins.
inline constexpr Column<bool> enclosed{table, "enclosed"};

}  // namespace sugi::ports
