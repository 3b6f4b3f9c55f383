#include "daemon/server.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "engine/error.hpp"
#include "engine/log.hpp"
#include "http/address.hpp"

namespace sugi::daemon {

using engine::Level;

Server::Server(engine::Words words, const Settings& settings)
    : words_(std::move(words)),
      listener_(http::bind_to(settings.listen)),
      address_(http::own_address(listener_.get())) {
  require_token(settings);
  if (listen(listener_.get(), SOMAXCONN) != 0)
    engine::fail_with_errno("can't listen on " + address_);
  fcntl(listener_.get(), F_SETFL, O_NONBLOCK);
  signals_ = {loop_.on_signal(SIGHUP, [this] { reload(); }),
              loop_.on_signal(SIGTERM, [this] { drain(); }),
              loop_.on_signal(SIGINT, [this] { drain(); })};
  service_.supply().load(settings, true, [this](const std::string& error) { on_loaded(error); });
}

void Server::run() {
  loop_.run();
  stop_listening();
  std::_Exit(status_);
}

void Server::stop_listening() {
  accepting_.reset();
  if (const std::string path = http::socket_path(address_); listener_ && !path.empty())
    unlink(path.c_str());
  listener_ = engine::FileDescriptor();
}

void Server::require_token(const Settings& settings) const {
  if (settings.token.empty() && !settings.no_auth && !http::is_local(listener_.get()))
    engine::fail_at(address_,
                    "other machines can reach this address; give a token by --token-file or "
                    "SUGI_TOKEN, or allow anyone by --no-auth");
}

void Server::on_loaded(const std::string& error) {
  if (serving_) service_.metrics().count_reload(error.empty());
  if (!error.empty()) {
    engine::log(Level::error, serving_ ? "not reloaded: " + error : error);
    if (serving_) return;
    status_ = 1;
    loop_.stop();
    return;
  }
  engine::set_log_level(Level::info);
  engine::log(Level::info, serving_ ? "sugid has reloaded" : "sugid is listening on " + address_);
  if (service_.settings().quiet) engine::set_log_level(Level::warning);
  if (!std::exchange(serving_, true)) watch_listener();
}

void Server::watch_listener() {
  accepting_.reset();
  accepting_ = loop_.on_readable(listener_.get(), [this] { accept_waiting(); });
}

void Server::accept_waiting() {
  while (engine::FileDescriptor socket{accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC)}) {
    const int on = 1;
    setsockopt(socket.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
    const std::uint64_t number = ++accepted_;
    connections_[number] = serve(std::move(socket), loop_, service_, [this, number] {
      connections_.erase(number);
      service_.connections = connections_.size();
      if (draining_ && connections_.empty()) loop_.stop();
    });
    service_.connections = connections_.size();
  }
  // Without a free descriptor the listener stays readable, and waiting on it would spin.
  if (errno != EAGAIN && errno != ECONNABORTED)
    accepting_ = loop_.after(0.1, [this] { watch_listener(); });
}

void Server::reload() {
  if (draining_) return;
  try {
    const Settings settings = read_settings(words_);
    require_token(settings);
    if (serving_ && settings.listen != service_.settings().listen)
      engine::warn("a new address to listen on takes a restart");
    service_.supply().load(settings, true, [this](const std::string& error) { on_loaded(error); });
  } catch (const std::runtime_error& error) {
    on_loaded(error.what());
  }
}

// A second signal ends the wait.
void Server::drain() {
  if (std::exchange(draining_, true) || !serving_) return loop_.stop();
  accept_waiting();
  stop_listening();
  engine::log(Level::info, "sugid is draining");
  for (const auto& [number, weak] : connections_)
    if (const auto connection = weak.lock()) connection->drain();
  if (connections_.empty()) loop_.stop();
}

}  // namespace sugi::daemon
