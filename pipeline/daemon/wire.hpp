// What the daemon's processes say to each other: frames of strings, each with its length in front.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "engine/files.hpp"
#include "http/message.hpp"

namespace sugi::daemon {

using Length = std::uint64_t;

/// Starts with the length of the rest.
std::string make_frame(std::span<const std::string_view> parts);
/// Of a frame without that length. Throws if it is malformed.
engine::Words frame_parts(std::string_view rest);
/// Blocks. Nothing if the stream ends first.
std::optional<engine::Words> read_frame(int socket);

std::string make_frame(const http::Request& request);
std::string make_frame(const http::Response& response);
http::Request to_request(engine::Words parts);
http::Response to_response(engine::Words parts);

/// Writes a response whose body is the pieces in a row. Safe in a signal handler.
void write_last_words(int socket, std::string_view status,
                      std::span<const std::string_view> pieces);

/// Neither end is inherited by a program that a plugin may run.
std::pair<engine::FileDescriptor, engine::FileDescriptor> make_socket_pair();

/// One side of the sockets between the server and a worker.
struct Line {
  engine::FileDescriptor channel;
  /// Carries no data. The system kills the worker when the server's side is closed.
  engine::FileDescriptor lifeline;
};

/// A field of the response of a worker that will take another request.
inline constexpr const char* worker_stays = "Worker-Stays";

/// Never blocks; false if it could not be sent.
bool send_line(int socket, const Line& line);
/// Blocks. Nothing once the sender has gone.
std::optional<Line> receive_line(int socket);

}  // namespace sugi::daemon
