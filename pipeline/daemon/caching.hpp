// HTTP caching of drawings (RFC 9110, 9111). Equal input gives equal bytes, so a drawing's tag
// follows from its request, and a request that is still fresh needs no layout.
#pragma once

#include <string>
#include <string_view>

#include "http/message.hpp"

namespace sugi::daemon {

/// Differs between processes that differ in their pipelines, given as any text that spells them
/// out, or in the version or build of the program or of a library or plugin that it has loaded.
std::string edition_of_process(std::string_view pipelines);

class Caching {
 public:
  Caching(const http::Request& request, std::string_view edition, bool behind_token);

  /// Whether the client holds the answer already.
  bool is_fresh() const { return fresh_; }
  http::Response not_modified() const;
  /// Adds the fields that say whether a drawing may be kept, by whom and for how long.
  void mark(http::Response& drawing) const;

 private:
  http::Fields fields_;
  bool fresh_ = false;
};

}  // namespace sugi::daemon
