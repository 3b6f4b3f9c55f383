// Reads and writes the order of layers: Stallmann's .ord files, "LAYER { NAME... }" with "#"
// comments, and PACE's solutions. A name may stand in double quotes, as in DOT. O(file).
#include <algorithm>
#include <set>
#include <sugi/ordering/order.hpp>
#include <unordered_map>

#include "formats/layered/given_layers.hpp"
#include "formats/layered/layered.hpp"
#include "formats/messages.hpp"

namespace sugi::formats {
namespace {

constexpr std::string_view word_ends = " \t\n\r\v\f{}#\"";

class Tokens {
 public:
  explicit Tokens(const Source& source) : source_(source), rest_(source.text) {}

  /// False at the end of the file.
  bool next() {
    skip_blanks();
    text_.clear();
    if (rest_.empty()) return false;
    token_line_ = line_;
    in_quotes_ = rest_[0] == '"';
    if (in_quotes_) {
      read_quoted();
    } else {
      text_ = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(word_ends), 1));
      rest_.remove_prefix(text_.size());
    }
    return true;
  }

  const std::string& text() const { return text_; }
  bool is(std::string_view mark) const { return !in_quotes_ && text_ == mark; }
  [[noreturn]] void fail(const std::string& cause) const { fail_at(source_, token_line_, cause); }

 private:
  char take() {
    const char c = rest_[0];
    rest_.remove_prefix(1);
    if (c == '\n') ++line_;
    return c;
  }

  void skip_blanks() {
    constexpr std::string_view blanks = word_ends.substr(0, word_ends.find('{'));
    for (bool comment = false; !rest_.empty(); take()) {
      comment = rest_[0] == '#' || (comment && rest_[0] != '\n');
      if (!comment && blanks.find(rest_[0]) == std::string_view::npos) return;
    }
  }

  void read_quoted() {
    for (take(); !rest_.starts_with('"'); text_ += take()) {
      if (rest_.empty()) fail("the quoted name does not end");
      if (rest_.starts_with("\\\"")) take();
      // As in DOT, two backslashes stay two, and the second escapes nothing.
      if (rest_.starts_with("\\\\")) text_ += take();
    }
    take();
  }

  const Source& source_;
  std::string_view rest_;
  std::int64_t line_ = 1;
  std::int64_t token_line_ = 1;
  std::string text_;
  bool in_quotes_ = false;
};

Id read_layer_number(Tokens& tokens, const engine::Limits& limits) {
  const std::int64_t layer = parse_count(tokens.text());
  if (layer < 0) tokens.fail("expected the number of a layer, not " + quoted(tokens.text()));
  limits.layers.check(layer + 1);
  if (layer >= std::numeric_limits<Id>::max()) tokens.fail("too many layers");
  if (!tokens.next() || !tokens.is("{"))
    tokens.fail("expected \"{\" after the layer's number " + std::to_string(layer));
  return static_cast<Id>(layer);
}

/// Unlike `Graph::name`, this keeps the empty name, which DOT allows.
std::string node_name(const Graph& graph, Id node) {
  return graph.raw()->name(graph.raw(), nodes::table.name, node);
}

std::string spelled(const std::string& name) {
  if (!name.empty() && name.find_first_of(word_ends) == std::string::npos) return name;
  std::string text = "\"";
  for (const char c : name) text += c == '"' ? std::string("\\\"") : std::string(1, c);
  return text + '"';
}

/// The names of each layer's nodes, in order.
std::vector<std::vector<std::string>> names_in_order(const Graph& graph) {
  const auto layer = graph.read(nodes::layer);
  std::vector<std::vector<std::string>> names(layer.empty() ? 0 : std::ranges::max(layer) + 1);
  const Buckets ordered = vertices_in_order(graph);
  for (const Id vertex : ordered.items())
    if (vertex < std::ssize(layer))
      names[layer[vertex]].push_back(spelled(node_name(graph, vertex)));
  return names;
}

}  // namespace

void apply_ord(const Source& ord, GraphStore& store) {
  Graph graph = store.graph();
  std::unordered_map<std::string, Id> rows;
  for (Id node = 0; node < graph.node_count(); ++node) rows.emplace(node_name(graph, node), node);
  const auto layer = graph.write(nodes::layer);
  const auto order = graph.write(nodes::given_order);
  std::ranges::fill(order, none);

  Tokens tokens(ord);
  for (std::set<Id> seen; tokens.next();) {
    const Id number = read_layer_number(tokens, ord.limits);
    const std::string this_layer = "layer " + std::to_string(number);
    if (!seen.insert(number).second) tokens.fail(this_layer + " is listed twice");
    for (Id place = 0;; ++place) {
      if (!tokens.next() || tokens.is("{")) tokens.fail(this_layer + " lacks its \"}\"");
      if (tokens.is("}")) break;
      const auto found = rows.find(tokens.text());
      if (found == rows.end())
        tokens.fail("the graph has no node " + quoted(tokens.text()) + " for " + this_layer);
      if (order[found->second] != none)
        tokens.fail("node " + quoted(tokens.text()) + " is listed twice");
      layer[found->second] = number;
      order[found->second] = place;
    }
  }
  if (const auto missing = std::ranges::find(order, none); missing != order.end())
    tokens.fail("node " + quoted(node_name(graph, static_cast<Id>(missing - order.begin()))) +
                " of the graph is in no layer");
  fix_layers(graph, ord.limits);
}

std::string write_ord(const Graph& graph, const Document* /*document*/) {
  std::string text;
  Id layer = 0;
  for (const auto& names : names_in_order(graph)) {
    text += std::to_string(layer++) + " {";
    for (const std::string& name : names) text.append(" ").append(name);
    text += " }\n";
  }
  return text;
}

std::string write_sol(const Graph& graph, const Document* /*document*/) {
  std::string text;
  const auto layers = names_in_order(graph);
  for (std::size_t layer = 1; layer < layers.size(); ++layer)
    for (const std::string& name : layers[layer]) text.append(name).append("\n");
  return text;
}

}  // namespace sugi::formats
