#include "engine/call.hpp"

#include <algorithm>
#include <cstring>
#include <list>

#include "engine/crash.hpp"
#include "engine/log.hpp"

namespace sugi::engine {
namespace {

// What a phase and its sorters have in common. The first failure is the cause of all others.
struct Shared {
  const Services& services;
  PhaseReport& report;
  std::mutex mutex{};
  std::exception_ptr failure{};
};

bool is_permutation(std::span<const Id> order) {
  std::vector<bool> seen(order.size());
  for (const Id vertex : order) {
    if (vertex < 0 || vertex >= std::ssize(order) || seen[vertex]) return false;
    seen[vertex] = true;
  }
  return true;
}

// One entry with its values, for the length of a phase.
class Call {
 public:
  Call(const Step& step, Shared& shared) : step_(step), entry_(*step.entry), shared_(shared) {
    for (const Value& value : step.values)
      for (const Step& sorter : value.sorter) sorters_.emplace_back(sorter, shared);
    if (!entry_.is_sorter() || entry_.raw.create == nullptr || shared.failure) return;
    created_ = guard([&] { return entry_.raw.create(&context_, &state_); }) == SUGI_OK;
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() {
    if (!created_ || entry_.raw.destroy == nullptr) return;
    const Running running(entry_.name.c_str(), false);
    entry_.raw.destroy(state_);
  }

  void run(const Graph& graph) {
    if (!shared_.failure) guard([&] { return entry_.raw.run(&context_, graph.raw()); });
  }

 private:
  static Call& of(const sugi_context* context) { return *static_cast<Call*>(context->host_data); }

  // A built-in entry fails only on an input that it cannot take, or for want of memory.
  void fail(const std::string& cause) {
    const std::lock_guard lock(shared_.mutex);
    if (shared_.failure) return;
    const std::string message = entry_.name + " failed: " + cause;
    shared_.failure = entry_.built_in && cause != "out of memory"
                          ? std::make_exception_ptr(std::runtime_error(message))
                          : std::make_exception_ptr(Fault(message));
  }

  // No exception should cross the boundary, but one written without the wrapper may let it.
  template <class Action>
  std::int32_t guard(const Action& action) {
    const Running running(entry_.name.c_str(), !entry_.is_sorter());
    try {
      if (action() == SUGI_OK) return SUGI_OK;
      fail("it gave no cause");
    } catch (const std::exception& error) {
      fail(error.what());
    } catch (...) {
      fail("threw something that is not a std::exception");
    }
    return SUGI_FAILED;
  }

  const Value& value(const char* name) {
    for (const Value& value : step_.values)
      if (std::strcmp(value.option->name, name) == 0) return value;
    fail("it reads the option " + quote(name) + ", which it does not declare");
    static const Value missing;
    return missing;
  }

  static std::int32_t sort(const sugi_sorter* sorter, const sugi_sort_problem* problem, Id* order) {
    Call& self = *static_cast<Call*>(sorter->host_data);
    return self.guard([&]() -> std::int32_t {
      const Entry& entry = self.entry_;
      const bool checked = !entry.built_in || self.shared_.services.settings.check;
      const std::span result(order, problem->free_count);
      if (checked) std::ranges::fill(result, none);
      if (entry.raw.sort(&self.context_, self.state_, problem, order) != SUGI_OK)
        return SUGI_FAILED;
      if (checked && !is_permutation(result))
        throw Fault("its order does not hold each free vertex exactly once");
      return SUGI_OK;
    });
  }

  static const sugi_sorter* find_sorter(const sugi_context* context, const char* option) {
    const Value& value = of(context).value(option);
    for (const Call& sorter : of(context).sorters_)
      if (&sorter.step_ == value.sorter.data()) return &sorter.sorter_;
    of(context).fail("its option " + quote(option) + " is not a sorter");
    static const sugi_sorter failing{
        sizeof(sugi_sorter), nullptr,
        [](const sugi_sorter*, const sugi_sort_problem*, Id*) -> Id { return SUGI_FAILED; }};
    return &failing;
  }

  static void log(const sugi_context* context, std::int32_t level, const char* message) {
    Call& self = of(context);
    const std::string line = self.entry_.name + ": " + (message != nullptr ? message : "");
    const std::lock_guard lock(self.shared_.mutex);
    if (level >= SUGI_LOG_WARNING)
      self.shared_.services.warn(line);
    else
      engine::log(level == SUGI_LOG_INFO ? Level::info : Level::debug, line);
  }

  static void report(const sugi_context* context, const char* name, double value) {
    Call& self = of(context);
    PhaseReport& report = self.shared_.report;
    const std::lock_guard lock(self.shared_.mutex);
    (self.entry_.is_sorter() ? report.sorters[self.entry_.name] : report.figures)[name] = value;
  }

  static void progress(const sugi_context* context, double fraction) {
    Progress* shown = of(context).shared_.services.settings.progress;
    if (shown != nullptr && !of(context).entry_.is_sorter()) shown->fraction = fraction;
  }

  static std::int32_t expired(const sugi_context* context) {
    const Clock::time_point deadline = of(context).shared_.services.settings.deadline;
    return deadline != Clock::time_point::max() && Clock::now() >= deadline ? 1 : 0;
  }

  const Step& step_;
  const Entry& entry_;
  Shared& shared_;
  std::list<Call> sorters_;
  void* state_ = nullptr;
  bool created_ = false;
  sugi_sorter sorter_{sizeof(sugi_sorter), this, sort};
  sugi_context context_{
      .size = sizeof(sugi_context),
      .threads = shared_.services.pool.threads(),
      .seed = shared_.services.seed,
      .host_data = this,
      .number = [](const sugi_context* self,
                   const char* name) { return of(self).value(name).number; },
      .text = [](const sugi_context* self,
                 const char* name) { return of(self).value(name).text.c_str(); },
      .sorter = find_sorter,
      .log = log,
      .fail = [](const sugi_context* self,
                 const char* cause) { of(self).fail(cause != nullptr ? cause : ""); },
      .report = report,
      .progress = progress,
      .expired = expired,
      .parallel_for =
          [](const sugi_context* self, Id count, ThreadPool::Task task, void* data) {
            of(self).shared_.services.pool.parallel_for(count, task, data);
          }};
};

}  // namespace

void call_phase(const Step& step, const Graph& graph, const Services& services,
                PhaseReport& report) {
  Shared shared{services, report};
  Call(step, shared).run(graph);
  if (shared.failure) std::rethrow_exception(shared.failure);
}

}  // namespace sugi::engine
