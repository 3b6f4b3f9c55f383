// The server's side of the nursery: keeps one alive, replaces it on a reload, and holds idle
// workers so that a request need not wait for a fork.
#pragma once

#include <deque>

#include "daemon/loop.hpp"
#include "daemon/nursery.hpp"

namespace sugi::daemon {

class Supply {
 public:
  /// `on_ready` is called whenever a new nursery has taken over.
  Supply(Loop& loop, std::function<void()> on_ready)
      : loop_(loop), on_ready_(std::move(on_ready)) {}

  /// Starts a nursery, which takes over once it has loaded everything. `done` gets its error, or
  /// an empty string. Gives up any load that is still under way.
  void load(const Settings& settings, bool strict, std::function<void(const std::string&)> done);

  bool ready() const { return static_cast<bool>(control_); }
  /// Those of the last nursery that loaded.
  const Settings& settings() const { return settings_; }
  const std::string& pipelines_json() const { return pipelines_json_; }
  const std::string& entries_json() const { return entries_json_; }

  /// The socket of an idle worker, who may have died unnoticed. Empty if none can be had.
  engine::FileDescriptor take_worker();
  /// Orders workers in the place of those taken.
  void restock();
  /// For when one idle worker has proved dead, as others are then likely to be.
  void discard_idle() { idle_.clear(); }

 private:
  struct Load {
    NurseryProcess process;
    Settings settings;
    std::function<void(const std::string&)> done;
    Wait answer{}, timeout{};
  };

  void finish_load(const engine::Words& report);
  void revive();

  Loop& loop_;
  std::function<void()> on_ready_;
  Settings settings_;
  std::string pipelines_json_, entries_json_;
  engine::FileDescriptor control_;
  std::deque<engine::FileDescriptor> idle_;
  std::unique_ptr<Load> load_;
  Wait death_, retry_;
};

}  // namespace sugi::daemon
