#include "command/trace.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cmath>

#include "command/output_file.hpp"
#include "command/sketch.hpp"
#include "job/stats.hpp"

namespace sugi::command {
namespace {

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>sugi trace</title>
<style>
  body { display: grid; grid-template-columns: repeat(auto-fill, minmax(24rem, 1fr)); gap: 12px;
         background: #f2f4f3; font: 14px/1.4 system-ui, sans-serif }
  figure { margin: 0; padding: 12px; border-radius: 8px; background: white }
  img { width: 100%; height: 24rem; object-fit: scale-down }
</style>
)";

class Trace {
 public:
  explicit Trace(std::string folder) : folder_(std::move(folder)) {
    std::string made = folder_.starts_with('/') ? "/" : "";
    for (const std::string& part : engine::split(folder_, '/'))
      if (mkdir(made.append(part).append("/").c_str(), ACCESSPERMS) != 0 && errno != EEXIST)
        engine::fail_with_errno("can't make the folder " + made);
    page_ = engine::FileDescriptor(open((folder_ + "/index.html").c_str(),
                                        O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE));
    add_to_page(page_start);
  }

  void add(const engine::Entry& entry, const Graph& graph, const engine::Words& facts,
           double seconds) {
    ++count_;
    std::string name = (count_ < 10 ? "0" : "") + std::to_string(count_) + "-";
    for (const char letter : entry.name) name += engine::is_plain_name({&letter, 1}) ? letter : '-';
    name += ".svg";
    OutputFile picture(folder_ + "/" + name);
    picture.write(sketch(graph, facts));
    picture.stage();
    picture.commit();

    std::string figures = engine::number_text(std::round(seconds * 1e5) / 100) + " ms";
    if (const auto crossings = job::crossings_of(graph, facts))
      figures += ", " + std::to_string(crossings->plain) +
                 (crossings->plain == 1 ? " crossing" : " crossings");
    add_to_page("<figure><figcaption><b>" + std::to_string(count_) + ". " +
                escape_markup(entry.name) + "</b>: " + figures + "</figcaption>\n<a href='" + name +
                "'><img src='" + name + "' alt='The graph after this phase'></a></figure>\n");
  }

 private:
  void add_to_page(std::string_view text) {
    if (!page_ || !engine::write_all(page_.get(), text))
      engine::fail_with_errno("can't write " + folder_ + "/index.html");
  }

  std::string folder_;
  engine::FileDescriptor page_;
  int count_ = 0;
};

}  // namespace

engine::Runner::Observer trace_into(const std::string& folder) {
  return [trace = std::make_shared<Trace>(folder)](
             const engine::Entry& entry, const GraphStore& store, const engine::Words& facts,
             double seconds) { trace->add(entry, store.graph(), facts, seconds); };
}

}  // namespace sugi::command
