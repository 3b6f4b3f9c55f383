// The ways to order one part. An order lists the part's groups by their numbers in the penalties.
#pragma once

#include "optimal/parts.hpp"

namespace sugi::sorters {

/// The most groups that `best_by_subsets` takes.
inline constexpr Id subset_limit = 20;

/// A best order, by dynamic programming over subsets. O(n 2^n) time and O(2^n) memory.
std::vector<Id> best_by_subsets(const Penalties& penalties, Budget& budget);

/// Improves the order until `patience` kicks per group in a row have failed. With a patience of 0
/// it only sifts to a local optimum.
void search_locally(const Penalties& penalties, std::vector<Id>& order, std::int64_t patience,
                    Random& random, Budget& budget);

/// Improves the order, and returns true if it has proved that none is better.
bool branch_and_cut(const Penalties& penalties, std::vector<Id>& order, Random& random,
                    Budget& budget);

/// Puts every part in a good order, sharing the budget by their sizes. Parts of up to `exact_up_to`
/// groups get a best one.
void search_parts(const Parts& parts, Id exact_up_to, std::int64_t patience, Random& random,
                  Budget& budget);

}  // namespace sugi::sorters
