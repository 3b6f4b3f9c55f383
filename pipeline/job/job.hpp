// From the bytes of an input to the bytes of its drawings. The command and the daemon share this,
// and so give the same bytes. One job at a time in a process, as Graphviz demands.
#pragma once

#include <functional>
#include <optional>

#include "engine/runner.hpp"
#include "job/output.hpp"

namespace sugi::job {

struct Text {
  std::string name;  ///< for messages
  std::string bytes;
};

struct Input {
  Text text;
  const formats::Reader* reader = nullptr;  ///< null for DOT
  std::optional<Text> ord{};                ///< the layers of a DOT graph
};

/// Null for "dot"; throws, naming `where`, if there is no such format.
const formats::Reader* find_reader(const std::string& name, const std::string& where);

struct Settings {
  /// The job supplies `report`, and takes `limits` from `run`.
  graphviz::Settings graphviz{};
  engine::RunSettings run{};
  /// Null leaves the choice to each graph's `pipeline` attribute.
  const engine::Pipeline* pipeline = nullptr;
  engine::Words overrides{};
  engine::Words uses{};
  /// Gets a line of JSON per graph.
  std::function<void(const std::string&)> stats{};
  engine::Runner::Observer observer{};
};

class Job {
 public:
  /// Calls its argument with the outputs for one graph.
  using WithOutputs = std::function<void(const std::function<void(std::span<Output* const>)>&)>;

  /// `formats` are those of all outputs, which decide how much of a chain must run.
  Job(Settings settings, const engine::Words& formats, engine::Pipelines& pipelines);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// Draws each graph of the input. Throws at the first that fails.
  void draw(Input input, const WithOutputs& with_outputs);

  /// Whether Graphviz has reported an error and drawn all the same.
  bool had_errors() const { return had_errors_; }

  bool ran_third_party() const { return ran_third_party_; }

 private:
  graphviz::Settings graphviz_settings();
  void draw_dot(Input input, const WithOutputs& with_outputs);
  void draw_document(Input input, const WithOutputs& with_outputs);
  void lay_out(GraphStore& store, const std::string& input, const std::string& goal,
               const engine::Words& input_uses = {});
  void enter(const char* stage) const;

  Settings settings_;
  engine::Pipelines& pipelines_;
  std::string goal_;  // empty if no output shows a layout
  bool paints_ = false;
  bool had_errors_ = false;
  bool ran_third_party_ = false;
  graphviz::Session session_;
};

}  // namespace sugi::job
