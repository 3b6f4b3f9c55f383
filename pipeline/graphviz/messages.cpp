#include "graphviz/messages.hpp"

#include <utility>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {
namespace {

std::vector<Message> kept;

// cgraph sends "Error" or "Warning", then ": ", then the text, and perhaps further lines.
int keep(char* fragment) {
  const std::string_view text = fragment;
  if (text == "Error" || text == "Warning" || kept.empty())
    kept.push_back({text == "Error" ? Severity::error : Severity::warning, {}});
  if (text != "Error" && text != "Warning" && !(text == ": " && kept.back().text.empty()))
    kept.back().text += text;
  return 0;
}

}  // namespace

void capture_messages() {
  agseterr(AGWARN);
  agseterrf(keep);
}

std::vector<Message> take_messages() {
  for (Message& message : kept) message.text.erase(message.text.find_last_not_of('\n') + 1);
  // The style has done its work before painting; see `round_corners`.
  std::erase_if(kept, [](const Message& message) {
    return message.text.ends_with("unsupported style rounded - ignoring");
  });
  agreseterrors();
  return std::exchange(kept, {});
}

void report_messages(const Settings& settings) {
  for (const Message& message : take_messages())
    if (settings.report) settings.report(message.severity, message.text);
}

}  // namespace sugi::graphviz
