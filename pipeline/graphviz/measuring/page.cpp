// What `ratio`, `size` and `page` ask of the layout.
#include <sugi/model/page_columns.hpp>

#include "graphviz/measuring/measure.hpp"

namespace sugi::graphviz {

void read_page(Agraph_t* root, Graph& graph) {
  const layout_t& wish = *GD_drawing(root);
  const auto fit = [&](RatioRule rule, pointf size) {
    if (size.x <= 0 || size.y <= 0) return;
    graph.write(settings::ratio_rule)[0] = rule;
    graph.write(settings::page_width)[0] = size.x;
    graph.write(settings::page_height)[0] = size.y;
  };
  if (wish.ratio_kind == R_VALUE) fit(RatioRule::shape, {1, wish.ratio});
  if (wish.ratio_kind == R_FILL) fit(RatioRule::fill, wish.size);
  if (wish.ratio_kind == R_EXPAND) fit(RatioRule::expand, wish.size);
  if (wish.ratio_kind == R_AUTO) fit(RatioRule::pages, wish.page);
  if (wish.ratio_kind == R_COMPRESS && wish.size.x > 0)
    graph.write(settings::max_width)[0] = GD_flip(root) ? wish.size.y : wish.size.x;
}

}  // namespace sugi::graphviz
