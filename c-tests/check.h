// What the C tests share. A failed check ends the program.
#ifndef CHECK_H
#define CHECK_H

#include <setshare.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define ARRAY(array) (array), LENGTH(array)
#define NONE NULL, 0
#define END SETSHARE_END
#define VARIABLE(position) {SETSHARE_CELL_VARIABLE, 0, (position)}
#define FUNCTOR(id, arity) {SETSHARE_CELL_FUNCTOR, (arity), (id)}

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define EXPECT(status, call) expect((status), (call), #call, __FILE__, __LINE__)
#define OK(call) EXPECT(SETSHARE_OK, call)

static inline void check(bool holds, const char *text, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: false: %s\n", file, line, text);
  exit(1);
}

static inline void expect(setshare_status wanted, setshare_status got, const char *call,
                          const char *file, int line) {
  if (got == wanted) return;
  fprintf(stderr, "%s:%d: %s: expected \"%s\", got \"%s\"\n", file, line, call,
          setshare_status_text(wanted), setshare_status_text(got));
  exit(1);
}

static inline setshare_context *new_context(void) {
  setshare_context *context = NULL;
  OK(setshare_context_new(&context));
  return context;
}

static inline uint64_t statistic(setshare_context *context, uint32_t which) {
  uint64_t number = 0;
  OK(setshare_statistic(context, which, &number));
  return number;
}

// A seeded number below `bound`, from Knuth's MMIX generator.
static inline uint32_t random_below(uint64_t *seed, uint32_t bound) {
  *seed = *seed * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(*seed >> 33) % bound;
}

#endif
