// The formats of Graphviz that the daemon serves. Those that open a window or write files of their
// own are not among them.
#pragma once

#include <array>
#include <string_view>

namespace sugi::http {

struct ServedFormat {
  std::string_view name;
  std::string_view media_type;
};

inline constexpr std::array<ServedFormat, 22> painted_formats{{
    {"svg", "image/svg+xml"},
    {"svg_inline", "image/svg+xml"},
    {"png", "image/png"},
    {"jpeg", "image/jpeg"},
    {"jpg", "image/jpeg"},
    {"gif", "image/gif"},
    {"pdf", "application/pdf"},
    {"ps", "application/postscript"},
    {"eps", "application/postscript"},
    {"dot", "text/vnd.graphviz"},
    {"gv", "text/vnd.graphviz"},
    {"xdot", "text/vnd.graphviz"},
    {"canon", "text/vnd.graphviz"},
    {"plain", "text/plain; charset=utf-8"},
    {"plain-ext", "text/plain; charset=utf-8"},
    {"cmapx", "text/plain; charset=utf-8"},
    {"cmapx_np", "text/plain; charset=utf-8"},
    {"imap", "text/plain; charset=utf-8"},
    {"json", "application/json"},
    {"json0", "application/json"},
    {"dot_json", "application/json"},
    {"xdot_json", "application/json"},
}};

}  // namespace sugi::http
