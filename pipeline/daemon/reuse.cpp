#include "daemon/reuse.hpp"

#include <algorithm>

#include "engine/words.hpp"

namespace sugi::daemon {

bool may_leave_traces(const Diagram& diagram, std::string_view format) {
  if (engine::has({"ps", "eps", "pdf"}, format)) return true;
  std::string text = diagram.source;
  for (const auto& [key, value] : diagram.options)
    text.append(" ").append(key).append("=") += value;
  text = engine::lower_case(text);
  const auto mentions = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&](std::string_view word) { return text.find(word) != std::string::npos; });
  };
  // Text with zero bytes is UTF-16 or UTF-32, in which no word would be found.
  if (mentions({{"\0", 1}, "neato", "fdp", "twopi", "circo", "osage", "patchwork", "nop"}))
    return true;
  if (mentions({"image", "shapefile", "fontpath", "<img"})) return true;
  return mentions({"<table"}) && mentions({"href", "tooltip", "title", "target"});
}

bool left_traces(std::string_view drawing) {
  return drawing.find("Gradient id=") != std::string_view::npos;
}

}  // namespace sugi::daemon
