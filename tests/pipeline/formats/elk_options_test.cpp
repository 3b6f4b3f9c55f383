// What the clients of ELK send: hierarchies, lax input, and the options that they rely on.
#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <sugi/plugin/random.hpp>
#include <vector>

#include "pipeline/formats/elk_drawing.hpp"

namespace sugi::testing {
namespace {

using Texts = std::vector<std::string>;

std::string list(const Texts& items) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : ",").append(item);
  return "[" + text + "]";
}

/// In `options` and `more`, single quotes stand for double ones.
std::string element(const std::string& id, const std::string& options, const std::string& more) {
  std::string text = "{'id':'" + id + "','layoutOptions':{" + options + "}" + more + "}";
  std::ranges::replace(text, '\'', '"');
  return text;
}

std::string node(const std::string& id, const std::string& options = "",
                 const std::string& more = "") {
  return element(id, options, ",'width':40,'height':30" + more);
}

std::string group(const std::string& id, const std::string& options, const Texts& children,
                  const std::string& more = "") {
  return element(id, options, ",'children':" + list(children) + more);
}

/// Its id is those of its ends, joined.
std::string edge(const std::string& source, const std::string& target,
                 const std::string& options = "", const std::string& more = "") {
  return element(source + target, options,
                 ",'sources':['" + source + "'],'targets':['" + target + "']" + more);
}

std::string labelled(const std::string& id, int width, int height,
                     const std::string& options = "") {
  return ",'labels':[" +
         element(id, options,
                 ",'width':" + std::to_string(width) + ",'height':" + std::to_string(height)) +
         "]";
}

/// One node for each letter.
Texts nodes(const std::string& letters) {
  Texts all;
  for (const char letter : letters) all.push_back(node({letter}));
  return all;
}

/// One edge for each pair of letters, as in "ab bc".
Texts edges(const std::string& pairs) {
  Texts all;
  for (std::size_t at = 0; at < pairs.size(); at += 3)
    all.push_back(edge({pairs[at]}, {pairs[at + 1]}));
  return all;
}

/// The drawing must be sound, and come without a warning.
ElkDrawing draw(const std::string& options, const Texts& children, const Texts& all_edges = {}) {
  ElkDrawing drawing(group("root", options, children, ",'edges':" + list(all_edges)));
  EXPECT_EQ(drawing.outcome.err, "");
  drawing.expect_sound();
  return drawing;
}

bool lies_on(Point point, const std::vector<Point>& line) {
  for (std::size_t at = 1; at < line.size(); ++at) {
    Box stretch;
    stretch.add(line[at - 1]);
    stretch.add(line[at]);
    if (stretch.grown(0.01).holds(point)) return true;
  }
  return false;
}

const std::string down = "'direction':'DOWN'";
const std::string as_one = down + ",'hierarchyHandling':'INCLUDE_CHILDREN'";

TEST(ElkHierarchy, CompoundsShareOneLayoutAndKeepTheirOwnSpacing) {
  auto drawing =
      draw(as_one + ",'spacing.baseValue':40",
           {group("G", "'spacing.nodeNode':14,'padding':'[top=31,left=7,bottom=9,right=23]'",
                  nodes("abc")),
            group("H", "'spacing.nodeNode':14,'nodeLabels.placement':'V_TOP H_CENTER INSIDE'",
                  nodes("xyz"), labelled("title", 60, 20))},
           edges("az by cx"));
  auto& box = drawing.boxes;
  EXPECT_EQ(box["a"].left < box["c"].left, box["z"].left < box["x"].left);
  EXPECT_NEAR(box["G"].width(), 7 + 3 * 40 + 2 * 14 + 23, 0.01);
  EXPECT_NEAR(box["b"].top - box["G"].top, 31, 0.01);
  EXPECT_NEAR(box["G"].bottom - box["b"].bottom, 9, 0.01);
  EXPECT_GE(box["H"].top - box["G"].bottom, 39.99);
  EXPECT_NEAR(box["title"].centre().x, box["H"].centre().x, 0.01);
  EXPECT_LT(box["title"].bottom, box["y"].top);
}

TEST(ElkHierarchy, ALeastSizeIsTurnedExactlyWhereElkTurnsIt) {
  const auto size = [](const std::string& options) {
    const std::string least = "'nodeSize.constraints':'MINIMUM_SIZE','nodeSize.minimum':'(90,300)'";
    const Box box =
        draw(options, {group("G", least, nodes("a")), node("b")}, edges("ab")).boxes["G"];
    return Point{std::round(box.width()), std::round(box.height())};
  };
  EXPECT_EQ(size(as_one), (Point{300, 90}));
  EXPECT_EQ(size(down), (Point{90, 300}));
  EXPECT_EQ(size("'hierarchyHandling':'INCLUDE_CHILDREN'"), (Point{90, 300}));
}

TEST(ElkHierarchy, CompoundsThatExchangeEdgesAreStacked) {
  auto drawing = draw(as_one, {group("G", "", nodes("abc")), group("H", "", nodes("xyz"))},
                      edges("ab bc xy yz ax by zc"));
  EXPECT_LT(drawing.boxes["G"].bottom, drawing.boxes["H"].top);
}

TEST(ElkHierarchy, AnEdgeEndsOnACompoundThatOthersEnter) {
  auto drawing = draw(as_one, {node("s"), node("t"), group("G", "", nodes("ab")), node("u")},
                      edges("sG tb ab Gu"));
  EXPECT_LT(drawing.boxes["s"].bottom, drawing.boxes["G"].top);
  EXPECT_LT(drawing.boxes["G"].bottom, drawing.boxes["u"].top);
}

TEST(ElkHierarchy, ALoopStandsOutsideACompoundThatOthersEnter) {
  auto drawing =
      draw(as_one, {group("G", "", nodes("ab")), group("H", "", nodes("xy"))}, edges("ay bx GG"));
  auto& box = drawing.boxes;
  EXPECT_EQ(box["a"].left < box["b"].left, box["y"].left < box["x"].left);
  ASSERT_EQ(drawing.lines["GG"].size(), 4U);
  EXPECT_FALSE(box["G"].holds(drawing.lines["GG"][1]));
}

TEST(ElkHierarchy, ALoopOfACompoundKeepsClearOfEdgesThatEnterBesideIt) {
  for (const Texts& children : {Texts{node("s"), node("t"), group("G", "", nodes("ab"))},
                                Texts{node("t"), node("s"), group("G", "", nodes("ab"))}}) {
    auto drawing = draw(as_one, children, edges("sa sb tb ab GG"));
    Box loop;
    for (const Point corner : drawing.lines["GG"]) loop.add(corner);
    for (const auto& [id, line] : drawing.lines)
      for (std::size_t at = 1; id != "GG" && at < line.size(); ++at) {
        Box stretch;
        stretch.add(line[at - 1]);
        stretch.add(line[at]);
        EXPECT_FALSE(stretch.overlaps(loop.grown(2))) << id;
      }
  }
}

TEST(ElkHierarchy, EdgesBetweenACompoundAndItsDescendantsFollowTheFlow) {
  auto drawing = draw(as_one,
                      {group("G", "", {node("a"), node("b"), group("I", "", nodes("c"))}),
                       group("H", "", nodes("xy"))},
                      edges("ay bx Ga bG Gc GI"));
  auto& box = drawing.boxes;
  EXPECT_EQ(box["a"].left < box["b"].left, box["y"].left < box["x"].left);
  for (const char* id : {"Ga", "Gc", "GI"})
    EXPECT_NEAR(drawing.lines[id].front().y, box["G"].top, 0.01) << id;
  EXPECT_NEAR(drawing.lines["bG"].back().y, box["G"].bottom, 0.01);
}

TEST(ElkHierarchy, AnEdgeToAnAncestorFollowsTheFlowOfThatAncestor) {
  auto drawing =
      draw(as_one, {node("s"), group("T", "'direction':'LEFT'", {group("G", "", nodes("a"))})},
           edges("sa aG"));
  EXPECT_NEAR(drawing.lines["aG"].back().x, drawing.boxes["G"].left, 0.01);
}

TEST(ElkHierarchy, ACompoundThatOthersEnterKeepsItsLayerConstraint) {
  const auto boxes = [](const std::string& constraint, const std::string& pairs) {
    Texts children = nodes("stuvw");
    children.push_back(group("G", "'layerConstraint':'" + constraint + "'", nodes("ab")));
    return draw(as_one, children, edges("st tu uv vw ab " + pairs)).boxes;
  };
  auto box = boxes("FIRST", "bw");
  EXPECT_EQ(box["a"].top, box["s"].top);
  EXPECT_EQ(box["b"].top, box["t"].top);
  box = boxes("LAST", "sa");
  EXPECT_EQ(box["b"].top, box["w"].top);
  box = boxes("FIRST_SEPARATE", "bw");
  EXPECT_LT(box["G"].bottom, box["s"].top);
  box = boxes("LAST_SEPARATE", "sa");
  EXPECT_GT(box["G"].top, box["w"].bottom);
  box = boxes("FIRST", "wa");
  EXPECT_LT(box["G"].top, box["t"].top);
}

TEST(ElkHierarchy, EdgesGoOnThroughThePortsOfCompoundsWithoutCrossing) {
  const auto ports = [](const std::string& first, const std::string& second) {
    return ",'ports':[{'id':'" + first + "','width':6,'height':6},{'id':'" + second +
           "','width':6,'height':6}]";
  };
  auto drawing = draw(
      as_one,
      {group("G", "", nodes("ab"), ports("p", "q")), group("H", "", nodes("xyz"), ports("r", "s"))},
      edges("ap bq ps qr rx sy sz"));
  auto& box = drawing.boxes;
  EXPECT_EQ(box["p"].left < box["q"].left, box["s"].left < box["r"].left);
  EXPECT_EQ(box["p"].left < box["q"].left, box["y"].left < box["x"].left);
  EXPECT_NEAR(box["p"].top, box["G"].bottom, 0.01);
  EXPECT_NEAR(box["r"].bottom, box["H"].top, 0.01);
}

TEST(ElkHierarchy, RandomChartsKeepAForcedOrderAndTheirLabelsOnTheirEdges) {
  for (std::uint64_t seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Texts members{"abcd", "efg", "hijk"};
    Texts groups;
    for (const std::string& letters : members)
      groups.push_back(group("G" + letters, "'forceNodeModelOrder':true", nodes(letters)));
    std::map<std::string, std::string> by_id;
    while (by_id.size() < 12) {
      const std::string source{static_cast<char>('a' + random.below(11))};
      const std::string target{static_cast<char>('a' + random.below(11))};
      const std::string id = source + target;
      by_id[id] = edge(source, target, "", labelled("L" + id, 30, 12, "'inline':true"));
    }
    Texts all;
    for (const auto& [id, text] : by_id) all.push_back(text);
    auto drawing = draw(as_one, groups, all);
    for (const auto& [id, line] : drawing.lines)
      EXPECT_TRUE(lies_on(drawing.boxes["L" + id].centre(), line)) << id;
    for (const std::string& letters : members)
      for (const char first : letters)
        for (const char second : letters.substr(letters.find(first) + 1)) {
          const Box &left = drawing.boxes[{first}], &right = drawing.boxes[{second}];
          EXPECT_TRUE(left.top != right.top || left.left < right.left) << first << second;
        }
  }
}

TEST(ElkInput, WhatElkAcceptsIsDrawn) {
  const std::string east = element("p", "'port.side':'EAST'", "");
  auto drawing = draw("'direction':'','edgeRouting':null,'elk.layered.thoroughness':9",
                      {node("a", "", ",'ports':" + list({east, east})),
                       element("b", "", ",'width':-1,'height':-1")},
                      edges("pb"));
  EXPECT_EQ(drawing.boxes["b"].width(), 0);
  EXPECT_LT(drawing.boxes["a"].right, drawing.boxes["b"].left);

  const Outcome twin =
      run_sugi({"-Tplain"}, " \n" + group("a", "", nodes("ab"), ",'edges':" + list(edges("ab"))));
  EXPECT_EQ(twin.err, "");
  EXPECT_TRUE(contains(twin.out, "edge a b ")) << twin.out;
}

TEST(ElkInput, ANumberStandsForAValueInElksOrder) {
  for (const auto& [number, word] : {std::pair("2", "'LEFT'"), {"'3'", "'DOWN'"}})
    EXPECT_EQ(draw(std::string("'direction':") + number, nodes("ab"), edges("ab")).lines,
              draw(std::string("'direction':") + word, nodes("ab"), edges("ab")).lines);
}

TEST(ElkInput, AValueThatSugiCannotServeGetsAWarning) {
  const ElkDrawing drawing(group("root", "'layering.strategy':'INTERACTIVE'", nodes("a")));
  EXPECT_TRUE(contains(drawing.outcome.err, "not \"INTERACTIVE\"")) << drawing.outcome.err;
}

TEST(ElkPorts, AFixedPortMovesToItsSide) {
  const std::string port = element("p", "'port.side':'EAST'", ",'x':0,'y':21");
  auto drawing = draw(
      down, {node("a", "'portConstraints':'FIXED_POS'", ",'ports':" + list({port})), node("b")},
      edges("pb"));
  EXPECT_EQ(drawing.lines["pb"].front(),
            (Point{drawing.boxes["a"].right, drawing.boxes["a"].top + 21}));
}

TEST(ElkPorts, ANodeGrowsUntilItsPortLabelsAreApart) {
  for (const std::string place : {"INSIDE", "OUTSIDE"}) {
    Texts ports;
    Texts labels{"name"};
    for (const std::string side : {"NORTH", "EAST", "SOUTH", "WEST"})
      for (const int width : {25, 70, 40}) {
        labels.push_back(side + std::to_string(width));
        ports.push_back(element("p" + labels.back(), "'port.side':'" + side + "'",
                                ",'width':6,'height':6" + labelled(labels.back(), width, 14)));
      }
    auto drawing = draw(
        "",
        {element(
            "a",
            "'nodeSize.constraints':'PORTS PORT_LABELS NODE_LABELS','portConstraints':'FIXED_SIDE',"
            "'portLabels.placement':'" +
                place + "'",
            labelled("name", 50, 20) + ",'ports':" + list(ports))});
    for (const std::string& label : labels) {
      EXPECT_EQ(drawing.boxes["a"].holds(drawing.boxes[label]),
                place == "INSIDE" || label == "name")
          << label;
      for (const std::string& other : labels)
        EXPECT_TRUE(label == other || !drawing.boxes[label].overlaps(drawing.boxes[other]))
            << label << other;
    }
  }
}

TEST(ElkPorts, EdgesMeetANodeThatIsSmallerThanItsLabel) {
  draw(down,
       {node("a", "", labelled("wide", 200, 90)), node("b"),
        element("c", "", labelled("text", 37, 14))},
       edges("ab ba aa cc bc cb"));
}

TEST(ElkEdges, AnInsideLoopRunsThroughItsNode) {
  const Texts ports{element("i", "'port.side':'WEST'", ""), element("o", "'port.side':'EAST'", ""),
                    element("n", "'port.side':'NORTH'", "")};
  const std::string text =
      group("root", "",
            {node("a", "'insideSelfLoops.activate':true", ",'ports':" + list(ports)), node("b")},
            ",'edges':" +
                list({edge("i", "o", "'yo':true", labelled("text", 10, 8)),
                      edge("n", "o", "'yo':true"), edge("a", "a", "'yo':true"), edge("o", "b")}));
  ElkDrawing drawing(text);
  for (const char* id : {"io", "no", "aa"}) {
    const std::vector<Point>& line = drawing.lines[id];
    EXPECT_TRUE(drawing.boxes["a"].grown(-1).holds(between(line[0], line[1], 0.5))) << id;
  }
  EXPECT_EQ(drawing.lines["io"].back(), drawing.lines["ob"].front());
  EXPECT_TRUE(drawing.boxes["a"].holds(drawing.boxes["text"]));
  EXPECT_EQ(run_sugi({"-Tsvg"}, text).err, "");
}

TEST(ElkEdges, ALabelWithoutASizeTakesNoRoom) {
  auto drawing = draw("", nodes("ab"), {edge("a", "b", "", labelled("empty", 0, 0))});
  EXPECT_EQ(drawing.boxes["b"].left - drawing.boxes["a"].right, 20);
  EXPECT_TRUE(lies_on(drawing.boxes["empty"].centre(), drawing.lines["ab"]));
}

TEST(ElkStrategies, BalancedCentresAJoinAndEdgesFaceTheFlow) {
  auto drawing =
      draw(down + ",'bk.fixedAlignment':'BALANCED'", nodes("abjcd"), edges("aj bj jc jd"));
  auto& box = drawing.boxes;
  EXPECT_NEAR(box["j"].left, (box["a"].left + box["b"].left) / 2, 0.1);
  for (const auto& [id, line] : drawing.lines) {
    EXPECT_NEAR(line.front().y, box[{id[0]}].bottom, 0.01) << id;
    EXPECT_NEAR(line.back().y, box[{id[1]}].top, 0.01) << id;
  }
}

TEST(ElkStrategies, TheLayeringFollowsItsStrategy) {
  const auto layer_of_leaf = [](const std::string& strategy) {
    auto drawing = draw("'layering.strategy':" + strategy, nodes("abcl"), edges("ab bc al"));
    return std::ranges::count_if(std::string("abc"), [&](char other) {
      return drawing.boxes[{other}].left < drawing.boxes["l"].left;
    });
  };
  EXPECT_EQ(layer_of_leaf("'NETWORK_SIMPLEX'"), 1);
  EXPECT_EQ(layer_of_leaf("'LONGEST_PATH'"), 2);
  auto narrow =
      draw("'layering.strategy':'COFFMAN_GRAHAM','layerBound':1", nodes("abc"), edges("ab ac"));
  EXPECT_NE(narrow.boxes["b"].left, narrow.boxes["c"].left);
}

TEST(ElkStrategies, CyclesAreCutByPriorityOrByTheOrderOfTheInput) {
  const std::string firm = "'priority.direction':5";
  auto by_priority =
      draw("", nodes("abc"), {edge("a", "b"), edge("b", "c", firm), edge("c", "a", firm)});
  EXPECT_LT(by_priority.boxes["b"].left, by_priority.boxes["c"].left);
  EXPECT_LT(by_priority.boxes["c"].left, by_priority.boxes["a"].left);
  auto by_order = draw("'cycleBreaking.strategy':'MODEL_ORDER'", nodes("ab"), edges("ba"));
  EXPECT_LT(by_order.boxes["a"].left, by_order.boxes["b"].left);
}

TEST(ElkStrategies, ModelOrderDecidesWhereNoCrossingDoes) {
  auto preferred = draw(down + ",'considerModelOrder.strategy':'PREFER_NODES'", nodes("sabcxy"),
                        edges("sc sb sa cy ax"));
  EXPECT_LT(preferred.boxes["a"].left, preferred.boxes["b"].left);
  EXPECT_LT(preferred.boxes["b"].left, preferred.boxes["c"].left);
  // A compound node takes its turn, whether it is laid out alone or with its parent.
  for (const char* pairs : {"sl sG sr", "sl sa sr"}) {
    auto forced = draw(down + ",'forceNodeModelOrder':true",
                       {node("s"), node("l"), group("G", "", nodes("a")), node("r")}, edges(pairs));
    EXPECT_LT(forced.boxes["l"].right, forced.boxes["G"].left) << pairs;
    EXPECT_LT(forced.boxes["G"].right, forced.boxes["r"].left) << pairs;
  }
}

TEST(ElkStrategies, EveryPartitionLiesBeforeTheNext) {
  for (std::uint64_t seed = 0; seed < 12 && !HasFailure(); ++seed) {
    Random random(seed);
    std::map<std::string, int> partition;
    Texts children{node("y"), node("z")};
    for (const char letter : std::string("abcdefgh"))
      children.push_back(node(
          {letter}, "'partition':" + std::to_string(partition[{letter}] = 10 * random.below(4))));
    std::string pairs = "ay yb zc";
    for (int count = 0; count < 6; ++count)
      pairs +=
          {' ', static_cast<char>('a' + random.below(8)), static_cast<char>('a' + random.below(8))};
    auto drawing = draw("'partitioning.activate':true", children, edges(pairs));
    for (const auto& [first, low] : partition)
      for (const auto& [second, high] : partition)
        EXPECT_TRUE(low >= high || drawing.boxes[first].right < drawing.boxes[second].left) << seed;
  }
}

TEST(ElkStrategies, UnconnectedPartsArePackedTowardTheAspectRatio) {
  const auto aspect = [](const std::string& options) {
    const Box box =
        draw(options, nodes("abcdefghijklmnopqrstuvwxyz"), edges("ab bc de")).boxes["root"];
    return box.width() / box.height();
  };
  EXPECT_NEAR(aspect(""), 1.6, 0.4);
  EXPECT_NEAR(aspect("'aspectRatio':0.5," + down), 0.5, 0.15);
  EXPECT_LT(aspect("'separateConnectedComponents':false"), 0.2);
}

}  // namespace
}  // namespace sugi::testing
