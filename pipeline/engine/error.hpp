// How the host fails. Every message lacks only "Error: " before it.
#pragma once

#include <stdexcept>
#include <string>

namespace sugi::engine {

/// The fault of a plugin or of the machine, where other errors are the fault of the input.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// `where` is a place such as "my.yaml:5", or a flag; it may be empty.
[[noreturn]] inline void fail_at(const std::string& where, const std::string& cause) {
  throw std::runtime_error(where.empty() ? cause : where + ": " + cause);
}

}  // namespace sugi::engine
