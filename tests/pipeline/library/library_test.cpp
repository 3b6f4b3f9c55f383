#include <gtest/gtest.h>
#include <sugi/sugi.h>
#include <unistd.h>

#include <atomic>
#include <clocale>
#include <cstdlib>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

using Flags = std::vector<const char*>;

struct Drawn {
  std::string error, output, warnings, stats;
};

class Session {
 public:
  explicit Session(Flags flags = {}) {
    flags.push_back(nullptr);
    raw_.reset(sugi_open(flags.data()));
  }

  std::string error() const {
    const char* text = sugi_open_error(raw_.get());
    return text != nullptr ? text : "";
  }

  Drawn draw(const std::string& input, Flags flags = {}) const {
    flags.push_back(nullptr);
    const sugi_result* result = sugi_draw(raw_.get(), input.data(), input.size(), flags.data());
    Drawn drawn{result->error != nullptr ? result->error : "",
                {result->output, result->output_size},
                result->warnings,
                result->stats};
    sugi_free_result(result);
    return drawn;
  }

 private:
  std::unique_ptr<sugi_session, decltype(&sugi_close)> raw_{nullptr, sugi_close};
};

const std::string graph = "digraph { a -> {b c} -> d [label=x]; a [width=1.25] }";

TEST(Library, GivesTheBytesOfTheCommand) {
  const Session session({"--pipeline=fast", "-Nshape=box"});
  for (const char* format : {"-Tsvg", "-Tpng", "-Tdot", "-Telk", "-Tord"})
    EXPECT_EQ(session.draw(graph, {format}).output,
              run_sugi({"--pipeline=fast", "-Nshape=box", format}, graph).out)
        << format;
  const std::string json = session.draw(graph, {"-Telk"}).output;
  EXPECT_PRED2(contains, session.draw(json, {"-Tplain"}).output, "edge a b");
}

TEST(Library, GivesWarningsStatisticsAndErrorsWithoutPrinting) {
  ::testing::internal::CaptureStderr();
  const Session session;
  const Drawn warned = session.draw("digraph { a [shape=blob] }", {"--stats"});
  EXPECT_EQ(warned.error, "");
  EXPECT_PRED2(contains, warned.warnings, "Warning: using box for unknown shape blob");
  EXPECT_PRED2(contains, warned.stats, "\"nodes\":1");
  const Drawn refused = session.draw("digraph { a } digraph { a -> }");
  EXPECT_PRED2(contains, refused.error, "syntax error");
  EXPECT_EQ(refused.output, "");
  EXPECT_PRED2(contains, session.draw("").error, "holds no graph");
  EXPECT_PRED2(contains, session.draw(graph, {"-Tnothing"}).error, "not recognized");
  EXPECT_PRED2(contains, session.draw(graph, {"-oout.svg"}).error, "does not take -o");
  EXPECT_PRED2(contains, session.draw(graph, {"--limit=bytes=9"}).error, "the limit on bytes");
  EXPECT_PRED2(contains, Session({"--pipeline=fsat"}).error(), "did you mean fast?");
  EXPECT_PRED2(contains, Session({"--pipeline=fsat"}).draw(graph).error, "did you mean fast?");
  // Graphviz writes this one straight to standard error.
  EXPECT_PRED2(
      contains,
      session.draw("digraph { a [width=500, height=0.02, shape=box, label=\"\"] }", {"-Tpng"})
          .warnings,
      "too large");
  EXPECT_EQ(session.draw(graph).error, "");
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
}

TEST(Library, ReadsAPipelineOnce) {
  const TempFolder folder;
  const std::string path = folder.write("my.yaml", "extends: fast");
  const Session session({"--pipeline", path.c_str()});
  folder.write("my.yaml", "no pipeline");
  EXPECT_EQ(session.draw(graph).error, "");
}

TEST(Library, ThreadsGetTheirOwnDrawings) {
  const Session shared;
  const auto input = [](int index) { return "digraph { a -> n" + std::to_string(index) + " }"; };
  std::vector<std::string> expected(4);
  for (int index = 0; index < 4; ++index) expected[index] = shared.draw(input(index)).output;
  std::vector<std::jthread> threads(4);
  for (int index = 0; index < 4; ++index)
    threads[index] = std::jthread([&, index] {
      const Session own;
      for (int round = 0; round < 20; ++round)
        EXPECT_EQ((round % 2 == 0 ? shared : own).draw(input(index)).output, expected[index]);
    });
}

TEST(Library, NeitherHeedsNorChangesALocaleWithDecimalCommas) {
  const TempFolder folder;
  ASSERT_EQ(folder.shell("localedef -i de_DE -f ISO-8859-1 ./comma").status, 0);
  const Session session;
  setenv("LOCPATH", folder.path().c_str(), 1);
  ASSERT_NE(std::setlocale(LC_NUMERIC, "comma"), nullptr);
  std::atomic<bool> changed = false;
  {
    const std::jthread watcher([&](const std::stop_token& stop) {
      while (!stop.stop_requested())
        if (std::to_string(0.5)[1] != ',') changed = true;
    });
    for (int round = 0; round < 20; ++round)
      EXPECT_PRED2(contains, session.draw(graph, {"-Tplain"}).output, " 1.25 0.5 a ");
  }
  EXPECT_FALSE(changed);
  EXPECT_EQ(std::to_string(0.5)[1], ',');
  std::setlocale(LC_NUMERIC, "C");
  unsetenv("LOCPATH");
}

// No known graph makes Graphviz exit, so a plugin that does so takes the name of one of its files.
[[noreturn]] void report_on_a_call_of_exit() {
  std::string error;
  {
    const TempFolder folder;
    folder.shell("cp '" + built("tests/faulty/faulty.so") + "' libgvplugin_faulty.so");
    const Session session({"--plugin-dir", folder.path().c_str(), "--pipeline=default", "--use",
                           "gvplugin_faulty/phase: {deed: exits}"});
    error = session.draw(graph, {"-Tsvg"}).error;
    error += "; " + session.draw(graph).error;
  }
  _exit(contains(error, "Graphviz gave up; ") && contains(error, "an earlier graph") ? 42 : 1);
}

TEST(LibraryDeathTest, GraphvizCannotEndTheProcess) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(report_on_a_call_of_exit(), ::testing::ExitedWithCode(42), "");
}

}  // namespace
}  // namespace sugi::testing
