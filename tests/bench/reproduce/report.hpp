// What the reproductions share: the number of graphs in a class, and tables in Markdown.
#pragma once

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace sugi::reproduce {

/// The program's one argument, or the paper's own count without one.
inline int graphs_per_class(int argc, char** argv, int in_paper) {
  if (argc < 2) return in_paper;
  char* end = nullptr;
  const long count = std::strtol(argv[1], &end, 10);
  if (argc == 2 && *end == '\0' && count >= 1 && count <= 100'000) return static_cast<int>(count);
  std::fprintf(stderr, "usage: %s [GRAPHS PER CLASS, from 1 to 100000]\n", argv[0]);
  std::exit(2);
}

inline std::string fixed(double value, int decimals = 1) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

/// "ours (paper's)", or ours alone if the paper's is NaN.
inline std::string beside(double ours, double paper, int decimals = 1) {
  std::string text = fixed(ours, decimals);
  if (!std::isnan(paper)) text.append(" (").append(fixed(paper, decimals)).append(")");
  return text;
}

inline void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::printf("| %s ", cell.c_str());
  std::puts("|");
  std::fflush(stdout);
}

inline void begin_table(const std::string& title, const std::vector<std::string>& columns) {
  std::printf("\n### %s\n\n", title.c_str());
  print_row(columns);
  print_row(std::vector<std::string>(columns.size(), "---"));
}

}  // namespace sugi::reproduce
