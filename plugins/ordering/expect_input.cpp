// A graph that has just been made proper stands in the order of its input. This declares that order
// the expected one, which a search then leaves only to save crossings. O(1).
#include <sugi/model/arrangement.hpp>
#include <sugi/plugin.hpp>

namespace sugi {
namespace {

struct ExpectInput {
  static constexpr Descriptor descriptor{
      .name = "expect-input",
      .help =
          "After dummies/insert: makes a search keep the input order unless that costs crossings",
      .needs = "proper",
      .honours = all_features};

  static void run(Graph& graph, const Context&) { graph.write(settings::order_expected)[0] = true; }
};

const ExportPhase<ExpectInput> exported;

}  // namespace
}  // namespace sugi
