// A whole top-down fixpoint engine on setshare, and its analysis of append/3.
#include <setshare.h>
#include <stdio.h>
#include <stdlib.h>

#define ARRAY(array) (array), (sizeof(array) / sizeof *(array))

static setshare_context *context;

static void try(setshare_status status) {
  if (status == SETSHARE_OK) return;
  fprintf(stderr, "setshare: %s\n", setshare_message(context));
  exit(1);
}

// The program. A term is its symbols in prefix order, and each clause numbers its variables.

typedef struct {
  const setshare_cell *cells;
  size_t length;
} term;

typedef struct {
  uint32_t width;
  term head;
  const term *body;
  size_t goals;
} clause;

enum { NIL, CONS, APP };
#define VAR(position) {SETSHARE_CELL_VARIABLE, 0, position}
#define FUN(name, arity) {SETSHARE_CELL_FUNCTOR, arity, name}

// app([], Ys, Ys).
static const setshare_cell base_head[] = {FUN(APP, 3), FUN(NIL, 0), VAR(0), VAR(0)};

// app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
enum { X, XS, YS, ZS };
static const setshare_cell step_head[] = {FUN(APP, 3), FUN(CONS, 2), VAR(X), VAR(XS),
                                          VAR(YS),     FUN(CONS, 2), VAR(X), VAR(ZS)};
static const setshare_cell step_goal[] = {FUN(APP, 3), VAR(XS), VAR(YS), VAR(ZS)};
static const term step_body[] = {{ARRAY(step_goal)}};

static const clause program[] = {
    {1, {ARRAY(base_head)}, NULL, 0},
    {4, {ARRAY(step_head)}, ARRAY(step_body)},
};

// The table. A pattern is a value over a predicate's argument positions. Equal patterns have
// equal handles, so == is all that the table needs.

enum { MAX_VARIANTS = 64, MAX_WIDTH = 16 };

typedef struct {
  uint64_t name;
  setshare_value call, success;
  unsigned round;
} variant;

static variant table[MAX_VARIANTS];
static size_t variants;
static unsigned current_round;
static bool changed;

static variant *find_variant(uint64_t name, setshare_value call) {
  for (size_t i = 0; i < variants; i++) {
    if (table[i].name == name && table[i].call == call) return &table[i];
  }
  if (variants == MAX_VARIANTS) abort();
  table[variants] = (variant){name, call, SETSHARE_BOTTOM, 0};
  return &table[variants++];
}

// The engine.

static setshare_value solve(uint64_t name, setshare_value call);

// A faster engine prepares each step once, and keeps only the variables that are used later.
static setshare_value solve_goal(term goal, uint32_t width, setshare_value state) {
  setshare_var keep[MAX_WIDTH];
  for (setshare_var var = 0; var < width; var++) keep[var] = var;

  setshare_step step;
  setshare_value call;
  try(setshare_prepare_call(context, width, goal.cells, goal.length, keep, width, &step));
  try(setshare_enter(context, step, state, &call));
  try(setshare_leave(context, step, state, solve(goal.cells[0].id, call), &state));
  return state;
}

static setshare_value solve_clause(const clause *rule, setshare_value call) {
  // A pattern describes the goal p(A0, ..., An).
  const term head = rule->head;
  const uint32_t arity = head.cells[0].arity;
  setshare_cell goal[MAX_WIDTH + 1] = {head.cells[0]};
  for (setshare_var var = 0; var < arity; var++) goal[var + 1] = (setshare_cell)VAR(var);

  setshare_value state;
  try(setshare_call2entry(context, call, goal, arity + 1, head.cells, head.length, rule->width,
                          &state));
  for (size_t i = 0; i < rule->goals; i++) state = solve_goal(rule->body[i], rule->width, state);
  try(setshare_exit2succ(context, state, goal, arity + 1, head.cells, head.length, arity, &state));
  return state;
}

// The success known so far. A variant's clauses are visited once in each round.
static setshare_value solve(uint64_t name, setshare_value call) {
  if (call == SETSHARE_BOTTOM) return SETSHARE_BOTTOM;
  variant *known = find_variant(name, call);
  if (known->round == current_round) return known->success;
  known->round = current_round;

  for (size_t i = 0; i < sizeof program / sizeof *program; i++) {
    if (program[i].head.cells[0].id != name) continue;
    setshare_value success = solve_clause(&program[i], call), before = known->success;
    try(setshare_lub(context, before, success, &known->success));
    changed |= known->success != before;
  }
  return known->success;
}

static setshare_value fixpoint(uint64_t name, setshare_value call) {
  setshare_value success;
  do {
    current_round++;
    changed = false;
    success = solve(name, call);
  } while (changed);
  return success;
}

// The user's side.

// A pattern from modes: + is ground, and - is free and unshared.
static setshare_value entry(const char *modes) {
  setshare_var groups[2 * MAX_WIDTH], free_vars[MAX_WIDTH], arity = 0;
  size_t count = 0;
  for (; modes[arity]; arity++) {
    if (modes[arity] != '-') continue;
    groups[2 * count] = free_vars[count] = arity;
    groups[2 * count++ + 1] = SETSHARE_END;
  }
  setshare_value call;
  try(setshare_new(context, SETSHARE_DOMAIN_SHFR, arity, NULL, 0, groups, 2 * count, free_vars,
                   count, &call));
  return call;
}

static void report(const char *modes) {
  const setshare_value success = fixpoint(APP, entry(modes));
  const setshare_var *vars;
  size_t length;

  printf("app(%s): groups", modes);
  try(setshare_sets(context, success, SETSHARE_PART_MEANING, 0, 100, &vars, &length));
  for (size_t i = 0; i < length; i++) {
    if (vars[i] == SETSHARE_END) printf("}");
    else printf("%s%u", i == 0 || vars[i - 1] == SETSHARE_END ? " {" : ",", vars[i] + 1);
  }
  printf("%s; free", length ? "" : " none");
  try(setshare_free_vars(context, success, &vars, &length));
  for (size_t i = 0; i < length; i++) printf(" %u", vars[i] + 1);
  printf("%s\n", length ? "" : " none");
}

int main(void) {
  try(setshare_context_new(&context));
  report("++-");
  report("+--");
  report("--+");
  report("---");
  setshare_context_free(context);
  return 0;
}
