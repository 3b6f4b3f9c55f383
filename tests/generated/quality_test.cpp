// Holds the default's crossings and area, both measured from the drawn geometry, so that a change
// which makes layouts worse fails. When they get better, lower the bounds.
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <iostream>
#include <string>

#include "generated/dot_output.hpp"
#include "generated/draw.hpp"
#include "generated/realistic.hpp"

namespace sugi::testing {
namespace {

struct Kind {
  const char* name;
  std::string (*generate)(std::uint64_t seed);
  /// Sums over the graphs. The area is in square inches.
  int most_crossings;
  double most_area;
};

constexpr int graphs_of_a_kind = 10;
// The bounds leave a tenth for crossings and a twentieth for area, for the luck of the search.
constexpr std::array kinds{Kind{"dependencies", dependencies, 900, 2290},
                           Kind{"class hierarchies", class_hierarchy, 102, 2710},
                           Kind{"control flow", control_flow, 4, 1575},
                           Kind{"state machines", state_machine, 10, 670},
                           Kind{"services", services, 108, 1265},
                           Kind{"database schemas", database_schema, 172, 1665}};

TEST(Quality, TheDefaultKeepsItsCrossingsAndArea) {
  for (const Kind& kind : kinds) {
    int crossings = 0;
    double area = 0;
    for (int seed = 0; seed < graphs_of_a_kind; ++seed) {
      const graphviz::OwnedGraph root =
          read_output(draw({{kind.name, kind.generate(seed)}}, {"dot"}, {}).output);
      crossings += drawn_crossings(root.get());
      area += box_of(root.get()).width() * box_of(root.get()).height() / (72 * 72);
    }
    std::cout << kind.name << ": " << crossings << " crossings, area " << std::round(area) << "\n";
    EXPECT_LE(crossings, kind.most_crossings) << kind.name;
    EXPECT_LE(area, kind.most_area) << kind.name;
  }
}

TEST(Quality, CountsCrossingsButNotACommonEnd) {
  const graphviz::OwnedGraph root = read_output(R"(digraph {
      a -> b [pos="0,0 10,10 20,20 90,90"]; c -> d [pos="0,80 10,70 20,60 80,0"];
      a -> e [pos="0,0 1,10 2,20 3,30"] })");
  EXPECT_EQ(drawn_crossings(root.get()), 1);
}

}  // namespace
}  // namespace sugi::testing
