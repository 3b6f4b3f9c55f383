#include "engine/thread_pool.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>

#include "engine/crash.hpp"

namespace sugi::engine {

int available_threads() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

struct ThreadPool::Batch {
  std::int32_t count;
  Task task;
  void* data;
  std::atomic<std::int64_t> next{0};
  // Guarded by the pool's mutex.
  std::uint64_t serial = 0;
  int helpers = 0;

  void drain() {
    for (std::int64_t index = next++; index < count; index = next++)
      task(data, static_cast<std::int32_t>(index));
  }
};

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::start_workers(std::int32_t wanted) try {
  while (std::ssize(workers_) < std::min(wanted, threads_ - 1)) {
    workers_.emplace_back([this] {
      const SignalStack stack;
      std::unique_lock lock(mutex_);
      while (!stopping_)
        if (!help(lock, 0)) changed_.wait(lock);
    });
  }
} catch (const std::exception&) {
  return;  // the caller does the work of threads that the system refuses
}

// Works on the oldest unfinished batch with a serial above `after`, if there is one.
bool ThreadPool::help(std::unique_lock<std::mutex>& lock, std::uint64_t after) {
  const auto found = std::ranges::find_if(open_, [&](const Batch* batch) {
    return batch->serial > after && batch->next < batch->count;
  });
  if (found == open_.end()) return false;
  Batch& batch = **found;
  ++batch.helpers;
  lock.unlock();
  batch.drain();
  lock.lock();
  if (--batch.helpers == 0) changed_.notify_all();
  return true;
}

void ThreadPool::work_alone(Batch& batch) {
  while (alone_for_ > 0 && batch.next < batch.count) {
    const auto start = std::chrono::steady_clock::now();
    batch.task(batch.data, static_cast<std::int32_t>(batch.next++));
    alone_for_ -= std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count();
  }
}

void ThreadPool::parallel_for(std::int32_t count, Task task, void* data) {
  Batch batch{count, task, data};
  if (count > 1) work_alone(batch);
  if (count - batch.next < 2 || threads_ < 2) {
    batch.drain();
    return;
  }
  std::unique_lock lock(mutex_);
  batch.serial = ++batches_;
  open_.push_back(&batch);
  start_workers(open_.size() > 1 ? threads_ : count - 1);
  lock.unlock();
  changed_.notify_all();
  batch.drain();
  lock.lock();
  std::erase(open_, &batch);
  // Only later batches: an earlier one may be what this call is nested in.
  while (batch.helpers > 0)
    if (!help(lock, batch.serial)) changed_.wait(lock);
}

}  // namespace sugi::engine
