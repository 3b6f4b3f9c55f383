// The corpus holds the fuzzers' seeds, and each input with which one of them found a fault.
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "fuzz/targets.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

TEST(Corpus, EachInputIsTakenOrRefusedAsItsNameSays) {
  for (const FuzzTarget& target : fuzz_targets()) {
    int taken = 0;
    const std::string folder = in_source("tests/fuzz/corpus/" + std::string(target.name));
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      SCOPED_TRACE(file.path());
      const bool good = !file.path().filename().string().starts_with("bad-");
      EXPECT_NO_THROW(EXPECT_EQ(target.run(read_file(file.path())), good));
      taken += good ? 1 : 0;
    }
    EXPECT_GT(taken, 0) << folder;
  }
}

}  // namespace
}  // namespace sugi::testing
