// The count of nodes and edges in DOT text, against what cgraph makes of it.
#include "graphviz/reading/census.hpp"

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "graphviz/messages.hpp"
#include "graphviz/reading/parser.hpp"

namespace sugi::testing {
namespace {

using graphviz::take_census;

class RandomDot {
 public:
  /// An odd graph also has what the census leaves out.
  RandomDot(unsigned seed, bool odd) : random_(seed), odd_(odd) {}

  std::string graph() {
    arrow_ = pick({" -> ", "--"});
    return (odd_ ? pick({"", "STRICT "}) : "") + (arrow_ == "--" ? "graph" : "digraph") +
           pick({"", " a", " \"{\""}) + body(0);
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string node() {
    if (odd_ && random_() % 4 == 0)
      return pick(
          {"<a>", R"("a" + "b")", "\"a\\\nb\"", "1a", "1.2.3", R"("\"")", "\"\n\"", "\"\""});
    return pick({"a", "\"a\"", "b", "ab", "c", "1", "-1", "\"-1\"", ".5", "\"node\"", "é",
                 "\"}\""}) +
           pick({"", "", ":p", ":q:n"});
  }

  std::string operand(int depth) {
    if (depth > 2 || random_() % 3 != 0) return node() + (random_() % 4 == 0 ? ", " + node() : "");
    const std::string name = odd_ ? pick({"s", "t"}) : "s" + std::to_string(subgraphs_++);
    return pick({"", "subgraph ", "SubGraph " + name}) + body(depth + 1);
  }

  std::string statement(int depth) {
    if (random_() % 5 == 0)
      return pick({"x=y", "node [x=y]", "Edge [u=v, w=z]", "/* z */ x=z"}) + ";";
    std::string text = operand(depth);
    for (unsigned more = random_() % 3; more > 0; --more) text += arrow_ + operand(depth);
    if (odd_) text += pick({"", "", " [key=k]", R"( [x=y] ["k"+"ey"=k])"});
    return text + pick({" ", " [x=\"]\" y=z] "}) + pick({"", ";", "// z\n"});
  }

  std::string body(int depth) {
    std::string text = " {";
    for (unsigned left = random_() % 5; left > 0; --left) text += statement(depth);
    return text + "}";
  }

  std::mt19937 random_;
  bool odd_;
  std::string arrow_;
  int subgraphs_ = 0;
};

TEST(Census, IsExactForUsualTextAndNeverTooHigh) {
  graphviz::capture_messages();
  graphviz::Settings settings;
  int parsed = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const bool odd = seed % 2 == 1;
    const std::string text = RandomDot(seed, odd).graph();
    const graphviz::OwnedGraph graph = graphviz::Parser(settings, text, "in.gv").next();
    const graphviz::Census census = take_census(text + " graph { other }", settings.limits);
    ASSERT_LE(census.nodes, agnnodes(graph.get())) << text;
    ASSERT_LE(census.edges, agnedges(graph.get())) << text;
    if (odd) continue;
    ASSERT_EQ(census.nodes, agnnodes(graph.get())) << text;
    ASSERT_EQ(census.edges, agnedges(graph.get())) << text;
    parsed += census.edges > 10 ? 1 : 0;
  }
  EXPECT_GT(parsed, 100);
}

TEST(Census, CountsAnEdgeOfAStrictGraphOnce) {
  EXPECT_EQ(take_census("strict graph { a -- b -- a; b -- c }", {}).edges, 2);
  EXPECT_EQ(take_census("strict digraph { a -> b -> a -> b }", {}).edges, 2);
  EXPECT_EQ(take_census("strict digraph { {a b a} -> {c d e} }", {}).edges, 6);
}

TEST(Census, RefusesALongTextInTheSameWordsOnAnyNumberOfThreads) {
  graphviz::capture_messages();
  std::string text = "graph {\n";
  for (int node = 0; node < 9000; ++node) text += "n" + std::to_string(node) + "\n";
  // Neither the parser's own count nor its syntax error may be reported instead.
  for (const std::string& whole : {text + "}", "graph { = " + text.substr(7) + "}"})
    for (const int threads : {1, 2}) {
      graphviz::Settings settings{.threads = threads};
      settings.limits.nodes.value = 8000;
      try {
        graphviz::Parser(settings, whole, "in.gv").next();
        ADD_FAILURE() << "it was read";
      } catch (const engine::LimitExceeded& error) {
        EXPECT_TRUE(std::string(error.what()).starts_with("in.gv:800")) << error.what();
      }
      EXPECT_EQ(agnnodes(graphviz::Parser(settings, "graph { a b }", "next.gv").next().get()), 2);
    }
}

TEST(Census, StopsWhereALimitIsPassed) {
  engine::Limits limits;
  limits.nodes.value = 2;
  EXPECT_EQ(take_census("graph { a b c d }", limits).end, std::string("graph { a b c").size());
  limits = {};
  limits.edges.value = 1;
  const std::string two_lines = "graph { a -- b\n b -- c";
  EXPECT_EQ(take_census(two_lines + "\n d -- e }", limits).end, two_lines.size());
}

}  // namespace
}  // namespace sugi::testing
