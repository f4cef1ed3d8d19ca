// The good arguments, and the ways to spoil them.
#include "abuse.h"

#define NUMBER(n) ((argument){(n), NULL})
#define POINTER(p) ((argument){0, (p)})
#define ITEMS(array) ((argument){LENGTH(array), (array)})
#define LIST(type, ...) ITEMS(((const type[]){__VA_ARGS__}))
#define CELLS(...) LIST(setshare_cell, __VA_ARGS__)
#define NUMBERS(...) LIST(setshare_var, __VA_ARGS__)
#define ERROR(name) SETSHARE_ERROR_##name

enum { MAX_VARIABLES = 1 << 20 };

static const setshare_cell goal[] = {FUNCTOR(7, 2), VARIABLE(0), VARIABLE(1)};
static const setshare_cell model[] = {FUNCTOR(NECK, 2), FUNCTOR(7, 1), VARIABLE(0), FUNCTOR(1, 0)};
static const setshare_var both[] = {0, 1}, one_set[] = {0, 1, END};
static const setshare_effect unify[] = {{SETSHARE_EFFECT_UNIFY, 1, 2}};

typedef struct {
  uint64_t value, effects_step, call_step;
} handles;

static handles make_handles(setshare_context *context, uint32_t domain) {
  handles made;
  OK(setshare_top(context, domain, 2, &made.value));
  OK(setshare_prepare_effects(context, 2, ARRAY(goal), ARRAY(unify), ARRAY(both),
                              &made.effects_step));
  OK(setshare_prepare_call(context, 2, ARRAY(goal), ARRAY(both), &made.call_step));
  return made;
}

void for_each_fault(uint32_t domain, argument good[ROLES], void (*test)(const fault *)) {
  setshare_context *context = new_context(), *other = new_context();
  // The stale and foreign handles are made just like the live ones, to be as alike as can be.
  const handles foreign = make_handles(other, domain), stale = make_handles(context, domain);
  OK(setshare_collect(context, NONE));
  const handles live = make_handles(context, domain);

  setshare_value wider, other_domain;
  OK(setshare_top(context, domain, 3, &wider));
  OK(setshare_top(context, (domain + 1) % 4, 2, &other_domain));
  const uint64_t all[] = {live.value, live.effects_step, live.call_step, wider, other_domain};

  const uint8_t *serialised;
  size_t size;
  uint8_t bytes[256] = {0}, damaged[256] = {0};
  OK(setshare_serialize(context, live.value, &serialised, &size));
  CHECK(size < sizeof bytes);
  memcpy(bytes, serialised, size);
  memcpy(damaged, serialised, size);
  damaged[size / 2] ^= 1;

  good[CONTEXT] = POINTER(context);
  good[VALUE] = good[SECOND_VALUE] = good[FACTOR] = NUMBER(live.value);
  good[EFFECTS_STEP] = NUMBER(live.effects_step);
  good[CALL_STEP] = NUMBER(live.call_step);
  good[HANDLES] = ITEMS(all);
  good[DOMAIN] = NUMBER(domain);
  good[PART] = NUMBER(SETSHARE_PART_MEANING);
  good[WIDENING] = NUMBER(SETSHARE_WIDENING_THRESHOLD);
  good[OPTION] = NUMBER(SETSHARE_OPTION_THRESHOLD);
  good[PERCENTAGE] = good[SETTING] = NUMBER(50);
  good[STATISTIC] = NUMBER(SETSHARE_STATISTIC_HANDLES);
  good[WIDTH] = good[COUNT] = good[TERM_WIDTH] = good[ARITY] = NUMBER(2);
  good[VAR] = good[SECOND_VAR] = good[INDEX] = NUMBER(1);
  good[VARS] = good[DISTINCT_VARS] = good[KEEP] = good[MODES] = good[KINDS] = ITEMS(both);
  good[CLIQUES] = good[GROUPS] = ITEMS(one_set);
  good[TERM] = good[SECOND_TERM] = good[OPEN_TERM] = good[CLAUSE] = ITEMS(goal);
  good[MODEL] = ITEMS(model);
  good[ENGINE_SETTING] = good[PROPERTY] = good[DETAIL] = good[CLAUSE_NUMBER] = NUMBER(0);
  good[EFFECTS] = ITEMS(unify);
  good[BYTES] = (argument){size, bytes};
  good[NAME] = good[SPELLING] = POINTER("is");

  const fault faults[] = {
      {CONTEXT, SECOND_OUTPUT, "NULL", POINTER(NULL), ERROR(NULL)},

      {VALUE, CALL_STEP, "0", NUMBER(0), ERROR(HANDLE)},
      {VALUE, CALL_STEP, "all ones", NUMBER(UINT64_MAX), ERROR(HANDLE)},
      {VALUE, FACTOR, "a high bit set", NUMBER(live.value | 1ull << 60), ERROR(HANDLE)},
      {VALUE, FACTOR, "stale", NUMBER(stale.value), ERROR(HANDLE)},
      {VALUE, FACTOR, "foreign", NUMBER(foreign.value), ERROR(HANDLE)},
      {VALUE, FACTOR, "a step", NUMBER(live.call_step), ERROR(HANDLE)},
      {SECOND_VALUE, SECOND_VALUE, "another width", NUMBER(wider), ERROR(MISMATCH)},
      {SECOND_VALUE, FACTOR, "another domain", NUMBER(other_domain), ERROR(MISMATCH)},
      {EFFECTS_STEP, CALL_STEP, "stale", NUMBER(stale.call_step), ERROR(HANDLE)},
      {EFFECTS_STEP, CALL_STEP, "foreign", NUMBER(foreign.effects_step), ERROR(HANDLE)},
      {EFFECTS_STEP, CALL_STEP, "a value", NUMBER(live.value), ERROR(HANDLE)},
      {EFFECTS_STEP, CALL_STEP, "bottom", NUMBER(SETSHARE_BOTTOM), ERROR(HANDLE)},
      {EFFECTS_STEP, EFFECTS_STEP, "a call step", NUMBER(live.call_step), ERROR(ARGUMENT)},
      {CALL_STEP, CALL_STEP, "an effects step", NUMBER(live.effects_step), ERROR(ARGUMENT)},
      {HANDLES, HANDLES, "one stale", LIST(uint64_t, live.value, stale.value), ERROR(HANDLE)},
      {HANDLES, HANDLES, "one foreign", LIST(uint64_t, foreign.value), ERROR(HANDLE)},
      {HANDLES, HANDLES, "NULL", NUMBER(1), ERROR(NULL)},
      {HANDLES, HANDLES, "endless", {SIZE_MAX, all}, ERROR(LIMIT)},

      {DOMAIN, STATISTIC, "unknown", NUMBER(1000), ERROR(ARGUMENT)},
      {DOMAIN, STATISTIC, "all ones", NUMBER(UINT64_MAX), ERROR(ARGUMENT)},
      {WIDENING, PERCENTAGE, "0", NUMBER(0), ERROR(ARGUMENT)},
      {SETTING, SETTING, "good in its low half", NUMBER((1ull << 32) + 50), ERROR(ARGUMENT)},
      {WIDTH, TERM_WIDTH, "too wide", NUMBER(MAX_VARIABLES + 1), ERROR(LIMIT)},
      {WIDTH, TERM_WIDTH, "all ones", NUMBER(UINT32_MAX), ERROR(LIMIT)},
      {TERM_WIDTH, TERM_WIDTH, "too narrow", NUMBER(1), ERROR(VARIABLE)},
      {VAR, SECOND_VAR, "just outside", NUMBER(2), ERROR(VARIABLE)},
      {VAR, SECOND_VAR, "all ones", NUMBER(UINT32_MAX), ERROR(VARIABLE)},

      {VARS, BYTES, "NULL", NUMBER(2), ERROR(NULL)},
      {VARS, BYTES, "endless", {SIZE_MAX, goal}, ERROR(LIMIT)},
      {VARS, EFFECTS, "a length that overflows", {SIZE_MAX / 4 + 2, goal}, ERROR(LIMIT)},
      {BYTES, BYTES, "just too many", {UINT32_C(1) << 31, goal}, ERROR(LIMIT)},
      {VARS, KINDS, "misaligned", {2, (const char *)goal + 1}, ERROR(ARGUMENT)},
      {VARS, DISTINCT_VARS, "just outside", NUMBERS(0, 2), ERROR(VARIABLE)},
      {VARS, KEEP, "all ones", NUMBERS(0, UINT32_MAX), ERROR(VARIABLE)},
      {DISTINCT_VARS, KEEP, "twice", NUMBERS(1, 1), ERROR(VARIABLE)},
      {CLIQUES, GROUPS, "just outside", NUMBERS(0, 1, 2, END), ERROR(VARIABLE)},
      {CLIQUES, GROUPS, "no end", NUMBERS(0, END, 1), ERROR(ARGUMENT)},

      {TERM, OPEN_TERM, "empty", POINTER(NULL), ERROR(TERM)},
      {TERM, OPEN_TERM, "cut short", CELLS(FUNCTOR(7, 2), VARIABLE(0)), ERROR(TERM)},
      {TERM, OPEN_TERM, "two terms", CELLS(VARIABLE(0), VARIABLE(1)), ERROR(TERM)},
      {TERM, OPEN_TERM, "arities that overflow",
       CELLS(FUNCTOR(7, UINT32_MAX), FUNCTOR(7, 2), VARIABLE(0)), ERROR(TERM)},
      {TERM, OPEN_TERM, "unknown kind", CELLS({1000, 0, 0}), ERROR(TERM)},
      {TERM, OPEN_TERM, "a variable with an argument",
       CELLS({SETSHARE_CELL_VARIABLE, 1, 0}, VARIABLE(0)), ERROR(TERM)},
      {TERM, SECOND_TERM, "just outside", CELLS(FUNCTOR(7, 2), VARIABLE(0), VARIABLE(2)),
       ERROR(VARIABLE)},
      {TERM, OPEN_TERM, "a variable good in its low half",
       CELLS(FUNCTOR(7, 2), VARIABLE(0), VARIABLE(1ull << 32)), ERROR(VARIABLE)},

      {CLAUSE, CLAUSE, "empty", POINTER(NULL), ERROR(CLAUSE)},
      {CLAUSE, CLAUSE, "cut short", CELLS(FUNCTOR(7, 2), VARIABLE(0)), ERROR(CLAUSE)},
      {CLAUSE, CLAUSE, "two terms", CELLS(FUNCTOR(7, 0), FUNCTOR(7, 0)), ERROR(CLAUSE)},
      {CLAUSE, CLAUSE, "a number", CELLS({SETSHARE_CELL_INTEGER, 0, 1}), ERROR(CLAUSE)},
      {CLAUSE, CLAUSE, "unknown kind", CELLS({1000, 0, 0}), ERROR(CLAUSE)},
      {CLAUSE, CLAUSE, "a variable past 32 bits", CELLS(FUNCTOR(7, 1), VARIABLE(1ull << 32)),
       ERROR(CLAUSE)},
      {MODEL, MODEL, "cut short", CELLS(FUNCTOR(NECK, 2), FUNCTOR(7, 0)), ERROR(TERM)},
      {MODEL, MODEL, "a fact", ITEMS(goal), ERROR(TERM)},
      {MODEL, MODEL, "a variable past 32 bits",
       CELLS(FUNCTOR(NECK, 2), FUNCTOR(7, 1), VARIABLE(1ull << 32), FUNCTOR(1, 0)), ERROR(TERM)},
      {MODES, MODES, "unknown", NUMBERS(0, 1000), ERROR(ARGUMENT)},
      {KINDS, KINDS, "too many arguments for a closure", NUMBERS(0, 65), ERROR(LIMIT)},

      {EFFECTS, EFFECTS, "unknown kind", LIST(setshare_effect, {1000, 1, 2}), ERROR(ARGUMENT)},
      {EFFECTS, EFFECTS, "no such argument", LIST(setshare_effect, {SETSHARE_EFFECT_UNIFY, 1, 3}),
       ERROR(ARGUMENT)},
      {BYTES, BYTES, "empty", POINTER(NULL), ERROR(CORRUPT)},
      {BYTES, BYTES, "cut short", {size - 1, bytes}, ERROR(CORRUPT)},
      {BYTES, BYTES, "too long", {size + 1, bytes}, ERROR(CORRUPT)},
      {BYTES, BYTES, "damaged", {size, damaged}, ERROR(CORRUPT)},
      {SPELLING, NAME, "NULL", POINTER(NULL), ERROR(NULL)},
      {NAME, NAME, "not UTF-8", POINTER("\xff\xfe"), ERROR(NOT_FOUND)},
      {ARITY, INDEX, "all ones", NUMBER(UINT64_MAX), ERROR(NOT_FOUND)},
  };
  for (size_t i = 0; i < LENGTH(faults); i++) test(&faults[i]);

  setshare_context_free(context);
  setshare_context_free(other);
}
