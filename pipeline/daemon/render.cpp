#include "daemon/render.hpp"

#include "daemon/kroki.hpp"
#include "daemon/reuse.hpp"
#include "engine/json.hpp"
#include "engine/log.hpp"
#include "http/formats.hpp"
#include "job/job.hpp"

namespace sugi::daemon {
namespace {

using http::Refusal;
using http::ServedFormat;

// Proxies take few kilobytes of fields.
constexpr std::size_t longest_field = 1500;

ServedFormat choose_format(const std::string& name, const engine::Words& accepted) {
  std::vector<ServedFormat> served(http::painted_formats.begin(), http::painted_formats.end());
  for (const formats::Writer& writer : formats::writers())
    served.push_back({writer.name, writer.media_type});
  for (const std::string& type : name.empty() ? accepted : engine::Words())
    for (const ServedFormat& format : served)
      if (http::bare_media_type(format.media_type) == type) return format;
  engine::Words names;
  for (const ServedFormat& format : served)
    if (names.emplace_back(format.name) == engine::lower_case(name)) return format;
  throw Refusal(400, (name.empty() ? "Name an output format, in the path or by Accept"
                                   : "Unsupported output format: " + engine::quote(name)) +
                         ". Must be one of " + engine::enumerate(names, "or") + ".");
}

// What the options of a request add up to.
struct Order {
  job::Settings job;
  double time_limit;
  std::string name = "<stdin>";
  bool stats = false;

  bool add_attribute(const std::string& key, const std::string& value) {
    graphviz::Settings& to = job.graphviz;
    for (const auto& [prefix, list] : {std::pair{"graph-attribute-", &to.graph_attributes},
                                       std::pair{"node-attribute-", &to.node_attributes},
                                       std::pair{"edge-attribute-", &to.edge_attributes}}) {
      const std::size_t length = std::string_view(prefix).size();
      if (key.size() <= length || !engine::lower_case(key).starts_with(prefix)) continue;
      list->push_back({key.substr(length), value});
      return true;
    }
    return false;
  }

  // Kroki's clients pass on options that are meant for others, so an unknown one is no error.
  void apply(const std::string& given, const std::string& value, const Workshop& workshop) {
    const std::string key = engine::lower_case(given);
    const std::string where = "option " + key;
    if (key == "layout")
      job.graphviz.engine = value;
    else if (key == "scale")
      job.graphviz.input_scale = engine::parse_real(value, 0, 1e9, where);
    else if (key == "invert-y")
      job.graphviz.invert_y = engine::parse_flag(value, where);
    else if (key == "pipeline")
      job.pipeline = &workshop.pipelines.preset(value, where);
    else if (key == "set")
      job.overrides.push_back(value);
    else if (key == "seed")
      job.run.seed = engine::parse_integer(value, 0, 1e18, where);
    else if (key == "check")
      job.run.check = engine::parse_flag(value, where);
    else if (key == "stats")
      stats = engine::parse_flag(value, where);
    else if (key == "name")
      name = value;
    else if (key == "time-limit")
      time_limit = std::min(engine::parse_real(value, 0, 1e9, where), workshop.settings.time_limit);
    else if (!add_attribute(given, value))
      engine::warn("unknown option " + engine::quote(given) + " is ignored");
  }
};

// Returns nothing if Graphviz has logged an error.
std::optional<http::Response> draw(http::Request request, Workshop& workshop) {
  const Settings& settings = workshop.settings;
  const engine::Words accepted = request.accepted();
  Diagram diagram = read_diagram(std::move(request), settings.limits.bytes);
  const ServedFormat format = choose_format(diagram.format, accepted);
  const std::string type = engine::lower_case(diagram.type);
  const formats::Reader* reader =
      job::find_reader(type == "graphviz" ? "dot" : type, "diagram_type");

  Order order{.job = {.graphviz = {.file_access = false},
                      .run = {.threads = settings.threads,
                              .limits = settings.limits,
                              .progress = &workshop.progress}},
              .time_limit = settings.time_limit};
  for (const auto& [key, value] : diagram.options) order.apply(key, value, workshop);
  workshop.limit_time(order.time_limit);
  const engine::Clock::time_point deadline = order.job.run.deadline =
      engine::after(order.time_limit);

  http::Response response{.fields = {{"Content-Type", std::string(format.media_type)}}};
  if (order.stats)
    order.job.stats = [&](const std::string& json) {
      if (http::field(response.fields, "Sugi-Stats").empty())
        response.fields.emplace_back("Sugi-Stats", json);
    };
  const std::string format_name(format.name);
  job::Job job(std::move(order.job), {format_name}, workshop.pipelines);
  job::Output output(format_name, [&](std::string_view bytes) { response.body += bytes; });
  const bool suspect = may_leave_traces(diagram, format.name);
  int graphs = 0;
  job.draw({{order.name, std::move(diagram.source)}, reader}, [&](const auto& write) {
    ++graphs;
    write(std::array{&output});
  });
  output.finish();
  if (job.had_errors()) return std::nullopt;
  if (graphs == 0) throw Refusal(400, "the source holds no graph");
  response.fields.emplace_back("Sugi-Graphs", std::to_string(graphs));
  if (engine::Clock::now() >= deadline)
    response.fields.emplace_back("Sugi-Time-Limit-Reached", "true");
  workshop.fit_for_reuse = !suspect && !job.ran_third_party() && !left_traces(response.body);
  return response;
}

http::Response draw_with_messages(http::Request request, Workshop& workshop) {
  static std::string messages;
  messages.clear();
  engine::set_log_level(engine::Level::warning);
  engine::divert_log([](std::string_view line) {
    if (messages.size() < 16 * longest_field) messages += line;
  });
  std::optional<http::Response> response = draw(std::move(request), workshop);
  if (!response) {
    const std::string_view mark = "Error: ";
    const std::size_t start = messages.find(mark);
    return {400, start == std::string::npos ? messages : messages.substr(start + mark.size())};
  }
  if (messages.empty()) return std::move(*response);
  workshop.fit_for_reuse = false;
  std::string encoded = http::percent_encode(messages);
  if (encoded.size() > longest_field)
    encoded = http::percent_encode(messages.substr(0, longest_field / 3) + "...");
  response->fields.emplace_back("Sugi-Warnings", encoded);
  return std::move(*response);
}

}  // namespace

http::Response render(http::Request request, Workshop& workshop) {
  const std::string cap =
      "; a worker may use " + std::to_string(workshop.settings.memory_mib) + " MiB";
  try {
    return draw_with_messages(std::move(request), workshop);
  } catch (const Refusal& refusal) {
    return {refusal.status, refusal.what()};
  } catch (const std::bad_alloc&) {
    return {507, "out of memory" + cap};
  } catch (const engine::Fault& fault) {
    const std::string message = fault.what();
    return message.ends_with("out of memory") ? http::Response{507, message + cap}
                                              : http::Response{500, message};
  } catch (const std::runtime_error& error) {
    return {400, error.what()};
  } catch (const std::exception& error) {
    return {500, error.what()};
  }
}

}  // namespace sugi::daemon
