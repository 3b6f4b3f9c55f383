#include "daemon/service.hpp"

#include <array>
#include <cmath>
#include <ctime>
#include <memory>

#include "daemon/caching.hpp"
#include "daemon/errors.hpp"
#include "engine/log.hpp"
#include "formats/format.hpp"

namespace sugi::daemon {
namespace {

using http::Refusal;

constexpr std::string_view page =
#include "page.inc"
    ;
// The page shows drawings as images, in which no script runs.
constexpr const char* page_policy =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src blob: "
    "data:; "
    "connect-src 'self'; frame-ancestors 'none'";
constexpr const char* no_script_policy = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

struct Route {
  std::string name;
  engine::Words methods;
};

bool is_diagram_type(const std::string& word) {
  for (const formats::Reader& reader : formats::readers())
    if (reader.name == word) return true;
  return word == "graphviz" || word == "dot";
}

Route route_of(const http::Request& request) {
  const engine::Words path = request.path();
  if (request.method.empty()) return {"other", {}};
  if (path.empty()) return {request.method == "POST" ? "draw" : "page", {"GET", "HEAD", "POST"}};
  if (engine::has({"health", "healthz", "v1/health"}, engine::join(path, "/")))
    return {"health", {"GET", "HEAD"}};
  if (path.size() == 1 && engine::has({"pipelines", "phases", "metrics"}, path[0]))
    return {path[0], {"GET", "HEAD"}};
  if (path.size() > 3 || !is_diagram_type(path[0])) return {"other", {}};
  return {"draw", path.size() == 3 ? engine::Words{"GET", "HEAD"} : engine::Words{"POST"}};
}

// Takes as long wherever the first difference is.
bool holds_token(const std::string& authorization, const std::string& token) {
  const std::string scheme = "bearer ";
  if (!engine::lower_case(authorization).starts_with(scheme)) return false;
  const std::string given = authorization.substr(scheme.size());
  std::size_t difference = given.size() ^ token.size();
  for (std::size_t at = 0; at < given.size(); ++at)
    difference |= static_cast<unsigned char>(given[at] ^ token[at % token.size()]);
  return difference == 0;
}

void add_advice(const http::Request& request, http::Response& response) {
  if (response.status == 401) response.fields.emplace_back("WWW-Authenticate", "Bearer");
  if (response.status == 405)
    response.fields.emplace_back("Allow", engine::join(route_of(request).methods, ", "));
  if (response.status == 503) response.fields.emplace_back("Retry-After", "1");
}

// The serving process sets no locale, so days and months have their English names.
std::string now_as(const char* format) {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), format, gmtime_r(&now, &parts));
  return text.data();
}

// A third part of the path, or the query, may hold the user's graph.
std::string logged_target(const http::Request& request) {
  engine::Words path = request.path();
  if (path.size() > 2) path = {path[0], path[1], "..."};
  return engine::quote((request.method + " /" + engine::join(path, "/")).substr(0, 100));
}

}  // namespace

void Service::admit(const http::Request& head) {
  if (static_cast<int>(connections) > settings().connections)
    throw Refusal(503, "too many connections");
  const Route route = route_of(head);
  if (route.methods.empty()) throw Refusal(404, "no such route; draw by POST /graphviz/svg");
  if (head.method == "OPTIONS") return;
  if (!engine::has(route.methods, head.method))
    throw Refusal(405, "this route takes " + engine::enumerate(route.methods, "or"));
  const bool open = settings().token.empty() || route.name == "health" || route.name == "page";
  if (!open && !holds_token(http::field(head.fields, "Authorization"), settings().token))
    throw Refusal(401, "send the token as Authorization: Bearer TOKEN");
}

http::Response Service::fixed_answer(const std::string& route) {
  const http::Fields json{{"Content-Type", "application/json"}};
  if (route == "pipelines") return {200, supply().pipelines_json(), json};
  if (route == "phases") return {200, supply().entries_json(), json};
  if (route == "metrics")
    return {200,
            metrics_.text(dispatcher_.running(), dispatcher_.waiting(), connections),
            {{"Content-Type", "text/plain; version=0.0.4; charset=utf-8"}}};
  if (route == "page")
    return {
        200,
        std::string(page),
        {{"Content-Type", "text/html; charset=utf-8"}, {"Content-Security-Policy", page_policy}}};
  if (!supply().ready()) throw Refusal(503, "the workers are being restarted");
  return {200,
          R"({"status":"pass","version":{"sugi":")" SUGI_VERSION "\"}}\n",
          {{"Content-Type", "application/health+json"}}};
}

Wait Service::draw(const http::Request& request, const Dispatcher::Answer& answer) {
  const Caching caching(request, supply().edition(), !settings().token.empty());
  if (caching.is_fresh()) {
    answer(caching.not_modified());
    return nullptr;
  }
  struct Jobs {
    Wait drawing, painting;
  };
  const auto jobs = std::make_shared<Jobs>();
  const http::Request head{request.method, request.target, request.fields};
  // The answer comes only while the caller holds the jobs.
  jobs->drawing =
      dispatcher_.submit(request, [=, this, held = jobs.get()](http::Response response) {
        if (response.status >= 400) {
          held->painting = paint_error(head, std::move(response), answer);
          return;
        }
        caching.mark(response);
        answer(std::move(response));
      });
  return jobs;
}

Wait Service::paint_error(const http::Request& head, http::Response error,
                          const Dispatcher::Answer& answer) {
  const auto painting = error.status == 503 ? std::nullopt : request_to_paint(head, error);
  if (!painting || dispatcher_.is_full()) {
    answer(std::move(error));
    return nullptr;
  }
  return dispatcher_.submit(*painting, [error, answer](http::Response painted) {
    answer(painted.status == 200 ? with_painting(error, std::move(painted)) : error);
  });
}

Wait Service::handle(const http::Request& request, const Dispatcher::Answer& answer) {
  const Route route = route_of(request);
  if (request.method == "OPTIONS") {
    const std::string methods = engine::join(route.methods, ", ");
    answer({.fields = {{"Allow", methods},
                       {"Access-Control-Allow-Methods", methods},
                       {"Access-Control-Allow-Headers", "*, Authorization"}}});
    return nullptr;
  }
  if (route.name == "draw") return draw(request, answer);
  answer(fixed_answer(route.name));
  return nullptr;
}

void Service::conclude(const http::Request& request, http::Response& response,
                       const std::string& peer, double seconds) {
  const std::string cause =
      response.status >= 500 ? " " + engine::quote(message_of(response).substr(0, 300)) : "";
  if (response.status >= 400) {
    format_error(request, response);
    add_advice(request, response);
  }
  http::Fields& fields = response.fields;
  fields.emplace_back("Date", now_as("%a, %d %b %Y %T GMT"));
  if (http::field(fields, "Cache-Control").empty())
    fields.emplace_back("Cache-Control", "no-store");
  if (http::field(fields, "Content-Security-Policy").empty())
    fields.emplace_back("Content-Security-Policy", no_script_policy);
  fields.emplace_back("X-Content-Type-Options", "nosniff");
  if (!settings().allow_origin.empty()) {
    fields.emplace_back("Access-Control-Allow-Origin", settings().allow_origin);
    fields.emplace_back("Access-Control-Expose-Headers", "*");
  }
  metrics_.count_request(route_of(request).name, response.status, seconds);
  engine::log(
      cause.empty() ? engine::Level::info : engine::Level::warning,
      engine::join({now_as("%FT%TZ"), peer, logged_target(request), std::to_string(response.status),
                    std::to_string(response.body.size()) + " B",
                    engine::number_text(std::round(seconds * 1e4) / 10) + " ms" + cause},
                   " "));
}

}  // namespace sugi::daemon
