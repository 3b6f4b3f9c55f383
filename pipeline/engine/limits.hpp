// The stated limits on an input, set well above real use.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace sugi::engine {

struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Limit {
  const char* name;
  const char* counts;  ///< completes "more than 100 ..."
  std::int64_t value;

  std::string message() const {
    return "more than " + std::to_string(value) + " " + counts + ", the limit on " + name +
           "; raise it with --limit " + name + "=N";
  }

  void check(std::int64_t amount) const {
    if (amount > value) throw LimitExceeded(message());
  }
};

struct Limits {
  Limit bytes{"bytes", "bytes of input", 256 << 20};
  Limit nesting{"nesting", "levels of nesting", 1'000};
  Limit nodes{"nodes", "nodes", 2'000'000};
  Limit edges{"edges", "edges", 4'000'000};
  Limit layers{"layers", "layers", 1'000'000};
  Limit span{"span", "layers spanned by all edges together", 30'000'000};
  /// Only the command is held to this. The default leaves room below 4 GB for the delay in
  /// noticing.
  Limit memory{"memory", "MiB of memory", 3'600};

  std::array<Limit*, 7> all() {
    return {&bytes, &nesting, &nodes, &edges, &layers, &span, &memory};
  }
};

}  // namespace sugi::engine
