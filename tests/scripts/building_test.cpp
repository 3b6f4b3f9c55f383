// The building scripts, on a project of two files in the place of sugi's own.
#include <gtest/gtest.h>

#include <string>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

TEST(Building, AWarningStopsOnlyTheTestsWhichCompileNothingElseAgain) {
  const TempFolder folder;
  folder.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
      project(small CXX)
      option(SUGI_TESTS "")
      add_compile_options(-Wall -Werror)
      add_executable(sugi clean.cpp sloppy.cpp))");
  folder.write("clean.cpp", "int main() {}");
  folder.write("sloppy.cpp", "void sloppy() { int unused; }");
  const std::string build = "source scripts/setup.sh; configure build $1; cmake --build build";
  folder.write("build.sh", "unset SUGI_FORBID_WARNINGS; " + build);
  ASSERT_EQ(folder.shell("cp -r '" + in_source("scripts") + "' .").status, 0);

  const Outcome for_use = folder.shell("bash -e build.sh");
  EXPECT_EQ(for_use.status, 0) << for_use.out << for_use.err;
  EXPECT_PRED2(contains, for_use.out, "-Wunused-variable");
  const Outcome for_tests = folder.shell("bash -e build.sh -DSUGI_TESTS=ON");
  EXPECT_NE(for_tests.status, 0);
  EXPECT_PRED2(contains, for_tests.out, "-Werror=unused-variable");
  EXPECT_FALSE(contains(for_tests.out, "clean.cpp")) << for_tests.out;

  folder.write("sloppy.cpp", "no C++");
  EXPECT_NE(folder.shell("bash -e build.sh").status, 0);
}

}  // namespace
}  // namespace sugi::testing
