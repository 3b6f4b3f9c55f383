#include <gtest/gtest.h>

#include <memory>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

/// Installs once, and moves the tree, so that every test shows it to be relocatable.
class Installed : public ::testing::Test {
 protected:
  static void SetUpTestSuite() {
    folder = std::make_unique<TempFolder>();
    const Outcome install =
        folder->shell("cmake --install '" + built("") + "' --prefix first && mv first prefix");
    ASSERT_EQ(install.status, 0) << install.err;
  }
  static void TearDownTestSuite() { folder.reset(); }

  /// With nothing in the environment but a PATH that starts with the installed programs.
  static Outcome shell(const std::string& script) {
    folder->write("script.sh", script);
    return folder->shell(R"(env -i PATH="$PWD/prefix/bin:/usr/bin:/bin" bash -e script.sh)");
  }

  static void expect_output(const std::string& script, const std::string& part) {
    const Outcome run = shell(script);
    EXPECT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_TRUE(contains(run.out, part)) << run.out << run.err;
  }

  /// The first block of code in this language that follows `heading` on a page of the manual.
  static std::string example(const std::string& page, const std::string& heading,
                             const std::string& language) {
    const std::string text = read_file(in_source("docs/" + page));
    const std::string fence = "```" + language + "\n";
    const std::string rest = text.substr(text.find(fence, text.find(heading))).substr(fence.size());
    return rest.substr(0, rest.find("```"));
  }

  static inline std::unique_ptr<TempFolder> folder;
};

TEST_F(Installed, DrawsWithAnEmptyEnvironment) {
  const Outcome run = shell("echo 'digraph { a -> b }' | env -i prefix/bin/sugi -Tsvg");
  EXPECT_TRUE(contains(run.out, "</svg>"));
  EXPECT_EQ(run.err, "");
}

TEST_F(Installed, NoTextNamesTheCheckoutOrThePrefix) {
  const Outcome run = shell("grep -rIlF -e '" + in_source("phases") + "' -e '" + built("lib") +
                            "' -e \"$PWD/first\" prefix");
  EXPECT_EQ(run.status, 1) << run.out;
}

TEST_F(Installed, StandsInForDotOnlyWhenAsked) {
  expect_output("test ! -e prefix/bin/dot; PATH=$PWD/prefix/lib/sugi/bin:$PATH; dot -V 2>&1",
                "(sugi ");
}

TEST_F(Installed, TheTemplateBuildsPassesItsTestsAndDraws) {
  expect_output(R"(cp -r prefix/share/sugi/template mine && cd mine
                   cmake -S . -B out -DCMAKE_BUILD_TYPE=Debug && cmake --build out
                   ctest --test-dir out --output-on-failure --no-tests=error
                   env -i ../prefix/bin/sugi --plugin-dir out --pipeline pipeline.yaml -Tsvg example.gv)",
                "</svg>");
}

TEST_F(Installed, TheManualsPlacementBuildsAndKeepsItsContract) {
  folder->write("placement/under.cpp", example("writing-a-plugin.md", "## A placement", "cpp"));
  expect_output(R"(cd placement && cp ../prefix/share/sugi/template/{CMakeLists.txt,example.gv} .
                   sed -i 's/^sugi_add_plugin.*/sugi_add_plugin(example under.cpp)/' CMakeLists.txt
                   cmake -S . -B out -DCMAKE_BUILD_TYPE=Debug
                   )" +
                    example("writing-a-plugin.md", "## A placement", "sh"),
                "example/under passed");
}

TEST_F(Installed, TheExampleInCBuildsWithCMakeAndWithPkgConfig) {
  const std::string run = R"(
      echo 'digraph { a -> b }' | sugi --plugin-dir out --pipeline pipeline.yaml -Tord)";
  expect_output(
      "cp -r prefix/share/sugi/template-c c1 && cd c1 && cmake -S . -B out && cmake --build out" +
          run,
      "2 { b }");
  expect_output(example("writing-a-plugin.md", "## In C", "sh"), "2 { b }");
}

TEST_F(Installed, EveryHeaderOfTheFirstReleaseCompilesUnderItsOldPath) {
  expect_output(
      "sed -n 's/^sugi.*/#include <&>/p' '" + in_source("tests/abi/v1/headers.txt") + R"(' > all.cpp
                c++ -std=c++20 -fsyntax-only -Iprefix/include all.cpp; cat all.cpp)",
      "<sugi/algorithms/order.hpp>");
}

TEST_F(Installed, EveryHeaderThatTheManualNamesExists) {
  const Outcome run = shell(R"(cd prefix/include/sugi
      names=$(grep -oE '[a-z_/]+\.hpp' ../../share/doc/sugi/writing-a-plugin.md)
      for name in $names; do [ -e "${name#sugi/}" ] || echo "$name"; done)");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, "");
}

TEST_F(Installed, TheManualsProgramBuildsWithCMakeAndWithPkgConfig) {
  folder->write("embed/draw.cpp", example("library.md", "## From C", "cpp"));
  folder->write("embed/CMakeLists.txt", example("library.md", "## From C", "cmake"));
  expect_output("cd embed; cmake -S . -B out; cmake --build out; env -i out/draw", "</svg>");
  expect_output("cd embed\n" + example("library.md", "## From C", "sh") + "cat graph.svg",
                "</svg>");
}

TEST_F(Installed, TheManualsScriptGivesNetworkxItsPositions) {
  folder->write("positions.py", example("library.md", "## From Python", "python"));
  expect_output("python3 positions.py",
                "{'parse': (0.375, 2.25), 'check': (0.375, 1.25), 'emit': (0.375, 0.25)}");
  expect_output(R"(python3 -m flake8 --max-line-length 100 positions.py
                   python3 -m mypy --strict --ignore-missing-imports positions.py)",
                "Success");
}

TEST_F(Installed, TheManualPagesNameEveryLongFlag) {
  for (const std::string program : {"sugi", "sugid"}) {
    const Outcome run = shell("program=" + program + R"(
        flags=$($program --help | grep -oE -- '--[a-z][a-z-]+' | grep -vx -- --flag)
        page=$(tr -d '\\' < prefix/share/man/man1/$program.1)
        for flag in $flags; do [[ $page == *"$flag"* ]] || echo "$flag"; done)");
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(run.out, "") << "missing from " << program << ".1";
  }
}

TEST_F(Installed, BashCompletesFlagsPresetsAndEntries) {
  const auto complete = [](const std::string& words) {
    return "source prefix/share/bash-completion/completions/sugi; set +e; COMP_WORDS=(" + words +
           "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sugi; echo \"${COMPREPLY[*]}\"";
  };
  expect_output(complete("sugi --pipe"), "--pipeline");
  expect_output(complete("sugid --lis"), "--listen");
  expect_output(complete("sugi --pipeline def"), "default");
  expect_output(complete("sugi --test-plugin placement/min"), "placement/min-length");
  expect_output(complete("sugi -Tsv"), "-Tsvg");
}

}  // namespace
}  // namespace sugi::testing
