#include "optimal/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "optimal/tuning.hpp"

namespace sugi::sorters {
namespace {

constexpr double least_violation = 1e-3;

/// Whether u precedes v in every best order. If v came first, then u could move to just before v,
/// or v to just after u. A weighted mean of the two changes is negative whatever lies between them.
bool must_precede(const Penalties& penalties, Id u, Id v, Budget& budget) {
  const std::int32_t* const of_u = penalties.row(u);
  const std::int32_t* const of_v = penalties.row(v);
  // Any weights are valid. These make the rule cover pairs that cannot cross, and are small enough
  // for exact sums.
  const double scale = std::min(1.0, 1e4 / (penalties.weights[u] + penalties.weights[v]));
  const auto share_u = static_cast<std::int64_t>(std::ceil(penalties.weights[v] * scale));
  const auto share_v = static_cast<std::int64_t>(std::ceil(penalties.weights[u] * scale));
  std::int64_t change = (share_u + share_v) * of_u[v];
  Id between = 0;
  for (; between < penalties.size && change < 0; ++between)
    change += std::max<std::int64_t>(0, share_u * of_u[between] - share_v * of_v[between]);
  budget.spend(between + 10);
  return change < 0;
}

}  // namespace

Relaxation::Relaxation(const Penalties& penalties, Budget& budget)
    : size_(penalties.size),
      budget_(budget),
      index_(penalties.values.size()),
      variables_{{0, 0, 0, 0}, {1, 1, 1, 1}},
      costs_(2) {
  double total = 0;
  for (Id i = 0; i < size_ && !budget.exhausted(); ++i) {
    for (Id j = i + 1; j < size_; ++j) {
      const double cost = penalties.row(j)[i];
      if (cost > 0 && must_precede(penalties, i, j, budget)) continue;
      Id number = 1;
      if (cost < 0 && must_precede(penalties, j, i, budget)) {
        fixed_cost_ += cost;
      } else {
        number = static_cast<Id>(variables_.size());
        variables_.emplace_back();
        costs_.push_back(cost);
        total += std::abs(cost);
      }
      index_[std::int64_t{i} * size_ + j] = index_[std::int64_t{j} * size_ + i] = number;
      pairs_.emplace_back(i, j);
    }
  }
  // A step moves a variable of average cost about twice across its range.
  step_ = 2 * static_cast<double>(costs_.size()) / (total + 1);
  for (std::size_t at = 2; at < costs_.size(); ++at) variables_[at].target = -step_ * costs_[at];
}

double Relaxation::excess(const Inequality& inequality) const {
  const auto [ij, jk, ik] = inequality.variables;
  const double sum = variables_[ij].value() + variables_[jk].value() - variables_[ik].value();
  return inequality.sign * (sum - 0.5) - 0.5;
}

void Relaxation::ascend() {
  for (Inequality& inequality : inequalities_) {
    const double rise = std::max(excess(inequality) * (1.0 / 3), -inequality.dual);
    inequality.dual += rise;
    const double push = rise * inequality.sign;
    variables_[inequality.variables[0]].target -= push;
    variables_[inequality.variables[1]].target -= push;
    variables_[inequality.variables[2]].target += push;
  }
  budget_.spend(8 * std::ssize(inequalities_));
}

void Relaxation::recentre() {
  for (Variable& one : variables_) {
    const double value = one.value();
    one.target += value - one.centre;
    one.centre = value;
  }
  budget_.spend(2 * std::ssize(variables_));
}

void Relaxation::iterate() {
  for (int round = 0; round < tuning::steps_per_separation; ++round) {
    recentre();
    for (int sweep = 0; sweep < 2; ++sweep) ascend();
  }
}

double Relaxation::separate() {
  std::erase_if(inequalities_, [&](const Inequality& inequality) {
    return inequality.dual == 0 && excess(inequality) < -tuning::dropped_slack;
  });
  std::vector<float> values(variables_.size());
  for (std::size_t at = 0; at < values.size(); ++at)
    values[at] = static_cast<float>(variables_[at].value());
  double worst = 0;
  // A violated inequality has x_ik > 0 or else x_ij > 0, and each such pair adds its worst one.
  for (const auto& [i, last] : pairs_) {
    const float own = values[variable(i, last)];
    if (own < least_violation) continue;
    const Id* const from_first = &index_[std::int64_t{i} * size_];
    const Id* const from_last = &index_[std::int64_t{last} * size_];
    float most = least_violation;
    Id third = none;
    for (Id at = i + 1; at < size_; ++at) {
      const float a = values[from_first[at]];
      const float b = values[from_last[at]];
      const float violation = at < last ? own - a - b : own + b - a - 1;
      if (violation <= most || at == last) continue;
      most = violation;
      third = at;
    }
    budget_.spend(2 * (size_ - i));
    if (third == none) continue;
    worst = std::max<double>(worst, most);
    const Id j = std::min(third, last);
    const Id k = std::max(third, last);
    inequalities_.push_back(
        {{variable(i, j), variable(j, k), variable(i, k)}, third < last ? -1.0F : 1.0F});
  }
  const auto key = [](const Inequality& one) { return std::tie(one.variables, one.sign); };
  std::stable_sort(inequalities_.begin(), inequalities_.end(),
                   [&](const Inequality& a, const Inequality& b) { return key(a) < key(b); });
  inequalities_.erase(
      std::unique(inequalities_.begin(), inequalities_.end(),
                  [&](const Inequality& a, const Inequality& b) { return key(a) == key(b); }),
      inequalities_.end());
  budget_.spend(60 * std::ssize(inequalities_) + 4 * std::ssize(pairs_));
  return worst;
}

double Relaxation::bound() {
  // From the duals alone, so that errors which have gathered in the targets cannot spoil a proof.
  std::vector<double> reduced = costs_;
  double bound = fixed_cost_;
  for (const Inequality& inequality : inequalities_) {
    const double dual = inequality.dual / step_ * inequality.sign;
    reduced[inequality.variables[0]] += dual;
    reduced[inequality.variables[1]] += dual;
    reduced[inequality.variables[2]] -= dual;
    if (inequality.sign > 0) bound -= dual;
  }
  for (std::size_t at = 0; at < reduced.size(); ++at)
    bound += reduced[at] * (reduced[at] < 0 ? variables_[at].high : variables_[at].low);
  budget_.spend(5 * std::ssize(inequalities_) + 3 * std::ssize(variables_));
  return bound;
}

double Relaxation::value() const {
  double total = fixed_cost_;
  for (std::size_t at = 0; at < costs_.size(); ++at) total += costs_[at] * variables_[at].value();
  return total;
}

std::vector<Id> Relaxation::rounded_order() const {
  std::vector<double> place(size_);
  std::iota(place.begin(), place.end(), 0);
  for (const auto& [i, j] : pairs_) {
    place[i] += variables_[variable(i, j)].value();
    place[j] -= variables_[variable(i, j)].value();
  }
  std::vector<Id> order(size_);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return place[a] < place[b]; });
  return order;
}

Id Relaxation::most_fractional() const {
  // The duals at a variable tell how much of the bound hangs on it.
  std::vector<double> load(variables_.size(), least_violation);
  for (const Inequality& inequality : inequalities_)
    for (const Id one : inequality.variables) load[one] += inequality.dual;
  Id best = none;
  double best_score = 0;
  for (Id at = 0; at < std::ssize(variables_); ++at) {
    const double value = variables_[at].value();
    const double score = value * (1 - value) * load[at];
    if (score <= best_score) continue;
    best = at;
    best_score = score;
  }
  return best;
}

}  // namespace sugi::sorters
