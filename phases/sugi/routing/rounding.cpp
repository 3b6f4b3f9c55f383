// A parabola is a cubic piece whose inner control points lie two thirds of the way to the corner.
#include <sugi/routing/rounding.hpp>

namespace sugi::routing {
namespace {

/// Sides shorter than this are not worth a piece of their own.
constexpr double negligible = 0.05;

Point entry_of(const Path& path, std::size_t index) {
  return index == 0 ? path[0].at : between(path[index].at, path[index - 1].at, path[index].before);
}

Point exit_of(const Path& path, std::size_t index) {
  if (index + 1 == path.size()) return path[index].at;
  return between(path[index].at, path[index + 1].at, path[index].after);
}

}  // namespace

void round_corner(Path& path, std::size_t index, double before, double after) {
  // A corner shares a side with the next one, but has a side at the path's end to itself.
  const auto share = [&](double leg, std::size_t other, double others_share) {
    const double side = std::max(length(path[other].at - path[index].at), negligible);
    const bool at_end = other == 0 || other + 1 == path.size();
    return std::min(leg / side, at_end ? 1 : std::min(0.5, 1 - others_share));
  };
  path[index].before = share(before, index - 1, path[index - 1].after);
  path[index].after = share(after, index + 1, path[index + 1].before);
}

Route to_route(const Path& path) {
  Route route;
  route.reserve(6 * path.size() - 8);
  route.push_back(path.front().at);
  for (std::size_t index = 1; index + 1 < path.size(); ++index) {
    const Point entry = entry_of(path, index);
    const Point exit = exit_of(path, index);
    if (length(entry - route.back()) > negligible) add_line(route, entry);
    if (length(exit - entry) > negligible)
      route.insert(route.end(), {between(entry, path[index].at, 2.0 / 3),
                                 between(exit, path[index].at, 2.0 / 3), exit});
  }
  if (route.size() == 1 || length(path.back().at - route.back()) > negligible)
    add_line(route, path.back().at);
  route.back() = path.back().at;
  return route;
}

}  // namespace sugi::routing
