#include "graphviz/painting/svg_stream.hpp"

#include <cmath>
#include <cstdlib>
#include <new>
#include <utility>

#include "graphviz/painting/numbers.hpp"

namespace sugi::graphviz {
namespace {

// A piece takes about a millisecond, so starting a thread for it costs little.
constexpr std::size_t piece_bytes = 1 << 18;

}  // namespace

void append_coordinate(std::string& text, double number) {
  append_fixed(text, std::abs(number) < svg_zero ? 0 : number);
}

SvgStream::SvgStream(GVJ_t& job, Writer writer, SvgFilter::Form form, int threads)
    : job_(job),
      writer_(std::move(writer)),
      has_second_thread_(threads > 1),
      filter_([this](std::string_view bytes) { finished_ += bytes; }, form) {
  // Graphviz enlarges it with realloc, if one object needs more.
  job.output_data = static_cast<char*>(std::malloc(2 * piece_bytes));
  if (job.output_data == nullptr) throw std::bad_alloc();
  job.output_data_allocated = 2 * piece_bytes;
  job.output_data_position = 0;
}

SvgStream::~SvgStream() { std::free(std::exchange(job_.output_data, nullptr)); }

void SvgStream::write(std::span<const pointf> points, Notation notation) {
  open_.insertions.push_back({text().size(), points.size(), notation});
  open_.points.insert(open_.points.end(), points.begin(), points.end());
}

// Waits for the piece before, and writes it.
void SvgStream::take_piece() {
  if (finishing_.valid()) finishing_.get();
  if (!finished_.empty()) writer_(finished_);
  finished_.clear();
  open_.text = text();
  job_.output_data_position = 0;
  std::swap(open_, taken_);
  open_.insertions.clear();
  open_.points.clear();
}

void SvgStream::finish_piece() {
  whole_text_.clear();
  std::size_t copied = 0;
  auto point = taken_.points.begin();
  for (const auto& [offset, count, notation] : taken_.insertions) {
    whole_text_.append(taken_.text, copied, offset - copied);
    copied = offset;
    for (std::size_t at = 0; at < count; ++at, ++point) {
      if (notation == Notation::path && at < 2)
        whole_text_ += at == 0 ? 'M' : 'C';
      else if (at > 0)
        whole_text_ += ' ';
      append_coordinate(whole_text_, point->x);
      append_coordinate(whole_text_ += ',', -point->y);
    }
  }
  filter_.write(whole_text_.append(taken_.text, copied));
}

void SvgStream::pass_on_if_full() {
  if (text().size() + open_.points.size() * sizeof(pointf) < piece_bytes) return;
  take_piece();
  // Where no thread can be had, the work is done when it is waited for.
  const std::launch later = std::launch::deferred;
  finishing_ = std::async(has_second_thread_ ? std::launch::async | later : later,
                          [this] { finish_piece(); });
}

void SvgStream::finish() {
  take_piece();
  finish_piece();
  filter_.finish();
  writer_(finished_);
}

}  // namespace sugi::graphviz
