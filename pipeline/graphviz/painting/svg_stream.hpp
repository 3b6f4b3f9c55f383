// Takes an SVG painter's output in pieces, and finishes each on a second thread while Graphviz
// paints the next: that thread writes the coordinates out, and runs the SvgFilter.
#pragma once

#include <cstdint>
#include <functional>
#include <future>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graphviz/painting/svg_filter.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// As Graphviz's SVG painter writes a coordinate.
void append_coordinate(std::string& text, double number);

class SvgStream {
 public:
  using Writer = std::function<void(std::string_view)>;
  /// "1,2 3,4 5,6", or as the data of a path: "M1,2C3,4 5,6".
  enum class Notation : std::uint8_t { list, path };

  /// Has the job paint into memory. Only the calling thread uses the writer.
  SvgStream(GVJ_t& job, Writer writer, SvgFilter::Form form, int threads);
  SvgStream(const SvgStream&) = delete;
  SvgStream& operator=(const SvgStream&) = delete;
  ~SvgStream();

  void write(std::string_view text) { gvwrite(&job_, text.data(), text.size()); }
  /// Takes Graphviz's points, whose y runs up.
  void write(std::span<const pointf> points, Notation notation);
  /// The text since a piece was last passed on, without its points.
  std::string_view text() const { return {job_.output_data, job_.output_data_position}; }

  void pass_on_if_full();
  /// Once the job has ended, and before it is deleted.
  void finish();

 private:
  /// Points that belong at an offset in a piece's text.
  struct Insertion {
    std::size_t offset;
    std::size_t count;
    Notation notation;
  };
  struct Piece {
    std::string text;
    std::vector<Insertion> insertions;
    std::vector<pointf> points;
  };

  void take_piece();
  void finish_piece();

  GVJ_t& job_;
  Writer writer_;
  bool has_second_thread_;
  Piece open_;
  // These belong to `finishing_` while it runs.
  Piece taken_;
  std::string whole_text_, finished_;
  SvgFilter filter_;
  std::future<void> finishing_;
};

}  // namespace sugi::graphviz
