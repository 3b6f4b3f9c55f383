#include "http/address.hpp"

#include <netdb.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstring>

#include "engine/error.hpp"

namespace sugi::http {
namespace {

using engine::FileDescriptor;

struct Endpoint {
  sockaddr_storage storage{};
  socklen_t size = sizeof(storage);

  sockaddr* raw() { return reinterpret_cast<sockaddr*>(&storage); }
  sockaddr_un& as_unix() { return reinterpret_cast<sockaddr_un&>(storage); }
  FileDescriptor make_socket() const {
    return FileDescriptor(socket(storage.ss_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  }
};

Endpoint unix_endpoint(const std::string& path) {
  Endpoint endpoint{.size = sizeof(sockaddr_un)};
  sockaddr_un& address = endpoint.as_unix();
  if (path.size() >= sizeof(address.sun_path))
    engine::fail_at(path, "too long for a socket's path");
  address.sun_family = AF_UNIX;
  path.copy(address.sun_path, path.size());
  return endpoint;
}

std::vector<Endpoint> resolve(std::string address) {
  if (const std::string path = socket_path(address); !path.empty()) return {unix_endpoint(path)};
  if (address.starts_with("http://")) address = address.substr(7, address.find('/', 7) - 7);
  const std::size_t colon = address.rfind(':');
  if (colon == std::string::npos || address.starts_with("unix:"))
    engine::fail_at(address, "an address is HOST:PORT or unix:PATH");
  const std::string port = std::to_string(
      engine::parse_integer(address.substr(colon + 1), 0, 65535, address + ": the port"));
  std::string host = address.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  if (host.empty()) host = "127.0.0.1";

  const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), port.c_str(), &hints, &found))
    engine::fail_at(address, gai_strerror(error));
  std::vector<Endpoint> endpoints;
  for (const addrinfo* item = found; item != nullptr; item = item->ai_next) {
    endpoints.push_back({.size = item->ai_addrlen});
    std::memcpy(endpoints.back().raw(), item->ai_addr, item->ai_addrlen);
  }
  freeaddrinfo(found);
  return endpoints;
}

void remove_if_stale(const std::string& path) {
  struct stat status{};
  if (lstat(path.c_str(), &status) != 0 || !S_ISSOCK(status.st_mode)) return;
  Endpoint endpoint = unix_endpoint(path);
  const FileDescriptor probe = endpoint.make_socket();
  set_patience(probe.get(), 1);
  if (connect(probe.get(), endpoint.raw(), endpoint.size) != 0 && errno == ECONNREFUSED)
    unlink(path.c_str());
}

std::string address_of(int socket, int (*ask)(int, sockaddr*, socklen_t*)) {
  Endpoint endpoint;
  if (ask(socket, endpoint.raw(), &endpoint.size) != 0) return "-";
  if (endpoint.storage.ss_family == AF_UNIX)
    return std::string("unix:") + endpoint.as_unix().sun_path;
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  getnameinfo(endpoint.raw(), endpoint.size, host.data(), host.size(), port.data(), port.size(),
              NI_NUMERICHOST | NI_NUMERICSERV);
  const std::string name = host.data();
  return (endpoint.storage.ss_family == AF_INET6 ? "[" + name + "]" : name) + ":" + port.data();
}

}  // namespace

std::string socket_path(const std::string& address) {
  return address.starts_with("unix:") ? address.substr(5) : "";
}

FileDescriptor bind_to(const std::string& address) {
  if (const std::string path = socket_path(address); !path.empty()) remove_if_stale(path);
  for (Endpoint& endpoint : resolve(address)) {
    FileDescriptor socket = endpoint.make_socket();
    const int on = 1;
    setsockopt(socket.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
    if (bind(socket.get(), endpoint.raw(), endpoint.size) == 0) return socket;
    if (errno == EADDRINUSE) break;
  }
  engine::fail_with_errno("can't listen on " + address);
}

FileDescriptor connect_to(const std::string& address, double seconds) {
  for (Endpoint& endpoint : resolve(address)) {
    FileDescriptor socket = endpoint.make_socket();
    set_patience(socket.get(), seconds);
    if (connect(socket.get(), endpoint.raw(), endpoint.size) == 0) return socket;
    if (errno == EINPROGRESS) errno = ETIMEDOUT;
  }
  engine::fail_with_errno(address);
}

void set_patience(int socket, double seconds) {
  const auto micros = static_cast<std::int64_t>(seconds * 1e6);
  const timeval limit{micros / 1'000'000, micros % 1'000'000};
  for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
    setsockopt(socket, SOL_SOCKET, option, &limit, sizeof(limit));
}

std::string own_address(int socket) { return address_of(socket, getsockname); }
std::string peer_address(int socket) { return address_of(socket, getpeername); }

bool is_local(int socket) {
  const std::string address = own_address(socket);
  return address.starts_with("unix:") || address.starts_with("127.") ||
         address.starts_with("[::1]") || address.starts_with("[::ffff:127.");
}

}  // namespace sugi::http
