// Graphs whose layers are given, through the command; and all readers on damaged files.
#include <gtest/gtest.h>

#include <sugi/facts/facts.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

#include "engine/log.hpp"
#include "formats/format.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

const std::string gr = "c three crossings\np ocr 3 3 3\n1 6\n\n2 5\n4 3\n";
const std::string sgf =
    "c a path\nt path 5 4 3\nn 10 0 0\nn 11 0 5\nn 20 1 1\nn 21 1 0\nn 30 2 0\n"
    "e 10 20\ne 21 11\ne 20 30\ne 20 21\n";
const std::string ord = "# layers\n0 { b a }\n1 {c\n \"d e\"} # last\n";

TEST(Layered, PaceInstancesKeepTheirFixedLayerUnderAnyPreset) {
  for (const char* preset : {"default", "one-sided", "exact", "patarasuk-hybrid"}) {
    const Outcome solved = run_sugi({"--from", "gr", "--pipeline", preset, "-Tsol"}, gr);
    EXPECT_EQ(solved.out + solved.err, "6\n5\n4\n") << preset;
  }
  EXPECT_EQ(run_sugi({"--from", "gr", "-Tord"}, gr).out, "0 { 1 2 3 }\n1 { 6 5 4 }\n");
  EXPECT_EQ(run_sugi({"--from", "gr", "-Tsol"}, "p ocr 2 2 2 1\n1\n4\n2\n3\n1 4\n2 3\n").out,
            "4\n3\n");
}

TEST(Layered, FormatsAreKnownByTheirExtensionAndCanBeDrawn) {
  const TempFolder folder;
  for (const std::string& path : {folder.write("a.gr", gr), folder.write("a.sgf", sgf)}) {
    const Outcome drawn = run_sugi({"--check", "-Tsvg", path});
    EXPECT_EQ(drawn.err, "");
    EXPECT_TRUE(contains(drawn.out, path.ends_with("gr") ? ">6</text>" : ">30</text>"));
  }
}

TEST(Layered, SgfKeepsItsIdsLayersAndPositions) {
  const auto document = formats::readers()[2].read({"a.sgf", sgf, {}});
  const Graph graph = document->store.graph();
  const auto as_vector = [](auto values) { return std::vector(values.begin(), values.end()); };
  EXPECT_EQ(graph.name(nodes::table, 3), "21");
  EXPECT_EQ(as_vector(graph.read(nodes::layer)), (std::vector{0, 0, 1, 1, 2}));
  EXPECT_EQ(as_vector(graph.read(nodes::given_order)), (std::vector{0, 1, 1, 0, 0}));
  EXPECT_EQ(as_vector(graph.read(edges::reversed)), (std::vector{false, true, false, false}));
}

TEST(Layered, AnOrdFileOverridesTheLayersThatDotWouldChoose) {
  const TempFolder folder;
  folder.write("g.dot", R"(digraph { "x \"y\"" -> a -> b; {rank=same; a; b} })");
  const std::string order = "0 { b }\n1 { }\n2 { \"x \\\"y\\\"\" }\n3 { a }\n";
  folder.write("g.ord", order);
  const Outcome written = folder.shell("sugi --check -Tord g.dot g.ord");
  EXPECT_EQ(written.out + written.err, order);
}

void read_as(const std::string& format, const std::string& text) {
  const formats::Source source{"f", text, {}};
  GraphStore store = make_graph(4, {{0, 2}, {3, 1}});
  for (Id node = 0; const char* name : {"a", "b", "c", "d e"})
    store.set_name(nodes::table, node++, name);
  if (format == "ord") formats::apply_ord(source, store);
  for (const formats::Reader& reader : formats::readers())
    if (reader.name == format) store = reader.read(source)->store;
  check_valid(store.graph());
  if (format != "elk") check_layered(store.graph());
}

TEST(Layered, MalformedFilesGetTheirLineAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases{
      {"gr", "", "f:1: the file must start with \"p ocr"},
      {"gr", "p tw 1 1 0\n", "f:1: the problem must be \"ocr\""},
      {"gr", "p ocr 2 -2 0\n", "f:1: the number of free vertices must be a whole number"},
      {"gr", "p ocr 2 2 1\nc\n1 5\n", "f:3: vertex 5 is out of the range 1 to 4"},
      {"gr", "p ocr 2 2 1\n1 2\n", "f:2: both ends of the edge lie in the fixed layer"},
      {"gr", "p ocr 2 2 2\n1 3\n", "f:2: the file ends after 1 of the 2 edges"},
      {"gr", "p ocr 2 2 0\n1 3\n", "f:2: more than the 0 edges"},
      {"gr", "p ocr 2000000000 2 0\n", "more than 2000000 nodes"},
      {"sgf", "t g 1 0 1\nn 0 0\n", "f:2: expected \"n ID LAYER POSITION\""},
      {"sgf", "t g\nn 0 0 0\nn 0 0 1\n", "f:3: node 0 is declared twice"},
      {"sgf", "t g\nn 0 0 0\nn 1 0 0\n", "f:3: position 0 of layer 0 is taken"},
      {"sgf", "t g\ne 0 7\nn 0 0 0\n", "f:2: node 7 is not declared"},
      {"sgf", "t g 1 0 1\nn 0 1 0\n", "f:2: layer 1 lies beyond the 1 layers"},
      {"sgf", "t g 2 0 1\nn 0 0 0\n", "f:2: the file ends after 1 of the 2 nodes"},
      {"sgf", "t g\nn 0 2000000000 0\n", "more than 1000000 layers"},
      {"ord", "0 { a b }\n1 { c", "f:2: layer 1 lacks its \"}\""},
      {"ord", "0 { a\nz }", "f:2: the graph has no node \"z\""},
      {"ord", "0 { a }\n1 { a }", "f:2: node \"a\" is listed twice"},
      {"ord", "0 { a b c }\n", "f:1: node \"d e\" of the graph is in no layer"},
      {"ord", "top { a }", "f:1: expected the number of a layer"}};
  for (const auto& [format, text, message] : cases) {
    std::string found = "no error";
    try {
      read_as(format, text);
    } catch (const std::runtime_error& error) {
      found = error.what();
    }
    EXPECT_EQ(found.substr(0, message.size()), message);
  }
}

std::string damaged(std::string text, Random& random) {
  const std::vector<std::string> pieces{"0",  "7",  "-1", "99999999999", "1e308", " ",    "\n",
                                        "\"", "\\", "{",  "}",           "[]",    "null", "\xff"};
  for (int changes = 1 + random.below(3); changes > 0; --changes) {
    const std::size_t at = random.below(std::ssize(text) + 1);
    const std::size_t from = random.below(std::ssize(text) + 1);
    text.replace(at, random.below(3),
                 random.chance(0.7) ? pieces[random.below(std::ssize(pieces))]
                                    : text.substr(from, random.below(12)));
  }
  return text;
}

TEST(Readers, DamagedFilesGiveAValidGraphOrAMessageWithTheLine) {
  const std::string elk = R"json({"id":"r","layoutOptions":{"padding":"[top=1]"},"children":[
    {"id":"a","width":30,"height":20,"labels":[{"text":"a","width":9}],"ports":[{"id":"p","x":1,
     "properties":{"port.side":"EAST","port.index":"2","port.anchor":"(1,2)"}}]},
    {"id":7,"children":[{"id":"c"}]}],"edges":[{"id":"e","sources":["p"],"targets":["c",7]}]})json";
  engine::divert_log([](std::string_view) {});
  Random random(1);
  for (const auto& [format, text] :
       {std::pair("gr", gr), {"sgf", sgf}, {"ord", ord}, {"elk", elk}}) {
    int accepted = 0;
    for (int round = 0; round < 3000; ++round) {
      const std::string file = damaged(text, random);
      try {
        read_as(format, file);
        ++accepted;
      } catch (const engine::LimitExceeded& error) {
        EXPECT_TRUE(contains(error.what(), "--limit"));
      } catch (const std::runtime_error& error) {
        ASSERT_TRUE(std::string_view(error.what()).starts_with("f:")) << error.what() << file;
      }
    }
    EXPECT_GT(accepted, 50) << format;
  }
  engine::divert_log(nullptr);
}

}  // namespace
}  // namespace sugi::testing
