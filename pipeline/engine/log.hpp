// Messages for the user, in dot's forms, written by spdlog on standard error. Any thread may log.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace sugi::engine {

enum class Level : std::uint8_t { debug, info, warning, error };

/// Warnings get "Warning: " in front and errors "Error: ".
void log(Level level, std::string_view message);
inline void warn(std::string_view message) { log(Level::warning, message); }

/// The least level that is shown; `warning` at the start.
void set_log_level(Level least);
/// Hands each finished line, with its line end, to `sink` instead. Null restores standard error.
void divert_log(std::function<void(std::string_view line)> sink);

}  // namespace sugi::engine
