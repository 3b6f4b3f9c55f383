// HTTP messages as plain data, shared by the daemon and its client.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sugi::http {

using Fields = std::vector<std::pair<std::string, std::string>>;

/// The first value under a name, in any case; empty if there is none.
std::string field(const Fields& fields, std::string_view name);

struct Request {
  std::string method;
  std::string target;
  Fields fields{};
  std::string body{};

  /// The parts of the path between its slashes, decoded.
  std::vector<std::string> path() const;
  Fields query() const;
  /// The media types of the Accept field, the most wanted first.
  std::vector<std::string> accepted() const;
};

struct Response {
  int status = 200;
  std::string body{};
  Fields fields{};
};

/// Thrown to answer a request with this status and message.
struct Refusal : std::runtime_error {
  Refusal(int code, const std::string& message) : std::runtime_error(message), status(code) {}

  int status;
};

std::string percent_encode(std::string_view text);
std::string percent_decode(std::string_view text);

/// "Text/HTML; q=1" gives "text/html".
std::string bare_media_type(std::string_view value);

}  // namespace sugi::http
