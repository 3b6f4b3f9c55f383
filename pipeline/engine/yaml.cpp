#include "engine/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "engine/error.hpp"

namespace sugi::engine {
namespace {

// Aliases can make a small file a huge tree, or an endless one.
constexpr int max_depth = 32;
constexpr int max_parts = 20'000;

// YAML takes {a:1} for the one word "a:1". No key of ours has a colon.
void require_space_after_colon(const std::string& key, const std::string& where) {
  const std::size_t colon = key.find(':');
  if (colon == std::string::npos) return;
  fail_at(where, "a space is missing after the colon; write " + key.substr(0, colon + 1) + " " +
                     key.substr(colon + 1, 80));
}

class Converter {
 public:
  Converter(const std::string& text, std::string name)
      : name_(std::move(name)),
        last_line_(std::count(text.begin(), text.end(), '\n') + (text.ends_with('\n') ? 0 : 1)) {}

  // The parser blames the line after the last for whatever is left open.
  std::string place(const YAML::Mark& mark) const {
    return name_ + ":" + std::to_string(std::clamp<long>(mark.line + 1, 1, last_line_));
  }

  Yaml convert(const YAML::Node& node, const YAML::Mark& mark, int depth) {
    Yaml part{.where = place(mark)};
    if (depth > max_depth) fail_at(part.where, "nested too deeply");
    if (++parts_ > max_parts) fail_at(part.where, "too many items");
    if (node.IsScalar()) {
      part.kind = Yaml::Kind::scalar;
      part.text = node.Scalar();
    } else if (node.IsSequence()) {
      part.kind = Yaml::Kind::list;
      for (const YAML::Node& item : node)
        part.items.push_back(convert(item, item.Mark(), depth + 1));
    } else if (node.IsMap()) {
      part.kind = Yaml::Kind::map;
      for (const auto& item : node) add_to_map(part, item.first, item.second, depth + 1);
    }
    return part;
  }

 private:
  void add_to_map(Yaml& map, const YAML::Node& key, const YAML::Node& value, int depth) {
    if (!key.IsScalar()) fail_at(place(key.Mark()), "a key must be a name");
    require_space_after_colon(key.Scalar(), place(key.Mark()));
    if (map.find(key.Scalar()) != nullptr)
      fail_at(place(key.Mark()), key.Scalar() + " is given twice");
    map.items.push_back(convert(value, key.Mark(), depth));
    map.items.back().key = key.Scalar();
  }

  std::string name_;
  long last_line_;
  int parts_ = 0;
};

// At a comma outside all brackets, yaml-cpp finds one empty document after another without end.
class StallFinder : public YAML::EventHandler {
 public:
  void read(const std::string& text) {
    std::istringstream stream(text);
    for (YAML::Parser parser(stream); parser.HandleNextDocument(*this);) continue;
  }

 private:
  using Mark = const YAML::Mark&;
  using Text = const std::string&;

  void OnDocumentStart(Mark mark) override {
    if (std::exchange(last_start_, mark.pos) == mark.pos)
      throw YAML::ParserException(mark, "a stray comma or other sign");
  }
  void OnDocumentEnd() override {}
  void OnNull(Mark, YAML::anchor_t) override {}
  void OnAlias(Mark, YAML::anchor_t) override {}
  void OnScalar(Mark, Text, YAML::anchor_t, Text) override {}
  void OnSequenceStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnMapEnd() override {}

  int last_start_ = -1;
};

// What an editor does not show, or what comes along when text is pasted.
std::string likely_cause(const std::string& text) {
  if (text.find("\n\t") != std::string::npos) return "; indent with spaces, not tabs";
  if (text.find("\u00A0") != std::string::npos)
    return "; replace its no-break spaces by plain ones";
  return text.starts_with("```") ? "; remove the ``` lines around it" : "";
}

std::string describe(Yaml::Kind kind) {
  constexpr std::array names{"empty", "a single value", "a list", "a map of NAME: VALUE"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace

const Yaml* Yaml::find(std::string_view wanted) const {
  for (const Yaml& item : items)
    if (item.key == wanted) return &item;
  return nullptr;
}

const Yaml& Yaml::expect(Kind wanted, const std::string& what) const {
  if (kind == wanted) return *this;
  fail_at(where, what + " must be " + describe(wanted) + ", not " +
                     (kind == Kind::scalar ? quote(text.substr(0, 80)) : describe(kind)));
}

void Yaml::allow_keys(const Words& keys) const {
  for (const Yaml& item : items)
    if (!has(keys, item.key))
      fail_at(item.where, "unknown key " + quote(item.key) + suggest(item.key, keys));
}

std::vector<Yaml> Yaml::scalars() const {
  if (kind == Kind::nothing) return {};
  if (kind == Kind::scalar) return {*this};
  for (const Yaml& item : expect(Kind::list, key).items)
    item.expect(Kind::scalar, "each of " + key);
  return items;
}

Yaml parse_yaml(const std::string& text, const std::string& name) {
  Converter converter(text, name);
  Yaml root{.where = name + ":1"};
  try {
    StallFinder().read(text);
    for (const YAML::Node& document : YAML::LoadAll(text)) {
      if (document.IsNull()) continue;
      if (root.kind != Yaml::Kind::nothing)
        fail_at(converter.place(document.Mark()), "a second YAML document; a file holds one");
      root = converter.convert(document, document.Mark(), 0);
    }
  } catch (const YAML::Exception& error) {
    fail_at(converter.place(error.mark), "malformed YAML: " + error.msg + likely_cause(text));
  }
  return root;
}

}  // namespace sugi::engine
