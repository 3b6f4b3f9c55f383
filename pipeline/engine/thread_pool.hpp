// Threads for parallel_for. None is started before there is work for it, and calls may nest.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

namespace sugi::engine {

/// The processors that this process may use.
int available_threads();

class ThreadPool {
 public:
  /// Must not throw.
  using Task = void (*)(void* data, std::int32_t index);

  /// `threads` counts the caller.
  explicit ThreadPool(int threads) : threads_(threads) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  int threads() const { return threads_; }
  void parallel_for(std::int32_t count, Task task, void* data);
  /// From now on the caller runs tasks itself, until they have taken this long in all.
  void work_alone_for(std::chrono::nanoseconds time) { alone_for_ = time.count(); }

 private:
  struct Batch;

  void work_alone(Batch& batch);
  void start_workers(std::int32_t wanted);
  bool help(std::unique_lock<std::mutex>& lock, std::uint64_t after);

  int threads_;
  std::atomic<std::int64_t> alone_for_ = 0;  // nanoseconds
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Batch*> open_;  // oldest first
  std::vector<std::thread> workers_;
  std::uint64_t batches_ = 0;
  bool stopping_ = false;
};

}  // namespace sugi::engine
