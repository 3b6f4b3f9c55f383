// The forms of an error, chosen by the Accept field as in Kroki: text, JSON, or an image that shows
// the message, for a page that embeds the address of a drawing.
#pragma once

#include <optional>

#include "http/message.hpp"

namespace sugi::daemon {

/// Only workers can paint. If the client wants an image other than SVG, this is the request for
/// one that shows the error, whose body is still its message.
std::optional<http::Request> request_to_paint(const http::Request& request,
                                              const http::Response& error);
/// The error with such an image as its body.
http::Response with_painting(const http::Response& error, http::Response painting);

std::string message_of(const http::Response& error);
/// Gives an error the form that the client accepts, unless it has been painted.
void format_error(const http::Request& request, http::Response& error);

}  // namespace sugi::daemon
