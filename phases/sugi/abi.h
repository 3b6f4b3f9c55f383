/* The boundary between sugi and its plugins. A plugin is a shared library that exports one
 * function, sugi_plugin. Only the C types in this file cross the boundary, and no exception does.
 *
 * Every struct that can grow starts with its own size and grows at the end, so a reader checks
 * `size` before it touches a field that a later release added. SUGI_ABI_VERSION changes only if
 * that rule has to be broken. Strings are UTF-8 and end in a zero byte. */
#ifndef SUGI_ABI_H
#define SUGI_ABI_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming, performance-enum-size): this is C. */
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUGI_ABI_VERSION 1
#define SUGI_EXPORT __attribute__((visibility("default")))

enum { SUGI_OK = 0, SUGI_FAILED = 1 };

/* ---- The graph: tables of named, typed columns, owned by the host ---- */

enum { SUGI_BYTE = 1 /* uint8_t */, SUGI_INT = 2 /* int32_t */, SUGI_REAL = 3 /* double */ };

/* Names a column. The headers in sugi/model list the standard ones. A plugin adds its own by using
 * a new name, with its library's name and a dot in front. This struct never grows. */
typedef struct sugi_column {
  const char* table;
  const char* name;
  uint32_t type;
  double fill; /* the value of a row that nobody wrote */
} sugi_column;

/* Call these only from the thread that runs the phase. The memory that they lend may be used from
 * any thread, until its table is resized or the phase returns. A call that fails sets errno: to
 * ENOMEM for want of memory, and otherwise to EINVAL. */
typedef struct sugi_graph sugi_graph;
struct sugi_graph {
  uint32_t size;
  void* host_data;
  /* A table that nobody has resized has no rows. */
  int32_t (*rows)(const sugi_graph* graph, const char* table);
  /* Keeps the rows that remain and fills new ones. Returns SUGI_OK or SUGI_FAILED. */
  int32_t (*resize)(const sugi_graph* graph, const char* table, int32_t rows);
  /* The column's values, created on first use. NULL if it exists with another type. */
  const void* (*read)(const sugi_graph* graph, const sugi_column* column);
  void* (*write)(const sugi_graph* graph, const sugi_column* column);
  /* Whether anyone has asked to write the column. */
  int32_t (*written)(const sugi_graph* graph, const sugi_column* column);
  /* An attribute of the input, for a row of graph, nodes, edges or clusters. "" if unset. */
  const char* (*attribute)(const sugi_graph* graph, const char* table, int32_t row,
                           const char* name);
  /* What the input calls the row. "" if it has no name. */
  const char* (*name)(const sugi_graph* graph, const char* table, int32_t row);
  /* Keeps, drops, repeats and reorders rows, with every column of the table, whoever added it. The
   * table gets `count` rows; row i is the old row from[i], or a fresh one if that is negative. The
   * caller renumbers the columns that refer to the table. Returns SUGI_OK or SUGI_FAILED, and then
   * changes nothing. Absent in the first release: check `size`. */
  int32_t (*select_rows)(const sugi_graph* graph, const char* table, const int32_t* from,
                         int32_t count);
};

/* ---- What a sorter solves ---- */

/* The segments between the free layer and one fixed layer. Those of free vertex v are
 * first[v] .. first[v + 1] - 1, by rising position. This struct never grows. */
typedef struct sugi_fixed_layer {
  int32_t width;           /* positions lie in 0 .. width - 1; a port has one of its own */
  const int32_t* first;    /* free_count + 1 values */
  const int32_t* position; /* per segment */
  const int32_t* weight;   /* per segment, >= 0; a crossing costs the product of its two */
} sugi_fixed_layer;

/* Free vertices are numbered 0 .. free_count - 1 in their present order. */
typedef struct sugi_sort_problem {
  uint32_t size;
  int32_t free_count;
  uint64_t seed;
  const sugi_fixed_layer* fixed;
  /* The layer on the other side, in a two-sided sweep; otherwise NULL. A sorter may ignore it. */
  const sugi_fixed_layer* opposite;
} sugi_sort_problem;

/* A configured sorter, lent to a phase. */
typedef struct sugi_sorter sugi_sorter;
struct sugi_sorter {
  uint32_t size;
  void* host_data;
  /* Any thread. Fills order[0 .. free_count - 1] with the free vertices from left to right. */
  int32_t (*sort)(const sugi_sorter* sorter, const sugi_sort_problem* problem, int32_t* order);
};

/* ---- What the host lends to an entry ---- */

enum { SUGI_LOG_DEBUG = 0, SUGI_LOG_INFO = 1, SUGI_LOG_WARNING = 2 };

/* Any thread may call these. */
typedef struct sugi_context sugi_context;
struct sugi_context {
  uint32_t size;
  int32_t threads; /* how many tasks of parallel_for run at once; results must not depend on it */
  uint64_t seed;
  void* host_data;
  /* The value of a declared option, already checked. Flags are 0 or 1; a choice is its text, and as
   * a number its index. */
  double (*number)(const sugi_context* context, const char* option);
  const char* (*text)(const sugi_context* context, const char* option);
  const sugi_sorter* (*sorter)(const sugi_context* context, const char* option);
  void (*log)(const sugi_context* context, int32_t level, const char* message);
  /* Gives the cause of a failure, before the entry returns SUGI_FAILED. */
  void (*fail)(const sugi_context* context, const char* message);
  /* Adds a figure to this entry's part of --stats; the last value under a name stands. */
  void (*report)(const sugi_context* context, const char* name, double value);
  void (*progress)(const sugi_context* context, double fraction);
  /* Non-zero once the time limit has passed: stop searching and leave a valid result. */
  int32_t (*expired)(const sugi_context* context);
  /* Runs task(data, i) for each i in 0 .. count - 1 and waits. Calls may nest. */
  void (*parallel_for)(const sugi_context* context, int32_t count,
                       void (*task)(void* data, int32_t index), void* data);
};

/* ---- What a plugin declares ---- */

enum {
  SUGI_OPTION_FLAG = 1,
  SUGI_OPTION_INTEGER = 2,
  SUGI_OPTION_REAL = 3,
  SUGI_OPTION_TEXT = 4,
  SUGI_OPTION_CHOICE = 5,
  SUGI_OPTION_SORTER = 6
};

typedef struct sugi_option {
  uint32_t size;
  uint32_t type;
  const char* name;
  const char* help;
  double default_number; /* flag, integer, real */
  double minimum;        /* integer, real */
  double maximum;
  const char* default_text; /* text, choice, sorter */
  const char* choices;      /* separated by spaces */
} sugi_option;

enum { SUGI_PHASE = 1, SUGI_SORTER = 2 };

/* Facts and features are lists of words separated by spaces; NULL is the empty list. */
typedef struct sugi_entry {
  uint32_t size;
  uint32_t kind;
  const char* name; /* without the library's name */
  const char* help;
  const char* needs;
  const char* gives;
  const char* breaks;
  const char* honours;
  uint32_t option_count;
  const sugi_option* const* options;
  /* A phase. Called on the host's layout thread. */
  int32_t (*run)(const sugi_context* context, const sugi_graph* graph);
  /* A sorter. `create` and `destroy` are optional and called on the layout thread, around the
   * phase that uses the sorter. `sort` is called from many threads at once. */
  int32_t (*create)(const sugi_context* context, void** state);
  void (*destroy)(void* state);
  int32_t (*sort)(const sugi_context* context, const void* state, const sugi_sort_problem* problem,
                  int32_t* order);
  /* The requests of a graph, such as "pack", that this phase carries out. The host warns of a
   * request that no phase of the chain serves. */
  const char* serves;
} sugi_entry;

typedef struct sugi_library {
  uint32_t size;
  uint32_t abi_version; /* SUGI_ABI_VERSION */
  uint32_t entry_count;
  const sugi_entry* const* entries;
} sugi_library;

/* The one exported symbol. What it returns lives until the library is unloaded. */
SUGI_EXPORT const sugi_library* sugi_plugin(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming, performance-enum-size) */

#endif
