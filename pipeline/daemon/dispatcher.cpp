#include "daemon/dispatcher.hpp"

#include <utility>

#include "daemon/wire.hpp"

namespace sugi::daemon {
namespace {

constexpr int most_attempts = 10;
constexpr double seconds_in_queue = 60;

}  // namespace

Wait Dispatcher::submit(const http::Request& request, Answer answer) {
  if (is_full()) throw http::Refusal(503, "all workers are busy and the queue is full");
  const auto task = std::make_shared<Task>(
      Task{std::make_shared<const std::string>(make_frame(request)), std::move(answer)});
  tasks_.push_back(task);
  expire_after(*task, seconds_in_queue, {503, "no worker became free in time"});
  advance();
  return {task.get(), [this, weak = std::weak_ptr(task)](void*) {
            if (const auto left = weak.lock(); left && left->answer) {
              left->answer = nullptr;
              finish(*left, {});
            }
          }};
}

void Dispatcher::advance() {
  for (const std::shared_ptr<Task>& task : tasks_) {
    if (static_cast<int>(running_) >= supply_.settings().workers) break;
    if (task->worker) continue;
    std::optional<Worker> worker = supply_.take_worker();
    if (!worker) {
      retry_ = loop_.after(0.1, [this] { advance(); });
      break;
    }
    start(*task, std::move(*worker));
  }
  // One more than can run, to step in for one that retires.
  supply_.restock(supply_.settings().workers + 1 - static_cast<int>(running_));
}

void Dispatcher::start(Task& task, Worker worker) {
  ++running_;
  task.worker = std::move(worker);
  task.reply = loop_.ask(task.worker->line.channel.get(), task.frame,
                         [this, &task](Loop::Reply reply) { on_reply(task, std::move(reply)); });
  // A worker stops itself, and says where it was. This is for one that cannot.
  const Settings& settings = supply_.settings();
  expire_after(task, settings.time_limit + settings.grace + 1,
               {504, "the worker did not answer in time, and was stopped"});
}

// Closing its line kills the worker.
void Dispatcher::release_worker(Task& task, bool stays) {
  task.reply.reset();
  if (task.worker) --running_;
  if (stays) supply_.take_back(std::move(*task.worker));
  task.worker.reset();
}

void Dispatcher::on_reply(Task& task, Loop::Reply reply) {
  if (reply.unread && ++task.attempts < most_attempts) {
    release_worker(task);
    supply_.discard_idle();
    advance();
    return;
  }
  http::Response response{500, "the worker died without an answer"};
  try {
    if (reply.parts) response = to_response(std::move(*reply.parts));
  } catch (const std::exception&) {
    response.body = "the worker's answer is garbled";
  }
  const auto is_mark = [](const auto& field) { return field.first == worker_stays; };
  release_worker(task, std::erase_if(response.fields, is_mark) > 0);
  finish(task, std::move(response));
}

void Dispatcher::expire_after(Task& task, double seconds, http::Response response) {
  task.deadline =
      loop_.after(seconds, [this, &task, late = std::move(response)] { finish(task, late); });
}

void Dispatcher::finish(Task& task, http::Response response) {
  const Answer answer = std::exchange(task.answer, nullptr);
  release_worker(task);
  task.deadline.reset();
  tasks_.remove_if([&](const std::shared_ptr<Task>& other) { return other.get() == &task; });
  if (answer) answer(std::move(response));
  advance();
}

}  // namespace sugi::daemon
