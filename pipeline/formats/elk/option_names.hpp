// The names of ELK's options, without their "org.eclipse.elk.".
#pragma once

#include <optional>
#include <string_view>

namespace sugi::formats::elk {

/// The option that a key means: the first whose name ends with it. Nothing if sugi neither reads
/// that option nor may pass over it in silence.
std::optional<std::string_view> option_named(std::string_view key);

/// Drops "org.", "eclipse." and "elk." from the front.
std::string_view without_prefix(std::string_view key);

}  // namespace sugi::formats::elk
