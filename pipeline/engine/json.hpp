// Writes JSON, which spares every run the compiled weight of a parser.
#pragma once

#include <cmath>
#include <string>

#include "engine/words.hpp"

namespace sugi::engine {

/// Of values that are JSON already.
inline std::string json_array(const Words& values) { return "[" + join(values, ",") + "]"; }

inline std::string json_strings(Words texts) {
  for (std::string& text : texts) text = quote(text);
  return json_array(texts);
}

class JsonObject {
 public:
  JsonObject& json(std::string_view key, const std::string& value) {
    members_.push_back(quote(key) + ":" + value);
    return *this;
  }
  JsonObject& text(std::string_view key, std::string_view value) { return json(key, quote(value)); }
  JsonObject& flag(std::string_view key, bool value) { return json(key, value ? "true" : "false"); }
  JsonObject& number(std::string_view key, double value) {
    return json(key, std::isfinite(value) ? number_text(value) : "null");
  }

  std::string str() const { return "{" + join(members_, ",") + "}"; }

 private:
  Words members_;
};

}  // namespace sugi::engine
