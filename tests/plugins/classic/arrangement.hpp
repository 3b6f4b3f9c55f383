// Which nodes a drawing has in each layer, and in what order.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace sugi::testing {

/// One for each graph of a -Tplain output, such as "a | b c". Layers come in the direction of the
/// drawing, and their nodes from the left or from the top.
inline std::vector<std::string> arrangements(const std::string& plain, const std::string& rankdir) {
  std::vector<std::string> found;
  std::map<long, std::map<double, std::string>> layers;
  std::istringstream lines(plain);
  for (std::string line; std::getline(lines, line);) {
    std::string word;
    std::string name;
    double x = 0;
    double y = 0;
    std::istringstream(line) >> word >> name >> x >> y;
    if (word == "node") {
      const double depth = rankdir == "LR" ? x : rankdir == "RL" ? -x : rankdir == "BT" ? y : -y;
      layers[std::lround(depth * 1000)][rankdir == "LR" || rankdir == "RL" ? -y : x] = name;
    }
    if (word != "stop") continue;
    std::string text;
    for (const auto& [depth, members] : std::exchange(layers, {})) {
      if (!text.empty()) text += " |";
      for (const auto& [place, member] : members) text.append(" ").append(member);
    }
    found.push_back(text.empty() ? text : text.substr(1));
  }
  return found;
}

}  // namespace sugi::testing
