// Kroki's JSON body.
#include <nlohmann/json.hpp>

#include "daemon/kroki.hpp"

namespace sugi::daemon {
namespace {

using http::Refusal;
using Json = nlohmann::json;

std::string text_field(const Json& body, const std::string& name) {
  const auto found = body.find(name);
  if (found == body.end() || found->is_null()) return "";
  if (!found->is_string()) throw Refusal(400, "Field " + name + " must be a string.");
  return found->get<std::string>();
}

void add_option(const std::string& name, const Json& value, http::Fields& options) {
  if (value.is_structured())
    throw Refusal(400, "Option " + name + " must be a string, a number, true or false.");
  if (!value.is_null())
    options.emplace_back(name, value.is_string() ? value.get<std::string>() : value.dump());
}

void add_options(const Json& given, http::Fields& options) {
  if (given.is_null()) return;
  if (!given.is_object()) throw Refusal(400, "Field diagram_options must be an object.");
  for (const auto& option : given.items()) {
    if (!option.value().is_array())
      add_option(option.key(), option.value(), options);
    else
      for (const Json& value : option.value()) add_option(option.key(), value, options);
  }
}

Json parse(const std::string& body) try {
  return Json::parse(body);
} catch (const Json::exception& error) {
  const std::string cause = error.what();
  throw Refusal(400, "Request body is not JSON: " + cause.substr(cause.find("] ") + 2, 300));
}

}  // namespace

void read_envelope(std::string body, bool may_be_graph, Diagram& diagram) {
  if (may_be_graph && body.find("\"diagram_source\"") == std::string::npos) {
    diagram.source = std::move(body);
    return;
  }
  Json json = parse(body);
  if (!json.is_object()) throw Refusal(400, "Request body must be a JSON object.");
  diagram.source = may_be_graph && !json.contains("diagram_source")
                       ? std::move(body)
                       : text_field(json, "diagram_source");
  if (diagram.source.empty()) throw Refusal(400, "Field diagram_source must not be empty.");
  if (diagram.type.empty()) diagram.type = text_field(json, "diagram_type");
  if (diagram.type.empty()) throw Refusal(400, "Field diagram_type must not be empty.");
  if (diagram.format.empty()) diagram.format = text_field(json, "output_format");
  add_options(json["diagram_options"], diagram.options);
}

}  // namespace sugi::daemon
