// The generators' random choices. Each graph uses only some features, and those often, which finds
// more faults than a little of everything (Groce and others, "Swarm Testing", 2012).
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <sugi/plugin/random.hpp>

namespace sugi::testing {

class Dice : public Random {
 public:
  explicit Dice(std::uint64_t seed) : Random(seed), seed_(seed) {}

  /// True for this share of all seeds, and the same each time that one graph asks.
  bool uses(std::string_view feature, double share) const {
    std::uint64_t stream = 1;
    for (const char letter : feature) stream = 131 * stream + static_cast<unsigned char>(letter);
    return Random(seed_, stream).chance(share);
  }

  /// Whether the next node, edge or cluster gets a feature.
  bool gives(std::string_view feature, double share) { return uses(feature, share) && chance(0.3); }

  std::string one_of(std::initializer_list<const char*> choices) {
    return choices.begin()[below(std::ssize(choices))];
  }

  std::string number(int least, int most) {
    return std::to_string(least + below(most - least + 1));
  }

 private:
  std::uint64_t seed_;
};

}  // namespace sugi::testing
