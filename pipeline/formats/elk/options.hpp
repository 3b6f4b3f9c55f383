// ELK's layout options, in any spelling: "org.eclipse.elk.direction", or an end of that name such
// as "elk.direction" or "direction". They stand in "layoutOptions" or in the older "properties".
#pragma once

#include <set>

#include "engine/words.hpp"
#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {

/// Warns once of each option that it does not know, or whose value it cannot use.
class OptionReader {
 public:
  explicit OptionReader(const Source& source) : source_(source) {}

  /// What only the root can say.
  Strategy read_strategy(const Shape& root);
  /// The shape starts with its parent's style. Returns how free its ports are.
  PortFreedom read_shape(Shape& shape, std::optional<LabelPlace>& label_place);
  void read_port(Port& port);
  /// Of a node, a port or an edge.
  void read_label(Label& label);
  /// Returns what its labels are like unless they say otherwise.
  Label read_edge(Edge& edge);

 private:
  void open(const Json& element);
  /// An empty value counts as none.
  const Json* find(std::string_view name) const;
  const Json* find_even_empty(std::string_view name) const;
  void ignore(const Json& option, const std::string& reason);
  void reject(const Json& option, const std::string& expected);

  /// `words` are all of ELK's in ELK's order, since a number may stand for one; a star ends those
  /// that sugi cannot serve. Gives the value's place among the others, not counting UNDEFINED and
  /// INHERIT, which leave the option unset.
  std::optional<int> choice(std::string_view name, std::string_view words);
  std::optional<bool> flag(std::string_view name);
  /// Those of `words` that the value names.
  std::optional<engine::Words> choices(std::string_view name, std::string_view words);
  std::optional<double> number(std::string_view name, bool signed_value = false);
  std::optional<Point> vector(std::string_view name);
  void read_insets(std::string_view name, Insets& insets);
  void read_style(Style& style);
  void read_size(Shape& shape);
  std::optional<LabelPlace> label_place();
  void read_port_labels(Shape& shape);
  void read_edge_label(Label& label);

  const Source& source_;
  /// Of the element being read, by their short names.
  std::vector<std::pair<std::string_view, const Json*>> options_;
  std::set<std::string> reported_;
};

}  // namespace sugi::formats::elk
