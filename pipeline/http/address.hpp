// Sockets by address: HOST:PORT, [IPV6]:PORT or unix:PATH.
#pragma once

#include <string>

#include "engine/files.hpp"

namespace sugi::http {

/// The path of a unix: address; otherwise empty.
std::string socket_path(const std::string& address);

/// Bound, but not yet listening. Replaces a socket file that nobody listens on.
engine::FileDescriptor bind_to(const std::string& address);
/// Gives up after `seconds`. Also takes http://HOST:PORT.
engine::FileDescriptor connect_to(const std::string& address, double seconds);
/// After this long, a read or write on the socket fails with EAGAIN.
void set_patience(int socket, double seconds);

/// The address of our end, with the port that the system chose for port 0.
std::string own_address(int socket);
std::string peer_address(int socket);
/// Whether only this machine can reach the socket.
bool is_local(int socket);

}  // namespace sugi::http
