#include "daemon/supply.hpp"

#include <csignal>

#include "daemon/wire.hpp"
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
  if (report.size() != 2) {
    if (!ready()) retry_ = loop_.after(1, [this] { revive(); });
    load->done(engine::join(report, ""));
    return;
  }
  settings_ = load->settings;
  pipelines_json_ = report[0];
  entries_json_ = report[1];
  death_.reset();
  control_ = std::move(load->process.control);
  death_ = loop_.on_readable(control_.get(), [this] {
    engine::warn("the process that forks workers has died; starting another");
    death_.reset();
    control_ = engine::FileDescriptor();
    revive();
  });
  discard_idle();
  restock();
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

engine::FileDescriptor Supply::take_worker() {
  if (idle_.empty()) restock();
  if (idle_.empty()) return engine::FileDescriptor();
  engine::FileDescriptor worker = std::move(idle_.front());
  idle_.pop_front();
  return worker;
}

void Supply::restock() try {
  while (ready() && std::ssize(idle_) < settings_.workers) {
    auto [ours, theirs] = make_socket_pair();
    if (!send_descriptor(control_.get(), theirs.get())) return;
    idle_.push_back(std::move(ours));
  }
} catch (const std::runtime_error& error) {
  engine::warn(error.what());
}

}  // namespace sugi::daemon
