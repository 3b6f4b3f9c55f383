// Reads a drawing request in any of the forms of Kroki's API (docs.kroki.io, "Usage").
#pragma once

#include "engine/limits.hpp"
#include "http/message.hpp"

namespace sugi::daemon {

/// A field of this name, in lower case, gives the option that follows it.
inline constexpr std::string_view option_field_prefix = "kroki-diagram-options-";

struct Diagram {
  std::string source;
  std::string type;
  std::string format;  ///< empty leaves it to the Accept field
  /// From the query, the header and the body, in that order; later ones win.
  http::Fields options;
};

/// Throws http::Refusal.
Diagram read_diagram(http::Request request, const engine::Limit& bytes);

/// Adds what a JSON body says, unless the path has said it. If `may_be_graph`, a body without a
/// diagram_source is itself the source.
void read_envelope(std::string body, bool may_be_graph, Diagram& diagram);

}  // namespace sugi::daemon
