#include <gtest/gtest.h>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

TEST(Docs, TheEntryReferenceIsWhatTheDescriptorsSay) {
  const Outcome listed = run_sugi({"--list-phases=markdown"});
  ASSERT_EQ(listed.status, 0) << listed.err;
  EXPECT_TRUE(listed.out == read_file(in_source("docs/entries.md")))
      << "run: build/bin/sugi --list-phases=markdown > docs/entries.md";
}

}  // namespace
}  // namespace sugi::testing
