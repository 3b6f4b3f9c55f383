// Queues drawing requests and gives each to a worker. Every request gets one answer.
#pragma once

#include <list>

#include "daemon/supply.hpp"
#include "http/message.hpp"

namespace sugi::daemon {

class Dispatcher {
 public:
  using Answer = std::function<void(http::Response)>;

  explicit Dispatcher(Loop& loop) : loop_(loop), supply_(loop, [this] { advance(); }) {}

  Supply& supply() { return supply_; }
  std::size_t running() const { return running_; }
  std::size_t waiting() const { return tasks_.size() - running_; }
  bool is_full() const {
    return std::ssize(tasks_) >= supply_.settings().workers + supply_.settings().queue;
  }

  /// Answers later, never from within this call. Dropping the result cancels the job and kills its
  /// worker. Throws http::Refusal if the queue is full.
  [[nodiscard]] Wait submit(const http::Request& request, Answer answer);

 private:
  struct Task {
    std::shared_ptr<const std::string> frame;
    Answer answer;
    int attempts = 0;
    std::optional<Worker> worker{};
    Wait reply{}, deadline{};
  };

  void advance();
  void start(Task& task, Worker worker);
  void release_worker(Task& task, bool stays = false);
  void on_reply(Task& task, Loop::Reply reply);
  void expire_after(Task& task, double seconds, http::Response response);
  void finish(Task& task, http::Response response);

  Loop& loop_;
  Supply supply_;
  std::list<std::shared_ptr<Task>> tasks_;  // in order of arrival
  std::size_t running_ = 0;
  Wait retry_;
};

}  // namespace sugi::daemon
