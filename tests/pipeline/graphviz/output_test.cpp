// Our painters and text sizes against Graphviz's own, which `dot -Ksugi` uses on the same layout.
#include <gtest/gtest.h>
#include <png.h>

#include <array>
#include <cstdio>
#include <random>
#include <stdexcept>
#include <string>

#include "graphviz/painting/numbers.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

// No two named subgraphs, as Graphviz writes named ones in the order of their addresses.
const std::string sampler = R"dot(digraph "all sorts" {
  label="The whole\lgraph"; node [fontname=Helvetica]; edge [color=blue];
  subgraph cluster_a { label=<<i>inner</i>>; style=filled; fillcolor="red:white"; node [shape=box];
    edge [arrowsize=2]; a -> b [key=k, penwidth=2.5, style=dashed]; { rank=same; b; "node" } }
  r [shape=record, label="<p> one | { two | three }", xlabel=beside];
  h [shape=plain, label=<<table><tr><td port="c" bgcolor="#ff000080"><b>x</b> <u>y</u></td></tr></table>>];
  g [style="radial,setlinewidth(3)", fillcolor="green;0.3:yellow", gradientangle=30, width=0.75];
  r:p:w -> h:c [label="say \"hi\"", headlabel=h, taillabel=t, dir=both, arrowtail=odot];
  {a g} -> r [style=dotted, URL="#x"]; h -> h; b -> lone [style=invis];
  alone [color=transparent, style=filled]; lone [penwidth=1.001, fontname=Courier, label="it's é"];
})dot";

// The header, then each row as libpng decodes it. Throws if libpng finds any fault.
std::string pixels_of(const std::string& png) {
  png_image image{.version = PNG_IMAGE_VERSION};
  if (png_image_begin_read_from_memory(&image, png.data(), png.size()) == 0)
    throw std::runtime_error(image.message);
  std::string pixels(PNG_IMAGE_SIZE(image), '\0');
  png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr);
  if (image.warning_or_error != 0) throw std::runtime_error(image.message);
  return png.substr(0, 33) + pixels;
}

// A sanitizer's runtime must be loaded before a library that was built with it.
const std::string dot_command =
    "LD_PRELOAD=$(ldd gv/*sugi* | grep -o '/\\S*asan\\S*') "
    "ASAN_OPTIONS=detect_leaks=0 GVBINDIR=$PWD/gv " GRAPHVIZ_DOT;

class WithPlugin : public ::testing::Test {
 protected:
  // A plugin folder of our own, without the dot engine.
  void SetUp() override {
    const Outcome made =
        folder.shell("mkdir gv && ln -s " GRAPHVIZ_PLUGIN_DIR
                     "/libgvplugin_{core,pango}" GRAPHVIZ_PLUGIN_SUFFIX " " +
                     built("lib/sugi/graphviz/libgvplugin_sugi" GRAPHVIZ_PLUGIN_SUFFIX) +
                     " gv && " + dot_command + " -c");
    ASSERT_EQ(made.status, 0) << made.err;
  }

  Outcome dot(const std::string& flags, const std::string& input) const {
    return folder.shell(dot_command + " -Ksugi " + flags, input);
  }

  Outcome sugi(const std::string& flags, const std::string& input) const {
    return folder.shell("SUGI_CACHE_DIR=$PWD/cache GVBINDIR=$PWD/gv sugi " + flags, input);
  }

  TempFolder folder;
};

TEST_F(WithPlugin, OurPaintersWriteGraphvizsBytes) {
  for (const char* flags : {"-Tdot", "-Txdot", "-Txdot -y -Grankdir=LR", "-Tcanon", "-Tsvg",
                            "-Tdot -Glayout=sugi -Nshape=circle"}) {
    const Outcome theirs = dot(flags, sampler);
    ASSERT_EQ(theirs.status, 0) << theirs.err;
    EXPECT_EQ(sugi(flags, sampler).out, theirs.out) << flags;
  }
}

TEST_F(WithPlugin, SvgOfManyPiecesIsGraphvizsOnAnyNumberOfThreads) {
  std::string graph = "digraph { pipeline=fast; node [shape=record]; ";
  const std::array<std::string, 4> styles{"", "fontcolor=red", "fontname=Odd fontsize=9",
                                          "fontcolor=\"#00ff0080\" color=\"#ff000080\""};
  for (int node = 1; node < 900; ++node)
    graph += std::to_string(node) + R"( [label="a-b\l\<'&amp;\"\>\r|c\ \ d" )" + styles[node % 4] +
             "] " + std::to_string(node / 2) + " -> " + std::to_string(node) + "; ";
  graph += "}";
  const std::string theirs = dot("-Tsvg", graph).out;
  ASSERT_GT(theirs.size(), 600'000U);
  for (const char* flags :
       {"-Tsvg --threads 1", "-Tsvg --threads 2", "-Tsvgz --threads 2 | gzip -d"})
    EXPECT_TRUE(sugi(flags, graph).out == theirs) << flags;
}

TEST_F(WithPlugin, PngHasCairosPixelsInAFileOfAboutItsSize) {
  for (const std::string flags :
       {"", "-Gbgcolor=transparent", "-Gdpi=200 -Gbgcolor=white -Gsize=5,5!", "-Gsize=0.02,0.02",
        "-Gbgcolor=red:#0000ff80 -Ggradientangle=30",
        "-Gdpi=150 -Nstyle=radial -Nfillcolor=red:blue"}) {
    const std::string theirs = dot("-Tpng " + flags, sampler).out;
    const std::string ours = sugi("--threads 3 -Tpng " + flags, sampler).out;
    EXPECT_TRUE(pixels_of(ours) == pixels_of(theirs)) << flags;
    EXPECT_LE(ours.size(), theirs.size() + theirs.size() / 10) << flags;
    EXPECT_TRUE(ours == sugi("--threads 1 -Tpng " + flags, sampler).out) << flags;
  }
}

TEST_F(WithPlugin, InlineSvgIsAnElementWithoutPrologOrNamespaces) {
  const std::string element = sugi("-Tsvg_inline -Gstylesheet=s.css", sampler).out;
  EXPECT_TRUE(element.starts_with("<!-- Generated by")) << element;
  EXPECT_FALSE(contains(element, "xmlns"));
  const std::string document = sugi("-Tsvg", sampler).out;
  EXPECT_TRUE(element.ends_with(document.substr(document.find(">\n<g id"))));
  // Graphviz has the format since version 10.
  const Outcome theirs = dot("-Tsvg_inline", sampler);
  EXPECT_TRUE(theirs.status != 0 || element == theirs.out) << theirs.out;
  EXPECT_TRUE(contains(sugi("-Tnone", sampler).err, " svg svg_inline "));
}

TEST_F(WithPlugin, CachedTextHasTheSizeThatGraphvizMeasures) {
  std::mt19937 random(1);
  const std::array<std::string, 3> alphabets{"AVTWYfilaeoy., ", "0117.,-/() ", "abcXYZ_:;[]@é"};
  // The first run finds no cache, the second learns the fonts, and the third reads them.
  for (int run = 0; run < 3; ++run) {
    std::string graph = "digraph { pipeline=fast; node [shape=plain]; ";
    for (int node = 0; node < 150; ++node) {
      std::string label;
      const std::string& letters = alphabets[node % 3];
      for (unsigned left = 1 + random() % 12; left > 0; --left) {
        const char letter = letters[random() % letters.size()];
        label += (letter & 0x80) != 0 ? std::string("é") : std::string(1, letter);
      }
      graph += std::to_string(node) + (node % 2 == 0 ? " [fontname=Arial, fontsize=11, " : " [") +
               "label=\"" + label + "\"]; ";
    }
    EXPECT_EQ(sugi("-Tplain", graph + "}").out, dot("-Tplain", graph + "}").out) << "run " << run;
  }
  const std::string loads_pango = "SUGI_CACHE_DIR=$PWD/cache GVBINDIR=$PWD/gv LD_DEBUG=files sugi";
  const std::string unseen = "digraph { \"words that are new\" }";
  EXPECT_FALSE(contains(folder.shell(loads_pango, unseen).err, "libpango"));
  folder.shell(
      "for file in cache/*; do printf junk | dd of=$file bs=1 seek=500 conv=notrunc; done");
  EXPECT_TRUE(contains(folder.shell(loads_pango, unseen).err, "libpango"));
}

TEST_F(WithPlugin, AFailureReachesGraphvizAsAnError) {
  const Outcome outcome = dot("-Tsvg", "digraph { pipeline=nonsense; a -> b }");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.err.starts_with("Error: sugi: ")) << outcome.err;
}

TEST(Engines, GraphvizsDotEngineIsNeverLoaded) {
  const TempFolder folder;
  const auto loaded = [&](const std::string& flags) {
    return folder.shell("LD_DEBUG=files sugi " + flags, "digraph { a -> b }").err;
  };
  for (const char* flags : {"", "-Kdot", "-Glayout=dot", "-Kneato -Glayout=dot:dot_layout"})
    EXPECT_FALSE(contains(loaded(flags), "dot_layout.so")) << flags;
  EXPECT_TRUE(contains(loaded("-Kcirco"), "neato_layout.so"));
}

TEST(Svg, IsWellFormedWhateverTheAttributesHold) {
  const std::string nasty = "\"q\\\" <&> &nbsp;&no;&#0; --> \x01\xFF\"";
  std::string graph = "digraph " + nasty + " { " + nasty +
                      " -> b; t [label=<<table href=\"&lt;&amp;\">" +
                      "<tr><td><font face=\"&quot;\">x</font></td></tr></table>>] }";
  const TempFolder folder;
  for (const char* name : {"fontname", "target", "URL", "tooltip", "id", "class", "comment",
                           "color", "label", "headURL", "stylesheet"})
    for (const char* kind : {"graph", "node", "edge"})
      graph.insert(graph.find("{ ") + 2, std::string(kind) + " [" + name + "=" + nasty + "]; ");
  for (const char* command : {"sugi -q -Tsvg", "sugi -q -Tsvgz | gunzip"}) {
    const Outcome checked =
        folder.shell(std::string(command) + " | xmllint --nonet --noout -", graph);
    EXPECT_EQ(checked.status, 0);
    EXPECT_EQ(checked.err, "");
  }
}

TEST(PostScript, GraphsBecomePagesOfOneDocument) {
  const std::string document = run_sugi({"-Tps"}, "digraph { a } digraph { b }").out;
  EXPECT_EQ(document.rfind("%!PS-Adobe"), 0U);
  EXPECT_TRUE(contains(document, "%%Pages: 2"));
}

TEST(Marks, AreInThePictureButNotInTheAttributes) {
  const std::string fork =
      "digraph { splines=ortho; node [shape=box]; a:s -> {b c d} [color=red] }";
  EXPECT_TRUE(contains(run_sugi({"-Tsvg"}, fork).out, "<ellipse fill=\"red\""));
  EXPECT_FALSE(contains(run_sugi({"-Tdot"}, fork).out, "_background"));
  EXPECT_TRUE(contains(run_sugi({"-Tsvg"}, "digraph { _background=\"T 9 9 0 9 2 -hi\"; a }").out,
                       ">hi</text>"));
}

TEST(Marks, JunctionDotsLieAboveAFilledCluster) {
  const std::string svg = run_sugi({"-Tsvg"}, R"(digraph { splines=ortho; node [shape=box];
    subgraph cluster_a { bgcolor=yellow; a:s -> {b c d} [color=red] } })")
                              .out;
  EXPECT_TRUE(contains(svg.substr(svg.find("yellow")), "<ellipse fill=\"red\""));
}

TEST(Marks, BothCopiesOfAJunctionDotCoincide) {
  const std::string svg = run_sugi({"-Tsvg"}, R"(digraph { splines=ortho; node [shape=box];
    subgraph cluster_a { a:s -> {b c d} [color=red] } })")
                              .out;
  const std::size_t first = svg.find(" cx=");
  const std::string dot = svg.substr(first, svg.find('/', first) - first);
  EXPECT_TRUE(contains(svg.substr(first + 1), dot)) << svg;
}

TEST(Colours, ShortOnesPaintAsTheirLongForms) {
  const auto graph = [](const std::string& opaque, const std::string& clear) {
    std::string dot = R"(digraph { node [style=filled, fillcolor="@:%"];
      subgraph cluster_a { pencolor="@"; node [fontcolor="@"]; a [label="#09c"] }
      a -> b [color="@;0.3:%", labelfontcolor="@", headlabel=h]; bgcolor="%";
      t [label=<<table BGCOLOR='%:@'><tr><td href="#09c">color="#09c"
         <font color="@">x</font></td></tr></table>>] })";
    for (std::size_t at = 0; (at = dot.find_first_of("@%")) != std::string::npos;)
      dot.replace(at, 1, dot[at] == '@' ? opaque : clear);
    return dot;
  };
  for (const char* format : {"-Tsvg", "-Txdot"}) {
    const Outcome brief = run_sugi({format}, graph("#09c", "#Fa08"));
    EXPECT_EQ(brief.err, "");
    EXPECT_EQ(brief.out, run_sugi({format}, graph("#0099cc", "#FFaa0088")).out);
    EXPECT_TRUE(contains(brief.out, "color=&quot;#09c") || contains(brief.out, "color=\"#09c"));
  }
}

TEST(Numbers, AreWrittenAsPrintfWritesThem) {
  std::mt19937 random(1);
  for (int i = 0; i < 20'000; ++i) {
    // Eighths and thousandths give ties, exact and inexact.
    const double value =
        (static_cast<int>(random() % 2'000'001) - 1'000'000) / (i % 2 == 0 ? 1000.0 : 128.0);
    std::array<char, 32> expected{};
    std::string written;
    graphviz::append_position(written, value);
    std::snprintf(expected.data(), expected.size(), "%.5g", value);
    ASSERT_EQ(written, expected.data());
    written.clear();
    graphviz::append_fixed(written, value);
    std::snprintf(expected.data(), expected.size(), "%.2f", value);
    ASSERT_EQ(std::stod(written), std::stod(expected.data()));
  }
  std::string far;
  graphviz::append_position(far, 1234567.25);
  EXPECT_EQ(far, "1234567.2");
}

}  // namespace
}  // namespace sugi::testing
