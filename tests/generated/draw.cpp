#include "generated/draw.hpp"

#include <list>
#include <memory>
#include <stdexcept>

#include "engine/log.hpp"

namespace sugi::testing {

engine::Pipelines& presets() {
  static engine::Pipelines pipelines;
  static const engine::Words problems = pipelines.freeze();
  if (!problems.empty()) throw std::logic_error(problems.front());
  return pipelines;
}

Result draw(job::Input input, const std::vector<std::string>& formats, job::Settings settings) {
  Result result;
  engine::divert_log([&](std::string_view line) { result.warnings += line; });
  const std::shared_ptr<void> restore(nullptr, [](void*) { engine::divert_log(nullptr); });
  settings.run.check = true;
  job::Job job(std::move(settings), formats, presets());
  std::list<job::Output> outputs;
  std::vector<job::Output*> all;
  all.reserve(formats.size());
  for (const std::string& format : formats) {
    std::string* kept = all.empty() ? &result.output : format == "svg" ? &result.svg : nullptr;
    all.push_back(&outputs.emplace_back(format, [kept](std::string_view bytes) {
      if (kept != nullptr) *kept += bytes;
    }));
  }
  job.draw(std::move(input), [&](const auto& write) { write(all); });
  for (job::Output& output : outputs) output.finish();
  if (job.had_errors()) throw std::runtime_error(result.warnings);
  return result;
}

}  // namespace sugi::testing
