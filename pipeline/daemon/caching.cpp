#include "daemon/caching.hpp"

#include <link.h>

#include <cstdint>
#include <span>

#include "daemon/kroki.hpp"
#include "engine/words.hpp"

namespace sugi::daemon {
namespace {

/// A day: a new version or pipeline shows that soon, and asking again costs no layout.
constexpr const char* lifetime = "max-age=86400";

/// FNV-1a. A tag need only tell apart the answers to one address, so no one gains by a collision.
class Digest {
 public:
  void add(std::string_view bytes) {
    for (const char byte : bytes) mix(static_cast<unsigned char>(byte));
    mix(bytes.size());
  }
  void mix(std::uint64_t value) { state_ = (state_ ^ value) * 0x100000001b3; }
  std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

// An object's notes hold the build ID that the linker derives from its contents. The sum does not
// depend on the order of loading.
int add_object(dl_phdr_info* object, std::size_t, void* sum) {
  if (std::string_view(object->dlpi_name).starts_with("linux-")) return 0;  // the kernel's own
  Digest digest;
  for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
    digest.mix(segment.p_filesz);
    if (segment.p_type != PT_NOTE) continue;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
    const auto* notes = reinterpret_cast<const char*>(object->dlpi_addr + segment.p_vaddr);
    digest.add({notes, segment.p_filesz});
  }
  *static_cast<std::uint64_t*>(sum) += digest.value();
  return 0;
}

}  // namespace

std::string edition_of_process(std::string_view pipelines) {
  std::uint64_t objects = 0;
  dl_iterate_phdr(add_object, &objects);
  Digest digest;
  digest.add(SUGI_VERSION);
  digest.add(pipelines);
  digest.mix(objects);
  return std::to_string(digest.value());
}

Caching::Caching(const http::Request& request, std::string_view edition, bool behind_token) {
  Digest digest;
  digest.add(edition);
  digest.add(request.target);
  engine::Words option_fields;
  for (const auto& [name, value] : request.fields) {
    const std::string lower = engine::lower_case(name);
    if (!lower.starts_with(option_field_prefix)) continue;
    option_fields.push_back(name);
    digest.add(lower);
    digest.add(value);
  }
  if (request.method == "POST") {
    digest.add(request.body);
    for (const char* name : {"Accept", "Content-Type"})
      digest.add(http::field(request.fields, name));
  }
  const std::string tag = '"' + std::to_string(digest.value()) + '"';
  fields_ = {{"ETag", tag},
             {"Cache-Control", std::string(behind_token ? "private, " : "public, ") + lifetime}};
  if (!option_fields.empty()) fields_.emplace_back("Vary", engine::join(option_fields, ", "));
  // The quotes make this a search for a whole tag, weak or strong, in a list of any form.
  for (const auto& [name, value] : request.fields)
    if (request.method != "POST" && engine::lower_case(name) == "if-none-match")
      fresh_ = fresh_ || value.find(tag) != std::string::npos;
}

http::Response Caching::not_modified() const { return {304, "", fields_}; }

void Caching::mark(http::Response& drawing) const {
  // Another run might get further, and would take other times.
  for (const char* name : {"Sugi-Time-Limit-Reached", "Sugi-Stats"})
    if (!http::field(drawing.fields, name).empty()) {
      drawing.fields.emplace_back("Cache-Control", "no-store");
      return;
    }
  drawing.fields.insert(drawing.fields.end(), fields_.begin(), fields_.end());
}

}  // namespace sugi::daemon
