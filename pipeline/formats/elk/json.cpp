#include "formats/elk/json.hpp"

#include <cmath>

#include "engine/words.hpp"

namespace sugi::formats::elk {
namespace {

Json* last_member(const Json& object, std::string_view name) {
  if (object.kind != Json::Kind::object) return nullptr;
  for (auto item = object.items.rbegin(); item != object.items.rend(); ++item)
    if ((*item)->key == name) return *item;
  return nullptr;
}

}  // namespace

Json* Json::find(std::string_view name) const {
  Json* const found = last_member(*this, name);
  return found != nullptr && found->kind == Kind::literal && found->text == "null" ? nullptr
                                                                                   : found;
}

std::span<Json* const> Json::list(std::string_view name) const {
  const Json* const found = find(name);
  if (found == nullptr) return {};
  return found->items;
}

void Json::erase(std::string_view name) {
  std::erase_if(items, [&](const Json* item) { return item->key == name; });
}

Json& JsonTree::add(Json* parent, Json::Kind kind, std::string key, std::string text) {
  Json& value = values_.emplace_back(Json{kind, 0, std::move(key), std::move(text)});
  if (parent != nullptr) parent->items.push_back(&value);
  return value;
}

Json& JsonTree::set(Json& object, std::string_view key, Json::Kind kind, std::string text) {
  Json* const old = last_member(object, key);
  if (old == nullptr) return add(&object, kind, std::string(key), std::move(text));
  return *old = {kind, 0, std::string(key), std::move(text)};
}

void JsonTree::set_number(Json& object, std::string_view key, double value) {
  constexpr double scale = 1e4;
  if (const Json* old = object.find(key); old != nullptr && old->kind == Json::Kind::number)
    if (const auto given = engine::parse_number(old->text);
        given && std::abs(*given - value) < 0.5 / scale)
      return;
  // Adding 0 turns -0 into 0.
  set(object, key, Json::Kind::number,
      engine::number_text(std::round(value * scale) / scale + 0.0));
}

Json& JsonTree::member(Json& object, std::string_view key, Json::Kind kind) {
  Json* const found = object.find(key);
  return found != nullptr ? *found : set(object, key, kind);
}

std::string JsonTree::text() const {
  std::string out;
  std::vector<std::pair<const Json*, std::size_t>> open;
  const auto start = [&](const Json& value) {
    if (value.kind < Json::Kind::array) {
      out += value.kind == Json::Kind::string ? engine::quote(value.text) : value.text;
      return;
    }
    out += value.kind == Json::Kind::array ? '[' : '{';
    open.emplace_back(&value, 0);
  };
  const auto new_line = [&] { out.append("\n").append(2 * open.size(), ' '); };
  for (start(root()); !open.empty();) {
    const Json& parent = *open.back().first;
    const std::size_t index = open.back().second++;
    if (index == parent.items.size()) {
      open.pop_back();
      if (index > 0) new_line();
      out += parent.kind == Json::Kind::array ? ']' : '}';
      continue;
    }
    if (index > 0) out += ',';
    new_line();
    if (parent.kind == Json::Kind::object)
      out.append(engine::quote(parent.items[index]->key)).append(": ");
    start(*parent.items[index]);
  }
  return out += '\n';
}

}  // namespace sugi::formats::elk
