// Text as a tree of parts that can be taken out, so that one shrinker serves DOT and JSON.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace sugi::testing {

struct Piece {
  std::string open{};
  std::vector<Piece> parts{};
  std::string separator{};
  std::string close{};
  /// Whether its parts make sense in its place, as the statements of a subgraph do.
  bool unwraps = false;

  Piece& add(Piece part) { return parts.emplace_back(std::move(part)); }
  Piece& add(std::string words) { return add(Piece{std::move(words)}); }
  std::string text() const;
};

/// Takes parts out of `whole` for as long as `still_fails` says so of what is left.
void shrink(Piece& whole, const std::function<bool()>& still_fails);

}  // namespace sugi::testing
