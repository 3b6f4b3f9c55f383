#include "formats/layered/given_layers.hpp"

#include <algorithm>
#include <charconv>

#include "formats/messages.hpp"

namespace sugi::formats {

bool Records::next() {
  constexpr std::string_view blanks = " \t\r\v\f";
  while (!rest_.empty()) {
    const std::string_view text = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    ++line_;
    words_.clear();
    for (std::size_t at = text.find_first_not_of(blanks); at != std::string_view::npos;) {
      const std::size_t end = text.find_first_of(blanks, at);
      words_.push_back(text.substr(at, end - at));
      at = text.find_first_not_of(blanks, end);
    }
    if (!words_.empty() && words_[0][0] != 'c') return true;
  }
  return false;
}

void Records::expect(std::size_t count, const char* form) const {
  if (words_.size() != count)
    fail(std::string("expected \"") + form + "\", but the line has " +
         std::to_string(words_.size()) + (words_.size() == 1 ? " word" : " words"));
}

std::int64_t Records::number(std::size_t word, const char* meaning) const {
  const std::int64_t value = parse_count(words_[word]);
  if (value < 0)
    fail(std::string(meaning) + " must be a whole number from 0 to 10^18, not " +
         quoted(words_[word]));
  return value;
}

void Records::fail(const std::string& cause) const {
  fail_at(source_, std::max<std::int64_t>(line_, 1), cause);
}

std::int64_t parse_count(std::string_view word) {
  std::int64_t value = -1;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  const bool whole = error == std::errc() && end == word.data() + word.size();
  return whole && value >= 0 && value <= 1'000'000'000'000'000'000 ? value : -1;
}

void set_edges(Graph graph, std::span<const std::pair<Id, Id>> ends) {
  graph.resize(edges::table, std::ssize(ends));
  const auto tail = graph.write(edges::tail);
  const auto head = graph.write(edges::head);
  for (std::size_t edge = 0; edge < ends.size(); ++edge) {
    tail[edge] = ends[edge].first;
    head[edge] = ends[edge].second;
  }
}

void fix_layers(Graph graph, const engine::Limits& limits) {
  graph.write(settings::layers_given)[0] = true;
  if (graph.written(nodes::rank_set)) {
    std::ranges::fill(graph.write(nodes::rank_set), none);
    std::ranges::fill(graph.write(nodes::rank_kind), RankKind::free);
  }
  const auto layer = graph.read(nodes::layer);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto reversed = graph.write(edges::reversed);
  const auto min_length = graph.write(edges::min_length);
  const auto constraint = graph.write(edges::constraint);
  std::int64_t total = 0;
  for (std::size_t edge = 0; edge < tail.size(); ++edge) {
    const Id span = layer[head[edge]] - layer[tail[edge]];
    reversed[edge] = span < 0;
    min_length[edge] = span != 0 ? 1 : 0;
    // Edges within a layer may form cycles.
    if (span == 0) constraint[edge] = false;
    total += std::abs(span);
  }
  limits.span.check(total);
}

}  // namespace sugi::formats
