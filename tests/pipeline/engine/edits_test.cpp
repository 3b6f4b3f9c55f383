// Pipelines that extend others, steps with conditions, and what the host does between phases.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <sugi/model/arrangement.hpp>
#include <sugi/testing/builder.hpp>

#include "engine/describe.hpp"
#include "engine/ledger.hpp"
#include "engine/runner.hpp"
#include "support/program.hpp"

namespace sugi::engine {
namespace {

using testing::built;
using testing::contains;

class Extending : public ::testing::Test {
 protected:
  Extending() {
    folder.write("base.yaml", R"(phases:
  - cycles/greedy
  - layering/longest-path: {from: sinks}
  - layering/wrap:
    when: aspect
  - dummies/insert
  - ordering/max-crossings-node
  - ordering/sweep: {passes: 3}
  - faulty/echo
  - placement/brandes-koepf
  - routing/polyline
)");
  }

  const Pipeline& with(const std::string& edits) {
    pipeline = parse_pipeline("extends: base.yaml\n" + edits, folder.path("my.yaml"),
                              {built("tests/faulty")});
    return pipeline;
  }

  /// The entries without their libraries, or the error.
  std::string steps(const std::string& edits, const Choices& choices = {}) try {
    Words names;
    for (const Step& step : resolve_for(std::nullopt, with(edits), choices).steps)
      names.push_back(split(step.entry->name, '/').back());
    return join(names, " ");
  } catch (const std::runtime_error& error) {
    return error.what();
  }

  std::string printed(const std::string& edits, const Choices& choices = {}) {
    return chain_as_yaml(resolve_for(std::nullopt, with(edits), choices));
  }

  testing::TempFolder folder;
  Pipeline pipeline;
  GraphStore store = testing::make_graph(4, {{0, 1}, {1, 2}, {0, 2}, {0, 3}});
};

TEST_F(Extending, EditsNameTheStepsOfTheBase) {
  EXPECT_EQ(steps("replace: {cycles/greedy: cycles/depth-first, faulty/echo: [refine/sifting, "
                  "faulty/echo]}\nremove: [ordering/sweep, layering/wrap]\n"
                  "after: {ordering/sweep: refine/greedy-switch}\n"
                  "before: {dummies/insert: [faulty/phase]}"),
            "depth-first longest-path phase insert max-crossings-node greedy-switch sifting echo "
            "brandes-koepf polyline");
}

TEST_F(Extending, SetMergesOptionsAndReplaceKeepsOnlyTheCondition) {
  const std::string text = printed(
      "set: {ordering/sweep: {forgiveness: 7}}\n"
      "replace: {layering/wrap: faulty/phase, layering/longest-path: layering/longest-path}");
  for (const char* part : {"passes: 3", "forgiveness: 7", "from: sources", "}\n    when: aspect\n"})
    EXPECT_PRED2(contains, text, part);
  EXPECT_EQ(chain_as_yaml(resolve(parse_pipeline(text, "again", {built("tests/faulty")}))), text);
}

TEST_F(Extending, UseReplacesEveryStepThatMakesTheFactAndKeepsThoseThatRefineIt) {
  EXPECT_PRED2(contains, steps("", {.uses = {"ordering/search"}}), "insert search echo brandes");
  EXPECT_PRED2(contains, steps("use: [ordering/search, ordering/max-crossings-edge]"),
               "insert search max-crossings-edge echo");
  EXPECT_PRED2(contains, steps("", {.uses = {"refine/sifting", "refine/greedy-switch"}}),
               "node sweep sifting greedy-switch echo");
  EXPECT_TRUE(steps("use: layering/attribute").starts_with("attribute wrap insert"));
  const std::string kept = printed("", {.uses = {"ordering/sweep: {forgiveness: 7}"}});
  EXPECT_TRUE(contains(kept, "passes: 3") && contains(kept, "forgiveness: 7")) << kept;
  EXPECT_FALSE(contains(kept, "max-crossings-node"));
}

TEST_F(Extending, TheUsersChoicesBeatThoseOfTheInput) {
  EXPECT_PRED2(contains,
               steps("", {.overrides = {"ordering/sweep.passes=2"},
                          .uses = {"routing/splines"},
                          .input_uses = {"routing/straight", "ordering/search"}}),
               "insert search echo brandes-koepf splines");
}

TEST_F(Extending, AMistakeGetsItsLineAndCause) {
  for (const auto& [edits, message] : std::vector<std::pair<std::string, std::string>>{
           {"remove: ordering/swep", "my.yaml:2: the pipeline that this extends has no step"},
           {"set: {ordering/search: {effort: 1}}", "has no step ordering/search"},
           {"phases: [cycles/greedy]", "either phases or extends"},
           {"use: radial/median", "no step of the pipeline gives radial-ordered"},
           {"use: sorters/median", "is a sorter"},
           {"use: {faulty/echo: {}, when: ortho}", "did you mean orthogonal?"},
           {"use: {faulty/echo: {when: pack}}", "write when beside the entry's name"},
           {"set: {faulty/echo: {flag:true}}",
            "a space is missing after the colon; write flag: true"},
           {"set: {faulty/echo: {name: a}}", "\"name\"; it takes flag, count, share"}})
    EXPECT_PRED2(contains, steps(edits), message);
  folder.write("base.yaml", "extends: other.yaml");
  EXPECT_PRED2(contains, steps(""), "base.yaml:1: there is no file");
  folder.write("other.yaml", "extends: base.yaml");
  EXPECT_PRED2(contains, steps(""), "other.yaml:1: this leads in a circle");
}

TEST_F(Extending, HyphensAndUnderscoresFindTheSameOption) {
  for (const std::string name : {"from_entry", "from-entry"})
    EXPECT_PRED2(contains, printed("set: {cycles/greedy: {" + name + ": no}}"), "entry: false");
}

TEST_F(Extending, AUsersDefaultMayExtendTheBuiltInOneAndChangesNoOtherPreset) {
  folder.write("default.yaml", "extends: default\nuse: routing/straight");
  Pipelines pipelines({}, {folder.path()});
  EXPECT_EQ(plain_phases(resolve(pipelines.preset("default", ""))).back(), "routing/straight");
  EXPECT_EQ(plain_phases(resolve(pipelines.preset("fast", ""))).back(), "routing/splines");
}

TEST_F(Extending, AStepThatTheGraphDoesNotNeedIsNotLoaded) {
  with("after: {faulty/echo: {absent/entry: {}, when: [pack, {attribute: mine}]}}");
  EXPECT_EQ(resolve_for(store.graph(), pipeline).steps.size(), 8);
  store.set_attribute(settings::table, 0, "mine", "1");
  EXPECT_THROW(resolve_for(store.graph(), pipeline), std::runtime_error);
}

TEST_F(Extending, TheOptionThatIsNamedLikeTheConditionMakesAStepRun) {
  const auto wraps = [&](const std::string& edits, const Words& overrides) {
    const Chain chain = resolve_for(store.graph(), with(edits), {overrides});
    Runner runner(chain, {});
    runner.run(store);
    return std::ranges::count(runner.reports(), "layering/wrap", &PhaseReport::name) > 0;
  };
  EXPECT_FALSE(wraps("", {}));
  EXPECT_FALSE(wraps("", {"layering/wrap.aspect=0"}));
  EXPECT_TRUE(wraps("", {"layering/wrap.aspect=2"}));
  EXPECT_TRUE(wraps("set: {layering/wrap: {aspect: 2}}", {}));
}

// A phase as the ledger sees it.
template <class Work>
void enact(Ledger& ledger, const Entry& entry, const Work& work) {
  const Step step{&entry, "my.yaml:9"};
  ledger.before(step);
  work();
  ledger.after(step);
}

TEST(Ledger, APhaseThatWritesLayersFixesThemUnlessItSaysOtherwise) {
  const GraphStore store = testing::make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  Ledger ledger(graph, {});
  const Entry fresh{.needs = {"acyclic"}, .gives = {"layered"}};
  const Entry adjusting{.needs = {"layered"}, .gives = {"layered"}};
  enact(ledger, fresh, [&] {
    graph.write(nodes::layer)[1] = 1;
    graph.write(nodes::layer_free)[1] = graph.write(edges::yielded)[0] = true;
  });
  enact(ledger, adjusting, [] {});
  EXPECT_TRUE(graph.read(nodes::layer_free)[1]);
  enact(ledger, adjusting, [&] { graph.write(nodes::layer)[1] = 2; });
  EXPECT_FALSE(graph.read(nodes::layer_free)[1]);
  EXPECT_TRUE(graph.read(edges::yielded)[0]);
  enact(ledger, fresh, [&] { graph.write(nodes::layer)[1] = 1; });
  EXPECT_FALSE(graph.read(edges::yielded)[0]);
}

TEST(Ledger, APluginsFactSurvivesSelectedDummiesButNotNewOnes) {
  const GraphStore store;
  Graph graph = store.graph();
  graph.resize(segments::table, 3);
  Ledger ledger(graph, {"proper"});
  const Entry ordering{.name = "an/ordering", .needs = {"proper"}, .gives = {"ordered"}};
  const Entry reading{.name = "mine/read", .needs = {"marked"}};
  enact(ledger, {.gives = {"weighed"}}, [] {});
  enact(ledger, {.needs = {"proper"}, .gives = {"marked"}}, [] {});
  enact(ledger, ordering, [&] { graph.select_rows(segments::table, std::vector<Id>{2, none}); });
  EXPECT_NO_THROW(enact(ledger, reading, [] {}));
  enact(ledger, ordering, [&] { graph.reset(segments::table, 2); });
  EXPECT_EQ(ledger.facts(), (Words{"ordered", "proper", "weighed"}));
  EXPECT_THROW(enact(ledger, reading, [] {}), std::runtime_error);
}

TEST(Store, NamesAndAttributesFollowSelectedRows) {
  GraphStore store = testing::make_graph(3, {});
  store.set_name(nodes::table, 2, "set");
  store.set_attribute(nodes::table, 0, "color", "red");
  store.set_text_source(
      [](std::string_view, Id row, const char*) { return row == 1 ? "lent" : ""; });
  Graph graph = store.graph();
  graph.select_rows(nodes::table, std::vector<Id>{1, none, 2, 0});
  graph.select_rows(nodes::table, std::vector<Id>{3, 1, 0, 2});
  EXPECT_EQ(graph.attribute(nodes::table, 0, "color"), "red");
  EXPECT_EQ(graph.name(nodes::table, 1), "#1");
  EXPECT_EQ(graph.name(nodes::table, 2), "lent");
  EXPECT_EQ(graph.name(nodes::table, 3), "set");
}

}  // namespace
}  // namespace sugi::engine
