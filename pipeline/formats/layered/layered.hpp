// The formats of graphs whose layers are given.
#pragma once

#include "formats/format.hpp"

namespace sugi::formats {

std::unique_ptr<Document> read_gr(const Source& source);
std::unique_ptr<Document> read_sgf(const Source& source);

/// Each layer on a line, as "0 { a b c }".
std::string write_ord(const Graph& graph, const Document* document);
/// The nodes of all layers but the first, one on a line.
std::string write_sol(const Graph& graph, const Document* document);

}  // namespace sugi::formats
