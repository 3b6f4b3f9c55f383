// A sorter: orders a layer by the mean position of each vertex's neighbours, leaving out the
// outermost. It lies between the barycenter (trim 0) and the median (trim 0.5). O(S + n log n).
#include <algorithm>
#include <numeric>
#include <sugi/plugin.hpp>
#include <vector>

namespace {

class TrimmedMean {
 public:
  static constexpr sugi::RealOption trim{
      "trim", 0.25, {0, 0.5}, "The share of neighbours to leave out at each end"};
  static constexpr sugi::Descriptor descriptor{
      .name = "trimmed-mean", .help = "Sorts by the mean of all but the outermost neighbours"};
  static constexpr auto options = sugi::list_options(trim);

  explicit TrimmedMean(const sugi::Context& context) : trim_(context.get(trim)) {}

  // Called from many threads at once.
  void sort(sugi::SortProblem problem, std::span<sugi::Id> order) const {
    std::vector<double> keys(problem.size());
    for (sugi::Id vertex = 0; vertex < problem.size(); ++vertex) {
      const auto positions = problem.fixed().positions(vertex);
      // A vertex without neighbours stays behind the one on its left.
      keys[vertex] = !positions.empty() ? key(positions) : vertex > 0 ? keys[vertex - 1] : 0;
    }
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](sugi::Id a, sugi::Id b) { return keys[a] < keys[b]; });
  }

 private:
  double key(std::span<const sugi::Id> positions) const {
    const auto left_out =
        std::min(static_cast<std::size_t>(trim_ * positions.size()), (positions.size() - 1) / 2);
    const auto kept = positions.subspan(left_out, positions.size() - 2 * left_out);
    return std::accumulate(kept.begin(), kept.end(), 0.0) / kept.size();
  }

  double trim_;
};

const sugi::ExportSorter<TrimmedMean> exported;

}  // namespace
