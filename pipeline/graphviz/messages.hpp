// Collects what Graphviz reports, which arrives in fragments, into whole messages.
#pragma once

#include "graphviz/settings.hpp"

namespace sugi::graphviz {

struct Message {
  Severity severity = Severity::warning;
  std::string text;
};

/// From now on Graphviz's messages are kept instead of printed.
void capture_messages();

/// Gives what has been reported since the last call.
std::vector<Message> take_messages();
/// Hands that to `settings.report`.
void report_messages(const Settings& settings);

}  // namespace sugi::graphviz
