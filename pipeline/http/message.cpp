#include "http/message.hpp"

#include <algorithm>
#include <charconv>

#include "engine/catalog.hpp"
#include "engine/words.hpp"

namespace sugi::http {

std::string field(const Fields& fields, std::string_view name) {
  const std::string wanted = engine::lower_case(name);
  for (const auto& [key, value] : fields)
    if (engine::lower_case(key) == wanted) return value;
  return "";
}

std::vector<std::string> Request::path() const {
  std::string_view text = std::string_view(target).substr(0, target.find('?'));
  // A request through a proxy may give the whole URL.
  if (text.starts_with("http://")) text.remove_prefix(std::min(text.find('/', 7), text.size()));
  engine::Words parts = engine::split(text, '/');
  for (std::string& part : parts) part = percent_decode(part);
  return parts;
}

Fields Request::query() const {
  Fields pairs;
  const std::size_t mark = target.find('?');
  if (mark == std::string::npos) return pairs;
  for (std::string& pair : engine::split(target.substr(mark + 1), '&')) {
    std::ranges::replace(pair, '+', ' ');
    const std::size_t equals = pair.find('=');
    pairs.emplace_back(
        percent_decode(pair.substr(0, equals)),
        equals == std::string::npos ? "true" : percent_decode(pair.substr(equals + 1)));
  }
  return pairs;
}

std::vector<std::string> Request::accepted() const {
  engine::Words types = engine::split(field(fields, "Accept"), ',');
  std::ranges::stable_sort(types, std::greater(), [](std::string_view type) {
    const std::size_t quality = type.find("q=");
    return quality == std::string::npos
               ? 1
               : engine::parse_number(type.substr(quality + 2)).value_or(0);
  });
  for (std::string& type : types) type = bare_media_type(type);
  return types;
}

std::string percent_encode(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (letter == '.' || engine::is_plain_name({&letter, 1}))
      encoded += letter;
    else
      encoded.append({'%', hex[byte / 16], hex[byte % 16]});
  }
  return encoded;
}

std::string percent_decode(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* digits = text.data() + at + 1;
    const bool escaped = text[at] == '%' && at + 2 < text.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += escaped ? static_cast<char>(byte) : text[at];
    if (escaped) at += 2;
  }
  return decoded;
}

std::string bare_media_type(std::string_view value) {
  std::string type = engine::lower_case(value.substr(0, value.find(';')));
  std::erase(type, ' ');
  return type;
}

}  // namespace sugi::http
