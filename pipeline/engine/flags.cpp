#include "engine/flags.hpp"

#include <algorithm>

#include "engine/error.hpp"

namespace sugi::engine {

Flag::Setter Flag::store(std::string& target) {
  return [&target](const std::string& value, const std::string&) { target = value; };
}

Flag::Setter Flag::add(Words& target) {
  return [&target](const std::string& value, const std::string&) { target.push_back(value); };
}

Flag::Setter Flag::turn_on(bool& target) {
  return [&target](const std::string&, const std::string&) { target = true; };
}

std::size_t apply_flag(const std::vector<Flag>& flags, const Words& words, std::size_t at) {
  const std::size_t equals = words[at].find('=');
  const bool attached = equals != std::string::npos;
  const std::string name = words[at].substr(0, equals);
  Words known;
  for (const Flag& flag : flags) {
    if (known.emplace_back("--" + flag.name) != name) continue;
    if (attached && flag.value.empty()) fail_at("", name + " takes no value");
    std::string value = attached ? words[at].substr(equals + 1) : "";
    if (!flag.value.empty() && !flag.value.starts_with('[')) {
      if (!attached && at + 1 < words.size()) value = words[++at];
      if (value.empty()) fail_at("", "Missing argument for " + name + " flag: " + flag.value);
    }
    flag.set(value, name);
    return at;
  }
  const std::string hint = suggest(name, known);
  fail_at("", "option " + name + " unrecognized" + (hint.ends_with('?') ? hint : ""));
}

std::string describe_flags(const std::vector<Flag>& flags) {
  constexpr std::size_t column = 28;
  std::string text;
  for (const Flag& flag : flags) {
    std::string line = "  --" + flag.name + (flag.value.starts_with('[') ? "" : " ") + flag.value;
    line.resize(std::max(line.size() + 1, column), ' ');
    text += line + flag.help + "\n";
  }
  return text;
}

Flag limit_flag(Limits& limits) {
  Words names;
  for (const Limit* limit : limits.all()) names.emplace_back(limit->name);
  const auto set = [&limits, names](const std::string& value, const std::string& where) {
    const std::size_t equals = value.find('=');
    const std::string name = value.substr(0, equals);
    if (!has(names, name))
      fail_at(where, "there is no limit " + quote(name) + suggest(name, names));
    if (equals == std::string::npos) fail_at(where, "write " + name + "=N");
    limits.all().at(std::ranges::find(names, name) - names.begin())->value =
        parse_integer(value.substr(equals + 1), 1, 1e15, where + " " + name);
  };
  return {"limit", "NAME=N", "Change the limit on " + enumerate(names, "or"), set};
}

}  // namespace sugi::engine
