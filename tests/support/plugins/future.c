/* A plugin for an ABI that does not exist yet. */
#include <sugi/abi.h>

const sugi_library* sugi_plugin(void) {
  static const sugi_library library = {sizeof(sugi_library), SUGI_ABI_VERSION + 98, 0, 0};
  return &library;
}
