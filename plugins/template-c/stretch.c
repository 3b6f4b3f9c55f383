/* A phase in plain C, against the ABI alone: spreads the layers apart by a factor. O(V). */
#include <stddef.h>
#include <sugi/abi.h>

static int32_t stretch(const sugi_context* context, const sugi_graph* graph) {
  static const sugi_column layer_column = {"nodes", "layer", SUGI_INT, 0};
  int32_t* layer = graph->write(graph, &layer_column);
  if (layer == NULL) {
    context->fail(context, "no memory for the layers");
    return SUGI_FAILED;
  }
  const int32_t factor = (int32_t)context->number(context, "factor");
  const int32_t count = graph->rows(graph, "nodes");
  for (int32_t node = 0; node < count; ++node) {
    if (layer[node] > INT32_MAX / factor) {
      context->fail(context, "too many layers");
      return SUGI_FAILED;
    }
    layer[node] *= factor;
  }
  return SUGI_OK;
}

static const sugi_option factor_option = {.size = sizeof(sugi_option),
                                          .type = SUGI_OPTION_INTEGER,
                                          .name = "factor",
                                          .help = "Layers for each one before",
                                          .default_number = 2,
                                          .minimum = 1,
                                          .maximum = 10};
static const sugi_option* const options[] = {&factor_option};

static const sugi_entry entry = {.size = sizeof(sugi_entry),
                                 .kind = SUGI_PHASE,
                                 .name = "stretch",
                                 .help = "Spreads the layers apart",
                                 .needs = "layered",
                                 .gives = "layered",
                                 .honours = "clusters ranks ports precedences",
                                 .option_count = 1,
                                 .options = options,
                                 .run = stretch};
static const sugi_entry* const entries[] = {&entry};

const sugi_library* sugi_plugin(void) {
  static const sugi_library library = {sizeof(sugi_library), SUGI_ABI_VERSION, 1, entries};
  return &library;
}
