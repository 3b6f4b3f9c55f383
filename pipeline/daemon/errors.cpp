#include "daemon/errors.hpp"

#include <algorithm>
#include <string>

#include "engine/json.hpp"
#include "engine/words.hpp"
#include "text/utf8.hpp"

namespace sugi::daemon {
namespace {

constexpr const char* message_field = "Sugi-Error";
constexpr const char* svg_type = "image/svg+xml";
/// Percent-encoded, this stays within what proxies take in a field.
constexpr std::size_t longest_in_field = 500;
/// An image shows this much of a message, in letters and lines.
constexpr std::size_t columns = 80;
constexpr std::size_t most_lines = 24;

/// The first of the client's wishes that an error can meet.
std::string wanted_type(const http::Request& request) {
  for (const std::string& type : request.accepted()) {
    if (type == "image/*") return "image/png";
    if (type.starts_with("text/") || type == "*/*") break;
    if (engine::has({"application/json", svg_type, "image/png", "image/jpeg", "image/gif"}, type))
      return type;
  }
  return "text/plain";
}

std::string headline(const http::Response& error) {
  return "Error " + std::to_string(error.status) + ": " + message_of(error);
}

/// Valid UTF-8 without control characters, broken at spaces where there are any.
engine::Words lines_of(std::string_view text) {
  engine::Words lines(1);
  std::size_t letters = 0;
  while (!text.empty() && lines.size() < most_lines) {
    const std::size_t length = text::utf8_length(text);
    const std::string_view letter = text.substr(0, std::max<std::size_t>(length, 1));
    text.remove_prefix(letter.size());
    const std::size_t next_word = std::min(text.find_first_of(" \n"), text.size());
    const bool ends = letter == "\n" || (letter == " " && letters + next_word >= columns);
    if (ends || letters == columns) {
      lines.emplace_back();
      letters = 0;
    }
    if (ends) continue;
    const bool shows = length > 0 && static_cast<unsigned char>(letter[0]) >= ' ' &&
                       letter != "\xef\xbf\xbe" && letter != "\xef\xbf\xbf";
    lines.back() += shows ? letter : "?";
    ++letters;
  }
  if (!text.empty()) lines.back() += "...";
  return lines;
}

/// For XML, and for a DOT label, which reads the same entities.
std::string escaped(std::string_view line) {
  std::string text;
  for (const char letter : line)
    if (std::string_view("&<>\"").find(letter) != std::string_view::npos)
      text.append("&#").append(std::to_string(letter)) += ';';
    else
      text += letter;
  return text;
}

std::string as_svg(const engine::Words& lines) {
  constexpr std::size_t letter_width = 9;
  constexpr std::size_t line_height = 18;
  constexpr std::size_t margin = 10;
  std::size_t longest = 0;
  std::string texts;
  for (std::size_t y = margin / 2; const std::string& line : lines) {
    longest = std::max(longest, line.size());
    texts += "<text x=\"" + std::to_string(margin) + "\" y=\"" + std::to_string(y += line_height) +
             "\">" + escaped(line) + "</text>\n";
  }
  return R"(<svg xmlns="http://www.w3.org/2000/svg" xml:space="preserve" width=")" +
         std::to_string(longest * letter_width + 2 * margin) + "\" height=\"" +
         std::to_string(lines.size() * line_height + 2 * margin) +
         R"(" font-family="monospace" font-size="14" fill="darkred">)"
         "\n"
         R"(<rect width="100%" height="100%" fill="mistyrose" stroke="darkred"/>)"
         "\n" +
         texts + "</svg>";
}

http::Fields image_fields(const http::Response& error, const std::string& type) {
  return {{"Content-Type", type},
          {message_field, http::percent_encode(message_of(error).substr(0, longest_in_field))}};
}

}  // namespace

std::optional<http::Request> request_to_paint(const http::Request& request,
                                              const http::Response& error) {
  const std::string type = wanted_type(request);
  if (!type.starts_with("image/") || type == svg_type) return std::nullopt;
  std::string label;
  for (const std::string& line : lines_of(headline(error))) {
    for (const char letter : escaped(line)) label.append(letter == '\\' ? 2 : 1, letter);
    label += "\\l";
  }
  return http::Request{"POST",
                       "/graphviz",
                       {{"Accept", type}},
                       "graph { error [shape=box, style=filled, fillcolor=mistyrose, color=darkred,"
                       " fontcolor=darkred, fontname=monospace, fontsize=11, label=\"" +
                           label + "\"] }"};
}

http::Response with_painting(const http::Response& error, http::Response painting) {
  return {error.status, std::move(painting.body),
          image_fields(error, http::field(painting.fields, "Content-Type"))};
}

std::string message_of(const http::Response& error) {
  const std::string painted = http::field(error.fields, message_field);
  if (!painted.empty()) return http::percent_decode(painted);
  return error.body.substr(0, error.body.find_last_not_of('\n') + 1);
}

void format_error(const http::Request& request, http::Response& error) {
  if (!http::field(error.fields, message_field).empty()) return;
  const std::string type = wanted_type(request);
  if (type == "application/json") {
    const auto fields =
        engine::JsonObject().number("code", error.status).text("message", message_of(error));
    error = {error.status,
             engine::JsonObject().json("error", fields.str()).str(),
             {{"Content-Type", type}}};
  } else if (type.starts_with("image/")) {
    // Where no worker could paint, SVG serves a browser better than text.
    error = {error.status, as_svg(lines_of(headline(error))), image_fields(error, svg_type)};
  } else {
    error = {error.status, headline(error), {{"Content-Type", "text/plain; charset=utf-8"}}};
  }
  error.body += '\n';
}

}  // namespace sugi::daemon
