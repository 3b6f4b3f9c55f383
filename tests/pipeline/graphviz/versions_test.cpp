// Which versions of Graphviz the build accepts.
#include <gtest/gtest.h>

#include <string>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

// Configures a project that only looks for Graphviz, where pkg-config finds this version.
Outcome configure(const std::string& version, const std::string& flags = "") {
  const TempFolder folder;
  for (const std::string library : {"libgvc", "libcgraph", "libcdt", "libxdot"})
    folder.write("pc/" + library + ".pc", "Name: x\nDescription: x\nVersion: " + version + "\n");
  folder.write("CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.25)\nproject(probe NONE)\ninclude(\"" +
                   in_source("pipeline/graphviz/versions/find.cmake") +
                   "\")\nmessage(STATUS \"plugins end in ${SUGI_GRAPHVIZ_PLUGIN_SUFFIX}\")\n");
  return folder.shell("PKG_CONFIG_PATH=$PWD/pc cmake -G Ninja -S . -B build " + flags);
}

TEST(Versions, AnUntriedOneIsRefusedWithTheSwitchThatAdmitsIt) {
  for (const char* version : {"2.42.40", "12.20.0", "13.1.2"}) {
    const Outcome refused = configure(version);
    EXPECT_NE(refused.status, 0) << version;
    EXPECT_TRUE(contains(refused.err, "-DSUGI_UNTRIED_GRAPHVIZ=ON")) << refused.err;
  }
  EXPECT_TRUE(contains(configure("13.1.2", "-DSUGI_UNTRIED_GRAPHVIZ=ON").out, "end in .so.8"));
  EXPECT_TRUE(contains(configure("12.2.0").out, "end in .so.6"));
}

}  // namespace
}  // namespace sugi::testing
