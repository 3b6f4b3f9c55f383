#include "graphviz/reading/names.hpp"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace sugi::graphviz {
namespace {

// Anonymous objects have odd ids from 3 and sort before named ones, both as in dot.
constexpr IDTYPE first_anonymous = 3;
constexpr IDTYPE first_named = IDTYPE{1} << 40;
IDTYPE next_anonymous = first_anonymous;

struct Names {
  Agraph_t* root;
  std::unordered_map<std::string_view, IDTYPE> ids;
  std::vector<char*> by_id;
};

long id_of(void* state, int /*kind*/, char* name, IDTYPE* id, int create) {
  auto& names = *static_cast<Names*>(state);
  if (name == nullptr) {
    *id = next_anonymous;
    next_anonymous += 2;
    return 1;
  }
  if (const auto found = names.ids.find(name); found != names.ids.end()) {
    *id = found->second;
    return 1;
  }
  if (create == 0) return 0;
  // cgraph's writers take a name for one of its counted strings, which knows whether it is HTML.
  *id = first_named + names.by_id.size();
  names.by_id.push_back(agstrdup(names.root, name));
  names.ids.emplace(names.by_id.back(), *id);
  return 1;
}

char* name_of(void* state, int /*kind*/, IDTYPE id) {
  return id >= first_named ? static_cast<Names*>(state)->by_id[id - first_named] : nullptr;
}

}  // namespace

Agiddisc_t naming_discipline(void (*on_new_object)(void*, int, void*)) {
  return {.open = [](Agraph_t* root, Agdisc_t*) -> void* { return new Names{root}; },
          .map = id_of,
          .free = [](void*, int, IDTYPE) {},
          .print = name_of,
          .close = [](void* state) { delete static_cast<Names*>(state); },
          .idregister = on_new_object};
}

void restart_anonymous_names() { next_anonymous = first_anonymous; }

}  // namespace sugi::graphviz
