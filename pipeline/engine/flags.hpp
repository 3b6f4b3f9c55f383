// Long flags, as a table from which both the parser and the help come.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/limits.hpp"
#include "engine/words.hpp"

namespace sugi::engine {

struct Flag {
  std::string name;  ///< without the dashes
  /// What the help calls its value: empty if it takes none, "[=X]" if it may have one.
  std::string value;
  std::string help;
  /// `where` names the flag in messages.
  using Setter = std::function<void(const std::string& value, const std::string& where)>;
  Setter set;

  static Setter store(std::string& target);
  static Setter add(Words& target);
  static Setter turn_on(bool& target);
};

/// Applies the flag at words[at], written as --name, --name=VALUE or --name VALUE, and returns the
/// index of its last word.
std::size_t apply_flag(const std::vector<Flag>& flags, const Words& words, std::size_t at);

std::string describe_flags(const std::vector<Flag>& flags);

/// --limit NAME=N.
Flag limit_flag(Limits& limits);

}  // namespace sugi::engine
