#include "generated/piece.hpp"

#include <algorithm>

namespace sugi::testing {
namespace {

// Tries runs of parts, long ones first, and then the inside of each part that is left.
bool shrink_once(Piece& piece, const std::function<bool()>& still_fails) {
  std::vector<Piece>& parts = piece.parts;
  const auto try_in_place = [&](std::size_t at, std::size_t count, const std::vector<Piece>& by) {
    std::vector<Piece> before = parts;
    const auto first = parts.begin() + static_cast<std::ptrdiff_t>(at);
    parts.insert(parts.erase(first, first + static_cast<std::ptrdiff_t>(count)), by.begin(),
                 by.end());
    if (still_fails()) return true;
    parts = std::move(before);
    return false;
  };
  bool shrunk = false;
  for (std::size_t run = std::max<std::size_t>(parts.size() / 4, 1); run > 0; run /= 2)
    for (std::size_t end = parts.size(); end >= run; end -= run)
      shrunk |= try_in_place(end - run, run, {});
  for (std::size_t at = parts.size(); at-- > 0;) {
    shrunk |= shrink_once(parts[at], still_fails);
    if (parts[at].unwraps) shrunk |= try_in_place(at, 1, std::vector(parts[at].parts));
  }
  return shrunk;
}

}  // namespace

std::string Piece::text() const {
  std::string all = open;
  for (const Piece& part : parts) all += (&part == parts.data() ? "" : separator) + part.text();
  return all + close;
}

void shrink(Piece& whole, const std::function<bool()>& still_fails) {
  while (shrink_once(whole, still_fails)) {
  }
}

}  // namespace sugi::testing
