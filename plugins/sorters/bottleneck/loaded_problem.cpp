// The loads of a one-sided problem; see the header.
#include "bottleneck/loaded_problem.hpp"

#include <algorithm>
#include <numeric>

namespace sugi::sorters {

LoadedLayer load_problem(SortProblem problem, std::vector<std::int64_t>& loads) {
  std::vector<Id> order(problem.size());
  std::iota(order.begin(), order.end(), 0);
  loads.clear();
  std::vector<std::vector<Link>> sides;
  for_each_side(problem, [&](FixedLayer layer) {
    auto& links = sides.emplace_back(links_in_order(layer, order));
    std::erase_if(links, [](const Link& link) { return link.weight == 0; });
    for (auto id = static_cast<Id>(loads.size()); Link & link : links)
      link = {link.to, link.from, 1, id++};
    std::stable_sort(links.begin(), links.end(),
                     [](const Link& a, const Link& b) { return a.from < b.from; });
    loads.resize(loads.size() + links.size());
    const auto crossings = crossings_per_link(links, problem.size());
    for (std::size_t i = 0; i < links.size(); ++i) loads[links[i].id] = crossings[i];
  });
  sides.resize(2);
  return {problem.size(), sides[0], sides[1], loads};
}

}  // namespace sugi::sorters
