// ELK's layout options, in any spelling: "org.eclipse.elk.direction", or an end of that name such
// as "elk.direction" or "direction". They stand in "layoutOptions" or in the older "properties".
#pragma once

#include <set>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {

/// Warns once of each option that it does not know, or whose value it cannot use.
class OptionReader {
 public:
  explicit OptionReader(const Source& source) : source_(source) {}

  /// The shape starts with its parent's style. Returns how free its ports are.
  PortFreedom read_shape(Shape& shape, std::optional<LabelPlace>& label_place);
  void read_port(Port& port);
  /// Of a node, a port or an edge.
  void read_label(Label& label);
  /// Returns where its labels go unless they say otherwise.
  LabelKind read_edge(const Json& edge);

 private:
  void open(const Json& element);
  const Json* find(std::string_view name) const;
  void ignore(const Json& option, const std::string& reason);
  void reject(const Json& option, const std::string& expected);

  /// The place of the value among `words`; nothing if it is not set, UNDEFINED or INHERIT.
  std::optional<int> choice(std::string_view name, std::string_view words);
  /// Those of `words` that the value names, as bits; nothing if it names none.
  std::optional<unsigned> choices(std::string_view name, std::string_view words);
  std::optional<double> number(std::string_view name, bool signed_value = false);
  std::optional<Point> vector(std::string_view name);
  void read_insets(std::string_view name, Insets& insets);
  void read_style(Style& style);
  void read_size(Shape& shape);
  std::optional<LabelPlace> label_place();
  std::optional<LabelKind> label_kind();

  const Source& source_;
  /// Of the element being read, by their short names.
  std::vector<std::pair<std::string_view, const Json*>> options_;
  std::set<std::string> reported_;
};

}  // namespace sugi::formats::elk
