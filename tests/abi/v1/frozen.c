/* A plugin as someone built it for version 1 of the ABI. Neither this file nor the header beside it
 * may ever change. It uses every field of every struct that the host lends, and reports what it
 * finds, so a field that has moved shows. */
#include <stddef.h>
#include <string.h>
#include <sugi/abi.h>

static void mark(void* data, int32_t index) { ((int32_t*)data)[index] = index + 1; }

/* Sorts three vertices whose segments all cross. */
static int32_t borrow_sorter(const sugi_context* context) {
  static const int32_t first[] = {0, 1, 2, 3};
  static const int32_t position[] = {2, 1, 0};
  static const int32_t weight[] = {1, 1, 1};
  const sugi_fixed_layer fixed = {3, first, position, weight};
  const sugi_sort_problem problem = {sizeof(sugi_sort_problem), 3, context->seed, &fixed, NULL};
  const sugi_sorter* sorter = context->sorter(context, "sorter");
  int32_t order[3] = {0, 0, 0};
  return sorter->sort(sorter, &problem, order) == SUGI_OK && order[0] == 2 && order[2] == 0;
}

static const char* use_host(const sugi_context* context, const sugi_graph* graph) {
  static const sugi_column own = {"frozen.table", "frozen.column", SUGI_REAL, 2.5};
  int32_t marks[2] = {0, 0};
  context->parallel_for(context, 2, mark, marks);
  if (marks[0] != 1 || marks[1] != 2 || context->threads < 1) return "parallel_for";
  if (context->seed != 7 || context->expired(context)) return "seed or expired";
  if (strcmp(context->text(context, "mood"), "calm") != 0) return "text";
  if (!borrow_sorter(context)) return "sorter";
  if (graph->resize(graph, own.table, 3) != SUGI_OK || graph->written(graph, &own)) return "resize";
  if (((const double*)graph->read(graph, &own))[2] != 2.5) return "read";
  if (strcmp(graph->name(graph, "nodes", 1), "b") != 0) return "name";
  if (strcmp(graph->attribute(graph, "nodes", 1, "color"), "red") != 0) return "attribute";
  return NULL;
}

/* Puts the nodes `step` layers apart, in input order. */
static int32_t stair(const sugi_context* context, const sugi_graph* graph) {
  static const sugi_column layer_column = {"nodes", "layer", SUGI_INT, 0};
  const char* fault = use_host(context, graph);
  if (fault != NULL) {
    context->fail(context, fault);
    return SUGI_FAILED;
  }
  int32_t* layer = graph->write(graph, &layer_column);
  for (int32_t node = 0; node < graph->rows(graph, "nodes"); ++node)
    layer[node] = node * (int32_t)context->number(context, "step");
  context->progress(context, 1);
  context->report(context, "frozen_figure", 42);
  context->log(context, SUGI_LOG_WARNING, "greetings from version 1");
  return SUGI_OK;
}

static int32_t create(const sugi_context* context, void** state) {
  static int32_t token = 1;
  *state = &token;
  return context->size >= sizeof(sugi_context) ? SUGI_OK : SUGI_FAILED;
}

static void destroy(void* state) { *(int32_t*)state = 0; }

static int32_t reverse(const sugi_context* context, const void* state,
                       const sugi_sort_problem* problem, int32_t* order) {
  (void)context;
  for (int32_t at = 0; at < problem->free_count; ++at) order[at] = problem->free_count - 1 - at;
  return *(const int32_t*)state == 1 ? SUGI_OK : SUGI_FAILED;
}

static const sugi_option step = {
    sizeof(sugi_option), SUGI_OPTION_INTEGER, "step", "Layers per node", 1, 1, 5, "", ""};
static const sugi_option mood = {
    sizeof(sugi_option), SUGI_OPTION_CHOICE, "mood", "A word", 0, 0, 0, "calm", "wild calm"};
static const sugi_option sorter = {
    sizeof(sugi_option), SUGI_OPTION_SORTER, "sorter", "A sorter", 0, 0, 0, "frozen/reverse", ""};
static const sugi_option* const options[] = {&step, &mood, &sorter};

static const sugi_entry phase_entry = {.size = sizeof(sugi_entry),
                                       .kind = SUGI_PHASE,
                                       .name = "stair",
                                       .help = "A layer for each node",
                                       .needs = "acyclic",
                                       .gives = "layered",
                                       .option_count = 3,
                                       .options = options,
                                       .run = stair};
static const sugi_entry sorter_entry = {.size = sizeof(sugi_entry),
                                        .kind = SUGI_SORTER,
                                        .name = "reverse",
                                        .help = "Turns a layer round",
                                        .create = create,
                                        .destroy = destroy,
                                        .sort = reverse};
static const sugi_entry* const entries[] = {&phase_entry, &sorter_entry};

const sugi_library* sugi_plugin(void) {
  static const sugi_library library = {sizeof(sugi_library), 1, 2, entries};
  return &library;
}
