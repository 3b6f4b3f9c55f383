// libFuzzer's way into the targets: `fuzzer --TARGET [libFuzzer's flags] FOLDER...`.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

const sugi::testing::FuzzTarget* chosen = nullptr;

}  // namespace

// libFuzzer leaves alone the flags that start with two dashes.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  for (const auto& target : sugi::testing::fuzz_targets())
    if (*count > 1 && (*words)[1] == "--" + std::string(target.name)) chosen = &target;
  if (chosen != nullptr) return 0;
  std::fputs("fuzzer: the first flag names a folder of tests/fuzz/corpus, as in --elk\n", stderr);
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  chosen->run({bytes, bytes + size});
  return 0;
}
