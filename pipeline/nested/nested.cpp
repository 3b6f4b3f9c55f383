#include "nested/nested.hpp"

#include "nested/scopes.hpp"

namespace sugi::nested {

void lay_out(GraphStore& store, const std::function<void(GraphStore&)>& run_chain) {
  const Graph outer = store.graph();
  const auto is_nested = outer.read(clusters::nested).subspan(1);
  if (std::find(is_nested.begin(), is_nested.end(), true) == is_nested.end())
    return run_chain(store);

  Scopes scopes = cut_into_scopes(outer);
  for (Id index = static_cast<Id>(scopes.all.size()) - 1; index >= 0; --index) {
    Scope& scope = scopes.all[index];
    build_graph(store, scopes, index);
    run_chain(scope.store);
    scope.drawn = Drawn(scope.store.graph());
    if (scope.parent == none) break;
    take_shortcuts(scope, scopes.all[scope.parent].direction);
    draw_border(outer, scope);
  }
  join_scopes(scopes, outer);
}

}  // namespace sugi::nested
