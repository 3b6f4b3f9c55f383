// Lowers a smooth function of many variables by L-BFGS (Liu and Nocedal, 1989). A step costs about
// one evaluation, and O(variables) besides.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace sugi::radial {

/// Returns the value at a place, and fills the gradient there.
using Objective = std::function<double(std::span<const double> at, std::span<double> gradient)>;

/// No variable changes by more than `max_move` in a step. Stops when `go_on` returns false, which
/// it asks before each evaluation but the first, or when no step gains.
void minimise(const Objective& objective, std::vector<double>& at, double max_move,
              const std::function<bool()>& go_on);

}  // namespace sugi::radial
