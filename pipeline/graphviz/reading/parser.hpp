// Runs cgraph's parser over text in memory, within the limits.
#pragma once

#include <atomic>
#include <future>
#include <memory>

#include "graphviz/reading/survey.hpp"
#include "graphviz/settings.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

struct CloseGraph {
  void operator()(Agraph_t* graph) const { agclose(graph); }
};
using OwnedGraph = std::unique_ptr<Agraph_t, CloseGraph>;

/// An empty graph with the defaults of -G, -N and -E.
OwnedGraph open_graph(const Settings& settings, bool directed);

/// cgraph has one scanner, so only one parser may be in use at a time.
class Parser {
 public:
  Parser(const Settings& settings, std::string bytes, std::string name);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  /// Null after the last graph.
  OwnedGraph next();

 private:
  static int feed(void* parser, char* buffer, int size);
  void check_census(std::size_t start);
  std::future<void> start_census();
  /// "name:line: ", for the line that holds the byte at `at`.
  std::string place(std::size_t at) const;
  std::size_t line_at(std::size_t at) const;
  std::string with_true_line(std::string message) const;

  const Settings& settings_;
  std::string name_;
  std::string text_;
  Survey survey_;
  std::size_t fed_ = 0;
  /// Where the text of the present graph starts, and what is still to be fed before it.
  std::size_t graph_start_ = 0;
  std::size_t lines_before_ = 0;
  std::string line_mark_;
  bool unicode_ = false;
  std::atomic<bool> past_a_limit_ = false;
};

}  // namespace sugi::graphviz
