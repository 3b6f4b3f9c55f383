// A JSON tree that gives back what it was given: members keep their order and numbers their
// spelling. Values know their line, for messages. Nothing here recurses.
#pragma once

#include <deque>
#include <vector>

#include "formats/format.hpp"

namespace sugi::formats::elk {

struct Json {
  enum class Kind : std::uint8_t { literal, number, string, array, object };

  /// The last member of that name, unless it is null.
  Json* find(std::string_view name) const;
  /// The items of the array of that name; none if it is absent.
  std::span<Json* const> list(std::string_view name) const;
  void erase(std::string_view name);

  Kind kind = Kind::object;
  std::int64_t line = 0;
  std::string key;   ///< within an object
  std::string text;  ///< of a string, or how a number, true, false or null is spelled
  std::vector<Json*> items;
};

/// Owns the values, which never move.
class JsonTree {
 public:
  Json& root() { return values_.front(); }
  const Json& root() const { return values_.front(); }

  /// Appends to `parent`, which is null for the root.
  Json& add(Json* parent, Json::Kind kind, std::string key = {}, std::string text = {});
  /// Replaces a member in its place, or appends it.
  Json& set(Json& object, std::string_view key, Json::Kind kind, std::string text = {});
  /// Rounds to four decimals, and leaves a member that is that close alone.
  void set_number(Json& object, std::string_view key, double value);
  /// The array or object of that name, which is added if it is absent.
  Json& member(Json& object, std::string_view key, Json::Kind kind);

  /// Indented by two spaces.
  std::string text() const;

 private:
  std::deque<Json> values_;
};

/// Throws with the line, the column and the cause.
JsonTree parse_json(const Source& source);

}  // namespace sugi::formats::elk
