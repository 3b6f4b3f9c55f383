#include "command/remote.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "http/client.hpp"
#include "http/formats.hpp"

namespace sugi::command {
namespace {

constexpr double seconds_for_an_answer = 300;

bool is_served(const std::string& format) {
  return job::find_writer(format) != nullptr ||
         std::ranges::count(http::painted_formats, format, &http::ServedFormat::name) > 0;
}

bool has_usual_limits(engine::Limits limits) {
  engine::Limits usual;
  return std::ranges::equal(limits.all(), usual.all(), {}, &engine::Limit::value,
                            &engine::Limit::value);
}

// The daemon opens no file. A false alarm only costs a layout here; UTF-16 is not looked into.
bool may_name_files(std::string_view text) {
  const std::string lower = engine::lower_case(text);
  const std::array<std::string_view, 5> signs{"image", "shapefile", "fontpath", "<img", {"\0", 1}};
  return std::ranges::any_of(
      signs, [&](std::string_view sign) { return lower.find(sign) != std::string::npos; });
}

std::string query_for(const Arguments& arguments, const job::Input& input) {
  engine::Words pairs;
  const auto add = [&](const std::string& key, const std::string& value) {
    pairs.push_back(http::percent_encode(key) + "=" + http::percent_encode(value));
  };
  const graphviz::Settings& flags = arguments.graphviz;
  for (const auto& [name, value] : flags.graph_attributes) add("graph-attribute-" + name, value);
  for (const auto& [name, value] : flags.node_attributes) add("node-attribute-" + name, value);
  for (const auto& [name, value] : flags.edge_attributes) add("edge-attribute-" + name, value);
  for (const std::string& override : arguments.overrides) add("set", override);
  if (!flags.engine.empty()) add("layout", flags.engine);
  if (flags.input_scale > 0) add("scale", engine::number_text(flags.input_scale));
  if (flags.invert_y) add("invert-y", "true");
  if (!arguments.pipeline.empty()) add("pipeline", arguments.pipeline);
  if (arguments.time_limit) add("time-limit", engine::number_text(*arguments.time_limit));
  if (arguments.run.check) add("check", "true");
  if (arguments.stats) add("stats", "true");
  add("seed", std::to_string(arguments.run.seed));
  add("name", input.text.name);
  return engine::join(pairs, "&");
}

std::vector<http::Response> ask(const Arguments& arguments, const job::Input& input) {
  http::Request request{"POST", "", {{"Expect", "100-continue"}}, input.text.bytes};
  if (const char* token = std::getenv("SUGI_TOKEN"))
    request.fields.emplace_back("Authorization", std::string("Bearer ") + token);
  const std::string type(input.reader != nullptr ? input.reader->name : "graphviz");
  std::vector<http::Response> responses;
  for (const std::string& format : arguments.formats) {
    request.target = "/" + engine::join({type, format}, "/") + "?" + query_for(arguments, input);
    responses.push_back(http::Client(arguments.server).exchange(request, seconds_for_an_answer));
    if (responses.back().status != 200) break;
  }
  return responses;
}

// Bad input is run again here, which gives the usual message and whatever dot would still draw.
void report_refusal(const Arguments& arguments, const http::Response& response, bool known_here) {
  const std::string prefix = "Error " + std::to_string(response.status) + ": ";
  const bool ours = response.body.starts_with(prefix) && response.body.ends_with('\n');
  const std::string cause =
      ours ? response.body.substr(prefix.size(), response.body.size() - prefix.size() - 1)
           : "status " + std::to_string(response.status);
  const bool layout_failed = ours && response.status >= 500 && response.status != 503;
  if (layout_failed || !known_here) engine::fail_at(arguments.server, cause);
  if (response.status != 400 || !ours)
    engine::warn("the server at " + arguments.server + " refused (" + cause +
                 "); laying the graph out here");
}

// The daemon's fields hold the figures of one graph, and may cut warnings short.
bool is_whole(const Arguments& arguments, const http::Response& response) {
  const std::string graphs = http::field(response.fields, "Sugi-Graphs");
  const bool late = !http::field(response.fields, "Sugi-Time-Limit-Reached").empty();
  if (graphs.empty() || (graphs != "1" && (arguments.automatic_paths || arguments.stats)))
    return false;
  // Two searches that were cut short need not have reached the same layout.
  if (arguments.formats.size() > 1 && (late || graphs != "1")) return false;
  return !http::field(response.fields, "Sugi-Warnings").ends_with("...");
}

}  // namespace

bool may_use_server(const Arguments& arguments) {
  const graphviz::Settings& flags = arguments.graphviz;
  const bool own_pipeline =
      !arguments.pipeline.empty() &&
      (!engine::is_plain_name(arguments.pipeline) || engine::is_file(arguments.pipeline));
  const bool own_files = own_pipeline || !arguments.plugin_dirs.empty() ||
                         !arguments.uses.empty() || !arguments.trace.empty() ||
                         !flags.hint_name.empty() || !flags.libraries.empty() ||
                         !flags.file_path.empty();
  return !arguments.server.empty() && !own_files && flags.keep_positions == 0 && !flags.reduce &&
         arguments.log_level >= engine::Level::warning && has_usual_limits(arguments.run.limits) &&
         std::ranges::all_of(arguments.formats, is_served);
}

std::optional<engine::Words> draw_on_server(const Arguments& arguments, const job::Input& input,
                                            bool known_here) {
  if (input.ord || may_name_files(input.text.bytes) ||
      may_name_files(http::percent_decode(query_for(arguments, {}))))
    return std::nullopt;
  std::vector<http::Response> responses;
  try {
    responses = ask(arguments, input);
  } catch (const std::runtime_error& error) {
    engine::warn("no daemon answers at " + std::string(error.what()) +
                 "; laying the graph out here");
    return std::nullopt;
  }
  if (responses.back().status != 200) {
    report_refusal(arguments, responses.back(), known_here);
    return std::nullopt;
  }
  engine::Words drawings;
  for (http::Response& response : responses) {
    if (known_here && !is_whole(arguments, response)) return std::nullopt;
    drawings.push_back(std::move(response.body));
  }
  const http::Fields& fields = responses.front().fields;
  if (arguments.log_level == engine::Level::warning)
    engine::write_all(STDERR_FILENO, http::percent_decode(http::field(fields, "Sugi-Warnings")));
  if (const std::string stats = http::field(fields, "Sugi-Stats"); !stats.empty())
    engine::write_all(STDERR_FILENO, stats + "\n");
  return drawings;
}

}  // namespace sugi::command
