// Makes Graphviz's SVG well formed whatever bytes the graph's names and attributes hold. O(n).
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace sugi::graphviz {

class SvgFilter {
 public:
  /// A document, the same in gzip, or an element for an HTML page, with no prolog or namespaces.
  enum class Form : std::uint8_t { document, compressed, element };

  SvgFilter(std::function<void(std::string_view)> writer, Form form);
  SvgFilter(const SvgFilter&) = delete;
  SvgFilter& operator=(const SvgFilter&) = delete;
  ~SvgFilter();

  void write(std::string_view bytes);
  void finish();

 private:
  void pass_on(std::string_view lines, bool last);

  std::function<void(std::string_view)> writer_;
  /// The last, unfinished line, which may end inside a character or an entity.
  std::string held_;
  /// True until the start of an inline element has been written.
  bool in_prolog_;
  std::unique_ptr<z_stream_s> gzip_;
};

}  // namespace sugi::graphviz
