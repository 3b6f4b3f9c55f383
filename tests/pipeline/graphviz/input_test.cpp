// Input that is oddly saved, wrong or hostile, and what one session leaves to the next.
#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "graphviz/bridge.hpp"
#include "pipeline/graphviz/picture.hpp"
#include "support/chain.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

struct Result {
  std::string bytes;
  std::string messages;

  bool operator==(const Result&) const = default;
};

// One session in this process. A failure ends the messages.
Result paint(const std::string& dot, graphviz::Settings settings = {}, const char* format = "svg") {
  Result result;
  settings.report = [&](graphviz::Severity, std::string_view text) {
    result.messages.append(text) += '\n';
  };
  try {
    const graphviz::Session session(std::move(settings));
    graphviz::Output output(format, [&](std::string_view bytes) { result.bytes += bytes; });
    graphviz::DotReader reader(session, dot, "in.gv");
    while (const auto drawing = reader.next()) {
      if (!drawing->has_other_engine()) run_preset(drawing->measure(), "fast");
      drawing->paint(output);
    }
    output.finish();
  } catch (const std::runtime_error& error) {
    result.messages += error.what();
  }
  return result;
}

TEST(Encodings, AllGiveTheDrawingOfTheCleanFile) {
  const auto graph = [](const std::string& word, const std::string& end, const std::string& more) {
    return "// note" + end + "digraph { " + more + word + " -> b [label=<<b>" + word + "</b>>] }";
  };
  const Result clean = paint(graph("café", "\n", ""));
  ASSERT_TRUE(contains(clean.bytes, ">café</text>"));
  std::string utf16 = "\xFF\xFE";
  for (const char byte : graph("caf\xE9", "\r\n", "charset=latin1; ")) utf16.append({byte, '\0'});
  for (const std::string& bytes : {"\xEF\xBB\xBF" + graph("café", "\r", ""), utf16,
                                   graph("caf\xE9", "\r\n", "charset=latin1; ")})
    EXPECT_EQ(paint(bytes), clean);
  const Result undeclared = paint(graph("caf\xE9", "\n", ""));
  EXPECT_EQ(undeclared.bytes, clean.bytes);
  EXPECT_TRUE(contains(undeclared.messages, "-Gcharset=latin1"));
}

TEST(SyntaxErrors, NameTheFileAndCountLinesInsideStrings) {
  EXPECT_EQ(paint("digraph { a [label=\"x\ny\"]\n b -> }").messages,
            "in.gv: syntax error in line 3 near '}'");
  EXPECT_EQ(paint("# 40 \"source.m4\"\ndigraph { -> }").messages,
            "source.m4: syntax error in line 40 near '->'");
}

TEST(SeveralGraphs, AreAllReadFromOneLineAndKeepTheirLineNumbers) {
  const Result result = paint("digraph { a } digraph { b } /* } */ digraph { c }\n\ngraph { 1x }");
  for (const char* name : {">a<", ">b<", ">c<", ">x<"}) EXPECT_TRUE(contains(result.bytes, name));
  EXPECT_TRUE(contains(result.messages, "line 3 of in.gv")) << result.messages;
}

TEST(Postaction, AddsNothingToTheGraph) {
  for (const char* engine : {"dot", "neato"}) {
    const Result result =
        paint("digraph { postaction=\"b [width=nan]\"; a } digraph { c }", {.engine = engine});
    EXPECT_FALSE(contains(result.bytes, ">b<"));
    EXPECT_TRUE(contains(result.bytes, ">c<"));
    EXPECT_TRUE(contains(result.messages, "postaction is ignored"));
  }
}

TEST(SyntaxErrors, AChainTooLongForTheParserIsExplainedAndDoesNoHarm) {
  std::string chain = "digraph { a";
  for (int i = 0; i < 5000; ++i) chain += " -> a";
  EXPECT_TRUE(contains(paint(chain + " }").messages, "edges in one chain"));
  EXPECT_EQ(paint("digraph { a -> b }").messages, "");
}

TEST(Limits, EachIsNamedWhenPassedAndNotBefore) {
  for (const auto& [name, value, dot] : std::vector<std::tuple<std::string, int, std::string>>{
           {"bytes", 10, "digraph{a}"},
           {"nesting", 3, "digraph { /* {{ */ {{ a [label=\"{{\"] }} }"},
           {"nesting", 2, "digraph { a [shape=record, label=\"{{x}}\"] }"},
           {"nesting", 2, "digraph { a [label=<<b><i>x</i><br/></b>>] }"},
           {"nodes", 3, "digraph { a; b; c }"},
           {"edges", 4, "digraph { {a b} -> {c d} }"},
           {"layers", 8, "digraph { a -> b [minlen=7] }"}}) {
    for (const int allowed : {value - 1, value}) {
      graphviz::Settings settings;
      for (engine::Limit* limit : settings.limits.all())
        if (limit->name == name) limit->value = allowed;
      const Result result = paint(dot, settings);
      EXPECT_EQ(contains(result.messages, "the limit on " + name), allowed < value) << dot;
      EXPECT_EQ(result.bytes.empty(), allowed < value) << dot;
    }
  }
}

TEST(Limits, StopWhatWouldExhaustTheMachine) {
  EXPECT_TRUE(contains(paint("digraph " + std::string(200'000, '{')).messages, "in.gv:1: more"));
  EXPECT_TRUE(contains(paint("digraph { a -> b [minlen=2000000000] }").messages, "edge a -> b"));
  for (const std::string cells :
       {R"(<td colspan="9000" rowspan="9000"/>)", R"(<td colspan="&#57;000" rowspan="&#x39;000"/>)",
        R"(<td colspan="2" rowspan="60000"/>)", R"(<td colspan="9000"/><td colspan="9000"/>)"}) {
    const std::string dot = "digraph { a [label=<<table><tr>" + cells + "</tr></table>>] }";
    EXPECT_TRUE(contains(paint(dot).messages, "the label of node a has")) << cells;
  }
}

TEST(Limits, MemoryEndsTheCommandAndLeavesTheOldFile) {
  const TempFolder folder;
  folder.write("old.svg", "old");
  // Each of these nodes takes 1.6 MB.
  std::string dot = "digraph { node [shape=polygon, sides=1000, peripheries=100]; ";
  for (int node = 0; node < 1000; ++node) dot += std::to_string(node) + " ";
  const Outcome run = folder.shell("sugi --limit memory=200 -Tsvg -o old.svg", dot + "}");
  EXPECT_EQ(run.status, 1);
  EXPECT_TRUE(run.err.starts_with("Error: more than 200 MiB of memory, the limit")) << run.err;
  EXPECT_EQ(read_file(folder.path("old.svg")), "old");
}

TEST(WildNumbers, AsTheShareOfAColourAreIgnoredWithAWarning) {
  const Result list = paint(R"(digraph { a [style=filled, fillcolor="red;x:blue;0.3"] })");
  EXPECT_TRUE(contains(list.messages, "is ignored: red;x:blue;0.3")) << list.messages;
  const Result cell =
      paint(R"(digraph { a [label=<<table bgcolor="red;-1"><tr><td>x</td></tr></table>>] })");
  EXPECT_TRUE(contains(cell.messages, "in a colour is no number")) << cell.messages;
}

TEST(WildNumbers, AreIgnoredWithAWarning) {
  const Result clean = paint("digraph { a -> b [label=x] }");
  for (const char* value : {"nan", "\"-inf\"", "\"1e300\""})
    for (const char* target : {"node [width=", "node [fontsize=", "node [peripheries=",
                               "edge [arrowsize=", "graph [nodesep=", "graph [ranksep="}) {
      const Result wild =
          paint("digraph { " + std::string(target) + value + "] a -> b [label=x] }");
      EXPECT_EQ(wild.bytes, clean.bytes) << target << value;
      EXPECT_TRUE(contains(wild.messages, "out of range")) << target << value;
    }
  const Picture negative =
      draw("digraph { nodesep=-1; a -> b [weight=-1, minlen=-1]; a [width=-1] }");
  EXPECT_GT(negative.nodes.at("a").width(), 0);
}

TEST(Messages, QuoteLongNamesWhole) {
  const std::string name(20'000, 'x');
  EXPECT_EQ(paint("digraph { a [shape=" + name + "] }").messages,
            "using box for unknown shape " + name + "\n");
}

// Whether painting the graph, with each @ replaced by a new folder, opens the file in that folder.
bool opens_file(std::string body, bool file_access, const char* format) {
  const TempFolder folder;
  const std::string file = folder.write("f", "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 90 9\n");
  body.replace(body.find('@'), 1, folder.path());
  const int events = inotify_init1(IN_NONBLOCK);
  inotify_add_watch(events, file.c_str(), IN_OPEN);
  paint("digraph { " + body + " }", {.file_access = file_access}, format);
  inotify_event event{};
  const bool opened = read(events, &event, sizeof event) > 0;
  close(events);
  return opened;
}

TEST(FileAccess, OffMeansThatNoAttributeOpensAFile) {
  for (const char* body : {R"(a [image="@/f"])", R"(a [shapefile="@/f"])",
                           R"(a [shape=epsf, shapefile="@/f"])", R"(imagepath="@"; a [image=f])",
                           R"(a [label=<<table><tr><td><img src="@/f"/></td></tr></table>>])"}) {
    for (const char* format : {"svg", "png", "ps"})
      EXPECT_FALSE(opens_file(body, false, format)) << body;
    EXPECT_TRUE(opens_file(body, true, "svg")) << body;
  }
  for (const char* body :
       {R"(fontpath="@"; a [fontname=f])", R"(a [fontname="@/f"])", R"(stylesheet="@/f"; a)"})
    for (const char* format : {"svg", "png", "ps"})
      EXPECT_FALSE(opens_file(body, false, format)) << body;
  for (const char* format : {"png:gd", "vrml"})
    EXPECT_TRUE(contains(paint("digraph { a }", {.file_access = false}, format).messages,
                         "needs access to files"));
}

TEST(FileAccess, AFilePathIsTheOnlyPlaceOfImages) {
  const TempFolder folder;
  const std::string figure = "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 90 9\n";
  folder.write("first/inside.eps", figure);
  folder.write("second/later.eps", figure);
  const std::string outside = folder.write("outside.eps", figure);
  const auto finds = [&](const std::string& image, const std::string& folders) {
    return paint("digraph { a [image=\"" + image + "\"] }", {.file_path = folders}, "plain")
        .messages.empty();
  };
  EXPECT_TRUE(finds("/any/folder/inside.eps", "/nowhere:" + folder.path("first")));
  EXPECT_FALSE(finds(outside, folder.path("first")));
  EXPECT_FALSE(finds("../outside.eps", folder.path("first")));
  EXPECT_TRUE(finds("later.eps", folder.path("second")));
  EXPECT_TRUE(finds(outside, ""));
}

TEST(Sessions, LeaveNothingToTheNext) {
  const std::string dot = "digraph { subgraph cluster_z { a } subgraph cluster_b { b } {a} -> b }";
  for (const char* format : {"svg", "xdot", "png", "json"}) {
    const Result first = paint(dot, {}, format);
    paint(
        "digraph { rankdir=LR; fontpath=x; pad=3; colorscheme=blues9; {x -> y [color=3]} } graph {",
        {.node_attributes = {{"shape", "box"}}, .invert_y = true}, format);
    graphviz::Settings tight;
    tight.limits.edges.value = 1;
    paint("digraph { {{a b} -> {c d} [label=left]} }", tight, format);
    paint("graph { a -- b }", {.engine = "neato"}, format);
    EXPECT_EQ(paint(dot, {}, format), first) << format;
  }
}

TEST(Sessions, KeepMemoryFlat) {
  const auto run = [] {
    for (int i = 0; i < 50; ++i)
      paint(
          R"(digraph { label=all; subgraph cluster_a { label=<<b>x</b>>; a [shape=record, label="<p>|q"] }
               a:p -> b [label=y, headlabel=z]; {rank=same; b; c} })");
    return static_cast<double>(mallinfo2().uordblks);
  };
  const double warm = run();
  EXPECT_LT((run() - warm) / 50, 500) << "bytes a graph";
}

TEST(Output, AWritersFailureComesOutOfPainting) {
  const graphviz::Session session({});
  graphviz::Output output("svg", [](std::string_view) { throw std::length_error("full"); });
  graphviz::DotReader reader(session, "digraph { a }", "in.gv");
  EXPECT_THROW(reader.next()->paint(output), std::length_error);
}

}  // namespace
}  // namespace sugi::testing
