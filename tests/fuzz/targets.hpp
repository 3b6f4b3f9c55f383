// A fuzz target for each parser of ours. docs/testing.md tells how to run them.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace sugi::testing {

struct FuzzTarget {
  /// Also the name of its folder in corpus/.
  std::string_view name;
  /// Says whether the parser took the bytes. It may refuse them with a message; any exception that
  /// comes out of here is a fault.
  bool (*run)(const std::string& bytes);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace sugi::testing
