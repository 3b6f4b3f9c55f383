// The last steps of every phase that routes on rings.
#pragma once

#include <span>
#include <sugi/plugin/context.hpp>
#include <sugi/routing/routes.hpp>

namespace sugi::radial {

/// Joins the ends that edges share, stores the routes, one per edge, places the labels that are
/// `unset`, and renews the guides.
void finish_routes(Graph& graph, std::span<Route> routes, bool with_guides, const Context& context);

}  // namespace sugi::radial
