#include <gtest/gtest.h>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

Outcome run_frozen(const TempFolder& folder, const std::string& sorter) {
  folder.write("chain.yaml",
               "version: 1\nphases: [cycles/greedy, frozen/stair: {step: 2, sorter: " + sorter +
                   "}, dummies/insert, ordering/search, placement/min-length, routing/splines]\n");
  return folder.shell("sugi --plugin-dir . --pipeline chain.yaml --seed 7 --stats -Tord",
                      "digraph { a -> b; a -> c; b [color=red] }");
}

TEST(Abi, APluginBuiltByClangForVersion1LoadsAndRuns) {
  const TempFolder folder;
  const Outcome build = run_program({"clang-19", "-std=c11", "-Wall", "-Wextra", "-Werror", "-O1",
                                     "-shared", "-fPIC", "-I", in_source("tests/abi/v1"), "-o",
                                     folder.path("frozen.so"), in_source("tests/abi/v1/frozen.c")});
  ASSERT_EQ(build.status, 0) << build.err;
  for (const char* sorter : {"frozen/reverse", "sorters/barycenter"}) {
    const Outcome run = run_frozen(folder, sorter);
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_TRUE(contains(run.out, "4 { c }")) << run.out;
    EXPECT_TRUE(contains(run.err, "greetings from version 1")) << run.err;
    EXPECT_TRUE(contains(run.err, "frozen_figure")) << run.err;
  }
}

TEST(Abi, EachPresetOfTheFirstReleaseTakesTheOptionsThatItTookThen) {
  const TempFolder folder;
  const Outcome run = folder.shell("grep -v '^#' '" + in_source("tests/abi/v1/presets.txt") + R"(' |
      while read -r preset settings; do
        echo 'digraph { a -> b }' | sugi --pipeline $preset $(printf -- '--set %s ' $settings) -Tplain
      done | grep -c '^edge a b')");
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(run.out, "14\n");
}

// The command has a C++ runtime of its own, and this plugin has the shared one.
TEST(Abi, AnExceptionThatEscapesFromAPluginIsReported) {
  const TempFolder folder;
  folder.write("leaky.cpp", R"(#include <sugi/abi.h>
      #include <stdexcept>
      int32_t run(const sugi_context*, const sugi_graph*) { throw std::range_error("a leak"); }
      const sugi_entry entry{.size = sizeof entry, .kind = SUGI_PHASE, .name = "phase", .run = run};
      const sugi_entry* const entries[] = {&entry};
      const sugi_library library{sizeof library, SUGI_ABI_VERSION, 1, entries};
      const sugi_library* sugi_plugin() { return &library; })");
  const Outcome run =
      folder.shell("c++ -std=c++20 -shared -fPIC -I '" + in_source("tests/abi/v1") +
                       "' leaky.cpp -o leaky.so && sugi --plugin-dir . --use leaky/phase",
                   "digraph { a }");
  EXPECT_EQ(run.err, "Error: leaky/phase failed: a leak\n");
}

// The released template: a phase and a sorter, with the released pipeline file.
TEST(Abi, PluginsBuiltWithTheFirstReleasesSdkLoadAndRun) {
  const TempFolder folder;
  const std::string git = "git -C '" + in_source("") + "' ";
  const std::string release = "990df9b";
  if (folder.shell(git + "cat-file -e " + release).status != 0)
    GTEST_SKIP() << "the source has come without its history";
  const Outcome build = folder.shell(git + "archive " + release + R"( phases plugins | tar x
      c++ -std=c++20 -shared -fPIC -Iphases -Wl,--no-undefined plugins/template/*.cpp -o example.so)");
  ASSERT_EQ(build.status, 0) << build.err;
  const Outcome run = folder.shell(
      "sugi --plugin-dir . --pipeline plugins/template/pipeline.yaml --check -Tord -Tsvg "
      "plugins/template/example.gv");
  EXPECT_EQ(run.err, "");
  EXPECT_TRUE(contains(run.out, "</svg>"));
  const std::size_t last_layer = run.out.find("3 {");
  EXPECT_LT(run.out.find(" log ", last_layer), run.out.find('}', last_layer)) << run.out;
}

}  // namespace
}  // namespace sugi::testing
