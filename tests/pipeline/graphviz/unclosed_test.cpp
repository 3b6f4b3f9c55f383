// A file that ends within a string, a comment or HTML does no harm to the next one.
#include <gtest/gtest.h>

#include <string>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

TEST(Unclosed, TheNextFileIsStillDrawn) {
  const TempFolder folder;
  const std::string good = folder.write("good.gv", "digraph { second }");
  for (const std::string start : {"no graph { ", "digraph { first } "})
    for (const std::string end : {"\"a", "/* a", "<<<<<a"}) {
      const Outcome outcome = run_sugi({"-Tplain", folder.write("bad.gv", start + end), good});
      EXPECT_LE(outcome.status, 1) << start << end;
      EXPECT_TRUE(contains(outcome.out, "node second")) << start << end;
      EXPECT_FALSE(contains(outcome.err, "good.gv")) << outcome.err;
    }
}

}  // namespace
}  // namespace sugi::testing
