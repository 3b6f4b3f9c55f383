// ELK JSON in and out, through the command.
#include <sugi/plugin/random.hpp>
#include <sugi/routing/occupancy.hpp>

#include "pipeline/formats/elk_drawing.hpp"

namespace sugi::testing {
namespace {

/// Node a, with `more` members, feeds b and c.
std::string fork_with(const std::string& options, const std::string& more = "") {
  return R"({"id": "root", "layoutOptions": {)" + options + R"(}, "children": [
    {"id": "a", "width": 40, "height": 60)" +
         more + R"(},
    {"id": "b", "width": 30, "height": 20}, {"id": "c", "width": 30, "height": 20}], "edges": [
    {"id": "ab", "sources": ["a"], "targets": ["b"]},
    {"id": "ac", "sources": ["a"], "targets": ["c"]}]})";
}

TEST(Elk, DefaultsToLeftToRightAndOrthogonal) {
  ElkDrawing drawing(fork_with(""));
  drawing.expect_sound();
  EXPECT_EQ(drawing.outcome.err, "");
  EXPECT_EQ(drawing.boxes["a"].left, 12);
  EXPECT_GE(drawing.boxes["b"].left, drawing.boxes["a"].right + 20);
  EXPECT_EQ(drawing.boxes["root"].right, drawing.boxes["b"].right + 12);
}

TEST(Elk, OnRingsEdgesGoRoundNodesToTheirEnds) {
  std::string children = R"({"id": "hub", "width": 40, "height": 40})";
  std::string edges = R"({"id": "in", "sources": ["outside"], "targets": ["hub"]},
    {"id": "down", "sources": ["box"], "targets": ["n0"]})";
  std::vector<std::string> leaves{"hub", "outside"};
  for (const std::string side : {"NORTH", "EAST", "SOUTH", "WEST"})
    for (int twice = 0; twice < 2; ++twice) {
      const std::string id = leaves.emplace_back("n" + std::to_string(leaves.size() - 2));
      children.append(R"(, {"id": ")" + id + R"(", "width": 70, "height": 70, )")
          .append(R"("layoutOptions": {"portConstraints": "FIXED_SIDE"}, )")
          .append(R"("ports": [{"id": "p)" + id + R"(", )")
          .append(R"("layoutOptions": {"port.side": ")" + side + R"("}}]})");
      edges.append(R"(, {"id": "e)" + id + R"(", "sources": ["hub"], )")
          .append(R"("targets": ["p)" + id + R"("]})");
    }
  const ElkDrawing drawing(
      R"({"id": "root", "children": [{"id": "outside", "width": 30, "height": 30},
          {"id": "box", "children": [)" +
          children + R"(]}], "edges": [)" + edges + "]}",
      "elk", {"--pipeline", "radial"});
  drawing.expect_sound(false);
  for (const auto& [edge, line] : drawing.lines)
    for (const std::string& leaf : leaves)
      for (std::size_t at = 1; at < line.size(); ++at) {
        const Share share =
            share_within(line[at - 1], line[at], drawing.boxes.at(leaf).grown(-0.5));
        EXPECT_GT(share.from, share.to) << edge << " cuts " << leaf;
      }
}

TEST(Elk, OptionsWorkInEverySpelling) {
  for (const std::string prefix : {"\"", "\"elk.", "\"org.eclipse.elk."}) {
    std::string options;
    for (const char* option :
         {R"(direction": "UP",)", R"(spacing.nodeNode": 55,)", R"(padding": "[top=1,left=2]",)",
          R"(layered.spacing.nodeNodeBetweenLayers": "70")"})
      options.append(prefix).append(option);
    ElkDrawing drawing(fork_with(options));
    EXPECT_EQ(drawing.outcome.err, "");
    EXPECT_EQ(drawing.boxes["b"].top, 1);
    EXPECT_NEAR(drawing.boxes["a"].top - drawing.boxes["b"].bottom, 70, 0.01);
    EXPECT_NEAR(std::abs(drawing.boxes["b"].left - drawing.boxes["c"].left), 30 + 55, 0.01);
  }
}

TEST(Elk, UnknownFieldsComeBackAndIgnoredOptionsAreReportedOnce) {
  ElkDrawing drawing(fork_with(R"("elk.hypernode": 2, "direction": "SIDEWAYS")",
                               R"(, "zeta": [1.50, 123456789012345678901234567890, null, "é\n"],
                               "layoutOptions": {"org.eclipse.elk.hypernode": 3})"));
  const auto kept = drawing.tree.root().list("children")[0]->list("zeta");
  ASSERT_EQ(kept.size(), 4);
  EXPECT_EQ(kept[0]->text + kept[1]->text + kept[2]->text + kept[3]->text,
            "1.50123456789012345678901234567890nullé\n");
  EXPECT_EQ(
      drawing.outcome.err,
      "Warning: <stdin>:1: the option \"elk.hypernode\" is ignored\n"
      "Warning: <stdin>:1: the option \"direction\" is ignored: it takes RIGHT, LEFT, DOWN or "
      "UP, not \"SIDEWAYS\"\n");
}

TEST(Elk, FixedOrderRunsClockwiseAndFixedPositionsStay) {
  ElkDrawing ordered(
      fork_with("", R"(, "layoutOptions": {"portConstraints": "FIXED_ORDER"}, "ports": [
    {"id": "e1", "width": 6, "height": 6, "layoutOptions": {"port.side": "EAST", "port.index": 1}},
    {"id": "e0", "layoutOptions": {"port.side": "EAST", "port.index": 0}},
    {"id": "w2", "layoutOptions": {"port.side": "WEST", "port.index": 2}},
    {"id": "w3", "layoutOptions": {"port.side": "WEST", "port.index": 3}}])"));
  ordered.expect_sound();
  EXPECT_LT(ordered.boxes["e0"].top, ordered.boxes["e1"].top);
  EXPECT_LT(ordered.boxes["w3"].top, ordered.boxes["w2"].top);
  EXPECT_EQ(ordered.boxes["e1"].left, ordered.boxes["a"].right);

  ElkDrawing fixed(fork_with("", R"(, "layoutOptions": {"portConstraints": "FIXED_POS"},
    "ports": [{"id": "p", "x": 7, "y": 58, "width": 4, "height": 4}])"));
  EXPECT_EQ(fixed.boxes["p"].left - fixed.boxes["a"].left, 7);
  EXPECT_EQ(fixed.boxes["p"].top - fixed.boxes["a"].top, 58);
}

TEST(Elk, LabelsGoWhereTheyAskAndGetRoom) {
  ElkDrawing drawing(R"({"id": "root", "children": [
    {"id": "a", "width": 20, "height": 20, "labels": [{"id": "over", "width": 90, "height": 10}],
     "layoutOptions": {"nodeLabels.placement": "[H_LEFT, V_TOP, OUTSIDE]"}},
    {"id": "b", "labels": [{"id": "in", "width": 50, "height": 10}],
     "layoutOptions": {"nodeSize.constraints": "NODE_LABELS"},
     "ports": [{"id": "p", "labels": [{"id": "pin", "width": 25, "height": 8}]}]}],
    "edges": [{"id": "e", "sources": ["a"], "targets": ["p"], "labels": [
      {"id": "one", "width": 40, "height": 10}, {"id": "two", "width": 30, "height": 10}]}]})");
  drawing.expect_sound();
  auto& boxes = drawing.boxes;
  EXPECT_EQ(boxes["over"].left, boxes["a"].left);
  EXPECT_EQ(boxes["over"].bottom + 5, boxes["a"].top);
  EXPECT_EQ(boxes["b"].width(), 60);
  EXPECT_EQ(boxes["in"].centre(), boxes["b"].centre());
  EXPECT_EQ(boxes["pin"].right + 1, boxes["p"].left);
  EXPECT_EQ(boxes["one"].bottom, boxes["two"].top);
  EXPECT_GE(boxes["one"].left, boxes["over"].right);
  EXPECT_LE(boxes["one"].right, boxes["pin"].left);
}

TEST(Elk, EdgesThatShareAPortGetJunctionPoints) {
  ElkDrawing drawing(R"({"id": "root", "children": [
    {"id": "a", "width": 20, "height": 20, "ports": [{"id": "p"}]},
    {"id": "b", "width": 20, "height": 20}, {"id": "c", "width": 20, "height": 20}],
    "edges": [{"id": "e", "sources": ["p"], "targets": ["b", "c"]}]})");
  EXPECT_EQ(drawing.edges["e"]->list("sections").size(), 2);
  EXPECT_FALSE(drawing.edges["e"]->list("junctionPoints").empty());
}

TEST(Elk, AnEdgeIsRelativeToItsContainerWhereverItIsListed) {
  ElkDrawing drawing(R"({"id": "root", "children": [{"id": "box",
    "layoutOptions": {"elk.direction": "DOWN"}, "children": [
    {"id": 1, "width": 20, "height": 20}, {"id": 2, "width": 20, "height": 20}]}],
    "edges": [{"id": "e", "source": 1, "target": 2}]})");
  EXPECT_EQ(drawing.edges["e"]->find("container")->text, "box");
  EXPECT_EQ(drawing.lines["e"], (std::vector<Point>{{34, 44}, {34, 64}}));
}

TEST(Elk, ItsOwnOutputGivesTheSameLayoutAgain) {
  const ElkDrawing first(fork_with("", R"(, "labels": [{"text": "a", "width": 8, "height": 8}])"));
  EXPECT_EQ(ElkDrawing(first.outcome.out).outcome.out, first.outcome.out);
}

TEST(Elk, DotBecomesElkAndElkIsPainted) {
  const std::string dot = R"(digraph { splines=ortho; node [shape=box]
    subgraph cluster_x { label=X; a -> b } root -> a [label=go]; root:e -> b })";
  ElkDrawing drawing(dot, "dot");
  drawing.expect_sound();
  EXPECT_TRUE(drawing.boxes["cluster_x"].holds(drawing.boxes["b"]));
  EXPECT_LT(drawing.boxes["root"].bottom, drawing.boxes["a"].top);
  const Outcome painted = run_sugi({"--from", "elk", "-Tsvg"}, drawing.outcome.out);
  EXPECT_EQ(painted.err, "");
  for (const char* text : {">X<", ">go<", ">b<"}) EXPECT_TRUE(contains(painted.out, text)) << text;
}

TEST(Elk, ConcentratedEdgesStillReachTheirNodes) {
  ElkDrawing(
      "digraph { concentrate=true; node [shape=box]; {a b c} -> z [minlen=4]; y -> {a b c} "
      "[minlen=3] }",
      "dot")
      .expect_sound(false);
}

TEST(Elk, BadInputGetsItsPlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"{\"id\": \"r\",\n \"é\": [1,]}", ":2: bad JSON at column 10: unexpected ']'"},
      {"", ":1: bad JSON at column 1: unexpected end of input"},
      {"[]", ":1: an ELK graph is a JSON object"},
      {"{\"children\": [\n{}]}", ":2: this node has no \"id\""},
      {R"({"children": [{"id": 1, "width": 2e9}]})", "\"width\" must be a number from"},
      {R"({"edges": [{"sources": ["x"]}]})", "no node or port has the id \"x\""},
      {std::string(200'000, '['), "the limit on nesting"}};
  for (const auto& [text, message] : cases) {
    const Outcome outcome = run_sugi({"--from", "elk", "-Telk"}, text);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
  }
}

/// Nested nodes with ports of every kind, and edges between any of them.
class RandomDiagram {
 public:
  explicit RandomDiagram(std::uint64_t seed) : random_(seed) {}

  std::string text() {
    std::string json = node(0);
    json.back() = ',';
    json += "\"edges\":" + list(ends_.size() / 2, [&] {
              const std::string source = ends_[random_.below(std::ssize(ends_))];
              const std::string target = ends_[random_.below(std::ssize(ends_))];
              return "{\"id\":" + fresh_id() + ",\"sources\":[" + source + "],\"targets\":[" +
                     target + "]}";
            });
    return json + "}";
  }

 private:
  template <class Make>
  static std::string list(std::size_t count, const Make& make) {
    std::string items = "[";
    for (std::size_t item = 0; item < count; ++item)
      items.append(item > 0 ? "," : "").append(make());
    return items + "]";
  }

  std::string pick(std::initializer_list<const char*> words) {
    return words.begin()[random_.below(std::ssize(words))];
  }
  std::string fresh_id() { return std::to_string(++ids_); }

  std::string port() {
    ends_.push_back(fresh_id());
    return "{\"id\":" + ends_.back() + R"(,"width":6,"height":6,"x":9,"y":)" +
           std::to_string(ids_ % 4 * 7) + R"(,"properties":{"side":")" +
           pick({"NORTH", "SOUTH", "EAST", "WEST"}) + "\"}}";
  }

  std::string node(int depth) {
    const std::string id = fresh_id();
    const bool compound = depth == 0 || (depth < 3 && random_.chance(0.3));
    if (depth > 0 && (!compound || random_.chance(0.3))) ends_.push_back(id);
    std::string json = "{\"id\":" + id + R"(,"width":40,"height":34,"properties":{"direction":")";
    json += pick({"UNDEFINED", "UNDEFINED", "UNDEFINED", "DOWN", "UP", "LEFT", "RIGHT"});
    json += R"(","nodeLabels.placement":")" + pick({"V_TOP", "V_TOP H_LEFT OUTSIDE"});
    json += R"(","portConstraints":")" +
            (compound ? pick({"FREE", "FIXED_ORDER", "FIXED_POS"}) : pick({"FREE", "FIXED_ORDER"}));
    json += R"("},"labels":)" + list(random_.below(2), [] { return R"({"width":66,"height":9})"; });
    json += ",\"ports\":" + list(depth > 0 ? random_.below(4) : 0, [&] { return port(); });
    json += ",\"children\":" +
            list(compound ? 1 + random_.below(4) : 0, [&] { return node(depth + 1); });
    return json + "}";
  }

  Random random_;
  int ids_ = 0;
  std::vector<std::string> ends_;
};

TEST(Elk, RandomHierarchiesHaveEveryEdgeOnItsPorts) {
  for (std::uint64_t seed = 0; seed < 80 && !HasFailure(); ++seed) {
    const std::string text = RandomDiagram(seed).text();
    SCOPED_TRACE(text);
    ElkDrawing(text).expect_sound();
  }
}

}  // namespace
}  // namespace sugi::testing
