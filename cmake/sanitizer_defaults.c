// The sanitizers' settings. They are linked into every sanitized program, so that they also hold
// for one that is run by hand, or by a test with an empty environment.
#define _GNU_SOURCE
#include <errno.h>
#include <string.h>

#pragma GCC visibility push(default)

// A finding aborts, since the usual exit code of 1 is what tests of bad input expect. An allocation
// that is too large fails as it would without the sanitizer, and is reported by sugi.
const char* __asan_default_options(void) {
  return "abort_on_error=1:allocator_may_return_null=1:malloc_context_size=8";
}

const char* __ubsan_default_options(void) { return "abort_on_error=1:print_stacktrace=1"; }

const char* __tsan_default_options(void) { return "abort_on_error=1:halt_on_error=1"; }

const char* __lsan_default_options(void) { return "print_suppressions=0"; }

// Telling our leaks from Graphviz's takes longer than most runs of the command, so only the test
// programs look for leaks.
int __lsan_is_turned_off(void) { return strncmp(program_invocation_short_name, "test_", 5) != 0; }

// Graphviz and the font libraries do not free all that they allocate.
const char* __lsan_default_suppressions(void) {
  return "leak:libgvc\nleak:libcgraph\nleak:libcdt\nleak:libxdot\nleak:libpathplan\n"
         "leak:libfontconfig\nleak:libpango\nleak:libcairo\nleak:libglib\nleak:libgd\n";
}

#pragma GCC visibility pop
