#include "daemon/wire.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <cstring>

#include "engine/error.hpp"

namespace sugi::daemon {
namespace {

using engine::FileDescriptor;

std::string_view bytes_of(const Length& length) {
  return {reinterpret_cast<const char*>(&length), sizeof(length)};
}

bool read_exactly(int socket, void* target, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = recv(socket, static_cast<char*>(target) + done, size - done, MSG_WAITALL);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    done += std::max<ssize_t>(count, 0);
  }
  return true;
}

std::string with_fields(std::vector<std::string_view> parts, const http::Fields& fields) {
  for (const auto& [name, value] : fields) parts.insert(parts.end(), {name, value});
  return make_frame(parts);
}

http::Fields fields_from(engine::Words& parts, std::size_t first) {
  http::Fields fields;
  for (std::size_t at = first; at + 1 < parts.size(); at += 2)
    fields.emplace_back(std::move(parts[at]), std::move(parts[at + 1]));
  return fields;
}

using Descriptors = std::array<int, 2>;

// One byte, with room for descriptors beside it.
struct Parcel {
  char byte = 0;
  iovec data{&byte, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(Descriptors))> control{};
  msghdr message{.msg_iov = &data,
                 .msg_iovlen = 1,
                 .msg_control = control.data(),
                 .msg_controllen = control.size()};
};

}  // namespace

std::string make_frame(std::span<const std::string_view> parts) {
  Length total = 0;
  for (const std::string_view part : parts) total += sizeof(Length) + part.size();
  std::string frame(bytes_of(total));
  frame.reserve(sizeof(Length) + total);
  for (const std::string_view part : parts) frame.append(bytes_of(part.size())) += part;
  return frame;
}

engine::Words frame_parts(std::string_view rest) {
  engine::Words parts;
  while (!rest.empty()) {
    Length length = 0;
    if (rest.size() >= sizeof(length)) std::memcpy(&length, rest.data(), sizeof(length));
    if (rest.size() < sizeof(length) || length > rest.size() - sizeof(length))
      throw engine::Fault("a malformed frame");
    parts.emplace_back(rest.substr(sizeof(length), length));
    rest.remove_prefix(sizeof(length) + length);
  }
  return parts;
}

std::optional<engine::Words> read_frame(int socket) {
  Length length = 0;
  if (!read_exactly(socket, &length, sizeof(length))) return std::nullopt;
  std::string rest(length, 0);
  if (!read_exactly(socket, rest.data(), length)) return std::nullopt;
  return frame_parts(rest);
}

std::string make_frame(const http::Request& request) {
  return with_fields({request.method, request.target, request.body}, request.fields);
}

std::string make_frame(const http::Response& response) {
  return with_fields({std::to_string(response.status), response.body}, response.fields);
}

http::Request to_request(engine::Words parts) {
  return {parts.at(0), parts.at(1), fields_from(parts, 3), std::move(parts.at(2))};
}

http::Response to_response(engine::Words parts) {
  return {static_cast<int>(engine::parse_integer(parts.at(0), 200, 599, "a worker's status")),
          std::move(parts.at(1)), fields_from(parts, 2)};
}

void write_last_words(int socket, std::string_view status,
                      std::span<const std::string_view> pieces) {
  Length body = 0;
  for (const std::string_view piece : pieces) body += piece.size();
  engine::write_all(socket, bytes_of(2 * sizeof(Length) + status.size() + body));
  engine::write_all(socket, bytes_of(status.size()));
  engine::write_all(socket, status);
  engine::write_all(socket, bytes_of(body));
  for (const std::string_view piece : pieces) engine::write_all(socket, piece);
}

std::pair<FileDescriptor, FileDescriptor> make_socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    engine::fail_with_errno("can't make a socket");
  return {FileDescriptor(ends[0]), FileDescriptor(ends[1])};
}

bool send_line(int socket, const Line& line) {
  const Descriptors descriptors{line.channel.get(), line.lifeline.get()};
  Parcel parcel;
  cmsghdr* header = CMSG_FIRSTHDR(&parcel.message);
  header->cmsg_len = CMSG_LEN(sizeof(descriptors));
  header->cmsg_level = SOL_SOCKET;
  header->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(header), descriptors.data(), sizeof(descriptors));
  return sendmsg(socket, &parcel.message, MSG_DONTWAIT | MSG_NOSIGNAL) == 1;
}

std::optional<Line> receive_line(int socket) {
  Parcel parcel;
  if (TEMP_FAILURE_RETRY(recvmsg(socket, &parcel.message, MSG_CMSG_CLOEXEC)) != 1)
    return std::nullopt;
  const cmsghdr* header = CMSG_FIRSTHDR(&parcel.message);
  Descriptors descriptors{};
  if (header == nullptr || header->cmsg_len != CMSG_LEN(sizeof(descriptors))) return std::nullopt;
  std::memcpy(descriptors.data(), CMSG_DATA(header), sizeof(descriptors));
  return Line{FileDescriptor(descriptors[0]), FileDescriptor(descriptors[1])};
}

}  // namespace sugi::daemon
