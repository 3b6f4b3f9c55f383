// The life of the daemon: listening, reloading on SIGHUP and draining on SIGTERM.
#pragma once

#include <map>

#include "daemon/connection.hpp"

namespace sugi::daemon {

class Server {
 public:
  /// `words` are the program's arguments, which a reload reads again. Throws if it cannot listen.
  Server(engine::Words words, const Settings& settings);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  /// Ends the process, as what is still under way holds nothing that the system does not free.
  [[noreturn]] void run();

 private:
  void require_token(const Settings& settings) const;
  void on_loaded(const std::string& error);
  void watch_listener();
  void accept_waiting();
  void reload();
  void drain();
  void stop_listening();

  Loop loop_;
  Service service_{loop_};
  engine::Words words_;
  engine::FileDescriptor listener_;
  std::string address_;
  std::map<std::uint64_t, std::weak_ptr<Connection>> connections_;
  std::uint64_t accepted_ = 0;
  bool serving_ = false;
  bool draining_ = false;
  int status_ = 0;
  Wait accepting_;
  std::vector<Wait> signals_;
};

}  // namespace sugi::daemon
