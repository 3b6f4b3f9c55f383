#include "graphviz/reading/census.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "graphviz/reading/tokens.hpp"

namespace sugi::graphviz {
namespace {

// When each hash was last seen. Two names with one hash count once, which errs on the safe side.
class Sightings {
 public:
  /// Neither may be 0. Gives the time before, or 0.
  std::size_t see(std::uint64_t hash, std::size_t time) {
    if (2 * size_ >= std::ssize(slots_)) {
      const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
      for (const Slot& slot : old)
        if (slot.hash != 0) find(slot.hash) = slot;
    }
    Slot& slot = find(hash);
    if (std::exchange(slot.hash, hash) == 0) ++size_;
    return std::exchange(slot.time, time);
  }

  std::int64_t size() const { return size_; }

 private:
  struct Slot {
    std::uint64_t hash = 0;
    std::size_t time = 0;
  };

  Slot& find(std::uint64_t hash) {
    for (std::size_t at = hash >> 24;; ++at)
      if (Slot& slot = slots_[at & (slots_.size() - 1)]; slot.hash == 0 || slot.hash == hash)
        return slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::int64_t size_ = 0;
};

bool is_keyword(const Token& token, std::string_view keyword) {
  return token.kind == Token::Kind::word &&
         std::ranges::equal(token.text, keyword, {}, [](char letter) { return letter | ' '; });
}

// Whether a word is neither one number nor one name.
bool is_split(std::string_view word) {
  const auto points = std::ranges::count(word, '.');
  if (word[0] < '-' || word[0] > '9') return points > 0;
  return points > 1 || word.find_first_not_of("0123456789.", 1) != std::string_view::npos;
}

// 0 for a name that cgraph would decode, join or split.
std::uint64_t hash_of(const Token& token) {
  std::string_view name = token.text;
  if (token.kind == Token::Kind::quoted) {
    if (name.size() < 2 || name.find('\\') != std::string_view::npos) return 0;
    name = name.substr(1, name.size() - 2);
    // Some versions drop a line end that stands alone between quotes.
    if (name == "\n") return 0;
  } else if (token.kind != Token::Kind::word || is_split(name)) {
    return 0;
  }
  return std::hash<std::string_view>()(name) | 1;
}

// What stands on one side of an edge operator.
struct Operand {
  std::int64_t nodes = 0;
  /// Of its only node, if known.
  std::uint64_t hash = 0;
  bool is_subgraph = false;
};

// An open pair of braces, and the statement that is being read in it.
struct Scope {
  std::size_t opened_at = 0;
  /// With those of the scopes inside it added, the number of its different nodes.
  std::int64_t nodes = 0;
  Operand tails;
  Operand heads;
  std::int64_t edges = 0;
  /// After an edge operator or a comma, the statement goes on.
  bool goes_on = false;
};

class Counter {
 public:
  explicit Counter(std::string_view text) : tokens_(text), token_(tokens_.next()) {}

  Census count(const engine::Limits& limits) {
    for (; token_.kind != Token::Kind::end && !token_.is('{'); take()) {
      strict_ = strict_ || is_keyword(token_, "strict");
      directed_ = directed_ || is_keyword(token_, "digraph");
    }
    Census census;
    while (token_.kind != Token::Kind::end) {
      read(take());
      // A statement's edges count when the next one starts, but belong to its own line.
      const std::int64_t edges = std::max(edges_, pairs_.size());
      if (edges > limits.edges.value) return {nodes_.size(), edges, census.end};
      census = {nodes_.size(), edges, end_};
      if (scopes_.empty() || census.nodes > limits.nodes.value) break;
    }
    return census;
  }

 private:
  Token take() {
    end_ = tokens_.place_of(token_) + token_.text.size();
    return std::exchange(token_, tokens_.next());
  }

  void read(const Token& token) {
    if (token.is('{')) {
      if (!scopes_.empty() && !scopes_.back().goes_on) end_statement();
      scopes_.push_back({end_});
    } else if (token.is('}')) {
      close_scope();
    } else if (token.is('[')) {
      skip_attributes();
    } else if (token.kind == Token::Kind::edge_operator) {
      join_operands();
      scopes_.back().goes_on = true;
    } else if (token.is(',')) {
      scopes_.back().goes_on = true;
    } else if (token.is(':') || token.is('=') || is_keyword(token, "subgraph")) {
      if (token_.is_name()) end_statement_in(take());
    } else if (token.is_name() && !token_.is('=') && !is_keyword(token, "node") &&
               !is_keyword(token, "edge") && !is_keyword(token, "graph")) {
      add_node(hash_of(token));
      end_statement_in(token);
    }
  }

  void add_node(std::uint64_t hash) {
    Scope& scope = scopes_.back();
    if (!std::exchange(scope.goes_on, false)) end_statement();
    scope.heads = {scope.heads.nodes + 1, scope.heads.nodes == 0 ? hash : 0};
    if (hash == 0) return;
    // The node is new to the scopes that were opened since it was last named.
    const auto first_new =
        std::ranges::lower_bound(scopes_, nodes_.see(hash, end_), {}, &Scope::opened_at);
    ++scope.nodes;
    if (first_new != scopes_.begin()) --first_new[-1].nodes;
  }

  void close_scope() {
    end_statement();
    const std::int64_t nodes = scopes_.back().nodes;
    scopes_.pop_back();
    if (scopes_.empty()) return;
    scopes_.back().nodes += nodes;
    scopes_.back().heads = {nodes, 0, true};
    scopes_.back().goes_on = false;
  }

  // Edges with one key are one edge.
  void skip_attributes() {
    join_operands();
    scopes_.back().tails = {};
    for (; token_.kind != Token::Kind::end && !token_.is(']'); take())
      if (token_.is_name() && (token_.text == "key" || token_.text == "\"key\"" ||
                               (token_.kind != Token::Kind::word && hash_of(token_) == 0 &&
                                Tokens(tokens_).next().is('='))))
        scopes_.back().edges = 0;
  }

  void join_operands() {
    Scope& scope = scopes_.back();
    const Operand heads = std::exchange(scope.heads, {});
    const Operand tails = std::exchange(scope.tails, heads);
    if (!strict_) {
      scope.edges += tails.nodes * heads.nodes;
    } else if (tails.is_subgraph && heads.is_subgraph) {
      edges_ = std::max(edges_, tails.nodes * heads.nodes / (directed_ ? 1 : 2));
    } else if (tails.hash != 0 && heads.hash != 0) {
      const bool turned = !directed_ && tails.hash > heads.hash;
      const std::uint64_t first = turned ? heads.hash : tails.hash;
      const std::uint64_t second = turned ? tails.hash : heads.hash;
      pairs_.see((first * 0x9E3779B97F4A7C15 + second) | 1, 1);
    }
  }

  void end_statement() {
    join_operands();
    scopes_.back().tails = {};
    edges_ += std::exchange(scopes_.back().edges, 0);
  }

  // The second half of a word such as "1st" starts a statement.
  void end_statement_in(const Token& name) {
    if (name.kind == Token::Kind::word && hash_of(name) == 0) end_statement();
  }

  Tokens tokens_;
  /// The next one, and the place after the last one taken.
  Token token_;
  std::size_t end_ = 0;
  bool strict_ = false;
  bool directed_ = false;
  std::vector<Scope> scopes_;
  Sightings nodes_;
  Sightings pairs_;
  std::int64_t edges_ = 0;
};

}  // namespace

Census take_census(std::string_view text, const engine::Limits& limits) {
  return Counter(text).count(limits);
}

}  // namespace sugi::graphviz
