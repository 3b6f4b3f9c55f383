// Patarasuk's hybrid: one sorter for narrow layers and another for wide ones.
#include <sugi/plugin.hpp>

namespace sugi::sorters {
namespace {

class Hybrid {
 public:
  static constexpr IntegerOption threshold{
      "threshold", 6, {0, 1e9}, "The most vertices in a narrow layer"};
  static constexpr SorterOption narrow{"narrow", "sorters/permutation", "Orders narrow layers"};
  static constexpr SorterOption wide{"wide", "sorters/barycenter", "Orders the others"};
  static constexpr auto options = list_options(threshold, narrow, wide);
  static constexpr Descriptor descriptor{
      .name = "hybrid", .help = "One sorter for narrow layers, another for wide ones (Patarasuk)"};

  explicit Hybrid(const Context& context)
      : threshold_(context.get(threshold)),
        narrow_(context.get(narrow)),
        wide_(context.get(wide)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    (problem.size() <= threshold_ ? narrow_ : wide_).sort(problem, order);
  }

 private:
  std::int64_t threshold_;
  Sorter narrow_;
  Sorter wide_;
};

const ExportSorter<Hybrid> exported;

}  // namespace
}  // namespace sugi::sorters
