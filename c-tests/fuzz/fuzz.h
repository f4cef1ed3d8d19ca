// Seeded random calls of the whole interface. Most arguments are good, so that calls get far.
#ifndef FUZZ_H
#define FUZZ_H

#include "../check.h"

enum { MAX_ITEMS = 96, POOL = 16 };

typedef struct {
  setshare_cell items[MAX_ITEMS];
  size_t length;
} cell_list;

typedef struct {
  uint32_t items[MAX_ITEMS];
  size_t length;
} number_list;

typedef struct {
  setshare_effect items[4];
  size_t length;
} effect_list;

#define LIST(list) (list).items, (list).length

extern setshare_context *context;
extern uint64_t seed;

// Counts a call, and checks what holds of every status. True on success.
bool outcome(setshare_status status, const char *function);
#define TRY(function, ...) outcome(function(context, __VA_ARGS__), #function)

// Reads a reply to its end, for valgrind to see.
void read_reply(const void *items, size_t bytes);

uint32_t below(uint32_t bound);
bool one_in(uint32_t odds);
// Nearly always below `bound`, and otherwise at some edge.
uint32_t mostly_below(uint32_t bound);

void append(cell_list *term, uint32_t kind, uint32_t arity, uint64_t id);
// Now and then spoils a cell, or the length.
void maybe_spoil(cell_list *term);
effect_list some_effects(uint32_t arity);

void call_the_kernel(void);
void analyse_a_program(void);

#endif
