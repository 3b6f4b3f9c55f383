#include "graphviz/reading/parser.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "graphviz/messages.hpp"
#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/census.hpp"
#include "graphviz/reading/names.hpp"
#include "graphviz/reading/survey.hpp"
#include "text/decode.hpp"

namespace sugi::graphviz {
namespace {

// The graph that cgraph is making. Its callbacks have no room for a pointer to this.
struct Making {
  const Settings* settings = nullptr;
  const std::atomic<bool>* refused = nullptr;  // by a census that runs meanwhile
  Agraph_t* root = nullptr;
} making;

// In bytes. The census of a shorter graph is over before a thread has started. That of a longer one
// goes first, since the parser would meanwhile fill much memory with a graph that may be refused.
constexpr std::size_t least_for_second_thread = 1 << 15;
constexpr std::size_t most_for_second_thread = 1 << 23;

void declare(int kind, const std::vector<Attribute>& defaults) {
  // A fixed default is one that the file's own top-level statements do not replace.
  for (const auto& [name, value] : defaults)
    agattr(making.root, kind, c_text(name.c_str()), c_text(value.c_str()))->fixed = 1;
}

// For what the census leaves out. Throws through the parser, which cannot be stopped otherwise: one
// statement can make billions of edges.
void on_new_object(void* /*names*/, int kind, void* object) {
  if (making.settings == nullptr) return;
  if (making.refused != nullptr && *making.refused) throw engine::LimitExceeded("refused");
  const Settings& settings = *making.settings;
  if (kind == AGNODE) settings.limits.nodes.check(AGSEQ(object));
  if (kind == AGEDGE) settings.limits.edges.check(AGSEQ(object));
  if (kind != AGRAPH || making.root != nullptr) return;
  making.root = static_cast<Agraph_t*>(object);
  hash_strings(making.root);
  declare(AGRAPH, settings.graph_attributes);
  declare(AGNODE, settings.node_attributes);
  declare(AGEDGE, settings.edge_attributes);
}

Agdisc_t& discipline(int (*feed)(void*, char*, int)) {
  static Agiddisc_t names = naming_discipline(on_new_object);
  static Agiodisc_t input = AgIoDisc;
  static Agdisc_t all = make_discipline(names, input);
  input.afread = feed;
  return all;
}

// What the parser says meanwhile is not about anyone's input.
void start_afresh() {
  reset_parser();
  take_messages();
}

std::size_t longest_value(const Settings& settings) {
  std::size_t longest = 0;
  for (const auto* list :
       {&settings.graph_attributes, &settings.node_attributes, &settings.edge_attributes})
    for (const Attribute& attribute : *list) longest = std::max(longest, attribute.value.size());
  return longest;
}

}  // namespace

OwnedGraph open_graph(const Settings& settings, bool directed) {
  allow_messages_of(4 * longest_value(settings));
  making = {&settings};
  OwnedGraph graph(agopen(nullptr, directed ? Agdirected : Agundirected, &discipline(nullptr)));
  making = {};
  return graph;
}

Parser::Parser(const Settings& settings, std::string bytes, std::string name)
    : settings_(settings), name_(std::move(name)) {
  std::string where = name_ + ": ";
  try {
    settings.limits.bytes.check(std::ssize(bytes));
    text::Decoded decoded = text::decode(std::move(bytes), name_);
    text_ = std::move(decoded.text);
    unicode_ = decoded.unicode;
    survey_ = survey(text_);
    where = place(survey_.deepest_at);
    settings.limits.nesting.check(static_cast<std::int64_t>(survey_.depth));
    // A message may quote an edge's two nodes, a port and a value.
    allow_messages_of(4 * std::max(survey_.longest_token, longest_value(settings)) + name_.size());
  } catch (const engine::LimitExceeded& error) {
    throw engine::LimitExceeded(where + error.what());
  }
}

// A line at a time, so that what has been fed tells the line that the parser has reached, and never
// past the end of a graph, because some versions drop what they have read ahead. The scanner starts
// a token anew at each call, so a long one comes in pieces as large as it takes.
int Parser::feed(void* parser, char* buffer, int size) {
  auto& self = *static_cast<Parser*>(parser);
  if (!self.line_mark_.empty()) {
    const std::size_t count = self.line_mark_.copy(buffer, size);
    self.line_mark_.erase(0, count);
    return static_cast<int>(count);
  }
  std::string_view next = std::string_view(self.text_).substr(self.fed_, size);
  const Survey& found = self.survey_;
  const auto string = std::ranges::upper_bound(found.long_strings, self.fed_, {}, &Stretch::end);
  const bool in_string = string != found.long_strings.end() && string->begin <= self.fed_;
  if (const std::size_t end = next.find('\n', in_string ? string->end - self.fed_ : 0);
      end != std::string_view::npos)
    next = next.substr(0, end + 1);
  if (const auto end = std::ranges::upper_bound(found.graph_ends, self.fed_);
      end != found.graph_ends.end())
    next = next.substr(0, *end - self.fed_);
  self.fed_ += next.copy(buffer, next.size());
  return static_cast<int>(next.size());
}

std::size_t Parser::line_at(std::size_t at) const {
  return std::count(text_.data(), text_.data() + at, '\n') + 1;
}

std::string Parser::place(std::size_t at) const {
  return name_ + ":" + std::to_string(line_at(at)) + ": ";
}

// cgraph does not count the line ends inside quoted strings.
std::string Parser::with_true_line(std::string message) const {
  constexpr std::string_view before = " in line ";
  const std::size_t found = message.find(before, name_.size());
  if (survey_.has_line_marks || found == std::string::npos || fed_ == 0) return message;
  const std::size_t first = found + before.size();
  const std::size_t digits = std::strspn(message.c_str() + first, "0123456789");
  message.replace(first, digits, std::to_string(line_at(fed_ - 1)));
  if (message.find(": memory exhausted") == name_.size())
    message += "; Graphviz's parser takes about 2,400 edges in one chain or levels of nesting";
  return message;
}

// The parser would take seconds and a gigabyte to reach a default limit.
void Parser::check_census(std::size_t start) {
  const Census census = take_census(std::string_view(text_).substr(start), settings_.limits);
  try {
    settings_.limits.nodes.check(census.nodes);
    settings_.limits.edges.check(census.edges);
  } catch (const engine::LimitExceeded& error) {
    past_a_limit_ = true;
    throw engine::LimitExceeded(place(start + census.end) + error.what());
  }
}

// Gives no future if the census is already over.
std::future<void> Parser::start_census() {
  const auto end = std::ranges::upper_bound(survey_.graph_ends, fed_);
  const std::size_t size = (end != survey_.graph_ends.end() ? *end : text_.size()) - fed_;
  if (settings_.threads > 1 && size >= least_for_second_thread && size <= most_for_second_thread)
    return std::async(std::launch::async | std::launch::deferred, &Parser::check_census, this,
                      fed_);
  check_census(fed_);
  return {};
}

OwnedGraph Parser::next() {
  std::future<void> census = start_census();
  // Some versions count the lines of each graph from 1, unless they are told otherwise.
  if (fed_ > 0 && !survey_.has_line_marks) {
    lines_before_ += std::count(text_.data() + graph_start_, text_.data() + fed_, '\n');
    graph_start_ = fed_;
    line_mark_ = "\n# " + std::to_string(lines_before_ + 1) + "\n";
  }
  making = {&settings_, &past_a_limit_};
  OwnedGraph graph;
  std::string excess;
  try {
    graph.reset(read_graph(name_, this, discipline(feed)));
  } catch (const engine::LimitExceeded& error) {
    graph.reset(making.root);
    reset_parser();
    excess = place(fed_ - 1) + error.what();
  }
  making = {};
  // The census has the first word, whichever thread was ahead.
  try {
    if (census.valid()) census.get();
  } catch (const std::exception&) {
    start_afresh();
    throw;
  }
  if (!excess.empty()) throw engine::LimitExceeded(excess);
  for (const Message& message : take_messages()) {
    if (message.severity == Severity::error) {
      start_afresh();
      throw std::runtime_error(with_true_line(message.text));
    }
    if (settings_.report) settings_.report(message.severity, message.text);
  }
  if (!graph) start_afresh();
  // An editor that saves a Latin-1 file as Unicode leaves its `charset` behind.
  if (graph && unicode_ && !attribute_of(graph.get(), "charset").empty())
    set_attribute(graph.get(), "charset", "UTF-8");
  return graph;
}

}  // namespace sugi::graphviz
