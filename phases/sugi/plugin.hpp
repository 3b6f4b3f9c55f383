// The header-only C++ wrapper over the plugin ABI. A phase is a struct and one line that exports
// it:
//
//   struct Stretch {
//     static constexpr sugi::IntegerOption factor{"factor", 2, {1, 10}, "Layers per layer"};
//     static constexpr sugi::Descriptor descriptor{
//         .name = "stretch", .help = "Spreads the layers", .needs = "layered", .gives = "layered"};
//     static constexpr auto options = sugi::list_options(factor);
//
//     static void run(sugi::Graph& graph, const sugi::Context& context) { ... }
//   };
//   const sugi::ExportPhase<Stretch> exported;
//
// A sorter has `void sort(SortProblem, std::span<Id> order) const` instead of `run`, may have a
// constructor from `const Context&`, and is exported by `ExportSorter`. An entry fails by throwing.
// Any number of files of one library may export entries.
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>
#include <vector>

namespace sugi {

/// Facts and features are lists of words separated by spaces; see sugi/facts/facts.hpp.
struct Descriptor {
  const char* name = "";
  const char* help = "";
  const char* needs = "";
  const char* gives = "";
  const char* breaks = "";
  const char* honours = "";
  const char* serves = "";
};

/// For `Descriptor::honours`: every feature that this version of the SDK knows.
inline constexpr const char* all_features = "clusters ranks ports precedences";

template <class... Options>
constexpr std::array<const sugi_option*, sizeof...(Options)> list_options(
    const Options&... options) {
  return {&options...};
}

namespace detail {

// Hidden, so that each library has a list of its own whatever its compiler flags.
[[gnu::visibility("hidden")]] inline std::vector<const sugi_entry*>& exported_entries() {
  static std::vector<const sugi_entry*> entries;
  return entries;
}

[[gnu::visibility("hidden")]] inline const sugi_library* exported_library() {
  static const sugi_library library{sizeof(sugi_library), SUGI_ABI_VERSION,
                                    static_cast<std::uint32_t>(exported_entries().size()),
                                    exported_entries().data()};
  return &library;
}

template <class Action>
std::int32_t guarded(const sugi_context* context, const Action& action) noexcept {
  try {
    action();
    return SUGI_OK;
  } catch (const std::bad_alloc&) {
    context->fail(context, "out of memory");
  } catch (const std::exception& error) {
    context->fail(context, error.what());
  } catch (...) {
    context->fail(context, "threw something that is not a std::exception");
  }
  return SUGI_FAILED;
}

template <class Entry>
sugi_entry describe(std::uint32_t kind) noexcept {
  sugi_entry entry{};
  entry.size = sizeof(sugi_entry);
  entry.kind = kind;
  entry.name = Entry::descriptor.name;
  entry.help = Entry::descriptor.help;
  entry.needs = Entry::descriptor.needs;
  entry.gives = Entry::descriptor.gives;
  entry.breaks = Entry::descriptor.breaks;
  entry.honours = Entry::descriptor.honours;
  entry.serves = Entry::descriptor.serves;
  if constexpr (requires { Entry::options; }) {
    entry.option_count = Entry::options.size();
    entry.options = Entry::options.data();
  }
  return entry;
}

}  // namespace detail

template <class Entry>
class ExportPhase {
 public:
  ExportPhase() noexcept : entry_(detail::describe<Entry>(SUGI_PHASE)) {
    entry_.run = [](const sugi_context* context, const sugi_graph* raw) {
      return detail::guarded(context, [&] {
        Graph graph(raw);
        Entry::run(graph, Context(context));
      });
    };
    detail::exported_entries().push_back(&entry_);
  }

 private:
  sugi_entry entry_;
};

template <class Entry>
class ExportSorter {
 public:
  ExportSorter() noexcept : entry_(detail::describe<Entry>(SUGI_SORTER)) {
    entry_.create = [](const sugi_context* context, void** state) {
      return detail::guarded(context, [&] {
        if constexpr (std::is_aggregate_v<Entry> || !std::is_constructible_v<Entry, Context>)
          *state = new Entry();  // NOLINT(*-at-new): `guarded` catches it
        else
          *state = new Entry(Context(context));  // NOLINT(*-at-new)
      });
    };
    entry_.destroy = [](void* state) { delete static_cast<Entry*>(state); };
    entry_.sort = [](const sugi_context* context, const void* state,
                     const sugi_sort_problem* problem, std::int32_t* order) {
      return detail::guarded(context, [&] {
        static_cast<const Entry*>(state)->sort(SortProblem(problem),
                                               std::span<Id>(order, order + problem->free_count));
      });
    };
    detail::exported_entries().push_back(&entry_);
  }

 private:
  sugi_entry entry_;
};

}  // namespace sugi

// Inline and `used`: every file that includes this header emits it, and the linker keeps one.
extern "C" [[gnu::used]] inline const sugi_library* sugi_plugin() {
  return sugi::detail::exported_library();
}
