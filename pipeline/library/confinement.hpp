// Keeps Graphviz from exiting, printing and changing the locale of the program that embeds sugi.
#pragma once

#include <functional>
#include <string>

namespace sugi::library {

/// Runs `action` in the C locale, on this thread, and adds to `printed` what Graphviz writes to
/// standard error. If Graphviz calls exit, this throws instead, and so does every later call, since
/// Graphviz's state is then unknown. One thread at a time.
void confine(const std::function<void()>& action, std::string& printed);

}  // namespace sugi::library
