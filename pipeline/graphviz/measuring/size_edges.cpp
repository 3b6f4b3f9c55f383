// Has Graphviz size the edges. It finds a port by searching all fields of the record, so it is
// shown only the fields that the edge names. O(E + fields).
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "graphviz/measuring/measure.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

using FieldsByName = std::unordered_map<std::string_view, field_t*>;

// Of two fields with one name, Graphviz takes the first.
FieldsByName index_fields(field_t& record) {
  FieldsByName fields;
  for (std::vector waiting{&record}; !waiting.empty();) {
    field_t* field = waiting.back();
    waiting.pop_back();
    if (field->id != nullptr) fields.try_emplace(field->id, field);
    for (int i = field->n_flds - 1; i >= 0; --i) waiting.push_back(field->fld[i]);
  }
  return fields;
}

// While it lives, the node's record has only the field that a port names.
class NarrowedRecord {
 public:
  NarrowedRecord(Agnode_t* node, std::string_view port_name,
                 std::unordered_map<Agnode_t*, FieldsByName>& indexes) {
    if (port_name.empty() || !std::string_view(ND_shape(node)->name).ends_with("record") ||
        ND_shape(node)->polygon != nullptr)
      return;
    record_ = static_cast<field_t*>(ND_shape_info(node));
    const auto [index, is_new] = indexes.try_emplace(node);
    if (is_new) index->second = index_fields(*record_);
    const auto found = index->second.find(port_name.substr(0, port_name.find(':')));
    if (found != index->second.end()) named_ = found->second;
    fields_ = std::exchange(record_->fld, &named_);
    count_ = std::exchange(record_->n_flds, named_ != nullptr ? 1 : 0);
  }
  NarrowedRecord(const NarrowedRecord&) = delete;
  NarrowedRecord& operator=(const NarrowedRecord&) = delete;

  ~NarrowedRecord() {
    if (record_ == nullptr) return;
    record_->fld = fields_;
    record_->n_flds = count_;
  }

 private:
  field_t* record_ = nullptr;
  field_t* named_ = nullptr;
  field_t** fields_ = nullptr;
  int count_ = 0;
};

}  // namespace

void size_edges(const Objects& objects) {
  const Property tail_port(objects.root, AGEDGE, TAILPORT_ID);
  const Property head_port(objects.root, AGEDGE, HEADPORT_ID);
  std::unordered_map<Agnode_t*, FieldsByName> indexes;
  for (Agedge_t* edge : objects.edges) {
    if (agtail(edge) == aghead(edge)) {
      size_edge(edge);  // a loop needs two fields of one record
      continue;
    }
    const NarrowedRecord tail(agtail(edge), tail_port.text(edge), indexes);
    const NarrowedRecord head(aghead(edge), head_port.text(edge), indexes);
    size_edge(edge);
  }
}

}  // namespace sugi::graphviz
