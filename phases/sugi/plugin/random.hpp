// Seeded random numbers that are the same with every compiler, unlike the standard distributions.
// The generator is SplitMix64 (Steele, Lea and Flood, 2014).
#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace sugi {

class Random {
 public:
  /// Different streams of one seed are independent: give each parallel task its own.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix(seed) ^ mix(~stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }

  /// In 0 .. bound - 1, for a bound in 1 .. 2^31 - 1.
  std::int32_t below(std::int64_t bound) {
    return static_cast<std::int32_t>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  /// In [0, 1).
  double real() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  bool chance(double probability) { return real() < probability; }

  template <class Items>
  void shuffle(Items&& items) {
    for (auto left = std::ssize(items); left > 1; --left)
      std::swap(items[left - 1], items[below(left)]);
  }

 private:
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace sugi
