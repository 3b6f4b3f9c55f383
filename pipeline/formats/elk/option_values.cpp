// Finds an element's options and parses their values.
#include "engine/log.hpp"
#include "engine/words.hpp"
#include "formats/elk/option_names.hpp"
#include "formats/elk/options.hpp"
#include "formats/messages.hpp"

namespace sugi::formats::elk {
namespace {

/// The words and numbers of a value such as "[top=1, left=2]" or "(3, 4)".
engine::Words parts(const Json& option) {
  std::string text = option.text;
  for (const Json* item : option.items)
    text.append(" ").append(item->key).append(" ").append(item->text);
  for (char& c : text)
    if (std::string_view("[](){},;=\t\n").find(c) != std::string_view::npos) c = ' ';
  return engine::split(engine::lower_case(text));
}

std::optional<double> length(std::string_view text, bool signed_value) {
  const auto value = engine::parse_number(text);
  return value && *value <= greatest_length && *value >= (signed_value ? -greatest_length : 0)
             ? value
             : std::nullopt;
}

/// The one of ELK's words that a value names, in any case or by its number.
std::optional<std::size_t> word_named(const std::string& value, const engine::Words& words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    std::string word = engine::lower_case(words[at]);
    std::erase(word, '*');
    if (value == word || value == std::to_string(at)) return at;
  }
  return std::nullopt;
}

bool means_unset(const std::string& word) { return word == "UNDEFINED" || word == "INHERIT"; }
bool is_unserved(const std::string& word) { return word.ends_with('*'); }

}  // namespace

void OptionReader::open(const Json& element) {
  options_.clear();
  for (const char* holder : {"properties", "layoutOptions"}) {
    for (const Json* option : element.list(holder)) {
      if (const auto name = option_named(option->key))
        options_.emplace_back(*name, option);
      else
        ignore(*option, "");
    }
  }
}

const Json* OptionReader::find_even_empty(std::string_view name) const {
  for (auto option = options_.rbegin(); option != options_.rend(); ++option)
    if (option->first == name && option->second->text != "null") return option->second;
  return nullptr;
}

const Json* OptionReader::find(std::string_view name) const {
  const Json* const option = find_even_empty(name);
  return option != nullptr && option->text.empty() && option->items.empty() ? nullptr : option;
}

void OptionReader::ignore(const Json& option, const std::string& reason) {
  std::string_view key = without_prefix(option.key);
  if (key.starts_with("layered.")) key.remove_prefix(key.find('.') + 1);
  if (reported_.emplace(key).second)
    engine::warn(source_.name + ":" + std::to_string(option.line) + ": the option " +
                 quoted(option.key) + " is ignored" + reason);
}

void OptionReader::reject(const Json& option, const std::string& expected) {
  ignore(option, ": it takes " + expected + ", not " + quoted(option.text));
}

std::optional<int> OptionReader::choice(std::string_view name, std::string_view words) {
  const Json* const option = find(name);
  if (option == nullptr) return {};
  const std::string value = engine::lower_case(without_prefix(option->text));
  if (value == "undefined" || value == "inherit") return {};
  const engine::Words all = engine::split(words);
  engine::Words served = all;
  std::erase_if(served, [](const std::string& it) { return means_unset(it) || is_unserved(it); });
  const auto named = word_named(value, all);
  if (named && means_unset(all[*named])) return {};
  if (named && !is_unserved(all[*named]))
    return static_cast<int>(std::ranges::find(served, all[*named]) - served.begin());
  reject(*option, engine::enumerate(served, "or"));
  return {};
}

std::optional<bool> OptionReader::flag(std::string_view name) {
  const auto value = choice(name, "false true");
  return value ? std::optional(*value == 1) : std::nullopt;
}

std::optional<engine::Words> OptionReader::choices(std::string_view name, std::string_view words) {
  const Json* const option = find_even_empty(name);
  if (option == nullptr) return {};
  const engine::Words all = engine::split(words);
  engine::Words chosen;
  for (const std::string& word : parts(*option)) {
    if (const auto named = word_named(word, all))
      chosen.push_back(all[*named]);
    else
      ignore(*option, " in part: " + quoted(word) + " has no effect");
  }
  return chosen;
}

std::optional<double> OptionReader::number(std::string_view name, bool signed_value) {
  const Json* const option = find(name);
  if (option == nullptr) return {};
  const engine::Words words = parts(*option);
  const auto value = words.size() == 1 ? length(words[0], signed_value) : std::nullopt;
  if (!value) reject(*option, signed_value ? "a number" : "a number from 0 to 10^9");
  return value;
}

std::optional<Point> OptionReader::vector(std::string_view name) {
  const Json* const option = find(name);
  if (option == nullptr) return {};
  const engine::Words words = parts(*option);
  if (words.size() == 2)
    if (const auto x = length(words[0], true), y = length(words[1], true); x && y)
      return Point{*x, *y};
  reject(*option, "\"(X, Y)\"");
  return {};
}

void OptionReader::read_insets(std::string_view name, Insets& insets) {
  const Json* const option = find(name);
  if (option == nullptr) return;
  const engine::Words words = parts(*option);
  if (const auto all = words.size() == 1 ? length(words[0], false) : std::nullopt) {
    insets = {*all, *all, *all, *all};
    return;
  }
  Insets given;
  for (std::size_t at = 0; at < words.size(); at += 2) {
    double* const side = words[at] == "top"      ? &given.top
                         : words[at] == "bottom" ? &given.bottom
                         : words[at] == "left"   ? &given.left
                         : words[at] == "right"  ? &given.right
                                                 : nullptr;
    const auto value = at + 1 < words.size() ? length(words[at + 1], false) : std::nullopt;
    if (side == nullptr || !value) return reject(*option, "\"[top=N,left=N,bottom=N,right=N]\"");
    *side = *value;
  }
  insets = given;
}

}  // namespace sugi::formats::elk
