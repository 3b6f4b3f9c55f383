#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <latch>
#include <sugi/testing/builder.hpp>
#include <thread>

#include "engine/describe.hpp"
#include "engine/log.hpp"
#include "engine/runner.hpp"
#include "engine/thread_pool.hpp"
#include "support/program.hpp"

namespace sugi::engine {
namespace {

using testing::built;
using testing::contains;
using testing::make_graph;

const std::string layered = "cycles/greedy, layering/longest-path";
const std::string ordered = layered + ", dummies/insert, ordering/sweep";
const std::string routed = ordered + ", placement/brandes-koepf, routing/polyline";

std::string file_of(const std::string& phases) { return "phases: [" + phases + "]"; }

Pipeline pipeline_of(const std::string& yaml) {
  return parse_pipeline(yaml, "my.yaml", {built("tests/faulty"), built("tests/unloadable")});
}

struct Attempt {
  std::string yaml;
  Words overrides{};
  std::string goal{};
  RunSettings settings{};
  GraphStore store = make_graph(4, {{0, 2}, {0, 3}, {1, 2}});

  std::vector<PhaseReport> reports{};
  std::string warnings{};
  std::string error{};

  Attempt& run() {
    divert_log([this](std::string_view line) { warnings += line; });
    try {
      const Pipeline pipeline = pipeline_of(yaml);
      const Chain chain = resolve(pipeline, overrides);
      Runner runner(chain, settings);
      runner.run(store, goal);
      reports = runner.reports();
    } catch (const std::runtime_error& failure) {
      error = failure.what();
    }
    divert_log(nullptr);
    return *this;
  }
};

void expect_errors(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [yaml, message] : cases)
    EXPECT_PRED2(contains, Attempt{yaml}.run().error, message);
}

TEST(PipelineFile, AMistakeInItsFormGetsItsLineAndCause) {
  expect_errors({
      {"", "my.yaml:1: a pipeline, with its version and phases, must be a map"},
      {"version: 1\nphases: [a/b\n", "my.yaml:2: malformed YAML"},
      {"phases:\n\t- a/b\n", "indent with spaces"},
      {"version:\u00A01\nphases: []\n", "no-break spaces"},
      {"version: 2\nsteps: []", "my.yaml:1: version 2 is unknown"},
      {"version: 1\nphase: []", "my.yaml:2: unknown key \"phase\"; did you mean phases?"},
      {"version: 1\nphases: []", "my.yaml:2: the list of phases is empty"},
      {"version: 1", "there is no list of phases"},
      {"phases: [a/b]\nphases: [c/d]", "my.yaml:2: phases is given twice"},
      {"phases: [a/b]\n---\nphases: [c/d]", "my.yaml:3: a second YAML document"},
      {"phases: &again [*again]", "nested too deeply"},
      {"phases: " + std::string(100'000, '['), "my.yaml:1: malformed YAML"},
      {"plugin_dirs: [nowhere]\nphases: [a/b]", "my.yaml:1: there is no folder nowhere"},
      {"phases:\n  - faulty/echo:\n    count: 2", "my.yaml:3: count stands beside faulty/echo"},
  });
}

TEST(PipelineFile, AnUnknownNameOrBadValueGetsARemedy) {
  expect_errors({
      {"phases:\n  - cycles/gredy",
       "my.yaml:2: unknown entry cycles/gredy; did you mean cycles/greedy?"},
      {file_of("cycle/greedy"), "no library cycle.so; did you mean cycles/greedy?"},
      {file_of("longest-path"), "did you mean layering/longest-path?"},
      {file_of("absent/thing"), "name its folder with --plugin-dir"},
      {file_of("future/x"), "future.so: it was built for plugin ABI version 99"},
      {file_of("stranger/x"), "stranger.so is not a sugi plugin"},
      {file_of("faulty/sorter"), "is a sorter, not a phase"},
      {file_of("ordering/sweep: {sorter: cycles/greedy}"), "this option takes a sorter"},
      {"phases:\n  - faulty/echo:\n      cuont: 2",
       "my.yaml:3: faulty/echo has no option \"cuont\"; did you mean count?"},
      {file_of("faulty/echo: {count: 11}"), "must be an integer from 1 to 10, not \"11\""},
      {file_of("faulty/echo: {count: 2.5}"), "must be an integer"},
      {file_of("faulty/echo: {count: [2]}"), "must be a single value, not a list"},
      {file_of("faulty/echo: {share: nan}"), "must be a number from 0 to 1"},
      {file_of("faulty/echo: {flag: maybe}"), "must be true or false"},
      {file_of("faulty/phase: {deed: nap}"), "must be none, throws,"},
  });
}

TEST(PipelineFile, ReadsTheSameHoweverAnEditorSavedIt) {
  const std::string clean = "# A note\nphases:\n  - faulty/echo: {count: 7}\n";
  std::string windows = "\xEF\xBB\xBF";
  std::string wide = "\xFF\xFE";
  for (const char letter : clean) {
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
    wide += {letter == '\n' ? '\r' : letter, '\0'};
  }
  for (const std::string& bytes : {clean, windows, wide}) {
    const Pipeline pipeline = pipeline_of(bytes);
    EXPECT_EQ(pipeline.summary, "A note");
    EXPECT_EQ(resolve(pipeline).steps.at(0).values.at(1).number, 7);
  }
}

TEST(Plan, AWrongOrderSaysWhatToAddOrMove) {
  expect_errors({
      {"phases:\n- cycles/greedy\n- layering/longest-path\n- ordering/sweep",
       "my.yaml:4: ordering/sweep needs a proper graph; add dummies/insert before it"},
      {file_of("dummies/insert"), "add cycles/greedy and layering/network-simplex before it"},
      {file_of("radial/place"),
       "add cycles/greedy, layering/network-simplex, dummies/insert and radial/"},
      {file_of("layering/longest-path, cycles/depth-first"), "move cycles/depth-first before it"},
      {file_of(ordered + ", faulty/phase, faulty/echo"), "which faulty/phase has undone"},
  });
  EXPECT_PRED2(
      contains, (Attempt{.yaml = file_of(ordered), .goal = "routed"}.run().error),
      "the output needs routed edges; add placement/min-length and routing/splines at the end");
}

TEST(Plan, GivenLayersAndAnEarlyGoalLeavePhasesOut) {
  Attempt attempt{.yaml = file_of(routed), .goal = "ordered"};
  Graph graph = attempt.store.graph();
  graph.write(settings::layers_given).front() = true;
  graph.write(nodes::layer)[2] = graph.write(nodes::layer)[3] = 5;
  ASSERT_EQ(attempt.run().reports.size(), 2) << attempt.error;
  EXPECT_EQ(attempt.reports[0].name, "dummies/insert");
  EXPECT_EQ(attempt.reports[1].name, "ordering/sweep");
  EXPECT_EQ(graph.read(nodes::layer)[3], 5);
}

TEST(Options, OverridesBeatTheFileWhichBeatsTheDefault) {
  Attempt attempt{file_of(ordered + ", faulty/echo: {count: 4, flag: yes}, faulty/echo"),
                  {"faulty/echo.count=9"}};
  const Figures first = attempt.run().reports.at(4).figures;
  EXPECT_EQ(first.at("count"), 9);
  EXPECT_EQ(first.at("flag"), 1);
  EXPECT_EQ(first.at("share"), 0.5);
  EXPECT_NE(first.at("random"), attempt.reports.at(5).figures.at("random"));
  EXPECT_PRED2(contains, (Attempt{file_of(ordered), {"ordering/swep.a=1"}}.run().error),
               "does not use ordering/swep; did you mean ordering/sweep?");
  EXPECT_PRED2(contains, (Attempt{file_of(ordered), {"width"}}.run().error), "ENTRY.OPTION=VALUE");
  EXPECT_THROW(resolve(pipeline_of(file_of("faulty/echo")), {"faulty/echo.note=a"}, false),
               std::runtime_error);
}

TEST(Options, APrintedChainReadsBackAsItself) {
  const Pipeline pipeline =
      pipeline_of(file_of("ordering/sweep: {sorter: {faulty/sorter: {repeat: on}}}, faulty/echo: "
                          "{note: 'a: \"b\" #'}"));
  const std::string printed = chain_as_yaml(resolve(pipeline));
  EXPECT_PRED2(contains, printed, "sorter: {faulty/sorter: {repeat: true}}");
  EXPECT_EQ(chain_as_yaml(resolve(pipeline_of(printed))), printed);
}

TEST(ThirdParty, AnUndeclaredChangeRunsButFailsTheCheck) {
  const std::string yaml = file_of(ordered + ", faulty/squeamish: {mirrors: true}");
  EXPECT_EQ(Attempt{yaml}.run().error, "");
  EXPECT_PRED2(contains, (Attempt{.yaml = yaml, .settings = {.check = true}}.run().error),
               "it changed vertices.order, but neither gives nor breaks ordered");
}

TEST(ThirdParty, ItsColumnFollowsTheLabelsThatStayWhenClustersAreDropped) {
  constexpr Column<Id> mine{labels::table, "test.mine"};
  Attempt attempt{file_of(ordered + ", faulty/echo")};
  Graph graph = attempt.store.graph();
  testing::add_label(graph, LabelKind::cluster, testing::add_cluster(graph, 0, {0}), 9, 9);
  const Id label = testing::add_label(graph, LabelKind::edge, 1, 9, 9);
  graph.write(mine)[label] = 42;
  ASSERT_EQ(attempt.run().error, "");
  ASSERT_EQ(graph.rows(labels::table), 1);
  EXPECT_EQ(graph.read(mine)[graph.read(edges::label)[1]], 42);
}

TEST(Plan, TheSearchGivesLayersAnewAndKeepsPortDummies) {
  const Pipeline pipeline = pipeline_of(file_of("ordering/search"));
  const Entry& search = *resolve(pipeline).steps.at(0).entry;
  EXPECT_TRUE(has(search.gives, "layered"));
  EXPECT_EQ(facts_after({"layered", "proper"}, search), (Words{"layered", "ordered", "proper"}));
  EXPECT_EQ(facts_after({"layered", "proper", "port-dummies", "ordered", "placed"}, search),
            (Words{"layered", "ordered", "port-dummies", "proper"}));
}

TEST(ThirdParty, AFaultIsCaughtAndNamedWithoutAskingForChecks) {
  const auto doing = [](const std::string& deed) {
    return file_of(layered + ", faulty/phase: {deed: " + deed + "}");
  };
  expect_errors({
      {doing("throws"), "faulty/phase failed: a bad day"},
      {doing("throws-int"), "faulty/phase failed: threw something"},
      {doing("flattens"), "faulty/phase broke its contract: the graph is not layered"},
      {doing("grows"), "faulty/phase broke its contract: it changed the number of rows in nodes"},
  });
  Attempt sorted{file_of(ordered),
                 {"ordering/sweep.sorter=faulty/sorter", "faulty/sorter.repeat=true"}};
  sorted.store = make_graph(4, {{0, 2}, {0, 3}, {1, 2}, {1, 3}});
  EXPECT_PRED2(contains, sorted.run().error,
               "faulty/sorter failed: its order does not hold each free vertex");
}

TEST(ThirdParty, AFeatureThatItDoesNotHonourIsLeftOutWithOneWarning) {
  Attempt attempt{
      .yaml = file_of(ordered +
                      ", faulty/echo, faulty/echo, placement/brandes-koepf, routing/polyline"),
      .settings = {.check = true}};
  const Graph graph = attempt.store.graph();
  const Id cluster = testing::add_cluster(graph, 0, {0, 3});
  attempt.store.set_name(clusters::table, cluster, "cluster_x");
  testing::add_label(graph, LabelKind::cluster, cluster, 30, 10);
  testing::add_label(graph, LabelKind::edge, 1, 44, 10);
  EXPECT_EQ(attempt.run().error, "");
  EXPECT_EQ(
      attempt.warnings,
      "Warning: faulty/echo does not honour clusters; the graph is laid out without cluster_x\n");
  EXPECT_EQ(graph.rows(clusters::table), 1);
  EXPECT_EQ(graph.read(labels::width)[graph.read(edges::label)[1]], 44);
}

TEST(Limits, AGraphPastOneIsRefusedByItsName) {
  for (const char* name : {"nodes", "edges", "layers", "span"}) {
    Attempt attempt{.yaml = file_of(routed), .store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}})};
    for (Limit* limit : attempt.settings.limits.all())
      if (limit->name == std::string(name)) limit->value = 2;
    EXPECT_PRED2(contains, attempt.run().error, std::string("--limit ") + name);
  }
}

TEST(Presets, EachIsAWholeChainAndNoNameLeadsToAPath) {
  Pipelines pipelines;
  ASSERT_TRUE(has(pipelines.preset_names(), "default"));
  for (const std::string& name : pipelines.preset_names())
    EXPECT_NO_THROW(plan(resolve(pipelines.preset(name, "")), {.goal = "routed"})) << name;
  EXPECT_THROW(pipelines.preset("../configs/default", ""), std::runtime_error);
}

TEST(ThreadPool, NestedCallsRunEveryTaskOnce) {
  constexpr int count = 40;
  struct Work {
    ThreadPool& pool;
    std::atomic<int>* runs;
  };
  for (const int threads : {1, 2, 7}) {
    ThreadPool pool(threads);
    std::vector<std::atomic<int>> runs(count * count);
    Work work{pool, runs.data()};
    const auto outer = [](void* data, std::int32_t row) {
      const Work& shared = *static_cast<Work*>(data);
      const auto inner = [](void* cells, std::int32_t at) {
        ++static_cast<std::atomic<int>*>(cells)[at];
      };
      shared.pool.parallel_for(count, inner, shared.runs + row * count);
    };
    for (int round = 0; round < 20; ++round) pool.parallel_for(count, outer, &work);
    for (const std::atomic<int>& cell : runs) ASSERT_EQ(cell, 20);
  }
}

TEST(ThreadPool, WorksAloneUntilItsTasksHaveTakenTheTimeGiven) {
  ThreadPool pool(2);
  pool.work_alone_for(std::chrono::hours(1));
  std::vector<std::thread::id> threads(20);
  const auto note_thread = [](void* data, std::int32_t at) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    static_cast<std::thread::id*>(data)[at] = std::this_thread::get_id();
  };
  pool.parallel_for(20, note_thread, threads.data());
  EXPECT_EQ(std::ranges::count(threads, std::this_thread::get_id()), 20);

  // The first task uses the time up, and the other two end only if they run at once.
  pool.work_alone_for(std::chrono::milliseconds(1));
  std::latch both(2);
  const auto meet = [](void* data, std::int32_t at) {
    if (at == 0) return std::this_thread::sleep_for(std::chrono::milliseconds(2));
    static_cast<std::latch*>(data)->arrive_and_wait();
  };
  pool.parallel_for(3, meet, &both);
  EXPECT_TRUE(both.try_wait());
}

}  // namespace
}  // namespace sugi::engine
