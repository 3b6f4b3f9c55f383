// A YAML document as a plain tree in which every part knows its place. Read by yaml-cpp.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/words.hpp"

namespace sugi::engine {

struct Yaml {
  enum class Kind : std::uint8_t { nothing, scalar, list, map };

  Kind kind = Kind::nothing;
  std::string where;  ///< "FILE:LINE"
  std::string key;    ///< for an item of a map, in which it is unique
  std::string text;   ///< of a scalar
  std::vector<Yaml> items;

  /// Null if the map has no such key.
  const Yaml* find(std::string_view wanted) const;
  /// Throws unless this is of that kind. `what` names this part in the message.
  const Yaml& expect(Kind wanted, const std::string& what) const;
  /// Throws if the map has any other key.
  void allow_keys(const Words& keys) const;
  /// The scalars of a list, or the one scalar, or none.
  std::vector<Yaml> scalars() const;
};

/// `text` has been decoded. Throws "NAME:LINE: cause".
Yaml parse_yaml(const std::string& text, const std::string& name);

}  // namespace sugi::engine
