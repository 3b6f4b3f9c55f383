// Draws and checks many samples. They run in a child process, so a crash or a hang is one more
// failure, to be shrunk like any other.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "generated/sample.hpp"

namespace sugi::testing {

struct Campaign {
  Language language;
  std::uint64_t first_seed = 1;
  std::uint64_t count = 1;
  /// If empty, the presets take turns, and `default` has every other one.
  std::string preset{};
};

struct Findings {
  std::uint64_t failed = 0;
  /// For each kind of failure: its seeds, and the first sample, shrunk, as a shell command.
  std::vector<std::string> reports{};
};

Findings run(const Campaign& campaign);

}  // namespace sugi::testing
