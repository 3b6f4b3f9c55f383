#include "daemon/supply.hpp"

#include <csignal>

#include "engine/log.hpp"

namespace sugi::daemon {

void Supply::load(const Settings& settings, bool strict,
                  std::function<void(const std::string&)> done) {
  constexpr int seconds_to_load = 60;
  if (load_) kill(load_->process.id, SIGKILL);
  load_ = std::make_unique<Load>(Load{{0, engine::FileDescriptor()}, settings, std::move(done)});
  try {
    load_->process = start_nursery(settings, strict);
  } catch (const std::runtime_error& error) {
    finish_load({error.what()});
    return;
  }
  load_->answer =
      loop_.ask(load_->process.control.get(), nullptr, [this](const Loop::Reply& reply) {
        finish_load(
            reply.parts.value_or(engine::Words{"the process that loads the plugins has died"}));
      });
  load_->timeout = loop_.after(seconds_to_load, [this] {
    kill(load_->process.id, SIGKILL);
    finish_load({"the plugins have not loaded in " + std::to_string(seconds_to_load) + " s"});
  });
}

void Supply::finish_load(const engine::Words& report) {
  const std::unique_ptr<Load> load = std::move(load_);
  load->answer.reset();
  if (report.size() != 3) {
    if (!ready()) retry_ = loop_.after(1, [this] { revive(); });
    load->done(engine::join(report, ""));
    return;
  }
  settings_ = load->settings;
  pipelines_json_ = report[0];
  entries_json_ = report[1];
  edition_ = report[2];
  death_.reset();
  control_ = std::move(load->process.control);
  death_ = loop_.on_readable(control_.get(), [this] {
    engine::warn("the process that forks workers has died; starting another");
    death_.reset();
    control_ = engine::FileDescriptor();
    revive();
  });
  ++nurseries_;
  discard_idle();
  load->done("");
  on_ready_();
}

// The files may have gone bad since they were loaded, and most pipelines are better than none.
void Supply::revive() {
  if (ready() || load_) return;
  load(settings_, false, [](const std::string& error) {
    if (!error.empty()) engine::log(engine::Level::error, error);
  });
}

std::optional<Worker> Supply::take_worker() {
  restock(1);
  if (idle_.empty()) return std::nullopt;
  Worker worker = std::move(idle_.front());
  idle_.pop_front();
  return worker;
}

void Supply::take_back(Worker worker) {
  if (worker.nursery == nurseries_) idle_.push_front(std::move(worker));
}

void Supply::restock(int wanted) try {
  while (ready() && std::ssize(idle_) < wanted) {
    auto channel = make_socket_pair();
    auto lifeline = make_socket_pair();
    if (!send_line(control_.get(), {std::move(channel.second), std::move(lifeline.second)})) return;
    idle_.push_back({{std::move(channel.first), std::move(lifeline.first)}, nurseries_});
  }
} catch (const std::runtime_error& error) {
  engine::warn(error.what());
}

}  // namespace sugi::daemon
