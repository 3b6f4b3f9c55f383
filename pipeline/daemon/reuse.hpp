// Whether a worker is still as good as new after a request. Graphviz numbers gradients and the
// links of HTML labels through the life of a process, gives some warnings only once, and has more
// such state in its other engines and its page formats. A needless "no" only costs a fork.
#pragma once

#include "daemon/kroki.hpp"

namespace sugi::daemon {

/// From the request alone. A warning, a failure or a third party's code also retires a worker.
bool may_leave_traces(const Diagram& diagram, std::string_view format);

/// From the bytes drawn.
bool left_traces(std::string_view drawing);

}  // namespace sugi::daemon
