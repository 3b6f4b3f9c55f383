// Finds an element's options and parses their values.
#include "engine/log.hpp"
#include "engine/words.hpp"
#include "formats/elk/options.hpp"
#include "formats/messages.hpp"

namespace sugi::formats::elk {
namespace {

/// What follows "org.eclipse.elk." in the names that are read. The first that ends with a key wins.
constexpr auto known = std::to_array<std::string_view>({
    "algorithm",
    "direction",
    "edgeRouting",
    "hierarchyHandling",
    "padding",
    "spacing.nodeNode",
    "spacing.edgeEdge",
    "spacing.edgeNode",
    "spacing.portPort",
    "spacing.labelLabel",
    "spacing.labelNode",
    "spacing.labelPort",
    "layered.spacing.baseValue",
    "layered.spacing.nodeNodeBetweenLayers",
    "layered.spacing.edgeEdgeBetweenLayers",
    "layered.spacing.edgeNodeBetweenLayers",
    "layered.layering.layerConstraint",
    "layered.crossingMinimization.forceNodeModelOrder",
    "layered.mergeEdges",
    "portConstraints",
    "port.side",
    "port.index",
    "port.anchor",
    "port.borderOffset",
    "portAlignment.default",
    "portAlignment.north",
    "portAlignment.south",
    "portAlignment.west",
    "portAlignment.east",
    "nodeSize.constraints",
    "nodeSize.minimum",
    "nodeLabels.placement",
    "nodeLabels.padding",
    "portLabels.placement",
    "edgeLabels.placement",
    "json.shapeCoords",
    "json.edgeCoords",
});

std::string_view without_prefix(std::string_view key) {
  for (const std::string_view part : {"org.", "eclipse.", "elk."})
    if (key.starts_with(part)) key.remove_prefix(part.size());
  return key;
}

bool ends_with_parts(std::string_view name, std::string_view end) {
  return name.ends_with(end) &&
         (name.size() == end.size() || name[name.size() - end.size() - 1] == '.');
}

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

}  // namespace

void OptionReader::open(const Json& element) {
  options_.clear();
  for (const char* holder : {"properties", "layoutOptions"}) {
    for (const Json* option : element.list(holder)) {
      const std::string_view key = without_prefix(option->key);
      const auto* const name = std::find_if(known.begin(), known.end(), [&](std::string_view full) {
        return ends_with_parts(full, key);
      });
      if (name != known.end())
        options_.emplace_back(*name, option);
      else
        ignore(*option, "");
    }
  }
}

const Json* OptionReader::find(std::string_view name) const {
  for (auto option = options_.rbegin(); option != options_.rend(); ++option)
    if (option->first == name) return option->second;
  return nullptr;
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
  const engine::Words allowed = engine::split(engine::lower_case(words));
  const auto found = std::find(allowed.begin(), allowed.end(), value);
  if (found != allowed.end()) return static_cast<int>(found - allowed.begin());
  reject(*option, engine::enumerate(engine::split(words), "or"));
  return {};
}

std::optional<unsigned> OptionReader::choices(std::string_view name, std::string_view words) {
  const Json* const option = find(name);
  if (option == nullptr) return {};
  const engine::Words allowed = engine::split(engine::lower_case(words));
  unsigned bits = 0;
  for (const std::string& word : parts(*option)) {
    const auto found = std::find(allowed.begin(), allowed.end(), word);
    if (found != allowed.end())
      bits |= 1U << static_cast<unsigned>(found - allowed.begin());
    else
      ignore(*option, " in part: " + quoted(word) + " has no effect");
  }
  return bits != 0 ? std::optional(bits) : std::nullopt;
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
