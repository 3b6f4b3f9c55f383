#include <gtest/gtest.h>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

class Command : public ::testing::Test {
 protected:
  Command() {
    folder.write("a.gv", "digraph { a -> b }");
    folder.write("two.gv", "digraph { one } digraph { two }");
    folder.write("bad.gv", "digraph {\n a -> }");
  }

  Outcome shell(const std::string& script) const {
    return folder.shell("FAULTY=" + built("tests/faulty") + "\n" + script);
  }

  // Of a script that must succeed and leave stderr empty.
  std::string output(const std::string& script) const {
    const Outcome outcome = shell("set -eo pipefail\n" + script);
    EXPECT_EQ(outcome.status, 0) << script;
    EXPECT_EQ(outcome.err, "") << script;
    return outcome.out;
  }

  void expect_failure(const std::string& script, const std::string& message, int status = 1) const {
    const Outcome outcome = shell(script);
    EXPECT_EQ(outcome.status, status) << script;
    EXPECT_PRED2(contains, outcome.err, message) << script;
  }

  TempFolder folder;
};

TEST_F(Command, DrawsStandardInputWithNoEnvironmentAndUnderAnyName) {
  EXPECT_PRED2(contains, output("ln -s $(which sugi) dot; env -i ./dot -Tsvg < a.gv"),
               "<title>a&#45;&gt;b");
  EXPECT_TRUE(shell("./dot -V").err.starts_with("dot - graphviz version "));
  EXPECT_EQ(output("sugi -Tplain two.gv - < a.gv | grep -c '^graph'"), "3\n");
  EXPECT_EQ(output("sugi < /dev/null"), "");
}

TEST_F(Command, PairsFormatsWithFilesAsDotDoes) {
  EXPECT_EQ(output("sugi -o x -o y -T plain -Tcanon -Tord a.gv; head -qc5 x y"),
            "0 { a }\n1 { b }\ngraphdigra");
  EXPECT_EQ(output("sugi -O -Tsvg two.gv; sugi -O -Tord -o ignored < a.gv; ls *.gv.*"),
            "noname.gv.ord\ntwo.gv.2.svg\ntwo.gv.svg\n");
}

TEST_F(Command, MistakesInFlagsAndFilesGetDotsExitCodes) {
  expect_failure("sugi -Z", "Error: sugi: option -Z unrecognized\nUsage: ");
  expect_failure("sugi --piepline x", "did you mean --pipeline?");
  expect_failure("sugi -T", "Missing argument for -T flag");
  expect_failure("sugi -Tnope a.gv", "Format: \"nope\" not recognized");
  expect_failure("sugi --threads many", "--threads must be an integer");
  expect_failure("sugi --from gml a.gv", "unknown input format");
  expect_failure("sugi --limit node=3", "did you mean nodes?");
  expect_failure("sugi --limit bytes=5 < a.gv", "--limit bytes");
  expect_failure("yes | sugi --limit bytes=100000", "<stdin>: more than 100000 bytes");
  expect_failure("sugi bad.gv", "Error: bad.gv: syntax error in line 2");
  expect_failure("sugi absent.gv", "Error: sugi: can't open absent.gv", 2);
  expect_failure("sugi -Kneato -Tord a.gv", "needs sugi's own layout");
  EXPECT_PRED2(contains, shell("sugi -Tplain bad.gv a.gv").out, "edge a b");
  EXPECT_EQ(output("sugi -q -Nshape=oddity -Tord a.gv"), "0 { a }\n1 { b }\n");
}

TEST_F(Command, AFailedRunLeavesTheOutputFileAsItWas) {
  folder.write("out", "old");
  expect_failure("sugi -o out a.gv bad.gv", "syntax error");
  expect_failure("sugi -o out -Gpipeline=nope a.gv", "no preset");
  expect_failure("sugi -o out -o absent/x a.gv", "Could not open \"absent/x\" for writing");
  expect_failure("sugi -o out -o /dev/full a.gv", "No space left");
  expect_failure("sugi -o out <<< 'digraph { a [label=<<b>>] }'", "Error: ");
  expect_failure("ulimit -f 1; sugi -Tsvg -o out a.gv a.gv", "can't write out");
  EXPECT_EQ(output("cat out; ls -A | wc -l"), "old4\n");
}

TEST_F(Command, AnOutputKeepsItsLinksModeAndStream) {
  EXPECT_EQ(output("echo > real; chmod 640 real; ln -s real soft; sugi -Tord -o soft a.gv\n"
                   "stat -c %a real; readlink soft; head -1 real"),
            "640\nreal\n0 { a }\n");
  EXPECT_EQ(output("seq 100 > one; ln one hard; sugi -Tord -o hard a.gv; cat one"),
            "0 { a }\n1 { b }\n");
  EXPECT_EQ(output("echo first > log; sugi -Tord -o /dev/stdout a.gv >> log; cat log"),
            "first\n0 { a }\n1 { b }\n");
}

TEST_F(Command, AFullDiskOrClosedPipeIsNoSuccess) {
  expect_failure("sugi a.gv > /dev/full", "can't write standard output: No space left");
  expect_failure("sugi --help > /dev/full", "No space left");
  expect_failure("sugi a.gv >&-", "can't write standard output");
  expect_failure("exec 3> >(:); wait $!; sugi a.gv >&3", "Broken pipe");
}

TEST_F(Command, APipelineIsAPresetOrAFileButTheAttributeOnlyAPreset) {
  const std::string used = " --stats a.gv 2>&1 > /dev/null | jq -r '.pipeline'";
  EXPECT_EQ(output("sugi -Gpipeline=fast" + used), "fast\n");
  EXPECT_EQ(
      output("sugi --show-pipeline > my.yaml; sugi -Gpipeline=fast --pipeline my.yaml" + used),
      "my.yaml\n");
  EXPECT_EQ(output("sugi -Gpipeline=fast --show-pipeline"),
            output("sugi --pipeline fast --show-pipeline"));
  expect_failure("sugi -Gpipeline=my.yaml a.gv", "a.gv: attribute pipeline: there is no preset");
  folder.write("wrong.yaml", "phases:\n  - dummies/insert\n");
  expect_failure("sugi --pipeline wrong.yaml < /dev/null",
                 "Error: wrong.yaml:2: dummies/insert needs");
}

TEST_F(Command, FindsPluginsWhereItIsToldAndNowhereElse) {
  folder.write("sub/my.yaml", "plugin_dirs: [lib]\nphases: [cycles/greedy]\n");
  output("mkdir sub/lib; cp $FAULTY/faulty.so .; cp faulty.so sub/lib/libfaulty.so");
  for (const char* command : {"sugi --plugin-dir .", "SUGI_PLUGIN_PATH=/absent:$FAULTY sugi",
                              "sugi --pipeline sub/my.yaml"})
    EXPECT_PRED2(contains, output(command + std::string(" --list-phases")),
                 "count: integer from 1 to 10; default 3");
  EXPECT_FALSE(contains(output("SUGI_PLUGIN_PATH=: sugi --list-phases"), "faulty"));
}

TEST_F(Command, StatsCountCrossingsAndBoundAOneSidedProblem) {
  folder.write("k.gr", "p ocr 2 3 6\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n");
  EXPECT_EQ(output("sugi -Tsol --stats k.gr 2>&1 > /dev/null | jq -c '[.nodes, .crossings, "
                   ".weighted_crossings, "
                   ".bottleneck_crossings, .lower_bound, .width, any(.phases[]; .name == "
                   "\"routing/splines\")]'"),
            "[5,3,3,2,3,null,false]\n");
  EXPECT_EQ(output("sugi --stats -Grankdir=LR a.gv 2>&1 > /dev/null | jq -c '[.width, .height]'"),
            "[144,36]\n");
}

TEST_F(Command, AnOrdFileGoesWithItsGraphAndAnyInputWithAnyOutput) {
  folder.write("a.ord", "0 { b }\n1 { a }\n");
  for (const char* inputs :
       {"a.gv a.ord", "a.ord a.gv", "a.ord", "--from ord a.gv", "- a.ord < a.gv"})
    EXPECT_EQ(output(std::string("sugi -Tord ") + inputs), "0 { b }\n1 { a }\n");
  EXPECT_EQ(output("sugi -Tord --pipeline radial a.gv"), "0 { a }\n1 { b }\n");
  EXPECT_PRED2(contains, output("sugi -Telk -o A.JSON a.gv; sugi -Tplain A.JSON"), "edge a b");
}

TEST_F(Command, ATimeLimitEndsASearchWhichATerminalShowsMeanwhile) {
  folder.write("slow.yaml",
               "phases: [cycles/greedy, layering/longest-path, faulty/phase: {deed: searches}, "
               "dummies/insert, ordering/sweep]");
  const std::string command =
      "sugi --plugin-dir $FAULTY --pipeline slow.yaml -Tord a.gv --time-limit ";
  EXPECT_EQ(output(command + "0.05"), "0 { a }\n1 { b }\n");
  const std::string shown = output("script -qec \"" + command + "2.5\" /dev/null");
  EXPECT_PRED2(contains, shown, " s: faulty/phase");
  EXPECT_PRED2(contains, shown, "\r\x1b[K0 { a }");
}

TEST_F(Command, ATraceHasAPictureOfEachPhaseWithItsCrossings) {
  folder.write("k.gv", "digraph { {\"<a>\" b} -> {c d} }");
  EXPECT_EQ(output("sugi --trace deep/trace k.gv"), output("sugi k.gv"));
  EXPECT_EQ(output("ls deep/trace/*.svg | wc -l"),
            output("sugi --stats k.gv 2>&1 > /dev/null | jq '.phases | length'"));
  EXPECT_PRED2(contains, read_file(folder.path("deep/trace/01-cycles-greedy.svg")), "&#60;a&#62;");
  EXPECT_PRED2(contains, read_file(folder.path("deep/trace/index.html")), " ms, 1 crossing<");
}

TEST_F(Command, APlainGraphShowsOnlyTheTextbooksPhases) {
  EXPECT_EQ(output("sugi -v a.gv 2>&1 > /dev/null | grep -oE '^[a-z]+/' | uniq | tr -d '\\n'"),
            "cycles/layering/dummies/ordering/placement/routing/");
}

TEST_F(Command, AStoredChainKeepsItsRatioAndIsToldWhatItDoesNotServe) {
  folder.write("stored.yaml",
               "version: 1\nphases: [cycles/greedy, layering/network-simplex, dummies/insert, "
               "ordering/search, placement/min-length, routing/splines]");
  const std::string stored = "sugi --pipeline stored.yaml -Tplain a.gv ";
  EXPECT_EQ(output(stored + "-Gratio=6"), output("sugi -Tplain a.gv -Gratio=6"));
  EXPECT_NE(output(stored + "-Gratio=6"), output(stored));
  for (const std::string request : {"pack", "aspect", "concentrate"})
    EXPECT_PRED2(contains, output(std::string(stored).append("-G" + request + "=1 2>&1")),
                 "Warning: the graph asks for " + request + ", which no step of pipeline stored");
  EXPECT_EQ(output(stored + "-Gpack=false 2>&1"), output(stored));
  folder.write("less.yaml", "extends: default\nremove: placement/ratio");
  EXPECT_PRED2(contains, output("sugi --pipeline less.yaml -Gratio=6 a.gv 2>&1"), "asks for ratio");
}

TEST_F(Command, APluginThatCrashesOrExitsIsNamedLast) {
  const std::string doing =
      "ulimit -c 0; exec sugi --plugin-dir " + built("tests/faulty") + " a.gv --use ";
  for (const auto& [use, message] : std::vector<std::pair<std::string, std::string>>{
           {"faulty/phase: {deed: crashes}", "faulty/phase crashed: Segmentation fault"},
           {"faulty/phase: {deed: overflows}", "faulty/phase crashed: Segmentation fault"},
           {"faulty/phase: {deed: exits}", "faulty/phase ended the process"}}) {
    const Outcome run = folder.shell(std::string(doing).append("'" + use + "'"));
    EXPECT_NE(run.status, 0);
    EXPECT_PRED2(contains, run.err, "Error: " + message + "\n");
  }
}

TEST_F(Command, TestingAPluginShowsItPortDummies) {
  expect_failure("sugi --plugin-dir $FAULTY --test-plugin faulty/squeamish > small.gv",
                 "faulty/squeamish failed: a port dummy");
  EXPECT_PRED2(contains, read_file(folder.path("small.gv")), "splines=ortho");
}

TEST_F(Command, TestingAPluginFindsItsFaultOnTheSmallestGraph) {
  const std::string test = "sugi --plugin-dir $FAULTY --test-plugin ";
  EXPECT_EQ(output(test + "faulty/sorter"), "faulty/sorter passed on 200 graphs\n");
  expect_failure(test + "faulty/sorter --set faulty/sorter.repeat=on",
                 "each free vertex exactly once");
  const std::string phase = test + "faulty/phase --set faulty/phase.deed=";
  expect_failure(phase + "wavers", "faulty/phase is not deterministic: graph.faulty.calls differs");
  expect_failure(phase + "crashes", "faulty/phase crashed");
  expect_failure(phase + "flattens --set faulty/phase.degree=4 > small.gv",
                 "the graph is not layered");
  EXPECT_EQ(output("sugi --stats small.gv 2>&1 > /dev/null | jq -c '[.nodes, .edges <= 5]'"),
            "[2,true]\n");
}

}  // namespace
}  // namespace sugi::testing
