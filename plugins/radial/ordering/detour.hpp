// Tells embeddings apart by how long their edges will be.
#pragma once

#include <sugi/ordering/radial_embedding.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::radial {

/// How far all edges run along the rings, in distances between rings.
double estimate_detour(const RadialEmbedding& embedding, const Context& context);

}  // namespace sugi::radial
