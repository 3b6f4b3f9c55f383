#include "daemon/metrics.hpp"

#include <unistd.h>

#include "engine/files.hpp"

namespace sugi::daemon {
namespace {

using engine::number_text;

double resident_bytes() {
  const engine::Words pages = engine::split(engine::read_file("/proc/self/statm"));
  return engine::parse_number(pages.at(1)).value_or(0) * getpagesize();
}

class Exposition {
 public:
  Exposition& family(const std::string& name, const std::string& type, const std::string& help) {
    name_ = name;
    text_ += "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n";
    return *this;
  }
  Exposition& sample(const std::string& suffix, double value) {
    text_ += name_ + suffix + " " + number_text(value) + "\n";
    return *this;
  }
  void gauge(const std::string& name, const std::string& help, double value) {
    family(name, "gauge", help).sample("", value);
  }
  const std::string& text() const { return text_; }

 private:
  std::string name_;
  std::string text_;
};

}  // namespace

void Metrics::count_request(const std::string& route, int status, double seconds) {
  ++requests_[{route, status}];
  if (route != "draw") return;
  ++drawn_;
  drawing_seconds_ += seconds;
  for (std::size_t bucket = 0; bucket < bounds.size(); ++bucket)
    if (seconds <= bounds[bucket]) ++drawn_within_[bucket];
}

std::string Metrics::text(std::size_t running, std::size_t waiting, std::size_t connections) const {
  Exposition out;
  out.family("sugid_requests_total", "counter",
             "Requests by route and status; 499 if the client left.");
  for (const auto& [key, count] : requests_)
    out.sample("{route=\"" + key.first + "\",code=\"" + std::to_string(key.second) + "\"}", count);
  out.family("sugid_draw_seconds", "histogram", "Time to answer a drawing request.");
  for (std::size_t bucket = 0; bucket < bounds.size(); ++bucket)
    out.sample("_bucket{le=\"" + number_text(bounds[bucket]) + "\"}", drawn_within_[bucket]);
  out.sample("_bucket{le=\"+Inf\"}", drawn_)
      .sample("_sum", drawing_seconds_)
      .sample("_count", drawn_);
  out.family("sugid_reloads_total", "counter", "Reloads by result.");
  out.sample("{result=\"ok\"}", reloads_).sample("{result=\"failed\"}", failed_reloads_);
  out.gauge("sugid_jobs_running", "Layouts under way.", running);
  out.gauge("sugid_jobs_waiting", "Layouts in the queue.", waiting);
  out.gauge("sugid_connections", "Open connections.", connections);
  out.gauge("process_resident_memory_bytes", "Memory of the serving process.", resident_bytes());
  return out.text();
}

}  // namespace sugi::daemon
