// A stream of drawings in one format, whether Graphviz paints it or one of our writers writes it.
#pragma once

#include <optional>
#include <string>

#include "formats/format.hpp"
#include "graphviz/bridge.hpp"

namespace sugi::job {

/// Null for any format that is not one of our own.
const formats::Writer* find_writer(std::string_view format);
/// Throws unless -T can have this value.
void check_format(const std::string& format);

class Output {
 public:
  Output(const std::string& format, const graphviz::Output::Writer& write);

  /// Null if Graphviz paints this format.
  const formats::Writer* writer() const { return writer_; }
  void write(const Graph& graph, const formats::Document* document);
  void paint(graphviz::Drawing& drawing);
  /// Call it after the last graph.
  void finish();

 private:
  const formats::Writer* writer_;
  graphviz::Output::Writer write_;
  std::optional<graphviz::Output> painted_;
};

}  // namespace sugi::job
