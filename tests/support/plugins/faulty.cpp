// Entries that misbehave, each in one way, and a few honest ones to compare them with.
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <numeric>
#include <sugi/plugin.hpp>

namespace {

using namespace sugi;

enum class Deed : std::uint8_t {
  none,
  throws,
  throws_int,
  flattens,
  grows,
  crashes,
  hangs,
  hogs,
  exits,
  wavers,
  searches,
  overflows
};

// Each call keeps a page of the stack alive.
int descend(const volatile int* above) {
  volatile int frame[1024] = {*above + 1};  // NOLINT(*-c-arrays)
  return frame[0] == 0 ? 0 : descend(frame) + frame[1];
}

struct Misbehave {
  static constexpr ChoiceOption<Deed> deed{
      "deed", "none",
      "none throws throws-int flattens grows crashes hangs hogs exits wavers searches overflows",
      "What to do"};
  static constexpr IntegerOption degree{
      "degree", 0, {0, 100}, "Only if a node has this many children"};
  static constexpr Descriptor descriptor{.name = "phase",
                                         .help = "Misbehaves",
                                         .needs = "layered",
                                         .gives = "layered",
                                         .honours = all_features};
  static constexpr auto options = list_options(deed, degree);

  static bool provoked(const Graph& graph, const Context& context) {
    std::vector<int> children(graph.node_count() + 1);
    for (const Id tail : graph.read(edges::tail)) ++children[tail];
    return std::ranges::max(children) >= context.get(degree);
  }

  static void run(Graph& graph, const Context& context) {
    static int calls = 0;
    static std::vector<std::string> hoard;
    switch (provoked(graph, context) ? context.get(deed) : Deed::none) {
      case Deed::none: break;
      case Deed::throws: throw std::runtime_error("a bad day");
      case Deed::throws_int: throw 7;
      case Deed::flattens: std::ranges::fill(graph.write(nodes::layer), 0); break;
      case Deed::grows: graph.append(nodes::table); break;
      case Deed::crashes: std::raise(SIGSEGV); break;
      case Deed::overflows: descend(&calls); break;
      case Deed::hangs: sleep(1000); break;
      case Deed::hogs:
        while (hoard.size() < 64) hoard.emplace_back().reserve(std::size_t{1} << 26U);
        break;
      case Deed::exits: std::exit(0);
      case Deed::wavers:
        graph.write(Column<Id>(settings::table, "faulty.calls")).front() = ++calls;
        break;
      case Deed::searches:
        while (!context.expired()) usleep(1000);
        break;
    }
  }
};

// Reports its options, and honours no feature.
struct Echo {
  static constexpr FlagOption flag{"flag", false, "A flag"};
  static constexpr IntegerOption count{"count", 3, {1, 10}, "An integer"};
  static constexpr RealOption share{"share", 0.5, {0, 1}, "A number"};
  static constexpr TextOption note{"note", "", "Text to warn with"};
  static constexpr Descriptor descriptor{
      .name = "echo", .help = "Echoes", .needs = "ordered", .gives = "ordered"};
  static constexpr auto options = list_options(flag, count, share, note);

  static void run(Graph& /*graph*/, const Context& context) {
    context.report("flag", context.get(flag) ? 1 : 0);
    context.report("count", context.get(count));
    context.report("share", context.get(share));
    context.report("random", context.random().below(1 << 30));
    if (!context.get(note).empty()) context.warn(std::string(context.get(note)));
  }
};

struct Squeamish {
  static constexpr FlagOption mirrors{"mirrors", false, "Turn each layer round, undeclared"};
  static constexpr auto options = list_options(mirrors);
  static constexpr Descriptor descriptor{.name = "squeamish",
                                         .help = "Fails on a port dummy",
                                         .needs = "ordered",
                                         .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    if (std::ranges::count(graph.read(vertices::kind), VertexKind::port) > 0)
      throw std::runtime_error("a port dummy");
    if (!context.get(mirrors)) return;
    const auto layer = graph.read(vertices::layer);
    for (Id vertex = 0; Id & order : graph.write(vertices::order))
      order = static_cast<Id>(std::ranges::count(layer, layer[vertex++])) - 1 - order;
  }
};

struct Reverse {
  static constexpr FlagOption repeat{"repeat", false, "Name the first vertex twice"};
  static constexpr Descriptor descriptor{.name = "sorter", .help = "Turns a layer round"};
  static constexpr auto options = list_options(repeat);

  explicit Reverse(const Context& context) : repeats(context.get(repeat)) {}

  void sort(SortProblem /*problem*/, std::span<Id> order) const {
    std::iota(order.rbegin(), order.rend(), 0);
    if (repeats && order.size() > 1) order[1] = order[0];
  }

  bool repeats;
};

const ExportPhase<Misbehave> misbehave;
const ExportPhase<Echo> echo;
const ExportPhase<Squeamish> squeamish;
const ExportSorter<Reverse> reverse;

}  // namespace
