// The JSON graph format of the Eclipse Layout Kernel.
#pragma once

#include "formats/format.hpp"

namespace sugi::formats::elk {

std::unique_ptr<Document> read(const Source& source);
/// ELK input comes back with its layout filled in; any other graph is described afresh.
std::string write(const Graph& graph, const Document* document);

}  // namespace sugi::formats::elk
