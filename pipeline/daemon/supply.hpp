// The server's side of the nursery: keeps one alive, replaces it on a reload, and holds idle
// workers so that a request need not wait for a fork.
#pragma once

#include <deque>

#include "daemon/loop.hpp"
#include "daemon/nursery.hpp"
#include "daemon/wire.hpp"

namespace sugi::daemon {

struct Worker {
  Line line;
  int nursery;  ///< counts the nurseries
};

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
  /// As `edition_of_process` gives it.
  const std::string& edition() const { return edition_; }

  /// An idle worker, who may have died unnoticed. Nothing if none can be had.
  std::optional<Worker> take_worker();
  void take_back(Worker worker);
  /// Orders workers until this many are idle.
  void restock(int wanted);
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
  std::string pipelines_json_, entries_json_, edition_;
  engine::FileDescriptor control_;
  int nurseries_ = 0;
  std::deque<Worker> idle_;  // the last used first
  std::unique_ptr<Load> load_;
  Wait death_, retry_;
};

}  // namespace sugi::daemon
