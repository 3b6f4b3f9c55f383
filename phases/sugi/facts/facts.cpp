#include <array>
#include <sugi/facts/facts.hpp>

namespace sugi {

std::span<const Fact> standard_facts() {
  static constexpr std::array facts{
      Fact{"valid", "", "a valid graph", check_valid},
      Fact{"acyclic", "", "an acyclic graph", check_acyclic},
      Fact{"layered", "", "a layered graph", check_layered},
      Fact{"proper", "layered", "a proper graph", check_proper},
      Fact{"port-dummies", "proper", "dummies for ports", check_port_dummies},
      Fact{"ordered", "proper", "ordered layers", check_ordered},
      Fact{"placed", "ordered", "placed nodes", check_placed, check_placed_strictly},
      Fact{"radial-ordered", "proper ordered", "a radial embedding", check_radial_ordered},
      Fact{"radial-placed", "radial-ordered", "nodes placed on rings", check_radial_placed},
      Fact{"routed", "placed radial-placed", "routed edges", check_routed, check_routed_strictly},
  };
  return facts;
}

const Fact* find_fact(std::string_view name) {
  for (const Fact& fact : standard_facts())
    if (fact.name == name) return &fact;
  return nullptr;
}

}  // namespace sugi
