// One -T stream: a Graphviz job that hands its bytes to a writer.
#pragma once

#include <cstdio>
#include <exception>

#include "graphviz/bridge.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

struct Output::State {
  State(std::string format, Writer writer);
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State();

  void paint(Agraph_t* root, bool our_layout, const Settings& settings);
  /// Ends the document, if one is open, and throws what the writer threw.
  void finish();

 private:
  void write(std::string_view bytes);
  void open_file(GVJ_t& job);
  void open_job(const Settings& settings);
  void close_job();

  std::string format_;
  Writer writer_;
  /// Takes the place of the file, if the job paints SVG.
  std::unique_ptr<class SvgStream> svg_;
  std::FILE* file_ = nullptr;
  GVJ_t* job_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace sugi::graphviz
