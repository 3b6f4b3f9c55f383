// The exact sorter that Patarasuk proposes for his hybrid. Reductions take a layer apart; small
// parts are solved over subsets, and larger ones by branch and cut from the order that a local
// search finds. Exponential at worst, so it stops at a budget and reports whether it has a proof.
#include <algorithm>
#include <mutex>
#include <numeric>
#include <sugi/plugin.hpp>

#include "optimal/solvers.hpp"
#include "optimal/tuning.hpp"

namespace sugi::sorters {
namespace {

class Exact {
 public:
  static constexpr IntegerOption work{
      "work", 10'000, {0, 1e9}, "Millions of steps for one layer; 1000 take about a second"};
  static constexpr IntegerOption subsets{
      "subsets", 12, {0, subset_limit}, "The largest part that is solved over subsets"};
  static constexpr IntegerOption patience{
      "patience", 2, {0, 1e9}, "Failed kicks per vertex in the local search for a first order"};
  static constexpr auto options = list_options(work, subsets, patience);
  static constexpr Descriptor descriptor{
      .name = "exact", .help = "The fewest crossings, with a proof if the budget allows"};

  explicit Exact(const Context& context)
      : context_(context),
        work_(context.get(work) * 1'000'000),
        subsets_(static_cast<Id>(context.get(subsets))),
        patience_(context.get(patience)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    Budget budget(context_, work_);
    Random random(problem.seed());
    const Parts parts(problem, budget);
    budget.lend(budget.left() / tuning::parts_of_work,
                [&](Budget& share) { search_parts(parts, subsets_, patience_, random, share); });
    std::vector<std::span<Id>> by_size = parts.all();
    std::stable_sort(by_size.begin(), by_size.end(),
                     [](auto a, auto b) { return a.size() < b.size(); });
    bool proved = true;
    for (const std::span<Id> part : by_size) proved &= prove(parts, part, random, budget);
    parts.write(order);
    report(proved);
  }

 private:
  bool prove(const Parts& parts, std::span<Id> part, Random& random, Budget& budget) const {
    const bool solved = std::ssize(part) <= subsets_;
    if (!solved && (std::ssize(part) > Parts::matrix_limit || budget.exhausted())) return false;
    const Penalties penalties = parts.penalties(part, budget);
    if (solved) return !penalties.rounded;
    std::vector<Id> order(part.size());
    std::iota(order.begin(), order.end(), 0);
    const bool proved = branch_and_cut(penalties, order, random, budget);
    permute(part, order);
    return proved && !penalties.rounded;
  }

  void report(bool proved) const {
    const std::scoped_lock lock(mutex_);
    ++(proved ? proved_ : unproved_);
    context_.report("proved", proved_);
    context_.report("unproved", unproved_);
    context_.report("optimal", unproved_ == 0 ? 1 : 0);
  }

  Context context_;
  std::int64_t work_;
  Id subsets_;
  std::int64_t patience_;
  mutable std::mutex mutex_;
  mutable double proved_ = 0;
  mutable double unproved_ = 0;
};

const ExportSorter<Exact> exported;

}  // namespace
}  // namespace sugi::sorters
