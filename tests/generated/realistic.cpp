#include "generated/realistic.hpp"

#include <algorithm>
#include <vector>

#include "generated/dice.hpp"

namespace sugi::testing {
namespace {

std::string node(int number) { return "n" + std::to_string(number); }

std::string edge(int tail, int head, const std::string& attributes = "") {
  return node(tail) + " -> " + node(head) + " [" + attributes + "]\n";
}

// Sizes are fixed, so that the figures depend little on the machine's fonts.
std::string boxes(int count, Dice& dice) {
  std::string text = "node [shape=box, fixedsize=true]\n";
  for (int number = 0; number < count; ++number)
    text += node(number) + " [width=" + dice.one_of({"0.75", "1", "1", "1.5", "2.2"}) + "]\n";
  return text;
}

class Function {
 public:
  explicit Function(std::uint64_t seed) : dice_(seed) {
    int last = 0;
    for (int count = 0; count < 4; ++count) last = statement(last, 3);
    for (const int block : returning_) edges_ += edge(block, last);
  }

  std::string text() { return "digraph {\n" + boxes(blocks_, dice_) + edges_ + "}\n"; }

 private:
  int block_after(int block) {
    edges_ += edge(block, blocks_);
    return blocks_++;
  }

  // Gives the block in which the statement ends.
  int statement(int before, int depth) {
    const int first = block_after(before);
    if (dice_.chance(0.15)) returning_.push_back(first);
    if (depth == 0 || dice_.chance(0.2)) return first;
    const int end = statement(first, depth - 1);
    if (dice_.chance(0.3)) {
      edges_ += edge(end, first);
      return block_after(first);
    }
    const int other_end = dice_.chance(0.6) ? statement(first, depth - 1) : first;
    edges_ += edge(other_end, blocks_);
    return block_after(end);
  }

  Dice dice_;
  int blocks_ = 1;
  std::string edges_;
  std::vector<int> returning_;
};

}  // namespace

std::string dependencies(std::uint64_t seed) {
  constexpr int count = 50;
  Dice dice(seed);
  std::string text = "strict digraph {\n" + boxes(count, dice);
  std::vector<int> mentions{0};
  for (int package = 1; package < count; ++package) {
    const auto earlier = std::ssize(mentions);
    for (int needs = 1 + dice.below(3); needs > 0; --needs) {
      const int needed = mentions[dice.below(earlier)];
      mentions.push_back(needed);
      text += edge(package, needed);
    }
    mentions.insert(mentions.end(), 2, package);
  }
  return text + "}\n";
}

std::string class_hierarchy(std::uint64_t seed) {
  constexpr int count = 60;
  Dice dice(seed);
  std::string text = "strict digraph {\nrankdir=BT\n" + boxes(count, dice);
  for (int derived = 1; derived < count; ++derived)
    for (int bases = dice.chance(0.25) ? 2 : 1; bases > 0; --bases)
      text += edge(derived, dice.below(1 + derived / 2));
  return text + "}\n";
}

std::string control_flow(std::uint64_t seed) { return Function(seed).text(); }

std::string state_machine(std::uint64_t seed) {
  constexpr int count = 14;
  Dice dice(seed);
  std::string text = "digraph {\nrankdir=LR; node [shape=circle, fixedsize=true, width=0.7]\n";
  const auto add_transition = [&](int from, int to) {
    text += edge(from, to, "label=" + dice.one_of({"ok", "error", "timeout", "retry"}));
  };
  for (int state = 1; state < count; ++state) {
    add_transition(state - 1 - dice.below(std::min(state, 3)), state);
    if (dice.chance(0.8)) add_transition(state, dice.below(count));
    if (dice.chance(0.15)) add_transition(state, state);
  }
  return text + "}\n";
}

std::string services(std::uint64_t seed) {
  constexpr int tiers = 5;
  constexpr int per_tier = 5;
  constexpr int count = tiers * per_tier;
  Dice dice(seed);
  std::string text = "strict digraph {\n" + boxes(count, dice);
  for (int tier = 0; tier < tiers; ++tier) {
    text += "subgraph cluster_" + std::to_string(tier) + " { label=tier";
    for (int member = 0; member < per_tier; ++member) text += "; " + node(tier * per_tier + member);
    text += " }\n";
  }
  for (int caller = 0; caller + 1 < count; ++caller)
    for (int calls = 1 + dice.below(2); calls > 0; --calls)
      text += edge(caller, caller + 1 + dice.below(std::min(2 * per_tier, count - caller - 1)));
  return text + "}\n";
}

std::string database_schema(std::uint64_t seed) {
  constexpr int count = 18;
  Dice dice(seed);
  std::string text =
      "digraph {\nrankdir=LR\nnode [shape=record, fixedsize=true, width=1.5, height=1.8, "
      "label=\"name|<id> id|<k0> a|<k1> b|<k2> c\"]\n";
  for (int table = 1; table < count; ++table)
    for (int key = dice.below(3); key >= 0; --key)
      text += node(table) + ":k" + std::to_string(key) + " -> " + node(dice.below(table)) + ":id\n";
  return text + "}\n";
}

}  // namespace sugi::testing
