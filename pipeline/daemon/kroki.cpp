#include "daemon/kroki.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

#include "engine/words.hpp"

namespace sugi::daemon {
namespace {

using http::Refusal;

// Takes both alphabets of RFC 4648, with or without padding.
std::string from_base64(std::string_view text) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  while (text.ends_with('=')) text.remove_suffix(1);
  std::string bytes;
  unsigned bits = 0;
  unsigned held = 0;
  for (const char letter : text) {
    const std::size_t digit = digits.find(letter == '+' ? '-' : letter == '/' ? '_' : letter);
    if (digit == std::string_view::npos)
      throw Refusal(400, "Unable to decode the source: it is not base64url");
    bits = bits << 6U | digit;
    held += 6;
    if (held >= 8) bytes += static_cast<char>(bits >> (held -= 8));
  }
  return bytes;
}

// zlib or gzip. Stops at the limit, however far the data would swell.
std::string inflated(std::string_view packed, const engine::Limit& limit) {
  constexpr int either_header = 32;
  z_stream stream{.next_in = reinterpret_cast<const Bytef*>(packed.data()),
                  .avail_in = static_cast<uInt>(packed.size())};
  if (inflateInit2(&stream, MAX_WBITS + either_header) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
  std::string text;
  std::array<char, 1 << 14> piece;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = piece.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw Refusal(400, std::string("Unable to decode the source as zlib data: ") +
                             (stream.msg != nullptr ? stream.msg : "it ends too soon"));
    text.append(piece.data(), piece.size() - stream.avail_out);
    if (std::ssize(text) > limit.value)
      throw Refusal(413, "the source inflates to more than " + std::to_string(limit.value) +
                             " bytes, the limit on bytes");
  }
  return text;
}

void read_body(http::Request& request, const engine::Limit& bytes, Diagram& diagram) {
  const std::string encoding = engine::lower_case(http::field(request.fields, "Content-Encoding"));
  if (encoding == "gzip" || encoding == "deflate")
    request.body = inflated(request.body, bytes);
  else if (!encoding.empty() && encoding != "identity")
    throw Refusal(415, "Content-Encoding must be gzip or deflate");
  if (request.body.empty()) throw Refusal(400, "Request body must not be empty.");
  if (diagram.type.empty() ||
      http::bare_media_type(http::field(request.fields, "Content-Type")) == "application/json")
    read_envelope(std::move(request.body), diagram.type == "elk", diagram);
  else
    diagram.source = std::move(request.body);
}

}  // namespace

Diagram read_diagram(http::Request request, const engine::Limit& bytes) {
  engine::Words path = request.path();
  path.resize(3);
  Diagram diagram{.type = path[0], .format = path[1], .options = request.query()};
  const std::string format_in_query = http::field(diagram.options, "output_format");
  std::erase_if(diagram.options,
                [](const auto& option) { return option.first == "output_format"; });
  for (const auto& [name, value] : request.fields)
    if (const std::string lower = engine::lower_case(name); lower.starts_with(option_field_prefix))
      diagram.options.emplace_back(lower.substr(option_field_prefix.size()), value);
  if (request.method == "POST")
    read_body(request, bytes, diagram);
  else
    diagram.source = inflated(from_base64(path[2]), bytes);
  if (diagram.format.empty()) diagram.format = format_in_query;
  return diagram;
}

}  // namespace sugi::daemon
