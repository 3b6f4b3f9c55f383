// How cgraph gives ids to names. Its own way uses the address of the name, so the order of
// subgraphs in its output follows the state of the heap, and it finds names in a splay tree.
// Here ids follow the order of the input, and names are hashed.
#pragma once

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// `on_new_object` hears of each graph, node and edge when it has been made.
Agiddisc_t naming_discipline(void (*on_new_object)(void* names, int kind, void* object));

/// Anonymous graphs are numbered, and the number shows in some formats. This starts it again.
void restart_anonymous_names();

}  // namespace sugi::graphviz
