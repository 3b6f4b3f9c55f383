#include "daemon/loop.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/read.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <utility>

#include "daemon/wire.hpp"
#include "engine/run_settings.hpp"

namespace sugi::daemon {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;

// Asio's handlers keep the state alive; the caller's handle only switches it off.
template <class State>
Wait handle_for(const std::shared_ptr<State>& state) {
  return {state.get(), [state](void*) {
            state->wanted = false;
            state->end();
          }};
}

struct Timer {
  asio::steady_timer timer;
  bool wanted = true;

  void end() { timer.cancel(); }
};

struct Signals : std::enable_shared_from_this<Signals> {
  Signals(asio::io_context& context, int number, std::function<void()> callback)
      : set(context, number), then(std::move(callback)) {}

  void wait() {
    set.async_wait([self = shared_from_this()](error_code, int) {
      if (self->wanted) self->then();
      if (self->wanted) self->wait();
    });
  }
  void end() { set.cancel(); }

  asio::signal_set set;
  std::function<void()> then;
  bool wanted = true;
};

struct Borrower {
  Borrower(asio::io_context& context, int descriptor) : stream(context, descriptor) {}
  void end() { stream.release(); }

  asio::posix::stream_descriptor stream;
  bool wanted = true;
};

struct Watcher : Borrower, std::enable_shared_from_this<Watcher> {
  using Borrower::Borrower;

  void wait() {
    stream.async_wait(asio::posix::descriptor::wait_read, [self = shared_from_this()](error_code) {
      if (self->wanted) self->then();
      if (self->wanted) self->wait();
    });
  }

  std::function<void()> then;
};

struct Question : Borrower, std::enable_shared_from_this<Question> {
  using Borrower::Borrower;

  // A Unix socket that is closed with bytes unread resets its peer.
  auto next(void (Question::*step)()) {
    return [self = shared_from_this(), step](error_code error, std::size_t) {
      if (!self->wanted) return;
      if (!error) return ((*self).*step)();
      self->then(
          {.unread = error == asio::error::broken_pipe || error == asio::error::connection_reset});
    };
  }

  void write() { asio::async_write(stream, asio::buffer(*sent), next(&Question::read_length)); }
  void read_length() {
    asio::async_read(stream, asio::buffer(&length, sizeof(length)), next(&Question::read_rest));
  }
  void read_rest() {
    constexpr Length longest = Length{1} << 29U;
    if (length > longest) return then({});
    rest.resize(length);
    asio::async_read(stream, asio::buffer(rest), next(&Question::finish));
  }
  void finish() {
    Loop::Reply reply;
    try {
      reply.parts = frame_parts(std::exchange(rest, {}));
    } catch (const std::runtime_error&) {
      reply.parts.reset();
    }
    then(std::move(reply));
  }

  std::shared_ptr<const std::string> sent;
  std::function<void(Loop::Reply)> then;
  Length length = 0;
  std::string rest;
};

}  // namespace

Loop::Loop() : context_(std::make_unique<asio::io_context>(1)) {}
Loop::~Loop() = default;

void Loop::run() { context_->run(); }
void Loop::stop() { context_->stop(); }

Wait Loop::after(double seconds, std::function<void()> then) {
  const auto state =
      std::make_shared<Timer>(Timer{asio::steady_timer(*context_, engine::after(seconds))});
  state->timer.async_wait([state, callback = std::move(then)](error_code) {
    if (state->wanted) callback();
  });
  return handle_for(state);
}

Wait Loop::on_signal(int number, std::function<void()> then) {
  const auto state = std::make_shared<Signals>(*context_, number, std::move(then));
  state->wait();
  return handle_for(state);
}

Wait Loop::on_readable(int descriptor, std::function<void()> then) {
  const auto state = std::make_shared<Watcher>(*context_, descriptor);
  state->then = std::move(then);
  state->wait();
  return handle_for(state);
}

Wait Loop::ask(int socket, std::shared_ptr<const std::string> bytes,
               std::function<void(Reply)> then) {
  const auto state = std::make_shared<Question>(*context_, socket);
  state->sent = std::move(bytes);
  state->then = std::move(then);
  if (state->sent)
    state->write();
  else
    state->read_length();
  return handle_for(state);
}

}  // namespace sugi::daemon
