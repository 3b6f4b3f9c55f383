#include "engine/conditions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/model/nested_columns.hpp>

#include "engine/error.hpp"

namespace sugi::engine {
namespace {

constexpr std::string_view attribute_prefix = "attribute ";

bool has_attribute(const Graph& graph, const char* name) {
  return !graph.attribute(settings::table, 0, name).empty();
}

bool asks_for_packing(const Graph& graph) {
  const std::string pack = lower_case(graph.attribute(settings::table, 0, "pack"));
  return has_attribute(graph, "packmode") || !(pack.empty() || pack == "false" || pack == "no");
}

// `compress` reaches the placement as `settings::max_width`, and needs no step of its own.
bool asks_for_ratio(const Graph& graph) {
  return has_attribute(graph, "ratio") &&
         graph.attribute(settings::table, 0, "ratio") != "compress";
}

bool has_free_ports(const Graph& graph) {
  return std::ranges::any_of(graph.read(ports::freedom), [](PortFreedom freedom) {
    return freedom != PortFreedom::fixed_position;
  });
}

// Where frames are required, the host may nest any cluster.
bool has_nested_cluster(const Graph& graph) {
  return std::ranges::count(graph.read(clusters::nested), true) > 0 ||
         (graph.setting(nested::frames_required) && graph.rows(clusters::table) > 1);
}

struct Condition {
  const char* name;
  bool is_request;
  bool (*holds)(const Graph& graph);
};

constexpr std::array known{
    Condition{"aspect", true, [](const Graph& graph) { return has_attribute(graph, "aspect"); }},
    Condition{"concentrate", true,
              [](const Graph& graph) { return graph.setting(settings::concentrate); }},
    Condition{"pack", true, asks_for_packing},
    Condition{"ratio", true, asks_for_ratio},
    Condition{"nested", true, has_nested_cluster},
    Condition{"partitions", true,
              [](const Graph& graph) { return graph.written(nodes::partition); }},
    Condition{"cluster-order", true,
              [](const Graph& graph) { return graph.written(clusters::keep_order); }},
    Condition{"pack-aspect", false,
              [](const Graph& graph) { return !std::isnan(graph.setting(settings::pack_aspect)); }},
    Condition{"orthogonal", false,
              [](const Graph& graph) {
                return graph.setting(settings::edge_style) == EdgeStyle::orthogonal;
              }},
    Condition{"clusters", false,
              [](const Graph& graph) { return graph.rows(clusters::table) > 1; }},
    Condition{"ports", false, [](const Graph& graph) { return graph.rows(ports::table) > 0; }},
    Condition{"free-ports", false, has_free_ports},
};

std::string parse_condition(const Yaml& condition) {
  if (condition.kind == Yaml::Kind::map && !condition.items.empty()) {
    condition.allow_keys({"attribute"});
    return std::string(attribute_prefix) +
           condition.items.front().expect(Yaml::Kind::scalar, "attribute").text;
  }
  const std::string& name = condition.expect(Yaml::Kind::scalar, "a condition").text;
  Words names;
  for (const Condition& candidate : known) names.emplace_back(candidate.name);
  if (has(names, name)) return name;
  names.emplace_back("{attribute: NAME}");
  fail_at(condition.where, "unknown condition " + quote(name) + suggest(name, names));
}

bool holds(const Graph& graph, const std::string& name) {
  for (const Condition& condition : known)
    if (name == condition.name) return condition.holds(graph);
  return has_attribute(graph, name.c_str() + attribute_prefix.size());
}

}  // namespace

Words parse_conditions(const Yaml& when) {
  if (when.kind != Yaml::Kind::list) return {parse_condition(when)};
  Words conditions;
  for (const Yaml& condition : when.items) conditions.push_back(parse_condition(condition));
  return conditions;
}

std::string conditions_as_yaml(const Words& conditions) {
  Words parts = conditions;
  for (std::string& part : parts)
    if (part.starts_with(attribute_prefix))
      part = "{attribute: " + quote(part.substr(attribute_prefix.size())) + "}";
  return parts.size() == 1 ? parts.front() : "[" + join(parts, ", ") + "]";
}

bool meets(const Graph& graph, const Words& conditions) {
  return conditions.empty() || std::ranges::any_of(conditions, [&](const std::string& name) {
           return holds(graph, name);
         });
}

Words requests_of(const Graph& graph) {
  Words requests;
  for (const Condition& condition : known)
    if (condition.is_request && condition.holds(graph)) requests.emplace_back(condition.name);
  return requests;
}

}  // namespace sugi::engine
