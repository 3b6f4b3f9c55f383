// A generated input with the flags to draw it, and the two languages in which there are such.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "generated/piece.hpp"

namespace sugi::testing {

struct Sample {
  Piece input;
  /// Has no parts unless there is a hint.
  Piece hint{};
  std::string preset{};
  /// The first is the one that is checked.
  std::vector<std::string> formats{};
  int threads = 1;
  bool out_of_time = false;
};

/// What a user gets.
struct Result {
  std::string output;
  std::string warnings;
  /// Empty unless svg is among the later formats.
  std::string svg;
};

struct Language {
  /// As --from and -T call it.
  std::string name;
  Sample (*generate)(std::uint64_t seed);
  /// Throws std::runtime_error if the drawing breaks a promise.
  void (*check)(const Sample& sample, const Result& result);
};

Sample generate_dot(std::uint64_t seed);
void check_dot(const Sample& sample, const Result& result);
Sample generate_elk(std::uint64_t seed);
void check_elk(const Sample& sample, const Result& result);

inline const Language dot_language{"dot", generate_dot, check_dot};
inline const Language elk_language{"elk", generate_elk, check_elk};

}  // namespace sugi::testing
