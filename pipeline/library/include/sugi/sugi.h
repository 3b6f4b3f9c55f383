/* libsugi: the bytes of a graph in, the bytes of its drawing out.
 *
 * No function exits, prints or changes the locale. Any thread may call any of them; calls take
 * turns, and each uses all processors for a large graph. Later releases only add functions, and
 * fields at the end of sugi_result. Strings are UTF-8 and end in a zero byte. */
#ifndef SUGI_SUGI_H
#define SUGI_SUGI_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUGI_API __attribute__((visibility("default")))

/* Holds the pipelines and plugins that its drawings use, each of which it reads once. */
typedef struct sugi_session sugi_session;

typedef struct sugi_result {
  size_t size; /* of this struct in the library that made it */
  /* Why there is no drawing, or NULL. After some errors in a graph, such as a malformed HTML label,
   * dot still draws; then there is both an error and an output. */
  const char* error;
  /* The drawing of each graph of the input. A zero byte follows, which is not counted. */
  const char* output;
  size_t output_size;
  const char* warnings; /* whole lines, as the command prints them; "" if there are none */
  const char* stats;    /* under --stats, a line of JSON for each graph; otherwise "" */
} sugi_result;

/* Such as "0.1.0". */
SUGI_API const char* sugi_version(void);

/* `flags` are those of the sugi command, such as {"--pipeline=fast", "-Nshape=box", NULL}, or NULL
 * for none. They hold for every drawing of the session. Returns NULL only for want of memory. */
SUGI_API sugi_session* sugi_open(const char* const* flags);
/* NULL if the session is ready; otherwise what was wrong with its flags or its pipeline. */
SUGI_API const char* sugi_open_error(const sugi_session* session);
/* No other thread may be using the session. Results outlive it. NULL is allowed. */
SUGI_API void sugi_close(sugi_session* session);

/* `flags` come after the session's, and the last -T names the format. Never returns NULL. */
SUGI_API const sugi_result* sugi_draw(sugi_session* session, const char* input, size_t input_size,
                                      const char* const* flags);
/* NULL is allowed. */
SUGI_API void sugi_free_result(const sugi_result* result);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
