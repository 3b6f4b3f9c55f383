// Answers the store's questions about names and attributes from Graphviz's objects. Besides its
// DOT attributes, a node, cluster or label has its words, with escapes expanded, in "text".
#include <memory>
#include <mutex>

#include "graphviz/measuring/measure.hpp"

namespace sugi::graphviz {
namespace {

template <class T>
T* at(const std::vector<T*>& objects, Id row) {
  return row < std::ssize(objects) ? objects[row] : nullptr;
}

const char* words_of(const textlabel_t* label) { return label != nullptr ? label->text : nullptr; }

const char* text_of(const Objects& objects, std::string_view table, Id row, const char* attribute) {
  const bool words = attribute != nullptr && std::string_view(attribute) == "text";
  if (table == labels::table.name) return words ? words_of(at(objects.labels, row)) : nullptr;
  if (table == ports::table.name)
    return attribute == nullptr ? at(objects.port_names, row) : nullptr;
  void* object = nullptr;
  if (table == settings::table.name) object = objects.root;
  if (table == nodes::table.name) object = at(objects.nodes, row);
  if (table == edges::table.name) object = at(objects.edges, row);
  if (table == clusters::table.name) object = at(objects.clusters, row);
  if (object == nullptr) return nullptr;
  if (attribute == nullptr) {
    // An anonymous graph's name is made up in a buffer that the next call overwrites.
    const char* name = agnameof(object);
    return AGTYPE(object) == AGRAPH && name[0] == '%' ? nullptr : name;
  }
  const char* value = agget(object, c_text(attribute));
  if (value == nullptr && words && AGTYPE(object) == AGNODE) return words_of(ND_label(object));
  if (value == nullptr && words && AGTYPE(object) == AGRAPH) return words_of(GD_label(object));
  return value;
}

}  // namespace

void lend_text(const Objects& objects, GraphStore& store) {
  // Phases may ask from several threads, and even a look-up rearranges cgraph's splay trees.
  store.set_text_source([&objects, lock = std::make_shared<std::mutex>()](
                            std::string_view table, Id row, const char* attribute) {
    const std::lock_guard guard(*lock);
    return text_of(objects, table, row, attribute);
  });
}

}  // namespace sugi::graphviz
