// What every placement does around its own way of finding x.
#pragma once

#include <sugi/plugin/context.hpp>

#include "rows.hpp"

namespace sugi::placement {

/// Gives an x for each item that meets the rows' struts. `earlier` is empty, or what it gave before
/// some struts were added.
using Arrange =
    std::function<std::vector<double>(const Rows& rows, std::span<const double> earlier)>;

/// Sets every column of the fact `placed`. The entry must declare the option `edge_gap`.
void place(Graph& graph, const Context& context, const Arrange& arrange);

}  // namespace sugi::placement
