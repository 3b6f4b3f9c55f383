// Makes Graphviz's SVG well formed whatever bytes the graph's names and attributes hold. O(n).
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace sugi::graphviz {

class SvgFilter {
 public:
  /// The writer must outlive the filter. With `compressed` it gets gzip.
  SvgFilter(const std::function<void(std::string_view)>& writer, bool compressed);
  SvgFilter(const SvgFilter&) = delete;
  SvgFilter& operator=(const SvgFilter&) = delete;
  ~SvgFilter();

  void write(std::string_view bytes);
  void finish();

 private:
  void pass_on(std::string_view lines, bool last);

  const std::function<void(std::string_view)>& writer_;
  /// The last, unfinished line, which may end inside a character or an entity.
  std::string held_;
  std::unique_ptr<z_stream_s> gzip_;
};

}  // namespace sugi::graphviz
