// Every function of the ABI is called with good arguments, and again with each spoilt in turn.
#ifndef ABUSE_H
#define ABUSE_H

#include "../check.h"

// What an argument is to its function. A SECOND_VALUE must have the first one's width, and a
// FACTOR need not. An OPEN_TERM or KEEP may have variables outside the frame.
typedef enum {
  CONTEXT, OUTPUT, SECOND_OUTPUT,
  VALUE, SECOND_VALUE, FACTOR, EFFECTS_STEP, CALL_STEP, HANDLES,
  DOMAIN, PART, WIDENING, PERCENTAGE, OPTION, SETTING, ENGINE_SETTING, PROPERTY, DETAIL,
  CLAUSE_NUMBER, STATISTIC,
  WIDTH, COUNT, TERM_WIDTH, VAR, SECOND_VAR, VARS, DISTINCT_VARS, KEEP, CLIQUES, GROUPS,
  TERM, SECOND_TERM, OPEN_TERM, CLAUSE, MODEL, EFFECTS, MODES, KINDS, BYTES,
  SPELLING, NAME, ARITY, INDEX,
  ROLES
} role;

// The id of `:-` in programs.
enum { NECK = 2 };

// A number, a pointer, or an array with its length.
typedef struct {
  uint64_t number;
  const void *pointer;
} argument;

// The argument in a role for the current call. Asking for it records that the call has the role.
argument take(role);

// Makes call number `index`, and names its function. The name is NULL past the last.
setshare_status call(size_t index, const char **name);

// A bad argument for the roles from `first` to `last`, and the status that it must get.
typedef struct {
  role first, last;
  const char *description;
  argument bad;
  setshare_status status;
} fault;

// Fills `good` with a context and arguments that suit every call, and tries `test` on each fault.
void for_each_fault(uint32_t domain, argument good[ROLES], void (*test)(const fault *));

#endif
