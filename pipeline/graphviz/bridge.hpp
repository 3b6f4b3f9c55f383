// The host's whole view of Graphviz, which parses, measures and paints.
//
//   Session session(settings);
//   Output output("svg", write);
//   DotReader reader(session, bytes, "graph.gv");
//   while (const auto drawing = reader.next()) {
//     if (!drawing->has_other_engine()) lay_out(drawing->measure());
//     drawing->paint(output);
//   }
//   output.finish();
//
// Graphviz keeps global state, so a process has one Session and one Drawing at a time, used by one
// thread. Failures are std::runtime_error, whose text lacks only "Error: " before it.
#pragma once

#include <memory>
#include <sugi/model/store.hpp>

#include "graphviz/settings.hpp"

namespace sugi::graphviz {

class Hint;
class Parser;

/// Of the linked library, such as "2.43.0".
std::string version();
/// Loads fonts and the common painters now, as a daemon does before its first request.
void warm_up();

/// Throw, with dot's list of the choices, unless Graphviz knows the -T or -K value.
void check_format(const std::string& format);
void check_engine(const std::string& engine);
/// False for formats such as "canon" that show no positions, so a measured graph will do.
bool needs_layout(const std::string& format);
/// What -O appends to the input's name: "svg" gives ".svg", "png:cairo:gd" gives ".gd.cairo.png".
std::string file_suffix(std::string_view format);

/// Puts settings in force while it lives. Nothing of one session reaches the next.
class Session {
 public:
  explicit Session(Settings settings);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  const Settings& settings() const { return settings_; }
  /// Null unless the settings hold one.
  const Hint* hint() const { return hint_.get(); }

 private:
  Settings settings_;
  std::vector<const char*> libraries_;
  std::unique_ptr<Hint> hint_;
};

/// A stream in one format. In ps, graphs painted in a row become pages of one document.
class Output {
 public:
  /// Gets the bytes in pieces. What it throws comes out of `Drawing::paint` or `finish`.
  using Writer = std::function<void(std::string_view)>;

  Output(std::string format, Writer writer);
  ~Output();

  /// Writes what is still held back. Call it after the last graph.
  void finish();

 private:
  friend class Drawing;
  struct State;
  std::unique_ptr<State> state_;
};

/// One graph on its way from text to picture.
class Drawing {
 public:
  /// A graph from another format, already placed and routed, which must outlive the drawing. Nodes,
  /// edges and clusters may have DOT's attributes; a row of `labels` has its words in "text".
  Drawing(const Session& session, const GraphStore& laid_out);
  ~Drawing();

  /// An attribute of the whole graph; empty if it is not set.
  std::string attribute(const char* name) const;

  /// Whether -K or `layout` names one of Graphviz's other engines, which `paint` will then run.
  bool has_other_engine() const;

  /// Sizes shapes and labels, and gives the graph with its input columns, names and attributes, to
  /// be laid out in place. It lives as long as the drawing.
  GraphStore& measure();

  /// Any number of times. The first call takes the layout from the store.
  void paint(Output& output);

 private:
  friend class DotReader;
  struct State;
  explicit Drawing(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

/// The graphs of one DOT file.
class DotReader {
 public:
  /// Takes the bytes as they were read, in any encoding. `name` is for messages, such as "<stdin>".
  DotReader(const Session& session, std::string bytes, std::string name);
  ~DotReader();

  /// Null after the last graph.
  std::unique_ptr<Drawing> next();

 private:
  const Session& session_;
  std::unique_ptr<Parser> parser_;
};

}  // namespace sugi::graphviz
